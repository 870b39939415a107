"""Errors, each under ValueError or OSError, and the category of warnings."""

import errno
import os


class Error(Exception):
    """The base of all errors of spanwise."""


class DataError(Error, ValueError):
    """The data do not allow what was asked."""


class InputError(DataError):
    """A file does not hold what it should. `line` counts from 1, and is 0 where there is none."""

    file: str = ""
    line: int = 0


class SettingError(Error, ValueError):
    """An argument is unknown, out of range, or at odds with another."""


class OracleError(Error, OSError):
    """An oracle died, hung, or gave an answer that no matroid would."""


class FileError(Error, OSError):
    """A file cannot be opened or written."""


class MissingFileError(FileError, FileNotFoundError):
    pass


class ExistingFileError(FileError, FileExistsError):
    pass


class SpanwiseWarning(UserWarning):
    """Something may have been misread. Lesser notes go to the logger "spanwise"."""


_SYSTEM_FAULTS = (errno.EACCES, errno.EISDIR, errno.ENOSPC, errno.ENOTDIR, errno.EROFS, errno.EIO)


def translated(kind: str, message: str, file: str = "", line: int = 0) -> Error:
    """The error for one of the C++ library, which tells the system's faults only in words."""
    if kind == "setting":
        return SettingError(message)
    if kind == "oracle":
        return OracleError(message)
    if os.strerror(errno.ENOENT) in message or message.endswith("does not exist"):
        return MissingFileError(message)
    if " already exists; " in message:
        return ExistingFileError(message)
    if any(os.strerror(code) in message for code in _SYSTEM_FAULTS):
        return FileError(message)
    if kind != "input":
        return DataError(message)
    error = InputError(message)
    error.file, error.line = file, line
    return error
