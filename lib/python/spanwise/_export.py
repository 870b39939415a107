"""From some edges of a graph to files, frames, graphs and pictures."""

from __future__ import annotations

import html
import os
import tempfile
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calling import Listener, Path, Progress, edge_ids
from ._errors import DataError, ExistingFileError

if TYPE_CHECKING:
    from ._graph import Graph

LARGEST_NOTEBOOK_MAP = 300_000
FIXED_COLUMNS = ("source", "target", "weight")
PARSERS: dict[str, Any] = {"boolean": "true".__eq__, "integer": int, "real": float}


class EdgeSet(ABC):
    """A whole graph, or a result."""

    _core: Any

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

    def _attributes(self) -> dict[str, list[Any]]:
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
        return geopandas.GeoDataFrame(frame, geometry=lines, crs=self.graph.crs)

    def to_networkx(self) -> Any:
        """A NetworkX graph with all vertices. It is a MultiGraph only if edges are parallel."""
        import networkx

        names, places = self.graph.names, self.graph.coordinates
        source, target = (names[ends].tolist() for ends in self._ends_in_order())
        pairs = list(zip(source, target, strict=True))
        is_simple = len(set(map(frozenset, pairs))) == len(pairs)
        result = networkx.Graph() if is_simple else networkx.MultiGraph()
        of_vertices: dict[str, list[Any]] = dict(self.graph._core.vertex_attributes())
        if places is not None:
            of_vertices |= {"x": places[:, 0].tolist(), "y": places[:, 1].tolist()}
        if self.graph.crs:
            result.graph["crs"] = self.graph.crs
        of_edges = {"weight": self.graph.weight[self.edges].tolist()} | self._attributes()
        result.add_nodes_from(
            (name, _row(of_vertices, at)) for at, name in enumerate(names.tolist())
        )
        result.add_edges_from((*pair, _row(of_edges, at)) for at, pair in enumerate(pairs))
        return result

    def write(self, path: Path, *, overwrite: bool = False, progress: Progress = False) -> None:
        """Writes the format that the suffix names, as `-o` does."""
        if os.fspath(path).lower().endswith((".gpkg", ".fgb", ".shp")) and not _core.has_gdal():
            return _write_through_geopandas(self.to_geopandas(), os.path.abspath(path), overwrite)
        with Listener(progress) as listener:
            self._core.write(os.fsencode(path), overwrite, 0, listener)

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the edges over their graph with Matplotlib, and returns the axes."""
        from matplotlib import collections, pyplot

        lines = self._courses()
        ax = ax or pyplot.subplots()[1]
        if self.graph is not self:
            ax.add_collection(
                collections.LineCollection(self.graph._courses(), color="#c5ccd3", linewidth=0.5)
            )
        style.setdefault("color", "#1b3a4f")
        ax.add_collection(collections.LineCollection(lines, **style))
        ax.autoscale()
        is_geographic = self.graph.crs == "EPSG:4326"
        ax.set_aspect(1 / np.cos(np.radians(np.mean(ax.get_ylim()))) if is_geographic else 1)
        return ax

    def _repr_html_(self) -> str | None:
        if self.graph.edge_count > LARGEST_NOTEBOOK_MAP or self.graph.coordinates is None:
            return None
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "map.html")
            self.write(path)
            with open(path, encoding="utf-8") as page:
                text = html.escape(page.read())
        return (
            f'<iframe sandbox="allow-scripts" width="100%" height="520" srcdoc="{text}"></iframe>'
        )


def _row(columns: dict[str, list[Any]], at: int) -> dict[str, Any]:
    return {name: values[at] for name, values in columns.items() if values[at] not in (None, "")}


def _write_through_geopandas(frame: Any, path: str, overwrite: bool) -> None:
    folder, name = os.path.split(path)
    with tempfile.TemporaryDirectory(prefix=".spanwise", dir=folder) as scratch:
        frame.reset_index(drop="edge" in frame).to_file(os.path.join(scratch, name))
        for part in os.listdir(scratch):
            if not overwrite and os.path.lexists(os.path.join(folder, part)):
                raise ExistingFileError(f"{part} already exists; choose another name, or overwrite")
        for part in os.listdir(scratch):
            os.replace(os.path.join(scratch, part), os.path.join(folder, part))
