"""Exact minimum spanning forests of road and telecom networks.

>>> forest = spanwise.solve("andorra.osm.pbf")
>>> tree = spanwise.minimum_spanning_tree(matrix_or_graph_or_frame)
"""

from ._checks import Verification, compare, verify
from ._core import version as __version__
from ._errors import (
    DataError,
    Error,
    FileError,
    InputError,
    OracleError,
    SettingError,
    SpanwiseWarning,
)
from ._graph import Graph, generate
from ._inputs import read
from ._oracles import Oracle
from ._results import Design, Forest
from ._sites import connect, tour
from ._solve import minimum_spanning_tree, solve

__all__ = [
    "DataError",
    "Design",
    "Error",
    "FileError",
    "Forest",
    "Graph",
    "InputError",
    "Oracle",
    "OracleError",
    "SettingError",
    "SpanwiseWarning",
    "Verification",
    "__version__",
    "compare",
    "connect",
    "generate",
    "minimum_spanning_tree",
    "read",
    "solve",
    "tour",
    "verify",
]

# Pickles name a class by its module, and only the public one is sure to stay.
for _public in (
    DataError,
    Design,
    Error,
    FileError,
    Forest,
    Graph,
    InputError,
    Oracle,
    OracleError,
    SettingError,
    SpanwiseWarning,
    Verification,
):
    _public.__module__ = __name__
