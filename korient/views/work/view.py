"""The work between outputs as a tab."""

from typing import ClassVar

from korient.drawing.picture import LegendEntry, Picture, message
from korient.engine.background import Unfinished
from korient.engine.counting.run_counts import WHOLE_RUN_SECONDS, RunCounts
from korient.engine.run import Run
from korient.engine.slow import Slow, at_once
from korient.engine.stops import Pace
from korient.engine.walker import Cursor, Position
from korient.engine.windows import window_at
from korient.english import counted
from korient.errors import KorientError
from korient.views.view import NOTHING_TO_LIST, PATIENCE, Button, View, Viewpoint
from korient.views.work.log import WorkLog, compare, output_before
from korient.views.work.shapes import USUAL_HEIGHT, Series, comparison_chart, work_chart

OUTPUTS_IN_A_FIGURE = 1_000


class WorkView(View):
    """A bar for the searches before each output. Its choice is whether to compare algorithms."""

    name, subject = "work", ("work", "The work so far")
    legend = (
        LegendEntry("flip bar", "box", "searches for flips"),
        LegendEntry("cycle bar", "box", "searches about arcs"),
    )
    choices: bool = False
    _is_for_a_file = False

    def __init__(self, counts: RunCounts, annotated: bool = True) -> None:
        super().__init__(counts, annotated)
        self._log = WorkLog(self.run)

    def picture(self, at: Viewpoint) -> Slow[Picture]:
        width = at.room.width - 20
        height = USUAL_HEIGHT if self._is_for_a_file else max(USUAL_HEIGHT, at.room.height - 260)
        return at_once(
            self._comparison(width) if self.choices else self._chart(*at.latest, width, height)
        )

    def figure(self, at: Viewpoint, limit: int) -> Slow[Picture]:
        self._is_for_a_file = True
        latest = yield from output_before(at.cursor)
        if not (latest or self.choices):
            raise KorientError("No output comes before this step, so there is no work to chart.")
        return (yield from self.picture(at._replace(latest=(latest, at.number))))

    def buttons(self, at: Viewpoint) -> list[Button]:
        return [Button("Compare Algorithms 1 and 4", "compare", pressed=self.choices)]

    @staticmethod
    def usual_step(run: Run) -> Slow[Position]:
        """At the start no work has been done."""
        window = yield from window_at(run.start, Pace.OUTPUT, OUTPUTS_IN_A_FIGURE, 0)
        return window.stops[-1].position

    def toggle_comparison(self, _: object) -> None:
        self.choices = not self.choices

    clicks: ClassVar = {"compare": toggle_comparison}

    def _comparison(self, width: float) -> Picture:
        rows = self.counts.background.ask("compare", compare(self.run), WHOLE_RUN_SECONDS, PATIENCE)
        if isinstance(rows, Unfinished):
            return message("That takes too long on this graph." if rows.given_up else "Comparing…")
        return comparison_chart(rows, width) if rows[0].gaps else message(NOTHING_TO_LIST)

    def _chart(
        self, latest: Cursor | None, number: int | None, width: float, height: float
    ) -> Picture:
        if latest is None:
            words = "Step on to the first output, to see the work that it took."
            return message(NOTHING_TO_LIST if self.run.root.obstacle else words)
        background, key = self.counts.background, ("work", latest.step.D)
        gaps, wanted = self._log.gaps_up_to(latest.step.D)
        if wanted is not None:
            background.ask(key, self._log.measure(latest), WHOLE_RUN_SECONDS, PATIENCE / 4)
            gaps, wanted = self._log.gaps_up_to(latest.step.D)
        if not gaps:
            return message("Measuring…")
        outputs = counted(len(gaps), "output")
        which = f"first {outputs}" if len(gaps) == number else f"latest {outputs}"
        title = f"Searches before the {which if number != 1 else 'first output'}"
        if wanted is not None and background.is_open(key):
            title = f"Still measuring: {outputs} so far…"
        series = Series(title, gaps, number and number - len(gaps) + 1)
        return work_chart(self.run.problem, series, width, self.annotated, height)
