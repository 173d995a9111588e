//! Why each column is fixed, so that a dead end can undo the choice that caused it.
//!
//! A ring's cuts are nearly independent. Plain backtracking would try every combination of choices on
//! one cut before it undid the choice that spoils another. Prices say which fixed columns a bound rests
//! on, so the search jumps straight back to the latest choice among their causes.
//!
//! **Why no routing is lost.** The invariant: a routing that reaches the target, and agrees with the
//! choices that are a group's causes, agrees with that group too. A dead end's causes are then a
//! *conflict*: choices with which no such routing agrees. So given the others, the latest one must go the
//! other way, which makes a new group with those others as its causes. An empty conflict ends the search.

use crate::relax::{Column, Simplex};
use crate::ring::Direction;

/// A set of choices, by depth.
#[derive(Clone, Debug, Default)]
pub(super) struct Causes(Vec<u64>);

impl Causes {
    fn insert(&mut self, depth: usize) {
        self.0.resize(self.0.len().max(depth / 64 + 1), 0);
        self.0[depth / 64] |= 1 << (depth % 64);
    }

    fn extend(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0
            .iter_mut()
            .zip(&other.0)
            .for_each(|(own, other)| *own |= other);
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

/// Columns fixed together. In the LP's list they stand from `free_after` up to the group before.
struct Group {
    free_after: usize,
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

    /// Records the columns fixed since the last note as following from `causes`.
    pub fn note(&mut self, lp: &Simplex, causes: Causes) {
        debug_assert!(
            causes
                .clone()
                .pop_latest()
                .is_none_or(|depth| depth < self.choices.len())
        );
        debug_assert!(
            self.groups
                .last()
                .is_none_or(|group| lp.free().len() < group.free_after)
        );
        self.groups.push(Group {
            free_after: lp.free().len(),
            causes,
        });
    }

    /// Adds the causes of the noted columns that are `to_blame`.
    pub fn blame(
        &self,
        lp: &Simplex,
        causes: &mut Causes,
        mut to_blame: impl FnMut(&Column) -> bool,
    ) {
        let mut end = self.columns;
        for group in &self.groups {
            let columns =
                &lp.columns()[group.free_after..std::mem::replace(&mut end, group.free_after)];
            if !group.causes.0.is_empty() && columns.iter().any(&mut to_blame) {
                causes.extend(&group.causes);
            }
        }
    }

    /// The columns of these choices.
    pub fn chosen(&self, causes: &Causes) -> impl Iterator<Item = u32> {
        let mut left = causes.clone();
        std::iter::from_fn(move || left.pop_latest()).map(|depth| self.choices[depth].id)
    }

    /// Undoes the latest choice among `causes` and takes its other side. Gives the work when that choice
    /// was made, or `None` when no choice is to blame and the search is over.
    pub fn jump_back(&mut self, lp: &mut Simplex, mut causes: Causes) -> Option<u64> {
        let kept = causes.pop_latest()? + 1;
        #[cfg(test)]
        {
            self.jumps += u64::from(kept < self.choices.len());
        }
        self.choices.truncate(kept);
        let choice = self.choices.pop()?;
        self.groups.truncate(choice.groups);
        lp.release(
            self.groups
                .last()
                .map_or(self.columns, |group| group.free_after),
        );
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
        let mut end = self.columns;
        self.groups.iter().all(|group| {
            let columns =
                &lp.columns()[group.free_after..std::mem::replace(&mut end, group.free_after)];
            columns.iter().all(agrees)
                || !self.chosen(&group.causes).all(|id| agrees(lp.column(id)))
        })
    }
}

/// Fixes a free column, and the equal ones that may as well follow it.
///
/// Two parallel demands of equal value uncross whole, which raises no load. So the search may pass over
/// every routing in which the outer one goes forward and the inner one backward. That holds for
/// circuits too: there those two sides cover every link, and the other two share none.
fn fix_with_equals(lp: &mut Simplex, id: u32, route: Direction) {
    let n = lp.prices().len() / 2;
    let leader = *lp.column(id);
    let follows = |column: &&Column| match route {
        _ if column.value != leader.value => false,
        Direction::Forward => column.lies_inside(&leader, n),
        Direction::Backward => leader.lies_inside(column, n),
    };
    let followers: Vec<u32> = lp
        .free()
        .iter()
        .filter(follows)
        .map(|column| column.id)
        .collect();
    followers
        .into_iter()
        .chain([id])
        .for_each(|id| lp.fix(id, route));
}
