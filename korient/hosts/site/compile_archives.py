"""Run by Pyodide's own Python: turns each `source/*.zip` into an archive of bytecode."""

import marshal
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZIP_STORED, ZipFile

UNCHECKED = (1).to_bytes(4, "little") + bytes(8)
"""The header of a .pyc that is not compared with any source."""


def compile_archive(source: Path, target: Path) -> None:
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for entry in old.infolist():
            content = old.read(entry)
            if entry.filename.endswith(".py"):
                # Docstrings are a third of the download. Pyodide reads those of its own modules.
                optimize = 0 if entry.filename.lstrip("_").startswith("pyodide") else 2
                code = compile(
                    content, entry.filename, "exec", dont_inherit=True, optimize=optimize
                )
                content = MAGIC_NUMBER + UNCHECKED + marshal.dumps(code)
                entry.filename += "c"
            new.writestr(entry, content, ZIP_STORED)


if __name__ == "__main__":
    for archive in Path("source").glob("*.zip"):
        compile_archive(archive, Path(archive.name))
