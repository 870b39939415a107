"""Tables of Polars, PyArrow and DuckDB, and Parquet files."""

import os
import subprocess
import sys

import pytest
import spanwise

REASON = "Polars, PyArrow and DuckDB come with tools/test.sh --all"
pyarrow = pytest.importorskip("pyarrow", reason=REASON)
parquet = pytest.importorskip("pyarrow.parquet", reason=REASON)

EDGES = {"source": [30, 10, 30], "target": [10, 20, 20], "weight": [5, 3, 1]}


@pytest.fixture(params=["table", "batch", "reader", "polars", "duckdb"])
def make(request):
    if request.param == "polars":
        return pytest.importorskip("polars", reason=REASON).DataFrame
    if request.param == "duckdb":
        duckdb = pytest.importorskip("duckdb", reason=REASON)
        return lambda columns: duckdb.from_arrow(pyarrow.table(columns))
    if request.param == "reader":
        return lambda columns: pyarrow.table(columns).to_reader()
    return pyarrow.table if request.param == "table" else pyarrow.record_batch


@pytest.mark.parametrize(
    "columns",
    [
        EDGES,
        {"from": ["a", "b,", "a"], "to": ["b,", "c", "c"], "cost": [5.0, 3, 1], "n": [1, 2, None]},
    ],
)
def test_edges_come_back_as_their_own_kind(make, columns):
    tree = spanwise.minimum_spanning_tree(make(columns))
    assert type(tree) is type(make(columns))
    assert pyarrow.table(tree).to_pydict() == {name: it[1:] for name, it in columns.items()}
    assert spanwise.solve(make(columns)).total_weight == 4


def test_points_go_by_their_rows(make):
    points = {"x": [0.0, 30, 10], "y": [0.0, 0, 0]}
    tree = spanwise.minimum_spanning_tree(make(points))
    assert type(tree) is type(make(points))
    edges = pyarrow.table(tree).to_pylist()
    lengths = {frozenset((edge["source"], edge["target"])): edge["weight"] for edge in edges}
    assert lengths == {frozenset((0, 2)): 10, frozenset((1, 2)): 20}


def test_a_matrix_with_a_column_of_labels(make):
    matrix = {"town": list("abc"), "a": [0, 2, 9], "b": [2, 0, 3], "c": [9, 3, 0]}
    assert spanwise.solve(make(matrix)).total_weight == 5


def test_sites(make):
    sites = make({"vertex": [30, 20, 10], "worth": [None, 9.0, 2.0]})
    assert spanwise.connect(make(EDGES), sites, prize="worth").objective == 3


def test_parquet_is_read_and_written_with_care():
    parquet.write_table(pyarrow.table(EDGES), "edges.parquet")
    forest = spanwise.solve("edges.parquet")
    forest.write("forest.parquet")
    expected = {"edge": [1, 2]} | {name: cells[1:] for name, cells in EDGES.items()}
    assert parquet.read_table("forest.parquet").to_pydict() == expected
    assert spanwise.verify("edges.parquet", "forest.parquet")
    assert spanwise.solve("edges.parquet", dirty="forest.parquet").record["dirty_rank"] == 2
    with pytest.raises(FileExistsError):
        forest.graph.write("forest.parquet")
    with pytest.raises(ValueError, match="is an input"):
        forest.write("edges.parquet", overwrite=True)
    with pytest.raises(FileNotFoundError):
        forest.write("absent/forest.parquet")
    forest.graph.write("forest.parquet", overwrite=True)
    assert parquet.read_table("forest.parquet").num_rows == 3
    assert sorted(os.listdir()) == ["edges.parquet", "forest.parquet"]
    os.truncate("edges.parquet", 100)
    with pytest.raises(spanwise.InputError, match="edges.parquet.*Parquet"):
        spanwise.read("edges.parquet")


def test_polars_needs_neither_pandas_nor_pyarrow():
    pytest.importorskip("polars", reason=REASON)
    script = f"""if True:
        import sys
        sys.modules.update(pandas=None, pyarrow=None)
        import polars, spanwise
        forest = spanwise.solve(polars.DataFrame({EDGES}))
        assert forest.graph.names[forest.graph.source].tolist() == [30, 10, 30]
        assert len(spanwise.minimum_spanning_tree(polars.DataFrame(dict(x=[0, 4], y=[0, 3])))) == 1
        try:
            forest.write("forest.parquet")
        except spanwise.Error as error:
            print(error)"""
    assert "pip install pyarrow" in subprocess.check_output(
        [sys.executable, "-c", script], text=True
    )
