//! Movement scenarios of ns-2, as `setdest`, BonnMotion and SUMO write them: where the nodes start.

use crate::{
    Coordinates, ReadError,
    records::{Records, position},
    text::Text,
};
use hashbrown::HashMap;

/// `$node_(7) set X_ 1.5`, or `$ns_ at 2.0 "$node_(7) setdest …"`.
struct Command<'a> {
    /// Minus infinity if it is not scheduled.
    time: f64,
    node: &'a str,
    /// The axis, from 0, and the value that it is set to.
    setting: Option<(usize, &'a str)>,
}

/// A line's statements with their times. Those within the script of one `at` share its time.
fn statements(line: &str) -> impl Iterator<Item = (f64, Vec<&str>)> {
    // In Tcl, `#` starts a comment only where a statement could start.
    let statements =
        line.split(';').take_while(|statement| !statement.trim_start().starts_with('#'));
    statements.scan((f64::NEG_INFINITY, 0, 0), |(time, quotes, braces), statement| {
        let words = statement.split(|c: char| c.is_whitespace() || "\"{}".contains(c));
        let mut words: Vec<_> = words.filter(|word| !word.is_empty()).take(7).collect();
        if let [_, "at", when, ..] = words[..] {
            *time = when.parse().unwrap_or(f64::INFINITY);
            words.drain(..3);
        } else if *quotes % 2 == 0 && *braces <= 0 {
            *time = f64::NEG_INFINITY;
        }
        for byte in statement.bytes() {
            *quotes += u64::from(byte == b'"');
            *braces += i64::from(byte == b'{') - i64::from(byte == b'}');
        }
        Some((*time, words))
    })
}

fn commands(content: &str) -> impl Iterator<Item = Command<'_>> {
    content.split(['\n', '\r']).flat_map(statements).filter_map(|(time, words)| {
        let setting = match &words[..] {
            [_, "set", axis, rest @ ..] => Some((
                ["X_", "Y_", "Z_"].iter().position(|name| name == axis)?,
                rest.first().and_then(|value| value.split('#').next()).unwrap_or(""),
            )),
            [_, "setdest", ..] => None,
            _ => return None,
        };
        Some(Command { time, node: words[0].strip_prefix('$')?, setting })
    })
}

pub(super) fn recognises(text: &Text) -> bool {
    text.head().contains('$') && commands(text.head()).next().is_some()
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    let text = records.text;
    // Each node with, for each axis, the time and the value of the setting that it starts with:
    // the last up to the time 0, or else the first after it.
    let (mut nodes, mut numbers, mut moves) =
        (Vec::<(&str, [Option<(f64, &str)>; 3])>::new(), HashMap::new(), false);
    for Command { time, node, setting } in commands(&text.content) {
        // A node's settings mostly stand together.
        let number = match nodes.last() {
            Some(&(last, _)) if last == node => nodes.len() - 1,
            _ => *numbers.entry(node).or_insert(nodes.len()),
        };
        if number == nodes.len() {
            records.reserve(160)?;
            nodes.push((node, [None; 3]));
        }
        moves |= time > 0.0 || setting.is_none();
        if let Some((axis, value)) = setting
            && nodes[number].1[axis].is_none_or(|(held, _)| {
                if held <= 0.0 { (held..=0.0).contains(&time) } else { time <= held }
            })
        {
            nodes[number].1[axis] = Some((time, value));
        }
    }
    records.declare(Coordinates::Planar);
    // The index is the id, unless the nodes are in several arrays.
    let mut arrays = nodes.iter().map(|(name, _)| name.split_once('(').map(|(array, _)| array));
    let one_array = arrays.next().is_none_or(|first| arrays.all(|array| array == first));
    for (name, axes) in nodes {
        let id = name
            .split_once('(')
            .filter(|_| one_array)
            .map_or(name, |(_, index)| index.trim_end_matches(')'));
        match axes.map(|axis| axis.map(|(_, value)| value)) {
            [None, None, _] => {
                records.unlocated(text.offset_of(name), Some(id), "starting position")
            }
            _ if id.contains('$') => records.push_named(
                text.offset_of(name),
                Err("the script computes its nodes; run it, and save their positions".into()),
                None,
            )?,
            [x, y, z] => records.push_named(
                text.offset_of(name),
                position(x.unwrap_or(""), y.unwrap_or(""), z),
                Some(id),
            )?,
        }
    }
    if moves {
        records.inform("took the starting positions; the movements are not used");
    }
    Ok(())
}
