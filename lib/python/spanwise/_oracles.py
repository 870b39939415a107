"""The user's clean oracle and prediction, as the library takes them."""

import copy
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calling import Options, edge_ids, is_parquet, is_path
from ._errors import SettingError
from ._inputs import read
from ._masks import ids_of_edges
from ._results import Forest


class Oracle(ABC):
    """A clean oracle that keeps the set in question, and is told only of each change to it.

    A plain function gets the whole set with each question, which costs O(n) a call.
    """

    @abstractmethod
    def start(self, order: NDArray[np.int64]) -> None:
        """Begins a run: position p stands for the edge order[p], and the set is empty."""

    @abstractmethod
    def add(self, position: int) -> None:
        """Puts an absent position into the set."""

    @abstractmethod
    def remove(self, position: int) -> None:
        """Takes a present position out."""

    @abstractmethod
    def independent(self, last: int) -> bool:
        """Whether the members up to and including the position `last` are up, and hold no cycle."""

    def rank(self, last: int) -> int:
        """The size of the largest forest among those members. Only the algorithm `rank` asks."""
        raise NotImplementedError

    @property
    def answers_rank(self) -> bool:
        return type(self).rank is not Oracle.rank


IsIndependent = Callable[[NDArray[np.int64]], bool | np.bool_]
Rank = Callable[[NDArray[np.int64]], int]
Clean = str | IsIndependent | Oracle | Sequence[Oracle]


def clean_copies(clean: Clean | None, rank: Rank | None, jobs: int) -> list[Any]:
    """One for each job. None for a process, which the library starts itself."""
    if jobs < 1:
        raise SettingError("clean_jobs must be 1 or more")
    if callable(clean) and not isinstance(clean, Oracle | type):
        return [(clean, rank)] * jobs
    if rank is not None:
        raise SettingError("`rank` goes with a function as `clean`")
    if clean is None or isinstance(clean, str):
        return []
    if isinstance(clean, Oracle):
        return [clean, *(copy.deepcopy(clean) for _ in range(jobs - 1))]
    if isinstance(clean, list | tuple) and clean and all(isinstance(one, Oracle) for one in clean):
        if len(set(map(id, clean))) < len(clean):
            raise SettingError("each job needs an Oracle of its own")
        return list(clean)
    raise SettingError("`clean` is a function, an Oracle, a list of Oracles, or 'exec:COMMAND'")


def prediction_options(dirty: Any, settings: Options, edge_count: int) -> Options:
    """`settings` are those of a snapshot, such as outside="accept"."""
    given = [f"{name}={value}" for name, value in settings.items() if value is not None]
    if dirty is None:
        if given:
            raise SettingError(f"{given[0]} needs `dirty`")
        return {}
    if is_parquet(dirty):
        dirty = read(dirty)
    if isinstance(dirty, str) and (dirty.isalpha() or not os.path.isfile(dirty)):
        return {
            "dirty": dirty + ("," if ":" in dirty else ":") + ",".join(given) if given else dirty
        }
    if is_path(dirty):
        return {"dirty": ",".join([f"snapshot:{os.fspath(dirty)}", *given])}
    if isinstance(dirty, Forest):
        snapshot = _core.Snapshot(dirty._core)
    elif (ids := ids_of_edges(dirty, edge_count)) is not None:
        snapshot = _core.Snapshot(edge_ids(ids))
    else:
        snapshot = _core.Snapshot(read(dirty)._core)
    return {"snapshot": snapshot, "dirty": "snapshot:" + ",".join(given) if given else None}
