"""The Panel component that is the page.

It is one component, and not one for each pane, so that a step is one message and one repaint.
"""

from base64 import b64encode
from dataclasses import asdict
from typing import Any, ClassVar

import panel as pn
from bokeh.document import Document
from bokeh.models import Model
from panel.custom import JSComponent
from panel.io.resources import LOCAL_DIST
from panel.viewable import Child

from korient.assets import STATIC, render, static_text
from korient.drawing.styles import DARK, LIGHT, STYLES
from korient.formats.bookmarks import LONGEST_LINK, Bookmark
from korient.limits import MOST_BYTES
from korient.teaching.gallery import GALLERY, OPENING
from korient.ui.keys import KEYS
from korient.ui.plots import picture_plot
from korient.ui.state import State
from korient.ui.visit import Visit


def _modules() -> dict[str, str]:
    """The scripts travel inside the page, since `panel serve` has no route for them."""
    return {
        f"korient/{path.name}": "data:text/javascript;base64,"
        + b64encode(path.read_bytes()).decode()
        for path in (STATIC / "js").glob("*.js")
    }


def _stylesheet() -> str:
    sheets = [static_text(f"css/{path.name}") for path in sorted((STATIC / "css").glob("*.css"))]
    return "\n".join([render("palette.css", palettes={"": LIGHT, ".dark": DARK}), *sheets])


class Page(JSComponent):
    graph_plot = Child()
    tree_plot = Child()

    _esm = 'export { render } from "korient/page.js"'
    _importmap: ClassVar[dict[Any, Any]] = {"imports": _modules()}
    _stylesheets: ClassVar[list[Any]] = [_stylesheet()]
    _constants: ClassVar[dict[str, Any]] = {
        "html": render("page.html"),
        "styles": {name: asdict(style) for name, style in STYLES.items()},
        "mostBytes": MOST_BYTES,
        "longestLink": LONGEST_LINK,
        "keys": {code: [key.action, key.value] for key in KEYS for code in key.codes},
    }

    def __init__(self, bookmark: Bookmark | None = None, height: int | None = None) -> None:
        """With a height the page is part of another, whose address and keys it leaves alone."""
        super().__init__(  # type: ignore[no-untyped-call]
            graph_plot=pn.pane.Bokeh(picture_plot("graph", pan_and_zoom=False)),
            tree_plot=pn.pane.Bokeh(picture_plot("tree", pan_and_zoom=True)),
            sizing_mode="stretch_width" if height else "stretch_both",
            height=height,
            margin=0,
        )
        self._visit = Visit(
            State.opening(bookmark or Bookmark.at_start(GALLERY[OPENING])), self._send_msg
        )

    def _get_model(self, doc: Document, *others: Any, **more: Any) -> Any:
        if doc.session_context:
            # When a websocket reaches another process than its page did, Panel would use its CDN.
            doc.template_variables.setdefault("dist_url", LOCAL_DIST)
        return super()._get_model(doc, *others, **more)

    async def _handle_msg(self, data: dict[str, Any]) -> None:  # type: ignore[override]
        """Asynchronous, because Bokeh 3.10 runs plain callbacks in a thread with no event loop."""
        if data["action"] == "leave":
            self._visit.end()
        else:
            self._visit.receive(data)

    def _cleanup(self, root: Model | None = None) -> None:
        self._visit.end()
        super()._cleanup(root)
