import json
from collections import Counter
from itertools import islice

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from runs import cursors_of, listed, root_of, start_of

import korient
from korient.engine.counting.census import Census
from korient.engine.listing.outputs import outputs_from
from korient.engine.locating import locate
from korient.engine.problem import Mode, Problem
from korient.engine.slow import finish
from korient.gallery.named import named_graph


@pytest.mark.parametrize(
    ("name", "k", "expected"),
    [
        ("k8", 1, 236_522_496),  # OEIS A054946
        ("k9", 1, 64_026_088_576),
        ("k12", 1, 72_926_863_133_112_198_144),
        ("dodecahedron", 1, 3_011_280),
        ("icosahedron", 1, 481_745_520),
        ("torus:4,4", 1, 490_311_002),
        ("grid:6,6", 1, 50_173_526_470_152),
        ("k9", 4, 3_230_080),  # A007079
        ("k11", 5, 48_251_508_480),
        ("torus:3,3", 2, 148),  # A054759
        ("torus:4,4", 2, 2_970),
        ("torus:5,5", 2, 143_224),
        ("torus:6,6", 2, 16_448_400),
        ("k20", 0, 2**190),
    ],
)
def test_known_large_counts(cli, name, k, expected):
    assert cli("count", name, "-k", k)[0] == [str(expected)]


@pytest.mark.parametrize(("n", "expected"), [(2, 2), (3, 7), (4, 42), (5, 429), (6, 7_436)])
def test_alternating_sign_matrices(n, expected):
    G = nx.grid_2d_graph(n, n)
    alpha = {(row, column): 1 if row in (0, n - 1) else 2 for row, column in G}
    assert korient.count_orientations(G, alpha=alpha) == expected


@pytest.mark.parametrize(("n", "expected"), [(2, 2), (4, 36), (6, 6_728), (8, 12_988_816)])
def test_domino_tilings(n, expected):
    G = nx.grid_2d_graph(n, n)
    alpha = {v: G.degree(v) - 1 if sum(v) % 2 else 1 for v in G}
    assert korient.count_orientations(G, alpha=alpha) == expected


def test_a_bad_edge_order_is_no_obstacle():
    graph = named_graph("torus:6,6").graph
    problem = Problem(
        oracle.graph_of(
            36,
            graph.edges[::5]
            + graph.edges[1::5]
            + graph.edges[2::5]
            + graph.edges[3::5]
            + graph.edges[4::5],
        ),
        2,
    )
    assert finish(Census(problem, max_states=400_000).of(root_of(problem))) == 16_448_400


@settings(max_examples=60)
@given(oracle.multigraphs(), st.integers(0, 3), st.sampled_from(list(Mode)[:2]), st.data())
def test_numbers_and_positions_match_the_walk(graph, k, mode, data):
    problem = Problem(graph, k, mode)
    census, cursors, found = Census(problem), cursors_of(problem), listed(problem)
    assert finish(census.of(root_of(problem))) == len(found)
    index = data.draw(st.integers(0, len(cursors) - 1))
    before = sum(cursor.at_output for cursor in cursors[:index])
    assert finish(census.outputs_up_to(cursors[index])) == before + cursors[index].at_output
    assert list(outputs_from(problem, cursors[index])) == found[before:]
    for number, cursor in islice(enumerate((c for c in cursors if c.at_output), 1), 0, None, 13):
        assert finish(census.find(cursors[0], number)).position == cursor.position


def test_the_lister_keeps_the_order_of_the_stepper_beyond_its_cache():
    problem = Problem(named_graph("figure1").graph, 2)
    assert listed(problem) == [cursor.step.D for cursor in cursors_of(problem) if cursor.at_output]


def test_counts_stay_exact_when_memory_is_reused():
    problem = Problem(named_graph("figure1").graph)
    assert finish(Census(problem, max_states=20_000).of(root_of(problem))) == 830_918


def test_a_count_that_runs_out_gives_a_true_lower_bound():
    problem = Problem(named_graph("k11").graph, 5)
    with pytest.raises(korient.BudgetError, match="memory") as caught:
        finish(Census(problem, max_states=100_000).of(root_of(problem)))
    assert 0 < caught.value.at_least < 48_251_508_480


def test_the_command_line_says_what_it_can_do_instead(cli):
    out, err = cli("count", "k14", "-k", 2, "--max-seconds", 1, status=1)
    assert not out
    assert "at least" in err and "korient list --limit" in err


def test_the_middle_of_billions_is_a_real_position():
    problem = Problem(named_graph("k11").graph, 5)
    census, middle = Census(problem), 24_125_754_240
    cursor = finish(census.find(start_of(problem), middle))
    assert finish(census.outputs_up_to(cursor)) == middle
    later = next(islice(outputs_from(problem, cursor), 500, None))
    assert later == finish(census.find(start_of(problem), middle + 500)).step.D


def test_a_listing_splits_into_jobs(cli):
    command = ["list", "k6", "--format", "jsonl"]
    jobs = [
        cli(*command, "--start", start, "--limit", 4_000)[0] for start in range(1, 28_000, 4_000)
    ]
    assert [line for job in jobs for line in job] == cli(*command)[0]


def test_samples_are_uniform_seeded_and_numbered(cli):
    command = ["sample", "k4", "--format", "jsonl", "--seed", 1, "--limit"]
    lines, everything = cli(*command, 1_200)[0], cli("list", "k4", "--format", "jsonl")[0]
    assert cli(*command, 5)[0] == lines[:5]
    assert all(everything[json.loads(line)["index"] - 1] == line for line in lines)
    drawn = Counter(lines)
    # 49.7 is the 99.9% point of χ² with 23 degrees of freedom.
    assert sum((drawn[line] - 50) ** 2 / 50 for line in everything) < 49.7


@settings(max_examples=40)
@given(oracle.multigraphs(4, 8), st.integers(0, 2), st.sampled_from(sorted({*Mode} - {Mode.ALPHA})))
def test_every_output_is_located_with_no_count(graph, k, mode):
    cursors = cursors_of(Problem(graph, k, mode))
    for cursor in cursors:
        if cursor.at_output:
            assert finish(locate(graph, cursors[0], cursor.step.D)).position == cursor.position


@pytest.mark.parametrize(
    ("name", "k", "mode"),
    [
        ("figure1", 1, Mode.ORIENTATIONS),
        ("k9", 4, Mode.ORIENTATIONS),
        ("k6", 1, Mode.SEQUENCES),
        ("k6", 1, Mode.EXTENSION),
    ],
)
def test_every_lower_bound_on_the_way_is_true(name, k, mode):
    problem, bounds = Problem(named_graph(name).graph, k, mode), []
    total = finish(Census(problem).of(root_of(problem)), bounds.append)
    assert 0 < max(bounds) <= total
    for states in 300, 3_000, 10_000:
        try:
            assert finish(Census(problem, states).of(root_of(problem))) == total
        except korient.BudgetError as error:
            assert error.at_least <= total
