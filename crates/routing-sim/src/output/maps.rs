//! Networks, routes and loads as maps.

use super::Scene;
use crate::{
    Field,
    traffic::{Journey, TrafficReport},
};
use geom_core::{PlaneGraph, Point, Triangulation, VertexId};
use local_route::StepKind;
use net_pictures::{Color, Map, Path, Picture};
use std::collections::BTreeSet;

/// What a map shows besides the links.
#[derive(Default)]
struct Layers<'a> {
    path: Option<Path>,
    /// Its source and its target.
    ends: [Option<VertexId>; 2],
    loads: Option<&'a [(VertexId, VertexId, u64)]>,
}

fn draw(scene: &Scene<'_>, subtitle: &str, layers: Layers<'_>) -> Picture {
    let in_metres = scene.dataset.scale_error().is_some();
    let left_out: Vec<_> = scene.dataset.left_out().collect();
    let left_out_name = format!("left out ({})", left_out.len());
    let point = |node| scene.graph.point(node).unwrap_or_default();
    let points = |nodes: &[VertexId]| nodes.iter().copied().map(point).collect::<Vec<_>>();
    let segments = |links: &[(VertexId, VertexId)]| {
        links.iter().map(|&(a, b)| [point(a), point(b)]).collect::<Vec<_>>()
    };
    let (cut_nodes, bridges) = scene
        .cuts
        .map(|cuts| (points(cuts.vertices()), segments(cuts.bridges())))
        .unwrap_or_default();
    let (dead_nodes, dead_links) = scene
        .damage
        .map(|damage| (points(&damage.nodes), segments(&damage.links)))
        .unwrap_or_default();
    let names = [
        ("cut node", cut_nodes.len()),
        ("bridge", bridges.len()),
        ("dead node", dead_nodes.len()),
        ("dead link", dead_links.len()),
    ];
    let names = names.map(|(name, count)| format!("{name} ({count})"));
    // A path names its own ends.
    let is_labelled =
        |&(node, _): &(VertexId, Point)| scene.has_labels && !layers.ends.contains(&Some(node));
    let labels: Vec<_> = scene
        .graph
        .vertices()
        .filter(is_labelled)
        .map(|(node, point)| (point, scene.id(node).into_owned()))
        .collect();
    let mut map = Map::new(scene.graph)
        .with_segments(
            scene.field.and_then(Field::walls).map_or(&[], |walls| walls.segments()),
            Color::Wine,
            "wall",
        )
        .with_segments(&bridges, Color::Red, &names[1])
        .with_segments(&dead_links, Color::Black, &names[3])
        .with_marks(&cut_nodes, Color::Red, &names[0])
        .with_crosses(&dead_nodes, &names[2])
        .with_labels(&labels)
        .with_title(scene.title)
        .with_subtitle(subtitle)
        .in_metres(in_metres)
        .with_other_points(&left_out, &left_out_name);

    let circle = range_circle(scene, layers.ends[0]);
    if let Some((center, radius, name)) = &circle {
        map = map.with_circle(*center, *radius, name);
    }
    let pruned = layers.loads.is_none().then(|| pruned_edges(scene)).flatten();
    if let Some(pruned) = &pruned {
        map = map.with_backdrop(
            pruned,
            if circle.is_some() { "unused Delaunay edge in range" } else { "pruned Delaunay edge" },
        );
    }
    if let Some(loads) = layers.loads {
        map = map.with_loads(loads);
    }
    layers.path.into_iter().fold(map, Map::with_path).draw()
}

/// The Delaunay edges that could be links, and are not.
fn pruned_edges(scene: &Scene<'_>) -> Option<PlaneGraph> {
    let triangulation = match scene.field {
        Some(field) => field.triangulation().clone(),
        None => Triangulation::build(scene.dataset.sites()).ok()?,
    };
    let usable = |u, v| scene.field.is_none_or(|field| field.can_link(u, v));
    Some(
        triangulation
            .graph()
            .subgraph(|u, v| scene.graph.edge_length(u, v).is_none() && usable(u, v)),
    )
}

