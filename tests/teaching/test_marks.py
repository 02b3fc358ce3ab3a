"""From a student's presses to a column of marks."""

import csv
import json
import random
from contextlib import suppress
from pathlib import Path

import pytest
from homework import LESSON, LESSON_FILE, downloaded, handed_in, has_done, link_to, opened, upload
from visits import Visitor, in_a_loop

from korient import KorientError
from korient.engine.slow import finish
from korient.teaching.course.lessons import CORE, built_in_lessons, read_lesson
from korient.teaching.homework.judge import Judge
from korient.teaching.homework.progress import Progress, read_progress
from korient.teaching.homework.scorm import check_room, report, resumed
from korient.ui.actions import perform

FROZEN = Path(__file__).parents[1] / "frozen" / "v1-progress.json"
CYCLE = "lesson=cycles&page=4"
COURSE = [(key, index) for key, each in built_in_lessons().items() for index in each.tasks.values()]


@pytest.fixture
def marks(cli, tmp_path):
    def run(*files, lesson=LESSON, options=(), status=0):
        for number, data in enumerate(files):
            (tmp_path / f"{number}.json").write_bytes(data)
        (tmp_path / "a.toml").write_text(lesson or "")
        paths = [tmp_path / f"{number}.json" for number in range(len(files))]
        given = ["--lesson", tmp_path / "a.toml"] if lesson else []
        out, run.told = cli("marks", *paths, *given, *options, status=status)
        return list(csv.reader(out))

    return run


def renamed(data, name):
    return json.dumps(json.loads(data) | {"name": name}).encode()


def test_a_file_of_version_1_gets_its_marks(marks):
    head, row = marks(FROZEN.read_bytes(), options=["--count", "own-week-3-flips"])
    assert head == ["name", *(f"Week 3: flips, page {n}" for n in (1, 2, 3)), "total", "notes"]
    assert row == ["Zoë", "1", "0", "1", "2", ""]
    head, row = marks(FROZEN.read_bytes(), lesson=None)
    assert (row.count("1"), row[-2]) == (17, "17") and "own-week-3-flips" in row[-1]


@in_a_loop
async def test_answers_are_judged_and_ticks_are_not_believed(marks):
    honest = await handed_in(await has_done(0, 1, CYCLE), "A")
    doctored = renamed(honest.replace(b"reply:24", b"reply:25").replace(b" check-task:", b""), "B")
    rows = marks(honest, doctored)[1:]
    assert [row[:-1] for row in rows] == [
        ["A", "1", "1", "", "1", "3"],
        ["B", "0", "1", "", "0", "1"],
    ]
    assert not rows[0][-1] and "2 tasks ticked as solved" in rows[1][-1]
    user = Visitor("k4")
    await user.act("upload", upload(doctored))
    assert not any(task.startswith("cycles") for task in user.state.memory.solved)


@in_a_loop
async def test_a_copied_file_shares_its_random_graph(marks):
    first, second = [await handed_in(await has_done(2), name) for name in "AC"]
    notes = [row[-1] for row in marks(first, renamed(first, "B"), second)[1:]]
    assert notes == ["Shares 1 random graph with B.", "Shares 1 random graph with A.", ""]


@in_a_loop
async def test_a_random_graph_cannot_be_swapped_for_the_one_in_the_file(marks):
    user = await opened(link_to(LESSON.replace("fresh = true, ", ""), 2))
    await user.solve()
    [work], name = user.state.memory.solved.values(), [*read_lesson(LESSON.encode()).tasks][2]
    assert marks(Progress("A", solved={name: work}).to_file())[1][3] == "0"


@in_a_loop
async def test_answers_outlast_new_wording_and_new_pages_and_the_change_is_noted(marks):
    file = await handed_in(await has_done(0, 1), "A")
    assert marks(file, lesson="# a comment\n" + LESSON.replace("\n", "\r\n"))[1][-1] == ""
    reworded = LESSON.replace("How many are", "Count the").replace(
        "[[page]]", '[[page]]\ntext = "New."\n[[page]]', 1
    )
    moved_key = LESSON.replace("right = true\n", "").replace('"None"', '"None"\nright = true')
    for lesson, expected in (
        (reworded, ["1", "1", ""]),
        (moved_key, ["1", "0", ""]),
        (LESSON.replace('"k4"', '"k5"'), ["", "", ""]),
    ):
        row = marks(file, lesson=lesson)[1]
        assert row[1:4] == expected and "“Week 3: flips” has changed" in row[-1]


@in_a_loop
async def test_one_students_files_make_one_row(marks):
    files = [
        await handed_in(await has_done(i), name) for i, name in enumerate(["Zoë", "zoe\u0308"])
    ]
    [row] = marks(*files)[1:]
    assert row[:5] == ["Zoë", "1", "1", "", "2"] and "From 2 files" in row[5]


def test_a_damaged_file_is_named_and_the_rest_go_on(marks, cli, tmp_path):
    good = FROZEN.read_bytes()
    newer = good.replace(b'"korient_progress": 1', b'"korient_progress": 2')
    bad = [good[:300], b"", b"\x89PNG", newer, good.replace(b'"solved"', b'"x"'), b"[" * 10**5]
    rows = marks(*bad, good.decode().encode("utf-16"), status=2)
    assert [row[0] for row in rows] == ["name", "Zoë"] and "newer version" in marks.told
    assert all(f"{number}.json is left out" in marks.told for number in range(len(bad)))
    out, told = cli("marks", tmp_path / "gone.json", tmp_path / "6*.json", status=2)
    assert len(out) == 2 and "gone.json" in told
    assert len(cli("marks", tmp_path, status=2)[0]) == 2


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@a", "007", "TRUE", "\t=a", "'a", "＝a"])
def test_a_name_stays_text_in_a_spreadsheet(marks, name):
    assert marks(Progress(name).to_file())[1][0] == "'" + name.strip()


