//! Networks within a radio range.

use super::{Bench, MILLION, Target, building::build, medians, points, time};
use anyhow::Result;
use routing_sim::{
    PointKind,
    geom_core::{Point, RadioRange, Triangulation},
    local_route::{Network, Params},
};

/// From points to a network, at the critical range.
fn timer(points: &[Point]) -> Result<impl Fn() -> f64> {
    let range = RadioRange::new(Triangulation::build(points)?.critical_range())?;
    Ok(move || {
        time(|| {
            let triangulation = Triangulation::build(points).expect("generated points are valid");
            Network::within_range(&triangulation, Params::default(), range).expect("it connects")
        })
    })
}

/// Points one apart on arms three apart.
fn spiral(count: usize) -> Vec<Point> {
    let pitch = 3.0 / std::f64::consts::TAU;
    let angle = |index: usize| (2.0 * (index + 20) as f64 / pitch).sqrt();
    (0..count)
        .map(angle)
        .map(|angle| Point::new(pitch * angle * angle.cos(), pitch * angle * angle.sin()))
        .collect()
}

/// Points one apart on teeth three apart, joined along one side.
fn comb(count: usize) -> Vec<Point> {
    let length = (3 * count).isqrt();
    let point = |index: usize| match (index / length * 3, index % length) {
        (x, along @ ..3) => Point::new((x + along) as f64, 0.0),
        (x, along) => Point::new(x as f64, (along - 2) as f64),
    };
    (0..count).map(point).collect()
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let uniform = points(PointKind::Uniform, MILLION);
    let within = timer(&uniform)?;
    let [within, without] = medians(7, || [within(), build(&uniform)]);
    bench.times(
        "network at the critical range / without, 1M",
        within,
        without,
        Target::AtMost(1.5),
    );
    for (name, shape) in [("spiral", spiral as fn(_) -> _), ("comb", comb)] {
        let (few, many) = (shape(MILLION / 10), shape(MILLION));
        let (few, many) = (timer(&few)?, timer(&many)?);
        let [few, many] = medians(5, || [few(), many()]);
        bench.times(
            &format!("{name} with a range, 1M / 100k points"),
            many,
            few,
            Target::AtMost(15.0),
        );
    }
    Ok(())
}
