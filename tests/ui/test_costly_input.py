"""A link, a file or the browser's memory may hold anything. Times are in the benchmarks."""

import ast
import asyncio
import json
import sys
import tracemalloc
from base64 import b64encode
from functools import partial
from time import sleep

import pytest
from visits import Visitor, in_a_loop

from benchmarks import costly
from korient.drawing.graph.geometry import geometry_of
from korient.engine.graph import Graph
from korient.engine.slow import finish
from korient.errors import KorientError
from korient.formats import nesting
from korient.formats.bookmarks import Bookmark, from_file, from_fragment, packed, to_fragment
from korient.formats.reader import read_bytes
from korient.gallery.named import named_graph
from korient.hosts.server.worker_pool import READERS, WorkerPool
from korient.teaching.course.lessons import read_lesson
from korient.ui.memory import Memory


@pytest.fixture
def shallow_parsers(monkeypatch):
    """The recursive parsers fail the test if they are handed anything long."""

    def guard(name, parse):
        def guarded(text, *more, **options):
            assert not isinstance(text, str) or len(text) < 10_000, f"{name} was called"
            return parse(text, *more, **options)

        monkeypatch.setattr(name, guarded)

    guard("json.loads", json.loads)
    guard("ast.parse", ast.parse)


def megabytes(action):
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", costly.REFUSED_LESSONS)
def test_a_costly_lesson_is_refused_in_few_words(name, shallow_parsers):
    with pytest.raises(KorientError) as refusal:
        read_lesson(costly.REFUSED_LESSONS[name].encode())
    assert len(str(refusal.value)) < 500 and "may have up to 300,000" not in str(refusal.value)


@pytest.mark.parametrize(
    "name", [name for name in costly.REFUSED_LESSONS if "dotted" in name or name.startswith("brac")]
)
def test_deep_toml_is_refused_before_it_is_parsed(name):
    source = costly.REFUSED_LESSONS[name]
    if "edges =" in source or "link =" in source:
        nesting.check_toml(source)  # Brackets within a string are text.
    else:
        with pytest.raises(KorientError, match="the limit of"):
            nesting.check_toml(source)


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''"])
def test_a_lessons_words_count_against_no_limit_on_nesting(quote):
    words = "a.b[{" * 2_000
    source = f"korient_lesson = 2\ntitle = 'T' # {words}\ngraph = 'k4'\n[[page]]\n"
    lesson = read_lesson(f"{source}text = {quote}{words}{quote}".encode())
    assert str(lesson.pages[0].text) == words


@pytest.mark.parametrize("name", costly.LARGEST_LESSONS)
def test_what_pages_share_is_held_once(name):
    assert megabytes(lambda: read_lesson(costly.LARGEST_LESSONS[name].encode())) < 15


def test_a_mark_that_is_repeated_is_one_mark():
    page = read_lesson(costly.LARGEST_LESSONS["shared marks"].encode()).pages[0]
    assert page.marks.arcs == tuple(range(500))


def test_brackets_reach_no_parser_of_json(shallow_parsers):
    deep = '{"korient": 1, "a": ' + "[" * 20_000
    for reading in partial(from_file, deep.encode()), partial(from_fragment, f"s={packed(deep)}"):
        with pytest.raises(KorientError, match="damaged"):
            reading()
    finish((memory := Memory()).recall(deep))
    assert memory == Memory()


def test_a_long_literal_that_is_flat_is_read():
    pairs = ", ".join(
        f"(np.int64({i % 99}), np.int64(-1), {{'lambda': -1.5e-3}})" for i in range(900)
    )
    assert read_bytes(f"nx.MultiGraph([{pairs}])".encode(), "g").diagram.graph.m == 900


def test_room_for_names_is_measured_coarsely_in_a_vast_drawing():
    graph = named_graph("k8").graph
    graph = Graph(tuple(name * 9 for name in graph.names), graph.edges)
    points = tuple(9_000 * 1j ** (v / 2) for v in range(8))
    assert megabytes(lambda: geometry_of(graph, points)) < 5


