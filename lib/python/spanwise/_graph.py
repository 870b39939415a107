"""Graph, and what graphs share with results."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from functools import cached_property
from importlib.util import find_spec
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._calling import (
    Listener,
    Path,
    Progress,
    edge_ids,
    is_instance,
    is_parquet,
    numbers,
    required,
    warn,
)
from ._errors import DataError, SettingError
from ._export import Columns, draw_lines, networkx_graph, notebook_map
from ._write_files import write_whole

LARGEST_NOTEBOOK_MAP = 300_000
FIXED_COLUMNS = ("source", "target", "weight")
PARSERS: dict[str, Any] = {"boolean": "true".__eq__, "integer": int, "real": float}


class EdgeSet(ABC):
    """A whole graph, or a result."""

    _core: Any
    _other_inputs: Sequence[str] = ()

    @property
    @abstractmethod
    def graph(self) -> Graph:
        """The graph that `edges` belong to."""

    @property
    @abstractmethod
    def edges(self) -> NDArray[np.int64]:
        """Ids of edges."""

    def _ends_in_order(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        return self.graph.source[self.edges], self.graph.target[self.edges]

    def _attributes(self) -> Columns:
        edges = self.edges.tolist()
        return {
            name: [PARSERS.get(kind, str)(texts[edge]) if texts[edge] else None for edge in edges]
            for name, texts, kind in self.graph._core.edge_attributes()
            if name not in FIXED_COLUMNS
        }

    def _courses(self) -> list[NDArray[np.float64]]:
        if self.graph.coordinates is None:
            raise DataError("this graph has no coordinates")
        points, sizes = self.graph._core.courses(edge_ids(self.edges))
        courses = np.split(points, np.cumsum(sizes))[:-1]
        is_forward = self._ends_in_order()[0] == self.graph.source[self.edges]
        return [
            line if ahead else line[::-1] for line, ahead in zip(courses, is_forward, strict=True)
        ]

    def _arrow_columns(self) -> dict[str, Any]:
        """Those of `to_pandas`, with the ids as a column. Ends are all integers, or all texts."""
        names = self.graph.names
        if names.dtype == object:
            are_numbers = all(type(name) is int and abs(name) < 2**63 for name in names)
            names = np.array([*map(int if are_numbers else str, names)], object)
        source, target = (names[ends].tolist() for ends in self._ends_in_order())
        weight = self.graph.weight[self.edges]
        columns = {"edge": self.edges, "source": source, "target": target, "weight": weight}
        return columns | {name: it for name, it in self._attributes().items() if name != "edge"}

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each edge: its ends, weight and attributes, by its id."""
        import pandas

        source, target = (self.graph.names[ends] for ends in self._ends_in_order())
        columns = {"source": source, "target": target, "weight": self.graph.weight[self.edges]}
        index = pandas.Index(self.edges, name="edge")
        return pandas.DataFrame(columns | self._attributes(), index).infer_objects()

    def to_geopandas(self) -> Any:
        """The same as a GeoDataFrame of lines, in the graph's coordinate system."""
        import geopandas
        from shapely import LineString

        lines = [LineString(line) if len(line) else None for line in self._courses()]
        frame = self.to_pandas().drop(columns="geometry", errors="ignore")
        return geopandas.GeoDataFrame(frame, geometry=lines, crs=self.graph._known_crs())

    def to_networkx(self) -> Any:
        """A NetworkX graph with all vertices. It is a MultiGraph only if edges are parallel."""
        names, places = self.graph.names, self.graph.coordinates
        source, target = (names[ends].tolist() for ends in self._ends_in_order())
        of_vertices: Columns = dict(self.graph._core.vertex_attributes())
        if places is not None:
            of_vertices |= {"x": places[:, 0].tolist(), "y": places[:, 1].tolist()}
        of_edges = {"weight": self.graph.weight[self.edges].tolist()} | self._attributes()
        pairs = list(zip(source, target, strict=True))
        return networkx_graph(names.tolist(), of_vertices, pairs, of_edges, self.graph._known_crs())

    def write(self, path: Path, *, overwrite: bool = False, progress: Progress = False) -> None:
        """Writes the format that the suffix names, as `-o` does, or else Parquet."""
        name = os.fspath(path)
        inputs = [*self.graph._core.input_files(), *self._other_inputs]
        if is_parquet(name):
            write_whole(name, self._write_parquet, overwrite, inputs)
        elif name.lower().endswith((".gpkg", ".fgb", ".shp")) and not _core.has_gdal():
            write_whole(name, self._write_layer, overwrite, inputs)
        else:
            with Listener(progress) as listener:
                self._core.write(os.fsencode(path), overwrite, 0, listener)

    def _write_layer(self, path: str) -> None:
        frame = self.to_geopandas()
        frame.reset_index(drop="edge" in frame).to_file(path)

    def _write_parquet(self, path: str) -> None:
        """GeoParquet, if the edges have lines."""
        parquet = required("pyarrow.parquet", "writing Parquet")
        table = required("pyarrow", "writing Parquet").table(self._arrow_columns())
        has_lines = self.graph.coordinates is not None
        if has_lines and find_spec("geopandas"):
            lines = self.to_geopandas().geometry
            frame = table.to_pandas(integer_object_nulls=True)
            frame = frame.drop(columns="geometry", errors="ignore")
            layer = frame.set_geometry(lines.to_numpy(), crs=self.graph._known_crs())
            layer.to_parquet(path, index=False)
            return
        if has_lines:
            warn("the file has the edges without their lines, since GeoParquet needs geopandas")
        parquet.write_table(table, path)

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the edges over their graph with Matplotlib, and returns the axes."""
        background = None if self.graph is self else self.graph._courses()
        return draw_lines(self._courses(), background, self.graph.crs, ax, style)

    def _repr_html_(self) -> str | None:
        if self.graph.edge_count > LARGEST_NOTEBOOK_MAP or self.graph.coordinates is None:
            return None
        return notebook_map(self.write)


class Graph(EdgeSet):
    """An undirected, weighted multigraph that never changes. Vertices and edges count from 0.

    It comes from `read`, `Graph.from_arrays` or `Graph.from_points`.
    """

    def __init__(self, core: _core.Graph, labels: Sequence[Hashable] | None = None) -> None:
        if not isinstance(core, _core.Graph):
            raise SettingError("use spanwise.read, Graph.from_arrays or Graph.from_points")
        self._core: _core.Graph = core
        self._labels = labels

    @classmethod
    def from_arrays(
        cls,
        source: ArrayLike,
        target: ArrayLike,
        weight: ArrayLike | None = None,
        *,
        vertex_count: int | None = None,
        threads: int = 0,
    ) -> Graph:
        """Edge e joins the vertices source[e] and target[e]. Without weights, each weighs 1."""
        if vertex_count is not None and not 0 <= vertex_count < 2**32:
            raise SettingError(f"there cannot be {vertex_count} vertices")
        ends = numbers(source, "source"), numbers(target, "target")
        weights = None if weight is None else numbers(weight, "weight")
        return cls(_core.from_columns(*ends, weights, vertex_count, threads))

    @classmethod
    def from_points(cls, points: ArrayLike, *, degrees: bool = False, threads: int = 0) -> Graph:
        """The complete graph on (n, 2) points, or on longitudes and latitudes with `degrees`.

        Its edges are only those of a minimum spanning tree.
        """
        return cls(_core.from_points(as_points(points), degrees, threads))

    @property
    def graph(self) -> Graph:
        return self

    @property
    def edges(self) -> NDArray[np.int64]:
        """The ids of all edges."""
        return np.arange(self.edge_count, dtype=np.int64)

    @property
    def vertex_count(self) -> int:
        return self._core.vertex_count()

    @property
    def edge_count(self) -> int:
        return self._core.edge_count()

    @property
    def source(self) -> NDArray[np.int64]:
        """Each edge's first vertex."""
        return self._ends[0::2]

    @property
    def target(self) -> NDArray[np.int64]:
        """Each edge's second vertex."""
        return self._ends[1::2]

    @cached_property
    def weight(self) -> NDArray[Any]:
        """Each edge's weight: int64 if all are integers, and otherwise float64."""
        return read_only(self._core.weights())

    @cached_property
    def names(self) -> NDArray[Any]:
        """What the input calls each vertex: int64 if those are numbers, and otherwise objects."""
        own = self._core.names()
        if self._labels is None and isinstance(own, np.ndarray):
            return read_only(own)
        labels = [] if self._labels is None else self._labels
        # `connect` adds vertices where it cuts edges.
        return read_only(np.fromiter([*labels, *own[len(labels) :]], object, len(own)))

    @property
    def coordinates(self) -> NDArray[np.float64] | None:
        """Each vertex's (x, y), or its longitude and latitude."""
        points = self._core.coordinates()
        return points if len(points) else None

    @property
    def crs(self) -> str | None:
        """The system of the coordinates, as a code or as WKT."""
        return self._core.crs() or None

    def _known_crs(self) -> str | None:
        """WGS 84 too, for degrees whose file names no system."""
        return self.crs or ("EPSG:4326" if self._core.lies_in_degrees() else None)

    @cached_property
    def _ends(self) -> NDArray[np.int64]:
        return read_only(self._core.ends())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._core, self._labels)

    def __repr__(self) -> str:
        return f"<spanwise.Graph: {self.vertex_count:,} vertices, {self.edge_count:,} edges>"


