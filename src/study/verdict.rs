//! The verdict: whether the traffic fits, decided and worded here alone.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Finding, Study};
use crate::circuits::Network;
use crate::formats::document::ProtectionName;
use crate::methods::{self, Design, Protection, Solution, SolveError};
use crate::ring::{Closing, Direction, Edge, Outage, Outages, PerEdge, Unroutable, fits};
use crate::words::{
    count, figure, list, percent, percent_at_least, percent_at_most, rounded_down, some,
};

/// The verdict comes with every edit, so it counts the moves only where that
/// takes no time to speak of: on a ring of at most so many demands, and within
/// so much work.
const COUNTED_DEMANDS: usize = 1000;
const COUNTING_WORK: u64 = 300_000;

/// Whether the traffic fits. For a routing it is the first of the first four
/// that holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum VerdictKind {
    /// Today's routes fit.
    Fits,
    /// The routing that was found fits.
    FitsAfterMoves,
    /// It is proved that no routing fits.
    DoesNotFit,
    /// The routing that was found does not fit, and another may.
    Undecided,
    /// A design has something to buy.
    FitsAfterUpgrade,
}

impl VerdictKind {
    /// The verdict on a routing, from α of today's routes and of the result,
    /// and the proved bound.
    pub fn of_routing(alpha_today: f64, alpha: f64, lower_bound: f64) -> Self {
        if fits(alpha_today) {
            Self::Fits
        } else if fits(alpha) {
            Self::FitsAfterMoves
        } else if !fits(lower_bound) {
            Self::DoesNotFit
        } else {
            Self::Undecided
        }
    }

    /// The verdict on a design, from the capacity that it adds and the number
    /// of its moves.
    pub fn of_design(added: &PerEdge, moves: usize) -> Self {
        if added.all().iter().any(|&added| added > 0.0) {
            Self::FitsAfterUpgrade
        } else if moves > 0 {
            Self::FitsAfterMoves
        } else {
            Self::Fits
        }
    }

    /// Its name in JSON, and in the hook `data-verdict`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fits => "fits",
            Self::FitsAfterMoves => "fits-after-moves",
            Self::DoesNotFit => "does-not-fit",
            Self::Undecided => "undecided",
            Self::FitsAfterUpgrade => "fits-after-upgrade",
        }
    }
}

/// The answer to "does it fit?", with its words.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Verdict {
    /// What is decided.
    pub kind: VerdictKind,
    /// The answer in a few words, such as `Fits after 1 move.`
    pub lead: String,
    /// What follows the lead, if anything.
    pub detail: String,
    /// What is lost, if anything is.
    pub loss: Option<String>,
    /// Whether it is bad news: traffic is lost, or not known to fit.
    pub alarming: bool,
    /// How much better another answer could be.
    pub standing: String,
    /// How today's routes fare.
    pub today: Reading,
    /// How the method's routing fares; for a design, after the upgrade.
    pub best: Reading,
    /// How the worst single cut leaves the ring. A design and a cycle of
    /// circuits have none.
    pub worst_cut: Option<Reading>,
}

/// How full one state is.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reading {
    /// Such as `Today`.
    pub name: String,
    /// α of the traffic that is not lost.
    pub alpha: f64,
    /// That as a percentage.
    pub text: String,
    /// What is lost, such as `2 lost`, if anything is.
    pub loss: Option<String>,
    /// Whether it is overloaded, or loses traffic.
    pub over: bool,
}

impl Reading {
    pub(crate) fn new(name: &str, alpha: f64, lost: usize) -> Self {
        // "0%" would read as good news.
        let is_all_lost = lost > 0 && alpha == 0.0;
        Self {
            name: name.to_owned(),
            alpha,
            text: if is_all_lost {
                "none left".to_owned()
            } else {
                percent(alpha)
            },
            loss: (lost > 0).then(|| format!("{} lost", figure(lost as f64))),
            over: lost > 0 || !fits(alpha),
        }
    }

    /// The same reading, with a loss that is not simply its own number of
    /// demands.
    pub(crate) fn losing(self, loss: String) -> Self {
        Self {
            loss: Some(loss),
            over: true,
            ..self
        }
    }
}

/// Such as `280%, 2 lost`.
impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)?;
        self.loss
            .iter()
            .try_for_each(|loss| write!(out, ", {loss}"))
    }
}

/// The single cut that leaves a ring fullest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WorstCut {
    /// The forward edge of its link.
    pub edge: Edge,
    pub alpha: f64,
    lost: usize,
    /// The most demands that any cut loses.
    most_lost: usize,
}

