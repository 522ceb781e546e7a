"""The launcher's class-data archive: with a stand-in for Java, and then with the real one."""

import json
import os
import select
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[4]
NOBODY = 65534

# Prints its arguments. Asked for an archive, it notes that, waits for as long as the file "hold"
# exists, and fails if the file "fail" does.
STAND_IN = """#!/usr/bin/env bash
here=$(dirname "$0")
[[ $* == *ArchiveClassesAtExit* ]] || exec echo "$@"
echo started >>"$here/rehearsals"
while [[ -e $here/hold ]]; do sleep 0.1; done
[[ ! -e $here/fail ]] && echo classes >new.jsa
"""


def wait_until(condition: Callable[[], object], seconds: float = 30) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@dataclass
class Installation:
    """The launcher with empty jars, a home folder and a stand-in JDK."""

    folder: Path

    def add_jdk(self, name: str) -> str:
        java = self.folder / name / "bin" / "java"
        java.parent.mkdir(parents=True)
        java.write_text(STAND_IN)
        java.chmod(0o755)
        return str(java.parents[1])

    def start(
        self, user: int | None = None, pass_fds: tuple[int, ...] = (), **environment: str
    ) -> subprocess.Popen[str]:
        usual = {"HOME": str(self.folder / "home"), "JAVA_HOME": str(self.folder / "jdk")}
        return subprocess.Popen(
            [self.folder / "submit" / "metasim", "methods"],
            env={"PATH": os.environ["PATH"], "TMPDIR": str(self.folder)} | usual | environment,
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            user=user,
            pass_fds=pass_fds,
        )

    def uses_archive(self, **environment: str) -> bool:
        return finish(self.start(None, (), **environment))

    def archives(self) -> list[Path]:
        return list(self.folder.glob("home/.cache/metasim/*/*.jsa"))

    def rehearsals(self) -> int:
        file = self.folder / "jdk" / "bin" / "rehearsals"
        return len(file.read_text().split()) if file.exists() else 0

    def jobs(self) -> list[str]:
        """Returns the launcher's background jobs."""
        commands = subprocess.check_output(["ps", "-A", "-ww", "-o", "args"], text=True)
        return [line for line in commands.splitlines() if f"{self.folder}/submit" in line]

    def settle(self) -> None:
        wait_until(lambda: not self.jobs())


def finish(command: subprocess.Popen[str]) -> bool:
    """Returns whether a command was given an archive. It must succeed in silence."""
    out, err = command.communicate(timeout=20)
    assert (command.returncode, err) == (0, "")
    return "-XX:SharedArchiveFile" in out


@pytest.fixture
def installed() -> Iterator[Installation]:
    # Not tmp_path, which another user cannot enter.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        folder.chmod(0o755)
        shutil.copytree(ROOT / "submit", folder / "submit")
        (folder / "runtime" / "jars").mkdir(parents=True)
        (folder / "runtime" / "metasim-job.jar").write_text("first")
        (folder / "home").mkdir()
        installation = Installation(folder)
        installation.add_jdk("jdk")
        yield installation
        (folder / "jdk" / "bin" / "hold").unlink(missing_ok=True)
        installation.settle()


def test_the_first_command_leaves_an_archive_for_the_next(installed: Installation) -> None:
    assert not installed.uses_archive()
    installed.settle()
    assert installed.uses_archive()
    assert installed.rehearsals() == 1
    (archive,) = installed.archives()
    assert list(archive.parent.iterdir()) == [archive]
    assert archive.parent.stat().st_mode & 0o077 == 0


def test_commands_at_once_make_one_archive_and_do_not_wait_for_it(installed: Installation) -> None:
    hold = installed.folder / "jdk" / "bin" / "hold"
    hold.touch()
    commands = [installed.start() for _ in range(4)]
    assert not any(finish(command) for command in commands)
    wait_until(installed.rehearsals)
    assert not installed.uses_archive()
    hold.unlink()
    installed.settle()
    assert (installed.rehearsals(), len(installed.archives())) == (1, 1)


