"""Exporting to a path, as the command line and Python do."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from uuid import uuid4

from korient.drawing.layout.arranging import placed
from korient.engine.counting.census import Census
from korient.engine.listing.selection import Selection, first_selected, selected
from korient.engine.locating import locate
from korient.engine.run import Run, start_run
from korient.engine.slow import Budget, Slow, finish
from korient.engine.stops import Pace
from korient.engine.walker import Position
from korient.engine.windows import window_at
from korient.errors import BeyondTheEndError, KorientError
from korient.exports.exporter import NONE_PASSES, make
from korient.exports.job import ExportJob
from korient.exports.request import ExportRequest, Subject
from korient.formats.bookmarks import Bookmark

OUTPUTS_IN_A_CHART = 1_000


def export_to(path: Path, produce: Callable[[], bytes]) -> None:
    """A missing folder is reported before the work, and not after it."""
    if not path.parent.is_dir():
        raise KorientError(f"Cannot write {path}: there is no folder {path.parent}.")
    save(produce(), path)


def to_bytes(
    bookmark: Bookmark,
    request: ExportRequest,
    index: int | Sequence[int] | None = None,
    watch: Callable[[int], object] | None = None,
    budget: Budget | None = None,
    run: Run | None = None,
) -> bytes:
    """With no index and no position, a step is orientation 1, and most else starts at the start."""
    numbers = [index] if isinstance(index, int) else list(index or ())
    if min(numbers, default=1) < 1:
        raise KorientError("Orientations are numbered from 1.")
    run, budget = run or finish(start_run(bookmark.problem)), budget or Budget()
    census, index = Census(run.problem), numbers[0] if numbers else None
    if request.selection and request.subject is Subject.STEP:
        places = budget.finish(_selected_positions(run, request.selection, numbers or [1]))
        request = replace(request, panels=places if places[1:] else ())
        bookmark, index, numbers = bookmark._replace(position=places[0]), None, []
    elif request.selection and numbers:
        raise KorientError("With classes or filters, only a figure takes an index.")
    if numbers[1:]:
        # The request refuses too many, or the wrong format, before any is looked for.
        request = replace(request, panels=((),) * len(numbers))
        panels = (budget.finish(census.find(run.start, number)).position for number in numbers)
        request = replace(request, panels=tuple(panels))
    if request.subject is Subject.STEP and not (bookmark.position or run.root.obstacle):
        index = index or 1
    if index is not None and request.subject is Subject.LIST and request.limit is None:
        request = replace(request, limit=1)
    if index is None and not (bookmark.position or run.root.obstacle):
        bookmark = bookmark._replace(position=finish(_usual_step(request.subject, run)))
    if index is not None:
        found = budget.finish(census.find(run.start, index))
        bookmark = bookmark._replace(position=found.position)
    else:
        run.start.go_to(bookmark.position)
    bookmark = bookmark._replace(diagram=placed(bookmark.diagram))
    return finish(make(ExportJob(bookmark, request, number=index), run), watch)


def _selected_positions(
    run: Run, selection: Selection, numbers: list[int]
) -> Slow[tuple[Position, ...]]:
    found = yield from first_selected(selected(run.problem, run.root, selection), max(numbers))
    if not found:
        raise KorientError(NONE_PASSES)
    if len(found) < max(numbers):
        raise BeyondTheEndError(max(numbers), len(found))
    return tuple(
        finish(locate(run.problem.graph, run.start, found[number - 1].D)).position
        for number in numbers
    )


def _usual_step(subject: Subject, run: Run) -> Slow[Position]:
    """At the start a map is still blank, and no work has been done."""
    end = run.start.at(-1).position
    if subject is not Subject.WORK:
        return end if subject is Subject.MAP else ()
    window = yield from window_at(run.start, Pace.OUTPUT, OUTPUTS_IN_A_CHART, 0)
    return window.stops[-1].position


def save(content: bytes, path: Path) -> None:
    """All or nothing: the file is written beside its place, and then moved there."""
    path = path.resolve()
    draft = path.with_name(f".{uuid4().hex}.part")
    try:
        draft.write_bytes(content)
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)
    except OSError as error:
        raise KorientError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        if os.path.lexists(draft):
            draft.unlink()
