"""The named vectors inside a message, as NamedVector.java describes them."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import numpy as np

from metasim_worker.exchange import RefusalError, Tag, described, receive, send

Request = dict[str, dict[str, Any]]
Encoded = tuple[list[str], bytes]
TYPES = {"f": "double", "i": "integer", "u": "integer", "b": "logical"}


def is_missing(cell: object) -> bool:
    return cell is None or (str(cell) in ("nan", "<NA>") and not isinstance(cell, str))


def encoded(role: str, name: str, values: object = ()) -> Encoded:
    array = np.asanyarray(values).ravel()
    texts: dict[str, int] = {}
    if array.dtype.kind in TYPES:
        kind = TYPES[array.dtype.kind]
        numbers = np.ma.filled(array.astype("<f8"), np.nan)
    else:
        cells = [None if is_missing(cell) else cell for cell in array.tolist()]
        if all(cell is None or isinstance(cell, (int, float)) for cell in cells):
            kind = "double"
        elif all(cell is None or isinstance(cell, str) for cell in cells):
            kind = "character"
            cells = [c if c is None else texts.setdefault(c, len(texts) + 1) for c in cells]
        else:
            raise RefusalError(f"{described(values)} of neither numbers nor text as {name}")
        numbers = np.array(cells, dtype="<f8")
    return [role, name, kind, str(array.size), str(len(texts)), *texts], numbers.tobytes()


def send_vectors(tag: Tag, vectors: list[Encoded]) -> None:
    send(tag, (word for words, _ in vectors for word in words), b"".join(x for _, x in vectors))


def decoded(kind: str, values: np.ndarray, texts: list[str]) -> np.ndarray:
    is_whole = not np.isnan(values).any()
    if kind in ("character", "factor"):
        choices = np.array(["", *texts]) if is_whole else np.array([None, *texts], dtype=object)
        return np.asarray(choices[np.nan_to_num(values).astype(np.int64)])
    types = {"integer": np.int64, "logical": np.bool_} if is_whole and kind != "double" else {}
    return values.astype(types.get(kind, np.float64))


def scalar(values: np.ndarray) -> object:
    """Returns a number as an int if it is whole, so that it can be a size."""
    value = values[0].item()
    return int(value) if isinstance(value, float) and value.is_integer() else value


def next_request() -> Request:
    """Returns, for each role, its vectors by name. Keys and arguments are plain values."""
    words, data = receive()
    numbers = np.frombuffer(data, "<f8")
    request: Request = defaultdict(dict)
    word = number = 0
    while word < len(words):
        role, name, kind, length, count = words[word : word + 5]
        texts = words[word + 5 : word + 5 + int(count)]
        values = decoded(kind, numbers[number : number + int(length)], texts)
        word, number = word + 5 + len(texts), number + len(values)
        if role == "vector":
            is_whole = kind == "double" and all(x.is_integer() for x in values.tolist())
            request["key"][name] = values.astype(np.int64) if is_whole else values
        else:
            request[role][name] = scalar(values) if role in ("key", "argument") else values
    return request


def fresh(values: dict[str, Any]) -> dict[str, Any]:
    """Returns values that a function may change without harm to the next call."""
    return {name: x.copy() if isinstance(x, np.ndarray) else x for name, x in values.items()}
