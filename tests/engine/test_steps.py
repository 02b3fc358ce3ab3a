"""Everything that a step shows is true."""

import itertools

import oracle
from hypothesis import given
from hypothesis import strategies as st
from runs import cursors_of

from korient.engine.problem import Mode, Problem
from korient.engine.step import Kind, Procedure
from korient.gallery.named import FIRST_GRAPH, GALLERY
from korient.teaching.explaining.call_stack import describe_stack
from korient.teaching.explaining.narration import narrate
from korient.teaching.explaining.pseudocode import listings
from korient.teaching.explaining.reasons import reason

problems = st.builds(Problem, oracle.multigraphs(), st.integers(0, 3))
sequence_problems = st.builds(
    Problem, oracle.multigraphs(6, 16), st.integers(0, 3), st.just(Mode.SEQUENCES)
)


def steps_of(problem, *kinds):
    steps = [cursor.step for cursor in cursors_of(problem, 1500)]
    return [step for step in steps if not kinds or step.kind in kinds]


def pair_of(step):
    return (step.v, step.u) if step.procedure is Procedure.REVERSE_MINUS else (step.u, step.v)


@given(problems)
def test_cycles_are_directed_cycles_of_free_arcs(problem):
    for step in steps_of(problem, Kind.CYCLE, Kind.REVERSE, Kind.UNDO_REVERSE):
        first, last = oracle.ends_of_walk(problem.graph, step.D, step.trail)
        assert first == last
        assert step.trail[0] == step.a == min(step.trail) == step.fixed_arcs


@given(problems)
def test_no_free_arc_leaves_the_set_that_blocks_a_cycle(problem):
    for step in steps_of(problem, Kind.NO_CYCLE):
        free = oracle.arcs_of(problem.graph, step.D)[step.fixed_arcs :]
        assert step.v in step.blocking and step.u not in step.blocking
        assert oracle.leaving(free, step.blocking) == 0


@given(sequence_problems)
def test_flips_keep_the_connectivity(problem):
    for step in steps_of(problem, Kind.FLIP):
        assert oracle.is_k_connected(problem.graph, step.D, problem.k)
        assert oracle.ends_of_walk(problem.graph, step.D, step.trail)[::-1] == pair_of(step)
        assert step.u > step.v == step.fixed_vertices


@given(sequence_problems)
def test_a_flippable_pair_shows_enough_disjoint_paths(problem):
    for step in steps_of(problem, Kind.FLIPPABLE):
        ends = [oracle.ends_of_walk(problem.graph, step.D, path) for path in step.paths]
        assert ends == [pair_of(step)] * (problem.k + 1)
        arcs = [a for path in step.paths for a in path]
        assert len(arcs) == len(set(arcs))


@given(sequence_problems)
def test_the_set_that_blocks_a_flip_is_tight(problem):
    for step in steps_of(problem, Kind.NOT_FLIPPABLE):
        source, target = pair_of(step)
        assert source in step.blocking and target not in step.blocking
        assert oracle.leaving(oracle.arcs_of(problem.graph, step.D), step.blocking) == problem.k


@given(problems)
def test_arcs_turn_only_where_a_step_shows_it(problem):
    turning = {Kind.FLIP, Kind.UNDO_FLIP, Kind.REVERSE, Kind.UNDO_REVERSE}
    for before, step in itertools.pairwise(steps_of(problem)):
        shown = sum(1 << a for a in step.trail) if step.kind in turning else 0
        assert shown == before.D ^ step.D


def test_calls_come_in_the_order_of_the_paper():
    problem = Problem(GALLERY["four-parallel"].graph, 0, Mode.SEQUENCES)
    balanced = cursors_of(Problem(problem.graph, 1, Mode.SEQUENCES))
    assert [problem.graph.outdegrees(c.step.D)[0] for c in balanced if c.at_output] == [1, 3, 2]
    assert [problem.graph.outdegrees(s.D)[0] for s in steps_of(problem, Kind.OUTPUT)] == [*range(5)]


def test_every_kind_of_step_has_words_and_a_line():
    graph = GALLERY["k4-doubled-cycle"].graph
    seen = set()
    for k, mode in itertools.product([2, 3], Mode):
        problem = Problem(graph, k, mode, (2, 3, 2, k + 1) if mode is Mode.ALPHA else ())
        for cursor in cursors_of(problem):
            step = cursor.step
            seen.add(step.kind)
            assert str(narrate(problem, step)).endswith(".")
            assert reason(mode, step).source
            assert 1 <= step.line <= len(listings(mode)[step.procedure].lines)
            assert describe_stack(problem, cursor)[-1].name == "Main"
    assert seen == set(Kind)


def test_the_opening_example_soon_flips_and_reverses():
    kinds = [cursor.step.kind for cursor in cursors_of(Problem(GALLERY[FIRST_GRAPH].graph), 60)]
    assert Kind.FLIP in kinds[:10]
    assert Kind.REVERSE in kinds
