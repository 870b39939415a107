"""The Python package beside SciPy and NetworkX, from their kind of graph to their kind of tree.

Usage: in_python.py [DIMACS_FILE]. Copies of that graph are chained; without one, roads are made.
"""

import math
import sys
import time
from collections.abc import Callable
from statistics import median
from typing import Any

import networkx
import numpy as np
import scipy.sparse
import spanwise
from scipy.sparse import csgraph


def road_matrix(vertices: int) -> Any:
    """Each edge is stored once."""
    graph = spanwise.read(sys.argv[1]) if sys.argv[1:] else spanwise.generate("road", vertices)
    size = graph.vertex_count
    low, high = np.sort([graph.source, graph.target], axis=0)
    one = scipy.sparse.csr_array((graph.weight.astype(float), (low, high)), shape=(size, size))
    copies = math.ceil(vertices / size)
    joints = np.arange(1, copies) * size
    shape = (copies * size, copies * size)
    links = scipy.sparse.csr_array((np.ones(copies - 1), (joints - 1, joints)), shape=shape)
    return with_short_indices(scipy.sparse.block_diag([one] * copies) + links)


def with_short_indices(matrix: Any) -> Any:
    rows = scipy.sparse.csr_array(matrix)
    indices, starts = rows.indices.astype(np.int32), rows.indptr.astype(np.int32)
    return scipy.sparse.csr_array((rows.data, indices, starts), shape=rows.shape)


def contest(
    title: str, given: Any, total: Callable[[Any], float], **ways: Callable[[Any], Any]
) -> None:
    times: dict[str, list[float]] = {name: [] for name in ways}
    totals = set()
    for _ in range(5):
        for name, way in ways.items():
            start = time.perf_counter()
            tree = way(given)
            times[name].append(time.perf_counter() - start)
            totals.add(total(tree))
            del tree
    if len(totals) != 1:
        sys.exit(f"the totals differ: {totals}")
    print(title)
    for name, taken in times.items():
        ratio = median(taken) / median(times["spanwise"])
        print(f"  {name:10} {median(taken):7.3f} s  {ratio:5.2f}x", flush=True)


def main() -> None:
    upper = road_matrix(2_000_000)
    order = np.random.default_rng(1).permutation(upper.shape[0])
    for kind, matrix in {
        "each edge once": upper,
        "symmetric": with_short_indices(upper + upper.T),
        "vertices shuffled": with_short_indices(upper[order][:, order].sorted_indices()),
    }.items():
        contest(
            f"SciPy matrix, {matrix.shape[0]:,} vertices, {kind}",
            matrix,
            lambda tree: tree.sum(),
            spanwise=spanwise.minimum_spanning_tree,
            scipy=csgraph.minimum_spanning_tree,
        )
    graph = networkx.from_scipy_sparse_array(road_matrix(250_000))
    contest(
        f"NetworkX graph, {len(graph):,} vertices",
        graph,
        lambda tree: tree.size("weight"),
        spanwise=spanwise.minimum_spanning_tree,
        backend=lambda given: networkx.minimum_spanning_tree(given, backend="spanwise"),
        networkx=networkx.minimum_spanning_tree,
    )


main()
