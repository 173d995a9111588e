//! What each link may buy, and what that asks of every other link.
//!
//! A **level** is a purchase that is the cheapest for some need, so more
//! capacity always costs more. The traffic between the two sides of a pair of
//! links must cross one of them. A level on one link therefore leaves a least
//! level for the other.

use crate::methods::shared::goal::Goal;
use crate::methods::shared::purchase::Catalogue;
use crate::methods::shared::units::common_unit;
use crate::ring::{Edge, PerEdge};

/// The tables of pairs hold this many entries at most. Past that there is no
/// search.
const MOST_ENTRIES: usize = 4_000_000;
const MOST_LEVELS: usize = 4000;
/// Capacities and traffic that differ by less than this part count as equal, in
/// the search's favour.
const FUZZ: f64 = 1e-12;

pub(super) type Level = u16;

pub(super) struct Levels {
    pub n: usize,
    /// The capacity that each level adds, in ascending order from 0.
    pub added: Vec<f64>,
    /// Link by link, the cost of each level.
    costs: Vec<f64>,
    /// For each ordered pair of links and each level of the first, the least
    /// level of the second.
    least: Vec<Level>,
    /// For each link, the least level that holds its base load and forced
    /// traffic.
    pub floor: Vec<Level>,
    /// Every design's cost is a whole multiple of this.
    pub cost_unit: Option<f64>,
}

impl Levels {
    /// The levels that a design below `budget` may use, unless they are too
    /// many to search.
    pub fn new(goal: &Goal, keep: f64, budget: f64) -> Option<Self> {
        let ring = goal.instance();
        let n = ring.n();
        let factors: Vec<f64> = (0..n).map(|link| ring.link_cost(link)).collect();

        // No link buys what even the cheapest link could not afford.
        let least_factor = factors.iter().copied().fold(f64::INFINITY, f64::min);
        let (added, prices) = worthwhile(goal, keep, budget / least_factor)?;

        let mut costs = Vec::with_capacity(n * prices.len());
        for factor in &factors {
            costs.extend(prices.iter().map(|price| factor * price));
        }

        let module_costs = ring.modules().iter().map(|module| module.cost);
        let cost_unit = match (unit_of(module_costs.collect()), unit_of(factors)) {
            (Some(module), Some(factor)) => Some(module * factor),
            _ => None,
        };

        let mut levels = Self {
            n,
            costs,
            least: vec![0; n * n * added.len()],
            added,
            floor: Vec::new(),
            cost_unit,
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

    /// For each level of `link`, the least of `other`; one past the last where
    /// none will do.
    pub fn least(&self, link: usize, other: usize) -> &[Level] {
        &self.least[(link * self.n + other) * self.count()..][..self.count()]
    }

    /// The capacity that a level for each link adds.
    pub fn capacity(&self, choice: &[Level]) -> PerEdge {
        PerEdge::from_fn(self.n, |edge| self.added[usize::from(choice[edge.link])])
    }

    /// Fills in `floor` and `least`.
    fn pair_up(&mut self, goal: &Goal, keep: f64) {
        let n = self.n;
        let count = self.count();
        let rooms = self.rooms(goal, keep);
        let least_for = |edge: usize, traffic: f64| {
            rooms[edge].partition_point(|&room| room < traffic) as Level
        };

        for link in 0..n {
            let floor = least_for(link, 0.0).max(least_for(n + link, 0.0));
            self.floor.push(floor);
        }

        for (link, loads) in loads_avoiding_each_link(goal).iter().enumerate() {
            for (edge, load) in loads.iter() {
                if edge.link == link {
                    continue;
                }

                // The only other way for this traffic is over `link`, in the
                // opposite direction. What has no room there stays on `edge`.
                let traffic = load * (1.0 - FUZZ) - goal.program.base[edge];
                let other_way = Edge {
                    link,
                    ..edge.twin()
                };
                let table = &mut self.least[(link * n + edge.link) * count..][..count];
                for (least, room) in table.iter_mut().zip(&rooms[other_way.index(n)]) {
                    *least = least_for(edge.index(n), traffic - room).max(*least);
                }
            }
        }
    }

    /// For each edge and each level, the free traffic that it can take.
    fn rooms(&self, goal: &Goal, keep: f64) -> Vec<Vec<f64>> {
        let ring = goal.instance();
        let footprint = ring.footprint();
        let growth = ring.growth();
        let values = goal.program.demands().map(|demand| demand.value / growth);
        let unit = common_unit(values).map(|unit| unit * growth);

        let own_room = |edge: Edge, added: f64| {
            let capacity = keep * (ring.capacity()[edge] + added);
            let room = capacity * (1.0 + FUZZ) - goal.program.base[edge];
            match unit {
                // Room for part of a unit is of no use.
                Some(unit) => (room / unit).floor() * unit,
                None => room,
            }
        };

        let mut rooms = vec![Vec::new(); 2 * self.n];
        for (index, rooms) in rooms.iter_mut().enumerate() {
            let edge = Edge::at(index, self.n);
            for &added in &self.added {
                rooms.push(footprint.usable_room(edge, |edge| own_room(edge, added)));
            }
        }
        rooms
    }
}

/// The common unit of the figures that are not 0.
fn unit_of(figures: Vec<f64>) -> Option<f64> {
    common_unit(figures.into_iter().filter(|&figure| figure > 0.0))
}

/// For each link, the loads when every free demand keeps off it. Any other link
/// then carries just the free traffic that must cross one of the two.
fn loads_avoiding_each_link(goal: &Goal) -> Vec<PerEdge> {
    let program = &goal.program;
    let mut forced: Vec<_> = program.shortest.iter().copied().map(Some).collect();
    for &demand in &program.free {
        forced[demand] = None;
    }

    let mut all = Vec::new();
    goal.instance()
        .sweep_cuts(&forced, &mut |_, loads| all.push(loads.clone()));
    all
}

/// The capacities and costs of the levels, up to one that holds all traffic or
/// costs more than `budget`.
fn worthwhile(goal: &Goal, keep: f64, budget: f64) -> Option<(Vec<f64>, Vec<f64>)> {
    let ring = goal.instance();
    let catalogue = Catalogue::new(ring.modules());
    let most_levels = MOST_LEVELS.min(MOST_ENTRIES / (ring.n() * ring.n()));

    // With this much more, any edge could carry all the traffic.
    let mut ample: f64 = 0.0;
    for (edge, base) in ring.base_load().iter() {
        let need = (base + ring.total_demand()) / keep;
        ample = ample.max(need - ring.capacity()[edge]);
    }

    let mut added = vec![0.0];
    let mut costs = vec![0.0];
    for _ in 0..most_levels {
        let last = added.len() - 1;
        let a_little_more = (added[last] * (1.0 + FUZZ)).max(f64::MIN_POSITIVE);
        let next = catalogue.cheapest(a_little_more);

        // A purchase that is not proved the cheapest can carry no proof.
        if next.least_cost < next.cost {
            return None;
        }
        if added[last] >= ample || next.cost > budget {
            return Some((added, costs));
        }

        // More capacity at no more cost makes the last level needless.
        if next.cost <= costs[last] {
            added[last] = next.capacity;
        } else {
            added.push(next.capacity);
            costs.push(next.cost);
        }
    }
    None
}
