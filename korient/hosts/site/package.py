"""The site as one ZIP for a learning platform: a package of SCORM 1.2."""

from collections.abc import Mapping, Sequence
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from korient.assets import render
from korient.errors import KorientError
from korient.exports.to_file import save
from korient.hosts.site.folder import ENTRY
from korient.teaching.course.lessons import Lesson
from korient.teaching.homework.progress import clean_name

MANIFEST = "imsmanifest.xml"


def check_package(path: Path) -> None:
    """Only an earlier package of korient's is replaced."""
    if path.suffix.lower() != ".zip":
        raise KorientError(
            f"A SCORM package is a ZIP, so name it such as {path.stem or 'course'}.zip."
        )
    try:
        with ZipFile(path) as earlier:
            if b'identifier="korient"' in earlier.read(MANIFEST):
                return
    except FileNotFoundError:
        return
    except (OSError, BadZipFile, KeyError):
        pass
    raise KorientError(
        f"{path} is there already, and is no package of korient's. It was not changed."
    )


def write_package(path: Path, files: Mapping[str, bytes], counted: Sequence[Lesson]) -> None:
    title = clean_name(counted[0].title) if len(counted) == 1 else ""
    manifest = render(MANIFEST, title=title or "korient", entry=ENTRY, names=sorted(files))
    archive = BytesIO()
    with ZipFile(archive, "w") as zipped:
        for name, data in {MANIFEST: manifest.encode(), **files}.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o644 << 16
            zipped.writestr(entry, data, ZIP_DEFLATED)
    save(archive.getvalue(), path)
