"""Runs by hand: any right choices give every output once, and each refusal is true."""

import random

import networkx as nx
import oracle
import pytest
from runs import cursors_of, listed, start_of

from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem
from korient.engine.slow import finish
from korient.gallery.named import named_graph
from korient.teaching.by_hand.judging import refusal
from korient.teaching.by_hand.practice import LAYERS, Practice
from korient.teaching.by_hand.run import HandRun, Job, Move, Verb


def random_problem(chance):
    k, mode = chance.randint(1, 3), chance.choice([*LAYERS.values()])
    n = chance.randint(2, {1: 5, 2: 4, 3: 3 if mode is Mode.SEQUENCES else 2}[k])
    laps = [chance.sample(range(n), n) for _ in range(k)]
    edges = [(lap[i - 1], lap[i]) for lap in laps for i in range(n)]
    edges += [
        tuple(chance.sample(range(n), 2)) for _ in range(chance.randint(0, 3 if k == 1 else 1))
    ]
    chance.shuffle(edges)
    graph = Graph(tuple("abcde"[:n]), tuple(edges))
    alpha = graph.outdegrees(start_of(Problem(graph, k)).step.D) if mode is Mode.ALPHA else ()
    return Problem(graph, k, mode, alpha)


def moves_with_arcs(graph, D):
    """Every directed path and cycle, under either name."""
    G = nx.MultiDiGraph((u, v, a) for a, (u, v) in enumerate(oracle.arcs_of(graph, D)))
    for u, v in [(u, v) for u in G for v in G if u != v]:
        for path in nx.all_simple_edge_paths(G, u, v):
            arcs = tuple(a for *_, a in path)
            for trail in arcs, *((*arcs, a) for a in G[v].get(u, ())):
                yield from (Move(Verb.FLIP, trail), Move(Verb.CYCLE, trail))


def turned(D, trail):
    return D ^ sum(1 << a for a in trail)


def what_is_listed(problem, D):
    return oracle.outdegrees_of(problem.graph, D) if problem.mode is Mode.SEQUENCES else D


def brute_force(problem):
    graph = problem.graph
    return {
        what_is_listed(problem, D)
        for D in range(2**graph.m)
        if problem.alpha in ((), oracle.outdegrees_of(graph, D))
        and oracle.is_k_connected(graph, D, problem.k)
    }


def check_refusal(run, move, wrong, everything):
    """Returns the kinds of proof that it has."""
    problem, graph, (job, D, F, _) = run.problem, run.problem.graph, run.here
    arcs, found = oracle.arcs_of(graph, D), {what_is_listed(problem, D) for _, D in run.outputs}
    missing = everything - found
    if wrong.loses is not None:
        assert what_is_listed(problem, wrong.loses) in missing
    if wrong.repeats is not None:
        assert what_is_listed(problem, wrong.repeats) in found
    if wrong.cycle:
        assert min(wrong.cycle) == F and turned(D, wrong.cycle) in missing
    if wrong.paths:
        ends = {tuple(oracle.ends_of_walk(graph, D, path)) for path in wrong.paths}
        used = [a for path in wrong.paths for a in path]
        assert len(wrong.paths) == problem.k + 1 and len(ends) == 1 and len({*used}) == len(used)
        assert what_is_listed(problem, turned(D, wrong.paths[0])) in missing
    if wrong.blocking and job is Job.TURN:
        assert arcs[F][1] in wrong.blocking and arcs[F][0] not in wrong.blocking
        assert oracle.leaving(arcs[F + 1 :], wrong.blocking) == 0
    elif wrong.blocking:
        assert oracle.leaving(arcs, wrong.blocking) == problem.k
        assert not (move.trail and oracle.is_k_connected(graph, turned(D, move.trail), problem.k))
    return {name for name, proof in wrong._asdict().items() if proof}


def is_allowed(run, move):
    """By the pseudocode, for a move that has arcs."""
    graph, (job, D, F, _) = run.problem.graph, run.due
    source, target = oracle.ends_of_walk(graph, D, move.trail)
    if move.verb is Verb.CYCLE:
        return job is Job.TURN and source == target and min(move.trail) == F
    at, other = (source, target) if job is Job.LOWER else (target, source)
    is_a_flip = job in (Job.LOWER, Job.RAISE) and at == F < other
    return is_a_flip and oracle.is_k_connected(graph, turned(D, move.trail), run.problem.k)


def test_any_right_choices_give_every_output_once_and_every_refusal_is_true():
    chance, proofs, met = random.Random(1), set(), set()
    for _ in range(60):
        problem = random_problem(chance)
        run, everything = HandRun.at(problem, start_of(problem)), brute_force(problem)
        met.add((problem.mode, problem.k))
        while run.to_do:
            right, others = [], list(moves_with_arcs(problem.graph, run.here.D))
            tried = [Move(Verb.KEEP), Move(Verb.REST), Move(Verb.BACK), run.right_move()]
            tried += chance.sample(others, min(len(others), 12))
            for move in [*tried, Move(Verb.FLIP), Move(Verb.CYCLE)]:
                if wrong := refusal(run, move):
                    proofs |= check_refusal(run, move, wrong, everything)
                elif move in tried:
                    right.append(move)
                assert not move.trail or is_allowed(run, move) == (not wrong)
            run = run.after(chance.choice(right))
        found = [what_is_listed(problem, D) for _, D in run.outputs]
        assert len(found) == len(everything) and set(found) == everything
    assert len(met) == 9
    assert proofs == {"sentence", "cycle", "paths", "blocking", "fixed", "loses", "repeats"}


DOUBLED_WITH_A_PIN = Graph(tuple("abc"), ((0, 1), (1, 2), (2, 0)) * 2, pinned=8)


@pytest.mark.parametrize(
    "problem",
    [
        Problem(named_graph("k4").graph),
        Problem(named_graph("cycle:2@3").graph, 1, Mode.SEQUENCES),
        Problem(named_graph("k4").graph, 1, Mode.SEQUENCES),
        Problem(DOUBLED_WITH_A_PIN, 1, Mode.ALPHA, (2, 2, 2)),
    ],
    ids=lambda problem: problem.mode,
)
def test_from_any_step_it_gives_the_outputs_that_the_run_has_left(problem):
    passed, everything = 0, [what_is_listed(problem, D) for D in listed(problem)]
    for cursor in cursors_of(problem):
        run = HandRun.at(problem, cursor)
        for move in list(run.solution()):
            run = run.after(move)
        left = everything[passed:]
        found = sorted(what_is_listed(problem, D) for _, D in run.outputs)
        assert found == sorted(left) or (not left and found in ([], sorted(everything)))
        passed += cursor.at_output


@pytest.mark.parametrize(
    ("layer", "k"), [*((layer, k) for layer in LAYERS for k in (1, 2)), ("flips", 3)]
)
def test_practice_is_fresh_and_of_a_fitting_size(layer, k):
    problems = [finish(Practice(layer, k, seed).instance()).problem for seed in range(12)]
    assert len(set(problems)) > (10 if k == 1 else 4)
    for problem in problems:
        assert (problem.mode, problem.k) == (LAYERS[layer], k) and len(listed(problem)) > 2
        assert len(list(HandRun.at(problem, start_of(problem)).solution())) <= 60


def test_a_seed_keeps_its_graph():
    assert finish(Practice("both", 1, 7).instance()).problem.graph.edges == (
        (1, 0),
        (3, 2),
        (0, 3),
        (3, 2),
        (2, 1),
    )
