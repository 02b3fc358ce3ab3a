"""The examples in the manual are run, and its links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest
from runs import start_of

from korient.formats.bookmarks import from_file
from korient.formats.reader import read_bytes
from korient.teaching.course.lessons import read_lesson

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}


def blocks(name, language):
    text = PAGES[name].read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.S | re.M)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "console")])
def test_command_lines(name, cli):
    for example in "".join(blocks(name, "console")).split("$ korient ")[1:]:
        command, *expected = example.splitlines()
        assert cli(*shlex.split(command))[0] == expected


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "pycon")])
def test_python(name):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(name, "pycon")), {}, name, name, 0
    )
    result = doctest.DocTestRunner().run(examples)
    assert result.attempted and not result.failed


def test_the_sample_lesson_and_saved_file():
    bookmarks = [
        page.bookmark for page in read_lesson(blocks("teaching.md", "toml")[0].encode()).pages
    ]
    bookmarks.append(from_file(blocks("exports.md", "json")[0].encode()))
    kinds = [start_of(problem).go_to(position).step.kind for _, problem, position in bookmarks]
    assert kinds == ["flippable", "impossible", "pick_vertex"]


def test_the_sample_of_typed_edges():
    graph = read_bytes(blocks("formats.md", "text")[0].encode(), "").diagram.graph
    assert graph.edges == ((0, 1), (1, 2), (2, 0), (2, 3), (2, 3), (3, 4), (3, 4))


@pytest.mark.parametrize("path", PAGES.values(), ids=list(PAGES))
def test_links(path):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []
