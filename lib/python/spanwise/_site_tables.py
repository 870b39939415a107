"""Sites in a table of any kind. The library reads them as it reads a file of sites."""

from typing import Any

from ._errors import DataError, SettingError
from ._graph import Graph
from ._table_numbers import with_decimal_mark, with_plain_fractions
from ._table_text import columns_of, letters_of, wkt_of
from ._tables import NamedCells, Table

NAMING_COLUMNS = {"id", "name", "label"}


def site_columns(table: Table, graph: Graph, amounts: list[Any], decimal: str | None) -> NamedCells:
    """All of its columns, with shapes in the graph's coordinate system, and with its index.

    `amounts` are what the options give as the columns of prizes and demands.
    """
    if len(table) == 0:
        raise SettingError("there are no sites")
    shapes = None if table.shapes is None else _shapes_beside(table.shapes, graph)
    # The sites are read with the graph's `decimal`, which it may have from an earlier call.
    columns = [
        (name, cells if letters_of(name) in NAMING_COLUMNS else with_plain_fractions(cells))
        for name, cells in with_decimal_mark(columns_of(table, shapes), amounts, decimal)
    ]
    names = [name for name, _ in columns]
    labels = [str(label) for label in table.index()]
    if all(name in amounts for name in names):
        # Nothing else could say where the sites are.
        return [("vertex", labels), *columns]
    if names == [0]:
        # As pandas names a lone column. The library would take that header for a vertex.
        return [("vertex", columns[0][1])]
    if not NAMING_COLUMNS & set(map(letters_of, names)):
        # Of the columns that name sites, the library likes this least, and never takes it for ids
        # of vertices.
        columns.append(("label", labels))
    return columns


def _shapes_beside(shapes: Any, graph: Graph) -> list[str | None]:
    if shapes.crs is None:
        return wkt_of(shapes)
    crs = graph._known_crs()
    if crs is None:
        raise DataError(
            "the sites have a coordinate system, but the graph's is not known; `crs` names it"
        )
    return wkt_of(shapes.to_crs(crs), crs)
