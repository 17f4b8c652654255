//! Addresses, and the grid that they are cells of.

/// A node's name in tables and packets: a cell of a [`Grid`], with x in the high 16 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(u32);

impl Address {
    /// The cell in a column and a row.
    #[inline]
    pub const fn new(x: u16, y: u16) -> Self {
        Self((x as u32) << 16 | y as u32)
    }

    /// Its column and row.
    #[inline]
    pub const fn cell(self) -> [u16; 2] {
        [(self.0 >> 16) as u16, self.0 as u16]
    }

    /// What "nearer to the target" compares: the squared distance, and then the address itself.
    #[inline]
    pub const fn nearness(self, target: Self) -> (u64, Self) {
        let ([x, y], [u, v]) = (self.cell(), target.cell());
        let (dx, dy) = (x.abs_diff(u) as u32, y.abs_diff(v) as u32);
        ((dx * dx) as u64 + (dy * dy) as u64, self)
    }
}

impl From<u32> for Address {
    #[inline]
    fn from(number: u32) -> Self {
        Self(number)
    }
}

impl From<Address> for u32 {
    #[inline]
    fn from(address: Address) -> Self {
        address.0
    }
}

/// Turns positions into addresses. It takes whole numbers: each coordinate times 10 to the power
/// of [`decimals`](Self::decimals), rounded. For longitude and latitude that power is 7, as GPS
/// receivers give them.
///
/// A node has the address of its position, unless another node took that cell first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    decimals: i16,
    center: [i64; 2],
    cell: [u32; 2],
    on_globe: bool,
}

impl Grid {
    /// No whole coordinate is larger, so that differences cannot overflow.
    pub(crate) const REACH: i64 = 1 << 61;
    pub(crate) const HALF_TURN: i64 = 1_800_000_000;

    /// A grid from its parts, unless a cell has no size or the centre is beyond ±2⁶¹.
    pub fn new(decimals: i16, center: [i64; 2], cell: [u32; 2], on_globe: bool) -> Option<Self> {
        let is_near = center.iter().all(|part| (-Self::REACH..=Self::REACH).contains(part));
        (is_near && !cell.contains(&0)).then_some(Self { decimals, center, cell, on_globe })
    }

    /// How many decimal places of a coordinate count.
    pub fn decimals(&self) -> i16 {
        self.decimals
    }

    /// The lower left corner of the cell in column and row 32,768.
    pub fn center(&self) -> [i64; 2] {
        self.center
    }

    /// A cell's width and height. On the globe it is wider by the secant of the centre's latitude,
    /// which makes the grid an equirectangular projection.
    pub fn cell(&self) -> [u32; 2] {
        self.cell
    }

    /// Whether x is a longitude, and so wraps round.
    pub fn is_on_globe(&self) -> bool {
        self.on_globe
    }

    /// The cell of a position, or the nearest one if that is outside the grid.
    pub fn address(&self, position: [i64; 2]) -> Address {
        let [x, y] = [0, 1].map(|axis| {
            let mut offset = position[axis].clamp(-Self::REACH, Self::REACH) - self.center[axis];
            if self.on_globe && axis == 0 && offset.abs() > Self::HALF_TURN {
                offset -= 2 * Self::HALF_TURN * offset.signum();
            }
            (offset.div_euclid(self.cell[axis].into()) + 0x8000).clamp(0, 0xffff) as u16
        });
        Address::new(x, y)
    }
}
