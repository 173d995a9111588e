//! Everything in which a state differs from that of its baseline.

use serde::Serialize;

use super::lineage::{Version, gone, match_by};
use super::{Finding, Proposal, State, Study};
use crate::circuits::Network;
use crate::formats::document::{Document, ProtectionName, Route};
use crate::formats::export::csv::{Entry, tidy_difference};
use crate::formats::grid::Grid;
use crate::formats::lightpaths;
use crate::formats::link::{Keep, Lineage, Show, View, write_routing};
use crate::geometry::{self, ShapeEdge};
use crate::methods::{Options, SolveError};
use crate::ring::{Direction, Edge, Node, fits};
use crate::words::{count, figure, list, name, percent};

/// The same load, summed in another order, may differ by this part.
const SAME_LOAD: f64 = 1e-12;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Changes {
    /// α, or the cost of a design.
    pub before: f64,
    pub after: f64,
    /// The difference in a few words, and in a sentence or two.
    pub brief: String,
    pub summary: String,
    /// For each edge of the state, how much more it carries. One that the
    /// baseline lacks has 0.
    pub loads: Vec<f64>,
    /// The demands that go the other way.
    pub switched: Vec<usize>,
    /// What differs besides those two.
    pub entries: Vec<Change>,
    /// The routing of the baseline's answer, so that it need not be found
    /// again.
    pub routing: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Change {
    /// The ring, or a node, a link, an edge or a demand.
    pub subject: String,
    /// What about it differs.
    pub what: &'static str,
    pub was: Entry,
    pub is: Entry,
}

impl From<f64> for Entry {
    fn from(value: f64) -> Self {
        Self::Figure(value)
    }
}

impl From<Option<f64>> for Entry {
    fn from(value: Option<f64>) -> Self {
        value.map_or(ABSENT.into(), Self::Figure)
    }
}

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self::Text(name(text).into_owned())
    }
}

impl From<Option<&str>> for Entry {
    fn from(text: Option<&str>) -> Self {
        text.unwrap_or(ABSENT).into()
    }
}

impl From<Option<Route>> for Entry {
    fn from(route: Option<Route>) -> Self {
        route.map(|route| Direction::from(route).name()).into()
    }
}

/// Stands for what one side does not have.
const ABSENT: &str = "–";

/// A study with the state of it that is compared.
struct Side<'a> {
    study: &'a Study<'a>,
    state: &'a State<'a>,
    edges: Vec<Edge>,
    /// The same edges with the ring's own figures, before any failure or
    /// upgrade.
    figures: Vec<ShapeEdge>,
}

impl<'a> Side<'a> {
    fn new(study: &'a Study<'a>, state: &'a State<'a>) -> Self {
        let mut figures = geometry::lay_out(&study.network).1;
        let edges = study.network.edges();
        let installed = study.network.ring().installed_capacity();
        for (figures, &edge) in figures.iter_mut().zip(&edges) {
            figures.capacity = installed[edge];
        }
        Self {
            study,
            state,
            edges,
            figures,
        }
    }

    fn version(&self) -> Version<'a> {
        Version {
            document: self.study.document,
            network: &self.study.network,
        }
    }
}

impl Study<'_> {
    /// How a state differs from the same state of the view's baseline, if the
    /// view has one.
    pub(crate) fn changes(
        &self,
        own: &Finding,
        state: &State,
        options: &Options,
    ) -> Result<Option<Changes>, SolveError> {
        let Some(document) = &self.view.baseline else {
            return Ok(None);
        };
        let view = self.baseline_view(options);
        let baseline = Study::new(document, &view)?;
        let finding = baseline.find()?;
        let before = baseline.counterpart(self.view.show.as_ref(), baseline.proposal(&finding))?;

        let mut changes = Comparison::new(
            Side::new(&baseline, &before),
            Side::new(self, state),
            self.view.lineage.as_ref(),
        )
        .changes();
        if self.is_design() {
            changes.before = finding.value();
            changes.after = own.value();
        }
        changes.routing = write_routing(&finding.run().routes);
        changes.put_in_words(self, state);
        if self.is_design() && document.modules != self.document.modules {
            changes.summary += " The two costs are for different modules, and may not compare.";
        }
        Ok(Some(changes))
    }

    /// The baseline keeps the routes that it had. Only one that has none is
    /// solved.
    fn baseline_view(&self, options: &Options) -> View {
        let routing = match self.is_design() {
            true => &self.view.baseline_design,
            false => &self.view.baseline_routing,
        };
        let mut settings = self.view.settings;
        settings.time_limit = Some(options.time_limit.as_secs_f64());
        View {
            settings,
            mode: self.view.mode,
            routing: routing.clone(),
            keep: Some(Keep::Exactly),
            ..View::default()
        }
    }

    /// Like is compared with like. A plan or a failure is of one ring alone, so
    /// it is set against today.
    fn counterpart(&self, show: Option<&Show>, best: Proposal) -> Result<State<'_>, SolveError> {
        match show.filter(|_| !self.is_design()) {
            None => Ok(self.proposed(best)),
            Some(Show::Plan { .. } | Show::Failure { .. } | Show::SiteDown { .. }) => {
                self.planned(&[])
            }
            Some(same) => self.state_of(same, best),
        }
    }
}

