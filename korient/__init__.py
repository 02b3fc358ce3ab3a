"""Enumerate the k-arc-connected orientations of a graph. Only the names here are public."""

from korient.api import (
    alpha_orientations,
    count_orientations,
    export,
    first_orientation,
    isomorphism_classes,
    orientations,
    outdegree_sequences,
    page,
    read_graph,
    route,
    sample_orientations,
    trace,
)
from korient.errors import BudgetError, KorientError, NoOrientationError
from korient.results import Orientation, TraceStep

__all__ = [
    "BudgetError",
    "KorientError",
    "NoOrientationError",
    "Orientation",
    "TraceStep",
    "alpha_orientations",
    "count_orientations",
    "export",
    "first_orientation",
    "isomorphism_classes",
    "orientations",
    "outdegree_sequences",
    "page",
    "read_graph",
    "route",
    "sample_orientations",
    "trace",
]
