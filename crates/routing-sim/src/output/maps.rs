//! Networks, routes and loads as maps.

use super::Scene;
use crate::traffic::{Journey, TrafficReport};
use geom_core::Triangulation;
use local_route::StepKind;
use net_pictures::{Color, Map, Path, Picture};
use std::collections::BTreeSet;

fn map<'a>(scene: &Scene<'a>, subtitle: &'a str) -> Map<'a> {
    let map = Map::new(scene.graph).with_title(scene.title).with_subtitle(subtitle);
    map.in_metres(scene.dataset.scale_error().is_some())
}

/// Draws a map over the Delaunay edges that are not links.
fn over_delaunay(scene: &Scene<'_>, map: Map<'_>) -> Picture {
    let Ok(triangulation) = Triangulation::build(scene.dataset.sites()) else { return map.draw() };
    let pruned = triangulation.graph().subgraph(|u, v| scene.graph.edge_length(u, v).is_none());
    map.with_backdrop(&pruned, "pruned Delaunay edge").draw()
}

fn ends(scene: &Scene<'_>, Journey { outcome, .. }: &Journey) -> Path {
    Path::new(
        (outcome.source, &scene.id(outcome.source)),
        (outcome.target, &scene.id(outcome.target)),
    )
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
    over_delaunay(
        scene,
        map(scene, &format!("{sites} sites, {links} links, degree at most {degree}")),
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
            _ => Color::Sky,
        };
        let hops = journey.hops.iter().filter(|hop| hop.kind == kind);
        let name = format!("{} ({})", kind.to_string().replace('-', " "), hops.clone().count());
        path.with_hops(&name, color, hops.map(|hop| (hop.from, hop.to)))
    });
    over_delaunay(scene, map(scene, &summary(scene, journey)).with_path(path))
}

pub(super) fn loads(scene: &Scene<'_>, report: &TrafficReport, worst: Option<&Journey>) -> Picture {
    let mut subtitle = format!("{} of {} packets delivered", report.delivered, report.pairs);
    subtitle.extend(worst.map(|journey| format!("; worst route {}", summary(scene, journey))));
    let map = map(scene, &subtitle).with_loads(&report.loads);
    let Some(journey) = worst else { return map.draw() };
    let hops = journey.hops.iter().map(|hop| (hop.from, hop.to));
    map.with_path(ends(scene, journey).with_hops("worst route", Color::Red, hops)).draw()
}
