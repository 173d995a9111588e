//! Ethernet rings: which links to block, and what a second instance gains.

use super::Study;
use crate::methods::{Options, SolveError};
use crate::ring::{Edge, Rules};
use crate::whatif::{self, Blocking};
use crate::words::{list, percent, percent_at_least};

/// The blocks that were chosen, with what a planner types into the switches.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Blocks {
    /// The blocks and their routing.
    pub blocking: Blocking,
    /// Each instance's blocked link, by its two nodes.
    pub blocked: Vec<(String, String)>,
    /// For each demand its instance, as a place in `blocked`. A 1+1 demand has
    /// none.
    pub instances: Vec<Option<usize>>,
    /// For two blocks, α of the best single one, if any will do.
    pub alpha_single: Option<f64>,
    /// All that in a few sentences.
    pub summary: String,
}

impl Study<'_> {
    /// The best `count` blocks, one or two. The ring's own blocks do not bind
    /// it.
    ///
    /// # Errors
    /// As [`whatif::blocks`], and for a cycle of circuits.
    pub fn blocks(&self, count: usize) -> Result<Blocks, SolveError> {
        let ring = self.ring_for("blocked")?;
        // A single block leaves no choice of routes, so it needs little of the
        // time.
        let brief = Options {
            time_limit: self.options.time_limit / 10,
            ..self.options
        };
        let single = (count == 2)
            .then(|| whatif::blocks(ring, 1, &brief).ok())
            .flatten();
        let rest = Options {
            time_limit: self.options.time_limit - brief.time_limit,
            ..self.options
        };
        let blocking = whatif::blocks(ring, count, &rest)?;

        let rules = Rules {
            blocked: blocking.blocked.clone(),
            ..ring.rules().cloned().unwrap_or_default()
        };
        let blocked_ring = ring.clone().with_rules(rules)?;
        let routes = blocking.solution.run.routes.iter().enumerate();
        let links: Vec<Edge> = blocking
            .blocked
            .iter()
            .map(|&link| Edge::at(link, ring.n()))
            .collect();
        let ends = |&edge: &Edge| {
            let (near, far) = edge.ends(ring.n());
            (ring.name(near).to_owned(), ring.name(far).to_owned())
        };
        let alpha_single = single.map(|single| single.solution.alpha);
        Ok(Blocks {
            blocked: links.iter().map(ends).collect(),
            instances: routes
                .map(|(demand, &route)| blocked_ring.instance(demand, route))
                .collect(),
            summary: self.blocks_in_words(&links, &blocking, alpha_single),
            alpha_single,
            blocking,
        })
    }

    fn blocks_in_words(&self, links: &[Edge], blocking: &Blocking, single: Option<f64>) -> String {
        let labels: Vec<String> = links
            .iter()
            .map(|&edge| self.network.link_label(edge))
            .collect();
        let alpha = percent(blocking.solution.alpha);
        let mut text = format!(
            "Block {}, and the busiest edge is {alpha} full.",
            list(&labels)
        );
        text += &match blocking.optimal {
            true => " No choice does better: that is proved.".to_owned(),
            false => format!(
                " No choice is below {}.",
                percent_at_least(blocking.lower_bound)
            ),
        };
        if let Some(single) = single {
            text += &format!(" The best single block gives {}.", percent(single));
        }
        text
    }
}
