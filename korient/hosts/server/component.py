"""The Panel component that is the page.

It is one component, and not one for each pane, so that a step is one message and one repaint.
"""

from base64 import b64encode
from typing import Any, ClassVar

import panel as pn
from bokeh.document import Document
from bokeh.models import Model
from panel.custom import JSComponent
from panel.io.resources import LOCAL_DIST
from panel.models.esm import ESMEvent
from panel.viewable import Child

from korient.hosts import page_files
from korient.hosts.plots import picture_plot
from korient.hosts.server.host import ServerHost
from korient.ui.host import Frame
from korient.ui.presets import Presets
from korient.ui.visit import Visit


def _modules() -> dict[str, str]:
    """The scripts travel inside the page, since `panel serve` has no route for them."""
    return {
        f"korient/{name}": f"data:text/javascript;base64,{b64encode(script).decode()}"
        for name, script in page_files.scripts().items()
    }


class Page(JSComponent):
    """The whole page, with one visit behind it."""

    graph_plot = Child()
    view_plot = Child()

    _esm = 'export { render } from "korient/panel_host.js"'
    _importmap: ClassVar[dict[Any, Any]] = {"imports": _modules()}
    _stylesheets: ClassVar[list[Any]] = [page_files.stylesheet()]
    _constants: ClassVar[dict[str, Any]] = page_files.constants()

    def __init__(self, presets: Presets | None = None, height: int | None = None) -> None:
        """With a height the page is part of another, whose address and keys it leaves alone."""
        super().__init__(  # type: ignore[no-untyped-call]
            graph_plot=pn.pane.Bokeh(picture_plot("graph")),
            view_plot=pn.pane.Bokeh(picture_plot("view")),
            sizing_mode="stretch_width" if height else "stretch_both",
            height=height,
            margin=0,
        )
        self._visit = Visit(ServerHost(self._send_frame), presets or Presets(welcomes=True))

    def _send_frame(self, frame: Frame) -> None:
        """On a server, Panel's own way can keep a message back until another follows it."""
        models = (model for model, _ in self._models.values())
        served = next((m for m in models if m.document and m.document.session_context), None)
        if served is None or served.document is None:
            self._send_msg(frame)
            return
        document = served.document

        async def send() -> None:
            document.callbacks.send_event(ESMEvent(model=served, data=frame))

        document.add_next_tick_callback(send)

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
