//! Tables and headers as bytes. `docs/encoding.md` gives the layouts.
//!
//! Each is a frame: a tag byte, a version byte, a body of little-endian numbers, and a CRC-32.

mod header;
mod table;

pub use table::EncodedTable;

use geom_core::Point;

static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

/// Why bytes are not a table or a header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// Bytes are missing, or left over.
    #[error("expected {expected} bytes, found {found}")]
    Length {
        /// How many there should be, as far as the bytes present tell.
        expected: u64,
        /// How many there are.
        found: u64,
    },
    /// The first byte marks something else.
    #[error("expected the tag {expected:#04x}, found {found:#04x}")]
    Tag {
        /// The tag of what was asked for.
        expected: u8,
        /// The first byte.
        found: u8,
    },
    /// The version is not one that this release reads.
    #[error("format version {found} is unknown to this release")]
    Version {
        /// The version byte.
        found: u8,
    },
    /// The bytes changed after they were written.
    #[error("the checksum does not match")]
    Checksum,
    /// A field has a value that no encoder writes.
    #[error("invalid {field} at byte {offset}")]
    Invalid {
        /// What the field holds.
        field: &'static str,
        /// Where it starts.
        offset: usize,
    },
}

/// Checks a frame whose whole length should be `length`, and returns a reader of its body.
fn open(bytes: &[u8], tag: u8, newest: u8, length: u64) -> Result<Reader<'_>, DecodeError> {
    match *bytes {
        [found, ..] if found != tag => return Err(DecodeError::Tag { expected: tag, found }),
        [_, found, ..] if !(1..=newest).contains(&found) => {
            return Err(DecodeError::Version { found });
        }
        _ => {}
    }
    let found = bytes.len() as u64;
    let (content, checksum) = bytes
        .split_last_chunk()
        .filter(|_| found == length)
        .ok_or(DecodeError::Length { expected: length, found })?;
    if CRC.checksum(content) != u32::from_le_bytes(*checksum) {
        return Err(DecodeError::Checksum);
    }
    Ok(Reader { bytes, offset: 2 })
}

/// Fills `bytes`, which must be exactly as long as the frame.
fn seal(bytes: &mut [u8], tag: u8, version: u8, body: impl FnOnce(&mut Writer<'_>)) {
    let mut writer = Writer { bytes, offset: 0 };
    writer.put([tag, version]);
    body(&mut writer);
    writer.put(CRC.checksum(&writer.bytes[..writer.offset]).to_le_bytes());
}

/// Reads bytes whose length has been checked.
struct Reader<'a> {
    bytes: &'a [u8],
    offset: usize,
}

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> [u8; N] {
        self.offset += N;
        core::array::from_fn(|index| self.bytes[self.offset - N + index])
    }

    fn u32(&mut self) -> u32 {
        u32::from_le_bytes(self.take())
    }

    fn f64(&mut self) -> f64 {
        f64::from_le_bytes(self.take())
    }

    fn point(&mut self) -> Point {
        Point::new(self.f64(), self.f64())
    }

    /// Reads a field, and refuses it unless it is `valid`.
    fn checked<T>(
        &mut self,
        field: &'static str,
        read: impl FnOnce(&mut Self) -> T,
        valid: impl FnOnce(&T) -> bool,
    ) -> Result<T, DecodeError> {
        let offset = self.offset;
        Some(read(self)).filter(valid).ok_or(DecodeError::Invalid { field, offset })
    }

    fn valid_point(&mut self) -> Result<Point, DecodeError> {
        self.checked("point", Self::point, |point| point.is_valid())
    }
}

struct Writer<'a> {
    bytes: &'a mut [u8],
    offset: usize,
}

impl Writer<'_> {
    fn put<const N: usize>(&mut self, field: [u8; N]) {
        self.bytes[self.offset..][..N].copy_from_slice(&field);
        self.offset += N;
    }

    fn u32(&mut self, value: impl Into<u32>) {
        self.put(value.into().to_le_bytes());
    }

    fn f64(&mut self, value: f64) {
        self.put(value.to_le_bytes());
    }

    fn point(&mut self, point: Point) {
        self.f64(point.x);
        self.f64(point.y);
    }
}
