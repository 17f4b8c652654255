"""The one class that users make."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _compare, _native
from ._catalog import ADMITS, GRAPHS, NEED_RANGE, OWN, ROUTERS, USES, Settings, check_name
from ._messages import already_told, in_keywords, tell
from ._nodes import Nodes, Pairs, frozen, plain_ids
from ._points import coordinates
from ._results import LARGEST_SHOWN, Bounds, Check, Figures, Route, Routes, Stretch, route_of
from ._router import RouterFunction, for_library, name_of

if TYPE_CHECKING:
    import networkx
    import scipy.sparse

_PICKLE_VERSION = 1


class Network:
    """A graph on points in the plane, with a routing table at every node.

    Points at one place are merged into one node, which the first of their rows stands for; a packet
    can be sent to any of them. Arrays name nodes by their rows in `points`. Arguments name them by
    their ids, or by their rows if there are no ids. In a notebook a network shows as a picture.

    Args:
        points: Any n × 2 array-like. Columns named y, x or lat, lon are taken by their names.
        theta: The cone angle of the degree bound, in degrees, under 90.
        r: Trades weight (2r + 1 times the MST's) against detours (1 + 1/r).
        range: No link is longer. "min" is the least that connects the points.
        graph: One of `GRAPHS`; by default the paper's "light".
        edges: Pairs of nodes: your own graph, in place of `graph`.
        ids: One hashable id for each row.
        lonlat: Whether the points are longitude and latitude. Lengths are then in metres.
        largest_component: Whether to keep the largest part, if the range leaves several.
        cones: For "yao" and "theta", from 4 to 360.
        t: The stretch of "greedy-spanner", above 1.
        beta: For "beta-skeleton", from 1 to 2.

    Raises:
        ValueError: For a bad row, id or setting, or if the range does not connect the points.
    """

    def __init__(
        self,
        points: ArrayLike,
        theta: float = 45,
        r: float = 2,
        range: float | Literal["min"] | None = None,
        *,
        graph: str | None = None,
        edges: Iterable[Iterable[Hashable]] | None = None,
        ids: Iterable[Hashable] | None = None,
        lonlat: bool | None = None,
        largest_component: bool = False,
        cones: int | None = None,
        t: float | None = None,
        beta: float | None = None,
    ) -> None:
        if edges is not None and (graph is not None or largest_component):
            raise ValueError("edges cannot be combined with graph or largest_component")
        graph = "light" if graph is None else graph
        check_name("graph", graph, GRAPHS)
        settings = Settings(theta, r, cones, t, beta)
        settings.check([graph])
        array, lonlat = coordinates(points, lonlat)
        self._place(
            array, None if ids is None else plain_ids(ids), lonlat, range, largest_component
        )
        notes = self._nodes.sites.notes()
        if largest_component and (count := int((self._nodes.site_of < 0).sum())):
            notes.append(
                (False, f"left out {count} of {len(array)} points, outside the largest part")
            )
        if edges is None:
            self._link(graph, settings, None)
        else:
            given = np.sort(self._nodes.listed(edges, False), axis=1)
            self._link(OWN, settings, np.unique(given[given[:, 0] != given[:, 1]], axis=0))
            if count := len(given) - self._links.edge_count():
                notes.append(
                    (False, f"left out {count} edge(s) that are repeats, loops or out of range")
                )
        tell(notes)

    def _place(
        self,
        array: NDArray[np.float64],
        ids: tuple[Hashable, ...] | None,
        lonlat: bool,
        range: float | str | None,
        largest: bool,
    ) -> None:
        if isinstance(range, str) and range != "min":
            raise ValueError(f'the range must be a number above 0, or "min", not {range!r}')
        if largest and range is None:
            raise ValueError("largest_component needs a range")
        sites = _native.Sites(
            array.ravel(), None if ids is None else [str(key) for key in ids], lonlat
        )
        if range is not None:
            sites = sites.within(None if isinstance(range, str) else range, largest)
        self._nodes, self._lonlat = Nodes(sites, ids), lonlat

    def _link(self, graph: str, settings: Settings, own: NDArray[np.int64] | None) -> None:
        sites, self._graph, self._settings = self._nodes.sites, graph, settings
        self._links = (
            _native.Links(sites, graph, settings)
            if own is None
            else _native.Links.own(sites, own.ravel(), settings)
        )

    @classmethod
    def from_file(
        cls,
        path: str | os.PathLike[str],
        *,
        x: str | int | None = None,
        y: str | int | None = None,
        id: str | int | None = None,
        ignore_ids: bool = False,
        lonlat: bool | None = None,
        delimiter: str | None = None,
        decimal: Literal["point", "comma"] | None = None,
        encoding: str | None = None,
        skip_invalid: bool = False,
        format: str | None = None,
        sheet: str | int | None = None,
        **settings: Any,
    ) -> Network:
        """Read the points from any file that the command reads. Its ids are strings.

        The keywords are the command's options, so columns and sheets count from 1; `settings` are
        those of `Network`. What the reader detected or assumed comes as `InputNote` warnings.

        Raises:
            OSError: If the file cannot be opened.
            ValueError: If it cannot be understood. The message names the line and the cause.
        """
        if delimiter is not None and not (len(delimiter) == 1 and delimiter.isascii()):
            raise ValueError(f"the delimiter must be one ASCII character, not {delimiter!r}")
        if os.path.isdir(path) or not os.access(path, os.R_OK):
            open(path, "rb").close()  # Raises the error that Python's users expect.
        names = {
            "x": x,
            "y": y,
            "id": id,
            "decimal": decimal,
            "encoding": encoding,
            "format": format,
            "sheet": sheet,
        }
        options = {
            **{key: None if name is None else str(name) for key, name in names.items()},
            "delimiter": None if delimiter is None else ord(delimiter),
            "ignore_ids": ignore_ids,
            "lonlat": lonlat,
            "skip_invalid": skip_invalid,
        }
        try:
            flat, ids, lonlat, notes = _native.read(path, options)
        except ValueError as error:
            raise ValueError(in_keywords(str(error))) from None
        tell(notes)
        with already_told(notes):
            return cls(flat.reshape(-1, 2), **{"ids": ids, "lonlat": lonlat, **settings})

    @property
    def graph(self) -> str:
        """One of `GRAPHS`, or "edges" for your own."""
        return self._graph

    @cached_property
    def points(self) -> NDArray[np.float64]:
        """Every row's coordinates, n × 2, in degrees if they were given so."""
        return frozen(self._nodes.sites.coordinates().reshape(-1, 2))

    @property
    def ids(self) -> tuple[Hashable, ...] | None:
        """Every row's id, if there are ids."""
        return self._nodes.ids

    @property
    def nodes(self) -> NDArray[np.int64]:
        """The rows that are nodes: the first at each place, less any that were left out."""
        return self._nodes.first_rows

    @cached_property
    def node_of(self) -> NDArray[np.int64]:
        """For each row, the row of its node, or -1 if it was left out."""
        return frozen(np.append(self.nodes, -1)[self._nodes.site_of])

    @cached_property
    def _edges(self) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        flat, lengths = self._links.edges()
        return frozen(flat.reshape(-1, 2)), frozen(lengths)

    @property
    def edges(self) -> NDArray[np.int64]:
        """The links, as an m × 2 array of rows, the lower first."""
        return self._edges[0]

    @property
    def lengths(self) -> NDArray[np.float64]:
        """The length of each of `edges` in the plane."""
        return self._edges[1]

    @cached_property
    def ground_lengths(self) -> NDArray[np.float64] | None:
        """The same in metres on the ground, for longitude and latitude."""
        lengths = self._links.ground_lengths()
        return None if lengths is None else frozen(lengths)

    @property
    def range(self) -> float | None:
        """The radio range, if there is one."""
        return self._nodes.sites.range()

    @property
    def critical_range(self) -> float:
        """The least range that connects all the points."""
        return self._nodes.sites.critical_range()

    @property
    def routers(self) -> tuple[str, ...]:
        """Those of `ROUTERS` that are defined on this graph."""
        return tuple(self._links.routers())

    @property
    def bounds(self) -> Bounds:
        """What is proven of this network."""
        return Bounds(*self._links.bounds())

    @cached_property
    def figures(self) -> Figures:
        """Its measured degree, weight and lightness."""
        figures = self._links.figures()
        return Figures(
            edges=self._links.edge_count(), max_degree=int(figures.pop("max_degree")), **figures
        )

    def route(
        self, source: Hashable, target: Hashable, router: str | RouterFunction = "chew"
    ) -> Route:
        """Send one packet. If it is lost, the route says where and why.

        Args:
            source: An id, or a row if there are no ids.
            target: The same.
            router: One of `routers`, or a function of a `Table` and a `Header`.

        Raises:
            KeyError: If there is no such node.
            ValueError: If the router is not defined on this graph.
        """
        trace = _native.trace(
            self._links, self._nodes.site(source), self._nodes.site(target), for_library(router)
        )
        return route_of(trace, self._nodes, f"{name_of(router)} on the {self._title}")

    def routes(
        self,
        pairs: Pairs,
        router: str | RouterFunction = "chew",
        *,
        seed: int = 0,
        shortest: bool = False,
        by_row: bool = False,
    ) -> Routes:
        """Send many packets, in parallel unless the router is a function. Ctrl-C stops it.

        Args:
            pairs: Pairs of nodes, or a number of random pairs, or "all".
            router: As for `route`.
            seed: The same seed gives the same random pairs, also on the command line.
            shortest: Whether to find the shortest paths too, which takes far longer.
            by_row: Whether `pairs` holds rows, although there are ids.
        """
        chosen = self._nodes.choose(pairs, seed, by_row)
        sent = floors = _native.send(self._links, chosen, for_library(router), shortest)
        if shortest and not isinstance(router, str):
            floors = _native.send(self._links, chosen, "greedy", True)
        radio = shortest and self.range is not None
        return Routes(
            **{name: sent[name] for name in ("source", "target", "hops", "length", "distance")},
            ground_length=sent["ground_length"] if self._lonlat else None,
            shortest=floors["shortest"] if shortest else None,
            radio_length=floors["radio_length"] if radio else None,
            radio_hops=floors["radio_hops"] if radio else None,
            _loss=sent["loss"],
        )

    def stretch(self) -> Stretch:
        """Find the exact stretch, which is infinite if the graph is not connected."""
        return Stretch(*self._links.stretch())

    def verify(self) -> list[Check]:
        """Check the paper's guarantees on these points, with this theta, r and range."""
        return [
            Check(*check)
            for check in self._nodes.sites.verify(self._settings.theta, self._settings.r)
        ]

    def compare(
        self,
        graphs: Sequence[str] | None = None,
        routers: Sequence[str | RouterFunction] | None = None,
        *,
        pairs: Pairs = 1000,
        seed: int = 0,
    ) -> list[dict[str, Any]]:
        """Run routers on graphs over these points, all on the same pairs. Ctrl-C stops it.

        Args:
            graphs: By default all. A graph of your own comes first in any case.
            routers: Names and functions; by default all names. Each runs where it is defined.
            pairs: As for `routes`.
            seed: As for `routes`.

        Returns:
            Records for `pandas.DataFrame`, with the keys of the command's CSV: one for each graph
            and router, and one for each graph's shortest paths.
        """
        if graphs is None:
            graphs = [
                graph for graph in GRAPHS if self.range is not None or graph not in NEED_RANGE
            ]
        graphs = [graphs] if isinstance(graphs, str) else graphs
        routers = [routers] if isinstance(routers, str) or callable(routers) else routers
        for graph in graphs:
            check_name("graph", graph, GRAPHS)
        defined = {router for graph in graphs for router in ADMITS[graph]}
        defined.update(self.routers if self._graph == OWN else ())
        for router in routers or ():
            if isinstance(for_library(router), str) and router not in defined:
                check_name("router", name_of(router), ROUTERS)
                raise ValueError(f"the router {router} is not defined on any chosen graph")
        sites = self._nodes.sites
        built = (
            self._links if graph == self._graph else _native.Links(sites, graph, self._settings)
            for graph in [*([OWN] if self._graph == OWN else []), *graphs]
        )
        return _compare.compare(
            sites,
            built,
            ROUTERS if routers is None else routers,
            self._nodes.choose(pairs, seed, False),
        )

    def table(self, node: Hashable, router: str | None = None) -> bytes:
        """Encode one node's routing table; with signposts if `router` is "signpost"."""
        return self._links.table(self._nodes.site(node), router)

    def tables(self, router: str | None = None) -> list[bytes]:
        """Encode the table of each of `nodes`. Tables number the nodes in that order."""
        return [self._links.table(site, router) for site, _ in enumerate(self.nodes)]

    def to_networkx(self) -> networkx.Graph:
        """Convert to NetworkX, keyed by id or row, with `pos` on nodes and `weight` on edges."""
        import networkx

        graph, keys = networkx.Graph(), self._nodes.keys
        places = ({"pos": tuple(point)} for point in self.points[self.nodes].tolist())
        graph.add_nodes_from(zip(keys(self.nodes), places, strict=True))
        ends = keys(self.edges[:, 0]), keys(self.edges[:, 1])
        for name, lengths in (("weight", self.lengths), ("ground_length", self.ground_lengths)):
            if lengths is not None:
                graph.add_weighted_edges_from(
                    zip(*ends, lengths.tolist(), strict=True), weight=name
                )
        return graph

    def to_scipy(self) -> scipy.sparse.csr_array:
        """Convert to a symmetric n × n matrix of lengths. Only the rows of `nodes` are used."""
        import scipy.sparse

        (low, high), size = self.edges.T, len(self.node_of)
        places = np.concatenate([low, high]), np.concatenate([high, low])
        return scipy.sparse.csr_array((np.tile(self.lengths, 2), places), shape=(size, size))

    def to_svg(self) -> str:
        """Draw the network."""
        return self._links.svg(self._title)

    def save(self, path: str | os.PathLike[str], router: str | None = None) -> None:
        """Write .csv, .graphml, .geojson, .dot or .svg, or the `tables` as .bin or .jsonl."""
        self._links.save(path, self._title, router)

    @property
    def _title(self) -> str:
        values = self._links.settings()
        parts = [f"{name} = {values[name]:g}" for name in USES.get(self._graph, ())]
        return ", ".join(["given graph" if self._graph == OWN else f"{self._graph} graph", *parts])

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if self._nodes.sites.count() <= LARGEST_SHOWN else None

    def __repr__(self) -> str:
        size = f"{self._nodes.sites.count()} nodes, {self._links.edge_count()} links"
        reach = "" if self.range is None else f", range {self.range:g}"
        return f"<Network: {self._title}; {size}{reach}>"

    def __getstate__(self) -> dict[str, Any]:
        """Keep what the network is built from, in types that need no NumPy to read."""
        own = (
            self._nodes.site_of[self.edges].astype("<i8").tobytes() if self._graph == OWN else None
        )
        return {
            "version": _PICKLE_VERSION,
            "points": self.points.astype("<f8").tobytes(),
            "ids": self.ids,
            "lonlat": self._lonlat,
            "range": self.range,
            "graph": self._graph,
            "settings": {
                name: None if value is None else int(value) if name == "cones" else float(value)
                for name, value in self._settings._asdict().items()
            },
            "edges": own,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") != _PICKLE_VERSION:
            raise ValueError(
                f"this network was pickled as version {state.get('version')!r}; "
                f"this release reads version {_PICKLE_VERSION}"
            )
        points = np.frombuffer(state["points"], "<f8").astype(np.float64)
        self._place(
            points, state["ids"], state["lonlat"], state["range"], state["range"] is not None
        )
        own = (
            None
            if state["edges"] is None
            else np.frombuffer(state["edges"], "<i8").astype(np.int64)
        )
        self._link(state["graph"], Settings(**state["settings"]), own)
