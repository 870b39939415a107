"""The files that other packages read for us: Parquet, and layers where the system has no GDAL."""

import os
from typing import Any

from . import _core
from ._calling import is_parquet, is_path, required
from ._errors import Error, MissingFileError, SettingError, translated
from ._tables import ArrowTable, PandasTable, Table

LAYER_SUFFIXES = (".shp", ".gpkg", ".fgb", ".kml", ".kmz", ".gpx", ".zip", ".xlsx", ".ods")


def table_in_file(path: Any, layer: str | None = None, for_sites: bool = False) -> Table | None:
    """None if it is no path, or if the library reads that file itself."""
    if is_parquet(path):
        if layer is not None:
            raise SettingError(f"{os.fspath(path)} is Parquet, which has no layers")
        return _read_parquet(os.fspath(path))
    if not is_path(path) or not os.fspath(path).lower().endswith(LAYER_SUFFIXES):
        return None
    return None if _core.has_gdal() else _read_layer(os.fspath(path), layer, for_sites)


def _existing(path: str) -> str:
    """It is absolute, so that no reader takes it for an address on the network."""
    if not os.path.exists(path):
        raise MissingFileError(f"{path}: there is no such file")
    return os.path.abspath(path)


def _read_parquet(path: str) -> Table:
    parquet = required("pyarrow.parquet", "reading Parquet")
    try:
        return ArrowTable(parquet.read_table(_existing(path)))
    except Error:
        raise
    except (OSError, ValueError, KeyError, NotImplementedError) as fault:
        error = translated("input", f"{path}: it cannot be read as Parquet: {fault}", path)
        raise error from None


def _read_layer(path: str, layer: str | None, for_sites: bool) -> Table | None:
    try:
        import geopandas
    except ImportError:
        return None  # The library's error names what is missing.
    layers = geopandas.list_layers(_existing(path))
    kind, keyword = ("Point", "sites_layer") if for_sites else ("Line", "layer")
    fitting = layers[layers["geometry_type"].astype(str).str.contains(kind)]
    if layer is None and len(layers) > 1 and len(fitting) != 1:
        raise SettingError(
            f"{path} has several layers; `{keyword}` chooses from {list(layers['name'])}"
        )
    layer = layer or (fitting if len(fitting) else layers)["name"].iloc[0]
    frame = geopandas.read_file(_existing(path), layer=layer)
    # As the library numbers the features of a file.
    frame.index += 1
    return PandasTable(frame)
