//! Subset sum: by meeting in the middle, `2^k` subsets for the work of
//! `2^(k/2)`, or by a table of bits.

use std::num::NonZero;

use crate::ring::rank;

/// More than the part of the total by which a sum in floating point can be off.
/// It widens the window.
const SUM_ERROR: f64 = 1e-13;

/// The most amounts to meet in the middle with: two lists of `2^20` subsets.
pub(super) const MOST_MEMBERS: usize = 40;

/// The table has a bit for each sum, so it is for sums below this.
const LARGEST_TABLE: f64 = 1e9;

/// The work, in rough nanoseconds, of one subset in a list, of a question, and
/// of sorting in each of its amounts.
const WORK_PER_SUBSET: u64 = 25;
const WORK_PER_QUESTION: u64 = 50;
const WORK_PER_AMOUNT: u64 = 10;

/// A subset of the amounts, as a bit mask, with its sum.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Subset {
    pub sum: f64,
    pub members: u64,
}

impl Subset {
    /// Its members' places among the amounts, in ascending order.
    pub fn places(self) -> impl Iterator<Item = usize> {
        let mut left = self.members;
        std::iter::from_fn(move || {
            let place = NonZero::new(left)?.trailing_zeros();
            left ^= 1 << place;
            Some(place as usize)
        })
    }
}

#[derive(Debug, Default)]
pub(super) struct SubsetSums {
    /// The subsets of each half of the amounts, in ascending order of sum.
    halves: [Vec<Subset>; 2],
    scratch: Vec<Subset>,
    near: Vec<Subset>,
    /// The work so far, in rough nanoseconds.
    pub work: u64,
}

impl SubsetSums {
    /// True only if no subset of `amounts`, all positive, has a sum from `low`
    /// to `high`. Answers false when finding out would take more than
    /// `allowance` work.
    pub fn misses(&mut self, amounts: &[f64], low: f64, high: f64, allowance: u64) -> bool {
        debug_assert!(amounts.iter().all(|&amount| amount > 0.0));
        self.work += WORK_PER_QUESTION + WORK_PER_AMOUNT * amounts.len() as u64;

        let amounts = rank::ascending(amounts, |&amount| amount);
        let total: f64 = amounts.iter().sum();
        let error = SUM_ERROR * (total + low.abs());

        // The subsets left out mirror those taken, so look at whichever sum is
        // smaller.
        let (low, high) = if low + high > total {
            (total - high, total - low)
        } else {
            (low, high)
        };
        let mut low = low - error;
        let high = high + error;

        // An amount no wider than the window cannot step over it. A sum that is
        // short by at most that much lands inside with it, so it is as good as
        // a wider window.
        let mut small = 0;
        while small < amounts.len() && amounts[small] <= high - low {
            low -= amounts[small];
            small += 1;
        }

        // The empty subset lands in a window that holds 0, and no subset in one
        // below 0.
        if low <= 0.0 {
            return high < 0.0;
        }

        // An amount above the window is in no subset that lands.
        let usable = amounts.partition_point(|&amount| amount <= high);
        let amounts = &amounts[small..usable.max(small)];
        self.search_misses(amounts, low, high, allowance)
    }

    /// The same question, for a window above 0, by the cheaper of two searches.
    fn search_misses(&mut self, amounts: &[f64], low: f64, high: f64, allowance: u64) -> bool {
        let by_lists = list_work(amounts.len());
        let by_table = table_work(amounts, high);

        if by_table <= allowance.min(by_lists) {
            self.work += by_table;
            return !table_reaches(amounts, low.ceil() as usize, high as usize);
        }
        if by_lists > allowance {
            return false;
        }

        // If any sum is in the window, the one nearest to its middle is.
        match self.near(amounts, low.midpoint(high), 1).first() {
            Some(nearest) => !(low..=high).contains(&nearest.sum),
            None => true,
        }
    }

    /// Up to `count` subsets of `amounts`, not empty, whose sums are near
    /// `aim`, the nearest first.
    pub fn near(&mut self, amounts: &[f64], aim: f64, count: usize) -> Vec<Subset> {
        debug_assert!(amounts.len() <= MOST_MEMBERS);
        self.work += list_work(amounts.len());

        let middle = amounts.len() / 2;
        let ranges = [0..middle, middle..amounts.len()];
        for (half, range) in self.halves.iter_mut().zip(ranges) {
            half.clear();
            half.push(Subset::default());
            for index in range {
                extend(half, &mut self.scratch, amounts[index], 1 << index);
            }
        }
        self.walk(aim);

        let distances = self.near.iter().map(|subset| (subset.sum - aim).abs());
        let nearest = rank::lowest(distances, count);
        nearest.into_iter().map(|place| self.near[place]).collect()
    }

    /// Goes up one half and down the other, which passes every pair that
    /// straddles `aim`.
    fn walk(&mut self, aim: f64) {
        let [rising, falling] = &self.halves;
        let mut up = 0;
        let mut down = falling.len();

        self.near.clear();
        while up < rising.len() && down > 0 {
            let left = rising[up];
            let right = falling[down - 1];
            let subset = Subset {
                sum: left.sum + right.sum,
                members: left.members | right.members,
            };
            if subset.members != 0 {
                self.near.push(subset);
            }

            // A branch here would be guessed wrong half the time.
            up += usize::from(subset.sum <= aim);
            down -= usize::from(subset.sum > aim);
        }
    }
}

