//! The moves of a trace, which give the state at any moment without the
//! instance.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::typed;
use crate::methods::Order;
use crate::ring::{Direction, Footprint, Module, Node, PerEdge, shortfall};

/// Loads that were kept up scene by scene may differ by this part from those
/// summed afresh.
const DRIFT: f64 = 1e-12;

/// The demands that ever move, how each scene moves them, and the load of all
/// the others.
#[derive(Debug, Default, Serialize, Deserialize, Tsify)]
pub struct Tape {
    /// The demands that move. The next four lists follow this one.
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub movers: Vec<u32>,
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub from: Vec<u32>,
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub to: Vec<u32>,
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub values: Vec<f64>,
    /// Their shares at the start.
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub shares: Vec<f64>,
    /// Move `i` gives the mover `moved[i]` the share `targets[i]`.
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub moved: Vec<u32>,
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub targets: Vec<f64>,
    /// For each scene, the number of moves up to its end.
    pub ends: Vec<usize>,
    /// The load that never moves, on every edge of the solved ring.
    pub still: Vec<f64>,
    /// The edges that are shown: their places in `still`, their capacities and
    /// their widening costs.
    pub shown: Vec<usize>,
    pub capacity: Vec<f64>,
    pub cost: Vec<f64>,
    /// ρ, in network design.
    pub robustness: Option<f64>,
    pub duplex: bool,
    /// The capacity and the cost of each module.
    pub modules: Vec<(f64, f64)>,
    /// In a design that survives any single cut, the loads that the cuts ask
    /// each edge to hold.
    pub worst_loads: Vec<f64>,
}

/// The state at a moment.
#[derive(Debug, Serialize, Tsify)]
pub struct Frame {
    pub loads: Vec<f64>,
    /// How much the scene has changed each load so far.
    pub change: Vec<f64>,
    /// Whether each load is more than its edge's capacity.
    pub overloaded: Vec<bool>,
    /// The movers' shares.
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub shares: Vec<f64>,
    /// α of these loads, or in network design the cost of `widening`.
    pub value: f64,
    pub bottleneck: Option<usize>,
    /// In network design, the capacity that these loads need on top of what
    /// there is.
    pub widening: Option<Vec<f64>>,
}

impl Tape {
    /// The state when the part `moved` of a scene is done. Both are kept in
    /// range. Takes `O(n + moves)`.
    pub fn frame(&self, scene: usize, moved: f64) -> Frame {
        let scene = scene.min(self.ends.len().saturating_sub(1));
        let done = moved.clamp(0.0, 1.0);
        let before = self.shares_after(scene.saturating_sub(1));
        let after = self.shares_after(scene);

        // Loads are linear in the shares, so a blend of the ends is exact.
        let first = self.loads(&before);
        let last = self.loads(&after);
        let loads = blend(&first, &last, done);
        let change = difference(&first, &last)
            .iter()
            .map(|change| change * done)
            .collect();

        let (widening, cost) = self
            .robustness
            .map(|robustness| self.widening(&loads, robustness))
            .unzip();
        let (value, bottleneck) =
            cost.map_or_else(|| busiest(&loads, &self.capacity), |cost| (cost, None));
        let overloaded = loads
            .iter()
            .zip(&self.capacity)
            .map(|(&load, &c)| shortfall(load, c) > 0.0)
            .collect();

        Frame {
            loads,
            change,
            overloaded,
            shares: blend(&before, &after, done),
            value,
            bottleneck,
            widening,
        }
    }

    pub(super) fn footprint(&self) -> Footprint {
        Footprint::new(self.duplex)
    }

    fn shares_after(&self, scene: usize) -> Vec<f64> {
        let mut shares = self.shares.clone();
        for (&mover, &share) in self.moved.iter().zip(&self.targets).take(self.ends[scene]) {
            shares[mover as usize] = share;
        }
        shares
    }

    fn loads(&self, shares: &[f64]) -> Vec<f64> {
        let n = self.still.len() / 2;
        let mut tally = self.footprint().tally(n, self.values.iter().sum());
        for (mover, &share) in shares.iter().enumerate() {
            let from = Node(self.from[mover]);
            let to = Node(self.to[mover]);
            let value = self.values[mover];
            tally.add(from, to, Direction::Forward, share * value);
            tally.add(from, to, Direction::Backward, (1.0 - share) * value);
        }
        let loads = tally.on_top_of(&PerEdge::from_all(self.still.clone()));
        self.shown.iter().map(|&place| loads.all()[place]).collect()
    }

    fn widening(&self, loads: &[f64], robustness: f64) -> (Vec<f64>, f64) {
        let worst = |edge: usize| self.worst_loads.get(edge).copied().unwrap_or(0.0);
        // The edges of a cycle of circuits do not pair up as links, so an idle
        // one may have to be added.
        let padded =
            |figures: Vec<f64>| PerEdge::from_all([figures, vec![0.0; loads.len() % 2]].concat());
        let needed = padded(
            loads
                .iter()
                .enumerate()
                .map(|(edge, load)| load.max(worst(edge)))
                .collect(),
        );
        let modules: Vec<Module> = self
            .modules
            .iter()
            .map(|&(capacity, cost)| Module::new(capacity, cost))
            .collect();
        let order = Order::for_edges(
            &modules,
            &padded(self.capacity.clone()),
            &padded(self.cost.clone()),
            &needed,
            1.0 - robustness,
        );
        (order.added.all()[..loads.len()].to_vec(), order.cost)
    }
}

/// α, and the first edge that reaches it, unless nothing carries load.
pub fn busiest(loads: &[f64], capacity: &[f64]) -> (f64, Option<usize>) {
    let usage = || {
        loads
            .iter()
            .zip(capacity)
            .map(|(&load, c)| if load > 0.0 { load / c } else { 0.0 })
    };
    let alpha = usage().fold(0.0, f64::max);
    (
        alpha,
        usage().position(|usage| usage > 0.0 && same(usage, alpha)),
    )
}

/// How each load differs, with rounding error left out.
pub(super) fn difference(before: &[f64], after: &[f64]) -> Vec<f64> {
    before
        .iter()
        .zip(after)
        .map(|(&a, &b)| if same(a, b) { 0.0 } else { b - a })
        .collect()
}

/// Equal but for rounding error.
fn same(a: f64, b: f64) -> bool {
    (a - b).abs() <= DRIFT * a.abs().max(b.abs())
}

fn blend(from: &[f64], to: &[f64], done: f64) -> Vec<f64> {
    from.iter()
        .zip(to)
        .map(|(&a, &b)| if done == 1.0 { b } else { a + (b - a) * done })
        .collect()
}
