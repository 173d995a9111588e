//! What the methods return: a routing with its evidence, or why there is none.

use std::time::Duration;

use crate::relax::Engine;
use crate::ring::{InputError, PerEdge, Routing, Unroutable};
use crate::round::Step;

/// A value within this relative distance of its bound is optimal.
pub const OPTIMAL_GAP: f64 = 1e-9;

/// A routing that keeps α low, with the proof of how low α can be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// α of [`Run::routes`], recomputed from its loads.
    pub alpha: f64,
    /// α*, the optimum when demands may split.
    pub alpha_lp: f64,
    /// α with every demand on its short path.
    pub alpha_shortest: f64,
    /// α after rounding, before any search.
    pub alpha_rounded: f64,
    /// No routing has a smaller α than this.
    pub lower_bound: f64,
    /// The load that the method promises not to pass on each edge. The scheme's
    /// promise is in terms of the optimum, which is not known; this uses the
    /// best α found, which is no smaller.
    pub ceiling: PerEdge,
    /// The routing and how it came about.
    pub run: Run,
}

/// A routing and the capacity to buy for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Design {
    /// The cost of [`widening`](Self::widening).
    pub cost: f64,
    /// The least cost when demands may split.
    pub cost_lp: f64,
    /// The cost after rounding, before any search.
    pub cost_rounded: f64,
    /// No design is cheaper than this.
    pub lower_bound: f64,
    /// How far the method promises to stay above the LP's cost (for the scheme,
    /// above the optimum).
    pub promised_excess: f64,
    /// The capacity to add to each edge.
    pub widening: PerEdge,
    /// With modules, the purchases that add it: for each link, a count for each
    /// module.
    pub purchases: Option<Vec<Vec<u64>>>,
    /// In a design that survives any single cut, what sizes it and what it
    /// costs beside one that does not.
    pub protection: Option<Protection>,
    /// The capacity that the LP adds.
    pub widening_lp: PerEdge,
    /// Whether the routing fits the LP's own capacities, the robustness margin
    /// absorbing the rounding.
    pub fits_lp_capacity: bool,
    /// The routing and how it came about.
    pub run: Run,
}

/// What sizes a design that survives any single cut, and what it costs beside
/// one that does not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Protection {
    /// Each edge's largest load after any single cut.
    pub worst_loads: PerEdge,
    /// For each edge, in the order of [`PerEdge::all`], the first link whose
    /// cut gives it that load.
    pub worst_cuts: Vec<usize>,
    /// The cost of a design for the intact ring alone.
    pub unprotected_cost: f64,
    /// Whether that cost is proved to be the least.
    pub unprotected_optimal: bool,
    /// The demands that may not take their other side. Each is lost when a link
    /// of its path is cut.
    pub lost_demands: Vec<usize>,
    /// The links with base load, which is lost when its own link is cut.
    pub lost_base_loads: Vec<usize>,
}

/// What routing and network design both report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// A direction for each demand.
    pub routes: Routing,
    /// The loads of those routes, base load included.
    pub loads: PerEdge,
    /// Whether the lower bound meets the result, within [`OPTIMAL_GAP`].
    pub optimal: bool,
    /// False when the time limit or the caller stopped the method.
    pub complete: bool,
    /// Prices on the edges that prove the LP's optimum.
    pub prices: PerEdge,
    /// The fractional routing that rounding started from.
    pub shares: Vec<f64>,
    /// The first LP's optimum, when rounding started from another LP's
    /// (Wilfong–Winkler, the scheme).
    pub first_shares: Option<Vec<f64>>,
    /// The way from `shares` to `routes`.
    pub steps: Vec<Step>,
    /// The work that it took.
    pub effort: Effort,
    /// Whether the routes were handed in, and not found.
    pub(crate) is_given: bool,
}

/// The work that a method did.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Effort {
    /// The time of the first LP, with its certificate.
    pub lp_time: Duration,
    /// The time of everything.
    pub solve_time: Duration,
    /// The engine whose answer to the first LP passed the certificate.
    pub engine: Engine,
    /// Whether the chosen engine failed the certificate, so that the other one
    /// ran.
    pub fell_back: bool,
    /// The ring simplex's pivots on the first LP.
    pub pivots: u64,
    /// Branch-and-bound nodes.
    pub nodes: u64,
    /// Sets that the scheme rounded. The steps record only the first ones and
    /// each new best.
    pub sets_tried: u64,
    /// Branches of sets that the scheme pruned.
    pub sets_pruned: u64,
}

/// Why a method returned no routing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// An option is out of range, or the method does not apply to this ring.
    #[error(transparent)]
    Input(#[from] InputError),
    /// Closed edges leave some traffic no path.
    #[error(transparent)]
    Unroutable(#[from] Unroutable),
    /// Neither engine's answer passed the price certificate.
    #[error(
        "neither LP engine found an answer that its prices prove; the figures may be too far apart"
    )]
    Uncertified,
}
