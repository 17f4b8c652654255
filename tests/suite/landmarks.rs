//! Landmark tables: their size and routes on a large field, planning again, and the stored files.

use crate::support::*;
use routing_sim::{
    Built, Field, GraphFamily, PointKind, RangeChoice, RouterKind, Routing, Watch,
    commands::{self, TablesReport, TablesRequest, TrafficRequest},
    geom_core::Point,
    input::{Dataset, ReadErrorKind, Source},
    landmark_route::{Address, Header, Memory, Step, Table},
    output::Format,
    point_files::Coordinates,
    tables::LandmarkTables,
};

fn stored(extension: &str) -> LandmarkTables {
    LandmarkTables::read(Source::open(path(&format!("stored/landmarks-v1.{extension}"))).unwrap())
        .unwrap()
}

#[test]
fn version_1_files_open_whole_and_deliver_over_the_links_that_they_were_made_for() {
    let (tables, dataset) = (stored("bin"), load("stored/points.csv"));
    assert_eq!(tables, stored("jsonl"));
    assert!(tables.nodes().iter().map(|node| node.id()).eq(ids(&dataset)));
    let (links, nodes) = (build(GraphFamily::Gabriel, dataset.sites()), tables.nodes());
    for (index, (node, site)) in nodes.iter().zip(dataset.sites()).enumerate() {
        let whole = [site.x, site.y]
            .map(|value| (value * 10_f64.powi(tables.grid().decimals().into())).round() as i64);
        assert_eq!(tables.grid().address(whole), node.address());
        for target in nodes {
            let mut path = vec![index];
            while let Step::Forward { next, .. } =
                Table::decode(nodes[path[path.len() - 1]].bytes())
                    .unwrap()
                    .step(target.address())
                    .unwrap()
            {
                path.push(nodes.iter().position(|node| node.address() == next).unwrap());
                assert!(path.len() < 40);
            }
            assert_eq!(nodes[path[path.len() - 1]], *target);
            walk_length(
                links.graph(),
                &Vec::from_iter(path.into_iter().map(geom_core::VertexId::new)),
            );
        }
    }
}

#[test]
fn version_1_headers_open() {
    let text = std::fs::read_to_string(path("stored/landmark-headers-v1.txt")).unwrap();
    let bytes = |line: &str| {
        Vec::from_iter(line.split(' ').map(|byte| u8::from_str_radix(byte, 16).unwrap()))
    };
    let [plain, offered, returned] =
        Vec::from_iter(text.lines().map(|line| Header::decode(&bytes(line)).unwrap()))[..]
    else {
        panic!()
    };
    let (tables, target) = (stored("bin"), Address::from(0x1234_5678));
    assert_eq!(plain, Header::new(target, 7, 1000));
    // A node that has not seen the packet passes an offer on, and cannot take it back.
    let table = Table::decode(tables.nodes()[0].bytes()).unwrap();
    let go_on = |mut header: Header| {
        table
            .forward(&mut header, table.links().next().unwrap(), &mut Memory::<1>::new(), |_| true)
            .is_ok()
    };
    assert_eq!(
        [offered, returned].map(|header| (header.target(), header.is_searching(), go_on(header))),
        [(target, true, true), (target, true, false)]
    );
}

#[test]
fn a_damaged_or_newer_file_is_refused() {
    let [binary, lines] = ["bin", "jsonl"]
        .map(|extension| std::fs::read(path(&format!("stored/landmarks-v1.{extension}"))).unwrap());
    for place in (0..binary.len()).step_by(7) {
        let mut flipped = binary.clone();
        flipped[place] ^= 0x10;
        assert!(
            LandmarkTables::read(source(flipped)).is_err()
                && LandmarkTables::read(source(&binary[..place])).is_err()
        );
    }
    let text = String::from_utf8(lines).unwrap();
    assert!(
        LandmarkTables::read(source(text.split_once('\n').unwrap().1))
            .unwrap_err()
            .to_string()
            .contains("39 of 40")
    );
    assert_eq!(
        LandmarkTables::read(source(text.replace("\"version\":1", "\"version\":2")))
            .unwrap_err()
            .kind(),
        ReadErrorKind::Version
    );
}

