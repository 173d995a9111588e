//! The dense inverse of the small basis matrix: tight rows by basic variables.
//!
//! The matrix holds only 0 and ±1, whatever the figures of the ring, so the entries of its inverse are
//! whole numbers over a small determinant. Each update rounds them to that form, so errors never grow.
//!
//! In a duplex ring the determinant doubles with each row, but the inverse stays simple. The matrix is
//! `2·(A − ½)` for a matrix `A` of intervals. A minor of `A − t` is linear in `t`, and is 0 or ±1 at
//! `t = 0` and at `t = 1`. So at `t = ½` it is 0, ±½ or ±1, and the inverse holds whole quarters.

/// Adding this and taking it away again rounds to a whole number, in a way that vectorises.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Line `c` belongs to basic variable `c` and has an entry for each tight row.
#[derive(Clone, Debug)]
pub(super) struct Inverse {
    /// What every entry is a whole number over: the determinant without its sign, or 4 in a duplex ring.
    denominator: f64,
    is_duplex: bool,
    lines: Vec<Vec<f64>>,
    spare: Vec<Vec<f64>>,
    image: Vec<f64>,
}

impl Inverse {
    pub fn empty(is_duplex: bool) -> Self {
        Self {
            denominator: 1.0,
            is_duplex,
            lines: Vec::new(),
            spare: Vec::new(),
            image: Vec::new(),
        }
    }

    pub fn line(&self, variable: usize) -> &[f64] {
        &self.lines[variable]
    }

    /// Adds a row, whose entries under the basic variables are `row`, with its slack as a new variable.
    pub fn grow(&mut self, row: impl Iterator<Item = f64>) {
        let mut line = self.spare.pop().unwrap_or_default();
        self.combine(row.map(|entry| -entry), &mut line);
        line.push(1.0);
        self.lines.iter_mut().for_each(|line| line.push(0.0));
        self.lines.push(line);
    }

    /// Drops `row` and `variable`, which must be that row's slack. The last of each fills the gap.
    pub fn shrink(&mut self, variable: usize, row: usize) {
        self.spare.push(self.lines.swap_remove(variable));
        for line in &mut self.lines {
            line.swap_remove(row);
        }
    }

    /// Writes the sum of the lines, each times its factor.
    pub fn combine(&self, factors: impl Iterator<Item = f64>, sum: &mut Vec<f64>) {
        sum.clear();
        sum.resize(self.lines.len(), 0.0);
        for (line, factor) in self
            .lines
            .iter()
            .zip(factors)
            .filter(|&(_, factor)| factor != 0.0)
        {
            sum.iter_mut()
                .zip(line)
                .for_each(|(sum, entry)| *sum += factor * entry);
        }
    }

    /// Replaces `variable` by one whose entries in the tight rows are `column`.
    pub fn replace(&mut self, variable: usize, column: &[f64]) {
        self.take_image(column);
        self.eliminate(variable);
    }

    /// Inverts afresh, by Gauss–Jordan with partial pivoting. `entry` takes a row and a variable.
    pub fn rebuild(&mut self, entry: impl Fn(usize, usize) -> f64) {
        let size = self.lines.len();
        self.denominator = 1.0;
        for (index, line) in self.lines.iter_mut().enumerate() {
            line.fill(0.0);
            line[index] = 1.0;
        }
        for variable in 0..size {
            self.take_image(
                &(0..size)
                    .map(|row| entry(row, variable))
                    .collect::<Vec<_>>(),
            );
            let largest = (variable..size)
                .max_by(|&a, &b| self.image[a].abs().total_cmp(&self.image[b].abs()));
            let largest = largest.unwrap_or(variable);
            self.lines.swap(variable, largest);
            self.image.swap(variable, largest);
            self.eliminate(variable);
        }
    }

    fn take_image(&mut self, column: &[f64]) {
        self.image.clear();
        self.image
            .extend(self.lines.iter().map(|line| dot(line, column)));
    }

    fn eliminate(&mut self, variable: usize) {
        let mut pivot = std::mem::take(&mut self.lines[variable]);
        let least = 0.5 / self.denominator;
        self.denominator = if self.is_duplex {
            4.0
        } else {
            (self.denominator * self.image[variable])
                .abs()
                .round()
                .max(1.0)
        };
        let scale = 1.0 / self.image[variable];
        let denominator = self.denominator;
        let step = 1.0 / self.denominator;
        let exact = |entry: f64| (entry * denominator + ROUNDER - ROUNDER) * step;
        pivot
            .iter_mut()
            .for_each(|entry| *entry = exact(*entry * scale));
        for (line, &factor) in self
            .lines
            .iter_mut()
            .zip(&self.image)
            .filter(|(_, factor)| factor.abs() > least)
        {
            line.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, pivot)| *entry = exact(*entry - factor * pivot));
        }
        self.lines[variable] = pivot;
    }
}

/// Sums in four fixed parts, which vectorises and gives the same bits on every machine.
pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let (left, left_rest) = left.as_chunks::<4>();
    let (right, right_rest) = right.as_chunks::<4>();
    let mut partials = [0.0; 4];
    for (left, right) in left.iter().zip(right) {
        (0..4).for_each(|part| partials[part] += left[part] * right[part]);
    }
    let rest = left_rest
        .iter()
        .zip(right_rest)
        .fold(0.0, |sum, (left, right)| sum + left * right);
    (partials[0] + partials[2]) + (partials[1] + partials[3]) + rest
}
