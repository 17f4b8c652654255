//! The `sweep` command.

use super::{
    Comparison, ComparisonReport, EachRun, Nodes,
    study::{Setup, Source, Study},
};
use crate::{
    Deployment, Error, Failures, GraphFamily, RangeChoice, RouterChoice, RouterKind, Setting,
    Settings, Watch,
    hint::{DEGREE, FAIL, RANGE},
    output::Figure,
};
use local_route::{ConeAngle, Params, Tradeoff};
use radio_model::{PositionError, Shadowing};

/// The most combinations of all the lists together.
const MAX_STEPS: usize = 10_000;

/// A comparison over lists of values. Every combination is measured. An empty list leaves that value
/// as `base` has it.
///
/// If only θ and r are swept, it has one graph and one router, by default the paper's. Otherwise by
/// default our routers run on `light`, and the others on `radio`, or all on the measured links.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sweep {
    /// All else.
    pub base: Comparison,
    /// If nothing but θ and r is swept, 30°, 45° and 60° by default.
    pub thetas: Vec<ConeAngle>,
    /// Likewise 0.5, 1, 2 and 4.
    pub rs: Vec<Tradeoff>,
    /// At each, the largest connected part is kept.
    pub ranges: Vec<RangeChoice>,
    /// Shares of the nodes that fail.
    pub node_shares: Vec<f64>,
    /// Shares of the links that fail.
    pub link_shares: Vec<f64>,
    /// Degrees of shadowing.
    pub shadowings: Vec<Shadowing>,
    /// Errors in the nodes' positions.
    pub position_errors: Vec<PositionError>,
}

fn or<T: Clone>(given: &[T], default: impl IntoIterator<Item = T>) -> Vec<T> {
    if given.is_empty() { default.into_iter().collect() } else { given.to_vec() }
}

/// Each of `bases` with each of `values`, or as it is if there are none.
fn vary<B: Clone, T: Copy>(bases: Vec<B>, values: &[T], set: impl Fn(&mut B, T)) -> Vec<B> {
    let with = |base: &B, &value| {
        let mut base = base.clone();
        set(&mut base, value);
        base
    };
    or(
        &bases
            .iter()
            .flat_map(|base| values.iter().map(|value| with(base, value)))
            .collect::<Vec<_>>(),
        bases.clone(),
    )
}

impl Sweep {
    fn lengths(&self) -> [usize; 5] {
        [
            self.ranges.len(),
            self.node_shares.len(),
            self.link_shares.len(),
            self.shadowings.len(),
            self.position_errors.len(),
        ]
    }

    /// Whether the conditions are swept, and not θ and r alone.
    fn has_axis(&self, nodes: &Nodes) -> bool {
        self.lengths() != [0; 5] || nodes.have_links()
    }

    fn has_range(&self) -> bool {
        !self.ranges.is_empty() || self.base.deployment.range.is_some()
    }

    /// The families that [`sweep`] builds, where no links were measured.
    pub fn families(&self) -> Vec<GraphFamily> {
        let radio = (self.has_range() && self.lengths() != [0; 5]).then_some(GraphFamily::Radio);
        self.base
            .graphs
            .clone()
            .unwrap_or_else(|| [GraphFamily::Light].into_iter().chain(radio).collect())
    }

