"""What goes in, and what is refused."""

import math
import warnings
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from local_route import InputNote, InputWarning, Network

WHOLE = np.random.default_rng(1).permutation(100).reshape(50, 2)


@pytest.mark.parametrize(
    "given",
    [
        WHOLE.tolist(),
        [(Decimal(x), y) for x, y in WHOLE.tolist()],
        *(WHOLE.astype(kind) for kind in ["u1", "i2", "f2", "f4", ">f8", "g", "O"]),
        np.asfortranarray(WHOLE, dtype=float),
        np.repeat(WHOLE.astype(float), 2, axis=1)[:, ::2],
        pd.DataFrame(WHOLE, columns=["x", "y"]),
        pd.DataFrame(WHOLE).astype("Int64"),
        zip(*WHOLE.T, strict=True),
    ],
)
def test_any_array_like(given):
    network = Network(given)
    assert np.array_equal(network.points, WHOLE)
    assert np.array_equal(network.edges, Network(WHOLE.astype(float)).edges)


@pytest.mark.parametrize(
    ("given", "options", "message"),
    [
        ([(0, 0), (1, math.nan)], {}, "point 1 "),
        ([(0, 0), (1, 1), (1e300, 0)], {}, "point 2 "),
        ([(0, 0), (1, 2, 3)], {}, "row 1 "),
        ([(0, 0), (1, None)], {}, "row 1 "),
        ([(0, 0), ("1", "2")], {}, "row 1 "),
        ([(0, 0), (1j, 2)], {}, "row 1 "),
        (np.ma.masked_equal([(0, 1), (2, 3)], 3), {}, "row 1 is masked"),
        (np.zeros((4, 3)), {}, r"\(4, 3\)"),
        (None, {}, "shape"),
        ("points.csv", {}, "from_file"),
        ([(0, 0), (0, 91)], {"lonlat": True}, "row 1.*latitude"),
        ([(0, 0), (1, 1)], {"ids": [7, 7]}, "row 1.*already names"),
        ([(0, 0), (1, 1)], {"ids": [1, 1.0]}, "row 1.*already names"),
        ([(0, 0), (1, 1)], {"ids": [1, pd.NA]}, "row 1.*missing"),
        ([(0, 0), (1, 1)], {"ids": [1]}, "1 ids for 2 points"),
        (WHOLE, {"theta": 90}, "less than 90"),
        (WHOLE, {"r": 0}, r"\br\b"),
        (WHOLE, {"range": -1}, "range"),
        (WHOLE, {"range": "max"}, "min"),
        (WHOLE, {"graph": "radio"}, "needs a range"),
        (WHOLE, {"graph": "yoa"}, "yao"),
        (WHOLE, {"graph": "yao", "cones": -1}, "4 to 360"),
        (WHOLE, {"cones": 8}, "no chosen graph uses cones"),
        (WHOLE, {"largest_component": True}, "needs a range"),
    ],
)
def test_a_refusal_names_the_cause(given, options, message):
    with pytest.raises(ValueError, match=message):
        Network(given, **options)


def test_unknown_nodes_and_pairs():
    network = Network(WHOLE)
    for node in [50, -1, 2**70, "3", 1.5]:
        with pytest.raises(KeyError, match=str(node)):
            network.route(0, node)
    with pytest.raises(KeyError, match="-1"):
        network.routes(np.array([[0, 1], [-1, 2]]))
    for pairs in [-1, "some", [(0, 1, 2)], [0, 1], 1.5]:
        with pytest.raises(ValueError, match="pair"):
            network.routes(pairs)
    with pytest.raises(MemoryError):
        network.routes(10**18)


def test_repeats_are_merged_and_stay_routable():
    with pytest.warns(InputNote, match="merged 4 points into 3 sites") as told:
        network = Network([(0, 0), (0, 0), (1, 0), (2, 1)], ids=np.array([30, 20, 10, 0]))
    assert told[0].filename == __file__
    assert (network.nodes.tolist(), network.node_of.tolist()) == ([0, 2, 3], [0, 0, 2, 3])
    assert network.route(10, 20).ids == [10, 30] and network.route(20, 30).hops == 0
    assert network.routes(network.edges, by_row=True).length.tolist() == network.lengths.tolist()
    assert set(network.to_networkx()) == {30, 10, 0}
    with pytest.raises(KeyError, match="no point has the id 1"):
        network.route(0, 1)


def test_degrees_go_by_the_names_of_columns():
    with pytest.warns(InputNote):
        network = Network(pd.DataFrame({"Lat": [0, 0], "Lon": [10, 11]}))
    degree = 6378137 * math.pi / 180
    assert network.points.tolist() == [[10, 0], [11, 0]]
    assert (
        network.route(0, 1).ground_length
        == pytest.approx(degree)
        == network.to_networkx()[0][1]["ground_length"]
    )
    assert network.routes("all").ground_length == pytest.approx([degree, degree])


def test_files_are_read_as_the_command_reads_them(root, command, tmp_path):
    paths = [
        path
        for path in (root / "crates/point-files/tests/samples").iterdir()
        if path.suffix != ".md"
    ]
    read = 0
    for path in paths:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                network = Network.from_file(path)
            except ValueError as error:
                assert path.name in str(error)
                continue
        command("build", "-o", "expected.geojson", file=path)
        network.save(tmp_path / "found.geojson")
        assert (tmp_path / "found.geojson").read_text() == (
            tmp_path / "expected.geojson"
        ).read_text(), path
        read += 1
    assert read >= 43


def test_notes_become_warnings_and_advice_becomes_keywords(tmp_path):
    path = tmp_path / "nodes.csv"
    path.write_text("id,x,y\n1,0,0\n2,--x,1\n3,3,4\n4,3,4\n")
    with pytest.raises(ValueError, match=r'line 3.*"--x".*skip_invalid=True'):
        Network.from_file(path)
    with pytest.warns(InputNote) as told:
        network = Network.from_file(path, skip_invalid=True, r=1)
    assert sum("merged" in str(note.message) for note in told) == 1
    assert [note.category for note in told if "skipped" in str(note.message)] == [InputWarning]
    assert network.route(1, "4").length == 5
    with pytest.raises(FileNotFoundError):
        Network.from_file(tmp_path / "none.csv")
    with pytest.raises(ValueError, match="extension"):
        network.save(tmp_path / "out.png")
    assert list(tmp_path.iterdir()) == [path]
