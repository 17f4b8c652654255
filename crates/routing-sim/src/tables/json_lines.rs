//! JSON Lines: one node a line.

use super::{Refusal, StoredNode, VERSION, check_version};
use crate::{
    input::{Dataset, ReadError, ReadErrorKind, Source},
    output::Scene,
};
use local_route::{EncodedTable, Entry, Point, Reach, Signposts, Table, Turn, VertexId};
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

#[derive(Deserialize)]
struct Versioned {
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct Line {
    version: u8,
    /// How many lines the file has, so that a missing one is noticed.
    nodes: usize,
    #[serde(flatten)]
    place: Place,
    #[serde(skip_serializing_if = "Option::is_none")]
    lon_lat: Option<[f64; 2]>,
    routing_ratio: Option<f64>,
    entries: Vec<Neighbor>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    signposts: Option<Hex>,
}

/// Signposts as their bytes in hexadecimal.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
struct Hex(Signposts);

impl From<Hex> for String {
    fn from(Hex(signposts): Hex) -> Self {
        hex::encode(signposts.to_bytes())
    }
}

impl TryFrom<String> for Hex {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let mut bytes = [0; Signposts::LEN];
        hex::decode_to_slice(text, &mut bytes)
            .map_err(|_| "the signposts are not 160 hexadecimal digits")?;
        Ok(Self(Signposts::from_bytes(&bytes)))
    }
}

#[derive(Serialize, Deserialize)]
struct Place {
    node: u32,
    id: String,
    x: f64,
    y: f64,
}

#[derive(Serialize, Deserialize)]
struct Neighbor {
    #[serde(flatten)]
    place: Place,
    #[serde(flatten)]
    way: Way,
    gap_follows: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "reach", rename_all = "kebab-case")]
enum Way {
    Link,
    Detour {
        #[serde(with = "TurnName")]
        turn: Turn,
        /// `null` if infinite.
        factor: Option<f32>,
    },
    GuidedWalk {
        #[serde(with = "TurnName")]
        turn: Turn,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Turn", rename_all = "lowercase")]
enum TurnName {
    Counterclockwise,
    Clockwise,
}

pub(super) fn write(
    mut out: impl Write,
    scene: &Scene<'_>,
    version: u8,
    dataset: &Dataset,
    tables: impl Iterator<Item: Table>,
) -> io::Result<()> {
    let place = |node: VertexId, Point { x, y }| Place {
        node: node.into(),
        id: scene.id(node).into_owned(),
        x,
        y,
    };
    let neighbor = |entry: Entry| {
        let way = match entry.reach() {
            Reach::Link => Way::Link,
            Reach::Detour { turn, factor } => Way::Detour { turn, factor: Some(factor) },
            Reach::GuidedWalk { turn } => Way::GuidedWalk { turn },
            other => {
                return Err(io::Error::other(format!(
                    "version {VERSION} has no name for {other:?}"
                )));
            }
        };
        Ok(Neighbor {
            place: place(entry.id(), entry.point()),
            way,
            gap_follows: entry.gap_follows(),
        })
    };
    for table in tables {
        let line = Line {
            version,
            nodes: dataset.sites().len(),
            place: place(table.id(), table.point()),
            lon_lat: dataset
                .scale_error()
                .and(dataset.original(table.id()))
                .map(|place| [place.x, place.y]),
            routing_ratio: table.routing_ratio(),
            entries: table.entries().map(neighbor).collect::<Result<_, _>>()?,
            signposts: table.signposts().map(Hex),
        };
        serde_json::to_writer(&mut out, &line)?;
        writeln!(out)?;
    }
    Ok(())
}

pub(super) fn read(source: Source) -> Result<Vec<StoredNode>, ReadError> {
    let name = source.name().to_owned();
    let text = source.into_text()?.replace("\r\n", "\n");
    let lines: Vec<_> =
        (1..).zip(text.split(['\n', '\r'])).filter(|(_, line)| !line.trim().is_empty()).collect();
    if lines.is_empty() {
        return Err(point_files::internal::read_error(
            &name,
            None,
            ReadErrorKind::Syntax,
            "there are no tables",
        ));
    }
    let node = |&(number, line): &(usize, &str)| {
        parse(line, lines.len()).map_err(|(kind, why)| {
            point_files::internal::read_error(&name, Some(number), kind, why)
        })
    };
    lines.iter().map(node).collect()
}

fn parse(json: &str, count: usize) -> Result<StoredNode, Refusal> {
    let invalid = |error| (ReadErrorKind::Syntax, format!("not a routing table: {error}"));
    check_version(serde_json::from_str::<Versioned>(json).map_err(invalid)?.version)?;
    let line: Line = serde_json::from_str(json).map_err(invalid)?;
    if line.nodes != count {
        return Err((
            ReadErrorKind::Syntax,
            format!("the file should have {} tables, but has {count}", line.nodes),
        ));
    }
    let bytes = EncodedTable::encode(&line);
    StoredNode::new(line.place.id, bytes, line.version)
}

impl Table for Line {
    fn id(&self) -> VertexId {
        self.place.node.into()
    }

    fn point(&self) -> Point {
        Point::new(self.place.x, self.place.y)
    }

    fn routing_ratio(&self) -> Option<f64> {
        self.routing_ratio
    }

    fn signposts(&self) -> Option<Signposts> {
        self.signposts.map(|hex| hex.0)
    }

    fn entry_count(&self) -> usize {
        self.entries.len()
    }

    fn entry(&self, index: usize) -> Entry {
        let Neighbor { place, way, gap_follows } = &self.entries[index];
        let reach = match *way {
            Way::Link => Reach::Link,
            Way::Detour { turn, factor } => {
                Reach::Detour { turn, factor: factor.unwrap_or(f32::INFINITY) }
            }
            Way::GuidedWalk { turn } => Reach::GuidedWalk { turn },
        };
        Entry::new(place.node.into(), Point::new(place.x, place.y), reach, *gap_follows)
    }
}
