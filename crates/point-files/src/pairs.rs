//! Files with two ids a row: pairs to route, or the edges of a graph.

use crate::formula;
use crate::{
    Dataset, InputFormat, Note, ReadError, ReadErrorKind, ReadOptions, Source,
    formats::delimited::rows::{DELIMITERS, Row, Rows},
    memory::{EXHAUSTED, Growth},
    text::Text,
};
use geom_core::{Graph, VertexId};

const HEADERS: [[&str; 2]; 4] = [["source", "target"], ["from", "to"], ["src", "dst"], ["u", "v"]];

impl Dataset {
    /// Reads two ids a row: the columns `source` and `target` or `from` and `to`, or else the
    /// first two. Of the options, only the encoding applies.
    ///
    /// # Errors
    /// If a row has fewer than two ids, or one that is not in this dataset.
    pub fn read_pairs(
        &self,
        source: Source,
        options: &ReadOptions,
    ) -> Result<Vec<(VertexId, VertexId)>, ReadError> {
        let text = source.decode(options.encoding.as_deref(), &mut Vec::new())?;
        self.pairs_in(&text)
    }

    fn pairs_in(&self, text: &Text) -> Result<Vec<(VertexId, VertexId)>, ReadError> {
        let (delimiter, header) = self.find_start(text);
        let (skipped, columns) =
            header.map_or((None, [0, 1]), |(offset, columns)| (Some(offset), columns));

        let (mut rows, mut row, mut pairs) =
            (Rows::new(text, delimiter), Row::default(), Vec::new());
        let mut growth = Growth::default();
        while rows.read(&mut row)? {
            let ids = columns.map(|column| row.field(column));
            if !growth.allows(32) {
                return Err(text.error(ReadErrorKind::Limit, EXHAUSTED));
            }
            match ids.map(|id| self.lookup(id)) {
                _ if Some(row.offset) <= skipped => {}
                // An id may start as a comment does.
                [Some(source), Some(target)] => pairs.push((source, target)),
                _ if row.is_comment => {}
                [source, _] => {
                    let message = match ids[usize::from(source.is_some())] {
                        _ if ids.contains(&"") => "expected two ids".to_owned(),
                        id => self
                            .find_site(formula::unguard(id).unwrap_or(id))
                            .err()
                            .iter()
                            .map(ToString::to_string)
                            .collect(),
                    };
                    return Err(text.error_at(row.offset, ReadErrorKind::Id, message));
                }
            }
        }
        if pairs.is_empty() && header.is_none() {
            return Err(
                text.error(ReadErrorKind::Syntax, "there are no rows: expected two ids a row")
            );
        }
        Ok(pairs)
    }

    /// Reads such a file, or the links of a GraphML, GML, SNDlib or node-link JSON file, as the
    /// edges of a graph on the sites. Edges that are given twice, join a site to itself, or lead to
    /// a node that has no position, are left out, with a note.
    ///
    /// # Errors
    /// As [`read_pairs`](Self::read_pairs).
    pub fn read_graph(
        &self,
        source: Source,
        options: &ReadOptions,
    ) -> Result<(Graph, Option<Note>), ReadError> {
        let text = source.decode(options.encoding.as_deref(), &mut Vec::new())?;
        let (pairs, unplaced) = match InputFormat::detect(&text)?.scanner() {
            Some(scan) => self.links(&text, scan)?,
            None => (self.pairs_in(&text)?, None),
        };
        let proper = pairs.iter().filter(|(u, v)| u != v);
        let mut edges: Vec<_> =
            proper.map(|&(u, v)| (u.min(v).index(), u.max(v).index())).collect();
        edges.sort_unstable();
        edges.dedup();
        let extra = pairs.len() - edges.len();
        let note = (extra > 0).then(|| {
            Note::info(format!(
                "left out {extra} edge(s) that repeat another or join a site to itself"
            ))
        });
        let note = match (unplaced, note) {
            (Some(first), Some(second)) => Some(Note::warning(format!("{first}; {second}"))),
            (first, second) => first.or(second),
        };
        let graph = Graph::from_edges(self.sites(), edges);
        Ok((graph.map_err(|error| text.error(ReadErrorKind::Limit, error.to_string()))?, note))
    }

    fn lookup(&self, id: &str) -> Option<VertexId> {
        formula::unguard(id).and_then(|id| self.site(id)).or_else(|| self.site(id))
    }

    /// The delimiter under which a header or a pair comes first, and that header's offset and columns.
    fn find_start(&self, text: &Text) -> (u8, Option<(usize, [usize; 2])>) {
        let (mut best, mut plausible) = (None, None);
        for delimiter in DELIMITERS {
            let sample = Rows::new(text, delimiter).sample(|_| true);
            if sample.iter().find(|row| !row.is_comment).is_some_and(|row| row.len() > 1) {
                plausible = plausible.or(Some(delimiter));
            }
            let start = sample.iter().find_map(|row| {
                let column =
                    |name: &str| row.fields().position(|field| field.eq_ignore_ascii_case(name));
                let header = || HEADERS.iter().find_map(|[a, b]| Some([column(a)?, column(b)?]));
                match [0, 1].map(|column| self.lookup(row.field(column))) {
                    [Some(_), Some(_)] => Some((row.offset, None)),
                    _ if row.is_comment => None,
                    _ => header().map(|columns| (row.offset, Some(columns))),
                }
            });
            if let Some((offset, columns)) = start
                && best.is_none_or(|(earliest, _, _)| offset < earliest)
            {
                best = Some((offset, delimiter, columns));
            }
        }
        best.map_or((plausible.unwrap_or(b','), None), |(offset, delimiter, columns)| {
            (delimiter, columns.map(|columns| (offset, columns)))
        })
    }
}
