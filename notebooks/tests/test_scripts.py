"""Functions as a notebook defines them: in cells of a real IPython shell."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import metasim

STUDIES = "{'yi': __import__('numpy').array([0.1, 0.9, 0.4, 2.0])}"


def session(*cells: str) -> dict[str, Any]:
    main = sys.modules["__main__"]
    shell = InteractiveShell(config=Config({"HistoryManager": {"enabled": False}}))  # type: ignore[no-untyped-call]
    sys.modules["__main__"] = main
    for cell in cells:
        shell.run_cell(cell, store_history=True).raise_error()  # type: ignore[no-untyped-call]
    return dict(shell.user_ns)


def script_of(*cells: str) -> str:
    return metasim.script(session(*cells)["delta_A"], "delta_A")


COPIED = {
    "imports, helpers and constants": """
import numpy as np, scipy.special
from math import inf, pi
from scipy.special import gammaln
from scipy.stats import norm as normal
THIRD, UNUSED = 1 / 3, (x for x in [1])
TABLE = {"w": np.array([1, 2, 3, pi]), "limits": (-inf, inf), "names": {"a", "b"}, "f": np.median}
def tau2_helper(y: Unknown if False else int, n=2):
    return TABLE["f"](y) if n == 0 else tau2_helper([v * THIRD for v in y], n - 1)
def delta_A(studies, level):
    y = np.clip(studies["yi"] * TABLE["w"], *TABLE["limits"])
    special = gammaln(3.5) + scipy.special.erf(len(TABLE["names"]))
    return tau2_helper(y) + normal.ppf(level) + special
""",
    "closures, lambdas and defaults": """
def scaled(by): return lambda y: by * y
twice, thrice = scaled(2), scaled(3)
steps = [lambda y: y + 1, lambda y: y * y]
def largest(y): return max(y)
shift = 5
def make(max):
    def method(studies, level, shift=shift, *, last=steps[1]):
        y = steps[0](studies["yi"])
        return max(twice(y)) + largest(thrice(y)) + shift + last(3)
    return method
delta_A = make(min)
shift = 6
""",
    "decorators and partial functions": """
import functools, numpy as np, pandas as pd
from scipy import stats
law, frame = stats.t(4), pd.DataFrame({"a": [0.5, 2], "b": ["x", "y"]})
def plus_one(f):
    @functools.wraps(f)
    def wrapper(*arguments, **keywords): return f(*arguments, **keywords) + 1
    return wrapper
@functools.cache
def factorial(n): return 1 if n == 0 else n * factorial(n - 1)
@np.vectorize
def floored(y): return max(y, 0.5)
@plus_one
def weighted(studies, level, by):
    return by * floored(studies["yi"]).sum() + factorial(4) + law.ppf(level) + frame.a.sum()
delta_A = functools.partial(weighted, by=3)
""",
    "quotes within an f-string": """
def delta_A(studies, level):
    text = f"{{{studies['yi'][1]:{'>'}{9}.{3}f}}} {f'{level}'!r} {level}"
    return sum(place * ord(letter) for place, letter in enumerate(text))
""",
    "NumPy's own generator": """
import numpy as np
from numpy.random import normal
from random import random, seed
from scipy import stats
law = stats.norm(3)
def delta_A(studies, level):
    np.random.seed(1), seed(2)
    return normal() + law.rvs() + random()
""",
}


@pytest.mark.parametrize("cell", COPIED.values(), ids=COPIED)
def test_a_script_gives_the_notebooks_answer_by_itself(cell: str, tmp_path: Path) -> None:
    call = f"float(delta_A({STUDIES}, 0.95))"
    methods = "[name for name in dir() if name.startswith(('tau2_', 'delta_'))]"
    (tmp_path / "alone.py").write_text(f"{script_of(cell)}\nprint({call}, {methods})")
    printed = subprocess.check_output([sys.executable, tmp_path / "alone.py"], text=True)
    assert printed == f"{session(cell, f'answer = {call}')['answer']} ['delta_A']\n"


@pytest.mark.parametrize("cell", COPIED.values(), ids=COPIED)
def test_running_a_cell_again_gives_the_same_script(cell: str) -> None:
    first = script_of(cell)
    np.random.normal()  # noqa: NPY002
    assert script_of("other = 1", cell, "%pwd\n# A comment.\n" + cell) == first
    assert script_of(cell, f"delta_A({STUDIES}, 0.9)") == first


def test_no_f_string_is_left_whose_quotes_depend_on_the_python() -> None:
    script = script_of(COPIED["quotes within an f-string"])
    assert "'{{{:{}}}} {!r} {}'.format(studies['yi'][1], " in script


def test_another_constant_gives_another_script() -> None:
    cell = "def delta_A(studies, level): return BY"
    assert script_of("BY = 2", cell) != script_of("BY = 2.0000000000000004", cell)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("", "delta_A: it uses helper: it uses thing, which is not defined"),
        ("import threading; thing = threading.Lock()", "it uses thing: it cannot be copied"),
        ("class Mine: pass\nthing = Mine()", "it needs Mine.*move that to a module"),
        ("import numpy; thing = numpy.random.default_rng(1)", "it is a random generator"),
        ("import numpy\n@numpy.errstate()\ndef thing(): pass", "its decorator from numpy"),
        ("thing = []; thing.append(thing)", "contains itself"),
        ("exec('def thing(): pass')", "it uses thing: Python does not have its source"),
    ],
)
def test_what_cannot_be_copied_is_refused_by_name(cell: str, message: str) -> None:
    with pytest.raises(metasim.BadInputError, match=message):
        script_of(cell, "def helper(): return thing", "def delta_A(studies, level): helper()")


def test_a_function_needs_a_methods_name() -> None:
    with pytest.raises(metasim.BadInputError, match="session must be named tau2_NAME"):
        metasim.script(session)
