"""Starts a command, shows its progress, raises its error, and stops it on an interrupt."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import pandas as pd

from metasim.arguments import flags
from metasim.errors import BadInputError, MetasimError
from metasim.launcher import find_launcher

SECONDS_TO_STOP = 30
# A line of text ends in a line feed, and a state of the progress bar in the code to erase a line.
ERASE_LINE = "\033[K"
LINE_END = re.compile(rb"(?<=\n)|(?<=\033\[K)")
# The command's messages name the files that this package made for it, which the user never sees.
SCRATCH_STUDY = re.compile(r"\S*/metasim-call-\w+/study\.yaml(, line \d+)?")
SCRATCH_FOLDER = re.compile(r"[^\s'\"(]*/metasim-call-\w+/")


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Gives a folder for the files of one call."""
    with TemporaryDirectory(prefix="metasim-call-") as folder:
        yield Path(folder)


def call(
    command: str, arguments: Sequence[str], options: Mapping[str, object], stdin: bytes = b""
) -> str:
    """Runs a command and returns its output. With the option `quiet`, only warnings are shown."""
    options = dict(options)
    messages = _Messages(quiet=bool(options.pop("quiet", False)))
    line = [str(find_launcher()), command, *flags(options), "--", *arguments]
    with TemporaryFile() as given, TemporaryFile() as printed:
        given.write(stdin)
        given.seek(0)
        try:
            process = subprocess.Popen(
                line, stdin=given, stdout=printed, stderr=subprocess.PIPE, env=_environment()
            )
        except OSError as error:
            raise MetasimError(f"cannot start {line[0]}: {error.strerror}") from None
        with process:
            messages.follow(process)
        if process.returncode:
            kind = BadInputError if process.returncode == 2 else MetasimError
            raise kind(
                messages.error or f"metasim {command} ended with status {process.returncode}"
            )
        printed.seek(0)
        return printed.read().decode()


def call_for_frame(
    command: str, arguments: Sequence[str], options: Mapping[str, object], stdin: bytes = b""
) -> pd.DataFrame:
    """Returns a command's table. JSON keeps text apart from numbers, and every digit."""
    if "format" in options:
        raise BadInputError(f"{command} takes no format here: it returns a data frame")
    return frame_of(call(command, arguments, {**options, "format": "json"}, stdin))


def frame_of(rows: str) -> pd.DataFrame:
    frame = pd.DataFrame(json.loads(rows))
    return frame.astype({column: float for column in frame if frame[column].isna().all()})


def _environment() -> dict[str, str]:
    """Lets scripts run in this Python, with its modules, and asks for a bar where one can show."""
    # With METASIM_CALLER, messages name this package's arguments in place of the command's options.
    environment = dict(os.environ, METASIM_CALLER="python")
    if not environment.get("METASIM_PYTHON"):
        environment["METASIM_PYTHON"] = sys.executable
        environment["PYTHONPATH"] = os.pathsep.join(str(Path(path).absolute()) for path in sys.path)
    if "ipykernel" in sys.modules or sys.stderr.isatty():
        own = environment.get("METASIM_JAVA_OPTS", "")
        environment["METASIM_JAVA_OPTS"] = f"-Dmetasim.terminal=true {own}"
    return environment


class _Messages:
    """Passes the command's standard error on, but keeps its error message for the exception."""

    def __init__(self, *, quiet: bool) -> None:
        self._quiet = quiet
        self._error_lines: list[str] = []
        self._bar_width = 0

    @property
    def error(self) -> str:
        return "".join(self._error_lines).removeprefix("error: ").strip()

    def follow(self, process: subprocess.Popen[bytes]) -> None:
        """Reads to the command's end. On an interrupt it stops the command and waits for it."""
        assert process.stderr is not None
        try:
            unfinished = b""
            while received := os.read(process.stderr.fileno(), 1 << 16):
                *lines, unfinished = LINE_END.split(unfinished + received)
                for line in lines:
                    self._take(line.decode(errors="replace"))
            self._take(unfinished.decode(errors="replace"))
            process.wait()
        except BaseException:
            _stop(process)
            raise
        finally:
            self._show_bar("")

    def _take(self, line: str) -> None:
        text = SCRATCH_FOLDER.sub("", SCRATCH_STUDY.sub("the study", line))
        if self._error_lines or text.startswith("error: "):
            self._error_lines.append(text)
        elif self._quiet and not text.startswith("warning: "):
            return
        elif text.endswith(ERASE_LINE):
            self._show_bar(text.removesuffix(ERASE_LINE).strip())
        else:
            self._show_bar("")
            print(text, end="", file=sys.stderr, flush=True)

    def _show_bar(self, bar: str) -> None:
        """Writes over the last bar with spaces, as a notebook knows no code for erasing a line."""
        if bar or self._bar_width:
            print(bar.ljust(self._bar_width), end="\r", file=sys.stderr, flush=True)
        self._bar_width = len(bar)


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Lets the command leave its folder in order. A second interrupt kills it at once."""
    try:
        process.terminate()
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
