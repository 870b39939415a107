import gc
import logging
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading

import networkx as nx
import numpy as np
import pytest
import spanwise


def test_only_numpy_is_imported():
    script = "import spanwise, sys; spanwise.solve([[0, 0], [1, 1]]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "numpy" in modules and not {"scipy", "pandas", "networkx"} & set(modules)


def test_errors_are_ours_and_of_the_usual_kinds(examples):
    with open("bad.gr", "w") as file:
        file.write("p sp 2 1\na 1 9 1\n")
    with pytest.raises(spanwise.InputError) as caught:
        spanwise.read("bad.gr")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.file, copy.line) == ("bad.gr", 2) and isinstance(copy, ValueError)
    town = spanwise.read(examples / "town.gr")
    for kind, call in [
        (FileNotFoundError, lambda: spanwise.read("absent.gr")),
        (FileNotFoundError, lambda: town.write("absent/town.csv")),
        (FileExistsError, lambda: town.write("bad.gr")),
        (ValueError, lambda: spanwise.read("bad.gr", colour="red")),
        (ValueError, lambda: spanwise.solve(town, trees=-1)),
        (ValueError, lambda: spanwise.solve(town, snap=1)),
        (ValueError, lambda: spanwise.solve(np.zeros((4, 3)))),
        (ValueError, lambda: spanwise.Graph.from_arrays([0], [-1])),
        (ValueError, lambda: spanwise.Graph.from_arrays([0], [1], [np.nan])),
        (ValueError, lambda: spanwise.Graph.from_arrays([0], [1], [1j])),
        (ValueError, lambda: spanwise.connect(town, ["nowhere"])),
        (OSError, lambda: spanwise.solve(town, clean="exec:false")),
    ]:
        with pytest.raises(kind) as caught:
            call()
        assert isinstance(caught.value, spanwise.Error)


def test_notes_are_logged_and_a_bar_comes_when_asked_for(caplog, capsys):
    with open("loop.txt", "w") as file:
        file.write("a b 1\nb b 2\n")
    with caplog.at_level(logging.INFO, "spanwise"):
        spanwise.solve("loop.txt")
    assert "self-loop" in caplog.text and capsys.readouterr().err == ""
    spanwise.solve("loop.txt", progress=True)
    assert "100% done" in capsys.readouterr().err
    with pytest.raises(ZeroDivisionError):
        spanwise.tour(spanwise.generate("road", 500), progress=lambda phase, share: 1 / 0)


def test_arrays_outlive_their_owners():
    forest = spanwise.solve(spanwise.Graph.from_arrays([0, 1], [1, 2], [7, 8]))
    edges, source, weight = forest.edges, forest.graph.source, forest.graph.weight
    del forest
    gc.collect()
    assert (edges.tolist(), source.tolist(), weight.tolist()) == ([0, 1], [0, 1], [7, 8])


def results(root):
    town, sites = root / "datasets/examples/town.osm.pbf", root / "datasets/examples/sites.csv"
    return [
        spanwise.read(town),
        spanwise.solve(town, dirty="cluster"),
        spanwise.connect(town, sites),
        spanwise.tour(town, sites),
    ]


def test_a_pickle_holds_everything(root):
    for at, result in enumerate(results(root)):
        copy = pickle.loads(pickle.dumps(result))
        for suffix in ("csv", "geojson", "html"):
            result.write(f"{at}.{suffix}")
            copy.write(f"copy{at}.{suffix}")
            with open(f"{at}.{suffix}") as first, open(f"copy{at}.{suffix}") as second:
                assert first.read() == second.read()
    for points in (root / "tests/samples/five.tsp", [[0, 0], [3, 0], [3, 4]]):
        copy = pickle.loads(pickle.dumps(spanwise.read(points)))
        assert spanwise.tour(copy).total_weight == spanwise.tour(points).total_weight
    labelled = pickle.loads(pickle.dumps(spanwise.solve(nx.grid_2d_graph(2, 2))))
    assert (1, 1) in labelled.to_networkx()
    with pytest.raises(ValueError, match="damaged"):
        pickle.loads(
            pickle.dumps(spanwise.read(root / "tests/samples/five.tsp")).replace(
                b"TSPLIB", b"TSPLIX"
            )
        )


def test_a_stored_pickle_opens(root):
    graph, forest, plan = pickle.loads(
        (root / "tests/samples/pickle-1/results.pickle").read_bytes()
    )
    assert spanwise.verify(graph, forest) and forest.record["clean_calls"] > 0
    assert plan.total_weight == pytest.approx(200) and plan.sites == ["school", "farm", "clinic"]
    assert len(plan.to_pandas()) == len(plan.edges) and graph.crs == plan.graph.crs is not None


def test_a_forked_child_solves():
    graph = spanwise.generate("road", 100_000)
    expected = spanwise.solve(graph, threads=2).total_weight
    with multiprocessing.get_context("fork").Pool(2) as pool:
        forests = pool.map_async(spanwise.solve, [graph, graph]).get(120)
    assert [forest.total_weight for forest in forests] == [expected, expected]


def test_ctrl_c_stops_a_long_call_while_other_threads_run():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    graph = spanwise.generate("road", 5000)
    # The timer runs only if the search has let go of the GIL, and the search would take an hour.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        spanwise.tour(graph, time_limit=3600)
