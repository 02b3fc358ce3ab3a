"""`korient site`: puts together the files of a static site."""

import asyncio
import gzip
import json
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from bokeh.core.json_encoder import serialize_json
from bokeh.document import Document
from bokeh.util.paths import static_path
from markupsafe import Markup

from korient.assets import render, static_text
from korient.formats.bookmarks import from_file
from korient.hosts import page_files
from korient.hosts.plots import picture_plot
from korient.hosts.site import home_screen
from korient.hosts.site.archives import APP, STDLIB, licences, python_archives
from korient.hosts.site.browser_host import START, preset_files
from korient.hosts.site.bytecode import compiled
from korient.hosts.site.early_frames import early_frames
from korient.hosts.site.folder import ENTRY, check_folder, write_folder
from korient.hosts.site.package import check_package, write_package
from korient.hosts.site.runtime import VERSION, Tell, cached, keep, runtime_files
from korient.teaching.course.lessons import built_in_lessons
from korient.teaching.homework.scorm import check_room
from korient.ui.presets import Presets

Files = dict[str, bytes]
WASM, SERVICE_WORKER = "pyodide.asm.wasm", "korient-offline.js"
SCRIPTS = "offline.js", "python.js", "reader.js", "scorm.js", "site_host.js"
PACKED = ".bin"
"""Some web servers would unpack a .gz on the way, and others would not."""


def build_site(
    folder: Path, presets: Presets, lessons: Mapping[str, bytes], tarball: Path | None, tell: Tell
) -> None:
    """With lessons that count, `folder` is a package for a learning platform."""
    counted = [{**built_in_lessons(), **presets.lessons}[key] for key in presets.counted]
    if counted:
        check_package(folder)
        check_room(counted)
        write_package(folder, _site_files(presets, lessons, tarball, tell), counted)
    else:
        check_folder(folder)
        write_folder(folder, _site_files(presets, lessons, tarball, tell))


def _site_files(
    presets: Presets, lessons: Mapping[str, bytes], tarball: Path | None, tell: Tell
) -> Files:
    chosen = preset_files(presets, lessons)
    # If the site could not open it, the lecturer should be the one to hear.
    from_file(chosen[START])
    runtime = runtime_files(tarball, tell)
    sources = python_archives(runtime[STDLIB], chosen)
    archives = compiled(sources, runtime, tell)
    app, bokeh = archives.pop(APP), (static_path() / "js" / "bokeh.min.js").read_bytes()
    pyodide = {name: runtime[name] for name in (WASM, "pyodide.mjs", "pyodide.asm.mjs")}

    # What stays when the lessons change is apart, so that nobody fetches it again.
    lasting = _in_a_folder(f"pyodide-{VERSION}", pyodide | archives | {"bokeh.min.js": bokeh})
    frames = _early_frames(presets, sources[APP])
    names = {key: f"frames-{number}.json" for number, key in enumerate(frames)}
    own = {names[key]: _json(frames[key]) for key in frames} | {
        APP: app,
        "page.json": _page(runtime),
    }
    placed = lasting | _in_a_folder("page", own)
    files = dict(placed.values()) | {f"licences/{name}": text for name, text in licences().items()}
    files |= {f"icons/{name}": data for name, data in home_screen.icons().items()}
    site = {
        "files": {name: [path, len(data)] for name, (path, data) in placed.items()},
        "frames": names,
        "isPackage": bool(presets.counted),
    }
    start = Markup("".join(static_text(f"site/{name}.js") for name in ("downloads", "start")))
    return files | {
        home_screen.MANIFEST: home_screen.manifest("icons"),
        SERVICE_WORKER: static_text("site/service_worker.js").encode(),
        ENTRY: render("site.html", site=site, start=start).encode(),
    }


def _in_a_folder(name: str, files: Files) -> dict[str, tuple[str, bytes]]:
    """The path and the bytes of each file.

    The page unpacks them, so that the download is small on any web server. The folder is named
    after the content, so that no cache mixes two builds.
    """
    folder = f"{name}-{sha256(b''.join(files[each] for each in sorted(files))).hexdigest()[:8]}"
    return {
        each: (f"{folder}/{each}{PACKED}", gzip.compress(files[each], 6, mtime=0))
        for each in sorted(files)
    }


def _json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def _early_frames(presets: Presets, app: bytes) -> dict[str, object]:
    """They take longer than all else, and follow from the app's archive alone."""
    maker = Path(__file__).with_name("early_frames.py").read_bytes()
    name = f"{sha256(app + maker).hexdigest()[:24]}-frames.json"
    with suppress(ValueError):
        return dict(json.loads(cached(name) or b""))
    # The caller may have an event loop of its own running.
    with ThreadPoolExecutor() as thread:
        frames = thread.submit(asyncio.run, early_frames(presets)).result()
    keep(name, _json(frames), instead_of="*-frames.json")
    return dict(frames)


def _page(runtime: Files) -> bytes:
    """All that the page needs to show a frame, in one file."""
    plots = Document()
    for name in "graph", "view":
        plots.add_root(picture_plot(name))
    scripts = {name: data.decode() for name, data in page_files.scripts().items()}
    page = {
        "scripts": scripts | {name: static_text(f"site/{name}") for name in SCRIPTS},
        "worker": static_text("site/worker.js"),
        "constants": page_files.constants(),
        "stylesheet": page_files.stylesheet(),
        "plots": serialize_json(plots.to_json(deferred=False)),
        # With no packages in it, Pyodide has nothing that it could fetch from elsewhere.
        "lock": json.loads(runtime["pyodide-lock.json"]) | {"packages": {}},
    }
    return _json(page)
