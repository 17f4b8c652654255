//! The parameters of all graphs together.

use local_route::Params;

/// A value for each parameter that any graph has. Each graph takes [those it uses](super::GraphFamily::uses).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// θ and r.
    pub params: Params,
}

point_files::named_enum! {
    /// One of the [`Settings`].
    pub enum Setting {
        /// the cone angle of the degree bound.
        Theta = "θ",
        /// the trade of weight against detours.
        R = "r",
    }
}

impl Settings {
    /// One value as a number; θ is in degrees.
    pub fn get(&self, setting: Setting) -> f64 {
        match setting {
            Setting::Theta => self.params.theta().degrees(),
            Setting::R => self.params.r().get(),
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

impl From<Params> for Settings {
    fn from(params: Params) -> Self {
        Self { params }
    }
}
