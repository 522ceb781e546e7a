"""Loads the user's script, and tells metasim what it holds."""

from __future__ import annotations

import ast
import inspect
import platform
import random
import re
import site
import sys
import sysconfig
import traceback
import types
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from metasim_worker.exchange import RefusalError, Tag, explained, send
from metasim_worker.vectors import Encoded, encoded, send_vectors

FUNCTION_NAME = re.compile(r"((batch_)?(tau2|delta|prediction|method|generate)|truth)_")
MODULE = "metasim_script"


def use_seed(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)  # noqa: NPY002


def parameter_vector(parameter: inspect.Parameter) -> Encoded:
    """Sends a default that is a constant, and otherwise only whether the parameter has one."""
    name, default = parameter.name, parameter.default
    if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
        return encoded("rest", "..." if parameter.kind is parameter.VAR_POSITIONAL else "**")
    if default is parameter.empty:
        return encoded("required", name)
    is_vector = isinstance(default, (list, tuple))
    items = default if is_vector else [default]
    is_plain = any(all(type(x) in kind for x in items) for kind in [(int, float), (str,), (bool,)])
    if not items or not is_plain or any(item != item for item in items):
        return encoded("optional", name)
    return encoded("vector" if is_vector else "key", name, items)


def code_text(node: object) -> str:
    """Returns a syntax tree as a text that is the same under every version of Python."""
    if isinstance(node, list):
        return f"[{','.join(map(code_text, node))}]"
    if isinstance(node, ast.JoinedStr):
        # Some versions put empty pieces into an f-string.
        return "_f" + code_text([x for x in node.values if getattr(x, "value", None) != ""])
    if not isinstance(node, ast.AST):
        return node if isinstance(node, str) else repr(node)
    # A field that a later version added is empty in code that an earlier one can read.
    fields = [(name, value) for name, value in ast.iter_fields(node) if value not in (None, [])]
    inside = ",".join(f"_{name}={code_text(value)}" for name, value in fields)
    kind = type(node.value).__name__ if isinstance(node, ast.Constant) else type(node).__name__
    return f"_{kind}({inside})"


def defined_name(statement: ast.stmt) -> str:
    """Returns the name that a statement defines, if that is all that it does."""
    if isinstance(statement, (ast.FunctionDef, ast.ClassDef)):
        return "" if statement.decorator_list else statement.name
    targets = getattr(statement, "targets", [getattr(statement, "target", None)])
    is_assignment = isinstance(statement, (ast.Assign, ast.AnnAssign)) and len(targets) == 1
    return targets[0].id if is_assignment and isinstance(targets[0], ast.Name) else ""


def send_statement(statement: ast.stmt, *, in_script: bool) -> None:
    """Sends a top-level statement without its comments, unless it cannot matter to a function."""
    if isinstance(statement, (ast.Import, ast.ImportFrom)):
        for alias in statement.names:
            name = (alias.asname or alias.name).split(".")[0].strip("*")
            words = [name, f"{getattr(statement, 'module', '')} {ast.unparse(alias)}"]
            for tag in [Tag.STATEMENT] + [Tag.FORMER_STATEMENT] * in_script:
                send(tag, words)
        return
    source = ast.unparse(statement)
    if in_script:
        name = statement.name if isinstance(statement, ast.FunctionDef) else ""
        send(Tag.FORMER_STATEMENT, [name, source])
    is_docstring = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    is_main = isinstance(statement, ast.If) and not statement.orelse
    if not (
        is_docstring
        or source.startswith("print(")
        or (is_main and source.startswith("if __name__ == '__main__':"))
    ):
        send(Tag.STATEMENT, [defined_name(statement), code_text(statement)])


class Script:
    """The script, run as an imported module. A spawned process finds its copy by that name."""

    def __init__(self, copy: Path, origin: str) -> None:
        self.module = sys.modules[MODULE] = types.ModuleType(MODULE)
        self.module.__file__ = origin
        self.scratch = copy.parent.resolve()
        sys.argv = [origin]
        sys.path += [str(copy.parent), str(Path(origin).parent), str(Path.cwd())]
        use_seed(0)
        try:
            self.tree = ast.parse(copy.read_bytes(), origin)
            exec(compile(self.tree, origin, "exec", dont_inherit=True), vars(self.module))
        except Exception as error:
            if isinstance(error, SyntaxError) and error.filename == origin:
                text = f"line {error.lineno}: syntax error: {error.msg}"
            else:
                frames = traceback.extract_tb(error.__traceback__)
                places = [f"line {frame.lineno}: " for frame in frames if frame.filename == origin]
                text = "".join(places[-1:]) + explained(error)
            raise RefusalError(text, Tag.BAD_SCRIPT) from error

    def send_signatures(self) -> None:
        for name, value in list(vars(self.module).items()):
            if FUNCTION_NAME.match(name) and callable(value):
                parameters = inspect.signature(value).parameters.values()
                vectors = [encoded("function", name), *map(parameter_vector, parameters)]
                send_vectors(Tag.SIGNATURE, vectors)

    def own_files(self) -> Iterator[Path]:
        """Yields the imported files that belong neither to Python nor to an installed package."""
        places = [*sysconfig.get_paths().values(), site.getusersitepackages(), str(self.scratch)]
        foreign = [Path(place).resolve() for place in places if place != sysconfig.get_path("data")]
        for name, module in sorted(sys.modules.items()):
            file = getattr(module, "__dict__", {}).get("__file__") or ""
            if name != MODULE and file.endswith(".py") and "-packages" not in file:
                path = Path(file).resolve()
                if path.is_file() and not any(path.is_relative_to(place) for place in foreign):
                    yield path

    def send_files(self) -> None:
        for path in self.own_files():
            send(Tag.FILE, [str(path)])
        send(Tag.END)

    def send_description(self) -> None:
        for statement in self.tree.body:
            send_statement(statement, in_script=True)
        for path in self.own_files():
            for statement in ast.parse(path.read_bytes()).body:
                send_statement(statement, in_script=False)
        send(Tag.SOFTWARE, ["Python", platform.python_version()])
        for name, module in sorted(sys.modules.items()):
            about = getattr(module, "__dict__", {})
            is_package = name.isidentifier() and "-packages" in str(about.get("__file__"))
            if is_package and "__version__" in about and not name.startswith("_"):
                send(Tag.SOFTWARE, [name, str(about["__version__"])])
        self.send_files()
