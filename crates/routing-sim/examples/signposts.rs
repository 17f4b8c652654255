//! Draws one node's signposts, as SVG on standard output.

use routing_sim::{
    PointKind,
    local_route::{Network, Params, Point, Table},
    net_pictures::{Color, Map},
};
use std::f64::consts::TAU;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let network =
        Network::build(&PointKind::Uniform.generate(3000, 1), Params::default())?.with_signposts();
    let (graph, middle) = (network.graph(), Point::new(500.0, 500.0));
    let (node, here) = graph
        .vertices()
        .min_by_key(|(_, point)| point.distance(middle).to_bits())
        .ok_or("no nodes")?;
    let table = network.table(node).ok_or("no table")?;
    let signposts = table.signposts().ok_or("no signposts")?;

    // Each entry's edge, and the arcs where the targets are that it is signposted for.
    let mut lines: Vec<_> = table.entries().map(|entry| vec![[here, entry.point()]]).collect();
    for reach in signposts.reaches() {
        let at = |sector: f64| {
            let (sin, cos) = (sector * TAU / 64.0).sin_cos();
            Point::new(here.x + 1.01 * reach * cos, here.y + 1.01 * reach * sin)
        };
        for sector in (0..64).map(f64::from) {
            if let Some(entry) = signposts.entry_towards(&table, at(sector + 0.5)) {
                lines[entry].push([at(sector + 0.1), at(sector + 0.9)]);
            }
        }
    }
    let map = Map::new(graph).with_title("One node's signposts").with_subtitle(
        "For a target beyond a ring, and within the next, a packet takes the entry of that colour",
    );
    let map = lines
        .iter()
        .enumerate()
        .fold(map, |map, (entry, lines)| map.with_lines(lines, Color::nth(entry), ""));
    print!("{}", map.draw());
    Ok(())
}