#[test]
fn ten_thousand_nodes_have_short_routes_from_small_tables() {
    let (whole, watch) =
        (Field::from_points(PointKind::Uniform.generate(10_000, 5)).unwrap(), Watch::default());
    for degree in [6.0, 8.0, 20.0] {
        let radio = GraphFamily::Radio
            .build(&whole.largest_part(RangeChoice::Degree(degree)).unwrap(), Default::default())
            .unwrap();
        let (router, mut request) = (
            radio.prepare(RouterKind::Landmark, &Routing::default(), &watch).unwrap(),
            TrafficRequest::default(),
        );
        (request.demand, request.shortest) = (commands::Demand::Random(1000), true);
        let (results, sizes) =
            (commands::simulate(&router, &request, &watch).unwrap().results, router.sizes());
        assert!(
            results.delivered == 1000 && results.path_stretch.unwrap().mean <= 1.05,
            "{degree}: {:?}",
            results.path_stretch
        );
        assert!(sizes.mean_table_entries <= degree + 45.0, "{degree}: {sizes:?}");
        assert!(degree > 8.0 || sizes.mean_table_bytes <= 256.0, "{degree}: {sizes:?}");
    }
}

/// The radio graph on nodes that are named by their numbers.
fn mesh(nodes: &[(usize, Point)]) -> Built {
    let (ids, points): (Vec<_>, Vec<_>) =
        nodes.iter().map(|&(id, point)| (id.to_string(), point)).unzip();
    let dataset = Dataset::from_rows(
        &points,
        Coordinates::Planar,
        Some(&Vec::from_iter(ids.iter().map(String::as_str))),
    )
    .unwrap();
    GraphFamily::Radio
        .build(
            &Field::new(dataset).unwrap().largest_part("40".parse().unwrap()).unwrap(),
            Default::default(),
        )
        .unwrap()
}

fn plan(built: &Built, previous: Option<&LandmarkTables>) -> (TablesReport, LandmarkTables) {
    let (mut request, mut bytes) = (TablesRequest::default(), Vec::new());
    (request.router, request.previous) = (Some(RouterKind::Landmark), previous.cloned());
    let report = commands::tables(built, &request, &Watch::default()).unwrap();
    report.write(&mut bytes, Format::Binary, None).unwrap();
    (report, LandmarkTables::read(source(bytes)).unwrap())
}

#[test]
fn planning_again_keeps_addresses_and_lists_exactly_the_tables_that_differ() {
    let nodes: Vec<_> = PointKind::Uniform.generate(2000, 1).into_iter().enumerate().collect();
    let (_, old) = plan(&mesh(&nodes), None);
    let changes = |nodes: &[(usize, Point)]| {
        let (report, new) = plan(&mesh(nodes), Some(&old));
        let before = |id: &str| old.nodes().iter().find(|node| node.id() == id);
        assert!(new.nodes().iter().all(|node| {
            before(node.id()).is_none_or(|before| before.address() == node.address())
        }));
        let differing = new
            .nodes()
            .iter()
            .filter(|node| before(node.id()).is_none_or(|before| before.bytes() != node.bytes()));
        let changed = report.changes.unwrap().changed;
        assert!(differing.map(|node| node.id()).eq(&changed));
        changed.len()
    };
    let mut others = nodes.clone();
    others.reverse();
    assert_eq!(changes(&others), 0);
    let mut counts: Vec<_> =
        (0..9).map(|lost| changes(&[&others[..lost], &others[lost + 1..]].concat())).collect();
    counts.sort_unstable();
    assert!(counts[0] > 0 && counts[4] <= 40, "{counts:?}");
    // One node moves, and a chain leads out of the old grid.
    others[0].1 = Point::new(500.0, 500.0);
    others.extend((0..60).map(|step| (5000 + step, Point::new(970.0 + 20.0 * step as f64, 500.0))));
    assert!((61..1000).contains(&changes(&others)));
}

#[test]
fn the_manuals_example_is_the_table_that_is_planned() {
    use routing_sim::landmark_route::{Mesh, Plan};
    let manual = std::fs::read_to_string(path("../docs/encoding.md")).unwrap();
    let lines = manual
        .lines()
        .skip_while(|line| !line.starts_with("4c 01 "))
        .take_while(|&line| line != "```");
    let bytes = lines
        .flat_map(|line| line[..12].split_whitespace())
        .map(|byte| u8::from_str_radix(byte, 16).unwrap());
    let mesh = Mesh::new(
        &[(0.0, 0.0), (0.0, 5.0), (1.0, 5.0), (1.0, 0.0)],
        [(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0)],
    );
    assert_eq!(Vec::from_iter(bytes), Plan::new(&mesh.unwrap()).unwrap().table(1).bytes());
}
