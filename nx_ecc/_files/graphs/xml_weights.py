"""The attributes of edges in GraphML and GEXF, which are read only for a threshold."""

from .labelled_edges import LabelledEdges

STRUCTURE = {
    "graphml",
    "gexf",
    "graph",
    "nodes",
    "node",
    "edges",
    "edge",
}  # what else an element holds is data


class EdgeData:
    """The attributes of edges: GraphML's `data`, and GEXF's `weight` and `attvalue`."""

    def __init__(self, edges: LabelledEdges) -> None:
        self._edges = edges
        self._names: dict[str, str] = {}  # by the id of a key or an attribute that edges may have
        self._declaring: str | None = None  # the name of the latest of those
        self._is_for_edges = False  # GEXF's list of attributes at hand
        self._open: list[int | None] = [None]  # for each open element of the structure, its edge's number
        self._count = 0
        self._key = ""
        self._pieces: list[str] = []

    def start(self, root: str, name: str, attributes: dict[str, str]) -> None:
        self._pieces = []
        if name in STRUCTURE:
            self._open.append(self._count if name == "edge" else None)
            self._count += name == "edge"
        if name == "attributes":
            self._is_for_edges = attributes.get("class") == "edge"
        elif name in ("key", "attribute"):
            is_for_edges = (
                attributes.get("for", "all") in ("edge", "all") if name == "key" else self._is_for_edges
            )
            self._declaring = None
            if is_for_edges:
                title = attributes.get("attr.name") or attributes.get("title") or attributes["id"]
                self._declaring = self._names[attributes["id"]] = title
        elif name == "edge" and root == "gexf" and "weight" in attributes:
            self._edges.defaults["weight"] = 1  # as the specification has it
            self._set("weight", attributes["weight"])
        elif name == "attvalue":
            self._set(self._names.get(key := attributes.get("for", ""), key), attributes.get("value"))
        elif name == "data":
            self._key = attributes.get("key", "")

    def text(self, piece: str) -> None:
        self._pieces.append(piece)

    def end(self, name: str) -> None:
        if name in STRUCTURE and len(self._open) > 1:
            self._open.pop()
        elif name == "data":
            self._set(self._names.get(self._key, self._key), "".join(self._pieces).strip())
        elif name == "default" and self._declaring is not None:
            self._edges.defaults[self._declaring] = "".join(self._pieces).strip()

    def _set(self, name: str, value: str | None) -> None:
        if (edge := self._open[-1]) is not None and name != "networkx_key":
            self._edges.describe(edge, {name: value})
