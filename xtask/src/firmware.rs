//! The C forwarder: lints, its tests against the Rust one, its sizes, and the firmware under QEMU.

use crate::{
    command::{AS_TESTED, RoutingSim, json},
    datasets::{MESH, MESH_LINKS},
    shell::{cargo, find, in_checkout, output, print_table, root, run},
};
use anyhow::{Context, Result, ensure};
use std::{collections::HashMap, fs, path::Path, process::Command};

const WARNINGS: &str = "-Wall -Wextra -Wconversion -Wshadow -Wpedantic -Werror";
const CORTEX_M0: &str = "-std=c99 -mcpu=cortex-m0 -mthumb -Os -ffreestanding -nostdlib";
/// As in `main.c`.
const DEAD_EVERY: usize = 9;

/// A program in the crate `landmark-route`.
fn tool(program: &str, words: &str) -> Command {
    let mut command = in_checkout(program, words);
    command.current_dir(root().join("crates/landmark-route"));
    command
}

pub(crate) fn check() -> Result<()> {
    for (program, package) in [
        ("cc", "gcc"),
        ("c++", "g++"),
        ("cppcheck", "cppcheck"),
        ("arm-none-eabi-gcc", "gcc-arm-none-eabi"),
        ("qemu-system-arm", "qemu-system-arm"),
    ] {
        find(&[program], package)?;
    }
    let (program, scratch) = (RoutingSim::as_tested()?, tempfile::tempdir()?);
    let folder = scratch.path();
    output(
        program
            .with(&format!("tables {MESH} --edges {MESH_LINKS} -o"))
            .arg(folder.join("tables.h")),
    )?;
    for (compiler, language) in [("cc", "-std=c99"), ("c++", "-std=c++11 -x c++")] {
        run(tool(
            compiler,
            &format!(
                "{language} {WARNINGS} -fsyntax-only -Ic tests/c/driver.c c/microbit/main.c -I"
            ),
        )
        .arg(folder))?;
    }
    let checks =
        "--quiet --std=c99 --enable=warning,style,performance,portability --error-exitcode=1";
    run(tool("cppcheck", &format!("{checks} -Ic c tests/c -I")).arg(folder))?;
    run(&mut cargo(&format!(
        "test --locked --workspace {AS_TESTED} --test c_forwarder -- --ignored"
    )))?;
    let firmware = folder.join("firmware.elf");
    let sources = "-Ic -T c/microbit/microbit.ld c/microbit/main.c c/microbit/board.c -lgcc";
    run(tool("arm-none-eabi-gcc", &format!("{CORTEX_M0} {WARNINGS} {sources} -I"))
        .arg(folder)
        .arg("-o")
        .arg(&firmware))?;
    compare_routes(&program, &emulate(&firmware, &[])?, folder)?;
    sizes(folder)
}

/// What a firmware prints.
fn emulate(firmware: &Path, options: &[&std::ffi::OsStr]) -> Result<String> {
    let words = "-M microbit -display none -chardev stdio,id=out -semihosting-config enable=on,chardev=out -kernel";
    output(tool("qemu-system-arm", words).arg(firmware).args(options))
}

fn compare_routes(program: &RoutingSim, printed: &str, folder: &Path) -> Result<()> {
    let (dead, nodes) =
        (folder.join("dead.txt"), fs::read_to_string(root().join(MESH))?.lines().count() - 1);
    fs::write(
        &dead,
        (0..nodes).step_by(DEAD_EVERY).map(|node| format!("{node}\n")).collect::<String>(),
    )?;
    let (mut routes, mut searches) = (0, 0);
    for line in printed.lines() {
        let (round, path) = line.split_once(' ').context("the firmware printed no route")?;
        let source: usize = path.split(' ').next().unwrap_or(path).parse()?;
        let mut command = program.with(&format!(
            "route {MESH} --edges {MESH_LINKS} --from {source} --to {}",
            nodes - 1 - source
        ));
        if round == "damaged" {
            command.args(["--recover", "--fail-nodes"]).arg(&dead);
        }
        let report = json(&mut command)?;
        // The simulator does not send a packet that cannot arrive.
        let is_same = if report["unreachable"] == 1 {
            path.ends_with(" lost")
        } else {
            report["path"] == serde_json::json!(Vec::from_iter(path.split(' ')))
        };
        ensure!(is_same, "the firmware's route {path} is not the simulator's, {}", report["path"]);
        routes += 1;
        searches += usize::from(report["kinds"].to_string().contains("search"));
    }
    ensure!(
        searches > 0 && routes > searches,
        "the firmware's routes do not try both forwarding and recovery"
    );
    println!(
        "\nThe firmware's {routes} routes are the simulator's, {searches} of them with a search."
    );
    Ok(())
}

