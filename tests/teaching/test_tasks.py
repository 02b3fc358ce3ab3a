"""Any right answer to a task counts, and no wrong one."""

from itertools import islice

import oracle
import pytest
import solutions
from solutions import attempt_at
from visits import Visitor, in_a_loop

from korient.engine.slow import finish
from korient.formats.lesson_links import LessonLink, with_lesson
from korient.teaching.course.lessons import built_in_lessons, read_lesson
from korient.teaching.tasks import TASKS as KINDS
from korient.teaching.tasks.on_the_drawing import OnTheDrawing

TASKS = [
    (key, index)
    for key, lesson in built_in_lessons().items()
    for index, page in enumerate(lesson.pages)
    if page.task
]


def test_every_lesson_has_a_task_with_a_hint_and_a_reason():
    assert {key for key, _ in TASKS} == set(built_in_lessons())
    for key, index in TASKS:
        task = built_in_lessons()[key].pages[index].task
        assert task.hint and task.reason


@pytest.mark.parametrize(
    ("key", "index"),
    [
        (key, i)
        for key, i in TASKS
        if isinstance(attempt_at(built_in_lessons()[key].pages[i]), OnTheDrawing)
    ],
)
def test_the_verdict_is_that_of_the_definition(key, index):
    page = built_in_lessons()[key].pages[index]
    first, task, verdicts = attempt_at(page), page.task, set()
    about = first.graph, first.experiment.D, first.k
    if task.kind == "orient":
        right = (each for each in solutions.reversals(*about) if each[1])
        answers = [*islice(solutions.reversals(*about), 250), *islice(right, 5)]
    else:
        answers = (solutions.walks if first.experiment.picking == "flip" else solutions.sets)(
            *about, task
        )
    for clicks, right in answers:
        attempt = attempt_at(page)
        if task.kind == "cut-vertex":
            attempt.proof = False
        for each in clicks:
            (
                attempt.experiment.click_edge
                if task.kind == "orient"
                else attempt.experiment.click_vertex
            )(each)
        assert attempt.right is None
        finish(attempt.press("check-task", None))
        verdicts.add(right)
        if task.kind != "outdegrees":
            assert attempt.right == right
        elif clicks[0] != clicks[-1]:
            assert (
                (attempt.right is not False)
                == right
                == (first.experiment.D != attempt.experiment.D)
            )
    assert verdicts == {True, False}


@in_a_loop
async def test_outdegrees_are_reached_flip_by_flip():
    user = Visitor("k4")
    await user.act("link", "lesson=every-sequence&page=3")
    task, graph = user.state.lesson.page.task, user.state.problem.graph
    for path in solutions.flips_to(graph, user.state.attempt.experiment.D, 1, task):
        assert "Your turn" in user.text("lesson")
        for v in path:
            await user.act("vertex", v)
        await user.act("check-task")
    reached = oracle.outdegrees_of(graph, user.state.activity.orientation(user.state))
    assert reached == (1, 3, 1, 3, 1, 3)
    assert "Solved." in user.text("lesson") and user.text("narration").startswith("Solved")


@in_a_loop
async def test_only_the_longest_wait_is_right():
    user = Visitor("k4")
    await user.act("link", "lesson=delay&page=2")
    for number, words in (
        (1, "75 searches, and another took more"),
        (1321, "91 searches, and none took more"),
    ):
        assert not user.state.lesson.solved
        await user.act("again")
        await user.act("go-to", {"number": str(number)})
        await user.settle()
        # A wrong pick must not take the right bar off the chart.
        assert "Output 1,321 took 91 searches" in user.regions["view"]
        await user.act("check-task")
        assert words in user.text("narration")
    assert user.state.lesson.solved


@in_a_loop
async def test_a_prediction_counts_only_if_it_is_right_and_an_empty_one_costs_nothing():
    user = Visitor("k4")
    await user.act("link", "lesson=two-layers&page=2")
    await user.act("step", "forward")
    await user.act("answer", True)
    await user.act("step", "forward")
    await user.act("answer", True)
    await user.act("check-proof")
    assert user.state.quiz.mistakes == 1 and "0 of 3 right" in user.text("lesson")
    for v in 0, 2, 3:
        await user.act("vertex", v)
    assert "b→a→c→d is such a path. The run takes another, b→d," in user.text("narration")
    assert "1 of 3 right" in user.text("lesson")
    await user.act("workspace")
    assert not user.state.quiz


@pytest.mark.parametrize("kind", KINDS)
@in_a_loop
async def test_each_kind_of_task_is_set_by_a_lesson_and_solved_on_the_page(kind):
    """As the course sets it, or else on K4 with no options."""
    lesson = 'korient_lesson = 2\ntitle = "x"\ngraph = "k4"\n[[page]]\ntext = "x"\n'
    options = ', options = [{ text = "a" }, { text = "b", right = true }]' * (kind == "choice")
    lesson += f'task = {{ ask = "x", kind = "{kind}"{options} }}'
    own = with_lesson("", LessonLink("", 0, lesson)).lstrip("&")
    links = [
        f"lesson={key}&page={i + 1}"
        for key, i in TASKS
        if built_in_lessons()[key].pages[i].task.kind == kind
    ]
    for link in links or [own]:
        user = Visitor("k4")
        await user.act("link", link)
        await user.solve()
        assert "Solved." in user.text("lesson")


@pytest.mark.parametrize(
    ("graph", "k", "task"),
    [
        ("k4", 2, 'kind = "orient"'),
        ("k5", 2, 'kind = "small-cut"'),
        ("k5", 2, 'kind = "tight-set", least = 5'),
        ("k5", 2, 'kind = "cut-vertex"'),
        ("k4", 1, 'kind = "cycle", least = 5'),
        ("triangle", 1, 'kind = "flip"'),
        ("k4", 1, 'kind = "outdegrees", outdegrees = [3, 1, 1, 1]'),
        ("triangle", 1, 'kind = "predict", decisions = 99'),
        ("k4", 2, 'kind = "longest-wait"'),
    ],
)
def test_an_impossible_task_has_no_solution(graph, k, task):
    page = f'graph = "{graph}"\nk = {k}\ntext = "x"\ntask = {{ ask = "x", {task} }}'
    [page] = read_lesson(f'korient_lesson = 2\ntitle = "x"\n[[page]]\n{page}'.encode()).pages
    assert finish(attempt_at(page).solution()) is None


def test_a_cut_vertex_is_proved_by_any_set_that_it_cuts_off():
    page = built_in_lessons()["figure-1"].pages[1]
    graph, verdicts = page.bookmark.problem.graph, set()
    f = graph.names.index("f")
    for X in oracle.proper_subsets(graph.n):
        attempt = attempt_at(page)
        for picks in [0], [f], X:
            for v in picks:
                attempt.experiment.click_vertex(v)
            finish(attempt.press("check-task", None))
        heads = {v for u, v in oracle.arcs_of(graph, attempt.D) if u in X} - set(X)
        assert attempt.is_solved == (heads == {f} and len(X) < graph.n - 1)
        verdicts.add(attempt.is_solved)
    assert verdicts == {True, False}
