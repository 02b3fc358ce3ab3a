"""Remakes docs/images/models.png from korient's own exports."""

from io import BytesIO

from PIL import Image, ImageOps

from benchmarks.harness import ROOT
from korient.drawing.overlays import OPTIONAL
from korient.exports.look import Look
from korient.exports.request import ExportRequest
from korient.exports.to_file import to_bytes
from korient.formats.bookmarks import Bookmark
from korient.gallery.named import named_graph

CELL, GAP = 400, 24
OUTPUTS = {
    "hexagon:3,3,3": 500,
    "aztec:6": 1_234_567,
    "ice:5": 200,
    "schnyder:icosahedron": 40,
    "trees:grid:4,4": 51_234,
    "matchings:cube": 5,
}


def exported(name: str, what: str, index: int | None) -> Image.Image:
    diagram, hidden = named_graph(name), {OPTIONAL["hide-arcs"]} if name == "aztec:6" else set()
    assert diagram
    look = Look(title=name, outdegrees=False, overlays=frozenset(hidden))
    file = to_bytes(Bookmark.at_start(diagram), ExportRequest(what, "png", look=look), index)
    return Image.open(BytesIO(file)).convert("RGB")


def main() -> None:
    page = Image.new("RGB", (4 * (CELL + GAP), 2 * CELL + GAP), "white")
    for i, (name, index) in enumerate(OUTPUTS.items()):
        image = ImageOps.pad(exported(name, "step", index), (CELL, CELL), color="white")
        page.paste(image, (i % 3 * (CELL + GAP), i // 3 * (CELL + GAP)))
    lattice = exported("hexagon:2,2,2", "lattice", None)
    page.paste(
        ImageOps.pad(lattice, (CELL + GAP, page.height), color="white"), (3 * (CELL + GAP), 0)
    )
    page.quantize(200).save(ROOT / "docs" / "images" / "models.png", optimize=True)


if __name__ == "__main__":
    main()
