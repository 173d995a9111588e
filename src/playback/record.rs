//! From a method's steps to scenes and moves.

use serde::Serialize;
use tsify::Tsify;

use super::scene::Scene;
use super::stairs::Standing;
use super::tape::Tape;
use crate::circuits::Network;
use crate::methods::Run;
use crate::relax::Program;
use crate::ring::{Direction, Instance, PerEdge, Routing};
use crate::round::{SetOutcome, Step, counted_side};

/// An improvement names this many of the demands that it flips.
const MOST_NAMED_FLIPS: usize = 40;
/// Uncrossing empties a path when it moves all but this part of the demand off it.
const EMPTIED: f64 = 1e-9;
/// A running sum below this part of the band is 0 but for rounding error.
const NO_SUM: f64 = 1e-9;

/// Everything that the player needs.
#[derive(Debug, Serialize, Tsify)]
pub struct Trace {
    pub scenes: Vec<Scene>,
    pub tape: Tape,
    /// `D`, the width of the running sum's band: the largest demand that the method may have to round.
    pub band: f64,
}

impl Trace {
    /// The way from shortest paths to the routes of `run`. A `robustness` makes it a network design.
    pub fn of(network: &Network, run: &Run, robustness: Option<f64>) -> Self {
        let mut recorder = Recorder::new(
            network.ring(),
            &shortest_routes(network.ring(), robustness.is_some()),
        );
        recorder.end_scene(Scene::Start);
        if let Network::Circuits(cycle) = network {
            let has_one_path = |&demand: &usize| cycle.passage(demand).choice.is_none();
            recorder.end_scene(Scene::Force {
                one_path: (0..cycle.demands().len()).filter(has_one_path).count(),
            });
            recorder.end_scene(Scene::Collapse);
        }
        recorder.relax(run);
        recorder.round(&run.steps);
        recorder.improve(&run.steps);
        if let Network::Circuits(_) = network {
            recorder.end_scene(Scene::Expand);
        }
        recorder.end_scene(Scene::Result);
        recorder.finish(network, robustness)
    }

    /// The way from `shares` through the uncrossings and unsplittings of a student, right or wrong.
    pub fn by_hand(network: &Network, shares: &[f64], steps: &[Step]) -> Self {
        let mut recorder = Recorder::new(network.ring(), &shortest_routes(network.ring(), false));
        let split = recorder.move_all(shares);
        recorder.end_scene(Scene::Relax { split });
        recorder.uncross_all(steps);
        recorder.unsplit_all(steps);
        recorder.finish(network, None)
    }
}

/// In network design an edge of capacity 0 can be bought, so it forces no detour.
fn shortest_routes(ring: &Instance, design: bool) -> Routing {
    let program = if design {
        Program::design(ring)
    } else {
        Program::routing(ring)
    };
    program.map(|program| program.shortest).unwrap_or_default()
}

struct Recorder<'a> {
    ring: &'a Instance,
    /// `D`, as far as the steps so far have narrowed it.
    band: f64,
    shares: Vec<f64>,
    /// Each demand's place among the tape's movers.
    slots: Vec<Option<u32>>,
    scenes: Vec<Scene>,
    tape: Tape,
}

impl<'a> Recorder<'a> {
    fn new(ring: &'a Instance, routes: &[Direction]) -> Self {
        let shares = routes.iter().map(|route| route.share()).collect();
        Self {
            ring,
            band: ring.largest_demand(),
            shares,
            slots: vec![None; routes.len()],
            scenes: Vec::new(),
            tape: Tape::default(),
        }
    }

