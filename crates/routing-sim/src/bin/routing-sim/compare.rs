//! The commands that measure several graphs and routers: `compare` and `sweep`.

use crate::{
    args::{Compare, RecoveryArgs, Study, Sweep, TerrainArgs},
    columns::{self, Columns},
    job::{Inputs, Job},
    outputs::Outputs,
    progress::watch,
    text::{Printout, critical_range},
};
use anyhow::Result;
use routing_sim::{
    Error, Field, RangeChoice, Setting,
    commands::{self, Comparison, ComparisonReport, EachRun, Nodes},
    output::{Figure, Format, Record, Records, RunWriter},
    radio_model::Shadowing,
};

/// Past so many rows, each graph gets one line for all its routers.
const SCREEN_ROWS: usize = 24;

/// A study's nodes and files.
struct Desk {
    job: Job,
    nodes: Nodes,
    outputs: Outputs,
    runs: Outputs,
}

fn inputs<'a>(
    args: &'a Study,
    terrain: &'a TerrainArgs,
    recovery: &'a RecoveryArgs,
) -> Result<Inputs<'a>> {
    Inputs::new(
        [
            &args.points,
            &args.links.edges,
            &args.traffic.pairs_file,
            &terrain.walls,
            &recovery.fail_nodes,
        ]
        .map(Option::as_ref),
    )
}

impl Desk {
    fn start(args: &Study, inputs: &Inputs<'_>, seed: u64) -> Result<Self> {
        let (outputs, runs) = (
            inputs.outputs(&args.output, Format::TRIALS)?,
            inputs.outputs(args.runs.as_slice(), &[Format::Csv])?,
        );
        let (job, nodes) = match (&args.points, args.generate.zip(args.n)) {
            (_, Some((kind, count))) => {
                // Ids in other files are looked up in the first run's points, which are numbered as all runs' are.
                let (nodes, watch) = (Nodes::Generated(kind, count as usize), watch());
                let field: Field = nodes.field(seed)?;
                (
                    Job {
                        name: format!("{kind} points"),
                        field,
                        watch,
                        options: args.input.options(),
                    },
                    nodes,
                )
            }
            (points, None) => {
                let job = Job::read(&points.clone().unwrap_or_default(), &args.input, &args.links)?;
                let nodes = Nodes::Given(job.field.clone());
                (job, nodes)
            }
        };
        Ok(Self { job, nodes, outputs, runs })
    }

    fn request(&self, args: &Study, seed: u64) -> Result<Comparison> {
        let mut request = Comparison::default();
        request.graphs = (!args.graph.is_empty()).then(|| args.graph.clone());
        request.routers = (!args.router.is_empty())
            .then(|| args.router.iter().map(|&kind| kind.into()).collect());
        (request.repeats, request.traffic) =
            (args.repeats, self.job.traffic(request.traffic.clone(), &args.traffic, seed)?);
        Ok(request)
    }

