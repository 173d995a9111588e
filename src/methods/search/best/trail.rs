//! Why each column is fixed, so that a dead end can undo the choice that caused
//! it.
//!
//! A ring's cuts are nearly independent. Plain backtracking would try every
//! combination of choices on one cut before it undid the choice that spoils
//! another. Prices say which fixed columns a bound rests on, so the search
//! jumps straight back to the latest choice among their causes.
//!
//! A *choice* fixes a column by branching, and its depth is its place among the
//! choices. Every fixed column belongs to a *group*, whose *causes* are the
//! choices that it follows from.
//!
//! **Why no routing is lost.** The invariant: a routing that reaches the
//! target, and agrees with a group's causes, agrees with that group too. A dead
//! end rests on some fixed columns, so their causes are a *conflict*: choices
//! with which no such routing agrees. Given the others, the latest one must
//! then go the other way, which makes a new group with those others as its
//! causes. The choices after it had no part in the conflict, so their other
//! sides would meet it again. An empty conflict ends the search.
//!
//! "A routing" here means one whose equal demands are in order, as
//! [`fix_with_equals`] explains.

use std::ops::Range;

use crate::relax::{Column, Simplex};
use crate::ring::Direction;

/// A set of choices: one bit for each depth.
#[derive(Clone, Debug, Default)]
pub(super) struct Causes(Vec<u64>);

impl Causes {
    fn insert(&mut self, depth: usize) {
        self.0.resize(self.0.len().max(depth / 64 + 1), 0);
        self.0[depth / 64] |= 1 << (depth % 64);
    }

    fn extend(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own |= other;
        }
    }

    fn pop_latest(&mut self) -> Option<usize> {
        let word = self.0.iter().rposition(|&word| word != 0)?;
        let bit = self.0[word].ilog2();

        self.0[word] ^= 1 << bit;
        self.0.truncate(word + 1);
        Some(64 * word + bit as usize)
    }
}

struct Choice {
    id: u32,
    route: Direction,
    /// The number of groups before its own.
    groups: usize,
    /// The search's work when it was made.
    began: u64,
}

/// Columns that were fixed together.
struct Group {
    /// Where they stand in the LP's list. The free columns end where the latest
    /// group starts.
    places: Range<usize>,
    causes: Causes,
}

pub(super) struct Trail {
    columns: usize,
    choices: Vec<Choice>,
    groups: Vec<Group>,
    #[cfg(test)]
    pub jumps: u64,
}

impl Trail {
    pub fn new(lp: &Simplex) -> Self {
        Self {
            columns: lp.free().len(),
            choices: Vec::new(),
            groups: Vec::new(),
            #[cfg(test)]
            jumps: 0,
        }
    }

    pub fn is_at_root(&self) -> bool {
        self.choices.is_empty()
    }

    /// Branches: fixes a column to `route`, with no cause but the choice
    /// itself.
    pub fn choose(&mut self, lp: &mut Simplex, id: u32, route: Direction, work: u64) {
        let mut causes = Causes::default();
        causes.insert(self.choices.len());
        self.choices.push(Choice {
            id,
            route,
            groups: self.groups.len(),
            began: work,
        });

        fix_with_equals(lp, id, route);
        self.note(lp, causes);
    }

    /// The number of columns that are in no group.
    fn unnoted(&self) -> usize {
        match self.groups.last() {
            Some(group) => group.places.start,
            None => self.columns,
        }
    }

    /// Records the columns fixed since the last note as following from
    /// `causes`.
    pub fn note(&mut self, lp: &Simplex, causes: Causes) {
        let places = lp.free().len()..self.unnoted();
        debug_assert!(!places.is_empty());
        // `None` is below every depth.
        debug_assert!(causes.clone().pop_latest() < Some(self.choices.len()));

        self.groups.push(Group { places, causes });
    }

    /// Adds the causes of the noted columns that are `to_blame`.
    pub fn blame(
        &self,
        lp: &Simplex,
        causes: &mut Causes,
        mut to_blame: impl FnMut(&Column) -> bool,
    ) {
        for group in &self.groups {
            // What was fixed at the root has no causes to add.
            if group.causes.0.is_empty() {
                continue;
            }

            let columns = &lp.columns()[group.places.clone()];
            if columns.iter().any(&mut to_blame) {
                causes.extend(&group.causes);
            }
        }
    }

    /// The columns of these choices.
    pub fn chosen(&self, causes: &Causes) -> impl Iterator<Item = u32> {
        let mut left = causes.clone();
        std::iter::from_fn(move || left.pop_latest()).map(|depth| self.choices[depth].id)
    }

    /// Undoes the latest choice among `causes` and takes its other side. Gives
    /// the work when that choice was made, or `None` when no choice is to blame
    /// and the search is over.
    pub fn jump_back(&mut self, lp: &mut Simplex, mut causes: Causes) -> Option<u64> {
        let kept = causes.pop_latest()? + 1;
        #[cfg(test)]
        {
            self.jumps += u64::from(kept < self.choices.len());
        }

        // Undo that choice, and all that came after it.
        self.choices.truncate(kept);
        let choice = self.choices.pop()?;
        self.groups.truncate(choice.groups);
        lp.release(self.unnoted());

        // Its other side is no choice: it follows from the rest of the
        // conflict.
        fix_with_equals(lp, choice.id, choice.route.opposite());
        self.note(lp, causes);
        Some(choice.began)
    }
}

#[cfg(test)]
impl Trail {
    /// The invariant, for one routing of the columns that reaches the target.
    pub fn holds_for(&self, lp: &Simplex, routes: &[Direction]) -> bool {
        let agrees = |column: &Column| routes[column.id as usize] == column.route();
        self.groups.iter().all(|group| {
            let columns = &lp.columns()[group.places.clone()];
            columns.iter().all(agrees)
                || !self.chosen(&group.causes).all(|id| agrees(lp.column(id)))
        })
    }
}

/// Fixes a free column, and the equal ones that may as well follow it.
///
/// Take two demands of equal value, with the forward path of the *inner* one
/// inside that of the *outer* one. They are *out of order* when the outer goes
/// forward and the inner backward. Flipping both then raises no load: each
/// newly loads only edges that the other has just left. That holds for circuits
/// too, where the sides out of order cover every link and the other two share
/// none.
///
/// Each such swap shortens the paths, or between equal paths sends the lower id
/// forward, so swapping comes to an end. Hence if any routing reaches the
/// target, one with no pair out of order does, and the search may pass over all
/// others.
fn fix_with_equals(lp: &mut Simplex, id: u32, route: Direction) {
    let n = lp.n();
    let leader = *lp.column(id);

    let mut followers = Vec::new();
    for column in lp.free() {
        if column.value != leader.value {
            continue;
        }

        let follows = match route {
            Direction::Forward => column.lies_inside(&leader, n),
            Direction::Backward => leader.lies_inside(column, n),
        };
        if follows {
            followers.push(column.id);
        }
    }

    for follower in followers {
        lp.fix(follower, route);
    }
    lp.fix(id, route);
}
