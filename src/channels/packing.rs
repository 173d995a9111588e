//! The dearest set of spans that one colour can hold on one fibre.
//!
//! On a line that is weighted interval scheduling, in one pass from left to
//! right. A fibre with something lit is a line. An empty one is cut open at
//! node 0, and in turn where each span over node 0 begins.

use super::legs::Span;

pub(super) struct Packer {
    n: usize,
    /// For each node, the spans that begin there and fit: each one's number,
    /// and its links.
    beginning: Vec<Vec<(usize, usize)>>,
    /// The nodes at which to cut the fibre open.
    cuts: Vec<usize>,
}

impl Packer {
    /// For these spans, on a fibre whose links are `taken` or not.
    pub fn new(spans: &[Span], fibre: usize, taken: &[bool]) -> Self {
        let n = taken.len();
        let mut beginning = vec![Vec::new(); n];
        let mut cuts = vec![0];
        for (number, span) in spans.iter().enumerate() {
            if span.fibre == fibre && span.edges(n).all(|edge| !taken[edge % n]) {
                beginning[span.first].push((number, span.links));
                cuts.extend(span.passes(0, n).then_some(span.first));
            }
        }

        cuts.dedup();
        if let Some(link) = taken.iter().position(|&is_taken| is_taken) {
            cuts = vec![link];
        }
        Self { n, beginning, cuts }
    }

    /// The steps of one call of [`dearest`](Self::dearest).
    pub fn work(&self) -> u64 {
        let spans: usize = self.beginning.iter().map(Vec::len).sum();
        self.cuts.len() as u64 * (self.n + spans) as u64
    }

    /// The dearest set at these prices, and what it is worth.
    pub fn dearest(&self, price: impl Fn(usize) -> f64) -> (f64, Vec<usize>) {
        let mut dearest = (0.0, Vec::new());
        // For the links before each place: their best worth, and the span that ends
        // that packing there.
        let mut best: Vec<(f64, Option<(usize, usize)>)> = Vec::new();

        for &cut in &self.cuts {
            best.clear();
            best.resize(self.n + 1, (0.0, None));
            for (place, node) in (cut..self.n).chain(0..cut).enumerate() {
                let (so_far, _) = best[place];
                if so_far > best[place + 1].0 {
                    best[place + 1] = (so_far, None);
                }
                for &(span, links) in &self.beginning[node] {
                    let worth = so_far + price(span);
                    if let Some(end) = best.get_mut(place + links).filter(|end| worth > end.0) {
                        *end = (worth, Some((span, links)));
                    }
                }
            }

            let (worth, _) = best[self.n];
            if worth > dearest.0 {
                dearest = (worth, chosen(&best));
            }
        }
        dearest
    }
}

/// Reads the packing back, from the right end.
fn chosen(best: &[(f64, Option<(usize, usize)>)]) -> Vec<usize> {
    let mut spans = Vec::new();
    let mut place = best.len() - 1;
    while place > 0 {
        match best[place].1 {
            Some((span, links)) => {
                spans.push(span);
                place -= links;
            }
            None => place -= 1,
        }
    }
    spans
}
