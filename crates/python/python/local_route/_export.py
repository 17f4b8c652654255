"""Networks as the objects of other libraries, which are imported only here."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import geopandas
    import networkx
    import scipy.sparse

    from ._network import Network


def _edge_columns(network: Network, length: str) -> dict[str, NDArray[Any]]:
    columns = {length: network.lengths, "ground_length": network.ground_lengths, "etx": network.etx}
    return {name: column for name, column in columns.items() if column is not None}


def to_networkx(network: Network) -> networkx.Graph:
    import networkx

    graph = networkx.Graph(**({"crs": network.crs} if network.crs else {}))
    places = ({"pos": tuple(point)} for point in network.points[network.nodes].tolist())
    graph.add_nodes_from(zip(network.ids_of(network.nodes), places, strict=True))
    ends = [network.ids_of(end) for end in network.edges.T]
    for name, column in _edge_columns(network, "weight").items():
        graph.add_weighted_edges_from(zip(*ends, column.tolist(), strict=True), weight=name)
    return graph


def to_scipy(network: Network) -> scipy.sparse.csr_array:
    import scipy.sparse

    (low, high), size = network.edges.T, len(network.node_of)
    places = np.concatenate([low, high]), np.concatenate([high, low])
    return scipy.sparse.csr_array((np.tile(network.lengths, 2), places), shape=(size, size))


def to_geopandas(network: Network) -> tuple[geopandas.GeoDataFrame, geopandas.GeoDataFrame]:
    import geopandas
    import shapely

    rows, ends, size = network.nodes, network.edges, len(network.points)
    nodes = {"id": network.ids_of(rows), "cut_node": np.isin(rows, network.cut_nodes)}
    edges = {
        "source": network.ids_of(ends[:, 0]),
        "target": network.ids_of(ends[:, 1]),
        **_edge_columns(network, "length"),
        "bridge": np.isin(ends @ [size, 1], network.bridges @ [size, 1]),
    }
    crs = network.crs or ("EPSG:4326" if network._lonlat else None)
    points, lines = shapely.points(network.points[rows]), shapely.linestrings(network.points[ends])
    return (
        geopandas.GeoDataFrame(nodes, index=rows, geometry=points, crs=crs),
        geopandas.GeoDataFrame(edges, geometry=lines, crs=crs),
    )
