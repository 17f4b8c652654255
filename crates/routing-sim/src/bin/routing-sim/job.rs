//! From flags and the files that they name to the library's requests.

use crate::{
    args::{
        CostArgs, FailureArgs, Input, LinkArgs, NetworkArgs, RadioArgs, RecoveryArgs, RouterArgs,
        TerrainArgs, TrafficArgs,
    },
    outputs::Outputs,
    progress::{busy, tell, watch},
    text::{critical_range, is_at_least, short_length},
};
use anyhow::{Result, anyhow, ensure};
use routing_sim::{
    Built, Deployment, Error, Field, Prepared, RangeChoice, Routing, Watch,
    commands::{Demand, TrafficRequest},
    geom_core::VertexId,
    output::Format,
    point_files::{Dataset, ReadOptions, Source, UnknownId},
    radio_model::{Shadowing, Walls},
};
use std::{
    io,
    path::{Path, PathBuf},
};

/// The files that a command reads, which it must not write.
pub(crate) struct Inputs<'a>(Vec<&'a Path>);

impl<'a> Inputs<'a> {
    pub(crate) fn new(paths: impl IntoIterator<Item = Option<&'a PathBuf>>) -> Result<Self> {
        let paths: Vec<_> = paths.into_iter().flatten().map(PathBuf::as_path).collect();
        ensure!(
            paths.iter().filter(|&&path| path == "-").count() < 2,
            "only one input can be standard input"
        );
        Ok(Self(paths))
    }

    /// Those of a network, and some more.
    pub(crate) fn of(network: &'a NetworkArgs, more: &[&'a Option<PathBuf>]) -> Result<Self> {
        let own = [&network.links.edges, &network.radio.terrain.walls];
        Self::new(own.iter().chain(more).map(|path| path.as_ref()).chain([Some(&network.points)]))
    }

    /// Called first, so that a typing error costs no work.
    pub(crate) fn outputs(&self, paths: &[PathBuf], formats: &[Format]) -> Result<Outputs> {
        Ok(Outputs::create(paths, formats, &self.0)?)
    }
}

/// A command's nodes, with any measured links, before they are deployed.
pub(crate) struct Job {
    /// The input's name, without its folder.
    pub(crate) name: String,
    pub(crate) field: Field,
    pub(crate) watch: Watch,
    pub(crate) options: ReadOptions,
}

impl Job {
    pub(crate) fn read(points: &Path, input: &Input, links: &LinkArgs) -> Result<Self> {
        let (mut options, source, watch) = (input.options(), open(points)?, watch());
        options.place_unlocated = links.place_unlocated;
        let mut dataset = busy("reading", || Dataset::read(source, &options))?;
        dataset.notes().iter().for_each(tell);
        let read_links =
            |path| anyhow::Ok(dataset.read_links(open(path)?, &options, &links.options())?);
        let links =
            busy("reading the links", || links.edges.as_deref().map(read_links).transpose())?;
        links.iter().flat_map(|links| links.notes()).for_each(tell);
        let name = points.file_name().filter(|_| points != "-");
        let name = name.map_or("standard input".into(), |name| name.to_string_lossy().into_owned());
        Ok(Self { name, field: Field::with_links(dataset, links, &watch)?, watch, options })
    }

    /// First refuses what can be refused before any file is read.
    pub(crate) fn start(
        network: &NetworkArgs,
        router: Option<&RouterArgs>,
        needs_router: bool,
    ) -> Result<Self> {
        network.graph.settings()?;
        let kind = router
            .and_then(|args| args.router)
            .or(needs_router.then_some(routing_sim::RouterKind::Chew));
        if let (Some(kind), None) = (kind, &network.links.edges) {
            network.graph.graph.supports(kind).map_err(|error| anyhow!("--router: {error}"))?;
        }
        Self::read(&network.points, &network.input, &network.links)
    }

    pub(crate) fn terrain(&self, args: &TerrainArgs) -> Result<Deployment> {
        let read = |path| {
            anyhow::Ok(Walls::new(self.field.dataset().read_walls(open(path)?, &self.options)?))
        };
        let mut deployment = Deployment::default();
        (deployment.largest_component, deployment.seed) = (args.largest_component, args.seed);
        deployment.walls = args.walls.as_deref().map(read).transpose()?;
        Ok(deployment)
    }

    pub(crate) fn deployment(&self, args: &RadioArgs) -> Result<Deployment> {
        let mut deployment = self.terrain(&args.terrain)?;
        deployment.range = args.range.or(args.degree.map(RangeChoice::Degree));
        deployment.largest_component |= args.degree.is_some();
        deployment.shadowing = args
            .shadowing
            .map(|decibels| Shadowing::new(decibels, args.terrain.path_loss))
            .transpose()?;
        deployment.position_error = args.position_error;
        Ok(deployment)
    }

