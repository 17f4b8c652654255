"""DataFrames, GeoDataFrames and NetworkX, and arguments that are wrong."""

import subprocess
import sys

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import shapely
from local_route import InputNote, InputWarning, Network

SQUARE = [(0, 0), (1, 0), (1, 2), (0, 2)]
quiet = pytest.mark.filterwarnings("ignore::local_route.InputNote")


@quiet
@pytest.mark.parametrize(
    ("names", "in_degrees"),
    [(["lat_deg", "lon_deg"], True), (["Northing", "Easting"], False), (["Y (m)", "X (m)"], False)],
)
@pytest.mark.parametrize("more", [{}, {"height": 7, "id": list("abcd")}])
def test_columns_are_found_as_a_files_are(names, in_degrees, more):
    network = Network(pd.DataFrame(np.flip(SQUARE, axis=1), columns=names).assign(**more))
    assert np.array_equal(network.points, SQUARE)
    assert (network.ground_lengths is not None) == in_degrees
    assert network.ids == (tuple("abcd") if more else None)


@quiet
def test_edges_are_read_by_their_columns():
    edges = pd.DataFrame({"time": [2, 3], "rx": [1, 2], "pdr": [0.5, 1], "tx": [0, 1]})
    network = Network(SQUARE, edges=edges)
    assert (network.edges.tolist(), network.etx.tolist()) == ([[0, 1], [1, 2]], [4, 1])
    edges.columns = ["p", "q", "s", "u"]
    named = Network(SQUARE, edges=edges, source="u", target="q", quality="s", min_quality=0.6)
    assert named.edges.tolist() == [[1, 2]]
    routes = network.routes(pd.DataFrame({"target": [2], "source": [0]}))
    assert (routes.source[0], routes.target[0]) == (0, 2)


def test_an_index_that_is_not_the_rows_gets_a_note():
    frame = pd.DataFrame(SQUARE, columns=["x", "y"], index=[3, 2, 1, 0])
    with pytest.warns(InputNote, match=r"ids=points\.index"):
        Network(frame)
    assert Network(frame, ids=frame.index).ids == (3, 2, 1, 0)


def test_numbers_that_could_be_ids_or_rows():
    ids = [3, 2, 1, 0]
    network = Network(SQUARE, ids=ids, edges=[(3, 2), (2, 1), (2, 0)], by_row=False)
    assert network.edges.tolist() == [[0, 1], [1, 2], [1, 3]]
    assert network.edge_ids == [(3, 2), (2, 1), (2, 0)]
    assert Network(SQUARE, ids=ids, edges=network.edges, by_row=True).edge_ids == network.edge_ids
    with pytest.warns(InputWarning, match="by_row=True"):
        other = Network(SQUARE, ids=ids, edges=network.edges)
    assert other.edges.tolist() == [[0, 2], [1, 2], [2, 3]]
    with pytest.warns(InputWarning, match="by_row=True"):
        network.route(*network.edges[1])
    assert network.route(0, 2, by_row=True).ids == network.ids_of([0, 1, 2]) == [3, 2, 1]


@pytest.mark.parametrize(
    "name",
    "theta r t beta cones degree shadowing position_error seed lonlat largest_component".split(),
)
def test_a_bad_argument_of_a_network_is_named(name):
    with pytest.raises((TypeError, ValueError), match=f"^{name} must be .*'45'"):
        Network(SQUARE, **{name: "45"})


@pytest.mark.parametrize(
    "name", "seed cost max_stretch fail fail_links recover shortest payload battery typo".split()
)
def test_a_bad_argument_of_traffic_is_named(name):
    with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
        Network(SQUARE).simulate(**{name: "45"})


def test_advice_is_in_keywords():
    wall = [[(0.5, -1), (0.5, 3)]]
    with pytest.raises(ValueError, match='graph="radio" router="landmark"'):
        Network(SQUARE, range=3, walls=wall)
    with pytest.raises(ValueError, match=r'cost="etx".*quality='):
        Network(SQUARE, edges=[(0, 1)]).route(0, 1, cost="etx")


@quiet
@pytest.mark.parametrize("names", [("pos",), ("x", "y"), ("lon", "lat")])
def test_from_networkx(names):
    graph = nx.Graph()
    for node, point in zip([("a", 1), "b,c", 7, '"'], SQUARE, strict=True):
        graph.add_node(node, **dict(zip(names, [point] if len(names) == 1 else point, strict=True)))
    nx.add_path(graph, list(graph), etx=2.5, colour="red")
    network = Network.from_networkx(graph)
    assert network.edge_ids == list(graph.edges) and network.etx.tolist() == [2.5] * 3
    assert (network.ground_lengths is not None) == (names[0] == "lon")
    assert Network.from_networkx(graph, graph="delaunay").figures.edges == 5
    graph.add_node("nowhere")
    with pytest.raises(ValueError, match="'nowhere' has no pos"):
        Network.from_networkx(graph)


@quiet
@pytest.mark.parametrize("crs", [4326, 4258, 25833])
def test_a_geodataframe_keeps_its_crs(crs, points):
    places = geopandas.GeoSeries(shapely.points(points / 10 + (15, 52)), crs=4326).to_crs(crs)
    network = Network(geopandas.GeoDataFrame({"x": 0}, index=places.index, geometry=places))
    nodes, edges = network.to_geopandas()
    assert nodes.crs == edges.crs == places.crs and nodes.geometry.geom_equals(places).all()
    # On its central meridian, UTM is 0.04% short.
    assert edges["length"].to_numpy() == pytest.approx(edges.to_crs(25833).length, rel=4e-3)
    assert Network.from_networkx(network.to_networkx()).lengths.sum() == pytest.approx(
        network.figures.weight
    )


@quiet
def test_walls_block_the_links_that_shapely_says(points):
    places = geopandas.GeoSeries(shapely.points(points), crs=25833)
    shapes = [shapely.box(0.2, 0.2, 0.5, 0.6), shapely.LineString([(0.7, 0), (0.8, 0.9)])]
    walls = geopandas.GeoSeries(shapes, crs=25833)
    lines = Network(places, graph="radio", range=0.15).to_geopandas()[1]
    free = lines[~lines.intersects(shapes[0].boundary) & ~lines.intersects(shapes[1])]
    walled = Network(places, graph="radio", range=0.15, walls=walls)
    assert walled.edges.tolist() == free[["source", "target"]].to_numpy().tolist()
    with pytest.raises(ValueError, match="the walls are in EPSG:4326"):
        Network(places, graph="radio", range=0.15, walls=walls.to_crs(4326))
    with pytest.raises(ValueError, match="row 0 is not a point"):
        Network(walls)


def test_no_other_library_is_needed():
    code = "import sys, local_route; local_route.Network([(0, 0)]).report(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True).stdout
    assert not {b"pandas", b"geopandas", b"networkx", b"typing_extensions"} & set(loaded.split())
