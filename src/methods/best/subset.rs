//! Subset sum by meeting in the middle: `2^k` subsets for the work of `2^(k/2)`.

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
}

impl SubsetSums {
    /// Up to `count` subsets of `amounts`, not empty, whose sums are near `aim`, the nearest first.
    pub fn near(&mut self, amounts: &[f64], aim: f64, count: usize) -> &[Subset] {
        let middle = amounts.len() / 2;
        for (half, range) in self.halves.iter_mut().zip([0..middle, middle..amounts.len()]) {
            half.clear();
            half.push(Subset::default());
            range.for_each(|index| extend(half, &mut self.scratch, amounts[index], 1 << index));
        }
        self.walk(aim);
        let nearer = |a: &Subset, b: &Subset| {
            let key = |subset: &Subset| {
                ((subset.sum - aim).abs().to_bits(), subset.members.count_ones(), subset.members)
            };
            key(a).cmp(&key(b))
        };
        if self.near.len() > count {
            self.near.select_nth_unstable_by(count, nearer);
            self.near.truncate(count);
        }
        self.near.sort_unstable_by(nearer);
        &self.near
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
