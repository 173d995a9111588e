//! The search for a few moves away from the routing in service. `best` and
//! `moves` both use it.
//!
//! A *move* sends a demand the other way than it goes today. Every question
//! here comes down to one that a [tree] answers: do at most `k` moves bring
//! each edge within its room? The tree sees demands as [movers](mover), and
//! prunes by [prices].
//!
//! It counts traffic in the ladder's whole units, where a target α gives each
//! edge a whole room. It counts work and not time, so it ends at the same point
//! on every machine.

mod mover;
mod prices;
mod tree;

use self::mover::Mover;
use self::tree::{Aim, MoveTree, Root};
use crate::methods::shared::goal::Goal;
use crate::methods::shared::ladder::Ladder;
use crate::ring::{Direction, PerEdge, Routing, fits, rank};

/// Each level of a tree holds a list of movers. This many in all, and this many
/// levels, fit any stack.
const MOST_HELD: usize = 4_000_000;
const DEEPEST: usize = 128;

/// The first trees may pass over the movers this often.
const FIRST_PASSES: u64 = 100;

/// Each round starts its trees afresh, with this many times the work. All the
/// rounds before it then cost only a third as much as it does.
const WORK_GROWTH: u64 = 4;

/// Where the LP moves more demands than a tree can, it fixes all but this many
/// of them.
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
    /// The state today, before any move.
    today: Root,
}

impl<'a> MoveSearch<'a> {
    pub fn new(goal: &'a Goal<'a>, ladder: &'a Ladder<'a>) -> Self {
        let program = &goal.program;
        let n = goal.instance().n();
        let footprint = goal.instance().footprint();

        let values = program
            .demands()
            .map(|demand| ladder.in_units(demand.value));
        let mut tally = footprint.tally(n, values.sum());
        let mut movers = Vec::new();
        for (&index, demand) in program.free.iter().zip(program.demands()) {
            let route = program.in_service[index];
            let value = ladder.in_units(demand.value);

            tally.add(demand.from, demand.to, route, value);
            movers.push(Mover {
                demand: index,
                from: demand.from.index(),
                to: demand.to.index(),
                value,
                sign: route.sign(),
                footprint,
            });
        }

        // The ladder has taken the base load off each edge's room.
        let loads = tally.on_top_of(&PerEdge::uniform(n, 0.0));
        let today = Root {
            moves: Vec::new(),
            movers: rank::ascending(&movers, |mover| mover.value),
            loads: loads.all().to_vec(),
            footprint,
        };
        Self {
            goal,
            ladder,
            today,
        }
    }

    /// The routing in service, with these demands moved.
    pub fn routes(&self, moves: &[usize]) -> Routing {
        let mut routes = self.goal.program.in_service.clone();
        for &demand in moves {
            routes[demand] = routes[demand].opposite();
        }
        routes
    }

    pub fn alpha(&self, moves: &[usize]) -> f64 {
        self.goal.value_of(&self.routes(moves))
    }

    /// The work that a tree may do in each round.
    pub fn rounds(&self) -> impl Iterator<Item = u64> + use<> {
        let one_pass = self.today.movers.len() + self.today.loads.len();
        let first = FIRST_PASSES * one_pass as u64;
        std::iter::successors(Some(first), |work| Some(work.saturating_mul(WORK_GROWTH)))
    }

    /// The most moves that a tree can search for.
    pub fn deepest(&self) -> usize {
        (MOST_HELD / (self.today.movers.len() + 1)).clamp(2, DEEPEST)
    }

    /// Looks for at most `most` moves that give less than `alpha`, and shows
    /// `hear` each better set with its α, and `None` now and again. Returns
    /// whether nothing better is left. `hear` may stop it.
    pub fn lower(
        &self,
        mut alpha: f64,
        most: usize,
        work: u64,
        hear: &mut dyn FnMut(Option<Found>) -> bool,
    ) -> bool {
        let aim = self.aim_below(alpha, most);
        let mut judge =
            |moves: Option<&[usize]>, aim: &mut Aim| hear(self.improving(moves, &mut alpha, aim));

        MoveTree::search(&self.today, aim, work, &mut judge).is_ok()
    }

    /// Makes the best single move again and again, up to `most` times. `hear`
    /// is shown each set with its α, and may stop it. Each move takes a few
    /// passes over the demands.
    pub fn descend(&self, most: usize, hear: &mut dyn FnMut(&[usize], f64) -> bool) {
        let mut root = self.today.clone();
        let mut alpha = self.alpha(&[]);

        while root.moves.len() < most {
            let Some(place) = self.best_next_move(&root, &mut alpha) else {
                return;
            };

            let mover = root.movers.remove(place);
            root.make_move(&mover);
            if !hear(&root.moves, alpha) {
                return;
            }
        }
    }

