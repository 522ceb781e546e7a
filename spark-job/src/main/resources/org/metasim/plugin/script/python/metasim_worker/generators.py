"""Calls the script's generators and their truths."""

from __future__ import annotations

import inspect
import time
from collections.abc import Callable
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from metasim_worker.exchange import RefusalError, Tag, described
from metasim_worker.loading import use_seed
from metasim_worker.methods import as_numbers, by_name
from metasim_worker.vectors import Request, encoded, fresh, send_vectors


class Drawn(NamedTuple):
    """What one call gave. Each array has a row for each replicate."""

    columns: dict[str, np.ndarray]
    truths: dict[str, np.ndarray]
    attempts: int

    def layout(self) -> object:
        return [(name, x.dtype.kind) for name, x in self.columns.items()], list(self.truths)


def as_truths(truth: object, count: int) -> dict[str, np.ndarray]:
    named = by_name(truth)
    if truth is not None and not named:
        raise RefusalError(f"{described(truth)} without a different name for each true value")
    truths = {}
    for name, value in named.items():
        numbers = as_numbers(value, 1 if np.size(value) == 1 else count, f" as the truth of {name}")
        truths[name] = np.broadcast_to(np.frombuffer(numbers, "<f8"), count)
    return truths


def as_columns(studies: object, count: int | None) -> dict[str, np.ndarray]:
    """Returns copies of the columns of one replicate, or of a batch of so many."""
    columns = {}
    for name, values in by_name(studies).items():
        # NumPy would turn the numbers of a list into text, if it has any text.
        is_text = isinstance(values, list) and any(isinstance(cell, str) for cell in values)
        column = np.array(values, dtype=object if is_text else None, subok=True)
        if count is not None and (column.ndim != 2 or len(column) != count):
            raise RefusalError(f"no matrix of {count} rows as the column {name}")
        if count is None and column.ndim != 1:
            raise RefusalError(f"{described(values)} as the column {name}")
        columns[name] = column.reshape(count or 1, column.shape[-1])
    if not columns:
        raise RefusalError(f"{described(studies)} without a different name for each column")
    first, rows = next((name, column.shape[1]) for name, column in columns.items())
    for name, column in columns.items():
        if column.shape[1] != rows:
            counts = f"{first} has {rows} values, but {name} has {column.shape[1]}"
            raise RefusalError(f"ragged columns: {counts}")
    return columns


def draw(call: Callable[[int], Any], seed: int, most_attempts: int, count: int | None) -> Drawn:
    use_seed(seed)
    for attempt in range(1, most_attempts + 1):
        studies, truth = call(seed), None
        if isinstance(studies, dict) and "studies" in studies:
            studies, truth = studies["studies"], studies.get("truth")
        if studies is not None:
            return Drawn(as_columns(studies, count), as_truths(truth, count or 1), attempt)
        seed = int(np.random.randint(2**31 - 1))  # noqa: NPY002
    raise RefusalError(f"None in all of {most_attempts:,} attempts")


def send_drawn(drawn: list[Drawn]) -> None:
    """Sends each run of replicates whose columns are alike as one message."""
    for _, alike in groupby(drawn, Drawn.layout):
        some = list(alike)
        shapes = [next(iter(one.columns.values())).shape for one in some]
        counts = [shape[0] for shape in shapes]
        vectors = [
            encoded("call", "rows", np.repeat([shape[1] for shape in shapes], counts)),
            encoded("call", "attempts", np.repeat([one.attempts for one in some], counts)),
        ]
        for name in some[0].columns:
            pieces = [one.columns[name].ravel() for one in some]
            is_masked = any(isinstance(piece, np.ma.MaskedArray) for piece in pieces)
            cells = (np.ma if is_masked else np).concatenate(pieces)
            vectors.append(encoded("column", name, cells))
        for name in some[0].truths:
            vectors.append(encoded("truth", name, np.concatenate([x.truths[name] for x in some])))
        send_vectors(Tag.FRAMES, vectors)


def serve_generator(function: Callable[..., object], request: Request) -> None:
    call, factors = request["call"], request["key"]
    name, seeds = str(call["name"][0]), call["seeds"].tolist()
    count = int(call["count"][0]) if name.startswith("batch_") else None
    takes_seed = "seed" in call["by_name"].tolist()
    # A whole number is an int, unless the parameter shows that it wants a float.
    for key, parameter in inspect.signature(function).parameters.items():
        wants_float = parameter.annotation in (float, "float") or type(parameter.default) is float
        if wants_float and type(factors.get(key)) is int:
            factors[key] = float(factors[key])

    def call_with(seed: int) -> object:
        first = [] if count is None else [count]
        return function(*first, **fresh(factors), **({"seed": seed} if takes_seed else {}))

    if name.startswith("truth_"):
        use_seed(seeds[0])
        truth = call_with(seeds[0])
        truths = as_truths([] if truth is None else truth, 1)
        send_vectors(Tag.FRAMES, [encoded("truth", key, value) for key, value in truths.items()])
        return

    # What is drawn goes out twice a second, and before an error, so that its place is known.
    patience = -1 if call["mode"][0] == "singly" else 0.5
    waiting: list[Drawn] = []
    sent = time.monotonic()
    try:
        for seed in seeds:
            waiting.append(draw(call_with, seed, int(call["most_attempts"][0]), count))
            if time.monotonic() - sent > patience:
                drawn, waiting = waiting, []
                send_drawn(drawn)
                sent = time.monotonic()
    finally:
        send_drawn(waiting)
