"""The graphs and routers, and the keywords that several functions share."""

import os
from collections.abc import Hashable, Iterable
from typing import Any, Literal, TypeAlias, TypedDict

from . import _native

GRAPHS: tuple[str, ...] = tuple(_native.GRAPHS)
"""The name of every graph."""
ROUTERS: tuple[str, ...] = tuple(_native.ROUTERS)
"""The name of every router."""

OWN = "edges"

Path: TypeAlias = str | os.PathLike[str]
Record: TypeAlias = dict[str, Any]


class Planning(TypedDict, total=False):
    """What a router's tables are planned for."""

    cost: Literal["hops", "length", "etx"]
    max_stretch: float | None


class Routing(Planning, total=False):
    """That, and what dies afterwards."""

    fail: float | None
    fail_links: float | None
    fail_nodes: Iterable[Hashable] | None
    recover: bool


class Traffic(Routing, total=False):
    """Those, the sinks, and what a packet costs a node."""

    sink: Hashable | Iterable[Hashable] | None
    payload: int
    electronics: float
    amplifier: float
    battery: float
