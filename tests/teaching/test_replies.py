"""Numbers and choices, and the warnings about tasks that cannot be done."""

import oracle
import pytest
from homework import LESSON, link_to, one_task, opened, upload
from solutions import attempt_at
from visits import Visitor, in_a_loop

from korient import KorientError
from korient.engine.slow import finish
from korient.teaching.course.lessons import built_in_lessons, read_lesson
from korient.teaching.homework import judge
from korient.teaching.homework.judge import warnings_about


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    monkeypatch.setattr(judge, "SECONDS_TO_SOLVE", 300)
    monkeypatch.setattr("korient.ui.actions.writing.SECONDS_TO_WARN", 300)


@pytest.mark.parametrize("mode", ["orientations", "sequences", "extension"])
@pytest.mark.parametrize(("name", "k"), [("k4", 1), ("k4", 2), ("doubled-triangle", 2), ("k4", 0)])
def test_a_number_is_that_of_brute_force(name, k, mode):
    def asked(task):
        source = one_task(f'kind = "number", {task}', f'graph = "{name}"\nk = {k}\nmode = "{mode}"')
        attempt = attempt_at(read_lesson(source.encode()).pages[0])
        return attempt, finish(attempt.solution())[0][1]

    attempt, number = asked('of = "orientations"')
    graph, sets = attempt.run.problem.graph, oracle.proper_subsets
    found = [D for D in range(2**graph.m) if oracle.is_k_connected(graph, D, k)]
    assert number == len(found)
    assert asked('of = "sequences"')[1] == len({oracle.outdegrees_of(graph, D) for D in found})
    assert (
        asked('of = "largest-k"')[1] == min(oracle.cut_size(graph, X) for X in sets(graph.n)) // 2
    )
    arcs = oracle.arcs_of(graph, attempt.D)
    for u, v in (0, 1), (1, 0), (2, 0):
        least = min(oracle.leaving(arcs, X) for X in sets(graph.n) if u in X and v not in X)
        ends = f'source = "{graph.names[u]}", target = "{graph.names[v]}"'
        assert asked(f'of = "lambda", {ends}')[1] == least


@in_a_loop
async def test_a_number_is_not_given_away_and_has_its_tries():
    user = await opened(link_to(one_task('kind = "number"', 'graph = "k6"\nk = 2')))
    await user.settle()
    assert "no-view" in user.regions["classes"] and "connected" not in user.text("graph-heading")
    assert not any("2,640" in text for text in user.regions.values())
    for text in "many", "2.5", "-1", "26 40":
        await user.act("number", {"number": text})
        assert "no try" in user.state.error and "2 tries left" in user.text("lesson")
    await user.act("number", {"number": "7"}, times=2)
    assert user.text("narration") == "Not yet. It is not 7." and "1 try left" in user.text("lesson")
    await user.act("number", {"number": " 2,640"})
    assert user.text("narration") == "Solved. The number of 2-arc-connected orientations is 2,640."


@in_a_loop
async def test_each_option_has_its_reason_and_used_tries_stay_used():
    user = await opened(link_to(LESSON, 1))
    for reply, reason in (0, "That is a cycle."), (9, "That is a cycle."), (1, "The inner"):
        await user.act("reply", reply)
        assert user.text("narration").startswith(f"Not yet. {reason}")
    await user.act("again")
    later = await opened(user.regions["address"])
    await later.act("recall", user.regions["memory"])
    await later.act("reply", 2)
    assert later.text("narration") == "Right, but it does not count. Those of its ends."
    assert not later.state.memory.solved


@pytest.mark.parametrize(
    ("task", "words"),
    [
        ('kind = "number", of = "cats"', "one of orientations"),
        ('kind = "number", of = "lambda", source = "a", target = "a"', "two vertices"),
        ('kind = "number", tries = 0', "1 or more"),
        ('kind = "choice"', "from 2 to 10"),
        ('kind = "choice", options = ["a", "b"]', "has a `text`"),
        ('kind = "choice", options = [{ text = "a" }, { text = "b", right = 1 }]', "right = true"),
        ('kind = "choice", options = [{ text = "a" }, { text = " " }]', "needs a text"),
        ('kind = "choice", options = [{ text = "a" }, { text = 1 }]', "wrong"),
    ],
)
def test_a_wrong_task_is_refused(task, words):
    with pytest.raises(KorientError, match=f"Page 1.*{words}"):
        read_lesson(one_task(task).encode())


@pytest.mark.parametrize(
    ("task", "page", "words"),
    [
        ('kind = "orient"', 'graph = "k4"\nk = 2', "finds no solution"),
        ('kind = "orient"', 'graph = "k4"', "before the student begins"),
        ('kind = "cycle", least = 5', 'graph = "k4"', "finds no solution"),
        ('kind = "predict", decisions = 9999', 'graph = "k4"', "finds no solution"),
        ('kind = "by-hand"', 'graph = "k4"', "are tiring"),
        ('kind = "by-hand"', 'graph = "k5"', "than a student's progress can hold"),
        ('kind = "by-hand"', 'graph = "k4"\nmode = "extension"', "not those of Algorithm 1"),
        (
            'kind = "choice", options = [{ text = "a" }, { text = "b" }]',
            'graph = "k4"',
            "No option",
        ),
    ],
)
def test_the_author_is_warned(task, page, words):
    [(number, warning)] = finish(warnings_about(read_lesson(one_task(task, page).encode()), 300))
    assert number == 1 and words in warning


def test_a_search_that_is_too_long_is_given_up():
    lesson = read_lesson(one_task('kind = "small-cut"', 'graph = "complete:30"').encode())
    assert finish(warnings_about(lesson, 0.01)) == [(1, judge.UNCHECKED)]


def test_the_course_has_nothing_to_be_warned_of():
    assert not any(finish(warnings_about(lesson, 300)) for lesson in built_in_lessons().values())


@in_a_loop
async def test_an_impossible_task_opens_with_a_warning():
    user = Visitor("k4")
    await user.act("upload", upload(one_task('kind = "small-cut"').encode()))
    assert user.state.attempt and "Page 1: The task cannot be done" in user.text("messages")
