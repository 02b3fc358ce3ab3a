"""Every claim of every lesson holds at its position, by checks that do not use the engine."""

from collections import Counter
from pathlib import Path
from statistics import mean

import networkx as nx
import oracle
import pytest
from runs import cursors_of, listed, start_of

from korient import KorientError
from korient.drawing.layout.arranging import placed
from korient.drawing.overlays.cut_vertex import illustrate_vertex_connectivity
from korient.engine.graph import mask_of
from korient.engine.problem import Mode, Problem
from korient.gallery.models import depiction_of
from korient.teaching.course.lessons import built_in_lessons, read_lesson
from korient.views.map.felsner import Lattice

FROZEN = Path(__file__).parents[1] / "frozen"
PAGES = [(name, i) for name, lesson in built_in_lessons().items() for i in range(len(lesson.pages))]


def step_of(page):
    return start_of(page.bookmark.problem).go_to(page.bookmark.position).step


def cut_vertices(graph, D):
    digraph = nx.DiGraph(oracle.arcs_of(graph, D))
    rests = {v: digraph.subgraph(set(digraph) - {v}) for v in range(graph.n)}
    return [v for v, rest in rests.items() if not nx.is_strongly_connected(rest)]


def depiction(page):
    return depiction_of(placed(page.bookmark.diagram), page.bookmark.problem)


def tiles(page, step):
    graph, covering = page.bookmark.diagram.graph, depiction(page).matched(step.D).values()
    assert sorted(v for a in covering for v in graph.edges[a]) == list(range(graph.n))
    return len(covering)


def levels(page, step):
    diagram, problem, _ = page.bookmark
    lattice = Lattice(problem.graph, placed(diagram).points, step.D)
    return list(map(len, lattice.levels(listed(problem))))


@pytest.mark.parametrize(("name", "index"), PAGES)
def test_the_claims_hold(name, index):
    pages = built_in_lessons()[name].pages
    page, problem = pages[index], pages[index].bookmark.problem
    graph, step = problem.graph, step_of(page)
    arcs = oracle.arcs_of(graph, 0 if page.draw == "listed" else step.D)
    the_set = page.marks.inside or step.blocking

    def names(vertices):
        return "".join(graph.names[v] for v in vertices)

    def waits():
        spent = [0]
        for cursor in cursors_of(problem):
            spent[-1] += cursor.step.searches
            spent += [0] * cursor.at_output
        return spent[:-1]

    def is_flippable(pair):
        u, v = map(graph.names.index, pair)
        parting = (X for X in oracle.proper_subsets(graph.n) if u in X and v not in X)
        return all(oracle.leaving(arcs, X) > problem.k for X in parting)

    def cut_off():
        [v] = cut_vertices(graph, step.D)
        inside = illustrate_vertex_connectivity(graph, step.D).scene.inside
        assert {head for tail, head in arcs if tail in inside} - inside == {v}
        return names(sorted(inside))

    def is_acyclic(vertices):
        return nx.is_directed_acyclic_graph(nx.DiGraph(arcs).subgraph(vertices))

    def acyclic_sets():
        subsets = list(filter(is_acyclic, oracle.proper_subsets(graph.n)))
        return 2 if any(is_acyclic(set(everyone) - set(X)) for X in subsets) else 3

    everyone, tails, heads = range(graph.n), {u for u, _ in arcs}, {v for _, v in arcs}
    facts = {
        "size": lambda: [graph.n, graph.m],
        "sinks": lambda: names(v for v in everyone if v not in tails),
        "sources": lambda: names(v for v in everyone if v not in heads),
        "leaving_the_set": lambda: oracle.leaving(arcs, the_set),
        "across_the_cut": lambda: [names(e) for e in graph.edges if len({*e} & set(the_set)) == 1],
        "least_degree": lambda: min(oracle.cut_size(graph, {v}) for v in everyone),
        "arc": lambda: names(arcs[step.a]),
        "edge": lambda: names(graph.edges[step.a]),
        "fixed": lambda: list(map(names, arcs[: step.fixed_arcs])),
        "pair": lambda: names(
            (step.v, step.u) if step.procedure == "Reverse-" else (step.u, step.v)
        ),
        "flippable": lambda: list(filter(is_flippable, page.claims["flippable"])),
        "jumps": lambda: list(map(names, step.exchange.jumps)),
        "flips": lambda: sum(cursor.step.kind == "flip" for cursor in cursors_of(problem)),
        "longest_wait": lambda: max(waits()),
        "mean_wait": lambda: round(mean(waits()), 1),
        "least_size": lambda: min(
            Counter(oracle.outdegrees_of(graph, D) for D in listed(problem)).values()
        ),
        "cut_off": cut_off,
        "acyclic_sets": acyclic_sets,
        "largest_acyclic_set": lambda: max(
            map(len, filter(is_acyclic, oracle.proper_subsets(graph.n)))
        ),
        "cycle_in_the_marked": lambda: {(0, 1), (1, 3), (3, 0)} <= set(arcs),
        "black": lambda: names(depiction(page).black),
        "effect": lambda: depiction(page).change(step.D ^ mask_of(step.trail), step.D),
        "levels": lambda: levels(page, step),
        "kind": lambda: step.kind,
        "cut": lambda: oracle.cut_size(graph, step.blocking),
        "blocking": lambda: names(sorted(step.blocking)),
        "route": lambda: names([arcs[step.trail[0]][0], *(arcs[a][1] for a in step.trail)]),
        "paths": lambda: len(step.paths),
        "outdegrees": lambda: list(oracle.outdegrees_of(graph, step.D)),
        "turned": lambda: (step.D ^ step_of(pages[index - 1]).D).bit_count(),
        "arc_connectivity": lambda: min(
            oracle.leaving(arcs, X) for X in oracle.proper_subsets(graph.n)
        ),
        "edge_connectivity": lambda: min(
            oracle.cut_size(graph, X) for X in oracle.proper_subsets(graph.n)
        ),
        "cut_vertices": lambda: names(cut_vertices(graph, step.D)),
        "two_vertex_connected": lambda: sum(not cut_vertices(graph, D) for D in listed(problem)),
        "count": lambda: len(listed(problem)),
        "sequences": lambda: len(listed(Problem(graph, problem.k, Mode.SEQUENCES))),
        "dominoes": lambda: tiles(page, step),
    }
    assert page.claims or page.task.options["fresh"]
    assert {claim: facts[claim]() for claim in page.claims} == page.claims


