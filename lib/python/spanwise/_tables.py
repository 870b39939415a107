"""One view of the tables of pandas, Polars, and whatever else speaks Arrow's stream protocol."""

import importlib
import json
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calling import is_column, is_instance, required
from ._errors import SettingError

NamedCells = list[tuple[Hashable, list[Any]]]


class Table(ABC):
    """Columns go by their places, since names may repeat."""

    names: list[Hashable]
    # A GeoSeries, if it has a geometry. That column is not among `names`.
    shapes: Any = None

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def numbers(self, column: int) -> NDArray[Any] | None:
        """Usually without a copy. None unless the column's type is a number or a boolean."""

    @abstractmethod
    def cells(self, column: int) -> list[Any]:
        """Python's own values, with None where there is none."""

    @abstractmethod
    def rows(self, places: NDArray[np.int64]) -> Any:
        """These rows, as the kind of table that the caller gave."""

    @abstractmethod
    def of_columns(self, columns: dict[str, Any]) -> Any:
        """A new table of the caller's kind."""

    def index(self) -> Sequence[Hashable]:
        """What the caller calls each row."""
        return range(len(self))

    def index_columns(self) -> NamedCells:
        """The levels of the index that have names. OSMnx keeps the ends of edges there."""
        return []

    def has_numbered_rows(self) -> bool:
        return not self.index_columns() and list(self.index()) == list(range(len(self)))


class PandasTable(Table):
    def __init__(self, frame: Any) -> None:
        self.frame = frame
        if is_instance(frame, "geopandas", "GeoDataFrame") and hasattr(frame, "geometry"):
            self.shapes = frame.geometry
        self._places = [
            at
            for at, name in enumerate(frame.columns)
            if self.shapes is None or name != self.shapes.name
        ]
        self.names = frame.columns[self._places].tolist()

    def __len__(self) -> int:
        return len(self.frame)

    def numbers(self, column: int) -> NDArray[Any] | None:
        series = self.frame.iloc[:, self._places[column]]
        if series.dtype.kind not in "biuf":
            return None
        array: NDArray[Any] = series.to_numpy()
        return series.to_numpy(float, na_value=np.nan) if array.dtype == object else array

    def cells(self, column: int) -> list[Any]:
        return _cells_of(self.frame.iloc[:, self._places[column]])

    def rows(self, places: NDArray[np.int64]) -> Any:
        return self.frame.iloc[places]

    def of_columns(self, columns: dict[str, Any]) -> Any:
        return importlib.import_module("pandas").DataFrame(columns)

    def index(self) -> Sequence[Hashable]:
        return list(self.frame.index.tolist())

    def index_columns(self) -> NamedCells:
        index = self.frame.index
        return [
            (name, _cells_of(index.get_level_values(level)))
            for level, name in enumerate(index.names)
            if name is not None and name not in self.names
        ]


class PolarsTable(Table):
    """It needs neither PyArrow nor pandas."""

    def __init__(self, frame: Any) -> None:
        self._frame = frame
        self.names = list(frame.columns)

    def __len__(self) -> int:
        return len(self._frame)

    def numbers(self, column: int) -> NDArray[Any] | None:
        series = self._frame.to_series(column)
        if not (series.dtype.is_numeric() or series.dtype.to_python() is bool):
            return None
        return _if_numbers(series.to_numpy())

    def cells(self, column: int) -> list[Any]:
        return _without_nan(self._frame.to_series(column).to_list())

    def rows(self, places: NDArray[np.int64]) -> Any:
        return self._frame[places]

    def of_columns(self, columns: dict[str, Any]) -> Any:
        return type(self._frame)(columns)


