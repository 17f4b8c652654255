//! Spreading one level's landmarks where all links cost the same: breadth first, a ring at a time.
//!
//! A ring meets its nodes far apart in memory. So all that decides whether a node takes a landmark
//! is in its small [`State`], and its entries are written but hardly ever read.

use super::{
    level::Level,
    net::{Known, Net},
    watch::Watch,
};

const UNREACHED: u64 = u64::MAX;
/// A rank fits in so many bits.
const RANK_BITS: u32 = 30;

#[derive(Clone, Copy)]
struct State {
    /// The best way from the ring at hand: the next node's squared distance from the landmark,
    /// above its rank.
    way: u64,
    /// How far off the node's last landmark is.
    hops: u32,
    /// How many landmarks it has, and how many of them are fewer hops away than the last.
    count: u8,
    nearer: u8,
    /// Whether one has given way to another.
    has_dropped: bool,
}

impl State {
    /// Returns whether `node` takes the entry. Of landmarks equally many hops away, the farthest
    /// gives way.
    #[inline]
    fn offer<const K: usize>(
        &mut self,
        net: &Net,
        (node, level): (u32, &mut Level),
        entry: Known,
        hops: u32,
    ) -> bool {
        if usize::from(self.count) < K {
            self.nearer = if self.hops == hops { self.nearer } else { self.count };
            *level.entries(node, self.count).next().expect("there is room for K") = entry;
            (self.hops, self.count) = (hops, self.count + 1);
            return true;
        }
        if self.hops != hops {
            return false;
        }
        let distance = |known: &Known| net.nearness(known.node, node);
        let farthest = level.entries(node, self.nearer).max_by_key(|known| distance(known));
        let Some(farthest) = farthest.filter(|known| distance(known) > distance(&entry)) else {
            return false;
        };
        (*farthest, self.has_dropped) = (entry, true);
        true
    }

    /// Whether `node` has kept a landmark that it took at so many hops.
    #[inline]
    fn has_kept(self, (node, level): (u32, &mut Level), landmark: u32, hops: u32) -> bool {
        !(self.has_dropped && self.hops == hops)
            || level.entries(node, self.nearer).any(|known| known.node == landmark)
    }
}

/// Brings values into the cache. In a loop without branches, the waits for them overlap.
fn fetch(values: impl Iterator<Item = u32>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}

/// As [`labels::spread`](super::labels::spread). A ring gathers the nodes that it reaches before any
/// is offered the landmark, since most are reached several times, and that takes no branch.
pub(super) fn spread<const K: usize>(net: &Net, landmarks: &[u32], watch: Watch<'_>) -> Level {
    let mut level = Level::new(net.len(), K);
    let unreached = State { way: UNREACHED, hops: 0, count: 0, nearer: 0, has_dropped: false };
    let (mut states, mut reached) = (vec![unreached; net.len()], vec![0; net.len() + 1]);
    for &node in landmarks {
        states[node as usize].offer::<K>(net, (node, &mut level), Known { node, via: node }, 0);
    }
    // Each is a landmark and a node, in order of landmark.
    let (mut rings, mut inner, mut outer) =
        (Vec::from_iter(landmarks.iter().map(|&node| (node, node))), Vec::new(), Vec::new());
    for hops in 1.. {
        let mut before = inner.chunk_by(|a: &(u32, u32), b| a.0 == b.0);
        for ring in rings.chunk_by(|a, b| a.0 == b.0).take_while(|_| watch.check().is_ok()) {
            let (landmark, mut count) = (ring[0].0, 0);
            // Only these can have the landmark already: a node that once refuses it always will.
            let behind = before.find(|inner| inner[0].0 == landmark).unwrap_or_default();
            let holders = || ring.iter().chain(behind).map(|&(_, node)| node as usize);
            holders().for_each(|node| states[node].way = 0);
            fetch(ring.iter().map(|&(_, node)| {
                net.neighbors(node).first().unwrap_or(&0) ^ u32::from(net.addresses[node as usize])
            }));
            for &(_, via) in ring {
                if !states[via as usize].has_kept((via, &mut level), landmark, hops - 1) {
                    continue;
                }
                let way = net.nearness(via, landmark).0 << RANK_BITS | u64::from(via);
                for &node in net.neighbors(via) {
                    let best = &mut states[node as usize].way;
                    reached[count] = node;
                    count += usize::from(*best == UNREACHED);
                    *best = way.min(*best);
                }
            }
            holders().for_each(|node| states[node].way = UNREACHED);
            for &node in &reached[..count] {
                let state = &mut states[node as usize];
                let via = std::mem::replace(&mut state.way, UNREACHED) as u32 % (1 << RANK_BITS);
                if state.offer::<K>(net, (node, &mut level), Known { node: landmark, via }, hops) {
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
    level
}
