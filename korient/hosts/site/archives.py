"""The Python that a visit needs, zipped from the very files that are installed."""

from collections.abc import Iterator, Mapping
from importlib.metadata import distribution
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from korient.assets import PACKAGE, STATIC

LIBRARIES = ("defusedxml", "jinja2", "markupsafe", "networkx", "tomli_w")
"""Each works with no compiled part."""
NEVER_IMPORTED = (
    "_pydatetime", "_pyio", "_pyrepl", "bdb", "doctest", "ftplib", "imaplib", "mailbox",
    "multiprocessing", "optparse", "pdb", "pickletools", "pydoc", "smtplib", "sqlite3", "unittest",
    "wsgiref", "xmlrpc",
)  # fmt: skip
"""The largest such parts of the standard library."""


def stdlib_archive(whole: bytes) -> bytes:
    with ZipFile(BytesIO(whole)) as archive:
        kept = (name for name in archive.namelist() if not name.startswith(NEVER_IMPORTED))
        return _zipped({name: archive.read(name) for name in kept})


def libraries_archive() -> bytes:
    files: dict[str, bytes] = {}
    for name in LIBRARIES:
        spec = find_spec(name)
        assert spec and spec.origin
        files |= _files(Path(spec.origin).parent, "**/*.py", name)
    return _zipped(files)


def app_archive(presets: Mapping[str, bytes]) -> bytes:
    files = dict(_files(PACKAGE, "**/*.py", "korient"))
    for folder in "css", "lessons", "player", "templates":
        files |= _files(STATIC, f"{folder}/**/*.*", "korient/static")
    files |= _files(STATIC, "*.toml", "korient/static")
    return _zipped(files | {f"presets/{name}": data for name, data in presets.items()})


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
