//! The fewest moves. A **move** sends a demand the other way than it goes
//! today, which is a change in a live network. Hitting the least α to its last
//! digit takes many; a few get nearly all of the gain.

use std::ops::ControlFlow;
use std::time::Duration;

use crate::methods::paper::rounding;
use crate::methods::search::best;
use crate::methods::search::move_search::{MoveSearch, moved};
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::progress::{Listener, Progress, Watch};
use crate::methods::{OPTIMAL_GAP, Options, SolveError};
use crate::relax::{Program, Start};
use crate::ring::{Direction, InputError, Instance, Routing, fits};

/// The longest curve.
const MOST_MOVES: usize = 100;
/// The search for the least α of all, which bounds the curve, gets one part in
/// so many of the time.
const BOUNDING_SHARE: u32 = 4;

/// This much work takes a few hundredths of a second.
const BRIEF_WORK: u64 = 10_000_000;

/// The search for a lower α with the fewest moves gets the work of this round.
const POLISHING_ROUND: usize = 3;

/// Some moves, and what they give.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The demands that go the other way, in ascending order.
    pub moves: Vec<usize>,
    /// α after those moves.
    pub alpha: f64,
    /// On a curve, whether as many moves are proved to give no smaller α. For a
    /// target, whether fewer are proved to miss it.
    pub optimal: bool,
}

/// α against the number of moves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MoveCurve {
    /// Entry `k` has at most `k` moves. It need not contain entry `k − 1`.
    pub plans: Vec<Plan>,
    /// No number of moves gives a smaller α than this.
    pub lower_bound: f64,
}

/// The moves that reach a target α.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MovePlan {
    /// The fewest moves found, unless none were.
    pub plan: Option<Plan>,
    /// No plan has fewer moves than this.
    pub least_moves: usize,
    /// No number of moves gives a smaller α than this.
    pub lower_bound: f64,
    /// Whether that bound proves the target out of reach. If not, a missing
    /// plan means that time ran out.
    pub unreachable: bool,
}

/// For each `k` up to `most`, the least α with at most `k` moves from
/// [`Instance::routes_in_service`].
///
/// It is anytime: at the time limit each entry is the best found, and says
/// whether it is proved.
///
/// Proving entry `k` visits up to `m^k` sets, of which prices rule out nearly
/// all.
///
/// ```
/// use ringroute::{Demand, Instance, Node, Options, PerEdge, methods::move_curve};
///
/// let demands = [6.0, 4.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let curve = move_curve(&ring, 1, &Options::default())?;
/// assert_eq!([curve.plans[0].alpha, curve.plans[1].alpha], [1.0, 0.6]);
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When closed edges leave some traffic no path, or `most` is above 100.
pub fn move_curve(
    instance: &Instance,
    most: usize,
    options: &Options,
) -> Result<MoveCurve, SolveError> {
    curve(instance, most, options, None)
}

/// [`move_curve`], with a `watch` as in
/// [`solve_watched`](crate::methods::solve_watched).
pub fn move_curve_watched(
    instance: &Instance,
    most: usize,
    options: &Options,
    mut watch: impl FnMut(&MoveCurve) -> ControlFlow<()>,
) -> Result<MoveCurve, SolveError> {
    curve(instance, most, options, Some(&mut |so_far| watch(&so_far)))
}

/// The fewest moves that bring α to `target` or below; a target of 1 makes the
/// traffic fit.
///
/// It is anytime, at the cost of [`move_curve`], and says how many moves are
/// proved to be needed.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, Options, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let to_fit = ringroute::methods::fewest_moves(&ring, 1.0, &Options::default())?;
/// assert_eq!((to_fit.plan.map(|plan| plan.moves.len()), to_fit.least_moves), (Some(1), 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When closed edges leave some traffic no path, or the target is no number
/// above 0.
pub fn fewest_moves(
    instance: &Instance,
    target: f64,
    options: &Options,
) -> Result<MovePlan, SolveError> {
    fewest_moves_watched(instance, target, options, |_| ControlFlow::Continue(()))
}

