"""What the parts of the benchmark share: the build's paths, and timed runs of the launcher."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parents[2]
PAPER = ROOT / "conf" / "smd-paper.yaml"
METASIM = str(ROOT / "submit" / "metasim")
VECTORS = "--add-modules=jdk.incubator.vector"


def output(*command: object, **environment: str) -> str:
    done = subprocess.run(
        [str(word) for word in command],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{done.stderr}")
    return done.stdout


def java(*arguments: object) -> str:
    """Runs a class of the estimators' benchmarks."""
    target = ROOT / "estimators" / "target"
    folders = [str(target / name) for name in ("jmh-classes", "classes")]
    path = os.pathsep.join([*folders, (target / "jmh.classpath").read_text()])
    home = os.environ.get("JAVA_HOME")
    return output(f"{home}/bin/java" if home else "java", "-cp", path, *arguments)


def await_class_archive(launcher: Path | str = METASIM) -> None:
    """Waits until the launcher has its class-data archive, which it makes after a first command."""
    for _ in range(180):
        if ".jsa" in output(launcher, "--version", METASIM_JAVA_OPTS="-XX:+PrintCommandLineFlags"):
            return
        time.sleep(2)
    raise SystemExit("the launcher made no class-data archive")


def seconds_of(*arguments: object) -> float:
    start = time.perf_counter()
    output(METASIM, *arguments)
    return time.perf_counter() - start


@dataclass(frozen=True)
class Run:
    seconds: float
    planned_seconds: float
    live_heap_mb: int
    replicates: int
    cores: int
    task_seconds: float
    merge_seconds: float


def run(
    study: Path | str,
    prefix: Sequence[str] = (),
    scripts: Sequence[Path] = (),
    may_fail: bool = False,
) -> Run:
    """Times the whole command, in a 1 GB heap. The study is a file, or the text of one."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        if isinstance(study, str):
            (folder / "study.yaml").write_text(f"name: bench\nseed: 1\n{study}")
            study = folder / "study.yaml"
        given = [study, *(f"--scripts={script}" for script in scripts)]
        python = {"METASIM_PYTHON": sys.executable}
        plan = json.loads(output(*prefix, METASIM, "plan", *given, "--format", "json", **python))
        logged = python | {"METASIM_JAVA_OPTS": f"-Xmx1g -Xlog:gc:file={folder}/gc.log"}
        start = time.perf_counter()
        output(*prefix, METASIM, "run", *given, "--out", folder / "out", **logged)
        seconds = time.perf_counter() - start
        manifest = json.loads((folder / "out" / "manifest.json").read_text())
        if manifest["failures"] and not may_fail:
            raise SystemExit(f"methods failed: {manifest['failures']}")
        timing = manifest["timing"]
        after_collections = re.findall(r"->(\d+)M", (folder / "gc.log").read_text())
        return Run(
            seconds,
            plan[0]["seconds"],
            max(map(int, after_collections)),
            timing["replicates_computed"],
            timing["cores"],
            timing["task_seconds"],
            timing["merge_seconds"],
        )


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown."""
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print()
