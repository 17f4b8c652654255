//! One graph and its tables.

use crate::{
    Array, callback,
    field::{Sites, row},
    files::{self, Input},
    job::{self, Job},
    keywords::{Argument, Keywords},
    messages::raise,
    requests,
};
use numpy::{IntoPyArray, PyArray1};
use pyo3::{prelude::*, types::PyBytes};
use routing_sim::{
    Built, Field, GraphFamily, Guarantees, Prepared, RouterChoice, RouterKind, Routing,
    commands::{self, Report, TablesRequest},
    geom_core::{Graph, VertexId},
    output::{Format, Scene, write_network},
    tables::LandmarkTables,
};
use std::{
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

/// A graph on some sites. Reports go out as JSON.
#[pyclass(frozen, module = "local_route._native")]
pub(crate) struct Links {
    pub(crate) built: Built,
    /// The router that was used last, so that a loop over packets or tables sets it up once.
    last: Mutex<Option<(Routing, Prepared)>>,
}

impl Links {
    pub(crate) fn field(&self) -> &Field {
        self.built.field()
    }

    fn graph(&self) -> &Graph {
        self.built.graph()
    }

    pub(crate) fn row(&self, site: VertexId) -> i64 {
        row(self.field().dataset(), site)
    }

    /// The router of the keyword `router`, ready for work in `job`.
    pub(crate) fn prepare(
        &self,
        py: Python<'_>,
        keywords: &Keywords<'_>,
        routing: &Routing,
        job: &Job,
    ) -> PyResult<Prepared> {
        let default = RouterChoice::from(self.built.default_router());
        let router = keywords.take("router")?;
        let is_own =
            router.as_ref().is_some_and(|router| router.value.extract::<String>().is_err());
        let choice =
            router.map_or(Ok(default), |router| callback::router(&router, self.field(), job))?;
        let last = || self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, prepared)) = last().as_ref().filter(|(known, prepared)| {
            !is_own && known == routing && prepared.name() == choice.name()
        }) {
            return Ok(prepared.clone());
        }
        let prepared = job::run(py, |watch| self.built.prepare(choice, routing, watch))?;
        if !is_own {
            *last() = Some((routing.clone(), prepared.clone()));
        }
        Ok(prepared)
    }

    fn draw<T>(&self, title: &str, labels: bool, write: impl FnOnce(&Scene<'_>) -> T) -> T {
        write(
            &Scene::of(&self.built)
                .with_cuts(&self.graph().cuts())
                .with_title(title)
                .with_labels(labels),
        )
    }
}

#[pymethods]
impl Links {
    /// Without the keyword `graph`, that of the measured links.
    #[new]
    fn new(py: Python<'_>, sites: &Sites, keywords: Keywords<'_>) -> PyResult<Self> {
        let (family, (settings, given)): (Option<GraphFamily>, _) =
            (keywords.map("graph", Argument::choice)?, requests::settings(&keywords)?);
        keywords.finish()?;
        requests::check_used(&given, family.as_slice())?;
        Ok(Self {
            built: job::run(py, |watch| Built::on(&sites.field, family, settings, watch))?,
            last: Mutex::default(),
        })
    }

    /// The settings that the graph uses.
    fn settings(&self) -> Vec<(&'static str, f64)> {
        let used = self.built.family().map_or(&[][..], GraphFamily::uses);
        used.iter().map(|&setting| (setting.key(), self.built.settings().get(setting))).collect()
    }

