"""Between the user's ids and rows, and the library's sites."""

import operator
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native

Ints: TypeAlias = NDArray[np.int64]
Pairs: TypeAlias = int | Literal["all"] | Iterable[Iterable[Hashable]]


def plain_ids(ids: Iterable[Hashable]) -> tuple[Hashable, ...]:
    """Turn NumPy's scalars into Python's, and refuse a missing id."""
    plain = tuple(key.item() if isinstance(key, np.generic) else key for key in ids)
    for row, key in enumerate(plain):
        if not isinstance(key, Hashable):
            raise ValueError(f"row {row}: the id {key!r:.80} is not hashable")
        # NaN differs from itself, and pandas' NA is neither equal nor different.
        if key is None or (key == key) is not True:
            raise ValueError(f"row {row}: the id is missing")
    return plain


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array


class Nodes:
    def __init__(self, sites: _native.Sites, ids: tuple[Hashable, ...] | None) -> None:
        self.sites, self.ids = sites, ids
        self.rows: dict[Hashable, int] = {}
        for row, key in enumerate(ids or ()):
            first = self.rows.setdefault(key, row)
            if first != row and self.site_of[first] != self.site_of[row]:
                raise ValueError(
                    f"row {row}: the id {key!r} already names another place, in row {first}"
                )

    @cached_property
    def site_of(self) -> Ints:
        return self.sites.site_of()

    @cached_property
    def first_rows(self) -> Ints:
        return frozen(self.sites.first_rows())

    def keys(self, rows: Ints) -> list[Hashable]:
        """Return the ids of some rows, or the rows if there are no ids."""
        return [row if self.ids is None else self.ids[row] for row in rows.tolist()]

    def row(self, key: Any, by_row: bool = False) -> int:
        if self.ids is not None and not by_row:
            # A file's ids are text, also where they look like numbers.
            for form in (key, str(key)) if isinstance(key, int | np.integer) else (key,):
                if form in self.rows:
                    return self.rows[form]
            raise KeyError(f"no point has the id {key!r}")
        if not isinstance(key, int | np.integer) or not 0 <= key < len(self.site_of):
            raise KeyError(f"there is no row {key!r} among {len(self.site_of)} points")
        return int(key)

    def site(self, key: Any, by_row: bool = False) -> int:
        site = int(self.site_of[self.row(key, by_row)])
        if site < 0:
            raise KeyError(
                f"the point {key!r} was left out: at the range {self.sites.range()} "
                "it is not connected to the largest part"
            )
        return site

    def listed(self, pairs: Any, by_row: bool) -> Ints:
        """Return the sites of some pairs, as an m × 2 array."""
        if hasattr(pairs, "to_numpy"):
            pairs = pairs.to_numpy()
        if isinstance(pairs, np.ndarray):
            is_plain = pairs.dtype.kind in "iu" and pairs.ndim == 2 and pairs.shape[1] == 2
            if (
                is_plain
                and (by_row or self.ids is None)
                and np.all((pairs >= 0) & (pairs < len(self.site_of)))
            ):
                sites: Ints = self.site_of[pairs]
                if np.all(sites >= 0):
                    return sites
            pairs = pairs.tolist()
        found = []
        for index, pair in enumerate(pairs):
            ends = tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, str) else ()
            if len(ends) != 2:
                raise ValueError(f"pair {index} is not two nodes: {pair!r:.80}")
            found.append([self.site(end, by_row) for end in ends])
        return np.array(found, dtype=np.int64).reshape(-1, 2)

    def choose(self, pairs: Pairs, seed: int, by_row: bool) -> Ints | tuple[int | None, int]:
        if not 0 <= operator.index(seed) < 2**64:
            raise ValueError(f"the seed must be from 0 to 2**64 - 1, not {seed}")
        if isinstance(pairs, str) and pairs == "all":
            return None, seed
        if isinstance(pairs, int | np.integer) and 0 <= int(pairs) < 2**64:
            return int(pairs), seed
        if isinstance(pairs, str) or not isinstance(pairs, Iterable):
            raise ValueError(f'pairs must be a count, "all" or a list of pairs, not {pairs!r}')
        return self.listed(pairs, by_row).ravel()