impl WorstCut {
    /// A cycle of circuits has none: each of its cuts would take a search.
    pub(crate) fn of(network: &Network, today: &[Direction]) -> Option<Self> {
        let Network::Ring(ring) = network else {
            return None;
        };
        let mut worst: Option<Self> = None;
        let mut most_lost = 0;
        Outages::new(ring, today, Closing::NoCapacity).each(false, &mut |cut| {
            let Outage::Cut { link } = cut.outage else {
                return;
            };
            let alpha = ring.alpha(&cut.loads);
            most_lost = most_lost.max(cut.lost);
            if worst.is_none_or(|worst| (alpha, cut.lost) > (worst.alpha, worst.lost)) {
                worst = Some(Self {
                    edge: Edge::at(link, ring.n()),
                    alpha,
                    lost: cut.lost,
                    most_lost,
                });
            }
        });
        worst.map(|worst| Self { most_lost, ..worst })
    }

    fn reading(&self, lost_already: usize) -> Reading {
        let reading = Reading::new("Worst cut", self.alpha, lost_already + self.lost);
        if self.most_lost == self.lost {
            return reading;
        }
        // Another cut leaves the ring emptier, but only by losing more.
        let most = figure((lost_already + self.most_lost) as f64);
        reading.losing(format!("up to {most} lost"))
    }
}

