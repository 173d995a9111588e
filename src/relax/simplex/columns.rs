//! The LP's columns. Each is an interval of links, so the matrix is never
//! stored.
//!
//! A column's variable is its forward traffic. More of it loads the links of
//! that interval and relieves all the others; the ring's [`Footprint`] says
//! which of their edges. Rows `0..2n` are the edges, and row `2n` is the
//! forward total.

use std::ops::Range;

use crate::ring::{Demand, Direction, Footprint, Instance, Node, Tally};

/// A demand that has a choice, resting whole on one side.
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
    footprint: Footprint,
    /// The infinitesimal cost of forward traffic, which breaks ties.
    pub tie_cost: f32,
}

impl Column {
    /// Rests on the short path, and among equal optima prefers it.
    fn new(id: usize, demand: &Demand, value: f64, ring: &Instance) -> Self {
        let length = demand.length(Direction::Forward, ring.n());
        let tie_cost = tie_cost(id, length, ring.n());
        let start = demand.from.0 as u16;

        Self {
            value,
            id: id as u32,
            start,
            end: start + length as u16,
            sign: if tie_cost < 0.0 { 1 } else { -1 },
            footprint: ring.footprint(),
            tie_cost,
        }
    }

    /// The side that it rests on.
    pub fn route(&self) -> Direction {
        if self.sign > 0 {
            Direction::Forward
        } else {
            Direction::Backward
        }
    }

    /// By how much its forward traffic changes when it goes to its other side.
    #[inline]
    pub fn flip_amount(&self) -> f64 {
        -f64::from(self.sign) * self.value
    }

    /// How a row changes with each unit of this column's forward traffic.
    #[inline]
    pub fn entry(&self, row: usize, n: usize) -> f64 {
        if row >= 2 * n {
            return 1.0;
        }

        let is_forward_edge = row < n;
        let mut link = if is_forward_edge { row } else { row - n };
        if link < self.start.into() {
            link += n;
        }
        let is_inside = link < self.end.into();
        self.footprint.change(is_forward_edge, is_inside)
    }

    /// Whether its forward path lies inside that of `outer`. Of two equal
    /// paths, the one with the lower id is inside.
    pub fn lies_inside(&self, outer: &Self, n: usize) -> bool {
        if (self.start, self.end) == (outer.start, outer.end) {
            return self.id < outer.id;
        }

        // Count its links on from the start of `outer`.
        let lap = if self.start < outer.start { n } else { 0 };
        self.end + lap as u16 <= outer.end
    }

    /// Adds the effect of `amount` more forward traffic to the edges' rows.
    #[inline]
    pub fn spread(&self, amount: f64, rows: &mut [f64], n: usize) {
        // The forward side is the links `start..end` and `0..wrapped`.
        let start = usize::from(self.start);
        let wrapped = usize::from(self.end).saturating_sub(n);
        let end = usize::from(self.end).min(n);

        // A side's rows are one or two blocks, each with a row for each link.
        let gaining = self.rows_of(Direction::Forward, n);
        let mut block = gaining.start;
        while block < gaining.end {
            add(&mut rows[block + start..block + end], amount);
            add(&mut rows[block..block + wrapped], amount);
            block += n;
        }

        let losing = self.rows_of(Direction::Backward, n);
        let mut block = losing.start;
        while block < losing.end {
            add(&mut rows[block + wrapped..block + start], -amount);
            add(&mut rows[block + end..block + n], -amount);
            block += n;
        }
    }

    /// The rows that it may load when it takes `route`.
    #[inline]
    pub fn rows_of(&self, route: Direction, n: usize) -> Range<usize> {
        self.footprint.rows(route, n)
    }

    #[inline]
    fn ends(&self, n: usize) -> (Node, Node) {
        let end = u32::from(self.end);
        let to = if end < n as u32 { end } else { end - n as u32 };
        (Node(self.start.into()), Node(to))
    }
}

#[inline]
fn add(rows: &mut [f64], amount: f64) {
    for row in rows {
        *row += amount;
    }
}

/// By which part of the ring the forward path is the longer one, plus a jitter
/// that tells columns of equal length apart.
///
/// The jitter is between 0 and 1 link. So it never outweighs a difference in
/// length, and of two paths that are equally long it prefers the backward one.
fn tie_cost(id: usize, forward_length: usize, n: usize) -> f32 {
    /// 2³² over the golden ratio, whose multiples spread evenly.
    const GOLDEN: u32 = 0x9E37_79B9;
    /// The jitter keeps clear of both 0 and 1.
    const LEAST_JITTER: f32 = 0.05;
    const JITTER_RANGE: f32 = 0.9;

    // The top 23 bits of the hash fit an `f32` exactly.
    let hash = (id as u32).wrapping_add(1).wrapping_mul(GOLDEN);
    let fraction = (hash >> 9) as f32 / (1 << 23) as f32;

    let extra_links = (2 * forward_length) as f32 - n as f32;
    (extra_links + LEAST_JITTER + JITTER_RANGE * fraction) / n as f32
}

