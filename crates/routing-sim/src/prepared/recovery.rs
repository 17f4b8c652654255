//! The depth-first search of a packet that would otherwise be lost.
//!
//! Each node's move is that of `landmark-route`, for every router. A node sees its own links,
//! which of them are dead, and what it remembers of the packet.

use super::{Prepared, Way};
use geom_core::VertexId;
use landmark_route::internal::{ranks, search as step};
use local_route::{ForwardError, Loss, StepKind};
use std::collections::HashMap;

/// Goes on from the end of `way`, and returns how the packet is lost, if it still is.
pub(super) fn search(
    prepared: &Prepared,
    (source, target): (VertexId, VertexId),
    way: &mut Way,
) -> Option<Loss> {
    let (believed, mut links) = (prepared.built.network().graph(), Vec::<(VertexId, u64)>::new());
    let (mut at, mut from, mut returned) =
        (way.hops.last().map_or(source, |&(at, ..)| at), None, false);
    let mut memories = HashMap::new();
    while at != target {
        links.clear();
        // A landmark table ranks a link by all that it leads towards, and any other by its far end.
        if let Some(plan) = prepared.plan() {
            let ranks = ranks(&plan.table(at.index()), plan.address(target.index()));
            links.extend(
                ranks
                    .enumerate()
                    .map(|(link, rank)| (VertexId::new(plan.across(at.index(), link)), rank)),
            );
        } else {
            let distance = |node| {
                believed.point(node).zip(believed.point(target)).map_or(0.0, |(a, b)| a.distance(b))
            };
            links.extend(believed.neighbors(at).map(|node| (node, distance(node).to_bits())));
        }
        let came =
            (from.and_then(|from| links.iter().position(|&(node, _)| node == from)), returned);
        let is_alive = |link: usize| {
            prepared.damage.as_ref().is_none_or(|damage| damage.spares(at, links[link].0))
        };
        let Ok((link, back)) = step(
            memories.entry(at).or_default(),
            came,
            links.iter().map(|&(_, rank)| rank),
            is_alive,
        ) else {
            return Some(Loss::Dropped(ForwardError::Stuck));
        };
        (from, at, returned) = (Some(at), links[link].0, back);
        way.hops.push((at, if back { StepKind::Backtrack } else { StepKind::Search }, None));
    }
    None
}
