"""NetworkX's and igraph's graphs. An arc counts as an edge."""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calling import Options, crs_text, refuse_options, warn
from ._edge_weights import Edges, EdgeWeights, choose_weights
from ._graph import Graph
from ._source import Source, attribute

Attributes = Sequence[Mapping[Any, Any]]
Vertices = Mapping[Hashable, Mapping[Any, Any]]

DEGREE_AXES = (("lon", "lat"), ("longitude", "latitude"), ("Longitude", "Latitude"))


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
        return _graph_of(self.index, self.listed, weights)

    def subgraph(self, ids: Sequence[int]) -> Any:
        tree = self.graph.__class__()
        tree.graph.update(self.graph.graph)
        tree.add_nodes_from(self.graph.nodes.items())
        tree.add_edges_from(self.listed[edge] for edge in ids)
        return tree


def from_networkx(given: Any, options: Options, bare: bool) -> Source:
    edges = NetworkxEdges(given)
    options.setdefault("crs", given.graph.get("crs"))
    graph, kept = from_edge_data(given.nodes, edges.listed, options, bare, "a NetworkX graph")
    return Source(graph, lambda forest: edges.subgraph([kept[at] for at in forest.edges.tolist()]))


def from_igraph(given: Any, options: Options, bare: bool) -> Source:
    edges = [
        (*ends, data) for ends, data in zip(given.get_edgelist(), _rows(given.es), strict=True)
    ]
    vertices: Vertices = dict(enumerate(_rows(given.vs)))
    labels = given.vs["name"] if "name" in given.vs.attributes() else None
    options.setdefault("crs", given["crs"] if "crs" in given.attributes() else None)
    graph, kept = from_edge_data(vertices, edges, options, bare, "an igraph graph", labels)

    def same_kind(forest: Any) -> Any:
        chosen = [kept[at] for at in forest.edges.tolist()]
        return given.subgraph_edges(chosen, delete_vertices=False)

    return Source(graph, same_kind)


def from_edge_data(
    vertices: Vertices,
    edges: Edges,
    options: Options,
    bare: bool,
    kind: str,
    labels: list[Hashable] | None = None,
) -> tuple[Graph, Sequence[int]]:
    """The graph, and the place of each of its edges among those given."""
    weights = choose_weights(edges, options, lambda: _has_lines(vertices, edges))
    crs = options.pop("crs", None)
    refuse_options(options, kind)
    kept = range(len(edges)) if weights.kept is None else weights.kept
    edges = edges if weights.kept is None else [edges[at] for at in kept]
    graph = _graph_of({node: at for at, node in enumerate(vertices)}, edges, weights.values)
    if bare and not weights.are_lengths:
        return graph, kept
    data = [edge[-1] for edge in edges]
    return _described(graph, labels or list(vertices), vertices, data, weights, crs), kept


def _graph_of(index: Mapping[Any, int], edges: Edges, weights: ArrayLike | None) -> Graph:
    source = np.array([index[edge[0]] for edge in edges], np.uint32)
    target = np.array([index[edge[1]] for edge in edges], np.uint32)
    return Graph.from_arrays(source, target, weights, vertex_count=len(index))


def _rows(sequence: Any) -> Attributes:
    names = sequence.attributes()
    rows = zip(*(sequence[name] for name in names), strict=True)
    return [dict(zip(names, row, strict=True)) for row in rows] or [{}] * len(sequence)


def _has_lines(vertices: Vertices, edges: Edges) -> bool:
    """Whether each edge has a length. One without a line of its own is straight, as in OSMnx."""
    lines = [edge[-1].get("geometry") for edge in edges]
    kinds = {getattr(line, "geom_type", "") for line in lines if line is not None}
    return kinds == {"LineString"} and not np.isnan(_places(vertices)[0]).any()


def _described(
    graph: Graph,
    labels: list[Hashable],
    vertices: Vertices,
    edges: Attributes,
    weights: EdgeWeights,
    crs: Any,
) -> Graph:
    """With names and attributes, and with the places and lines that OSMnx gives."""
    names = dict.fromkeys(name for edge in edges for name in edge)
    places, stated_crs = _places(vertices)
    is_placed = not np.isnan(places).all()
    has_lines = is_placed and "geometry" in names
    lines = [_course(edge.get("geometry")) for edge in edges] if has_lines else []
    if weights.are_lengths and any(line[:, 2:].any() for line in lines):
        warn("the lines have heights, but their lengths are measured on the flat")
    # OSMnx's lengths are metres, so drops need no warning about their unit.
    is_in_metres = weights.source == "attribute 'length'" and "osmid" in names and _is_metric(crs)
    core = graph._core.described(
        names=[str(label) for label in labels],
        coordinates=places if is_placed else None,
        crs=stated_crs or crs_text(crs),
        # Nothing says that they are degrees, so they are none, however small they are.
        is_plane=is_placed,
        courses=[np.ascontiguousarray(line[:, :2]) for line in lines],
        attributes=[
            attribute(name, (edge.get(name) for edge in edges))
            for name in names
            if name not in ("weight", "geometry")
        ],
        weight_source=weights.source + (", in metres" if is_in_metres else ""),
        weighs_by_length=weights.are_lengths,
    )
    return Graph(core, labels)


def _is_metric(crs: Any) -> bool:
    """Whether distances in it are measured in metres, as they are between degrees too."""
    units = {axis.unit_name for axis in getattr(crs, "axis_info", ())}
    return units in ({"metre"}, {"degree"}) or str(crs).upper() == "EPSG:4326"


def _course(line: Any) -> NDArray[np.float64]:
    is_line = getattr(line, "geom_type", None) == "LineString" and not line.is_empty
    return np.array(line.coords) if is_line else np.empty((0, 2))


def _places(vertices: Vertices) -> tuple[NDArray[np.float64], str]:
    """NaN where a vertex has none, and the coordinate system if their names state it."""
    rows = list(vertices.values())
    places = _array_of([row.get("pos", (row.get("x"), row.get("y"))) for row in rows])
    if np.isnan(places).all():
        for east, north in DEGREE_AXES:
            if any(east in row for row in rows):
                degrees = _array_of([(row.get(east), row.get(north)) for row in rows])
                return degrees, "EPSG:4326"
    return places, ""


def _array_of(pairs: list[Any]) -> NDArray[np.float64]:
    return np.array([_place(pair) for pair in pairs], np.float64)


def _place(pair: Any) -> tuple[Any, Any]:
    is_pair = isinstance(pair, tuple | list | np.ndarray) and len(pair) == 2
    if is_pair and isinstance(pair[0], Real) and isinstance(pair[1], Real):
        return pair[0], pair[1]
    return np.nan, np.nan
