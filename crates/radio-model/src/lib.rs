#![doc = include_str!("../README.md")]

mod energy;
mod noise;
mod walls;

pub use energy::Energy;
pub use geom_core::{self, Point};
pub use noise::{PositionError, Shadowing};
pub use walls::Walls;

/// A number that a model cannot take.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{what} must be {allowed}, not {value:?}")]
pub struct InvalidModel {
    what: &'static str,
    allowed: &'static str,
    value: f64,
}

fn check(
    value: f64,
    range: std::ops::RangeInclusive<f64>,
    what: &'static str,
    allowed: &'static str,
) -> Result<f64, InvalidModel> {
    if range.contains(&value) { Ok(value) } else { Err(InvalidModel { what, allowed, value }) }
}
