"""The graphs and routers, and the settings that graphs take."""

import operator
from collections.abc import Iterable
from typing import NamedTuple

from . import _native

GRAPHS: tuple[str, ...] = tuple(name for name, *_ in _native.GRAPHS)
"""The name of every graph."""
ROUTERS: tuple[str, ...] = tuple(_native.ROUTERS)
"""The name of every router."""

OWN = "edges"
USES = {name: uses for name, uses, _, _ in _native.GRAPHS}
ADMITS = {name: routers for name, _, routers, _ in _native.GRAPHS}
NEED_RANGE = {name for name, _, _, needs_range in _native.GRAPHS if needs_range}


class Settings(NamedTuple):
    theta: float
    r: float
    cones: int | None
    t: float | None
    beta: float | None

    def check(self, graphs: Iterable[str]) -> None:
        """Refuse a value that none of the graphs would use."""
        used = {setting for graph in graphs for setting in USES.get(graph, ())}
        for name in ("cones", "t", "beta"):
            if getattr(self, name) is not None and name not in used:
                users = " or ".join(graph for graph in GRAPHS if name in USES[graph])
                raise ValueError(f"no chosen graph uses {name}; it is for {users}")
        if self.cones is not None and not 0 <= operator.index(self.cones) < 2**32:
            raise ValueError(f"the number of cones must be from 4 to 360, not {self.cones}")


def check_name(kind: str, name: str, choices: tuple[str, ...]) -> None:
    if name not in choices:
        raise ValueError(f"there is no {kind} {name!r}; choose from {', '.join(choices)}")
