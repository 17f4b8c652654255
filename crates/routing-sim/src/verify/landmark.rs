//! Checks on landmark tables, from their bytes alone, for all nodes and targets.

use super::Check;
use crate::{Error, Prepared, Watch, error::reserve};
use geom_core::{
    Graph, VertexId,
    internal::{Flow, Pool, Search, Stored, Weighted},
};
use landmark_route::{Address, Plan, Step, Table};
use rayon::prelude::*;
use std::collections::HashMap;

pub(crate) fn check_landmarks(
    prepared: &Prepared,
    plan: &Plan,
    watch: &Watch,
) -> Result<Vec<Check>, Error> {
    let (built, count) = (prepared.built(), plan.node_count());
    reserve("the checks", 1200 * count)?;
    let bytes: Vec<_> = (0..count).map(|node| plan.table(node).bytes()).collect();
    let bound = prepared
        .routing
        .max_stretch
        .map(|bound| (built.weigh(built.graph(), prepared.routing.cost), bound));
    let checks = check(built.graph(), &bytes, bound, watch);
    watch.check()?;
    Ok(checks)
}

fn check(
    graph: &Graph,
    bytes: &[&[u8]],
    bound: Option<(Weighted, f64)>,
    watch: &Watch,
) -> Vec<Check> {
    let nodes = match Nodes::decode(graph, bytes) {
        Ok(nodes) => nodes,
        Err(why) => return vec![Check::holds("landmark_tables", Err(why))],
    };
    let mut checks = vec![
        Check::holds("landmark_tables", Ok(())),
        Check::holds("landmark_ways", nodes.ways_lead_there()),
        Check::holds("landmark_progress", nodes.each_knows_a_nearer(graph)),
    ];
    if let Some((weighted, bound)) = bound.filter(|_| checks.iter().all(|check| check.ok)) {
        checks.push(Check::at_most(
            "path_stretch",
            Ok(nodes.worst_stretch(&weighted, watch)),
            Some(bound),
        ));
    }
    checks
}

struct Nodes<'a> {
    tables: Vec<Table<'a>>,
    numbers: HashMap<Address, u32>,
    /// By node: the addresses that it knows, in order, each with the next node on the way there.
    ways: Vec<Vec<(Address, u32)>>,
}

