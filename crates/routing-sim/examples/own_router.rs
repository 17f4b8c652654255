//! Puts a router and a graph of your own into `compare`, beside ours and on the same pairs.

use routing_sim::{
    Built, Error, Field, GraphFamily, PointKind, RouterChoice, RouterKind, Watch,
    commands::{Comparison, Nodes, compare},
    local_route::{ForwardError, Lifted, LocalRouter, Point, Step, StepKind, Table},
    output::Record,
};

/// Takes the shortest link that gets closer to the target, as a radio that saves power might.
#[derive(Clone)]
struct NearestCloser;

impl LocalRouter for NearestCloser {
    type Header = Point;

    fn start(&self, _source: &impl Table, target: Point) -> Point {
        target
    }

    fn forward(&self, table: &impl Table, target: &mut Point) -> Result<Step, ForwardError> {
        let here = table.point();
        if here == *target {
            return Ok(Step::Arrived);
        }
        let (link, _) = table
            .links()
            .filter(|(_, link)| link.point().distance(*target) < here.distance(*target))
            .min_by(|(_, a), (_, b)| here.distance(a.point()).total_cmp(&here.distance(b.point())))
            .ok_or(ForwardError::Stuck)?;
        Ok(Step::Forward { link, kind: StepKind::Greedy })
    }
}

/// The triangulation without its long edges.
fn short_edges(field: &Field) -> Result<Built, Error> {
    let all = field.triangulation().graph();
    let limit = 1.5 * all.weight() / all.edge_count() as f64;
    let graph = all.subgraph(|a, b| all.edge_length(a, b) <= Some(limit));
    Ok(Built::from_graph(field, &graph, Default::default())?.named("short-edges"))
}

fn rows() -> Result<Vec<Record>, Error> {
    let mut request = Comparison::default();
    request.add_graph(short_edges);
    request.graphs = Some(vec![GraphFamily::Light]);
    request.routers = Some(vec![
        RouterKind::Guarded.into(),
        RouterKind::Landmark.into(),
        RouterChoice::own("mine", NearestCloser),
        // Lifted, it also sees the edges that pruning excluded, and crosses them by their detours.
        RouterChoice::own("mine, lifted", Lifted::new(NearestCloser)),
    ]);
    Ok(compare(&Nodes::Generated(PointKind::Uniform, 2000), &request, &Watch::default(), None)?
        .records
        .rows())
}

fn main() -> Result<(), Error> {
    for row in rows()? {
        let [delivered, ratio] =
            ["delivered", "mean_ratio"].map(|key| row.number(key).unwrap_or(f64::NAN));
        println!(
            "{:<12} {:<13} {delivered:>4} delivered, mean ratio {ratio:.3}",
            row.text("graph"),
            row.text("router")
        );
    }
    Ok(())
}

/// On the whole triangulation some link always gets closer.
#[test]
fn lifted_it_delivers_every_packet() {
    let rows = rows().unwrap();
    let delivered = |names| {
        rows.iter()
            .find(|row| [row.text("graph"), row.text("router")] == names)
            .unwrap()
            .number("delivered")
            .unwrap()
    };
    assert!(
        delivered(["short-edges", "mine"]) < 1000.0
            && delivered(["light", "mine"]) < delivered(["light", "mine, lifted"])
    );
    assert_eq!(delivered(["light", "mine, lifted"]), 1000.0);
}
