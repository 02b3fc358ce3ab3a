"""The stated limits on input, checked before anything of that size is built."""

from korient.errors import FileSizeError, LimitError

MOST_BYTES = 5 * 2**20
MOST_VERTICES = 200
MOST_EDGES = 2_000
MOST_VERTICES_ON_PAGE, MOST_EDGES_ON_PAGE = 100, 500
LARGEST_K = 9_999
"""For k, on the page and in links."""
LONGEST_NAME = 100
DEEPEST_NESTING = 40
MOST_TOKENS = 200_000
"""Words, values or elements in one graph's text: five times those of the largest matrix."""


def check_bytes(size: int) -> None:
    if size > MOST_BYTES:
        raise FileSizeError("The file is larger than the limit of 5 MB.")


def check_graph_size(vertices: float = 0, edges: float = 0) -> None:
    if vertices > MOST_VERTICES:
        raise LimitError(f"The graph has more than the limit of {MOST_VERTICES} vertices.")
    if edges > MOST_EDGES:
        raise LimitError(f"The graph has more than the limit of {MOST_EDGES:,} edges.")


def check_nesting(depth: int) -> None:
    if depth > DEEPEST_NESTING:
        raise LimitError(f"The file is nested deeper than the limit of {DEEPEST_NESTING} levels.")


def check_tokens(count: int, most: int = MOST_TOKENS) -> None:
    if count > most:
        raise LimitError(
            f"The file holds more than any graph within the limits of {MOST_VERTICES} vertices "
            f"and {MOST_EDGES:,} edges needs."
        )


def check_page_size(vertices: int, edges: int) -> None:
    if vertices > MOST_VERTICES_ON_PAGE or edges > MOST_EDGES_ON_PAGE:
        raise LimitError(
            f"The page draws up to {MOST_VERTICES_ON_PAGE} vertices and {MOST_EDGES_ON_PAGE} "
            f"edges. This graph has {vertices:,} and {edges:,}; the command line takes more."
        )
