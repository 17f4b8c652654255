//! The vertices and edges on which a graph's connection hangs.

use super::{
    Graph,
    layout::{HalfEdge, Slot},
};
use crate::VertexId;

/// A graph's weak points: each alone holds two parts of it together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cuts {
    vertices: Vec<VertexId>,
    bridges: Vec<(VertexId, VertexId)>,
    parts: usize,
}

impl Cuts {
    /// The vertices whose loss would split their part, in order.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    /// The edges whose loss would, each with its lower id first, in order.
    pub fn bridges(&self) -> &[(VertexId, VertexId)] {
        &self.bridges
    }

    /// How many connected parts the graph has.
    pub fn parts(&self) -> usize {
        self.parts
    }
}

impl Graph {
    /// The cut vertices and bridges, by Hopcroft and Tarjan's search, in O(n + m) time.
    ///
    /// ```
    /// use geom_core::{Graph, VertexId};
    ///
    /// let points = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [2.0, 0.0]];
    /// let cuts = Graph::from_edges(&points, [(0, 1), (1, 2), (0, 2), (2, 3)])?.cuts();
    /// assert_eq!(cuts.vertices(), [VertexId::new(2)]);
    /// assert_eq!(cuts.bridges(), [(VertexId::new(2), VertexId::new(3))]);
    /// # Ok::<(), geom_core::GraphError>(())
    /// ```
    pub fn cuts(&self) -> Cuts {
        /// A vertex on the search's path: its next half-edge, and the earliest vertex that an
        /// edge from its subtree reaches.
        struct Open {
            slot: Slot,
            next: u32,
            low: u32,
        }
        let (layout, mut cuts) = (self.layout(), Cuts::default());
        let (mut order, mut count, mut path) = (vec![0_u32; self.vertex_count()], 0, Vec::new());
        for root in layout.slots() {
            let mut enter = |slot: Slot, order: &mut [u32]| {
                count += 1;
                order[slot.index()] = count;
                Open { slot, next: layout.starts[slot.index()], low: count }
            };
            if order[root.index()] != 0 {
                continue;
            }
            cuts.parts += 1;
            path.push(enter(root, &mut order));
            let mut branches = 0;
            while let Some(mut top) = path.pop() {
                let parent = path.last_mut();
                if top.next < layout.starts[top.slot.index() + 1] {
                    let head = layout.head(HalfEdge(top.next));
                    let seen = order[head.index()];
                    top.next += 1;
                    if seen != 0 && parent.is_none_or(|parent: &mut Open| parent.slot != head) {
                        top.low = top.low.min(seen);
                    }
                    path.push(top);
                    path.extend((seen == 0).then(|| enter(head, &mut order)));
                } else if let Some(parent) = parent {
                    let [a, b] = [parent.slot, top.slot].map(|slot| layout.id(slot));
                    let (time, is_root) = (order[parent.slot.index()], parent.slot == root);
                    parent.low = parent.low.min(top.low);
                    branches += usize::from(is_root);
                    cuts.bridges.extend((top.low > time).then_some((a.min(b), a.max(b))));
                    cuts.vertices
                        .extend((top.low >= time && (!is_root || branches > 1)).then_some(a));
                }
            }
        }
        cuts.vertices.sort_unstable();
        cuts.vertices.dedup();
        cuts.bridges.sort_unstable();
        cuts
    }
}
