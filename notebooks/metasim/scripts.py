"""Writes a function of a notebook as a script for --scripts, with all that it uses.

The text depends only on the code and on the values that it uses. So running a cell again, in this
session or another, gives the same script, and metasim sees the same method.
"""

import ast
import builtins
import functools
import inspect
import io
import math
import pickle
import pkgutil
import random
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from metasim import sources
from metasim.arguments import items
from metasim.errors import BadInputError
from metasim.sources import CannotCopyError

Method = Callable[..., Any]
Functions = Method | Iterable[Method] | Mapping[str, Method]

METHOD_FUNCTION = re.compile(r"(?:(?:batch_)?(?:tau2|delta|prediction)|method)_(\w+)")
GENERATOR_FUNCTION = re.compile(r"(?:batch_generate|generate|truth)_(\w+)")
RANDOM_SOURCES = (np.random.Generator, np.random.RandomState, random.Random)


def script(function: Method, name: str | None = None) -> str:
    """Returns the script that `functions=` makes of a function, to read or to keep."""
    return _text(_by_name({name: function} if name else [function]))


def _text(functions: dict[str, Method]) -> str:
    try:
        return _Script(functions).text()
    except CannotCopyError as cause:
        raise BadInputError(f"cannot make a script of {cause}") from None
    except RecursionError:
        raise BadInputError(
            f"cannot make a script of {', '.join(functions)}: it uses a value that contains itself"
        ) from None


def with_scripts(
    options: Mapping[str, object], functions: Functions, folder: Path
) -> dict[str, object]:
    """Writes the functions into the folder, and adds their files to the option `scripts`."""
    given = items(options.get("scripts") or [])
    return {**options, "scripts": [*given, *_write_scripts(functions, folder)]}


def _write_scripts(functions: Functions, folder: Path) -> list[Path]:
    """Gives each method a script of its own, and each generator one that it shares with its truth.

    So no change to one can touch the others.
    """
    scripts: dict[Path, dict[str, Method]] = {}
    for name, function in sorted(_by_name(functions).items()):
        stem = GENERATOR_FUNCTION.sub(r"generate_\1", name) if _is_of_generator(name) else name
        scripts.setdefault(folder / f"{stem}.py", {})[name] = function
    for file, named in scripts.items():
        file.write_text(_text(named), encoding="utf-8")
    return list(scripts)


def method_names(functions: Functions) -> list[str]:
    """Returns MINE for delta_MINE, and so on."""
    found = map(METHOD_FUNCTION.fullmatch, _by_name(functions))
    return list(dict.fromkeys(match[1] for match in found if match))


def has_generator(functions: Functions) -> bool:
    return any(map(_is_of_generator, _by_name(functions)))


def _is_of_generator(name: str) -> bool:
    return bool(GENERATOR_FUNCTION.fullmatch(name))


def _means_something_to_metasim(name: str) -> bool:
    return bool(METHOD_FUNCTION.fullmatch(name)) or _is_of_generator(name)


def _by_name(functions: Functions) -> dict[str, Method]:
    if isinstance(functions, Mapping):
        pairs = list(functions.items())
    else:
        listed = [functions] if callable(functions) or isinstance(functions, str) else functions
        pairs = [(getattr(function, "__name__", repr(function)), function) for function in listed]
    named: dict[str, Method] = {}
    for name, function in pairs:
        if not callable(function):
            raise BadInputError(f"functions: {name} is not a function; a file goes in scripts=")
        if not _means_something_to_metasim(name):
            raise BadInputError(
                f"functions: {name} must be named tau2_NAME, delta_NAME, prediction_NAME, "
                "method_NAME, generate_NAME or truth_NAME; "
                "a dict can name it, as in functions={'delta_MINE': function}"
            )
        if named.setdefault(name, function) is not function:
            raise BadInputError(f"functions: two functions are named {name}")
    return named


