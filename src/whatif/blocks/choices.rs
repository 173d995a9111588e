//! Every choice of blocks, each with a lower bound on its α.
//!
//! At any prices, the ring without blocks has a bound: each demand pays for its
//! cheaper side. Blocks force some demands onto their dearer side, and the
//! bound rises by that *regret*. One sweep adds it up for all choices at once.

use crate::relax::price_bound;
use crate::ring::{Closing, Direction, Instance, Outages, PerEdge, Unroutable};

/// On a ring of more links, pairs are made of this many, evenly spaced. No
/// proof then covers the others.
pub(super) const MOST_PAIRED: usize = 256;
/// A sum of regrets may be off by this part of all regrets, through rounding.
const SUM_ERROR: f64 = 1e-12;

/// `first` and `second` are the blocked links, and equal for a single block.
pub(super) struct Choice {
    first: usize,
    second: usize,
    /// A guess at its α, which decides between equal bounds.
    promise: f64,
    /// No routing under these blocks has a smaller α.
    pub bound: f64,
    pub is_rounded: bool,
}

impl Choice {
    pub fn blocked(&self) -> Vec<usize> {
        let mut links = vec![self.first, self.second];
        links.dedup();
        links
    }
}

/// The choices that are still open, in the order of their links.
pub(super) struct Choices(pub Vec<Choice>);

impl Choices {
    /// A block loads the ring much as a cut does, and two blocks can share each
    /// free demand evenly. So the mean of two cuts' loads is a pair's promise.
    pub fn all(free: &Instance, count: usize, bound: f64) -> Result<Self, Unroutable> {
        let choice = |first, second, loads: &PerEdge| Choice {
            first,
            second,
            promise: free.alpha(loads),
            bound,
            is_rounded: false,
        };
        let stride = free.n().div_ceil(MOST_PAIRED);
        let today = free.routes_in_service()?;

        let mut choices = Vec::new();
        let mut cuts: Vec<(usize, PerEdge)> = Vec::new();
        let mut link = 0;
        Outages::new(free, &today, Closing::NoCapacity).each(false, &mut |after| {
            if count == 1 {
                choices.push(choice(link, link, &after.loads));
            } else if link % stride == 0 {
                cuts.push((link, after.loads));
            }
            link += 1;
        });

        for (place, (first, one)) in cuts.iter().enumerate() {
            for (second, other) in &cuts[place + 1..] {
                let mean = PerEdge::from_fn(free.n(), |edge| one[edge].midpoint(other[edge]));
                choices.push(choice(*first, *second, &mean));
            }
        }
        Ok(Self(choices))
    }

    /// The place of the choice with the lowest bound.
    pub fn lowest(&self) -> Option<usize> {
        let key = |place: usize| (self.0[place].bound, self.0[place].promise);
        (0..self.0.len()).reduce(|low, next| if key(next) < key(low) { next } else { low })
    }

    /// Raises each bound to what these prices prove, in `O(m + n²)`.
    pub fn raise(&mut self, free: &Instance, prices: &PerEdge) -> Result<(), Unroutable> {
        let worth = prices.dot(free.capacity());
        if worth <= 0.0 {
            return Ok(());
        }
        let without_blocks = price_bound(free, prices)?;
        let regrets = Regrets::at(free, prices)?;

        // `ending[end]` sums the weights of the stretches that end there and
        // have begun at or before the first block.
        let mut ending = vec![0.0; free.n()];
        let mut begun = 0;
        for row in self.0.chunk_by_mut(|one, next| one.first == next.first) {
            while begun <= row[0].first {
                for &(end, weight) in &regrets.starting[begun] {
                    ending[end] += weight;
                }
                begun += 1;
            }

            // Those that end after the second block hold both blocks.
            let mut holding_both = 0.0;
            let mut end = free.n();
            for choice in row.iter_mut().rev() {
                while end > choice.second + 1 {
                    end -= 1;
                    holding_both += ending[end];
                }
                let regret = regrets.of(choice, holding_both);
                choice.bound = choice.bound.max(without_blocks + regret / worth);
            }
        }
        Ok(())
    }
}

/// What the demands pay beyond their cheaper side when blocks force them.
///
/// A demand's *stretch* is the links from its lower node to its higher.
///
/// | blocks in its stretch | the demand | its regret |
/// |---|---|---|
/// | none | must stay in the stretch | `staying` |
/// | one | is free | 0 |
/// | both | must go round | `round` |
///
/// With `i` blocks inside, that is `staying − i·staying`, plus
/// `staying + round` if `i` is 2. Only this last term depends on both blocks.
struct Regrets {
    /// The regret of all demands for staying.
    of_staying: f64,
    /// For each link, that of the demands whose stretch holds it.
    of_staying_on: Vec<f64>,
    /// For each node, the stretches that start there: where each ends, and its
    /// *weight*, which is its regret for staying plus that for going round.
    starting: Vec<Vec<(usize, f64)>>,
    error: f64,
}

impl Regrets {
    fn at(free: &Instance, prices: &PerEdge) -> Result<Self, Unroutable> {
        let tolls = free.tolls(prices);
        let mut regrets = Self {
            of_staying: 0.0,
            of_staying_on: vec![0.0; free.n()],
            starting: vec![Vec::new(); free.n()],
            error: 0.0,
        };

        // A demand that is forced already has paid for its side.
        for (demand, forced) in free.demands().iter().zip(free.forced_routes()?) {
            if forced.is_some() {
                continue;
            }
            let (from, to) = (demand.from, demand.to);
            let (start, end, inside) = match from < to {
                true => (from.index(), to.index(), Direction::Forward),
                false => (to.index(), from.index(), Direction::Backward),
            };
            let dearer_inside =
                tolls.along(from, to, inside) - tolls.along(from, to, inside.opposite());
            let staying = demand.value * dearer_inside.max(0.0);
            let weight = demand.value * dearer_inside.abs();

            regrets.of_staying += staying;
            regrets.of_staying_on[start] += staying;
            regrets.of_staying_on[end] -= staying;
            regrets.starting[start].push((end, weight));
            regrets.error += SUM_ERROR * weight;
        }

        // So far each link has only its difference from the one before.
        for link in 1..free.n() {
            regrets.of_staying_on[link] += regrets.of_staying_on[link - 1];
        }
        Ok(regrets)
    }

    /// A block inside a stretch spares it the regret for staying. A stretch
    /// that holds both is spared twice here, so its weight gives one back, and
    /// adds the regret for going round.
    fn of(&self, choice: &Choice, holding_both: f64) -> f64 {
        let spared = self.of_staying_on[choice.first] + self.of_staying_on[choice.second];
        self.of_staying - spared + holding_both - self.error
    }
}
