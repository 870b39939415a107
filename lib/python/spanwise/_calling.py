"""What surrounds a call into the library: its arguments, its notes and its progress."""

import importlib
import logging
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from types import FrameType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import DataError, InputError, SettingError, SpanwiseWarning
from ._wording import RowFinders, reworded, without_scratch_folders

Progress = bool | Callable[[str, float], object]
Path = str | os.PathLike[str]
Options = dict[str, Any]

log = logging.getLogger("spanwise")


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SpanwiseWarning, stacklevel=level)


class Listener:
    """Takes the notes and progress of the calls in its `with` block, and rewords their errors."""

    def __init__(self, progress: Progress = False, tables: RowFinders | None = None) -> None:
        self._tables = tables or {}
        self.notes: list[str] = []
        self.progress = progress if callable(progress) else self._draw_bar if progress else None
        self._shown = ""

    def _draw_bar(self, phase: str, share: float) -> None:
        line = f"[{'#' * round(24 * share):24}] {share:4.0%} {phase}"
        if line != self._shown:
            print("\r" + line.ljust(len(self._shown)), end="", file=sys.stderr, flush=True)
        self._shown = line

    def __enter__(self) -> "Listener":
        return self

    def __exit__(self, *failure: object) -> None:
        if self._shown:
            self._draw_bar("stopped" if failure[0] else "done", 1)
            print(file=sys.stderr)
        error = failure[1]
        if isinstance(error, DataError | SettingError):
            error.args = (reworded(str(error), self._tables),)
        if isinstance(error, InputError):
            error.file = without_scratch_folders(error.file)
        for note in (reworded(note, self._tables) for note in self.notes):
            if note.startswith("warning: "):
                warn(note.removeprefix("warning: "))
            else:
                log.info(note)


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_instance(value: object, module: str, name: str) -> bool:
    """Without importing the module: if nobody has, the value cannot be of its class."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_parquet(path: Any) -> bool:
    return is_path(path) and os.fspath(path).lower().endswith((".parquet", ".geoparquet"))


def is_column(value: object) -> bool:
    """Whether it is a single column of pandas, Polars or PyArrow."""
    kinds = ("pandas.Series", "polars.Series", "pyarrow.Array", "pyarrow.ChunkedArray")
    return any(is_instance(value, *kind.split(".")) for kind in kinds)


def required(module: str, purpose: str) -> Any:
    """Imports a package that only some calls need."""
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.partition(".")[0]
        raise SettingError(f"{purpose} needs {package}; `pip install {package}` gets it") from None


def listed(value: Any) -> list[Any]:
    """For a flag that may be repeated."""
    if value is None:
        return []
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def plain(options: Options) -> Options:
    """With text for paths, and Python's own numbers for NumPy's."""
    return {
        name: os.fspath(value)
        if is_path(value)
        else value.item()
        if isinstance(value, np.generic)
        else value
        for name, value in options.items()
    }


def reading_flags(options: Options) -> Options:
    """The reading options are texts, as on the command line."""
    flags: Options = {}
    for name, value in plain(options).items():
        if name == "factor" and isinstance(value, Mapping):
            flags[name] = [f"{edges}:{factor}" for edges, factor in value.items()]
        elif name in ("factor", "existing"):
            flags[name] = listed(value)
        elif callable(value):
            raise SettingError(f"`{name}` is a function only for a NetworkX or igraph graph")
        elif isinstance(value, bool):
            flags[name] = "yes" if value else "no"
        elif is_instance(value, "pyproj", "CRS"):
            flags[name] = crs_text(value)
        else:
            flags[name] = value if value is None or name == "threads" else str(value)
    return flags


def crs_text(crs: Any) -> str:
    """A code, but WKT for unusual degrees, which only GDAL could tell by their code."""
    if not is_instance(crs, "pyproj", "CRS"):
        return "" if crs is None else str(crs)
    code = crs.to_epsg()
    return f"EPSG:{code}" if code == 4326 or (code and not crs.is_geographic) else str(crs.to_wkt())


def numbers(values: ArrayLike, what: str) -> NDArray[Any]:
    """One dimension of a type that the library reads. Usually that needs no copy."""
    if "numpy.ma" in sys.modules and np.ma.is_masked(values):
        raise SettingError(f"{what} has masked values")
    array = np.asarray(values)
    if array.ndim != 1:
        raise SettingError(f"{what} must have one dimension, and not the shape {array.shape}")
    if array.dtype.kind == "O":
        array = np.array(array.tolist())
    if array.dtype.kind == "O":
        try:
            array = array.astype(np.float64)
        except (TypeError, ValueError) as error:
            raise SettingError(f"{what} must be numbers: {error}") from None
    if array.dtype.kind not in "biuf" or array.ndim != 1:
        raise SettingError(f"{what} must be real numbers, and not of the type {array.dtype}")
    if array.dtype.kind == "b":
        return array.astype(np.uint8)
    if array.dtype.kind == "f" and array.itemsize not in (4, 8):
        return array.astype(np.float64)
    if not array.dtype.isnative or array.strides[0] % array.itemsize != 0:
        return np.array(array, array.dtype.newbyteorder("="))
    return array


def edge_ids(values: ArrayLike) -> NDArray[np.uint32]:
    given = numbers(values, "the edge ids")
    ids = given.astype(np.uint32)
    if not np.array_equal(ids, given):
        raise SettingError("edge ids are whole numbers from 0")
    return ids


def refuse_options(options: Options, kind: str) -> None:
    for name, value in options.items():
        if value is not None and name != "threads":
            raise SettingError(f"there is no option {name!r} for {kind}")
