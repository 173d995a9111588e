//! Growth and cuts: what-ifs that lie over a ring's own figures.

use super::{Edge, InputError, Instance, Node, PerEdge, limits};

impl Instance {
    /// The same ring with every demand's value, but no base load, multiplied by
    /// `factor`.
    ///
    /// The ring remembers the factor, so the search still finds the unit that
    /// the values had in common.
    pub fn with_growth(self, factor: f64) -> Result<Self, InputError> {
        self.restated(|ring| ring.grown(factor))
    }

    fn grown(mut self, factor: f64) -> Result<Self, InputError> {
        if !(factor > 0.0 && factor <= limits::FIGURE) {
            return Err(InputError::new(
                "growth",
                format!("{factor} is not a factor above 0, up to 1e15"),
            ));
        }
        for demand in &mut self.demands {
            demand.value *= factor;
            if demand.value > limits::FIGURE {
                let from = &self.names[demand.from.index()];
                let to = &self.names[demand.to.index()];
                let cause = format!("it takes {from} → {to} above the limit of 1e15 for figures");
                return Err(InputError::new("growth", cause));
            }
        }
        self.total = self.sum_of_values();
        self.growth *= factor;
        Ok(self)
    }

    /// The factor that the demands' values include; 1 unless they were grown.
    pub fn growth(&self) -> f64 {
        self.growth
    }

    /// The same ring with these edges down: they carry nothing, and a design
    /// cannot buy them.
    pub fn with_cut(self, edges: &[Edge]) -> Result<Self, InputError> {
        match edges.iter().find(|edge| edge.link >= self.n()) {
            Some(edge) => Err(InputError::new(
                "cut",
                format!("the ring has no link number {}", edge.link),
            )),
            None => Ok(self.cutting(edges)),
        }
    }

    pub(crate) fn cutting(self, edges: &[Edge]) -> Self {
        if edges.is_empty() {
            return self;
        }
        self.altered(|ring| {
            let n = ring.n();
            ring.cut.resize(2 * n, None);
            for &edge in edges {
                ring.cut[edge.index(n)].get_or_insert(ring.capacity[edge]);
                ring.capacity[edge] = 0.0;
            }
        })
    }

    /// The same ring with this site down too: both of its links are cut, and a
    /// backup takes over its demands.
    ///
    /// # Errors
    /// When the ring has no such site.
    pub fn with_down(self, site: Node) -> Result<Self, InputError> {
        let mut rules = self.rules().cloned().unwrap_or_default();
        rules.down.push(site);
        self.with_rules(rules)
    }

    /// Whether an edge is down, and not just of capacity 0.
    pub fn is_cut(&self, edge: Edge) -> bool {
        self.mended(edge).is_some()
    }

    /// The capacities as they are when every cut is mended.
    pub fn installed_capacity(&self) -> PerEdge {
        PerEdge::from_fn(self.n(), |edge| {
            self.mended(edge).unwrap_or(self.capacity[edge])
        })
    }

    fn mended(&self, edge: Edge) -> Option<f64> {
        self.cut.get(edge.index(self.n())).copied().flatten()
    }
}
