//! Every answer that a report holds, gathered once for the HTML and the
//! workbook.

use std::time::Duration;

use web_time::Instant;

use super::changes::Changes;
use super::{Advice, Channels, Failures, Finding, State, Study, Verdict};
use crate::explain::Proof;
use crate::explain::bill::Bill;
use crate::formats::lightpaths::write_plan;
use crate::formats::link::{Mode, Show, View, write_routing};
use crate::methods::{self, Options, Plan, SolveError};

/// The most time for each search beside the main one.
const SIDE_SEARCH: Duration = Duration::from_secs(2);
/// How far the curve of moves goes.
const MOST_MOVES: usize = 5;

pub(crate) struct Dossier<'a> {
    pub study: &'a Study<'a>,
    pub verdict: Verdict,
    pub assumptions: Vec<String>,
    pub state: State<'a>,
    /// Why no routing has a lower α.
    pub cause: Option<String>,
    /// For a routing.
    pub moves: Option<Moves>,
    /// For a design, and for a routing that cannot fit.
    pub upgrade: Option<Upgrade>,
    /// Of the state, or of the routing that its own failure hit.
    pub failures: Failures,
    pub headroom: String,
    /// With a baseline.
    pub changes: Option<Result<Changes, SolveError>>,
    /// For a WDM ring.
    pub channels: Option<Result<Channels, SolveError>>,
    /// Opens the same state in the page.
    pub view: View,
}

pub(crate) struct Moves {
    pub advice: Advice,
    /// Today, and each number of moves that gains on the one before.
    pub gains: Vec<Plan>,
}

pub(crate) struct Upgrade {
    pub verdict: Verdict,
    pub bill: Bill,
    pub cost: f64,
}

/// Shares out what the main search has left of the time limit.
struct Budget {
    started: Instant,
    left_at_start: Duration,
    options: Options,
}

impl Budget {
    /// The options for one search, which leaves time for those after it.
    fn next(&self) -> Options {
        let left = self.left_at_start.saturating_sub(self.started.elapsed());
        Options {
            time_limit: (left / 2).min(SIDE_SEARCH),
            ..self.options
        }
    }
}

impl<'a> Dossier<'a> {
    pub fn new(study: &'a Study<'a>, finding: &Finding) -> Result<Self, SolveError> {
        let spent = finding.run().effort.solve_time;
        let budget = Budget {
            started: Instant::now(),
            left_at_start: study.options.time_limit.saturating_sub(spent),
            options: study.options,
        };
        let verdict = study.verdict(finding)?;
        let state = study.state(finding)?;

        let is_optical = study.document.has_channels() || study.view.mode == Some(Mode::Channels);
        let channels = is_optical.then(|| study.channels_within(budget.next().time_limit, None));
        let mut view = view_of(study, finding);
        if let Some(Ok(channels)) = &channels {
            view.channel_plan = Some(write_plan(&channels.plan.assignment));
        }

        let changes = study.changes(finding, &state, &budget.next()).transpose();
        let intact = study.intact_state(study.proposal(finding))?;
        let failures = study.failures_of(&intact, &budget.next())?;

        let (cause, moves, upgrade) = match finding {
            Finding::Design(_) => (None, None, Some(Upgrade::of(study, finding)?)),
            Finding::Routing(solution) => {
                let unit = study.document.unit.as_deref();
                let proof = Proof::of(&study.network, &solution.run.prices, unit)?;
                let cause =
                    proof.map(|proof| proof.with_the_rest(solution.alpha, solution.lower_bound));
                let moves = Moves::of(study, &budget)?;
                let upgrade = match verdict.kind {
                    super::VerdictKind::DoesNotFit => Some(Upgrade::cheapest(study, &budget)?),
                    _ => None,
                };
                (cause, Some(moves), upgrade)
            }
        };

        Ok(Self {
            study,
            verdict,
            assumptions: study.assumptions(),
            headroom: study.headroom(&intact, &failures).1,
            state,
            cause,
            moves,
            upgrade,
            failures,
            changes,
            channels,
            view,
        })
    }

    /// Whether the channel plan is what is on show. The routing by capacity is
    /// then left out: it chooses other sides, and would read as a second plan.
    pub fn is_of_channels(&self) -> bool {
        self.view.mode == Some(Mode::Channels)
    }

    /// Whether the state on show is the finding's own.
    pub fn shows_the_finding(&self) -> bool {
        self.study.is_design() || matches!(self.view.show, None | Some(Show::Best))
    }
}

fn view_of(study: &Study, finding: &Finding) -> View {
    View {
        routing: Some(write_routing(&finding.run().routes)),
        keep: study.keep_for(finding),
        step: None,
        lesson: None,
        ..study.view.clone()
    }
}

impl Moves {
    fn of(study: &Study, budget: &Budget) -> Result<Self, SolveError> {
        let to_fit = study.moves_to_fit(&budget.next())?;
        let curve = methods::move_curve(study.network.ring(), MOST_MOVES, &budget.next())?;
        Ok(Self {
            advice: study.advice(&to_fit, 1.0),
            gains: curve.gains().cloned().collect(),
        })
    }
}

impl Upgrade {
    fn of(study: &Study, finding: &Finding) -> Result<Self, SolveError> {
        let bill = match finding {
            Finding::Design(design) => study.bill(design),
            Finding::Routing(_) => Bill::default(),
        };
        Ok(Self {
            verdict: study.verdict(finding)?,
            bill,
            cost: finding.value(),
        })
    }

    /// For traffic that no moves make fit.
    fn cheapest(routing: &Study, budget: &Budget) -> Result<Self, SolveError> {
        let mut view = View {
            mode: Some(Mode::Design),
            ..View::default()
        };
        view.settings.time_limit = Some(budget.next().time_limit.as_secs_f64());
        let study = Study::new(routing.document, &view)?;
        Self::of(&study, &study.find()?)
    }
}
