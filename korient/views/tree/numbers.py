"""How many outputs each leaf of the drawn tree holds, and the numbers of the single ones."""

from collections.abc import Iterable, Mapping

from korient.engine.counting.run_counts import RunCounts, Size
from korient.views.tree.nodes import Form, Node, Standing

LeafSizes = Mapping[Node, Size | None]


def leaf_sizes(root: Node, counts: RunCounts) -> LeafSizes:
    """From left to right."""
    return {
        node: Size(1) if node.form is Form.OUTPUT else counts.size_of(*node.calls)
        for node in root.walk()
        if node.holds_outputs
    }


def numbers_around(sizes: LeafSizes, number: int | None) -> dict[Node, int]:
    """`number` is that of the latest output, from which the others are counted both ways."""
    passed = [node for node in sizes if node.standing in (Standing.DONE, Standing.OPEN)]
    ahead = list(sizes)[len(passed) :]
    if number is None:
        return {}
    return numbers_along(passed[::-1], sizes, number, -1) | numbers_along(ahead, sizes, number + 1)


def numbers_along(
    leaves: Iterable[Node], sizes: LeafSizes, first: int, way: int = 1, folded_too: bool = False
) -> dict[Node, int]:
    """As far as the sizes on the way are known."""
    numbers = {}
    for leaf in leaves:
        if folded_too or leaf.form is Form.OUTPUT:
            numbers[leaf] = first
        if not ((size := sizes[leaf]) and size.exact):
            break
        first += way * size.outputs
    return numbers
