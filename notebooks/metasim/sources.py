"""Reads a function's definition, and finds what it uses from outside itself."""

import ast
import builtins
import dis
import linecache
from collections.abc import Iterator, Mapping
from types import CodeType, FunctionType, ModuleType

Definition = ast.FunctionDef | ast.Lambda

# A script may run in another Python than the one that wrote it, as on a cluster.
OLDEST_PYTHON = (3, 11)


class CannotCopyError(Exception):
    """Something that a method uses cannot be written into a script. The message says why."""


def definition(function: FunctionType) -> Definition:
    """Returns the function's `def` or `lambda`, without decorators and annotations."""
    code = function.__code__
    source = "".join(linecache.getlines(code.co_filename, function.__globals__))
    try:
        candidates = [node for node in ast.walk(ast.parse(source)) if _starts_as(node, code)]
    except SyntaxError:
        candidates = []
    if len(candidates) > 1:
        candidates = [node for node in candidates if _has_the_body_of(node, code)]
    if len(candidates) != 1:
        raise CannotCopyError(
            "Python does not have its source; define it with def, in a notebook or a file"
        )
    node = candidates[0]
    assert isinstance(node, Definition)
    if isinstance(node, ast.FunctionDef):
        node.decorator_list, node.returns = [], None
        getattr(node, "type_params", []).clear()
    for argument in ast.walk(node.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    return node


def _starts_as(node: ast.AST, code: CodeType) -> bool:
    if isinstance(node, ast.FunctionDef):
        first_line = min([node.lineno, *(decorator.lineno for decorator in node.decorator_list)])
        return (node.name, first_line) == (code.co_name, code.co_firstlineno)
    is_lambda = isinstance(node, ast.Lambda) and code.co_name == "<lambda>"
    return is_lambda and getattr(node, "lineno", None) == code.co_firstlineno


def _has_the_body_of(node: ast.AST, code: CodeType) -> bool:
    """Tells lambdas on one line apart: one of the instructions spans the whole body."""
    if not isinstance(node, ast.Lambda):
        return False
    body = node.body
    return (
        body.lineno,
        body.end_lineno,
        body.col_offset,
        body.end_col_offset,
    ) in code.co_positions()


def outside_values(function: FunctionType) -> dict[str, object]:
    """Returns the global and enclosed variables that the function reads, by their names."""
    values: dict[str, object] = {}
    assigned = set(_global_names(function.__code__, "STORE_GLOBAL"))
    for name in _global_names(function.__code__, "LOAD_GLOBAL"):
        if name in function.__globals__:
            values[name] = function.__globals__[name]
        elif not hasattr(builtins, name) and name not in assigned:
            raise CannotCopyError(f"it uses {name}, which is not defined")
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        try:
            values[name] = cell.cell_contents
        except ValueError:
            raise CannotCopyError(f"it uses {name}, which is not defined") from None
    return dict(sorted(values.items()))


def _global_names(code: CodeType, operation: str) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname == operation)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _global_names(constant, operation)


def submodules(node: Definition, values: Mapping[str, object]) -> set[str]:
    """Returns the modules that the function reaches through others, as in scipy.stats.norm."""

    def module(expression: ast.expr) -> ModuleType | None:
        value = None
        if isinstance(expression, ast.Name):
            value = values.get(expression.id)
        elif isinstance(expression, ast.Attribute) and (parent := module(expression.value)):
            value = getattr(parent, expression.attr, None)
        return value if isinstance(value, ModuleType) else None

    reached = (module(part) for part in ast.walk(node) if isinstance(part, ast.Attribute))
    return {found.__name__ for found in reached if found}


def rename(node: Definition, new_names: Mapping[str, str]) -> None:
    """Changes the outside variables to the script's global variables of these names."""
    for part in list(ast.walk(node)):
        if isinstance(part, ast.Name):
            part.id = new_names.get(part.id, part.id)
        elif isinstance(part, ast.arg):
            part.arg = new_names.get(part.arg, part.arg)
        elif isinstance(part, ast.Nonlocal) and new_names.keys() & set(part.names):
            raise CannotCopyError("it keeps state between calls, in a nonlocal variable")
        elif isinstance(part, ast.Global):
            part.names = [new_names.get(name, name) for name in part.names]


def text(node: Definition) -> str:
    """Writes a definition so that the oldest Python that metasim supports can read it."""
    written = ast.unparse(_WithoutNestedQuotes().visit(node))
    try:
        ast.parse(written, feature_version=OLDEST_PYTHON)
    except SyntaxError as cause:
        raise CannotCopyError(f"Python 3.11 could not read it: {cause.msg}") from None
    return written


class _WithoutNestedQuotes(ast.NodeTransformer):
    """Writes f"{d['a']}" as '{}'.format(d['a']). From 3.12, Python would write f'{d['a']}'."""

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.expr:
        fields = [part for part in ast.walk(node) if isinstance(part, ast.FormattedValue)]
        has_quotes = any(
            isinstance(part, ast.JoinedStr)
            or (isinstance(part, ast.Constant) and isinstance(part.value, str | bytes))
            for field in fields
            for part in ast.walk(field.value)
        )
        return self._as_call(node) if has_quotes else node

    def _as_call(self, node: ast.JoinedStr) -> ast.expr:
        template, arguments = "", []
        for part in node.values:
            if isinstance(part, ast.FormattedValue):
                template += "{" + (f"!{chr(part.conversion)}" if part.conversion > 0 else "")
                template += ":{}}" if part.format_spec else "}"
                arguments += [self.visit(each) for each in (part.value, part.format_spec) if each]
            elif isinstance(part, ast.Constant):
                template += str(part.value).replace("{", "{{").replace("}", "}}")
        return ast.Call(ast.Attribute(ast.Constant(template), "format"), arguments, [])
