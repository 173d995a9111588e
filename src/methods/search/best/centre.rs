//! Finds all the edges that have little room, not only those that the basis
//! happens to price.
//!
//! A ring often has several cuts that are all but full, and a vertex of the LP
//! shows one. Holding the priced edges where they are and maximising the least
//! slack of the rest shows the next, and so on. The last optimum is also the
//! best start for a local search, having room wherever room can be had.

use crate::methods::shared::ladder::Target;
use crate::relax::{Relief, Simplex};

/// The weight of a held edge: next to nothing, so that `z` no longer tightens
/// it.
const HELD: f64 = 1e-7;
/// A held edge gets this many times the room that its small weight can still
/// take from it.
const HELD_MARGIN: f64 = 8.0;
/// Each round costs an LP, and few rings have more cuts than this that are all
/// but full.
const MOST_ROUNDS: usize = 6;

/// An LP on its way to the centre. Between rounds it is read against the
/// target's own room, so its prices bound that target as any others do.
#[derive(Clone)]
pub(super) struct Centre {
    pub lp: Simplex,
    /// The edges found so far to have little room.
    pub narrow: Vec<usize>,
    /// The target's room, less the slack that each held edge is to keep.
    room: Vec<f64>,
    /// The least slack of the edges that are not held.
    slack: f64,
    rounds: usize,
}

impl Centre {
    /// From an LP solved for `target`.
    pub fn new(lp: &Simplex, target: &Target) -> Self {
        Self {
            lp: lp.clone(),
            narrow: lp.binding_edges().collect(),
            room: target.room.clone(),
            slack: -lp.objective(),
            rounds: 0,
        }
    }

    /// One more round. False when the other edges all have `ample` slack, and
    /// in design, which has no `z`.
    pub fn advance(&mut self, target: &Target, ample: f64) -> bool {
        let Relief::Scale(weights) = self.lp.relief() else {
            return false;
        };
        if self.slack >= ample || self.rounds == MOST_ROUNDS {
            return false;
        }

        // Hold each newly found edge at the slack that it has now.
        let mut weights = weights.clone();
        for &edge in &self.narrow {
            if weights[edge] > HELD {
                weights[edge] = HELD;
                self.room[edge] += HELD_MARGIN * HELD * ample - self.slack;
            }
        }

        // Give the others as much slack as they can all have.
        self.lp.set_weights(weights);
        self.lp.set_room(&self.room);
        self.lp.solve(f64::INFINITY);
        self.slack = -self.lp.objective();
        self.rounds += 1;

        // If that is little, the edges that limit it are narrow too.
        if self.slack < ample {
            for edge in self.lp.binding_edges() {
                if !self.narrow.contains(&edge) {
                    self.narrow.push(edge);
                }
            }
        }

        self.lp.read_against(&target.room);
        true
    }
}
