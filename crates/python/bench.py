"""The Python side of `cargo xtask bench python`.

Takes two files of points as raw doubles. Answers the name of each job on standard input with the
seconds that it took, so that Rust and Python can take turns.
"""

import sys
import time
from collections.abc import Callable

import libpysal.weights
import local_route
import numpy as np
import scipy.spatial

many, few = (np.fromfile(path).reshape(-1, 2) for path in sys.argv[1:3])
network = local_route.Network(few)
JOBS: dict[str, Callable[[], object]] = {
    "network": lambda: local_route.Network(many),
    "edges": lambda: local_route.Network(many).edges,
    "routes": lambda: network.routes(int(sys.argv[3]), seed=1),
    "scipy": lambda: scipy.spatial.Delaunay(many),
    "gabriel": lambda: local_route.Network(few, graph="gabriel").edges,
    "libpysal": lambda: libpysal.weights.Gabriel(few),
}

for line in sys.stdin:
    clock = time.perf_counter()
    result = JOBS[line.strip()]()
    seconds = time.perf_counter() - clock
    del result
    print(seconds, flush=True)
