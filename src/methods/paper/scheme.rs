//! The approximation scheme: try the directions of the big demands, and round
//! the rest.
//!
//! Rounding errs by `3/2` of the largest demand that it rounds, so with the big
//! ones fixed it errs little. In routing, an optimum sends fewer than `3/ε′`
//! big demands their long way, and the routing with the least score
//! `max load/(c + ε·c̄)` has `load < α_opt·(c + ε·c̄)` on every edge.
//!
//! Departure from the paper: its closing remark carries that cap over to
//! network design, where it is wrong, since the cheapest design may send many
//! demands the long way. Design has no cap here.
//!
//! The sets are searched as a tree, and an LP bound on the score prunes it.

use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::progress::{Progress, Stopped, Watch};
use crate::relax::{Outcome, Simplex};
use crate::ring::{Direction, Instance, PerEdge, rank};
use crate::round::{SetOutcome, Step, round};

/// A set must promise to beat the best score by this part, so that ties are not
/// searched.
const TIE: f64 = 1e-12;

/// Rounding moves a load by less than this many times the largest demand that
/// it rounds.
const ROUNDING_ERROR: f64 = 1.5;

/// The paper's `N`: the guesses at the optimum are `α*·(N+i)/N`.
const GUESSES: usize = 4;
/// Past this many steps, only the sets that are a new best are recorded.
const MOST_RECORDED: usize = 60;

/// `c̄`: the sum of all `2n` capacities, over `n`.
pub(crate) fn mean_capacity(instance: &Instance) -> f64 {
    instance.capacity().all().iter().sum::<f64>() / instance.n() as f64
}

/// `C*/n`: the load that shortest paths put on a link, on average.
pub(crate) fn mean_short_load(instance: &Instance) -> f64 {
    let n = instance.n();
    let link_loads: f64 = instance
        .demands()
        .iter()
        .map(|demand| demand.value * demand.length(demand.short_way(n), n) as f64)
        .sum();
    link_loads * instance.footprint().edges_per_link() / n as f64
}

pub(crate) fn try_big_demands(
    goal: &Goal,
    epsilon: f64,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    let program = &goal.program;
    let value = |column: u32| program.instance.demands()[program.free[column as usize]].value;
    let columns = Vec::from_iter(0..program.free.len() as u32);
    let largest_first = rank::ascending(&columns, |&column| -value(column));

    let mut search = SetSearch::new(goal, epsilon);
    let mut previous_count = None;
    for guess in guesses(goal, epsilon, progress.lp_value) {
        // A guess with the same big demands as the last has the same sets.
        let count = largest_first.partition_point(|&column| value(column) > guess.threshold);
        if previous_count == Some(count) {
            continue;
        }
        previous_count = Some(count);

        let big = &largest_first[..count];
        let most_long = guess.most_long.min(count);
        let demands = big.iter().map(|&column| program.free[column as usize]);
        let step = Step::Guess {
            alpha: guess.alpha,
            threshold: guess.threshold,
            big: demands.collect(),
            most_long,
        };

        search.record(step, progress);
        search.walk(big, most_long, progress, watch)?;
    }
    Ok(())
}

struct Guess {
    alpha: Option<f64>,
    threshold: f64,
    most_long: usize,
}

fn guesses(goal: &Goal, epsilon: f64, alpha_lp: f64) -> Vec<Guess> {
    if let Measure::Cost { .. } = goal.measure {
        return vec![Guess {
            alpha: None,
            threshold: epsilon * mean_short_load(goal.instance()) / ROUNDING_ERROR,
            most_long: usize::MAX,
        }];
    }

    // The right guess may be one step above the optimum, and `ε′` makes up for
    // that.
    let tighter = epsilon / (1.0 + 1.0 / GUESSES as f64);
    let guess = |step: usize| {
        let alpha = alpha_lp * (GUESSES + step) as f64 / GUESSES as f64;
        let threshold = tighter * alpha * mean_capacity(goal.instance()) / ROUNDING_ERROR;
        Guess {
            alpha: Some(alpha),
            threshold,
            most_long: ((3.0 / tighter).ceil() as usize).saturating_sub(1),
        }
    };
    (0..=GUESSES).map(guess).collect()
}

struct SetSearch<'a> {
    goal: &'a Goal<'a>,
    /// `c + ε·c̄` on the open edges; absent in design, where the score is the
    /// cost.
    padded: Option<PerEdge>,
    /// The LP whose objective is the score.
    bounding: Simplex,
    /// The LP that a full set's routing is rounded from.
    relaxed: Simplex,
    best_score: f64,
    /// The steps of the search itself. They come before those of the winning
    /// set's rounding.
    recorded: usize,
}

/// A big demand's direction, and the other one if that is still to try.
struct Branch {
    route: Direction,
    untried: Option<Direction>,
}

impl<'a> SetSearch<'a> {
    fn new(goal: &'a Goal<'a>, epsilon: f64) -> Self {
        let program = &goal.program;
        let instance = goal.instance();
        let padding = epsilon * mean_capacity(instance);
        let pad = |capacity: f64| {
            if capacity > 0.0 {
                capacity + padding
            } else {
                0.0
            }
        };

        let (padded, rows) = match goal.measure {
            Measure::Alpha => {
                let padded = PerEdge::from_fn(instance.n(), |edge| pad(instance.capacity()[edge]));
                let rows = program.congestion(&padded);
                (Some(padded), rows)
            }
            Measure::Cost { .. } => (None, goal.rows()),
        };
        let bounding = Simplex::new(program, rows);

        Self {
            goal,
            padded,
            bounding,
            relaxed: Simplex::new(program, goal.rows()),
            best_score: f64::INFINITY,
            recorded: 0,
        }
    }

