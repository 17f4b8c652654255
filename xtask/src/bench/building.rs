//! From points to a routable network.

use super::{Bench, MILLION, Target, medians, points, time};
use anyhow::Result;
use routing_sim::{
    PointKind,
    bdg::Bdg,
    geom_core::{Point, Triangulation},
    input::{Dataset, ReadOptions, Source},
    light_prune::Pruned,
    local_route::{Network, Params},
    output::write_points,
};
use spade::{DelaunayTriangulation, Point2, Triangulation as _};

pub(super) fn build(points: &[Point]) -> f64 {
    time(|| Network::build(points, Params::default()).expect("generated points are valid"))
}

pub(super) fn million(bench: &mut Bench) -> Result<()> {
    let [uniform, clusters, grid] =
        [PointKind::Uniform, PointKind::Clusters, PointKind::RotatedGrid]
            .map(|kind| points(kind, MILLION));
    let for_delaunator: Vec<_> =
        uniform.iter().map(|p| delaunator::Point { x: p.x, y: p.y }).collect();
    let for_spade: Vec<_> = uniform.iter().map(|p| Point2::new(p.x, p.y)).collect();
    let mut csv = tempfile::NamedTempFile::new()?;
    write_points(&mut csv, &uniform)?;

    let (params, triangulation) = (Params::default(), Triangulation::build(&uniform)?);
    let bdg = Bdg::from_triangulation(&triangulation, params.theta());
    let pruned = Pruned::build(bdg.graph(), params.r())?;
    let [delaunator, spade, whole, serial, clusters, grid, reading, stages @ ..] =
        medians(7, || {
            let for_spade = for_spade.clone();
            [
                time(|| delaunator::triangulate(&for_delaunator)),
                time(|| {
                    DelaunayTriangulation::<Point2<f64>>::bulk_load(for_spade)
                        .expect("valid points")
                }),
                build(&uniform),
                bench.one_thread.install(|| build(&uniform)),
                build(&clusters),
                build(&grid),
                time(|| {
                    Source::open(csv.path())
                        .and_then(|file| Dataset::read(file, &ReadOptions::default()))
                        .expect("our own file")
                }),
                time(|| Triangulation::build(&uniform)),
                time(|| Bdg::from_triangulation(&triangulation, params.theta())),
                time(|| bdg.graph().minimum_spanning_forest()),
                time(|| Pruned::build(bdg.graph(), params.r())),
                time(|| Network::from_pruned(&pruned)),
            ]
        });

    bench.times("network, 1M uniform / delaunator", whole, delaunator, Target::AtMost(0.6));
    let names = ["triangulation", "BDG", "MST", "MST and pruning", "tables"];
    for (index, (name, seconds)) in names.into_iter().zip(stages).enumerate() {
        let target = if index == 0 { Target::AtMost(0.3) } else { Target::None };
        bench.times(&format!("stage: {name} / delaunator"), seconds, delaunator, target);
    }
    bench.times("network on one thread / delaunator", serial, delaunator, Target::None);
    bench.times("network / spade's triangulation", whole, spade, Target::None);
    bench.times("network, clusters / uniform", clusters, whole, Target::AtMost(1.5));
    bench.times("network, rotated grid / uniform", grid, whole, Target::AtMost(1.5));
    bench.times("reading 1M rows of CSV / network", reading, whole, Target::AtMost(1.0));
    Ok(())
}

pub(super) fn signposts(bench: &mut Bench) -> Result<()> {
    let uniform = points(PointKind::Uniform, MILLION);
    let network = Network::build(&uniform, Params::default())?;
    let [signposts, whole] = medians(5, || {
        let network = network.clone();
        [time(|| network.with_signposts()), build(&uniform)]
    });
    bench.times("signposts, 1M uniform / network", signposts, whole, Target::AtMost(3.0));
    Ok(())
}

pub(super) fn scaling(bench: &mut Bench) -> Result<()> {
    let degenerate = [PointKind::Wheel, PointKind::Fan, PointKind::Parabola, PointKind::Rails];
    for (kind, count, rounds) in [(PointKind::Uniform, MILLION, 3)]
        .into_iter()
        .chain(degenerate.map(|kind| (kind, 50_000, 7)))
    {
        let (few, many) = (points(kind, count), points(kind, 10 * count));
        let [few, many] = medians(rounds, || [build(&few), build(&many)]);
        bench.times(
            &format!("{kind}, {} / {count} points", 10 * count),
            many,
            few,
            Target::AtMost(15.0),
        );
    }
    Ok(())
}
