//! Which rows are tight and which columns are basic.
//!
//! A loose row's slack is basic too, but takes no part in the others'
//! equations. So only the tight rows are kept, and the system grows and shrinks
//! as rows join and leave.

use super::columns::Columns;
use super::inverse::Inverse;

/// Inverting `k` rows afresh costs about as much as `k` updates. It waits for
/// twice as many, and for this many more, so that a small basis seldom pays.
const LEAST_UPDATES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowState {
    /// Its price is 0.
    Loose,
    /// Its load is held at its room, and the basis sets its price.
    Tight,
    /// In design: its price is the cost of more room.
    Bought,
}

/// A column that may be split.
#[derive(Clone, Copy, Debug)]
pub(super) struct Basic {
    pub id: u32,
    /// The traffic that it sends away from the side that it rests on.
    pub away: f64,
}

/// A square system: as many variables as tight rows.
#[derive(Clone, Debug)]
pub(super) struct Basis {
    n: usize,
    states: Vec<RowState>,
    tight: Vec<usize>,
    /// In routing, variable 0 is `None`: the column of ones that stands for
    /// `z`, which never leaves. During a pivot a new row's slack is `None` too.
    variables: Vec<Option<Basic>>,
    pub inverse: Inverse,
    /// Since the inverse was last built afresh.
    updates: usize,
    scratch: Vec<f64>,
}

impl Basis {
    /// `z` basic in `first_row`; or, without one, the empty basis that design
    /// starts from.
    pub fn new(n: usize, first_row: Option<usize>, columns: &Columns) -> Self {
        let mut basis = Self {
            n,
            states: vec![RowState::Loose; 2 * n + 1],
            tight: Vec::new(),
            variables: Vec::new(),
            inverse: Inverse::empty(columns.footprint),
            updates: 0,
            scratch: Vec::new(),
        };

        if let Some(row) = first_row {
            basis.inverse.grow(std::iter::empty());
            basis.push(row);
        }
        basis
    }

    pub fn states(&self) -> &[RowState] {
        &self.states
    }

    pub fn tight(&self) -> &[usize] {
        &self.tight
    }

    /// The basic columns, each with its number among the variables.
    pub fn basics(&self) -> impl Iterator<Item = (usize, &Basic)> {
        self.variables
            .iter()
            .enumerate()
            .filter_map(|(variable, basic)| Some((variable, basic.as_ref()?)))
    }

    pub fn variables(&self) -> &[Option<Basic>] {
        &self.variables
    }

    /// Each basic column, with its line of the inverse.
    pub fn lines_mut(&mut self) -> impl Iterator<Item = (&mut Basic, &[f64])> {
        let variables = self.variables.iter_mut().enumerate();
        variables.filter_map(|(variable, basic)| {
            let basic = basic.as_mut()?;
            Some((basic, self.inverse.line(variable)))
        })
    }

    /// Makes `row` tight, and gives the number of its slack, which must leave
    /// before the next use.
    pub fn admit(&mut self, row: usize, columns: &Columns) -> usize {
        let entries = self
            .variables
            .iter()
            .map(|variable| entry(row, variable, columns, self.n));
        self.inverse.grow(entries);

        self.push(row);
        self.variables.len() - 1
    }

    fn push(&mut self, row: usize) {
        debug_assert!(self.states[row] != RowState::Tight);
        debug_assert!(self.tight.len() == self.variables.len());

        self.states[row] = RowState::Tight;
        self.tight.push(row);
        self.variables.push(None);
    }

    /// The column `id` takes the place of `variable`.
    pub fn enter(&mut self, variable: usize, id: u32, columns: &Columns) {
        let column = columns.get(id);
        let entries = self.tight.iter().map(|&row| column.entry(row, self.n));
        self.scratch.clear();
        self.scratch.extend(entries);
        self.inverse.replace(variable, &self.scratch);

        self.variables[variable] = Some(Basic { id, away: 0.0 });
        self.updates += 1;
    }

    /// `variable` leaves, and so does the tight row at `place`, into `state`.
    pub fn dismiss(&mut self, variable: usize, place: usize, state: RowState) {
        // The row's slack takes the variable's place, and then both can go.
        self.scratch.clear();
        self.scratch.resize(self.tight.len(), 0.0);
        self.scratch[place] = 1.0;
        self.inverse.replace(variable, &self.scratch);
        self.inverse.shrink(variable, place);

        self.variables.swap_remove(variable);
        let row = self.tight.swap_remove(place);
        self.states[row] = state;
        self.updates += 1;
    }

    /// Inverts afresh once the updates have cost more than that does.
    pub fn refresh(&mut self, columns: &Columns) {
        if self.updates <= LEAST_UPDATES + 2 * self.tight.len() {
            return;
        }

        self.updates = 0;
        self.inverse.rebuild(|place, variable| {
            let row = self.tight[place];
            entry(row, &self.variables[variable], columns, self.n)
        });
    }
}

fn entry(row: usize, variable: &Option<Basic>, columns: &Columns, n: usize) -> f64 {
    match variable {
        Some(basic) => columns.get(basic.id).entry(row, n),
        // `z` relieves every edge, and has no part in the forward total.
        None => f64::from(row < 2 * n),
    }
}
