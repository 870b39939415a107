"""From whatever the user holds to a graph."""

import os
import sys
import tempfile
from contextlib import ExitStack
from typing import Any

import numpy as np

from . import _core
from ._calling import (
    Listener,
    Options,
    Path,
    Progress,
    crs_text,
    is_instance,
    is_path,
    reading_flags,
    refuse_options,
)
from ._errors import SettingError
from ._from_arrays import from_array
from ._from_frames import from_table
from ._from_graphs import from_igraph, from_networkx
from ._from_matrices import from_sparse
from ._graph import Graph, shapely_points
from ._results import Result
from ._source import Source
from ._table_files import table_in_file
from ._table_text import as_file, columns_of, wkt_of
from ._tables import NamedCells, Table, table_of
from ._wording import SCRATCH_PREFIX


def read(path: Path | Any, *, progress: Progress = False, **options: Any) -> Graph:
    """Reads a graph from a file of any known format, or from anything else that `solve` takes.

    The options are the command line's: format, weight, missing_weight, network, coordinates,
    source, target, header, separator, decimal, encoding, layer, join, snap, crs, reproject, factor,
    existing and threads.
    """
    return source_of(path, options, progress).graph


def source_of(given: Any, options: Options, progress: Progress, bare: bool = False) -> Source:
    """With `bare`, the graph need have no names, attributes or true weights: only their order."""
    # For these two, as in their own libraries, weight=None means that every edge weighs 1.
    if is_instance(given, "networkx", "Graph"):
        return from_networkx(given, _stated(options, "weight"), bare)
    if is_instance(given, "igraph", "Graph"):
        return from_igraph(given, _stated(options, "weight"), bare)
    options = _stated(options)
    if isinstance(given, Graph):
        refuse_options(options, "a Graph, which is read already")
        return Source(given)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(given):
        return from_sparse(given, options, bare)
    table = table_in_file(given, options.get("layer")) if is_path(given) else table_of(given)
    if table is not None or is_path(given):
        return _with_existing(given, table, options, progress, bare)
    if isinstance(given, np.ndarray | list | tuple) or shapely_points(given) is not None:
        return from_array(given, options, bare)
    raise SettingError(
        f"a {type(given).__name__} is no graph; give a path, a Graph, a SciPy matrix, a NetworkX "
        "or igraph graph, a table, a list of edges or (n, 2) points"
    )


def _stated(options: Options, *even_as_none: str) -> Options:
    return {
        name: value for name, value in options.items() if value is not None or name in even_as_none
    }


def _with_existing(
    given: Any, table: Table | None, options: Options, progress: Progress, bare: bool
) -> Source:
    """The library takes `existing` as files, so tables and results are written to some."""
    existing = options.get("existing")
    if existing is None:
        return _from_table_or_file(given, table, options, progress, bare)
    with ExitStack() as files:
        several = existing if isinstance(existing, list | tuple) else [existing]
        paths = [_existing_file(each, table, options, files) for each in several]
        options = _stated(options | {"existing": paths or None})
        return _from_table_or_file(given, table, options, progress, bare)


def _existing_file(existing: Any, graph: Table | None, options: Options, files: ExitStack) -> str:
    if isinstance(existing, Result):
        folder = files.enter_context(tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX))
        # With its lines, it also fits a graph whose vertices have other names.
        has_lines = existing.graph._known_crs() is not None and _core.has_gdal()
        path = os.path.join(folder, "the existing lines" + (".gpkg" if has_lines else ".csv"))
        existing.write(path)
        return path
    lines = table_in_file(existing) if is_path(existing) else table_of(existing)
    if lines is not None:
        columns = _existing_columns(lines, graph, options)
        return files.enter_context(as_file(columns, "the existing lines"))
    if not is_path(existing):
        raise SettingError(
            "`existing` is a file or a table, a result, or a list of those, "
            f"not a {type(existing).__name__}"
        )
    return str(os.fspath(existing))


def _existing_columns(lines: Table, graph: Table | None, options: Options) -> NamedCells:
    """A table's text names only a system with a code, so others are converted here."""
    shapes = lines.shapes
    if shapes is None:
        return columns_of(lines, None)
    if shapes.crs is not None:
        own = None if graph is None or graph.shapes is None else graph.shapes.crs
        wanted = options.get("reproject", options.get("crs", own))
        if wanted is not None:
            shapes = shapes.to_crs(wanted)
        elif not crs_text(shapes.crs).startswith("EPSG:"):
            shapes = shapes.to_crs("EPSG:4326")
    # An earlier plan says which of its lines are drops.
    drops = [("drop", lines.cells(at)) for at, name in enumerate(lines.names) if name == "drop"]
    marks = [(name, ["true" if it is True else "false" for it in cells]) for name, cells in drops]
    return [("WKT", wkt_of(shapes, crs_text(shapes.crs))), *marks]


def _from_table_or_file(
    given: Any, table: Table | None, options: Options, progress: Progress, bare: bool
) -> Source:
    if table is None:
        with Listener(progress) as listener:
            return Source(Graph(_core.read(os.fsencode(given), reading_flags(options), listener)))
    if not is_path(given):
        return from_table(table, options, bare)
    options.pop("layer", None)
    graph = from_table(table, options, False, os.fspath(given)).graph
    core = graph._core.described(file=os.fsencode(os.path.abspath(given)))
    return Source(Graph(core, graph._labels))
