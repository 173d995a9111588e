//! Which column to fix next. The two rules fail on different rings, so the two searches take one each.

use crate::relax::{Column, Simplex};

/// Each dead end counts this much more than the one before.
const RECENCY: f64 = 1.02;
/// The weights are scaled down by this before they can overflow.
const HEAVIEST: f64 = 1e100;

#[derive(Clone, Debug)]
pub(super) enum Branching {
    /// The largest column that is split or meets a binding edge. Leaving the small ones to the last
    /// makes short proofs, as it does for Partition.
    Largest,
    /// The column most to blame for recent dead ends, else the largest split one. It dives fast, and
    /// finds the few columns on which a failure turns.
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
        culprits.for_each(|id| blame[id as usize] += *latest);
        *latest *= RECENCY;
        if *latest > HEAVIEST {
            blame
                .iter_mut()
                .chain([latest])
                .for_each(|weight| *weight /= HEAVIEST);
        }
    }

    /// `None` when no free column can bring the routing nearer to the target.
    pub fn pick<'a>(&self, lp: &'a Simplex) -> Option<&'a Column> {
        let n = lp.prices().len() / 2;
        let split = lp.split().map(|(column, _)| column);
        let picked = match self {
            Self::Largest => {
                let edges: Vec<usize> = lp.binding_edges().collect();
                largest(
                    lp.free()
                        .iter()
                        .filter(|column| edges.iter().any(|&edge| column.entry(edge, n) != 0.0))
                        .chain(split),
                )
            }
            Self::Active { blame, latest } => {
                let blame = |column: &Column| blame[column.id as usize];
                let suspects = lp
                    .free()
                    .iter()
                    .filter(|column| blame(column) > latest / 2.0);
                suspects
                    .max_by(|a, b| blame(a).total_cmp(&blame(b)))
                    .or_else(|| largest(split))
            }
        };
        // Within its tolerance the LP may accept a whole routing that misses the target.
        let excess = lp.resting_excess();
        let overloads = |column: &&Column| {
            (0..2 * n)
                .any(|row| excess[row] > 0.0 && column.entry(row, n) == f64::from(column.sign))
        };
        picked.or_else(|| largest(lp.free().iter().filter(overloads)))
    }
}

fn largest<'a>(columns: impl Iterator<Item = &'a Column>) -> Option<&'a Column> {
    columns.max_by(|a, b| a.value.total_cmp(&b.value))
}
