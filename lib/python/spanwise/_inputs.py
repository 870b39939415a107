"""From whatever the user holds to a graph."""

import os
import sys
import tempfile
from typing import Any

import numpy as np

from . import _core
from ._calling import (
    Listener,
    Options,
    Path,
    Progress,
    is_instance,
    is_path,
    reading_flags,
    refuse_options,
)
from ._errors import MissingFileError, SettingError
from ._from_frames import from_frame
from ._from_graphs import from_igraph, from_networkx
from ._from_matrices import from_array, from_sparse
from ._graph import Graph
from ._source import Source

LAYER_SUFFIXES = (".shp", ".gpkg", ".fgb", ".kml", ".kmz", ".gpx", ".zip", ".xlsx", ".ods")


def read(path: Path | Any, *, progress: Progress = False, **options: Any) -> Graph:
    """Reads a graph from a file of any known format, or from anything else that `solve` takes.

    The options are the command line's: format, weight, missing_weight, network, coordinates,
    source, target, header, separator, decimal, encoding, layer, join, snap, crs, reproject, factor,
    existing and threads.
    """
    return source_of(path, options, progress).graph


def source_of(given: Any, options: Options, progress: Progress, bare: bool = False) -> Source:
    """With `bare`, the graph need have no names, attributes or true weights: only their order."""
    options = {name: value for name, value in options.items() if value is not None}
    existing = layer_in_memory(options.get("existing"))
    if existing is not None:
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "existing.geojson")
            existing.geometry.to_file(path)
            return source_of(given, options | {"existing": path}, progress, bare)
    if isinstance(given, Graph):
        refuse_options(options, "a Graph, which is read already")
        return Source(given)
    if is_path(given):
        return Source(_from_file(given, options, progress))
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(given):
        return from_sparse(given, options, bare)
    if is_instance(given, "networkx", "Graph"):
        return from_networkx(given, options, bare)
    if is_instance(given, "igraph", "Graph"):
        return from_igraph(given, options, bare)
    if is_instance(given, "geopandas", "GeoSeries"):
        return from_frame(given.to_frame("geometry"), options, bare)
    if is_instance(given, "pandas", "DataFrame"):
        return from_frame(given, options, bare)
    if isinstance(given, np.ndarray | list | tuple):
        return from_array(np.asanyarray(given), options)
    raise SettingError(
        f"a {type(given).__name__} is no graph; give a path, a Graph, a SciPy matrix, a NetworkX "
        "or igraph graph, a DataFrame, a GeoDataFrame or (n, 2) points"
    )


def layer_in_memory(given: Any, layer: str | None = None) -> Any:
    """A GeoDataFrame as it is, or of a file that the system has no GDAL for. Otherwise None."""
    if is_instance(given, "geopandas", "GeoDataFrame") or is_instance(
        given, "geopandas", "GeoSeries"
    ):
        return given
    if (
        not is_path(given)
        or not os.fspath(given).lower().endswith(LAYER_SUFFIXES)
        or _core.has_gdal()
    ):
        return None
    try:
        import geopandas
    except ImportError:
        return None  # The library's error names what is missing.
    if not os.path.isfile(given):
        raise MissingFileError(f"{given}: there is no such file")
    path = os.path.abspath(given)
    layers = geopandas.list_layers(path)
    lines = layers[layers["geometry_type"].astype(str).str.contains("Line")]
    if layer is None and len(layers) > 1 and len(lines) != 1:
        raise SettingError(
            f"{given} has several layers; `layer` chooses from {list(layers['name'])}"
        )
    return geopandas.read_file(
        path, layer=layer or (lines if len(lines) else layers)["name"].iloc[0]
    )


def _from_file(path: Path, options: Options, progress: Progress) -> Graph:
    layer = layer_in_memory(path, options.get("layer"))
    if layer is not None:
        return from_frame(
            layer, {name: options[name] for name in options.keys() - {"layer"}}, False
        ).graph
    with Listener(progress) as listener:
        return Graph(_core.read(os.fsencode(path), reading_flags(options), listener))
