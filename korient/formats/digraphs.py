"""One orientation as GraphML, with names and positions."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from korient.diagram import Diagram


def to_graphml(diagram: Diagram, D: int) -> str:
    """networkx's writer would give a→b and b→a the same id."""
    names = diagram.graph.names
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for axis in "xy":
        SubElement(
            root, "key", {"id": axis, "for": "node", "attr.name": axis, "attr.type": "double"}
        )
    graph = SubElement(root, "graph", edgedefault="directed")
    for name, point in zip(names, diagram.drawn_points, strict=True):
        node = SubElement(graph, "node", id=name)
        for axis, coordinate in ("x", point.real), ("y", 0 - point.imag):
            SubElement(node, "data", key=axis).text = f"{coordinate:g}"
    for a, (u, v) in enumerate(diagram.graph.arcs(D)):
        SubElement(graph, "edge", id=f"e{a}", source=names[u], target=names[v])
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode") + "\n"
