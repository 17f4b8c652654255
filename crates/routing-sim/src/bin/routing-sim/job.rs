//! What the commands share: their points, their range and their network.

use crate::{
    args::{Files, Input, NetworkArgs, PairArgs, PairCount, RangeArgs},
    outputs::Outputs,
    progress::{busy, progress},
    say,
};
use anyhow::{Result, anyhow, ensure};
use routing_sim::{
    BuildError, Built, Field, GraphFamily, Router, RouterKind, Settings, Undefined,
    geom_core::{Graph, GraphError, VertexId},
    input::{Dataset, Note, Source},
    output::Format,
    point_files::{UnknownId, has_room_for},
    traffic::Pairs,
};
use std::{io, path::Path, time::Instant};

/// What a build takes at its peak.
const BYTES_PER_SITE: usize = 320;

/// A command's points.
pub(crate) struct Job<'a> {
    input: &'a Input,
    pub(crate) field: Field,
    /// When the points were in memory.
    pub(crate) clock: Instant,
}

impl<'a> Job<'a> {
    /// Checks the outputs first, so that a typing error costs no work.
    pub(crate) fn start(
        files: &'a Files,
        formats: &[Format],
        other_inputs: &[Option<&Path>],
    ) -> Result<(Self, Outputs)> {
        let inputs: Vec<_> =
            other_inputs.iter().flatten().copied().chain([&*files.input.points]).collect();
        ensure!(
            inputs.iter().filter(|&&input| input == "-").count() < 2,
            "only one input can be standard input"
        );
        let outputs = Outputs::create(&files.output, formats, &inputs)?;
        Ok((Self::read(&files.input)?, outputs))
    }

    pub(crate) fn read(input: &'a Input) -> Result<Self> {
        let source = open(&input.points)?;
        let dataset = busy("reading", || Dataset::read(source, &input.options()))?;
        dataset.notes().iter().for_each(tell);
        let sites = dataset.sites().len();
        ensure!(
            has_room_for(BYTES_PER_SITE * sites),
            "there is not enough memory for a network of {sites} sites, which takes {BYTES_PER_SITE} bytes for each"
        );
        let clock = Instant::now();
        Ok(Self { input, field: busy("triangulating", || Field::new(dataset))?, clock })
    }

    /// The same job within a range, if one is given.
    pub(crate) fn limit(&self, args: &RangeArgs) -> Result<Self> {
        let field = busy("finding the critical range", || match args.range {
            None => Ok(self.field.clone()),
            Some(range) if args.largest_component => self.field.largest_part(range),
            Some(range) => self.field.with_range(range),
        });
        let field = field.map_err(explain)?;
        if let (Some(range), count @ 1..) = (field.range(), field.left_out()) {
            let all = field.dataset().point_count();
            say(
                "note",
                format_args!(
                    "left out {count} of {all} points, which at the range {range} are not connected to the largest part"
                ),
            );
        }
        Ok(Self { field, ..*self })
    }

    /// As [`limit`](Self::limit), and lets go of all else.
    pub(crate) fn into_limited(self, args: &RangeArgs) -> Result<Self> {
        self.limit(args)
    }

    pub(crate) fn dataset(&self) -> &Dataset {
        self.field.dataset()
    }

    /// A graph with the tables that `routers` need.
    pub(crate) fn build(
        &self,
        family: GraphFamily,
        settings: Settings,
        routers: &[RouterKind],
    ) -> Result<Built> {
        let bar = progress("building", None);
        let show = |share: f64| {
            bar.set_message(format!("building the {family}, about {:.0}% done", 100.0 * share))
        };
        let built = family.build_observed(&self.field, settings, show).map_err(explain)?;
        drop(bar);
        Ok(busy("preparing the tables", || built.prepared_for(routers)))
    }

    pub(crate) fn network(&self, args: &NetworkArgs, routers: &[RouterKind]) -> Result<Built> {
        self.build(args.graph, args.settings()?, routers)
    }

    pub(crate) fn own_network(&self, edges: &Path, settings: Settings) -> Result<Built> {
        let graph = self.read_graph(edges)?;
        let built =
            busy("looking for crossings", || Built::from_graph(&self.field, &graph, settings))?;
        if let count @ 1.. = graph.edge_count() - built.network().graph().edge_count() {
            say("note", format_args!("left out {count} of your edges, which are out of range"));
        }
        Ok(built)
    }