    /// Visits every set of at most `most_long` of the `big` columns that the
    /// bound does not rule out.
    fn walk(
        &mut self,
        big: &[u32],
        most_long: usize,
        progress: &mut Progress,
        watch: &mut Watch,
    ) -> Result<(), Stopped> {
        let program = &self.goal.program;
        let demand = |depth: usize| program.free[big[depth] as usize];
        let short = |depth: usize| program.shortest[demand(depth)];

        // The directions of the first so many big demands.
        let mut path: Vec<Branch> = Vec::new();
        loop {
            watch.check(progress)?;

            let decided = path.len();
            let mut long = Vec::new();
            for (depth, branch) in path.iter().enumerate() {
                if branch.route != short(depth) {
                    long.push(demand(depth));
                }
            }

            if self.cannot_win() {
                self.record_prune(long, decided, progress);
            } else if decided == big.len() || long.len() == most_long {
                // The set is full, so the rest go their short way.
                let chosen = path.iter().map(|branch| branch.route);
                let routes = chosen.chain((decided..big.len()).map(short));
                self.round_set(big, routes, long, progress)?;
            } else {
                // The side that the LP prefers comes first.
                let route = self.bounding.column(big[decided]).route();
                self.bounding.fix(big[decided], route);
                path.push(Branch {
                    route,
                    untried: Some(route.opposite()),
                });
                continue;
            }

            // Go back to the latest demand that has a side left to try.
            let next = std::iter::from_fn(|| path.pop()).find_map(|branch| branch.untried);
            self.bounding.release(program.free.len() - path.len());
            let Some(route) = next else { return Ok(()) };

            self.bounding.fix(big[path.len()], route);
            path.push(Branch {
                route,
                untried: None,
            });
        }
    }

    /// Whether prices prove that no set with the directions fixed so far has a
    /// better score.
    fn cannot_win(&mut self) -> bool {
        let cutoff = self.best_score * (1.0 - TIE);
        self.bounding.solve(f64::INFINITY);
        self.bounding.proved_bound() >= cutoff || cutoff == 0.0
    }

    fn record_prune(&mut self, long: Vec<usize>, decided: usize, progress: &mut Progress) {
        progress.run.effort.sets_pruned += 1;

        let step = Step::TrySet {
            long,
            decided,
            score: self.bounding.objective().max(0.0),
            outcome: SetOutcome::Pruned,
        };
        self.record(step, progress);
    }

    /// Fixes the big columns to `routes`, solves the LP for the rest, and
    /// rounds it.
    fn round_set(
        &mut self,
        big: &[u32],
        routes: impl Iterator<Item = Direction>,
        long: Vec<usize>,
        progress: &mut Progress,
    ) -> Result<(), Stopped> {
        let program = &self.goal.program;
        let instance = self.goal.instance();

        self.relaxed.release(program.free.len());
        for (&column, route) in big.iter().zip(routes) {
            self.relaxed.fix(column, route);
        }
        // The guarantee needs every set's optimum, so a stalled LP ends the
        // run.
        if self.relaxed.solve(f64::INFINITY) != Outcome::Optimal {
            return Err(Stopped);
        }

        let shares = program.shares(&self.relaxed.shares());
        let mut steps = Vec::new();
        let routes = round(instance, &shares, &mut steps);
        let loads = instance.loads(&routes);
        let value = self.goal.value(&loads);
        let score = match &self.padded {
            Some(padded) => score(&loads, padded),
            None => value,
        };

        progress.least_value = progress.least_value.min(value);
        progress.run.effort.sets_tried += 1;
        let outcome = if score < self.best_score {
            SetOutcome::Best
        } else {
            SetOutcome::Worse
        };
        self.record(
            Step::TrySet {
                long,
                decided: big.len(),
                score,
                outcome,
            },
            progress,
        );

        // Its rounding takes the place of the last winner's in the trace.
        if outcome == SetOutcome::Best {
            let run = &mut progress.run;
            run.steps.splice(self.recorded.., steps);
            let replaced = std::mem::replace(&mut run.shares, shares);
            run.first_shares.get_or_insert(replaced);
            run.routes = routes;
            run.loads = loads;
            progress.value = value;
            self.best_score = score;
        }
        Ok(())
    }

    fn record(&mut self, step: Step, progress: &mut Progress) {
        let is_routine = matches!(
            step,
            Step::TrySet {
                outcome: SetOutcome::Pruned | SetOutcome::Worse,
                ..
            }
        );
        if !is_routine || self.recorded < MOST_RECORDED {
            progress.run.steps.insert(self.recorded, step);
            self.recorded += 1;
        }
    }
}

/// The largest ratio of a load to its edge's padded capacity.
fn score(loads: &PerEdge, padded: &PerEdge) -> f64 {
    let mut score: f64 = 0.0;
    for (edge, load) in loads.iter() {
        if load > 0.0 {
            score = score.max(load / padded[edge]);
        }
    }
    score
}