/// The bytes of code and constants of `sizes.c`, and the most stack that any of its calls takes.
fn measure(folder: &Path, defines: &str) -> Result<[u32; 2]> {
    let object = folder.join("sizes.o");
    output(
        tool(
            "arm-none-eabi-gcc",
            &format!(
                "{CORTEX_M0} {WARNINGS} {defines} -fcallgraph-info=su -Ic -c tests/c/sizes.c -o"
            ),
        )
        .arg(&object),
    )?;
    let (mut bytes, symbols) =
        (0, output(tool("arm-none-eabi-nm", "--print-size --radix=d").arg(&object))?);
    for symbol in symbols.lines() {
        match Vec::from_iter(symbol.split_whitespace())[..] {
            [_, size, "t" | "r", _] => bytes += size.parse::<u32>()?,
            [_, _, "R", _] => {}
            _ => anyhow::bail!("the forwarder needs more than its own code: {symbol}"),
        }
    }
    let graph = fs::read_to_string(folder.join("sizes.ci"))?;
    let (mut frames, mut calls) = (HashMap::new(), Vec::new());
    for line in graph.lines() {
        match Vec::from_iter(line.split('"'))[..] {
            [kind, name, _, label, _] if kind.starts_with("node") => {
                let frame = label
                    .strip_suffix(" bytes (static)")
                    .and_then(|label| label.rsplit('n').next()?.parse().ok());
                ensure!(frame.is_some() || name == "__indirect_call", "{name} has no fixed frame");
                frames.insert(name, frame.unwrap_or(0));
            }
            [kind, caller, _, callee, ..] if kind.starts_with("edge") => {
                calls.push((caller, callee))
            }
            _ => {}
        }
    }
    fn depth(name: &str, frames: &HashMap<&str, u32>, calls: &[(&str, &str)]) -> u32 {
        let callees = calls.iter().filter(|&&(caller, _)| caller == name);
        frames[name] + callees.map(|&(_, callee)| depth(callee, frames, calls)).max().unwrap_or(0)
    }
    Ok([
        bytes,
        frames
            .keys()
            .map(|name| depth(name, &frames, &calls))
            .max()
            .context("there is no call graph")?,
    ])
}

/// The mean instructions of one call on the mesh's tables, counted in the emulator's trace.
fn instructions(folder: &Path, function: &str) -> Result<usize> {
    let (firmware, trace) = (folder.join("count.elf"), folder.join("trace.txt"));
    let sources = "-Ic -T c/microbit/microbit.ld tests/c/count.c c/microbit/board.c";
    output(
        tool(
            "arm-none-eabi-gcc",
            &format!("{CORTEX_M0} {WARNINGS} -DFUNCTION={function} {sources} -I"),
        )
        .arg(folder)
        .arg("-o")
        .arg(&firmware),
    )?;
    // The option was renamed in QEMU 8.1.
    let is_old = output(&mut tool("qemu-system-arm", "-help"))?.contains("-singlestep");
    let options = if is_old {
        "-singlestep -d exec,nochain -D"
    } else {
        "-accel tcg,one-insn-per-tb=on -d exec,nochain -D"
    };
    let calls = emulate(
        &firmware,
        &Vec::from_iter(options.split(' ').map(AsRef::as_ref).chain([trace.as_os_str()])),
    )?
    .len();
    let steps =
        fs::read_to_string(trace)?.lines().filter(|line| line.contains(" landmark_")).count();
    steps.checked_div(calls).filter(|&mean| mean > 0).context("the emulator traced nothing")
}

fn sizes(folder: &Path) -> Result<()> {
    let ([forwarding, _], [everything, stack]) =
        (measure(folder, "-UEVERYTHING")?, measure(folder, "-DEVERYTHING")?);
    let limited = [
        ("bytes of landmark_next", forwarding, 512),
        ("bytes of everything", everything, 2048),
        ("bytes of stack", stack, 128),
    ];
    let mut rows = Vec::from_iter(
        limited
            .map(|(what, size, limit)| vec![what.to_owned(), size.to_string(), limit.to_string()]),
    );
    for function in ["landmark_step", "landmark_next"] {
        rows.push(vec![
            format!("instructions of {function}"),
            instructions(folder, function)?.to_string(),
            String::new(),
        ]);
    }
    print_table(&["on a Cortex-M0, at -Os", "measured", "limit"], rows);
    limited.into_iter().try_for_each(|(what, size, limit)| {
        ensure!(size <= limit, "the {what} are past their limit");
        Ok(())
    })
}
