"""Finds the launcher, submit/metasim."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote, urlparse

from metasim.errors import MetasimError

LAUNCHER = "submit/metasim"


def find_launcher() -> Path:
    """Looks in METASIM_HOME, then on the PATH, then where this package was installed from."""
    if home := os.environ.get("METASIM_HOME"):
        launcher = Path(home).expanduser().absolute() / LAUNCHER
        if not launcher.is_file():
            raise MetasimError(f"METASIM_HOME is {home}, which has no {LAUNCHER}")
        return launcher
    if on_path := shutil.which("metasim"):
        return Path(on_path).absolute()
    for origin in _origins():
        if (origin / LAUNCHER).is_file():
            return origin / LAUNCHER
    raise MetasimError(
        "cannot find the metasim command; set METASIM_HOME to the checkout or the unpacked archive"
    )


def _origins() -> Iterator[Path]:
    """Yields the folder above this package, and then what pip noted when installing it."""
    yield Path(__file__).resolve().parents[2]
    for distribution in metadata.distributions(name="metasim"):
        noted = json.loads(distribution.read_text("direct_url.json") or "{}")
        url = noted.get("url", "")
        path = Path(unquote(urlparse(url).path))
        if commit := noted.get("vcs_info", {}).get("commit_id"):
            yield _cached(commit, url, partial(_clone, url, commit))
        elif url.startswith("file:") and path.suffix == ".zip":
            version = "".join(noted["archive_info"].get("hashes", {}).values())[:40] or path.stem
            yield _cached(version, url, partial(_unpack, path))
        elif url.startswith("file:"):
            yield path if "subdirectory" in noted else path.parent


def _cached(version: str, source: str, fetch: Callable[[Path], Path]) -> Path:
    """Returns a copy of metasim in the user's cache. It takes its name only when it is whole."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache").expanduser() / "metasim"
    home = cache / f"home-{version}"
    if not home.exists():
        print(f"Copying metasim from {source} to {home}.", file=sys.stderr)
        try:
            cache.mkdir(mode=0o700, parents=True, exist_ok=True)
            with TemporaryDirectory(dir=cache) as folder:
                fetch(Path(folder, "copy")).rename(home)
        except (OSError, subprocess.CalledProcessError, zipfile.BadZipFile) as cause:
            # Another process may have been quicker.
            if not home.exists():
                raise MetasimError(
                    f"cannot copy metasim from {source} ({cause}); "
                    "set METASIM_HOME to a checkout or an unpacked archive"
                ) from None
    return home


def _clone(url: str, commit: str, into: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", "--", url, into], check=True)
    subprocess.run(["git", "-C", into, "checkout", "--quiet", "--detach", commit], check=True)
    return into


def _unpack(archive: Path, into: Path) -> Path:
    with zipfile.ZipFile(archive) as files:
        files.extractall(into)
    [home] = into.iterdir()
    (home / LAUNCHER).chmod(0o755)
    return home
