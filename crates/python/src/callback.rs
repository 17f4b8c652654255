//! A Python function as a router.

use crate::network::Links;
use pyo3::prelude::*;
use routing_sim::{
    geom_core::{Point, VertexId},
    local_route::{ForwardError, LocalRouter, Step, StepKind, Table},
    traffic::Journey,
};
use std::cell::Cell;

/// Calls `step(node, links, source, target, state)`, which returns the position of a link, or
/// `None`, and the next state. A state is a number that stands for the header's memory, and is 0
/// at first.
struct Callback<'a, 'py> {
    links: &'a Links,
    step: &'a Bound<'py, PyAny>,
    error: Cell<Option<PyErr>>,
}

impl LocalRouter for Callback<'_, '_> {
    type Header = (Point, Point, u64);

    fn start(&self, source: &impl Table, target: Point) -> Self::Header {
        (source.point(), target, 0)
    }

    fn forward(
        &self,
        table: &impl Table,
        (source, target, state): &mut Self::Header,
    ) -> Result<Step, ForwardError> {
        if table.point() == *target {
            return Ok(Step::Arrived);
        }
        let node = |id, point: Point| (self.links.row(id), (point.x, point.y));
        let links: Vec<_> =
            table.links().map(|(_, entry)| node(entry.id(), entry.point())).collect();
        let arguments = (
            node(table.id(), table.point()),
            links,
            (source.x, source.y),
            (target.x, target.y),
            *state,
        );
        let answer =
            self.step.call1(arguments).and_then(|answer| answer.extract::<(Option<usize>, u64)>());
        let choice;
        (choice, *state) = answer.map_err(|error| {
            self.error.set(Some(error));
            ForwardError::Stuck
        })?;
        // A position past the last link becomes an index past the last entry, which is no link.
        let link = table
            .links()
            .nth(choice.ok_or(ForwardError::Stuck)?)
            .map_or(usize::MAX, |(index, _)| index);
        Ok(Step::Forward { link, kind: StepKind::Direct })
    }
}

/// Sends one packet, on this thread.
pub(crate) fn trace(
    links: &Links,
    step: &Bound<'_, PyAny>,
    (source, target): (VertexId, VertexId),
) -> PyResult<Journey> {
    let router = Callback { links, step, error: Cell::new(None) };
    let journey = Journey::trace(links.built.network(), &router, source, target);
    router.error.take().map_or_else(|| journey.map_err(crate::value_error), Err)
}
