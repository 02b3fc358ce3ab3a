"""`korient marks`."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from glob import glob
from pathlib import Path

from korient.cli.inputs import lesson_files
from korient.cli.streams import tell, write
from korient.engine.slow import finish
from korient.english import counted
from korient.errors import KorientError
from korient.formats.reader import file_bytes


def marks(arguments: Namespace) -> None:
    """judge the students' progress files again, and print the marks as CSV"""
    from korient.teaching.homework.gradebook import Gradebook, keys_of
    from korient.ui.presets import checked_lesson

    lessons = {name: checked_lesson(name, data) for name, data in lesson_files(arguments).items()}
    book = Gradebook(lessons.values())
    keys = keys_of(arguments.count, lessons)
    for path in _files_in(arguments.files):
        try:
            finish(book.add(str(path), file_bytes(path)))
        except KorientError as error:
            book.damaged.append((str(path), str(error)))
    for name, fault in book.damaged:
        tell(f"{name} is left out. {fault}")
    write(book.to_csv(keys or book.usual_keys), end="")
    if book.damaged:
        raise KorientError(f"{counted(len(book.damaged), 'file')} could not be marked.")


def _files_in(paths: Sequence[Path]) -> Iterator[Path]:
    """A platform hands out a folder for each student, and Windows leaves * to the program."""
    for path in paths:
        if path.is_dir():
            inside = (each for each in path.rglob("*") if each.is_file())
            yield from sorted(each for each in inside if not each.name.startswith("."))
        elif path.exists():
            yield path
        else:
            yield from map(Path, sorted(glob(str(path))) or [str(path)])  # noqa: PTH207
