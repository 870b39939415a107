"""From plain columns and lines to other libraries' graphs and pictures."""

import html
import os
import tempfile
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, list[Any]]
Lines = list[NDArray[np.float64]]


def networkx_graph(
    names: list[Hashable],
    of_vertices: Columns,
    pairs: list[tuple[Hashable, Hashable]],
    of_edges: Columns,
    crs: str | None,
) -> Any:
    import networkx

    is_simple = len(set(map(frozenset, pairs))) == len(pairs)
    result = networkx.Graph() if is_simple else networkx.MultiGraph()
    if crs:
        result.graph["crs"] = crs
    result.add_nodes_from((name, _row(of_vertices, at)) for at, name in enumerate(names))
    result.add_edges_from((*pair, _row(of_edges, at)) for at, pair in enumerate(pairs))
    return result


def draw_lines(
    lines: Lines, background: Lines | None, crs: str | None, ax: Any, style: dict[str, Any]
) -> Any:
    from matplotlib import collections, pyplot

    ax = ax or pyplot.subplots()[1]
    if background is not None:
        ax.add_collection(collections.LineCollection(background, color="#c5ccd3", linewidth=0.5))
    style.setdefault("color", "#1b3a4f")
    ax.add_collection(collections.LineCollection(lines, **style))
    ax.autoscale()
    is_geographic = crs == "EPSG:4326"
    ax.set_aspect(1 / np.cos(np.radians(np.mean(ax.get_ylim()))) if is_geographic else 1)
    return ax


def notebook_map(write: Callable[[str], None]) -> str:
    """A frame around the page that `write` puts at a path."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "map.html")
        write(path)
        with open(path, encoding="utf-8") as page:
            text = html.escape(page.read())
    return f'<iframe sandbox="allow-scripts" width="100%" height="520" srcdoc="{text}"></iframe>'


def _row(columns: Columns, at: int) -> dict[str, Any]:
    return {name: values[at] for name, values in columns.items() if values[at] not in (None, "")}
