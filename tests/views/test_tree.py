"""The drawn tree accounts for every output, and says what is true."""

import re
from dataclasses import replace
from itertools import combinations

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from runs import cursors_of, listed, root_of, settled

from korient.drawing.picture import Box
from korient.engine.counting.run_counts import RunCounts
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import finish
from korient.engine.walker import Cursor, walk
from korient.gallery.named import GALLERY
from korient.views.tree.builder import TreeBuilder
from korient.views.tree.nodes import Folds, Form, Standing
from korient.views.tree.view import tree_around
from korient.views.tree.words import branch_label

problems = st.builds(
    Problem,
    oracle.multigraphs(5, 9),
    st.integers(0, 2),
    st.sampled_from([Mode.ORIENTATIONS, Mode.SEQUENCES, Mode.EXTENSION]),
)


def counts_of(problem):
    return RunCounts(Run(problem, root_of(problem)))


def drawn(counts, cursor, folds=None, width=9_000):
    number = finish(counts.census.outputs_up_to(cursor))
    counts.total()
    room = Box(0, 0, width if folds and folds.whole else 420, 380)
    return settled(
        counts, lambda: tree_around(counts, cursor, number, folds or Folds(), room, True)
    )


def read_off(picture):
    """The outputs that are passed and those to come, as a reader adds them up."""
    texts = {label.key: label.text for label in picture.labels}
    sums = dict.fromkeys(["done subtree", "output node", "ahead subtree", "ahead output"], 0)
    for mark in picture.marks:
        if mark.style in sums:
            sums[mark.style] += int(
                texts.get(mark.key.replace("node", "count"), "1").replace(",", "")
            )
    done, single, ahead, single_ahead = sums.values()
    return done + single, ahead + single_ahead


def clicked(folds, target):
    if target.action == "unfold":
        return replace(folds, unfolded=folds.unfolded | {target.value})
    if target.action == "fold":
        return replace(folds, folded=folds.folded | {target.value})
    path, calls = target.value
    above = {path[: len(path) - up] for up in range(calls + 1)}
    return replace(folds, **{"opened" if target.action == "open" else "unmerged": above})


@settings(max_examples=100)
@given(problems, st.data())
def test_the_sizes_on_show_add_up_however_it_is_folded(problem, data):
    cursors, counts = cursors_of(problem), counts_of(problem)
    outputs = [cursor.position for cursor in cursors if cursor.at_output]
    folds = Folds(whole=len(outputs) < 60 and data.draw(st.booleans()))
    for _ in range(5):
        cursor = cursors[data.draw(st.integers(0, len(cursors) - 1))]
        picture = drawn(counts, cursor, folds)
        passed = sum(position <= cursor.position for position in outputs)
        assert read_off(picture) == (passed, len(outputs) - passed)
        for target in picture.targets:
            if number := re.search(r"number (\d+)", target.tip):
                assert outputs[int(number[1]) - 1] == target.value
        if toggles := [target for target in picture.targets if target.action != "go"]:
            folds = clicked(folds, toggles[data.draw(st.integers(0, len(toggles) - 1))])


def test_deep_in_figure_1():
    counts = counts_of(Problem(GALLERY["figure1"].graph, 2))
    picture = drawn(counts, finish(counts.census.find(counts.run.start, 1763)))
    assert read_off(picture) == (1763, 3842 - 1763)
    texts = [label.text for label in picture.labels]
    assert {"9 outdegrees fixed", "2 2 2 4 2 3 2 2 2", "#1,763"} <= set(texts)
    assert texts.count("3 sequences") == 2
    assert "dead end" not in {line.style for line in picture.lines}


def test_a_small_run_unfolds_to_its_single_outputs():
    counts = counts_of(Problem(GALLERY["k4"].graph))
    for cursor in list(walk(counts.run.start))[::97]:
        labels = drawn(counts, cursor, Folds(whole=True)).labels
        numbers = sorted((label.at.real, label.text) for label in labels if label.text[0] == "#")
        assert sorted(text for _, text in numbers) == sorted(f"#{i}" for i in range(1, 25))
        squeezed = drawn(counts, cursor, Folds(whole=True), width=460)
        assert squeezed.bounds(0).width <= 460
        assert sorted(int(label.text) for label in squeezed.labels) == list(range(1, 25))


