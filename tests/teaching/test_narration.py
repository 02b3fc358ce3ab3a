"""Each sentence is read back, and checked against the picture and the run by brute force."""

import re
from collections import Counter
from functools import cache
from itertools import pairwise

import oracle
import pytest
from runs import cursors_of, listed

from korient.drawing.graph.scene import step_scene
from korient.drawing.overlays import overlaid
from korient.drawing.overlays.witness import WITNESS
from korient.engine.problem import Mode, Problem
from korient.engine.step import Kind
from korient.gallery.named import named_graph
from korient.teaching.explaining.narration import narrate

CHECKS = {}
whole_run = cache(cursors_of)


def says(pattern):
    """Registers a check, which gets the groups of the pattern."""
    return lambda check: CHECKS.setdefault(pattern, check)


class Moment:
    """What is drawn at one step, in names."""

    def __init__(self, problem, cursor):
        self.problem, self.cursor, self.step = problem, cursor, cursor.step
        self.names, self.k = problem.graph.names, problem.k
        self.scene = overlaid(
            step_scene(problem, self.step), problem, self.step.kind, [WITNESS]
        ).scene
        self.arcs = self.arcs_of(self.scene.D)
        self.free = self.arcs[self.step.fixed_arcs :]
        self.outdegree = Counter(tail for tail, _ in self.arcs)
        self.marked = Counter(self.arcs[a] for a in self.scene.halos)
        self.shaded = {self.names[v] for v in self.scene.inside}

    def arcs_of(self, D):
        return [(self.names[u], self.names[v]) for u, v in oracle.arcs_of(self.problem.graph, D)]

    def outdegrees_in_the_call(self, name):
        """Those that a vertex has in the outputs of the call that this step makes."""
        here, found = self.cursor.position, []
        for cursor in whole_run(self.problem):
            if cursor.at_output and cursor.position[: len(here)] == here:
                found.append(sum(tail == name for tail, _ in self.arcs_of(cursor.step.D)))
        return found

    def extends(self, arc):
        fixed = self.step.fixed_arcs
        wanted = [*self.arcs[:fixed], arc]
        everything = oracle.k_connected_orientations(self.problem.graph, self.k)
        return any(self.arcs_of(D)[: fixed + 1] == wanted for D in everything)


def along(trail):
    return list(pairwise(trail.split("→")))


def members(text):
    return set(text.split(", "))


@says(r"with outdegrees ([\d ]+)\.|a new sequence ([\d ]+):")
def outdegrees(at, *either):
    assert "".join(filter(None, either)).split() == [str(at.outdegree[v]) for v in at.names]


@says(r"The first free vertex is (\w), with outdegree (\d+)")
def first_vertex(at, v, d):
    assert (v, at.outdegree[v]) == (at.names[at.scene.fixed_vertices], int(d))


@says(r"sequences in which (\w) has outdegree (below|above) (\d+)")
def looking(at, v, side, d):
    assert at.outdegree[v] == int(d)
    for found in at.outdegrees_in_the_call(v):
        assert found < int(d) if side == "below" else found > int(d)


@says(r"outdegree of (\w) can go (lower|higher) still")
def going_on(at, v, way):
    looking(at, v, "below" if way == "lower" else "above", at.outdegree[v])


@says(r"the outdegree of (\w) at (?:its new value, )?(\d+)")
def fixing(at, v, d):
    assert set(at.outdegrees_in_the_call(v)) == {int(d)}


@says(r"with (\w), so its outdegree goes no (lower|higher) than (\d+)")
def no_further(at, v, way, d):
    F, here = at.names.index(v), oracle.outdegrees_of(at.problem.graph, at.step.D)
    sequences = (oracle.outdegrees_of(at.problem.graph, D) for D in listed(at.problem))
    values = [sequence[F] for sequence in sequences if sequence[:F] == here[:F]]
    assert (min if way == "lower" else max)(values) == int(d)


@says(r"\((\w), (\w)\) is not flippable: the set \{(.*)\} holds (\w) but not (\w), .* only (\d)")
def not_flippable(at, source, target, inside, held, not_held, leaving):
    assert (held, not_held) == (source, target)
    assert held in members(inside) == at.shaded and not_held not in at.shaded
    assert oracle.leaving(at.arcs, at.shaded) == int(leaving) == at.k


