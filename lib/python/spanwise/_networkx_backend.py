"""NetworkX's backend="spanwise". It keeps NetworkX's graphs. NotImplementedError declines."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calling import Listener
from ._from_graphs import NetworkxEdges
from ._from_matrices import ranks
from ._solve import solve


def convert_from_nx(graph: Any, **wanted: Any) -> Any:
    return graph


def convert_to_nx(result: Any, **details: Any) -> Any:
    return result


def _edges_and_weights(graph: Any, weight: Any) -> tuple[NetworkxEdges, NDArray[Any]]:
    # Nothing was converted, and a cached entry would make NetworkX warn that it may be stale.
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("spanwise", None)
    if graph.is_directed():
        import networkx

        raise networkx.NetworkXNotImplemented("not implemented for directed type")
    edges = NetworkxEdges(graph)
    values = [edge[-1].get(weight, 1) for edge in edges.listed]
    if not all(
        issubclass(kind, int | float | np.integer | np.floating) for kind in set(map(type, values))
    ):
        raise NotImplementedError("the weights are not all ints and floats")
    weights = np.array(values)
    if weights.dtype.kind not in "bif" or weights.itemsize > 8:
        raise NotImplementedError("the weights do not fit in 64 bits")
    if weights.dtype.kind == "f" and any(
        weights[at].item() != values[at] for at in np.flatnonzero(abs(weights) >= 2**53)
    ):
        raise NotImplementedError("a float cannot hold all the weights")
    return edges, weights


def _forest(
    graph: Any, weight: Any, algorithm: str, ignore_nan: bool, maximum: bool
) -> tuple[NetworkxEdges, Iterator[int]]:
    """The ids come in Kruskal's order, and a NaN raises only once they are asked for."""
    if algorithm != "kruskal":
        raise NotImplementedError("only Kruskal's ties and order are reproduced")
    edges, weights = _edges_and_weights(graph, weight)

    def chosen() -> Iterator[int]:
        is_known = ~np.isnan(weights)
        if not is_known.all() and not ignore_nan:
            raise ValueError(f"NaN found as an edge weight. Edge {edges.listed[is_known.argmin()]}")
        known = np.flatnonzero(is_known)
        order = ranks(weights[known]) * (-1 if maximum else 1)
        edges.listed = edges.listed if is_known.all() else [edges.listed[at] for at in known]
        ids = solve(edges.weighted(order)).edges
        yield from ids[np.argsort(order[ids], kind="stable")].tolist()

    return edges, chosen()


def _spanning_edges(
    edges: NetworkxEdges, ids: Iterator[int], keys: bool, data: bool
) -> Iterator[tuple[Any, ...]]:
    for at in ids:
        edge = edges.listed[at]
        yield (*edge[: -1 if keys else 2], *(edge[-1:] if data else ()))


def minimum_spanning_edges(
    G: Any,
    algorithm: str = "kruskal",
    weight: Any = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> Iterator[tuple[Any, ...]]:
    return _spanning_edges(*_forest(G, weight, algorithm, ignore_nan, False), keys, data)


def maximum_spanning_edges(
    G: Any,
    algorithm: str = "kruskal",
    weight: Any = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> Iterator[tuple[Any, ...]]:
    return _spanning_edges(*_forest(G, weight, algorithm, ignore_nan, True), keys, data)


def minimum_spanning_tree(
    G: Any, weight: Any = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> Any:
    edges, ids = _forest(G, weight, algorithm, ignore_nan, False)
    return edges.subgraph(list(ids))


def maximum_spanning_tree(
    G: Any, weight: Any = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> Any:
    edges, ids = _forest(G, weight, algorithm, ignore_nan, True)
    return edges.subgraph(list(ids))


def steiner_tree(
    G: Any, terminal_nodes: Iterable[Any], weight: Any = "weight", method: str | None = None
) -> Any:
    """The tree of `connect`. It is within twice the best, as NetworkX's is, and mostly lighter."""
    if method is not None:
        raise NotImplementedError("a named method has an answer of its own")
    edges, weights = _edges_and_weights(G, weight)
    if not np.isfinite(weights).all() or (weights < 0).any() or callable(weight):
        raise NotImplementedError("the weights are not all finite and 0 or more")
    graph = edges.weighted(weights)
    if solve(graph).record["components"] != 1 or isinstance(terminal_nodes, Iterator):
        raise NotImplementedError("the graph is not connected, or the terminals are no collection")
    terminals = [edges.index.get(node) for node in terminal_nodes]
    if not terminals or None in terminals:
        raise NotImplementedError("a terminal is not in the graph, or there is none")
    sites = [_core.Site("", None, vertex) for vertex in terminals]
    with Listener() as listener:
        tree = _core.connect(graph._core, {"site_list": sites}, listener)
    return G.edge_subgraph(edges.listed[at][:-1] for at in tree.edges().tolist())
