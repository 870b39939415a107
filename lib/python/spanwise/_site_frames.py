"""What became of each site, beside what the caller said of it."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._calling import required
from ._graph import PARSERS
from ._table_text import last_lines
from ._tables import NamedCells, PandasTable, Table

TypedTexts = list[tuple[str, list[str], str]]

# The types that pandas has for columns with gaps.
DTYPES = {"boolean": "boolean", "integer": "Int64", "real": "float64"}
DTYPES_WITHOUT_GAPS = {"boolean": "bool", "integer": "int64"}


@dataclass
class GivenSites:
    """The caller's table. Pickles hold it, so its name and fields must stay."""

    # A frame of pandas, or else the cells of each column, so that `connect` needs no pandas.
    table: Any
    labels: list[Hashable]
    shapes: Any
    # The row of each site. Rows without a place are no sites, and added roots have no row.
    rows: list[int]


def given_sites(table: Table, columns: NamedCells, lines: Any) -> GivenSites:
    """`columns` are what the library read, and `lines` where it found each site."""
    rows = np.searchsorted(last_lines(columns), lines) - 1
    if isinstance(table, PandasTable):
        return GivenSites(table.frame.copy(), [], None, rows.tolist())
    cells = [(name, table.cells(at)) for at, name in enumerate(table.names)]
    return GivenSites(cells, list(table.index()), table.shapes, rows.tolist())


def frame_of_sites(columns: TypedTexts, given: GivenSites | None, places: Any, crs: Any) -> Any:
    """`columns` are the library's. `places` has the coordinates of each site, in `crs`."""
    pandas = required("pandas", "a frame of sites")
    frame = pandas.DataFrame(
        {at: _typed(pandas, texts, kind) for at, (_, texts, kind) in enumerate(columns)}
    ).set_axis([name for name, _, _ in columns], axis=1)
    if given is None:
        return frame
    results = frame.iloc[:, list(frame.columns).index("status") :]
    names = frame["site"]
    own = _as_pandas(pandas, given).iloc[given.rows]
    own = _with_added_roots(own, names.iloc[len(own) :].tolist(), places[len(own) :], crs)
    if "site" in own and own["site"].astype(str).tolist() == names.tolist():
        own = own.drop(columns="site")
    for name in ["site", *results]:
        # As in files, a column of the caller's gives way.
        free = name
        while free in own:
            free = "input_" + free
        own = own.rename(columns={name: free})
    own.insert(0, "site", names.array)
    for name in results:
        own[name] = results[name].array
    return own


def _typed(pandas: Any, texts: list[str], kind: str) -> Any:
    values = [PARSERS.get(kind, str)(text) if text else None for text in texts]
    dtypes = DTYPES | DTYPES_WITHOUT_GAPS if all(texts) else DTYPES
    return pandas.Series(values, dtype=dtypes.get(kind))


def _as_pandas(pandas: Any, given: GivenSites) -> Any:
    if not isinstance(given.table, list):
        return given.table
    frame = pandas.DataFrame(dict(given.table), index=given.labels)
    if given.shapes is None:
        return frame
    return frame.set_geometry(given.shapes.to_numpy(), crs=given.shapes.crs)


def _with_added_roots(own: Any, names: list[str], places: Any, crs: Any) -> Any:
    """Their rows are empty but for a point, and go by their names."""
    if not names:
        return own
    import pandas

    levels = own.index.nlevels
    labels = [name if levels == 1 else (name, *[None] * (levels - 1)) for name in names]
    index = pandas.Index([*own.index, *labels]).set_names(own.index.names)
    # NumPy's integers have no gaps, and as floats they would lose digits.
    whole = {
        name: own[name].convert_dtypes().dtype
        for name, dtype in own.dtypes.items()
        if dtype.kind in "biu" and own[name].ndim == 1
    }
    longer = own.astype(whole).reset_index(drop=True).reindex(range(len(index)))
    shapes = PandasTable(longer).shapes
    if shapes is not None:
        import geopandas

        points = geopandas.points_from_xy(*np.transpose(places), crs=crs if shapes.crs else None)
        points[np.isnan(places).any(axis=1)] = None
        longer.loc[len(own) :, shapes.name] = points.to_crs(shapes.crs) if points.crs else points
    return longer.set_axis(index)
