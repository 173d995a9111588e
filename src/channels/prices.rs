//! Proves by prices that a number of colours is too few.
//!
//! Give each span a price. Every service pays at least for its cheaper side,
//! and each colour can take in at most its dearest [packing](super::packing).
//! If the services pay more than all colours can take in, there is no plan.
//! With a price of 1 on each, five circuits of which a colour holds two need
//! 5/2 colours.
//!
//! To find such prices, let each service mix its sides and each colour mix
//! packings, and make the sum of the squared shortfalls least, one service or
//! colour at a time (block Frank–Wolfe). If the least is not 0, the shortfalls
//! there are prices that prove it. Only the final sums are trusted, not the way
//! to them.

use super::legs::Span;
use super::packing::Packer;
use super::problem::Problem;

/// The most spans times colours for which mixes are kept.
const MOST_CELLS: usize = 1 << 21;
/// Sums of prices are off by far less than this part.
const ROUNDING: f64 = 1e-9;
/// A test costs as much as a round of steps, so it is made only after this
/// many.
const ROUNDS_PER_TEST: usize = 4;

/// A service, by the numbers of its spans.
struct Buyer {
    lightpaths: f64,
    /// One or two.
    sides: Vec<Vec<usize>>,
    /// The part that takes the last of them.
    share: f64,
}

/// Colours of one fibre that have the same links free.
struct Seller {
    packer: Packer,
    colours: f64,
    /// How many of each span they hold.
    supply: Vec<f64>,
}

pub(super) struct Market {
    buyers: Vec<Buyer>,
    sellers: Vec<Seller>,
    /// For each span, what is wanted less what is held. Where that is above 0,
    /// it is the price.
    shortfall: Vec<f64>,
}

impl Market {
    /// For `count` colours, unless the ring is too large.
    pub fn new(problem: &Problem, count: usize, open_sides: &[[bool; 2]]) -> Option<Self> {
        let spans = distinct_spans(problem);
        let kinds = problem.fibres * (problem.lit_colours() + 1);
        if (spans.len() + problem.n).saturating_mul(kinds) > MOST_CELLS {
            return None;
        }

        let buyers = buyers(problem, open_sides, &spans);
        let mut shortfall = vec![0.0; spans.len()];
        for buyer in &buyers {
            for &span in &buyer.sides[0] {
                shortfall[span] += buyer.lightpaths;
            }
        }
        Some(Self {
            buyers,
            sellers: sellers(problem, count, &spans),
            shortfall,
        })
    }

    /// Goes on for about so much work, and says whether the colours are proved
    /// too few.
    pub fn run(&mut self, work: u64) -> bool {
        let packing: u64 = self.sellers.iter().map(|seller| seller.packer.work()).sum();
        let mixing = (self.sellers.len() * self.shortfall.len() + self.buyers.len()) as u64;
        let tests = work / (ROUNDS_PER_TEST as u64 * (packing + mixing)).max(1);

        (0..=tests).any(|_| {
            for _ in 0..ROUNDS_PER_TEST {
                self.round();
            }
            self.is_proof()
        })
    }

    fn round(&mut self) {
        for seller in &mut self.sellers {
            seller.step(&mut self.shortfall);
        }
        for buyer in &mut self.buyers {
            buyer.step(&mut self.shortfall);
        }
    }

    fn is_proof(&self) -> bool {
        let mut paid = 0.0;
        for buyer in &self.buyers {
            let costs = buyer.sides.iter().map(|side| cost(side, &self.shortfall));
            paid += buyer.lightpaths * costs.fold(f64::INFINITY, f64::min);
        }

        let mut taken_in = 0.0;
        for seller in &self.sellers {
            let (worth, _) = seller.packer.dearest(|span| self.shortfall[span]);
            taken_in += seller.colours * worth;
        }
        paid > taken_in * (1.0 + ROUNDING)
    }
}

fn cost(side: &[usize], shortfall: &[f64]) -> f64 {
    side.iter().map(|&span| shortfall[span].max(0.0)).sum()
}

impl Buyer {
    /// Shifts traffic to the cheaper side, until the two would cost the same.
    fn step(&mut self, shortfall: &mut [f64]) {
        let [first, last] = &self.sides[..] else {
            return;
        };
        let saving = cost(first, shortfall) - cost(last, shortfall);
        let spans = (first.len() + last.len()) as f64;
        let share = (self.share + saving / (spans * self.lightpaths)).clamp(0.0, 1.0);

        let moved = (share - self.share) * self.lightpaths;
        first.iter().for_each(|&span| shortfall[span] -= moved);
        last.iter().for_each(|&span| shortfall[span] += moved);
        self.share = share;
    }
}

impl Seller {
    /// Mixes in the dearest packing, as far as that surely lowers the squared
    /// shortfalls.
    fn step(&mut self, shortfall: &mut [f64]) {
        let (_, packing) = self.packer.dearest(|span| shortfall[span]);
        let mut change: Vec<f64> = self.supply.iter().map(|held| -held).collect();
        for span in packing {
            change[span] += self.colours;
        }

        let mut slope = 0.0;
        let mut curvature = 0.0;
        for (change, shortfall) in change.iter().zip(shortfall.iter()) {
            slope += change * shortfall.max(0.0);
            curvature += change * change;
        }
        if slope <= 0.0 {
            return;
        }

        let part = (slope / curvature).min(1.0);
        for (span, change) in change.iter().enumerate() {
            self.supply[span] += part * change;
            shortfall[span] -= part * change;
        }
    }
}

fn distinct_spans(problem: &Problem) -> Vec<Span> {
    let sides = problem.services.iter().flat_map(|service| &service.sides);
    let legs = sides.flat_map(|side| &side.legs);
    let mut spans: Vec<Span> = legs.flat_map(|leg| &leg.spans).copied().collect();
    spans.sort_unstable();
    spans.dedup();
    spans
}

fn buyers(problem: &Problem, open_sides: &[[bool; 2]], spans: &[Span]) -> Vec<Buyer> {
    let number = |span: &Span| spans.partition_point(|lower| lower < span);
    let mut buyers = Vec::new();
    for (service, are_open) in problem.services.iter().zip(open_sides) {
        let mut sides = Vec::new();
        for (side, _) in service
            .sides
            .iter()
            .zip(are_open)
            .filter(|(_, open)| **open)
        {
            let own = side.legs.iter().flat_map(|leg| &leg.spans);
            sides.push(own.map(number).collect());
        }
        buyers.push(Buyer {
            lightpaths: service.lightpaths as f64,
            sides,
            share: 0.0,
        });
    }
    buyers
}

fn sellers(problem: &Problem, count: usize, spans: &[Span]) -> Vec<Seller> {
    let n = problem.n;
    let mut taken = vec![vec![false; problem.edges()]; problem.lit_colours()];
    for &(span, colour) in &problem.lit {
        span.edges(n).for_each(|edge| taken[colour][edge] = true);
    }

    let mut sellers = Vec::new();
    for fibre in 0..problem.fibres {
        let seller = |taken: &[bool], colours: usize| Seller {
            packer: Packer::new(spans, fibre, taken),
            colours: colours as f64,
            supply: vec![0.0; spans.len()],
        };
        let mut empty = count;
        for links in taken.iter().map(|edges| &edges[fibre * n..][..n]) {
            if links.contains(&true) {
                sellers.push(seller(links, 1));
                empty -= 1;
            }
        }
        sellers.push(seller(&vec![false; n], empty));
    }
    sellers
}
