//! Unsplitting, with each direction chosen by the student.

use serde::Serialize;
use tsify::Tsify;

use super::desk::Desk;
use crate::formats::document::Route;
use crate::playback::{EdgeRun, Standing};
use crate::ring::{Demand, Direction, Edge};

/// A running sum below this part of the band is 0 but for rounding error.
const NO_SUM: f64 = 1e-9;

/// Where one direction would take the running sum.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Landing {
    pub demand: usize,
    pub route: Route,
    pub step: f64,
    pub sum: f64,
    pub standing: Standing,
}

impl Landing {
    pub fn in_band(&self) -> bool {
        self.standing == Standing::Inside
    }
}

/// The state after the first few split demands were made whole.
#[derive(Debug, Serialize, Tsify)]
pub struct Walk {
    /// The shares before the first.
    pub start: Vec<f64>,
    /// The split demands, in order of source.
    pub order: Vec<usize>,
    pub taken: Vec<Landing>,
    /// The next demand's two choices, forward first.
    pub next: Option<(Landing, Landing)>,
    /// The one that the solver takes: nearer to 0, and forward on a tie.
    pub advised: Option<Landing>,
    pub shares: Vec<f64>,
    pub change: Vec<f64>,
    /// For each edge, the run of `order` that can use it.
    pub runs: Vec<Option<EdgeRun>>,
    /// `D`.
    pub band: f64,
}

impl Desk {
    pub fn walk(&self, start: &[f64], routes: &[Direction]) -> Walk {
        let ring = self.ring();
        let order = self.split(start);
        let mut shares = start.to_vec();
        let band = ring.largest_demand();

        // Where the running sum goes from `before` when a demand takes `route`.
        let land = |before: f64, demand: usize, route: Direction| {
            let step = (route.share() - start[demand]) * ring.demands()[demand].value;
            let sum = if (before + step).abs() > NO_SUM * band {
                before + step
            } else {
                0.0
            };
            Landing {
                demand,
                route: route.into(),
                step,
                sum,
                standing: Standing::of(sum, band),
            }
        };

        let mut sum = 0.0;
        let mut taken = Vec::new();
        for (&demand, &route) in order.iter().zip(routes) {
            let landing = land(sum, demand, route);
            sum = landing.sum;
            shares[demand] = route.share();
            taken.push(landing);
        }

        // Of the next demand's two landings, advise the one nearer to 0.
        let next = order.get(taken.len()).map(|&demand| {
            (
                land(sum, demand, Direction::Forward),
                land(sum, demand, Direction::Backward),
            )
        });
        let advised = next.map(|(forward, backward)| {
            if forward.sum + backward.sum <= NO_SUM * band {
                forward
            } else {
                backward
            }
        });

        let crossing: Vec<Demand> = order.iter().map(|&demand| ring.demands()[demand]).collect();
        let run = |&edge: &Edge| EdgeRun::over(edge, &crossing, ring.n());
        let runs = self.edges.iter().map(run).collect();
        let change = self.change(start, &shares);

        Walk {
            start: start.to_vec(),
            order,
            taken,
            next,
            advised,
            shares,
            change,
            runs,
            band,
        }
    }
}
