"""Every view, overlay and writer, on the page and in exports. None is named here but to show
what it means, so a new member of a table is tested as it is added."""

import json
import re
from html import unescape
from io import BytesIO
from zipfile import ZipFile, is_zipfile

import networkx as nx
import pytest
from visits import Visitor, in_a_loop

import korient
from korient.drawing.overlays import OPTIONAL
from korient.exports.subjects import SUBJECTS
from korient.exports.writers import WRITERS
from korient.formats.lesson_links import LessonLink, with_lesson
from korient.views import VIEWS

PLACES = [
    ("k4", "orientations", [1, 1, 4, 1, 5, 3, 3, 0, 1, 1, 1, 1, 1, 1, 0]),
    ("k4", "extension", [1, 0]),
]
"""An output, and a step at which most edges are undecided."""


def lesson_with(keys):
    source = f'korient_lesson = 2\ntitle = "x"\ngraph = "k4"\n[[page]]\ntext = "x"\n{keys}'
    return with_lesson("", LessonLink("", 0, source)).lstrip("&")


async def at_an_output():
    user = Visitor("k4")
    await user.act("go-to", {"number": "9"})
    await user.settle()
    return user


def texts_of(svg):
    return set(map(unescape, re.findall(r"<text[^>]*>([^<]+)<", svg)))


@pytest.mark.parametrize("name", VIEWS)
@in_a_loop
async def test_a_view_is_a_tab_a_pane_of_lessons_and_an_export(name):
    user = await at_an_output()
    await user.act("tab", name)
    await user.settle()
    picture = json.loads(user.regions["view"])
    assert f'"{name}"\' aria-selected="true"' in user.regions["view-tools"]
    assert name.capitalize() in user.text("tabs") and user.text("view-legend")

    await user.act("export-dialog")
    _, svg = await user.export(subject=VIEWS[name].subject[0], format="svg")
    on_the_page = {label[4] for label in picture["labels"] if label[4]}
    # A figure has more room, and no toggles.
    assert len(on_the_page & texts_of(svg.decode())) > len(on_the_page) / 2

    for *_, action, value in picture["targets"][:3]:
        await user.act(action, value)
        assert not user.state.error
    await user.act("link", lesson_with(f'panes = ["{name}"]'))
    assert user.state.tab == name and "no-view" not in user.regions["classes"]


def shapes_of(user):
    picture = json.loads(user.regions["graph"])
    return {shape[0] for layer in ("washes", "lines", "marks") for shape in picture[layer]}


def classes_in(svg):
    return {
        name.replace("-", " ") for name in re.findall(r'<(?:poly\w+|circle) class="([^"]+)', svg)
    }


@pytest.mark.parametrize(
    "name", [name for name, each in OPTIONAL.items() if not each.needs_a_model]
)
@in_a_loop
async def test_what_an_overlay_adds_to_the_page_is_in_its_exports(name, tmp_path):
    places_with_it = 0
    for graph, mode, position in PLACES:
        user = Visitor(graph)
        await user.act("mode", mode)
        await user.act("go", position)
        before = shapes_of(user)
        assert OPTIONAL[name].title in user.text("toolbar")
        await user.act("toggle", name)
        added = shapes_of(user) - before
        places_with_it += bool(added)
        for subject, format in ("step", "svg"), ("run", "html"):
            await user.act("export-dialog")
            _, file = await user.export(subject=subject, format=format, limit="1")
            assert added <= classes_in(file.decode())
        with_it = user.regions["graph"]
        await user.act(
            "link", lesson_with(f'mode = "{mode}"\nposition = {position}\nshow = ["{name}"]')
        )
        assert user.regions["graph"] == with_it
    assert places_with_it


@pytest.mark.parametrize("name", OPTIONAL)
def test_an_overlay_is_a_flag_and_a_keyword(name, cli, tmp_path):
    def figures(*flags):
        for graph, mode, position in [*PLACES, ("aztec:2", "alpha", [0])]:
            algorithm = ["--algorithm", "extension"] if mode == "extension" else []
            step = ",".join(map(str, position))
            cli("export", graph, *algorithm, "--position", step, *flags, "-o", tmp_path / "a.svg")
            yield (tmp_path / "a.svg").read_text()

    assert list(figures(f"--{name}")) != list(figures(f"--no-{name}")) == list(figures())
    G = nx.complete_graph(4)
    korient.export(G, tmp_path / "b.svg", **{OPTIONAL[name].keyword: True})
    assert "<svg" in (tmp_path / "b.svg").read_text()


def test_a_contact_sheet_has_the_overlays_of_its_outputs(cli, tmp_path):
    cli("export", "k4", "--acyclic-sets", "--limit", 3, "-o", tmp_path / "a.zip")
    with ZipFile(tmp_path / "a.zip") as archive:
        drawn = [classes_in(archive.read(name).decode()) for name in archive.namelist()]
    assert [any(key.startswith("black") for key in keys) for keys in drawn] == [True] * 3


@pytest.mark.parametrize("suffix", WRITERS)
@in_a_loop
async def test_a_writer_gives_the_page_and_the_command_line_the_same_file(suffix, cli, tmp_path):
    subjects = [s for s in SUBJECTS.values() if suffix in s.formats and s.name != "route"]
    assert subjects
    user = await at_an_output()
    link = "http://localhost/#" + user.regions["address"]
    for subject in subjects:
        await user.act("export-dialog")
        form = {"subject": subject.name, "format": suffix, "limit": "2"}
        await user.act("export-request", form)
        assert f'"{suffix}" selected>{WRITERS[suffix].title}<' in user.regions["dialog"]
        name, content = await user.export(**form)
        pace = ["--stop-at", user.state.stops.pace]
        cli("export", link, "--what", subject.name, "--limit", 2, *pace, "-o", tmp_path / name)
        assert name.endswith(f".{suffix}") and content
        assert unpacked(content) == unpacked((tmp_path / name).read_bytes())


def unpacked(content):
    """An archive holds the time at which it was made."""
    if not is_zipfile(BytesIO(content)):
        return content
    with ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
