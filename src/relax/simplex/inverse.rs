//! The dense inverse of the small basis matrix: tight rows by basic variables.
//!
//! The matrix holds only 0 and ±1, whatever the figures of the ring, so the
//! entries of its inverse are whole numbers over a small determinant. Each
//! update rounds them to that form, so errors never grow.
//!
//! In a duplex ring the determinant doubles with each row, but the inverse
//! stays simple. The matrix is `2·(A − ½)` for a matrix `A` of intervals. A
//! minor of `A − t` is linear in `t`, and is 0 or ±1 at `t = 0` and at `t = 1`.
//! So at `t = ½` it is 0, ±½ or ±1, and the inverse holds whole quarters.

use crate::ring::Footprint;

/// Adding this and taking it away again rounds to a whole number, in a way that
/// vectorises.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The denominator of an inverse that holds whole quarters.
const QUARTERS: f64 = 4.0;

/// Line `c` belongs to basic variable `c` and has an entry for each tight row.
#[derive(Clone, Debug)]
pub(super) struct Inverse {
    /// What every entry is a whole number over.
    denominator: f64,
    footprint: Footprint,
    lines: Vec<Vec<f64>>,
    /// Lines that were dropped, kept for their memory.
    spare: Vec<Vec<f64>>,
    /// The inverse times the column that is about to enter.
    image: Vec<f64>,
}

impl Inverse {
    pub fn empty(footprint: Footprint) -> Self {
        Self {
            denominator: 1.0,
            footprint,
            lines: Vec::new(),
            spare: Vec::new(),
            image: Vec::new(),
        }
    }

    pub fn line(&self, variable: usize) -> &[f64] {
        &self.lines[variable]
    }

    /// Adds a row, whose entries under the basic variables are `row`, with its
    /// slack as a new variable.
    pub fn grow(&mut self, row: impl Iterator<Item = f64>) {
        // The slack is what the row has left after the other variables.
        let mut slack = self.spare.pop().unwrap_or_default();
        self.combine(row.map(|entry| -entry), &mut slack);
        slack.push(1.0);

        // They do not depend on the new row.
        for line in &mut self.lines {
            line.push(0.0);
        }
        self.lines.push(slack);
    }

    /// Drops `row` and `variable`, which must be that row's slack. The last of
    /// each fills the gap.
    pub fn shrink(&mut self, variable: usize, row: usize) {
        self.spare.push(self.lines.swap_remove(variable));
        for line in &mut self.lines {
            line.swap_remove(row);
        }
    }

    /// Writes the sum of the lines, each times its factor.
    pub fn combine(&self, factors: impl Iterator<Item = f64>, sums: &mut Vec<f64>) {
        sums.clear();
        sums.resize(self.lines.len(), 0.0);

        for (line, factor) in self.lines.iter().zip(factors) {
            if factor == 0.0 {
                continue;
            }
            for (sum, entry) in sums.iter_mut().zip(line) {
                *sum += factor * entry;
            }
        }
    }

    /// Replaces `variable` by one whose entries in the tight rows are `column`.
    pub fn replace(&mut self, variable: usize, column: &[f64]) {
        self.take_image(column);
        self.eliminate(variable);
    }

    /// Inverts afresh, by Gauss–Jordan with partial pivoting. `entry` takes a
    /// row and a variable.
    pub fn rebuild(&mut self, entry: impl Fn(usize, usize) -> f64) {
        let size = self.lines.len();

        // Start from the basis of all slacks.
        self.denominator = 1.0;
        for (index, line) in self.lines.iter_mut().enumerate() {
            line.fill(0.0);
            line[index] = 1.0;
        }

        // Each variable replaces the slack on which it has the largest pivot.
        for variable in 0..size {
            let column = Vec::from_iter((0..size).map(|row| entry(row, variable)));
            self.take_image(&column);

            let height = |line: usize| self.image[line].abs();
            let largest = (variable..size)
                .max_by(|&a, &b| height(a).total_cmp(&height(b)))
                .unwrap_or(variable);
            self.lines.swap(variable, largest);
            self.image.swap(variable, largest);
            self.eliminate(variable);
        }
    }

    fn take_image(&mut self, column: &[f64]) {
        let image = self.lines.iter().map(|line| dot(line, column));
        self.image.clear();
        self.image.extend(image);
    }

    /// The row operations that turn the image into 1 at `variable` and 0
    /// elsewhere.
    fn eliminate(&mut self, variable: usize) {
        let pivot = self.image[variable];
        // The image is whole over the old denominator, so anything less is 0.
        let least_factor = 0.5 / self.denominator;

        self.denominator = match self.footprint {
            // A pivot multiplies the determinant.
            Footprint::OneWay => (self.denominator * pivot).abs().round().max(1.0),
            Footprint::Duplex => QUARTERS,
        };
        let denominator = self.denominator;
        let step = 1.0 / denominator;
        let exact = |entry: f64| (entry * denominator + ROUNDER - ROUNDER) * step;

        let mut pivot_line = std::mem::take(&mut self.lines[variable]);
        let scale = 1.0 / pivot;
        for entry in &mut pivot_line {
            *entry = exact(*entry * scale);
        }

        for (line, &factor) in self.lines.iter_mut().zip(&self.image) {
            if factor.abs() > least_factor {
                for (entry, pivot_entry) in line.iter_mut().zip(&pivot_line) {
                    *entry = exact(*entry - factor * pivot_entry);
                }
            }
        }
        self.lines[variable] = pivot_line;
    }
}

/// Sums in four fixed parts, which vectorises and gives the same bits on every
/// machine.
pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let (left, left_rest) = left.as_chunks::<4>();
    let (right, right_rest) = right.as_chunks::<4>();

    let mut partials = [0.0; 4];
    for (left, right) in left.iter().zip(right) {
        for part in 0..4 {
            partials[part] += left[part] * right[part];
        }
    }

    let mut rest = 0.0;
    for (left, right) in left_rest.iter().zip(right_rest) {
        rest += left * right;
    }

    (partials[0] + partials[2]) + (partials[1] + partials[3]) + rest
}
