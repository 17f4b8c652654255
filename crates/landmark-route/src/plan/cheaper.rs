//! Giving each entry its cheapest way among the nodes that know the same one.

use super::{
    net::{Known, Net},
    search::Search,
    watch::Watch,
};
use geom_core::internal::{Pool, for_each_run, run_starts};
use rayon::prelude::*;

/// It matters where links differ in cost: the link to a neighbour may well be dearer than a way round.
pub(super) fn reroute(net: &Net, tables: &mut [Vec<Known>], watch: Watch<'_>) {
    let mut next = vec![0; net.len()];
    tables.iter().flatten().for_each(|known| next[known.node as usize] += 1);
    let starts = run_starts(next.par_iter().copied());
    // For each node, those that know it. Each is then overwritten by its way there.
    let mut knowers = vec![0; starts[net.len()] as usize];
    let mut each_entry = |visit: &mut dyn FnMut(usize, u32, &mut Known)| {
        next.copy_from_slice(&starts[..net.len()]);
        for (node, table) in (0..).zip(tables.iter_mut()) {
            for known in table {
                next[known.node as usize] += 1;
                visit(next[known.node as usize] as usize - 1, node, known);
            }
        }
    };
    each_entry(&mut |place, node, _| knowers[place] = node);

    let pool = Pool::new(|| (Search::new(net), vec![u32::MAX; net.len()]));
    for_each_run(&starts, &mut knowers, |root, knowers| {
        if watch.check().is_err() {
            return;
        }
        pool.with(|(search, marks)| {
            knowers.iter().for_each(|&node| marks[node as usize] = root);
            search.start(root);
            while let Some(node) = search.pop() {
                let relax = |link| search.relax(node, link);
                // A hub has far more links than most nodes have knowers.
                if net.links(node).len() > 16 * knowers.len() {
                    knowers.iter().filter_map(|&other| net.link(node, other)).for_each(relax);
                } else {
                    net.links(node)
                        .filter(|&link| marks[net.heads[link] as usize] == root)
                        .for_each(relax);
                }
            }
            knowers.iter_mut().for_each(|node| *node = search.parent(*node));
        });
    });
    each_entry(&mut |place, _, known| known.via = knowers[place]);
}
