//! Landmark tables in one file, with what a gateway needs to find an address, and a planner to go on.

mod binary;
mod c;
mod json_lines;

use crate::{
    Error,
    hint::PREVIOUS,
    input::{Dataset, ReadError, ReadErrorKind, Source},
    output::Format,
};
use geom_core::{Point, VertexId};
use landmark_route::{Address, DecodeError, Grid, Plan, Table};
use point_files::internal::{quoted, read_error};
use std::{
    collections::{HashMap, HashSet},
    io::{self, Write},
};

/// The version of both file formats.
const VERSION: u8 = 1;

/// The line if there is one, the class and the text of a refusal.
type Refusal = (Option<usize>, ReadErrorKind, String);

/// The landmark tables of a mesh, or of one of its nodes, as a file has them.
#[derive(Clone, Debug, PartialEq)]
pub struct LandmarkTables {
    grid: Grid,
    /// How many nodes the mesh has.
    total: usize,
    /// Whether the ids are only the numbers of rows, which say nothing in another file.
    numbered: bool,
    nodes: Vec<LandmarkNode>,
}

/// One node of a file of landmark tables.
#[derive(Clone, Debug, PartialEq)]
pub struct LandmarkNode {
    /// Of all the points at its site. There is at least one.
    ids: Vec<String>,
    position: Point,
    /// A bit for each level that it is a landmark of.
    levels: u32,
    /// Always a valid table.
    bytes: Vec<u8>,
}

impl LandmarkNode {
    fn new(
        ids: Vec<String>,
        position: Point,
        levels: u32,
        bytes: Vec<u8>,
    ) -> Result<Self, (ReadErrorKind, String)> {
        let id = ids.first().ok_or((ReadErrorKind::Syntax, "a node has no id".to_owned()))?;
        match Table::decode(&bytes) {
            Ok(_) => Ok(Self { ids, position, levels, bytes }),
            Err(error) => {
                let kind = if matches!(error, DecodeError::Version(_)) {
                    ReadErrorKind::Version
                } else {
                    ReadErrorKind::Syntax
                };
                Err((kind, format!("the table of {} is invalid: {error}", quoted(id))))
            }
        }
    }

    /// The id that the node had in the file of points.
    pub fn id(&self) -> &str {
        &self.ids[0]
    }

    /// Its address.
    pub fn address(&self) -> Address {
        u32::from_le_bytes(std::array::from_fn(|index| self.bytes[2 + index])).into()
    }

    /// Its table, for [`Table::decode`] or for a real node.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl LandmarkTables {
    /// Every table of a plan on the sites of `dataset`, or that of `only` one.
    pub(crate) fn of(plan: &Plan, dataset: &Dataset, only: Option<VertexId>) -> Self {
        let mut ids = vec![Vec::new(); plan.node_count()];
        let given: Option<Vec<_>> = dataset.given_ids().map(Iterator::collect);
        for (index, site) in
            (0..dataset.point_count()).filter_map(|index| Some((index, dataset.site_of(index)?)))
        {
            ids[site.index()].push(
                given.as_ref().map_or_else(|| index.to_string(), |ids| ids[index].to_owned()),
            );
        }
        let node = |(site, mut ids): (usize, Vec<String>)| {
            ids.dedup();
            let is_on =
                |level: &Vec<Address>| u32::from(level.binary_search(&plan.address(site)).is_ok());
            let levels =
                plan.landmarks().iter().rev().fold(0, |bits, level| bits << 1 | is_on(level));
            let position = dataset.original(VertexId::new(site)).unwrap_or_default();
            LandmarkNode { ids, position, levels, bytes: plan.table(site).bytes().to_vec() }
        };
        let nodes = ids
            .into_iter()
            .enumerate()
            .filter(|&(site, _)| only.is_none_or(|only| only.index() == site));
        Self {
            grid: plan.grid(),
            total: plan.node_count(),
            numbered: given.is_none(),
            nodes: nodes.map(node).collect(),
        }
    }

    pub(super) fn recognises(source: &Source) -> bool {
        let head = &source.bytes()[..source.bytes().len().min(64)];
        head.starts_with(binary::MAGIC)
            || String::from_utf8_lossy(head).contains("\"format\":\"landmark\"")
    }

