"""Why each step is right, with the place in the paper that proves it."""

from typing import NamedTuple

from korient.engine.problem import Mode
from korient.engine.step import RETURNS, Kind, Procedure, Step


class Reason(NamedTuple):
    """Why a step is right, and where the paper says so."""

    text: str
    source: str


_NASH_WILLIAMS = Reason(
    "A graph has a k-arc-connected orientation exactly when every cut has at least 2k edges: "
    "k to go out, and k to come back.",
    "Nash-Williams, Section 1",
)
_FIRST_ALPHA = Reason(
    "Finding one α-orientation is a flow problem. It fails only if α does not add up to the "
    "number of edges, or some set spans more edges than its α allows.",
    "Section 4",
)
_THREE_WAYS = Reason(
    "In any other sequence the outdegree of v is lower, higher or the same. The three calls "
    "cover these cases, so no sequence is missed or met twice.",
    "Lemma 12",
)
_ONE_AT_A_TIME = Reason(
    "Each flip moves the outdegree of v by one, and every value on the way gets its own call. "
    "No flip ends at a fixed vertex, so those keep their outdegrees.",
    "Lemma 12",
)
_TWO_WAYS = Reason(
    "Every orientation either keeps the current arc or turns it. The two calls cover these cases, "
    "so no orientation is missed or met twice.",
    "Lemma 5",
)
_CYCLES_KEEP = Reason(
    "A directed cycle enters every set of vertices as often as it leaves. Reversing it changes "
    "no outdegree and no cut, so D stays as connected as it was.",
    "Lemmas 4 and 7",
)
_OWN_COPY = Reason(
    "The calls below worked on D′. Their caller still holds D, so the reversed arcs turn back.",
    "Backtracking, Section 1",
)

_BOTH_DIRECTIONS = Reason(
    "Every orientation has the edge one way or the other. A call is made only if it has an "
    "output, so the delay is at most 2m tests.",
    "Proposition 3",
)
_EXCHANGE = Reason(
    "A jump y⇢x stands for a flippable pair (x, y): room to move an outdegree. Along a shortest "
    "path of free arcs and jumps, no set is left by fewer than k arcs.",
    "Theorem 2, after Frank",
)

_REASONS = {
    **dict.fromkeys(
        [Kind.PICK_VERTEX, Kind.TRY_LOWER, Kind.TRY_HIGHER, Kind.KEEP_VERTEX], _THREE_WAYS
    ),
    **dict.fromkeys([Kind.TRY_AGAIN, Kind.FIX_VERTEX], _ONE_AT_A_TIME),
    **dict.fromkeys([Kind.PICK_ARC, Kind.KEEP_ARC, Kind.FIX_ARC], _TWO_WAYS),
    **dict.fromkeys([Kind.CYCLE, Kind.REVERSE], _CYCLES_KEEP),
    **dict.fromkeys(RETURNS, _OWN_COPY),
    **dict.fromkeys([Kind.PICK_EDGE, Kind.DIRECT_EDGE], _BOTH_DIRECTIONS),
    **dict.fromkeys([Kind.EXCHANGE, Kind.EXCHANGED], _EXCHANGE),
    Kind.WITNESSED: Reason(
        "The witness D is a k-arc-connected orientation that agrees with F. It answers one of "
        "the two questions for free.",
        "Section 3",
    ),
    Kind.NO_EXTENSION: Reason(
        "An extension with the edge turned would differ from the witness by a path of free arcs "
        "and jumps back to its tail. There is none, so the branch is empty.",
        "Theorem 2, after Frank",
    ),
    Kind.SEQUENCE: Reason(
        "Orientations with equal outdegrees differ by directed cycles, which change no cut. "
        "So all that have this sequence are k-arc-connected.",
        "Lemma 7",
    ),
    Kind.NOT_FLIPPABLE: Reason(
        "Reversing a path that starts in the set and ends outside takes one leaving arc away. "
        "The set has only k, so D would no longer be k-arc-connected.",
        "Observation 1, Theorem 1",
    ),
    Kind.FLIPPABLE: Reason(
        "With k + 1 arc-disjoint paths, every set that parts the pair can spare a leaving arc. "
        "They are found by k + 1 reversals on a copy of D.",
        "Lemmas 8 and 9",
    ),
    Kind.PATH: Reason(
        "If one path between the pair can be flipped, all can. A shortest one is taken.",
        "Lemma 8",
    ),
    Kind.FLIP: Reason(
        "Reversing a path lowers the outdegree of its start and raises that of its end. "
        "Every vertex in between loses one arc out and gains another.",
        "Observation 1",
    ),
    Kind.NO_CYCLE: Reason(
        "An orientation with the same outdegrees and this arc turned would differ from D by a "
        "cycle of free arcs through it. There is none, so the branch is empty.",
        "Lemmas 4 and 5",
    ),
    Kind.OUTPUT: Reason(
        "The ways to any two outputs fork somewhere, and there one thing is fixed in two different "
        "ways. So no output comes twice.",
        "Lemmas 5 and 12",
    ),
}

_WHOLE_RUN = {
    Mode.EXTENSION: Reason(
        "Each edge is tried both ways, and a way is followed only if it extends to a "
        "k-arc-connected orientation. The delay is polynomial.",
        "Proposition 3",
    ),
    Mode.ALPHA: Reason(
        "Cycle reversals lead from any α-orientation to any other. The search finds each once, "
        "with delay O(m²).",
        "Theorem 6",
    ),
    Mode.SEQUENCES: Reason(
        "Path flips lead from any k-arc-connected sequence to any other. The search finds each "
        "once, with delay O(knm²).",
        "Theorem 13",
    ),
    Mode.ORIENTATIONS: Reason(
        "Path flips reach every outdegree sequence, and cycle reversals every orientation that "
        "has it. The delay is O(knm²).",
        "Theorem 15",
    ),
}


def reason(mode: Mode, step: Step) -> Reason:
    if step.kind in (Kind.START, Kind.IMPOSSIBLE):
        return _FIRST_ALPHA if mode is Mode.ALPHA else _NASH_WILLIAMS
    if step.kind in (Kind.BEGIN, Kind.DONE):
        return _WHOLE_RUN[mode]
    if step.kind is Kind.NO_FLIP:
        lowering = step.procedure is Procedure.REVERSE_MINUS
        return Reason(
            f"If some sequence that agrees on F gave v a {'lower' if lowering else 'higher'} "
            "outdegree, a free vertex would form a flippable pair with v. None does.",
            "Lemma 11" if lowering else "Lemma 10",
        )
    return _REASONS[step.kind]
