"""What goes in, and what comes back."""

import json
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import spanwise


def test_a_file_gives_the_record_of_the_command(examples):
    command = [sys.executable, "-m", "spanwise", "solve", examples / "town.osm.pbf", "--json"]
    expected = json.loads(subprocess.check_output([*command, "--factor", "highway=primary:3"]))
    forest = spanwise.solve(examples / "town.osm.pbf", factor={"highway=primary": 3})
    assert forest.record | {"seconds": 0} == expected | {"seconds": 0}
    assert spanwise.__version__ == expected["version"]
    assert forest.to_pandas()["weight"].sum() == pytest.approx(forest.total_weight)
    assert nx.is_forest(forest.to_networkx())
    assert "<iframe" in forest._repr_html_()
    forest.write("forest.csv")
    assert spanwise.verify(forest.graph, "forest.csv")
    assert "cycle" in spanwise.verify(forest.graph, forest.graph.edges).fault


def test_an_integer_total_is_exact():
    graph = spanwise.Graph.from_arrays([0, 1, 2], [1, 2, 3], [2**62 + 1] * 3)
    assert spanwise.solve(graph).total_weight == 3 * 2**62 + 3


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_a_networkx_graph_keeps_its_class_and_attributes(kind):
    graph = kind(name="roads")
    graph.add_node("island", height=3)
    for a, b, length in [("a", (1, 2), 5), ((1, 2), 7, 1), (7, "a", 2)]:
        graph.add_edge(
            a, b, **({"key": "k"} if graph.is_multigraph() else {}), length=length, lit=True
        )
    tree = spanwise.minimum_spanning_tree(graph)
    graph.remove_edge("a", (1, 2))
    assert type(tree) is kind and nx.utils.graphs_equal(tree, graph)
    frame = spanwise.solve(graph).to_pandas()
    assert set(frame["source"]) | set(frame["target"]) == {"a", (1, 2), 7}
    assert frame["lit"].dtype == bool and frame["length"].sum() == 3


def test_a_missing_attribute_is_not_passed_over():
    graph = nx.Graph([(0, 1, {"weight": 5}), (1, 2, {}), (0, 2, {"weight": 4})])
    with pytest.warns(spanwise.SpanwiseWarning, match="no 'weight'") as caught:
        assert spanwise.solve(graph).total_weight == 5
    assert caught[0].filename == __file__
    assert spanwise.solve(graph, missing_weight=99).total_weight == 9
    with pytest.raises(ValueError, match="'wieght'.*'weight'"):
        spanwise.solve(graph, weight="wieght")


def test_an_igraph_graph_keeps_its_attributes():
    graph = igraph.Graph(
        4, [(0, 1), (1, 2), (0, 2)], edge_attrs={"weight": [3, 1, 2], "n": list("xyz")}
    )
    graph.vs["name"] = list("abcd")
    tree = spanwise.minimum_spanning_tree(graph)
    assert (tree.vs["name"], tree.es["n"]) == (list("abcd"), ["y", "z"])
    assert spanwise.solve(graph).to_pandas()["source"].tolist() == ["b", "a"]


@pytest.mark.parametrize(
    "names", [("source", "target", "weight"), ("from", "to", "cost"), (0, 1, 2)]
)
@pytest.mark.parametrize("ids", [[10, 20, 30], ["#a", 'b,"', "c\nd"], [1.0, 2.0, 3.0]])
def test_edge_e_of_a_frame_is_row_e(names, ids):
    a, b, c = ids
    rows = [(a, a, 0.5), (a, b, 9.0), (b, c, 1.234), (c, b, 1.234), (c, a, 2.0)]
    frame = pd.DataFrame(rows, columns=names, index=list("vwxyz"))
    assert spanwise.solve(frame).edges.tolist() == [2, 4]
    pd.testing.assert_frame_equal(spanwise.minimum_spanning_tree(frame), frame.loc[["x", "z"]])
    assert spanwise.verify(frame, spanwise.minimum_spanning_tree(frame))


def test_a_frame_follows_the_rules_of_files():
    frame = pd.DataFrame({"u": [1, 2, 1], "v": [2, 3, 3], "km": [1, None, 5], "lanes": [2, 4, 6]})
    with pytest.raises(spanwise.InputError, match="missing_weight"):
        spanwise.solve(frame, weight="km")
    forest = spanwise.solve(frame, weight="km", missing_weight="last")
    assert forest.to_pandas()["lanes"].tolist() == [2, 6]
    tree = spanwise.minimum_spanning_tree(frame, weight="lanes", factor="lanes=2:never")
    assert tree.index.tolist() == [1, 2]
    with pytest.raises(ValueError, match="3 of the frame's 4 rows"):
        spanwise.solve(frame.reindex([0, 9, 1, 2]), weight="lanes")
    with pytest.raises(ValueError, match="the frame, row 1"):
        spanwise.solve(pd.DataFrame({"source": [1, None], "target": [2, 3], "weight": [1, 1]}))


def test_a_square_frame_holds_distances():
    frame = pd.DataFrame([[0, 2, 9], [2, 0, 3], [9, 3, 0]], list("abc"), list("abc"))
    assert spanwise.minimum_spanning_tree(frame).loc["b", "c"] == 3
    assert spanwise.solve(frame).total_weight == 5


def test_sites_in_each_form(root):
    cases = root / "tests/cases/sites"
    streets, table = spanwise.read(cases / "streets.geojson"), pd.read_csv(cases / "sites.csv")
    for sites in (cases / "sites.csv", table, table[["x", "y"]].to_numpy()):
        plan = spanwise.connect(streets, sites)
        assert plan.total_weight == pytest.approx(200)
        assert spanwise.verify(streets, plan, sites=sites)
    assert spanwise.connect(streets, table, prize="revenue").objective == pytest.approx(190)
    legs = spanwise.tour(streets, table, start="farm").to_pandas()
    assert legs["source"].tolist() == np.roll(legs["target"], 1).tolist()
    grid = nx.grid_2d_graph(3, 3)
    assert spanwise.connect(grid, [(0, 0), (2, 0), (1, 2)]).total_weight == 4
    assert spanwise.connect(grid, {(0, 1): 5, (2, 2): 1}, root=(0, 0)).objective == 2
    assert spanwise.tour(np.array([[0, 0], [1, 1], [1, 0], [0, 1]])).total_weight == 4


def test_compare_gives_a_frame(examples):
    table = spanwise.compare(examples / "town.gr", snapshot=examples / "town-older.gr")
    assert set(table["total_weight"]) == {spanwise.solve(examples / "town.gr").total_weight}
    assert table["clean_calls"].iloc[0] < table["clean_calls"].max() and table.attrs["verdict"]
