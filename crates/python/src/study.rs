//! `compare` and `sweep`.

use crate::{
    callback,
    field::Sites,
    job::{self, Job},
    keywords::{Argument, Keywords},
    messages::{raise, value_error},
    requests,
};
use pyo3::prelude::*;
use routing_sim::{
    commands::{self, EachRun, Nodes, Sweep},
    local_route::{ConeAngle, Tradeoff},
    output::{Format, OutputFile, Records, RunWriter},
};
use std::path::PathBuf;

/// The lists of a sweep, which a comparison leaves empty.
fn lists(keywords: &Keywords<'_>) -> PyResult<Sweep> {
    let (mut sweep, share) = (Sweep::default(), |share: &Argument<'_>| share.get("a number"));
    sweep.thetas =
        keywords.list("theta", |theta| theta.number(ConeAngle::from_degrees))?.unwrap_or_default();
    sweep.rs = keywords.list("r", |r| r.number(Tradeoff::new))?.unwrap_or_default();
    sweep.node_shares = keywords.list("fail", share)?.unwrap_or_default();
    sweep.link_shares = keywords.list("fail_links", share)?.unwrap_or_default();
    (sweep.ranges, sweep.shadowings, sweep.position_errors) = requests::radio(keywords, true)?;
    Ok(sweep)
}

/// Returns the JSON of the columns' names and of the rows. `swept` has the keywords of a sweep's
/// lists, and without `sites` the keywords `generate` and `n` say which points to draw.
#[pyfunction]
pub(crate) fn study(
    py: Python<'_>,
    sites: Option<&Sites>,
    keywords: Keywords<'_>,
    swept: Option<Keywords<'_>>,
) -> PyResult<String> {
    let (job, mut sweep) = (Job::new(), swept.as_ref().map(lists).transpose()?.unwrap_or_default());
    let nodes = match sites {
        Some(sites) => Nodes::Given(sites.whole.clone()),
        None => {
            let (kind, count) =
                (keywords.map("generate", Argument::choice)?, keywords.get::<u32>("n", "a count")?);
            kind.zip(count)
                .map(|(kind, count)| Nodes::Generated(kind, count as usize))
                .ok_or_else(|| value_error("give generate and n"))?
        }
    };
    let (base, given);
    base = &mut sweep.base;
    (base.settings, given) = requests::settings(&keywords)?;
    base.routing = requests::routing(&keywords)?;
    base.traffic = requests::traffic(&keywords, base.traffic.clone(), &base.routing)?;
    let first = sites.map_or_else(
        || job::run(py, |_| nodes.field(base.traffic.seed)),
        |sites| Ok(sites.field.clone()),
    )?;
    base.deployment = requests::deployment(&keywords, &first)?;
    base.repeats = keywords.get("repeats", "a count")?;
    base.graphs = keywords.list("graphs", Argument::choice)?;
    base.routers = keywords.list("routers", |router| callback::router(router, &first, &job))?;
    if sites.is_none() {
        requests::check_used(
            &given,
            &if swept.is_some() { sweep.families() } else { sweep.base.families() },
        )?;
    }

    let create = |path: &Argument<'_>, formats| {
        OutputFile::create(&path.get::<PathBuf>("a path")?, formats, &[]).map_err(raise)
    };
    let outputs = keywords.list("output", |path| create(path, Format::TRIALS))?.unwrap_or_default();
    let (mut runs, is_sweep) =
        (keywords.map("runs", |path| create(path, &[Format::Csv]))?, swept.is_some());
    keywords.finish()?;
    job.run(py, |watch| {
        let mut write = runs
            .as_mut()
            .map(RunWriter::new)
            .map(|mut writer| move |seed, records: &Records| writer.write(seed, records));
        let each_run = write.as_mut().map(|write| write as EachRun<'_>);
        let report = if is_sweep {
            commands::sweep(&nodes, &sweep, watch, each_run)
        } else {
            commands::compare(&nodes, &sweep.base, watch, each_run)
        }?;
        drop(write);
        for mut file in outputs {
            let format = file.format();
            report.write(&mut file, format, report.figure)?;
            file.commit()?;
        }
        runs.map(OutputFile::commit).transpose()?;
        let records = report.records.timeless();
        Ok(serde_json::json!([records.columns(), records.rows()]).to_string())
    })
}