def test_a_name_stays_in_its_cell(marks):
    assert marks(Progress('O"Neil, J.;=1\n\u202e李').to_file())[1][0] == 'O"Neil, J.;=1 李'


@in_a_loop
async def test_the_page_gives_the_same_marks(marks):
    files, user = (
        [FROZEN.read_bytes(), b"{", await handed_in(await has_done(1), "<b>")],
        Visitor("k4"),
    )
    await user.act("uploads", [upload(data, f"{i}.json") for i, data in enumerate(files)])
    assert "1.json is left out" in user.text("dialog") and "<b>" not in user.regions["dialog"]
    assert "lesson file was not given" in user.text("dialog") and not user.state.memory.solved
    await user.act("upload", upload(LESSON_FILE.read_bytes(), "a.toml"))
    table = await downloaded(user, "download-marks")
    assert list(csv.reader(table.decode("utf-8-sig").splitlines())) == marks(*files, status=2)
    await user.act("count-lessons", {"own-week-3-flips": True, "cycles": False})
    assert "Of 3" in user.text("dialog")


@in_a_loop
async def test_a_file_carries_work_to_another_device_and_loses_none_of_either():
    phone, laptop = await has_done(CYCLE, 2), await has_done("lesson=flips&page=5")
    await phone.act("link", "lesson=enopods&page=9")
    await phone.act("hand", "rest")
    await laptop.act("link", CYCLE)
    await laptop.act("vertex", 0)
    await laptop.act("upload", upload(await handed_in(phone, "Zoë")))
    assert (
        "Zoë is merged in, with 2 more" in laptop.state.note
        and len(laptop.state.memory.solved) == 3
    )
    assert laptop.text("narration").startswith("Solved")
    await laptop.act("link", "lesson=enopods&page=9")
    assert laptop.regions["graph"] == phone.regions["graph"] and "1 found" in laptop.text("lesson")
    await laptop.act("link", link_to(LESSON, 2))
    assert laptop.text("narration").startswith("Solved")
    await laptop.act("save-progress", {"name": " \n"})
    assert "Give your name" in laptop.state.error


@pytest.mark.parametrize(("key", "index"), COURSE)
@in_a_loop
async def test_the_judge_agrees_with_the_page_on_a_student_who_strays(key, index):
    chance, page = random.Random(key + str(index)), built_in_lessons()[key].pages[index]
    strays = [("vertex", 1), ("edge", 0), ("step", "back"), ("step", "forward"), ("over", None)]
    strays += [("go", []), ("hand", "back"), ("check-task", None), ("answer", True), ("hint", None)]
    judge = Judge(page)
    for rate in 0, 0.02, 0.05, 0.1, 0.2, 0.4:
        state = (await opened(f"lesson={key}&page={index + 1}")).state
        for press in finish(state.attempt.solution()):
            for each in [chance.choice(strays)] * (chance.random() < rate) + [press]:
                with suppress(KorientError):
                    await perform(state, *each)
        stored = read_progress(state.memory.to_file()).work_at(state.lesson.name)
        assert finish(judge.is_solved_by(stored)) == state.lesson.solved >= (rate == 0)


def test_a_platform_keeps_every_answer_of_the_course_and_hears_of_the_score():
    progress, own = read_progress(FROZEN.read_bytes()), read_lesson(LESSON.encode())
    course = list(built_in_lessons().values())[:CORE]
    score, status, suspend = report(progress, course)
    assert (score, status) == (100, "completed") and suspend.isascii() and len(suspend) <= 4096
    assert (resumed(suspend).solved, resumed(suspend).work) == (progress.solved, progress.work)
    assert report(progress, [own])[:2] == (66.67, "completed")
    progress.work.clear()
    assert report(progress, [own])[:2] == (66.67, "incomplete")
    assert resumed(suspend[:-9]) == resumed("") == Progress()


def test_what_does_not_fit_on_a_platform_costs_no_score_and_gives_no_try_back():
    chance, own = random.Random(1), read_lesson(LESSON.encode())
    first, second, _ = own.tasks

    def noise(length):
        return " ".join(f"edge:{chance.randrange(99)}" for _ in range(length))

    for others, length in (20, 5), (60, 200), (900, 50):
        solved = {f"x/{chance.getrandbits(64)}": noise(length) for _ in range(others)}
        work = {second: "reply:0 reply:1"} | {f"y/{i}": noise(length) for i in range(others // 5)}
        before = report(Progress(solved=solved | {first: "reply:24"}, work=work), [own])
        after = resumed(before.suspend)
        assert len(before.suspend) <= 4096 and report(after, [own])[:2] == before[:2]
        assert after.work[second] == work[second]
    many = [own._replace(key=str(chance.getrandbits(99))) for _ in range(200)]
    with pytest.raises(KorientError, match="600 tasks"):
        check_room(many)


@in_a_loop
async def test_an_answer_after_too_many_mistakes_gets_no_mark(marks):
    user = await opened(link_to(LESSON, 1))
    for reply in 0, 1, 2:
        await user.act("reply", reply)
    assert marks(await handed_in(user, "A"))[1][2] == "0"


@in_a_loop
async def test_a_question_is_not_put_again_after_a_jump_has_shown_its_answer():
    user = await opened("lesson=two-layers&page=2")
    await user.act("step", "forward")
    position = user.state.open_question.cursor.position
    await user.act("go", [])
    await user.act("go", position)
    assert not user.state.open_question and not user.state.quiz.at(user.state.attempt.at)
