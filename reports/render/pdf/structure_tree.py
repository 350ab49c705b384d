"""Writes a document's tags into its PDF."""

import pydyf

from .structure import Node, Structure


class _Element(pydyf.Object):
    """Written once, by hand: a report has thousands, and pydyf would write each dictionary twice."""

    data = b""


def write_structure(structure: Structure, pdf: pydyf.PDF) -> None:
    tree = pydyf.Dictionary({"Type": "/StructTreeRoot"})
    pdf.add_object(tree)
    pages, references = pdf.page_references, dict[Node, bytes]()
    linked: list[tuple[pydyf.Dictionary, bytes]] = []

    def write(node: Node, parent: bytes) -> bytes:
        element = _Element()
        pdf.add_object(element)
        reference = references[node] = element.reference
        kids = [write(child, reference) for child in node.children]
        entries = b"/S /%s /P %s %s" % (node.role.encode(), parent, node.entries)
        if node.marks:
            first = node.marks[0][0]
            entries += b" /Pg " + pages[first]
            kids += [
                b"%d" % mark if page == first else b"<</Type /MCR /Pg %s /MCID %d>>" % (pages[page], mark)
                for page, mark in node.marks
            ]
        for page, annotation in node.links:
            kids.append(b"<</Type /OBJR /Pg %s /Obj %s>>" % (pages[page], annotation.reference))
            linked.append((annotation, reference))
        element.data = b"<<%s /K [%s]>>" % (entries, b" ".join(kids))
        return reference

    tree["K"] = write(structure.root, tree.reference)
    # The way back: from each page's marks, and then from each link, to their elements.
    parents: list[object] = []
    for index, owners in enumerate(structure.pages):
        pdf.objects[int(pages[index].split()[0])].update({"StructParents": index, "Tabs": "/S"})
        parents += [index, b"[%s]" % b" ".join(references[node] for node in owners)]
    for index, (annotation, reference) in enumerate(linked, len(structure.pages)):
        annotation["StructParent"] = index
        parents += [index, reference]
    tree["ParentTree"] = pydyf.Dictionary({"Nums": pydyf.Array(parents)})
    pdf.catalog["StructTreeRoot"] = tree.reference
    pdf.catalog["MarkInfo"] = pydyf.Dictionary({"Marked": "true"})
    pdf.catalog["ViewerPreferences"] = pydyf.Dictionary({"DisplayDocTitle": "true"})