def generate(
    kind: str, vertices: int = 10_000, *, edges: int | None = None, seed: int = 1
) -> Graph:
    """A seeded "road", "telecom" or "random" graph, as `spanwise generate` makes it."""
    return Graph(_core.generate(kind, vertices, edges, seed))


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array


def shapely_points(given: Any) -> list[Any] | None:
    """Its points, if it is a Point, a MultiPoint, or a list, array or Series of points."""
    if is_instance(given, "shapely", "MultiPoint"):
        return list(given.geoms)
    if is_instance(given, "shapely", "Point"):
        return [given]
    if not (isinstance(given, list | tuple) or getattr(given, "ndim", 0) == 1):
        return None
    are_points = len(given) and all(is_instance(each, "shapely", "Point") for each in given)
    return list(given) if are_points else None


def as_points(points: ArrayLike) -> NDArray[np.float64]:
    if (shapes := shapely_points(points)) is not None:
        if empty := [at for at, point in enumerate(shapes) if point.is_empty]:
            raise DataError(f"point {empty[0]} is empty")
        if len({point.z for point in shapes if point.has_z}) > 1:
            warn("the points differ in height, but distances are measured on the flat")
        points = [(point.x, point.y) for point in shapes]
    array = np.asanyarray(points)
    if array.ndim != 2 or array.shape[1] != 2:
        raise SettingError(f"points must have the shape (n, 2), and not {array.shape}")
    return np.ascontiguousarray(numbers(array.ravel(), "the points"), np.float64).reshape(-1, 2)
