//! The links of a file in a graph format, as pairs of a dataset's sites.

use crate::{
    Dataset, Note, ReadError, ReadErrorKind,
    error::quoted,
    formats::nodes::{Item, Scan},
    memory::{EXHAUSTED, Growth},
    text::Text,
};
use geom_core::VertexId;
use std::collections::HashMap;

/// The ways in which a node of the file may be a point of the dataset: by the format's label, its
/// key, an attribute `label` or `name`, or its place among the nodes that have a position.
const NAMINGS: usize = 5;

type Pairs = Vec<(VertexId, VertexId)>;

struct Known {
    sites: [Option<VertexId>; NAMINGS],
    located: bool,
}

impl Dataset {
    /// One naming serves the whole file: the one that finds most of its nodes.
    pub(crate) fn links(
        &self,
        text: &Text,
        scan: Scan,
    ) -> Result<(Pairs, Option<Note>), ReadError> {
        let (mut nodes, mut by_key, mut located, mut growth) =
            (Vec::new(), HashMap::new(), 0, Growth::default());
        let mut reserve = |bytes| {
            growth
                .allows(bytes)
                .then_some(())
                .ok_or_else(|| text.error(ReadErrorKind::Limit, EXHAUSTED))
        };
        scan(text, &mut |item| {
            let Item::Node(node) = item else { return Ok(()) };
            let (has_position, name) = (node.has_both_axes(), node.get("name"));
            let key =
                node.key.as_deref().or_else(|| node.get("node_id")).or_else(|| node.get("id"));
            let place = (has_position && self.is_numbered()).then(|| located.to_string());
            let sites = [node.label.as_deref(), key, node.get("label"), name, place.as_deref()]
                .map(|id| self.site(id?.trim()));
            reserve(100 + key.or(name).map_or(0, str::len))?;
            by_key.extend(key.or(name).map(|key| (key.trim().to_owned(), nodes.len())));
            nodes.push(Known { sites, located: has_position });
            located += usize::from(has_position);
            Ok(())
        })?;
        let found = |naming: usize| {
            let sites: std::collections::HashSet<_> =
                nodes.iter().filter_map(|node| node.sites[naming]).collect();
            sites.len()
        };
        // Among equals the last is taken. Places win only if the dataset could be this very file.
        let order = if self.is_numbered() && located == self.point_count() {
            [3, 2, 1, 0, 4]
        } else {
            [4, 3, 2, 1, 0]
        };
        let naming = order.into_iter().max_by_key(|&naming| found(naming)).unwrap_or(1);

        let (mut pairs, mut unplaced) = (Vec::new(), 0);
        scan(text, &mut |item| {
            let Item::Link(offset, ends) = item else { return Ok(()) };
            let site = |key: &str| {
                // Without keys, a link names its ends by their indices.
                let node = by_key.get(key.trim()).copied().or_else(|| {
                    key.parse().ok().filter(|_| {
                        by_key.keys().next().is_none_or(|any| any.parse::<usize>().is_err())
                    })
                });
                match node.and_then(|node: usize| nodes.get(node)) {
                    Some(Known { sites, .. }) if sites[naming].is_some() => Ok(sites[naming]),
                    Some(Known { located: false, .. }) if located > 0 => Ok(None),
                    Some(_) => Err(self.find_site(key).err().map_or_else(
                        || format!("the node {} is not among the points", quoted(key)),
                        |error| error.to_string(),
                    )),
                    None => self.find_site(key.trim()).map(Some).map_err(|error| error.to_string()),
                }
            };
            let [source, target] = ends
                .map(|key| site(key).map_err(|why| text.error_at(offset, ReadErrorKind::Id, why)));
            match source?.zip(target?) {
                Some(pair) => pairs.push(pair),
                None => unplaced += 1,
            }
            reserve(32)
        })?;
        Ok((
            pairs,
            (unplaced > 0).then(|| {
                Note::warning(format!("left out {unplaced} link(s) to nodes without a position"))
            }),
        ))
    }
}