impl Study<'_> {
    /// The verdict on a finding of this study.
    ///
    /// # Errors
    /// Only when the finding is of another ring.
    pub fn verdict(&self, finding: &Finding) -> Result<Verdict, SolveError> {
        match finding {
            Finding::Routing(solution) => self.routing_verdict(solution),
            Finding::Design(design) => Ok(self.design_verdict(design)),
        }
    }

    pub(super) fn worst_cut(&self) -> Option<WorstCut> {
        *self
            .worst_cut
            .get_or_init(|| WorstCut::of(&self.network, &self.today))
    }

    pub(super) fn today_reading(&self) -> Reading {
        let ring = self.network.ring();
        let name = if self.has_routes() {
            "Today"
        } else {
            "Short paths"
        };
        Reading::new(name, ring.alpha(&ring.loads(&self.today)), self.lost.len())
    }

    fn routing_verdict(&self, solution: &Solution) -> Result<Verdict, SolveError> {
        let today = self.today_reading();
        let kind = VerdictKind::of_routing(today.alpha, solution.alpha, solution.lower_bound);
        let loss = self.loss();

        let (answer, detail) = match kind {
            VerdictKind::FitsAfterMoves => {
                let moves = self.moves_needed(solution)?;
                (format!("fits after {moves}"), self.forced_in_words())
            }
            VerdictKind::DoesNotFit => {
                let least = percent_at_least(solution.lower_bound);
                let proof = format!("Whatever the routing, some edge is at least {least} full.");
                ("does not fit".to_owned(), Some(proof))
            }
            VerdictKind::Undecided => {
                let doubt = "The routing found does not fit, but another may.".to_owned();
                ("may not fit".to_owned(), Some(doubt))
            }
            _ => ("fits".to_owned(), self.forced_in_words()),
        };
        let detail: Vec<String> = detail
            .into_iter()
            .chain(self.fibre_beside_capacity())
            .collect();
        let lead = match (&loss, kind) {
            (Some(_), _) if solution.alpha == 0.0 => "All traffic is lost.".to_owned(),
            (Some(_), _) => format!("Traffic is lost. The rest {answer}."),
            (None, VerdictKind::Undecided) => "Undecided.".to_owned(),
            (None, _) => format!("{}{}.", answer[..1].to_ascii_uppercase(), &answer[1..]),
        };

        let standing = match solution.run.optimal {
            true => "Optimal, proved.".to_owned(),
            false => format!(
                "The optimum is at most {} lower.",
                percent_at_most(1.0 - solution.lower_bound / solution.alpha)
            ),
        };
        let is_just_given = solution.run.is_given && !solution.run.optimal;
        let result = if is_just_given { "Given" } else { "Best" };
        let is_known_to_fit = matches!(kind, VerdictKind::Fits | VerdictKind::FitsAfterMoves);
        Ok(Verdict {
            kind,
            lead,
            detail: detail.join(" "),
            alarming: loss.is_some() || !is_known_to_fit,
            loss,
            standing,
            today,
            best: Reading::new(result, solution.alpha, self.lost.len()),
            worst_cut: self.worst_cut().map(|cut| cut.reading(self.lost.len())),
        })
    }

    /// `2 moves` where that is proved to be the fewest, and else just `moves`.
    fn moves_needed(&self, solution: &Solution) -> Result<String, Unroutable> {
        if self.today.len() > COUNTED_DEMANDS {
            return Ok("moves".to_owned());
        }
        let ring = self.network.ring();
        let routes = &solution.run.routes;
        let fitting = methods::fit_with_fewer_moves(ring, routes, COUNTING_WORK, Duration::MAX)?;
        Ok(match fitting.is_fewest {
            true => count(fitting.moves, "move"),
            false => "moves".to_owned(),
        })
    }

    /// What closed edges lose.
    fn loss(&self) -> Option<String> {
        let stranded = self.stranded.as_ref()?;
        let names = some(&self.lost, &|demand| self.label(demand));
        let shut = |&edge: &Edge| match self.network.ring().is_cut(edge) {
            true => format!("{} is cut", self.network.link_label(edge)),
            false => format!("{} is closed", self.network.edge_label(edge)),
        };

        // A failure is in plain sight, as a chip or a flag. A capacity of 0 is
        // easily overlooked.
        let is_closed = |edge: &Edge| !self.network.ring().is_cut(*edge);
        let cause = match stranded.closed.iter().any(is_closed) {
            true => format!(
                " {}.",
                list(&stranded.closed.iter().map(shut).collect::<Vec<_>>())
            ),
            false => String::new(),
        };

        Some(match (self.lost.len(), stranded.closed.first()) {
            (0, Some(&edge)) => {
                let edge = self.network.edge_label(edge);
                format!("The base load of {edge} is lost with that edge.")
            }
            (1, _) => format!("{names} has no path.{cause}"),
            (lost, _) => format!("{} have no path: {names}.{cause}", count(lost, "demand")),
        })
    }

    fn design_verdict(&self, design: &Design) -> Verdict {
        let moves = self.moves_to(&design.run.routes).len();
        let kind = VerdictKind::of_design(&design.widening, moves);

        // What is lost already counts before what a further cut would lose.
        let cut_loss = || self.cut_loss(design.protection.as_ref()?);
        let loss = self.loss().or_else(cut_loss);

        let traffic = match loss {
            Some(_) => "traffic that is left",
            None => "traffic",
        };
        let (lead, action) = self.order_in_words(design, kind, moves, traffic);
        let mut sentences = vec![action];
        sentences.extend(self.forced_in_words());

        // Moving them might be cheaper, so the cost and its bound hold only on
        // this condition.
        if design.protection.is_some() && self.has_unprotected() {
            sentences.push("Unprotected demands keep their routes in service.".to_owned());
        }

        let standing = if design.run.optimal {
            "Optimal, proved.".to_owned()
        } else {
            let least = figure(rounded_down(design.lower_bound, 4));
            format!("No design costs less than {least}.")
        };

        let upgraded = self.network.ring().upgraded(&design.widening, 1.0);
        Verdict {
            kind,
            lead,
            detail: sentences.join(" "),
            alarming: self.stranded.is_some(),
            loss,
            standing,
            today: self.today_reading(),
            best: Reading::new("Design", upgraded.alpha(&design.run.loads), self.lost.len()),
            worst_cut: None,
        }
    }

    /// What to buy and what to move: a lead, and the words that follow it.
    fn order_in_words(
        &self,
        design: &Design,
        kind: VerdictKind,
        moves: usize,
        traffic: &str,
    ) -> (String, String) {
        let aim = self.aim_in_words(design);
        let moved = count(moves, "demand");

        if kind != VerdictKind::FitsAfterUpgrade {
            let action = match moves {
                0 => format!("The {traffic} fits as it is{aim}."),
                _ => format!("Move {moved}, and the {traffic} fits{aim}."),
            };
            return ("Nothing to buy.".to_owned(), action);
        }

        let is_by_link = design.purchases.is_some() || self.network.is_paired();
        let noun = if is_by_link { "link" } else { "edge" };
        let bought = count(self.bill(design).lines.len(), noun);

        let cost = figure(design.cost);
        let action = match moves {
            0 => format!("at a cost of {cost}. The {traffic} then fits{aim}."),
            _ => format!("at a cost of {cost}, and move {moved}. The {traffic} then fits{aim}."),
        };
        (format!("Widen {bought}"), action)
    }

    fn has_unprotected(&self) -> bool {
        let mut demands = self.document.demands.iter();
        demands.any(|demand| demand.protection == Some(ProtectionName::None))
    }

    /// What a design promises beyond fitting, to follow the word "fits".
    fn aim_in_words(&self, design: &Design) -> String {
        let mut aim = String::new();
        if design.protection.is_some() {
            aim += ", also after any single cut";
        }
        if self.options.robustness > 0.0 {
            let margin = percent(self.options.robustness);
            aim += &format!(", with {margin} of each edge free");
        }
        aim
    }

    /// What a cut loses however much is bought.
    fn cut_loss(&self, protection: &Protection) -> Option<String> {
        let link = |link| {
            let edge = Edge::at(link, self.network.ring().n());
            self.network.link_label(edge)
        };
        let demands = some(&protection.lost_demands, &|demand| self.label(demand));
        let links = some(&protection.lost_base_loads, &link);
        let lost = match (demands.is_empty(), links.is_empty()) {
            (true, true) => return None,
            (false, true) => format!("{demands}, which may not go the other way"),
            (true, false) => format!("the base load of {links}"),
            (false, false) => format!("{demands}, and the base load of {links}"),
        };
        Some(format!("Even so, a cut can lose {lost}."))
    }
}
