"""A stretch of the run as one HTML file that needs no server and no network."""

from dataclasses import replace

from markupsafe import Markup

from korient.assets import render, static_text
from korient.engine.slow import Slow
from korient.exports.figures.narrated_steps import NarratedRun
from korient.exports.look import Look
from korient.exports.writers.svg import to_svg
from korient.exports.writers.writer import Writer, Writing
from korient.views.tree.view import TreeView


def _to_html(stretch: NarratedRun, look: Look) -> Slow[bytes]:
    frames, view = [], stretch.views.new(TreeView, TreeView.choices)
    opaque = replace(look, transparent=False)
    for step in stretch.steps:
        tree = yield from stretch.views.of(view, step.cursor, step.number, stretch.geometry)
        frames.append((step, *(Markup(to_svg(figure, opaque)) for figure in (step.graph, tree))))
        yield 1000 * len(frames) // len(stretch.steps)
    parts = ("css/1-base.css", "css/3-panes.css", "player/player.css")
    style = render("palette.css", palettes={"": look.palette}) + "".join(map(static_text, parts))
    script = static_text("player/player.js")
    page = render(
        "player.html",
        title=stretch.title,
        frames=frames,
        style=Markup(style),
        script=Markup(script),
    )
    return page.encode()


HTML = Writer("html", "HTML to step through", {NarratedRun: Writing(_to_html)}, ("htm",))
