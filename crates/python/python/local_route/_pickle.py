"""What a network is built from, in types that need no NumPy to read.

Version 2 adds the radio model, measured links and the CRS. A network without them stays version 1.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._catalog import OWN
from ._links import Measured
from ._nodes import Nodes
from ._points import Places

if TYPE_CHECKING:
    from ._network import Network

_MODEL = ("shadowing", "path_loss", "position_error")


def _pack(array: NDArray[Any] | None, kind: str) -> bytes | None:
    return None if array is None else array.astype(kind).tobytes()


def _unpack(data: bytes | None, kind: str) -> Any:
    return None if data is None else np.frombuffer(data, kind).astype(kind[1:])


def _float(value: Any) -> float | None:
    return None if value is None else float(value)


def state_of(network: Network) -> dict[str, Any]:
    radio, sites = network._radio, network._nodes.sites
    rows, etx = sites.links() or (None, None)
    state = {
        "points": _pack(network.points, "<f8"),
        "ids": network.ids,
        "lonlat": network._lonlat,
        "range": network.range,
        "graph": network.graph,
        "settings": {
            name: int(value) if name == "cones" and value is not None else _float(value)
            for name, value in network._settings.items()
        },
    }
    added = {
        **{name: _float(radio[name]) for name in _MODEL},
        "walls": _pack(sites.walls(), "<f8"),
        "seed": int(network._seed) or None,
        "crs": network.crs,
        "etx": _pack(etx, "<f8"),
    }
    largest = bool(radio["largest_component"]) or radio["degree"] is not None
    if all(value is None for value in added.values()) and not (largest and rows is not None):
        own = network._nodes.site_of[network.edges] if rows is not None else None
        return {"version": 1, **state, "edges": _pack(own, "<i8")}
    return {"version": 2, **state, **added, "links": _pack(rows, "<i8"), "largest": largest}


def restore(network: Network, state: dict[str, Any]) -> None:
    version = state.get("version")
    if version not in (1, 2):
        raise ValueError(
            f"this network was pickled as version {version!r}; this release reads versions 1 and 2"
        )
    if version == 2 and "links" not in state:
        raise ValueError("this pickle lacks parts of a network of version 2")
    points = _unpack(state["points"], "<f8").reshape(-1, 2)
    nodes: Nodes = network._place(Places(points, state["ids"], state["lonlat"], state.get("crs")))
    is_own, sites = state["graph"] == OWN, nodes.sites
    if is_own and version == 1:
        sites = sites.with_links(_unpack(state["edges"], "<i8"), None)
    elif is_own:
        sites = Measured(_unpack(state["links"], "<i8"), _unpack(state["etx"], "<f8")).on(nodes)
    radio = {
        **{name: state.get(name) for name in (*_MODEL, "range")},
        "degree": None,
        "largest_component": state.get("largest", state["range"] is not None and not is_own),
        "walls": _unpack(state.get("walls"), "<f8"),
        "radio_seed": state.get("seed") or 0,
    }
    network._link(sites, radio, state["graph"], state["settings"])
