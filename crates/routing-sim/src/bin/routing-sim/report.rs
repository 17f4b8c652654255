//! Results, for a person and for a script.

use comfy_table::{CellAlignment, Table, presets::NOTHING};
use routing_sim::{Built, Field, GraphFigures, Guarantees, Setting, input::Dataset, within_bound};
use serde_json::{Value, json};

/// What a command prints, and whether every guarantee that it looked at held.
pub(crate) struct Report {
    pub(crate) text: String,
    pub(crate) json: Value,
    pub(crate) ok: bool,
}

/// A row of a table of figures: what, the measured value, and the bound.
pub(crate) type Figure = [String; 3];

impl Report {
    pub(crate) fn new(heading: &str) -> Self {
        let text =
            if heading.is_empty() { String::new() } else { format!("{}\n", printable(heading)) };
        Self { text, json: json!({}), ok: true }
    }

    /// Adds the keys of a JSON object.
    pub(crate) fn keys(&mut self, object: Value) {
        if let (Value::Object(keys), Value::Object(more)) = (&mut self.json, object) {
            keys.extend(more);
        }
    }

    pub(crate) fn line(&mut self, line: &str) {
        self.text += &format!("{}\n", printable(line));
    }

    /// Adds a table in which all but the first `labels` columns are numbers. A column without any
    /// value is left out.
    pub(crate) fn table(
        &mut self,
        header: &[&str],
        labels: usize,
        rows: impl IntoIterator<Item: Into<Vec<String>>>,
    ) {
        let rows: Vec<Vec<String>> = rows.into_iter().map(Into::into).collect();
        let used =
            || (0..header.len()).filter(|&column| rows.iter().any(|row| !row[column].is_empty()));
        let mut table = Table::new();
        table.load_style(NOTHING).set_header(used().map(|column| header[column]));
        table
            .add_rows(rows.iter().map(|row| used().map(|column| &row[column]).collect::<Vec<_>>()));
        table
            .column_iter_mut()
            .skip(labels)
            .for_each(|column| column.set_cell_alignment(CellAlignment::Right));
        self.text += &format!("\n{}\n", table.trim_fmt());
    }

    pub(crate) fn figures(&mut self, rows: Vec<Figure>) {
        self.table(&["", "measured", "proven bound"], 1, rows);
    }

    /// A row with a ratio beside its bound, which is checked.
    pub(crate) fn bounded(&mut self, what: &str, measured: f64, bound: Option<f64>) -> Figure {
        self.ok &= bound.is_none_or(|bound| within_bound(measured, bound));
        [what.to_owned(), ratio(measured), bound.map(ratio).unwrap_or_default()]
    }

    /// Adds the keys that describe a graph, and returns its rows.
    pub(crate) fn graph(
        &mut self,
        field: &Field,
        figures: &GraphFigures,
        guarantees: Guarantees,
    ) -> Vec<Figure> {
        let dataset = field.dataset();
        let &GraphFigures {
            edges, max_degree, weight, mst_weight, lightness, longest_edge, ..
        } = figures;
        let (points, sites) = (dataset.point_count(), dataset.sites().len());
        self.keys(json!({
            "points": points, "sites": sites, "edges": edges, "max_degree": max_degree, "weight": weight,
            "mst_weight": mst_weight, "lightness": lightness, "longest_edge": longest_edge,
            "scale_error": dataset.scale_error(),
        }));
        let degree = guarantees.degree;
        self.ok &= degree.is_none_or(|bound| max_degree <= bound);
        let mut rows = vec![plain("points", points), plain("sites", sites)];
        rows.extend(field.range().map(|_| plain("points left out", field.left_out())));
        rows.extend(
            field.range().map(|_| plain("critical range", length(dataset, field.critical_range()))),
        );
        rows.extend([
            plain("edges", edges),
            plain("weight", length(dataset, weight)),
            plain("longest edge", length(dataset, longest_edge)),
        ]);
        if let Some((weight, longest)) = figures.ground_weight.zip(figures.ground_longest_edge) {
            self.keys(json!({ "ground_weight": weight, "ground_longest_edge": longest }));
            rows.extend([
                plain("weight on the ground", length(dataset, weight)),
                plain("longest edge on the ground", length(dataset, longest)),
            ]);
        }
        self.ok &= field
            .range()
            .is_none_or(|range| figures.ground_longest_edge.unwrap_or(longest_edge) <= range);
        rows.extend([
            [
                "degree".to_owned(),
                max_degree.to_string(),
                optional(degree, |degree| degree.to_string()),
            ],
            self.bounded("lightness (weight / MST)", lightness, guarantees.lightness),
        ]);
        rows
    }

    /// Adds the keys that say what was built and what is proven of it.
    pub(crate) fn network(&mut self, field: &Field, built: &Built) {
        let (settings, Guarantees { degree, lightness, stretch, routing_ratio, .. }) =
            (built.settings(), built.guarantees());
        self.keys(json!({
            "graph": built.name(), "theta": settings.get(Setting::Theta), "r": settings.get(Setting::R),
            "bounds": { "degree": degree, "lightness": lightness, "stretch": stretch, "routing_ratio": routing_ratio },
        }));
        for &setting in built.family().map_or(&[][..], |family| family.uses()) {
            self.keys(json!({ setting.key(): settings.to_json(setting) }));
        }
        self.range(field);
    }

    /// Adds the keys of a range, if there is one.
    pub(crate) fn range(&mut self, field: &Field) {
        if let Some(range) = field.range() {
            self.keys(json!({ "range": range, "critical_range": field.critical_range(), "left_out": field.left_out() }));
        }
    }
}

pub(crate) fn plain(what: &str, value: impl ToString) -> Figure {
    [what.to_owned(), value.to_string(), String::new()]
}

pub(crate) fn optional<T>(value: Option<T>, show: impl FnOnce(T) -> String) -> String {
    value.map(show).unwrap_or_default()
}

pub(crate) fn ratio(value: f64) -> String {
    if value.is_infinite() {
        "infinite".to_owned()
    } else if value < 1e7 {
        format!("{value:.3}")
    } else {
        format!("{value:.3e}")
    }
}

/// A length to about six digits, in metres if the points were projected.
pub(crate) fn length(dataset: &Dataset, value: f64) -> String {
    let unit = if dataset.scale_error().is_some() { " m" } else { "" };
    match value {
        0.0 => format!("0{unit}"),
        1e-3..1e12 => format!("{value:.*}{unit}", (5.0 - value.log10().floor()).max(0.0) as usize),
        _ => format!("{value:.5e}{unit}"),
    }
}

/// The same without zeros at the end, for a length that the user gave.
pub(crate) fn short_length(dataset: &Dataset, value: f64) -> String {
    let text = length(dataset, value);
    let (number, unit) = text.split_at(text.find(' ').unwrap_or(text.len()));
    let plain = number.contains('.') && !number.contains('e');
    if plain { number.trim_end_matches('0').trim_end_matches('.').to_owned() + unit } else { text }
}

/// Control characters in an id must not reach the terminal.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
