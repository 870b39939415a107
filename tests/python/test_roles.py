"""An object is read as what it is, or the caller is told. Expected values are by hand."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import spanwise


def told(words):
    return pytest.warns(spanwise.SpanwiseWarning, match=words)


def chain():
    graph = nx.path_graph(10)
    nx.set_edge_attributes(graph, 1, "weight")
    return graph


def pairs_in(tree):
    return set(map(frozenset, zip(tree["source"], tree["target"], strict=True)))


@pytest.mark.parametrize("function", [spanwise.solve, spanwise.minimum_spanning_tree])
def test_a_column_that_could_be_the_weight(function):
    frame = pd.DataFrame({"source": [0, 1, 0], "target": [1, 2, 2], "distance": [9.0, 8, 1]})
    for given in (frame, nx.from_pandas_edgelist(frame, edge_attr=True)):
        with told("distance"):
            function(given)
        assert spanwise.solve(given, weight="distance").total_weight == 9


def test_a_cost_beside_a_length():
    with told("'cost' is not used"):
        assert spanwise.solve(nx.Graph([(0, 1, {"length": 2, "cost": 7})])).total_weight == 2


def test_points_with_heights():
    with told("z"):
        spanwise.solve(pd.DataFrame({"x": [0.0, 0], "y": [0.0, 3], "z": [0.0, 4]}))


@pytest.mark.parametrize("index", [[7, 0, 5], [0, 1, 2], ["7", "0", "5"], [(1, "a"), 2.5, "c"]])
def test_a_tree_of_points_speaks_in_the_frames_index(index):
    frame = pd.DataFrame({"x": [0, 10, 30.0], "y": 0.0}, pd.Index(index, tupleize_cols=False))
    tree = spanwise.minimum_spanning_tree(frame)
    assert pairs_in(tree) == {frozenset(index[:2]), frozenset(index[1:])}
    assert spanwise.solve(frame, existing=tree[tree["weight"] == 20]).total_weight == 10
    named = spanwise.minimum_spanning_tree(frame.assign(name=list("abc")))
    assert pairs_in(named) == {frozenset("ab"), frozenset("bc")}


def test_an_index_that_repeats_names_no_points():
    with told("index repeats"):
        tree = spanwise.minimum_spanning_tree(pd.DataFrame({"x": [0, 9.0], "y": 0.0}, [4, 4]))
    assert pairs_in(tree) == {frozenset((0, 1))}


def test_a_list_of_edges():
    edges = [(0, 1, 5), (1, 2, 3), (0, 2, 1)]
    assert spanwise.solve(edges).total_weight == 4
    assert spanwise.minimum_spanning_tree([*edges, (2, 3, 7)]) == [*edges[1:], (2, 3, 7)]
    assert spanwise.solve([("a", "b", {"cost": 2}), ("b", "c", {"cost": 4})]).total_weight == 6
    with told("three edges"):
        spanwise.solve(np.array(edges))
    assert spanwise.solve(np.array(edges, float), format="edges").total_weight == 4
    with told("ends of edges"):
        spanwise.solve([(0, 1), (1, 2), (0, 2)])
    assert spanwise.solve([(0, 2, 9), (2, 0, 3), (9, 3, 0)]).total_weight == 5


def test_a_matrix_of_two_by_two():
    square = np.array([[0, 5], [5, 0]])
    with told("read as a matrix"):
        assert spanwise.solve(square).total_weight == 5
    assert spanwise.solve(square, format="matrix").total_weight == 5
    assert spanwise.solve(square, format="points").total_weight == pytest.approx(50**0.5)


@pytest.mark.parametrize("labels", [[0, 1, 2, 3], [30, 10, 20, 40], list("abcd")])
def test_an_adjacency_frame(labels):
    a, b, c, d = labels
    ring = nx.Graph()
    ring.add_weighted_edges_from([(a, b, 4), (b, c, 5), (c, d, 6), (a, d, 9)])
    frame = nx.to_pandas_adjacency(ring)
    pivoted = nx.to_pandas_edgelist(ring).pivot(index="source", columns="target", values="weight")
    for given in (frame, frame.iloc[:, ::-1], frame.rename(columns=str), pivoted):
        assert spanwise.solve(given).total_weight == 15
        tree = spanwise.minimum_spanning_tree(given)
        assert tree.columns.equals(given.columns) and tree.to_numpy().sum() == 15
    assert spanwise.solve(frame.reset_index()).graph.names.tolist() == labels


@pytest.mark.parametrize("kind", [list, np.array, pd.Series])
@pytest.mark.parametrize("dtype", [bool, int, float])
def test_a_mask_is_no_list_of_ids(kind, dtype):
    graph = spanwise.Graph.from_arrays([0, 1, 2, 0], [1, 2, 3, 3], [9, 1, 2, 3])
    mask = kind(np.array([0, 1, 1, 1], dtype).tolist())
    assert spanwise.solve(graph, dirty=mask).record["dirty_rank"] == 3
    assert spanwise.verify(graph, mask)
    sites = kind(np.isin(np.arange(10), [2, 7]).astype(dtype).tolist())
    assert spanwise.connect(chain(), sites).total_weight == 5


def test_a_mask_of_the_wrong_length_is_refused():
    with pytest.raises(ValueError, match="2 values, and there are 10 vertices"):
        spanwise.connect(chain(), [True, False])
    with pytest.raises(ValueError, match="2 values, and there are 9 edges"):
        spanwise.solve(chain(), dirty=[True, False])


def test_a_series_of_prizes_is_like_a_dict():
    with told("read as prizes"):
        assert spanwise.connect(chain(), pd.Series({0: 8, 3: 9})).total_weight == 3
    for prizes in (pd.Series({0: 80, 3: 90}), pd.Series({0: 8, 3: 9}, name="prize")):
        assert spanwise.connect(chain(), prizes).total_weight == 3
    frame = pd.DataFrame({"worth": [8, 9]}, [0, 3])
    assert spanwise.connect(chain(), frame, prize="worth").total_weight == 3
    for vertices in (pd.Series([2, 7]), pd.Series([2, 7], [0, 3], name="node")):
        assert spanwise.connect(chain(), vertices).total_weight == 5


@pytest.mark.filterwarnings("ignore:a drop counts at its length")
def test_positions_without_a_crs_are_a_plane():
    graph = nx.Graph([(0, 1, {"weight": 1})])
    nx.set_node_attributes(graph, {0: (0, 0), 1: (1, 0)}, "pos")
    sites = [[0, 0], [1, 0.1]]
    assert spanwise.connect(graph, sites).total_weight == pytest.approx(1.1)
    with pytest.warns(spanwise.SpanwiseWarning, match="much farther"):
        on_the_earth = spanwise.connect(graph, sites, crs=4326, drop_cost=1)
    assert on_the_earth.total_weight == pytest.approx(11_120.5, abs=1)


def test_weight_as_networkx_has_it():
    graph = nx.Graph([(0, 1, {"weight": 5}), (1, 2, {"weight": 3}), (0, 2, {"weight": 1})])
    assert spanwise.solve(graph).total_weight == 4
    assert spanwise.solve(graph, weight=None).total_weight == 2
    assert spanwise.connect(chain(), [0, 4], weight=lambda u, v, d: 2 * d["weight"]).objective == 8
    tree = spanwise.minimum_spanning_tree(graph, weight=lambda u, v, d: None if v == 1 else 1)
    assert set(tree.edges) == {(0, 2), (1, 2)}
    parallel = nx.MultiGraph([(0, 1, {"km": 5}), (0, 1, {"km": 3})])
    for weigh in (lambda u, v, d: min(it["km"] for it in d.values()), lambda u, v, d: d["km"]):
        assert list(spanwise.minimum_spanning_tree(parallel, weight=weigh).edges) == [(0, 1, 1)]


def test_scipys_overwrite_argument():
    matrix = scipy.sparse.csr_array([[0, 3.0, 5], [0, 0, 4], [0, 0, 0]])
    assert spanwise.minimum_spanning_tree(matrix, overwrite=True).sum() == 7


def test_messages_name_rows_and_keywords():
    edges = pd.DataFrame({"u": ["a\nb", "c"], "v": "d", "weight": [1, None]}, ["one", "two"])
    with pytest.raises(spanwise.InputError, match="the frame, row 'two'.*missing_weight=\"last\""):
        spanwise.solve(edges)
    with pytest.raises(spanwise.InputError, match="^the sites, row 'far'") as caught:
        spanwise.connect(chain(), pd.DataFrame({"vertex": [1, 77]}, ["near", "far"]))
    assert caught.value.file == "the sites"


def test_a_pickle_does_not_need_its_files(tmp_path):
    (tmp_path / "g.gr").write_text("p sp 2 2\na 1 2 7\na 2 1 7\n")
    (tmp_path / "g.co").write_text("p aux sp co 2\nv 1 1000000 2000000\nv 2 1000100 2000000\n")
    held = spanwise.read("g.gr"), spanwise.solve("g.gr"), spanwise.connect("g.gr", [1, 2])
    kept = pickle.dumps(held)
    for file in tmp_path.iterdir():
        file.unlink()
    for copy in pickle.loads(kept):
        np.testing.assert_allclose(copy.graph.coordinates, [[1, 2], [1.0001, 2]])
