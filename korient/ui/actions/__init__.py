"""What a visitor can do. The page names an action in `data-action`, and sends a value with it."""

from korient.ui.actions import (
    choosing,
    drawing,
    exporting,
    learning,
    loading,
    moving,
    pacing,
    viewing,
)
from korient.ui.state import Actions

ACTIONS: Actions = {
    **choosing.ACTIONS,
    **drawing.ACTIONS,
    **exporting.ACTIONS,
    **learning.ACTIONS,
    **loading.ACTIONS,
    **moving.ACTIONS,
    **pacing.ACTIONS,
    **viewing.ACTIONS,
}
