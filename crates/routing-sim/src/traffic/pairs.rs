//! Who sends to whom.

use geom_core::{VertexId, internal::Layout};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;

/// The sources and targets of a simulation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pairs {
    /// All ordered pairs of different nodes.
    All,
    /// Pairs of different nodes, drawn uniformly with replacement; none on fewer than two nodes.
    Random {
        /// How many.
        count: u64,
        /// The same seed gives the same pairs, on any network with as many nodes.
        seed: u64,
    },
    /// These pairs, in this order.
    Listed(Vec<(VertexId, VertexId)>),
}

impl Pairs {
    /// How many pairs there are on a network of `nodes` nodes.
    pub fn count(&self, nodes: usize) -> u64 {
        match self {
            Self::Listed(pairs) => pairs.len() as u64,
            _ if nodes < 2 => 0,
            Self::All => nodes as u64 * (nodes as u64 - 1),
            Self::Random { count, .. } => *count,
        }
    }

    /// The pairs on a network of `nodes` nodes, in O(1) memory.
    pub fn iter(&self, nodes: usize) -> impl Iterator<Item = (VertexId, VertexId)> + '_ {
        let seed = if let Self::Random { seed, .. } = self { *seed } else { 0 };
        let mut rng = Pcg64::seed_from_u64(seed);
        let (count, others) = (self.count(nodes), (nodes as u64).saturating_sub(1));
        (0..count).map(move |index| {
            let rank = match self {
                Self::Listed(pairs) => return pairs[index as usize],
                Self::All => index,
                Self::Random { .. } => rng.random_range(0..(others + 1) * others),
            };
            let (source, other) = ((rank / others) as usize, (rank % others) as usize);
            (VertexId::new(source), VertexId::new(other + usize::from(other >= source)))
        })
    }
}

/// Maps pairs in parallel, and returns the results in their order. Pairs with nearby ends are taken
/// in a row, so that each finds much of its way in the cache.
pub(crate) fn map_by_place<T: Send>(
    layout: Layout<'_>,
    pairs: &[(VertexId, VertexId)],
    map: impl Fn((VertexId, VertexId)) -> T + Sync,
) -> Vec<T> {
    // Slots are in spatial order, so interleaving their bits orders pairs in space.
    let spread = |vertex| {
        let slot = layout.slot(vertex).map_or(0, |slot| u64::from(slot.0));
        let share = (slot << 10) / layout.vertex_count().max(1) as u64;
        (0..10).fold(0, |bits, bit| bits | (share >> bit & 1) << (2 * bit))
    };
    let mut order: Vec<_> = pairs
        .par_iter()
        .map(|&(source, target)| spread(source) << 1 | spread(target))
        .zip(0..pairs.len())
        .collect();
    order.par_sort_unstable();
    let results: Vec<_> =
        order.par_iter().with_max_len(64).map(|&(_, index)| map(pairs[index])).collect();
    let mut placed: Vec<_> = pairs.iter().map(|_| None).collect();
    for ((_, index), result) in order.into_iter().zip(results) {
        placed[index] = Some(result);
    }
    placed.into_iter().flatten().collect()
}
