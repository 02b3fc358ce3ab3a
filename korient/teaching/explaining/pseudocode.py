"""The pseudocode on the page. `Step.line` counts these lines from 1."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import cycle

from korient.engine.problem import Mode
from korient.engine.step import Procedure
from korient.sentence import Sentence, Span

ALGORITHM = {Mode.EXTENSION: 1, Mode.ALPHA: 2, Mode.SEQUENCES: 3, Mode.ORIENTATIONS: 4}


@dataclass(frozen=True)
class Listing:
    """One procedure's pseudocode."""

    name: str
    parameters: str
    algorithm: int
    lines: tuple[str, ...]
    """Two leading spaces indent a line by one level."""

    @property
    def typeset_lines(self) -> list[tuple[bool, Sentence]]:
        """Each with whether it is indented."""
        return [(line.startswith(" "), typeset(line)) for line in self.lines]


def listings(mode: Mode) -> dict[Procedure, Listing]:
    """The procedures of the algorithm that runs in this mode, callers first."""
    if mode is Mode.ALPHA:
        return {
            Procedure.MAIN: _main(mode, "α", "an α-orientation", "EnOPODS"),
            Procedure.ENOPODS: _ENOPODS,
        }
    if mode is Mode.EXTENSION:
        return {
            Procedure.MAIN: _main(mode, "k", "a k-arc-connected orientation", "Enumerate"),
            Procedure.ENUMERATE: _ENUMERATE,
        }
    enods = mode.enods
    at_the_end = "output δ⁺(D)" if mode is Mode.SEQUENCES else "EnOPODS(D, ∅)"
    lines = (
        f"if F = V: {at_the_end}; return",
        "v ← first vertex not in F",
        "Reverse⁻(D, F, v)",
        "Reverse⁺(D, F, v)",
        f"{enods}(D, F + v)",
    )
    return {
        Procedure.MAIN: _main(mode, "k", "a k-arc-connected orientation", enods),
        Procedure.ENODS: Listing(enods, "D, F", ALGORITHM[mode], lines),
        Procedure.REVERSE_MINUS: _reverse("Reverse⁻", "v", "u", enods),
        Procedure.REVERSE_PLUS: _reverse("Reverse⁺", "u", "v", enods),
    } | ({Procedure.ENOPODS: _ENOPODS} if mode is Mode.ORIENTATIONS else {})


@cache
def typeset(code: str) -> Sentence:
    """With its variables and its keywords set apart.

    >>> [span.text for span in typeset("if D − F has a path P from v to u:") if span.role == "var"]
    ['D', 'F', 'P', 'v', 'u']
    """
    pieces = re.split(
        r"\b([ADFGPVekuvα]\b|a(?= =| reversed|\)|⁻))|\b(if|output|return|stop)\b", code.strip()
    )
    return Sentence(
        Span(text, role) for text, role in zip(pieces, cycle(["", "var", "keyword"])) if text
    )


def _main(mode: Mode, parameter: str, wanted: str, callee: str) -> Listing:
    lines = (f"if G has {wanted} D:", f"  {callee}(D, ∅)", "stop")
    return Listing("Main", f"G, {parameter}", ALGORITHM[mode], lines)


def _reverse(name: str, source: str, target: str, enods: str) -> Listing:
    lines = (
        f"if some u ∉ F has ({source}, {target}) flippable:",
        f"  P ← a path from {source} to {target}",
        "  D′ ← D with P reversed",
        f"  {name}(D′, F, v)",
        f"  {enods}(D′, F + v)",
    )
    return Listing(name, "D, F, v", 3, lines)


_ENOPODS = Listing(
    "EnOPODS",
    "D, F",
    2,
    (
        "if F = A: output D; return",
        "a = (u, v) ← first arc not in F",
        "EnOPODS(D, F + a)",
        "if D − F has a path P from v to u:",
        "  D′ ← D with P + a reversed",
        "  EnOPODS(D′, F + a⁻)",
    ),
)

_ENUMERATE = Listing(
    "Enumerate",
    "D, F",
    1,
    (
        "if every edge is in F: output F; return",
        "e = {u, v} ← first edge not in F",
        "if F + (u, v) extends to some D′:",
        "  Enumerate(D′, F + (u, v))",
        "if F + (v, u) extends to some D′:",
        "  Enumerate(D′, F + (v, u))",
    ),
)
