//! The wire form of the fewest moves.

use serde::Serialize;

use crate::methods::{MoveCurve, MovePlan, Plan};
use crate::study::Study;

/// Some moves, and what they give.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PlanRecord {
    /// The demands that go the other way than they do today, counted from 0.
    pub moves: Vec<usize>,
    /// α after those moves.
    pub alpha: f64,
    /// On a curve, whether as many moves are proved to give no smaller α. For a
    /// target, whether fewer are proved to miss it.
    pub optimal: bool,
}

/// α against the number of moves.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CurveReport {
    /// Entry `k` has at most `k` moves.
    pub curve: Vec<PlanRecord>,
    /// The demands that a pin or a cut takes off their route in service. No
    /// entry counts them.
    pub forced: Vec<usize>,
    /// No number of moves gives a smaller α than this.
    pub lower_bound: f64,
}

/// The fewest moves that reach a target α.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PlanReport {
    /// The plan, or null.
    #[cfg_attr(feature = "wasm", tsify(type = "PlanRecord | null"))]
    pub plan: Option<PlanRecord>,
    /// Why there is no plan.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The demands that a pin or a cut takes off their route in service. The
    /// plan does not count them.
    pub forced: Vec<usize>,
    /// No plan has fewer moves than this.
    pub least_moves: usize,
    /// No number of moves gives a smaller α than this.
    pub lower_bound: f64,
}

impl CurveReport {
    /// The report of one of this study's curves.
    pub fn new(study: &Study, curve: &MoveCurve) -> Self {
        Self {
            forced: study.forced_moves(),
            ..curve.into()
        }
    }
}

impl PlanReport {
    /// The report of one of this study's plans.
    pub fn new(study: &Study, found: &MovePlan) -> Self {
        Self {
            forced: study.forced_moves(),
            ..found.into()
        }
    }
}

impl From<&Plan> for PlanRecord {
    fn from(plan: &Plan) -> Self {
        Self {
            moves: plan.moves.clone(),
            alpha: plan.alpha,
            optimal: plan.optimal,
        }
    }
}

impl From<&MoveCurve> for CurveReport {
    fn from(curve: &MoveCurve) -> Self {
        Self {
            curve: curve.plans.iter().map(PlanRecord::from).collect(),
            forced: Vec::new(),
            lower_bound: curve.lower_bound,
        }
    }
}

impl From<&MovePlan> for PlanReport {
    fn from(found: &MovePlan) -> Self {
        let reason = || match found.unreachable {
            true => format!(
                "the target is out of reach: no routing has an α below {}",
                found.lower_bound
            ),
            false => {
                "the search found no routing that reaches the target, and did not rule one out"
                    .to_owned()
            }
        };
        Self {
            plan: found.plan.as_ref().map(PlanRecord::from),
            reason: found.plan.is_none().then(reason),
            forced: Vec::new(),
            least_moves: found.least_moves,
            lower_bound: found.lower_bound,
        }
    }
}
