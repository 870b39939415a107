"""The files that other packages write for us, with the care that the library gives its own."""

import contextlib
import os
import stat
import tempfile
from collections.abc import Callable, Collection, Sequence

from ._errors import DataError, Error, ExistingFileError, translated

_SHAPEFILE_COMPANIONS = (".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj", ".idm")


def write_whole(
    path: str, write: Callable[[str], object], overwrite: bool, inputs: Sequence[str]
) -> None:
    """`write` gets a path in a scratch folder. What it puts there moves once it is complete."""
    folder, name = os.path.split(os.path.abspath(path))
    try:
        _refuse_to_replace(os.path.join(folder, name), overwrite, inputs)
        # A link stays, and its target is replaced.
        if os.path.exists(path):
            folder, name = os.path.split(os.path.realpath(path))
        with tempfile.TemporaryDirectory(prefix=".spanwise", dir=folder) as scratch:
            write(os.path.join(scratch, os.path.basename(path)))
            # A Shapefile is several.
            stem = os.path.join(folder, os.path.splitext(name)[0])
            parts = {
                os.path.join(scratch, part): os.path.join(folder, name)
                if part == os.path.basename(path)
                else stem + os.path.splitext(part)[1]
                for part in os.listdir(scratch)
            }
            stale = _older_companions(os.path.join(folder, name), parts.values())
            for target in [*parts.values(), *stale]:
                _refuse_to_replace(target, overwrite, inputs)
            for part, target in parts.items():
                with open(part, "rb") as file:
                    os.fsync(file.fileno())
                _copy_permissions(target, part)
            for part, target in parts.items():
                os.replace(part, target)
            for target in stale:
                os.remove(target)
    except Error:
        raise
    except OSError as fault:
        cause = os.strerror(fault.errno) if fault.errno else fault
        raise translated("file", f"cannot write {path}: {cause}") from None


def _older_companions(path: str, written: Collection[str]) -> list[str]:
    """What an older Shapefile of this name has, and would be taken for a part of the new one."""
    stem, suffix = os.path.splitext(path)
    if suffix.lower() != ".shp":
        return []
    replaced = [file for file in written if os.path.exists(file)]
    names = [stem + case(end) for end in _SHAPEFILE_COMPANIONS for case in (str.lower, str.upper)]
    return [
        name
        for name in names
        if os.path.exists(name) and not any(os.path.samefile(name, file) for file in replaced)
    ]


def _copy_permissions(original: str, path: str) -> None:
    if not os.path.exists(original):
        return
    status = os.stat(original)
    mode = stat.S_IMODE(status.st_mode)
    try:
        os.chown(path, -1, status.st_gid)
    except OSError:
        mode &= ~stat.S_IRWXG  # Those rights were given to another group.
    with contextlib.suppress(PermissionError):  # Some file systems have no modes.
        os.chmod(path, mode)


def _refuse_to_replace(path: str, overwrite: bool, inputs: Sequence[str]) -> None:
    # SQLite would apply the old file's edits to the new one.
    for edits in (os.path.realpath(path) + "-wal", os.path.realpath(path) + "-journal"):
        if path.lower().endswith(".gpkg") and os.path.exists(edits):
            raise DataError(
                f"cannot write {path}: another program has it open, or has left {edits}; "
                "close it there, or choose another name"
            )
    if not os.path.lexists(path):
        return
    name = os.path.basename(path)
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise DataError(f"{name} is an input, and is never replaced; choose another name")
    if not overwrite:
        raise ExistingFileError(f"{name} already exists; choose another name, or set `overwrite`")
