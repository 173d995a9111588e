//! Which rows are tight and which columns are basic.

use super::columns::Columns;
use super::inverse::Inverse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowState {
    Loose,
    Tight,
    Bought,
}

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
    /// `None` is the column of ones that stands for `z`. It is variable 0 and never leaves.
    variables: Vec<Option<Basic>>,
    pub inverse: Inverse,
    updates: usize,
    scratch: Vec<f64>,
}

impl Basis {
    /// `z` basic in `first_row`; or, without one, the empty basis that design starts from.
    pub fn new(n: usize, first_row: Option<usize>, is_duplex: bool) -> Self {
        let tight = Vec::new();
        let variables = Vec::new();
        let scratch = Vec::new();
        let states = vec![RowState::Loose; 2 * n + 1];
        let mut basis = Self {
            n,
            states,
            tight,
            variables,
            inverse: Inverse::empty(is_duplex),
            updates: 0,
            scratch,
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
        variables
            .filter_map(|(variable, basic)| Some((basic.as_mut()?, self.inverse.line(variable))))
    }

    /// Makes `row` tight, and gives the number of its slack, which must leave before the next use.
    pub fn admit(&mut self, row: usize, columns: &Columns) -> usize {
        self.inverse.grow(
            self.variables
                .iter()
                .map(|variable| entry(row, variable, columns, self.n)),
        );
        self.push(row);
        self.variables.len() - 1
    }

    fn push(&mut self, row: usize) {
        debug_assert!(
            self.states[row] != RowState::Tight && self.tight.len() == self.variables.len()
        );
        self.states[row] = RowState::Tight;
        self.tight.push(row);
        self.variables.push(None);
    }

    /// The column `id` takes the place of `variable`.
    pub fn enter(&mut self, variable: usize, id: u32, columns: &Columns) {
        self.scratch.clear();
        self.scratch.extend(
            self.tight
                .iter()
                .map(|&row| columns.get(id).entry(row, self.n)),
        );
        self.inverse.replace(variable, &self.scratch);
        self.variables[variable] = Some(Basic { id, away: 0.0 });
        self.updates += 1;
    }

    /// `variable` leaves, and so does the tight row at `place`, into `state`.
    pub fn dismiss(&mut self, variable: usize, place: usize, state: RowState) {
        self.scratch.clear();
        self.scratch
            .extend((0..self.tight.len()).map(|other| f64::from(other == place)));
        self.inverse.replace(variable, &self.scratch);
        self.inverse.shrink(variable, place);
        self.variables.swap_remove(variable);
        self.states[self.tight.swap_remove(place)] = state;
        self.updates += 1;
    }

    /// Refactorises once the updates have cost as much as that does.
    pub fn refresh(&mut self, columns: &Columns) {
        if self.updates > 32 + 2 * self.tight.len() {
            self.updates = 0;
            self.inverse.rebuild(|row, variable| {
                entry(self.tight[row], &self.variables[variable], columns, self.n)
            });
        }
    }
}

fn entry(row: usize, variable: &Option<Basic>, columns: &Columns, n: usize) -> f64 {
    variable.map_or(f64::from(row < 2 * n), |basic| {
        columns.get(basic.id).entry(row, n)
    })
}
