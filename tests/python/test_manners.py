import contextlib
import ctypes
import gc
import logging
import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import threading

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
import spanwise
from spanwise._inputs import source_of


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


def test_a_pickle_of_a_newer_release_is_refused():
    stored = pickle.dumps(spanwise.Graph.from_arrays([0], [1]))
    with pytest.raises(spanwise.Error, match="newer release, in version 9"):
        pickle.loads(re.sub(rb"spanwise graph \d", b"spanwise graph 9", stored))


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


@contextlib.contextmanager
def no_new_threads():
    """Starting a thread fails, since it asks for a stack that no machine has."""
    libc = ctypes.CDLL(None)
    usual, impossible = (ctypes.create_string_buffer(256) for _ in range(2))
    assert libc.pthread_getattr_default_np(usual) == 0
    assert libc.pthread_attr_init(impossible) == 0
    assert libc.pthread_attr_setstacksize(impossible, ctypes.c_size_t(2**60)) == 0
    assert libc.pthread_setattr_default_np(impossible) == 0
    try:
        yield
    finally:
        assert libc.pthread_setattr_default_np(usual) == 0


def test_one_thread_fills_a_sparse_result_alone():
    # A path is its own tree, and this one is long enough to be shared among threads.
    path = scipy.sparse.diags(np.arange(1.0, 250_000), 1, format="csr")
    source = source_of(path, {}, False)
    alone, shared = (spanwise.solve(source.graph, threads=threads) for threads in (1, 2))
    with no_new_threads():
        assert (source.same_kind(alone) != path).nnz == 0
        with pytest.raises(RuntimeError):
            source.same_kind(shared)
    assert (source.same_kind(shared) != path).nnz == 0


def test_ctrl_c_stops_a_long_call_while_other_threads_run():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    graph = spanwise.generate("road", 5000)
    # The timer runs only if the search has let go of the GIL, and the search would take an hour.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        spanwise.tour(graph, time_limit=3600)
