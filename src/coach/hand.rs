//! A student's own moves as a trace, so that they play like the solver's.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::desk::Desk;
use super::walk::Walk;
use crate::formats::document::Route;
use crate::playback::Trace;
use crate::ring::Direction;
use crate::round::{Step, round};

/// The pairs to uncross, parallel or not, and then the ways of the first few
/// demands that are still split.
#[derive(Debug, Default, Serialize, Deserialize, Tsify)]
pub struct Moves {
    pub pairs: Vec<(usize, usize)>,
    pub routes: Vec<Route>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct Handiwork {
    pub trace: Trace,
    /// Unsplitting, from the shares that uncrossing left.
    pub walk: Walk,
}

impl Desk {
    pub fn replay(&self, start: &[f64], moves: &Moves) -> Handiwork {
        let mut shares = start.to_vec();
        let mut steps = Vec::new();

        for &(first, second) in &moves.pairs {
            let made = self.try_pair(&shares, first, second);
            steps.push(Step::Uncross {
                inner: made.inner,
                outer: made.outer,
                amount: made.amount,
            });
            shares = made.shares;
        }

        let routes: Vec<Direction> = moves.routes.iter().map(|&route| route.into()).collect();
        let walk = self.walk(&shares, &routes);
        for (landing, route) in walk.taken.iter().zip(routes) {
            steps.push(Step::Unsplit {
                demand: landing.demand,
                route,
                sum: landing.sum,
            });
        }

        Handiwork {
            trace: Trace::by_hand(&self.network, start, &steps),
            walk,
        }
    }

    /// The solver's own moves, from these shares to a whole routing. So what
    /// the course shows a student is what a handout prints.
    pub fn worked(&self, start: &[f64]) -> Moves {
        let mut steps = Vec::new();
        let routes = round(self.ring(), start, &mut steps);

        let mut shares = start.to_vec();
        let mut pairs = Vec::new();
        for step in steps {
            if let Step::Uncross { inner, outer, .. } = step {
                shares = self.try_pair(&shares, inner, outer).shares;
                pairs.push((inner, outer));
            }
        }
        Moves {
            pairs,
            routes: self
                .split(&shares)
                .into_iter()
                .map(|demand| routes[demand].into())
                .collect(),
        }
    }
}
