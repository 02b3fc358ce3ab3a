// The page as a Panel component, whose visit runs on a server or in a notebook's kernel.

import { render as renderPage } from "korient/page.js";

const VIEWPORT = '<meta name="viewport" content="width=device-width, initial-scale=1">';

export function render({ model, el, view }) {
  const embedded = model.height !== null;
  // Panel's own template has none, so a phone would show the desktop layout in miniature.
  if (!embedded) document.head.insertAdjacentHTML("beforeend", VIEWPORT);

  const transport = {
    send: (message) => model.send_msg(message),
    listen(onFrame, onLost) {
      model.on("msg:custom", onFrame);
      model.document.on_event("connection_lost", () => onLost("The connection to the server is lost.", "Reconnect"));
    },
  };
  // Counts and exports end at once, without waiting for the server to notice.
  addEventListener("pagehide", () => transport.send({ action: "leave" }));
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

  const plot = (name) => ({
    model: model[name],
    mount(host) {
      // Bokeh 3.10 lays a plot out again only when its root changes size.
      new ResizeObserver(() => view.invalidate_layout()).observe(host);
      return host.appendChild(model.get_child(name));
    },
  });
  const plots = { graph: plot("graph_plot"), view: plot("view_plot") };
  model.on("remove", renderPage({ el, transport, plots, constants: model.esm_constants, embedded }));
}
