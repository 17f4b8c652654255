//! The other spanners against their definitions in big integers, and against published figures.

use crate::support::*;
use geom_core::{Cones, Graph, PlaneGraph, Point, Triangulation};
use num_bigint::BigInt;
use proptest::prelude::*;
use routing_sim::{
    Field, GraphFamily, PointKind, RouterKind, Settings, Watch,
    classic_routers::{Greedy, ThetaRouting},
    commands::{Comparison, Demand, Nodes, compare},
    experiment::Evaluation,
    input::Dataset,
    spanners::{self, Beta, StretchFactor},
    traffic::{Pairs, Traffic},
};

/// The bits after the point of a sine or a cosine.
const BITS: u32 = 1000;

/// A coordinate times 2²²⁰, which is whole.
fn whole(value: f64) -> BigInt {
    let (exponent, fraction) = (value.abs().to_bits() >> 52, value.to_bits() & ((1 << 52) - 1));
    let size = if value == 0.0 {
        BigInt::ZERO
    } else {
        BigInt::from(fraction | 1 << 52) << (exponent + 220 - 1075)
    };
    if value < 0.0 { -size } else { size }
}

/// The cosine and sine of `parts` in `all` of a turn, less 2⁻⁴⁸⁰.
fn direction(parts: usize, all: usize) -> [BigInt; 2] {
    let one = BigInt::from(1) << BITS;
    let arccot = |x: i32| {
        (0..BITS as i32 / 4)
            .map(|k| (1 - k % 2 * 2) * &one / BigInt::from(x).pow(2 * k as u32 + 1) / (2 * k + 1))
            .sum::<BigInt>()
    };
    let angle: BigInt = (32 * arccot(5) - 8 * arccot(239)) * (parts % all) / all - (&one >> 480);
    let (mut term, mut sums) = (one, [BigInt::ZERO, BigInt::ZERO]);
    for power in 0..300 {
        sums[power % 2] += if power % 4 < 2 { term.clone() } else { -&term };
        term = ((term * &angle) >> BITS) / (power + 1);
    }
    sums
}

/// Exact squared distances, and the pairs in the order of the minimum spanning tree.
struct Exact {
    points: Vec<Point>,
    squares: Vec<Vec<BigInt>>,
}

impl Exact {
    fn new(points: &[Point]) -> Self {
        let square = |a: &Point, b: &Point| {
            (whole(a.x) - whole(b.x)).pow(2) + (whole(a.y) - whole(b.y)).pow(2)
        };
        Self {
            points: points.to_vec(),
            squares: points.iter().map(|a| points.iter().map(|b| square(a, b)).collect()).collect(),
        }
    }

    fn key(&self, (u, v): (usize, usize)) -> (&BigInt, [[BigInt; 2]; 2]) {
        let mut ends = [u, v].map(|end| [whole(self.points[end].x), whole(self.points[end].y)]);
        ends.sort();
        (&self.squares[u][v], ends)
    }

    /// `frames` has each cone's first boundary, its last, and its bisector.
    fn cone_graph(&self, frames: &[[[BigInt; 2]; 3]], by_projection: bool) -> EdgeSet {
        let (count, mut edges) = (self.points.len(), EdgeSet::new());
        for [first, last, bisector] in frames {
            let left_of = |[cos, sin]: &[BigInt; 2]| {
                self.points.iter().map(|p| cos * whole(p.y) - sin * whole(p.x)).collect::<Vec<_>>()
            };
            let (first, last, along) =
                (left_of(first), left_of(last), left_of(&[bisector[1].clone(), -&bisector[0]]));
            for u in 0..count {
                let size = |v: usize| if by_projection { &along[v] } else { &self.squares[u][v] };
                let inside = (0..count).filter(|&v| first[v] > first[u] && last[v] < last[u]);
                let nearest = inside.min_by(|&a, &b| {
                    size(a).cmp(size(b)).then(self.points[a].lexicographic_cmp(self.points[b]))
                });
                edges.extend(nearest.map(|v| (u.min(v), u.max(v))));
            }
        }
        edges
    }

    fn skeleton(&self, eighths: i32) -> EdgeSet {
        let square = &self.squares;
        let in_disk = |u: usize, v: usize, w: usize| {
            16 * &square[u][w] < eighths * (&square[u][w] + &square[u][v] - &square[v][w])
        };
        let blocks = |u: usize, v: usize, w: usize| {
            square[u][w] < square[u][v]
                && square[v][w] < square[u][v]
                && in_disk(u, v, w)
                && in_disk(v, u, w)
        };
        unordered_pairs(square.len())
            .filter(|&(u, v)| !(0..square.len()).any(|w| blocks(u, v, w)))
            .collect()
    }

