"""For `panel serve app.py`."""

from korient.ui.page import Page

Page().servable(title="korient")
