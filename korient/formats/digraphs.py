"""One orientation as DOT or GraphML, with names and positions."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from korient.diagram import Diagram


def to_dot(diagram: Diagram, D: int) -> str:
    """Graphviz reads escapes and entities in a label, so a name that has any gets its own."""
    graph = diagram.graph
    ids = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in graph.names]
    lines = ["digraph {"]
    for name, point in zip(ids, diagram.drawn_points, strict=True):
        label = f", label={name.replace('&', '&amp;')}" if "&" in name or "\\" in name else ""
        lines.append(f'  {name} [pos="{point.real:g},{0 - point.imag:g}"{label}];')
    lines += [f"  {ids[u]} -> {ids[v]};" for u, v in graph.arcs(D)]
    return "\n".join([*lines, "}", ""])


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