    fn relax(&mut self, run: &Run) {
        let split = self.move_all(run.first_shares.as_ref().unwrap_or(&run.shares));
        self.end_scene(Scene::Relax { split });
        let mut guess = 0;
        let mut largest_small = self.band;
        let mut winner = None;
        for step in &run.steps {
            match *step {
                Step::Flush {
                    unit,
                    before,
                    total,
                } => {
                    self.band = unit;
                    let split = self.move_all(&run.shares);
                    self.end_scene(Scene::Flush {
                        unit,
                        before,
                        total,
                        split,
                    });
                }
                Step::Guess {
                    alpha,
                    threshold,
                    ref big,
                    most_long,
                } => {
                    guess = self.scenes.len();
                    largest_small = self.largest_up_to(threshold);
                    self.end_scene(Scene::Guess {
                        alpha,
                        threshold,
                        big: big.clone(),
                        most_long,
                    });
                }
                Step::TrySet {
                    ref long,
                    decided,
                    score,
                    outcome,
                } => {
                    if outcome == SetOutcome::Best {
                        winner = Some((guess, long.clone()));
                        self.band = largest_small;
                    }
                    self.end_scene(Scene::TrySet {
                        guess,
                        long: long.clone(),
                        decided,
                        score,
                        outcome: outcome.into(),
                    });
                }
                _ => {}
            }
        }
        let split = self.move_all(&run.shares);
        if let Some((guess, long)) = winner {
            self.end_scene(Scene::Winner { guess, long, split });
        }
    }

    fn round(&mut self, steps: &[Step]) {
        let count = self.scenes.len();
        self.uncross_all(steps);
        if self.scenes.len() == count {
            self.end_scene(Scene::NoUncross {
                split: self.split(),
            });
        }
        let count = self.scenes.len();
        self.unsplit_all(steps);
        if self.scenes.len() == count {
            self.end_scene(Scene::NoUnsplit);
        }
    }

    fn uncross_all(&mut self, steps: &[Step]) {
        for step in steps {
            match *step {
                Step::Uncross {
                    inner,
                    outer,
                    amount,
                } => self.uncross(inner, outer, amount),
                Step::Separate {
                    demands,
                    routes,
                    amount,
                } => self.separate(demands, routes, amount),
                _ => {}
            }
        }
    }

    fn unsplit_all(&mut self, steps: &[Step]) {
        let mut before = 0.0;
        for step in steps {
            if let Step::Unsplit { demand, route, sum } = *step {
                let sum = self.tidy(sum);
                self.unsplit(demand, route, before, sum);
                before = sum;
            }
        }
    }

    fn uncross(&mut self, inner: usize, outer: usize, amount: f64) {
        let inner_backward = self.parts(inner).1;
        let outer_forward = self.parts(outer).0;
        let left = |part: f64, demand| {
            Some((part - amount) / self.value(demand)).filter(|&left| left > EMPTIED)
        };
        let left = [
            (inner, left(inner_backward, inner)),
            (outer, left(outer_forward, outer)),
        ];
        self.set(inner, 1.0 - left[0].1.unwrap_or(0.0));
        self.set(outer, left[1].1.unwrap_or(0.0));
        let whole = left
            .iter()
            .filter(|(_, left)| left.is_none())
            .map(|&(demand, _)| demand)
            .collect();
        self.end_scene(Scene::Uncross {
            inner,
            outer,
            amount,
            inner_backward,
            outer_forward,
            whole,
        });
    }

    fn separate(&mut self, demands: [usize; 2], routes: [Direction; 2], amount: f64) {
        let forward = demands.map(|demand| self.parts(demand).0);
        let mut whole = Vec::new();
        for (demand, route) in demands.into_iter().zip(routes) {
            let share =
                self.shares[demand] + (2.0 * route.share() - 1.0) * amount / self.value(demand);
            let is_whole = (share - route.share()).abs() <= EMPTIED;
            self.set(demand, if is_whole { route.share() } else { share });
            whole.extend(is_whole.then_some(demand));
        }
        self.end_scene(Scene::Separate {
            demands,
            routes: routes.map(Into::into),
            amount,
            forward,
            whole,
        });
    }

    fn unsplit(&mut self, demand: usize, route: Direction, before: f64, sum: f64) {
        let (forward, backward) = self.parts(demand);
        let counted = counted_side(self.ring, &self.ring.demands()[demand]);
        let left = if route == Direction::Forward {
            forward
        } else {
            backward
        };
        let other_sum = self.tidy(if route == counted {
            before - left
        } else {
            before + left
        });
        self.set(demand, route.share());
        self.end_scene(Scene::Unsplit {
            demand,
            route: route.into(),
            counted: counted.into(),
            forward,
            backward,
            before,
            sum,
            standing: Standing::of(sum, self.band),
            other_sum,
            other_standing: Standing::of(other_sum, self.band),
        });
    }

