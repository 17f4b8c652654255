//! Who sends to whom, in terms that outlast the choice of a field's largest part.

use crate::{
    Error, Field, Prepared,
    error::reserve,
    hint::SINK,
    prepared::Damage,
    traffic::{Pairs, Traffic},
};
use geom_core::{Graph, VertexId};
use point_files::internal::{distance_at_most, quoted};
use radio_model::Energy;
use rayon::prelude::*;

/// The packets to send. A node goes by the index of one of its points in the dataset.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Demand {
    /// So many pairs of different nodes, drawn by the seed.
    Random(u64),
    /// All ordered pairs of different nodes.
    All,
    /// These pairs, in this order.
    Between(Vec<(usize, usize)>),
    /// One from every other node, to whichever of these is nearest in a straight line.
    ToSinks(Vec<usize>),
}

/// The traffic of a simulation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrafficRequest {
    /// Who sends to whom. By default, 10,000 random pairs.
    pub demand: Demand,
    /// What random pairs are drawn by.
    pub seed: u64,
    /// Whether to find each pair's shortest and cheapest path too, and with a range those in the
    /// radio graph. A comparison always does.
    pub shortest: bool,
    /// What a packet costs a node.
    pub energy: Energy,
}

impl Default for TrafficRequest {
    fn default() -> Self {
        Self { demand: Demand::Random(10_000), seed: 0, shortest: false, energy: Energy::default() }
    }
}

fn site(field: &Field, index: usize) -> Result<VertexId, Error> {
    let dataset = field.dataset();
    dataset.site_of(index).ok_or_else(|| {
        let id = dataset
            .given_ids()
            .and_then(|mut ids| ids.nth(index))
            .map_or_else(|| index.to_string(), str::to_owned);
        Error::request(dataset.find_site(&id).err().map_or_else(
            || format!("there is no point {}", quoted(&id)),
            |error| error.to_string(),
        ))
    })
}

/// Among equally near sinks, the lexicographically least is taken.
fn to_nearest(field: &Field, mut sinks: Vec<VertexId>) -> Vec<(VertexId, VertexId)> {
    sinks.sort_by(|&a, &b| field.site(a).lexicographic_cmp(field.site(b)));
    let nearest = |node: VertexId| {
        // A geodesic is slow, and a bound within 2% rules most sinks out.
        let bound =
            |sink| field.ground().map_or(0.0, |ground| distance_at_most(ground, node, sink));
        let least = sinks.iter().map(|&sink| bound(sink)).fold(f64::INFINITY, f64::min);
        let near = sinks.iter().copied().filter(|&sink| bound(sink) <= 1.02 * least + 0.02);
        near.min_by_key(|&sink| field.distance(node, sink).to_bits())
            .filter(|&sink| sink != node)
            .map(|sink| (node, sink))
    };
    (0..field.dataset().sites().len())
        .into_par_iter()
        .map(VertexId::new)
        .filter_map(nearest)
        .collect()
}

impl TrafficRequest {
    /// The pairs on a field, with nothing measured yet.
    pub(super) fn on(&self, field: &Field) -> Result<Traffic, Error> {
        let mut sinks = Vec::new();
        let pairs = match &self.demand {
            &Demand::Random(count) => Pairs::Random { count, seed: self.seed },
            Demand::All => Pairs::All,
            Demand::Between(pairs) => Pairs::Listed(
                pairs
                    .iter()
                    .map(|&(a, b)| Ok((site(field, a)?, site(field, b)?)))
                    .collect::<Result<_, Error>>()?,
            ),
            Demand::ToSinks(points) if points.is_empty() => {
                return Err(Error::request(format!("{SINK} names no node")));
            }
            Demand::ToSinks(points) => {
                sinks = points.iter().map(|&point| site(field, point)).collect::<Result<_, _>>()?;
                Pairs::Listed(to_nearest(field, sinks.clone()))
            }
        };
        Ok(Traffic::new(pairs).with_energy(self.energy, &sinks))
    }

    /// The same for a router, ready to be [sent](Traffic::send), with the shortest paths if those are wanted.
    ///
    /// # Errors
    /// If a listed point is not in its field, or the radio graph is too large.
    pub fn traffic(&self, prepared: &Prepared) -> Result<Traffic, Error> {
        let field = prepared.built().field();
        let traffic = self.on(field)?.with_shortest(self.shortest);
        if !self.shortest || field.range().is_none() {
            return Ok(traffic);
        }
        against_radio(traffic, &field.unmeasured().radio_graph()?, prepared.damage.as_deref())
    }
}

/// Also measures routes against the radio graph, less any dead nodes.
pub(super) fn against_radio(
    traffic: Traffic,
    radio: &Graph,
    damage: Option<&Damage>,
) -> Result<Traffic, Error> {
    reserve(
        "the radio graph's shortest paths",
        300 * radio.vertex_count() + 20 * radio.edge_count(),
    )?;
    let alive =
        damage.map(|damage| radio.subgraph(|a, b| !damage.is_dead(a) && !damage.is_dead(b)));
    Ok(traffic.with_radio_graph(alive.as_ref().unwrap_or(radio)))
}
