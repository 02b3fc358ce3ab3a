"""The Python that a visit needs, zipped from the very files that are installed."""

import re
from collections.abc import Iterator, Mapping
from importlib.metadata import distribution
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from korient.assets import PACKAGE, STATIC

STDLIB, LIBRARY_ARCHIVE, APP, REST = "python_stdlib.zip", "libraries.zip", "app.zip", "rest.zip"
LIBRARIES = ("defusedxml", "jinja2", "markupsafe", "networkx", "tomli_w")
"""Each works with no compiled part."""
NEVER_IMPORTED = (
    "_pydatetime", "_pyio", "_pyrepl", "bdb", "doctest", "ftplib", "imaplib", "mailbox",
    "multiprocessing", "optparse", "pdb", "pickletools", "pydoc", "pydoc_data", "smtplib",
    "sqlite3", "unittest", "wsgiref", "xmlrpc", "antigravity", "cProfile", "cmd", "compileall",
    "modulefinder", "poplib", "profile", "pstats", "pyclbr", "shelve", "socketserver", "tabnanny",
    "timeit", "trace", "wave", "zipapp", "http.server", "logging.config", "logging.handlers",
    "asyncio.__main__", "asyncio.windows_events", "asyncio.windows_utils", "asyncio.tools",
    "concurrent.futures.process", "concurrent.futures.interpreter", "concurrent.interpreters",
    "korient.__main__", "korient.cli", "korient.hosts.server", "korient.hosts.plots",
    "korient.hosts.page_files", "korient.exports.writers.painter", "korient.exports.figures.fonts",
    "korient.exports.figures.slides", "korient.exports.to_file", "pyodide.console",
)  # fmt: skip
LATER = (
    "networkx", "_sysconfigdata__emscripten_wasm32-emscripten", "_strptime", "argparse", "calendar",
    "configparser", "ctypes", "difflib", "email", "fileinput", "gettext", "http",
    "importlib.metadata", "importlib.resources", "mimetypes", "platform", "plistlib", "stringprep",
    "symtable", "sysconfig", "tarfile", "uuid", "zoneinfo", "urllib.request", "urllib.robotparser",
    "xml.dom", "xml.sax.expatreader", "xml.sax.saxutils",
)  # fmt: skip
"""Fetched once the page runs. Only laying out a new graph and reading some formats need them."""
_OF_THE_BUILDER = re.compile(r"korient/hosts/site/(?!__init__|browser_host)")


def is_among(path: str, modules: tuple[str, ...]) -> bool:
    """Whether a file is one of these modules, or is inside one."""
    dotted = path.partition(".")[0].replace("/", ".") + "."
    return dotted.startswith(tuple(module + "." for module in modules))


def python_archives(stdlib: bytes, presets: Mapping[str, bytes]) -> dict[str, bytes]:
    with ZipFile(BytesIO(stdlib)) as archive:
        sources = {STDLIB: {name: archive.read(name) for name in archive.namelist()}}
    sources |= {LIBRARY_ARCHIVE: _library_files(), APP: _app_files(presets)}
    archives: dict[str, dict[str, bytes]] = {name: {} for name in (*sources, REST)}
    for name, files in sources.items():
        for path, data in files.items():
            if not (is_among(path, NEVER_IMPORTED) or _OF_THE_BUILDER.match(path)):
                archives[REST if is_among(path, LATER) else name][path] = data
    return {name: _zipped(files) for name, files in archives.items()}


def _library_files() -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for name in LIBRARIES:
        spec = find_spec(name)
        assert spec and spec.origin
        files |= _files(Path(spec.origin).parent, "**/*.py", name)
    return files


def _app_files(presets: Mapping[str, bytes]) -> dict[str, bytes]:
    files = dict(_files(PACKAGE, "**/*.py", "korient"))
    for folder in "css", "lessons", "player", "templates":
        files |= _files(STATIC, f"{folder}/**/*.*", "korient/static")
    files |= _files(STATIC, "*.toml", "korient/static")
    return files | {f"presets/{name}": data for name, data in presets.items()}


def licences() -> dict[str, bytes]:
    found = {path.name: path.read_bytes() for path in (STATIC / "site" / "licences").iterdir()}
    for name in "korient", "bokeh", *LIBRARIES:
        package = distribution(name)
        texts = [
            file.read_binary()
            for file in package.files or ()
            if file.parts[0].endswith("-info") and file.name.upper().startswith("LICENSE")
        ]
        found[f"{name}.txt"] = b"\n".join(texts) or str(package.metadata["License"]).encode()
    return found


def _files(folder: Path, pattern: str, into: str) -> Iterator[tuple[str, bytes]]:
    for path in folder.glob(pattern):
        inner = path.relative_to(folder)
        if "tests" not in inner.parts:
            yield f"{into}/{inner.as_posix()}", path.read_bytes()


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """The same files give the same bytes. Compressing the whole, later, does better than ZIP."""
    archive = BytesIO()
    with ZipFile(archive, "w") as zipped:
        for name in sorted(files):
            zipped.writestr(ZipInfo(name), files[name])
    return archive.getvalue()
