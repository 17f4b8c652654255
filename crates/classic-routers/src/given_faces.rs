//! GPSR and GOAFR+ on nodes that are told which of their links bound the faces.

use crate::{Goafr, GoafrHeader, Gpsr, GpsrHeader};
use local_route::{ForwardError, LocalRouter, Network, PlaneGraph, Point, Step, StepKind, Table};

/// Greedy over all links, and round the faces of a given plane subgraph.
///
/// It is for links that are not quite disks in the plane, such as those within a range on the
/// ground. There the Gabriel test can cut a graph apart, or leave a crossing. Every packet arrives
/// if the subgraph connects what the links do.
#[derive(Clone, Debug)]
pub struct GivenFaces {
    faces: Network,
    explores: bool,
}

impl GivenFaces {
    /// [`Gpsr`].
    pub fn gpsr(faces: &PlaneGraph) -> Self {
        Self { faces: Network::from_graph(faces), explores: false }
    }

    /// [`Goafr`]. From a face with no closer node, which only an edge that is not Gabriel's can
    /// cause, a packet goes on by GPSR.
    pub fn goafr(faces: &PlaneGraph) -> Self {
        Self { explores: true, ..Self::gpsr(faces) }
    }
}

impl LocalRouter for GivenFaces {
    type Header = (Option<GoafrHeader>, GpsrHeader);

    fn start(&self, source: &impl Table, target: Point) -> Self::Header {
        (
            self.explores.then(|| Goafr::on_plane_graph().start(source, target)),
            Gpsr::on_plane_graph().start(source, target),
        )
    }

    fn forward(
        &self,
        table: &impl Table,
        (goafr, gpsr): &mut Self::Header,
    ) -> Result<Step, ForwardError> {
        let faces = self.faces.table(table.id()).ok_or(ForwardError::HeaderMismatch)?;
        let step = match goafr
            .as_mut()
            .map(|header| Goafr::on_plane_graph().forward_by(table, &faces, header))
        {
            Some(Ok(step)) => step,
            _ => {
                *goafr = None;
                Gpsr::on_plane_graph().forward_by(table, &faces, gpsr)?
            }
        };
        let Step::Forward { link, kind: kind @ StepKind::Perimeter } = step else {
            return Ok(step);
        };
        let link = table.entries().position(|entry| entry.id() == faces.entry(link).id());
        Ok(Step::Forward { link: link.ok_or(ForwardError::Unsupported)?, kind })
    }

    fn hop_limit(&self, _: usize) -> u64 {
        u64::MAX
    }
}
