//! One packet, many packets, and comparisons.

use crate::{
    callback,
    field::{Array, Sites, explain},
    network::{Links, create},
    threads, value_error,
};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::{
    exceptions::PyMemoryError,
    prelude::*,
    types::{PyDict, PyString},
};
use routing_sim::{
    RouterKind,
    experiment::Experiment,
    geom_core::VertexId,
    local_route::{ForwardError, Loss, RouteError},
    output::{Figure, Format, write_evaluations, write_route},
    point_files::has_room_for,
    traffic::{Journey, Outcome, Pairs, Traffic},
};
use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{Arc, atomic::AtomicBool},
};

/// Sites in twos, or a count and a seed. Without a count, all pairs.
#[derive(FromPyObject)]
pub(crate) enum Choice<'py> {
    Listed(PyReadonlyArray1<'py, i64>),
    Counted(Option<u64>, u64),
}

impl Choice<'_> {
    fn pairs(self) -> PyResult<Pairs> {
        let site = |number: i64| VertexId::from(u32::try_from(number).unwrap_or(u32::MAX));
        Ok(match self {
            Self::Listed(flat) => Pairs::Listed(
                flat.as_slice()?
                    .chunks_exact(2)
                    .map(|ends| (site(ends[0]), site(ends[1])))
                    .collect(),
            ),
            Self::Counted(Some(count), seed) => Pairs::Random { count, seed },
            Self::Counted(None, _) => Pairs::All,
        })
    }
}

/// A position in `LOSSES` of `_results.py`.
fn loss_code(loss: Option<Loss>) -> u8 {
    match loss {
        None => 0,
        Some(Loss::Dropped(ForwardError::Stuck)) => 1,
        Some(Loss::Loop) => 2,
        Some(Loss::HopLimit) => 3,
        Some(Loss::NotALink) => 4,
        Some(_) => 5,
    }
}

/// One packet's way.
#[pyclass(frozen, module = "local_route._native")]
pub(crate) struct Trace {
    links: Py<Links>,
    journey: Journey,
}

/// `router` is a name, or the function that [`callback`] describes.
#[pyfunction]
pub(crate) fn trace(
    links: Bound<'_, Links>,
    source: u32,
    target: u32,
    router: &Bound<'_, PyAny>,
) -> PyResult<Trace> {
    let (py, source, target) = (links.py(), source.into(), target.into());
    let journey = match router.cast::<PyString>() {
        Ok(name) => {
            let (built, router) = links.get().prepare(py, &name.to_cow()?)?;
            py.detach(|| Journey::trace(built.network(), &router, source, target))
                .map_err(value_error)?
        }
        Err(_) => callback::trace(links.get(), router, (source, target))?,
    };
    Ok(Trace { links: links.unbind(), journey })
}

#[pymethods]
impl Trace {
    fn path<'py>(&self, py: Python<'py>) -> Array<'py, i64> {
        PyArray1::from_iter(py, self.journey.path().map(|site| self.links.get().row(site)))
    }

    fn steps(&self) -> Vec<String> {
        self.journey.hops.iter().map(|hop| hop.kind.to_string()).collect()
    }

    /// The loss, the length, the distance, and the length on the ground.
    fn figures(&self) -> (u8, f64, f64, Option<f64>) {
        let Outcome { loss, length, distance, .. } = self.journey.outcome;
        (
            loss_code(loss),
            length,
            distance,
            self.links.get().field.ground().map(|ground| self.journey.ground_length(ground)),
        )
    }

    fn svg(&self, py: Python<'_>, title: &str) -> PyResult<String> {
        threads::run(py, || {
            let mut text = Vec::new();
            write_route(&mut text, Format::Svg, &self.links.get().scene(title), &self.journey)?;
            String::from_utf8(text).map_err(value_error)
        })
    }

    fn save(&self, py: Python<'_>, path: PathBuf, title: &str) -> PyResult<()> {
        threads::run(py, || {
            let mut file = create(&path, Format::ROUTE)?;
            let format = file.format();
            write_route(&mut file, format, &self.links.get().scene(title), &self.journey)?;
            Ok(file.commit()?)
        })
    }
}

/// Outcomes, field by field. A column that was not asked for stays empty.
#[derive(Default)]
struct Columns {
    source: Vec<i64>,
    target: Vec<i64>,
    hops: Vec<i64>,
    loss: Vec<u8>,
    length: Vec<f64>,
    distance: Vec<f64>,
    ground_length: Vec<f64>,
    shortest: Vec<f64>,
    radio_length: Vec<f64>,
    radio_hops: Vec<f64>,
    max_load: Option<u64>,
}

