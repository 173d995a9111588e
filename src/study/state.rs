//! One state of the ring: the routes on show, and all that follows from them.

use std::borrow::Cow;
use std::time::Duration;

use super::{Finding, Study};
use crate::circuits::Network;
use crate::formats::link::Show;
use crate::methods::{Options, SolveError};
use crate::ring::{Bond, Closing, Direction, Edge, InputError, Node, PerEdge, Routing};
use crate::whatif;
use crate::words::count;

/// A cycle of circuits still has choices after a cut. Their search gets this
/// long at most.
const REROUTING_TIME: Duration = Duration::from_secs(1);

/// The milliseconds that light takes through so many km of fibre, at 4.9 µs a
/// km.
#[cfg(any(feature = "import", feature = "wasm"))]
pub(crate) fn delay(km: f64) -> f64 {
    km * 0.0049
}

/// A routing on a network, perhaps after a failure or an upgrade.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State<'a> {
    /// Which state it is, such as `Today's routes with 2 moves`.
    pub title: String,
    /// With the failure, or with what a design adds.
    pub network: Cow<'a, Network>,
    /// A direction for each demand. That of a lost one means nothing.
    pub routes: Routing,
    /// The edges' loads.
    pub loads: PerEdge,
    /// The capacity that a design adds.
    pub added: Option<PerEdge>,
    /// The largest ratio of load to capacity.
    pub alpha: f64,
    /// The edge that has it.
    pub busiest: Option<Edge>,
    /// The demands that someone must move to get here from today's routes.
    pub moves: Vec<usize>,
    /// The demands that the failure sends the other way.
    pub switched: Vec<usize>,
    /// The demands that have no path.
    pub lost: Vec<usize>,
}

/// What a method proposes, without its evidence.
#[derive(Clone, Copy)]
pub(crate) struct Proposal<'a> {
    pub title: &'a str,
    pub routes: &'a [Direction],
    pub added: Option<&'a PerEdge>,
}

impl State<'_> {
    /// The way that a demand goes, unless it is lost.
    pub fn route(&self, demand: usize) -> Option<Direction> {
        let is_lost = self.lost.binary_search(&demand).is_ok();
        (!is_lost).then(|| self.routes[demand])
    }

    /// That way in a word: `forward`, `backward`, `both` for 1+1, `lost`, or
    /// `local` if a backup has made its two ends one.
    pub fn way(&self, demand: usize) -> &'static str {
        match self.route(demand) {
            None => "lost",
            Some(_) if self.network.ring().is_local(demand) => "local",
            Some(_) if self.network.ring().bond(demand) == Some(Bond::Doubled) => "both",
            Some(route) => route.name(),
        }
    }

    /// The instance of an Ethernet ring that carries a demand, by its place
    /// among the blocks. A 1+1 demand has none, and a failure opens all blocks.
    pub fn instance(&self, demand: usize) -> Option<usize> {
        self.network.ring().instance(demand, self.route(demand)?)
    }

    #[cfg(any(feature = "import", feature = "wasm"))]
    pub(crate) fn lengths(&self) -> crate::ring::Lengths {
        let rules = self.network.ring().rules();
        crate::ring::Lengths::of(rules.unwrap_or(&Default::default()))
    }

    /// An edge's capacity, with what a design adds.
    pub fn capacity(&self, edge: Edge) -> f64 {
        self.network.ring().capacity()[edge]
    }

    /// An edge's load as a part of its capacity.
    pub fn usage(&self, edge: Edge) -> f64 {
        crate::ring::usage(self.loads[edge], self.capacity(edge))
    }
}

