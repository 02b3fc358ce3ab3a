"""`korient site`, apart from the browser."""

import gzip
import json
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from korient.errors import KorientError
from korient.hosts.site import archives, runtime
from korient.hosts.site.folder import MANIFEST, write_folder

FROZEN = Path(__file__).parents[1] / "frozen"
SITE = {"index.html": b"one", "page-1/a.js": b"a"}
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
    assert sum(len(gzip.compress(data, 6)) for data in files.values()) < 10_000_000
    for name, words in [
        ("pyodide", b"Mozilla Public License"),
        ("python", b"PYTHON SOFTWARE FOUNDATION"),
        ("korient", b"MIT"),
        ("defusedxml", b"PYTHON SOFTWARE FOUNDATION"),
        *((name, b"Redistribution") for name in ("bokeh", "jinja2", "markupsafe", "networkx")),
    ]:
        assert words in files[f"licences/{name}.txt"]
    assert not any(str(Path.cwd()).encode() in data for data in files.values())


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


def test_a_visit_runs_on_the_standard_library_and_the_archives_alone(tmp_path):
    (tmp_path / "libraries.zip").write_bytes(archives.libraries_archive())
    (tmp_path / "app.zip").write_bytes(archives.app_archive({}))
    ZipFile(tmp_path / "app.zip").extractall(tmp_path / "app")
    script = """if True:
        import sys
        sys.path[:0] = "app", "libraries.zip"
        import korient.hosts.site.browser_host
        from korient.drawing.layout.arranging import arranged
        from korient.gallery.named import GALLERY
        assert "networkx" not in sys.modules
        arranged(GALLERY["cube"].graph, "planar")
        print(*sys.modules)
    """
    loaded = subprocess.check_output(
        [sys.executable, "-ISc", script], cwd=tmp_path, text=True
    ).split()
    assert "networkx" in loaded
    assert not [name for name in loaded if name.startswith(archives.NEVER_IMPORTED)]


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


def test_a_manifest_cannot_reach_outside_its_folder(tmp_path):
    write_folder(tmp_path / "site", SITE)
    (tmp_path / "outside").write_bytes(b"a")
    manifest = json.loads((tmp_path / "site" / MANIFEST).read_text())
    for name in "../outside", str(tmp_path / "outside"):
        manifest["files"][name] = manifest["files"]["page-1/a.js"]
    (tmp_path / "site" / MANIFEST).write_text(json.dumps(manifest))
    write_folder(tmp_path / "site", NEXT)
    assert (tmp_path / "outside").exists()
