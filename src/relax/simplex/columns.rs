//! The LP's columns. Each is an interval of links, so the matrix is never stored.
//!
//! Forward traffic adds to the forward edges of that interval, and takes from the backward edges outside
//! it. In a duplex ring it does each to both edges of a link.

use crate::ring::{Demand, Direction, Instance, Node, Tally};

/// A free demand, resting whole on one side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub value: f64,
    /// Its number among the columns as they were given.
    pub id: u32,
    /// Its forward path is the links `start..end`, counted on past `n`.
    start: u16,
    end: u16,
    /// +1 when it rests forward, −1 backward.
    pub sign: i8,
    is_duplex: bool,
    /// The infinitesimal cost of forward traffic, which breaks ties.
    pub tie_cost: f32,
}

impl Column {
    /// Rests on the short path, and among equal optima prefers it.
    fn new(id: usize, demand: &Demand, value: f64, n: usize, is_duplex: bool) -> Self {
        let length = demand.length(Direction::Forward, n);
        let jitter =
            ((id as u32).wrapping_add(1).wrapping_mul(0x9E37_79B9) >> 9) as f32 / (1 << 23) as f32;
        let tie_cost = ((2 * length) as f32 - n as f32 + 0.05 + 0.9 * jitter) / n as f32;
        let start = demand.from.0 as u16;
        Self {
            value,
            id: id as u32,
            start,
            end: start + length as u16,
            sign: if tie_cost < 0.0 { 1 } else { -1 },
            is_duplex,
            tie_cost,
        }
    }

    pub fn route(&self) -> Direction {
        if self.sign > 0 {
            Direction::Forward
        } else {
            Direction::Backward
        }
    }

    /// How a row changes with this column's forward traffic. Row `2n` is the forward total.
    #[inline]
    pub fn entry(&self, row: usize, n: usize) -> f64 {
        let inside = |link: usize| {
            let link = if link < self.start.into() {
                link + n
            } else {
                link
            };
            f64::from(link < self.end.into())
        };
        if self.is_duplex && row < 2 * n {
            2.0 * inside(if row < n { row } else { row - n }) - 1.0
        } else if row < n {
            inside(row)
        } else if row < 2 * n {
            inside(row - n) - 1.0
        } else {
            1.0
        }
    }

    /// Whether its forward path lies inside that of `outer`. Of two equal paths, the lower id is inside.
    pub fn lies_inside(&self, outer: &Self, n: usize) -> bool {
        let turn = if self.start < outer.start {
            n as u16
        } else {
            0
        };
        self.end + turn <= outer.end
            && (self.id < outer.id || (self.start, self.end) != (outer.start, outer.end))
    }

    /// Adds the effect of `amount` more forward traffic to the edges' rows.
    #[inline]
    pub fn spread(&self, amount: f64, rows: &mut [f64], n: usize) {
        let start = usize::from(self.start);
        let end = usize::from(self.end);
        let wrapped = end.saturating_sub(n);
        let end = end.min(n);
        let mut add = |forward: usize, backward: usize| {
            for (range, amount) in [
                (forward + start..forward + end, amount),
                (forward..forward + wrapped, amount),
                (backward + wrapped..backward + start, -amount),
                (backward + end..backward + n, -amount),
            ] {
                rows[range].iter_mut().for_each(|row| *row += amount);
            }
        };
        add(0, n);
        if self.is_duplex {
            add(n, 0);
        }
    }

    /// The rows that it may load when it takes `route`.
    pub fn rows_of(&self, route: Direction, n: usize) -> std::ops::Range<usize> {
        match route {
            _ if self.is_duplex => 0..2 * n,
            Direction::Forward => 0..n,
            Direction::Backward => n..2 * n,
        }
    }

    #[inline]
    fn ends(&self, n: usize) -> (Node, Node) {
        let end = u32::from(self.end);
        (
            Node(self.start.into()),
            Node(if end < n as u32 { end } else { end - n as u32 }),
        )
    }
}

/// Prefix sums of a vector over the rows, which give its product with any column in `O(1)`.
#[derive(Clone, Debug, Default)]
pub(super) struct Potential {
    sums: Vec<f64>,
    offset: f64,
}

