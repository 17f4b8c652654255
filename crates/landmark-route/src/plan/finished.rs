//! A finished plan.

use super::net::{Known, Net};
use crate::{Address, Grid, Step, Table, table};
use rayon::prelude::*;
use std::{fmt, sync::OnceLock};

/// Tables are encoded this many at a time, and their working form is freed meanwhile.
const BLOCK: usize = 256;

/// Every node's table. Nodes go by their indices in the [`Mesh`](crate::Mesh), and an index that it does not have
/// makes a method panic.
#[derive(Clone)]
pub struct Plan {
    grid: Grid,
    landmarks: Vec<Vec<Address>>,
    parts: usize,
    ranks: Vec<u32>,
    /// The nodes in order of address, once one is looked up.
    by_address: OnceLock<Vec<(Address, u32)>>,
    /// By rank, as in [`Net`].
    starts: Vec<u32>,
    /// The index of each link's far end.
    neighbors: Vec<u32>,
    /// The bytes of a block of tables, and where each starts and the last ends.
    blocks: Vec<(Vec<u8>, Vec<usize>)>,
}

impl Plan {
    pub(super) fn assemble(
        net: Net,
        grid: Grid,
        levels: &[Vec<u32>],
        mut tables: Vec<Vec<Known>>,
    ) -> Self {
        let address = |node: u32| net.addresses[node as usize];
        let encode = |(block, tables): (usize, &mut [Vec<Known>])| {
            let (mut bytes, mut bounds, mut entries) = (Vec::new(), vec![0], Vec::new());
            for (node, table) in ((block * BLOCK) as u32..).zip(tables) {
                let mut table = std::mem::take(table);
                table.retain(|known| known.node != known.via);
                table.extend(net.neighbors(node).iter().map(|&node| Known { node, via: node }));
                table
                    .sort_unstable_by_key(|known| (known.via, known.node != known.via, known.node));
                entries.clear();
                entries.extend(
                    table.iter().map(|known| (address(known.node), known.node == known.via)),
                );
                let start = bytes.len();
                bytes.resize(start + table::size(entries.len()), 0);
                table::encode(address(node), &entries, &mut bytes[start..]);
                bounds.push(bytes.len());
            }
            bytes.shrink_to_fit();
            (bytes, bounds)
        };
        let blocks = tables.par_chunks_mut(BLOCK).enumerate().map(encode).collect();
        let sorted = |level: &Vec<u32>| {
            let mut addresses: Vec<_> = level.iter().copied().map(address).collect();
            addresses.sort_unstable();
            addresses
        };
        let landmarks = levels.iter().map(sorted).collect();
        let Net { indices, parts, starts, heads: mut neighbors, .. } = net;
        neighbors.iter_mut().for_each(|head| *head = indices[*head as usize]);
        let mut ranks = vec![0; indices.len()];
        (0..).zip(indices).for_each(|(rank, index)| ranks[index as usize] = rank);
        Self {
            grid,
            landmarks,
            parts: parts.len(),
            ranks,
            by_address: OnceLock::new(),
            starts,
            neighbors,
            blocks,
        }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.ranks.len()
    }

    /// The number of connected parts. No packet gets from one to another.
    pub fn part_count(&self) -> usize {
        self.parts
    }

    /// The grid that the addresses are cells of.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The landmarks of each level, from those that every node knows down.
    pub fn landmarks(&self) -> &[Vec<Address>] {
        &self.landmarks
    }

    /// A node's address.
    #[inline]
    pub fn address(&self, node: usize) -> Address {
        self.table(node).address()
    }

    /// The node that has an address, if one does.
    pub fn node_at(&self, address: Address) -> Option<usize> {
        let nodes = self.by_address.get_or_init(|| {
            let mut nodes: Vec<_> =
                (0..self.node_count()).map(|node| (self.address(node), node as u32)).collect();
            nodes.sort_unstable();
            nodes
        });
        nodes
            .binary_search_by_key(&address, |&(address, _)| address)
            .ok()
            .map(|place| nodes[place].1 as usize)
    }

    /// A node's table.
    #[inline]
    pub fn table(&self, node: usize) -> Table<'_> {
        let rank = self.ranks[node] as usize;
        let (bytes, bounds) = &self.blocks[rank / BLOCK];
        Table::trusting(&bytes[bounds[rank % BLOCK]..bounds[rank % BLOCK + 1]])
            .expect("it was encoded here")
    }

    /// The node at the far end of one of a node's [links](Table::links).
    #[inline]
    pub fn across(&self, node: usize, link: usize) -> usize {
        let rank = self.ranks[node] as usize;
        self.neighbors[self.starts[rank] as usize..self.starts[rank + 1] as usize][link] as usize
    }

    /// The nodes that a packet visits, both ends included, or `None` if they are in different parts.
    pub fn route(&self, source: usize, target: usize) -> Option<Vec<usize>> {
        let (target, mut path, mut at) = (self.address(target), vec![source], source);
        while let Step::Forward { link, .. } = self.table(at).step(target).ok()? {
            at = self.across(at, link);
            path.push(at);
        }
        Some(path)
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Plan");
        fields.field("nodes", &self.node_count()).field("grid", &self.grid).finish_non_exhaustive()
    }
}
