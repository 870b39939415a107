"""Where a network or a trip starts, as the texts that the library takes."""

import os
from contextlib import ExitStack
from numbers import Real
from typing import Any

import numpy as np

from ._calling import is_column, is_instance, is_path
from ._graph import Graph, as_points, shapely_points
from ._site_tables import site_columns
from ._table_files import table_in_file
from ._table_text import as_file
from ._tables import Table, table_of


def root_texts(root: Any, graph: Graph, sites: Table | None, files: ExitStack) -> list[str]:
    """A table is written to a temporary file, which lasts as long as `files`."""
    if is_instance(root, "geopandas", "GeoSeries"):
        root = [root]
    elif is_column(root) or is_instance(root, "pandas", "Index"):
        root = np.asarray(root)
    elif isinstance(root, tuple) or is_instance(root, "shapely", "MultiPoint"):
        # Any other tuple may be one node of NetworkX's.
        root = shapely_points(root) or [root]
    if not isinstance(root, list | set | range | np.ndarray):
        root = [] if root is None else [root]
    return [_text_of_root(each, graph, sites, files) for each in root]


def _text_of_root(root: Any, graph: Graph, sites: Table | None, files: ExitStack) -> str:
    if is_instance(root, "shapely", "Geometry"):
        root = as_points([root.centroid])[0]
    if _is_pair(root) and not (isinstance(root, tuple) and _is_a_name(root, graph, sites)):
        return f"{float(root[0])!r},{float(root[1])!r}"
    # A text may be a site's name, so it is a file only if there is one.
    is_file = is_path(root) and os.path.isfile(root)
    table = table_in_file(root, for_sites=True) if is_file else table_of(root)
    if table is not None:
        return files.enter_context(as_file(site_columns(table, graph, [], None), "the roots"))
    return str(os.fspath(root) if is_path(root) else root)


def _is_pair(root: Any) -> bool:
    is_sequence = isinstance(root, tuple | list) or (
        isinstance(root, np.ndarray) and root.ndim == 1
    )
    return is_sequence and len(root) == 2 and all(isinstance(each, Real) for each in root)


def _is_a_name(pair: tuple[Any, ...], graph: Graph, sites: Table | None) -> bool:
    return pair in graph.names.tolist() or (sites is not None and pair in sites.index())
