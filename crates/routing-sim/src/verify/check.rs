//! A measured value against what is proven.

use crate::within_bound;
use serde::Serialize;

/// The outcome of one check. `docs/paper.md` lists them all.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// A name that scripts can rely on, such as `degree` or `routing_ratio_light_chew`.
    pub name: String,
    /// Whether the property holds.
    pub ok: bool,
    /// The worst value found, where the check measures one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measured: Option<f64>,
    /// What is proven.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// Whether the input was too large to look at every case.
    pub sampled: bool,
    /// Where it failed, if it did and there is a place to name. Points go by their index.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
}

impl Check {
    pub(crate) fn holds(name: &str, result: Result<(), String>) -> Self {
        let (name, failure) = (name.to_owned(), result.err());
        Self { name, ok: failure.is_none(), measured: None, bound: None, sampled: false, failure }
    }

    pub(crate) fn at_most(name: &str, measured: Result<f64, String>, bound: Option<f64>) -> Self {
        let mut check = Self::holds(name, measured.clone().map(drop));
        (check.measured, check.bound) = (measured.ok(), bound);
        check.ok &=
            check.measured.zip(bound).is_some_and(|(value, bound)| within_bound(value, bound));
        check
    }

    /// One for each name that has both a measured value and a bound.
    pub(crate) fn of_bounds<const N: usize>(
        bounds: [(&'static str, Option<f64>, Option<f64>); N],
    ) -> impl Iterator<Item = Self> {
        bounds.into_iter().filter_map(|(name, measured, bound)| {
            Some(Self::at_most(name, Ok(measured?), Some(bound?)))
        })
    }

    pub(crate) fn sampled(self, sampled: bool) -> Self {
        Self { sampled, ..self }
    }
}