    /// With all distances kept up to date.
    fn greedy(&self, t: f64) -> EdgeSet {
        let count = self.points.len();
        let mut pairs: Vec<_> = unordered_pairs(count).collect();
        pairs.sort_by_cached_key(|&pair| self.key(pair));
        let mut paths: Vec<Vec<_>> = (0..count)
            .map(|u| (0..count).map(|v| if u == v { 0.0 } else { f64::INFINITY }).collect())
            .collect();
        pairs.retain(|&(u, v)| {
            let length = self.points[u].distance(self.points[v]);
            paths[u][v] > t * (1.0 + 1e-12) * length && {
                let (from_u, from_v) = (paths[u].clone(), paths[v].clone());
                for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
                    paths[a][b] = paths[a][b]
                        .min(length + (from_u[a] + from_v[b]).min(from_v[a] + from_u[b]));
                }
                true
            }
        });
        pairs.into_iter().collect()
    }

    fn urquhart(&self, delaunay: &Graph) -> EdgeSet {
        let edges = edge_set(delaunay);
        let joined = |u: usize, v: usize| edges.contains(&(u.min(v), u.max(v)));
        let side = |a: usize, b: usize, c: usize| {
            geom_core::predicates::orientation(self.points[a], self.points[b], self.points[c])
        };
        let is_face = |u, v, w| {
            side(u, v, w).is_some()
                && !(0..self.points.len())
                    .any(|x| [side(u, v, x), side(v, w, x), side(w, u, x)] == [side(u, v, w); 3])
        };
        let is_longest = |&(u, v): &(usize, usize)| {
            (0..self.points.len()).any(|w| {
                joined(u, w)
                    && joined(v, w)
                    && is_face(u, v, w)
                    && self.key((u, w)).max(self.key((v, w))) < self.key((u, v))
            })
        };
        edges.iter().copied().filter(|edge| !is_longest(edge)).collect()
    }
}

type Frames = Vec<[[BigInt; 2]; 3]>;

static FRAMES: std::sync::LazyLock<Vec<Frames>> = std::sync::LazyLock::new(|| {
    let frames = |count: usize| {
        (0..count)
            .map(|cone| [0, 2, 1].map(|halves| direction(2 * cone + halves, 2 * count)))
            .collect()
    };
    [6, 4, 5, 8, 9, 12].map(frames).to_vec()
});

fn assert_definitions(name: &str, points: &[Point]) {
    let (exact, triangulation) = (Exact::new(points), Triangulation::build(points).unwrap());
    for frames in &*FRAMES {
        let cones = Cones::new(frames.len()).unwrap();
        assert_eq!(
            edge_set(&spanners::yao(&triangulation, cones)),
            exact.cone_graph(frames, false),
            "Yao, {cones:?}, {name}"
        );
        assert_eq!(
            edge_set(&spanners::theta(&triangulation, cones)),
            exact.cone_graph(frames, true),
            "Θ, {cones:?}, {name}"
        );
    }
    let (half, positive) = (
        spanners::half_theta6(&triangulation),
        FRAMES[0].iter().step_by(2).cloned().collect::<Frames>(),
    );
    assert_eq!(edge_set(&half), exact.cone_graph(&positive, true), "half-Θ6, {name}");
    assert!(PlaneGraph::try_from(Graph::from(half)).is_ok(), "{name}");
    for eighths in [9, 16] {
        let beta = Beta::new(f64::from(eighths) / 8.0).unwrap();
        assert_eq!(
            edge_set(&spanners::beta_skeleton(&triangulation, beta)),
            exact.skeleton(eighths),
            "{beta:?}, {name}"
        );
    }
    for t in [1.1, 1.5, 4.0] {
        assert_eq!(
            edge_set(&spanners::greedy_spanner(&triangulation, StretchFactor::new(t).unwrap())),
            exact.greedy(t),
            "t = {t}, {name}"
        );
    }
    assert_eq!(
        edge_set(&spanners::urquhart(&triangulation)),
        exact.urquhart(triangulation.graph()),
        "Urquhart, {name}"
    );
}

#[test]
fn each_graph_is_its_definition_on_every_dataset() {
    for kind in PointKind::ALL {
        let dataset = load(&format!("datasets/{kind}.csv"));
        assert_definitions(kind.name(), &dataset.sites()[..dataset.sites().len().min(300)]);
    }
}

