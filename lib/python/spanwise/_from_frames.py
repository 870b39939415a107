"""Tables of edges, lines or points. They are read by the rules that files are read by."""

import sys
from collections.abc import Hashable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calling import Listener, Options, crs_text, reading_flags, warn
from ._errors import DataError, Error
from ._from_adjacency import from_adjacency
from ._graph import Graph
from ._results import Forest
from ._source import Source, attribute
from ._table_numbers import with_decimal_mark
from ._table_text import TEXT_FLAGS, columns_of, letters_of, row_at_line, text_of, wkt_of
from ._tables import NamedCells, PandasTable, Table

# The library names points by one of these, if it tells them apart. It likes the first one least.
NAME_COLUMNS = ("label", "name", "site", "node", "stopid", "siteid", "osmid", "nodeid", "id")
WEIGHT_COLUMNS = ["weight", "length", "cost"]
# Enough rows to pass some empty ones, and too few to cost time.
ROWS_TO_TELL_POINTS = 50


def from_table(table: Table, options: Options, bare: bool, called: str = "the frame") -> Source:
    if matrix := from_adjacency(table, options):
        return matrix
    if graph := _from_plain_columns(table, options, bare):
        return Source(graph, lambda forest: table.rows(forest.edges))
    columns = columns_of(table, _shapes_as_text(table, options))
    flags = TEXT_FLAGS | reading_flags(options)
    labels = None
    if _holds_points(columns, flags) and not _names_its_points(columns):
        labels = _labels_of_points(table)
        taken = {letters_of(name) for name, _ in columns}
        columns.append((next(name for name in NAME_COLUMNS if name not in taken), list(labels)))
    weights = [options["weight"]] if options.get("weight") else WEIGHT_COLUMNS
    text = text_of(with_decimal_mark(columns, weights, options.get("decimal")))
    with Listener(tables={called: partial(row_at_line, table, columns)}) as listener:
        core, rows, count = _core.read_table(text, called, flags, listener)
    if core.is_point_set():
        return Source(_labelled(core, labels), partial(_edges_between_points, table))
    if len(rows) and count != len(table):
        raise DataError(
            f"only {count} of {called}'s {len(table)} rows are edges; drop the empty ones"
        )
    if not bare:
        core = _with_types(core, columns, rows)
    return Source(Graph(core), lambda forest: _rows_of(table, rows, forest))


def _from_plain_columns(table: Table, options: Options, bare: bool) -> Graph | None:
    """The same graph without the way through text, for whole-number ends and sound weights.

    Whatever could make the library read otherwise, or warn, must go through text.
    """
    roles = ("source", "target", "weight")
    names = [options.get(role, role) for role in roles]
    if set(options) - {*roles, "threads"} or len(set(table.names)) < len(table.names):
        return None
    if not all(name in table.names for name in names) or (len(table.names) > 3 and not bare):
        return None
    if table.shapes is not None or names[2] == "unit":
        return None
    if "reversecost" in map(letters_of, table.names):
        return None
    source, target, weight = (table.numbers(table.names.index(name)) for name in names)
    if source is None or target is None or weight is None:
        return None
    if source.dtype.kind + target.dtype.kind not in ("ii", "uu") or weight.dtype.kind not in "iuf":
        return None
    if not np.isfinite(weight).all():
        return None
    ends, ids = _numbered_by_appearance(np.column_stack((source, target)).ravel())
    graph = Graph.from_arrays(ends[0::2], ends[1::2], weight, threads=options.get("threads") or 0)
    if bare:
        return graph
    return Graph(
        graph._core.described(
            names=list(map(str, ids.tolist())), weight_source=f"column {names[2]!r}"
        )
    )


