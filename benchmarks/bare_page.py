"""The yardstick for a click: a Panel page that only replaces two sources and four HTML panes."""

import random

import panel as pn
from bokeh.models import ColumnDataSource
from bokeh.plotting import figure

sources = [ColumnDataSource({"x": [0], "y": [0]}) for _ in range(2)]
plots = [figure(width=500, height=450, tools="") for _ in sources]
for plot, source in zip(plots, sources, strict=True):
    plot.scatter("x", "y", source=source)
texts = [pn.pane.HTML("", width=200) for _ in range(4)]


def step(_: object) -> None:
    with pn.io.hold():
        for source in sources:
            source.data = {axis: [random.random() for _ in range(21)] for axis in "xy"}
        for text in texts:
            text.object = f"<p>{random.random()}</p>"


pn.Column(
    pn.Row(*plots), pn.Row(*texts), pn.widgets.Button(name="Step forward", on_click=step)
).servable()
