//! A k-d tree over some of a graph's vertices.

use crate::{
    Point,
    graph::layout::{Layout, Slot},
    spatial::{self, Bounds, Item},
};
use std::ops::Range;

/// The most vertices in a leaf.
const LEAF: usize = 12;

/// Vertices in an order in which every range reached by halving is a cell.
#[derive(Clone, Debug)]
pub struct KdTree {
    /// Here an item's id is its slot.
    items: Vec<Item>,
    /// By cell number.
    bounds: Vec<Bounds>,
}

/// A node of the tree. The root is number 1, and the halves of `i` are `2i` and `2i + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    number: u32,
    start: u32,
    end: u32,
}

impl Cell {
    #[inline]
    pub fn number(self) -> usize {
        self.number as usize
    }

    /// The ranks of its vertices in the tree's order.
    #[inline]
    pub fn ranks(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// `None` for a leaf.
    #[inline]
    pub fn halves(self) -> Option<[Self; 2]> {
        let Self { number, start, end } = self;
        let middle = start + (end - start) / 2;
        (self.ranks().len() > LEAF).then(|| {
            [
                Self { number: 2 * number, start, end: middle },
                Self { number: 2 * number + 1, start: middle, end },
            ]
        })
    }
}

impl KdTree {
    /// Takes O(n log n) time, in parallel.
    pub fn new(layout: Layout<'_>, slots: impl Iterator<Item = Slot>) -> Self {
        fn sort(items: &mut [Item]) {
            if items.len() > LEAF {
                spatial::split(items);
                let (low, high) = items.split_at_mut(items.len() / 2);
                if low.len() > 1024 {
                    rayon::join(|| sort(low), || sort(high))
                } else {
                    (sort(low), sort(high))
                };
            }
        }
        let mut items: Vec<_> =
            slots.map(|slot| Item { point: layout.point(slot), id: slot.0.into() }).collect();
        sort(&mut items);
        let mut tree = Self { items, bounds: Vec::new() };
        tree.bounds = tree.summarise(|ranks| Bounds::of(&tree.items[ranks]), Bounds::union);
        tree
    }

    /// A value for each cell, by its number: from `leaf` for leaves, else from the two halves.
    pub fn summarise<T: Copy + Default>(
        &self,
        leaf: impl Fn(Range<usize>) -> T,
        join: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        fn fill<T: Copy>(
            cell: Cell,
            values: &mut [T],
            leaf: &impl Fn(Range<usize>) -> T,
            join: &impl Fn(T, T) -> T,
        ) -> T {
            let value = match cell.halves() {
                Some([low, high]) => {
                    join(fill(low, values, leaf, join), fill(high, values, leaf, join))
                }
                None => leaf(cell.ranks()),
            };
            values[cell.number()] = value;
            value
        }
        let mut values =
            vec![T::default(); 2 * self.items.len().div_ceil(LEAF).next_power_of_two()];
        if !self.items.is_empty() {
            fill(self.root(), &mut values, &leaf, &join);
        }
        values
    }

    #[inline]
    pub fn root(&self) -> Cell {
        Cell { number: 1, start: 0, end: self.items.len() as u32 }
    }

    #[inline]
    pub fn bounds(&self, cell: Cell) -> Bounds {
        self.bounds[cell.number()]
    }

    #[inline]
    pub fn point(&self, rank: usize) -> Point {
        self.items[rank].point
    }

    #[inline]
    pub fn slot(&self, rank: usize) -> Slot {
        Slot(self.items[rank].id.into())
    }

    /// Calls `visit` with the rank of each vertex in the leaves that `enter` leads to.
    pub fn descend(
        &self,
        cell: Cell,
        enter: &impl Fn(Cell) -> bool,
        visit: &mut impl FnMut(usize),
    ) {
        if enter(cell) {
            match cell.halves() {
                Some(halves) => {
                    halves.into_iter().for_each(|half| self.descend(half, enter, visit))
                }
                None => cell.ranks().for_each(visit),
            }
        }
    }
}