    /// The place of the mover whose move lowers `alpha` the most, if any does.
    /// `alpha` becomes what that move gives.
    fn best_next_move(&self, root: &Root, alpha: &mut f64) -> Option<usize> {
        let aim = self.aim_below(*alpha, root.moves.len() + 1);

        let mut best = None;
        let mut judge = |moves: Option<&[usize]>, aim: &mut Aim| {
            if let Some((moves, _)) = self.improving(moves, alpha, aim) {
                best = moves.last().copied();
            }
            true
        };
        // With one move to make, the tree is a single scan, and needs no bound
        // on its work.
        MoveTree::search(root, aim, u64::MAX, &mut judge).ok();

        let best = best?;
        root.movers.iter().position(|mover| mover.demand == best)
    }

    fn aim_below(&self, alpha: f64, most: usize) -> Aim {
        let room = self.ladder.just_below(alpha).room;
        Aim { room, most }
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

    /// The fewest moves that reach `target`, given some that do. `hear` is
    /// shown the best so far now and again, and may stop the search.
    pub fn fewest(
        &self,
        target: f64,
        moves: Vec<usize>,
        work: u64,
        hear: &mut dyn FnMut(&Fewest) -> bool,
    ) -> Fewest {
        let mut shortening = Shortening {
            search: self,
            target,
            room: self.ladder.target(target).room,
            best: Fewest { moves, needed: 0 },
            work_left: work,
            is_stopped: false,
            hear,
        };

        for work in self.rounds() {
            shortening.round(work);
            if shortening.is_over() {
                break;
            }
        }
        shortening.best
    }

    /// The state after the LP's whole moves, all but the smallest few.
    fn mostly_moved(&self, room: &[f64]) -> Root {
        let Root { movers, loads, .. } = &self.today;
        let footprint = self.today.footprint;
        let excess = excess(loads, room);
        let moves_whole = prices::relax(movers, footprint, &excess, usize::MAX).moves_whole;

        let mut start = Root {
            moves: Vec::new(),
            movers: Vec::new(),
            loads: loads.clone(),
            footprint,
        };

        // The smallest come first.
        let mut seen = 0;
        for (mover, is_moved) in movers.iter().zip(moves_whole) {
            seen += usize::from(is_moved);
            if is_moved && seen > LEFT_TO_SEARCH {
                start.make_move(mover);
            } else {
                start.movers.push(*mover);
            }
        }
        start
    }
}

/// Each edge's load less its room.
fn excess(loads: &[f64], room: &[f64]) -> Vec<f64> {
    loads
        .iter()
        .zip(room)
        .map(|(load, room)| load - room)
        .collect()
}

/// A search for the fewest moves that reach a target, between its trees.
struct Shortening<'a> {
    search: &'a MoveSearch<'a>,
    target: f64,
    room: Vec<f64>,
    best: Fewest,
    work_left: u64,
    is_stopped: bool,
    hear: &'a mut dyn FnMut(&Fewest) -> bool,
}

impl Shortening<'_> {
    /// A tree with few moves to spare is small but may hold no plan, and a
    /// loose one soon finds a poor one. So a round tries limits at growing
    /// distances above the number known to be needed, each with this much
    /// `work`.
    fn round(&mut self, work: u64) {
        let search = self.search;

        let mut spare = 0;
        while self.best.needed + spare < self.best.moves.len() && self.may_go_on() {
            let most = self.best.needed + spare;

            // No tree is that deep, so the LP makes most of the moves. That may
            // find a plan, but proves nothing.
            if most > search.deepest() {
                let start = search.mostly_moved(&self.room);
                self.exhausts(&start, start.moves.len() + search.deepest(), work);
                return;
            }

            if self.exhausts(&search.today, most, work) {
                self.best.needed = (most + 1).min(self.best.moves.len());
            }
            spare = 2 * spare + 1;
        }
    }

    /// Searches one tree for shorter plans of at most `most` moves, and says
    /// whether it came to its end.
    fn exhausts(&mut self, root: &Root, most: usize, work: u64) -> bool {
        let work = work.min(self.work_left);
        self.work_left -= work;

        let aim = Aim {
            room: self.room.clone(),
            most: most.min(self.best.moves.len() - 1),
        };
        MoveTree::search(root, aim, work, &mut |moves, aim| self.judge(moves, aim)).is_ok()
    }

    /// Keeps a shorter plan, and from then on asks for one that is shorter
    /// still.
    fn judge(&mut self, moves: Option<&[usize]>, aim: &mut Aim) -> bool {
        if let Some(moves) = moves
            && moves.len() < self.best.moves.len()
            && self.reaches_target(moves)
        {
            self.best.moves = moves.to_vec();
            aim.most = moves.len().saturating_sub(1);
        }

        self.is_stopped = !(self.hear)(&self.best);
        !self.is_stopped && self.best.needed < self.best.moves.len()
    }

    /// The rooms are a little generous, so the true α has the last word.
    fn reaches_target(&self, moves: &[usize]) -> bool {
        self.target == 0.0 || fits(self.search.alpha(moves) / self.target)
    }

    fn may_go_on(&self) -> bool {
        !self.is_stopped && self.work_left > 0
    }

    /// Asks the caller too, unless there is no more to prove.
    fn is_over(&mut self) -> bool {
        let provable = self.best.moves.len().min(self.search.deepest() + 1);
        self.best.needed >= provable || !self.may_go_on() || !(self.hear)(&self.best)
    }
}