def _numbered_by_appearance(ids: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Each id's number, and each number's id. pandas hashes, which is faster than NumPy's sort."""
    if pandas := sys.modules.get("pandas"):
        numbers, distinct = pandas.factorize(ids)
        return numbers, distinct
    distinct, firsts, ranks = np.unique(ids, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    return np.argsort(order)[ranks], distinct[order]


def _shapes_as_text(table: Table, options: Options) -> list[str | None] | None:
    """It also turns the table's coordinate system into an option."""
    shapes = table.shapes
    if shapes is None:
        return None
    if options.get("crs") is not None:
        declared = shapes.crs
        shapes = shapes.set_crs(options["crs"], allow_override=True)
        if declared is not None and not declared.equals(shapes.crs, ignore_axis_order=True):
            warn(
                f"the frame says that it is in {declared.name!r}, but `crs` has its coordinates "
                f"read as {shapes.crs.name!r}, unconverted; `reproject` converts them"
            )
    if options.get("reproject") is not None:
        shapes = shapes.to_crs(options.pop("reproject"))
    options["crs"] = crs_text(shapes.crs) or None
    return wkt_of(shapes)


def _holds_points(columns: NamedCells, flags: Options) -> bool:
    """The library tells, from the first rows. What it notes of them comes again with the rest."""
    head = text_of([(name, cells[:ROWS_TO_TELL_POINTS]) for name, cells in columns])
    layout = {name: flags.get(name) for name in (*TEXT_FLAGS, "source", "target", "crs")}
    try:
        return _core.read_table(head, "", layout, Listener())[0].is_point_set()
    except Error:
        return False


def _names_its_points(columns: NamedCells) -> bool:
    return any(
        len({str(cell) for cell in cells if cell is not None} - {""}) == len(cells)
        for name, cells in columns
        if letters_of(name) in NAME_COLUMNS
    )


def _labels_of_points(table: Table) -> dict[str, Hashable]:
    """By their texts, in the order of the rows."""
    labels = {str(label): label for label in table.index()}
    if len(labels) == len(table):
        return labels
    warn("the frame's index repeats, so its points go by the numbers of their rows, from 0")
    return {str(row): row for row in range(len(table))}


def _labelled(core: _core.Graph, labels: dict[str, Hashable] | None) -> Graph:
    if labels is None:
        return Graph(core)
    names = core.names()
    if core.vertex_count() > len(labels) or not all(str(name) in labels for name in names):
        warn("the index does not give each point a name of its own, so they are numbered from 1")
        return Graph(core)
    if isinstance(names, np.ndarray) and all(type(label) is int for label in labels.values()):
        return Graph(core)
    return Graph(core, [labels[str(name)] for name in names])


def _edges_between_points(table: Table, forest: Forest) -> Any:
    if isinstance(table, PandasTable):
        return forest.to_pandas() if table.shapes is None else forest.to_geopandas()
    return table.of_columns(forest._arrow_columns())


def _with_types(core: _core.Graph, columns: NamedCells, rows: NDArray[np.int64]) -> _core.Graph:
    """Text has lost which columns were numbers."""
    kept = {name for name, _, _ in core.edge_attributes()}
    typed = [
        attribute(name, map(cells.__getitem__, rows.tolist()))
        for name, cells in columns
        if str(name) in kept and set(map(type, cells)) <= {bool, int, float, type(None)}
    ]
    return core.described(attributes=typed) if typed else core


def _rows_of(table: Table, rows: NDArray[np.int64], forest: Forest) -> Any:
    """A line that was cut gives a row for each chosen piece."""
    chosen = table.rows(rows[forest.edges])
    is_piece = np.bincount(rows)[rows[forest.edges]] > 1
    if not is_piece.any():
        return chosen
    if table.shapes is None or not isinstance(table, PandasTable):
        raise DataError("some lines were cut, so the tree is no choice of rows; use solve()")
    crs = table.shapes.crs
    pieces = forest.to_geopandas().geometry
    pieces = pieces.to_crs(crs) if crs is not None and pieces.crs is not None else pieces
    chosen = chosen.copy()
    chosen[table.shapes.name] = np.where(is_piece, pieces.to_numpy(), chosen.geometry.to_numpy())
    return chosen.set_crs(crs)
