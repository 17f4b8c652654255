//! The tables in the form that the rounds need.

use super::{
    super::{record_index::RecordIndex, tables::Tables},
    BLOCK, filled,
};
use crate::Table;
use geom_core::internal::{Layout, Slot, for_each_run, run_starts};
use rayon::prelude::*;

/// An entry, with lengths in the survey's unit.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    /// A rank.
    pub(super) to: u32,
    pub(super) dx: f32,
    pub(super) dy: f32,
    pub(super) cost: f32,
}

/// Within each block of slots, nodes are *ranked* by their number of entries. That makes the
/// length of the inner loop predictable.
pub(super) struct Steps<'a> {
    tables: &'a Tables,
    /// By rank.
    slots: Vec<Slot>,
    starts: Vec<u32>,
    steps: Vec<Step>,
}

impl<'a> Steps<'a> {
    pub(super) fn new(
        tables: &'a Tables,
        records: &RecordIndex,
        layout: Layout<'_>,
        scale: f64,
    ) -> Self {
        let (mut slots, mut ranks): (Vec<_>, _) =
            (layout.par_slots().collect(), vec![0; layout.vertex_count()]);
        slots.par_chunks_mut(BLOCK).zip(ranks.par_chunks_mut(BLOCK)).for_each(|(slots, ranks)| {
            let first = slots[0].0;
            slots.sort_by_key(|&slot| tables.entry_count(slot));
            (first..).zip(&*slots).for_each(|(rank, slot)| ranks[(slot.0 - first) as usize] = rank);
        });
        let starts = run_starts(slots.par_iter().map(|&slot| tables.entry_count(slot) as u32));
        let mut steps = filled(starts[slots.len()] as usize, Step::default());
        for_each_run(&starts, &mut steps, |rank, steps| {
            let slot = slots[rank as usize];
            let table = tables.get(tables.address(slot));
            for (index, step) in steps.iter_mut().enumerate() {
                let (here, entry) = (table.point(), table.entry(index));
                let length = scale * here.distance(entry.point);
                let cost = length as f32 * entry.marks.cost_factor();
                // Past these bounds, sums would overflow or lose their digits. Such a step stays
                // zero, and so never leads forward.
                if length > 1e-25 && cost < 1e35 {
                    let [dx, dy] = [entry.point.x - here.x, entry.point.y - here.y]
                        .map(|part| (scale * part) as f32);
                    *step =
                        Step { to: ranks[table.neighbor(index, records).index()], dx, dy, cost };
                }
            }
        });
        Self { tables, slots, starts, steps }
    }

    #[inline]
    pub(super) fn of(&self, rank: usize) -> &[Step] {
        &self.steps[self.starts[rank] as usize..self.starts[rank + 1] as usize]
    }

    /// A rank's slot is in the same block.
    #[inline]
    pub(super) fn slot(&self, rank: usize) -> usize {
        self.slots[rank].index()
    }

    pub(super) fn table(&self, rank: usize) -> impl Table {
        self.tables.get(self.tables.address(self.slots[rank]))
    }
}
