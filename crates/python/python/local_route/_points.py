"""From any array-like to checked coordinates."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._messages import tell

_LONGITUDES = {"lon", "lng", "long", "longitude"}
_LATITUDES = {"lat", "latitude"}


def coordinates(points: ArrayLike, lonlat: bool | None) -> tuple[NDArray[np.float64], bool]:
    """Return an n × 2 array, and whether it holds degrees. Named columns go by their names."""
    array = _numbers(points)
    names = [str(name).strip().lower() for name in getattr(points, "columns", ())]
    if len(names) == 2:
        if names == ["y", "x"] or (names[0] in _LATITUDES and names[1] in _LONGITUDES):
            array, names = array[:, ::-1], names[::-1]
            tell([(False, f"took x from the column {names[0]}, and y from {names[1]}")])
        if lonlat is None:
            lonlat = names[0] in _LONGITUDES and names[1] in _LATITUDES
    return np.require(array, requirements=["C", "A"]), bool(lonlat)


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
