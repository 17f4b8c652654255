//! Each router against its paper's rule, written again with the whole graph in view: by angles in
//! floating point, on points in general position.

use classic_routers::{
    Compass, Goafr, Gpsr, Greedy, Mdt, S4,
    local_route::{Graph, LocalRouter, Network, Point, VertexId},
};
use std::f64::consts::{SQRT_2, TAU};

struct Field {
    points: Vec<Point>,
    links: Vec<Vec<usize>>,
    /// Those of the Gabriel graph.
    plane: Vec<Vec<usize>>,
    network: Network<Graph>,
    /// The fewest hops, by Floyd and Warshall.
    hops: Vec<Vec<usize>>,
}

const APART: usize = 1 << 20;

/// Sparse, so that many packets meet dead ends.
fn field(seed: usize) -> Field {
    let noise =
        |index: usize| ((1000 * seed + index) as f64 * 12.9898).sin().abs() * 43758.5453 % 1.0;
    let points: Vec<_> =
        (0..90).map(|node| Point::new(noise(2 * node + 1), noise(2 * node + 2))).collect();
    let far = |a: usize, b: usize| points[a].distance(points[b]);
    let lists = |keep: &dyn Fn(usize, usize) -> bool| -> Vec<Vec<_>> {
        (0..90)
            .map(|a| (0..90).filter(|&b| a != b && far(a, b) < 0.15 && keep(a, b)).collect())
            .collect()
    };
    let is_gabriel =
        |a, b| (0..90).all(|c| c == a || c == b || far(a, c).hypot(far(c, b)) > far(a, b));
    let (links, plane) = (lists(&|_, _| true), lists(&is_gabriel));
    let edges =
        (0..90).flat_map(|a| links[a].iter().filter(move |&&b| a < b).map(move |&b| (a, b)));
    let network = Network::from_links(&Graph::from_edges(&points, edges).unwrap()).unwrap();
    let one = |a: usize, b| {
        if a == b {
            0
        } else if links[a].contains(&b) {
            1
        } else {
            APART
        }
    };
    let mut hops: Vec<Vec<_>> = (0..90).map(|a| (0..90).map(|b| one(a, b)).collect()).collect();
    for (via, a, b) in (0..90 * 90 * 90).map(|index| (index / 8100, index / 90 % 90, index % 90)) {
        hops[a][b] = hops[a][b].min(hops[a][via] + hops[via][b]);
    }
    Field { points, links, plane, network, hops }
}

impl Field {
    fn far(&self, a: usize, b: usize) -> f64 {
        self.points[a].distance(self.points[b])
    }

    fn angle(&self, from: usize, to: usize) -> f64 {
        (self.points[to].y - self.points[from].y).atan2(self.points[to].x - self.points[from].x)
    }

    fn greedy(&self, at: usize, target: usize) -> Option<usize> {
        let best =
            self.links[at].iter().copied().min_by_key(|&next| self.far(next, target).to_bits());
        best.filter(|&next| self.far(next, target) < self.far(at, target))
    }

    /// The next Gabriel edge about `at` after the direction of `from`; `sense` 1 is counterclockwise.
    fn turn(&self, at: usize, from: usize, sense: f64) -> usize {
        let sweep = |next| {
            if next == from {
                TAU
            } else {
                (sense * (self.angle(at, next) - self.angle(at, from))).rem_euclid(TAU)
            }
        };
        self.plane[at].iter().copied().min_by_key(|&next| sweep(next).to_bits()).unwrap()
    }

    /// How far along the segment from `start` to `target` an edge crosses it, from left to right.
    fn crossing(&self, start: usize, target: usize, [a, b]: [usize; 2]) -> Option<f64> {
        let side = |p: usize, q: usize, r: usize| {
            let [p, q, r] = [p, q, r].map(|node| self.points[node]);
            (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x)
        };
        let share = side(a, b, start) / (side(a, b, start) - side(a, b, target));
        (side(start, target, a) > 0.0 && side(start, target, b) < 0.0 && share > 0.0 && share < 1.0)
            .then_some(share)
    }

    fn gpsr(&self, source: usize, target: usize) -> Vec<usize> {
        let (mut path, mut at) = (vec![source], source);
        while at != target {
            if let Some(next) = self.greedy(at, target) {
                at = next;
                path.push(at);
                continue;
            }
            let (start, mut from, mut entered) = (at, target, 0.0);
            while self.far(at, target) >= self.far(start, target) {
                let next = self.turn(at, from, 1.0);
                if let Some(share) =
                    self.crossing(start, target, [at, next]).filter(|&share| share > entered)
                {
                    (entered, from) = (share, next);
                } else {
                    (from, at) = (at, next);
                    path.push(at);
                }
            }
        }
        path
    }