struct Comparison<'a> {
    before: Side<'a>,
    now: Side<'a>,
    lineage: Lineage,
    /// For each of today's edges, the baseline's edge between the same two
    /// nodes.
    edges: Vec<Option<usize>>,
    entries: Vec<Change>,
}

impl<'a> Comparison<'a> {
    fn new(before: Side<'a>, now: Side<'a>, given: Option<&Lineage>) -> Self {
        let lineage = Lineage::between(given, before.version(), now.version());

        let mut edges = vec![None; now.edges.len()];
        let key_before = |edge: usize| {
            let ShapeEdge { from, to, .. } = before.figures[edge];
            Some(format!("{from} {to}"))
        };
        let key_now = |edge: usize| {
            let ShapeEdge { from, to, .. } = now.figures[edge];
            Some(format!("{} {}", lineage.nodes[from]?, lineage.nodes[to]?))
        };
        match_by(&mut edges, before.edges.len(), &key_before, &key_now);

        Self {
            before,
            now,
            lineage,
            edges,
            entries: Vec::new(),
        }
    }

    fn changes(mut self) -> Changes {
        self.compare_rings();
        self.compare_nodes();
        self.compare_links();
        self.compare_demands();
        Changes {
            before: self.before.state.alpha,
            after: self.now.state.alpha,
            brief: String::new(),
            summary: String::new(),
            loads: (0..self.edges.len())
                .map(|edge| self.load_change(edge))
                .collect(),
            switched: self.switched(),
            entries: self.entries,
            routing: String::new(),
        }
    }

    fn note(&mut self, subject: &dyn Fn() -> String, what: &'static str, was: Entry, is: Entry) {
        if was != is {
            self.entries.push(Change {
                subject: subject(),
                what,
                was,
                is,
            });
        }
    }

    fn compare_rings(&mut self) {
        let before = ring_facts(self.before.study.document);
        let now = ring_facts(self.now.study.document);
        for ((what, was), (_, is)) in before.into_iter().zip(now) {
            self.note(&|| "The ring".to_owned(), what, was, is);
        }
    }

    fn compare_nodes(&mut self) {
        let before = self.before.study.network.names();
        let now = self.now.study.network.names();
        for (node, is) in now.iter().enumerate() {
            let was = self.lineage.nodes[node].map(|origin| before[origin].as_str());
            let what = if was.is_some() { "renamed" } else { "new node" };
            self.note(
                &|| name(is).into_owned(),
                what,
                was.into(),
                is.as_str().into(),
            );
        }
        self.compare_sites();
        for node in gone(&self.lineage.nodes, before.len()) {
            let was = before[node].as_str();
            self.note(
                &|| name(was).into_owned(),
                "removed node",
                was.into(),
                ABSENT.into(),
            );
        }
    }

    fn compare_sites(&mut self) {
        let before = &self.before.study.network;
        let now = &self.now.study.network;
        let backup =
            |network: &Network, node: usize| network.ring().rules()?.backup_of(Node(node as u32));
        let status = |network: &Network, node: usize| {
            let is_down = network
                .ring()
                .rules()
                .is_some_and(|rules| rules.down.contains(&Node(node as u32)));
            Entry::from(if is_down { "down" } else { "up" })
        };

        for (node, origin) in self.lineage.nodes.clone().into_iter().enumerate() {
            let Some(origin) = origin else { continue };
            let label = || now.node_label(Node(node as u32));
            self.note(&label, "what-if", status(before, origin), status(now, node));

            let [was, is] = [backup(before, origin), backup(now, node)];
            if was.map(Node::index)
                != is.map(|is| self.lineage.nodes[is.index()].unwrap_or(usize::MAX))
            {
                self.note(
                    &label,
                    "backup",
                    was.map(|was| before.name(was)).into(),
                    is.map(|is| now.name(is)).into(),
                );
            }
        }
    }

    fn compare_links(&mut self) {
        let before = &self.before.study.network;
        let now = &self.now.study.network;

        // A link has two edges, and is noted once.
        for place in 0..self.edges.len() {
            let edge = self.now.edges[place];
            if let Some(origin) = self.edges[place] {
                self.compare_edge(origin, place);
            } else if now.leads_its_link(edge) {
                let label = || now.link_label(edge);
                let capacity = self.now.figures[place].capacity.into();
                self.note(&label, "new link", ABSENT.into(), capacity);
            }
        }

        for place in gone(&self.edges, self.before.edges.len()) {
            let edge = self.before.edges[place];
            if before.leads_its_link(edge) {
                let label = || before.link_label(edge);
                let capacity = self.before.figures[place].capacity.into();
                self.note(&label, "removed link", capacity, ABSENT.into());
            }
        }
    }

