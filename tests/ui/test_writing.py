"""Writing a lesson on the page."""

import json
import tomllib
from pathlib import Path

import pytest
from homework import LESSON, downloaded, handed_in, link_to, one_task, opened, upload
from visits import Visitor, in_a_loop

from korient.engine.slow import finish
from korient.teaching.course.lessons import built_in_lessons, read_lesson
from korient.teaching.homework.gradebook import Gradebook
from korient.teaching.tasks import TASKS

FROZEN = Path(__file__).parents[1] / "frozen"
SOURCES = {key: lesson.source for key, lesson in built_in_lessons().items()} | {
    path.stem: path.read_text() for path in FROZEN.glob("*-lesson.toml")
}


async def author(*texts, graph="k4"):
    user = Visitor(graph)
    for text in texts:
        await user.act("escape")
        await user.act("step", "forward")
        await user.act("add-page")
        await user.act("write", [["text"], text])
    return user


async def fill(user, **task):
    for name, value in task.items():
        await user.act("write", [["task", name], value])


async def written(user):
    return read_lesson(await downloaded(user, "download-draft"))


def texts(user):
    return "".join(page.text for page in user.state.draft.pages)


@pytest.mark.parametrize("name", SOURCES)
@in_a_loop
async def test_any_lesson_is_the_same_after_it_has_been_opened_for_editing(name):
    user, before = await opened(link_to(SOURCES[name])), read_lesson(SOURCES[name].encode())
    await user.act("edit-lesson", False)
    for index in range(len(before.pages)):
        await user.act("draft-page", index)
    after = await written(user)
    assert after.title == before.title
    for old, new in zip(before.pages, after.pages, strict=True):
        assert new.bookmark[1:] == old.bookmark[1:]
        assert new.bookmark.diagram.points == (await user.state.placed(old.bookmark.diagram)).points
        assert new._replace(bookmark=None) == old._replace(bookmark=None, claims={})


@in_a_loop
async def test_what_is_typed_and_clicked_is_what_the_student_gets():
    text = 'Say """ \\ \x7f <script>\n\n- *so*'
    user = await author(text, graph="doubled-triangle")
    for action in ("vertex", 0), ("vertex", 1), ("vertex", 0), ("edge", 1), ("mark-a-set", True):
        await user.act(*action)
    await user.act("vertex", 2)
    await user.act("write", [["panes", "map"], True])
    await user.act("write", [["panes", "tree"], True])
    data = await downloaded(user, "download-draft")
    [page] = read_lesson(data).pages
    assert tomllib.loads(data.decode())["page"][0]["text"] == text
    assert page.marks[:3] == ((1,), (1,), {2}) and page.panes == ("sentence", "tree")
    await user.act("share-draft")
    student = await opened(user.regions["copy"])
    assert (
        "&lt;script&gt;" in student.regions["lesson"]
        and "<li><em>so</em></li>" in student.regions["lesson"]
    )
    assert (
        student.regions["graph"].split('"targets"')[0]
        == user.regions["graph"].split('"targets"')[0]
    )


@pytest.mark.parametrize("kind", TASKS)
@in_a_loop
async def test_every_kind_of_task_can_be_set_and_tried_and_a_trial_is_not_kept(kind):
    graph = {"small-cut": "grid:1,3", "by-hand": "cycle:3"}.get(kind, "k4")
    user = await author("x", graph=graph)
    await fill(user, kind=kind)
    if kind == "outdegrees":
        assert "add up to 6" in user.text("panel")
        await fill(user, outdegrees="1, 2 2 1")
        assert user.state.draft.pages[0].task["ask"].endswith("outdegrees 1 2 2 1.")
    if kind == "choice":
        for path, value in (["add"], True), ([0, "remove"], True), ([1, "right"], True):
            await user.act("write", [["task", "options", *path], value])
        for index in 0, 1:
            await user.act("write", [["task", "options", index, "text"], f"No. {index}"])
    await user.act("try-draft")
    await user.solve()
    assert user.text("narration").startswith("Solved") and not user.state.memory.solved
    await user.act("draft")
    assert user.state.is_writing and not user.state.memory.work


@in_a_loop
async def test_options_are_set_and_an_impossible_task_is_warned_of_at_once():
    user = await author("x")
    await fill(user, kind="cycle", ask="Mine.", least="5", through="a")
    await user.settle()
    assert "cannot be done" in user.text("panel")
    await fill(user, least="3", through="")
    for vertex in "a", "b", "c", "d":
        await user.act("write", [["task", "within", vertex], vertex != "b"])
    task = (await written(user)).pages[0].task
    assert (str(task.ask), task.options) == ("Mine.", {"least": 3, "within": {0, 2, 3}})
    await fill(user, kind="flip")
    await user.settle()
    assert "cannot be done" not in user.text("panel") and "Mine." in user.text("panel")


@in_a_loop
async def test_pages_are_reordered_and_deleted_and_all_of_it_can_be_undone():
    user = await author(*"abc")
    places = {page.text: page.bookmark for page in user.state.draft.pages}
    seen = ["abc"]
    for how in "earlier", "earlier", "copy", "later", "delete", "discard":
        await user.act("rearrange", how)
        seen.append(texts(user))
        if seen[-1]:
            assert user.state.bookmark == places[seen[-1][user.state.desk.index]]
    assert seen == ["abc", "acb", "cab", "ccab", "cacb", "cab", ""]
    await user.act("restore-draft")
    for expected in seen[-2:0:-1]:
        assert texts(user) == expected
        await user.act("undo")
    await user.act("redo")
    assert texts(user) == "acb"


