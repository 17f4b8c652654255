//! The binary file: the grid and each node, between a magic word and a checksum.

use super::{
    super::binary::{CRC, intact_content},
    LandmarkNode, LandmarkTables, VERSION, check_version,
};
use crate::input::ReadErrorKind;
use geom_core::Point;
use landmark_route::Grid;
use std::io::{self, Write};

pub(super) const MAGIC: &[u8] = b"LTBL";

pub(super) fn write(
    out: &mut impl Write,
    LandmarkTables { grid, numbered, nodes, .. }: &LandmarkTables,
) -> io::Result<()> {
    let mut digest = CRC.digest();
    let mut put = |parts: &[&[u8]]| {
        parts.iter().try_for_each(|part| {
            digest.update(part);
            out.write_all(part)
        })
    };
    let length =
        |length: usize| u32::try_from(length).map(u32::to_le_bytes).map_err(io::Error::other);
    let ([x, y], [width, height]) =
        (grid.center().map(i64::to_le_bytes), grid.cell().map(u32::to_le_bytes));
    let flags = u8::from(grid.is_on_globe()) | u8::from(*numbered) << 1;
    put(&[
        MAGIC,
        &[VERSION, flags],
        &grid.decimals().to_le_bytes(),
        &x,
        &y,
        &width,
        &height,
        &length(nodes.len())?,
    ])?;
    for LandmarkNode { ids, position, levels, bytes } in nodes {
        put(&[
            &position.x.to_le_bytes(),
            &position.y.to_le_bytes(),
            &levels.to_le_bytes(),
            &length(ids.len())?,
        ])?;
        for field in ids.iter().map(String::as_bytes).chain([&bytes[..]]) {
            put(&[&length(field.len())?, field])?;
        }
    }
    out.write_all(&digest.finalize().to_le_bytes())
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn count(&mut self) -> Option<u32> {
        self.take().map(u32::from_le_bytes)
    }

    fn field(&mut self) -> Option<Vec<u8>> {
        let length = self.count()? as usize;
        self.0.split_off(..length).map(<[u8]>::to_vec)
    }

    fn head(&mut self) -> Option<(Grid, bool, u32)> {
        let ([_, _, _, _, _, flags @ ..4], decimals) =
            (self.take()?, i16::from_le_bytes(self.take()?))
        else {
            return None;
        };
        let (center, cell) =
            ([self.take()?, self.take()?].map(i64::from_le_bytes), [self.count()?, self.count()?]);
        Some((Grid::new(decimals, center, cell, flags & 1 == 1)?, flags & 2 == 2, self.count()?))
    }

    fn node(&mut self) -> Option<Result<LandmarkNode, (ReadErrorKind, String)>> {
        let ([x, y], levels) =
            ([self.take()?, self.take()?].map(f64::from_le_bytes), self.count()?);
        let ids = (0..self.count()?)
            .map(|_| String::from_utf8(self.field()?).ok())
            .collect::<Option<_>>()?;
        Some(LandmarkNode::new(ids, Point::new(x, y), levels, self.field()?))
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<LandmarkTables, (ReadErrorKind, String)> {
    let damaged =
        |why: &str| (ReadErrorKind::Syntax, format!("the file is truncated or corrupt: {why}"));
    check_version((*bytes.get(MAGIC.len()).ok_or_else(|| damaged("it has no version"))?).into())?;
    let mut reader =
        Reader(intact_content(bytes).ok_or_else(|| damaged("the checksum does not match"))?);
    let (grid, numbered, count) = reader.head().ok_or_else(|| damaged("its grid is invalid"))?;
    let nodes = (0..count)
        .map(|_| reader.node().ok_or_else(|| damaged("a node is invalid"))?)
        .collect::<Result<Vec<_>, _>>()?;
    let tables = LandmarkTables { grid, total: nodes.len(), numbered, nodes };
    reader
        .0
        .is_empty()
        .then_some(tables)
        .ok_or_else(|| damaged("its length does not fit its count of nodes"))
}
