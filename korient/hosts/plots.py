"""The Bokeh plots that show the pictures.

The browser fills a plot's sources, because it must redo that at every frame of an animation
and at every zoom. So they are never synchronised with a server.
"""

from typing import Any

from bokeh.core.property.vectorization import field, value
from bokeh.models import (
    ColumnDataSource,
    MultiLine,
    Patches,
    Plot,
    Range1d,
    Text,
)

from korient.drawing.styles import FONT

_UNUSED_GLYPHS = "selection_glyph", "nonselection_glyph", "muted_glyph"


def picture_plot(name: str) -> Plot:
    """It has no tools: the page's script pans and zooms, since it also drags and clicks."""
    plot = Plot(
        name=name,
        x_range=Range1d(start=0, end=1, syncable=False),
        y_range=Range1d(start=1, end=0, syncable=False),
        sizing_mode="stretch_both",
        min_border=0,
        title=None,
        toolbar_location=None,
        outline_line_color=None,
        background_fill_color=None,
        border_fill_color=None,
        lod_threshold=None,
    )
    stroke = {"line_color": "stroke", "line_width": "width", "line_dash": "dash"}
    outline = {"xs": "xs", "ys": "ys", **stroke}
    filled = {**outline, "fill_color": "fill"}
    text = {"x": "x", "y": "y", "text": "text", "text_color": "stroke", "text_align": "align"}
    text |= {"text_font_size": "size", "text_font_style": "font", "background_fill_color": "fill"}
    layers: list[tuple[str, Any, dict[str, str], dict[str, object]]] = [
        ("washes", Patches, filled, {}),
        ("lines", MultiLine, outline, {"line_join": "round"}),
        ("marks", Patches, filled, {"line_join": "round"}),
        ("labels", Text, text, {"text_baseline": "middle", "text_font": value(FONT)}),
    ]
    for layer, glyph, columns, fixed in layers:
        data: dict[str, list[object]] = {column: [] for column in columns.values()}
        source = ColumnDataSource(data, name=f"{name} {layer}", syncable=False)
        source.selected.syncable = False
        drawn = glyph(**{name: field(column) for name, column in columns.items()}, **fixed)
        # Nothing is ever selected or muted, but Bokeh would measure each text for those too.
        unused = {name: Text(x=0, y=0, text=value("")) for name in _UNUSED_GLYPHS if glyph is Text}
        plot.add_glyph(source, drawn, **unused)
    return plot
