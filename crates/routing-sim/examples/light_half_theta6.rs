//! Pruning and lifting serve any plane graph and any router on it: here, half-Θ6 and its own.

use routing_sim::{
    PointKind,
    classic_routers::HalfTheta6,
    local_route::{Lifted, Network, Pruned, Tradeoff, Triangulation},
    spanners,
    traffic::{Pairs, Traffic},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph =
        spanners::half_theta6(&Triangulation::build(&PointKind::Uniform.generate(2000, 1))?);
    let (tree, traffic) = (
        graph.minimum_spanning_forest().weight(),
        Traffic::new(Pairs::Random { count: 5000, seed: 1 }),
    );
    println!("half-Θ6 weighs {:.2} times its tree", graph.weight() / tree);

    for r in [0.5, 2.0] {
        let pruned = Pruned::build(&graph, Tradeoff::new(r)?)?;
        let report = traffic.run(&Network::from_pruned(&pruned), &Lifted::new(HalfTheta6))?;
        let (ratio, bound) =
            (report.ratio.ok_or("nothing arrived")?, HalfTheta6::RATIO * pruned.detour_factor());
        assert!(report.lost.is_empty() && ratio.max <= bound);
        let lightness = pruned.graph().weight() / tree;
        println!(
            "r = {r}: {lightness:.2} times; routes {:.2} on average, {:.2} at worst, {bound:.2} proven",
            ratio.mean, ratio.max
        );
    }
    Ok(())
}

#[test]
fn every_packet_arrives_within_the_lifted_bound() -> Result<(), Box<dyn std::error::Error>> {
    main()
}
