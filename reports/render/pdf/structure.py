"""A PDF's tags: what each piece of a page is, in the order of reading.

WeasyPrint's own would call a formula or a drawn table a figure, and give every piece of a line an element.
"""

from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element

import pydyf

_ROLES = {"p": "P", "h1": "H1", "h2": "H2", "h3": "H3", "figcaption": "Caption", "a": "Link"}


@dataclass(eq=False)
class Node:
    role: str
    entries: bytes = b""  # further ones, of its dictionary
    children: list["Node"] = field(default_factory=list)
    marks: list[tuple[int, int]] = field(default_factory=list)  # a page's index, and a mark on it
    links: list[tuple[int, pydyf.Dictionary]] = field(default_factory=list)


class Structure:
    def __init__(self, root: Element) -> None:
        self.root = Node("Document")
        self.pages: list[list[Node]] = []  # the owner of each mark
        self._block_of = {
            part: block for block in root.iter() if block.tag in _ROLES for part in block.iter()
        }
        self._nodes: dict[Element, Node] = {}
        self._contents: Node | None = None

    def begin_page(self, stream: Any) -> None:
        self.pages.append([])
        stream.structure = self  # a drawn table is given nothing but the stream

    def add(self, role: str, parent: Node | None = None, entries: bytes = b"") -> Node:
        node = Node(role, entries)
        (parent or self.root).children.append(node)
        return node

    def add_described(self, role: str, description: str) -> Node:
        return self.add(role, entries=b"/Alt " + pydyf.String(description).data)

    def add_cell(self, row: Node, is_head: bool, span: int) -> Node:
        if is_head:
            return self.add("TH", row, b"/A <</O /Table /Scope /Column>>")
        if span > 1:
            return self.add("TD", row, b"/A <</O /Table /ColSpan %d>>" % span)
        return self.add("TD", row)

    def opening(self, node: Node) -> str:
        """The operator that starts a piece of the node's content; EMC ends it."""
        owners = self.pages[-1]
        node.marks.append((len(self.pages) - 1, len(owners)))
        owners.append(node)
        return f"/{node.role} <</MCID {len(owners) - 1}>> BDC"

    def add_link(self, element: Element, annotation: pydyf.Dictionary) -> None:
        annotation["Contents"] = pydyf.String("".join(element.itertext()))
        self.node_of(element).links.append((len(self.pages) - 1, annotation))

    def node_of(self, element: Element) -> Node:
        block = self._block_of.get(element, element)
        if block not in self._nodes:
            parent = None
            if block.tag == "a":  # only the contents have links
                self._contents = self._contents or self.add("TOC")
                parent = self.add("TOCI", self._contents)
            self._nodes[block] = self.add(_ROLES.get(block.tag, "P"), parent)
        return self._nodes[block]
