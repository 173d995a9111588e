//! The method's answer: a routing or a design, found by search or built on
//! routes that are given.

use std::ops::ControlFlow;
use std::time::Duration;

use super::{Proposal, Study};
use crate::formats::link::{Keep, read_routing};
use crate::methods::{self, Design, Method, OPTIMAL_GAP, Options, Run, Solution, SolveError};
use crate::ring::{Direction, InputError, Instance, Routing};

/// The work that a design may spend on its fewest moves: about a second.
const DESIGN_MOVES_WORK: u64 = 300_000_000;

/// What the chosen method found.
#[derive(Clone, Debug)]
pub enum Finding {
    /// For a study that routes.
    Routing(Solution),
    /// For a study that designs.
    Design(Design),
}

/// Is shown the best answer so far about every 100 ms. `Break` stops the search
/// as the time limit does.
pub type Watcher<'a> = &'a mut dyn FnMut(&Finding) -> ControlFlow<()>;

/// What an earlier search of this very study has proved, so that a report need
/// not prove it again.
#[cfg(feature = "wasm")]
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize, tsify::Tsify)]
pub(crate) struct Proved {
    pub bound: f64,
    pub complete: bool,
    /// For a design that survives any cut, the cost of one that does not, and
    /// whether that is the least.
    pub unprotected: Option<(f64, bool)>,
}

impl Finding {
    /// The routing, and how it came about.
    pub fn run(&self) -> &Run {
        match self {
            Self::Routing(solution) => &solution.run,
            Self::Design(design) => &design.run,
        }
    }

    /// α, or the cost of a design.
    pub fn value(&self) -> f64 {
        match self {
            Self::Routing(solution) => solution.alpha,
            Self::Design(design) => design.cost,
        }
    }

    /// No routing has a smaller value than this.
    pub fn bound(&self) -> f64 {
        match self {
            Self::Routing(solution) => solution.lower_bound,
            Self::Design(design) => design.lower_bound,
        }
    }

    fn bound_and_run(&mut self) -> (&mut f64, &mut Run) {
        match self {
            Self::Routing(solution) => (&mut solution.lower_bound, &mut solution.run),
            Self::Design(design) => (&mut design.lower_bound, &mut design.run),
        }
    }

    /// Says that the method has not run to its end.
    pub(crate) fn mark_unfinished(&mut self) {
        self.bound_and_run().1.complete = false;
    }

    /// What it has proved.
    #[cfg(feature = "wasm")]
    pub(crate) fn proved(&self) -> Proved {
        let protection = match self {
            Self::Design(design) => design.protection.as_ref(),
            Self::Routing(_) => None,
        };
        Proved {
            bound: self.bound(),
            complete: self.run().complete,
            unprotected: protection.map(|it| (it.unprotected_cost, it.unprotected_optimal)),
        }
    }

    /// Takes what is proved already.
    #[cfg(all(feature = "wasm", feature = "import"))]
    pub(crate) fn with(mut self, proved: Proved) -> Self {
        let value = self.value();
        let (bound, run) = self.bound_and_run();
        *bound = proved.bound.min(value);
        run.optimal = value - *bound <= OPTIMAL_GAP * value;
        run.complete = proved.complete;

        if let (Self::Design(design), Some((cost, is_least))) = (&mut self, proved.unprotected)
            && let Some(protection) = &mut design.protection
        {
            protection.unprotected_cost = cost;
            protection.unprotected_optimal = is_least;
        }
        self
    }
}

