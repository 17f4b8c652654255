//! Every node's table, in one flat array of 64-bit words.
//!
//! ```text
//! | x | y | id, entry count | neighbour, marks | neighbour, marks | ... | signposts, if any |
//! ```
//!
//! An entry refers to the neighbour's record for its id and point. That keeps entries small, and
//! reading a neighbour's point fetches its table too, ready for the next hop.

use crate::{Entry, Reach, Signposts, Table, signposts::WORDS, table::Marks};
use bdg::Protection;
use geom_core::{
    Graph, Point, Turn, VertexId,
    storage::{HalfEdge, Slot, for_each_run, run_starts},
};
use light_prune::Verdicts;
use rayon::prelude::*;
use std::hint::select_unpredictable;

/// The words of a record before its entries.
const HEAD: usize = 3;

/// Where a node's record starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Address(u32);

impl Address {
    /// Where an entry of this record is, which no other entry shares.
    #[inline]
    pub(super) fn link_key(self, index: usize) -> u32 {
        self.0 + (HEAD + index) as u32
    }
}

#[derive(Clone)]
pub(super) struct Tables {
    /// By slot, and one more to end the last record.
    starts: Vec<u32>,
    words: Vec<u64>,
    routing_ratio: Option<f64>,
    /// The words of a record after its entries: none, or those of its signposts.
    tail: usize,
}

#[inline]
fn join(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

#[inline]
fn halves(word: u64) -> (u32, u32) {
    (word as u32, (word >> 32) as u32)
}

impl Tables {
    /// The tables of `base`. `protection` may have thinned its edges, and `verdicts` excluded more.
    pub(super) fn new(
        base: &Graph,
        protection: Option<&Protection>,
        verdicts: Option<&Verdicts>,
        routing_ratio: Option<f64>,
    ) -> Self {
        let layout = base.layout();
        let turn_to_middle =
            |edge: HalfEdge| protection.and_then(|marks| marks.turn_to_middle(edge));
        let protected = |slot| layout.fan(slot).filter(|&edge| turn_to_middle(edge).is_none());
        // Most vertices lose no edge to the degree bound, and need not look at any other mark.
        let intact = |slot: Slot| {
            protection.is_none_or(|marks| {
                marks.are_full(layout.starts()[slot.index()]..layout.starts()[slot.index() + 1])
            })
        };
        let pruned_marks = |edge: HalfEdge| {
            let detour = verdicts.and_then(|verdicts| verdicts.detour(edge));
            let (turn, factor) = detour.unwrap_or((Turn::Counterclockwise, 1.0));
            let excluded = Marks::new(Reach::Detour { turn, factor }, false);
            select_unpredictable(detour.is_some(), excluded, Marks::new(Reach::Link, false))
        };

        let count =
            |slot| if intact(slot) { layout.fan(slot).len() } else { protected(slot).count() };
        let starts = run_starts(layout.par_slots().map(|slot| (HEAD + count(slot)) as u32));
        let word = |edge, marks: Marks| join(starts[layout.head(edge).index()], marks.0);
        let mut words = vec![0; starts[base.vertex_count()] as usize];
        for_each_run(&starts, &mut words, |slot, record| {
            let (slot, (head, entries)) = (Slot(slot), record.split_at_mut(HEAD));
            let (Point { x, y }, id) = (layout.point(slot), layout.id(slot).into());
            head.copy_from_slice(&[x.to_bits(), y.to_bits(), join(id, entries.len() as u32)]);

            if intact(slot) {
                for (entry, edge) in entries.iter_mut().zip(layout.fan(slot)) {
                    *entry = word(edge, pruned_marks(edge));
                }
                return;
            }
            for (entry, edge) in entries.iter_mut().zip(protected(slot)) {
                // Along a face, the turn about the apex and the turn seen from the chain are opposite.
                let reach = match turn_to_middle(layout.twin(edge)) {
                    Some(turn) => Reach::GuidedWalk { turn: turn.reversed() },
                    None => pruned_marks(edge).reach(),
                };
                let next = layout.rotate(slot, edge, Turn::Counterclockwise);
                *entry = word(edge, Marks::new(reach, turn_to_middle(next).is_some()));
            }
        });
        Self { starts, words, routing_ratio, tail: 0 }
    }

    /// How many nodes like these 32-bit addresses leave room for, once they have signposts.
    pub(super) fn most_signposted_nodes(&self) -> usize {
        (u32::MAX as usize - self.words.len()) / WORDS
    }

    pub(super) fn entry_count(&self, slot: Slot) -> usize {
        (self.starts[slot.index() + 1] - self.starts[slot.index()]) as usize - HEAD - self.tail
    }

    /// The slot that an entry leads to.
    #[inline]
    pub(super) fn neighbor_slot(&self, slot: Slot, index: usize) -> Slot {
        slot_of(&self.starts, slot, self.words[self.starts[slot.index()] as usize + HEAD + index])
    }

    pub(super) fn has_signposts(&self) -> bool {
        self.tail > 0
    }

    /// Puts each slot's signposts behind its entries. It works in place, to spare memory.
    pub(super) fn add_signposts(&mut self, signposts: impl Fn(usize) -> Signposts + Sync) {
        let (slots, old) = (0..self.starts.len() - 1, std::mem::take(&mut self.starts));
        self.starts =
            old.par_iter().enumerate().map(|(slot, start)| start + (WORDS * slot) as u32).collect();
        self.words.reserve_exact(WORDS * slots.len());
        self.words.par_extend(rayon::iter::repeat_n(0, WORDS * slots.len()));
        for slot in slots.rev() {
            self.words.copy_within(
                old[slot] as usize..old[slot + 1] as usize,
                self.starts[slot] as usize,
            );
        }
        for_each_run(&self.starts, &mut self.words, |slot, record| {
            let (table, tail) = record.split_at_mut(record.len() - WORDS);
            for entry in &mut table[HEAD..] {
                *entry += WORDS as u64 * u64::from(slot_of(&old, Slot(slot), *entry).0);
            }
            tail.copy_from_slice(&signposts(slot as usize).0);
        });
        self.tail = WORDS;
    }

    /// How many edges 32-bit addresses leave room for.
    pub(super) fn most_edges(nodes: usize) -> usize {
        (u32::MAX as usize - HEAD * nodes) / 2
    }

    pub(super) fn address(&self, slot: Slot) -> Address {
        Address(self.starts[slot.index()])
    }

    #[inline]
    pub(super) fn get(&self, Address(start): Address) -> NodeTable<'_> {
        let (id, point, count) = read_head(&self.words, start);
        let (entries, tail) = self.words[start as usize + HEAD..][..count as usize + self.tail]
            .split_at(count as usize);
        NodeTable {
            words: &self.words,
            id,
            point,
            entries,
            tail,
            routing_ratio: self.routing_ratio,
        }
    }

    pub(super) fn max_entries(&self) -> usize {
        self.starts
            .windows(2)
            .map(|pair| (pair[1] - pair[0]) as usize - HEAD - self.tail)
            .max()
            .unwrap_or(0)
    }
}

