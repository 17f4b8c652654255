//! JSON Lines: one node a line, each of which stands alone.

use super::{LandmarkNode, LandmarkTables, NOT_OURS, Refusal, VERSION, check_version};
use crate::input::ReadErrorKind;
use landmark_route::Grid;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

#[derive(Deserialize)]
struct Kind {
    format: Option<String>,
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct Line {
    format: String,
    version: u8,
    /// How many nodes the mesh has, so that a missing line is noticed.
    nodes: usize,
    id: String,
    /// The ids of the other points at its site.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    also: Vec<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    numbered: bool,
    position: [f64; 2],
    address: u32,
    levels: Vec<u8>,
    grid: GridKeys,
    table: String,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct GridKeys {
    decimals: i16,
    center: [i64; 2],
    cell: [u32; 2],
    on_globe: bool,
}

pub(super) fn write(
    out: &mut impl Write,
    &LandmarkTables { grid, total, numbered, ref nodes }: &LandmarkTables,
) -> io::Result<()> {
    let grid = GridKeys {
        decimals: grid.decimals(),
        center: grid.center(),
        cell: grid.cell(),
        on_globe: grid.is_on_globe(),
    };
    for node in nodes {
        let line = Line {
            format: "landmark".to_owned(),
            version: VERSION,
            nodes: total,
            id: node.id().to_owned(),
            also: node.ids[1..].to_vec(),
            numbered,
            position: [node.position.x, node.position.y],
            address: node.address().into(),
            levels: (0..32).filter(|level| node.levels >> level & 1 == 1).collect(),
            grid,
            table: hex::encode(&node.bytes),
        };
        serde_json::to_writer(&mut *out, &line)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

fn read_line(text: &str) -> Result<LandmarkTables, (ReadErrorKind, String)> {
    let invalid =
        |why: &str| (ReadErrorKind::Syntax, format!("not a line of landmark tables: {why}"));
    let refuse = |error: serde_json::Error| {
        invalid(
            &error
                .to_string()
                .split(" at line ")
                .next()
                .unwrap_or_default()
                .chars()
                .take(100)
                .collect::<String>(),
        )
    };
    let Kind { format, version } = serde_json::from_str(text).map_err(refuse)?;
    format
        .filter(|format| format == "landmark")
        .ok_or((ReadErrorKind::Syntax, NOT_OURS.to_owned()))?;
    check_version(version)?;
    let Line { nodes: total, id, also, numbered, position, address, levels, grid, table, .. } =
        serde_json::from_str(text).map_err(refuse)?;
    let levels = levels
        .iter()
        .try_fold(0, |bits, &level| Some(bits | 1_u32.checked_shl(level.into())?))
        .ok_or_else(|| invalid("a level is past 31"))?;
    let bytes = hex::decode(table).map_err(|_| invalid("the table is not in hexadecimal"))?;
    let node =
        LandmarkNode::new([id].into_iter().chain(also).collect(), position.into(), levels, bytes)?;
    let grid = Grid::new(grid.decimals, grid.center, grid.cell, grid.on_globe)
        .ok_or_else(|| invalid("the grid is invalid"))?;
    (node.address() == address.into())
        .then(|| LandmarkTables { grid, total, numbered, nodes: vec![node] })
        .ok_or_else(|| invalid("the address is not that of its table"))
}

pub(super) fn read(text: &str) -> Result<LandmarkTables, Refusal> {
    let mut all = None::<LandmarkTables>;
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let mut one = read_line(line).map_err(|(kind, why)| (Some(number), kind, why))?;
        match &mut all {
            None => all = Some(one),
            Some(all)
                if (all.grid, all.total, all.numbered) == (one.grid, one.total, one.numbered) =>
            {
                all.nodes.append(&mut one.nodes)
            }
            Some(_) => {
                return Err((
                    Some(number),
                    ReadErrorKind::Syntax,
                    "this line is of another plan than the first".to_owned(),
                ));
            }
        }
    }
    all.ok_or((None, ReadErrorKind::Syntax, "there are no tables".to_owned()))
}
