"""From any array-like, DataFrame or GeoDataFrame to checked coordinates."""

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _frames, _native
from ._messages import tell


class Places(NamedTuple):
    points: NDArray[np.float64]
    ids: Iterable[Hashable] | None
    lonlat: bool
    crs: str | None


def places(
    points: Any, ids: Iterable[Hashable] | None, lonlat: bool | None, crs: str | None
) -> Places:
    """Find the n × 2 coordinates, and whatever else the points say that is not given."""
    if isinstance(lonlat, str):
        raise TypeError(f"lonlat must be True, False or None, not {lonlat!r}")
    if not isinstance(crs, str | None):
        raise TypeError(f"crs must be a name such as 'EPSG:25833', not {crs!r:.80}")
    if not isinstance(ids, Iterable | None):
        raise TypeError(f"ids must have one id for each row, and cannot be {ids!r:.80}")
    if _frames.has_geometry(points):
        array, in_degrees, own = _frames.geometry(points)
        crs = own or crs
    elif _frames.is_frame(points) and len(points.columns) > 2:
        table = _frames.as_file("points", points)
        keywords = {"lonlat": lonlat, "ignore_ids": ids is not None, "delimiter": ","}
        flat, found, in_degrees, _, _ = _native.read(table, None, keywords)
        if len(flat) != 2 * len(points):
            raise ValueError("some rows of the points have no position; drop them first")
        array, ids = flat.reshape(-1, 2), found if ids is None else ids
    else:
        array, in_degrees = _by_names(_numbers(points), getattr(points, "columns", ()))
    if ids is None and _frames.has_own_index(points):
        advice = "pass ids=points.index to name them by it"
        tell([(False, f"nodes are named by their rows, from 0, and not by the index; {advice}")])
    if lonlat is None and crs is not None and not _frames.has_geometry(points):
        in_degrees = in_degrees or bool(_native.is_in_degrees(crs))
    array = np.require(array, requirements=["C", "A"])
    return Places(array, ids, bool(in_degrees if lonlat is None else lonlat), crs)


def _by_names(
    array: NDArray[np.float64], columns: Iterable[Any]
) -> tuple[NDArray[np.float64], bool]:
    """Put x first, by the names that a file's columns are found by; and say if they are degrees."""
    names = [str(name) for name in columns]
    first, second = [_native.axis_of(name) for name in names] or [None, None]
    if first and second and first[0] == second[0]:
        raise ValueError(f"the columns {names[0]!r} and {names[1]!r} are along the same axis")
    if (first and first[0]) or (second and not second[0]):
        tell([(False, f"took x from the column {names[1]}, and y from {names[0]}")])
        array = array[:, ::-1]
    return array, bool(first and second and first[1] and second[1])


def _numbers(points: Any) -> NDArray[np.float64]:
    if isinstance(points, str | bytes) or hasattr(points, "__fspath__"):
        raise ValueError("points must be an n × 2 array; Network.from_file reads a file")
    if np.ma.is_masked(points):
        raise ValueError(f"row {np.nonzero(np.ma.getmaskarray(points))[0][0]} is masked")
    try:
        array = np.asarray(points)
    except ValueError:
        return _row_by_row(points)
    if array.ndim == 0 and hasattr(points, "__iter__") and not hasattr(points, "shape"):
        return _row_by_row(points)
    if array.shape == (0,):
        return np.empty((0, 2))
    if array.dtype.kind == "O" and array.ndim > 0:
        return _row_by_row(array)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"points must have the shape (n, 2), not {array.shape}")
    if array.dtype.kind not in "biuf":
        return _row_by_row(points if isinstance(points, list | tuple) else array)
    return array.astype(np.float64, copy=False)


def _row_by_row(rows: Any) -> NDArray[np.float64]:
    pairs = []
    for index, row in enumerate(rows):
        try:
            x, y = row
            if any(
                isinstance(value, str | bytes | complex | np.complexfloating) for value in (x, y)
            ):
                raise TypeError
            pairs.append((float(x), float(y)))
        except (TypeError, ValueError, OverflowError):
            raise ValueError(f"row {index} is not two real numbers: {row!r:.80}") from None
    return np.array(pairs, dtype=np.float64).reshape(-1, 2)
