"""A stretch of the run as one HTML file that needs no server and no network."""

from markupsafe import Markup

from korient.assets import render, static_text
from korient.drawing.styles import Palette
from korient.drawing.tree_nodes import Folds
from korient.engine.work import Work
from korient.exports.moments import Moment
from korient.exports.svg import to_svg
from korient.exports.trees import Trees


def to_html(stretch: list[Moment], trees: Trees, title: str, palette: Palette) -> Work[bytes]:
    frames = []
    for moment in stretch:
        sheets = moment.graph, trees.as_shown(moment.cursor, Folds())
        frames.append((moment, *(Markup(to_svg(sheet, palette)) for sheet in sheets)))
        yield len(frames)
    parts = ("css/1-base.css", "css/3-panes.css", "player/player.css")
    style = render("palette.css", palettes={"": palette}) + "".join(map(static_text, parts))
    script = static_text("player/player.js")
    page = render(
        "player.html", title=title, frames=frames, style=Markup(style), script=Markup(script)
    )
    return page.encode()
