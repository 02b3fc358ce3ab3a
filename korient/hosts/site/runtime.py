"""Pyodide, as npm packs it: pinned, checked against its hash, and cached."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from base64 import b64encode
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha512
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from platformdirs import user_cache_path

from korient.errors import KorientError
from korient.exports.to_file import save

VERSION = "314.0.8"
SHA512 = "74Wq1kXOC+CCEzAfxuRAO701nAcCMLjf8NrwvWpu8S41dVMXwXmLQ05dYB+F4e46AdnGo0oq7YHSVUpHsoarLQ=="
PACKAGE, TARBALL = f"pyodide@{VERSION}", f"pyodide-{VERSION}.tgz"
LARGEST_TARBALL = 20 * 2**20
NPM_SECONDS = 600
_OTHER_WAY = f"run `npm pack {PACKAGE}` on any machine, and pass its file as --pyodide {TARBALL}"

Tell = Callable[[str], None]


def runtime_files(tarball: Path | None, tell: Tell) -> dict[str, bytes]:
    """The files of the package, by name."""
    data = cached(TARBALL)
    if tarball or data is None or not _is_genuine(data):
        data = _read(tarball) if tarball else _from_npm(tell)
        if not _is_genuine(data):
            raise KorientError(
                f"{tarball or 'What npm fetched'} is not npm's {PACKAGE}: its hash differs. "
                f"To get it, {_OTHER_WAY}."
            )
        keep(TARBALL, data)
    with tarfile.open(fileobj=BytesIO(data)) as archive:
        files = ((member.name, archive.extractfile(member)) for member in archive)
        return {name.removeprefix("package/"): file.read() for name, file in files if file}


def cache_folder() -> Path:
    return user_cache_path("korient", appauthor=False)


def cached(name: str) -> bytes | None:
    try:
        return (cache_folder() / name).read_bytes()
    except OSError:
        return None


def keep(name: str, data: bytes, instead_of: str = "") -> None:
    """A cache that cannot be written only makes the next build slower."""
    with suppress(OSError, KorientError):
        cache_folder().mkdir(parents=True, exist_ok=True)
        save(data, cache_folder() / name)
        for outdated in cache_folder().glob(instead_of or name):
            if outdated.name != name:
                outdated.unlink()


def node_program(name: str) -> str | None:
    """The extra `site` installs these beside Python, in a folder that need not be on PATH."""
    beside = os.pathsep.join([sysconfig.get_path("scripts"), str(Path(sys.executable).parent)])
    return shutil.which(name) or shutil.which(name, path=beside)


def _is_genuine(data: bytes) -> bool:
    return b64encode(sha512(data).digest()).decode() == SHA512


def _read(tarball: Path) -> bytes:
    try:
        with tarball.open("rb") as file:
            return file.read(LARGEST_TARBALL)
    except OSError as error:
        raise KorientError(f"Cannot read {tarball}: {error.strerror}.") from None


def _from_npm(tell: Tell) -> bytes:
    npm = node_program("npm")
    if npm is None:
        raise KorientError(
            "The site needs the Pyodide runtime, and there is no npm here to fetch it. Install "
            f'Node.js, or korient with its extra (`pip install ".[site]"` in a checkout), '
            f"or {_OTHER_WAY}."
        )
    tell(f"Fetching {PACKAGE} with npm.")
    with TemporaryDirectory() as folder:
        command = [npm, "pack", PACKAGE, "--ignore-scripts", "--loglevel=error"]
        try:
            subprocess.run(
                command, cwd=folder, capture_output=True, timeout=NPM_SECONDS, check=True
            )
        except (OSError, subprocess.SubprocessError) as error:
            said = (getattr(error, "stderr", None) or b"").decode(errors="replace").splitlines()
            raise KorientError(
                f"npm could not fetch {PACKAGE} ({' '.join(said[:2]) or error}). "
                f"Try again, or {_OTHER_WAY}."
            ) from None
        return _read(Path(folder, TARBALL))
