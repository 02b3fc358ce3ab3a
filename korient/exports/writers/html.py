"""A stretch of the run as one HTML file that needs no server and no network."""

from markupsafe import Markup

from korient.assets import render, static_text
from korient.drawing.styles import Palette
from korient.engine.slow import Slow
from korient.exports.figures.narrated_steps import NarratedStep
from korient.exports.figures.views import Overviews
from korient.exports.writers.svg import to_svg


def to_html(
    stretch: list[NarratedStep], overviews: Overviews, title: str, palette: Palette
) -> Slow[bytes]:
    frames = []
    for narrated in stretch:
        figures = (
            narrated.graph,
            (yield from overviews.tree_as_shown(narrated.cursor, narrated.number)),
        )
        frames.append((narrated, *(Markup(to_svg(figure, palette)) for figure in figures)))
        yield len(frames)
    parts = ("css/1-base.css", "css/3-panes.css", "player/player.css")
    style = render("palette.css", palettes={"": palette}) + "".join(map(static_text, parts))
    script = static_text("player/player.js")
    page = render(
        "player.html", title=title, frames=frames, style=Markup(style), script=Markup(script)
    )
    return page.encode()
