//! What a request chooses. A node goes by its site's number before any were left out.

use anyhow::{Result, anyhow, ensure};
use routing_sim::{
    GraphFamily, RangeChoice, Setting, Settings,
    local_route::{ConeAngle, Params, Tradeoff},
    spanners::{Beta, Cones, StretchFactor},
};
use std::{collections::BTreeMap, fmt::Display, str::FromStr};

const KEYS: [&str; 19] = [
    "graph", "theta", "r", "cones", "t", "beta", "range", "largest", "routers", "cost", "dead",
    "recover", "from", "to", "hop", "load", "sinks", "id", "router",
];
/// The most items of a list.
const MAX_ITEMS: usize = 1000;

/// A key without a value counts as absent.
pub(super) struct Query(BTreeMap<String, String>);

/// All that decides a network.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Design {
    /// `None` for the measured links.
    pub(super) family: Option<GraphFamily>,
    pub(super) settings: Settings,
    pub(super) range: Option<RangeChoice>,
    pub(super) largest_component: bool,
}

impl Query {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut values = BTreeMap::new();
        for (key, value) in form_urlencoded::parse(text.as_bytes()).into_owned() {
            ensure!(KEYS.contains(&&*key), "there is no setting {key:?}");
            ensure!(!values.contains_key(&key), "{key} is given twice");
            values.insert(key, value);
        }
        values.retain(|_, value| !value.is_empty());
        Ok(Self(values))
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub(super) fn get<T: FromStr<Err: Display>>(&self, key: &str) -> Result<Option<T>> {
        self.text(key).map(|text| item(key, text)).transpose()
    }

    pub(super) fn need<T: FromStr<Err: Display>>(&self, key: &str) -> Result<T> {
        self.get(key)?.ok_or_else(|| anyhow!("{key} is missing"))
    }

    pub(super) fn flag(&self, key: &str) -> Result<bool> {
        Ok(self.get(key)?.unwrap_or(false))
    }

    pub(super) fn list<T: FromStr<Err: Display>>(&self, key: &str) -> Result<Vec<T>> {
        let items = self.text(key).into_iter().flat_map(|text| text.split(','));
        ensure!(
            items.clone().count() <= MAX_ITEMS,
            "{key} has more than the limit of {MAX_ITEMS} items"
        );
        items.map(|text| item(key, text)).collect()
    }

    /// Settings that the graph does not use stay as in `start`, so that they build nothing anew.
    pub(super) fn design(&self, start: &Design) -> Result<Design> {
        let family = match self.text("graph") {
            None => start.family,
            Some("edges") => None,
            Some(_) => self.get("graph")?,
        };
        let (mut settings, uses) = (start.settings, family.map_or(&[][..], GraphFamily::uses));
        for &setting in uses.iter().filter(|setting| self.text(setting.key()).is_some()) {
            let (key, params) = (setting.key(), settings.params);
            match setting {
                Setting::Theta => {
                    settings.params =
                        Params::new(ConeAngle::from_degrees(self.need(key)?)?, params.r())
                }
                Setting::R => {
                    settings.params = Params::new(params.theta(), Tradeoff::new(self.need(key)?)?)
                }
                Setting::Cones => settings.cones = Cones::new(self.need(key)?)?,
                Setting::T => settings.t = StretchFactor::new(self.need(key)?)?,
                Setting::Beta => settings.beta = Beta::new(self.need(key)?)?,
                _ => {}
            }
        }
        Ok(Design {
            family,
            settings,
            range: self.get("range")?,
            largest_component: self.flag("largest")?,
        })
    }
}

fn item<T: FromStr<Err: Display>>(key: &str, text: &str) -> Result<T> {
    text.parse().map_err(|error| anyhow!("{key}: {error}"))
}