@says(r"\((\w), (\w)\) is flippable, since it has (\d) arc-disjoint paths: (.*)\.")
def flippable(at, source, target, number, paths):
    paths = [along(path) for path in paths.split(", ")]
    assert [(path[0][0], path[-1][1]) for path in paths] == [(source, target)] * int(number)
    assert Counter(arc for path in paths for arc in path) == at.marked and int(number) > at.k


@says(r"Take the path (\S+) from (\w) to (\w)")
def path(at, trail, source, target):
    assert (trail[0], trail[-1]) == (source, target) and Counter(along(trail)) == at.marked


@says(r"flipped to (\S+): (\w) now has outdegree (\d+), and (\w) has (\d+)")
def flipped(at, trail, v, of_v, u, of_u):
    assert Counter(along(trail)) == at.marked and {u, v} == {trail[0], trail[-1]}
    assert (at.outdegree[v], at.outdegree[u]) == (int(of_v), int(of_u))


@says(r"path turns back to (\S+), and (\w) has outdegree (\d+) again")
def flipped_back(at, trail, v, d):
    assert Counter(along(trail)) == at.marked and at.outdegree[v] == int(d)


@says(r"(?:first free arc is|First keep|the turned arc|Direct the edge as) (\w→\w)")
def current_arc(at, arc):
    assert along(arc) == list(at.marked) == [at.arcs[at.step.a]]


@says(r"No free arc leaves \{(.*)\}, so none leads from (\w) back to (\w), and (\S+) cannot")
def no_cycle(at, inside, v, u, arc):
    assert v in members(inside) == at.shaded and u not in at.shaded
    assert oracle.leaving(at.free, at.shaded) == 0 and along(arc) == [(u, v)] == at.free[:1]


@says(r"lead from (\w) back to (\w), and with (\S+) they close the cycle (\S+),")
def closing(at, v, u, arc, trail):
    assert along(arc) == along(trail)[:1] == [(u, v)]
    cycle(at, trail)


@says(r"cycle (?:is reversed|turns back) to ([\w→]+)")
def cycle(at, trail):
    assert trail[0] == trail[-1] and Counter(along(trail)) == at.marked <= Counter(at.free)


@says(r"undecided edge is (\w)–(\w)")
def first_edge(at, u, v):
    assert {u, v} == set(at.free[0])


@says(r"witness (?:already has|with) (\w→\w)")
def witnessed(at, arc):
    assert along(arc) == at.free[:1] and oracle.is_k_connected(at.problem.graph, at.scene.D, at.k)


@says(r"witness has (\S+), but the exchange path (\S+) shows that (\S+) extends")
def exchange(at, arc, trail, tried):
    assert along(arc) == at.free[:1] and (trail[0], trail[-1]) == along(tried)[0]
    assert at.extends(along(tried)[0])


@says(r"no jump leaves \{(.*)\}, so (\S+) extends to no")
def no_extension(at, inside, tried):
    assert members(inside) == at.shaded and not at.extends(along(tried)[0])


@pytest.mark.parametrize(
    ("name", "k", "mode"),
    [
        ("k4", 1, Mode.ORIENTATIONS),
        ("wheel4", 1, Mode.SEQUENCES),
        ("k6", 2, Mode.SEQUENCES),
        ("k4", 1, Mode.EXTENSION),
    ],
)
def test_every_sentence_is_true_of_its_picture(name, k, mode):
    problem = Problem(named_graph(name).graph, k, mode)
    for cursor in cursors_of(problem):
        sentence = str(narrate(problem, cursor.step))
        found = [(check, m) for words, check in CHECKS.items() if (m := re.search(words, sentence))]
        states_no_fact = cursor.step.kind in (Kind.BEGIN, Kind.DONE, Kind.UNDO_EXCHANGE)
        assert found or states_no_fact, f"no check understands {sentence!r}"
        for check, match in found:
            check(Moment(problem, cursor), *match.groups())
