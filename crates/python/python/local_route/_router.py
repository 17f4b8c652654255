"""Routers that are written in Python."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeAlias

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Link:
    """A neighbour that a node can send to."""

    row: int
    point: Point


@dataclass(frozen=True, slots=True)
class Table:
    """All that a node knows: itself, and its links, counterclockwise from the positive x axis."""

    row: int
    point: Point
    links: tuple[Link, ...]


@dataclass(frozen=True, slots=True)
class Header:
    """All that a packet carries. `memory` is the router's own, and None at the source."""

    source: Point
    target: Point
    memory: Any


RouterFunction: TypeAlias = Callable[[Table, Header], Link | tuple[Link | None, Hashable] | None]
"""Returns the link to take, or that and the packet's new memory, or None to give up."""

Node: TypeAlias = tuple[int, Point]


class _Stepper:
    """Numbers each packet's memories, so that the library can tell when a header recurs."""

    def __init__(self, function: RouterFunction) -> None:
        self.function = function
        self.numbers: dict[Hashable, int] = {}
        self.memory: Hashable = None

    def __call__(
        self, node: Node, links: list[Node], source: Point, target: Point, state: int
    ) -> tuple[int | None, int]:
        if state == 0:
            self.numbers, self.memory = {}, None
        table = Table(*node, tuple(Link(*link) for link in links))
        answer: object = self.function(table, Header(source, target, self.memory))
        if isinstance(answer, tuple) and len(answer) == 2:
            answer, self.memory = answer
        if not isinstance(answer, Link | None):
            raise TypeError(f"a router returns a Link, (Link, memory) or None, not {answer!r:.80}")
        try:
            state = self.numbers.setdefault(self.memory, len(self.numbers) + 1)
        except TypeError:
            raise TypeError(
                f"a packet's memory must be hashable, unlike {self.memory!r:.80}"
            ) from None
        if answer is None:
            return None, state
        return table.links.index(answer) if answer in table.links else len(links), state


def for_library(router: str | RouterFunction | None) -> str | tuple[str, _Stepper] | None:
    if router is None or isinstance(router, str):
        return router
    if not callable(router):
        raise ValueError(f"a router is a name or a function, not {router!r:.80}")
    return getattr(router, "__name__", type(router).__name__), _Stepper(router)
