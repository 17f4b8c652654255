//! The `routing-sim` command: arguments in, library calls, reports out.

mod args;
mod compare;
mod generate;
mod job;
mod networks;
mod outputs;
mod packets;
mod progress;
mod report;
mod sweep;
mod verify;

use args::{Cli, Command};
use clap::Parser;
use report::Report;
use std::{
    io::{self, Write},
    process::ExitCode,
};

const BROKEN_GUARANTEE: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => {
            say("error", "a guarantee is broken");
            ExitCode::from(BROKEN_GUARANTEE)
        }
        Err(error) => {
            say("error", format_args!("{error:#}"));
            ExitCode::from(BAD_INPUT)
        }
    }
}

/// Returns whether every guarantee held.
fn run(cli: &Cli) -> anyhow::Result<bool> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(cli.threads.map_or(0, usize::from))
        .build_global()?;
    let Report { text, json, ok } = match &cli.command {
        Command::Build(args) => networks::build(args),
        Command::Measure(args) => networks::measure(args),
        Command::Tables(args) => networks::tables(args, cli.json),
        Command::Route(args) => packets::route(args),
        Command::Simulate(args) => packets::simulate(args),
        Command::Verify(args) => verify::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Sweep(args) => sweep::run(args),
        Command::Generate(args) => generate::run(args, cli.json),
    }?;
    print(|out| if cli.json { writeln!(out, "{json}") } else { write!(out, "{text}") })?;
    Ok(ok)
}

/// Writes to standard output. A reader that has had enough and closed the pipe is no error.
fn print(
    write: impl FnOnce(&mut io::BufWriter<io::Stdout>) -> io::Result<()>,
) -> anyhow::Result<()> {
    let mut out = io::BufWriter::new(io::stdout());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            anyhow::bail!("cannot write to standard output: {error}")
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
fn say(label: &str, message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{label}: {message}");
}
