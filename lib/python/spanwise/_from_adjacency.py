"""Tables that are matrices: a row and a column for each vertex."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from ._calling import Options, warn
from ._errors import SettingError
from ._from_matrices import from_square, has_empty_diagonal, is_plainly_a_matrix
from ._graph import Graph
from ._results import Forest
from ._source import Source
from ._tables import PandasTable, Table


def from_adjacency(table: Table, options: Options) -> Source | None:
    """None unless the table is a matrix. It takes format="matrix" out of the options."""
    if options.get("format") == "edges" or "source" in options or table.shapes is not None:
        return None
    is_asked = options.get("format") == "matrix"
    row_labels = _row_labels(table, is_asked)
    if row_labels is None and is_asked:
        raise SettingError("a matrix has a row for each column, with the same labels or with none")
    if row_labels is None:
        return None
    options.pop("format", None)
    first = 1 if _has_column_of_labels(table) else 0
    column_labels = table.names[first:]
    # read_csv gives numbers in the index, and the same as texts above the columns.
    labels = {str(label): label for label in row_labels}
    for label in column_labels:
        labels.setdefault(str(label), label)
    vertices = {text: at for at, text in enumerate(labels)}
    rows, columns = ([vertices[str(it)] for it in each] for each in (row_labels, column_labels))
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
        raise SettingError("the labels of a matrix's rows, and of its columns, must not repeat")
    values = _values(table, first)
    matrix = np.zeros((len(labels), len(labels)), values.dtype)
    matrix[np.ix_(rows, columns)] = values
    square = from_square(matrix, options)

    def same_kind(forest: Forest) -> Any:
        tree = square.same_kind(forest)[np.ix_(rows, columns)]
        if isinstance(table, PandasTable) and first == 0:
            return type(table.frame)(tree, table.frame.index, table.frame.columns)
        cells = [*[list(row_labels)] * first, *tree.T]
        return table.of_columns(dict(zip(map(str, table.names), cells, strict=True)))

    graph = Graph(square.graph._core.described(names=list(labels)), list(labels.values()))
    return Source(graph, same_kind)


def _values(table: Table, first: int) -> Any:
    columns = []
    for at in range(first, len(table.names)):
        numbers = table.numbers(at)
        if numbers is None:
            numbers = np.array([0 if cell is None else cell for cell in table.cells(at)])
        columns.append(numbers)
    return np.column_stack(columns)


def _are_the_same(first: Sequence[Hashable], second: Sequence[Hashable]) -> bool:
    return sorted(map(str, first)) == sorted(map(str, second))


def _has_column_of_labels(table: Table) -> bool:
    """As a table without an index has them, before the numbers."""
    return len(table.names) == len(table) + 1 > 2 and _are_the_same(table.cells(0), table.names[1:])


def _is_pivot_table(table: Table) -> bool:
    """`pivot` names both axes, and leaves out the vertices that are only at one end of edges."""
    if not isinstance(table, PandasTable):
        return False
    index, columns = table.frame.index, table.frame.columns
    return None not in (index.name, columns.name) and bool(index.isin(columns).any())


def _row_labels(table: Table, is_asked: bool) -> Sequence[Hashable] | None:
    """None if the table is no matrix."""
    size = len(table)
    if _has_column_of_labels(table):
        return table.cells(0)
    if _is_pivot_table(table):
        return table.index()
    if size < 2 or size != len(table.names):
        return None
    has_same_labels = _are_the_same(table.index(), table.names)
    is_reordered = has_same_labels and list(map(str, table.names)) != list(map(str, range(size)))
    if is_reordered or not table.has_numbered_rows():
        return table.index() if has_same_labels else None
    # Any frame has numbered rows and columns by default, so here only the values can tell.
    labels = table.index() if has_same_labels else table.names
    if is_asked:
        return labels
    if any(table.numbers(at) is None for at in range(size)) or not (has_same_labels or size > 2):
        return None
    values = _values(table, 0)
    if is_plainly_a_matrix(values):
        return labels
    if has_same_labels and (size > 3 or has_empty_diagonal(values)):
        warn(
            "this square frame is read as a list of edges, but may be a matrix; "
            'format="edges" or format="matrix" says which'
        )
    return None
