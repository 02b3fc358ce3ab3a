"""GraphML, with yEd's labels and positions, and Gephi's GEXF."""

import re

from korient.errors import KorientError
from korient.formats.builder import Builder, number_in
from korient.formats.foreign import about_xml
from korient.formats.parsers.xml_tree import Element, parse_xml


def variant_of(text: str) -> str | None:
    if not re.match(r"\s*<(\?xml|!--|!DOCTYPE|graphml|gexf|svg |mxfile|gxl)", text, re.I):
        return None
    return "gexf" if "<gexf" in text[:2_000] else "graphml"


def read(text: str, builder: Builder) -> None:
    document = parse_xml(text, builder)
    if document.tag not in ("graphml", "gexf"):
        raise KorientError(about_xml(document.tag))
    graph = builder.pick([child for child in document.children if child.tag == "graph"])
    if hyperedge := next(graph.below("hyperedge"), None):
        builder.at_line(hyperedge.line)
        raise KorientError("A hyperedge has no two ends to orient.")
    keys = _Keys(document)
    ends = {
        edge.attributes.get(end) for edge in graph.below("edge") for end in ("source", "target")
    }
    for node in graph.below("node"):
        builder.at_line(node.line)
        # A group of yEd's is a frame around vertices, unless an edge ends at it.
        if "yfiles.foldertype" not in node.attributes or node.attributes.get("id") in ends:
            data = keys.data(node)
            builder.unused("key", data.keys() - {"label", "name", "x", "y"})
            _read_node(node, node.attributes | data, builder)
    default = graph.attributes.get("edgedefault", graph.attributes.get("defaultedgetype", ""))
    for edge in graph.below("edge"):
        builder.at_line(edge.line)
        tail, head = edge.attributes.get("source"), edge.attributes.get("target")
        builder.require(tail, head)
        way = edge.attributes.get("directed", edge.attributes.get("type", default)).lower()
        data = {
            key: edge.attributes[key]
            for key in ("weight", "multiplicity")
            if key in edge.attributes
        }
        data |= {
            key: value
            for key, value in keys.data(edge).items()
            if key not in ("id", "key", "networkx_key")
        }
        builder.edge_with(tail, head, data, directed=way in ("true", "directed"))


class _Keys:
    """The declared attributes of a file.

    GraphML's <key> and GEXF's <attribute> say what the values of nodes and edges are called.
    """

    def __init__(self, document: Element) -> None:
        declared = [(key.attributes.get("for", "all"), key) for key in document.below("key")]
        for group in document.below("attributes"):
            declared += [(group.attributes.get("class", ""), key) for key in group.children]
        self.names: dict[tuple[str, str], str] = {}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        for owner, key in declared:
            given = key.attributes
            name = given.get(
                "attr.name",
                given.get("title", "" if "yfiles.type" in given else given.get("id", "")),
            ).lower()
            for tag in self.defaults.keys() & ({owner} if owner != "all" else self.defaults):
                self.names[tag, given.get("id", "")] = name
                if default := next(key.below("default"), None):
                    self.defaults[tag][name] = "".join(default.text)

    def data(self, element: Element) -> dict[str, str]:
        data = dict(self.defaults[element.tag])
        for child in element.children:
            for each in child.children if child.tag == "attvalues" else [child]:
                if each.tag in ("data", "attvalue"):
                    key = each.attributes.get("key", each.attributes.get("for", ""))
                    data[self.names.get((element.tag, key), key)] = each.attributes.get(
                        "value", "".join(each.text)
                    )
                elif each.tag == "position":
                    data |= {axis: each.attributes.get(axis, "") for axis in "xy"}
        return {name: value for name, value in data.items() if name and value.strip()}


def _read_node(node: Element, data: dict[str, str], builder: Builder) -> None:
    label = data.get("label") or data.get("name")
    place: list[object] = [data.get("x"), data.get("y")]
    if drawn_label := next(node.below("nodelabel"), None):
        label = "".join(drawn_label.text).strip() or label
    if box := next(node.below("geometry"), None):
        builder.y_points_up = False
        x, y, width, height = (
            number_in(box.attributes.get(key)) or 0 for key in ("x", "y", "width", "height")
        )
        place = [x + width / 2, y + height / 2]
    builder.vertex(node.attributes.get("id", ""), label, *place)
