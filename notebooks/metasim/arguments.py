"""Turns Python values into what the command line takes: options, a study file and a data file."""

import json
import math
import os
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any, TypeGuard

import numpy as np
import pandas as pd

from metasim.errors import BadInputError

Location = str | os.PathLike[str]


def flags(options: Mapping[str, object]) -> list[str]:
    """Writes keywords as options: True is a switch, a list is A,B, and a dict is KEY=VALUE."""
    written = []
    for keyword, value in options.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            written.append(flag)
        elif value is not None and value is not False:
            written += [f"{flag}={text}" for text in _option_values(keyword, value)]
    return written


def _option_values(keyword: str, value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={text(item)}" for key, entry in value.items() for item in items(entry)]
    texts = [text(item) for item in items(value)]
    # A study's name, or the value in a KEY=VALUE, may hold a comma. Each gets an option of its own.
    apart = not texts or keyword == "drop" or any("=" in item for item in texts)
    return texts if apart else [",".join(texts)]


def _is_many(value: object) -> TypeGuard[Iterable[object]]:
    return isinstance(value, Iterable) and not isinstance(value, str)


def items(value: object) -> list[object]:
    """Returns the items of a list, a range or an array, or else the one value."""
    if isinstance(value, set | frozenset):
        return sorted(value, key=text)
    return list(value) if _is_many(value) else [value]


def text(value: object) -> str:
    """Writes one value. With 15 digits, 3 * 0.1 is the 0.3 that a study file would have."""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if _is_many(value):
        return ",".join(map(text, value))
    if isinstance(value, Real) and not isinstance(value, Integral):
        number = float(value)
        return str(int(number)) if number.is_integer() else f"{number:.15g}"
    return location(value) if isinstance(value, os.PathLike) else str(value)


def location(path: Location) -> str:
    """Returns a path with its ~ expanded, or a Hadoop URI as it is."""
    name = os.fspath(path)
    return os.path.expanduser(name)  # noqa: PTH111 (Path would merge the slashes of a URI.)


def study_file(study: Mapping[str, Any] | Location, folder: Path) -> str:
    """Returns the path of a study file. A dict goes into the folder as JSON, which is YAML."""
    if isinstance(study, str | os.PathLike):
        return location(study)
    if not isinstance(study, Mapping):
        raise BadInputError(f"a study is a path or a dict, not a {type(study).__name__}")
    file = folder / "study.yaml"
    file.write_text(json.dumps(_plain(study), ensure_ascii=False), encoding="utf-8")
    return str(file)


def _plain(value: object) -> object:
    """Keeps numbers, truth values and text apart, since a generator gets them as they are."""
    if isinstance(value, pd.DataFrame):
        return [_plain(_block(row)) for row in value.to_dict("records")]
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items() if entry is not None}
    if _is_many(value):
        return [_plain(item) for item in items(value)]
    if isinstance(value, bool | np.bool_) or (isinstance(value, Real) and math.isfinite(value)):
        return json.loads(text(value))
    return text(value)


def _block(row: Mapping[Any, Any]) -> dict[Any, object]:
    """Makes a block of one scenario: a list in a cell is one value, and an empty cell is none."""
    return {
        key: [cell] if _is_many(cell) else cell
        for key, cell in row.items()
        if _is_many(cell) or not pd.isna(cell)
    }


def data_file(data: pd.DataFrame | Mapping[str, Any] | Location) -> tuple[str, bytes]:
    """Returns the command's FILE argument and its standard input, where a frame goes as CSV."""
    if isinstance(data, str | os.PathLike):
        return location(data), b""
    frame = pd.DataFrame(data)
    if any(frame.index.names) and not set(frame.index.names) & set(frame.columns):
        frame = frame.reset_index()
    elif frame.index.inferred_type == "string" and "study" not in frame:
        frame = frame.reset_index(names="study")
    return "-", frame.to_csv(index=False).encode()