/// [`fewest_moves`], with a `watch` as in
/// [`solve_watched`](crate::methods::solve_watched).
pub fn fewest_moves_watched(
    instance: &Instance,
    target: f64,
    options: &Options,
    mut watch: impl FnMut(&MovePlan) -> ControlFlow<()>,
) -> Result<MovePlan, SolveError> {
    plan(instance, target, options, &mut |so_far| watch(&so_far))
}

fn rounded(goal: &Goal, options: &Options) -> Result<Progress, SolveError> {
    options.check()?;
    let options = Options {
        start: Start::Vertex,
        ..*options
    };
    rounding::relax_and_round(goal, &options, &Watch::start(Duration::ZERO, None))
}

fn curve(
    instance: &Instance,
    most: usize,
    options: &Options,
    listener: Option<Listener<MoveCurve>>,
) -> Result<MoveCurve, SolveError> {
    if most > MOST_MOVES {
        return Err(InputError::new(
            "most",
            format!("{most} is above the limit of {MOST_MOVES} moves"),
        )
        .into());
    }

    let mut watch = Watch::start(options.time_limit, listener);
    let goal = Goal {
        program: Program::routing(instance)?,
        measure: Measure::Alpha,
    };
    let mut progress = rounded(&goal, options)?;
    let ladder = Ladder::new(&goal);
    let search = MoveSearch::new(&goal, &ladder);

    // Every entry starts as today's routing, which is the best of no moves.
    let today = Plan {
        moves: Vec::new(),
        alpha: search.alpha(&[]),
        optimal: false,
    };
    let mut curve = MoveCurve {
        plans: vec![today; most + 1],
        lower_bound: 0.0,
    };
    curve.plans[0].optimal = true;
    curve.raise_bound(progress.bound);

    let searched = 1..=most.min(search.deepest());
    let first_work = search.rounds().next().unwrap_or(0);
    let is_brief = first_work.saturating_mul(most as u64) <= BRIEF_WORK;
    if !is_brief {
        // On a large ring the first round may not end in time. One move after
        // another gives a curve at once.
        search.descend(most, &mut |moves, alpha| {
            curve.offer(moves, alpha);
            watch.report(|_| curve.clone()).is_ok()
        });
    }

    for (round, work) in search.rounds().enumerate() {
        // The first round gives a curve to show, so where it is brief it runs
        // whatever the time.
        let is_free = round == 0 && is_brief;
        let mut goes_on = |curve: &MoveCurve| is_free || watch.report(|_| curve.clone()).is_ok();
        for most in searched.clone() {
            if curve.plans[most].optimal {
                continue;
            } else if !goes_on(&curve) {
                return Ok(curve);
            }

            let is_exhausted = search.lower(curve.plans[most].alpha, most, work, &mut |better| {
                if let Some((moves, alpha)) = better {
                    curve.offer(moves, alpha);
                }
                !curve.plans[most].optimal && goes_on(&curve)
            });
            curve.plans[most].optimal |= is_exhausted;
        }

        if searched.clone().all(|most| curve.plans[most].optimal) {
            break;
        }

        // No number of moves beats the best routing, so its bound proves every
        // entry that reaches it.
        if round == 0 {
            let mut listener = |_| {
                watch
                    .report(|_| curve.clone())
                    .map_or(ControlFlow::Break(()), ControlFlow::Continue)
            };
            let mut bounding =
                Watch::start(options.time_limit / BOUNDING_SHARE, Some(&mut listener));
            // A search that is stopped has a true bound too.
            best::search(&goal, &mut progress, &mut bounding).ok();
            curve.offer(&moved(&goal, &progress.run.routes), progress.value);
            curve.raise_bound(progress.bound);
        }
    }
    Ok(curve)
}

impl MoveCurve {
    /// Today, and each entry that gains on the one before.
    pub(crate) fn gains(&self) -> impl Iterator<Item = &Plan> {
        let gaining = self
            .plans
            .windows(2)
            .filter(|pair| pair[1].alpha < pair[0].alpha);
        self.plans
            .iter()
            .take(1)
            .chain(gaining.map(|pair| &pair[1]))
    }

