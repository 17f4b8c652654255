//! Solomon's instances of vehicle routing with time windows, and those of Gehring and Homberger.

use crate::{
    Coordinates, ReadError, ReadErrorKind,
    records::{Records, position},
    text::{Text, content_lines},
};

fn is_header(line: &str) -> bool {
    let line = line.to_ascii_uppercase();
    line.starts_with("CUST")
        && line.contains("XCOORD")
        && line.contains("YCOORD")
        && !line.contains([',', ';'])
}

pub(super) fn recognises(text: &Text) -> bool {
    content_lines(text.head()).take(20).any(is_header)
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    let text = records.text;
    let mut lines = content_lines(&text.content);
    if !lines.any(is_header) {
        return Err(text.error(
            ReadErrorKind::Syntax,
            "no line names the columns CUST NO., XCOORD. and YCOORD.",
        ));
    }
    records.declare(Coordinates::Planar);
    let mut width = None;
    let mut lines = lines.peekable();
    while let Some(line) = lines.next() {
        let mut numbers = line.split_whitespace().map(str::parse::<f64>);
        let is_mark = matches!(numbers.next(), Some(Ok(999.0 | 9999.0 | -1.0)));
        if is_mark && numbers.all(|number| number == Ok(0.0)) && lines.peek().is_none() {
            records.inform(format!(
                "took line {} as the closing mark",
                text.line(text.offset_of(line))
            ));
            break;
        }
        let (mut fields, count) = (line.split_whitespace(), line.split_whitespace().count());
        let [id, x, y] = [(); 3].map(|()| fields.next().unwrap_or(""));
        let place = position(x, y, None).and_then(|place| match *width.get_or_insert(count) {
            width if width == count => Ok(place),
            width => Err(format!("the row has {count} fields, where {width} are expected")),
        });
        records.push_named(text.offset_of(line), place, Some(id))?;
    }
    Ok(())
}
