//! The other graphs, from points to edges, against the network on the same points.

use super::{Bench, MILLION, Target, building::build, medians, points, time};
use anyhow::Result;
use routing_sim::{
    PointKind,
    geom_core::{Graph, Point, Triangulation},
    input::{Dataset, ReadOptions, Source},
    spanners,
};
use std::path::Path;

type Builder = (&'static str, fn(&Triangulation) -> Graph);

const CONES: [Builder; 3] = [
    ("yao", |points| spanners::yao(points, Default::default())),
    ("theta", |points| spanners::theta(points, Default::default())),
    ("half-theta6", |points| spanners::half_theta6(points).into()),
];
const SUBGRAPHS: [Builder; 2] = [
    ("beta-skeleton", |points| spanners::beta_skeleton(points, Default::default()).into()),
    ("urquhart", |points| spanners::urquhart(points).into()),
];
const GREEDY: Builder =
    ("greedy-spanner", |points| spanners::greedy_spanner(points, Default::default()));

fn seconds((_, graph): Builder, points: &[Point]) -> f64 {
    time(|| graph(&Triangulation::build(points).expect("the points are valid")))
}

fn against_network(
    bench: &mut Bench,
    builder: Builder,
    (name, points): (&str, &[Point]),
    limit: f64,
) {
    let [graph, network] = medians(3, || [seconds(builder, points), build(points)]);
    bench.times(&format!("{}, {name} / network", builder.0), graph, network, Target::AtMost(limit));
}

pub(super) fn run(bench: &mut Bench, corpus: Option<&Path>) -> Result<()> {
    let uniform = points(PointKind::Uniform, MILLION);
    for (builder, limit) in CONES
        .map(|builder| (builder, 4.0))
        .into_iter()
        .chain(SUBGRAPHS.map(|builder| (builder, 2.0)))
    {
        against_network(bench, builder, ("1M uniform", &uniform), limit);
    }
    against_network(
        bench,
        GREEDY,
        ("100k uniform", &points(PointKind::Uniform, MILLION / 10)),
        100.0,
    );
    for name in ["usa13509", "fl3795"] {
        match corpus.map(|folder| folder.join(format!("{name}.tsp"))).filter(|path| path.exists()) {
            Some(path) => against_network(
                bench,
                GREEDY,
                (name, Dataset::read(Source::open(path)?, &ReadOptions::default())?.sites()),
                500.0,
            ),
            None => eprintln!("skipped {name}: it is not in a folder given by --corpus"),
        }
    }

    let diagonal = |count: usize| {
        (0..count).map(|index| Point::new(index as f64, index as f64)).collect::<Vec<_>>()
    };
    let kinds = [PointKind::Line, PointKind::Circle, PointKind::Grid]
        .map(|kind| (kind.name(), [30_000, 300_000].map(|count| points(kind, count))));
    for (name, [few, many]) in
        kinds.into_iter().chain([("diagonal", [30_000, 300_000].map(diagonal))])
    {
        let times =
            CONES.map(|builder| medians(5, || [seconds(builder, &few), seconds(builder, &many)]));
        let [few, many] =
            times.into_iter().max_by_key(|[few, many]| (many / few).to_bits()).unwrap_or_default();
        bench.times(
            &format!("worst cone graph on a {name}, 300k / 30k points"),
            many,
            few,
            Target::AtMost(15.0),
        );
    }
    Ok(())
}