    /// Runs `command`, and writes the files.
    fn finish(
        mut self,
        command: impl FnOnce(&Nodes, &Job, Option<EachRun<'_>>) -> Result<ComparisonReport, Error>,
    ) -> Result<(Job, ComparisonReport)> {
        let mut writers: Vec<_> = self.runs.0.iter_mut().map(RunWriter::new).collect();
        let mut write = |seed, records: &Records| {
            writers.iter_mut().try_for_each(|writer| writer.write(seed, records))
        };
        let report = command(&self.nodes, &self.job, Some(&mut write))?;
        drop(writers);
        self.outputs.write(|file, format| report.write(file, format, report.figure))?.commit()?;
        self.runs.commit()?;
        Ok((self.job, report))
    }
}

/// The routers' rows, without that of the shortest paths.
fn router_rows(records: &Records) -> Vec<Record> {
    records
        .by_graph()
        .flat_map(|(_, rows)| rows)
        .filter(|row| row.text("router") != "shortest")
        .collect()
}

fn size(field: &Field, records: &Records) -> String {
    let pairs = records
        .rows()
        .last()
        .and_then(|row| row.number("pairs"))
        .map(|pairs| format!(", {pairs:.0} pairs"));
    format!("{} sites{}", field.dataset().sites().len(), pairs.unwrap_or_default())
}

fn footnotes(out: &mut Printout, records: &Records) {
    out.line("");
    out.line(
        "Routers' figures count delivered packets only, which flatters a router that loses some.",
    );
    if let Some(runs) = records.repeats() {
        out.line(&format!("Each figure is the mean of {runs} runs, ± half its 95% interval."));
    }
}

pub(crate) fn compare(args: &Compare) -> Result<Printout> {
    let (study, seed) = (&args.study, args.radio.terrain.seed);
    let inputs = inputs(study, &args.radio.terrain, &args.failures.rest)?;
    let (plot, desk) =
        (inputs.outputs(args.plot.as_slice(), &[Format::Svg])?, Desk::start(study, &inputs, seed)?);
    let mut request = desk.request(study, seed)?;
    (request.deployment, request.frontier) =
        (desk.job.deployment(&args.radio)?, args.plot.is_some());
    request.routing = desk.job.routing(&study.cost, &args.failures, seed)?;
    let graphs = request.families();
    request.settings = study.spanner.settings(args.params.get(), &graphs)?;
    let (job, report) = desk
        .finish(|nodes, job, each_run| commands::compare(nodes, &request, &job.watch, each_run))?;
    plot.write(|file, format| report.write(file, format, Figure::Frontier))?.commit()?;

    let used = Setting::ALL
        .iter()
        .copied()
        .filter(|setting| graphs.iter().any(|graph| graph.uses().contains(setting)));
    // Generated points, and the range that suits them, differ from run to run.
    let field = if study.repeats.is_some() && study.generate.is_some() {
        &job.field
    } else {
        &report.field
    };
    let mut out = Printout::of(
        &job.title(field, &size(field, &report.records), &request.settings.describe(used)),
        &report,
    );
    let columns =
        Columns { dataset: job.field.dataset(), has_sinks: !study.traffic.sink.is_empty() };
    let (own, others): (Vec<_>, Vec<_>) =
        router_rows(&report.records).into_iter().partition(|row| row.text("graph") == "edges");
    if !own.is_empty() {
        out.line("");
        out.line(&format!("On your links, with path stretch in {}:", request.routing.cost));
        columns.print(&mut out, columns::OWN_LINKS, &own);
    }
    // A graph's row of shortest paths has all its own figures too.
    let with_shortest = |(graph, rows): (Record, Vec<Record>)| {
        rows.into_iter().find(|row| row.text("router") == "shortest").unwrap_or(graph)
    };
    columns.print(
        &mut out,
        columns::GRAPHS,
        &report.records.by_graph().map(with_shortest).collect::<Vec<_>>(),
    );
    if others.len() > SCREEN_ROWS && !args.full {
        columns.summarise(&mut out, &others);
    } else if !others.is_empty() {
        columns.print(&mut out, columns::ROUTERS, &others);
    }
    footnotes(&mut out, &report.records);
    Ok(out)
}

pub(crate) fn sweep(args: &Sweep) -> Result<Printout> {
    let (study, seed) = (&args.study, args.terrain.seed);
    let (desk, mut request) = (
        Desk::start(study, &inputs(study, &args.terrain, &args.recovery)?, seed)?,
        commands::Sweep::default(),
    );
    request.base = desk.request(study, seed)?;
    request.base.deployment = desk.job.terrain(&args.terrain)?;
    request.base.routing = desk.job.recovery(&study.cost, &args.recovery, seed)?;
    (request.thetas, request.rs) = (args.theta.clone(), args.r.clone());
    request.ranges = args
        .range
        .iter()
        .copied()
        .chain(args.degree.iter().copied().map(RangeChoice::Degree))
        .collect();
    (request.node_shares, request.link_shares) = (args.fail.clone(), args.fail_links.clone());
    request.shadowings = args
        .shadowing
        .iter()
        .map(|&decibels| Shadowing::new(decibels, args.terrain.path_loss))
        .collect::<Result<_, _>>()?;
    request.position_errors = args.position_error.clone();
    request.base.settings = study.spanner.settings(Default::default(), &request.families())?;
    let (job, report) =
        desk.finish(|nodes, job, each_run| commands::sweep(nodes, &request, &job.watch, each_run))?;

    let (rows, varies) = (router_rows(&report.records), args.theta.len().max(args.r.len()) > 1);
    let (about, table) = match rows.first() {
        Some(row) if report.figure == Figure::Tradeoff => (
            format!("{} graph, {} router", row.text("graph"), row.text("router")),
            columns::SETTINGS.to_vec(),
        ),
        _ => {
            let is_fixed =
                !request.ranges.is_empty() && (study.generate.is_none() || study.repeats.is_none());
            let about = if is_fixed {
                format!("critical range {}", critical_range(&job.field))
            } else {
                String::new()
            };
            (
                about,
                columns::CONDITIONS
                    .iter()
                    .copied()
                    .filter(|column| varies || !["theta", "r"].contains(&column.key))
                    .collect(),
            )
        }
    };
    let mut out =
        Printout::of(&job.title(&job.field, &size(&job.field, &report.records), &about), &report);
    Columns { dataset: job.field.dataset(), has_sinks: !study.traffic.sink.is_empty() }
        .print(&mut out, &table, &rows);
    if study.repeats.is_some() {
        footnotes(&mut out, &report.records);
    }
    Ok(out)
}