class _Script:
    """A module in the making. Each function and value is a global variable of it."""

    def __init__(self, functions: dict[str, Method]) -> None:
        # What these modules define is copied. The rest is imported.
        homes = {getattr(function, "__module__", None) for function in functions.values()}
        self._own_modules = {"__main__", *homes} - {"functools"}
        self._imports: set[str] = set()
        self._statements: list[str] = []
        self._values: dict[str, object] = dict(functions)
        for name, function in functions.items():
            self._define(name, function)

    def text(self) -> str:
        parts = ["\n".join(sorted(self._imports)), *self._statements]
        return "\n\n".join(part for part in parts if part) + "\n"

    def _variable(self, wanted: str, value: object) -> str:
        """Returns the name of a value in the script, and defines it there if it is new."""
        # metasim must not take a helper for a method, and no variable may hide a built-in.
        is_taken = _means_something_to_metasim(wanted) or hasattr(builtins, wanted)
        name = f"_{wanted}" if is_taken else wanted
        while name in self._values and self._values[name] is not value:
            name += "_"
        if name not in self._values:
            self._values[name] = value
            try:
                self._define(name, value)
            except CannotCopyError as cause:
                raise CannotCopyError(f"it uses {cause}") from None
        return name

    def _define(self, name: str, value: object) -> None:
        try:
            if isinstance(value, ModuleType):
                self._import(value.__name__, name)
            elif found := self._importable(value):
                self._import(found[1], name, f"from {found[0]} ")
            elif isinstance(value, FunctionType):
                self._copy_function(name, value)
            else:
                self._statements.append(f"{name} = {self._construction(value)}")
        except CannotCopyError as cause:
            raise CannotCopyError(f"{name.strip('_')}: {cause}") from None

    def _import(self, what: str, name: str, prefix: str = "") -> None:
        if what == "__main__":
            raise CannotCopyError("it is the notebook itself")
        self._imports.add(f"{prefix}import {what}" + ("" if what == name else f" as {name}"))

    def _copy_function(self, name: str, function: FunctionType) -> None:
        home = function.__globals__.get("__name__")
        if hasattr(function, "__wrapped__") and home not in self._own_modules:
            raise CannotCopyError(
                f"its decorator from {home} cannot be copied; do that work inside the function"
            )
        node, used = sources.definition(function), sources.outside_values(function)
        self._imports |= {f"import {module} as __" for module in sources.submodules(node, used)}
        sources.rename(node, {key: self._variable(key, value) for key, value in used.items()})
        # A default has the value that it got at the definition, whatever its expression gives now.
        defaults, keywords = function.__defaults__ or (), function.__kwdefaults__ or {}
        node.args.defaults = [self._tree(value) for value in defaults]
        node.args.kw_defaults = [
            self._tree(keywords[argument.arg]) if argument.arg in keywords else None
            for argument in node.args.kwonlyargs
        ]
        if isinstance(node, ast.Lambda):
            self._statements.append(f"{name} = {sources.text(node)}")
        else:
            node.name = name
            self._statements.append(sources.text(node))

    def _tree(self, value: object) -> ast.expr:
        return ast.parse(self._expression(value), mode="eval").body

    def _expression(self, value: object) -> str:
        if isinstance(value, FunctionType | ModuleType) or self._importable(value):
            return self._variable("_" + re.sub(r"\W", "", getattr(value, "__name__", "x")), value)
        return self._construction(value)

    def _construction(self, value: Any) -> str:  # noqa: ANN401
        """Returns an expression that builds an equal value."""
        kind = type(value)
        if kind is float and not math.isfinite(value):
            return f"float('{value}')"
        if value is None or kind in (bool, int, float, str, bytes, range):
            return repr(value)
        if kind is list:
            return f"[{', '.join(map(self._expression, value))}]"
        if kind is tuple:
            return f"({''.join(self._expression(item) + ', ' for item in value)})"
        if kind in (set, frozenset):
            return f"{kind.__name__}([{', '.join(sorted(map(self._expression, value)))}])"
        if kind is dict:
            pairs = (f"{self._expression(k)}: {self._expression(v)}" for k, v in value.items())
            return f"{{{', '.join(pairs)}}}"
        if kind is functools.partial:
            return self._call(kind, value.func, *value.args, **value.keywords)
        if hasattr(value, "cache_parameters"):
            cache = self._call(functools.lru_cache, **value.cache_parameters())
            return f"{cache}({self._expression(value.__wrapped__)})"
        if kind is np.vectorize:
            settings = {key: getattr(value, key) for key in ("otypes", "excluded", "signature")}
            return self._call(kind, value.pyfunc, **settings)
        return self._call(pickle.loads, _Pickler.dumps(value, self._own_modules))

    def _call(self, function: object, /, *arguments: object, **keywords: object) -> str:
        written = [*map(self._expression, arguments)]
        written += [f"{key}={self._expression(value)}" for key, value in keywords.items()]
        return f"{self._expression(function)}({', '.join(written)})"

    def _importable(self, value: object) -> tuple[str, str] | None:
        """Finds a library's function, class or callable object: its module and its name there."""
        if not callable(value):
            return None
        owner = type(value.__self__) if hasattr(value, "__self__") else value
        for home in (getattr(value, "__module__", None), getattr(owner, "__module__", None)):
            if not isinstance(home, str) or home in self._own_modules:
                continue
            parts = home.split(".")
            for module in (".".join(parts[: end + 1]) for end in range(len(parts))):
                members = getattr(sys.modules.get(module), "__dict__", {})
                if names := [name for name, member in members.items() if member is value]:
                    return module, min(names)
        return None


class _Pickler(pickle.Pickler):
    """Pickles data such as arrays and frames, and refuses what another process could not load."""

    own_modules: set[str | None]

    @classmethod
    def dumps(cls, value: object, own_modules: set[str | None]) -> bytes:
        stream = io.BytesIO()
        pickler = cls(stream, protocol=4)
        pickler.own_modules = own_modules
        pickler.fast = True  # Equal values give equal bytes, whichever of their parts are shared.
        try:
            pickler.dump(value)
        except (pickle.PicklingError, TypeError, AttributeError, ValueError) as cause:
            raise CannotCopyError(f"it cannot be copied ({cause})") from None
        return stream.getvalue()

    def reducer_override(self, value: object) -> Any:  # noqa: ANN401
        if value is getattr(np.random.normal, "__self__", None):
            # NumPy's own generator, as SciPy's distributions hold it, stays the script's own.
            return pkgutil.resolve_name, ("numpy.random:normal.__self__",)
        if isinstance(value, RANDOM_SOURCES):
            raise CannotCopyError(
                "it is a random generator, whose draws would depend on how the work is divided; "
                "call the functions of np.random, or give the method a parameter named seed"
            )
        if type(value) is object:
            raise CannotCopyError("it holds a bare object(), and a copy would be another one")
        is_code = inspect.isclass(value) or inspect.isfunction(value)
        if is_code and value.__module__ in self.own_modules:
            raise CannotCopyError(
                f"it needs {getattr(value, '__name__', value)}, and only functions and plain "
                "values can be copied from a notebook; move that to a module, and import it"
            )
        return NotImplemented
