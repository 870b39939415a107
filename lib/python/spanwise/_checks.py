"""Proofs of results, and comparisons of strategies."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from . import _core
from ._calling import (
    Listener,
    Options,
    Path,
    Progress,
    edge_ids,
    is_parquet,
    is_path,
    listed,
    log,
    plain,
)
from ._errors import InputError, SettingError
from ._graph import Graph
from ._inputs import source_of
from ._masks import ids_of_edges
from ._results import Design, Result
from ._sites import with_sites
from ._table_text import as_file
from ._tables import NamedCells
from ._wording import reworded


@dataclass(frozen=True)
class Verification:
    """True if the edges are what `claim` says. Otherwise `fault` tells why they are not."""

    claim: str
    fault: str
    total_weight: int | float | None = None
    assumed_edges: tuple[int, ...] = ()

    def __bool__(self) -> bool:
        return not self.fault


def verify(
    graph: Any,
    forest: Any,
    *,
    maximum: bool | None = None,
    spanning: bool = False,
    trees: int | None = None,
    max_weight: float | None = None,
    transcript: Path | None = None,
    sites: Any = None,
    threads: int = 0,
    progress: Progress = False,
    **reading: Any,
) -> Verification:
    """Proves that `forest` is a minimum spanning forest, by code that shares nothing with `solve`.

    forest: a Forest, ids or a mask of edges, a file, or what `minimum_spanning_tree` gave for a
        matrix, graph or table. A Design from `connect` is proven to connect the `sites`. Give the
        keywords that `connect` had, less those of the search.
    """
    rules = {name: reading.pop(name, None) for name in _core.list_site_options("connect", True)}
    held = source_of(graph, reading | {"threads": threads}, progress).graph
    if maximum is None:
        maximum = isinstance(forest, Result) and forest.record.get("maximum", False)
    options = plain(
        dict(
            maximum=maximum,
            spanning=spanning,
            trees=trees,
            max_weight=max_weight,
            transcript=transcript,
            threads=threads,
        )
    )
    if sites is not None or isinstance(forest, Design):
        if not isinstance(forest, Design):
            raise SettingError("with `sites`, give the Design that `connect` made")
        with with_sites(rules | {"sites": sites}, held, progress) as call:
            ids = edge_ids(forest.edges)
            proof = _core.verify_connection(held._core, ids, call.options, call.listener)
    else:
        with Listener(progress) as listener:
            try:
                edges = _edges_of(forest, held, options, reading, listener)
            except LookupError as stranger:
                return Verification("spanning forest", str(stranger))
            proof = _core.verify(held._core, edge_ids(edges), options, listener)
    total = json.loads(proof.total_weight or "null")
    return Verification(proof.claim, proof.fault, total, tuple(proof.assumed_edges))


def _edges_of(
    forest: Any, graph: Graph, options: Options, reading: Options, listener: Listener
) -> NDArray[Any]:
    if isinstance(forest, Result):
        return forest.edges
    if is_path(forest) and not is_parquet(forest):
        return _core.read_forest(graph._core, os.fspath(forest), options, listener)
    if (ids := ids_of_edges(forest, graph.edge_count)) is not None:
        return ids
    # A file of ours has the weights that were used, whatever they were read from.
    tree = source_of(forest, {} if is_path(forest) else reading, False).graph
    columns: NamedCells = [
        ("source", list(map(str, tree.names[tree.source]))),
        ("target", list(map(str, tree.names[tree.target]))),
        ("weight", tree.weight.tolist()),
    ]
    with as_file(columns, "the forest") as path:
        try:
            return _core.read_forest(graph._core, path, options, listener)
        except InputError as error:
            raise LookupError(reworded(str(error), {"the forest": lambda line: None})) from None


def compare(
    graph: Any,
    *,
    dirty: str | Sequence[str] = (),
    snapshot: Path | Sequence[Path] = (),
    algorithm: str | Sequence[str] = (),
    k: int | Sequence[int] = (),
    sweep: str | Sequence[str] = (),
    trust_rejections: bool = False,
    seed: int | None = None,
    repeats: int | None = None,
    clean_cost: float | None = None,
    seconds_per_call: float | None = None,
    clean: str | None = None,
    clean_jobs: int = 1,
    clean_timeout: float | None = None,
    maximum: bool = False,
    threads: int = 0,
    progress: Progress = False,
    **reading: Any,
) -> Any:
    """Runs many strategies on one graph, and gives a DataFrame of their records, the best first.

    Its attrs["verdict"] says which wins. The arguments are the flags of `spanwise compare`, but
    `clean_cost` is always in dirty calls, and `seconds_per_call` is a cost in time.
    """
    import pandas

    options = dict(
        dirty=listed(dirty),
        snapshots=[os.fspath(path) for path in listed(snapshot)],
        algorithms=listed(algorithm),
        k=listed(k),
        sweeps=listed(sweep),
        trust_rejections=trust_rejections,
        seed=seed,
        repeats=repeats,
        clean_cost=clean_cost,
        seconds_per_call=seconds_per_call,
        clean=clean,
        clean_jobs=clean_jobs,
        clean_timeout=clean_timeout,
        maximum=maximum,
        threads=threads,
    )
    held = source_of(graph, reading | {"threads": threads}, progress).graph
    with Listener(progress) as listener:
        records, verdict, skipped = _core.compare(held._core, plain(options), listener)
    for reason in skipped:
        log.info("skipped: %s", reason)
    frame = pandas.json_normalize([json.loads(record) for record in records], sep="_")
    frame.attrs["verdict"] = verdict
    return frame
