import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def points():
    return np.random.default_rng(7).random((300, 2))


@pytest.fixture
def command(tmp_path, points):
    """Runs routing-sim on `points`, in `tmp_path`, and returns its JSON."""
    np.savetxt(tmp_path / "points.csv", points, delimiter=",", header="x,y", comments="")
    program = os.environ.get("ROUTING_SIM", ROOT / "target/debug/routing-sim")

    def run(name, *options, file="points.csv"):
        words = [program, name, file, "--json", *map(str, options)]
        return json.loads(
            subprocess.run(words, cwd=tmp_path, check=True, capture_output=True).stdout
        )

    return run