impl<'a> Nodes<'a> {
    /// Each table must be valid, have an address of its own, and have just the node's links.
    fn decode(graph: &Graph, bytes: &[&'a [u8]]) -> Result<Self, String> {
        let decode = |(node, bytes): (usize, &&'a [u8])| {
            Table::decode(bytes).map_err(|error| format!("node {node}: {error}"))
        };
        let tables = bytes
            .par_iter()
            .enumerate()
            .map(decode)
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Result<Vec<_>, _>>()?;
        let numbers: HashMap<_, _> = tables.iter().map(Table::address).zip(0..).collect();
        if numbers.len() < tables.len() {
            return Err("two nodes have one address".to_owned());
        }
        let ways_of = |(node, table): (usize, &Table<'_>)| {
            let mut links: Vec<_> =
                table.links().map(|link| numbers.get(&link).copied().map(VertexId::from)).collect();
            let mut real: Vec<_> = graph.neighbors(VertexId::new(node)).map(Some).collect();
            links.sort_unstable();
            real.sort_unstable();
            if links != real {
                return Err(format!("the table of node {node} does not have its links"));
            }
            // An entry on another link overrides a neighbour's own.
            let mut entries: Vec<_> = table.entries().collect();
            entries.sort_by_key(|entry| (entry.address, entry.is_neighbor()));
            entries.dedup_by_key(|entry| entry.address);
            Ok(entries.iter().map(|entry| (entry.address, numbers[&entry.next])).collect())
        };
        let ways = tables
            .par_iter()
            .enumerate()
            .map(ways_of)
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Result<_, _>>()?;
        Ok(Self { tables, numbers, ways })
    }

    /// The first invariant: each entry's way reaches its node, over nodes that all know it. Costs
    /// are positive, so that is to say that the cost falls at every hop.
    fn ways_lead_there(&self) -> Result<(), String> {
        let mut is_sound: Vec<_> = self.ways.iter().map(|ways| vec![false; ways.len()]).collect();
        let mut path = Vec::new();
        for (node, &(goal, _)) in self
            .ways
            .iter()
            .enumerate()
            .flat_map(|(node, ways)| ways.iter().map(move |way| (node, way)))
        {
            let (mut at, fault) = (node, |what: &str| {
                format!("the way from node {node} to the address {} {what}", u32::from(goal))
            });
            while self.tables[at].address() != goal {
                let place = self.ways[at].binary_search_by_key(&goal, |&(address, _)| address);
                let place = place.map_err(|_| fault(&format!("ends at node {at}")))?;
                if is_sound[at][place] {
                    break;
                } else if path.len() == self.tables.len() {
                    return Err(fault("is a loop"));
                }
                path.push((at, place));
                at = self.ways[at][place].1 as usize;
            }
            path.drain(..).for_each(|(at, place)| is_sound[at][place] = true);
        }
        Ok(())
    }

    /// The second: for every other node of its part, each node knows a nearer one.
    fn each_knows_a_nearer(&self, graph: &Graph) -> Result<(), String> {
        let parts = graph.parts();
        let part = |node: usize| parts.part_of(VertexId::new(node)).unwrap_or(0);
        let mut members = vec![Vec::new(); parts.count()];
        self.tables
            .iter()
            .enumerate()
            .for_each(|(node, table)| members[part(node)].push(table.address()));
        let trees: Vec<_> = members.iter_mut().map(|addresses| Tree::over(addresses)).collect();
        let stuck = |(node, table): (usize, &Table<'_>)| {
            let target = trees[part(node)].dead_end(table.address(), &self.ways[node])?;
            Some(format!("node {node} knows none that is nearer to node {}", self.numbers[&target]))
        };
        self.tables.par_iter().enumerate().find_map_first(stuck).map_or(Ok(()), Err)
    }

    /// The largest cost of a route over that of its cheapest path. Both invariants must hold.
    fn worst_stretch(&self, weighted: &Weighted, watch: &Watch) -> f64 {
        let (layout, count) = (weighted.graph().layout(), self.tables.len());
        let (pool, task) = (
            Pool::new(|| (Search::new(weighted), vec![f64::NAN; count])),
            watch.task("checking every pair"),
        );
        let worst_to = |target: usize| {
            pool.with(|(search, routes)| {
                let (mut worst, mut way) = (1.0_f64, Vec::new());
                routes.fill(f64::NAN);
                routes[target] = 0.0;
                search.explore(layout.slot(VertexId::new(target))?, |source, cheapest| {
                    let mut at = layout.id(source);
                    while routes[at.index()].is_nan()
                        && let Ok(Step::Forward { next, .. }) =
                            self.tables[at.index()].step(self.tables[target].address())
                    {
                        let next = VertexId::from(self.numbers[&next]);
                        way.push((
                            at,
                            layout.find(at, next).map_or(f64::INFINITY, |link| weighted.cost(link)),
                        ));
                        at = next;
                    }
                    let mut cost = routes[at.index()];
                    while let Some((node, link)) = way.pop() {
                        cost += link;
                        routes[node.index()] = cost;
                    }
                    worst = worst.max(cost / cheapest);
                    Flow::Expand
                });
                Some(worst)
            })
        };
        let batches = (0..count).step_by(64).take_while(|_| watch.check().is_ok());
        batches.fold(1.0, |worst, first| {
            task.advance(first as u64, count as u64);
            (first..count.min(first + 64))
                .into_par_iter()
                .filter_map(worst_to)
                .reduce(|| worst, f64::max)
        })
    }
}

/// A k-d tree of addresses.
struct Tree<'a> {
    corners: [Address; 4],
    addresses: &'a [Address],
    halves: Option<Box<[Self; 2]>>,
}

