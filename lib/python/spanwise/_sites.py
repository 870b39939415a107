"""Networks and trips for chosen sites."""

import math
import os
import tempfile
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from . import _core
from ._calling import Listener, Options, Progress, is_instance, is_path, plain
from ._errors import DataError, SettingError
from ._from_frames import table_text
from ._graph import Graph, as_points
from ._inputs import layer_in_memory, source_of
from ._results import Design


def connect(
    graph: Any,
    sites: Any = None,
    *,
    root: Hashable | list[Hashable] | None = None,
    prize: str | None = None,
    attach: str | None = None,
    max_drop: float | None = None,
    sites_layer: str | None = None,
    sites_xy: str | None = None,
    effort: int | None = None,
    time_limit: float | None = None,
    seed: int = 1,
    threads: int = 0,
    progress: Progress = False,
    **reading: Any,
) -> Design:
    """A cheap network that reaches the sites, with a proven lower bound.

    sites: a file, a DataFrame or a GeoDataFrame, in which `prize` may name a column; a list of
        vertices; a dict from vertices to prizes; or (n, 2) points in the graph's coordinates.
    root: the name of a site or vertex, or a list of several.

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
    options = {name: given[name] for name in _core.list_site_options(command, False)}
    held = source_of(given["graph"], given["reading"] | threads, given["progress"]).graph
    with with_sites(options | threads, held) as complete, Listener(given["progress"]) as listener:
        return Design(search(held._core, complete, listener), held._labels)


def _root_names(root: Any) -> list[str]:
    # A tuple may be one node of NetworkX's.
    roots = root if isinstance(root, list | set | np.ndarray) else [] if root is None else [root]
    return [str(name) for name in roots]


@contextmanager
def with_sites(options: Options, graph: Graph) -> Iterator[Options]:
    """The options, with the sites as a file or as a list."""
    sites = options["sites"]
    options = plain(options | {"sites": None, "root": _root_names(options.get("root"))})
    layer = layer_in_memory(sites)
    if layer is not None:
        yield options | {"site_list": _at_shapes(layer, options.get("prize"), graph), "prize": None}
    elif sites is None or is_path(sites):
        yield options | plain({"sites": sites})
    elif is_instance(sites, "pandas", "DataFrame"):
        with tempfile.TemporaryDirectory() as folder:
            with open(os.path.join(folder, "sites.csv"), "wb") as file:
                file.write(table_text(sites))
            yield options | {"sites": file.name}
    else:
        yield options | {"site_list": _in_list(sites, graph)}


def _prize(value: Any) -> float | None:
    return None if value is None or math.isnan(value) else float(value)


def _in_list(sites: Any, graph: Graph) -> list[_core.Site]:
    given = sites.tolist() if isinstance(sites, np.ndarray) else list(sites)
    if not given:
        raise SettingError("there are no sites")
    vertices = {name: at for at, name in enumerate(graph.names.tolist())}
    if all(isinstance(site, list | tuple | np.ndarray) for site in given) and not (
        isinstance(given[0], tuple) and given[0] in vertices
    ):
        points = as_points(given).tolist()
        return [_core.Site(str(at), None, x=x, y=y) for at, (x, y) in enumerate(points)]
    for site in given:
        if site not in vertices:
            raise DataError(
                f"the graph has no vertex {site!r}; its first are {graph.names[:3].tolist()}"
            )
    prizes = sites if isinstance(sites, Mapping) else {}
    return [_core.Site(str(site), _prize(prizes.get(site)), vertices[site]) for site in given]


def _at_shapes(layer: Any, prize: str | None, graph: Graph) -> list[_core.Site]:
    columns = list(getattr(layer, "columns", ()))
    if prize is not None and prize not in columns:
        raise DataError(f"the sites have no column {prize!r}; they have: {columns}")
    if len(layer) == 0 or not (layer.geom_type == "Point").all() or layer.is_empty.any():
        raise DataError("the sites must be points; `centroid` makes them of other shapes")
    if layer.crs is not None and graph.crs is None:
        raise DataError("the sites have a coordinate system, but the graph's is not known")
    points = layer.geometry if layer.crs is None else layer.geometry.to_crs(graph.crs)
    names = next((layer[name] for name in ("id", "name") if name in columns), layer.index)
    prizes = [None] * len(layer) if prize is None else layer[prize].astype(float)
    return [
        _core.Site(str(name), _prize(value), x=x, y=y)
        for name, value, x, y in zip(names, prizes, points.x, points.y, strict=True)
    ]
