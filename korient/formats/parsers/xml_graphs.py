"""GraphML, with yEd's labels and positions, and Gephi's GEXF."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from io import StringIO
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException

from korient.errors import KorientError
from korient.formats.builder import Builder, number_in
from korient.limits import check_nesting, check_tokens

MOST_ELEMENTS = 80_000


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    line: int
    text: list[str] = field(default_factory=list)
    children: list["_Element"] = field(default_factory=list)

    def below(self, tag: str) -> Iterator["_Element"]:
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.below(tag)


class _TreeMaker(ContentHandler):
    """ElementTree would forget the lines."""

    def __init__(self) -> None:
        super().__init__()
        self.open, self.elements = [_Element("", {}, 0)], 0
        self.line: Callable[[], int] = lambda: 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self.elements += 1
        check_tokens(self.elements, MOST_ELEMENTS)
        check_nesting(len(self.open))
        attributes = {key.lower(): value for key, value in attrs.items()}
        element = _Element(name.rpartition(":")[2].lower(), attributes, self.line())
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()

    def characters(self, content: str) -> None:
        self.open[-1].text.append(content)


def variant_of(text: str) -> str | None:
    if not re.match(r"\s*<(\?xml|!--|!DOCTYPE|graphml|gexf)", text, re.I):
        return None
    return "gexf" if "<gexf" in text[:2_000] else "graphml"


def read(text: str, builder: Builder) -> None:
    document = _parse(text, builder)
    if document.tag not in ("graphml", "gexf"):
        raise KorientError(f"This is XML, but <{document.tag[:40]}> is not GraphML or GEXF.")
    graph = builder.pick([child for child in document.children if child.tag == "graph"])
    if hyperedge := next(graph.below("hyperedge"), None):
        builder.at_line(hyperedge.line)
        raise KorientError("A hyperedge has no two ends to orient.")
    keys = {
        key.attributes.get("id"): key.attributes.get("attr.name", "").lower()
        for key in document.below("key")
    }
    for node in graph.below("node"):
        builder.at_line(node.line)
        _read_node(node, _data(node, keys), builder)
    default = graph.attributes.get("edgedefault", graph.attributes.get("defaultedgetype", ""))
    for edge in graph.below("edge"):
        builder.at_line(edge.line)
        tail, head = edge.attributes.get("source"), edge.attributes.get("target")
        builder.require(tail, head)
        way = edge.attributes.get("directed", edge.attributes.get("type", default)).lower()
        weight = _data(edge, keys).get("weight")
        builder.edge(tail, head, directed=way in ("true", "directed"), weight=weight)


def _parse(text: str, builder: Builder) -> _Element:
    from defusedxml.expatreader import create_parser

    parser, maker = create_parser(), _TreeMaker()
    skipped = text[: len(text) - len(text.lstrip())].count("\n")
    maker.line = lambda: parser.getLineNumber() + skipped
    parser.setContentHandler(maker)
    try:
        # The DOCTYPE of old files names a DTD, which is not fetched.
        parser.parse(StringIO(re.sub(r"<!DOCTYPE [^<>\[]*+>", "", text.lstrip(), count=1)))
    except SAXParseException as error:
        builder.at_line((error.getLineNumber() or 1) + skipped)
        raise KorientError(f"This is not well-formed XML: {error.getMessage()}.") from None
    except DefusedXmlException:
        raise KorientError(
            "XML entities are refused, since they can expand without limit."
        ) from None
    return maker.open[0].children[0]


def _data(element: _Element, keys: dict[str | None, str]) -> dict[str, str]:
    data = dict(element.attributes)
    for child in element.children:
        if child.tag == "data":
            key = child.attributes.get("key", "")
            data[keys.get(key) or key] = "".join(child.text)
        elif child.tag == "position":
            data |= child.attributes
    return data


def _read_node(node: _Element, data: dict[str, str], builder: Builder) -> None:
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
