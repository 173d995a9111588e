//! From a method's steps to scenes and moves.
//!
//! A method's steps say only what changed. The [`Recorder`] replays them on its
//! own copy of the shares, so that each scene can also say how things stood. It
//! writes every change of a share to the [`Tape`], and ending a scene claims
//! the changes since the last one.
//!
//! The scenes come in the order of the mathematics: relax, uncross, unsplit,
//! improve. A phase with nothing to do gets a scene that says so.

use serde::Serialize;
use tsify::Tsify;

use super::scene::Scene;
use super::stairs::Standing;
use super::tape::Tape;
use crate::circuits::Network;
use crate::methods::Run;
use crate::relax::Program;
use crate::ring::{Direction, Instance, PerEdge, Routing};
use crate::round::{SetOutcome, Step};

/// An improvement names this many of the demands that it flips. A search may
/// flip thousands, which no narration could list.
const MOST_NAMED_FLIPS: usize = 40;
/// Uncrossing empties a path when it moves all but this part of the demand off
/// it.
const EMPTIED: f64 = 1e-9;
/// A running sum below this part of the band is 0 but for rounding error.
const NO_SUM: f64 = 1e-9;

/// Everything that the player needs.
#[derive(Debug, Serialize, Tsify)]
pub struct Trace {
    pub scenes: Vec<Scene>,
    pub tape: Tape,
    /// `D`, the width of the running sum's band: the largest demand that the
    /// method may have to round.
    pub band: f64,
}

