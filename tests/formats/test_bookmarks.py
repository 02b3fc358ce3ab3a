"""Links and saved files. The files in frozen/ must never change: users hold ones like them."""

import base64
import json
import tracemalloc
import zlib
from hashlib import sha256
from pathlib import Path

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from runs import listed, root_of, start_of

from korient import KorientError
from korient.diagram import Diagram
from korient.drawing.layout.arranging import placed
from korient.engine.problem import Problem
from korient.formats.bookmarks import Bookmark, from_file, from_fragment, to_file, to_fragment
from korient.gallery.named import named_graph
from korient.teaching.explaining.narration import narrate

FROZEN = Path(__file__).parents[1] / "frozen"
RECORD = json.loads((FROZEN / "v1.korient").read_bytes())


def fragment_of(text):
    return "s=" + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode()


def test_version_1_opens_at_its_step():
    diagram, problem, position = saved = from_file((FROZEN / "v1.korient").read_bytes())
    assert from_fragment((FROZEN / "v1.link").read_text().strip()[1:]) == saved
    assert diagram.graph.names == ("Zürich", "0011", "<b>&", "d")
    assert (diagram.points[1], diagram.start, problem.k) == (9.1 + 400j, 0b11000111, 2)
    assert str(narrate(problem, start_of(problem).go_to(position).step)) == (
        "The free arcs lead from <b>& back to 0011, and with 0011→<b>& "
        "they close the cycle 0011→<b>&→₂d→₂0011, which is reversed next."
    )


def test_runs_keep_their_first_orientation_and_their_order():
    """A link holds a position, which means the same only while these stay the same."""
    firsts = [root_of(Problem(named_graph(f"random:{n},2,1").graph, 2)).D for n in range(2, 30)]
    order = [
        listed(Problem(named_graph(name).graph, k)) for name, k in [("figure1", 2), ("cube", 1)]
    ]
    assert sha256(str([firsts, order]).encode()).hexdigest()[:16] == "2871d3dcd6fd0698"


@given(oracle.multigraphs(), st.integers(0, 3), st.booleans())
def test_bookmarks_come_back_whole(graph, k, with_start):
    start = 5 % 2**graph.m if with_start else None
    diagram = placed(Diagram(graph, "50% \\ é", start=start))
    bookmark = Bookmark(diagram, Problem(graph, k, start=start), (1, 0))
    assert from_fragment(to_fragment(bookmark)) == bookmark
    assert from_file(to_file(bookmark).encode()) == bookmark


def test_the_command_line_takes_saved_files_and_links(cli, tmp_path):
    link = "http://localhost:5006/" + (FROZEN / "v1.link").read_text().strip()
    cli("export", FROZEN / "v1.korient", "-o", tmp_path / "a.svg")
    cli("export", link, "-o", tmp_path / "b.svg")
    cli("export", link, "-o", tmp_path / "c.korient")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    assert b"halo" in (tmp_path / "a.svg").read_bytes()
    assert RECORD.items() <= json.loads((tmp_path / "c.korient").read_bytes()).items()
    assert len(cli("list", link)[0]) == 232


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"korient": 99}, "newer version"),
        ({"vertices": "graph.txt"}, "damaged"),
        ({"vertices": ["a"] * 4}, "names of their own"),
        ({"vertices": ["a"] * 999}, "200 vertices"),
        ({"edges": [[0, 9]]}, "does not join"),
        ({"points": [[float("nan"), 0]] * 4}, "positions"),
        ({"start": "2"}, "a 0 or a 1"),
        ({"k": -1}, "0 or more"),
        ({"k": 10**19}, "larger than"),
        ({"k": "1"}, "damaged"),
        ({"mode": "other"}, "damaged"),
        ({"position": [0.5]}, "damaged"),
        ({"title": "x" * 10**7}, "too large"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_wrong_field_is_refused(change, words):
    with pytest.raises(KorientError, match=words):
        from_fragment(fragment_of(json.dumps(RECORD | change)))


@pytest.mark.parametrize("fragment", ["s=", "s=é", "graph.txt", fragment_of("[" * 10**5)], ids=len)
def test_other_text_is_no_link(fragment):
    with pytest.raises(KorientError, match="damaged"):
        from_fragment(fragment)


def test_a_link_is_never_unpacked_past_the_limit():
    bomb = fragment_of(" " * 40_000_000)
    tracemalloc.start()
    with pytest.raises(KorientError, match="too large"):
        from_fragment(bomb)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 5_000_000
