//! Choosing the landmarks.

use super::net::Net;
use crate::Address;
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};

/// How many landmarks the top level of a part has.
const TOP: usize = 12;
/// How many landmarks of each level a node knows.
pub(super) const KNOWN: usize = 15;
/// How many it knows of a [fine](is_fine) level.
pub(super) const KNOWN_FINE: usize = 4;
/// Each level has this many times the landmarks of the one above.
const GROWTH: usize = 8;

/// The last level of a large mesh. It only steers a long route's final hops, so entries do more
/// good on the others. In a small mesh those hops are most of a route.
pub(super) fn is_fine(level: usize, levels: usize) -> bool {
    level >= 3 && level + 1 == levels
}

/// How many landmarks a part of `size` nodes has on a level: at most one for three nodes.
fn count(size: usize, level: usize) -> usize {
    let full = TOP.saturating_mul(GROWTH.saturating_pow(level as u32));
    match level {
        0 if size > 2 => full.min(size),
        _ if size > 2 && size / 3 >= 2 * full / GROWTH => full.min(size / 3),
        _ => 0,
    }
}

/// The landmarks of each level, in order of rank. Those that are `kept` stay, and each of them that
/// is gone is replaced by the node that is nearest to where it was. A part with none on a level
/// gets new ones.
pub(super) fn choose(net: &Net, kept: &[Vec<Address>]) -> Vec<Vec<u32>> {
    let largest = net.parts.iter().map(ExactSizeIterator::len).max().unwrap_or(0);
    let needed = (0..).take_while(|&level| count(largest, level) > 0).count();
    let ranks: HashMap<_, _> = net
        .addresses
        .iter()
        .copied()
        .zip(0..)
        .take(if kept.is_empty() { 0 } else { net.len() })
        .collect();
    let level = |level: usize| {
        let old = kept.get(level).map_or_else(Vec::new, |old| restore(net, &ranks, old));
        let mut chosen = old.clone();
        for part in &net.parts {
            let first_old = old.get(old.partition_point(|&node| node < part.start));
            let runs = count(part.len(), level);
            if runs > 0 && first_old.is_none_or(|node| !part.contains(node)) {
                let mut nodes: Vec<_> =
                    part.clone().map(|node| (net.addresses[node as usize], node)).collect();
                split(&mut nodes, runs, &mut chosen);
            }
        }
        chosen.sort_unstable();
        chosen
    };
    // One more node must not set off a whole new level, which would change every table.
    let levels = if kept.is_empty() { needed } else { kept.len().min(needed + 1) };
    (0..levels).into_par_iter().map(level).collect()
}

fn restore(net: &Net, ranks: &HashMap<Address, u32>, old: &[Address]) -> Vec<u32> {
    let mut nodes: HashSet<_> =
        old.iter().filter_map(|address| ranks.get(address).copied()).collect();
    let mut lost: Vec<_> = old.iter().filter(|address| !ranks.contains_key(address)).collect();
    lost.sort_unstable();
    let boxes = super::boxes::Boxes::new(net);
    let spare: Vec<_> = (0..net.len() as u32)
        .filter(|node| !lost.is_empty() && !nodes.contains(node))
        .map(|node| super::net::Known { node, via: node })
        .collect();
    nodes
        .extend(lost.into_iter().filter_map(|&address| Some(boxes.nearest(&spare, address)?.node)));
    let mut nodes: Vec<_> = nodes.into_iter().collect();
    nodes.sort_unstable();
    nodes
}

/// Cuts `nodes` into equal runs as a k-d tree does, and takes one node from each.
fn split(nodes: &mut [(Address, u32)], runs: usize, chosen: &mut Vec<u32>) {
    let along = |axis: usize| nodes.iter().map(move |(address, _)| u64::from(address.cell()[axis]));
    if runs == 1 {
        let [x, y] = [0, 1].map(|axis| (along(axis).sum::<u64>() / nodes.len() as u64) as u16);
        let central = nodes.iter().min_by_key(|(address, _)| address.nearness(Address::new(x, y)));
        chosen.extend(central.map(|&(_, node)| node));
        return;
    }
    let width = |axis| along(axis).max().unwrap_or(0) - along(axis).min().unwrap_or(0);
    let (axis, middle) = (usize::from(width(1) > width(0)), nodes.len() * (runs / 2) / runs);
    nodes.select_nth_unstable_by_key(middle, |&(address, _)| (address.cell()[axis], address));
    let (low, high) = nodes.split_at_mut(middle);
    split(low, runs / 2, chosen);
    split(high, runs - runs / 2, chosen);
}
