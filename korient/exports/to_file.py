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
from korient.engine.walker import Position
from korient.errors import BeyondTheEndError, KorientError
from korient.exports.job import ExportJob, make
from korient.exports.material import NONE_PASSES
from korient.exports.request import ExportRequest
from korient.exports.subjects import LIST, STEP
from korient.formats.bookmarks import Bookmark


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
    """`index` names one output or several, in place of the bookmark's step."""
    numbers = [index] if isinstance(index, int) else list(index or ())
    run, budget = run or finish(start_run(bookmark.problem)), budget or Budget()
    is_at_the_start = not (numbers or bookmark.position or run.root.obstacle)
    if request.subject is STEP and not numbers and (is_at_the_start or request.selection):
        numbers = [1]
    _check(numbers, request)
    positions = budget.finish(_positions(run, request.selection, numbers))
    if positions[1:]:
        request = replace(request, panels=positions)
    if positions and request.subject is LIST and request.limit is None:
        request = replace(request, limit=1)
    if positions or is_at_the_start:
        position = positions[0] if positions else finish(request.subject.usual_step(run))
        bookmark = bookmark._replace(position=position)
    run.start.go_to(bookmark.position)  # Refuses a wrong one before the layout is made.
    number = numbers[0] if numbers and not request.selection else None
    job = ExportJob(bookmark._replace(diagram=placed(bookmark.diagram)), request, number=number)
    return finish(make(job, run), watch)


def _check(numbers: list[int], request: ExportRequest) -> None:
    """Before any output is looked for."""
    if min(numbers, default=1) < 1:
        raise KorientError("Orientations are numbered from 1.")
    if numbers and request.selection and request.subject is not STEP:
        raise KorientError("With classes or filters, only a figure takes an index.")
    if numbers[1:]:
        replace(request, panels=((),) * len(numbers))  # Refuses too many, or the wrong format.


def _positions(run: Run, selection: Selection, numbers: list[int]) -> Slow[tuple[Position, ...]]:
    """Of the outputs with these numbers, among those that the selection keeps."""
    if not (selection and numbers):
        census, positions = Census(run.problem), []
        for number in numbers:
            positions.append((yield from census.find(run.start, number)).position)
        return tuple(positions)
    found = yield from first_selected(selected(run.problem, run.root, selection), max(numbers))
    if not found:
        raise KorientError(NONE_PASSES)
    if len(found) < max(numbers):
        raise BeyondTheEndError(max(numbers), len(found))
    return tuple(
        finish(locate(run.problem.graph, run.start, found[number - 1].D)).position
        for number in numbers
    )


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
