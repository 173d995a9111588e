//! A result that is handed back, to be reported or checked. Another program may
//! have written it.

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::circuits::Network;
use crate::formats::document::{Document, Route};
use crate::formats::link::{Mode, View};
use crate::methods::SolveError;
use crate::ring::{Direction, InputError};
use crate::study::{Finding, Study};

/// The keys of a result that say which routing it is, and of which question.
/// Only the routes are needed.
#[derive(Debug, Deserialize)]
pub struct Handed {
    routes: Option<Vec<Option<Route>>>,
    paths: Option<Vec<Option<Vec<String>>>>,
    lost: Option<Vec<usize>>,
    blocked: Option<Vec<(String, String)>>,
    /// α, as the result has it.
    pub alpha: Option<f64>,
    lower_bound: Option<f64>,
    robustness: Option<f64>,
    cost: Option<IgnoredAny>,
    cost_lp: Option<IgnoredAny>,
    widening: Option<IgnoredAny>,
    purchases: Option<IgnoredAny>,
    survive: Option<IgnoredAny>,
}

impl Handed {
    /// Whether it is a result of network design.
    pub fn is_design(&self) -> bool {
        [
            self.cost,
            self.cost_lp,
            self.widening,
            self.purchases,
            self.survive,
        ]
        .iter()
        .any(Option::is_some)
    }

    /// Whether it has routes or paths at all.
    pub fn has_routing(&self) -> bool {
        self.routes.is_some() || self.paths.is_some()
    }

    /// Whether it was made with lost traffic left out.
    pub fn has_losses(&self) -> bool {
        self.lost.is_some()
    }

    /// Makes a ring and a view ask the question that this result answers, where
    /// they leave that open. The blocks that it has chosen take the place of
    /// the ring's own.
    pub fn fill_in(&self, document: &mut Document, view: &mut View) {
        if self.blocked.is_some() {
            document.blocked.clone_from(&self.blocked);
        }
        view.show = None;
        // A result is a routing or a design, and never a channel plan.
        view.mode = view.mode.filter(|&mode| mode != Mode::Channels);
        if self.is_design() {
            view.mode = Some(Mode::Design);
            view.settings.robustness = view.settings.robustness.or(self.robustness);
            view.settings.survive = view.settings.survive.or(Some(self.survive.is_some()));
        }
    }

    /// The result as a finding of this study.
    ///
    /// # Errors
    /// When its routes are none of this ring.
    pub fn finding(&self, study: &Study) -> Result<Finding, SolveError> {
        // A bound on α says nothing of a cost.
        let claimed = self
            .lower_bound
            .filter(|_| self.is_design() == study.is_design());
        study.adopt(self.directions(study)?, claimed.unwrap_or(0.0))
    }

    /// Each demand's direction on the ring that the methods solve. A lost
    /// demand may have none.
    ///
    /// # Errors
    /// When the routes are too many or too few, or a path is none of its
    /// demand's.
    pub fn directions(&self, study: &Study) -> Result<Vec<Option<Direction>>, InputError> {
        let demands = study.network().demands().len();
        let (key, count) = match (study.network(), &self.routes, &self.paths) {
            (Network::Ring(_), Some(routes), _) => ("routes", routes.len()),
            (Network::Circuits(_), _, Some(paths)) => ("paths", paths.len()),
            _ => {
                let cause = "missing: a ring's result has routes, and that of a cycle of circuits has paths";
                return Err(InputError::new("routes", cause));
            }
        };
        if count != demands {
            let cause = format!("there are {count} {key} for {demands} demands");
            return Err(InputError::new(key, cause));
        }

        let mut directions = Vec::new();
        for demand in 0..demands {
            let direction = self.direction(study, demand)?;
            if direction.is_none() && study.lost().binary_search(&demand).is_err() {
                let cause = format!("{} has none, and is not lost", study.label(demand));
                return Err(InputError::new(key, cause));
            }
            directions.push(direction);
        }
        Ok(directions)
    }

    fn direction(&self, study: &Study, demand: usize) -> Result<Option<Direction>, InputError> {
        match (study.network(), &self.routes, &self.paths) {
            (Network::Ring(_), Some(routes), _) => Ok(routes[demand].map(Direction::from)),
            (_, _, Some(paths)) => match &paths[demand] {
                Some(path) => direction_of(study, demand, path).map(Some),
                None => Ok(None),
            },
            _ => Ok(None),
        }
    }
}

fn direction_of(study: &Study, demand: usize, path: &[String]) -> Result<Direction, InputError> {
    let network = study.network();
    let is_taken = |&route: &Direction| {
        let stops = network.stops(demand, route).into_iter();
        stops.map(|node| network.name(node)).eq(path)
    };
    // A demand with one path has it in both directions, and only today's may be
    // allowed.
    let today = study.route_today(demand);
    [today, today.opposite()]
        .into_iter()
        .find(is_taken)
        .ok_or_else(|| {
            let cause = format!(
                "that of {} is no simple path from its source to its target",
                study.label(demand)
            );
            InputError::new("paths", cause)
        })
}
