//! Pictures as an XML parser reads them.

use net_pictures::{
    Chart, Color, Map, Panels, Path, Plot, Series,
    geom_core::{Graph, Point},
};
use roxmltree::{Document, Node};

const HOSTILE: &str = "</text><a & \"b\">";

fn texts<'a>(document: &'a Document<'_>) -> impl Iterator<Item = Node<'a, 'a>> + Clone {
    document.descendants().filter(|node| node.has_tag_name("text"))
}

fn place(text: Node<'_, '_>) -> [f64; 2] {
    ["x", "y"].map(|name| text.attribute(name).unwrap().parse().unwrap())
}

fn place_of(document: &Document<'_>, words: &str) -> [f64; 2] {
    place(
        texts(document)
            .find(|text| text.text() == Some(words))
            .unwrap_or_else(|| panic!("no text is {words}")),
    )
}

#[test]
fn names_stay_text_in_every_picture() {
    let graph = Graph::from_edges(&[(0.0, 0.0), (1.0, 1.0)], [(0, 1)]).unwrap();
    let path = Path::new((0.into(), HOSTILE), (1.into(), "b")).with_hops(
        HOSTILE,
        Color::Red,
        [(0.into(), 1.into())],
    );
    let chart = Chart::new(HOSTILE, "x", "y")
        .with_series(Series::curve(HOSTILE, Color::Red).with_point(1.0, 2.0, ""));
    for (picture, least) in [
        (Map::new(&graph).with_title(HOSTILE).with_path(path).draw(), 3),
        (Panels::new(HOSTILE).with_panel(&graph, HOSTILE, ["", ""]).draw(), 2),
        (Plot::new(HOSTILE, "").with_chart(chart).draw(), 3),
    ] {
        let svg = picture.to_string();
        let document = Document::parse(&svg).unwrap();
        assert!(
            texts(&document)
                .filter(|text| text.text().is_some_and(|text| text.contains(HOSTILE)))
                .count()
                >= least,
            "{svg}"
        );
        assert!(!document.descendants().any(|node| node.has_tag_name("a")));
    }
}

#[test]
fn labels_keep_apart_and_north_is_up() {
    // Ten nodes in a crowd, and two far off.
    let mut points: Vec<_> =
        (0..10).map(|i| Point::new(f64::from(i % 3), f64::from(i / 3))).collect();
    points.extend([Point::new(100.0, 0.0), Point::new(0.0, 100.0)]);
    let labels: Vec<_> =
        points.iter().zip(10..).map(|(&point, number)| (point, format!("node{number}"))).collect();
    let svg = Map::new(&Graph::from_edges(&points, [(10, 11)]).unwrap())
        .with_labels(&labels)
        .draw()
        .to_string();
    let document = Document::parse(&svg).unwrap();
    let is_label = |text: &Node<'_, '_>| {
        text.has_attribute("fill") && text.text().is_some_and(|text| text.starts_with("node"))
    };
    let places: Vec<_> = texts(&document).filter(is_label).map(place).collect();
    assert!(places.len() > 4);
    for (index, [x, y]) in places.iter().enumerate() {
        // Six letters take at least 30 by 9 pixels.
        assert!(
            places[..index].iter().all(|[u, v]| (x - u).abs() > 30.0 || (y - v).abs() > 9.0),
            "{places:?}"
        );
    }
    let (east, north) = (place_of(&document, "node20"), place_of(&document, "node21"));
    assert!(east[0] > north[0] + 300.0 && north[1] < east[1] - 300.0);
}

#[test]
fn labels_keep_clear_of_the_name_at_a_paths_end() {
    for step in 0..40 {
        let points = [
            (0.0, 0.0),
            (1000.0, 0.0),
            (f64::from(step % 8 * 5 - 25), f64::from(step / 8 * 5 + 5)),
            // It keeps the source from the edge, where its name would not be centred.
            (-1000.0, 0.0),
        ];
        let (graph, labels) =
            (Graph::from_edges(&points, [(0, 1)]).unwrap(), [(points[2].into(), "58".to_owned())]);
        let path = Path::new((0.into(), "119"), (1.into(), "t"));
        let svg = Map::new(&graph).with_path(path).with_labels(&labels).draw().to_string();
        let document = Document::parse(&svg).unwrap();
        let [x, y] = place_of(&document, "119");
        // Together, their halves take at least 20 by 9 pixels.
        let mut others = texts(&document).filter(|text| text.text() == Some("58")).map(place);
        assert!(others.all(|[u, v]| (x - u).abs() > 20.0 || (y - v).abs() > 9.0), "{points:?}");
    }
}

#[test]
fn a_logarithmic_axis_spaces_its_ticks_by_their_logarithms_and_makes_room_for_a_band() {
    let series = Series::curve("", Color::Blue)
        .with_point(3.0, 1.0, "")
        .with_point(4.0, 400.0, "")
        .with_band(4.0, 200.0, 550.0);
    let svg = Plot::new("", "")
        .with_chart(Chart::new("", "x", "y").logarithmic(false, true).with_series(series))
        .draw()
        .to_string();
    let document = Document::parse(&svg).unwrap();
    let ticks =
        texts(&document).filter_map(|text| Some((text.text()?.parse::<f64>().ok()?, place(text))));
    let left = ticks.clone().map(|(_, [x, _])| x).fold(f64::INFINITY, f64::min);
    let ticks: Vec<_> =
        ticks.filter(|(_, [x, _])| *x == left).map(|(value, [_, y])| (value.log10(), y)).collect();
    let [(low, bottom), .., (high, top)] = ticks[..] else { panic!("{ticks:?}") };
    assert!(ticks.len() > 3 && low <= 0.0 && high >= 3.0 && top < bottom - 100.0);
    assert!(
        ticks
            .iter()
            .all(|(value, y)| (bottom + (top - bottom) * (value - low) / (high - low) - y).abs()
                < 0.5)
    );
}
