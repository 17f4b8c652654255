//! One graph and its tables.

use crate::{
    field::{Array, Sites, explain, params},
    threads, value_error,
};
use numpy::{IntoPyArray, PyReadonlyArray1};
use pyo3::{exceptions::PyKeyError, prelude::*, types::PyBytes};
use routing_sim::{
    Built, Field, GraphFamily, GraphFigures, Guarantees, Router, RouterKind, Setting, Settings,
    geom_core::{Graph, GraphError, VertexId},
    local_route::EncodedTable,
    output::{Format, OutputFile, Scene, write_network},
    spanners::{Beta, Cones, StretchFactor},
    tables::write_tables,
};
use std::{collections::BTreeMap, path::PathBuf, sync::OnceLock};

type Figures = BTreeMap<&'static str, Option<f64>>;

/// θ, r, cones, t and β.
#[derive(FromPyObject)]
pub(crate) struct Values(f64, f64, Option<usize>, Option<f64>, Option<f64>);

impl Values {
    fn settings(self) -> PyResult<Settings> {
        let mut settings = Settings::from(params(self.0, self.1)?);
        settings.cones = self.2.map_or(Ok(settings.cones), Cones::new).map_err(value_error)?;
        settings.t = self.3.map_or(Ok(settings.t), StretchFactor::new).map_err(value_error)?;
        settings.beta = self.4.map_or(Ok(settings.beta), Beta::new).map_err(value_error)?;
        Ok(settings)
    }
}

/// A graph on some sites.
#[pyclass(frozen, module = "local_route._native")]
pub(crate) struct Links {
    pub(crate) field: Field,
    pub(crate) built: Built,
    /// The same with signposts, once they are needed.
    signposted: OnceLock<Built>,
}

impl Links {
    fn on(sites: &Sites, built: Built) -> Self {
        Self { field: sites.field.clone(), built, signposted: OnceLock::new() }
    }

    fn graph(&self) -> &Graph {
        self.built.network().graph()
    }

    pub(crate) fn row(&self, site: VertexId) -> i64 {
        self.field.dataset().first_index(site).map_or(-1, |row| row as i64)
    }

    pub(crate) fn scene<'a>(&'a self, title: &'a str) -> Scene<'a> {
        Scene::on(&self.field, self.graph()).with_title(title)
    }

    /// A router by its name, and the tables that it needs.
    pub(crate) fn prepare(&self, py: Python<'_>, name: &str) -> PyResult<(&Built, Router)> {
        let kind: RouterKind =
            name.parse().map_err(|error| value_error(format!("router: {error}")))?;
        let router = self.built.router(kind).map_err(|error| {
            let edge = |(u, v)| format!("({}, {})", self.row(u), self.row(v));
            let reason = match error.crossing() {
                Some(GraphError::Crossing { first, second }) => {
                    format!("the edge {} crosses the edge {}", edge(first), edge(second))
                }
                Some(GraphError::VertexOnEdge { vertex, edge: ends }) => {
                    format!("the edge {} runs through row {}", edge(ends), self.row(vertex))
                }
                _ => return value_error(error),
            };
            value_error(format!("{error}. It needs a plane graph, and {reason}"))
        })?;
        if kind != RouterKind::Signpost {
            return Ok((&self.built, router));
        }
        if let Some(built) = self.signposted.get() {
            return Ok((built, router));
        }
        let built = threads::run(py, || Ok(self.built.clone().prepared_for(&[kind])))?;
        Ok((self.signposted.get_or_init(|| built), router))
    }

    fn tables_for(&self, py: Python<'_>, router: Option<&str>) -> PyResult<&Built> {
        router.map_or(Ok(&self.built), |router| Ok(self.prepare(py, router)?.0))
    }
}

#[pymethods]
impl Links {
    #[new]
    fn new(py: Python<'_>, sites: &Sites, graph: &str, values: Values) -> PyResult<Self> {
        let family: GraphFamily =
            graph.parse().map_err(|error| value_error(format!("graph: {error}")))?;
        let settings = values.settings()?;
        threads::run(py, || {
            Ok(Self::on(sites, family.build(&sites.field, settings).map_err(explain)?))
        })
    }

