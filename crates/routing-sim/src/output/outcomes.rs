//! CSV of a simulation's pairs.

use super::Scene;
use crate::traffic::Outcome;
use point_files::{Sheet, guard_formula};
use std::io::{self, Write};

/// Writes a simulation as CSV, one row a pair, while it runs.
#[derive(Debug)]
pub struct OutcomeWriter<'a, W: Write> {
    sheet: Sheet<W>,
    scene: Scene<'a>,
}

impl<'a, W: Write> OutcomeWriter<'a, W> {
    /// Writes the header.
    pub fn new(out: W, scene: &Scene<'a>) -> io::Result<Self> {
        let header = [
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
        let mut sheet = Sheet::new(out, &header)?;
        sheet.flush().map(|()| Self { sheet, scene: *scene })
    }

    /// Writes and flushes the next rows.
    pub fn write(&mut self, outcomes: &[Outcome]) -> io::Result<()> {
        for outcome in outcomes {
            let &Outcome { source, target, loss, hops, length, distance, .. } = outcome;
            let ends = [source, target].map(|end| guard_formula(self.scene.id(end)));
            let ratios = (outcome.ratio(), outcome.shortest_ratio());
            self.sheet.row((
                ends,
                loss.is_none(),
                hops,
                length,
                distance,
                ratios,
                loss.map(|loss| loss.to_string()),
            ))?;
        }
        self.sheet.flush()
    }
}
