//! Crossing an edge that pruning may have excluded.

use crate::{
    ForwardError, Reach, Step, StepKind, Table,
    table::{find, rotate},
};
use geom_core::{Turn, VertexId};

/// A walk round a face of the pruned graph. It may visit a node twice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Detour {
    pub(crate) end: VertexId,
    pub(crate) previous: VertexId,
    pub(crate) turn: Turn,
}

/// Takes the edge of an entry, or else starts its detour.
#[inline(always)]
pub(super) fn cross(
    table: &impl Table,
    (edge, kind): (usize, StepKind),
    detour: &mut Option<Detour>,
) -> Result<Step, ForwardError> {
    let entry = table.entry(edge);
    match entry.reach() {
        Reach::Link => Ok(Step::Forward { link: edge, kind }),
        Reach::Detour { turn, .. } => {
            *detour = Some(Detour { end: entry.id, previous: table.id(), turn });
            next_link(table, edge, turn)
        }
        Reach::GuidedWalk { .. } => Err(ForwardError::HeaderMismatch),
    }
}

/// Goes on with the detour in progress, or returns `None` if there is none or it ends here.
#[inline(always)]
pub(super) fn resume(
    table: &impl Table,
    detour: &mut Option<Detour>,
) -> Result<Option<Step>, ForwardError> {
    match detour {
        Some(Detour { end, previous, turn }) if *end != table.id() => {
            let arrival = find(table, core::mem::replace(previous, table.id()))?;
            next_link(table, arrival, *turn).map(Some)
        }
        _ => {
            *detour = None;
            Ok(None)
        }
    }
}

/// The first link after an entry. At a dead end that is the entry itself.
#[inline(always)]
fn next_link(table: &impl Table, mut link: usize, turn: Turn) -> Result<Step, ForwardError> {
    for _ in 0..table.entry_count() {
        link = rotate(table, link, turn);
        if table.entry(link).reach() == Reach::Link {
            return Ok(Step::Forward { link, kind: StepKind::Detour });
        }
    }
    Err(ForwardError::HeaderMismatch)
}
