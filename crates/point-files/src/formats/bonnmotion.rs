//! BonnMotion's movements: a line for each node, of waypoints `time x y`, or under `#3D` `time x y z`.
//! Its model of a disaster area adds a status to each waypoint, and may give one number a line.

use crate::{
    Coordinates, ReadError, ReadErrorKind,
    records::{Records, position},
    text::{Text, content_lines},
};

fn is_marked(text: &Text) -> bool {
    text.content.trim_start().lines().next().is_some_and(|line| line.trim() == "#3D")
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

fn starts_at_zero(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(|time| time.parse() == Ok(0.0))
}

pub(super) fn recognises(text: &Text) -> bool {
    // Without the name or the mark, only nodes that start together and then move tell.
    let length = if is_marked(text) { 4 } else { 3 };
    let lines = || content_lines(&text.content).take(50);
    text.has_extension("movements")
        || (lines().all(|line| starts_at_zero(line) && waypoints(line, length).is_some())
            && (is_marked(text) || lines().any(|line| waypoints(line, length) > Some(1))))
}

/// Each node's text. With one number a line, a node ends where the time goes back to 0.
fn nodes(text: &Text, length: usize) -> impl Iterator<Item = &str> {
    let is_column = content_lines(&text.content).take(50).all(|line| !line.contains([' ', '\t']));
    let step = if is_column { length } else { 1 };
    let starts = content_lines(&text.content)
        .step_by(step)
        .filter(move |line| !is_column || starts_at_zero(line));
    let mut starts = starts.peekable();
    std::iter::from_fn(move || {
        let line = starts.next()?;
        let end = starts.peek().map_or(text.content.len(), |next| text.offset_of(next));
        Some(if is_column { &text.content[text.offset_of(line)..end] } else { line })
    })
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    let text = records.text;
    let fits = |length| nodes(text, length).all(|node| waypoints(node, length).is_some());
    // A status of 0 can pass for a time, so numbers may fit in threes as well as in fours.
    let is_status =
        |word: &str| word.parse().is_ok_and(|number| [0.0, 1.0, 2.0, 3.0].contains(&number));
    let has_statuses =
        || nodes(text, 4).all(|node| node.split_whitespace().skip(3).step_by(4).all(is_status));
    let length = if is_marked(text) || (fits(4) && (!fits(3) || has_statuses())) { 4 } else { 3 };
    if let Some(first) = content_lines(&text.content).next()
        && nodes(text, length).next().is_none_or(|node| node.as_ptr() != first.as_ptr())
    {
        return Err(text.error_at(
            text.offset_of(first),
            ReadErrorKind::Syntax,
            "expected a waypoint at the time 0",
        ));
    }
    records.declare(Coordinates::Planar);
    for (number, node) in nodes(text, length).enumerate() {
        let mut words = node.split_whitespace().take(length).skip(1);
        let [x, y, z] = [(); 3].map(|()| words.next());
        let place = position(x.unwrap_or(""), y.unwrap_or(""), z.filter(|_| is_marked(text)))
            .and_then(|place| {
                waypoints(node, length).map(|_| place).ok_or_else(|| {
                    format!("expected waypoints of {length} numbers each, in order of time")
                })
            });
        records.push_named(text.offset_of(node), place, Some(&number.to_string()))?;
    }
    records.inform("took each node of BonnMotion at its first waypoint");
    Ok(())
}
