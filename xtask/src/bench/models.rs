//! Radio models, failures and repeats, through the command.

use super::{Bench, Target, file_of, medians, memory, range_for, time};
use crate::{command::RoutingSim, shell::output};
use anyhow::Result;
use routing_sim::PointKind;
use std::{io::Write, process::Command};

const FEW: usize = 30_000;

fn seconds(command: &mut Command) -> f64 {
    time(|| output(command).expect("the command is valid"))
}

pub(super) fn scaling(bench: &mut Bench) -> Result<()> {
    let (program, has_memory, mut walls) =
        (RoutingSim::optimised()?, memory::prepare()?, tempfile::NamedTempFile::new()?);
    // Each is a fiftieth of the field long, in any direction.
    for (start, angle) in PointKind::Uniform.generate(1000, 2).into_iter().zip(0..) {
        let (length, (sin, cos)) =
            (range_for(2500, std::f64::consts::PI), f64::from(angle).sin_cos());
        writeln!(
            walls,
            "LINESTRING ({} {}, {} {})",
            start.x,
            start.y,
            start.x + length * cos,
            start.y + length * sin
        )?;
    }
    let files = [(FEW, file_of(FEW)?), (10 * FEW, file_of(10 * FEW)?)];
    for name in ["shadowing", "1,000 walls", "position error", "failures"] {
        let words = |count| {
            let range = range_for(count, 8.0);
            let model = match name {
                "shadowing" => "build --shadowing 4.5".to_owned(),
                "1,000 walls" => format!("build --walls {}", walls.path().display()),
                "position error" => format!("build --position-error {}", 0.3 * range),
                _ => {
                    "simulate --router greedy --pairs 100 --fail 0.05 --fail-links 0.05".to_owned()
                }
            };
            format!("{model} --graph radio --largest-component --range {range}")
        };
        let [few, many] = medians(5, || {
            files.each_ref().map(|(count, file)| {
                seconds(program.with(&words(*count)).arg(file.path()).args(["--threads", "2"]))
            })
        });
        bench.times(&format!("{name}, 300k / 30k nodes"), many, few, Target::AtMost(15.0));
        if has_memory {
            let [few, many] = files.each_ref().map(|(count, file)| {
                memory::peak_on(file.path(), &Vec::from_iter(words(*count).split(' ')))
            });
            bench.sizes(
                &format!("{name}: peak memory, 300k / 30k"),
                many?,
                few?,
                Target::AtMost(15.0),
            );
        }
    }
    Ok(())
}

pub(super) fn repeats(bench: &mut Bench) -> Result<()> {
    let (program, file) = (RoutingSim::optimised()?, file_of(2000)?);
    let words = |repeats| format!("compare --degree 8 --graph light,radio --repeats {repeats}");
    let on = |threads| {
        seconds(
            &mut program
                .with(&format!("{} --generate uniform -n 2000 --threads {threads}", words(20))),
        )
    };
    let [one, two] = medians(5, || [on(1), on(2)]);
    bench.times("20 repeats on 2,000 nodes, one thread / two", one, two, Target::AtLeast(1.6));
    if memory::prepare()? {
        let [few, many] = [20, 200].map(|repeats| {
            memory::peak_on(file.path(), &Vec::from_iter(words(repeats).split(' ')))
        });
        bench.sizes("peak memory, 200 / 20 repeats", many?, few?, Target::AtMost(1.1));
    }
    Ok(())
}
