//! Telling each node its cheapest landmarks of one level, by one search from all of them.

use super::{
    net::{Known, Net},
    watch::Watch,
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The cheapest landmarks that a node has heard of. Costs are hops, or else the bits of an `f32`,
/// which sort as it does: they only choose landmarks, and need not be exact.
#[derive(Clone, Copy)]
struct Labels<const K: usize> {
    /// No dearer landmark is accepted.
    limit: u32,
    landmarks: [u32; K],
    costs: [u32; K],
    vias: [u32; K],
}

/// In the place of a landmark, where a node has heard of fewer than it could know.
pub(super) const NONE: u32 = u32::MAX;

impl<const K: usize> Labels<K> {
    fn entries(self) -> [Known; K] {
        std::array::from_fn(|at| Known { node: self.landmarks[at], via: self.vias[at] })
    }

    #[inline]
    fn place_of(&self, landmark: u32) -> Option<usize> {
        let found =
            (0..K).fold(0_u32, |bits, at| bits | u32::from(self.landmarks[at] == landmark) << at);
        (found != 0).then(|| found.trailing_zeros() as usize)
    }

    /// Returns whether the label is new, or cheaper than it was.
    #[inline]
    fn offer(
        &mut self,
        net: &Net,
        node: u32,
        Known { node: landmark, via }: Known,
        cost: u32,
    ) -> bool {
        let place = match self.place_of(landmark) {
            Some(place) if cost < self.costs[place] => place,
            Some(place) => {
                if cost == self.costs[place]
                    && net.nearness(via, landmark) < net.nearness(self.vias[place], landmark)
                {
                    self.vias[place] = via;
                }
                return false;
            }
            None if self.limit == NONE => self.place_of(NONE).unwrap_or_default(),
            None => {
                // Of equally dear landmarks, the farthest gives way.
                let dearest = (0..K).filter(|&at| self.costs[at] == self.limit);
                let (nearness, place) = dearest
                    .map(|at| (net.nearness(self.landmarks[at], node), at))
                    .max()
                    .unwrap_or_default();
                if cost == self.limit && net.nearness(landmark, node) > nearness {
                    return false;
                }
                place
            }
        };
        (self.landmarks[place], self.costs[place], self.vias[place]) = (landmark, cost, via);
        self.limit = self.costs.into_iter().max().unwrap_or(NONE);
        true
    }
}

/// `K` entries for each node in turn.
///
/// A node passes a label on only when nothing cheaper can come, and so never drops one that it
/// has passed on. That keeps the first invariant.
pub(super) fn spread<const K: usize>(net: &Net, landmarks: &[u32], watch: Watch<'_>) -> Vec<Known> {
    let nothing = Labels { limit: NONE, landmarks: [NONE; K], costs: [NONE; K], vias: [NONE; K] };
    let mut labels = vec![nothing; net.len()];
    for &node in landmarks {
        labels[node as usize].offer(net, node, Known { node, via: node }, 0);
    }
    match &net.costs {
        Some(costs) => by_cost(net, costs, landmarks, &mut labels, watch),
        None => by_hops(net, landmarks, &mut labels, watch),
    }
    let mut known = Vec::from_iter(labels.into_iter().map(Labels::<K>::entries)).into_flattened();
    known.shrink_to_fit();
    known
}

fn by_cost<const K: usize>(
    net: &Net,
    costs: &[f64],
    landmarks: &[u32],
    labels: &mut [Labels<K>],
    watch: Watch<'_>,
) {
    // A power of two that puts the dearest link at 2⁶⁴, well within the range of `f32`.
    let dearest = costs.iter().copied().fold(1e-200, f64::max);
    let scale = (1_u128 << 64) as f64 / f64::from_bits(dearest.to_bits() >> 52 << 52);
    let mut heap: BinaryHeap<_> = landmarks.iter().map(|&node| Reverse((0, node, node))).collect();
    while let Some(Reverse((cost, node, landmark))) = heap.pop().filter(|_| watch.check().is_ok()) {
        let own = &labels[node as usize];
        if own.place_of(landmark).is_none_or(|place| own.costs[place] != cost) {
            continue;
        }
        for link in net.links(node) {
            let through =
                (f32::from_bits(cost) + (scale * costs[link]) as f32).to_bits().max(cost + 1);
            let (head, entry) = (net.heads[link], Known { node: landmark, via: node });
            let other = &mut labels[head as usize];
            if through <= other.limit && other.offer(net, head, entry, through) {
                heap.push(Reverse((through, head, landmark)));
            }
        }
    }
}

/// Brings values into the cache. In a loop without branches, the waits for them overlap.
fn fetch(values: impl Iterator<Item = u32>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}

/// Breadth first. A landmark's ring gathers the nodes that it reaches before any is offered the
/// landmark, since most are reached several times, and that takes no branch.
fn by_hops<const K: usize>(
    net: &Net,
    landmarks: &[u32],
    labels: &mut [Labels<K>],
    watch: Watch<'_>,
) {
    const UNREACHED: u64 = u64::MAX;
    // Each is a landmark and a node, in order of landmark.
    let (mut rings, mut inner, mut outer) =
        (Vec::from_iter(landmarks.iter().map(|&node| (node, node))), Vec::new(), Vec::new());
    // A node's best way: the squared distance of the next node from the landmark, above its rank.
    let (mut ways, mut reached) = (vec![UNREACHED; net.len()], vec![0; net.len() + 1]);
    for hops in 1.. {
        let mut before = inner.chunk_by(|a: &(u32, u32), b| a.0 == b.0);
        for ring in rings.chunk_by(|a, b| a.0 == b.0).take_while(|_| watch.check().is_ok()) {
            let (landmark, mut count) = (ring[0].0, 0);
            let behind = before.find(|inner| inner[0].0 == landmark).unwrap_or_default();
            ring.iter().chain(behind).for_each(|&(_, node)| ways[node as usize] = 0);
            fetch(ring.iter().map(|&(_, node)| {
                labels[node as usize].landmarks[K - 1]
                    ^ net.neighbors(node).first().unwrap_or(&0)
                    ^ u32::from(net.addresses[node as usize])
            }));
            for &(_, via) in ring {
                if labels[via as usize].place_of(landmark).is_none() {
                    continue;
                }
                let way = net.nearness(via, landmark).0 << 30 | u64::from(via);
                for &node in net.neighbors(via) {
                    let best = &mut ways[node as usize];
                    reached[count] = node;
                    count += usize::from(*best == UNREACHED);
                    *best = way.min(*best);
                }
            }
            ring.iter().chain(behind).for_each(|&(_, node)| ways[node as usize] = UNREACHED);
            fetch(reached[..count].iter().map(|&node| &labels[node as usize]).map(|labels| {
                labels.limit ^ labels.landmarks[0] ^ labels.costs[K / 2] ^ labels.vias[K - 1]
            }));
            for &node in &reached[..count] {
                let via =
                    std::mem::replace(&mut ways[node as usize], UNREACHED) as u32 & ((1 << 30) - 1);
                let other = &mut labels[node as usize];
                if hops <= other.limit
                    && other.offer(net, node, Known { node: landmark, via }, hops)
                {
                    outer.push((landmark, node));
                }
            }
        }
        (inner, rings, outer) = (rings, outer, inner);
        outer.clear();
        if rings.is_empty() {
            break;
        }
    }
}
