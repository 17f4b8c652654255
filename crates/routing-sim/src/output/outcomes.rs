//! CSV of a simulation's pairs, and of its nodes.

use super::Scene;
use crate::traffic::{Outcome, TrafficReport};
use point_files::{
    Ground,
    internal::{Sheet, guard_formula},
};
use std::io::{self, Write};

/// Writes a simulation as CSV, one row a pair, while it runs.
#[derive(Debug)]
pub struct OutcomeWriter<'a, W: Write> {
    sheet: Sheet<W>,
    scene: Scene<'a>,
    has_range: bool,
    ground: Option<Ground>,
}

impl<'a, W: Write> OutcomeWriter<'a, W> {
    /// Writes the header.
    pub fn new(out: W, scene: &Scene<'a>) -> io::Result<Self> {
        let mut header = vec![
            "source",
            "target",
            "delivered",
            "hops",
            "length",
            "distance",
            "ratio",
            "shortest_ratio",
            "lost",
        ];
        let (has_range, ground) =
            (scene.field.is_some_and(|field| field.range().is_some()), scene.dataset.ground());
        header.extend(
            has_range.then_some(["radio_stretch", "radio_hop_stretch"]).into_iter().flatten(),
        );
        header.extend(ground.iter().flat_map(|_| ["ground_length", "ground_distance"]));
        let mut sheet = Sheet::new(out, &header)?;
        sheet.flush().map(|()| Self { sheet, scene: *scene, has_range, ground })
    }

    /// Writes and flushes the next rows.
    pub fn write(&mut self, outcomes: &[Outcome]) -> io::Result<()> {
        for outcome in outcomes {
            let &Outcome { source, target, loss, hops, length, distance, .. } = outcome;
            let ends = [source, target].map(|end| guard_formula(self.scene.id(end)));
            let ratios = (outcome.ratio(), outcome.shortest_ratio());
            let radio =
                self.has_range.then(|| [outcome.radio_stretch(), outcome.radio_hop_stretch()]);
            let ground = self
                .ground
                .as_ref()
                .map(|ground| [outcome.ground_length, Some(ground.distance(source, target))]);
            self.sheet.row((
                ends,
                loss.is_none(),
                hops,
                length,
                distance,
                ratios,
                loss.map(|loss| loss.to_string()),
                Vec::from_iter(radio.into_iter().chain(ground).flatten()),
            ))?;
        }
        self.sheet.flush()
    }
}

/// Writes each node's share of the delivered packets: `id,sent,received,energy`, in joules.
///
/// # Errors
/// If writing fails.
pub fn write_node_loads(
    out: &mut impl Write,
    scene: &Scene<'_>,
    report: &TrafficReport,
) -> io::Result<()> {
    let rows = scene.graph.vertices().zip(&report.node_loads).map(|((node, _), load)| {
        (guard_formula(scene.id(node)), load.sent, load.received, load.energy)
    });
    Sheet::new(out, &["id", "sent", "received", "energy"])?.rows(rows)
}