impl<'a> Tree<'a> {
    fn over(addresses: &'a mut [Address]) -> Self {
        let extent = |axis: usize| {
            addresses.iter().fold([u16::MAX, 0], |[low, high], at| {
                [low.min(at.cell()[axis]), high.max(at.cell()[axis])]
            })
        };
        let (xs, ys) = (extent(0), extent(1));
        let corners = [0, 1, 2, 3].map(|corner| Address::new(xs[corner / 2], ys[corner % 2]));
        if addresses.len() <= 8 {
            return Self { corners, addresses, halves: None };
        }
        let (axis, middle) = (usize::from(ys[1] - ys[0] > xs[1] - xs[0]), addresses.len() / 2);
        addresses.select_nth_unstable_by_key(middle, |address| address.cell()[axis]);
        let (low, high) = addresses.split_at_mut(middle);
        Self {
            corners,
            addresses: &[],
            halves: Some(Box::new([Self::over(low), Self::over(high)])),
        }
    }

    /// An address to which nothing `known` is nearer than `own`. Where one entry is nearer at all
    /// four corners, it is so throughout.
    fn dead_end(&self, own: Address, known: &[(Address, u32)]) -> Option<Address> {
        let is_covered = |targets: &[Address]| {
            known.iter().any(|(other, _)| {
                targets.iter().all(|&target| other.nearness(target) < own.nearness(target))
            })
        };
        if is_covered(&self.corners) {
            return None;
        }
        let here =
            self.addresses.iter().copied().find(|&target| target != own && !is_covered(&[target]));
        here.or_else(|| self.halves.as_deref()?.iter().find_map(|half| half.dead_end(own, known)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Built;

    /// A path along a line, with a table for each node: lists of nodes, each led by its link.
    fn failures(tables: [&[&[u16]]; 4], bound: f64) -> Vec<String> {
        let field =
            crate::Field::from_points([0.0, 1.0, 2.0, -1.0].map(|x| (x, x * x).into()).into())
                .unwrap();
        let graph =
            Graph::from_edges(field.dataset().sites(), [(0, 1), (1, 2), (2, 3), (1, 3)]).unwrap();
        let address = |node: u16| {
            u32::from(Address::new([10, 20, 30, 0][usize::from(node)], 0)).to_le_bytes()
        };
        let encode = |(node, groups): (u16, &[&[u16]])| {
            let entries: Vec<_> =
                groups.iter().flat_map(|group| group.iter().enumerate()).collect();
            let mut bytes =
                [&b"L\x01"[..], &address(node), &(entries.len() as u32).to_le_bytes()].concat();
            bytes.extend(entries.iter().flat_map(|(_, known)| address(**known)));
            bytes.push(
                entries.iter().rev().fold(0, |bits, (place, _)| bits << 1 | u8::from(*place == 0)),
            );
            bytes
                .extend(crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes).to_le_bytes());
            bytes
        };
        let bytes: Vec<_> = (0..).zip(tables).map(encode).collect();
        let built = Built::from_graph(&field, &graph, Default::default()).unwrap();
        let bound = Some((built.weigh(&graph, crate::Cost::Hops), bound));
        let checks = check(
            &graph,
            &bytes.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            bound,
            &Watch::default(),
        );
        checks.into_iter().filter(|check| !check.ok).map(|check| check.name).collect()
    }

    #[test]
    fn each_check_fails_on_tables_that_break_it() {
        let sound: [&[&[u16]]; 4] =
            [&[&[1, 3]], &[&[0], &[2], &[3]], &[&[1, 0], &[3]], &[&[1, 0], &[2]]];
        let with = |changes: &[(usize, &'static [&'static [u16]])]| {
            let mut tables = sound;
            changes.iter().for_each(|&(node, table)| tables[node] = table);
            failures(tables, 1.2)
        };
        assert_eq!(with(&[]), [""; 0]);
        assert_eq!(with(&[(2, &[&[1, 0]])]), ["landmark_tables"]);
        assert_eq!(with(&[(0, &[&[1]])]), ["landmark_progress"]);
        assert_eq!(with(&[(2, &[&[1], &[3, 0]]), (3, &[&[1], &[2, 0]])]), ["landmark_ways"]);
        assert_eq!(with(&[(2, &[&[1], &[3]]), (3, &[&[1], &[2, 0]])]), ["landmark_ways"]);
        assert_eq!(with(&[(3, &[&[1], &[2, 0]])]), ["path_stretch"]);
    }
}
