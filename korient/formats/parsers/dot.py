"""Graphviz DOT. pydot takes seconds on a file at our limits, and exponential time on nesting."""

import html
import re
from itertools import pairwise, product

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.parsers.tokens import Tokens
from korient.limits import check_nesting, check_tokens

_COMMENT = r"//[^\n]*+|/\*(?:[^*]|\*(?!/))*+(?:\*/)?|#[^\n]*+"
_TOKEN = re.compile(
    rf'{_COMMENT}|("(?:[^"\\]|\\.)*+"|--|->|<(?:[^<>]|<[^<>]*+>)*+>|-?[\w.\x80-\U0010ffff]++|\S)',
    re.S,
)
_START = re.compile(
    rf'(?:\s|{_COMMENT})*+(?:strict\s++)?(?:di)?graph\s*+(?:"[^"]*+"|[\w.]*+)\s*+\{{', re.I
)
_LOOKS = re.compile(
    r"dir|key|id|pos|l?p|len|style|penwidth|constraint|(arrow|font|head|tail)\w*|\w*color"
)
"""Attributes that are used, or are plainly about the drawing."""
Attributes = dict[str, str]


def recognises(text: str) -> bool:
    return bool(_START.match(text))


def read(text: str, builder: Builder) -> None:
    tokens, graphs = Tokens(_TOKEN, text, builder), list[_Graph]()
    while tokens.next:
        wanted = len(graphs) + 1 == builder.options.pick
        graphs.append(_Graph(tokens, builder if wanted else Builder(builder.options)))
        tokens.skip(";")
    builder.pick(graphs)


class _Graph:
    """The parser of one graph's statements."""

    def __init__(self, tokens: Tokens, builder: Builder) -> None:
        self.tokens, self.builder = tokens, builder
        self.strict = tokens.skip("strict")
        self.seen: set[tuple[str, ...]] = set()
        self.subgraphs: dict[str, list[str]] = {}
        self.pairs = 0
        if (keyword := tokens.take()).lower() not in ("graph", "digraph"):
            raise KorientError(f"Expected graph or digraph, not {keyword[:40]!r}.")
        if tokens.next != "{":
            self._name()
        self._block(0, {})

    def _name(self) -> str:
        token = self.tokens.take()
        if token.startswith('"'):
            text = token[1:-1]
            while self.tokens.skip("+"):
                text += self.tokens.take()[1:-1]
            return re.sub(r'\\(["\\\n])', lambda found: found[1].strip(), text)
        if token.startswith("<") and len(token) > 1:
            return re.sub("<[^<>]*>", "", token[1:-1])
        if token.isascii() and not re.search(r"\w", token):
            raise KorientError(f"Expected a name, not {token!r}.")
        return token

    def _attributes(self) -> Attributes:
        found = {}
        while self.tokens.skip("["):
            while not self.tokens.skip("]"):
                key = self._name()
                found[key.lower()] = self._name() if self.tokens.skip("=") else "true"
                self.tokens.skip(",", ";")
        return found

    def _block(self, depth: int, edge_defaults: Attributes) -> list[str]:
        """Returns the vertices that it mentions."""
        check_nesting(depth)
        self.tokens.expect("{")
        mentioned: list[str] = []
        while not self.tokens.skip("}"):
            if self.tokens.skip("edge"):
                edge_defaults = edge_defaults | self._attributes()
            elif self.tokens.skip("node", "graph"):
                self._attributes()
            elif not self.tokens.skip(";", ","):
                mentioned += self._statement(depth, edge_defaults)
        return list(dict.fromkeys(mentioned))

    def _end(self, depth: int, edge_defaults: Attributes) -> list[str]:
        """One end of an edge: a vertex, several, or a subgraph."""
        if self.tokens.skip("subgraph") and self.tokens.next != "{":
            # A name stands for all that the subgraph has been given so far.
            name = self._name()
            added = self._block(depth + 1, edge_defaults) if self.tokens.next == "{" else []
            self.subgraphs[name] = list(dict.fromkeys(self.subgraphs.get(name, []) + added))
            return self.subgraphs[name]
        if self.tokens.next == "{":
            return self._block(depth + 1, edge_defaults)
        names: list[str] = []
        while not names or self.tokens.skip(","):
            names.append(self._name())
            if self.tokens.skip("="):
                self._name()
                return names[:-1]
            self.builder.vertex(names[-1])
            while self.tokens.skip(":"):
                self._name()
        return names

    def _statement(self, depth: int, edge_defaults: Attributes) -> list[str]:
        ends, link = [self._end(depth, edge_defaults)], ""
        while self.tokens.next in ("--", "->"):
            link = self.tokens.take()
            ends.append(self._end(depth, edge_defaults))
        attributes = self._attributes()
        if not link:
            label = attributes.get("label", r"\N")
            place = attributes.get("pos", "").rstrip("!").split(",")
            for name in ends[0]:
                self.builder.vertex(
                    name,
                    html.unescape(label.replace(r"\N", name)) if label != r"\N" else None,
                    *place[:2],
                )
        for tails, heads in pairwise(ends):
            for pair in product(tails, heads):
                self._edge(pair, link == "->", edge_defaults | attributes)
        return [name for end in ends for name in end]

    def _edge(self, ends: tuple[str, ...], arrow: bool, attributes: Attributes) -> None:
        self.pairs += 1
        check_tokens(self.pairs)
        key = ends if arrow else tuple(sorted(ends))
        # A key names an edge, so a second statement with it speaks of the same edge.
        key += () if self.strict else (attributes.get("key", ""),)
        if (self.strict or key[-1]) and key in self.seen:
            return
        self.seen.add(key)
        way = attributes.get("dir", "forward" if arrow else "none").lower()
        tail, head = ends[::-1] if way == "back" else ends
        directed = way in ("forward", "back")
        data = {name: value for name, value in attributes.items() if not _LOOKS.fullmatch(name)}
        self.builder.edge_with(tail, head, data, directed)