    #[staticmethod]
    fn own(
        py: Python<'_>,
        sites: &Sites,
        flat: PyReadonlyArray1<'_, i64>,
        values: Values,
    ) -> PyResult<Self> {
        let edges: Vec<_> = flat
            .as_slice()?
            .chunks_exact(2)
            .map(|ends| (ends[0] as usize, ends[1] as usize))
            .collect();
        let settings = values.settings()?;
        threads::run(py, || {
            let graph =
                Graph::from_edges(sites.field.dataset().sites(), edges).map_err(value_error)?;
            Ok(Self::on(sites, Built::from_graph(&sites.field, &graph, settings).map_err(explain)?))
        })
    }

    fn settings(&self) -> BTreeMap<&'static str, f64> {
        Setting::ALL
            .iter()
            .map(|&setting| (setting.key(), self.built.settings().get(setting)))
            .collect()
    }

    fn routers(&self) -> Vec<&'static str> {
        RouterKind::ALL
            .iter()
            .filter(|&&kind| self.built.router(kind).is_ok())
            .map(|kind| kind.name())
            .collect()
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
        let ground = self.field.ground()?;
        Some(
            py.detach(|| {
                self.graph().edges().map(|(u, v, _)| ground.distance(u, v)).collect::<Vec<_>>()
            })
            .into_pyarray(py),
        )
    }

    fn figures(&self, py: Python<'_>) -> PyResult<Figures> {
        let GraphFigures {
            max_degree,
            weight,
            mst_weight,
            lightness,
            longest_edge,
            ground_weight,
            ground_longest_edge,
            ..
        } = threads::run(py, || Ok(self.field.figures(self.graph())))?;
        Ok(Figures::from([
            ("max_degree", Some(max_degree as f64)),
            ("weight", Some(weight)),
            ("mst_weight", Some(mst_weight)),
            ("lightness", Some(lightness)),
            ("longest_edge", Some(longest_edge)),
            ("ground_weight", ground_weight),
            ("ground_longest_edge", ground_longest_edge),
        ]))
    }

    fn bounds(&self) -> (Option<usize>, Option<f64>, Option<f64>, Option<f64>) {
        let Guarantees { degree, lightness, stretch, routing_ratio, .. } = self.built.guarantees();
        (degree, lightness, stretch, routing_ratio)
    }

    /// Infinite, for a pair that no path joins, if there is one.
    fn stretch(&self, py: Python<'_>) -> PyResult<(f64, Option<(i64, i64)>)> {
        let (ratio, pair) = match threads::run(py, || Ok(self.graph().stretch()))? {
            Ok(stretch) => (stretch.ratio(), stretch.pair()),
            Err(apart) => (f64::INFINITY, Some(apart.pair())),
        };
        Ok((ratio, pair.map(|(u, v)| (self.row(u), self.row(v)))))
    }

    fn table<'py>(
        &self,
        py: Python<'py>,
        site: u32,
        router: Option<&str>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let table = self
            .tables_for(py, router)?
            .network()
            .table(site.into())
            .ok_or_else(|| PyKeyError::new_err(site))?;
        Ok(PyBytes::new(py, &EncodedTable::encode(&table)))
    }

    fn svg(&self, py: Python<'_>, title: &str) -> PyResult<String> {
        threads::run(py, || {
            let mut text = Vec::new();
            write_network(&mut text, Format::Svg, &self.scene(title))?;
            String::from_utf8(text).map_err(value_error)
        })
    }

    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        title: &str,
        router: Option<&str>,
    ) -> PyResult<()> {
        let built = self.tables_for(py, router)?;
        threads::run(py, || {
            let mut file = create(&path, &[Format::NETWORK, Format::TABLES].concat())?;
            match file.format() {
                format if Format::TABLES.contains(&format) => {
                    write_tables(&mut file, format, self.field.dataset(), built.network())?
                }
                format => write_network(&mut file, format, &self.scene(title))?,
            }
            Ok(file.commit()?)
        })
    }
}

/// A wrong extension is a `ValueError`, and all else an `OSError`.
pub(crate) fn create(path: &std::path::Path, formats: &[Format]) -> PyResult<OutputFile> {
    OutputFile::create(path, formats, &[]).map_err(|error| match error.kind() {
        std::io::ErrorKind::InvalidInput => value_error(error),
        _ => error.into(),
    })
}
