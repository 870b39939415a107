"""DataFrames and GeoDataFrames. They are read as tables, by the rules that files are read by."""

import csv
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calling import Listener, Options, crs_text, is_instance, reading_flags
from ._errors import DataError
from ._from_matrices import from_square
from ._graph import Graph
from ._results import Forest
from ._source import Source, attribute

# How `table_text` writes, so that nothing is left to guess.
TABLE_FLAGS = {"header": "yes", "separator": ",", "decimal": "point"}


def table_text(frame: Any) -> bytes:
    return str(frame.to_csv(index=False, quoting=csv.QUOTE_NONNUMERIC)).encode()


def from_frame(frame: Any, options: Options, bare: bool) -> Source:
    if len(frame) > 1 and frame.index.equals(frame.columns) and frame.index.dtype.kind not in "iu":
        return _from_distances(frame, options)
    if graph := _from_plain_columns(frame, options, bare):
        return Source(graph, lambda forest: frame.iloc[forest.edges])
    # OSMnx keeps the ends in the index.
    levels = [name for name in frame.index.names if name is not None and name not in frame]
    table = _with_text_for_shapes(frame.reset_index(levels) if levels else frame, options)
    with Listener() as listener:
        flags = TABLE_FLAGS | reading_flags(options)
        core, rows, count = _core.read_table(table_text(table), "the frame", flags, listener)
    if core.is_point_set():
        return Source(Graph(core), Forest.to_geopandas if _has_shapes(frame) else Forest.to_pandas)
    if len(rows) and count != len(frame):
        raise DataError(
            f"only {count} of the frame's {len(frame)} rows are edges; drop the empty ones"
        )
    if not bare:
        core = _with_types(core, table, rows)
    return Source(Graph(core), lambda forest: _rows_of(frame, rows, forest))


def _has_shapes(frame: Any) -> bool:
    return is_instance(frame, "geopandas", "GeoDataFrame") and hasattr(frame, "geometry")


def _from_distances(frame: Any, options: Options) -> Source:
    square = from_square(frame.to_numpy(), options)
    graph = Graph(
        square.graph._core.described(names=list(map(str, frame.index))), list(frame.index)
    )
    return Source(
        graph, lambda forest: type(frame)(square.same_kind(forest), frame.index, frame.columns)
    )


def _from_plain_columns(frame: Any, options: Options, bare: bool) -> Graph | None:
    """The same graph without the way through text, for whole-number ends and sound weights."""
    import pandas

    roles = ("source", "target", "weight")
    names = [options.get(role, role) for role in roles]
    if set(options) - {*roles, "threads"} or not frame.columns.is_unique:
        return None
    if not set(names) <= set(frame.columns) or (len(frame.columns) > 3 and not bare):
        return None
    if _has_shapes(frame) or "reverse_cost" in frame:
        return None
    source, target, weight = (frame[name].to_numpy() for name in names)
    if source.dtype.kind + target.dtype.kind not in ("ii", "uu") or weight.dtype.kind not in "iuf":
        return None
    if not np.isfinite(weight).all():
        return None
    ends, ids = pandas.factorize(np.column_stack((source, target)).ravel())
    graph = Graph.from_arrays(ends[0::2], ends[1::2], weight, threads=options.get("threads") or 0)
    if bare:
        return graph
    return Graph(
        graph._core.described(
            names=list(map(str, ids.tolist())), weight_source=f"column {names[2]!r}"
        )
    )


def _with_text_for_shapes(frame: Any, options: Options) -> Any:
    """It also turns the frame's coordinate system into an option."""
    if not _has_shapes(frame):
        return frame
    import pandas

    if options.get("crs") is not None:
        frame = frame.set_crs(options["crs"], allow_override=True)
    if options.get("reproject") is not None:
        frame = frame.to_crs(options.pop("reproject"))
    options["crs"] = crs_text(frame.crs) or None
    shapes = frame.geometry.to_wkt(rounding_precision=-1)
    table = pandas.DataFrame(frame.drop(columns=[frame.geometry.name, "WKT"], errors="ignore"))
    table.insert(0, "WKT", shapes.to_numpy())
    return table


def _with_types(core: _core.Graph, table: Any, rows: NDArray[np.int64]) -> _core.Graph:
    """Text has lost which columns were numbers."""
    kept = {name for name, _, _ in core.edge_attributes()}
    typed = [
        attribute(name, column.astype(object).where(column.notna(), None).to_numpy()[rows])
        for name, column in table.items()
        if str(name) in kept and column.dtype.kind in "biuf"
    ]
    return core.described(attributes=typed) if typed else core


def _rows_of(frame: Any, rows: NDArray[np.int64], forest: Forest) -> Any:
    """A line that was cut gives a row for each chosen piece."""
    chosen = frame.iloc[rows[forest.edges]]
    is_piece = np.bincount(rows)[rows[forest.edges]] > 1
    if not is_piece.any():
        return chosen
    if not _has_shapes(frame):
        raise DataError("some lines were cut, so the tree is no choice of rows; use solve()")
    pieces = forest.to_geopandas().geometry
    pieces = (
        pieces.to_crs(frame.crs) if frame.crs is not None and pieces.crs is not None else pieces
    )
    chosen = chosen.copy()
    chosen[frame.geometry.name] = np.where(is_piece, pieces.to_numpy(), chosen.geometry.to_numpy())
    return chosen.set_crs(frame.crs)