    pub(crate) fn build(&self, args: &NetworkArgs) -> Result<Built> {
        let field = self.field.deploy(&self.deployment(&args.radio)?, &self.watch)?;
        let family = args.links.edges.is_none().then_some(args.graph.graph);
        Ok(Built::on(&field, family, args.graph.settings()?, &self.watch)?)
    }

    pub(crate) fn recovery(
        &self,
        cost: &CostArgs,
        args: &RecoveryArgs,
        seed: u64,
    ) -> Result<Routing> {
        let read = |path| anyhow::Ok(self.field.dataset().read_sites(open(path)?, &self.options)?);
        let (mut routing, sites) =
            (cost.routing(), args.fail_nodes.as_deref().map(read).transpose()?);
        routing.failures.points =
            sites.map(|sites| sites.into_iter().map(|site| self.index(site)).collect());
        (routing.recover, routing.failures.seed) = (args.recover, seed);
        Ok(routing)
    }

    pub(crate) fn routing(
        &self,
        cost: &CostArgs,
        args: &FailureArgs,
        seed: u64,
    ) -> Result<Routing> {
        let mut routing = self.recovery(cost, &args.rest, seed)?;
        (routing.failures.node_share, routing.failures.link_share) = (args.fail, args.fail_links);
        Ok(routing)
    }

    pub(crate) fn prepare(
        &self,
        network: &NetworkArgs,
        args: &RouterArgs,
        failures: &FailureArgs,
    ) -> Result<Prepared> {
        let (routing, built) =
            (self.routing(&args.cost, failures, network.radio.terrain.seed)?, self.build(network)?);
        built.prepare(args.router.unwrap_or(built.default_router()), &routing, &self.watch).map_err(
            |error| match error {
                Error::Undefined(error) => anyhow!("--router: {error}"),
                other => other.into(),
            },
        )
    }

    /// `request` with what the flags change.
    pub(crate) fn traffic(
        &self,
        mut request: TrafficRequest,
        args: &TrafficArgs,
        seed: u64,
    ) -> Result<TrafficRequest> {
        (request.seed, request.energy) = (seed, args.energy()?);
        if let Some(path) = &args.pairs_file {
            let pairs = self.field.dataset().read_pairs(open(path)?, &self.options)?;
            request.demand = Demand::Between(
                pairs.into_iter().map(|(a, b)| (self.index(a), self.index(b))).collect(),
            );
        } else if !args.sink.is_empty() {
            let sinks =
                args.sink.iter().map(|id| Ok(self.index(self.site(&self.field, "--sink", id)?)));
            request.demand = Demand::ToSinks(sinks.collect::<Result<_>>()?);
        }
        request.demand = args.pairs.clone().unwrap_or(request.demand);
        Ok(request)
    }

    fn index(&self, site: VertexId) -> usize {
        self.field.dataset().first_index(site).unwrap_or(usize::MAX)
    }

    pub(crate) fn site(&self, field: &Field, flag: &str, id: &str) -> Result<VertexId> {
        field.dataset().find_site(id).map_err(|error| match error {
            UnknownId::Missing(_) => anyhow!(
                "{flag}: {error}; the first id in {} is {:?}",
                self.name,
                id_of(field, VertexId::new(0))
            ),
            _ => anyhow!("{flag}: {error}"),
        })
    }

    /// The input, what is built on it, and the settings and range that this uses.
    pub(crate) fn title(&self, field: &Field, what: &str, settings: &str) -> String {
        let show = |range| match short_length(field.dataset(), range) {
            // What is printed must connect the points, if it is given as the range.
            text if range == field.critical_range() && !is_at_least(&text, range) => {
                critical_range(field)
            }
            text => text,
        };
        let range = field.range().map(|range| format!("range {}", show(range)));
        let parts: Vec<_> = [what, settings]
            .into_iter()
            .chain(range.as_deref())
            .filter(|part| !part.is_empty())
            .collect();
        format!("{}: {}", self.name, parts.join(", "))
    }

    pub(crate) fn title_of(&self, built: &Built) -> String {
        match built.family() {
            Some(family) => self.title(
                built.field(),
                &format!("{family} graph"),
                &built.settings().describe(family.uses().iter().copied()),
            ),
            None => self.title(built.field(), "your own edges", ""),
        }
    }
}

pub(crate) fn id_of(field: &Field, site: VertexId) -> String {
    field.dataset().id(site).unwrap_or_default().into_owned()
}

pub(crate) fn open(path: &Path) -> Result<Source> {
    Ok(if path == "-" {
        Source::from_reader("standard input", io::stdin())
    } else {
        Source::open(path)
    }?)
}