def test_the_job_keeps_no_pipe_of_the_caller_open(installed: Installation) -> None:
    (installed.folder / "jdk" / "bin" / "hold").touch()
    reading, writing = os.pipe()
    finish(installed.start(pass_fds=(writing,)))
    os.close(writing)
    wait_until(installed.rehearsals)
    assert select.select([reading], [], [], 5)[0]
    assert os.read(reading, 1) == b""
    os.close(reading)


@pytest.mark.parametrize("jar", ["metasim-job.jar", "jars/another.jar"])
def test_a_changed_jar_replaces_the_archive(installed: Installation, jar: str) -> None:
    installed.uses_archive()
    installed.settle()
    (installed.folder / "runtime" / jar).write_text("other")
    assert not installed.uses_archive()
    installed.settle()
    assert installed.uses_archive()
    assert (installed.rehearsals(), len(installed.archives())) == (2, 1)


def test_each_jdk_has_its_own_archive(installed: Installation) -> None:
    other = installed.add_jdk("other")
    installed.uses_archive()
    installed.settle()
    assert not installed.uses_archive(JAVA_HOME=other)
    installed.settle()
    assert installed.uses_archive(JAVA_HOME=other)
    assert installed.uses_archive()
    assert len(installed.archives()) == 2


def test_a_failure_is_tried_again_only_after_an_hour(installed: Installation) -> None:
    fail = installed.folder / "jdk" / "bin" / "fail"
    fail.touch()
    for _ in range(2):
        assert not installed.uses_archive()
        installed.settle()
    assert installed.rehearsals() == 1
    fail.unlink()
    (work,) = installed.folder.glob("home/.cache/metasim/*/*.work")
    os.utime(work, (0, time.time() - 4000))
    installed.uses_archive()
    installed.settle()
    assert installed.uses_archive()


def test_a_read_only_home_is_left_alone(installed: Installation) -> None:
    home = installed.folder / "home"
    home.chmod(0o555)
    # Root may write anywhere.
    assert not finish(installed.start(user=NOBODY if os.getuid() == 0 else None))
    assert not installed.jobs()
    assert not list(home.iterdir())


@pytest.mark.parametrize("environment", [{"METASIM_CACHE": "off"}, {"HOME": ""}])
def test_without_a_cache_nothing_is_started(
    installed: Installation, environment: dict[str, str]
) -> None:
    assert not installed.uses_archive(**environment)
    assert not installed.jobs()
    assert installed.rehearsals() == 0


def test_java_starts_from_the_archive_and_ignores_a_damaged_one(tmp_path: Path) -> None:
    def metasim(*arguments: object, options: str = "") -> str:
        done = subprocess.run(
            [str(word) for word in (ROOT / "submit" / "metasim", *arguments)],
            env=os.environ | {"METASIM_CACHE": str(tmp_path), "METASIM_JAVA_OPTS": options},
            capture_output=True,
            text=True,
            check=True,
        )
        return done.stdout + done.stderr

    metasim("--version")
    wait_until(lambda: list(tmp_path.glob("*/*.jsa")), seconds=300)
    (archive,) = tmp_path.glob("*/*.jsa")
    for command in (["methods"], ["plan", ROOT / "conf" / "quick.yaml"]):
        loaded = metasim(*command, options="-Xlog:class+load")
        assert "org.metasim.cli.Main source: shared objects file" in loaded
    expected = metasim("methods", options="-Xshare:off")
    assert metasim("methods") == expected
    os.truncate(archive, archive.stat().st_size // 2)
    assert metasim("methods") == expected


def test_java_accepts_every_option_in_silence() -> None:
    # Java would complain on standard output, in the middle of a command's JSON or CSV.
    done = subprocess.run(
        [ROOT / "submit" / "metasim", "plan", ROOT / "conf" / "quick.yaml", "--format", "json"],
        env=os.environ | {"METASIM_CACHE": "off"},
        capture_output=True,
        text=True,
        check=True,
    )
    assert json.loads(done.stdout)[0]["name"] == "quick"
    assert not done.stderr
