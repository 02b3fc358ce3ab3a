"""Python, Sage, numpy and MATLAB literals as plain values. None is run."""

import ast
import re
import warnings
from typing import Any, NamedTuple

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.nesting import check_brackets, check_python
from korient.limits import check_tokens

_START = re.compile(r"(?:\s*+#[^\n]*+)*+\s*+(?:sage: |>>> )?(?:\w++ *:?= *)?([\w.]*+\(|[\[{])")
_SCALAR = r"(?:-?[\d.]++(?:e[-+]?\d++)?|True|False|'[^'\n]*+')"
_NUMPY = re.compile(rf"\[\[\s*+{_SCALAR}(?:[][\s]++{_SCALAR})++[]\s]++")
_MATLAB = re.compile(r"\[[\d\s,.]++(?:;[\d\s,.]++)++\]")
_WRAPPERS = re.compile(r"u?int\d*|float\d*|str_|frozenset|set|tuple|list|Integer")
MOST_VALUES = 60_000


class Braces(tuple[Any, ...]):
    """Values between braces. A set in mathematics, and a list in Mathematica."""

    __slots__ = ()


class Literal(NamedTuple):
    """A value that was read, and what its notation said about it."""

    value: Any
    directed: bool
    is_printed_array: bool


def is_literal(text: str) -> bool:
    closed = text.rstrip(" \n\t,;").endswith((")", "]", "}")) or text.lstrip()[:2] in ("[(", "[[")
    return closed and bool(_START.match(text))


def parse(text: str, builder: Builder) -> Literal:
    check_brackets(text)
    check_tokens(len(text) // 10 + text.count(","), 2 * MOST_VALUES)
    check_tokens(text.count(","), MOST_VALUES)
    start = found.start(1) if (found := _START.match(text)) else 0
    source = text[start:].rstrip(" \n\t;")
    if is_printed := bool(_NUMPY.fullmatch(source) or _MATLAB.fullmatch(source)):
        source = _with_commas(source)
    # One pair to a line, with no commas between, is a list too.
    source = re.sub(r"(?<=[)}])(?=\s*+[({])|(?<=\])(?=\s*+\[)", ",", source)
    check_python(source)
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse("(" + "\n" * text.count("\n", 0, start) + source + "\n)", mode="eval")
    except SyntaxError as error:
        builder.at_line(min(error.lineno or 1, text.rstrip().count("\n") + 1))
        raise KorientError(f"This is not a Python literal: {error.msg.rstrip('?')}.") from None
    except (ValueError, RecursionError, MemoryError):
        raise KorientError("This is not a Python literal.") from None
    node, directed = tree.body, False
    while isinstance(node, ast.Call) and node.args:
        directed |= "DiGraph" in _called(node)
        node = node.args[0] if len(node.args) == 1 else ast.List(node.args, lineno=node.lineno)
    value = _value(node, builder)
    builder.line = text.count("\n") + 2
    return Literal(value, directed, is_printed)


def _with_commas(source: str) -> str:
    source = f"[{source.replace(';', '],[')}]" if _MATLAB.fullmatch(source) else source
    check_tokens(len(source.split()), MOST_VALUES)
    return re.sub(rf"({_SCALAR}),?", r"\1,", source)


def _called(call: ast.Call) -> str:
    return str(getattr(call.func, "id", getattr(call.func, "attr", "")))


def _value(node: ast.expr, builder: Builder) -> Any:
    match node:
        case ast.Constant(value) if not isinstance(value, int) or value.bit_length() < 300:
            if value is not ...:
                return value
        case ast.Name(name):
            return name
        case ast.UnaryOp(ast.USub(), ast.Constant(int() | float()) as operand):
            return -_value(operand, builder)
        case ast.Call(args=[inner]) if _WRAPPERS.fullmatch(_called(node)):
            return _value(inner, builder)
        case ast.List(items):
            return [_value(item, builder) for item in items]
        case ast.Tuple(items):
            return tuple(_value(item, builder) for item in items)
        case ast.Set(items):
            return Braces(_value(item, builder) for item in items)
        case ast.Dict(keys, values) if all(keys):
            names = [str(_value(key, builder)) for key in keys if key]
            if len(set(names)) == len(names):
                return dict(zip(names, (_value(value, builder) for value in values), strict=True))
    builder.at_line(node.lineno)
    raise KorientError("Expected names, numbers, lists, and dicts whose keys differ.")
