//! The search for a few moves away from the routing in service. `best` and `moves` both use it.
//!
//! It counts traffic in the ladder's whole units, where a target α gives each edge a whole room. It
//! counts work and not time, so it ends at the same point on every machine.

mod mover;
mod prices;
mod tree;

use self::mover::Mover;
use self::tree::{Aim, MoveTree};
use crate::methods::shared::goal::Goal;
use crate::methods::shared::ladder::Ladder;
use crate::ring::{Direction, PerEdge, Routing, Tally, fits, rank};

/// Each level of a tree holds a list of movers. This many in all, and this many levels, fit any stack.
const MOST_HELD: usize = 4_000_000;
const DEEPEST: usize = 128;
/// The first trees may pass over the movers this often. Each round after has four times the work.
const FIRST_PASSES: u64 = 100;
/// Where the LP moves more demands than a tree can, it fixes all but this many of them.
const LEFT_TO_SEARCH: usize = 8;

/// The demands that `routes` send the other way than they go today.
pub(crate) fn moved(goal: &Goal, routes: &[Direction]) -> Vec<usize> {
    (0..routes.len())
        .filter(|&demand| routes[demand] != goal.program.in_service[demand])
        .collect()
}

/// A set of moves, with the α that it gives.
pub(crate) type Found<'a> = (&'a [usize], f64);

/// The fewest moves found, and the number that is proved to be needed.
pub(crate) struct Fewest {
    pub moves: Vec<usize>,
    pub needed: usize,
}

pub(crate) struct MoveSearch<'a> {
    goal: &'a Goal<'a>,
    ladder: &'a Ladder<'a>,
    /// The demands that have a choice, in ascending order of value.
    movers: Vec<Mover>,
    /// Their loads today.
    loads: Vec<f64>,
}

impl<'a> MoveSearch<'a> {
    pub fn new(goal: &'a Goal<'a>, ladder: &'a Ladder<'a>) -> Self {
        let program = &goal.program;
        let n = goal.instance().n();
        let is_duplex = ladder.is_duplex();
        let mut tally = Tally::new(
            n,
            program
                .demands()
                .map(|demand| ladder.in_units(demand.value))
                .sum(),
            is_duplex,
        );
        let mut movers = Vec::new();
        for (&index, demand) in program.free.iter().zip(program.demands()) {
            let route = program.in_service[index];
            let value = ladder.in_units(demand.value);
            tally.add(demand.from, demand.to, route, value);
            let sign = if route == Direction::Forward {
                1.0
            } else {
                -1.0
            };
            movers.push(Mover {
                demand: index,
                from: demand.from.index(),
                to: demand.to.index(),
                value,
                sign,
                is_duplex,
            });
        }
        let loads = tally.on_top_of(&PerEdge::uniform(n, 0.0)).all().to_vec();
        Self {
            goal,
            ladder,
            movers: rank::ascending(&movers, |mover| mover.value),
            loads,
        }
    }

    /// The routing in service, with these demands moved.
    pub fn routes(&self, moves: &[usize]) -> Routing {
        let mut routes = self.goal.program.in_service.clone();
        moves
            .iter()
            .for_each(|&demand| routes[demand] = routes[demand].opposite());
        routes
    }

    pub fn alpha(&self, moves: &[usize]) -> f64 {
        self.goal.value_of(&self.routes(moves))
    }

    /// The work that a tree may do in each round.
    pub fn rounds(&self) -> impl Iterator<Item = u64> + use<> {
        let first = FIRST_PASSES * (self.movers.len() + self.loads.len()) as u64;
        std::iter::successors(Some(first), |work| Some(work.saturating_mul(4)))
    }

    /// The most moves that a tree can search for.
    pub fn deepest(&self) -> usize {
        (MOST_HELD / (self.movers.len() + 1)).clamp(2, DEEPEST)
    }

    /// Looks for at most `most` moves that give less than `alpha`, and shows `hear` each better set with
    /// its α, and `None` now and again. Returns whether nothing better is left. `hear` may stop it.
    pub fn lower(
        &self,
        mut alpha: f64,
        most: usize,
        work: u64,
        hear: &mut dyn FnMut(Option<Found>) -> bool,
    ) -> bool {
        let aim = Aim {
            room: self.ladder.just_below(alpha).room,
            most,
        };
        let mut judge =
            |moves: Option<&[usize]>, aim: &mut Aim| hear(self.improving(moves, &mut alpha, aim));
        MoveTree::search(&self.movers, &self.loads, Vec::new(), aim, work, &mut judge).is_ok()
    }

