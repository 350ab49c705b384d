"""Writes a document's tags into its PDF."""

import pydyf

from .structure import Node, Structure


def write_structure(structure: Structure, pdf: pydyf.PDF) -> None:
    tree = pydyf.Dictionary({"Type": "/StructTreeRoot"})
    pdf.add_object(tree)
    pages, references = pdf.page_references, dict[Node, bytes]()
    linked: list[tuple[pydyf.Dictionary, bytes]] = []

    def write(node: Node, parent: bytes) -> bytes:
        element = pydyf.Dictionary({"S": f"/{node.role}", "P": parent, **node.entries})
        pdf.add_object(element)
        reference = references[node] = element.reference
        kids = [write(child, reference) for child in node.children]
        if node.marks:
            first = node.marks[0][0]
            element["Pg"] = pages[first]
            kids += [
                b"%d" % mark if page == first else b"<</Type /MCR /Pg %s /MCID %d>>" % (pages[page], mark)
                for page, mark in node.marks
            ]
        for page, annotation in node.links:
            kids.append(b"<</Type /OBJR /Pg %s /Obj %s>>" % (pages[page], annotation.reference))
            linked.append((annotation, reference))
        element["K"] = b"[%s]" % b" ".join(kids)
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
