//! The staircase of unsplitting: the running sum at a moment, and the run of it
//! that loads an edge.

use serde::Serialize;
use tsify::Tsify;

use super::tape::{Tape, difference};
use crate::ring::{Demand, Direction, Edge, Node};

/// A sum this near to a value, as a part of `D`, is that value but for rounding
/// error.
const NEAR: f64 = 1e-9;

/// Where a sum stands to the band `(−D/2, D/2]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    Inside,
    /// Exactly `−D/2`, which the band leaves out.
    OpenEnd,
    Outside,
}

impl Standing {
    pub fn of(sum: f64, band: f64) -> Self {
        if (sum + band / 2.0).abs() <= NEAR * band {
            Self::OpenEnd
        } else if sum.abs() <= band * (0.5 + NEAR) {
            Self::Inside
        } else {
            Self::Outside
        }
    }
}

/// What unsplitting has done so far.
#[derive(Debug, Serialize, Tsify)]
pub struct Stairs {
    /// The change in each demand's forward traffic, or in a circuit's on the
    /// side without the last link.
    pub steps: Vec<f64>,
    /// The running sum before each demand, and after the last.
    pub sums: Vec<f64>,
    /// The change in each edge's load.
    pub change: Vec<f64>,
    /// The run over the chosen edge, unless none of the demands can pass it.
    pub run: Option<EdgeRun>,
}

/// The demands from place `start` up to, but without, place `end`.
///
/// Their steps add up to `sums[end] − sums[start]`, plus the last sum if the
/// run wraps. A forward edge gains that much, and a backward edge loses it. In
/// a duplex ring a run never wraps, and its link loses the steps of all the
/// other circuits: it gains twice that much, less the last sum.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct EdgeRun {
    pub start: usize,
    pub end: usize,
    pub wraps: bool,
}

impl EdgeRun {
    /// Crossing paths end in the order in which they start, so those over an
    /// edge follow one another.
    pub fn over(edge: Edge, crossing: &[Demand], n: usize) -> Option<Self> {
        let count = crossing.len();
        let passes = |place: usize| crossing[place % count].uses(edge, n);
        let length = (0..count).filter(|&place| passes(place)).count();
        let start = (0..count)
            .find(|&place| passes(place) && !passes(place + count - 1))
            .unwrap_or(0);
        let wraps = start + length > count;
        (length > 0).then(|| Self {
            start,
            end: start + length - if wraps { count } else { 0 },
            wraps,
        })
    }
}

impl Tape {
    /// From the end of the scene `first` until the part `moved` of `scene` is
    /// done. `order` lists the split demands by source.
    pub fn stairs(
        &self,
        first: usize,
        scene: usize,
        moved: f64,
        order: &[u32],
        edge: Option<usize>,
    ) -> Stairs {
        let start = self.frame(first, 1.0);
        let now = self.frame(scene, moved);
        let slots = order
            .iter()
            .filter_map(|demand| self.movers.iter().position(|mover| mover == demand));

        let footprint = self.footprint();
        let mut steps = Vec::new();
        let mut sums = vec![0.0];
        let mut crossing = Vec::new();
        for slot in slots {
            let value = self.values[slot];
            let mut from = Node(self.from[slot]);
            let mut to = Node(self.to[slot]);
            let mut step = (now.shares[slot] - start.shares[slot]) * value;

            // Turn it round so that its counted side is the forward one.
            if footprint.counted_side(from, to) == Direction::Backward {
                (from, to, step) = (to, from, -step);
            }

            let sum = sums[steps.len()] + step;
            steps.push(step);
            sums.push(if sum.abs() > NEAR * value { sum } else { 0.0 });
            crossing.push(Demand::new(from, to, value));
        }

        let n = self.still.len() / 2;
        let place = edge.and_then(|edge| self.shown.get(footprint.stand_in(edge, n)));
        let run = place.and_then(|&place| EdgeRun::over(Edge::at(place, n), &crossing, n));
        Stairs {
            steps,
            sums,
            change: difference(&start.loads, &now.loads),
            run,
        }
    }
}