    fn routers(&self) -> Vec<&'static str> {
        self.built.routers().map(RouterKind::name).collect()
    }

    fn edge_count(&self) -> usize {
        self.graph().edge_count()
    }

    /// The edges' rows, flat, and their lengths.
    fn edges<'py>(&self, py: Python<'py>) -> (Array<'py, i64>, Array<'py, f64>) {
        let (ends, lengths): (Vec<_>, Vec<_>) = py.detach(|| {
            self.graph().edges().map(|(u, v, length)| ([self.row(u), self.row(v)], length)).unzip()
        });
        (ends.into_flattened().into_pyarray(py), lengths.into_pyarray(py))
    }

    fn ground_lengths<'py>(&self, py: Python<'py>) -> Option<Array<'py, f64>> {
        let ground = self.field().ground()?;
        Some(
            py.detach(|| {
                self.graph().edges().map(|(u, v, _)| ground.distance(u, v)).collect::<Vec<_>>()
            })
            .into_pyarray(py),
        )
    }

    fn etx<'py>(&self, py: Python<'py>) -> Option<Array<'py, f64>> {
        let links = self.field().links().filter(|links| links.has_qualities())?;
        Some(PyArray1::from_iter(py, self.graph().edges().filter_map(|(a, b, _)| links.etx(a, b))))
    }

    /// The rows of the cut nodes, and those of the bridges' ends, flat.
    fn cuts<'py>(&self, py: Python<'py>) -> PyResult<(Array<'py, i64>, Array<'py, i64>)> {
        let cuts = job::run(py, |_| Ok(self.graph().cuts()))?;
        let ends = cuts.bridges().iter().flat_map(|&(a, b)| [self.row(a), self.row(b)]);
        Ok((
            PyArray1::from_iter(py, cuts.vertices().iter().map(|&site| self.row(site))),
            PyArray1::from_iter(py, ends),
        ))
    }

    fn figures(&self, py: Python<'_>) -> PyResult<String> {
        job::run(py, |_| Ok(serde_json::json!(self.field().figures(self.graph())).to_string()))
    }

    fn bounds(&self) -> (Option<usize>, Option<f64>, Option<f64>, Option<f64>) {
        let Guarantees { degree, lightness, stretch, routing_ratio, .. } = self.built.guarantees();
        (degree, lightness, stretch, routing_ratio)
    }

    fn report(&self, py: Python<'_>, keywords: Keywords<'_>) -> PyResult<String> {
        let stretch = keywords.flag("stretch")?;
        job::run(py, |watch| {
            Ok(commands::build(&self.built, stretch, watch)?.to_json().to_string())
        })
    }

    /// Infinite, for a pair that no path joins, if there is one.
    fn stretch(&self, py: Python<'_>) -> PyResult<(f64, Option<(i64, i64)>)> {
        let (ratio, pair) = match job::run(py, |watch| commands::build(&self.built, true, watch))?
            .stretch
            .map(|keys| keys.found)
        {
            Some(Ok(stretch)) => (stretch.ratio(), stretch.pair()),
            apart => (f64::INFINITY, apart.and_then(Result::err).map(|apart| apart.pair())),
        };
        Ok((ratio, pair.map(|(u, v)| (self.row(u), self.row(v)))))
    }

    fn verify(&self, py: Python<'_>, keywords: Keywords<'_>) -> PyResult<String> {
        let (router, routing) =
            (keywords.map("router", Argument::choice)?, requests::planning(&keywords)?);
        keywords.finish()?;
        job::run(py, |watch| {
            Ok(commands::verify(&self.built, router, &routing, watch)?.to_json().to_string())
        })
    }

    fn tables<'py>(
        &self,
        py: Python<'py>,
        sites: Vec<u32>,
        keywords: Keywords<'_>,
    ) -> PyResult<Vec<Bound<'py, PyBytes>>> {
        let prepared = self.prepare(py, &keywords, &requests::planning(&keywords)?, &Job::new())?;
        keywords.finish()?;
        sites
            .into_iter()
            .map(|site| Ok(PyBytes::new(py, &prepared.table_bytes(site.into()).map_err(raise)?)))
            .collect()
    }

    fn save_tables(
        &self,
        py: Python<'_>,
        path: Option<PathBuf>,
        site: Option<u32>,
        keywords: Keywords<'_>,
    ) -> PyResult<String> {
        let (previous, mut request) =
            (keywords.get::<Input>("previous", "a path")?, TablesRequest::default());
        (request.router, request.routing) =
            (keywords.map("router", Argument::choice)?, requests::planning(&keywords)?);
        keywords.finish()?;
        job::run(py, |watch| {
            request.previous =
                previous.map(|input| LandmarkTables::read(input.open()?)).transpose()?;
            let (report, formats) = (
                commands::tables(&self.built, &request, watch)?,
                [Format::TABLES, &[Format::C]].concat(),
            );
            if let Some(path) = path {
                files::save(&path, &formats, |file, format| {
                    report.write(file, format, site.map(Into::into))
                })?;
            }
            Ok(report.to_json().to_string())
        })
    }

    fn svg(&self, py: Python<'_>, title: &str, labels: bool) -> PyResult<String> {
        job::run(py, |_| {
            self.draw(title, labels, |scene| {
                files::text(|out| write_network(out, Format::Svg, scene))
            })
        })
    }

    fn save(&self, py: Python<'_>, path: PathBuf, title: &str, labels: bool) -> PyResult<()> {
        job::run(py, |_| {
            self.draw(title, labels, |scene| {
                files::save(&path, Format::NETWORK, |file, format| {
                    write_network(file, format, scene)
                })
            })
        })
    }
}
