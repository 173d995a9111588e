//! What each single failure does to a state, and how far the traffic can grow
//! with and without one.

use super::verdict::Reading;
use super::{State, Study};
use crate::methods::{Options, SolveError};
use crate::ring::fits;
use crate::whatif::{self, Failure};
use crate::words::{count, figure, percent_at_least, percent_at_most};

/// Every single failure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failures {
    /// The state that they hit, such as `Today's routes`.
    pub basis: String,
    /// The failures of a ring's sites, the worst first.
    pub sites: Vec<Failure>,
    /// The cuts, the worst first. A link that is cut already is among them, and
    /// changes nothing.
    pub cuts: Vec<Failure>,
    /// How many of the others the traffic survives, in words.
    pub summary: String,
    /// Whether one of the others overloads an edge, which more capacity would
    /// mend.
    pub overloads: bool,
}

impl Failure {
    /// Whether nothing is lost, and the traffic fits.
    pub fn is_survived(&self) -> bool {
        self.outcome.is_ok() && fits(self.rest.alpha)
    }

    /// How full it leaves the ring.
    pub fn reading(&self) -> Reading {
        let reading = Reading::new(&self.name, self.rest.alpha, self.lost);
        match (&self.outcome, self.lost) {
            (Err(_), 0) => reading.losing("base load lost".to_owned()),
            _ => reading,
        }
    }
}

impl Study<'_> {
    /// What each single failure does to today's routes.
    ///
    /// # Errors
    /// When the settings do not suit a cycle of circuits, whose cuts are each
    /// solved.
    pub fn failures(&self) -> Result<Failures, SolveError> {
        self.failures_of(&self.planned(&[])?, &self.options)
    }

    pub(crate) fn failures_of(
        &self,
        state: &State,
        options: &Options,
    ) -> Result<Failures, SolveError> {
        let mut all = whatif::failures_under(&state.network, &state.routes, true, options)?;
        for failure in &mut all {
            if let Err(stranded) = &mut failure.outcome {
                *stranded = self.named(stranded.clone());
            }
        }
        let (sites, cuts): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|failure| failure.site.is_some());

        let further: Vec<&Failure> = cuts.iter().filter(|cut| self.is_further(cut)).collect();
        let fitting = further.iter().filter(|cut| fits(cut.rest.alpha)).count();
        let losing = further.iter().filter(|cut| cut.outcome.is_err()).count();
        let overloads = fitting < further.len();
        let fitting = figure(fitting as f64);
        let all = count(further.len(), "single cut");
        let summary = match losing {
            0 => format!("The traffic fits after {fitting} of {all}."),
            _ => format!(
                "The traffic that is left fits after {fitting} of {all}. Cuts that lose traffic: {}.",
                figure(losing as f64)
            ),
        };
        Ok(Failures {
            basis: state.title.clone(),
            sites,
            cuts,
            summary,
            overloads,
        })
    }

    /// Whether a failure takes down anything that is up.
    fn is_further(&self, failure: &Failure) -> bool {
        let ring = self.network.ring();
        match failure.site {
            Some(site) => ring.rules().is_none_or(|rules| !rules.down.contains(&site)),
            None => !failure.edges.iter().all(|&edge| ring.is_cut(edge)),
        }
    }

    /// The failures that take down anything that is up: the cuts, then the
    /// sites.
    pub fn further<'f>(&self, failures: &'f Failures) -> Vec<&'f Failure> {
        let all = failures.cuts.iter().chain(&failures.sites);
        all.filter(|failure| self.is_further(failure)).collect()
    }

    /// What people are shown for a failure: `Caen – Dijon` for a cut, and
    /// `Caen down` for a site.
    pub fn failure_label(&self, failure: &Failure) -> String {
        match failure.site {
            Some(_) => self.network.failure_label(failure.site, failure.edges[0]),
            None => self.network.link_label(failure.edges[0]),
        }
    }

    /// The demands that one of [today's failures](Self::failures) loses, and
    /// those that it switches.
    pub fn victims(&self, failure: &Failure) -> [Vec<usize>; 2] {
        whatif::victims(&self.network, &self.today, failure.site, failure.edges[0])
    }

    /// The factor by which a state's traffic can grow, and that in words,
    /// beside what the cuts allow.
    pub(crate) fn headroom(&self, state: &State, failures: &Failures) -> (Option<f64>, String) {
        let Some(intact) = whatif::growth(&state.network, &state.loads) else {
            return (None, "There is no traffic to grow.".to_owned());
        };
        let mut text = format!("On these routes {}.", growth_in_words(intact));

        let further = failures.cuts.iter().filter(|cut| self.is_further(cut));
        let after_cuts = further.filter_map(|cut| cut.rest.growth).reduce(f64::min);
        if let Some(least) = after_cuts.filter(|&least| least < intact) {
            text += &format!(" After the worst cut {}.", growth_in_words(least));
        }
        (Some(intact), text)
    }
}

fn growth_in_words(factor: f64) -> String {
    if factor == 0.0 {
        "base load alone fills an edge, so no traffic fits".to_owned()
    } else if !fits(factor) {
        format!("all traffic can grow by {}", percent_at_least(factor - 1.0))
    } else if fits(1.0 / factor) {
        "the ring is exactly full".to_owned()
    } else {
        let shrinking = percent_at_most(1.0 - factor);
        format!("all traffic must shrink by {shrinking} to fit")
    }
}
