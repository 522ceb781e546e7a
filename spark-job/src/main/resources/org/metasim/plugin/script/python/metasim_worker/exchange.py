"""The messages to and from metasim, as Message.java describes them. It needs no NumPy."""

from __future__ import annotations

import os
import struct
import sys
from collections.abc import Iterable
from enum import IntEnum
from functools import cache
from typing import IO, Any


class Tag(IntEnum):
    ANSWER = 1
    FRAMES = 2
    FAILURE = 3
    WRONG_SHAPE = 4
    LACKS_COLUMN = 5
    NOT_AT_ONCE = 6
    BAD_SCRIPT = 7
    FAULT = 8
    SIGNATURE = 9
    STATEMENT = 10
    FORMER_STATEMENT = 11
    FILE = 12
    SOFTWARE = 13
    END = 14
    STARTED = 1835365473


class RefusalError(Exception):
    """A mistake in the script, as opposed to an error that it raises."""

    def __init__(self, text: str, tag: Tag = Tag.WRONG_SHAPE) -> None:
        super().__init__(text)
        self.tag = tag


@cache
def pipe(descriptor: int, mode: str) -> IO[Any]:
    return os.fdopen(descriptor, mode)


def send(tag: Tag, words: Iterable[str] = (), numbers: bytes = b"") -> None:
    text = "".join(word.replace("\0", " ") + "\0" for word in words).encode(errors="replace")
    replies = pipe(4, "wb")
    replies.write(struct.pack("<iii", tag, len(text), len(numbers) // 8) + text + numbers)
    replies.flush()


def receive() -> tuple[list[str], bytes]:
    """Returns the next request's words and numbers. Exits if there are no more requests."""
    requests = pipe(3, "rb")
    header = requests.read(12)
    if len(header) < 12:
        sys.exit()
    _, text_bytes, numbers = struct.unpack("<iii", header)
    return requests.read(text_bytes).decode().split("\0")[:-1], requests.read(8 * numbers)


def explained(error: BaseException) -> str:
    return type(error).__name__ + (f": {error}" if str(error) else "")


def described(value: object) -> str:
    shape = getattr(value, "shape", ())
    what = f"a {type(value).__name__}" + (f" of shape {shape}" if shape else "")
    return "None" if value is None else what


def send_error(error: Exception, *, warned: bool = False) -> None:
    """Says whether an error comes from the studies, or from the script or the machine."""
    if isinstance(error, RefusalError):
        send(error.tag, [str(error)], struct.pack("<d", warned))
    elif isinstance(error, ImportError):
        send(Tag.BAD_SCRIPT, [explained(error)])
    elif isinstance(error, (MemoryError, OSError)):
        send(Tag.FAULT, [explained(error)])
    else:
        send(Tag.FAILURE, [explained(error)], struct.pack("<d", warned))
