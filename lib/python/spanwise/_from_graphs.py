"""NetworkX's and igraph's graphs. An arc counts as an edge."""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._calling import Options, crs_text, log, refuse_options, warn
from ._errors import DataError, SettingError
from ._graph import Graph
from ._source import Source, attribute

Attributes = Sequence[Mapping[Any, Any]]


class NetworkxEdges:
    """The edges in NetworkX's own order, each as (u, v, data) or (u, v, key, data)."""

    def __init__(self, graph: Any) -> None:
        self.graph = graph
        view = (
            graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
        )
        self.listed: list[tuple[Any, ...]] = [edge for edge in view]
        self.index = {node: at for at, node in enumerate(graph)}

    def weighted(self, weights: ArrayLike | None) -> Graph:
        index = self.index
        source = np.array([index[edge[0]] for edge in self.listed], np.uint32)
        target = np.array([index[edge[1]] for edge in self.listed], np.uint32)
        return Graph.from_arrays(source, target, weights, vertex_count=len(index))

    def subgraph(self, ids: Sequence[int]) -> Any:
        tree = self.graph.__class__()
        tree.graph.update(self.graph.graph)
        tree.add_nodes_from(self.graph.nodes.items())
        tree.add_edges_from(self.listed[edge] for edge in ids)
        return tree


def from_networkx(given: Any, options: Options, bare: bool) -> Source:
    edges = NetworkxEdges(given)
    data = [edge[-1] for edge in edges.listed]
    name, weights = choose_weights(data, options)
    refuse_options(options, "a NetworkX graph")
    graph = edges.weighted(weights)
    if not bare:
        nodes = list(given.nodes.values())
        graph = described(graph, list(given), nodes, data, name, given.graph.get("crs"))
    return Source(graph, lambda forest: edges.subgraph(forest.edges.tolist()))


def from_igraph(given: Any, options: Options, bare: bool) -> Source:
    data = _rows(given.es)
    name, weights = choose_weights(data, options)
    refuse_options(options, "an igraph graph")
    source, target = np.array(given.get_edgelist(), np.int64).reshape(-1, 2).T
    graph = Graph.from_arrays(source, target, weights, vertex_count=given.vcount())
    if not bare:
        names = given.vs["name"] if "name" in given.vs.attributes() else range(given.vcount())
        graph = described(graph, list(names), _rows(given.vs), data, name, None)
    return Source(
        graph, lambda forest: given.subgraph_edges(forest.edges.tolist(), delete_vertices=False)
    )


def _rows(sequence: Any) -> Attributes:
    names = sequence.attributes()
    rows = zip(*(sequence[name] for name in names), strict=True)
    return [dict(zip(names, row, strict=True)) for row in rows] or [{}] * len(sequence)


def choose_weights(data: Attributes, options: Options) -> tuple[Hashable, list[Any] | None]:
    """The attribute and its values. It takes `weight` and `missing_weight` out of the options."""
    asked, stand_in = options.pop("weight", None), options.pop("missing_weight", None)
    for name in ("weight", "length", "cost") if asked is None else (asked,):
        values = [edge.get(name) for edge in data]
        missing = sum(value is None for value in values)
        if missing == len(values):
            continue
        if missing and stand_in is None:
            warn(f"{missing} edges have no {name!r}, so they weigh 1; set missing_weight to choose")
        if not isinstance(stand_in, Real | None):
            raise SettingError("for a graph in memory, missing_weight is a number")
        stand_in = 1 if stand_in is None else stand_in
        return name, [
            stand_in if value is None else value for value in values
        ] if missing else values
    if data and asked not in (None, "unit"):
        known = ", ".join(sorted({repr(name) for edge in data for name in edge}))
        raise DataError(f"no edge has the attribute {asked!r}; they have: {known or 'none'}")
    log.info("every edge weighs 1")
    return None, None


def described(
    graph: Graph,
    labels: list[Hashable],
    vertices: Attributes,
    edges: Attributes,
    weight: Hashable,
    crs: Any,
) -> Graph:
    """With names and attributes, and with the places and lines that OSMnx gives."""
    names = dict.fromkeys(name for edge in edges for name in edge)
    places = np.array([_place(vertex) for vertex in vertices], np.float64)
    is_placed = not np.isnan(places).all()
    has_lines = is_placed and "geometry" in names
    lines = [getattr(edge.get("geometry"), "coords", ()) for edge in edges] if has_lines else []
    core = graph._core.described(
        names=[str(label) for label in labels],
        coordinates=places if is_placed else None,
        crs=crs_text(crs),
        courses=[
            np.ascontiguousarray(np.array(line).reshape(len(line), -1)[:, :2])
            if len(line)
            else np.empty((0, 2))
            for line in lines
        ],
        attributes=[
            attribute(name, (edge.get(name) for edge in edges))
            for name in names
            if name not in ("weight", "geometry")
        ],
        weight_source="" if weight is None else f"attribute {weight!r}",
    )
    return Graph(core, labels)


def _place(vertex: Mapping[Any, Any]) -> tuple[Any, Any]:
    pair = vertex.get("pos", (vertex.get("x"), vertex.get("y")))
    is_pair = isinstance(pair, tuple | list | np.ndarray) and len(pair) == 2
    if is_pair and isinstance(pair[0], Real) and isinstance(pair[1], Real):
        return pair[0], pair[1]
    return np.nan, np.nan
