"""Writes seeded random graphs as pandas, NetworkX and igraph do, and prints each that is misread.

Usage: usual_writers.py ROUNDS. A file must give NetworkX's total, or else a message with the word
that its writer allows.
"""

import json
import random
import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

FILE = "written"
NAMINGS = [
    lambda v: v,
    lambda v: v + 1,
    lambda v: 1_000_000_007 * (v + 3),
    lambda v: f"n{v}",
    lambda v: f"Köln-{v}",
    lambda v: f"Site {v}, north",
]


def random_graph(dice, name):
    size = dice.choice([4, 5, 9, 30])
    shape = nx.gnm_random_graph(size, dice.randint(size, 3 * size), seed=dice.randrange(10**6))
    whole = dice.random() < 0.5
    graph = nx.Graph()
    for u, v in shape.edges:
        weight = dice.randint(1, 99) if whole else round(dice.uniform(0.5, 999), 2)
        graph.add_edge(name(u), name(v), weight=weight)
    return graph


def text(make):
    return lambda: Path(FILE).write_text(make(), encoding="utf-8")


def writers(graph):
    """Each way to write: its name, the function, and the word that may excuse another total."""
    edges = nx.to_pandas_edgelist(graph)
    unnamed = pd.DataFrame(list(graph.edges(data="weight")))
    square = nx.to_pandas_adjacency(graph)
    other = igraph.Graph.TupleList(
        [(str(u), str(v), w) for u, v, w in graph.edges(data="weight")], weights=True
    )
    spaced = " " in str(next(iter(graph)))
    # Names with spaces, written without quotes, are lost to every reader.
    cut = "--" if spaced else None
    yield "to_csv", lambda: edges.to_csv(FILE), None
    yield "no index", lambda: edges.to_csv(FILE, index=False), None
    yield "no header", lambda: edges.to_csv(FILE, index=False, header=False), None
    yield "index only", lambda: edges.to_csv(FILE, header=False), "--"
    yield "tabs", lambda: edges.to_csv(FILE, sep="\t", index=False), None
    yield "german", lambda: edges.to_csv(FILE, sep=";", decimal=",", index=False), None
    yield "utf-16", lambda: edges.to_csv(FILE, encoding="utf-16"), None
    yield "unnamed", lambda: unnamed.to_csv(FILE), None
    yield "unnamed, no index", lambda: unnamed.to_csv(FILE, index=False), "--header"
    yield "to_string", text(edges.to_string), cut
    yield "records", lambda: edges.to_json(FILE, orient="records"), None
    yield "lines", lambda: edges.to_json(FILE, orient="records", lines=True), None
    yield "columns", lambda: edges.to_json(FILE), "JSON"
    yield "adjacency", lambda: square.to_csv(FILE), None
    yield "adjacency, no index", lambda: square.to_csv(FILE, index=False), None
    yield "savetxt", lambda: np.savetxt(FILE, square.to_numpy()), None
    if isinstance(next(iter(graph)), int):
        yield "floats", lambda: edges.astype({"target": float}).to_csv(FILE), None
        yield "savetxt edges", lambda: np.savetxt(FILE, edges.to_numpy()), None
    yield "edgelist", lambda: nx.write_edgelist(graph, FILE), cut
    yield "weighted", lambda: nx.write_weighted_edgelist(graph, FILE), cut
    yield "weighted, tabs", lambda: nx.write_weighted_edgelist(graph, FILE, delimiter="\t"), None
    yield "adjlist", lambda: nx.write_adjlist(graph, FILE), "adjacency"
    yield "multiline", lambda: nx.write_multiline_adjlist(graph, FILE), "adjacency"
    yield "graphml", lambda: nx.write_graphml(graph, FILE), None
    yield "both ways", lambda: nx.write_graphml(graph.to_directed(), FILE), None
    yield "gml", lambda: nx.write_gml(graph, FILE), None
    yield "gexf", lambda: nx.write_gexf(graph, FILE), "GEXF"
    yield "pajek", lambda: nx.write_pajek(graph, FILE), "Pajek"
    yield "sparse6", lambda: nx.write_sparse6(nx.convert_node_labels_to_integers(graph), FILE), "6"
    yield "node-link", text(lambda: json.dumps(nx.node_link_data(graph))), None
    yield "adjacency_data", text(lambda: json.dumps(nx.adjacency_data(graph))), "adjacency"
    yield "cytoscape", text(lambda: json.dumps(nx.cytoscape_data(graph))), "Cytoscape"
    yield "mmwrite", lambda: write_matrix_market(graph), None
    yield "igraph graphml", lambda: other.write_graphml(FILE), None
    yield "igraph gml", lambda: other.write_gml(FILE), None
    yield "igraph dot", lambda: other.write_dot(FILE), "DOT"
    yield "igraph pajek", lambda: other.write_pajek(FILE), "Pajek"
    yield "igraph leda", lambda: other.write_leda(FILE), "LEDA"
    yield "igraph edgelist", lambda: other.write_edgelist(FILE), "no weights"
    yield "igraph adjacency", lambda: other.write_adjacency(FILE, attribute="weight"), None
    if not spaced:
        yield "igraph ncol", lambda: other.write_ncol(FILE), None
        yield "igraph lgl", lambda: other.write_lgl(FILE), "LGL"


def write_matrix_market(graph):
    with open(FILE, "wb") as file:
        scipy.io.mmwrite(file, nx.to_scipy_sparse_array(graph))


for seed in range(int(sys.argv[1])):
    graph = random_graph(random.Random(seed), NAMINGS[seed % len(NAMINGS)])
    total = nx.minimum_spanning_tree(graph).size("weight")
    for name, write, excuse in writers(graph):
        write()
        run = subprocess.run(["spanwise", "solve", FILE, "--json"], capture_output=True, text=True)
        right = run.returncode == 0 and abs(json.loads(run.stdout)["total_weight"] - total) < 1e-6
        if not right and (excuse is None or excuse not in run.stderr or run.returncode > 1):
            print(f"seed {seed}, {name}: {run.stderr}{Path(FILE).read_bytes()[:200]}")
