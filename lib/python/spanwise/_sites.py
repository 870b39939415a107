"""Networks and trips for chosen sites."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from . import _core
from ._calling import Listener, Options, Progress, is_column, is_instance, is_path, plain
from ._graph import Graph
from ._inputs import source_of
from ._results import Design
from ._site_lists import site_list
from ._site_tables import site_columns
from ._table_files import table_in_file
from ._table_text import as_file, row_at_line
from ._tables import table_of


def connect(
    graph: Any,
    sites: Any = None,
    *,
    root: Hashable | list[Hashable] | None = None,
    prize: str | float | None = None,
    demand: str | None = None,
    class_: str | None = None,
    attach: str | None = None,
    max_drop: float | None = None,
    sites_layer: str | None = None,
    sites_xy: str | None = None,
    drop_cost: float | None = None,
    no_attach: str | list[str] | None = None,
    title: str | None = None,
    currency: str | None = None,
    effort: int | None = None,
    time_limit: float | None = None,
    seed: int = 1,
    threads: int = 0,
    progress: Progress = False,
    **reading: Any,
) -> Design:
    """A cheap network that reaches the sites, with a proven lower bound.

    sites: a file or a table, in which `prize` may name a column; a list or a mask of vertices; a
        dict or Series from vertices to prizes; or (n, 2) or Shapely points in the graph's
        coordinates.
    root: the name of a site or vertex, or a list of several. A frame's sites go by its index,
        unless it has a column such as `id` or `name`.

    `graph` is as for `solve`, and the others are the flags of `spanwise connect`.
    """
    return _design(_core.connect, "connect", locals())


def tour(
    graph: Any,
    sites: Any = None,
    *,
    start: Hashable | None = None,
    attach: str | None = None,
    max_drop: float | None = None,
    sites_layer: str | None = None,
    sites_xy: str | None = None,
    drop_cost: float | None = None,
    no_attach: str | list[str] | None = None,
    title: str | None = None,
    currency: str | None = None,
    effort: int | None = None,
    time_limit: float | None = None,
    seed: int = 1,
    threads: int = 0,
    progress: Progress = False,
    **reading: Any,
) -> Design:
    """A short round trip through the sites, or else through all vertices or points.

    The arguments are as for `connect`. The result's `reached` is the order of the stops.
    """
    return _design(_core.tour, "tour", locals())


def _design(
    search: Callable[[_core.Graph, Options, Listener], _core.Design], command: str, given: Options
) -> Design:
    """`given` has the caller's arguments by name. The library's table says which are options."""
    threads = {"threads": given["threads"]}
    # `class` is a word of Python's own, so its keyword is `class_`.
    given = given | {"class": given["reading"].pop("class", given.get("class_"))}
    options = {name: given[name] for name in _core.list_site_options(command, False)}
    held = source_of(given["graph"], given["reading"] | threads, given["progress"]).graph
    decimal = given["reading"].get("decimal")
    with with_sites(options | threads, held, given["progress"], decimal) as (complete, listener):
        return Design(search(held._core, complete, listener), held._labels, given["sites"])


def _root_names(root: Any) -> list[str]:
    if is_column(root) or is_instance(root, "pandas", "Index"):
        root = np.asarray(root)
    # A tuple may be one node of NetworkX's.
    if not isinstance(root, list | set | range | np.ndarray):
        root = [] if root is None else [root]
    return [str(name) for name in root]


@contextmanager
def with_sites(
    options: Options, graph: Graph, progress: Progress, decimal: str | None = None
) -> Iterator[tuple[Options, Listener]]:
    """The options, with the sites as a file or as a list, and the listener for their call."""
    sites = options["sites"]
    options = plain(options | {"sites": None, "root": _root_names(options.get("root"))})
    if isinstance(options.get("sites_xy"), list | tuple):
        options["sites_xy"] = ",".join(map(str, options["sites_xy"]))
    table = table_in_file(sites, options.get("sites_layer"), for_sites=True)
    if table is None:
        table = table_of(sites)
    else:
        options["sites_layer"] = None
    if table is not None:
        columns = site_columns(table, graph, options.get("prize"), decimal)
        tables = {"the sites": partial(row_at_line, table, columns)}
        with as_file(columns, "the sites") as path, Listener(progress, tables) as listener:
            yield options | {"sites": path}, listener
        return
    is_file = sites is None or is_path(sites)
    options |= plain({"sites": sites}) if is_file else {"site_list": site_list(sites, graph)}
    with Listener(progress) as listener:
        yield options, listener
