"""A sheet of an .xlsx workbook, as tab-separated text.

openpyxl would bring a second XML stack to the static site, and has no limit on what it unpacks.
"""

import csv
import re
import zipfile
import zlib
from io import BytesIO, StringIO

from korient.errors import KorientError, LimitError
from korient.formats.builder import Builder
from korient.formats.options import Notice, ReadOptions
from korient.formats.parsers.xml_tree import Element, parse_xml
from korient.limits import MOST_BYTES, check_tokens

MOST_COLUMNS = 1_000


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def sheet_as_text(data: bytes, options: ReadOptions) -> tuple[str, list[Notice]]:
    builder, text = Builder(options), StringIO()
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            sheet = _part(archive, builder.pick(_sheet_paths(archive), "sheet"))
            has_strings = "xl/sharedStrings.xml" in archive.namelist()
            items = _part(archive, "xl/sharedStrings.xml").children if has_strings else []
        strings = [_text(item) for item in items]
        writer, written = csv.writer(text, delimiter="\t", lineterminator="\n"), 0
        for row in sheet.below("row"):
            number = int(row.attributes.get("r", written + 1))
            if any(cells := _cells(row, strings)):
                check_tokens(number + text.tell(), MOST_BYTES)
                text.write("\n" * (number - written - 1))
                writer.writerow(cells)
                written = number
    except KorientError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, LookupError, ValueError, RuntimeError):
        raise KorientError("The workbook is damaged. Save the sheet as CSV.") from None
    return text.getvalue(), builder.notices


def _part(archive: zipfile.ZipFile, path: str) -> Element:
    with archive.open(path) as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise LimitError("Unpacked, the sheet is larger than the limit of 5 MB.")
    return parse_xml(data.decode("utf-8-sig"), Builder(ReadOptions()), most_elements=100_000)


def _sheet_paths(archive: zipfile.ZipFile) -> list[str]:
    links = _part(archive, "xl/_rels/workbook.xml.rels").children
    targets = {link.attributes["id"]: link.attributes["target"] for link in links}
    paths = [
        targets[next(value for key, value in sheet.attributes.items() if key.endswith(":id"))]
        for sheet in _part(archive, "xl/workbook.xml").below("sheet")
    ]
    return [path[1:] if path.startswith("/") else f"xl/{path}" for path in paths]


def _text(item: Element) -> str:
    return "".join("".join(run.text) for run in item.below("t"))


def _cells(row: Element, strings: list[str]) -> list[str]:
    cells: list[str] = []
    for cell in row.below("c"):
        value = "".join("".join(part.text) for part in cell.below("v")) or _text(cell)
        if not value and next(cell.below("f"), None):
            raise KorientError("A formula has no stored value. Open the workbook and save it.")
        if value:
            column = 0
            for letter in re.sub(r"\d", "", cell.attributes.get("r", ""))[:4]:
                column = 26 * column + ord(letter) - ord("A") + 1
            check_tokens(column, MOST_COLUMNS)
            cells += [""] * (column - 1 - len(cells))
            value = strings[int(value)] if cell.attributes.get("t") == "s" else value
            cells.append(" ".join(value.split()))
    return cells