    fn improve(&mut self, steps: &[Step]) {
        for step in steps {
            if let Step::Improve {
                ref flips,
                value,
                bound,
                reason,
            } = *step
            {
                flips
                    .iter()
                    .for_each(|&demand| self.set(demand, 1.0 - self.shares[demand].round()));
                let named = flips.iter().copied().take(MOST_NAMED_FLIPS).collect();
                self.end_scene(Scene::Improve {
                    flips: named,
                    flipped: flips.len(),
                    value,
                    bound,
                    reason: reason.into(),
                });
            }
        }
    }

    /// A sum that has come back to 0 is shown as 0, and not as its rounding error.
    fn tidy(&self, sum: f64) -> f64 {
        if sum.abs() < NO_SUM * self.band {
            0.0
        } else {
            sum
        }
    }

    /// The scheme fixes the demands above its threshold, so these are all that it rounds.
    fn largest_up_to(&self, threshold: f64) -> f64 {
        let values = self.ring.demands().iter().map(|demand| demand.value);
        values
            .filter(|&value| value <= threshold)
            .fold(0.0, f64::max)
    }

    fn value(&self, demand: usize) -> f64 {
        self.ring.demands()[demand].value
    }

    /// The traffic that a demand sends forward and backward.
    fn parts(&self, demand: usize) -> (f64, f64) {
        (
            self.shares[demand] * self.value(demand),
            (1.0 - self.shares[demand]) * self.value(demand),
        )
    }

    fn split(&self) -> usize {
        (0..self.shares.len())
            .map(|demand| self.parts(demand))
            .filter(|&(a, b)| a > 0.0 && b > 0.0)
            .count()
    }

    /// Moves every demand, and counts the split ones.
    fn move_all(&mut self, shares: &[f64]) -> usize {
        shares
            .iter()
            .enumerate()
            .for_each(|(demand, &share)| self.set(demand, share));
        self.split()
    }

    fn set(&mut self, index: usize, share: f64) {
        let tape = &mut self.tape;
        let demand = self.ring.demands()[index];
        let old = self.shares[index];
        if share == old || demand.value == 0.0 {
            return;
        }
        let slot = *self.slots[index].get_or_insert_with(|| {
            tape.movers.push(index as u32);
            tape.from.push(demand.from.0);
            tape.to.push(demand.to.0);
            tape.values.push(demand.value);
            tape.shares.push(old);
            tape.movers.len() as u32 - 1
        });
        tape.moved.push(slot);
        tape.targets.push(share);
        self.shares[index] = share;
    }

    fn end_scene(&mut self, scene: Scene) {
        self.scenes.push(scene);
        self.tape.ends.push(self.tape.moved.len());
    }

    fn still_load(&self) -> PerEdge {
        let mut tally = self.ring.tally();
        for ((demand, &share), slot) in self
            .ring
            .demands()
            .iter()
            .zip(&self.shares)
            .zip(&self.slots)
        {
            if slot.is_none() {
                let route = if share == 1.0 {
                    Direction::Forward
                } else {
                    Direction::Backward
                };
                tally.add(demand.from, demand.to, route, demand.value);
            }
        }
        tally.on_top_of(self.ring.base_load())
    }

    fn finish(self, network: &Network, robustness: Option<f64>) -> Trace {
        let ring = self.ring;
        let edges = network.edges();
        let tape = Tape {
            still: self.still_load().all().to_vec(),
            shown: edges.iter().map(|edge| edge.index(ring.n())).collect(),
            capacity: edges.iter().map(|&edge| ring.capacity()[edge]).collect(),
            cost: edges
                .iter()
                .map(|&edge| ring.widening_cost()[edge])
                .collect(),
            robustness,
            duplex: ring.is_duplex(),
            modules: ring
                .modules()
                .iter()
                .map(|module| (module.capacity, module.cost))
                .collect(),
            ..self.tape
        };
        Trace {
            scenes: self.scenes,
            tape,
            band: self.band,
        }
    }
}
