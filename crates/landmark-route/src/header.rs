//! What a packet carries if it is to recover from dead links. Otherwise its target's address is all.

use crate::{Address, DecodeError};

const VERSION: u8 = 1;

/// The header of a packet that can [recover](crate::Table::forward), and has a hop limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    pub(crate) target: Address,
    pub(crate) id: u32,
    pub(crate) hops_left: u32,
    pub(crate) mode: Mode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// It has met no dead link.
    Plain,
    /// It is being offered to a node, in a search.
    Offered,
    /// It is being handed back to a node that offered it.
    Returned,
}

impl Header {
    /// The size of the encoding.
    pub const SIZE: usize = 12;
    /// The largest hop limit.
    pub const MAX_HOPS: u32 = 0xff_ffff;

    /// A new packet. No other recent packet to the same target may have its `id`; a random number
    /// will do. A hop limit above [`MAX_HOPS`](Self::MAX_HOPS) is lowered to that.
    pub fn new(target: Address, id: u32, hop_limit: u32) -> Self {
        Self { target, id, hops_left: hop_limit.min(Self::MAX_HOPS), mode: Mode::Plain }
    }

    /// Where the packet is going.
    pub fn target(&self) -> Address {
        self.target
    }

    /// Whether it has met a dead link, and searches since.
    pub fn is_searching(&self) -> bool {
        self.mode != Mode::Plain
    }

    /// The bytes to send.
    pub fn encode(&self) -> [u8; Self::SIZE] {
        let flags = u32::from(VERSION) << 4 | self.mode as u32;
        let words = [self.target.into(), self.id, flags << 24 | self.hops_left];
        core::array::from_fn(|index| words[index / 4].to_le_bytes()[index % 4])
    }

    /// Reads what [`encode`](Self::encode) wrote. The radio's own checksum has to protect it.
    ///
    /// # Errors
    /// If the size, the version or the mode is wrong.
    pub fn decode(bytes: &[u8]) -> Result<Self, DecodeError> {
        let (&[target, id, [a, b, c, flags]], []) = bytes.as_chunks() else {
            return Err(DecodeError::Damaged);
        };
        if flags >> 4 != VERSION {
            return Err(DecodeError::Version(flags >> 4));
        }
        let modes = [Mode::Plain, Mode::Offered, Mode::Returned];
        Ok(Self {
            target: u32::from_le_bytes(target).into(),
            id: u32::from_le_bytes(id),
            hops_left: u32::from_le_bytes([a, b, c, 0]),
            mode: *modes.get(usize::from(flags & 15)).ok_or(DecodeError::Damaged)?,
        })
    }
}
