"""Writing a site's folder, without harm to any file that korient did not put there.

A manifest lists what was written, with hashes. Only files that still match it are replaced.
"""

import json
import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from korient.errors import KorientError
from korient.exports.to_file import save

MANIFEST = "korient-site.json"
ENTRY = "index.html"


def check_folder(folder: Path, names: Collection[str] = (ENTRY,)) -> set[str]:
    """Refuses a folder where writing `names` would do harm. Returns the files that are ours."""
    try:
        if os.path.lexists(folder) and not folder.is_dir():
            raise KorientError(f"{folder} is not a folder.")
        ours = _own_files(folder)
        if ours is None:
            # A fresh clone of a repository for GitHub Pages has .git.
            others = [path.name for path in folder.glob("*") if path.name != ".git"]
        else:
            others = [name for name in names if name not in ours and _is_taken(folder, name)]
    except OSError as error:
        raise KorientError(f"Cannot read {folder}: {error.strerror}.") from None
    if others:
        raise KorientError(
            f"{folder} holds {min(others)}, which is not as korient wrote it. Nothing was changed. "
            "Move that away, or choose a new or empty folder."
        )
    return ours or set()


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """If this is interrupted, the old site still works and the next run can go on."""
    ours = check_folder(folder, files)
    hashes = {name: [_hash(data)] for name, data in files.items()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        both = {name: [_hash((folder / name).read_bytes()), *hashes.get(name, [])] for name in ours}
        _write_manifest(folder, hashes | both)
        for name in sorted(files, key=ENTRY.__eq__):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            save(files[name], folder / name)
        for name in ours - set(files):
            (folder / name).unlink()
            with suppress(OSError):
                for emptied in Path(name).parents[:-1]:
                    (folder / emptied).rmdir()
        _write_manifest(folder, hashes)
    except OSError as error:
        raise KorientError(f"Cannot write {error.filename or folder}: {error.strerror}.") from None


def _own_files(folder: Path) -> set[str] | None:
    """None if the folder is no site."""
    try:
        listed = json.loads((folder / MANIFEST).read_bytes())["files"]
        return {
            name
            for name, hashes in listed.items()
            if _is_inside(folder, name)
            and (folder / name).is_file()
            and any(_hash(data) in hashes for data in _before_git((folder / name).read_bytes()))
        }
    except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
        return None


def _before_git(data: bytes) -> tuple[bytes, ...]:
    """With `autocrlf`, it changes the ends of lines in either direction."""
    bare = data.replace(b"\r\n", b"\n")
    return data, bare, bare.replace(b"\n", b"\r\n")


def _is_inside(folder: Path, name: str) -> bool:
    """With no link and no `..` on the way."""
    path = folder.resolve() / name
    return path.resolve() == path and path.is_relative_to(folder.resolve())


def _is_taken(folder: Path, name: str) -> bool:
    return os.path.lexists(folder / name) or not _is_inside(folder, name)


def _write_manifest(folder: Path, hashes: Mapping[str, list[str]]) -> None:
    save(json.dumps({"files": hashes}, indent=1, sort_keys=True).encode(), folder / MANIFEST)


def _hash(data: bytes) -> str:
    return sha256(data).hexdigest()