@in_a_loop
async def test_a_page_moves_to_another_step_and_its_drawing_follows_a_drag():
    user = await author(*"ab")
    for action in (
        ("escape",),
        ("end",),
        ("draft",),
        ("rearrange", "here"),
        ("drag", [0, 99, 5, True]),
    ):
        await user.act(*action)
    first, second = (page.bookmark for page in (await written(user)).pages)
    assert second.position == user.state.navigator.whole.last != first.position
    assert first.diagram.points[0] == second.diagram.points[0] == 99 + 5j


@in_a_loop
async def test_a_draft_survives_a_reload_even_with_a_task_that_is_not_right_yet():
    user = await author(*"abc")
    await user.act("draft-page", 1)
    await fill(user, kind="choice")
    later = await opened(user.regions["address"])
    await later.act("recall", user.state.memory.to_json())
    assert later.state.is_writing and later.text("panel") == user.text("panel")
    await later.act("try-draft")
    assert later.state.error == "Page 2 of the lesson: Every option needs a text."
    await user.act("rearrange", "discard")
    await later.act("overhear", user.state.memory.to_json())
    assert not (later.state.is_writing or later.state.draft.pages or later.regions["memory"])


@in_a_loop
async def test_a_written_draft_is_replaced_only_when_its_author_says_so():
    user = await author("mine")
    await user.act("upload", upload(LESSON.encode()))
    await user.act("edit-lesson", False)
    assert "Replace your draft?" in user.text("dialog") and texts(user) == "mine"
    await user.act("edit-lesson", True)
    assert user.state.draft.title == "Week 3: flips" and not user.regions["dialog"]


@in_a_loop
async def test_a_figure_and_a_lesson_have_one_collection():
    user = await author("written")
    await user.act("escape")
    await user.act("export-dialog")
    assert b"(a)" not in (await user.export(subject="step", format="svg"))[1]
    await user.act("end")
    await user.act("collect", times=2)
    await user.act("export-dialog")
    assert b"(b)" in (await user.export(subject="step", format="svg"))[1]
    assert len((await written(user)).pages) == 2
    await user.act("forget-collected")
    assert [page.text for page in user.state.draft.pages] == ["written"]


@in_a_loop
async def test_a_draft_stops_at_the_limits_of_a_lesson():
    user = await author("x")
    await user.act("rearrange", "copy", times=50)
    assert "up to 50 pages" in user.state.error and len((await written(user)).pages) == 50
    for index in range(16):
        await user.act("draft-page", index)
        await user.act("write", [["text"], "y" * 20_000])
    assert "300,000 bytes" in user.state.error and await written(user)


@in_a_loop
async def test_the_usual_question_says_which_orientations_are_counted():
    user = await author("x", graph="k5")
    await fill(user, kind="number")
    asks = [user.state.draft.pages[0].task["ask"]]
    for action in ("k", 2), ("alpha", "2 2 2 2 2"):
        for each in ("escape",), action, ("draft",), ("rearrange", "here"):
            await user.act(*each)
        asks.append(user.state.draft.pages[0].task["ask"])
    assert asks == [
        "How many 1-arc-connected orientations are there?",
        "How many 2-arc-connected orientations are there?",
        "How many orientations with these outdegrees are there?",
    ]
    await fill(user, ask="My own words", of="sequences")
    assert user.state.draft.pages[0].task["ask"] == "My own words"


@in_a_loop
async def test_a_discarded_draft_is_gone_from_the_browser_too():
    user = await author("Old")
    assert "Old" in user.regions["memory"]
    await user.act("rearrange", "discard")
    assert json.loads(user.regions["memory"])["draft"] == ""


@in_a_loop
async def test_going_back_to_what_another_tab_stored_is_stored_again():
    user, other = Visitor("k4"), await author("a")
    await user.act("overhear", other.regions["memory"])
    assert not user.regions["memory"]
    await user.act("draft")
    for text in "b", "a":
        await user.act("write", [["text"], text])
    assert 'text = "a"' in json.loads(user.regions["memory"])["draft"]


@in_a_loop
async def test_homework_from_a_link_ends_at_the_top_of_the_list():
    user = await opened(link_to(one_task('kind = "number"')))
    await user.solve()
    await user.act("page", 1)
    words = " ".join(user.text("course").split())
    assert words.startswith("From your lecturer x 1 of 1 solved To hand your answers in")
    await user.act("lesson", "")
    assert user.state.lesson.solved and user.state.lesson.lesson.title == "x"
    for action in ("edit-lesson", True), ("write", [["title"], "y"]), ("try-draft",), ("lessons",):
        await user.act(*action)
    assert user.text("course").split()[3] == "x"


@in_a_loop
async def test_an_answer_to_a_reworded_option_is_not_lost_with_no_word():
    choice = 'kind = "choice", options = [{text = "a", right = true}, {text = "%s"}]'
    user = await opened(link_to(one_task(choice % "b")))
    await user.solve()
    before, after = (read_lesson(one_task(choice % text).encode()) for text in ("b", "b."))
    data, rows = await handed_in(user, "Ada"), []
    for lessons in [after], [after, before]:
        book = Gradebook(lessons)
        finish(book.add("ada.json", data))
        rows += book.rows([after.key])
    assert rows[0].total == 0 and "no longer has 1 answered task" in rows[0].notes
    assert (rows[1].total, rows[1].notes) == (1, "")
    book = Gradebook([read_lesson(one_task(choice % "b" + ', hint = "New"').encode())])
    finish(book.add("ada.json", data))
    assert book.rows([after.key])[0][2:] == (1, "“x” has changed since it was answered.")
