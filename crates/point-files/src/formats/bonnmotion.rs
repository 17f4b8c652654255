//! BonnMotion's movements: a line for each node, of waypoints `time x y`, or under `#3D` `time x y z`.

use crate::{
    Coordinates, ReadError,
    records::{Records, position},
    text::{Text, content_lines},
};

fn waypoint_length(text: &Text) -> usize {
    if text.content.trim_start().starts_with("#3D") { 4 } else { 3 }
}

/// The number of waypoints on a line, if it holds nothing else and its times never go back.
fn waypoints(line: &str, length: usize) -> Option<usize> {
    let (mut count, mut time) = (0, 0.0);
    for word in line.split_whitespace() {
        let number = word.parse::<f64>().ok()?;
        if count % length == 0 {
            time = Some(number).filter(|&next| next >= time)?;
        }
        count += 1;
    }
    (count % length == 0).then_some(count / length)
}

pub(super) fn recognises(text: &Text) -> bool {
    // Without the name or the mark, only nodes that start together and then move tell.
    let length = waypoint_length(text);
    let lines = || content_lines(&text.content).take(50);
    let starts_at_zero =
        |line: &str| line.split_whitespace().next().is_some_and(|time| time.parse() == Ok(0.0));
    text.has_extension("movements")
        || length == 4
        || (lines().all(|line| starts_at_zero(line) && waypoints(line, length).is_some())
            && lines().any(|line| waypoints(line, length) > Some(1)))
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    let (text, length) = (records.text, waypoint_length(records.text));
    records.declare(Coordinates::Planar);
    for (node, line) in content_lines(&text.content).enumerate() {
        let mut words = line.split_whitespace().take(length).skip(1);
        let [x, y, z] = [(); 3].map(|()| words.next());
        let place = position(x.unwrap_or(""), y.unwrap_or(""), z).and_then(|place| {
            waypoints(line, length).map(|_| place).ok_or_else(|| {
                format!("expected waypoints of {length} numbers each, in order of time")
            })
        });
        records.push_named(text.offset_of(line), place, Some(&node.to_string()))?;
    }
    records.inform("took each line as a node of BonnMotion, at its first waypoint");
    Ok(())
}
