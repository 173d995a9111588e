//! What the player shows, with the figures that its narration needs.

use serde::Serialize;
use tsify::Tsify;

use super::stairs::Standing;
use crate::formats::document::Route;
use crate::round::{Reason, SetOutcome};

/// One step of the player. Demands are counted from 0, and traffic is an
/// amount, never a share.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(
    tag = "kind",
    rename_all = "kebab-case",
    rename_all_fields = "camelCase"
)]
pub enum Scene {
    /// Every demand is on its short path.
    Start,
    /// The forced stretches of a cycle's demands become base load.
    Force { one_path: usize },
    /// Each arc becomes an edge of the ring.
    Collapse,
    /// The demands move to the fractional routing.
    Relax { split: usize },
    /// The forward total becomes whole.
    Flush {
        unit: f64,
        before: f64,
        total: f64,
        split: usize,
    },
    /// The scheme settles the big demands.
    Guess {
        alpha: Option<f64>,
        threshold: f64,
        big: Vec<usize>,
        most_long: usize,
    },
    /// The scheme looks at a set; `guess` is the scene that names the big
    /// demands.
    TrySet {
        guess: usize,
        long: Vec<usize>,
        decided: usize,
        score: f64,
        outcome: SetFate,
    },
    /// The demands move to the winning set's fractional routing.
    Winner {
        guess: usize,
        long: Vec<usize>,
        split: usize,
    },
    /// `inner` sends `amount` more forward and `outer` as much more backward,
    /// which makes some of them `whole`.
    Uncross {
        inner: usize,
        outer: usize,
        amount: f64,
        inner_backward: f64,
        outer_forward: f64,
        whole: Vec<usize>,
    },
    /// Two circuits that sent `forward` each send `amount` more along their
    /// `routes`, which share no link.
    Separate {
        demands: [usize; 2],
        routes: [Route; 2],
        amount: f64,
        forward: [f64; 2],
        whole: Vec<usize>,
    },
    /// No two of the split demands are parallel.
    NoUncross { split: usize },
    /// A demand that sent `forward` and `backward` becomes whole, and the
    /// running sum moves.
    Unsplit {
        demand: usize,
        route: Route,
        /// The side whose traffic the sum counts. It is forward, except for
        /// some circuits of a duplex ring.
        counted: Route,
        forward: f64,
        backward: f64,
        before: f64,
        sum: f64,
        standing: Standing,
        /// Where the other route would have taken the sum.
        other_sum: f64,
        other_standing: Standing,
    },
    /// No demand is split.
    NoUnsplit,
    /// The search changes `flipped` demands, of which the first are listed, or
    /// raises the bound.
    Improve {
        flips: Vec<usize>,
        flipped: usize,
        value: f64,
        bound: f64,
        reason: Cause,
    },
    /// The ring opens out into its circuits again.
    Expand,
    /// The answer.
    Result,
}

/// What came of a set.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum SetFate {
    Pruned,
    Worse,
    Best,
}

/// How an improvement came about.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Cause {
    ShortestPaths,
    Search,
    WholeLoads,
    Exhausted,
    Shorten,
    InService,
}

impl From<SetOutcome> for SetFate {
    fn from(outcome: SetOutcome) -> Self {
        match outcome {
            SetOutcome::Pruned => Self::Pruned,
            SetOutcome::Worse => Self::Worse,
            SetOutcome::Best => Self::Best,
        }
    }
}

impl From<Reason> for Cause {
    fn from(reason: Reason) -> Self {
        match reason {
            Reason::ShortestPaths => Self::ShortestPaths,
            Reason::Search => Self::Search,
            Reason::WholeLoads => Self::WholeLoads,
            Reason::Exhausted => Self::Exhausted,
            Reason::Shorten => Self::Shorten,
            Reason::InService => Self::InService,
        }
    }
}
