"""Networks and trips for chosen sites."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any, NamedTuple

from . import _core
from ._calling import Listener, Options, Progress, is_path, plain
from ._graph import Graph
from ._inputs import source_of
from ._results import Design
from ._roots import root_texts
from ._site_frames import given_sites
from ._site_lists import site_list
from ._site_tables import site_columns
from ._table_files import table_in_file
from ._table_text import as_file, row_at_line
from ._tables import NamedCells, Table, table_of


def connect(
    graph: Any,
    sites: Any = None,
    *,
    root: Any = None,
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

    sites: a file or a table, of points or polygons; a list or a mask of vertices; a
        dict or Series from vertices to prizes; or (n, 2) or Shapely points in the graph's
        coordinates.
    root: the name of a site or vertex, a Shapely point, an (x, y) tuple that is no vertex, a file
        or frame of points, or a list of several. A frame's sites go by its index, unless it has a
        column such as `id` or `name`.

    `graph` is as for `solve`, and the others are the flags of `spanwise connect`.
    """
    return _design(_core.connect, "connect", locals())


def tour(
    graph: Any,
    sites: Any = None,
    *,
    start: Any = None,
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
    with with_sites(options | threads, held, given["progress"], decimal) as call:
        core = search(held._core, call.options, call.listener)
    table = None if call.table is None else given_sites(call.table, call.columns, core.site_lines())
    return Design(core, held._labels, table, given["sites"])


class SiteCall(NamedTuple):
    """The options have the sites as a file or as a list."""

    options: Options
    listener: Listener
    # Where the sites came as a table: that, and the columns that its file has.
    table: Table | None
    columns: NamedCells


@contextmanager
def with_sites(
    options: Options, graph: Graph, progress: Progress, decimal: str | None = None
) -> Iterator[SiteCall]:
    sites = options["sites"]
    roots = {name: options[name] for name in ("root", "start") if name in options}
    options = plain(options | {"sites": None})
    if isinstance(options.get("sites_xy"), list | tuple):
        options["sites_xy"] = ",".join(map(str, options["sites_xy"]))
    table = table_in_file(sites, options.get("sites_layer"), for_sites=True)
    if table is None:
        table = table_of(sites)
    else:
        options["sites_layer"] = None
    with ExitStack() as files:
        options |= {name: root_texts(it, graph, table, files) or None for name, it in roots.items()}
        columns, finders = [], {}
        if table is not None:
            columns = site_columns(
                table, graph, [options.get("prize"), options.get("demand")], decimal
            )
            finders["the sites"] = partial(row_at_line, table, columns)
            options["sites"] = files.enter_context(as_file(columns, "the sites"))
        elif sites is None or is_path(sites):
            options |= plain({"sites": sites})
        else:
            options["site_list"] = site_list(sites, graph)
        with Listener(progress, finders) as listener:
            yield SiteCall(options, listener, table, columns)