#[test]
fn each_graph_is_its_definition_where_rounding_does_most_harm() {
    let hexagons = (0..81).map(|i| {
        Point::new(f64::from(i % 9) + 0.5 * f64::from(i / 9), 0.75_f64.sqrt() * f64::from(i / 9))
    });
    assert_definitions("hexagons", &hexagons.collect::<Vec<_>>());
    hard_sets(90).iter().for_each(|(name, points)| assert_definitions(name, points));
    tiny_sets().for_each(|points| assert_definitions("tiny", &points));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_graph_is_its_definition_on_lattices_in_any_order(points in lattice_points(11, 70)) {
        assert_definitions("a lattice", &points);
    }
}

/// With the routers that are at home on it, for all pairs.
fn evaluate(field: &Field, family: GraphFamily, settings: Settings) -> Evaluation {
    let (mut request, own) = (Comparison::default(), [RouterKind::Theta, RouterKind::HalfTheta6]);
    request.routers = Some(
        own.into_iter().filter(|&router| family.supports(router).is_ok()).map(Into::into).collect(),
    );
    (request.graphs, request.settings, request.traffic.demand) =
        (Some(vec![family]), settings, Demand::All);
    compare(&Nodes::Given(field.clone()), &request, &Watch::default(), None)
        .unwrap()
        .evaluations
        .remove(0)
}

#[test]
fn the_proven_bounds_hold_for_all_pairs() {
    for (name, points) in hard_sets(70) {
        let field = Field::new(Dataset::from_points(&points).unwrap()).unwrap();
        let families = [7, 8, 10]
            .into_iter()
            .flat_map(|cones| [(GraphFamily::Yao, cones), (GraphFamily::Theta, cones)]);
        for (family, cones) in
            families.chain([(GraphFamily::HalfTheta6, 6), (GraphFamily::GreedySpanner, 6)])
        {
            let mut settings = Settings::default();
            settings.cones = Cones::new(cones).unwrap();
            let evaluation = evaluate(&field, family, settings);
            assert!(
                evaluation.guarantees.stretch.is_some()
                    && evaluation.guarantees.routing_ratio.is_some()
                        == (evaluation.routers.len() == 1)
            );
            assert!(
                evaluation.holds(),
                "{family} with {cones} cones on {name}: {:?}",
                evaluation.routers
            );
        }
    }
}

#[test]
fn a_broken_bound_is_noticed() {
    let field =
        Field::new(Dataset::from_points(&PointKind::Uniform.generate(80, 1)).unwrap()).unwrap();
    let evaluation = evaluate(&field, GraphFamily::HalfTheta6, Settings::default());
    let [mut stretched, mut routed] = [evaluation.clone(), evaluation.clone()];
    (stretched.guarantees.stretch, routed.guarantees.routing_ratio) = (Some(1.2), Some(1.2));
    assert!(evaluation.holds() && !stretched.holds() && !routed.holds());
}

/// Away from the boundary, uniform points are a Poisson process.
#[test]
fn the_means_on_poisson_points_are_the_published_ones() {
    let field =
        Field::new(Dataset::from_points(&PointKind::Uniform.generate(40_000, 1)).unwrap()).unwrap();
    let vertices = field.triangulation().graph().vertices();
    let inner: Vec<_> = vertices
        .filter(|(_, p)| (p.x - 500.0).abs().max((p.y - 500.0).abs()) < 400.0)
        .map(|(id, _)| id)
        .collect();
    let mut settings = Settings::default();
    settings.cones = Cones::SIX;
    let build = |family: GraphFamily| family.build(&field, settings).unwrap();
    for (family, expected) in
        [(GraphFamily::Gabriel, 4.0), (GraphFamily::Rng, 2.557), (GraphFamily::HalfTheta6, 6.0)]
    {
        let built = build(family);
        let degree =
            inner.iter().map(|&id| built.network().graph().neighbors(id).count()).sum::<usize>()
                as f64
                / inner.len() as f64;
        assert!((degree - expected).abs() < 0.015, "{family}: {degree}");
    }
    let traffic = Traffic::new(Pairs::Listed(
        inner.chunks(2).take(1500).map(|pair| (pair[0], pair[1])).collect(),
    ));
    let (theta, delaunay) = (build(GraphFamily::Theta), build(GraphFamily::Delaunay));
    let routed =
        traffic.run(theta.network(), &ThetaRouting::new(Cones::SIX)).unwrap().ratio.unwrap().mean;
    let shortest = traffic
        .with_shortest(true)
        .run(delaunay.network(), &Greedy)
        .unwrap()
        .shortest_ratio
        .unwrap()
        .mean;
    // The second figure is published to two decimals only, as "about 1.04".
    assert!(
        (routed - 1.161).abs() < 0.006 && (shortest - 1.04).abs() < 0.01,
        "{routed} and {shortest}"
    );
}
