//! What each link may buy, and what that asks of every other link.
//!
//! A **level** is a purchase that is the cheapest for some need, so more capacity always costs more. The
//! traffic between the two sides of a pair of links must cross one of them. A level on one link therefore
//! leaves a least level for the other.

use crate::methods::shared::goal::Goal;
use crate::methods::shared::purchase::Catalogue;
use crate::methods::shared::units::common_unit;
use crate::ring::{Edge, PerEdge};

/// The tables of pairs hold this many entries at most. Past that there is no search.
const MOST_ENTRIES: usize = 4_000_000;
const MOST_LEVELS: usize = 4000;
/// Capacities and traffic that differ by less than this part count as equal, in the search's favour.
const FUZZ: f64 = 1e-12;

pub(super) type Level = u16;

pub(super) struct Levels {
    pub n: usize,
    /// The capacity that each level adds, in ascending order from 0.
    pub added: Vec<f64>,
    /// Link by link, the cost of each level.
    costs: Vec<f64>,
    /// For each ordered pair of links and each level of the first, the least level of the second.
    least: Vec<Level>,
    /// For each link, the least level that holds its base load and forced traffic.
    pub floor: Vec<Level>,
    /// Every design's cost is a whole multiple of this.
    pub cost_unit: Option<f64>,
}

impl Levels {
    /// The levels that a design below `budget` may use, unless they are too many to search.
    pub fn new(goal: &Goal, keep: f64, budget: f64) -> Option<Self> {
        let ring = goal.instance();
        let n = ring.n();
        let factors: Vec<f64> = (0..n).map(|link| ring.link_cost(link)).collect();
        let (added, prices) = worthwhile(
            goal,
            keep,
            budget / factors.iter().copied().fold(f64::INFINITY, f64::min),
        )?;
        let positive =
            |figures: Vec<f64>| common_unit(figures.into_iter().filter(|&figure| figure > 0.0));
        let module_unit = positive(ring.modules().iter().map(|module| module.cost).collect());
        let mut levels = Self {
            n,
            costs: factors
                .iter()
                .flat_map(|factor| prices.iter().map(move |price| factor * price))
                .collect(),
            least: vec![0; n * n * added.len()],
            added,
            floor: Vec::new(),
            cost_unit: module_unit
                .zip(positive(factors))
                .map(|(module, factor)| module * factor),
        };
        levels.pair_up(goal, keep);
        Some(levels)
    }

    pub fn count(&self) -> usize {
        self.added.len()
    }

    pub fn costs(&self, link: usize) -> &[f64] {
        &self.costs[link * self.count()..][..self.count()]
    }

    /// For each level of `link`, the least of `other`; one past the last where none will do.
    pub fn least(&self, link: usize, other: usize) -> &[Level] {
        &self.least[(link * self.n + other) * self.count()..][..self.count()]
    }

    /// The capacity that a level for each link adds.
    pub fn capacity(&self, choice: &[Level]) -> PerEdge {
        PerEdge::from_fn(self.n, |edge| self.added[usize::from(choice[edge.link])])
    }

    fn pair_up(&mut self, goal: &Goal, keep: f64) {
        let ring = goal.instance();
        let n = self.n;
        let unit = common_unit(
            goal.program
                .demands()
                .map(|demand| demand.value / ring.growth()),
        )
        .map(|unit| unit * ring.growth());
        let own_room = |edge: Edge, added: f64| {
            let room =
                keep * (ring.capacity()[edge] + added) * (1.0 + FUZZ) - goal.program.base[edge];
            unit.map_or(room, |unit| (room / unit).floor() * unit)
        };
        let room = |edge: Edge, added: f64| {
            if ring.is_duplex() {
                own_room(edge, added).min(own_room(edge.twin(), added))
            } else {
                own_room(edge, added)
            }
        };
        let rooms: Vec<Vec<f64>> = (0..2 * n)
            .map(|edge| {
                self.added
                    .iter()
                    .map(|&added| room(Edge::at(edge, n), added))
                    .collect()
            })
            .collect();
        let least_for = |edge: usize, traffic: f64| {
            rooms[edge].partition_point(|&room| room < traffic) as Level
        };
        self.floor = (0..n)
            .map(|link| least_for(link, 0.0).max(least_for(n + link, 0.0)))
            .collect();

        // With every free demand kept off one link, the others carry just the traffic across the pair.
        let mut across = Vec::new();
        let mut forced: Vec<_> = goal
            .program
            .shortest
            .iter()
            .map(|&route| Some(route))
            .collect();
        goal.program
            .free
            .iter()
            .for_each(|&demand| forced[demand] = None);
        ring.sweep_cuts(&forced, &mut |_, loads| across.push(loads.clone()));
        let count = self.added.len();
        for (link, loads) in across.iter().enumerate() {
            for (edge, load) in loads.iter().filter(|(edge, _)| edge.link != link) {
                let traffic = load * (1.0 - FUZZ) - goal.program.base[edge];
                let relief = &rooms[Edge {
                    link,
                    ..edge.twin()
                }
                .index(n)];
                let table = &mut self.least[(link * n + edge.link) * count..][..count];
                for (least, room) in table.iter_mut().zip(relief) {
                    *least = least_for(edge.index(n), traffic - room).max(*least);
                }
            }
        }
    }
}

/// The capacities and costs of the levels, up to one that holds all traffic or costs more than `budget`.
fn worthwhile(goal: &Goal, keep: f64, budget: f64) -> Option<(Vec<f64>, Vec<f64>)> {
    let ring = goal.instance();
    let catalogue = Catalogue::new(ring.modules());
    let lack =
        |(edge, base): (Edge, f64)| (base + ring.total_demand()) / keep - ring.capacity()[edge];
    let ample = ring.base_load().iter().map(lack).fold(0.0, f64::max);
    let mut added = vec![0.0];
    let mut costs = vec![0.0];
    for _ in 0..MOST_LEVELS.min(MOST_ENTRIES / (ring.n() * ring.n())) {
        let last = added.len() - 1;
        let next = catalogue.cheapest((added[last] * (1.0 + FUZZ)).max(f64::MIN_POSITIVE));
        if next.least_cost < next.cost {
            break;
        } else if added[last] >= ample || next.cost > budget {
            return Some((added, costs));
        } else if next.cost <= costs[last] {
            added[last] = next.capacity;
        } else {
            added.push(next.capacity);
            costs.push(next.cost);
        }
    }
    None
}
