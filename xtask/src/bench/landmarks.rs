//! Landmark tables at mean degree 8, beside the other ways to route on any graph.

use super::{
    Bench, MILLION, Target, building::build, medians, megabytes, memory, points, range_for, time,
};
use anyhow::Result;
use routing_sim::{
    Built, Field, GraphFamily, PointKind, Prepared, RangeChoice, RouterKind, Routing, Watch,
    geom_core::{RadioRange, VertexId},
    landmark_route::petgraph::{algo::dijkstra, graph::UnGraph},
    traffic::Pairs,
};
use std::hint::black_box;

const NODES: usize = MILLION / 10;

fn field(count: usize) -> Result<Field> {
    let range = RangeChoice::Fixed(RadioRange::new(range_for(count, 8.0))?);
    Ok(Field::from_points(points(PointKind::Uniform, count))?.largest_part(range)?)
}

/// A new one each time, since it keeps the tables that were planned on it.
fn radio(field: &Field) -> Built {
    GraphFamily::Radio.build(field, Default::default()).expect("the field has a range")
}

fn prepare(built: &Built, router: RouterKind) -> Prepared {
    built.prepare(router, &Routing::default(), &Watch::default()).expect("it runs on any graph")
}

fn plan(field: &Field, router: RouterKind) -> f64 {
    let built = radio(field);
    time(|| prepare(&built, router))
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    use RouterKind::{Landmark, Mdt, S4};
    let (few, many, uniform) = (field(NODES)?, field(MILLION)?, points(PointKind::Uniform, NODES));
    let [network, landmark, s4, mdt] =
        medians(7, || [build(&uniform), plan(&few, Landmark), plan(&few, S4), plan(&few, Mdt)]);
    bench.times("planning landmark, 100k / network", landmark, network, Target::AtMost(30.0));
    bench.times("planning s4 / landmark", s4, landmark, Target::None);
    bench.times("planning mdt / landmark", mdt, landmark, Target::None);
    let [small, large] = medians(3, || [plan(&few, Landmark), plan(&many, Landmark)]);
    bench.times("planning landmark, 1M / 100k", large, small, Target::AtMost(15.0));

    let built = radio(&few);
    let pairs: Vec<_> =
        Pairs::Random { count: 2000, seed: 1 }.iter(built.graph().vertex_count()).collect();
    let graph = UnGraph::<(), ()>::from_edges(
        built.graph().edges().map(|(a, b, _)| (u32::from(a), u32::from(b))),
    );
    let search = |&(source, target): &(VertexId, VertexId)| {
        dijkstra(&graph, u32::from(source).into(), Some(u32::from(target).into()), |_| 1_u32)
    };
    let routers = [Landmark, S4, Mdt].map(|router| prepare(&built, router));
    let [landmark, s4, mdt, dijkstra] = medians(5, || {
        let [landmark, s4, mdt] = routers.each_ref().map(|router| {
            time(|| {
                pairs
                    .iter()
                    .for_each(|&(source, target)| drop(black_box(router.trace(source, target))))
            }) / pairs.len() as f64
        });
        [
            landmark,
            s4,
            mdt,
            time(|| pairs[..50].iter().for_each(|pair| drop(black_box(search(pair))))) / 50.0,
        ]
    });
    bench.times("petgraph's Dijkstra / one landmark route", dijkstra, landmark, Target::None);
    bench.times("one s4 route / one landmark route", s4, landmark, Target::None);
    bench.times("one mdt route / one landmark route", mdt, landmark, Target::None);

    if memory::prepare()? {
        let words = format!(
            "tables --json --graph radio --router landmark --range {} --largest-component",
            range_for(MILLION, 8.0)
        );
        let bytes = memory::peak(MILLION, &Vec::from_iter(words.split(' ')))?;
        let shown = [megabytes(bytes), "1M points".to_owned()];
        bench.record(
            "`tables --router landmark`: peak bytes / points",
            shown,
            bytes / MILLION as f64,
            Target::AtMost(1500.0),
        );
    }
    Ok(())
}
