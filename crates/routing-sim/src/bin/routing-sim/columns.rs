//! The tables of `compare` and `sweep`, for a person.

use crate::text::{Printout, length, ratio, short_length};
use routing_sim::{RouterKind, output::Record, point_files::Dataset};

/// How a figure is written.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Name,
    /// A setting, as it was given.
    Given,
    Decimals(usize),
    Ratio,
    Length,
    Range,
    /// It reads 100% only if it is all.
    Share,
    /// It may be infinite, or a lower bound.
    Stretch,
    /// Shown only with sinks.
    Rounds,
}

#[derive(Clone, Copy)]
pub(crate) struct Column {
    heading: &'static str,
    pub(crate) key: &'static str,
    style: Style,
}

const fn column(heading: &'static str, key: &'static str, style: Style) -> Column {
    Column { heading, key, style }
}

use Style::*;

const GRAPH: Column = column("graph", "graph", Name);
const ROUTER: Column = column("router", "router", Name);
const THETA: Column = column("θ", "theta", Given);
const R: Column = column("r", "r", Given);
const EDGES: Column = column("edges", "edges", Decimals(0));
const DEGREE: Column = column("degree", "max_degree", Decimals(0));
const LIGHTNESS: Column = column("lightness", "lightness", Ratio);
const STRETCH: Column = column("stretch", "stretch", Stretch);
const DELIVERED: Column = column("delivered", "delivered_share", Share);
const MEAN: Column = column("mean ratio", "mean_ratio", Ratio);
const WORST: Column = column("worst", "max_ratio", Ratio);
const PATH_STRETCH: Column = column("path stretch", "mean_path_stretch", Ratio);
const ROUNDS: Column = column("rounds", "rounds", Rounds);

pub(crate) const OWN_LINKS: &[Column] = &[
    ROUTER,
    DELIVERED,
    PATH_STRETCH,
    column("worst", "max_path_stretch", Ratio),
    column("table entries", "mean_table_entries", Decimals(1)),
    column("table bytes", "mean_table_bytes", Decimals(0)),
    column("header bytes", "header_bytes", Decimals(0)),
    column("busiest node", "max_node_load", Decimals(0)),
    ROUNDS,
];

pub(crate) const GRAPHS: &[Column] = &[
    GRAPH,
    EDGES,
    DEGREE,
    LIGHTNESS,
    column("longest edge", "longest_edge", Length),
    column("on the ground", "ground_longest_edge", Length),
    STRETCH,
    column("(bound)", "stretch_bound", Ratio),
    column("mean shortest path", "mean_ratio", Ratio),
];

pub(crate) const ROUTERS: &[Column] = &[
    GRAPH,
    ROUTER,
    DELIVERED,
    MEAN,
    column("99th pct", "p99_ratio", Ratio),
    WORST,
    column("hops", "mean_hops", Decimals(1)),
    column("busiest link", "max_load", Decimals(0)),
    column("/ radio", "mean_radio_stretch", Ratio),
    column("hops / radio", "mean_radio_hop_stretch", Ratio),
    ROUNDS,
];

pub(crate) const SETTINGS: &[Column] = &[
    THETA,
    R,
    EDGES,
    DEGREE,
    LIGHTNESS,
    column("(bound)", "lightness_bound", Ratio),
    STRETCH,
    DELIVERED,
    MEAN,
    WORST,
    column("(bound)", "routing_ratio_bound", Ratio),
    ROUNDS,
];

pub(crate) const CONDITIONS: &[Column] = &[
    GRAPH,
    ROUTER,
    THETA,
    R,
    column("range", "range", Range),
    column("radio degree", "mean_field_degree", Decimals(2)),
    column("largest part", "largest_share", Share),
    column("dead nodes", "fail", Given),
    column("dead links", "fail_links", Given),
    column("shadowing", "shadowing", Given),
    column("position error", "position_error", Given),
    DELIVERED,
    column("length / best", "mean_radio_stretch", Ratio),
    column("hops / best", "mean_radio_hop_stretch", Ratio),
    PATH_STRETCH,
    ROUNDS,
];

