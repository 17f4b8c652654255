//! The binary file: each node's id and encoded table, between a magic word and a checksum.

use super::{Refusal, StoredNode, check_version};
use crate::{
    input::{ReadError, ReadErrorKind, Source},
    output::Scene,
};
use local_route::{EncodedTable, Table};
use std::io::{self, Write};

pub(super) const MAGIC: &[u8] = b"RTBL";
pub(super) static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

pub(super) fn write(
    mut out: impl Write,
    scene: &Scene<'_>,
    version: u8,
    count: usize,
    tables: impl Iterator<Item: Table>,
) -> io::Result<()> {
    let mut digest = CRC.digest();
    let mut put = |bytes: &[u8]| {
        digest.update(bytes);
        out.write_all(bytes)
    };
    let length =
        |length: usize| u32::try_from(length).map(u32::to_le_bytes).map_err(io::Error::other);
    put(MAGIC)?;
    put(&[version])?;
    put(&length(count)?)?;
    for table in tables {
        for field in [scene.id(table.id()).as_bytes(), &EncodedTable::encode(&table)] {
            put(&length(field.len())?)?;
            put(field)?;
        }
    }
    out.write_all(&digest.finalize().to_le_bytes())
}

/// All before the checksum, if that matches.
pub(super) fn intact_content(bytes: &[u8]) -> Option<&[u8]> {
    let (content, checksum) = bytes.split_last_chunk()?;
    (CRC.checksum(content) == u32::from_le_bytes(*checksum)).then_some(content)
}

pub(super) fn read(source: &Source) -> Result<Vec<StoredNode>, ReadError> {
    parse(source.bytes()).map_err(|(kind, message)| {
        point_files::internal::read_error(source.name(), None, kind, message)
    })
}

fn parse(bytes: &[u8]) -> Result<Vec<StoredNode>, Refusal> {
    let damaged =
        |why: &str| (ReadErrorKind::Syntax, format!("the file is truncated or corrupt: {why}"));
    let mut rest = &bytes[MAGIC.len()..];
    let version = *rest.split_off_first().ok_or_else(|| damaged("it has no version"))?;
    check_version(version.into())?;
    if intact_content(bytes).is_none() {
        return Err(damaged("the checksum does not match"));
    }

    let mut take = |count: usize| rest.split_off(..count).ok_or_else(|| damaged("it ends early"));
    let number =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
    let mut nodes = Vec::new();
    for _ in 0..number(take(4)?) {
        let mut field = || take(4).map(number).and_then(&mut take).map(<[u8]>::to_vec);
        let id = String::from_utf8(field()?).map_err(|_| damaged("an id is not UTF-8"))?;
        nodes.push(StoredNode::new(id, field()?, version)?);
    }
    if rest.len() == size_of::<u32>() {
        Ok(nodes)
    } else {
        Err(damaged("its length does not fit its count of nodes"))
    }
}
