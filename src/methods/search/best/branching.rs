//! Which column to fix next. The two rules fail on different rings, so the two
//! searches take one each.

use crate::relax::{Column, Simplex};

/// Each dead end counts this much more than the one before, so blame halves in
/// about 35 of them.
const RECENCY: f64 = 1.02;

/// A column is a suspect while its blame is above this part of the latest dead
/// end's.
const SUSPECT: f64 = 0.5;

/// The weights are scaled down by this before they can overflow.
const HEAVIEST: f64 = 1e100;

#[derive(Clone, Debug)]
pub(super) enum Branching {
    /// The largest column that is split or meets a binding edge. Leaving the
    /// small ones to the last makes short proofs, as it does for Partition.
    Largest,
    /// The column most to blame for recent dead ends, else the largest split
    /// one. It dives fast, and finds the few columns on which a failure turns.
    Active { blame: Vec<f64>, latest: f64 },
}

impl Branching {
    pub fn active(lp: &Simplex) -> Self {
        Self::Active {
            blame: vec![0.0; lp.columns().len()],
            latest: 1.0,
        }
    }

    /// Notes the chosen columns that caused a dead end.
    pub fn learn(&mut self, culprits: impl Iterator<Item = u32>) {
        let Self::Active { blame, latest } = self else {
            return;
        };

        for id in culprits {
            blame[id as usize] += *latest;
        }

        // Raising the weight to come is cheaper than lowering all the old ones.
        *latest *= RECENCY;
        if *latest > HEAVIEST {
            *latest /= HEAVIEST;
            for weight in blame {
                *weight /= HEAVIEST;
            }
        }
    }

    /// Any free column would be a sound pick. `None` is a prune, though: it
    /// says that no free column rests on an overloaded edge.
    pub fn pick<'a>(&self, lp: &'a Simplex) -> Option<&'a Column> {
        let picked = match self {
            Self::Largest => largest_in_play(lp),
            Self::Active { blame, latest } => {
                let suspect = most_blamed(lp, blame, SUSPECT * latest);
                suspect.or_else(|| largest(split(lp)))
            }
        };

        // Within its tolerance the LP may accept a whole routing that misses
        // the target.
        picked.or_else(|| largest_on_overload(lp))
    }
}

fn split(lp: &Simplex) -> impl Iterator<Item = &Column> {
    lp.split().map(|(column, _)| column)
}

/// Of the free columns that are split or meet a binding edge.
fn largest_in_play(lp: &Simplex) -> Option<&Column> {
    let n = lp.n();
    let binding: Vec<usize> = lp.binding_edges().collect();
    let meets_one = |column: &&Column| binding.iter().any(|&edge| column.entry(edge, n) != 0.0);

    largest(lp.free().iter().filter(meets_one).chain(split(lp)))
}

/// Of the free columns whose blame is above `least`.
fn most_blamed<'a>(lp: &'a Simplex, blame: &[f64], least: f64) -> Option<&'a Column> {
    let mut suspect = None;
    let mut most = least;
    for column in lp.free() {
        let own = blame[column.id as usize];
        if own > least && own >= most {
            suspect = Some(column);
            most = own;
        }
    }
    suspect
}

/// Of the free columns that rest on an overloaded edge.
fn largest_on_overload(lp: &Simplex) -> Option<&Column> {
    let n = lp.n();
    let excess = lp.resting_excess();
    let overloads = |column: &&Column| {
        // Its entry in the rows of the side that it rests on.
        let loaded = f64::from(column.sign);
        (0..2 * n).any(|row| excess[row] > 0.0 && column.entry(row, n) == loaded)
    };

    largest(lp.free().iter().filter(overloads))
}

fn largest<'a>(columns: impl Iterator<Item = &'a Column>) -> Option<&'a Column> {
    columns.max_by(|a, b| a.value.total_cmp(&b.value))
}