    /// Makes the best single move again and again, up to `most` times. `hear` is shown each set with its
    /// α, and may stop it. Each move takes a few passes over the demands.
    pub fn descend(&self, most: usize, hear: &mut dyn FnMut(&[usize], f64) -> bool) {
        let mut root = self.untouched();
        let mut alpha = self.alpha(&[]);
        while root.moves.len() < most {
            let aim = Aim {
                room: self.ladder.just_below(alpha).room,
                most: root.moves.len() + 1,
            };
            let mut best = None;
            let mut judge = |moves: Option<&[usize]>, aim: &mut Aim| {
                if let Some(moves) = self.improving(moves, &mut alpha, aim) {
                    best = moves.0.last().copied();
                }
                true
            };
            let moves = root.moves.clone();
            // With one move to make, the tree is a single scan, and needs no bound on its work.
            MoveTree::search(&root.movers, &root.loads, moves, aim, u64::MAX, &mut judge).ok();

            let Some(place) = root
                .movers
                .iter()
                .position(|mover| Some(mover.demand) == best)
            else {
                return;
            };
            let mover = root.movers.remove(place);
            root.moves.push(mover.demand);
            root.loads = mover.applied_to(&root.loads);
            if !hear(&root.moves, alpha) {
                return;
            }
        }
    }

    /// If the moves give less than `alpha`, makes that the α to beat.
    fn improving<'m>(
        &self,
        moves: Option<&'m [usize]>,
        alpha: &mut f64,
        aim: &mut Aim,
    ) -> Option<Found<'m>> {
        let moves = moves?;
        let reached = self.alpha(moves);
        if reached >= *alpha {
            return None;
        }
        *alpha = reached;
        aim.room = self.ladder.just_below(reached).room;
        Some((moves, reached))
    }

    /// The fewest moves that reach `target`, given some that do. `hear` is shown the best so far now and
    /// again, and may stop the search.
    ///
    /// A tree with few moves to spare is small but may hold no plan, and a loose one soon finds a poor
    /// one. So each round tries limits at growing distances above the number known to be needed.
    pub fn fewest(
        &self,
        target: f64,
        moves: Vec<usize>,
        mut work_left: u64,
        hear: &mut dyn FnMut(&Fewest) -> bool,
    ) -> Fewest {
        let room = self.ladder.target(target).room;
        let mut best = Fewest { moves, needed: 0 };
        let mut goes_on = true;
        for work in self.rounds() {
            let mut spare = 0;
            while best.needed + spare < best.moves.len() && goes_on && work_left > 0 {
                let work = work.min(work_left);
                work_left -= work;
                let most = best.needed + spare;
                let is_whole_tree = most <= self.deepest();
                let start = if is_whole_tree {
                    self.untouched()
                } else {
                    self.mostly_moved(&room)
                };
                let most = if is_whole_tree {
                    most
                } else {
                    start.moves.len() + self.deepest()
                };
                let aim = Aim {
                    room: room.clone(),
                    most: most.min(best.moves.len() - 1),
                };
                let mut judge = |moves: Option<&[usize]>, aim: &mut Aim| {
                    let is_better = |moves: &&[usize]| {
                        moves.len() < best.moves.len()
                            && (target == 0.0 || fits(self.alpha(moves) / target))
                    };
                    if let Some(moves) = moves.filter(is_better) {
                        best.moves = moves.to_vec();
                        aim.most = moves.len().saturating_sub(1);
                    }
                    goes_on = hear(&best);
                    goes_on && best.needed < best.moves.len()
                };
                let ended = MoveTree::search(
                    &start.movers,
                    &start.loads,
                    start.moves,
                    aim,
                    work,
                    &mut judge,
                );
                if !is_whole_tree {
                    break;
                } else if ended.is_ok() {
                    best.needed = (most + 1).min(best.moves.len());
                }
                spare = 2 * spare + 1;
            }
            if best.needed >= best.moves.len().min(self.deepest() + 1)
                || work_left == 0
                || !goes_on
                || !hear(&best)
            {
                break;
            }
        }
        best
    }

    fn untouched(&self) -> Root {
        Root {
            moves: Vec::new(),
            movers: self.movers.clone(),
            loads: self.loads.clone(),
        }
    }

    /// The state after the LP's whole moves, all but the smallest few.
    fn mostly_moved(&self, room: &[f64]) -> Root {
        let excess: Vec<f64> = self
            .loads
            .iter()
            .zip(room)
            .map(|(load, room)| load - room)
            .collect();
        let moves_whole = prices::relax(&self.movers, &excess, usize::MAX).moves_whole;
        let mut start = Root {
            moves: Vec::new(),
            movers: Vec::new(),
            loads: self.loads.clone(),
        };
        let mut seen = 0;
        for (mover, is_moved) in self.movers.iter().zip(moves_whole) {
            seen += usize::from(is_moved);
            if is_moved && seen > LEFT_TO_SEARCH {
                start.moves.push(mover.demand);
                start.loads = mover.applied_to(&start.loads);
            } else {
                start.movers.push(*mover);
            }
        }
        start
    }
}

/// The root of a tree: the moves made, the movers left, and the loads.
struct Root {
    moves: Vec<usize>,
    movers: Vec<Mover>,
    loads: Vec<f64>,
}