    /// Gives the moves to each entry that has room for them and gains by them.
    fn offer(&mut self, moves: &[usize], alpha: f64) {
        for plan in self
            .plans
            .iter_mut()
            .skip(moves.len())
            .filter(|plan| !plan.optimal && alpha < plan.alpha)
        {
            *plan = Plan::new(moves, alpha, false);
        }
        self.raise_bound(0.0);
    }

    fn raise_bound(&mut self, bound: f64) {
        let least = self
            .plans
            .iter()
            .map(|plan| plan.alpha)
            .fold(f64::INFINITY, f64::min);
        self.lower_bound = self.lower_bound.max(bound).min(least);
        for plan in &mut self.plans {
            plan.optimal |= plan.alpha - self.lower_bound <= OPTIMAL_GAP * plan.alpha;
        }
    }
}

impl Plan {
    /// The routing after these moves from `today`, which is
    /// [`Instance::routes_in_service`].
    pub fn routes(&self, today: &[Direction]) -> Routing {
        let way = |(demand, &route): (usize, &Direction)| {
            if self.moves.binary_search(&demand).is_ok() {
                route.opposite()
            } else {
                route
            }
        };
        today.iter().enumerate().map(way).collect()
    }

    fn new(moves: &[usize], alpha: f64, optimal: bool) -> Self {
        Self {
            moves: crate::ring::rank::ascending(moves, |&demand| demand as f64),
            alpha,
            optimal,
        }
    }
}

fn plan(
    instance: &Instance,
    target: f64,
    options: &Options,
    listener: Listener<MovePlan>,
) -> Result<MovePlan, SolveError> {
    if !(target > 0.0 && target.is_finite()) {
        return Err(InputError::new("target", format!("{target} is not an α above 0")).into());
    }

    let mut watch = Watch::start(options.time_limit, Some(listener));
    let goal = Goal {
        program: Program::routing(instance)?,
        measure: Measure::Alpha,
    };
    let mut progress = rounded(&goal, options)?;
    let reaches = |alpha: f64| fits(alpha / target);
    let no_plan = |bound: f64| MovePlan {
        plan: None,
        least_moves: 0,
        lower_bound: bound,
        unreachable: !reaches(bound),
    };

    // First settle whether any routing reaches the target, however many moves
    // it takes.
    let is_open = |progress: &Progress| !reaches(progress.value) && reaches(progress.bound);
    let today = goal.value_of(&goal.program.in_service);
    if !reaches(today) && is_open(&progress) {
        let mut listener = |so_far: Progress| match is_open(&so_far)
            && watch.report(|_| no_plan(so_far.bound)).is_ok()
        {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        // A search that is stopped has a true routing and bound too.
        best::search(
            &goal,
            &mut progress,
            &mut Watch::start(options.time_limit, Some(&mut listener)),
        )
        .ok();
    }
    let first = match (reaches(today), reaches(progress.value)) {
        (true, _) => Vec::new(),
        (false, true) => moved(&goal, &progress.run.routes),
        (false, false) => return Ok(no_plan(progress.bound.min(progress.value))),
    };

    // Then look for fewer moves than that one makes.
    let ladder = Ladder::new(&goal);
    let search = MoveSearch::new(&goal, &ladder);
    let answer = |moves: &[usize], needed: usize| {
        let plan = Plan::new(moves, search.alpha(moves), needed >= moves.len());
        MovePlan {
            lower_bound: progress.bound.min(plan.alpha),
            plan: Some(plan),
            least_moves: needed,
            unreachable: false,
        }
    };
    let fewest = search.fewest(target, first, u64::MAX, &mut |best| {
        watch.report(|_| answer(&best.moves, best.needed)).is_ok()
    });

    // Of the plans that are as short, one that leaves more room is the one to
    // carry out.
    let mut moves = fewest.moves.clone();
    if (1..=search.deepest()).contains(&moves.len()) && fewest.needed >= moves.len() {
        let work = search.rounds().nth(POLISHING_ROUND).unwrap_or(0);
        search.lower(search.alpha(&moves), moves.len(), work, &mut |better| {
            if let Some((lower, _)) = better {
                moves = lower.to_vec();
            }
            watch.report(|_| answer(&moves, fewest.needed)).is_ok()
        });
    }
    Ok(answer(&moves, fewest.needed))
}
