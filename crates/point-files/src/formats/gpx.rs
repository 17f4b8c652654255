//! GPX: the waypoints, or in a file without any, the points of its routes and tracks.

use super::syntax::xml;
use crate::{
    Coordinates, ReadError,
    records::{Records, position},
    text::Text,
};

pub(super) fn recognises(text: &Text) -> bool {
    xml::root(text).is_some_and(|root| root == "gpx")
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    let (text, is_point) =
        (records.text, |_: &str, name: &str| matches!(name, "wpt" | "rtept" | "trkpt"));
    let (mut waypoints, mut others) = (0, 0);
    xml::each(text, is_point, |_, point| {
        *if point.name == "wpt" { &mut waypoints } else { &mut others } += 1;
        Ok(())
    })?;
    match (waypoints, others) {
        (_, 0) => {}
        (0, _) => {
            records.inform("there are no waypoints, so took the points of the routes and tracks")
        }
        _ => records.warn(format!(
            "left out {others} point(s) of routes and tracks: only the waypoints are read"
        )),
    }
    records.declare(Coordinates::LonLat);
    records.ids_may_repeat = true;
    xml::each(
        text,
        |parent, name| is_point(parent, name) && (name == "wpt" || waypoints == 0),
        |_, point| {
            let [lon, lat] = ["lon", "lat"].map(|name| point.attribute(name).unwrap_or(""));
            records.push_named(
                point.offset,
                position(lon, lat, point.child_text("ele")),
                point.child_text("name"),
            )
        },
    )
}