impl Potential {
    pub fn set(&mut self, rows: &[f64], columns: &Columns) {
        let n = columns.n;
        self.sums.resize(2 * n, 0.0);
        let (first, second) = self.sums.split_at_mut(n);
        let mut sum = 0.0;
        let mut backward = 0.0;
        for ((slot, ahead), behind) in first.iter_mut().zip(rows).zip(&rows[n..]) {
            *slot = sum;
            sum += ahead + behind;
            backward += behind;
        }
        if columns.is_duplex {
            first.iter_mut().for_each(|slot| *slot *= 2.0);
            backward = sum;
            sum *= 2.0;
        }
        second
            .iter_mut()
            .zip(first)
            .for_each(|(second, first)| *second = *first + sum);
        self.offset = rows[2 * n] - backward;
    }

    /// The sum over the forward path less the sum over the backward path.
    #[inline]
    pub fn of(&self, column: &Column) -> f64 {
        self.sums[usize::from(column.end)] - self.sums[usize::from(column.start)] + self.offset
    }
}

/// All columns, the free ones first, with the load that they make where they rest.
#[derive(Clone, Debug)]
pub(super) struct Columns {
    n: usize,
    pub is_duplex: bool,
    list: Vec<Column>,
    places: Vec<u32>,
    free: usize,
    tally: Tally,
    forward_total: f64,
}

impl Columns {
    pub fn new<'a>(ring: &Instance, demands: impl Iterator<Item = (&'a Demand, f64)>) -> Self {
        let n = ring.n();
        let is_duplex = ring.is_duplex();
        let list: Vec<Column> = demands
            .enumerate()
            .map(|(id, (demand, value))| Column::new(id, demand, value, n, is_duplex))
            .collect();
        let mut tally = Tally::new(n, list.iter().map(|column| column.value).sum(), is_duplex);
        let mut forward_total = 0.0;
        for column in &list {
            let (from, to) = column.ends(n);
            tally.add(from, to, column.route(), column.value);
            forward_total += column.route().share() * column.value;
        }
        Self {
            n,
            is_duplex,
            places: (0..list.len() as u32).collect(),
            free: list.len(),
            list,
            tally,
            forward_total,
        }
    }

    pub fn all(&self) -> &[Column] {
        &self.list
    }

    pub fn free(&self) -> &[Column] {
        &self.list[..self.free]
    }

    pub fn place(&self, id: u32) -> usize {
        self.places[id as usize] as usize
    }

    pub fn get(&self, id: u32) -> &Column {
        &self.list[self.place(id)]
    }

    pub fn is_free(&self, id: u32) -> bool {
        self.place(id) < self.free
    }

    /// Moves the column at `place` to its other side.
    #[inline]
    pub fn flip(&mut self, place: usize) {
        let column = &mut self.list[place];
        column.sign = -column.sign;
        let (from, to) = column.ends(self.n);
        let amount = f64::from(column.sign) * column.value;
        self.tally.shift_forward(from, to, amount);
        self.forward_total += amount;
    }

    /// Takes the free column at `place` out of play. The last free column takes its place.
    pub fn fix(&mut self, place: usize) {
        self.free -= 1;
        self.list.swap(place, self.free);
        for place in [place, self.free] {
            self.places[self.list[place].id as usize] = place as u32;
        }
    }

    /// Takes every free column that `is_settled` out of play, where it rests.
    pub fn fix_all(&mut self, is_settled: impl Fn(&Column) -> bool) {
        let before = std::mem::take(&mut self.free);
        for place in 0..before {
            let stays = !is_settled(&self.list[place]);
            self.list.swap(place, self.free);
            self.free += usize::from(stays);
        }
        self.list[..before]
            .iter()
            .zip(0..)
            .for_each(|(column, place)| self.places[column.id as usize] = place);
    }

    /// Frees the columns fixed last, until `free` are in play.
    pub fn release(&mut self, free: usize) {
        debug_assert!((self.free..=self.list.len()).contains(&free));
        self.free = free;
    }

    pub fn set_tie_costs(&mut self, mut cost: impl FnMut(&Column) -> f32) {
        self.list
            .iter_mut()
            .for_each(|column| column.tie_cost = cost(column));
    }

    /// Writes `start` plus the resting load to each row.
    pub fn write_loads(&self, start: &[f64], rows: &mut [f64]) {
        self.tally.write(start, rows);
        rows[2 * self.n] = start[2 * self.n] + self.forward_total;
    }
}
