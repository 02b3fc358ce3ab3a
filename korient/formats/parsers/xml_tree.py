"""XML as a tree of elements that know their lines, within the limits."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from io import StringIO
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.limits import check_nesting, check_tokens


@dataclass
class Element:
    """An XML element, and its line."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: list[str] = field(default_factory=list)
    children: list["Element"] = field(default_factory=list)

    def below(self, tag: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.below(tag)


class _TreeMaker(ContentHandler):
    """Builds the tree of elements. ElementTree would forget the lines."""

    def __init__(self, most_elements: int) -> None:
        super().__init__()
        self.most_elements = most_elements
        self.open, self.elements = [Element("", {}, 0)], 0
        self.line: Callable[[], int] = lambda: 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self.elements += 1
        check_tokens(self.elements, self.most_elements)
        check_nesting(len(self.open))
        attributes = {key.lower(): value for key, value in attrs.items()}
        element = Element(name.rpartition(":")[2].lower(), attributes, self.line())
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()

    def characters(self, content: str) -> None:
        self.open[-1].text.append(content)


def parse_xml(text: str, builder: Builder, most_elements: int = 80_000) -> Element:
    from defusedxml.expatreader import create_parser

    parser, maker = create_parser(), _TreeMaker(most_elements)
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