class ArrowTable(Table):
    def __init__(self, given: Any) -> None:
        self._arrow = required("pyarrow", f"reading a {type(given).__name__}")
        self._given = given
        try:
            self._table = self._arrow.table(given)
        except (self._arrow.ArrowInvalid, TypeError) as error:
            raise SettingError(f"this {type(given).__name__} is no table: {error}") from None
        geometry, self.shapes = _geometry_of(self._table)
        # Where it came from pandas: the columns that were the index, or the range that was.
        self._levels = (self._table.schema.pandas_metadata or {}).get("index_columns", [])
        self._places = [
            at
            for at, name in enumerate(self._table.column_names)
            if name != geometry and not name.startswith("__index_level_")
        ]
        self.names = [self._table.column_names[at] for at in self._places]

    def __len__(self) -> int:
        return int(self._table.num_rows)

    def numbers(self, column: int) -> NDArray[Any] | None:
        values, types = self._table.column(self._places[column]), self._arrow.types
        kinds = (types.is_integer, types.is_floating, types.is_boolean)
        return _if_numbers(values.to_numpy()) if any(it(values.type) for it in kinds) else None

    def cells(self, column: int) -> list[Any]:
        return _without_nan(self._table.column(self._places[column]).to_pylist())

    def rows(self, places: NDArray[np.int64]) -> Any:
        return self._as_given(self._table.take(places))

    def of_columns(self, columns: dict[str, Any]) -> Any:
        return self._as_given(self._arrow.table(columns))

    def index(self) -> Sequence[Hashable]:
        if len(self._levels) == 1 and isinstance(self._levels[0], dict):
            numbers = range(*(self._levels[0][part] for part in ("start", "stop", "step")))
            return numbers if len(numbers) == len(self) else super().index()
        if not self._levels or not set(self._levels) <= set(self._table.column_names):
            return super().index()
        levels = [self._table[name].to_pylist() for name in self._levels]
        return list(levels[0] if len(levels) == 1 else zip(*levels, strict=True))

    def _as_given(self, table: Any) -> Any:
        kind = type(self._given)
        if kind is self._arrow.RecordBatch:
            return kind.from_arrays(
                [column.combine_chunks() for column in table.columns], schema=table.schema
            )
        if isinstance(self._given, self._arrow.RecordBatchReader):
            return table.to_reader()
        if is_instance(self._given, "duckdb", "DuckDBPyRelation"):
            return importlib.import_module("duckdb").from_arrow(table)
        try:
            return table if kind is self._arrow.Table else getattr(kind, "from_arrow", kind)(table)
        except TypeError:
            return table  # The protocol has no way back, and this class offers none.


def table_of(given: Any) -> Table | None:
    """None if it is no table."""
    if is_instance(given, "geopandas.array", "GeometryArray") and given.crs is not None:
        given = importlib.import_module("geopandas").GeoSeries(given)
    if is_instance(given, "geopandas", "GeoSeries"):
        return PandasTable(given.to_frame("geometry"))
    if is_instance(given, "pandas", "DataFrame"):
        return PandasTable(given)
    if is_instance(given, "polars", "DataFrame"):
        return PolarsTable(given)
    if hasattr(type(given), "__arrow_c_stream__") and not is_column(given):
        return ArrowTable(given)
    return None


def _cells_of(series: Any) -> list[Any]:
    cells = np.array(series.astype(object), object)
    cells[np.asarray(series.isna())] = None
    return list(cells.tolist())


def _if_numbers(array: NDArray[Any]) -> NDArray[Any] | None:
    return array if array.dtype.kind in "biuf" else None


def _without_nan(cells: list[Any]) -> list[Any]:
    return [None if cell != cell else cell for cell in cells]


def _geometry_of(table: Any) -> tuple[str | None, Any]:
    """The name and the GeoSeries of the column that GeoParquet's or GeoArrow's marks point to."""
    marks = json.loads((table.schema.metadata or {}).get(b"geo", "{}"))
    name = marks.get("primary_column")
    if name in table.column_names and marks["columns"][name]["encoding"] == "WKB":
        geopandas = required("geopandas", "reading GeoParquet")
        # In GeoParquet, no `crs` means WGS 84, and a null one means that it is not known.
        crs = marks["columns"][name].get("crs", "EPSG:4326")
        return name, geopandas.GeoSeries.from_wkb(table[name].to_pylist(), crs=crs)
    for field in table.schema:
        stated = (field.metadata or {}).get(b"ARROW:extension:name", b"").decode()
        if getattr(field.type, "extension_name", stated).startswith("geoarrow."):
            geopandas = required("geopandas", "reading GeoArrow")
            only = table.select([field.name]).replace_schema_metadata()
            return field.name, geopandas.GeoDataFrame.from_arrow(only).geometry
    return None, None
