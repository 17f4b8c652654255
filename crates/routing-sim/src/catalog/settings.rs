//! The parameters of all graphs together.

use local_route::Params;
use spanners::{Beta, Cones, StretchFactor};

/// A value for each parameter that any graph has. Each graph takes [those it uses](super::GraphFamily::uses).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// θ and r.
    pub params: Params,
    /// For the Yao and Θ-graphs.
    pub cones: Cones,
    /// For the greedy spanner.
    pub t: StretchFactor,
    /// For the β-skeleton.
    pub beta: Beta,
}

point_files::internal::named_enum! {
    /// One of the [`Settings`].
    pub enum Setting {
        /// the cone angle of the degree bound.
        Theta = "θ",
        /// the trade of weight against detours.
        R = "r",
        /// the number of cones.
        Cones = "cones",
        /// the stretch of the greedy spanner.
        T = "t",
        /// the width of a skeleton's lune.
        Beta = "β",
    }
}

impl Setting {
    /// Its key in JSON and its column in CSV.
    pub fn key(self) -> &'static str {
        match self {
            Self::Theta => "theta",
            Self::Beta => "beta",
            other => other.name(),
        }
    }
}

impl Settings {
    /// One value for JSON, in which a count is a whole number.
    pub(crate) fn to_json(self, setting: Setting) -> serde_json::Value {
        if setting == Setting::Cones { self.cones.count().into() } else { self.get(setting).into() }
    }

    /// One value as a number; θ is in degrees.
    pub fn get(&self, setting: Setting) -> f64 {
        match setting {
            Setting::Theta => self.params.theta().degrees(),
            Setting::R => self.params.r().get(),
            Setting::Cones => self.cones.count() as f64,
            Setting::T => self.t.get(),
            Setting::Beta => self.beta.get(),
        }
    }

    /// Some values for a heading, as in `θ = 45°, r = 2`.
    pub fn describe(&self, settings: impl IntoIterator<Item = Setting>) -> String {
        let unit = |setting| if setting == Setting::Theta { "°" } else { "" };
        let each = settings
            .into_iter()
            .map(|setting| format!("{setting} = {}{}", self.get(setting), unit(setting)));
        each.collect::<Vec<_>>().join(", ")
    }
}

impl Setting {
    /// Refuses a setting that was given, and that none of the chosen `graphs` would use.
    ///
    /// # Errors
    /// If none does. The message names those that would.
    pub fn check_used(self, graphs: &[super::GraphFamily]) -> Result<(), crate::Error> {
        let uses = |graph: &&super::GraphFamily| graph.uses().contains(&self);
        let users: Vec<_> =
            super::GraphFamily::ALL.iter().filter(uses).map(|graph| graph.name()).collect();
        let message = format!(
            "no chosen graph uses {}; it is for {}",
            point_files::internal::Tag(self.key()),
            users.join(" or ")
        );
        graphs.iter().find(uses).map(drop).ok_or_else(|| crate::Error::request(message))
    }
}

impl From<Params> for Settings {
    fn from(params: Params) -> Self {
        Self { params, ..Self::default() }
    }
}
