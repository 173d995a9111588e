//! The steps that the methods record. Each holds a change, never a copy of the
//! state.

use crate::ring::Direction;

/// One thing that a method did. Demands are counted from 0, in input order.
///
/// Applied in order to the shares that rounding started from, the steps give
/// the routes. Only `Uncross`, `Separate`, `Unsplit` and `Improve` move
/// traffic.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// Two parallel split demands traded `amount` of traffic. Each left the
    /// path that passes both ends of the other, which need not be its path with
    /// more links.
    Uncross {
        /// The demand whose forward path lies inside the other's. It sends
        /// `amount` more forward.
        inner: usize,
        /// The other demand. It sends `amount` less forward.
        outer: usize,
        /// δ, an amount of traffic.
        amount: f64,
    },
    /// Two parallel split circuits of a duplex ring each moved `amount` onto
    /// sides that share no link.
    Separate {
        /// The two circuits.
        demands: [usize; 2],
        /// The side that each sends `amount` more along.
        routes: [Direction; 2],
        /// δ, an amount of traffic.
        amount: f64,
    },
    /// A split demand was made whole.
    Unsplit {
        /// The demand.
        demand: usize,
        /// Where all of it goes.
        route: Direction,
        /// The running sum `S` after this step: of the traffic sent forward, or
        /// in a duplex ring of that sent to the side that avoids the last link.
        sum: f64,
    },
    /// Wilfong–Winkler made the forward total a whole number of demands.
    Flush {
        /// The value that all the free demands have.
        unit: f64,
        /// Their forward total in the LP's optimum, in units.
        before: f64,
        /// The whole total that was chosen.
        total: f64,
    },
    /// The scheme began a guess at the optimum, which settles the big demands.
    Guess {
        /// The guess α′; absent in network design, which needs none.
        alpha: Option<f64>,
        /// Demands above this value are big.
        threshold: f64,
        /// The big demands, largest first.
        big: Vec<usize>,
        /// How many of them may take their long path.
        most_long: usize,
    },
    /// The scheme looked at a set of big demands on their long paths.
    TrySet {
        /// The set.
        long: Vec<usize>,
        /// How many of the big demands had a direction. Fewer than all stands
        /// for a branch of sets.
        decided: usize,
        /// The rounded routing's score (its cost in design), or the LP bound
        /// that pruned the branch.
        score: f64,
        /// What came of it.
        outcome: SetOutcome,
    },
    /// The search changed the routing or raised the bound.
    Improve {
        /// The demands that changed direction; empty when only the bound rose.
        flips: Vec<usize>,
        /// The routing's α (its cost in design) after this step.
        value: f64,
        /// The proved lower bound after this step.
        bound: f64,
        /// How it came about.
        reason: Reason,
    },
}

/// What came of a set that the scheme looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetOutcome {
    /// The LP bound shows that no set of this branch beats the best so far.
    Pruned,
    /// It was rounded, and did not beat the best so far.
    Worse,
    /// It was rounded, and is the best so far. The last such set wins.
    Best,
}

/// How an [`Step::Improve`] came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// Shortest paths beat the rounded routing.
    ShortestPaths,
    /// The search found a better routing.
    Search,
    /// Loads come in steps of the demands' common divisor, which raises the
    /// bound.
    WholeLoads,
    /// Branch and bound ruled out every routing below the new bound.
    Exhausted,
    /// Needless detours went back to their short paths.
    Shorten,
    /// Demands went back to the way that they go today, at no loss.
    InService,
}
