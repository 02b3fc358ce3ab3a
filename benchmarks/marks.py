"""Marking a large class, in which everybody has done every task in a way of their own."""

import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import Result, seconds
from korient.engine.slow import finish
from korient.teaching.by_hand.practice import SEEDS
from korient.teaching.course.lessons import built_in_lessons
from korient.teaching.homework.judge import Judge
from korient.teaching.homework.progress import Progress

STUDENTS = 500


def _files() -> Iterator[bytes]:
    chance = random.Random(1)
    tasks = {
        task: (Judge(page := lesson.pages[index]), page.task and page.task.options.get("fresh"))
        for lesson in built_in_lessons().values()
        for task, index in lesson.tasks.items()
    }
    for number in range(STUDENTS):
        solved = {}
        for task, (judge, is_fresh) in tasks.items():
            work = finish(judge.solution(chance.randrange(SEEDS) if is_fresh else None))
            solved[task] = str(work._replace(words=("hint:",) * (number % 7) + work.words))
        yield Progress(f"Student {number}", solved=solved).to_file()


def results() -> Iterator[Result]:
    tasks = sum(len(lesson.tasks) for lesson in built_in_lessons().values())
    with TemporaryDirectory() as folder:
        for number, data in enumerate(_files()):
            Path(folder, f"{number}.json").write_bytes(data)
        command, printed = [sys.executable, "-m", "korient", "marks", folder], []
        took = seconds(lambda: printed.append(subprocess.check_output(command, text=True)))
    assert printed[0].count(f",{tasks},") == STUDENTS
    what = f"`korient marks` of {STUDENTS} files, each with all {tasks} tasks and a random graph"
    yield Result(what, f"{took:.1f} s", "< 30 s", took < 30)
