//! From keywords to the library's requests. Each function takes the keywords that it knows.

use crate::{
    files::Input,
    keywords::{Argument, Keywords},
    messages::{raise, value_error},
};
use numpy::PyReadonlyArray1;
use pyo3::{prelude::*, types::PyString};
use routing_sim::{
    Deployment, Field, GraphFamily, RangeChoice, Routing, Setting, Settings,
    commands::{Demand, TrafficRequest},
    geom_core::{Point, RadioRange},
    local_route::{ConeAngle, Params, Tradeoff},
    point_files::ReadOptions,
    radio_model::{PositionError, Shadowing, Walls},
    spanners::{Beta, Cones, StretchFactor},
};

const SEED: &str = "a whole number from 0 to 2**64 - 1";

/// `theta`, `r`, `cones`, `t` and `beta`, and which of the last three were given.
pub(crate) fn settings(keywords: &Keywords<'_>) -> PyResult<(Settings, Vec<Setting>)> {
    let (theta, r) =
        (keywords.number("theta", ConeAngle::from_degrees)?, keywords.number("r", Tradeoff::new)?);
    let cones = keywords.map("cones", |cones| {
        cones.check(Cones::new(cones.get("a whole number from 4 to 360")?))
    })?;
    let (t, beta) =
        (keywords.number("t", StretchFactor::new)?, keywords.number("beta", Beta::new)?);
    let default = Params::default();
    let mut settings =
        Settings::from(Params::new(theta.unwrap_or(default.theta()), r.unwrap_or(default.r())));
    (settings.cones, settings.t, settings.beta) =
        (cones.unwrap_or_default(), t.unwrap_or_default(), beta.unwrap_or_default());
    let given = [cones.map(|_| Setting::Cones), t.map(|_| Setting::T), beta.map(|_| Setting::Beta)];
    Ok((settings, given.into_iter().flatten().collect()))
}

pub(crate) fn check_used(given: &[Setting], graphs: &[GraphFamily]) -> PyResult<()> {
    given.iter().try_for_each(|setting| setting.check_used(graphs)).map_err(raise)
}

pub(crate) fn range(argument: &Argument<'_>) -> PyResult<RangeChoice> {
    match argument.value.cast::<PyString>() {
        Ok(text) if text == "min" => Ok(RangeChoice::Min),
        Ok(_) => Err(value_error(argument.refuse("a number above 0, or \"min\""))),
        Err(_) => argument.number(RadioRange::new).map(RangeChoice::Fixed),
    }
}

/// `range` or `degree`, `shadowing` and `position_error`: the values that a sweep can vary.
pub(crate) type Radio = (Vec<RangeChoice>, Vec<Shadowing>, Vec<PositionError>);

/// Unless `lists` are allowed, each has one value at most.
pub(crate) fn radio(keywords: &Keywords<'_>, lists: bool) -> PyResult<Radio> {
    fn values<'py, T>(
        keywords: &Keywords<'py>,
        (name, lists): (&'static str, bool),
        read: impl Fn(&Argument<'py>) -> PyResult<T>,
    ) -> PyResult<Vec<T>> {
        Ok(if lists {
            keywords.list(name, read)?.unwrap_or_default()
        } else {
            Vec::from_iter(keywords.map(name, read)?)
        })
    }
    let ranges = values(keywords, ("range", lists), range)?;
    let degrees = values(keywords, ("degree", lists), |degree| {
        degree.get("a number").map(RangeChoice::Degree)
    })?;
    let path_loss = keywords.get("path_loss", "a number")?;
    let shadowing =
        |decibels| Shadowing::new(decibels, path_loss.unwrap_or(Shadowing::DEFAULT_PATH_LOSS));
    let shadowings = values(keywords, ("shadowing", lists), |decibels| decibels.number(shadowing))?;
    if !ranges.is_empty() && !degrees.is_empty() {
        return Err(value_error("give range or degree, not both"));
    } else if path_loss.is_some() && shadowings.is_empty() {
        return Err(value_error("path_loss needs shadowing"));
    }
    Ok((
        [ranges, degrees].concat(),
        shadowings,
        values(keywords, ("position_error", lists), |error| error.number(PositionError::new))?,
    ))
}

/// The keywords of [`radio`], and `largest_component`, `radio_seed` and `walls`. Walls are a file in
/// the coordinates of `field`, or else the flat segments of an earlier deployment.
pub(crate) fn deployment(keywords: &Keywords<'_>, field: &Field) -> PyResult<Deployment> {
    let ((mut ranges, mut shadowings, mut errors), mut deployment) =
        (radio(keywords, false)?, Deployment::default());
    (deployment.range, deployment.shadowing, deployment.position_error) =
        (ranges.pop(), shadowings.pop(), errors.pop());
    deployment.largest_component = keywords.flag("largest_component")?
        || matches!(deployment.range, Some(RangeChoice::Degree(_)));
    deployment.seed = keywords.get("radio_seed", SEED)?.unwrap_or(0);
    deployment.walls = keywords.map("walls", |walls| {
        Ok(Walls::new(match walls.value.extract::<PyReadonlyArray1<'_, f64>>() {
            Ok(flat) => flat
                .as_slice()?
                .as_chunks()
                .0
                .iter()
                .map(|&[x, y, u, v]| [Point::new(x, y), Point::new(u, v)])
                .collect(),
            Err(_) => walls
                .get::<Input>("a file or shapes")?
                .open()
                .and_then(|source| field.dataset().read_walls(source, &ReadOptions::default()))
                .map_err(raise)?,
        }))
    })?;
    Ok(deployment)
}