@in_a_loop
async def test_a_refused_link_leaves_the_visit_at_its_step():
    user = Visitor("k5")
    await user.act("step", "forward", times=3)
    address = user.regions["address"]
    await user.act("link", costly.lesson_link(costly.REFUSED_LESSONS["a dotted key"]))
    assert "nested deeper than the limit" in user.text("messages")
    assert user.regions["address"] == address


@in_a_loop
async def test_reading_ends_when_the_visitor_leaves(monkeypatch):
    user = Visitor("k4")
    monkeypatch.setattr(
        user.state.host, "call", lambda *_, call=user.state.host.call: call(sleep, 600)
    )
    user.send("link", costly.lesson_link("x"))
    while not READERS._busy:
        await asyncio.sleep(0.01)
    [process] = READERS._busy
    user.visit.end()
    while READERS._busy:
        await asyncio.sleep(0.01)
    assert process.poll() is not None


@in_a_loop
async def test_a_worker_past_its_time_is_ended():
    pool = WorkerPool("Too slow.", most_seconds=0.05)
    with pytest.raises(KorientError, match="Too slow"):
        await pool.run(partial(sleep, 600))
    assert not (pool._busy or pool._idle)


def links_to(sizes):
    return [to_fragment(Bookmark.at_start(named_graph(f"cycle:{n}"))) for n in sizes]


def test_the_memory_keeps_the_last_twelve_graphs():
    kept, recalled = Memory(), Memory()
    for n in *range(3, 20), 9:
        kept.keep(named_graph(f"cycle:{n}"))
    assert [diagram.graph.n for diagram in kept.graphs.values()] == [8, *range(10, 20), 9]
    for sizes in range(3, 20), range(20, 23):
        finish(recalled.recall(json.dumps({"graphs": links_to(sizes)})))
    assert [diagram.graph.n for diagram in recalled.graphs.values()] == [*range(11, 23)]


def test_the_memory_stays_small_whatever_was_stored():
    memory = Memory()
    for start in 0, 500:
        keys = [f"{i:04}" * 200 for i in range(start, start + 500)]
        finish(memory.recall(json.dumps({"finished": keys, "place": [keys[0], 10**400]})))
    assert memory.read and len(memory.to_json()) < 25_000


@in_a_loop
async def test_an_idle_tab_takes_over_the_place_and_stores_nothing():
    first, idle = Visitor("k4"), Visitor("k4")
    await idle.act("lesson", "cycles")
    await first.act("lesson", "flips")
    await first.act("page", 1)
    await idle.act("overhear", first.regions["memory"])
    assert idle.regions["memory"] == "" and idle.state.memory.place == ("flips", 1)
    await idle.act("page", 1)
    assert json.loads(idle.regions["memory"])["place"] == ["cycles", 1]


@pytest.mark.parametrize(
    ("words", "encoding"), [("Разверните цикл в K4", "cp1251"), ("Déjà vu à Köln", "cp1252")]
)
@in_a_loop
async def test_a_guessed_encoding_is_named(words, encoding, cli, tmp_path):
    lesson = f'korient_lesson = 2\ntitle = "T"\ngraph = "k4"\n[[page]]\ntext = "{words}"'
    saved = json.dumps({"korient": 1, "vertices": [words, "b"], "edges": []}, ensure_ascii=False)
    user = Visitor("k4")
    for text, region in (saved, "graph"), (lesson, "lesson"):
        content = b64encode(text.encode(encoding))
        await user.act("upload", {"name": "file", "size": 1, "content": content})
        assert words in user.regions[region] and encoding in user.text("messages")
    (tmp_path / "g.korient").write_bytes(saved.encode(encoding))
    out, err = cli("info", tmp_path / "g.korient")
    assert words in out[0] and encoding in err


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits a process's memory")
@in_a_loop
async def test_a_reader_is_held_to_its_memory_and_the_next_one_reads():
    with pytest.raises(KorientError, match="too much to read"):
        await READERS.run(partial(bytearray, 100 * 2**20))
    rows = [[int(abs(u - v) == 1) for u in range(200)] for v in range(200)]
    for text in str(rows), ":Cda\n;n":
        assert (await READERS.run(partial(read_bytes, text.encode(), "g"))).diagram.graph.m
