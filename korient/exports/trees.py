"""The backtrack tree as a figure."""

from functools import cache

from korient.drawing.picture import Label, Picture
from korient.drawing.tree_nodes import Folds, Form, Node, TreeBuilder
from korient.drawing.tree_picture import Size, TreePainter
from korient.engine.counting.sizes import Sizes
from korient.engine.run import Run
from korient.engine.step import Call
from korient.engine.walker import Cursor, Position
from korient.engine.work import Budget
from korient.errors import BudgetError, KorientError
from korient.exports.compose import Sheet, rectangle

COUNTING_SECONDS = 10
"""For a whole export. Subtrees that are not counted by then say "at least"."""
TITLE_WIDTH = 140


class Trees:
    def __init__(self, run: Run) -> None:
        self.run = run
        self._sizes, self._budget = Sizes(run.problem), Budget(COUNTING_SECONDS)
        self.numbers: dict[Cursor, int] = {}
        self._size_of = cache(self._count)

    def number_at(self, cursor: Cursor) -> int | None:
        """How many outputs lie at or before `cursor`."""
        if cursor in self.numbers:
            return self.numbers[cursor]
        try:
            return self._budget.finish(self._sizes.outputs_up_to(cursor))
        except BudgetError:
            return None

    def as_shown(self, cursor: Cursor, folds: Folds) -> Sheet:
        painter = TreePainter(self.run, self._size_of, {}, toggles=False)
        return _with_bands(painter.around(cursor, folds))

    def below(self, top: Cursor | None, most_leaves: int) -> Sheet:
        """The subtree of the call made at `top`; with None, the whole tree."""
        if self.run.root.obstacle:
            raise KorientError("There is nothing to list, and so no tree.")
        top = top or self.run.start.at(1)
        root = TreeBuilder(self.run, top, Folds()).spread(top, most_leaves)
        painter = TreePainter(self.run, self._size_of, self._numbers(root, top), toggles=False)
        return _with_bands(painter.paint(root))

    def _count(self, call: Call) -> Size:
        try:
            return Size(self._budget.finish(self._sizes.of(call)))
        except BudgetError as error:
            return Size(max(1, error.at_least), exact=False)

    def _numbers(self, root: Node, top: Cursor) -> dict[Position, int]:
        numbers: dict[Position, int] = {}
        if (number := self.number_at(top)) is None:
            return numbers
        for node in root.walk():
            if node.call and node.form in (Form.OUTPUT, Form.FOLDED):
                if not (size := self._size_of(node.call)).exact:
                    break
                numbers[node.path] = number = number + size.outputs
        return numbers


def _with_bands(picture: Picture) -> Sheet:
    """On the page a band has no ends. Here it gets some, and room for its title."""
    inner, bands = picture.bounds(10), picture.bands
    box = inner._replace(left=inner.left - TITLE_WIDTH * bool(bands))
    for band in bands:
        top = box.top if band is bands[0] else band.top
        stripe = box._replace(top=top, bottom=box.bottom if band is bands[-1] else band.bottom)
        picture.washes.insert(0, rectangle(f"band {band.colour}", f"{band.colour} band", stripe))
        at = complex(box.left + 8, top + 14)
        title = Label(
            f"title {band.colour}", f"{band.colour} title", at, band.title, from_left=True
        )
        picture.labels.append(title)
    return Sheet(picture, box)
