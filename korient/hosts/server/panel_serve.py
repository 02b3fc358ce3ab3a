"""The page under `panel serve`, whose web server is not ours to configure."""

import sys
from argparse import ArgumentParser

import panel as pn
from panel.viewable import Viewable

from korient.hosts.server.component import Page
from korient.hosts.server.host_names import HostNames

OPTION = "--allow-websocket-origin"


def page_or_refusal() -> Viewable:
    context = pn.state.curdoc.session_context if pn.state.curdoc else None
    host = getattr(getattr(context, "request", None), "host", "localhost")
    # Panel replaces sys.argv while an app runs, and has no way to ask for its origins.
    parser = ArgumentParser(add_help=False)
    parser.add_argument(OPTION, action="append", default=[], dest="origins")
    refusal = HostNames(parser.parse_known_args(sys.orig_argv)[0].origins, OPTION).refusal(host)
    return pn.pane.Str(refusal) if refusal else Page()
