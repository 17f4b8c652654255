"""Graphs and routers on the same pairs, as records."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._nodes import Ints
from ._router import RouterFunction, for_library, name_of

Record = dict[str, Any]


def compare(
    sites: _native.Sites,
    graphs: Iterable[_native.Links],
    routers: Sequence[str | RouterFunction],
    pairs: Ints | tuple[int | None, int],
) -> list[Record]:
    comparison, records = _native.Comparison(sites, pairs), []
    names = [router for router in routers if isinstance(router, str)]
    functions = [router for router in routers if not isinstance(router, str)]
    floors = None
    for links in graphs:
        results = json.loads(comparison.evaluate(links, names))
        rows = results["routers"]
        for function in functions:
            if floors is None and sites.range() is not None:
                floors = _native.send(links, pairs, "greedy", True)
            sent = _native.send(links, pairs, for_library(function), False)
            rows.append({"router": name_of(function), **_summary(sent, floors)})
        records += [{**results["graphs"][0], **row} for row in rows or [{}]]
    keys = dict.fromkeys(key for record in records for key in record)
    return [keys | record for record in records]


def _summary(sent: dict[str, Any], floors: dict[str, Any] | None) -> Record:
    arrived = sent["loss"] == 0

    def over(top: NDArray[Any], bottom: NDArray[Any]) -> NDArray[Any]:
        top, bottom = top[arrived], bottom[arrived]
        return np.sort(np.divide(top, bottom, out=np.ones(len(top)), where=bottom > 0))

    record: Record = {
        "pairs": len(arrived),
        "delivered": int(arrived.sum()),
        "max_load": sent["max_load"],
    }
    if arrived.any():
        ratios = over(sent["length"], sent["distance"])
        record["mean_ratio"], record["max_ratio"] = float(ratios.mean()), float(ratios[-1])
        record["p99_ratio"] = float(ratios[-1 - len(ratios) // 100])
        record["mean_hops"] = float(sent["hops"][arrived].mean())
    if arrived.any() and floors is not None:
        ratios = over(sent["length"], floors["radio_length"])
        record["mean_radio_stretch"], record["max_radio_stretch"] = (
            float(ratios.mean()),
            float(ratios[-1]),
        )
        record["mean_radio_hop_stretch"] = float(over(sent["hops"], floors["radio_hops"]).mean())
    return record
