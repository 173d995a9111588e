//! Which links an Ethernet ring (ITU-T G.8032) should block.
//!
//! Each instance blocks one link, and its services take the only way left. With
//! two instances a demand is free if the blocks part its ends, and forced if
//! they do not. So a choice of blocks is a ring with pins, and the best choice
//! is `best` over all of them. Nearly all fall to a bound: first to the prices
//! of an earlier choice, in `O(m)`, and else to their own LP.

use std::ops::ControlFlow;

use web_time::Instant;

use crate::methods::{self, Method, OPTIMAL_GAP, Options, Solution, SolveError};
use crate::relax::price_bound;
use crate::ring::{Closing, InputError, Instance, Outages, PerEdge, Unroutable, rank};

/// On a ring of more links, pairs are made of this many, evenly spaced. No
/// proof then covers the others.
const MOST_PAIRED: usize = 256;
/// The prices of this many earlier choices are kept, the last to rule out a
/// choice first.
const KEPT_PRICES: usize = 4;

/// The blocks that were chosen, and the routing under them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Blocking {
    /// The blocked link of each instance.
    pub blocked: Vec<usize>,
    /// The best routing found under those blocks.
    pub solution: Solution,
    /// No choice of as many blocks has a smaller α than this.
    pub lower_bound: f64,
    /// Whether that bound meets the routing's α.
    pub optimal: bool,
}

/// The `count` links, one or two, whose blocking leaves the least α. The ring's
/// own blocks do not bind it.
///
/// It is anytime: at the time limit it gives the best choice so far, and a true
/// bound.
///
/// ```
/// use ringroute::{Demand, Instance, Node, Options, PerEdge, whatif::blocks};
///
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// assert_eq!(blocks(&ring, 1, &Options::default())?.solution.alpha, 1.4);
/// assert_eq!(blocks(&ring, 2, &Options::default())?.solution.alpha, 0.8);
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When `count` is neither 1 nor 2, something has failed, or every choice
/// leaves some demand no side.
pub fn blocks(ring: &Instance, count: usize, options: &Options) -> Result<Blocking, SolveError> {
    check(ring, count)?;
    let mut search = Search {
        free: reblocked(ring, &[])?,
        started: Instant::now(),
        options: Options {
            time_limit: options.time_limit,
            engine: options.engine,
            ..Options::method(Method::Round)
        },
        best: None,
        prices: Vec::new(),
    };
    let without_blocks = methods::solve(&search.free, &search.options)?.lower_bound;

    let choices = choices(&search.free, count)?;
    let (candidates, is_all_seen) = search.bound_each(choices)?;
    let least_unsolved = search.solve_each(candidates)?;
    let Some((blocked, solution)) = search.best else {
        return Err(no_choice(count).into());
    };

    let covers_all = is_all_seen && (count == 1 || ring.n() <= MOST_PAIRED);
    let proved = if covers_all {
        least_unsolved.max(without_blocks)
    } else {
        without_blocks
    };
    let lower_bound = proved.min(solution.alpha);
    Ok(Blocking {
        blocked,
        optimal: solution.alpha - lower_bound <= OPTIMAL_GAP * solution.alpha,
        lower_bound,
        solution,
    })
}

fn check(ring: &Instance, count: usize) -> Result<(), InputError> {
    if !(1..=2).contains(&count) {
        return Err(InputError::new(
            "count",
            format!("{count} is neither 1 nor 2"),
        ));
    }
    match ring.capacity().iter().find(|&(edge, _)| ring.is_cut(edge)) {
        Some((edge, _)) => {
            let cause = format!(
                "{} is down, and a failure opens all blocks; restore it first",
                ring.edge_name(edge)
            );
            Err(InputError::new("blocked", cause))
        }
        None => Ok(()),
    }
}

fn no_choice(count: usize) -> Unroutable {
    let blocks = if count == 1 {
        "link is"
    } else {
        "two links are"
    };
    Unroutable {
        demand: None,
        closed: Vec::new(),
        message: format!(
            "whichever {blocks} blocked, pins, length limits or closed edges leave some demand no side"
        ),
    }
}

fn reblocked(ring: &Instance, blocked: &[usize]) -> Result<Instance, InputError> {
    let mut rules = ring.rules().cloned().unwrap_or_default();
    rules.blocked = blocked.to_vec();
    ring.clone().with_rules(rules)
}

