//! Snapshots show change, not correctness. `cargo xtask snapshots` accepts a change.

use crate::support::*;
use geom_core::VertexId;
use local_route::{Chew, Network, Params};
use routing_sim::{
    GraphFamily, PointKind, RouterKind,
    output::{Format, Scene, write_network, write_route},
    traffic::{Journey, Pairs},
};
use std::fmt::Write;

#[test]
fn figures_of_every_dataset() {
    let mut text = String::new();
    for kind in PointKind::ALL {
        for graph in [GraphFamily::Light, GraphFamily::Bdg] {
            let built = build(graph, load(&format!("datasets/{kind}.csv")).sites());
            let (figures, stretch) =
                (built.field().figures(built.graph()), built.graph().stretch().unwrap().ratio());
            write!(text, "{kind:12} {graph:5} {:4} edges, degree {:2}, lightness {:7.4}, stretch {stretch:.4}", figures.edges, figures.max_degree, figures.lightness).unwrap();
            for router in [RouterKind::Chew, RouterKind::Guarded] {
                let report = send(&built, router, Pairs::Random { count: 300, seed: 0 });
                write!(text, ", {router} {:.4}", report.ratio.unwrap().mean).unwrap();
            }
            text.push('\n');
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn files_of_a_small_network() {
    let dataset = read("id,x,y\na,0,0\nb,4,3\nc,8,0\nd,4,9\n").unwrap();
    let network = Network::build(dataset.sites(), Params::default()).unwrap();
    let scene = Scene::new(&dataset, network.graph()).with_title("Four points");
    let journey = Journey::trace(&network, &Chew, VertexId::new(0), VertexId::new(2)).unwrap();
    let mut bytes = Vec::new();
    [Format::Csv, Format::GraphMl, Format::GeoJson, Format::Dot]
        .into_iter()
        .for_each(|format| write_network(&mut bytes, format, &scene).unwrap());
    [Format::Csv, Format::GeoJson, Format::Svg]
        .into_iter()
        .for_each(|format| write_route(&mut bytes, format, &scene, &journey).unwrap());
    insta::assert_snapshot!(String::from_utf8(bytes).unwrap());
}
