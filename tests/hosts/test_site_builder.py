"""`korient site`, apart from the browser."""

import ast
import gzip
import importlib.util
import json
import re
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from korient.errors import KorientError
from korient.hosts.site import archives, runtime
from korient.hosts.site.folder import MANIFEST, write_folder

FROZEN = Path(__file__).parents[1] / "frozen"
SITE = {"index.html": b"one", "page-1/a.js": b"a"}
NOT_HERE = r"^(typing\.|t\.)?TYPE_CHECKING|__name__ == '__main__'|== 'win32'"
NEVER_RUN = {
    "_sitebuiltins": "help() at a prompt",
    "site": "a prompt",
    "concurrent.futures": "pools of processes",
    "datetime": "only if its compiled twin is missing",
    "defusedxml.xmlrpc": "defuse_stdlib()",
    "urllib.request": "FTP",
    "korient.api": "a notebook, and writing to a file",
    "korient.results": "a notebook",
    "korient.exports.writers.painted": "formats that the site's dialog hands to the command line",
}
WAIT_FOR_THE_REST = (
    "korient.drawing.layout.planar",
    "korient.formats.parsers.nauty",
    "defusedxml.expatreader",
    "xml.sax.xmlreader",
)
NOT_RUN_AT_FIRST = """ast dis gzip inspect pickle random tokenize zipfile pathlib shutil ssl
    traceback xml.sax markupsafe importlib._bootstrap_external pyodide._package_loader
    korient.api korient.formats.networkx_graphs"""
"""In these it is a command line, tar, URLs, certificates, versions, or the Python functions."""
NEXT = {"index.html": b"two", "page-2/a.js": b"a"}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def tarball(tmp_path_factory):
    runtime.runtime_files(None, print)
    path = tmp_path_factory.mktemp("runtime") / runtime.TARBALL
    path.write_bytes(runtime.cached(runtime.TARBALL))
    return path


