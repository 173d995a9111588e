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
        let check_count = |key: &str, count: usize| match count == demands {
            true => Ok(()),
            false => Err(InputError::new(
                key,
                format!("there are {count} {key} for {demands} demands"),
            )),
        };

        let (key, directions): (_, Vec<_>) = match (study.network(), &self.routes, &self.paths) {
            (Network::Ring(_), Some(routes), _) => {
                check_count("routes", routes.len())?;
                (
                    "routes",
                    routes
                        .iter()
                        .map(|route| route.map(Direction::from))
                        .collect(),
                )
            }
            (Network::Circuits(_), _, Some(paths)) => {
                check_count("paths", paths.len())?;
                let direction = |(demand, path): (usize, &Option<Vec<String>>)| {
                    path.as_ref()
                        .map(|path| direction_of(study, demand, path))
                        .transpose()
                };
                (
                    "paths",
                    paths
                        .iter()
                        .enumerate()
                        .map(direction)
                        .collect::<Result<_, _>>()?,
                )
            }
            _ => {
                let cause = "missing: a ring's result has routes, and that of a cycle of circuits has paths";
                return Err(InputError::new("routes", cause));
            }
        };

        let lacks_one = |&demand: &usize| {
            directions[demand].is_none() && study.lost().binary_search(&demand).is_err()
        };
        match (0..demands).find(lacks_one) {
            Some(demand) => Err(InputError::new(
                key,
                format!("{} has none, and is not lost", study.label(demand)),
            )),
            None => Ok(directions),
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
