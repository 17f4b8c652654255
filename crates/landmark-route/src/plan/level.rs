//! What every node knows of one level's landmarks.

use super::net::Known;

/// In the place of a landmark, where a node has heard of fewer than it could know.
pub(super) const NONE: u32 = u32::MAX;
/// The nodes of a block. It is small enough for the allocator to use again for their tables, and no
/// power of two, which would put all of a node's entries in one set of the cache.
pub(super) const BLOCK: usize = 504;

/// A block has each of its nodes' first entry, then each one's second, and so on. Nodes that are
/// close together hear of a landmark at about the same time, and so write to the same cache lines.
pub(super) struct Level(pub(super) Vec<Vec<Known>>);

impl Level {
    /// Room for `each` entries a node.
    pub(super) fn new(nodes: usize, each: usize) -> Self {
        Self(vec![vec![Known { node: NONE, via: NONE }; each * BLOCK]; nodes.div_ceil(BLOCK)])
    }

    /// A node's entries, without the first `skipped`.
    #[inline]
    pub(super) fn entries(&mut self, node: u32, skipped: u8) -> impl Iterator<Item = &mut Known> {
        let (block, place) = (node as usize / BLOCK, node as usize % BLOCK);
        self.0[block][usize::from(skipped) * BLOCK + place..].iter_mut().step_by(BLOCK)
    }
}
