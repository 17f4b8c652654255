//! Simulations of Cooja, the simulator of Contiki. Motes stand in the simulation or in their type.

use super::syntax::xml::{self, Element};
use crate::hint::RANGE;
use crate::{
    Coordinates, ReadError,
    records::{Records, position},
    text::Text,
};

pub(super) fn recognises(text: &Text) -> bool {
    xml::root(text).is_some_and(|root| root == "simconf")
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    records.declare(Coordinates::Planar);
    records.ids_may_repeat = true;
    // Plugins have elements named `mote` too, which only refer to one.
    let wanted = |parent: &str, name: &str| {
        matches!(
            (parent, name),
            ("simulation" | "motetype", "mote") | ("radiomedium", "transmitting_range")
        )
    };
    let mut range = None;
    xml::each(records.text, wanted, |_, element| {
        if element.name != "mote" {
            range = range.or(element.text().parse::<f64>().ok());
            return Ok(());
        }
        // An interface's text is the name of its class.
        let interface =
            |ending: &str| element.children.iter().find(|child| child.text().ends_with(ending));
        let id = interface("ID").and_then(|interface| interface.child_text("id"));
        match interface("Position") {
            Some(place) => {
                let [x, y, z] = ["x", "y", "z"].map(|axis| coordinate(place, axis));
                records.push_named(
                    element.offset,
                    position(x.unwrap_or(""), y.unwrap_or(""), z),
                    id,
                )?;
            }
            None => records.unlocated(element.offset, id, "position"),
        }
        Ok(())
    })?;
    if let Some(range) = range {
        records.inform(format!(
            "the simulation's radio range is {range}; to build with it, pass {}",
            RANGE.to(range)
        ));
    }
    Ok(())
}

/// Older versions write an element for each axis, and newer ones one `pos` with attributes.
fn coordinate<'a>(place: &'a Element, axis: &str) -> Option<&'a str> {
    place.child_text(axis).or_else(|| place.child("pos")?.attribute(axis))
}
