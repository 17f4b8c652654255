//! Faces for GPSR and GOAFR+ where the range is on the ground.
//!
//! The Gabriel test is made in a projection, where such links are not quite disks. A node in an
//! edge's diametral disk may then be out of range, and without that edge the faces fall apart.

use super::{
    Forwarder,
    forwarders::{Elsewhere, OnNetwork},
};
use crate::{BuildError, Built, GraphFamily, RouterKind, catalog::WithRouter, field::relocated};
use classic_routers::GivenFaces;
use geom_core::{
    Graph, PlaneGraph, Triangulation, VertexId, petgraph::unionfind::UnionFind,
    predicates::compare_to_right_angle,
};
use local_route::Network;
use std::{collections::HashSet, sync::Arc};

/// The router, if it needs to be told its faces. `surviving` has the links after any failures.
pub(super) fn on_the_ground(
    built: &Built,
    kind: RouterKind,
    surviving: Option<&Graph>,
) -> Result<Option<Arc<dyn Forwarder>>, BuildError> {
    let field = built.field();
    let make = match kind {
        _ if field.ground().is_none()
            || !field.has_plain_links()
            || built.plane.is_some()
            || built.family() != Some(GraphFamily::Radio) =>
        {
            return Ok(None);
        }
        RouterKind::Gpsr => GivenFaces::gpsr,
        RouterKind::Goafr => GivenFaces::goafr,
        _ => return Ok(None),
    };
    let links = surviving.unwrap_or(built.graph());
    if let Some(faces) = connecting_faces(field.triangulation(), links) {
        return Ok(Some(OnNetwork(Network::from_links(links)?).run(make(&faces))));
    }
    let elsewhere = field.other_planes().find_map(|plane| {
        let links = relocated(links, &plane);
        connecting_faces(&plane, &links).zip(Some(links))
    });
    let Some((faces, links)) = elsewhere else { return Ok(None) };
    Ok(Some(Arc::new(Elsewhere(OnNetwork(Network::from_links(&links)?).run(make(&faces))))))
}

/// The Gabriel edges among the links, and the shortest other Delaunay edges that join their parts,
/// if those connect all that the links do.
fn connecting_faces(plane: &Triangulation, links: &Graph) -> Option<PlaneGraph> {
    let point = |node: VertexId| links.point(node).unwrap_or_default();
    // Nodes that have died are no witnesses, so the others are triangulated anew.
    let alive: Vec<_> = links
        .vertices()
        .map(|(node, _)| node)
        .filter(|&node| links.neighbors(node).next().is_some())
        .collect();
    let fewer = (alive.len() < links.vertex_count())
        .then(|| Triangulation::build(&alive.iter().map(|&node| point(node)).collect::<Vec<_>>()));
    let fewer = fewer.transpose().ok()?;
    let delaunay = fewer.as_ref().unwrap_or(plane).graph();
    let mut edges: Vec<_> = delaunay
        .edges()
        .filter(|&(a, b, _)| links.edge_length(alive[a.index()], alive[b.index()]).is_some())
        .collect();
    let is_gabriel = |a: VertexId, b: VertexId| {
        let [p, q] = [a, b].map(|end| point(alive[end.index()]));
        delaunay.neighbors(a).all(|other| {
            other == b || compare_to_right_angle(p, point(alive[other.index()]), q).is_lt()
        })
    };
    edges.sort_by_cached_key(|&(a, b, length)| (!is_gabriel(a, b), length.to_bits()));
    let (mut parts, mut kept) = (UnionFind::<u32>::new(alive.len()), HashSet::new());
    for (a, b, _) in edges {
        if parts.union(a.into(), b.into()) | is_gabriel(a, b) {
            kept.insert((alive[a.index()], alive[b.index()]));
        }
    }
    let faces = links.subgraph(|a, b| kept.contains(&(a, b)));
    (faces.parts().count() == links.parts().count())
        .then(|| geom_core::internal::trusted_plane(faces))
}
