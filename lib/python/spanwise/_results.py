"""What `solve`, `connect` and `tour` give."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calling import Listener, Path, Progress, is_path, required
from ._errors import DataError
from ._graph import EdgeSet, Graph, read_only
from ._site_frames import GivenSites, frame_of_sites
from ._write_files import write_whole


class Result(EdgeSet):
    def __init__(
        self,
        core: _core.Forest | _core.Design,
        labels: Sequence[Hashable] | None,
        given: Any = None,
    ) -> None:
        """`given` is the sites or the prediction. `write` replaces none of their files."""
        sources = given if isinstance(given, list | tuple) else [given]
        self._other_inputs = [os.path.abspath(source) for source in sources if is_path(source)]
        self._core = core
        self._labels = labels

    @cached_property
    def graph(self) -> Graph:
        """The graph that `edges` belong to. For sites at points, it has their drops too."""
        return Graph(self._core.graph(), self._labels)

    @cached_property
    def edges(self) -> NDArray[np.int64]:
        """The ids of the chosen edges: ascending, or for a tour in the order travelled."""
        return read_only(self._core.edges())

    @cached_property
    def record(self) -> dict[str, Any]:
        """What the command prints with --json."""
        return dict(json.loads(self._core.json()))

    @property
    def total_weight(self) -> int | float:
        """An exact int if the weights are integers."""
        total: int | float = self.record["total_weight"]
        return total

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._core, self._labels)

    def __repr__(self) -> str:
        what = f"{self.record['result']}, {self.record['forest_edges']:,} edges"
        return f"<spanwise.{type(self).__name__}: {what}, total weight {self.total_weight:,}>"


class Forest(Result):
    """A spanning forest, from `solve`."""

    @property
    def labels(self) -> NDArray[np.int64]:
        """The number of each vertex's tree. After `trees` or `max_weight`, those are clusters."""
        return read_only(self._core.component_labels())


class Design(Result):
    """A network to chosen sites, from `connect`, or a round trip, from `tour`."""

    def __init__(
        self,
        core: _core.Design,
        labels: Sequence[Hashable] | None,
        given: GivenSites | None = None,
        files: Any = None,
    ) -> None:
        super().__init__(core, labels, files)
        self._given = given

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._core, self._labels, self._given)

    @property
    def objective(self) -> float:
        """The total weight, plus the prizes of the sites left out."""
        return float(self.record["objective"])

    @property
    def lower_bound(self) -> float:
        """No answer has a lower objective."""
        return float(self.record["lower_bound"])

    @property
    def reached(self) -> NDArray[np.int64]:
        """The places, among the sites as given, of those that it reaches. A tour's are in order."""
        return read_only(self._core.reached())

    @property
    def sites(self) -> list[str]:
        """The names of all sites."""
        return [site.name for site in self._core.sites()]

    def sites_frame(self) -> Any:
        """A DataFrame with a row for each site: `site`, your own columns, `status`, `drop_length`,
        and `root` and `distance`, or for a tour `stop` and `leg`.

        Sites that came as a frame keep its index, types and geometry. A root that was added comes
        last, and goes by its name.
        """
        columns = self._core.site_columns()
        return frame_of_sites(columns, self._given, self._site_places(), self.graph._known_crs())

    def write_sites(
        self, path: Path, *, overwrite: bool = False, progress: Progress = False
    ) -> None:
        """Writes those rows with the sites' coordinates, as `--sites-output` does."""
        name = os.fspath(path)
        if name.lower().endswith((".gpkg", ".fgb", ".shp")) and not _core.has_gdal():
            inputs = [*self.graph._core.input_files(), *self._other_inputs]
            write_whole(name, self._write_site_layer, overwrite, inputs)
        else:
            with Listener(progress) as listener:
                self._core.write_sites(os.fsencode(path), overwrite, listener)

    def _site_places(self) -> NDArray[np.float64]:
        sites, vertices = self._core.sites(), self.graph.coordinates
        places = np.array([site.place for site in sites], np.float64)
        for at in np.flatnonzero(np.isnan(places[:, 0])):
            if vertices is not None and sites[at].vertex is not None:
                places[at] = vertices[sites[at].vertex]
        return places

    def _site_layer(self) -> Any:
        geopandas = required("geopandas", "writing a layer without GDAL")
        if self.graph.coordinates is None:
            raise DataError("this graph has no coordinates")
        places, crs = self._site_places(), self.graph._known_crs()
        frame = frame_of_sites(self._core.site_columns(), None, places, crs)
        frame = frame.drop(columns="geometry", errors="ignore")
        return geopandas.GeoDataFrame(frame, geometry=geopandas.points_from_xy(*places.T), crs=crs)

    def _write_site_layer(self, path: str) -> None:
        self._site_layer().to_file(path)

    def _write_layer(self, path: str) -> None:
        if not path.lower().endswith(".gpkg"):
            return super()._write_layer(path)
        is_taken = os.path.basename(path).lower() == "sites.gpkg"
        frame = self.to_geopandas()
        frame.reset_index(drop="edge" in frame).to_file(path, layer="edges" if is_taken else None)
        self._site_layer().to_file(path, layer="sites")

    def _ends_in_order(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        source, target = super()._ends_in_order()
        route = self._core.route()
        return (route, source + target - route) if len(route) else (source, target)

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the edges and the sites with Matplotlib, and returns the axes."""
        ax = super().plot(ax, **style)
        vertices = [site.vertex for site in self._core.sites() if site.vertex is not None]
        ax.scatter(*self.graph._core.coordinates()[vertices].T, s=14, color="#0050c8", zorder=3)
        return ax

    def __str__(self) -> str:
        return str(self._core.summary())
