"""Short ways to run the engine."""

from itertools import islice

from korient.engine.algorithms.main import prepare
from korient.engine.listing.outputs import outputs
from korient.engine.slow import finish
from korient.engine.walker import Cursor, expander, walk


def root_of(problem):
    return finish(prepare(problem))


def start_of(problem):
    return Cursor.start(expander(problem), root_of(problem))


def cursors_of(problem, limit=None):
    return list(islice(walk(start_of(problem)), limit))


def listed(problem):
    return list(outputs(problem, root_of(problem)))


def first_of_kind(problem, kind):
    return next(cursor for cursor in walk(start_of(problem)) if cursor.step.kind == kind)


def settled(counts, draw):
    """What is drawn once every count has ended."""
    return finish(counts.background.settled(draw, deadline=float("inf")))