/// Prefix sums of a vector over the rows, which give its product with any
/// column in `O(1)`.
#[derive(Clone, Debug, Default)]
pub(super) struct Potential {
    /// Over two laps of the ring, so that no interval wraps.
    sums: Vec<f64>,
    /// The part of the product that is the same for every column.
    offset: f64,
}

impl Potential {
    pub fn set(&mut self, rows: &[f64], columns: &Columns) {
        let n = columns.n;
        self.sums.resize(2 * n, 0.0);
        let (first_lap, second_lap) = self.sums.split_at_mut(n);

        let mut all_edges = 0.0;
        let mut backward_edges = 0.0;
        let links = rows.iter().zip(&rows[n..]);
        for (sum, (forward, backward)) in first_lap.iter_mut().zip(links) {
            *sum = all_edges;
            all_edges += forward + backward;
            backward_edges += backward;
        }

        let edges_per_link = columns.footprint.edges_per_link();
        let lap = edges_per_link * all_edges;
        for (second, first) in second_lap.iter_mut().zip(first_lap) {
            *first *= edges_per_link;
            *second = *first + lap;
        }

        let backward = columns.footprint.backward_lap(backward_edges, all_edges);
        self.offset = rows[2 * n] - backward;
    }

    /// The sum over the forward path less the sum over the backward path.
    #[inline]
    pub fn of(&self, column: &Column) -> f64 {
        let start = usize::from(column.start);
        let end = usize::from(column.end);
        self.sums[end] - self.sums[start] + self.offset
    }
}

/// All columns, with the load that they make where they rest.
///
/// The free ones come first. The fixed ones behind them are a stack, the latest
/// first, so a search undoes any number of fixes by moving the boundary.
#[derive(Clone, Debug)]
pub(super) struct Columns {
    n: usize,
    pub footprint: Footprint,
    list: Vec<Column>,
    /// Each column's place in the list, by id.
    places: Vec<u32>,
    free: usize,
    tally: Tally,
    forward_total: f64,
}

impl Columns {
    pub fn new<'a>(ring: &Instance, demands: impl Iterator<Item = (&'a Demand, f64)>) -> Self {
        let n = ring.n();
        let footprint = ring.footprint();
        let list: Vec<Column> = demands
            .enumerate()
            .map(|(id, (demand, value))| Column::new(id, demand, value, ring))
            .collect();

        let traffic = list.iter().map(|column| column.value).sum();
        let mut tally = footprint.tally(n, traffic);
        let mut forward_total = 0.0;
        for column in &list {
            let (from, to) = column.ends(n);
            tally.add(from, to, column.route(), column.value);
            forward_total += column.route().share() * column.value;
        }

        Self {
            n,
            footprint,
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
        let amount = column.flip_amount();
        column.sign = -column.sign;

        let (from, to) = column.ends(self.n);
        self.tally.shift_forward(from, to, amount);
        self.forward_total += amount;
    }

    /// Takes the free column at `place` out of play. The last free column takes
    /// its place.
    pub fn fix(&mut self, place: usize) {
        self.free -= 1;
        self.list.swap(place, self.free);

        for place in [place, self.free] {
            self.places[self.list[place].id as usize] = place as u32;
        }
    }

    /// Takes every free column that `is_settled` out of play, where it rests.
    pub fn fix_all(&mut self, is_settled: impl Fn(&Column) -> bool) {
        let before = self.free;

        // Swapping every column spares a branch that is hard to predict.
        self.free = 0;
        for place in 0..before {
            let stays = !is_settled(&self.list[place]);
            self.list.swap(place, self.free);
            self.free += usize::from(stays);
        }

        for (place, column) in self.list[..before].iter().enumerate() {
            self.places[column.id as usize] = place as u32;
        }
    }

    /// Frees the columns fixed last, until `free` are in play.
    pub fn release(&mut self, free: usize) {
        debug_assert!((self.free..=self.list.len()).contains(&free));
        self.free = free;
    }

    pub fn set_tie_costs(&mut self, mut cost: impl FnMut(&Column) -> f32) {
        for column in &mut self.list {
            column.tie_cost = cost(column);
        }
    }

    /// Writes `start` plus the resting load to each row.
    pub fn write_loads(&self, start: &[f64], rows: &mut [f64]) {
        self.tally.write(start, rows);
        rows[2 * self.n] = start[2 * self.n] + self.forward_total;
    }
}