impl Trace {
    /// The way from shortest paths to the routes of `run`. A `robustness` makes
    /// it a network design.
    pub fn of(network: &Network, run: &Run, robustness: Option<f64>) -> Self {
        let ring = network.ring();
        let start = shortest_routes(ring, robustness.is_some());
        let mut recorder = Recorder::new(ring, &start);
        recorder.end_scene(Scene::Start);

        // A cycle of circuits is solved as a ring, and opened out again after.
        if let Network::Circuits(cycle) = network {
            let one_path = (0..cycle.demands().len())
                .filter(|&demand| cycle.passage(demand).choice.is_none())
                .count();
            recorder.end_scene(Scene::Force { one_path });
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

    /// The way from `shares` through the uncrossings and unsplittings of a
    /// student, right or wrong.
    pub fn by_hand(network: &Network, shares: &[f64], steps: &[Step]) -> Self {
        let ring = network.ring();
        let mut recorder = Recorder::new(ring, &shortest_routes(ring, false));

        let split = recorder.move_all(shares);
        recorder.end_scene(Scene::Relax { split });

        recorder.uncross_all(steps);
        recorder.unsplit_all(steps);
        recorder.finish(network, None)
    }
}

/// In network design an edge of capacity 0 can be bought, so it forces no
/// detour.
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
    /// Each demand's share, as the moves so far have left it.
    shares: Vec<f64>,
    /// Each demand's place among the tape's movers, once it has moved.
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

    /// The way to the fractional routing that is rounded. Wilfong–Winkler and
    /// the scheme go on from the LP's to one of their own.
    fn relax(&mut self, run: &Run) {
        let first = run.first_shares.as_ref().unwrap_or(&run.shares);
        let split = self.move_all(first);
        self.end_scene(Scene::Relax { split });

        self.flush(run);
        let winner = self.try_sets(&run.steps);

        let split = self.move_all(&run.shares);
        if let Some((guess_scene, long)) = winner {
            self.end_scene(Scene::Winner {
                guess: guess_scene,
                long,
                split,
            });
        }
    }

    /// Wilfong–Winkler's step, after which only whole units are left to round.
    fn flush(&mut self, run: &Run) {
        for step in &run.steps {
            if let Step::Flush {
                unit,
                before,
                total,
            } = *step
            {
                self.band = unit;
                let split = self.move_all(&run.shares);
                self.end_scene(Scene::Flush {
                    unit,
                    before,
                    total,
                    split,
                });
            }
        }
    }

    /// The scheme's search, which moves no traffic. Gives the best set, after
    /// the number of the scene that names its big demands.
    fn try_sets(&mut self, steps: &[Step]) -> Option<(usize, Vec<usize>)> {
        let mut guess_scene = 0;
        let mut largest_small = self.band;
        let mut winner = None;

        for step in steps {
            match *step {
                Step::Guess {
                    alpha,
                    threshold,
                    ref big,
                    most_long,
                } => {
                    guess_scene = self.scenes.len();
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
                    // The rounding that is shown is that of the last best set.
                    if outcome == SetOutcome::Best {
                        winner = Some((guess_scene, long.clone()));
                        self.band = largest_small;
                    }
                    self.end_scene(Scene::TrySet {
                        guess: guess_scene,
                        long: long.clone(),
                        decided,
                        score,
                        outcome: outcome.into(),
                    });
                }
                _ => {}
            }
        }
        winner
    }

    fn round(&mut self, steps: &[Step]) {
        let scenes_before = self.scenes.len();
        self.uncross_all(steps);
        if self.scenes.len() == scenes_before {
            let split = self.count_split();
            self.end_scene(Scene::NoUncross { split });
        }

        let scenes_before = self.scenes.len();
        self.unsplit_all(steps);
        if self.scenes.len() == scenes_before {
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

    /// `inner` takes `amount` off its backward path, and `outer` off its
    /// forward one.
    fn uncross(&mut self, inner: usize, outer: usize, amount: f64) {
        let inner_backward = self.sent(inner, Direction::Backward);
        let outer_forward = self.sent(outer, Direction::Forward);

        let inner_left = self.part_left(inner, inner_backward - amount);
        let outer_left = self.part_left(outer, outer_forward - amount);
        self.set(inner, 1.0 - inner_left);
        self.set(outer, outer_left);

        let mut whole = Vec::new();
        for (demand, left) in [(inner, inner_left), (outer, outer_left)] {
            if left == 0.0 {
                whole.push(demand);
            }
        }

        self.end_scene(Scene::Uncross {
            inner,
            outer,
            amount,
            inner_backward,
            outer_forward,
            whole,
        });
    }

    /// `traffic` as a part of its demand; 0 if it is only rounding error.
    fn part_left(&self, demand: usize, traffic: f64) -> f64 {
        let part = traffic / self.value(demand);
        if part > EMPTIED { part } else { 0.0 }
    }

    /// Each of two circuits sends `amount` more along its one of the `routes`.
    fn separate(&mut self, demands: [usize; 2], routes: [Direction; 2], amount: f64) {
        let forward = demands.map(|demand| self.sent(demand, Direction::Forward));

        let mut whole = Vec::new();
        for (demand, route) in demands.into_iter().zip(routes) {
            let change = route.sign() * amount / self.value(demand);
            let mut share = self.shares[demand] + change;
            if (share - route.share()).abs() <= EMPTIED {
                share = route.share();
                whole.push(demand);
            }
            self.set(demand, share);
        }

        self.end_scene(Scene::Separate {
            demands,
            routes: routes.map(Into::into),
            amount,
            forward,
            whole,
        });
    }

    /// Sends all of a demand along `route`, which takes the running sum from
    /// `before` to `sum`.
    fn unsplit(&mut self, demand: usize, route: Direction, before: f64, sum: f64) {
        let forward = self.sent(demand, Direction::Forward);
        let backward = self.sent(demand, Direction::Backward);
        let ends = &self.ring.demands()[demand];
        let counted = self.ring.footprint().counted_side(ends.from, ends.to);

        // The narration compares the sum with that of the other choice, which
        // would have moved the traffic that now stays.
        let staying = self.sent(demand, route);
        let other_sum = if route == counted {
            before - staying
        } else {
            before + staying
        };
        let other_sum = self.tidy(other_sum);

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

    /// The steps of `best`, which flip whole demands or raise the bound.
    fn improve(&mut self, steps: &[Step]) {
        for step in steps {
            let Step::Improve {
                ref flips,
                value,
                bound,
                reason,
            } = *step
            else {
                continue;
            };

            for &demand in flips {
                self.set(demand, 1.0 - self.shares[demand].round());
            }

            let named = flips.len().min(MOST_NAMED_FLIPS);
            self.end_scene(Scene::Improve {
                flips: flips[..named].to_vec(),
                flipped: flips.len(),
                value,
                bound,
                reason: reason.into(),
            });
        }
    }

    /// A sum that has come back to 0 is shown as 0, and not as its rounding
    /// error.
    fn tidy(&self, sum: f64) -> f64 {
        if sum.abs() < NO_SUM * self.band {
            0.0
        } else {
            sum
        }
    }

    /// The scheme fixes the demands above its threshold, so these are all that
    /// it rounds.
    fn largest_up_to(&self, threshold: f64) -> f64 {
        let values = self.ring.demands().iter().map(|demand| demand.value);
        values
            .filter(|&value| value <= threshold)
            .fold(0.0, f64::max)
    }

    fn value(&self, demand: usize) -> f64 {
        self.ring.demands()[demand].value
    }

    /// The traffic that a demand sends in `direction`.
    fn sent(&self, demand: usize, direction: Direction) -> f64 {
        let part = match direction {
            Direction::Forward => self.shares[demand],
            Direction::Backward => 1.0 - self.shares[demand],
        };
        part * self.value(demand)
    }

    fn count_split(&self) -> usize {
        // All start whole, so only one that has moved can be split.
        let mut count = 0;
        for &demand in &self.tape.movers {
            let forward = self.sent(demand as usize, Direction::Forward);
            let backward = self.sent(demand as usize, Direction::Backward);
            count += usize::from(forward > 0.0 && backward > 0.0);
        }
        count
    }

    /// Moves every demand, and counts the split ones.
    fn move_all(&mut self, shares: &[f64]) -> usize {
        for (demand, &share) in shares.iter().enumerate() {
            self.set(demand, share);
        }
        self.count_split()
    }

    /// Gives a demand a new share, as a move of the scene in hand.
    fn set(&mut self, demand: usize, share: f64) {
        if share == self.shares[demand] || self.value(demand) == 0.0 {
            return;
        }

        let slot = self.slot(demand);
        self.tape.moved.push(slot);
        self.tape.targets.push(share);
        self.shares[demand] = share;
    }

    /// A demand's place among the tape's movers. It joins them at its first
    /// move, so the tape of a large ring holds only the few that matter.
    fn slot(&mut self, index: usize) -> u32 {
        if let Some(slot) = self.slots[index] {
            return slot;
        }

        let demand = &self.ring.demands()[index];
        let slot = self.tape.movers.len() as u32;
        self.tape.movers.push(index as u32);
        self.tape.from.push(demand.from.0);
        self.tape.to.push(demand.to.0);
        self.tape.values.push(demand.value);
        self.tape.shares.push(self.shares[index]);

        self.slots[index] = Some(slot);
        slot
    }

    /// Makes a scene of the moves since the last one.
    fn end_scene(&mut self, scene: Scene) {
        self.scenes.push(scene);
        self.tape.ends.push(self.tape.moved.len());
    }

    /// The base load, and that of the demands that never moved.
    fn still_load(&self) -> PerEdge {
        let mut tally = self.ring.tally();
        for (index, demand) in self.ring.demands().iter().enumerate() {
            if self.slots[index].is_some() {
                continue;
            }

            // It is still whole, as it started.
            let route = if self.shares[index] == 1.0 {
                Direction::Forward
            } else {
                Direction::Backward
            };
            tally.add(demand.from, demand.to, route, demand.value);
        }
        tally.on_top_of(self.ring.base_load())
    }

    /// Adds to the tape what it needs to be played without the instance.
    fn finish(self, network: &Network, robustness: Option<f64>) -> Trace {
        let ring = self.ring;
        let mut tape = Tape {
            still: self.still_load().all().to_vec(),
            robustness,
            duplex: ring.is_duplex(),
            ..self.tape
        };

        for edge in network.edges() {
            tape.shown.push(edge.index(ring.n()));
            tape.capacity.push(ring.capacity()[edge]);
            tape.cost.push(ring.widening_cost()[edge]);
        }
        for module in ring.modules() {
            tape.modules.push((module.capacity, module.cost));
        }

        Trace {
            scenes: self.scenes,
            tape,
            band: self.band,
        }
    }
}
