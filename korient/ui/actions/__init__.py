"""What a visitor can do. The page names an action in `data-action`, and sends a value with it."""

from korient.errors import KorientError
from korient.ui.actions import (
    choosing,
    course,
    editing,
    exporting,
    loading,
    moving,
    overview,
    pacing,
    picking,
    predicting,
    viewing,
)
from korient.ui.activities import aside, experiment
from korient.ui.state import Actions, State

LONGEST_VALUE = 20_000
_CHECK_THEIR_OWN_SIZE = {"upload", "link", "show-link", "recall", "overhear", "typing", "text"}

ACTIONS: Actions = {
    **aside.ACTIONS,
    **choosing.ACTIONS,
    **editing.ACTIONS,
    **exporting.ACTIONS,
    **course.ACTIONS,
    **experiment.ACTIONS,
    **picking.ACTIONS,
    **predicting.ACTIONS,
    **loading.ACTIONS,
    **moving.ACTIONS,
    **overview.ACTIONS,
    **pacing.ACTIONS,
    **viewing.ACTIONS,
}


async def perform(state: State, action: str, value: object) -> None:
    if action not in _CHECK_THEIR_OWN_SIZE and len(str(value)) > LONGEST_VALUE:
        raise KorientError(f"That is too long: a field takes up to {LONGEST_VALUE:,} characters.")
    if pending := ACTIONS[action](state, value):
        await pending
