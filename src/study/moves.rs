//! What has to move: what pins and cuts force, and the fewest moves that reach
//! a target.

use std::ops::ControlFlow;

use serde::Serialize;

use super::Study;
use crate::methods::{self, MoveCurve, MovePlan, Options, SolveError};
use crate::ring::{Bond, Closing, Direction};
use crate::words::{count, percent, percent_at_least, some};

/// The moves that reach a target, in words.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Advice {
    /// How today's routes fare, with what pins and cuts force.
    pub today: String,
    /// What to do, unless there is nothing to do or nothing that helps:
    /// `To fit, move 2 demands`.
    pub action: Option<String>,
    /// What follows the action, or stands in its place.
    pub outcome: String,
    /// The demands that the action moves.
    pub moves: Vec<usize>,
}

impl Study<'_> {
    /// The least α for each number of moves up to `most`.
    ///
    /// # Errors
    /// When `most` is above 100.
    pub fn move_curve(
        &self,
        most: usize,
        watch: &mut dyn FnMut(&MoveCurve) -> ControlFlow<()>,
    ) -> Result<MoveCurve, SolveError> {
        methods::move_curve_watched(self.network.ring(), most, &self.options, watch)
    }

    /// The fewest moves that bring α to `target` or below.
    ///
    /// # Errors
    /// When the target is no number above 0.
    pub fn fewest_moves(
        &self,
        target: f64,
        watch: &mut dyn FnMut(&MovePlan) -> ControlFlow<()>,
    ) -> Result<MovePlan, SolveError> {
        methods::fewest_moves_watched(self.network.ring(), target, &self.options, watch)
    }

    pub(crate) fn moves_to_fit(&self, options: &Options) -> Result<MovePlan, SolveError> {
        methods::fewest_moves(self.network.ring(), 1.0, options)
    }

    /// The way that a demand goes today, once pins and cuts have had their say.
    pub fn route_today(&self, demand: usize) -> Direction {
        self.today[demand]
    }

    /// The demands that a pin or a closed edge takes off their route in
    /// service. They move whatever the plan, so no plan counts them.
    pub fn forced_moves(&self) -> Vec<usize> {
        let demands = 0..self.today.len();
        demands
            .filter(|&demand| self.is_forced_off(demand))
            .collect()
    }

    pub(super) fn is_forced_off(&self, demand: usize) -> bool {
        let ring = self.network.ring();
        let record = &ring.demands()[demand];
        let is_as_run = record.route.is_none() && ring.bond(demand).is_some_and(Bond::is_as_run);
        record.value > 0.0 && self.today[demand] != record.usual_way(ring.n()) && !is_as_run
    }

    pub(super) fn usual_in_words(&self) -> &'static str {
        if self.has_routes() {
            "route in service"
        } else {
            "short path"
        }
    }

    /// The same in a sentence, unless there are none.
    pub fn forced_in_words(&self) -> Option<String> {
        let forced = self.forced_moves();
        let usual = self.usual_in_words();
        match forced[..] {
            [] => None,
            [only] => Some(format!(
                "{} has to leave its {usual}: {}.",
                self.label(only),
                self.why_forced(only)
            )),
            _ => Some(format!(
                "{} have to leave their {usual}.",
                count(forced.len(), "demand")
            )),
        }
    }

    /// Why a demand that has just one way has no other.
    pub fn why_forced(&self, demand: usize) -> String {
        let ring = self.network.ring();
        let record = &ring.demands()[demand];
        if let Some((side, bond)) = record.pin.zip(ring.bond(demand)) {
            return bond.in_words(side);
        }

        let mut barred = ring.edges_of(record, self.today[demand].opposite());
        match barred.find(|&edge| ring.is_closed(edge, self.closing())) {
            Some(edge) if ring.is_cut(edge) => format!("{} is cut", self.network.link_label(edge)),
            Some(edge) => format!("{} is closed", self.network.edge_label(edge)),
            None => "it has no other path".to_owned(),
        }
    }

    pub(super) fn closing(&self) -> Closing {
        if self.is_design() {
            Closing::Cut
        } else {
            Closing::NoCapacity
        }
    }

    /// A plan for `target` in words.
    pub fn advice(&self, found: &MovePlan, target: f64) -> Advice {
        let (to_reach, reach) = if target == 1.0 {
            ("To fit".to_owned(), "make the traffic fit".to_owned())
        } else {
            let target = percent(target);
            (format!("To reach {target}"), format!("reach {target}"))
        };
        let forced = self.forced_moves();
        let more = if forced.is_empty() { "" } else { " more" };

        let mut action = None;
        let outcome = match &found.plan {
            Some(plan) if plan.moves.is_empty() => format!("Nothing{more} has to move."),
            Some(plan) => {
                let moves = count(plan.moves.len(), "demand");
                action = Some(format!("{to_reach}, move {moves}{more}"));
                let alpha = percent(plan.alpha);
                match plan.optimal {
                    true => format!(", which gives {alpha}. No fewer will do."),
                    false => format!(
                        ", which gives {alpha}. It takes at least {}.",
                        found.least_moves.max(1)
                    ),
                }
            }
            None if found.unreachable => format!(
                "No moves {reach}: some edge stays at least {} full.",
                percent_at_least(found.lower_bound)
            ),
            None => format!("No moves were found in time that {reach}."),
        };

        Advice {
            today: self.today_in_a_sentence(&forced),
            action,
            outcome,
            moves: found
                .plan
                .iter()
                .flat_map(|plan| plan.moves.clone())
                .collect(),
        }
    }

    fn today_in_a_sentence(&self, forced: &[usize]) -> String {
        let ring = self.network.ring();
        let alpha = percent(ring.alpha(&ring.loads(&self.today)));
        match forced.len() {
            0 => format!("{} reach {alpha}.", self.today_in_words()),
            moves => format!(
                "Pins, rules or failures force {}: {}. That gives {alpha}.",
                count(moves, "move"),
                some(forced, &|demand| self.label(demand))
            ),
        }
    }
}
