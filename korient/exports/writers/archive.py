"""A contact sheet as a ZIP of images, with a folder for each outdegree sequence."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from korient.engine.slow import Slow, finish
from korient.exports.figures.contact_sheet import ContactSheet
from korient.exports.figures.panels import Panel, side_by_side
from korient.exports.look import Look
from korient.exports.writers.writer import Writer, Writing


def _to_zip(sheet: ContactSheet, look: Look) -> Slow[bytes]:
    from korient.exports.writers import WRITERS

    graph, file, digits = sheet.diagram.graph, BytesIO(), len(str(max(sheet.entries).number))
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for done, entry in enumerate(sheet.entries, 1):
            if done == 1 or graph.outdegrees(entry.D) != graph.outdegrees(entry.D ^ entry.changed):
                outdegrees = "-".join(map(str, graph.outdegrees(entry.D)[:40]))
                folder = f"{entry.number:0{digits}}_outdegrees-{outdegrees}"
            figure = finish(
                side_by_side(sheet.diagram, sheet.problem, [Panel(sheet.scene(entry, look))], look)
            )
            name = f"{folder}/orientation-{entry.number:0{digits}}.{look.images}"
            archive.writestr(name, finish(WRITERS[look.images].write(figure, look)))
            yield 1000 * done // len(sheet.entries)
    return file.getvalue()


ZIP = Writer("zip", "ZIP of images", {ContactSheet: Writing(_to_zip, ("images",))})
