"""Every claim of every lesson holds at its position, by checks that do not use the engine."""

from pathlib import Path

import networkx as nx
import oracle
import pytest
from runs import listed, start_of

from korient import KorientError
from korient.drawing.layout import placed
from korient.drawing.tiling import dominoes
from korient.engine.problem import Mode, Problem
from korient.teaching.lessons import built_in_lessons, read_lesson

FROZEN = Path(__file__).parent / "frozen"
PAGES = [(name, i) for name, lesson in built_in_lessons().items() for i in range(len(lesson.pages))]


def step_of(page):
    return start_of(page.bookmark.problem).go_to(page.bookmark.position).step


def cut_vertices(graph, D):
    digraph = nx.DiGraph(oracle.arcs_of(graph, D))
    rests = {v: digraph.subgraph(set(digraph) - {v}) for v in range(graph.n)}
    return [v for v, rest in rests.items() if not nx.is_strongly_connected(rest)]


def tiles(page, step):
    graph, problem = page.bookmark.diagram.graph, page.bookmark.problem
    covering = dominoes(graph, placed(page.bookmark.diagram).points, problem.alpha, step.D)
    assert sorted(v for a in covering for v in graph.edges[a]) == list(range(graph.n))
    return len(covering)


@pytest.mark.parametrize(("name", "index"), PAGES)
def test_the_claims_hold(name, index):
    pages = built_in_lessons()[name].pages
    page, problem = pages[index], pages[index].bookmark.problem
    graph, step = problem.graph, step_of(page)
    arcs = oracle.arcs_of(graph, step.D)

    def names(vertices):
        return "".join(graph.names[v] for v in vertices)

    facts = {
        "kind": lambda: step.kind,
        "cut": lambda: oracle.cut_size(graph, step.blocking),
        "blocking": lambda: names(sorted(step.blocking)),
        "route": lambda: names([arcs[step.route[0]][0], *(arcs[a][1] for a in step.route)]),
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
    assert page.claims
    assert {claim: facts[claim]() for claim in page.claims} == page.claims


def test_a_lesson_of_version_1_opens():
    lesson = read_lesson((FROZEN / "v1-lesson.toml").read_bytes())
    assert [step_of(page).kind for page in lesson.pages] == ["flippable", "start", "cycle"]
    assert lesson.pages[1].show == {"witness"}
    assert lesson.pages[1].bookmark.problem.graph.pinned == 1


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
