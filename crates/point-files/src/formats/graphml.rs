//! GraphML, with positions in the nodes' data, or else in yEd's drawing.

use super::{
    nodes::{Item, MAX_ATTRIBUTES, Node, Visit},
    syntax::xml::{self, Element},
};
use crate::{ReadError, text::Text};
use std::collections::HashMap;

pub(super) fn recognises(text: &Text) -> bool {
    xml::root(text).is_some_and(|root| root == "graphml")
}

#[derive(Default)]
struct Keys {
    /// By id.
    names: HashMap<String, String>,
    /// The id, the owner and the default of each key that has one.
    defaults: Vec<(String, String, String)>,
}

pub(super) fn scan(text: &Text, visit: &mut Visit<'_>) -> Result<(), ReadError> {
    let mut keys = Keys::default();
    xml::each(
        text,
        |_, name| matches!(name, "key" | "node" | "edge" | "data"),
        |_, element| match &*element.name {
            "key" => {
                keys.declare(element);
                Ok(())
            }
            // OSMnx and our own writer name the system in the graph's data.
            "data"
                if ["crs", "srs", "epsg", "srid"]
                    .contains(&&*keys.name(element).to_lowercase()) =>
            {
                visit(Item::System(element.text()))
            }
            _ => keys.item(element, visit),
        },
    )
}

impl Keys {
    fn declare(&mut self, key: &Element) {
        let id = key.attribute("id").unwrap_or("");
        if self.names.len() < 16 * MAX_ATTRIBUTES {
            self.names.insert(
                id.to_owned(),
                key.attribute("attr.name").unwrap_or(id).chars().take(100).collect(),
            );
        }
        let default =
            key.child_text("default").filter(|text| text.len() < 100 && self.defaults.len() < 32);
        let owner = key.attribute("for").unwrap_or("all");
        self.defaults.extend(
            default
                .filter(|_| ["node", "edge", "all"].contains(&owner) && id.len() < 100)
                .map(|text| (id.to_owned(), owner.to_owned(), text.to_owned())),
        );
    }

    fn name<'a>(&'a self, data: &'a Element) -> &'a str {
        let key = data.attribute("key").unwrap_or("");
        self.names.get(key).map_or(key, String::as_str)
    }

    fn item(&self, element: &Element, visit: &mut Visit<'_>) -> Result<(), ReadError> {
        match &*element.name {
            "edge" => {
                let ends = ["source", "target"].map(|end| element.attribute(end).unwrap_or(""));
                let mut link = Node::link(element.offset, ends);
                for data in element.children.iter().filter(|child| child.name == "data") {
                    link.set(self.name(data).to_owned(), data.text());
                }
                for (id, _, default) in self.defaults.iter().filter(|(_, owner, _)| owner != "node")
                {
                    link.set(self.names.get(id).unwrap_or(id).clone(), default);
                }
                visit(Item::Link(link))
            }
            // A node that holds a graph is a group, and stands for no place.
            "node" if let Some(graph) = element.child("graph") => {
                graph.children.iter().try_for_each(|inner| self.item(inner, visit))
            }
            "node" => visit(Item::Node(self.node(element))),
            _ => Ok(()),
        }
    }

    fn node<'a>(&'a self, element: &'a Element) -> Node<'a> {
        let mut node = Node::new(element.offset, element.attribute("id").map(Into::into));
        for data in element.children.iter().filter(|child| child.name == "data") {
            node.set(self.name(data).to_owned(), data.text());
            // yEd gives a box by its corner.
            for shape in data.find_all("Geometry") {
                for (axis, size) in [("x", "width"), ("y", "height")] {
                    let [corner, size] = [axis, size].map(|name| {
                        shape.attribute(name).and_then(|text| text.parse::<f64>().ok())
                    });
                    corner.into_iter().for_each(|corner| {
                        node.set(
                            format!("graphics.{axis}"),
                            (corner + size.unwrap_or(0.0) / 2.0).to_string(),
                        )
                    });
                }
            }
        }
        // The first value of a name counts, so these fill only the gaps.
        for (id, _, default) in self.defaults.iter().filter(|(_, owner, _)| owner != "edge") {
            node.set(self.names.get(id).unwrap_or(id).clone(), default);
        }
        node
    }
}
