//! Every node's routing table in one file. `docs/encoding.md` describes both formats.

mod binary;
mod json_lines;
mod landmarks;

pub use landmarks::{LandmarkNode, LandmarkTables};

use crate::{
    input::{Dataset, ReadError, ReadErrorKind, Source},
    output::{Format, Scene},
};
use local_route::{EncodedTable, Graph, Network, Table, VertexId};
use std::io::{self, Write};

/// The newest version of both file formats. A file has the newest version among its tables.
const VERSION: u8 = 2;

/// Writes the tables of a network on the sites of `dataset`, in one of [`Format::TABLES`].
///
/// # Errors
/// If the format is another, or writing fails.
pub fn write_tables(
    out: &mut impl Write,
    format: Format,
    dataset: &Dataset,
    network: &Network<impl AsRef<Graph>>,
) -> io::Result<()> {
    let graph = network.graph().as_ref();
    let scene = Scene::new(dataset, graph);
    let tables = || graph.vertices().filter_map(|(node, _)| network.table(node));
    let version = tables().map(|table| EncodedTable::version_for(&table)).max().unwrap_or(1);
    match format {
        Format::Binary => binary::write(out, &scene, version, graph.vertex_count(), tables()),
        Format::JsonLines => json_lines::write(out, &scene, version, dataset, tables()),
        _ => Err(format.unsupported("routing tables")),
    }
}

/// Reads either format, and returns the nodes in order of their numbers.
///
/// ```
/// use routing_sim::input::{Dataset, Source};
/// use routing_sim::local_route::{Network, Params, Table};
/// use routing_sim::{output::Format, tables::{read_tables, write_tables}};
///
/// let dataset = Dataset::from_points(&[(0.0, 0.0), (3.0, 4.0)])?;
/// let mut file = Vec::new();
/// write_tables(&mut file, Format::Binary, &dataset, &Network::build(dataset.sites(), Params::default())?)?;
///
/// let nodes = read_tables(Source::from_reader("example", &file[..])?)?;
/// assert_eq!((nodes[1].id(), nodes[1].table().point()), ("1", (3.0, 4.0).into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the file is truncated, corrupt or of a newer version, or its tables contradict each other.
pub fn read_tables(source: Source) -> Result<Vec<StoredNode>, ReadError> {
    let name = source.name().to_owned();
    if LandmarkTables::recognises(&source) {
        let message = "these are landmark tables, which `LandmarkTables::read` reads";
        return Err(point_files::internal::read_error(&name, None, ReadErrorKind::Syntax, message));
    }
    let nodes = if source.bytes().starts_with(binary::MAGIC) {
        binary::read(&source)?
    } else {
        json_lines::read(source)?
    };
    let places: Vec<_> = nodes.iter().map(|node| node.table().point()).collect();
    for (index, node) in nodes.iter().enumerate() {
        let table = node.table();
        let fits =
            table.entries().all(|entry| places.get(entry.id().index()) == Some(&entry.point()));
        if table.id() != VertexId::new(index) || !fits {
            let message = format!(
                "table {index} is out of order, or lists a neighbour that is not where it says"
            );
            return Err(point_files::internal::read_error(
                &name,
                None,
                ReadErrorKind::Syntax,
                message,
            ));
        }
    }
    Ok(nodes)
}

/// One node of a file of tables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredNode {
    id: String,
    /// Always a valid table.
    bytes: Vec<u8>,
}

/// The class and the text of a refusal.
type Refusal = (ReadErrorKind, String);

fn check_version(found: u64) -> Result<(), Refusal> {
    let newer = || {
        (
            ReadErrorKind::Version,
            format!(
                "format version {found} is unknown; this release reads versions 1 to {VERSION}"
            ),
        )
    };
    (1..=u64::from(VERSION)).contains(&found).then_some(()).ok_or_else(newer)
}

impl StoredNode {
    fn new(id: String, bytes: Vec<u8>, version: u8) -> Result<Self, Refusal> {
        match EncodedTable::decode(&bytes) {
            Ok(table) if EncodedTable::version_for(&table) > version => Err((
                ReadErrorKind::Syntax,
                format!("the table of {id:?} is of a newer version than its file"),
            )),
            Ok(_) => Ok(Self { id, bytes }),
            Err(error) => {
                Err((ReadErrorKind::Syntax, format!("the table of {id:?} is invalid: {error}")))
            }
        }
    }

    /// The id that the node had in the file of points.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The table's encoding, to be put on a real node.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The table, decoded anew in time linear in its size.
    pub fn table(&self) -> EncodedTable<'_> {
        EncodedTable::decode(&self.bytes).expect("the bytes were validated when they were read")
    }
}
