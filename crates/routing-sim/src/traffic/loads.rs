//! What the traffic asks of each node.

use crate::Prepared;
use geom_core::{
    Graph, VertexId,
    internal::{HalfEdge, Stored},
};
use radio_model::Energy;
use rayon::prelude::*;

/// One node's share of the delivered packets.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NodeLoad {
    /// How often it sent one: its own, and those that it passed on.
    pub sent: u64,
    /// How often it received one.
    pub received: u64,
    /// The joules that both took.
    pub energy: f64,
}

/// The most that the traffic asks of any node or link.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Peaks {
    /// The node that sent most, if any sent anything. Among equals, the lexicographically least.
    pub busiest_node: Option<VertexId>,
    /// How often it did.
    pub max_node_load: u64,
    /// The link that was crossed most, with its lower id first.
    pub busiest_link: Option<(VertexId, VertexId)>,
    /// The joules of all nodes together.
    pub total_energy: f64,
    /// The most joules of any node that is no sink.
    pub max_node_energy: f64,
    /// How often all the packets can be sent before that node's battery is empty, if it ever is.
    pub rounds: Option<u64>,
}

/// `one_way` has the load of each half-edge of `graph`, and `sinks` are in order.
pub(super) fn weigh(
    prepared: &Prepared,
    graph: &Graph,
    one_way: &[u64],
    energy: &Energy,
    sinks: &[VertexId],
) -> (Vec<NodeLoad>, Peaks) {
    let (field, layout, header) =
        (prepared.built().field(), graph.layout(), prepared.header_bytes());
    let of_node = |node| {
        let (mut load, node) = (NodeLoad::default(), VertexId::new(node));
        for link in layout.slot(node).into_iter().flat_map(|slot| layout.fan(slot)) {
            let (out, back) = (one_way[link.index()], one_way[layout.twin(link).index()]);
            let sending = if out == 0 {
                0.0
            } else {
                energy.to_send(header, field.distance(node, layout.id(layout.head(link))))
            };
            (load.sent, load.received) = (load.sent + out, load.received + back);
            load.energy += out as f64 * sending + back as f64 * energy.to_receive(header);
        }
        load
    };
    let nodes: Vec<_> = (0..graph.vertex_count()).into_par_iter().map(of_node).collect();

    let by_place = |a: VertexId, b: VertexId| field.site(b).lexicographic_cmp(field.site(a));
    let numbered = || nodes.iter().enumerate().map(|(node, load)| (VertexId::new(node), load));
    let busiest = numbered()
        .filter(|(_, load)| load.sent > 0)
        .max_by(|a, b| a.1.sent.cmp(&b.1.sent).then_with(|| by_place(a.0, b.0)));
    let links = (0..one_way.len() as u32)
        .map(HalfEdge)
        .map(|link| (one_way[link.index()] + one_way[layout.twin(link).index()], link));
    let ends = |link| [layout.tail(link), layout.head(link)].map(|slot| layout.id(slot));
    let link = links.filter(|&(load, _)| load > 0).max_by(|a, b| {
        a.0.cmp(&b.0).then_with(|| {
            by_place(ends(a.1)[0], ends(b.1)[0]).then_with(|| by_place(ends(a.1)[1], ends(b.1)[1]))
        })
    });
    let max_node_energy = numbered()
        .filter(|(node, _)| sinks.binary_search(node).is_err())
        .fold(0.0, |most, (_, load)| load.energy.max(most));
    let peaks = Peaks {
        busiest_node: busiest.map(|(node, _)| node),
        max_node_load: busiest.map_or(0, |(_, load)| load.sent),
        busiest_link: link.map(|(_, link)| ends(link)).map(|[a, b]| (a.min(b), a.max(b))),
        total_energy: nodes.iter().fold(0.0, |sum, load| sum + load.energy),
        max_node_energy,
        rounds: energy.rounds(max_node_energy),
    };
    (nodes, peaks)
}