@pytest.mark.parametrize("mode", [Mode.ORIENTATIONS, Mode.EXTENSION])
def test_a_label_holds_for_every_output_below_it(mode):
    problem = Problem(GALLERY["wheel4"].graph, 1, mode)
    graph, cursors, run = problem.graph, cursors_of(problem), Run(problem, root_of(problem))
    outputs = [(c.position, oracle.arcs_of(graph, c.step.D)) for c in cursors if c.at_output]
    met = set()
    for cursor in cursors[2::23]:
        root = finish(TreeBuilder(run, cursor, Folds()).build())
        for parent, node in [(above, n) for above in root.walk() for n in above.children]:
            below = [arcs for position, arcs in outputs if position[: len(node.path)] == node.path]
            first, *rest = branch_label(problem, node, parent) or [""]
            if arc := re.fullmatch(r"(keep|turn|direct) (\w)→(\w)", first):
                ends = tuple(map(graph.names.index, arc.groups()[1:]))
                assert all(ends[:: -1 if arc[1] == "turn" else 1] in arcs for arcs in below)
                met.add(arc[1])
            if claim := re.fullmatch(r"(\w): outdegree ([<>]?) ?(\d)", first):
                for arcs in below:
                    surplus = [tail for tail, _ in arcs].count(graph.names.index(claim[1])) - int(
                        claim[3]
                    )
                    assert (surplus > 0, surplus < 0) == (claim[2] == ">", claim[2] == "<")
                met.add(claim[2])
            if rest and node.form is not Form.DEAD_END:
                top = node.path[: len(node.path) - len(node.steps) + 1]
                assert len(below) == sum(position[: len(top)] == top for position, _ in outputs)
    assert met == ({"direct"} if mode is Mode.EXTENSION else {"keep", "turn", "<", ">", ""})


def test_a_student_who_predicts_is_not_told_what_is_to_come():
    counts, hidden = (
        counts_of(Problem(GALLERY["k4"].graph)),
        frozenset({Standing.AHEAD, Standing.NEXT}),
    )
    for cursor in list(walk(counts.run.start))[:150:3]:
        picture = drawn(counts, cursor, Folds(hidden=hidden))
        assert not any(label.text == "24" for label in picture.labels)
        assert cursor.caller is None or read_off(picture)[1] == 0


@pytest.mark.parametrize(
    ("name", "k", "mode"),
    [("figure1", 1, Mode.ORIENTATIONS), ("k5", 2, Mode.ORIENTATIONS), ("k5", 1, Mode.SEQUENCES)],
)
def test_the_tree_stays_small_and_its_labels_never_overlap(name, k, mode):
    counts = counts_of(Problem(GALLERY[name].graph, k, mode))
    for steps in walk(counts.run.start), walk(counts.run.start.at(-1), backward=True):
        for _, cursor in zip(range(250), steps, strict=False):
            picture = drawn(counts, cursor)
            assert len(picture.targets) < 90 and picture.bounds().height < 470
            assert len(picture.washes) == (cursor.caller is not None)
            boxes = [label.box for label in picture.labels if not label.key.startswith("sign")]
            assert not any(a.overlaps(b, -3) for a, b in combinations(boxes, 2))


def test_sequence_sizes_on_the_command_line(cli):
    problem = Problem(GALLERY["k6"].graph, 2)
    found = [oracle.outdegrees_of(problem.graph, D) for D in listed(problem)]
    lines, notice = cli("sequences", "k6", "-k", 2, "--sizes")
    assert lines == [f"{' '.join(map(str, s))}\t{found.count(s)}" for s in dict.fromkeys(found)]
    assert "(k − 1)n + 2 = 8" in notice


def test_no_branch_runs_through_the_subtree_beside_its_start():
    counts = counts_of(Problem(GALLERY["figure1"].graph))
    start = Cursor.start(counts.run.expand, counts.run.root)
    cursor, nearest = finish(counts.census.find(start, 800_000)), []
    for _, later in zip(range(60), walk(cursor), strict=False):
        picture = drawn(counts, later)
        boxes = [Box.around(mark.points) for mark in picture.marks if "subtree" in mark.style]
        points = [p for line in picture.lines if "branch" in line.style for p in line.points[:-1]]
        nearest += [
            p.imag - box.bottom
            for box in boxes
            for p in points
            if box.left < p.real < box.right and p.imag > box.centre.imag
        ]
    assert 1 < min(nearest) < 10
