//! One node's table, read in place. `docs/encoding.md` specifies its bytes.

use crate::Address;

const MAGIC: u8 = b'L';
const VERSION: u8 = 1;
/// The magic byte, the version, the node's address and the number of entries.
const HEAD: usize = 10;
const CHECKSUM: usize = 4;

static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

/// All that one node knows: addresses, grouped by the link that leads towards them. The first of a
/// group is the link's far end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table<'a> {
    bytes: &'a [u8],
    address: Address,
    entries: &'a [[u8; 4]],
    /// A bit for each entry, set where a group starts.
    starts: &'a [u8],
}

/// A node that a table knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Its address.
    pub address: Address,
    /// The place among the [links](Table::links) of the one that leads towards it.
    pub link: usize,
    /// That link's far end.
    pub next: Address,
}

/// What a node does with a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Keep it: this node is the target.
    Arrived,
    /// Send it on.
    #[non_exhaustive]
    Forward {
        /// The neighbour to send it to.
        next: Address,
        /// That neighbour's place among the [links](Table::links).
        link: usize,
        /// The known node that it heads for; in a search, the neighbour.
        towards: Address,
    },
}

/// Why bytes are no table, or no header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// They are cut short, too long, or were changed.
    #[error("the bytes are truncated or corrupt")]
    Damaged,
    /// They are of this version, which this release does not read.
    #[error("format version {0} is unknown; this release reads version 1")]
    Version(u8),
}

/// Why a node cannot send a packet on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ForwardError {
    /// No node that can be reached has the address.
    #[error("no node that can be reached has this address")]
    NoRoute,
    /// The packet has used up its hops.
    #[error("over the hop limit")]
    HopLimit,
    /// The packet was handed back to a node that has no memory of it, or has no memory at all.
    #[error("the node does not remember the packet")]
    Forgotten,
    /// A packet that is searching came from a node that is no neighbour.
    #[error("the sender is no neighbour")]
    Stranger,
}

/// The size of a table with so many entries.
pub(crate) const fn size(entries: usize) -> usize {
    HEAD + 4 * entries + entries.div_ceil(8) + CHECKSUM
}

impl<'a> Table<'a> {
    /// Checks the bytes of a table, and reads them in place.
    ///
    /// # Errors
    /// If they are not exactly one table of a known version.
    pub fn decode(bytes: &'a [u8]) -> Result<Self, DecodeError> {
        match *bytes {
            [MAGIC, VERSION, ..] => {}
            [MAGIC, version, ..] => return Err(DecodeError::Version(version)),
            _ => return Err(DecodeError::Damaged),
        }
        let is_intact = |(content, checksum): (&[u8], &[u8; CHECKSUM])| {
            CRC.checksum(content) == u32::from_le_bytes(*checksum)
        };
        Self::trusting(bytes)
            .filter(|table| table.starts.first().is_none_or(|bits| bits & 1 == 1))
            .filter(|_| bytes.split_last_chunk().is_some_and(is_intact))
            .ok_or(DecodeError::Damaged)
    }

    /// Checks only the size.
    #[inline]
    pub(crate) fn trusting(bytes: &'a [u8]) -> Option<Self> {
        let (&[_, _, a, b, c, d, ref count @ ..], rest) = bytes.split_first_chunk::<HEAD>()?;
        let count = usize::try_from(u32::from_le_bytes(*count)).ok()?;
        let (entries, starts) = rest.split_at_checked(count.checked_mul(4)?)?;
        (bytes.len() == size(count)).then(|| Self {
            bytes,
            address: u32::from_le_bytes([a, b, c, d]).into(),
            entries: entries.as_chunks().0,
            starts: &starts[..starts.len() - CHECKSUM],
        })
    }

    /// Its encoding.
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The node's own address.
    pub fn address(&self) -> Address {
        self.address
    }

    /// The entries, neighbours included. A neighbour that is cheaper to reach over another link
    /// is there twice, and the entry on that other link counts.
    #[inline]
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry> + Clone + use<'a> {
        let (starts, mut link, mut next) = (self.starts, usize::MAX, Address::default());
        self.entries.iter().enumerate().map(move |(index, bytes)| {
            let address = u32::from_le_bytes(*bytes).into();
            if starts[index / 8] >> (index % 8) & 1 == 1 {
                (link, next) = (link.wrapping_add(1), address);
            }
            Entry { address, link, next }
        })
    }

    /// The neighbours.
    pub fn links(&self) -> impl Iterator<Item = Address> + Clone + use<'a> {
        let mut last = usize::MAX;
        let firsts = self
            .entries()
            .filter(move |entry| core::mem::replace(&mut last, entry.link) != entry.link);
        firsts.map(|entry| entry.next)
    }

    /// Sends a packet towards the known node that is nearest to its target.
    ///
    /// # Errors
    /// If this node is nearer than all that it knows. Then no node in its part has that address.
    #[inline]
    pub fn step(&self, target: Address) -> Result<Step, ForwardError> {
        if target == self.address {
            return Ok(Step::Arrived);
        }
        let (mut least, mut best) = (self.address.nearness(target), None);
        for entry in self.entries() {
            let nearness = entry.address.nearness(target);
            if nearness.0 <= least.0
                && (nearness < least
                    || nearness == least && best.is_some_and(|best: Entry| best.is_neighbor()))
            {
                (least, best) = (nearness, Some(entry));
            }
        }
        let Entry { address, link, next } = best.ok_or(ForwardError::NoRoute)?;
        Ok(Step::Forward { next, link, towards: address })
    }
}

impl Entry {
    /// Whether it is its link's own far end.
    #[inline]
    pub fn is_neighbor(&self) -> bool {
        self.address == self.next
    }
}

/// Fills `out`, which is zeroed and of the right [`size`]. Each entry says whether it starts a group.
#[cfg(feature = "std")]
pub(crate) fn encode(address: Address, entries: &[(Address, bool)], out: &mut [u8]) {
    let (content, checksum) = out.split_at_mut(size(entries.len()) - CHECKSUM);
    let (words, starts) = content[2..].split_at_mut(HEAD - 2 + 4 * entries.len());
    let numbers = [address.into(), entries.len() as u32]
        .into_iter()
        .chain(entries.iter().map(|&(address, _)| address.into()));
    words.as_chunks_mut().0.iter_mut().zip(numbers).for_each(|(word, n)| *word = n.to_le_bytes());
    for (index, &(_, is_start)) in entries.iter().enumerate() {
        starts[index / 8] |= u8::from(is_start) << (index % 8);
    }
    content[..2].copy_from_slice(&[MAGIC, VERSION]);
    checksum.copy_from_slice(&CRC.checksum(content).to_le_bytes());
}