impl Columns {
    fn push(&mut self, links: &Links, outcome: &Outcome, shortest: bool) {
        self.source.push(links.row(outcome.source));
        self.target.push(links.row(outcome.target));
        self.hops.push(outcome.hops as i64);
        self.loss.push(loss_code(outcome.loss));
        self.length.push(outcome.length);
        self.distance.push(outcome.distance);
        self.ground_length.extend(outcome.ground_length);
        self.shortest.extend(shortest.then(|| outcome.shortest.unwrap_or(f64::INFINITY)));
        if shortest && links.field.range().is_some() {
            let (length, hops) = outcome
                .radio_shortest
                .map_or((f64::INFINITY, f64::INFINITY), |(length, hops)| (length, hops as f64));
            self.radio_length.push(length);
            self.radio_hops.push(hops);
        }
    }

    fn into_dict(self, py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
        let dict = PyDict::new(py);
        for (name, column) in
            [("source", self.source), ("target", self.target), ("hops", self.hops)]
        {
            dict.set_item(name, column.into_pyarray(py))?;
        }
        for (name, column) in [
            ("length", self.length),
            ("distance", self.distance),
            ("ground_length", self.ground_length),
            ("shortest", self.shortest),
            ("radio_length", self.radio_length),
            ("radio_hops", self.radio_hops),
        ] {
            dict.set_item(name, column.into_pyarray(py))?;
        }
        dict.set_item("loss", self.loss.into_pyarray(py))?;
        dict.set_item("max_load", self.max_load)?;
        Ok(dict)
    }
}

/// Many packets. `shortest` counts only with a router's name.
#[pyfunction]
pub(crate) fn send<'py>(
    links: &Links,
    pairs: Choice<'py>,
    router: &Bound<'py, PyAny>,
    shortest: bool,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, pairs, sites) = (router.py(), pairs.pairs()?, links.field.dataset().sites().len());
    let bytes = usize::try_from(pairs.count(sites)).ok().and_then(|count| count.checked_mul(100));
    if !bytes.is_some_and(|bytes| bytes < 1 << 46 && has_room_for(bytes)) {
        return Err(PyMemoryError::new_err(format!(
            "there is no room for the results of {} pairs",
            pairs.count(sites)
        )));
    }
    let mut columns = Columns::default();
    let Ok(name) = router.cast::<PyString>() else {
        let mut loads = HashMap::<_, u64>::new();
        for pair in pairs.iter(sites) {
            py.check_signals()?;
            let mut journey = callback::trace(links, router, pair)?;
            journey.outcome.ground_length =
                links.field.ground().map(|ground| journey.ground_length(ground));
            columns.push(links, &journey.outcome, false);
            for hop in journey.hops.iter().filter(|_| journey.outcome.loss.is_none()) {
                *loads.entry((hop.from.min(hop.to), hop.from.max(hop.to))).or_default() += 1;
            }
        }
        columns.max_load = Some(loads.into_values().max().unwrap_or(0));
        return columns.into_dict(py);
    };

    let ((built, router), stop) =
        (links.prepare(py, &name.to_cow()?)?, Arc::<AtomicBool>::default());
    threads::run_until(py, &stop, || {
        let mut traffic = Traffic::new(pairs).with_shortest(shortest).with_stop(Arc::clone(&stop));
        if let Some(ground) = links.field.ground() {
            traffic = traffic.with_ground(ground);
        }
        if shortest && links.field.range().is_some() {
            traffic = traffic.with_radio_graph(&links.field.radio_graph().map_err(explain)?);
        }
        let gather = |outcomes: &[Outcome]| {
            outcomes.iter().for_each(|outcome| columns.push(links, outcome, shortest));
            Ok::<_, RouteError>(())
        };
        traffic.run_observed(built.network(), &router, gather).map_err(value_error)
    })?;
    columns.into_dict(py)
}

/// One set of pairs, for any graphs on the same sites.
#[pyclass(frozen, module = "local_route._native")]
pub(crate) struct Comparison {
    experiment: Experiment,
    stop: Arc<AtomicBool>,
}

#[pymethods]
impl Comparison {
    #[new]
    fn new(py: Python<'_>, sites: &Sites, pairs: Choice<'_>) -> PyResult<Self> {
        let (pairs, stop) = (pairs.pairs()?, Arc::default());
        let experiment = threads::run(py, || Experiment::on(&sites.field, pairs).map_err(explain))?;
        Ok(Self { experiment: experiment.with_stop(Arc::clone(&stop)), stop })
    }

    /// The JSON of `routing-sim compare`, for one graph.
    fn evaluate(&self, py: Python<'_>, links: &Links, routers: Vec<String>) -> PyResult<String> {
        let routers: Vec<RouterKind> = routers
            .iter()
            .map(|name| name.parse())
            .collect::<Result<_, _>>()
            .map_err(value_error)?;
        threads::run_until(py, &self.stop, || {
            let built = links.built.clone().prepared_for(&routers);
            let (evaluation, mut json) =
                (self.experiment.evaluate(&built, &routers).map_err(value_error)?, Vec::new());
            write_evaluations(&mut json, Format::Json, Figure::Panels, &[evaluation])?;
            String::from_utf8(json).map_err(value_error)
        })
    }
}