impl Study<'_> {
    /// The state that the view shows. Unless it names another, that is the
    /// finding's.
    ///
    /// # Errors
    /// When the view names a move or a cut that this ring does not have.
    pub fn state(&self, finding: &Finding) -> Result<State<'_>, SolveError> {
        self.state_beside(self.proposal(finding))
    }

    pub(crate) fn state_beside(&self, proposal: Proposal) -> Result<State<'_>, SolveError> {
        match &self.view.show {
            Some(show) if !self.is_design() => self.state_of(show, proposal),
            _ => Ok(self.proposed(proposal)),
        }
    }

    /// The state on show, or the intact one that its failure hits. The view's
    /// routing is taken as the method's answer, so nothing is solved.
    #[cfg(feature = "wasm")]
    pub(crate) fn state_in_view(&self, is_intact: bool) -> Result<State<'_>, SolveError> {
        let routes = match self.view.routing.as_deref() {
            Some(letters) => self.checked(crate::formats::link::read_routing(letters).collect())?,
            None => self.today.clone(),
        };
        let proposal = Proposal {
            title: "The routing on show",
            routes: &routes,
            added: None,
        };
        match is_intact {
            true => self.intact_state(proposal),
            false => self.state_beside(proposal),
        }
    }

    pub(super) fn state_of(
        &self,
        show: &Show,
        proposal: Proposal,
    ) -> Result<State<'_>, SolveError> {
        match show {
            Show::Best => Ok(self.proposed(proposal)),
            Show::Today => self.planned(&[]),
            Show::Plan { moves } => self.planned(moves),
            Show::WorstCut => match self.worst_cut() {
                Some(worst) => {
                    self.failed(self.planned(&[])?, None, &[worst.edge, worst.edge.twin()])
                }
                None => self.planned(&[]),
            },
            Show::Failure { cut, moves } => {
                let edges = self
                    .network
                    .links_between(std::slice::from_ref(cut), "show")?;
                self.failed(self.planned(moves)?, None, &edges.concat())
            }
            Show::SiteDown { down, moves } => {
                let ring = self.ring_for("show")?;
                let site = ring
                    .node(down)
                    .map_err(|cause| InputError::new("show", cause))?;
                self.failed(self.planned(moves)?, Some(site), &ring.edges_at(site))
            }
        }
    }

    /// The state that the view's failure hits, or else the view's own.
    pub(crate) fn intact_state(&self, proposal: Proposal) -> Result<State<'_>, SolveError> {
        match &self.view.show {
            Some(Show::WorstCut) if !self.is_design() => self.planned(&[]),
            Some(Show::Failure { moves, .. } | Show::SiteDown { moves, .. })
                if !self.is_design() =>
            {
                self.planned(moves)
            }
            _ => self.state_beside(proposal),
        }
    }

    pub(super) fn proposed(&self, proposal: Proposal) -> State<'_> {
        let network = match proposal.added {
            Some(added) => Cow::Owned(self.network.upgraded(added)),
            None => Cow::Borrowed(&self.network),
        };
        State {
            added: proposal.added.cloned(),
            ..self.routed(proposal.title.to_owned(), network, proposal.routes.to_vec())
        }
    }

    /// Today's routes with some moves.
    pub(super) fn planned(&self, moves: &[usize]) -> Result<State<'_>, SolveError> {
        let mut routes = vec![None; self.today.len()];
        for &demand in moves {
            let Some(today) = self.today.get(demand) else {
                let cause = "the plan moves a demand that the ring does not have";
                return Err(InputError::new("show", cause).into());
            };
            routes[demand] = Some(today.opposite());
        }

        let today = self.today_in_words();
        let title = match moves.len() {
            0 => today.to_owned(),
            moves => format!("{today} with {}", count(moves, "move")),
        };
        Ok(self.routed(title, Cow::Borrowed(&self.network), self.checked(routes)?))
    }

    pub(super) fn today_in_words(&self) -> &'static str {
        if self.has_routes() {
            "Today's routes"
        } else {
            "The short paths"
        }
    }

    /// What becomes of a state when these edges are cut, perhaps because a
    /// `site` is down.
    fn failed<'s>(
        &self,
        before: State<'s>,
        site: Option<Node>,
        edges: &[Edge],
    ) -> Result<State<'s>, SolveError> {
        let [_, switched] = whatif::victims(&before.network, &before.routes, site, edges[0]);
        let broken = match (before.network.into_owned(), site) {
            (Network::Ring(ring), Some(site)) => {
                Network::Ring(Box::new(ring.running_on(&before.routes).with_down(site)?))
            }
            (Network::Ring(ring), None) => {
                Network::Ring(Box::new(ring.running_on(&before.routes).cutting(edges)))
            }
            (cycle, _) => cycle.cutting(edges),
        };
        let (left, newly_lost) = broken.without_lost(Closing::NoCapacity);

        let routes = match &left {
            Network::Ring(ring) => ring.routes_in_service()?,
            Network::Circuits(_) => {
                let options = Options {
                    time_limit: self.options.time_limit.min(REROUTING_TIME),
                    ..self.options
                };
                whatif::route_again(&left, &before.routes, &options)?
                    .run
                    .routes
            }
        };

        let mut lost = [before.lost, newly_lost].concat();
        lost.sort_unstable();
        let title = format!(
            "{}, with {}",
            before.title,
            left.failure_label(site, edges[0])
        );
        Ok(State {
            moves: before.moves,
            switched,
            lost,
            ..self.routed(title, Cow::Owned(left), routes)
        })
    }

    fn routed<'s>(&self, title: String, network: Cow<'s, Network>, routes: Routing) -> State<'s> {
        let ring = network.ring();
        let loads = ring.loads(&routes);
        State {
            title,
            alpha: ring.alpha(&loads),
            busiest: ring.bottleneck(&loads),
            moves: self.moves_to(&routes),
            switched: Vec::new(),
            lost: self.lost.clone(),
            added: None,
            network,
            routes,
            loads,
        }
    }

    /// The demands that these routes send the other way than they go today.
    pub fn moves_to(&self, routes: &[Direction]) -> Vec<usize> {
        self.network.ring().differing(&self.today, routes)
    }
}
