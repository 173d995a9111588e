//! Subset sum: by meeting in the middle, `2^k` subsets for the work of `2^(k/2)`, or by a table of bits.

use crate::ring::rank;

/// The most amounts to meet in the middle with: two lists of `2^20` subsets.
pub(super) const MOST_MEMBERS: usize = 40;
/// The work of one subset in a list.
const WORK_PER_SUBSET: u64 = 25;

/// A subset of the amounts, as a bit mask, with its sum.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Subset {
    pub sum: f64,
    pub members: u64,
}

#[derive(Debug, Default)]
pub(super) struct SubsetSums {
    halves: [Vec<Subset>; 2],
    scratch: Vec<Subset>,
    near: Vec<Subset>,
    /// The work so far, in rough nanoseconds.
    pub work: u64,
}

impl SubsetSums {
    /// True only if no subset of `amounts`, all positive, has a sum from `low` to `high`. Answers false
    /// when finding out would take more than `allowance` work.
    pub fn misses(&mut self, amounts: &[f64], low: f64, high: f64, allowance: u64) -> bool {
        self.work += 50 + 10 * amounts.len() as u64;
        let amounts = rank::ascending(amounts, |&amount| amount);
        let total: f64 = amounts.iter().sum();
        let error = 1e-13 * (total + low.abs());
        // The subsets left out mirror those taken, so look at whichever sum is smaller.
        let (low, high) = if low + high > total { (total - high, total - low) } else { (low, high) };
        let (mut low, high) = (low - error, high + error);
        // Amounts no wider than the window cannot step over it: they only widen it.
        let mut small = 0;
        while amounts.get(small).is_some_and(|&amount| amount <= high - low) {
            (low, small) = (low - amounts[small], small + 1);
        }
        let amounts = &amounts[small..amounts.partition_point(|&amount| amount <= high).max(small)];
        if low <= 0.0 {
            return high < 0.0;
        }
        let by_lists = if amounts.len() <= MOST_MEMBERS { list_work(amounts.len()) } else { u64::MAX };
        let is_whole = high < 1e9 && amounts.iter().all(|amount| amount.fract() == 0.0);
        let by_table = if is_whole { amounts.len() as u64 * (1 + high as u64 / 64) } else { u64::MAX };
        if by_table <= allowance.min(by_lists) {
            self.work += by_table;
            return !table_reaches(amounts, low.ceil() as usize, high as usize);
        }
        by_lists <= allowance
            && self
                .near(amounts, low.midpoint(high), 1)
                .iter()
                .all(|subset| !(low..=high).contains(&subset.sum))
    }

    /// Up to `count` subsets of `amounts`, not empty, whose sums are near `aim`, the nearest first.
    pub fn near(&mut self, amounts: &[f64], aim: f64, count: usize) -> Vec<Subset> {
        let middle = amounts.len() / 2;
        self.work += list_work(amounts.len());
        for (half, range) in self.halves.iter_mut().zip([0..middle, middle..amounts.len()]) {
            half.clear();
            half.push(Subset::default());
            range.for_each(|index| extend(half, &mut self.scratch, amounts[index], 1 << index));
        }
        self.walk(aim);
        let nearest = rank::lowest(self.near.iter().map(|subset| (subset.sum - aim).abs()), count);
        nearest.into_iter().map(|place| self.near[place]).collect()
    }

    /// Goes up one half and down the other, which passes every pair that straddles `aim`.
    fn walk(&mut self, aim: f64) {
        let [rising, falling] = &self.halves;
        let (mut up, mut down) = (0, falling.len());
        self.near.clear();
        while up < rising.len() && down > 0 {
            let (left, right) = (rising[up], falling[down - 1]);
            let subset = Subset { sum: left.sum + right.sum, members: left.members | right.members };
            if subset.members != 0 {
                self.near.push(subset);
            }
            up += usize::from(subset.sum <= aim);
            down -= usize::from(subset.sum > aim);
        }
    }
}

fn list_work(members: usize) -> u64 {
    WORK_PER_SUBSET * ((1 << (members / 2)) + (1 << members.div_ceil(2))) / 2
}

/// Marks each sum up to `high` that whole `amounts` can make.
fn table_reaches(amounts: &[f64], low: usize, high: usize) -> bool {
    let mut made = vec![0u64; high / 64 + 2];
    made[1] = 1;
    for amount in amounts.iter().map(|&amount| amount as usize) {
        let (words, bits) = (amount / 64, amount % 64);
        for word in (words + 1..made.len()).rev() {
            made[word] |= made[word - words] << bits | (made[word - words - 1] >> 1) >> (63 - bits);
        }
    }
    (low..=high).any(|sum| made[sum / 64 + 1] >> (sum % 64) & 1 == 1)
}

/// Merges the sorted subsets with their copies that also hold `member`.
fn extend(subsets: &mut Vec<Subset>, merged: &mut Vec<Subset>, amount: f64, member: u64) {
    let count = subsets.len();
    subsets.push(Subset { sum: f64::INFINITY, members: 0 });
    let (mut without, mut with) = (0, 0);
    merged.clear();
    merged.extend((0..2 * count).map(|_| {
        let grown = Subset { sum: subsets[with].sum + amount, members: subsets[with].members | member };
        let take_grown = grown.sum < subsets[without].sum;
        let next = std::hint::select_unpredictable(take_grown, grown, subsets[without]);
        with += usize::from(take_grown);
        without += usize::from(!take_grown);
        next
    }));
    std::mem::swap(subsets, merged);
}
