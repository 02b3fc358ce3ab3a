"""The bar of the whole run, which shows where the cursor is and takes it anywhere."""

from korient.assets import render
from korient.engine.problem import Mode
from korient.teaching.explaining.narration import output_noun
from korient.ui.navigator import Navigator
from korient.ui.state import State
from korient.views.map.pages import sequence_around
from korient.views.run_bar import MOST_SEQUENCES, pieces_of


def regions(state: State) -> dict[str, str]:
    navigator, counts = state.navigator, state.navigator.counts
    total, number = counts.total(), navigator.number
    if not (total.exact and total.outputs) or counts.can_number() is False:
        return {"bar": render("panes/run_bar.html", pieces=[], why=_why_not(state))}
    sequence, sequences, ordinal, inner = sequence_around(navigator.cursor), None, None, None
    if state.problem.mode is Mode.ORIENTATIONS:
        sequences = counts.sequences_in([navigator.run.root])
    if sequence and (before := counts.sequences_before(sequence)) is not None:
        ordinal = before + 1
    # Where a piece holds many sequences, the current one gets a bar of its own.
    if (
        sequence
        and sequence.step.child
        and number is not None
        and ((sequences or 0) > MOST_SEQUENCES or not counts.has_few_sequences)
    ):
        size, skipped = counts.size_of(sequence.step.child), counts.outputs_up_to(sequence)
        inner = size and skipped is not None and (skipped, size.outputs)
    html = render(
        "panes/run_bar.html",
        pieces=pieces_of(counts),
        total=total.outputs,
        number=number or 0,
        current=_current_output(navigator),
        noun=output_noun(state.problem),
        sequences=sequences,
        ordinal=ordinal,
        inner=inner,
    )
    return {"bar": html}


def _current_output(navigator: Navigator) -> int:
    """The latest, if it came from the current call, and else the next. 0 outside the tree."""
    call = navigator.cursor.position[:-1]
    if not call:
        return 0
    has_output = any(latest.position[: len(call)] == call for latest in navigator.recent[:1])
    return (navigator.number or 0) + (not has_output)


def _why_not(state: State) -> str:
    if state.navigator.run.root.obstacle:
        return "The run has no outputs."
    if state.navigator.counts.can_number() is False:
        return "The outputs are counted, but too many to number."
    return "The bar needs the total, which " + (
        "is being counted."
        if state.navigator.counts.background.is_open("total")
        else "is too hard to count."
    )
