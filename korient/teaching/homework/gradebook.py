"""Marks from the students' progress files. Every answer is judged again."""

import csv
import io
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from korient.engine.slow import Slow
from korient.english import abridged, counted
from korient.errors import KorientError
from korient.teaching.course.lessons import CORE, Lesson, built_in_lessons
from korient.teaching.homework.judge import Judge
from korient.teaching.homework.progress import Progress, clean_name, read_progress
from korient.teaching.tasks.work import Work

PRACTICE = "practice"
"""In place of the key of a lesson."""


@dataclass
class Student:
    """One row. A task that they have not begun has no mark."""

    name: str
    files: list[str] = field(default_factory=list)
    marks: dict[str, bool] = field(default_factory=dict)
    seeds: set[int] = field(default_factory=set)
    changed: set[str] = field(default_factory=set)
    """The keys of lessons that were not as they are now."""
    orphans: set[str] = field(default_factory=set)
    """The tasks that were answered, and that their lesson no longer has."""
    unknown: set[str] = field(default_factory=set)
    claimed: set[str] = field(default_factory=set)
    """The tasks that a file calls solved."""


class Row(NamedTuple):
    """A student's line in the table."""

    name: str
    marks: list[int | None]
    total: int
    notes: str


class Gradebook:
    """Takes files one after another. Those with the same name in them are one student's."""

    def __init__(self, own: Iterable[Lesson] = ()) -> None:
        """Of lessons with one title, the tasks of all are marked."""
        self.lessons = [*own, *built_in_lessons().values()]
        self.damaged: list[tuple[str, str]] = []
        """The name of each such file, and what is wrong with it."""
        self._students: dict[str, Student] = {}
        self._judges = {
            task: Judge(lesson.pages[index])
            for lesson in self.lessons
            for task, index in lesson.tasks.items()
        }
        self._editions = {(lesson.key, lesson.edition) for lesson in self.lessons}

    def add(self, file: str, data: bytes) -> Slow[None]:
        try:
            progress = read_progress(data)
        except KorientError as error:
            self.damaged.append((file, str(error)))
            return
        name = progress.name or clean_name(file)
        same = unicodedata.normalize("NFKC", name).casefold()
        student = self._students.setdefault(same, Student(name))
        student.files.append(clean_name(file))
        yield from self._mark(student, progress)

    def _mark(self, student: Student, progress: Progress) -> Slow[None]:
        keys = {key for key, _ in self._editions}
        student.claimed |= progress.solved.keys()
        for task, text in *progress.solved.items(), *progress.work.items():
            work, key = Work.read(text), task.partition("/")[0]
            student.seeds |= {work.seed} if work.seed is not None else set()
            if key == PRACTICE:
                continue
            if key not in keys:
                student.unknown.add(key)
            elif work.words and (key, work.edition) not in self._editions:
                student.changed.add(key)
                student.orphans |= {task} - self._judges.keys()
            if task in self._judges and not student.marks.get(task):
                student.marks[task] = yield from self._judges[task].is_solved_by(work)
            yield 0

    @property
    def begun(self) -> set[str]:
        """The keys of the lessons that anybody has worked at."""
        return {task.partition("/")[0] for each in self._students.values() for task in each.marks}

    @property
    def usual_keys(self) -> list[str]:
        """The lecturer's lessons, and the built-in ones that have been begun."""
        unused = built_in_lessons().keys() - self.begun
        keys = [each.key for each in self.lessons if each.key not in unused]
        return keys or list(built_in_lessons())[:CORE]

    def columns(self, keys: Collection[str]) -> dict[str, str]:
        """The heading of each task of these lessons."""
        return {
            task: f"{lesson.title}, page {index + 1}"
            for lesson in self.lessons
            if lesson.key in keys
            for task, index in lesson.tasks.items()
        }

    def rows(self, keys: Collection[str]) -> list[Row]:
        tasks, sharing = self.columns(keys), defaultdict[int, list[str]](list)
        students = [student for _, student in sorted(self._students.items())]
        for student in students:
            for seed in student.seeds:
                sharing[seed].append(student.name)
        rows = []
        for student in students:
            marks = [int(student.marks[task]) if task in student.marks else None for task in tasks]
            notes = self._notes(student, keys, sharing)
            rows.append(Row(student.name, marks, sum(filter(None, marks)), notes))
        return rows

    def _notes(
        self, student: Student, keys: Collection[str], sharing: Mapping[int, list[str]]
    ) -> str:
        titles, notes = {lesson.key: lesson.title for lesson in self.lessons}, []
        others = sorted({name for seed in student.seeds for name in sharing[seed]} - {student.name})
        if others:
            shared = counted(sum(len(sharing[seed]) > 1 for seed in student.seeds), "random graph")
            notes.append(f"Shares {shared} with {abridged(others, most=6)}.")
        for key in sorted(student.changed.intersection(keys)):
            notes.append(f"“{titles[key]}” has changed since it was answered.")
            if lost := sum(task.partition("/")[0] == key for task in student.orphans):
                tasks = counted(lost, "answered task")
                notes.append(f"It no longer has {tasks}: mark with the earlier file too.")
        if unproved := sum(
            not mark and task in student.claimed and task.partition("/")[0] in keys
            for task, mark in student.marks.items()
        ):
            notes.append(
                f"No right answer was found to {counted(unproved, 'task')} ticked as solved."
            )
        if student.unknown:
            unknown = abridged(sorted(map(clean_name, student.unknown)), most=6)
            notes.append(f"Has answers to {unknown}, whose lesson file was not given.")
        if student.files[1:]:
            notes.append(f"From {len(student.files)} files: {abridged(student.files, most=6)}.")
        return " ".join(notes)

    def to_csv(self, keys: Collection[str]) -> str:
        text = io.StringIO()
        table = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
        table.writerow(["name", *map(_as_text, self.columns(keys).values()), "total", "notes"])
        for name, marks, total, notes in self.rows(keys):
            table.writerow([_as_text(name), *marks, total, notes])
        return text.getvalue()


def _as_text(cell: str) -> str:
    """A spreadsheet would take =1+1 for a formula, 007 for a number, and TRUE for a value."""
    is_safe = cell[:1].isalpha() and cell.upper() not in ("TRUE", "FALSE")
    return cell if is_safe else "'" + cell


def keys_of(names: Sequence[str], own: Mapping[str, Lesson]) -> list[str]:
    """A lesson is named by its key, by its title, or by the file that it came from."""
    lessons = [*built_in_lessons().items(), *own.items()]
    known = {n.casefold(): each.key for file, each in lessons for n in (each.title, each.key, file)}
    if unknown := [name for name in names if name.casefold() not in known]:
        choices = ", ".join(dict.fromkeys(known.values()))
        raise KorientError(f"There is no lesson called {unknown[0]!r}. Choose from {choices}.")
    return list(dict.fromkeys(known[name.casefold()] for name in names))
