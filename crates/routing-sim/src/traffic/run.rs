//! Routing the pairs a batch at a time, and adding up.

use super::{
    BATCH, Outcome, Sender, Traffic, TrafficReport, check, courier::Courier, floors::Floors,
    map_by_place, report::RatioTally,
};
use crate::Cost;
use geom_core::internal::{HalfEdge, Pool, Stored};
use local_route::{Loss, RouteError};
use rayon::prelude::*;
use std::sync::Arc;

pub(super) struct Run<'a> {
    pub(super) traffic: &'a Traffic,
    pub(super) sender: &'a dyn Sender,
    /// The shortest paths, if they are wanted.
    pub(super) lengths: Option<Arc<Floors>>,
    pub(super) cost: Cost,
    pub(super) is_serial: bool,
}

impl Run<'_> {
    /// Returns the report, and if loads are wanted that of each half-edge.
    pub(super) fn finish<E: From<RouteError>>(
        self,
        mut observe: impl FnMut(&[Outcome]) -> Result<(), E>,
    ) -> Result<(TrafficReport, Vec<u64>), E> {
        let Self { traffic, sender, .. } = self;
        let layout = sender.graph().layout();
        let keys =
            if traffic.loads || traffic.ground.is_some() { sender.keys() } else { Vec::new() };
        let key_count = keys.last().map_or(0, |&last| last as usize + 1);
        let ground_lengths = traffic.ground.as_ref().map(|ground| {
            let length =
                |edge| ground.distance(layout.id(layout.tail(edge)), layout.id(layout.head(edge)));
            let lengths: Vec<_> =
                (0..keys.len() as u32).into_par_iter().map(HalfEdge).map(length).collect();
            let mut by_key = vec![0.0; key_count];
            keys.iter().zip(lengths).for_each(|(&key, length)| by_key[key as usize] = length);
            by_key
        });
        let couriers = Pool::new(|| {
            Courier::new(ground_lengths.as_deref(), if traffic.loads { key_count } else { 0 })
        });
        let send = |pair| {
            check(&traffic.stop).and_then(|()| couriers.with(|courier| courier.send(sender, pair)))
        };

        let (mut report, mut tally) = (TrafficReport::default(), Tally::default());
        let mut pairs = traffic.pairs.iter(layout.vertex_count()).peekable();
        while pairs.peek().is_some() {
            let batch: Vec<_> = pairs.by_ref().take(BATCH).collect();
            let mut outcomes = match self.is_serial {
                true => batch.iter().copied().map(send).collect::<Result<Vec<_>, _>>()?,
                false => {
                    map_by_place(layout, &batch, send).into_iter().collect::<Result<_, _>>()?
                }
            };
            let ask = |floors: Option<&Arc<Floors>>| {
                floors
                    .map(|floors| floors.ask(report.pairs as usize / BATCH, &batch, &traffic.stop))
                    .transpose()
            };
            let radio = |which: usize| ask(traffic.radio.as_ref().map(|floors| &floors[which]));
            let lengths = ask(self.lengths.as_ref())?;
            let cheapest = match &lengths {
                Some(lengths) if self.cost == Cost::Length => Some(Arc::clone(lengths)),
                _ => ask(traffic.cheapest.as_ref())?,
            };
            let floors = [lengths, cheapest, radio(0)?, radio(1)?];
            for (index, outcome) in outcomes.iter_mut().enumerate() {
                let [shortest, cheapest, radio_length, radio_hops] =
                    floors.each_ref().map(|floors| floors.as_ref()?[index]);
                (outcome.shortest, outcome.cheapest) = (shortest, cheapest);
                outcome.radio_shortest = radio_length.zip(radio_hops.map(|hops| hops as usize));
                outcome.cost =
                    if self.cost == Cost::Length { outcome.length } else { outcome.cost };
                tally.add(outcome, &mut report);
            }
            observe(&outcomes)?;
        }

        let couriers = couriers.into_values();
        couriers.iter().for_each(|courier| courier.steps.add_to(&mut report.steps));
        let hops = report.steps.values().sum::<u64>() as f64;
        report.mean_hops = (report.delivered > 0).then(|| hops / report.delivered as f64);
        tally.finish(&mut report);
        if !traffic.loads {
            return Ok((report, Vec::new()));
        }
        let one_way: Vec<u64> = keys
            .par_iter()
            .map(|&key| couriers.iter().map(|courier| courier.loads[key as usize]).sum())
            .collect();
        drop((couriers, keys));
        let load = |(from, to, link): (_, _, HalfEdge)| {
            (from, to, one_way[link.index()] + one_way[layout.twin(link).index()])
        };
        report.loads = layout.edges().map(load).collect();
        Ok((report, one_way))
    }
}

/// The ratios of a report, while they are gathered.
#[derive(Default)]
struct Tally([RatioTally; 5]);

impl Tally {
    fn add(&mut self, outcome: &Outcome, report: &mut TrafficReport) {
        report.pairs += 1;
        match outcome.loss {
            None => report.delivered += 1,
            Some(Loss::Unreachable) => report.unreachable += 1,
            Some(loss) => {
                *report.lost.entry(loss).or_default() += 1;
                report.apart += u64::from(outcome.is_apart);
            }
        }
        let ratios = [
            outcome.ratio(),
            outcome.shortest_ratio(),
            outcome.radio_stretch(),
            outcome.radio_hop_stretch(),
            outcome.path_stretch(),
        ];
        self.0.iter_mut().zip(ratios).for_each(|(tally, ratio)| tally.add(ratio, outcome));
    }

    fn finish(self, report: &mut TrafficReport) {
        [
            report.ratio,
            report.shortest_ratio,
            report.radio_stretch,
            report.radio_hop_stretch,
            report.path_stretch,
        ] = self.0.map(RatioTally::finish);
    }
}

impl TrafficReport {
    /// The report on one packet.
    pub(crate) fn of(outcome: &Outcome) -> Self {
        let (mut report, mut tally) = (Self::default(), Tally::default());
        tally.add(outcome, &mut report);
        tally.finish(&mut report);
        report
    }
}
