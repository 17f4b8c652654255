//! The workspace's chores.

mod bench;
mod datasets;
mod package;
mod python;
mod shell;
mod theorems;
mod verify;

use clap::Parser;
use std::path::PathBuf;

/// The workspace's chores
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run every check: format, lints, tests, docs, snapshots, datasets, no_std, the theorems and Python
    Verify {
        /// Also check the theorems on each point file in this folder
        #[arg(long, value_name = "DIR")]
        corpus: Option<PathBuf>,
    },
    /// Run only the checks of the Python package
    Python,
    /// Regenerate the datasets under tests/datasets
    Datasets,
    /// Accept the current output as the snapshots; review the change with git
    Snapshots,
    /// Measure speed and memory, as ratios within one run
    Bench {
        /// The parts to run [default: all]
        parts: Vec<bench::Part>,
        /// A folder with TSPLIB's usa13509.tsp and fl3795.tsp
        #[arg(long, value_name = "DIR")]
        corpus: Option<PathBuf>,
    },
    /// Package the crates, and use them from outside the checkout
    Package,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Verify { corpus } => verify::run(corpus.as_deref()),
        Task::Python => python::check(),
        Task::Datasets => datasets::write(),
        Task::Snapshots => shell::run(
            shell::cargo("test --workspace --tests snapshot").env("INSTA_UPDATE", "always"),
        ),
        Task::Bench { parts, corpus } => bench::run(&parts, corpus.as_deref()),
        Task::Package => package::run(),
    }
}
