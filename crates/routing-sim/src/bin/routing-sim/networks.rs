//! The commands about one graph: `build` and `measure`.

use crate::{
    args::{Build, Measure},
    job::{Inputs, Job, id_of},
    text::{Figure, Printout, bounded, cut_rows, graph_rows, optional, plain, ratio},
};
use anyhow::Result;
use routing_sim::{
    Built, Deployment, Field,
    commands::{self, StretchKeys},
    geom_core::GraphError,
    output::{Format, Scene, write_network},
};

pub(crate) fn build(args: &Build) -> Result<Printout> {
    let outputs = Inputs::of(&args.network, &[])?.outputs(&args.files.output, Format::NETWORK)?;
    let job = Job::start(&args.network, None, false)?;
    let built = job.build(&args.network)?;
    let (report, title) =
        (commands::build(&built, args.stretch, &job.watch)?, job.title_of(&built));

    let (mut out, bounds) = (Printout::of(&title, &report), built.guarantees());
    let mut rows = graph_rows(built.field(), &report.graph, bounds);
    rows.push([
        "table entries".to_owned(),
        report.max_table_entries.to_string(),
        optional(bounds.degree, |degree| degree.to_string()),
    ]);
    let unmeasured =
        |what: &str, bound| -> Figure { [what.to_owned(), "-".to_owned(), ratio(bound)] };
    rows.extend(match &report.stretch {
        Some(keys) => {
            Some(bounded("stretch", keys.stretch.unwrap_or(f64::INFINITY), bounds.stretch))
        }
        None => bounds.stretch.map(|bound| unmeasured("stretch (see --stretch)", bound)),
    });
    rows.extend(
        bounds.routing_ratio.map(|bound| unmeasured("routing ratio (see simulate)", bound)),
    );
    rows.extend(cut_rows(&report.cuts));
    out.figures(rows);
    out.line("");
    report.stretch.iter().for_each(|stretch| describe_stretch(&mut out, built.field(), stretch));
    out.line(&format!("Built in {:.3} s.", report.build_seconds));

    let scene = Scene::of(&built)
        .with_title(&title)
        .with_cuts(&report.cuts.cuts)
        .with_labels(args.files.labels);
    outputs.write(|file, format| write_network(file, format, &scene))?.commit()?;
    Ok(out)
}

fn describe_stretch(out: &mut Printout, field: &Field, stretch: &StretchKeys) {
    if let Some([u, v]) = &stretch.stretch_pair {
        out.line(&format!("The stretch is attained between {u} and {v}."));
    }
    if let Err((u, v)) = stretch.found.map_err(|error| error.pair()) {
        out.line(&format!("No path joins {} and {}.", id_of(field, u), id_of(field, v)));
    }
}

pub(crate) fn measure(args: &Measure) -> Result<Printout> {
    let inputs = Inputs::new([Some(&args.points), args.links.edges.as_ref()])?;
    let outputs = inputs.outputs(&args.files.output, Format::NETWORK)?;
    let (job, mut deployment) =
        (Job::read(&args.points, &args.input, &args.links)?, Deployment::default());
    deployment.largest_component = args.largest_component;
    let built = Built::on(
        &job.field.deploy(&deployment, &job.watch)?,
        None,
        Default::default(),
        &job.watch,
    )?;
    let (report, field) = (commands::measure(&built, &job.watch)?, built.field());

    let edges = args.links.edges.as_ref().and_then(|path| path.file_name()).unwrap_or_default();
    let title = format!("{}: the edges in {}", job.name, edges.to_string_lossy());
    let (mut out, answer) = (Printout::of(&title, &report), |yes| if yes { "yes" } else { "no" });
    let mut rows = graph_rows(field, &report.graph, built.guarantees());
    rows.extend([
        plain("stretch", ratio(report.stretch.stretch.unwrap_or(f64::INFINITY))),
        plain("plane", answer(report.plane)),
        plain("connected", answer(report.connected)),
    ]);
    rows.extend(cut_rows(&report.cuts));
    out.figures(rows);
    out.line("");
    describe_stretch(&mut out, field, &report.stretch);
    report.crossing.into_iter().for_each(|crossing| out.line(&describe_crossing(field, crossing)));

    let scene = Scene::of(&built)
        .with_title(&title)
        .with_cuts(&report.cuts.cuts)
        .with_labels(args.files.labels);
    outputs.write(|file, format| write_network(file, format, &scene))?.commit()?;
    Ok(out)
}

fn describe_crossing(field: &Field, error: GraphError) -> String {
    let edge = |(u, v)| format!("{} – {}", id_of(field, u), id_of(field, v));
    match error {
        GraphError::Crossing { first, second } => {
            format!("The edge {} crosses the edge {}.", edge(first), edge(second))
        }
        GraphError::VertexOnEdge { vertex, edge: ends } => {
            format!("The edge {} runs through {}.", edge(ends), id_of(field, vertex))
        }
        other => other.to_string(),
    }
}