    /// Reads a `.bin` or a `.jsonl` file.
    ///
    /// # Errors
    /// If it is truncated, corrupt or of a newer version, or holds other tables.
    pub fn read(source: Source) -> Result<Self, ReadError> {
        let name = source.name().to_owned();
        let tables = match source.bytes() {
            bytes if bytes.starts_with(binary::MAGIC) => {
                binary::read(bytes).map_err(|(kind, why)| (None, kind, why))
            }
            bytes if bytes.starts_with(super::binary::MAGIC) => {
                Err((None, ReadErrorKind::Syntax, NOT_OURS.to_owned()))
            }
            _ => json_lines::read(&source.into_text()?),
        };
        let checked = tables.and_then(|tables| {
            let (count, mut seen) = (tables.nodes.len(), HashSet::new());
            match tables.nodes.iter().find(|node| !seen.insert(node.address())) {
                Some(node) => Err((
                    None,
                    ReadErrorKind::Syntax,
                    format!("{} has the address of another node", quoted(node.id())),
                )),
                None if count != tables.total && count != 1 => Err((
                    None,
                    ReadErrorKind::Syntax,
                    format!(
                        "the file is truncated or corrupt: it has {count} of {} nodes",
                        tables.total
                    ),
                )),
                None => Ok(tables),
            }
        });
        checked.map_err(|(line, kind, why)| read_error(&name, line, kind, why))
    }

    pub(crate) fn write(&self, out: &mut impl Write, format: Format) -> io::Result<()> {
        match format {
            Format::Binary => binary::write(out, self),
            Format::JsonLines => json_lines::write(out, self),
            Format::C => c::write(out, self),
            _ => Err(format.unsupported("landmark tables")),
        }
    }

    /// The grid, which turns a position into an address.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The nodes.
    pub fn nodes(&self) -> &[LandmarkNode] {
        &self.nodes
    }

    /// The address of the node with an id, in O(n) time.
    pub fn address_of(&self, id: &str) -> Option<Address> {
        self.nodes
            .iter()
            .find(|node| node.ids.iter().any(|known| known == id))
            .map(LandmarkNode::address)
    }

    pub(crate) fn landmarks(&self) -> Vec<Vec<Address>> {
        let levels =
            u32::BITS - self.nodes.iter().fold(0, |all, node| all | node.levels).leading_zeros();
        let on = |level| {
            self.nodes
                .iter()
                .filter(|node| node.levels >> level & 1 == 1)
                .map(LandmarkNode::address)
                .collect()
        };
        (0..levels).map(on).collect()
    }

    /// For each site of a dataset, the node here that it is: by any of its ids, or where either
    /// has none by its position.
    pub(crate) fn match_sites(
        &self,
        dataset: &Dataset,
    ) -> Result<Vec<Option<&LandmarkNode>>, Error> {
        let refuse = |why: &str| Err(Error::request(format!("{PREVIOUS}: {why}")));
        if self.nodes.len() != self.total {
            return refuse(&format!("the file has only one of its {} nodes", self.total));
        } else if self.grid.is_on_globe() != dataset.scale_error().is_some() {
            return refuse(
                "of these points and the earlier ones, only one set is in longitude and latitude",
            );
        }
        let (count, by_place) =
            (dataset.sites().len(), self.numbered || dataset.given_ids().is_none());
        let key = |Point { x, y }| [x + 0.0, y + 0.0].map(f64::to_bits);
        let sites = (0..if by_place { count } else { 0 }).map(VertexId::new);
        let places: HashMap<_, _> =
            sites.filter_map(|site| Some((key(dataset.original(site)?), site))).collect();
        // Where sites merge or split, the least address and the least id decide, whatever the order of the rows.
        let mut nodes: Vec<_> = self.nodes.iter().collect();
        nodes.sort_unstable_by_key(|node| node.address());
        let mut matched = vec![None; count];
        for node in nodes {
            let by_id = node
                .ids
                .iter()
                .filter_map(|id| Some((id, dataset.site(id)?)))
                .filter(|(_, site)| matched[site.index()].is_none());
            let stayed = |&(id, site): &(&String, VertexId)| {
                (dataset.original(site) != Some(node.position), id.clone())
            };
            let site = if by_place {
                places.get(&key(node.position)).copied()
            } else {
                by_id.min_by_key(stayed).map(|(_, site)| site)
            };
            site.into_iter().for_each(|site| matched[site.index()] = Some(node));
        }
        if count > 0 && matched.iter().all(Option::is_none) {
            return refuse(if by_place {
                "no node is where an earlier one was, and without ids that is how they are told"
            } else {
                "no node has the id of an earlier one"
            });
        }
        Ok(matched)
    }
}

const NOT_OURS: &str = "these are no landmark tables";

fn check_version(found: u64) -> Result<(), (ReadErrorKind, String)> {
    let newer = || {
        (
            ReadErrorKind::Version,
            format!("format version {found} is unknown; this release reads version {VERSION}"),
        )
    };
    (found == u64::from(VERSION)).then_some(()).ok_or_else(newer)
}
