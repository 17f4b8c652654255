//! The commands about one graph: `build`, `measure` and `tables`.

use crate::{
    args::{Build, Measure, Tables},
    job::{Job, undefined},
    print,
    progress::busy,
    report::{Figure, Report, optional, plain, ratio},
};
use anyhow::Result;
use routing_sim::{
    Guarantees,
    geom_core::{Disconnected, PlaneGraph, Stretch},
    output::{Format, Scene, write_network},
    tables::write_tables,
};
use serde_json::json;

pub(crate) fn build(args: &Build) -> Result<Report> {
    let (job, outputs) = Job::start(&args.files, Format::NETWORK, &[])?;
    let job = job.into_limited(&args.network.range)?;
    let built = job.network(&args.network, &[])?;
    let (seconds, title) = (job.clock.elapsed().as_secs_f64(), job.title_of(&built));
    let (graph, guarantees, entries) =
        (built.network().graph().clone(), built.guarantees(), built.network().max_table_entries());
    let mut report = Report::new(&title);
    report.network(&job.field, &built);
    drop(built);

    report.keys(json!({ "max_table_entries": entries, "build_seconds": seconds }));
    let mut rows = report.graph(&job.field, &job.field.figures(&graph), guarantees);
    let degree = optional(guarantees.degree, |degree| degree.to_string());
    rows.push(["table entries".to_owned(), entries.to_string(), degree]);

    let stretch = args.stretch.then(|| busy("finding the stretch", || graph.stretch()));
    let unmeasured =
        |what: &str, bound| -> Figure { [what.to_owned(), "-".to_owned(), ratio(bound)] };
    rows.extend(match stretch {
        Some(stretch) => Some(report.bounded(
            "stretch",
            stretch.map_or(f64::INFINITY, |stretch| stretch.ratio()),
            guarantees.stretch,
        )),
        None => guarantees.stretch.map(|bound| unmeasured("stretch (see --stretch)", bound)),
    });
    rows.extend(
        guarantees.routing_ratio.map(|bound| unmeasured("routing ratio (see simulate)", bound)),
    );
    report.figures(rows);
    report.line("");
    stretch.into_iter().for_each(|stretch| report_stretch(&mut report, &job, stretch));
    report.line(&format!("Built in {seconds:.3} s."));

    let scene = Scene::on(&job.field, &graph).with_title(&title);
    outputs.write(|file, format| write_network(file, format, &scene))?;
    Ok(report)
}

fn report_stretch(report: &mut Report, job: &Job<'_>, stretch: Result<Stretch, Disconnected>) {
    let pair = stretch.ok().and_then(|stretch| stretch.pair()).map(|(u, v)| [job.id(u), job.id(v)]);
    report.keys(
        json!({ "stretch": stretch.ok().map(|stretch| stretch.ratio()), "stretch_pair": pair }),
    );
    if let Some([u, v]) = pair {
        report.line(&format!("The stretch is attained between {u} and {v}."));
    }
    if let Err((u, v)) = stretch.map_err(|error| error.pair()) {
        report.line(&format!("No path joins {} and {}.", job.id(u), job.id(v)));
    }
}

pub(crate) fn measure(args: &Measure) -> Result<Report> {
    let (job, outputs) = Job::start(&args.files, Format::NETWORK, &[Some(&args.edges)])?;
    let graph = job.read_graph(&args.edges)?;
    let crossing = busy("looking for crossings", || PlaneGraph::try_from(graph.clone())).err();
    let stretch = busy("finding the stretch", || graph.stretch());

    let edges = args.edges.file_name().unwrap_or_default().to_string_lossy();
    let title = format!("{}: the edges in {edges}", job.name());
    let mut report = Report::new(&title);
    let mut rows = report.graph(&job.field, &job.field.figures(&graph), Guarantees::default());
    let answer = |yes| if yes { "yes" } else { "no" };
    rows.extend([
        plain("stretch", stretch.map_or("infinite".to_owned(), |stretch| ratio(stretch.ratio()))),
        plain("plane", answer(crossing.is_none())),
        plain("connected", answer(stretch.is_ok())),
    ]);
    report.figures(rows);
    report.keys(json!({ "plane": crossing.is_none(), "connected": stretch.is_ok() }));
    report.line("");
    report_stretch(&mut report, &job, stretch);
    crossing.into_iter().for_each(|crossing| report.line(&job.crossing(crossing)));

    let scene = Scene::on(&job.field, &graph).with_title(&title);
    outputs.write(|file, format| write_network(file, format, &scene))?;
    Ok(report)
}

pub(crate) fn tables(args: &Tables, json: bool) -> Result<Report> {
    args.router.map(|router| args.network.graph.admits(router)).transpose().map_err(undefined)?;
    let (job, outputs) = Job::start(&args.files, Format::TABLES, &[])?;
    let job = job.into_limited(&args.network.range)?;
    let built = job.network(&args.network, args.router.as_slice())?;
    let network = built.network();
    if outputs.0.is_empty() && !json {
        print(|out| write_tables(out, Format::JsonLines, job.dataset(), network))?;
        return Ok(Report::new(""));
    }
    outputs.write(|file, format| write_tables(file, format, job.dataset(), network))?;

    let (sites, entries) = (job.dataset().sites().len(), network.max_table_entries());
    let mut report = Report::new(&job.title_of(&built));
    report.line(&format!("{sites} tables of at most {entries} entries."));
    report.network(&job.field, &built);
    report.keys(json!({ "points": job.dataset().point_count(), "sites": sites, "max_table_entries": entries }));
    Ok(report)
}
