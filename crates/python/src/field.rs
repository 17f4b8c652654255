//! Points, from an array or a file.

use crate::{threads, value_error};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use routing_sim::{
    BuildError, Field, RangeChoice,
    geom_core::{Point, RadioRange, VertexId},
    local_route::{ConeAngle, Params, Tradeoff},
    point_files::{Coordinates, Dataset, ReadOptions, Source},
    verify::{Check, verify_field},
};
use std::path::PathBuf;

pub(crate) type Array<'py, T> = Bound<'py, PyArray1<T>>;
/// Whether each is a warning, and its text.
type Notes = Vec<(bool, String)>;
/// Name, result, measured value, bound, whether it was sampled, and the failure.
type Verdict = (String, bool, Option<f64>, Option<f64>, bool, Option<String>);
/// Flat coordinates, ids, whether they are degrees, and notes.
type Contents<'py> = (Array<'py, f64>, Option<Vec<String>>, bool, Notes);

fn notes(dataset: &Dataset) -> Notes {
    dataset.notes().iter().map(|note| (note.is_warning(), note.to_string())).collect()
}

/// Every row's coordinates as they were given, flat.
fn coordinates(dataset: &Dataset) -> Vec<f64> {
    let rows = (0..dataset.point_count()).filter_map(|row| dataset.original(dataset.site_of(row)?));
    rows.flat_map(|point| [point.x, point.y]).collect()
}

fn meaning(lonlat: bool) -> Coordinates {
    if lonlat { Coordinates::LonLat } else { Coordinates::Planar }
}

pub(crate) fn params(theta: f64, r: f64) -> PyResult<Params> {
    Ok(Params::new(
        ConeAngle::from_degrees(theta).map_err(value_error)?,
        Tradeoff::new(r).map_err(value_error)?,
    ))
}

pub(crate) fn explain(error: BuildError) -> PyErr {
    match error {
        BuildError::Apart { .. } => value_error(format!(
            "{error}. Pass range=\"min\", or largest_component=True to keep the largest part"
        )),
        _ => value_error(error),
    }
}

/// The keywords of `Network.from_file`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Options {
    x: Option<String>,
    y: Option<String>,
    id: Option<String>,
    ignore_ids: bool,
    lonlat: Option<bool>,
    delimiter: Option<u8>,
    decimal: Option<String>,
    encoding: Option<String>,
    skip_invalid: bool,
    format: Option<String>,
    sheet: Option<String>,
}

#[pyfunction]
pub(crate) fn read(py: Python<'_>, path: PathBuf, options: Options) -> PyResult<Contents<'_>> {
    let (given, mut options) = (options, ReadOptions::default());
    (options.x, options.y, options.id, options.ignore_ids) =
        (given.x, given.y, given.id, given.ignore_ids);
    (options.delimiter, options.encoding, options.sheet) =
        (given.delimiter, given.encoding, given.sheet);
    (options.coordinates, options.skip_invalid) = (given.lonlat.map(meaning), given.skip_invalid);
    options.decimal_mark =
        given.decimal.map(|name| name.parse()).transpose().map_err(value_error)?;
    options.format = given.format.map(|name| name.parse()).transpose().map_err(value_error)?;
    let dataset = threads::run(py, || {
        Source::open(&path).and_then(|source| Dataset::read(source, &options)).map_err(value_error)
    })?;
    let ids = dataset.given_ids().map(|ids| ids.map(str::to_owned).collect());
    Ok((
        coordinates(&dataset).into_pyarray(py),
        ids,
        dataset.scale_error().is_some(),
        notes(&dataset),
    ))
}

/// Triangulated points, perhaps with a range.
#[pyclass(frozen, module = "local_route._native")]
pub(crate) struct Sites {
    /// Before any were left out.
    whole: Field,
    pub(crate) field: Field,
}

#[pymethods]
impl Sites {
    #[new]
    fn new(
        py: Python<'_>,
        flat: PyReadonlyArray1<'_, f64>,
        ids: Option<Vec<String>>,
        lonlat: bool,
    ) -> PyResult<Self> {
        let points: Vec<_> =
            flat.as_slice()?.chunks_exact(2).map(|pair| Point::new(pair[0], pair[1])).collect();
        let whole = threads::run(py, || {
            if ids.is_none() && !lonlat {
                return Field::from_points(points).map_err(value_error);
            }
            let ids: Option<Vec<_>> =
                ids.as_ref().map(|ids| ids.iter().map(String::as_str).collect());
            let dataset = Dataset::from_rows(&points, meaning(lonlat), ids.as_deref())
                .map_err(value_error)?;
            Field::new(dataset).map_err(value_error)
        })?;
        Ok(Self { field: whole.clone(), whole })
    }

    /// Without `range`, the least that connects them.
    fn within(&self, py: Python<'_>, range: Option<f64>, largest: bool) -> PyResult<Self> {
        let range = range
            .map(RadioRange::new)
            .transpose()
            .map_err(value_error)?
            .map_or(RangeChoice::Min, RangeChoice::Fixed);
        let limit = if largest { Field::largest_part } else { Field::with_range };
        let field = threads::run(py, || limit(&self.whole, range).map_err(explain))?;
        Ok(Self { whole: self.whole.clone(), field })
    }

    fn notes(&self) -> Notes {
        notes(self.whole.dataset())
    }

    fn coordinates<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        coordinates(self.whole.dataset()).into_pyarray(py)
    }

    /// By row; -1 where it was left out.
    fn site_of<'py>(&self, py: Python<'py>) -> Array<'py, i64> {
        let dataset = self.field.dataset();
        PyArray1::from_iter(
            py,
            (0..dataset.point_count())
                .map(|row| dataset.site_of(row).map_or(-1, |site| site.index() as i64)),
        )
    }

    /// By site.
    fn first_rows<'py>(&self, py: Python<'py>) -> Array<'py, i64> {
        let dataset = self.field.dataset();
        let rows =
            (0..dataset.sites().len()).filter_map(|site| dataset.first_index(VertexId::new(site)));
        PyArray1::from_iter(py, rows.map(|row| row as i64))
    }

    fn count(&self) -> usize {
        self.field.dataset().sites().len()
    }

    fn range(&self) -> Option<f64> {
        self.field.range()
    }

    fn critical_range(&self, py: Python<'_>) -> PyResult<f64> {
        threads::run(py, || Ok(self.field.critical_range()))
    }

    fn verify(&self, py: Python<'_>, theta: f64, r: f64) -> PyResult<Vec<Verdict>> {
        let params = params(theta, r)?;
        let checks = threads::run(py, || verify_field(&self.field, params).map_err(explain))?;
        let verdict = |Check { name, ok, measured, bound, sampled, failure, .. }| {
            (name, ok, measured, bound, sampled, failure)
        };
        Ok(checks.into_iter().map(verdict).collect())
    }
}