pub(crate) struct Columns<'a> {
    /// For the unit of lengths.
    pub(crate) dataset: &'a Dataset,
    pub(crate) has_sinks: bool,
}

impl Columns<'_> {
    fn number(&self, style: Style, value: f64) -> String {
        match style {
            Decimals(decimals) => format!("{value:.decimals$}"),
            Rounds => format!("{value:.0}"),
            Ratio | Stretch => ratio(value),
            Length => length(self.dataset, value),
            Range => short_length(self.dataset, value),
            Share if value == 1.0 => "100%".to_owned(),
            Share => format!("{:.1}%", (100.0 * value).min(99.9)),
            Name | Given => value.to_string(),
        }
    }

    fn cell(&self, Column { key, style, .. }: Column, row: &Record) -> String {
        let is_bound =
            style == Stretch && row.get("stretch_exact").is_some_and(|exact| exact == false);
        let spread = row.interval(key).filter(|&half| half > 0.0).map(|half| match style {
            Share => format!(" ± {:.1}", 100.0 * half),
            Length | Range => {
                format!(" ± {half:.*}", (1.0 - half.log10().floor()).max(0.0) as usize)
            }
            _ => format!(" ± {}", self.number(style, half)),
        });
        match (style, row.number(key)) {
            (Name, _) => row.text(key).to_owned(),
            (Stretch, None) => ratio(f64::INFINITY),
            (Rounds, _) if !self.has_sinks => String::new(),
            (_, None) => String::new(),
            (_, Some(value)) => format!(
                "{}{}{}",
                if is_bound { "≥ " } else { "" },
                self.number(style, value),
                spread.unwrap_or_default()
            ),
        }
    }

    pub(crate) fn print(&self, out: &mut Printout, columns: &[Column], rows: &[Record]) {
        let header: Vec<_> = columns.iter().map(|column| column.heading).collect();
        let cells = |row| columns.iter().map(|&column| self.cell(column, row)).collect::<Vec<_>>();
        out.table(
            &header,
            columns.iter().filter(|column| column.style == Name).count(),
            rows.iter().map(cells),
        );
    }

    /// The mean ratios, with a line for each graph. A router that runs on few graphs gets no column.
    pub(crate) fn summarise(&self, out: &mut Printout, rows: &[Record]) {
        let graphs: Vec<_> = rows.chunk_by(|a, b| a.text("graph") == b.text("graph")).collect();
        let cell = |rows: &[Record], router: &str| {
            let row = rows.iter().find(|row| row.text("router") == router)?;
            let share = row
                .number(DELIVERED.key)
                .filter(|&share| share < 1.0)
                .map(|share| format!("({}) ", self.number(Share, share)));
            Some(share.unwrap_or_default() + &self.cell(MEAN, row))
        };
        let is_common =
            |router: &&str| graphs.iter().filter(|rows| cell(rows, router).is_some()).count() > 1;
        let (common, rare): (Vec<_>, Vec<_>) =
            RouterKind::ALL.iter().map(|router| router.name()).partition(is_common);
        let line = |rows: &&[Record]| {
            let others: Vec<_> = rare
                .iter()
                .filter_map(|router| Some(format!("{router} {}", cell(rows, router)?)))
                .collect();
            let cells = common.iter().map(|router| cell(rows, router).unwrap_or_default());
            [rows[0].text("graph").to_owned()]
                .into_iter()
                .chain(cells)
                .chain([others.join(", ")])
                .collect::<Vec<_>>()
        };
        out.table(
            &[&["mean ratio"], &common[..], &["others"]].concat(),
            1,
            graphs.iter().map(line),
        );
        out.line("");
        out.line("In brackets is the share delivered. --full adds worst routes, hops and loads.");
    }
}