fn rows(argument: &Argument<'_>) -> PyResult<Vec<usize>> {
    Ok(argument
        .get::<PyReadonlyArray1<'_, i64>>("rows")?
        .as_slice()?
        .iter()
        .map(|&row| row as usize)
        .collect())
}

/// `cost` and `max_stretch`.
pub(crate) fn planning(keywords: &Keywords<'_>) -> PyResult<Routing> {
    let mut routing = Routing::default();
    routing.cost = keywords.map("cost", Argument::choice)?.unwrap_or_default();
    routing.max_stretch = keywords.get("max_stretch", "a number")?;
    Ok(routing)
}

/// Those, and `fail`, `fail_links`, `fail_nodes`, `recover` and `seed`.
pub(crate) fn routing(keywords: &Keywords<'_>) -> PyResult<Routing> {
    let mut routing = planning(keywords)?;
    routing.failures.node_share = keywords.get("fail", "a number")?;
    routing.failures.link_share = keywords.get("fail_links", "a number")?;
    routing.failures.points = keywords.map("fail_nodes", rows)?;
    routing.failures.seed = keywords.get("seed", SEED)?.unwrap_or(0);
    routing.recover = keywords.flag("recover")?;
    Ok(routing)
}

/// `request` with what `pairs`, `sink`, `shortest` and the constants of energy change.
pub(crate) fn traffic(
    keywords: &Keywords<'_>,
    mut request: TrafficRequest,
    routing: &Routing,
) -> PyResult<TrafficRequest> {
    let pairs = keywords.map("pairs", |pairs| {
        Ok(match pairs.value.cast::<PyString>() {
            Ok(_) => Demand::All,
            Err(_) if pairs.value.hasattr("shape")? => {
                Demand::Between(rows(pairs)?.as_chunks().0.iter().map(|&[a, b]| (a, b)).collect())
            }
            Err(_) => Demand::Random(pairs.get("a count")?),
        })
    })?;
    request.demand = match (pairs, keywords.map("sink", rows)?) {
        (Some(_), Some(_)) => return Err(value_error("give pairs or sink, not both")),
        (pairs, sinks) => pairs.or(sinks.map(Demand::ToSinks)).unwrap_or(request.demand),
    };
    (request.seed, request.shortest) = (routing.failures.seed, keywords.flag("shortest")?);
    let mut energy = request.energy;
    energy = keywords
        .get("payload", "a whole number of bytes")?
        .map_or(energy, |bytes| energy.with_payload(bytes));
    energy =
        keywords.number("electronics", |value| energy.with_electronics(value))?.unwrap_or(energy);
    energy = keywords.number("amplifier", |value| energy.with_amplifier(value))?.unwrap_or(energy);
    request.energy =
        keywords.number("battery", |value| energy.with_battery(value))?.unwrap_or(energy);
    Ok(request)
}
