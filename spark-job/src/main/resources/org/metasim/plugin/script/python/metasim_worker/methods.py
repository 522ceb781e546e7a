"""Calls the script's methods."""

from __future__ import annotations

import random
import struct
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from metasim_worker.exchange import RefusalError, Tag, described, send, send_error
from metasim_worker.loading import use_seed
from metasim_worker.vectors import Request, fresh

PARTS = ("estimate", "se", "lower", "upper", "p")


class WarningWatch:
    """Notes every warning that the script does not filter out, and prints it as usual."""

    def __init__(self) -> None:
        self.warned = False
        show = warnings.showwarning

        def note(*arguments: Any) -> None:  # noqa: ANN401
            self.warned = True
            show(*arguments)

        warnings.showwarning = note  # type: ignore[assignment]
        # Otherwise only the first replicate in each worker would count.
        warnings.simplefilter("always", append=True)


class LackingColumnError(RefusalError, KeyError):
    """A function that catches the KeyError has asked whether the column is there."""

    def __str__(self) -> str:
        return str(self.args[0])


class TrialStudies(dict[str, np.ndarray]):
    def __missing__(self, column: str) -> np.ndarray:
        raise LackingColumnError(str(column), Tag.LACKS_COLUMN)


def as_numbers(value: object, count: int, place: str) -> bytes:
    try:
        numbers = np.asanyarray(value)
    except ValueError:
        numbers = np.asanyarray(value, dtype=object)
    if numbers.dtype.kind not in "fiu" or numbers.size != count:
        shape = f" of shape {numbers.shape}" if numbers.ndim and not hasattr(value, "shape") else ""
        raise RefusalError(described(value) + shape + place)
    return np.ma.filled(numbers.astype("<f8"), np.nan).tobytes()


def by_name(answer: Any) -> dict[str, Any]:  # noqa: ANN401
    """Returns the named entries of a dict, a named tuple or a pandas Series; or none."""
    if hasattr(answer, "_asdict"):
        return dict(answer._asdict())
    keys = list(answer.keys()) if hasattr(answer, "keys") else []
    return {str(key): answer[key] for key in keys} if any(isinstance(k, str) for k in keys) else {}


def as_parts(answer: object, count: int, place: str) -> dict[str, bytes]:
    parts = by_name(answer)
    if not set(parts) <= set(PARTS):
        names = ", ".join(parts)[:80]
        raise RefusalError(f"a {type(answer).__name__} with the names {names}{place}")
    named = {part: as_numbers(x, count, f" as its {part}{place}") for part, x in parts.items()}
    return named or {"estimate": as_numbers(answer, count, place)}


def send_answer(answer: object, count: int, *, by_estimand: bool, warned: bool) -> None:
    """Sends an estimand and a part for each run of numbers. A bare NaN is an answer without any."""
    if not by_estimand:
        entries = {"": as_parts(answer, count, "")}
    else:
        entries = {key: as_parts(x, count, f" for {key}") for key, x in by_name(answer).items()}
        if not entries and not (isinstance(answer, float) and np.isnan(answer)):
            raise RefusalError(f"{described(answer)} without a different name for each entry")
    words = [word for key, parts in entries.items() for part in parts for word in (key, part)]
    numbers = b"".join(x for parts in entries.values() for x in parts.values())
    send(Tag.ANSWER, words, struct.pack("<d", warned) + numbers)


def next_draws() -> tuple[float, float]:
    return random.random(), np.random.random()  # noqa: NPY002


def serve_method(method: Callable[..., object], request: Request, watch: WarningWatch) -> None:
    call, columns = request["call"], request["column"]
    name, mode, level = str(call["name"][0]), str(call["mode"][0]), float(call["level"][0])
    seeds, rows = call["seeds"], call["rows"]
    is_batch = name.startswith("batch_")
    ends = np.cumsum(rows).tolist()
    wanted = call["by_name"].tolist()

    def answer_for(first: int, count: int) -> object:
        cells = slice(ends[first] - rows[first], ends[first + count - 1])
        shape = (count, rows[first]) if is_batch else rows[first]
        # With contiguous rows, NumPy sums a row to the same bits whatever the number of rows.
        studies = {key: values[cells].reshape(shape).copy() for key, values in columns.items()}
        seed = seeds[first : first + count] if is_batch else int(seeds[first])
        offered = {"level": level, "seed": seed}
        named = {key: fresh(request["key"]) if key == "design" else offered[key] for key in wanted}
        use_seed(int(seeds[first]))
        given = TrialStudies(studies) if mode == "trial" else studies
        return method(*(given, level)[: call["by_place"][0]], **named, **request["argument"])

    def serve(first: int, count: int) -> None:
        watch.warned = False
        try:
            answer = answer_for(first, count)
            # Neither a warning nor a random draw can be put down to one row of a batch.
            if mode == "together":
                after = next_draws()
                use_seed(int(seeds[0]))
                if watch.warned or after != next_draws():
                    raise RefusalError("warned" if watch.warned else "drew", Tag.NOT_AT_ONCE)
            by_estimand = name.startswith(("method_", "batch_method_"))
            send_answer(answer, count, by_estimand=by_estimand, warned=watch.warned)
        except Exception as error:
            send_error(error, warned=watch.warned)

    if mode == "together":
        serve(0, len(rows))
    else:
        for first in range(len(rows)):
            serve(first, 1)