def test_a_lesson_of_version_1_opens():
    lesson = read_lesson((FROZEN / "v1-lesson.toml").read_bytes())
    assert [step_of(page).kind for page in lesson.pages] == ["flippable", "start", "cycle"]
    assert lesson.pages[1].show == {"witness"}
    assert lesson.pages[1].bookmark.problem.graph.pinned == 1


def test_a_lesson_of_version_2_opens():
    [page] = read_lesson((FROZEN / "v2-lesson.toml").read_bytes()).pages
    assert (str(page.text), page.draw) == ("The set that holds a.", "listed")
    assert page.panes == ("map", "sentence") and page.marks == ((2,), (1,), {0, 1}, False, False)
    assert page.bookmark.diagram.points[2] == 50 + 80j
    assert page.task.options == {"source": 0, "target": 2, "least": 2}


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ('text = "x"\ngraph = "tests/inputs/loop.txt"', "no gallery graph"),
        ('text = "x"\ngraph = "k4"\npostion = [1]', "'postion' is not known"),
        ('graph = "k4"', "Page 1 of the lesson: a field is missing"),
        ('text = "x"\ngraph = "k4"\nalpha = [1]', "needs 4"),
        ("text = ", "not valid TOML.*line 4"),
    ],
)
def test_a_faulty_lesson_is_refused(page, words):
    with pytest.raises(KorientError, match=words):
        read_lesson(f'korient_lesson = 1\ntitle = "t"\n[[page]]\n{page}\n'.encode())


@pytest.mark.parametrize(
    ("field", "words"),
    [
        ('mark = { vertices = ["z"] }', "no vertex called 'z'"),
        ('mark = { arcs = [["a", "b", 2]] }', "no such edge"),
        ('panes = ["graf"]', "'graf' is not known"),
        ('task = { kind = "guess", ask = "?" }', "kind must be one of orient"),
        ('task = { kind = "orient" }', "needs `ask`"),
        ('task = { kind = "orient", ask = "?", least = 2 }', "has no 'least'"),
        ('task = { kind = "outdegrees", ask = "?", outdegrees = [1, 1, 1, 1] }', "add up to 6"),
    ],
)
def test_a_faulty_task_or_mark_is_refused(field, words):
    lesson = f'korient_lesson = 2\ntitle = "t"\n[[page]]\ntext = "x"\ngraph = "k4"\n{field}'
    with pytest.raises(KorientError, match=words):
        read_lesson(lesson.encode())
    with pytest.raises(KorientError, match="needs korient_lesson = 2"):
        read_lesson(lesson.replace("= 2", "= 1", 1).encode())


def test_backticks_are_plain_text_in_version_1():
    lesson = 'korient_lesson = {}\ntitle = "t"\n[[page]]\ntext = "`a`"\ngraph = "k4"'
    assert [str(read_lesson(lesson.format(v).encode()).pages[0].text) for v in (1, 2)] == [
        "`a`",
        "a",
    ]


def test_pages_that_share_their_points_keep_the_drawing():
    without, with_one_more = built_in_lessons()["robbins-and-nash-williams"].pages[:2]
    assert placed(without.bookmark.diagram).points == placed(with_one_more.bookmark.diagram).points
    assert with_one_more.marks.arcs == (without.bookmark.problem.graph.m,)
