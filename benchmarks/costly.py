"""Links, files and stored memory that are made to cost as much as they can."""

import json
import random
from base64 import b64encode
from itertools import combinations

from korient.formats.bookmarks import packed
from korient.gallery.families import grid

Action = tuple[str, object]
_HEAD = 'korient_lesson = 2\ntitle = "T"\n'
_K4 = _HEAD + 'graph = "k4"\n'
_FAN = _HEAD + 'graph = "k2@500"\ntext = "T"\n'
_PAGES = "[[page]]\n" * 50
_TERMS = "`a`cut" * 3_300


def _one_page(**fields: str) -> str:
    return _K4 + '[[page]]\ntext = "T"\n' + "".join(f"{k} = {v}\n" for k, v in fields.items())


def with_edges(text: str) -> str:
    return _HEAD + f"[[page]]\ntext = 'T'\nedges = {json.dumps(text)}\n"


REFUSED_LESSONS = {
    "a dotted key": _K4 + "a." * 20_000 + "a = 1",
    "a dotted key in quotes": _K4 + '"a" . ' * 20_000 + "a = 1",
    "a dotted table": _K4 + "[" + "a." * 20_000 + "a]",
    "many dotted keys": _K4 + "".join(f"k{i}{'.a' * 9} = 1\n" for i in range(9_000)),
    "brackets": _K4 + "a = " + "[" * 20_000,
    "brackets after a string": _K4 + 'a = ["""]"""", ' + "[" * 20_000,
    "braces": _K4 + "a = " + "{a = " * 20_000,
    "a long text": _K4 + f'[[page]]\ntext = "{"cut " * 70_000}"',
    "a long hint": _one_page(task=f'{{kind = "orient", ask = "A", hint = "{"cut " * 70_000}"}}'),
    "a long shared text": _K4 + f'text = "{"`a`b" * 70_000}"\n' + _PAGES,
    "repeated marks": _FAN + "mark.arcs = [" + '["a","b"],' * 25_000 + "]\n" + _PAGES,
    "a long position": _one_page(position="[" + "1," * 140_000 + "]"),
    "brackets in its link": _one_page(link=f'"s={packed("[" * 20_000)}"'),
    "brackets in its graph": with_edges("[" * 20_000 + "]"),
    "brackets behind quotes": with_edges("[" + "['])', " * 5_000 + "]"),
    "brackets in an f-string": with_edges('[f"{' + "[" * 20_000 + '}"]'),
    "minus signs": with_edges("[" + "-" * 20_000 + "1]"),
    "a long sum": with_edges("[" + "(1,2)+" * 20_000 + "1]"),
    "attributes": with_edges("[" + "a." * 20_000 + "a]"),
    "lambdas": with_edges("[" + "lambda a,b:" * 10_000 + "1]"),
    "nested JSON": with_edges('{"nodes":' + "[" * 20_000),
    "nested DOT": with_edges("graph" + "{" * 20_000),
    "nested GML": with_edges("graph [" + " a [" * 20_000),
    "nested XML": with_edges("<graphml>" + "<a>" * 20_000),
}
LARGEST_LESSONS = {
    "shared texts": _K4
    + f'text = "{_TERMS}"\ntask = {{kind = "orient", ask = "{_TERMS}", hint = "{_TERMS}"}}\n'
    + _PAGES,
    "shared marks": _FAN + "mark.arcs = [" + '["a","b"],' * 1_000 + "]\n" + _PAGES,
    "a shared graph": _HEAD
    + 'text = "T"\nedges = """a-b x2\n'
    + "# c\n" * 19_000
    + '"""\n'
    + _PAGES,
}


def lesson_link(source: str) -> str:
    return f"text={packed(source)}"


def _step_link(n: int, edges: list[tuple[int, int]], **fields: object) -> str:
    record = {"korient": 1, "vertices": list(map(str, range(n))), "edges": edges} | fields
    return "s=" + packed(json.dumps(record))


def _upload(text: str) -> Action:
    return "upload", {"name": "g", "size": len(text), "content": b64encode(text.encode()).decode()}


def actions() -> dict[str, Action]:
    chance = random.Random(0)
    laps = [chance.sample(range(100), 100) for _ in range(5)]
    edges = [(lap[i - 1], lap[i]) for lap in laps for i in range(100)]
    far = [[chance.uniform(-7_000, 7_000) for _ in "xy"] for _ in range(100)]
    lessons = REFUSED_LESSONS | LARGEST_LESSONS
    links = {name: lesson_link(source) for name, source in lessons.items()} | {
        "brackets in a step": "s=" + packed("[" * 20_000),
        "long names far apart": _step_link(
            100, edges, points=far, vertices=[f"{v:0100}" for v in range(100)]
        ),
        "a hard count": _step_link(100, edges),
        "a hard count at k = 2": _step_link(16, list(combinations(range(16), 2)), k=2),
        "wide states": _step_link(100, edges, k=2),
        "a large diagram": _step_link(49, list(grid(7, 7).graph.edges)),
        "pinned arcs": _step_link(100, edges, k=2, mode="extension", pinned="10000" * 100),
        "a large k": _step_link(2, [(0, 1)] * 500, k=249, mode="extension", position=[1, 0]),
    }
    padded = _step_link(2, [(0, 1)], padding=[[]] * 90_000)
    return {name: ("link", link) for name, link in links.items()} | {
        "brackets in the memory": ("recall", "[" * 20_000),
        "a full memory": ("recall", json.dumps({"graphs": [padded + "&" * i for i in range(12)]})),
        "brackets in a saved file": _upload('{"korient": 1, "a": ' + "[" * 20_000),
        "a long literal": _upload("[" + "(1,2)," * 29_000 + "]"),
        "long XML": _upload("<graphml>" + '<a b="c" d="e">f</a>' * 79_000),
        "long JSON": _upload('{"nodes": [' + '{"a":{"b":{}}},' * 30_000 + "1]}"),
        "a long table": _upload(("a," * 50 + "b\n") * 3_000),
        "long text": _upload(("a" * 250 + " b\n") * 19_000),
    }
