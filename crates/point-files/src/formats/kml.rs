//! KML: the points of placemarks, in any folders.

use super::syntax::xml;
use crate::{
    Coordinates, ReadError,
    records::{Position, Records, position},
    text::Text,
};

pub(super) fn recognises(text: &Text) -> bool {
    xml::root(text).is_some_and(|root| root == "kml")
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    records.declare(Coordinates::LonLat);
    records.ids_may_repeat = true;
    let mut shapes = 0;
    xml::each(
        records.text,
        |_, name| name == "Placemark",
        |_, mark| {
            let points: Vec<_> = mark
                .find_all("Point")
                .iter()
                .map(|point| tuple(point.child_text("coordinates").unwrap_or("")))
                .collect();
            let others: usize = ["LineString", "Polygon", "Track", "Model"]
                .iter()
                .map(|name| mark.find_all(name).len())
                .sum();
            let id = mark.child_text("name").or(mark.attribute("id"));
            if points.is_empty() && others == 0 {
                records.unlocated(mark.offset, id, "geometry");
            }
            shapes += others;
            records.push_parts(mark.offset, points, id)
        },
    )?;
    if shapes > 0 {
        records.warn(format!("left out {shapes} line(s) or polygon(s): only points are read"));
    }
    Ok(())
}

/// `longitude,latitude[,height]`. Spaces after the commas are common, though not allowed.
fn tuple(text: &str) -> Result<Position, String> {
    let mut numbers = text.split(',');
    let [lon, lat, height] = [(); 3].map(|()| numbers.next());
    if numbers.next().is_some() {
        return Err("a point has more than three coordinates".to_owned());
    }
    position(lon.unwrap_or(""), lat.unwrap_or(""), height)
}