@pytest.fixture
def bare_machine(tarball, tmp_path, monkeypatch):
    """No cache, no npm and no Node."""
    monkeypatch.setattr(runtime, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    monkeypatch.setattr(runtime.shutil, "which", lambda *_, **__: None)
    monkeypatch.setenv("PATH", "")


def test_the_site_is_small_and_has_its_licences(cli, tmp_path):
    cli("site", tmp_path / "site")
    files = contents(tmp_path / "site")
    later = ("rest.zip", "frames-", "licences/", "icons/", MANIFEST)
    frames = sorted(len(data) for name, data in files.items() if "frames-" in name)
    first = sum(len(data) for name, data in files.items() if not any(x in name for x in later))
    assert first + sum(frames[-3:]) < 7_000_000 and len(files["index.html"]) < 15_000
    for name, words in [
        ("pyodide", b"Mozilla Public License"),
        ("python", b"PYTHON SOFTWARE FOUNDATION"),
        ("korient", b"MIT"),
        ("defusedxml", b"PYTHON SOFTWARE FOUNDATION"),
        *((name, b"Redistribution") for name in ("bokeh", "jinja2", "markupsafe", "networkx")),
    ]:
        assert words in files[f"licences/{name}.txt"]
    assert not any(str(Path.cwd()).encode() in data for data in files.values())


def test_the_frames_of_one_build_are_not_taken_for_another(cli, tmp_path):
    for name, title in ("petersen", b"Petersen"), ("w17", b"17 spokes"):
        cli("site", tmp_path / name, name)
        [first] = (tmp_path / name).glob("page-*/frames-0.json.bin")
        assert title in gzip.decompress(first.read_bytes())


def test_a_tarball_is_checked_and_then_cached(cli, tmp_path, tarball, bare_machine):
    missing = cli("site", tmp_path / "site", status=2)[1]
    assert "no npm" in missing and "[site]" in missing and "--pyodide" in missing
    (tmp_path / "other.tgz").write_bytes(tarball.read_bytes() + b"\0")
    forged = cli("site", tmp_path / "site", "--pyodide", tmp_path / "other.tgz", status=2)[1]
    assert "hash differs" in forged and not (tmp_path / "site").exists()

    assert "slower" in cli("site", tmp_path / "site", "--pyodide", tarball)[1]
    assert runtime.runtime_files(None, print)["pyodide.asm.wasm"].startswith(b"\0asm")
    (tmp_path / "cache" / runtime.TARBALL).write_bytes(b"damaged")
    assert "no npm" in cli("site", tmp_path / "site", status=2)[1]


def test_a_cached_runtime_is_checked_against_its_hash(tmp_path, tarball, bare_machine):
    runtime.runtime_files(tarball, print)
    # It would still unpack, so only the hash can tell.
    (tmp_path / "cache" / runtime.TARBALL).write_bytes(
        gzip.compress(gzip.decompress(tarball.read_bytes()), 1)
    )
    with pytest.raises(KorientError, match="no npm"):
        runtime.runtime_files(None, print)


def imports_in(path, source):
    """Each module that it names, and whether that happens as soon as it is itself imported."""
    package = path.rpartition("/")[0].replace("/", ".")

    def walk(node, at_once):
        if isinstance(node, ast.Import):
            yield from ((alias.name, at_once) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from ((f"{base}.{alias.name}", at_once) for alias in node.names)
        elif not (isinstance(node, ast.If) and re.search(NOT_HERE, ast.unparse(node.test))):
            for child in ast.iter_child_nodes(node):
                yield from walk(child, at_once and not isinstance(node, ast.FunctionDef))
        else:
            for child in node.orelse:
                yield from walk(child, at_once)

    try:
        return set(walk(ast.parse(source), True))
    except SyntaxError:  # It is written for a later Python than this one.
        lines = re.findall(
            r"^( *)(?:from ([\w.]+) import \(?\s*(\w+)|import ([\w.]+))", source, re.M
        )
        absolute = (each for each in lines if not each[1].startswith("."))
        return {(plain or f"{base}.{name}", not indent) for indent, base, name, plain in absolute}


def test_nothing_that_is_left_out_can_be_reached():
    """Every import of such a module, however deep in a function, has been found harmless."""
    stdlib = runtime.runtime_files(None, print)[archives.STDLIB]
    sources = {}
    for data in archives.python_archives(stdlib, {}).values():
        with ZipFile(BytesIO(data)) as archive:
            paths = [path for path in archive.namelist() if path.endswith(".py")]
            sources |= {
                re.sub(r"(/__init__)?\.py$", "", path).replace("/", "."): (
                    path,
                    archive.read(path).decode(),
                )
                for path in paths
            }

    def reached(roots, left_out, only_at_once):
        queue, seen, edges = list(roots), set(roots), set()
        for module in queue:
            for name, at_once in imports_in(*sources[module]):
                if archives.is_among(name.replace(".", "/"), left_out):
                    edges |= {(module, name, at_once)}
                elif at_once or not only_at_once or module.startswith("korient"):
                    parts = name.split(".")
                    new = {
                        ".".join(parts[: i + 1]) for i in range(len(parts))
                    } & sources.keys() - seen
                    queue += new
                    seen |= new
        return edges

    ours = [name for name in sources if name.startswith(("korient", "pyodide", "_pyodide"))]
    everything = reached(ours, archives.NEVER_IMPORTED, False)
    assert {module for module, _, _ in everything} == set(NEVER_RUN)
    at_first = {module for module, _, _ in reached(ours, archives.LATER, True)}
    assert at_first == {*WAIT_FOR_THE_REST, *NOT_RUN_AT_FIRST.split()}


@pytest.mark.parametrize(
    ("lesson", "words"),
    [
        ("a b", "mine.toml: The lesson is not valid TOML"),
        ('korient_lesson=1\ntitle="t"\n[[page]]\ntext="x"\ngraph="k4"\nposition=[9]', "Page 1"),
    ],
)
def test_a_faulty_lesson_stops_the_build(cli, tmp_path, lesson, words):
    (tmp_path / "mine.toml").write_text(lesson)
    assert words in cli("site", tmp_path / "site", "--lesson", tmp_path / "mine.toml", status=2)[1]
    assert not (tmp_path / "site").exists()


@pytest.mark.parametrize("name", ["index.html", "notes.txt", ".htaccess", MANIFEST])
def test_a_folder_with_other_files_is_left_alone(cli, tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert name in cli("site", tmp_path, status=2)[1]
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_new_build_replaces_only_what_korient_wrote(tmp_path):
    (tmp_path / ".git").mkdir()
    write_folder(tmp_path, SITE)
    (tmp_path / "CNAME").write_bytes(b"mine")
    write_folder(tmp_path, NEXT)
    assert contents(tmp_path) == NEXT | {"CNAME": b"mine"}
    assert not (tmp_path / "page-1").exists()
    (tmp_path / "index.html").write_bytes(b"edited")
    with pytest.raises(KorientError, match=r"index\.html"):
        write_folder(tmp_path, SITE)
    assert contents(tmp_path) == NEXT | {"CNAME": b"mine", "index.html": b"edited"}


@pytest.mark.parametrize(("written", "cloned"), [(b"a\nb\n", b"a\r\nb\r\n"), (b"a\r\n", b"a\n")])
def test_a_clone_with_other_ends_of_lines_can_be_rebuilt(tmp_path, written, cloned):
    write_folder(tmp_path, {"index.html": written, "page-1/a.js": written})
    for path in tmp_path / "index.html", tmp_path / "page-1/a.js":
        path.write_bytes(cloned)
    (tmp_path / MANIFEST).write_bytes((tmp_path / MANIFEST).read_bytes().replace(b"\n", b"\r\n"))
    write_folder(tmp_path, NEXT)
    assert contents(tmp_path) == NEXT


def test_a_manifest_cannot_reach_outside_its_folder(tmp_path):
    write_folder(tmp_path / "site", SITE)
    (tmp_path / "outside").write_bytes(b"a")
    manifest = json.loads((tmp_path / "site" / MANIFEST).read_text())
    for name in "../outside", str(tmp_path / "outside"):
        manifest["files"][name] = manifest["files"]["page-1/a.js"]
    (tmp_path / "site" / MANIFEST).write_text(json.dumps(manifest))
    write_folder(tmp_path / "site", NEXT)
    assert (tmp_path / "outside").exists()