/// The work of meeting in the middle; endless for too many members.
fn list_work(members: usize) -> u64 {
    if members > MOST_MEMBERS {
        return u64::MAX;
    }

    let listed = (1 << (members / 2)) + (1 << members.div_ceil(2));
    WORK_PER_SUBSET * listed / 2
}

/// The work of a table up to `high`, a word at a time; endless where none can
/// be made.
fn table_work(amounts: &[f64], high: f64) -> u64 {
    if high < LARGEST_TABLE && amounts.iter().all(|amount| amount.fract() == 0.0) {
        amounts.len() as u64 * (1 + high as u64 / 64)
    } else {
        u64::MAX
    }
}

/// Whether whole `amounts` can make a sum from `low` to `high`.
fn table_reaches(amounts: &[f64], low: usize, high: usize) -> bool {
    // One bit for each sum, after an empty word that spares a test of the edge.
    let mut made = vec![0u64; high / 64 + 2];
    made[1] = 1;

    // Each amount adds a copy of the table, shifted up by that much. Going down
    // uses it only once.
    for &amount in amounts {
        let words = amount as usize / 64;
        let bits = amount as usize % 64;
        for word in (words + 1..made.len()).rev() {
            // In two steps, since a shift by 64 would overflow.
            let carried = (made[word - words - 1] >> 1) >> (63 - bits);
            made[word] |= made[word - words] << bits | carried;
        }
    }

    (low..=high).any(|sum| made[sum / 64 + 1] >> (sum % 64) & 1 == 1)
}

/// Merges the sorted subsets with their copies that also hold `member`.
fn extend(subsets: &mut Vec<Subset>, merged: &mut Vec<Subset>, amount: f64, member: u64) {
    // An endless sum at the end spares a test of whether a list has run out.
    let count = subsets.len();
    subsets.push(Subset {
        sum: f64::INFINITY,
        members: 0,
    });

    let mut without = 0;
    let mut with = 0;
    merged.clear();
    merged.extend((0..2 * count).map(|_| {
        let grown = Subset {
            sum: subsets[with].sum + amount,
            members: subsets[with].members | member,
        };

        let take_grown = grown.sum < subsets[without].sum;
        let next = std::hint::select_unpredictable(take_grown, grown, subsets[without]);
        with += usize::from(take_grown);
        without += usize::from(!take_grown);
        next
    }));
    std::mem::swap(subsets, merged);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all_sums(amounts: &[f64]) -> Vec<f64> {
        let grow = |sums: Vec<f64>, amount: &f64| {
            sums.iter().flat_map(|sum| [*sum, sum + amount]).collect()
        };
        amounts.iter().fold(vec![0.0], grow)
    }

    /// Whole amounts go to the table, and quarters to the lists. Both add up
    /// exactly.
    fn amounts(random: &mut fastrand::Rng) -> Vec<f64> {
        let unit = if random.bool() { 1.0 } else { 0.25 };
        let most = random.choice([6, 70, 3000]).unwrap();
        (0..random.u32(..12))
            .map(|_| unit * f64::from(random.u32(1..most)))
            .collect()
    }

    #[test]
    fn a_window_is_missed_exactly_when_no_subset_lands_in_it() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut missed = 0;
        for _ in 0..4000 {
            let amounts = amounts(&mut random);
            let low = (random.f64() * 1.2 * amounts.iter().sum::<f64>()).floor() - 3.0;
            let high = low + random.choice([0.0, 0.25, 1.0, 5.0]).unwrap();
            let is_missed = !all_sums(&amounts)
                .iter()
                .any(|sum| (low..=high).contains(sum));
            let mut sums = SubsetSums::default();
            assert_eq!(
                sums.misses(&amounts, low, high, u64::MAX - 1),
                is_missed,
                "{amounts:?} {low} {high}"
            );
            assert!(is_missed || !sums.misses(&amounts, low, high, 0));
            missed += u32::from(is_missed);
        }
        assert!((1000..3000).contains(&missed), "{missed}");
    }

    #[test]
    fn the_nearest_subset_is_found_with_its_members() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..1000 {
            let amounts = amounts(&mut random);
            let Some(least) = amounts.iter().copied().reduce(f64::min) else {
                continue;
            };
            let aim = least + random.f64() * amounts.iter().sum::<f64>();
            let nearest = SubsetSums::default().near(&amounts, aim, 3)[0];
            let distance = all_sums(&amounts)
                .iter()
                .map(|sum| (sum - aim).abs())
                .fold(f64::MAX, f64::min);
            assert_eq!((nearest.sum - aim).abs(), distance);
            let members = (0..amounts.len()).filter(|member| nearest.members >> member & 1 == 1);
            assert_eq!(
                members.map(|member| amounts[member]).sum::<f64>(),
                nearest.sum
            );
        }
    }
}
