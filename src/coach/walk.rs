//! Unsplitting, with each direction chosen by the student.

use serde::Serialize;
use tsify::Tsify;

use super::desk::Desk;
use crate::formats::document::Route;
use crate::ring::{Direction, Edge};

/// Where one direction would take the running sum.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Landing {
    pub demand: usize,
    pub route: Route,
    pub step: f64,
    pub sum: f64,
    pub in_band: bool,
}

/// The state after the first few split demands were made whole.
#[derive(Debug, Serialize, Tsify)]
pub struct Walk {
    /// The split demands, in order of source.
    pub order: Vec<usize>,
    pub taken: Vec<Landing>,
    /// The next demand's two choices, forward first.
    pub next: Option<(Landing, Landing)>,
    pub shares: Vec<f64>,
    pub change: Vec<f64>,
    /// For each edge, the places in `order` of the demands that can use it.
    pub runs: Vec<Vec<usize>>,
    /// `D`.
    pub band: f64,
}

impl Desk {
    pub fn walk(&self, start: &[f64], routes: &[Direction]) -> Walk {
        let (ring, order, mut shares) = (self.ring(), self.split(start), start.to_vec());
        let band = ring.largest_demand();
        let land = |before: f64, demand: usize, route: Direction| {
            let step = (route.share() - start[demand]) * ring.demands()[demand].value;
            let sum = if (before + step).abs() > 1e-9 * band { before + step } else { 0.0 };
            let in_band = sum > band * (1e-9 - 0.5) && sum <= band * (0.5 + 1e-9);
            Landing { demand, route: route.into(), step, sum, in_band }
        };
        let (mut sum, mut taken) = (0.0, Vec::new());
        for (&demand, &route) in order.iter().zip(routes) {
            let landing = land(sum, demand, route);
            (sum, shares[demand]) = (landing.sum, route.share());
            taken.push(landing);
        }
        let next = order
            .get(taken.len())
            .map(|&demand| (land(sum, demand, Direction::Forward), land(sum, demand, Direction::Backward)));
        let run = |&edge: &Edge| {
            (0..order.len()).filter(|&place| ring.demands()[order[place]].uses(edge, ring.n())).collect()
        };
        let (runs, change) = (self.edges.iter().map(run).collect(), self.change(start, &shares));
        Walk { order, taken, next, shares, change, runs, band }
    }

    /// The shares once nothing is left to uncross, and the directions that unsplitting then chooses.
    pub fn worked(&self, start: &[f64]) -> (Vec<f64>, Vec<Direction>) {
        let mut shares = start.to_vec();
        while let Some((inner, outer)) = self.parallel_pair(&shares) {
            shares = self.try_pair(&shares, inner, outer).shares;
        }
        let routes = crate::round::round(self.ring(), &shares, &mut Vec::new());
        let chosen = self.split(&shares).into_iter().map(|demand| routes[demand]).collect();
        (shares, chosen)
    }
}