    fn compare_edge(&mut self, origin: usize, place: usize) {
        let network = &self.now.study.network;
        let edge = self.now.edges[place];
        let facts = |figures: &ShapeEdge| -> [(&'static str, Entry); 3] {
            [
                ("capacity", figures.capacity.into()),
                ("base load", figures.base.into()),
                ("unit cost", figures.cost.into()),
            ]
        };
        let before = facts(&self.before.figures[origin]);
        let now = facts(&self.now.figures[place]);
        // Where both rings show a link as one band, its two edges change as one.
        let is_one_band = network.is_paired() && self.before.study.network.is_paired();
        let label = || match is_one_band {
            true => network.link_label(edge),
            false => network.edge_label(edge),
        };
        if !is_one_band || network.leads_its_link(edge) {
            for ((what, was), (_, is)) in before.into_iter().zip(now) {
                self.note(&label, what, was, is);
            }
        }

        if network.leads_its_link(edge) {
            let status = |figures: &ShapeEdge| Entry::from(if figures.cut { "cut" } else { "up" });
            let was = status(&self.before.figures[origin]);
            let is = status(&self.now.figures[place]);
            self.note(&|| network.link_label(edge), "what-if", was, is);

            let before = link_rules(&self.before.study.network, self.before.edges[origin]);
            for ((what, was), (_, is)) in before.into_iter().zip(link_rules(network, edge)) {
                self.note(&|| network.link_label(edge), what, was, is);
            }
        }
    }

    fn compare_demands(&mut self) {
        let before = self.before.study.document;
        let now = self.now.study.document;
        for (demand, record) in now.demands.iter().enumerate() {
            let label = || now.demand_label(demand);
            let origin = self.lineage.demands[demand];
            match origin {
                None => self.note(&label, "new demand", ABSENT.into(), record.value.into()),
                Some(origin) => self.compare_demand(origin, demand),
            }

            let path = |is_lost: bool| Entry::from(if is_lost { "lost" } else { "carried" });
            let was_lost = origin.is_some_and(|origin| self.before.state.route(origin).is_none());
            let is_lost = self.now.state.route(demand).is_none();
            if was_lost != is_lost {
                self.note(&label, "path", path(was_lost), path(is_lost));
            }
        }
        for demand in gone(&self.lineage.demands, before.demands.len()) {
            let value = before.demands[demand].value.into();
            self.note(
                &|| before.demand_label(demand),
                "removed demand",
                value,
                ABSENT.into(),
            );
        }
    }

    fn compare_demand(&mut self, origin: usize, demand: usize) {
        let before = self.before.study.document;
        let now = self.now.study.document;
        let label = || now.demand_label(demand);
        if !self.has_same_ends(origin, demand) {
            let was = Entry::Text(before.ends_label(origin));
            self.note(&label, "ends", was, Entry::Text(now.ends_label(demand)));
        }
        if before.demands[origin] != now.demands[demand] {
            let facts = demand_facts(before, origin).into_iter();
            for ((what, was), (_, is)) in facts.zip(demand_facts(now, demand)) {
                self.note(&label, what, was, is);
            }
        }
    }

    fn has_same_ends(&self, origin: usize, demand: usize) -> bool {
        let was = &self.before.study.network.demands()[origin];
        let is = &self.now.study.network.demands()[demand];
        self.lineage.nodes[is.from.index()] == Some(was.from.index())
            && self.lineage.nodes[is.to.index()] == Some(was.to.index())
    }

    fn load_change(&self, place: usize) -> f64 {
        let Some(origin) = self.edges[place] else {
            return 0.0;
        };
        let was = self.before.state.loads[self.before.edges[origin]];
        let is = self.now.state.loads[self.now.edges[place]];
        if (is - was).abs() <= SAME_LOAD * is {
            0.0
        } else {
            tidy_difference(is, was)
        }
    }

    fn switched(&self) -> Vec<usize> {
        let is_mirrored = self.is_mirrored();

        let mut switched = Vec::new();
        for (demand, &origin) in self.lineage.demands.iter().enumerate() {
            let Some(origin) = origin.filter(|&origin| self.has_same_ends(origin, demand)) else {
                continue;
            };
            let was = self.before.state.route(origin);
            let Some((was, is)) = was.zip(self.now.state.route(demand)) else {
                continue;
            };

            // When two neighbours trade places, the link between them changes
            // its name from one side to the other.
            let hops = [
                self.before.state.network.hop_count(origin, was),
                self.now.state.network.hop_count(demand, is),
            ];
            let keeps_its_link = hops == [1, 1] && self.lineage.nodes.len() > 2;

            let has_turned = (was != is) != is_mirrored && !keeps_its_link;
            if has_turned && self.now.study.traffic(demand) > 0.0 {
                switched.push(demand);
            }
        }
        switched
    }

    /// Whether the ring is listed the other way round, so that the same path
    /// has the other name. The edges that it still has show that.
    fn is_mirrored(&self) -> bool {
        let mut kept = 0;
        let mut turned = 0;
        for (edge, origin) in self.now.edges.iter().zip(&self.edges) {
            if let Some(origin) = *origin {
                kept += 1;
                turned += usize::from(self.before.edges[origin].direction != edge.direction);
            }
        }
        2 * turned > kept
    }
}

/// What belongs to the ring as a whole.
fn ring_facts(document: &Document) -> Vec<(&'static str, Entry)> {
    let kind = match document.duplex {
        Some(true) => "two-way circuits",
        _ => "one-way",
    };

    let module = |index: usize| {
        let module = &document.modules.as_deref().unwrap_or_default()[index];
        let called = document.module_name(index);
        format!(
            "{called} ({} for {})",
            figure(module.capacity),
            figure(module.cost)
        )
    };
    let modules = document.modules.as_ref().map_or(0, Vec::len);
    let modules = list(&(0..modules).map(module).collect::<Vec<_>>());

    let wdm = document.wdm.clone().unwrap_or_default();
    let translators = wdm.translators.as_deref().map(list);
    vec![
        ("name", document.name.as_deref().into()),
        ("unit", document.unit.as_deref().into()),
        ("demands", kind.into()),
        ("growth", document.growth.unwrap_or(1.0).into()),
        ("traffic per channel", wdm.rate.into()),
        ("channels per fibre", wdm.channels.map(f64::from).into()),
        ("first channel's ITU number", wdm.itu.map(f64::from).into()),
        ("translators", translators.as_deref().into()),
        (
            "modules",
            Some(modules.as_str())
                .filter(|text| !text.is_empty())
                .into(),
        ),
    ]
}

fn link_rules(network: &Network, edge: Edge) -> [(&'static str, Entry); 2] {
    let rules = network.ring().rules();
    let length = rules.and_then(|rules| Some(rules.length.as_ref()?[edge.link]));
    let is_blocked = rules.is_some_and(|rules| rules.blocked.contains(&edge.link));
    [
        ("length in km", length.into()),
        ("block", is_blocked.then_some("blocked").into()),
    ]
}

fn demand_facts(document: &Document, demand: usize) -> Vec<(&'static str, Entry)> {
    let record = &document.demands[demand];
    let lit = record.channels.as_deref();
    let lit = lit.map(|lit| lightpaths::write(lit, Grid::of(document)));
    vec![
        ("traffic", record.value.into()),
        ("name", record.name.as_deref().into()),
        ("pin", record.pin.into()),
        ("route in service", record.route.into()),
        (
            "protection",
            record
                .protection
                .map_or("reroute", ProtectionName::name)
                .into(),
        ),
        ("limit in km", record.max_length.into()),
        ("lit channels", lit.as_deref().into()),
    ]
}

impl Changes {
    fn put_in_words(&mut self, study: &Study, state: &State) {
        let is_design = study.is_design();
        let is_paired = state.network.is_paired();
        let (measure, write): (&str, fn(f64) -> String) = match is_design {
            true => ("cost", figure),
            false => ("busiest edge", percent),
        };
        let is_same = self.before == self.after
            || (fits(self.before / self.after) && fits(self.after / self.before));
        // The forward edges come first, and stand for their links where those are
        // paired.
        let (shown, noun) = match is_paired {
            true => (&self.loads[..self.loads.len() / 2], "link"),
            false => (&self.loads[..], "edge"),
        };
        let loads = shown.iter().filter(|&&change| change != 0.0).count();
        let differences = loads + self.switched.len() + self.entries.len();

        self.brief = match (is_same, differences) {
            (true, 0) => "As the baseline.".to_owned(),
            (true, _) => format!("The {measure} is as in the baseline, but other things differ."),
            (false, _) => format!("The baseline had {}.", write(self.before)),
        };

        // It stands beside the method's own figure, so any other state is named.
        if !is_design && !matches!(study.view.show, None | Some(Show::Best)) {
            self.brief = format!("On show: {}. {}", write(self.after), self.brief);
        }
        self.summary = format!(
            "The {measure} was {} and is {}. The load changed on {}, and {} switched direction.",
            write(self.before),
            write(self.after),
            count(loads, noun),
            count(self.switched.len(), "demand")
        );
    }
}
