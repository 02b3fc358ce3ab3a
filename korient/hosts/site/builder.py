"""`korient site`: puts together the files of a static site."""

import gzip
import json
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from bokeh.core.json_encoder import serialize_json
from bokeh.document import Document
from bokeh.util.paths import static_path
from markupsafe import Markup

from korient.assets import STATIC, render, static_text
from korient.engine.slow import finish
from korient.formats.bookmarks import from_file
from korient.hosts import page_files
from korient.hosts.plots import picture_plot
from korient.hosts.site.archives import app_archive, libraries_archive, licences, stdlib_archive
from korient.hosts.site.browser_host import START, BrowserHost, preset_files
from korient.hosts.site.bytecode import compiled
from korient.hosts.site.folder import ENTRY, check_folder, write_folder
from korient.hosts.site.package import check_package, write_package
from korient.hosts.site.runtime import VERSION, Tell, runtime_files
from korient.teaching.course.lessons import built_in_lessons
from korient.teaching.homework.scorm import check_room
from korient.ui import panes
from korient.ui.presets import Presets
from korient.ui.state import State

Files = dict[str, bytes]
STDLIB, WASM, LIBRARIES, APP = "python_stdlib.zip", "pyodide.asm.wasm", "libraries.zip", "app.zip"
SCRIPTS = "scorm.js", "site_host.js", "worker.js"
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
    sources = {
        STDLIB: stdlib_archive(runtime[STDLIB]),
        LIBRARIES: libraries_archive(),
        APP: app_archive(chosen),
    }
    archives = compiled(sources, runtime, tell)

    # Not every web server knows that .mjs is JavaScript.
    modules = {f"{name}.js": runtime[f"{name}.mjs"] for name in ("pyodide", "pyodide.asm")}
    python = modules | _packed(
        {WASM: runtime[WASM], STDLIB: archives[STDLIB], LIBRARIES: archives[LIBRARIES]}
    )
    page = page_files.scripts() | {
        **_packed({APP: archives[APP]}),
        "bokeh.min.js": (static_path() / "js" / "bokeh.min.js").read_bytes(),
        **{name: (STATIC / "site" / name).read_bytes() for name in SCRIPTS},
    }
    python_folder, page_folder = _named(f"pyodide-{VERSION}", python), _named("page", page)
    folders = {python_folder: python, page_folder: page, "licences": licences()}
    files = {
        f"{at}/{name}": data for at, inside in folders.items() for name, data in inside.items()
    }
    # With no packages in it, Pyodide has nothing that it could fetch from elsewhere.
    lock = json.loads(runtime["pyodide-lock.json"]) | {"packages": {}}
    files[ENTRY] = _entry_page(presets, files, python_folder, page_folder, lock).encode()
    return files


def _packed(files: Files) -> Files:
    """The worker unpacks these, so that the download is small on any web server."""
    return {name + PACKED: gzip.compress(data, 6, mtime=0) for name, data in files.items()}


def _named(name: str, files: Files) -> str:
    """After the content, so that no browser's cache mixes two builds."""
    return f"{name}-{sha256(b''.join(files.values())).hexdigest()[:8]}"


def _entry_page(presets: Presets, files: Files, python: str, page: str, lock: object) -> str:
    downloads = {
        "wasm": f"{python}/{WASM}{PACKED}",
        "stdlib": f"{python}/{STDLIB}{PACKED}",
        "libraries": f"{python}/{LIBRARIES}{PACKED}",
        "app": f"{page}/{APP}{PACKED}",
    }
    sizes = {path: len(files[path]) for path in downloads.values()}
    plots = Document()
    for name in "graph", "view":
        plots.add_root(picture_plot(name))
    site = {
        "worker": f"{page}/worker.js",
        "boot": {"runtime": f"{python}/", "lock": lock, "sizes": sizes, **downloads},
        "isPackage": bool(presets.counted),
        "constants": page_files.constants(),
        "stylesheet": page_files.stylesheet(),
        # As text, since the template sorts keys, and Bokeh reads them in order.
        "plots": serialize_json(plots.to_json(deferred=False)),
        "firstFrame": _first_frame(presets),
        "returningFrame": _first_frame(presets._replace(welcomes=False)),
    }
    return render("site.html", site=site, folder=page, start=Markup(static_text("site/start.js")))


def _first_frame(presets: Presets) -> dict[str, str]:
    """What is shown while Python loads."""
    state = State.starting(BrowserHost(print, _no_browser), presets)
    regions = finish(panes.regions(state))
    del regions["address"], regions["entry"]
    return regions


async def _no_browser(svg: str, scale: float) -> None:
    raise AssertionError("a first frame exports nothing")
