"""Graph, and what graphs share with results."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._calling import numbers
from ._errors import SettingError
from ._export import EdgeSet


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


def as_points(points: ArrayLike) -> NDArray[np.float64]:
    array = np.asanyarray(points)
    if array.ndim != 2 or array.shape[1] != 2:
        raise SettingError(f"points must have the shape (n, 2), and not {array.shape}")
    return np.ascontiguousarray(numbers(array.ravel(), "the points"), np.float64).reshape(-1, 2)
