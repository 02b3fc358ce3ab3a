"""The table of views. Each is read off the tree around a cursor, for the page and for exports."""

from korient.views.map.view import MapView
from korient.views.tree.view import TreeView
from korient.views.view import View
from korient.views.work.view import WorkView

VIEWS: dict[str, type[View]] = {view.name: view for view in (TreeView, MapView, WorkView)}
FIRST_VIEW = next(iter(VIEWS))
