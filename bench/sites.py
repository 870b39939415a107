"""`connect` and `tour` on published instances, beside NetworkX and rustworkx.

Usage: sites.py [--no-peers] [--only TEXT] SPANWISE FOLDER [FLAG]...
FOLDER has best.tsv, with the columns file, problem, vertices and upper. The flags go to spanwise.
"""

import argparse
import csv
import json
import lzma
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import mean
from typing import Any

Edges = list[tuple[int, int, float]]
Result = tuple[float, float]  # The objective, and the seconds.
LARGEST_PEER_TOUR = 600


def timed(search: Callable[[], float]) -> Result:
    start = time.perf_counter()
    return search(), time.perf_counter() - start


def read_stp(path: Path) -> tuple[Edges, list[int]]:
    rows = [line.split() for line in lzma.decompress(path.read_bytes()).decode().splitlines()]
    edges = [(int(row[1]) - 1, int(row[2]) - 1, float(row[3])) for row in rows if row[:1] == ["E"]]
    return edges, [int(row[1]) - 1 for row in rows if row[:1] == ["T"]]


def networkx_tree(edges: Edges, terminals: list[int]) -> Result:
    import networkx

    graph = networkx.Graph()
    graph.add_weighted_edges_from(sorted(edges, key=lambda edge: -edge[2]))
    steiner_tree = networkx.approximation.steiner_tree
    return timed(lambda: steiner_tree(graph, terminals, method="mehlhorn").size("weight"))


def rustworkx_tree(edges: Edges, terminals: list[int]) -> Result:
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list(edges)
    return timed(lambda: sum(rustworkx.steiner_tree(graph, terminals, float).edges()))


def networkx_tour(spanwise: str, path: Path) -> Result | None:
    """Christofides' method, for instances that list their distances."""
    import networkx

    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "edges.csv")
        subprocess.run([spanwise, "convert", path, "-o", table], check=True, capture_output=True)
        rows = list(csv.DictReader(table.read_text().splitlines()))
    graph = networkx.Graph()
    graph.add_weighted_edges_from(
        (row["source"], row["target"], float(row["weight"])) for row in rows
    )
    if networkx.density(graph) < 1:
        return None
    christofides = networkx.approximation.christofides
    return timed(lambda: networkx.path_weight(graph, christofides(graph), "weight"))


def run(spanwise: str, problem: str, path: Path, flags: list[str]) -> dict[str, Any]:
    command = [spanwise, "tour" if problem == "tour" else "connect", str(path), "--json", *flags]
    return dict(json.loads(subprocess.run(command, check=True, capture_output=True).stdout))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--only", default="")
    parser.add_argument("spanwise")
    parser.add_argument("folder", type=Path)
    parser.add_argument("flags", nargs=argparse.REMAINDER)
    given = parser.parse_args()
    excesses: dict[tuple[str, str], list[float]] = defaultdict(list)
    for row in csv.DictReader((given.folder / "best.tsv").read_text().splitlines(), delimiter="\t"):
        path, problem = given.folder / row["file"], row["problem"]
        if given.only not in row["file"]:
            continue
        record = run(given.spanwise, problem, path, given.flags)
        results: dict[str, Result] = {"spanwise": (record["objective"], record["seconds"]["solve"])}
        results["bound"] = (record["lower_bound"], 0)
        if problem == "steiner" and not given.no_peers:
            first = run(given.spanwise, problem, path, ["--effort", "0"])
            results["effort 0"] = (first["objective"], first["seconds"]["solve"])
            results["NetworkX"] = networkx_tree(*read_stp(path))
            results["rustworkx"] = rustworkx_tree(*read_stp(path))
        is_small_tour = problem == "tour" and int(row["vertices"]) <= LARGEST_PEER_TOUR
        if is_small_tour and not given.no_peers and (peer := networkx_tour(given.spanwise, path)):
            results["NetworkX"] = peer
        print(f"{row['file']:18}", end="")
        for name, (objective, seconds) in results.items():
            excesses[problem, name].append(objective / float(row["upper"]) - 1)
            print(f"  {name} {excesses[problem, name][-1]:+7.2%}", end="")
            print(f" {seconds:.4f} s" if seconds else "", end="")
        print(flush=True)
    for (problem, name), values in excesses.items():
        print(
            f"{problem} {name:9} mean {mean(values):+.3%}  top {max(values):+.3%} of {len(values)}"
        )


main()
