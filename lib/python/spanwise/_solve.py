"""Minimum spanning forests."""

from typing import Any

from . import _core
from ._calling import Listener, Path, Progress, plain
from ._inputs import source_of
from ._oracles import Clean, Rank, clean_copies, prediction_options
from ._results import Forest


def solve(
    graph: Any,
    *,
    maximum: bool = False,
    trees: int | None = None,
    max_weight: float | None = None,
    dirty: Any = None,
    outside: str | None = None,
    match: str | None = None,
    clean: Clean | None = None,
    rank: Rank | None = None,
    algorithm: str | None = None,
    k: int | None = None,
    trust_rejections: bool = False,
    journal: Path | None = None,
    transcript: Path | None = None,
    clean_jobs: int = 1,
    clean_timeout: float | None = None,
    clean_cost: float | None = None,
    threads: int = 0,
    progress: Progress = False,
    **reading: Any,
) -> Forest:
    """The minimum spanning forest, with or without oracles.

    graph: a path, Graph, SciPy matrix, NetworkX or igraph graph, table, list of edges, or (n, 2)
        points. `reading` has the options of `read` for it.
    dirty: the prediction. An older Forest, graph or file, with `outside` and `match`; ids or a
        mask of edges; or a spec such as "graph" or "cluster".
    clean: a function that tells whether an array of edge ids is up and has no cycle; an Oracle; or
        "exec:COMMAND". With a function, `rank` may be another that gives the ids' rank.
    progress: True for a bar, or a function of the phase and the share that is done.

    The others are the flags of `spanwise solve`.
    """
    copies = clean_copies(clean, rank, clean_jobs)
    options = dict(
        maximum=maximum,
        trees=trees,
        max_weight=max_weight,
        algorithm=algorithm,
        k=k,
        trust_rejections=trust_rejections,
        journal=journal,
        transcript=transcript,
        clean_timeout=clean_timeout,
        clean_cost=clean_cost,
        threads=threads,
    )
    process = {} if copies else {"clean": clean, "clean_jobs": clean_jobs}
    held = source_of(graph, reading | {"threads": threads}, progress).graph
    options |= prediction_options(dirty, {"outside": outside, "match": match}, held.edge_count)
    with Listener(progress) as listener:
        return Forest(
            _core.solve(held._core, plain(options | process), copies, listener), held._labels, dirty
        )


def minimum_spanning_tree(
    graph: Any,
    overwrite: bool = False,
    *,
    maximum: bool = False,
    trees: int | None = None,
    max_weight: float | None = None,
    threads: int = 0,
    progress: Progress = False,
    **reading: Any,
) -> Any:
    """The minimum spanning forest, as the kind of thing that `graph` is.

    A SciPy matrix gives a CSR matrix of floats, as SciPy's function does. A NetworkX or igraph
    graph gives one with all vertices and attributes. A frame gives its chosen rows, or for points a
    frame of edges. (n, 2) points give (n - 1, 2) pairs of rows. A path or a Graph gives a Forest.

    `overwrite` is SciPy's leave to change the matrix, which is never needed.
    """
    source = source_of(graph, reading | {"threads": threads}, progress, bare=max_weight is None)
    forest = solve(
        source.graph,
        maximum=maximum,
        trees=trees,
        max_weight=max_weight,
        threads=threads,
        progress=progress,
    )
    return source.same_kind(forest)
