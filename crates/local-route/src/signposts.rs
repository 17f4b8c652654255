//! Which entry to take in each direction, as a node stores it.

use crate::{Point, Table};
use geom_core::predicates::compare_directions;

pub(crate) const DIRECTIONS: usize = 64;
pub(crate) const HORIZONS: usize = 3;
/// A signpost has three bits, and so chooses among eight entries.
pub(crate) const BITS: usize = 3;
pub(crate) const CHOICES: usize = 1 << BITS;
const WORDS: usize = HORIZONS * BITS + 1;
/// A reach is the top bits of a positive `f64`, without the sign: 11 of exponent and 10 more.
const REACH_BITS: usize = 21;
pub(crate) const REACH_SHIFT: usize = 63 - REACH_BITS;

/// The sines of the odd multiples of 360°/128 in the first quadrant.
const SINES: [f64; DIRECTIONS / 4] = [
    0.0490676743274,
    0.1467304744554,
    0.2429801799033,
    0.3368898533922,
    0.4275550934303,
    0.5141027441932,
    0.5956993044924,
    0.6715589548470,
    0.7409511253550,
    0.8032075314806,
    0.8577286100003,
    0.9039892931234,
    0.9415440651830,
    0.9700312531945,
    0.9891765099648,
    0.9987954562052,
];

/// For each of 64 directions and three horizons, the entry that leads that way most cheaply, in
/// 80 bytes. [`Signpost`](crate::Signpost) follows them. `docs/encoding.md` has the layout.
///
/// Any bytes are safe to follow: wrong signposts lengthen routes, but never past the bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signposts(
    /// The reaches, and then for each horizon three words, one for each bit of its 64 signposts.
    [u64; WORDS],
);

/// The unit vector in the middle of the `index`th 64th of a turn.
pub(crate) fn direction(index: usize) -> Point {
    let (sin, cos) = (SINES[index % SINES.len()], SINES[SINES.len() - 1 - index % SINES.len()]);
    [(cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos)][index / SINES.len()].into()
}

/// The 64th of a turn that holds a vector, to within 0.3°, by arithmetic that is the same everywhere.
#[inline]
fn sector(dx: f64, dy: f64) -> usize {
    let steep = dy.abs() > dx.abs();
    let slope = if steep { dx.abs() / dy.abs() } else { dy.abs() / dx.abs() };
    let in_octant = usize::from((8.0 * slope * (1.0 + 0.3477 * (1.0 - slope))) as u8).min(7);
    // Each reflection reverses the order of the sectors so far.
    in_octant
        ^ (usize::from(steep) * 15)
        ^ (usize::from(dx < 0.0) * 31)
        ^ (usize::from(dy < 0.0) * 63)
}

/// The entry that a signpost of 0 stands for: the first, or in a table of more than eight the
/// fourth clockwise from the direction.
#[inline(always)]
pub(crate) fn first_choice(table: &impl Table, index: usize) -> usize {
    if table.entry_count() <= CHOICES { 0 } else { fourth_clockwise(table, index) }
}

#[cold]
fn fourth_clockwise(table: &impl Table, index: usize) -> usize {
    let (here, count) = (table.point(), table.entry_count());
    let is_before = |entry: Point| {
        let offset = Point::new(entry.x - here.x, entry.y - here.y);
        compare_directions(Point::default(), offset, direction(index)).is_lt()
    };
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) =
            if is_before(table.entry(middle).point) { (middle + 1, high) } else { (low, middle) };
    }
    (low + count - CHOICES / 2) % count
}

/// [`Signposts::entry_towards`], however they are stored. `choice` takes a horizon and a sector.
#[inline(always)]
pub(crate) fn follow(
    table: &impl Table,
    target: Point,
    reaches: [f64; HORIZONS],
    choice: impl Fn(usize, usize) -> usize,
) -> Option<usize> {
    let (here, count) = (table.point(), table.entry_count());
    let distance = here.distance(target);
    let horizon = reaches.iter().rposition(|&reach| 0.0 < reach && reach < distance)?;
    let sector = sector(target.x - here.x, target.y - here.y);
    let index = first_choice(table, sector) + choice(horizon, sector);
    if count > CHOICES { Some(index % count) } else { (index < count).then_some(index) }
}

impl Signposts {
    /// The length of the encoding.
    pub const LEN: usize = 8 * WORDS;

    /// Signposts from their encoding.
    pub fn from_bytes(bytes: &[u8; Self::LEN]) -> Self {
        Self(core::array::from_fn(|index| u64::from_le_bytes(bytes.as_chunks().0[index])))
    }

    /// The encoding.
    pub fn to_bytes(&self) -> [u8; Self::LEN] {
        core::array::from_fn(|index| self.0[index / 8].to_le_bytes()[index % 8])
    }

    /// How far each horizon looks, from the shortest to the longest. 0 marks one that is not used.
    #[inline]
    pub fn reaches(&self) -> [f64; HORIZONS] {
        let field = |horizon| self.0[0] >> (REACH_BITS * horizon) & ((1 << REACH_BITS) - 1);
        core::array::from_fn(|horizon| f64::from_bits(field(horizon) << REACH_SHIFT))
    }

    /// From the reaches, and for each horizon one word for each bit of its signposts.
    #[cfg(feature = "std")]
    pub(crate) fn new(reaches: [f64; HORIZONS], planes: [[u64; BITS]; HORIZONS]) -> Self {
        let field =
            |horizon: usize| (reaches[horizon].to_bits() >> REACH_SHIFT) << (REACH_BITS * horizon);
        let mut words = [(0..HORIZONS).map(field).sum(); WORDS];
        words[1..].copy_from_slice(planes.as_flattened());
        Self(words)
    }

    #[inline]
    fn choice(&self, horizon: usize, sector: usize) -> usize {
        (0..BITS).map(|bit| (self.0[1 + BITS * horizon + bit] >> sector & 1) << bit).sum::<u64>()
            as usize
    }

    /// The index of the entry that the node of `table` has signposted for `target`: by the longest
    /// horizon that falls short of it. There is none for a target nearer than every reach.
    #[inline(always)]
    pub fn entry_towards(&self, table: &impl Table, target: Point) -> Option<usize> {
        follow(table, target, self.reaches(), |horizon, sector| self.choice(horizon, sector))
    }

    /// Whether an encoder could have written these for a table of `count` entries.
    pub(crate) fn fit(&self, count: usize) -> bool {
        let mut choices = (0..HORIZONS)
            .flat_map(|horizon| (0..DIRECTIONS).map(move |sector| self.choice(horizon, sector)));
        self.0[0] >> 63 == 0
            && self.reaches().iter().all(|reach| reach.is_finite())
            && choices.all(|choice| choice < count.max(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_direction_is_the_middle_of_its_sector() {
        for index in 0..DIRECTIONS {
            let angle =
                |share: f64| (index as f64 + share) * core::f64::consts::TAU / DIRECTIONS as f64;
            assert!(
                direction(index).distance(Point::new(angle(0.5).cos(), angle(0.5).sin())) < 1e-12
            );
            assert_eq!(
                [0.06, 0.5, 0.94].map(|share| sector(angle(share).cos(), angle(share).sin())),
                [index; 3]
            );
        }
    }
}
