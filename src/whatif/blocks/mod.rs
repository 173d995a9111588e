//! Which links an Ethernet ring (ITU-T G.8032) should block.
//!
//! Each instance blocks one link, and its services take the only way left. With
//! two instances a demand is free if the blocks part its ends, and forced if
//! they do not. So a choice of blocks is a ring with pins, and the best choice
//! is `best` over all of them.
//!
//! The search always takes the choice with the lowest bound. It solves that
//! one's LP, whose prices raise the bounds of all [`choices`]. A choice that is
//! still the lowest after that gets `best`. Mostly it meets the bound of the
//! ring without blocks, which settles all the others.

mod choices;

use std::ops::ControlFlow;
use std::time::Duration;

use web_time::Instant;

use self::choices::{Choices, MOST_PAIRED};
use crate::methods::{self, Method, OPTIMAL_GAP, Options, Solution, SolveError};
use crate::ring::{InputError, Instance, Unroutable};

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
    };
    let without_blocks = methods::bound_without_search(&search.free, &search.options)?;

    let choices = Choices::all(&search.free, count, without_blocks)?;
    let least_bound = search.run(choices)?;
    let Some((blocked, solution)) = search.best else {
        return Err(no_choice(count).into());
    };

    let covers_all = count == 1 || ring.n() <= MOST_PAIRED;
    let proved = if covers_all {
        least_bound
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

struct Search {
    /// The ring without blocks.
    free: Instance,
    started: Instant,
    options: Options,
    best: Option<(Vec<usize>, Solution)>,
}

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

    fn time_left(&self) -> Duration {
        self.options
            .time_limit
            .saturating_sub(self.started.elapsed())
    }

    /// Goes on until no open choice can be better, or time is up. Gives the
    /// least bound of all choices.
    fn run(&mut self, mut open: Choices) -> Result<f64, SolveError> {
        let mut least_closed = f64::INFINITY;
        while let Some(place) = open.lowest() {
            let choice = &mut open.0[place];
            let is_late = self.best.is_some() && self.time_left().is_zero();
            if choice.bound >= self.to_beat() || is_late {
                return Ok(least_closed.min(choice.bound));
            }

            // A choice that leaves a demand no side is no choice.
            let blocked = choice.blocked();
            let ring = reblocked(&self.free, &blocked).ok();
            let Some(ring) = ring.filter(|ring| ring.forced_routes().is_ok()) else {
                open.0.remove(place);
                continue;
            };

            let solution = if choice.is_rounded {
                let searched = self.best_of(&ring)?;
                least_closed = least_closed.min(searched.lower_bound.max(choice.bound));
                open.0.remove(place);
                searched
            } else {
                let rounded = methods::solve(&ring, &self.options)?;
                choice.is_rounded = true;
                choice.bound = choice.bound.max(rounded.lower_bound);
                open.raise(&self.free, &rounded.run.prices)?;
                rounded
            };
            self.offer(&blocked, solution);
        }
        Ok(least_closed)
    }

    /// Searches one choice, unless it turns out that it cannot be the best.
    fn best_of(&self, ring: &Instance) -> Result<Solution, SolveError> {
        // One hard choice must leave time for the others.
        let options = Options {
            method: Method::Best,
            time_limit: self.time_left() / 2,
            ..self.options
        };
        let to_beat = self.to_beat();
        methods::solve_watched(ring, &options, |so_far| {
            match so_far.lower_bound >= to_beat {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })
    }
}