impl Study<'_> {
    /// Runs the view's method, and keeps the view's routing as far as the view
    /// asks.
    ///
    /// A design by [`Method::Best`] keeps the routes in service if they fit
    /// what it buys, and else comes with the fewest moves that it can find.
    ///
    /// # Errors
    /// When the method does not suit the ring, or a routing that is to be kept
    /// exactly is none of this ring.
    pub fn find(&self) -> Result<Finding, SolveError> {
        self.find_with(&self.options, None)
    }

    /// [`find`](Self::find), with a watcher.
    pub fn find_watched(&self, watcher: Watcher) -> Result<Finding, SolveError> {
        self.find_with(&self.options, Some(watcher))
    }

    /// The answer that has just these routes, with the bound that the LP
    /// proves. Only a demand that is lost needs none.
    ///
    /// A higher `claimed` bound is not taken on trust. A search tries to prove
    /// it within the time limit, and leaves the routes as they are.
    ///
    /// # Errors
    /// When the routes are too many or too few, or one goes where it may not.
    pub fn adopt(
        &self,
        routes: Vec<Option<Direction>>,
        claimed: f64,
    ) -> Result<Finding, SolveError> {
        let routes = self.checked(routes)?;
        let is_proved = |finding: &Finding| finding.bound() >= claimed * (1.0 - OPTIMAL_GAP);

        let mut finding = self.on_routes(routes.clone())?;
        if !is_proved(&finding) {
            let best = Options {
                method: Method::Best,
                ..self.options
            };
            let mut until_proved = |so_far: &Finding| match is_proved(so_far) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            let searched = self.run(self.network.ring(), &best, Some(&mut until_proved))?;
            finding = self.rerouted(searched, routes);
        }
        finding.bound_and_run().1.is_given = true;
        Ok(finding)
    }

    /// How a link must keep a finding's routes to show them again. A search
    /// that ran to its end finds the same ones, or keeps them as being as good.
    /// Any other has to be told them.
    pub(crate) fn keep_for(&self, finding: &Finding) -> Option<Keep> {
        let run = finding.run();
        let is_kept_as_good = run.optimal && self.options.method == Method::Best;
        let is_found_again = run.complete && !run.is_given;
        (!is_kept_as_good && !is_found_again).then_some(Keep::Exactly)
    }

    pub(crate) fn find_with(
        &self,
        options: &Options,
        watcher: Option<Watcher>,
    ) -> Result<Finding, SolveError> {
        let ring = self.network.ring();
        let Some(letters) = self.view.routing.as_deref() else {
            let finding = self.run(ring, options, watcher)?;
            return self.with_few_moves(finding, options, DESIGN_MOVES_WORK);
        };

        let kept = read_routing(letters);
        if self.view.keep == Some(Keep::Exactly) {
            return self.on_routes(self.checked(kept.collect())?);
        }
        let mut finding = self.run(&ring.preferring(kept.clone()), options, watcher)?;
        let is_carried = self.view.keep == Some(Keep::IfNeeded);
        if let Finding::Routing(solution) = &mut finding
            && is_carried
            && options.method == Method::Best
        {
            solution.drop_needless_detours(ring)?;
        }

        // A design that was shared or saved has had its search for few moves. A
        // second might end elsewhere.
        let is_as_kept = kept.eq(finding.run().routes.iter().copied().map(Some));
        let is_settled = is_as_kept && !is_carried;
        self.with_few_moves(
            finding,
            options,
            if is_settled { 0 } else { DESIGN_MOVES_WORK },
        )
    }

    fn run(
        &self,
        ring: &Instance,
        options: &Options,
        watcher: Option<Watcher>,
    ) -> Result<Finding, SolveError> {
        Ok(match (self.is_design(), watcher) {
            (false, None) => Finding::Routing(methods::solve(ring, options)?),
            (true, None) => Finding::Design(methods::design(ring, options)?),
            (false, Some(watcher)) => {
                let watch = |so_far: &Solution| watcher(&Finding::Routing(so_far.clone()));
                Finding::Routing(methods::solve_watched(ring, options, watch)?)
            }
            (true, Some(watcher)) => {
                let watch = |so_far: &Design| watcher(&Finding::Design(so_far.clone()));
                Finding::Design(methods::design_watched(ring, options, watch)?)
            }
        })
    }

    /// The LP gives the evidence, and nothing is searched for.
    pub(super) fn on_routes(&self, routes: Routing) -> Result<Finding, SolveError> {
        let rounding = Options {
            method: Method::Round,
            ..self.options
        };
        let mut finding = self.rerouted(self.run(self.network.ring(), &rounding, None)?, routes);
        finding.mark_unfinished();
        Ok(finding)
    }

    fn rerouted(&self, mut finding: Finding, routes: Routing) -> Finding {
        let ring = self.network.ring();
        match &mut finding {
            Finding::Routing(solution) => solution.reroute(ring, routes),
            Finding::Design(design) => design.reroute(ring, 1.0 - self.options.robustness, routes),
        }
        finding
    }

    /// Moves a design towards the routes in service, as far as what it buys has
    /// room for.
    fn with_few_moves(
        &self,
        finding: Finding,
        options: &Options,
        work: u64,
    ) -> Result<Finding, SolveError> {
        // Rounding and the scheme are shown as they are, but surviving a cut
        // does not rest on their routes.
        let Finding::Design(design) = &finding else {
            return Ok(finding);
        };
        if options.method != Method::Best && !options.survive {
            return Ok(finding);
        }

        let keep = 1.0 - options.robustness;
        let upgraded = self.network.ring().upgraded(&design.widening, keep);
        let time_left: Duration = options
            .time_limit
            .saturating_sub(design.run.effort.solve_time);
        let fitting =
            methods::fit_with_fewer_moves(&upgraded, &design.run.routes, work, time_left)?;

        let mut finding = self.rerouted(finding, fitting.routes);
        if fitting.is_stopped {
            finding.mark_unfinished();
        }
        Ok(finding)
    }

    /// One route for each demand, each of which it may take. A demand without
    /// one stays where it is today.
    pub(super) fn checked(&self, routes: Vec<Option<Direction>>) -> Result<Routing, SolveError> {
        if routes.len() != self.today.len() {
            let cause = format!(
                "there are {} routes for {} demands",
                routes.len(),
                self.today.len()
            );
            return Err(InputError::new("routes", cause).into());
        }

        let ring = self.network.ring();
        let forced = ring.forced_when(self.closing())?;
        let mut checked = self.today.clone();
        for (demand, route) in routes.into_iter().enumerate() {
            match (route, forced[demand]) {
                (Some(route), None) => checked[demand] = route,
                (Some(route), Some(only))
                    if route != only && ring.demands()[demand].value > 0.0 =>
                {
                    let label = self.label(demand);
                    let why = self.why_forced(demand);
                    let cause = format!("{label} cannot go {}: {why}", route.name());
                    return Err(InputError::new("routes", cause).into());
                }
                _ => {}
            }
        }
        Ok(checked)
    }

    /// The finding as something to show.
    pub(crate) fn proposal<'f>(&self, finding: &'f Finding) -> Proposal<'f> {
        let run = finding.run();
        let (title, added) = match finding {
            Finding::Design(design) if run.optimal => {
                ("The cheapest design", Some(&design.widening))
            }
            Finding::Design(design) => ("The design found", Some(&design.widening)),
            Finding::Routing(_) if run.optimal => ("The best routing", None),
            Finding::Routing(_) if run.is_given => ("The routing given", None),
            Finding::Routing(_) if !run.complete => ("The routing of a stopped search", None),
            Finding::Routing(_) => ("The method's routing", None),
        };
        Proposal {
            title,
            routes: &run.routes,
            added,
        }
    }
}
