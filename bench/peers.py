"""The peers from PyPI. Each builds its own graph before the clock starts.

Usage: peers.py PEER FILE. It prints the seconds and the total as JSON.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

# What the clock runs for, and how its result gives the total.
Race = tuple[Callable[[], Any], Callable[[Any], float | None]]


def load(path: str) -> tuple[int, Any, Any]:
    """The number of vertices, the edges' ends, and their weights."""
    rows = np.fromfile(path).reshape(-1, 3)
    ends = rows[:, :2].astype(np.int64)
    return int(ends.max()) + 1, ends, rows[:, 2].copy()


def with_scipy(path: str) -> Race:
    from scipy.sparse import csgraph, csr_array

    size, ends, weights = load(path)
    # A matrix would add parallel edges up, so only the lightest of each stays.
    order = np.argsort(weights, kind="stable")
    kept = order[np.unique(ends[order, 0] * size + ends[order, 1], return_index=True)[1]]
    matrix = csr_array((weights[kept], ends[kept].T.astype(np.int32)), shape=(size, size))
    return lambda: csgraph.minimum_spanning_tree(matrix), lambda tree: float(tree.sum())


def with_igraph(path: str) -> Race:
    import igraph

    size, ends, weights = load(path)
    graph = igraph.Graph(size, ends)
    listed = weights.tolist()
    return (
        lambda: graph.spanning_tree(listed, return_tree=False),
        lambda edges: float(weights[edges].sum()),
    )


def with_networkit(path: str) -> Race:
    import networkit

    size, ends, weights = load(path)
    graph = networkit.Graph(size, weighted=True)
    graph.addEdges((weights, (ends[:, 0].astype(np.uint64), ends[:, 1].astype(np.uint64))))
    kruskal = networkit.graph.KruskalMSF(graph)
    return kruskal.run, lambda _: float(kruskal.getTotalWeight())


def with_read_csv(path: str) -> Race:
    import pandas

    return lambda: pandas.read_csv(path), lambda _: None


def with_quitefastmst(path: str) -> Race:
    import quitefastmst

    points = np.fromfile(path).reshape(-1, 2)
    return lambda: quitefastmst.mst_euclid(points), lambda tree: float(tree[0].sum())


PEERS = {
    "scipy": with_scipy,
    "igraph": with_igraph,
    "networkit": with_networkit,
    "read_csv": with_read_csv,
    "quitefastmst": with_quitefastmst,
}

run, total_of = PEERS[sys.argv[1]](sys.argv[2])
start = time.perf_counter()
result = run()
seconds = time.perf_counter() - start
print(json.dumps({"own_seconds": seconds, "total_weight": total_of(result)}))
