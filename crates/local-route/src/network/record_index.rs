//! From a record's address back to its slot, in constant time and about two bytes a node.

use geom_core::internal::Slot;

/// For each 32 addresses: a bit for each record that starts there, and how many start before.
pub(super) struct RecordIndex(Vec<[u32; 2]>);

impl RecordIndex {
    /// The `starts` ascend strictly.
    pub(super) fn new(starts: &[u32]) -> Self {
        let mut groups = vec![[0; 2]; starts.last().map_or(0, |&last| last as usize / 32 + 1)];
        for (slot, &start) in starts.iter().enumerate().rev() {
            let [bits, before] = &mut groups[start as usize / 32];
            (*bits, *before) = (*bits | 1 << (start % 32), slot as u32);
        }
        Self(groups)
    }

    #[inline]
    pub(super) fn slot(&self, start: u32) -> Slot {
        let [bits, before] = self.0[start as usize / 32];
        Slot(before + (bits & ((1 << (start % 32)) - 1)).count_ones())
    }
}