/// The slot that an `entry` of `slot` leads to. Records are about equally long and neighbours mostly
/// near, so the search starts from a guess and widens.
#[inline]
fn slot_of(starts: &[u32], slot: Slot, entry: u64) -> Slot {
    let ((start, _), slots) = (halves(entry), starts.len() - 1);
    let guess = f64::from(slot.0)
        + (f64::from(start) - f64::from(starts[slot.index()]))
            * (slots as f64 / f64::from(starts[slots]));
    let (guess, mut radius) = ((guess as usize).min(slots - 1), 2);
    loop {
        let (low, high) = (guess.saturating_sub(radius), slots.min(guess + radius));
        if starts[low] <= start && start < starts[high] {
            return Slot((low + starts[low..high].partition_point(|&other| other < start)) as u32);
        }
        radius *= 8;
    }
}

#[inline]
fn read_head(words: &[u64], start: u32) -> (VertexId, Point, u32) {
    let head = &words[start as usize..start as usize + HEAD];
    let (id, count) = halves(head[2]);
    (id.into(), Point::new(f64::from_bits(head[0]), f64::from_bits(head[1])), count)
}

/// One node's table. Routers get it as `impl Table`, which hides the other nodes.
#[derive(Clone, Copy)]
pub(super) struct NodeTable<'a> {
    words: &'a [u64],
    id: VertexId,
    point: Point,
    entries: &'a [u64],
    tail: &'a [u64],
    routing_ratio: Option<f64>,
}

impl NodeTable<'_> {
    /// The node at the other end of an entry, if it is a link.
    #[inline]
    pub(super) fn across(&self, link: usize) -> Option<Address> {
        let (start, marks) = halves(*self.entries.get(link)?);
        (Marks(marks).reach() == Reach::Link).then_some(Address(start))
    }
}

impl Table for NodeTable<'_> {
    #[inline]
    fn id(&self) -> VertexId {
        self.id
    }

    #[inline]
    fn point(&self) -> Point {
        self.point
    }

    #[inline]
    fn routing_ratio(&self) -> Option<f64> {
        self.routing_ratio
    }

    #[inline]
    fn signposts(&self) -> Option<Signposts> {
        self.tail.try_into().ok().map(Signposts)
    }

    #[inline]
    fn entry_count(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    fn entry(&self, index: usize) -> Entry {
        let (start, marks) = halves(self.entries[index]);
        let (id, point, _) = read_head(self.words, start);
        Entry { id, point, marks: Marks(marks) }
    }
}
