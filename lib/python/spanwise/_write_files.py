"""The files that other packages write for us, with the care that the library gives its own."""

import os
import tempfile
from collections.abc import Callable, Sequence

from ._errors import DataError, Error, ExistingFileError, translated


def write_whole(
    path: str, write: Callable[[str], object], overwrite: bool, inputs: Sequence[str]
) -> None:
    """`write` gets a path in a scratch folder. What it puts there moves once it is complete."""
    folder, name = os.path.split(os.path.abspath(path))
    try:
        _refuse_to_replace(os.path.join(folder, name), overwrite, inputs)
        with tempfile.TemporaryDirectory(prefix=".spanwise", dir=folder) as scratch:
            write(os.path.join(scratch, name))
            # A Shapefile is several.
            parts = os.listdir(scratch)
            for part in parts:
                _refuse_to_replace(os.path.join(folder, part), overwrite, inputs)
                with open(os.path.join(scratch, part), "rb") as file:
                    os.fsync(file.fileno())
            for part in parts:
                os.replace(os.path.join(scratch, part), os.path.join(folder, part))
    except Error:
        raise
    except OSError as fault:
        cause = os.strerror(fault.errno) if fault.errno else fault
        raise translated("file", f"cannot write {path}: {cause}") from None


def _refuse_to_replace(path: str, overwrite: bool, inputs: Sequence[str]) -> None:
    if not os.path.lexists(path):
        return
    name = os.path.basename(path)
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise DataError(f"{name} is an input, and is never replaced; choose another name")
    if not overwrite:
        raise ExistingFileError(f"{name} already exists; choose another name, or set `overwrite`")
