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
from ._calling import is_path
from ._graph import EdgeSet, Graph, read_only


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