/// The range as a named circle about `node`, or else about the node nearest to the middle.
fn range_circle(scene: &Scene<'_>, node: Option<VertexId>) -> Option<(Point, f64, String)> {
    let (field, graph) = (scene.field?, scene.graph);
    let range = field.range()?;
    let central = || {
        let sum = graph
            .vertices()
            .fold(Point::default(), |sum, (_, p)| Point::new(sum.x + p.x, sum.y + p.y));
        let mean =
            Point::new(sum.x / graph.vertex_count() as f64, sum.y / graph.vertex_count() as f64);
        graph
            .vertices()
            .min_by_key(|(_, point)| point.distance(mean).to_bits())
            .map(|(node, _)| node)
    };
    let node = node.or_else(central)?;
    let (scale, unit) = field.ground().map_or((1.0, ""), |ground| (ground.scale(node), " m"));
    let rounded: f64 = format!("{range:.3e}").parse().unwrap_or(range);
    Some((graph.point(node)?, scale * range, format!("range ({rounded}{unit})")))
}

fn ends(scene: &Scene<'_>, Journey { outcome, .. }: &Journey) -> Path {
    Path::new(
        (outcome.source, &scene.id(outcome.source)),
        (outcome.target, &scene.id(outcome.target)),
    )
}

fn ends_of(journey: Option<&Journey>) -> [Option<VertexId>; 2] {
    journey.map_or([None; 2], |Journey { outcome, .. }| [outcome.source, outcome.target].map(Some))
}

fn summary(scene: &Scene<'_>, Journey { outcome, .. }: &Journey) -> String {
    let [from, to] = [outcome.source, outcome.target].map(|end| {
        let id = scene.id(end);
        id.chars().take(24).chain(id.chars().nth(24).map(|_| '…')).collect::<String>()
    });
    let result = match outcome.loss {
        Some(loss) => format!("then lost: {loss}"),
        None => format!("{:.3} times the straight line", outcome.ratio().unwrap_or(1.0)),
    };
    format!("{from} to {to}: {} hops, {result}", outcome.hops)
}

pub(super) fn network(scene: &Scene<'_>) -> Picture {
    let graph = scene.graph;
    let (sites, links, degree) = (graph.vertex_count(), graph.edge_count(), graph.max_degree());
    draw(
        scene,
        &format!("{sites} sites, {links} links, degree at most {degree}"),
        Layers::default(),
    )
}

pub(super) fn route(scene: &Scene<'_>, journey: &Journey) -> Picture {
    let kinds: BTreeSet<_> = journey.hops.iter().map(|hop| hop.kind).collect();
    let path = kinds.into_iter().fold(ends(scene, journey), |path, kind| {
        let color = match kind {
            StepKind::Direct => Color::Blue,
            StepKind::Detour => Color::Red,
            StepKind::GuidedWalk => Color::Green,
            StepKind::UnguidedWalk | StepKind::Perimeter => Color::Purple,
            StepKind::Landmark => Color::Indigo,
            StepKind::Search => Color::Orange,
            StepKind::Backtrack => Color::Olive,
            _ => Color::Sky,
        };
        let hops = journey.hops.iter().filter(|hop| hop.kind == kind);
        let name = format!("{} ({})", kind.to_string().replace('-', " "), hops.clone().count());
        path.with_hops(&name, color, hops.map(|hop| (hop.from, hop.to)))
    });
    draw(
        scene,
        &summary(scene, journey),
        Layers {
            path: Some(path.with_goals("landmark that it headed for", journey.landmarks())),
            ends: ends_of(Some(journey)),
            loads: None,
        },
    )
}

pub(super) fn loads(scene: &Scene<'_>, report: &TrafficReport, worst: Option<&Journey>) -> Picture {
    let mut subtitle = format!("{} of {} packets delivered", report.delivered, report.pairs);
    subtitle.extend(worst.map(|journey| format!("; worst route {}", summary(scene, journey))));
    let path = worst.map(|journey| {
        let hops = journey.hops.iter().map(|hop| (hop.from, hop.to));
        ends(scene, journey).with_hops("worst route", Color::Red, hops)
    });
    draw(scene, &subtitle, Layers { path, ends: ends_of(worst), loads: Some(&report.loads) })
}
