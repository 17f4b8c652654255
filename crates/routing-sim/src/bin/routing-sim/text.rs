//! Results, for a person and for a script.

use comfy_table::{CellAlignment, Table, presets::NOTHING};
use routing_sim::{
    Field, Guarantees, Sizes,
    commands::{CutKeys, FailureKeys, GraphKeys, Report},
    point_files::Dataset,
};
use serde_json::Value;

/// What a command prints, and whether every guarantee that it looked at held.
pub(crate) struct Printout {
    pub(crate) text: String,
    pub(crate) json: Value,
    pub(crate) ok: bool,
}

/// A row of a table of figures: what, the measured value, and the bound.
pub(crate) type Figure = [String; 3];

impl Printout {
    pub(crate) fn nothing() -> Self {
        Self { text: String::new(), json: Value::Null, ok: true }
    }

    pub(crate) fn of(heading: &str, report: &impl Report) -> Self {
        Self {
            text: format!("{}\n", printable(heading)),
            json: report.to_json(),
            ok: report.holds(),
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
        table.add_rows(
            rows.iter().map(|row| used().map(|column| printable(&row[column])).collect::<Vec<_>>()),
        );
        table
            .column_iter_mut()
            .skip(labels)
            .for_each(|column| column.set_cell_alignment(CellAlignment::Right));
        self.text += &format!("\n{}\n", table.trim_fmt());
    }

    pub(crate) fn figures(&mut self, rows: Vec<Figure>) {
        self.table(&["", "measured", "proven bound"], 1, rows);
    }
}

pub(crate) fn bounded(what: &str, measured: f64, bound: Option<f64>) -> Figure {
    [what.to_owned(), ratio(measured), optional(bound, ratio)]
}

pub(crate) fn graph_rows(
    field: &Field,
    GraphKeys { points, sites, figures, .. }: &GraphKeys,
    bounds: Guarantees,
) -> Vec<Figure> {
    let measure = |what, value| plain(what, length(field.dataset(), value));
    let mut rows = vec![plain("points", points), plain("sites", sites)];
    rows.extend(
        (field.range().is_some() || field.left_out() > 0)
            .then(|| plain("points left out", field.left_out())),
    );
    rows.extend(field.range().map(|_| plain("critical range", critical_range(field))));
    rows.extend([
        plain("edges", figures.edges),
        measure("weight", figures.weight),
        measure("longest edge", figures.longest_edge),
    ]);
    rows.extend(figures.ground_weight.map(|weight| measure("weight on the ground", weight)));
    rows.extend(
        figures.ground_longest_edge.map(|longest| measure("longest edge on the ground", longest)),
    );
    rows.push([
        "degree".to_owned(),
        figures.max_degree.to_string(),
        optional(bounds.degree, |degree| degree.to_string()),
    ]);
    rows.push(bounded("lightness (weight / MST)", figures.lightness, bounds.lightness));
    rows
}

pub(crate) fn cut_rows(cuts: &CutKeys) -> [Figure; 3] {
    [plain("cut nodes", cuts.cut_nodes), plain("bridges", cuts.bridges), plain("parts", cuts.parts)]
}

pub(crate) fn size_rows(sizes: Sizes) -> [Figure; 4] {
    [
        plain("table entries, mean", format!("{:.1}", sizes.mean_table_entries)),
        plain("table entries, most", sizes.max_table_entries),
        plain("table bytes, mean", format!("{:.0}", sizes.mean_table_bytes)),
        plain("header bytes", sizes.header_bytes),
    ]
}

pub(crate) fn failure_rows(failures: Option<FailureKeys>) -> impl Iterator<Item = Figure> {
    failures.into_iter().flat_map(|keys| {
        [plain("failed nodes", keys.failed_nodes), plain("failed links", keys.failed_links)]
    })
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

pub(crate) fn is_at_least(length: &str, exact: f64) -> bool {
    length.trim_end_matches(" m").parse().is_ok_and(|shown: f64| shown >= exact)
}

/// Rounded up, so that what is printed connects the points.
pub(crate) fn critical_range(field: &Field) -> String {
    let (exact, dataset) = (field.critical_range(), field.dataset());
    let last_digit =
        if (1e5..1e12).contains(&exact) { 1.0 } else { 10_f64.powf(exact.log10().floor() - 5.0) };
    Some(length(dataset, exact))
        .filter(|text| is_at_least(text, exact))
        .unwrap_or_else(|| length(dataset, exact + last_digit))
}

/// A length without zeros at the end, for a length that the user gave.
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
