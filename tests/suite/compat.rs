//! The older names, where a request could be answered for another than the one that was made.

use crate::support::*;
use local_route::Params;
use routing_sim::{
    Field, GraphFamily, GraphKind, PointKind, RangeChoice, RouterKind,
    experiment::Experiment,
    traffic::{Pairs, Traffic},
};

fn field() -> Field {
    Field::from_points(PointKind::Uniform.generate(150, 2))
        .unwrap()
        .with_range(RangeChoice::Min)
        .unwrap()
}

#[test]
fn gpsr_by_its_kind_walks_the_gabriel_faces_of_a_radio_graph() {
    let radio = GraphFamily::Radio.build(&field(), Default::default()).unwrap();
    let report = Traffic::new(Pairs::All).run(radio.network(), &RouterKind::Gpsr).unwrap();
    assert_eq!(
        (report.delivered, report.ratio),
        (150 * 149, send(&radio, RouterKind::Gpsr, Pairs::All).ratio)
    );
}

#[test]
fn signpost_is_refused_until_there_are_signposts() {
    let light = GraphFamily::Light.build(&field(), Default::default()).unwrap();
    assert!(light.router(RouterKind::Signpost).unwrap_err().to_string().contains("signposts"));
    assert!(light.prepared_for(&[RouterKind::Signpost]).router(RouterKind::Signpost).is_ok());
}

#[test]
fn an_experiment_keeps_to_the_range_of_its_field() {
    let (field, routers) = (field(), [RouterKind::Chew, RouterKind::Signpost]);
    let trial = Experiment::on(&field, Pairs::All)
        .unwrap()
        .run(GraphKind::Light, Params::default(), &routers)
        .unwrap();
    assert_eq!(Some(trial.figures.longest_edge), field.range());
    let light = GraphFamily::Light.build(&field, Default::default()).unwrap();
    assert!(
        trial.routers.iter().map(|(_, report)| report.ratio).eq(routers.map(|router| send(
            &light,
            router,
            Pairs::All
        )
        .ratio))
    );
}
