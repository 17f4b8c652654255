//! The Python package against the Rust that it wraps, and against SciPy and libpysal.

use super::{Bench, MILLION, Target, building::build, medians, points, time};
use crate::{python::Environment, shell::run as exec};
use anyhow::{Context, Result, ensure};
use routing_sim::{
    PointKind, RouterKind,
    local_route::{Network, Params},
    traffic::{Pairs, Traffic},
};
use std::{
    fs,
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

const PAIRS: u64 = 100_000;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let python = Environment::with_package("--release")?;
    // Without numba, libpysal falls back on far slower code.
    exec(python.install().args(["libpysal", "numba"]))?;
    let ([many, few], folder) = (
        [MILLION, MILLION / 10].map(|count| points(PointKind::Uniform, count)),
        tempfile::tempdir()?,
    );
    let mut command = python.run("bench.py");
    for (name, points) in [("many", &many), ("few", &few)] {
        let bytes: Vec<_> =
            points.iter().flat_map(|p| [p.x, p.y]).flat_map(f64::to_ne_bytes).collect();
        fs::write(folder.path().join(name), bytes)?;
        command.arg(folder.path().join(name));
    }
    command.arg(PAIRS.to_string()).env("RAYON_NUM_THREADS", "2");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) = child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
    let mut answers = BufReader::new(output).lines();
    let mut ask = |job: &str| {
        let answer =
            writeln!(input, "{job}").ok().and_then(|()| answers.next()?.ok()?.parse().ok());
        answer.unwrap_or(f64::NAN)
    };

    // The first answer waits for the imports, and compiles libpysal's code.
    ask("libpysal");
    let (network, traffic) = (
        Network::build(&few, Params::default())?,
        Traffic::new(Pairs::Random { count: PAIRS, seed: 1 }),
    );
    let [rust, wrapped, rust_routes, routes] = medians(9, || {
        [
            build(&many),
            ask("network"),
            time(|| traffic.run(&network, &RouterKind::Chew)),
            ask("routes"),
        ]
    });
    let [edges, scipy, gabriel, libpysal] =
        medians(3, || ["edges", "scipy", "gabriel", "libpysal"].map(&mut ask));
    drop(input);
    ensure!(child.wait()?.success(), "bench.py failed");
    bench.times("network, 1M uniform, Python / Rust", wrapped, rust, Target::AtMost(1.15));
    bench.times("100000 routes, Python / Rust", routes, rust_routes, Target::AtMost(1.15));
    bench.times(
        "network and its edge array, 1M / scipy.spatial.Delaunay",
        edges,
        scipy,
        Target::None,
    );
    bench.times("Gabriel graph's edge array, 100000 / libpysal's", gabriel, libpysal, Target::None);
    Ok(())
}