/// Every choice, the most promising first. A block loads the ring much as a cut
/// does, and two blocks can share each free demand evenly, which gives the mean
/// of the two cuts' loads.
fn choices(free: &Instance, count: usize) -> Result<Vec<Vec<usize>>, Unroutable> {
    let stride = if count == 1 {
        1
    } else {
        free.n().div_ceil(MOST_PAIRED)
    };
    let today = free.routes_in_service()?;
    let mut link = 0;
    let mut alphas = Vec::new();
    let mut cuts: Vec<(usize, PerEdge)> = Vec::new();
    Outages::new(free, &today, Closing::NoCapacity).each(false, &mut |after| {
        if count == 1 {
            alphas.push((vec![link], free.alpha(&after.loads)));
        } else if link % stride == 0 {
            cuts.push((link, after.loads));
        }
        link += 1;
    });

    for (place, (first, its_loads)) in cuts.iter().enumerate() {
        for (second, other_loads) in &cuts[place + 1..] {
            let mean =
                PerEdge::from_fn(free.n(), |edge| its_loads[edge].midpoint(other_loads[edge]));
            alphas.push((vec![*first, *second], free.alpha(&mean)));
        }
    }
    let ordered = rank::ascending(&alphas, |&(_, alpha)| alpha);
    Ok(ordered.into_iter().map(|(blocked, _)| blocked).collect())
}

struct Search {
    /// The ring without blocks.
    free: Instance,
    started: Instant,
    options: Options,
    best: Option<(Vec<usize>, Solution)>,
    prices: Vec<PerEdge>,
}

/// A choice that its LP does not rule out, with that bound.
type Candidate = (Vec<usize>, f64);

impl Search {
    /// A choice has to get below this to be better.
    fn to_beat(&self) -> f64 {
        let best = self.best.as_ref();
        best.map_or(f64::INFINITY, |(_, solution)| {
            solution.alpha * (1.0 - OPTIMAL_GAP / 2.0)
        })
    }

    fn offer(&mut self, blocked: &[usize], solution: Solution) {
        if solution.alpha < self.to_beat() {
            self.best = Some((blocked.to_vec(), solution));
        }
    }

    /// Rounds each choice that no prices rule out. Also says whether half the
    /// time was enough for them all.
    fn bound_each(
        &mut self,
        choices: Vec<Vec<usize>>,
    ) -> Result<(Vec<Candidate>, bool), SolveError> {
        let mut candidates = Vec::new();
        for blocked in choices {
            if self.best.is_some() && self.started.elapsed() > self.options.time_limit / 2 {
                return Ok((candidates, false));
            }
            // A choice that leaves a demand no side is no choice.
            let Some(ring) = reblocked(&self.free, &blocked)
                .ok()
                .filter(|ring| ring.forced_routes().is_ok())
            else {
                continue;
            };
            if self.is_priced_out(&ring) {
                continue;
            }

            let rounded = methods::solve(&ring, &self.options)?;
            self.prices.insert(0, rounded.run.prices.clone());
            self.prices.truncate(KEPT_PRICES);
            candidates.push((blocked.clone(), rounded.lower_bound));
            self.offer(&blocked, rounded);
        }
        Ok((candidates, true))
    }

    fn is_priced_out(&mut self, ring: &Instance) -> bool {
        let to_beat = self.to_beat();
        let rules_out =
            |prices: &PerEdge| price_bound(ring, prices).is_ok_and(|bound| bound >= to_beat);
        let Some(place) = self.prices.iter().position(rules_out) else {
            return false;
        };
        self.prices[..=place].rotate_right(1);
        true
    }

    /// Searches the candidates, the lowest bound first. Gives the least bound
    /// of any that is left open.
    fn solve_each(&mut self, candidates: Vec<Candidate>) -> Result<f64, SolveError> {
        let mut least_open = f64::INFINITY;
        for (blocked, bound) in rank::ascending(&candidates, |&(_, bound)| bound) {
            let to_beat = self.to_beat();
            let time_left = self
                .options
                .time_limit
                .saturating_sub(self.started.elapsed());
            if bound >= to_beat || time_left.is_zero() {
                return Ok(least_open.min(bound));
            }

            // One hard choice must leave time for the others.
            let options = Options {
                method: Method::Best,
                time_limit: time_left / 2,
                ..self.options
            };
            let solution =
                methods::solve_watched(&reblocked(&self.free, &blocked)?, &options, |so_far| {
                    match so_far.lower_bound >= to_beat {
                        true => ControlFlow::Break(()),
                        false => ControlFlow::Continue(()),
                    }
                })?;
            least_open = least_open.min(solution.lower_bound);
            self.offer(&blocked, solution);
        }
        Ok(least_open)
    }
}
