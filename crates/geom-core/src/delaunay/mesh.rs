//! The linked edges that a triangulation is made of while it still changes.
//!
//! A plane graph has fewer than three edges a point, so each range of points owns a fixed range
//! of records, and halves can be worked on in parallel.

use crate::{Point, spatial::Item};
use std::hint::select_unpredictable;

pub(super) const DARTS_PER_POINT: usize = 6;

/// A dart's origin, and the darts after and before it, counterclockwise about that origin.
/// A plain array, so that a zeroed allocation is not written twice.
pub(super) type Record = [u32; 3];
pub(super) const ORIGIN: usize = 0;
pub(super) const NEXT: usize = 1;
pub(super) const PREVIOUS: usize = 2;

/// A vertex's degree, and the first dart out of it, counterclockwise from the positive x axis.
pub(super) type Fan = [u32; 2];
/// Set in the degree if the dart may be any of the vertex's.
pub(super) const UNSORTED: u32 = 1 << 31;

/// One direction of an edge. The two directions differ in the lowest bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Dart(pub(super) u32);

impl Dart {
    #[inline]
    pub(super) fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The points of the slots from `first` on.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    pub(super) items: &'a [Item],
    pub(super) first: u32,
}

impl Span<'_> {
    #[inline]
    pub(super) fn point(self, slot: u32) -> Point {
        self.items[(slot - self.first) as usize].point
    }
}

/// The storage of the points from `first_slot` on.
pub(super) struct Share<'a> {
    pub(super) first_slot: u32,
    pub(super) records: &'a mut [Record],
    pub(super) fans: &'a mut [Fan],
}

impl Share<'_> {
    /// That of the first `count` points, and that of the rest.
    pub(super) fn split(&mut self, count: usize) -> (Share<'_>, Share<'_>) {
        let (records, fans) =
            (self.records.split_at_mut(DARTS_PER_POINT * count), self.fans.split_at_mut(count));
        (
            Share { first_slot: self.first_slot, records: records.0, fans: fans.0 },
            Share { first_slot: self.first_slot + count as u32, records: records.1, fans: fans.1 },
        )
    }
}

/// The edges among a range of points.
pub(super) struct Mesh<'a> {
    records: &'a mut [Record],
    fans: &'a mut [Fan],
    first_slot: u32,
    first_dart: u32,
    spare: Vec<Dart>,
}

impl<'a> Mesh<'a> {
    pub(super) fn new(Share { first_slot, records, fans }: Share<'a>, spare: Vec<Dart>) -> Self {
        Self { records, fans, first_slot, first_dart: first_slot * DARTS_PER_POINT as u32, spare }
    }

    pub(super) fn into_spare(self) -> Vec<Dart> {
        self.spare
    }

    /// One direction of the mesh's `index`th edge.
    #[inline]
    pub(super) fn edge(&self, index: usize) -> Dart {
        Dart(self.first_dart + 2 * index as u32)
    }

    /// Starts afresh, with empty fans and the edges from `index` on unused.
    pub(super) fn release_from(&mut self, index: usize) {
        self.spare = (index..self.records.len() / 2).rev().map(|index| self.edge(index)).collect();
        self.fans.fill([0; 2]);
    }

    #[inline]
    fn get(&self, dart: Dart, field: usize) -> u32 {
        self.records[(dart.0 - self.first_dart) as usize][field]
    }

    #[inline]
    fn set(&mut self, dart: Dart, field: usize, value: u32) {
        self.records[(dart.0 - self.first_dart) as usize][field] = value;
    }

    #[inline]
    pub(super) fn origin(&self, dart: Dart) -> u32 {
        self.get(dart, ORIGIN)
    }

    #[inline]
    pub(super) fn destination(&self, dart: Dart) -> u32 {
        self.origin(dart.reversed())
    }

    /// The next dart counterclockwise about the origin.
    #[inline]
    pub(super) fn next(&self, dart: Dart) -> Dart {
        Dart(self.get(dart, NEXT))
    }

    /// The next dart clockwise about the origin.
    #[inline]
    pub(super) fn previous(&self, dart: Dart) -> Dart {
        Dart(self.get(dart, PREVIOUS))
    }

    /// The dart that follows along the face on the left.
    #[inline]
    pub(super) fn along_left_face(&self, dart: Dart) -> Dart {
        self.previous(dart.reversed())
    }

    #[inline]
    fn fan(&mut self, slot: u32) -> &mut Fan {
        &mut self.fans[(slot - self.first_slot) as usize]
    }

    /// Makes `after` the next dart counterclockwise from `dart`, both out of `origin`.
    #[inline]
    fn link(&mut self, origin: u32, dart: Dart, after: Dart) {
        self.set(dart, ORIGIN, origin);
        self.set(dart, NEXT, after.0);
        self.set(after, PREVIOUS, dart.0);
    }

    /// Makes `dart` the only one out of `origin`.
    pub(super) fn start_fan(&mut self, origin: u32, dart: Dart) {
        self.link(origin, dart, dart);
        *self.fan(origin) = [1 | UNSORTED, dart.0];
    }

    /// Adds the corner from `dart` to `after` to a fan that is being copied in from nothing.
    #[inline]
    pub(super) fn add_corner(
        &mut self,
        origin: u32,
        dart: Dart,
        after: Dart,
        after_is_first: bool,
    ) {
        self.link(origin, dart, after);
        let [degree, first] = self.fan(origin);
        (*degree, *first) = (*degree + 1, select_unpredictable(after_is_first, after.0, *first));
    }

    /// Changes a vertex's degree, and forgets which dart is its first.
    #[inline]
    pub(super) fn unsort(&mut self, origin: u32, change: i32, any: Dart) {
        let fan = self.fan(origin);
        *fan = [fan[0].wrapping_add_signed(change) | UNSORTED, any.0];
    }

    /// Puts `dart` into the face on the left of `before`, at their common origin.
    #[inline]
    pub(super) fn insert_after(&mut self, before: Dart, dart: Dart) {
        let (origin, after) = (self.origin(before), self.next(before));
        self.link(origin, before, dart);
        self.link(origin, dart, after);
        self.unsort(origin, 1, dart);
    }

    #[inline]
    pub(super) fn allocate(&mut self) -> Dart {
        self.spare.pop().expect("a plane graph has fewer than three edges a point")
    }

    /// Adds an edge between the origins of two darts, in the face on the left of each.
    #[inline]
    pub(super) fn connect(&mut self, from: Dart, to: Dart) -> Dart {
        let dart = self.allocate();
        self.insert_after(from, dart);
        self.insert_after(to, dart.reversed());
        dart
    }

    #[inline]
    pub(super) fn remove(&mut self, edge: Dart) {
        for dart in [edge, edge.reversed()] {
            let (origin, after) = (self.origin(dart), self.next(dart));
            self.link(origin, self.previous(dart), after);
            self.unsort(origin, -1, after);
        }
        self.spare.push(edge);
    }
}
