"""Random graphs, against SciPy and NetworkX."""

import math
import os
import subprocess
import sys
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sparse
import spanwise
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csgraph
from scipy.spatial import distance_matrix

SIZE = 9
vertices = st.integers(0, SIZE - 1)


def edge_lists(weights):
    return st.lists(st.tuples(vertices, vertices, weights), max_size=30)


def columns(edges, dtype):
    source, target, weight = (np.array([edge[at] for edge in edges], int) for at in range(3))
    return source, target, weight.astype(dtype)


@given(
    edge_lists(st.integers(1, 4)),
    st.sampled_from(["f8", "f4", "i8", "i4", "u2", "i1", "?"]),
    st.sampled_from(["csr", "csc", "coo", "lil", "dok"]),
    st.sampled_from([sparse.coo_array, sparse.coo_matrix]),
)
def test_a_sparse_matrix_gives_what_scipy_gives(edges, dtype, layout, kind):
    source, target, weight = columns(edges, dtype)
    ends = source.astype(np.int32), target.astype(np.int32)
    matrix = kind((weight, ends), shape=(SIZE, SIZE)).asformat(layout)
    before = matrix.toarray()
    ours, theirs = spanwise.minimum_spanning_tree(matrix), csgraph.minimum_spanning_tree(matrix)
    assert (type(ours), ours.dtype, ours.nnz) == (type(theirs), theirs.dtype, theirs.nnz)
    np.testing.assert_array_equal(ours.toarray(), theirs.toarray())
    np.testing.assert_array_equal(matrix.toarray(), before)
    assert spanwise.verify(matrix, ours)
    dense = spanwise.minimum_spanning_tree(before)
    assert dense.dtype == before.dtype and dense.sum(dtype=float) == theirs.sum()


def test_a_stored_zero_is_an_edge_and_infinity_is_the_last_choice():
    matrix = sparse.csr_array(([0, 5, 7, math.inf], ([0, 1, 0, 2], [1, 2, 2, 3])), shape=(4, 4))
    assert spanwise.minimum_spanning_tree(matrix).data.tolist() == [0, 5, math.inf]


@given(
    edge_lists(st.integers(0, 100)),
    st.sampled_from([">i4", "<f2", "u8", "g", "O", "i2"]),
    st.booleans(),
)
def test_arrays_of_any_type_and_layout(edges, dtype, maximum):
    table = np.array(edges, dtype).reshape(-1, 3)[::-1]
    graph = spanwise.Graph.from_arrays(*table.T, vertex_count=SIZE)
    reference = nx.MultiGraph()
    reference.add_weighted_edges_from(edges)
    best = (nx.maximum_spanning_tree if maximum else nx.minimum_spanning_tree)(reference)
    forest = spanwise.solve(graph, maximum=maximum)
    assert forest.total_weight == best.size("weight") == sum(map(int, table[forest.edges, 2]))
    assert spanwise.verify(graph, forest)


@given(st.lists(st.tuples(st.integers(0, 20), st.integers(0, 20)), min_size=1, max_size=25))
def test_points_give_the_tree_of_their_complete_graph(points):
    distances = distance_matrix(points, points)
    expected = csgraph.minimum_spanning_tree(distances + 1).sum() - (len(points) - 1)
    pairs = spanwise.minimum_spanning_tree(np.asfortranarray(points), format="points")
    assert pairs.shape == (len(points) - 1, 2)
    assert distances[tuple(pairs.T)].sum() == pytest.approx(expected)


odd_weights = st.sampled_from([0, 1, 2, -3, 1.0, 2.5, math.inf, -math.inf, math.nan, None, True])


@given(
    edge_lists(odd_weights),
    st.sampled_from([nx.Graph, nx.MultiGraph]),
    st.sampled_from(["minimum", "maximum"]),
    st.booleans(),
    st.booleans(),
)
def test_the_backend_answers_exactly_as_networkx_does(edges, kind, goal, keys, data):
    graph = kind(name="random")
    graph.add_node("alone", colour="red")
    for at, (a, b, weight) in enumerate(edges):
        graph.add_edge(
            a, (b,) if b > 5 else b, n=at, **({} if weight is None else {"weight": weight})
        )
    find_edges, find_tree = (getattr(nx, f"{goal}_spanning_{what}") for what in ("edges", "tree"))
    options = {"keys": keys, "data": data, "ignore_nan": True}
    assert list(find_edges(graph, backend="spanwise", **options)) == list(
        find_edges(graph, **options)
    )
    ours = find_tree(graph, ignore_nan=True, backend="spanwise")
    assert nx.utils.graphs_equal(ours, find_tree(graph, ignore_nan=True))


@pytest.mark.parametrize("weights", [(Decimal(1), 2), (2**53 + 1, 0.5), (2**70, 1), ("a", "b")])
def test_the_backend_declines_what_it_cannot_order(weights):
    graph = nx.Graph([(at, at + 1, {"weight": weight}) for at, weight in enumerate(weights)])
    with pytest.raises(NotImplementedError):
        nx.minimum_spanning_tree(graph, backend="spanwise")


def test_the_backend_finds_a_steiner_tree_that_is_no_heavier():
    graph = nx.grid_2d_graph(12, 12)
    for edge, weight in zip(
        graph.edges, np.random.default_rng(1).integers(1, 20, 999), strict=False
    ):
        graph.edges[edge]["weight"] = int(weight)
    terminals = list(graph)[::7]
    ours = nx.approximation.steiner_tree(graph, terminals, backend="spanwise")
    assert nx.is_tree(ours) and set(terminals) <= set(ours)
    assert ours.size("weight") <= nx.approximation.steiner_tree(graph, terminals).size("weight")
    with pytest.raises(NotImplementedError):
        nx.approximation.steiner_tree(graph, terminals, method="kou", backend="spanwise")


def test_networkx_passes_its_own_tests_with_the_backend():
    settings = {"NETWORKX_TEST_BACKEND": "spanwise", "NETWORKX_FALLBACK_TO_NX": "True"}
    tests = ["--pyargs", "networkx.algorithms.tree.tests.test_mst", "-k"] + ["not random"]
    logging = ["-q", "-o", "log_cli=true", "-o", "log_cli_level=debug"]
    command = [sys.executable, "-m", "pytest", *logging, *tests]
    run = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout[-3000:]
    assert "Using backend 'spanwise' for call to 'minimum_spanning_tree'" in run.stdout