    /// A router for a network. A refusal names two edges that cross, if those are the reason.
    pub(crate) fn router(&self, built: &Built, kind: RouterKind) -> Result<Router> {
        built.router(kind).map_err(|error| match error.crossing() {
            Some(crossing) => {
                anyhow!("{}. It needs a plane graph. {}", undefined(error), self.crossing(crossing))
            }
            None => undefined(error),
        })
    }

    pub(crate) fn read_graph(&self, path: &Path) -> Result<Graph> {
        let (graph, note) = self.dataset().read_graph(open(path)?, &self.input.options())?;
        note.iter().for_each(tell);
        Ok(graph)
    }

    /// Where a graph is not plane, by ids.
    pub(crate) fn crossing(&self, error: GraphError) -> String {
        let edge = |(u, v)| format!("{} – {}", self.id(u), self.id(v));
        match error {
            GraphError::Crossing { first, second } => {
                format!("The edge {} crosses the edge {}.", edge(first), edge(second))
            }
            GraphError::VertexOnEdge { vertex, edge: ends } => {
                format!("The edge {} runs through {}.", edge(ends), self.id(vertex))
            }
            other => other.to_string(),
        }
    }

    pub(crate) fn site(&self, flag: &str, id: &str) -> Result<VertexId> {
        self.dataset().find_site(id).map_err(|error| match error {
            UnknownId::Missing(_) => anyhow!(
                "{flag}: {error}; the first id in {} is {:?}",
                self.name(),
                self.id(VertexId::new(0))
            ),
            _ => anyhow!("{flag}: {error}"),
        })
    }

    pub(crate) fn id(&self, site: VertexId) -> String {
        self.dataset().id(site).unwrap_or_default().into_owned()
    }

    pub(crate) fn pairs(&self, args: &PairArgs, default: u64) -> Result<Pairs> {
        Ok(match (&args.pairs_file, args.pairs.unwrap_or(PairCount::Random(default))) {
            (Some(path), _) => {
                Pairs::Listed(self.dataset().read_pairs(open(path)?, &self.input.options())?)
            }
            (None, PairCount::All) => Pairs::All,
            (None, PairCount::Random(count)) => Pairs::Random { count, seed: args.seed },
        })
    }

    /// The input's name, without its folder.
    pub(crate) fn name(&self) -> String {
        let path = &self.input.points;
        let name = path.file_name().filter(|_| path != "-");
        name.map_or("standard input".into(), |name| name.to_string_lossy().into_owned())
    }

    /// The input, what is built on it, and the settings and range that this uses.
    pub(crate) fn title(&self, what: &str, settings: &str) -> String {
        let range = self
            .field
            .range()
            .map(|range| format!("range {}", crate::report::short_length(self.dataset(), range)));
        let parts: Vec<_> = [what, settings]
            .into_iter()
            .chain(range.as_deref())
            .filter(|part| !part.is_empty())
            .collect();
        format!("{}: {}", self.name(), parts.join(", "))
    }

    pub(crate) fn title_of(&self, built: &Built) -> String {
        match built.family() {
            Some(family) => self.title(
                &format!("{family} graph"),
                &built.settings().describe(family.uses().iter().copied()),
            ),
            None => self.title("your own edges", ""),
        }
    }
}

/// Adds the option that helps.
pub(crate) fn explain(error: BuildError) -> anyhow::Error {
    match error {
        BuildError::Apart { .. } => {
            anyhow!("{error}. Pass --range min, or --largest-component to keep the largest part")
        }
        BuildError::NoRange => anyhow!("{error}; give one with --range"),
        _ => error.into(),
    }
}

pub(crate) fn undefined(error: Undefined) -> anyhow::Error {
    anyhow!("--router: {error}")
}

fn open(path: &Path) -> Result<Source> {
    Ok(if path == "-" {
        Source::from_reader("standard input", io::stdin())
    } else {
        Source::open(path)
    }?)
}

fn tell(note: &Note) {
    say(if note.is_warning() { "warning" } else { "note" }, note);
}