    /// With fewer than 100 nodes on a face, GOAFR+ leaves it at the first closer one. Until then it
    /// turns back at its circle, and the second time widens that.
    fn goafr(&self, source: usize, target: usize) -> Option<Vec<usize>> {
        let (mut path, mut at, mut radius) = (vec![source], source, 1.4 * self.far(source, target));
        while at != target {
            while radius / SQRT_2 > self.far(at, target) {
                radius /= SQRT_2;
            }
            if let Some(next) = self.greedy(at, target) {
                at = next;
                path.push(at);
                continue;
            }
            let (start, mut from, mut sense, mut has_turned, began) =
                (at, target, 1.0, false, path.len());
            while self.far(at, target) >= self.far(start, target) {
                let next = self.turn(at, from, sense);
                if self.far(next, target) <= radius {
                    (from, at) = (at, next);
                    path.push(at);
                } else if has_turned {
                    (radius, has_turned) = (radius * SQRT_2, false);
                } else {
                    (from, sense, has_turned) = (next, -sense, true);
                }
            }
            (path.len() - began < 100).then_some(())?;
        }
        Some(path)
    }

    fn route(&self, router: &impl LocalRouter, source: usize, target: usize) -> Option<Vec<usize>> {
        let route =
            self.network.route_with(router, VertexId::new(source), VertexId::new(target)).ok()?;
        Some(route.path().map(VertexId::index).collect())
    }

    fn joined_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..8100).map(|index| (index / 90, index % 90)).filter(|&(a, b)| self.hops[a][b] < APART)
    }
}

#[test]
fn gpsr_and_goafr_take_the_published_routes() {
    let (mut stuck, mut differ) = (0, 0);
    for field in (0..4).map(field) {
        for (source, target) in field.joined_pairs() {
            let gpsr = field.gpsr(source, target);
            assert_eq!(field.route(&Gpsr::on_radio_graph(), source, target).as_ref(), Some(&gpsr));
            if let Some(goafr) = field.goafr(source, target) {
                assert_eq!(
                    field.route(&Goafr::on_radio_graph(), source, target).as_ref(),
                    Some(&goafr)
                );
                differ += usize::from(goafr != gpsr);
            }
            stuck += usize::from(field.route(&Greedy, source, target).is_none());
        }
    }
    assert!(stuck > 3000 && differ > 1000, "{stuck} {differ}");
}

#[test]
fn greedy_and_compass_take_the_nearest_and_the_straightest_link() {
    let field = field(5);
    for (source, target) in field.joined_pairs() {
        let follow = |step: &dyn Fn(usize) -> Option<usize>| {
            let path: Vec<_> =
                std::iter::successors(Some(source), |&at| step(at).filter(|_| at != target))
                    .take(200)
                    .collect();
            Some(path).filter(|path| path.last() == Some(&target))
        };
        let off = |at, next| (field.angle(at, next) - field.angle(at, target)).cos();
        let straightest = |at: usize| {
            field.links[at].iter().copied().max_by(|&a, &b| off(at, a).total_cmp(&off(at, b)))
        };
        assert_eq!(field.route(&Greedy, source, target), follow(&|at| field.greedy(at, target)));
        assert_eq!(field.route(&Compass, source, target), follow(&straightest));
    }
}

#[test]
fn mdt_and_s4_deliver_within_a_part_and_s4_within_three_times_the_fewest_hops() {
    for field in (0..4).map(field) {
        let (graph, stop) = (field.network.graph(), false.into());
        let (mdt, s4) =
            (Mdt::plan(graph, None, &stop).unwrap(), S4::plan(graph, None, &stop).unwrap());
        for (source, target) in (0..8100).map(|index| (index / 90, index % 90)) {
            let ([from, to], fewest) =
                ([source, target].map(VertexId::new), field.hops[source][target]);
            let by_mdt: Vec<_> = mdt.route(from, to).take(5000).collect();
            let by_s4: Vec<_> = s4.route(from, to).take(5000).collect();
            for hops in [&by_mdt, &by_s4] {
                let end = hops.iter().fold(source, |at, (next, _)| {
                    *field.links[at].iter().find(|&&link| link == next.index()).unwrap()
                });
                assert!((end == target) == (fewest < APART) && hops.len() < 5000);
            }
            assert!(by_s4.len() <= 3 * fewest);
            if let Some(greedy) = field.route(&Greedy, source, target) {
                assert!(
                    by_mdt.iter().map(|(next, _)| next.index()).eq(greedy[1..].iter().copied())
                );
            }
        }
    }
}
