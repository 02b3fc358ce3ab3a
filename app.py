"""For `panel serve app.py`."""

from korient.hosts.server.panel_serve import page_or_refusal

page_or_refusal().servable(title="korient", location=False)
