//! The `tables` command.

use crate::{
    args::Tables,
    job::{Inputs, Job, open},
    print,
    text::{Printout, size_rows},
};
use anyhow::Result;
use routing_sim::{
    Error,
    commands::{self, TablesRequest},
    output::Format,
    tables::LandmarkTables,
};

pub(crate) fn run(args: &Tables, json: bool) -> Result<Printout> {
    // The earlier tables are read whole before any file appears, so the new ones may replace them.
    Inputs::of(&args.network, &[&args.previous])?;
    let mut outputs = Inputs::of(&args.network, &[])?
        .outputs(&args.output, &[Format::TABLES, &[Format::C]].concat())?;
    let (job, mut request) =
        (Job::start(&args.network, Some(&args.router), false)?, TablesRequest::default());
    (request.router, request.routing) = (args.router.router, args.router.cost.routing());
    request.previous = args
        .previous
        .as_deref()
        .map(|path| anyhow::Ok(LandmarkTables::read(open(path)?)?))
        .transpose()?;
    let built = job.build(&args.network)?;
    let node = args.node.as_ref().map(|id| job.site(built.field(), "--node", id)).transpose()?;
    let report = commands::tables(&built, &request, &job.watch)?;
    if outputs.0.is_empty() && !json {
        let mut refusal = Ok(());
        print(|out| match report.write(out, Format::JsonLines, node) {
            Err(Error::Io(error)) => Err(error),
            other => {
                refusal = other;
                Ok(())
            }
        })?;
        refusal?;
        return Ok(Printout::nothing());
    }
    outputs.0.iter_mut().try_for_each(|file| report.write(file, file.format(), node))?;
    outputs.commit()?;

    let mut out = Printout::of(&job.title_of(&built), &report);
    out.line(&format!(
        "{} tables of at most {} entries.",
        report.sites, report.sizes.max_table_entries
    ));
    out.figures(size_rows(report.sizes).into());
    if let Some(changes) = &report.changes {
        out.line("");
        for (what, ids) in [("Changed", &changes.changed), ("Gone", &changes.removed)] {
            out.line(format!("{what}: {}. {}", ids.len(), ids.join(", ")).trim_end());
        }
    }
    Ok(out)
}
