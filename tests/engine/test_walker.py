import gc
import sys
from itertools import islice, pairwise

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from runs import cursors_of, listed, start_of

from korient import KorientError
from korient.engine.problem import Mode, Problem
from korient.engine.walker import Cursor, walk
from korient.gallery import families
from korient.gallery.named import GALLERY

problems = st.builds(
    Problem,
    oracle.multigraphs(4, 7),
    st.integers(0, 3),
    st.sampled_from([Mode.ORIENTATIONS, Mode.SEQUENCES]),
)


def seen(cursors):
    return [(cursor.position, cursor.step) for cursor in cursors]


@given(problems)
def test_back_undoes_forward(problem):
    cursors = cursors_of(problem)
    assert seen(walk(cursors[-1], backward=True)) == seen(reversed(cursors))


@given(problems, st.data())
def test_resuming_gives_the_same_remainder(problem, data):
    cursors = cursors_of(problem)
    index = data.draw(st.integers(0, len(cursors) - 1))
    resumed = start_of(problem).go_to(cursors[index].position)
    assert seen(walk(resumed)) == seen(cursors[index:])


@given(problems)
def test_positions_sort_in_the_order_of_the_run(problem):
    assert all(a.position < b.position for a, b in pairwise(cursors_of(problem)))


def test_over_and_out_stop_at_the_first_step_that_is_shallow_enough():
    cursors = cursors_of(Problem(GALLERY["k4"].graph))
    positions = [cursor.position for cursor in cursors]
    for index, cursor in enumerate(cursors[2:-1], 2):
        depth, later = len(cursor.position), positions[index + 1 :]
        assert cursor.over().position == next(p for p in later if len(p) <= depth)
        assert cursor.out().position == next(p for p in later if len(p) < depth)


@pytest.mark.parametrize("position", [(9,), (-1,), (0, 0), (1, 99)])
def test_a_position_outside_the_tree_is_refused(position):
    with pytest.raises(KorientError, match="position"):
        start_of(Problem(GALLERY["k4"].graph)).go_to(position)


def test_a_tree_deeper_than_the_recursion_limit():
    m = sys.getrecursionlimit() + 200
    problem = Problem(families.cycle(m).graph, mode=Mode.ALPHA, alpha=(1,) * m)
    found = [cursor for cursor in walk(start_of(problem)) if cursor.at_output]
    assert [cursor.step.D for cursor in found] == listed(problem)
    assert [len(cursor.position) for cursor in found] == [m + 2, m + 2]
    assert start_of(problem).go_to(found[1].position).back().forward().step == found[1].step


def test_only_the_call_stack_stays_in_memory():
    def alive():
        gc.collect()
        return sum(type(thing) is Cursor for thing in gc.get_objects())

    before = alive()
    steps = walk(start_of(Problem(GALLERY["figure1"].graph)))
    cursor = next(islice(steps, 20_000, None))
    assert alive() - before <= len(cursor.position) + 1