    fn setups(&self, nodes: &Nodes) -> Result<Vec<Setup>, Error> {
        let (base, has_axis) = (&self.base, self.has_axis(nodes));
        let is_ours =
            |kind: RouterKind| kind.is_guaranteed() && GraphFamily::Light.supports(kind).is_ok();
        let is_default = |&kind: &RouterKind| match kind {
            _ if nodes.have_links() && base.graphs.is_none() => true,
            _ if !has_axis => kind == RouterKind::Chew,
            _ => {
                is_ours(kind)
                    || matches!(kind, RouterKind::Gpsr | RouterKind::Goafr)
                    || (nodes.have_links() && kind == RouterKind::Landmark)
            }
        };
        let routers = base.routers.clone().unwrap_or_else(|| {
            RouterKind::ALL.iter().copied().filter(is_default).map(Into::into).collect()
        });
        let mut sources = base.own_sources(nodes);
        let families =
            if nodes.have_links() && base.graphs.is_none() { Vec::new() } else { self.families() };
        sources.extend(families.iter().copied().map(Source::Family));
        if !has_axis && (sources.len() > 1 || routers.len() > 1) {
            return Err(Error::request(format!(
                "several graphs or routers need {RANGE}, {DEGREE} or another list such as {FAIL}; without one, use compare"
            )));
        }

        let (theta, r) = (base.settings.params.theta(), base.settings.params.r());
        let thetas = or(
            &self.thetas,
            if has_axis {
                vec![theta]
            } else {
                [30.0, 45.0, 60.0].into_iter().flat_map(ConeAngle::from_degrees).collect()
            },
        );
        let rs = or(
            &self.rs,
            if has_axis {
                vec![r]
            } else {
                [0.5, 1.0, 2.0, 4.0].into_iter().flat_map(Tradeoff::new).collect()
            },
        );
        let mut setups = Vec::new();
        for source in sources {
            let family = if let Source::Family(family) = source { Some(family) } else { None };
            // Unless graphs are named, each router runs where it was designed to.
            let belongs = |router: &&RouterChoice| {
                base.graphs.is_some()
                    || families.len() < 2
                    || family.is_none()
                    || router.kind().is_some_and(is_ours) == (family == Some(GraphFamily::Light))
            };
            let routers: Vec<_> = routers.iter().filter(belongs).cloned().collect();
            let count = |setting| {
                if has_axis && !family.is_some_and(|family| family.uses().contains(&setting)) {
                    1
                } else {
                    usize::MAX
                }
            };
            for (&theta, &r) in thetas
                .iter()
                .take(count(Setting::Theta))
                .flat_map(|theta| rs.iter().take(count(Setting::R)).map(move |r| (theta, r)))
            {
                let settings = Settings { params: Params::new(theta, r), ..base.settings };
                let is_optional = [
                    base.graphs.is_none() && base.routers.is_none() && families.len() > 1,
                    base.routers.is_none() && has_axis,
                ];
                setups.push(Setup {
                    source: source.clone(),
                    settings,
                    routers: routers.clone(),
                    is_optional,
                    is_extra: false,
                });
            }
        }
        Comparison {
            routers: base.routers.clone().or((!has_axis).then_some(routers)),
            ..base.clone()
        }
        .check(&setups)?;
        setups.retain(|setup| base.graphs.is_some() || !setup.routers.is_empty());
        Ok(setups)
    }
}

/// Measures graphs and routers over lists of values. `each_run` sees the single runs.
///
/// # Errors
/// As [`compare`](super::compare), and if the lists make over 10,000 combinations.
pub fn sweep(
    nodes: &Nodes,
    request: &Sweep,
    watch: &Watch,
    each_run: Option<EachRun<'_>>,
) -> Result<ComparisonReport, Error> {
    let lengths = request.lengths().into_iter().chain([request.thetas.len(), request.rs.len()]);
    if lengths.fold(1_usize, |steps, length| steps.saturating_mul(length.max(1))) > MAX_STEPS {
        return Err(Error::request("the lists make more than the limit of 10,000 combinations"));
    }
    let (base, setups) = (&request.base, request.setups(nodes)?);
    let deployments =
        vary(vec![base.deployment.clone()], &request.ranges, |to: &mut Deployment, range| {
            (to.range, to.largest_component) = (Some(range), true)
        });
    let deployments =
        vary(deployments, &request.shadowings, |to, shadowing| to.shadowing = Some(shadowing));
    let deployments =
        vary(deployments, &request.position_errors, |to, error| to.position_error = Some(error));
    let failures = vary(
        vec![base.routing.failures.clone()],
        &request.node_shares,
        |to: &mut Failures, share| to.node_share = Some(share),
    );
    let failures = vary(failures, &request.link_shares, |to, share| to.link_share = Some(share));
    let (figure, steps) = (
        if request.has_axis(nodes) { Figure::Density } else { Figure::Tradeoff },
        setups.len() * failures.len(),
    );
    let findings =
        Study { request: base, deployments, failures, setups }.run(nodes, watch, each_run)?;
    Ok(ComparisonReport::new(findings, figure, Some(steps)))
}
