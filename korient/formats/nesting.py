"""Checks on text before a recursive parser of the standard library sees it.

In a browser the stack is small, and running out of it ends Python for good.
"""

import re
from itertools import accumulate, islice

from korient.errors import KorientError, LimitError
from korient.limits import MOST_TOKENS, check_nesting, check_tokens

DEEPEST_TOML = 12
"""For brackets, and for the parts of a dotted key. tomllib is quadratic in the second."""
MOST_TOML_SIGNS = 40_000
DEEPEST_EXPRESSION = 150
"""In tokens, since `--1` and `a.b.c` nest with no brackets."""

_DOUBLE_QUOTED = r'"(?:[^"\\\n]|\\.)*+"?'
_LONG_DOUBLE_QUOTED = r'"""(?:[^"\\]|\\.|"(?!""))*+'
_TOML_TEXT = re.compile(
    rf"""{_LONG_DOUBLE_QUOTED}"{{0,5}}|'''(?:[^']|'(?!''))*+'{{0,5}}"""
    rf"|{_DOUBLE_QUOTED}|'[^'\n]*+'?|#[^\n]*+",
    re.S,
)
_PYTHON_STRING = f'{_LONG_DOUBLE_QUOTED}"{{0,3}}|{_DOUBLE_QUOTED}'
_PYTHON_TOKEN = re.compile(
    rf"""#[^\n]*+|{_PYTHON_STRING}|{_PYTHON_STRING.replace('"', "'")}|(\w++|\S)""", re.S
)
_HOLDS_CODE = re.compile(r"""lambda\b|r?[ft]r?['"]""", re.I)
_STEPS = dict.fromkeys("[({", 1) | dict.fromkeys("])}", -1)


def check_brackets(text: str, most: int = MOST_TOKENS) -> None:
    """For JSON."""
    check_tokens(text.count('"'), 2 * most)
    brackets = re.compile(r"[][(){}]").finditer(re.sub(_DOUBLE_QUOTED, "", text))
    first = [found[0] for found in islice(brackets, most + 1)]
    check_nesting(_depth(first))
    check_tokens(len(first), most)


def check_toml(text: str) -> None:
    bare = _TOML_TEXT.sub("x", text)
    has_long_key = re.search(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{DEEPEST_TOML}}}", bare)
    if has_long_key or _depth(re.findall(r"[][{}]", bare)) > DEEPEST_TOML:
        raise LimitError(f"The lesson is nested deeper than the limit of {DEEPEST_TOML} levels.")
    if sum(map(bare.count, ".=[{")) > MOST_TOML_SIGNS:
        raise LimitError(f"The lesson has more than the limit of {MOST_TOML_SIGNS:,} entries.")


def check_python(text: str) -> None:
    depth, starts, deepest = 0, [0], [0]
    for found in _PYTHON_TOKEN.finditer(text):
        if found[1] == ",":
            deepest[-1], depth = max(deepest[-1], depth), starts[-1]
        elif _STEPS.get(found[1]) == 1:
            depth += 1
            starts.append(depth)
            deepest.append(depth)
            check_nesting(len(starts) - 1)
        elif found[1] in _STEPS and starts[1:]:
            depth = max(depth, deepest.pop(), starts.pop())
        elif found[1]:
            depth += 1
            if depth > DEEPEST_EXPRESSION or _HOLDS_CODE.match(text, found.start()):
                raise KorientError("This is not a Python literal.")


def _depth(brackets: list[str]) -> int:
    return max(accumulate(map(_STEPS.__getitem__, brackets)), default=0)
