"""What a student has done: as the browser keeps it, and as the file that they hand in."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from korient.engine.slow import Slow
from korient.errors import KorientError
from korient.formats.decoding import decode
from korient.formats.nesting import check_brackets
from korient.limits import LONGEST_NAME
from korient.teaching.course.lessons import MOST_PAGES, Lesson
from korient.teaching.homework.judge import Judge
from korient.teaching.tasks.work import LONGEST, Work

VERSION = 1
MOST_LESSONS, MOST_SOLVED, MOST_WORKS = 200, 1_000, 200
LONGEST_WORK_IN_ALL = 200_000
LONGEST_FILE = 1_000_000
DAMAGE = (ValueError, TypeError, LookupError, OverflowError, AttributeError)


@dataclass
class Progress:
    """Tasks go by the names in `Lesson.tasks`, and work is the text of a `Work`."""

    name: str = ""
    read: set[str] = field(default_factory=set)
    """The keys of the lessons whose last page has been reached."""
    place: tuple[str, int] | None = None
    """The lesson and the page that were open last."""
    solved: dict[str, str] = field(default_factory=dict)
    """The work that solved each task."""
    work: dict[str, str] = field(default_factory=dict)
    """Any other, at the latest tasks, oldest first."""

    def work_at(self, task: str) -> Work:
        return Work.read(self.work.get(task, self.solved.get(task, "")))

    def note_work(self, task: str, work: str) -> None:
        self.work.pop(task, None)
        if work != self.solved.get(task, ""):
            self.work[task] = work
        while (
            len(self.work) > MOST_WORKS or sum(map(len, self.work.values())) > LONGEST_WORK_IN_ALL
        ):
            del self.work[next(iter(self.work))]

    def note_solved(self, task: str, work: str) -> None:
        if task in self.solved or len(self.solved) < MOST_SOLVED:
            self.solved[task] = work
        if self.work.get(task) == self.solved.get(task):
            self.work.pop(task, None)

    def merge(self, other: "Progress", is_newer: bool = False) -> None:
        """Nothing that is solved is lost. Where both have other work, the newer stays."""
        self.name = (other.name or self.name) if is_newer else (self.name or other.name)
        self.read = set(sorted(self.read | other.read)[:MOST_LESSONS])
        self.place = other.place if is_newer else self.place or other.place
        for task, work in other.solved.items():
            if not self.solved.get(task):
                self.work.pop(task, None)
            if (work and is_newer) or not self.solved.get(task):
                self.note_solved(task, work)
        for task, work in other.work.items():
            if is_newer or not (task in self.work or task in self.solved.keys() - other.solved):
                self.note_work(task, work)

    def to_record(self) -> dict[str, Any]:
        reading = {"name": self.name, "finished": sorted(self.read), "place": self.place}
        return reading | {"solved": dict(sorted(self.solved.items())), "work": self.work}

    @classmethod
    def from_record(cls, record: Any) -> "Progress":
        """Whatever is damaged is left out, and the rest is kept."""
        found = Progress()
        with suppress(*DAMAGE):
            found.name = clean_name(record["name"])
        with suppress(*DAMAGE):
            found.read = {_key(key) for key in record["finished"][:MOST_LESSONS]}
        with suppress(*DAMAGE):
            key, page = record["place"]
            found.place = _key(key), min(max(int(page), 0), MOST_PAGES)
        with suppress(*DAMAGE):
            found.solved = dict(_works(record["solved"], MOST_SOLVED))
        with suppress(*DAMAGE):
            found.work = dict(_works(record["work"], MOST_WORKS))
        return found

    def to_file(self) -> bytes:
        record = {"korient_progress": VERSION, **self.to_record()}
        return json.dumps(record, indent=1, ensure_ascii=False).encode(errors="replace") + b"\n"

    def judge_again(self, lessons: Iterable[Lesson]) -> Slow[None]:
        """A claim that its work does not bear out becomes work that is half done."""
        for lesson in lessons:
            for task, index in lesson.tasks.items():
                work = Work.read(self.solved.get(task, ""))
                if not (yield from Judge(lesson.pages[index]).is_solved_by(work)) and (
                    claim := self.solved.pop(task, None)
                ):
                    self.work.setdefault(task, claim)


def clean_name(name: str) -> str:
    """One line of what can be printed, and of the joiners that some scripts need."""
    kept = (
        c
        for c in name[: 10 * LONGEST_NAME]
        if c.isprintable() or c.isspace() or c in "\u200c\u200d"
    )
    return " ".join("".join(kept).split())[:LONGEST_NAME]


def _key(key: object) -> str:
    return str(key)[:LONGEST_NAME]


def _works(stored: dict[str, object], most: int) -> Iterator[tuple[str, str]]:
    for task, work in list(stored.items())[-most:]:
        if isinstance(work, str):
            yield _key(task), work[:LONGEST]


def is_progress(data: bytes) -> bool:
    return bool(re.search(rb'"korient_progress"\s*:', data[:LONGEST_FILE].replace(b"\0", b"")))


def read_progress(data: bytes) -> Progress:
    """A file is refused if it is damaged, so that nobody is marked on a part of their work."""
    if len(data) > LONGEST_FILE:
        raise KorientError("It is larger than any progress file.")
    if not is_progress(data):
        raise KorientError("It is not a file from “Save my progress”." if data else "It is empty.")
    try:
        text = decode(data)[0]
        check_brackets(text, 10_000)
        record = json.loads(text)
        is_newer = record["korient_progress"] > VERSION
        works = [*record["solved"].values(), *record["work"].values()] if not is_newer else []
        is_whole = all(isinstance(each, str) for each in [record.get("name"), *works])
    except DAMAGE:
        is_newer = is_whole = False
    if is_newer:
        raise KorientError("It was made by a newer version of korient.")
    if not is_whole:
        raise KorientError("It is damaged. Perhaps it was cut off, or changed by hand.")
    return Progress.from_record(record)
