//! `ringroute check`: holds each claim of a result against its ring.
//!
//! Routes, loads, α, cost, the price certificate and the steps are recomputed, and need no solver.
//! A bound above the LP's has no short certificate, so the search runs again to confirm or refute it.

mod claims;
mod replay;

use std::io::Write;
use std::path::Path;

use ringroute::circuits::Network;
use ringroute::formats::settings::Settings;
use ringroute::formats::{import, json};
use ringroute::methods::OPTIMAL_GAP;
use ringroute::relax::price_bound;
use ringroute::{Direction, Method, Options, PerEdge};

use self::claims::{Claims, per_edge};
use crate::fault::Fault;
use crate::input::{self, Input};
use crate::print::{figure, safe};

/// The relative error that a claimed figure may have.
const TOLERANCE: f64 = 1e-7;

pub fn run(
    input: &Input,
    result: &Path,
    time_limit: Option<f64>,
    robustness: Option<f64>,
    out: &mut impl Write,
) -> Result<(), Fault> {
    if input.file == Path::new("-") && result == "-" {
        return Err(Fault::Input("standard input can hold the ring or the result, not both".to_owned()));
    }
    let network = input.load()?.network;
    let in_result = |error: &dyn std::fmt::Display| Fault::Input(format!("{}: {error}", input::name(result)));
    let text = import::decode_text(&input::read(result)?).map_err(|error| in_result(&error))?;
    let claims: Claims = json::read(&text).map_err(|error| in_result(&error))?;
    if claims.routes.is_none() && claims.paths.is_none() {
        return Err(in_result(&"routes: missing; this is no result of solve or design"));
    }
    let mut settings = Settings::default();
    (settings.time_limit, settings.robustness) = (time_limit, robustness.or(claims.robustness));
    let routes = claims.routes(&network).map_err(refuted)?;
    let loads = network.ring().loads(&routes);
    let mut audit = Audit {
        network: &network,
        claims: &claims,
        options: settings.options()?,
        routes,
        loads,
        findings: Vec::new(),
    };
    audit.everything()?;
    writeln!(out, "The result checks out.")?;
    Ok(audit.findings.iter().try_for_each(|finding| writeln!(out, "  {}", safe(finding)))?)
}

fn refuted(cause: String) -> Fault {
    Fault::NoAnswer(format!("the check failed: {cause}"))
}

/// Fails unless the claim is the truth, within the tolerance of the larger of that and `scale`.
fn expect(field: &str, claimed: f64, truth: f64, scale: f64, source: &str) -> Result<(), Fault> {
    if (claimed - truth).abs() <= TOLERANCE * truth.abs().max(scale) {
        return Ok(());
    }
    Err(refuted(format!("{field} is {}, but {source} {}", figure(claimed, 12), figure(truth, 12))))
}

struct Audit<'a> {
    network: &'a Network,
    claims: &'a Claims,
    options: Options,
    routes: Vec<Direction>,
    /// Those of the routes.
    loads: PerEdge,
    findings: Vec<String>,
}

impl Audit<'_> {
    fn everything(&mut self) -> Result<(), Fault> {
        self.findings.push("routes: one for each demand, and every pin is kept".to_owned());
        if let Some(loads) = &self.claims.loads {
            self.each_edge(
                "loads",
                &per_edge(self.network, loads, "loads").map_err(refuted)?,
                &self.loads.clone(),
            )?;
        }
        if self.claims.cost.is_some() || self.claims.widening.is_some() {
            self.design()
        } else {
            self.routing()
        }?;
        if let Some(shares) = &self.claims.shares {
            let steps = self.claims.steps.as_deref();
            replay::check(self.network.ring(), shares, steps, &self.routes).map_err(refuted)?;
            self.findings.extend(
                steps.map(|steps| format!("steps: all {} lead from the shares to the routes", steps.len())),
            );
        } else if self.claims.steps.is_some() {
            return Err(refuted("there are steps, but no shares for them to start from".to_owned()));
        }
        Ok(())
    }

    fn each_edge(&mut self, field: &str, claimed: &PerEdge, truth: &PerEdge) -> Result<(), Fault> {
        for edge in self.network.edges() {
            let place =
                format!("{field}: the {} edge {}", edge.direction.name(), self.network.edge_name(edge));
            let scale = self.loads[edge].max(1e-6 * self.network.ring().largest_demand());
            expect(&place, claimed[edge], truth[edge], scale, "the routes give")?;
        }
        self.findings.push(format!("{field}: as the routes give"));
        Ok(())
    }

    fn figure(
        &mut self,
        field: &str,
        claimed: Option<f64>,
        truth: f64,
        scale: f64,
        source: &str,
    ) -> Result<(), Fault> {
        self.findings.push(format!("{field}: {source} {}", figure(truth, 9)));
        claimed.map_or(Ok(()), |claimed| expect(field, claimed, truth, scale, source))
    }

    fn routing(&mut self) -> Result<(), Fault> {
        let (ring, claims) = (self.network.ring(), self.claims);
        let alpha = ring.alpha(&self.loads);
        if let Some(closed) = ring.bottleneck(&self.loads).filter(|_| alpha.is_infinite()) {
            return Err(refuted(format!(
                "the edge {} is closed, yet carries traffic",
                self.network.edge_name(closed)
            )));
        }
        self.figure("alpha", claims.alpha, alpha, 0.0, "the routes give")?;
        let rounded = ringroute::solve(ring, &Options::method(Method::Round))?;
        if let Some(prices) = &claims.prices {
            let prices = per_edge(self.network, prices, "prices").map_err(refuted)?;
            if prices
                .all()
                .iter()
                .any(|&price| price < -TOLERANCE * prices.all().iter().copied().fold(0.0, f64::max))
            {
                return Err(refuted("prices: one is negative".to_owned()));
            }
            self.figure("alpha_lp", claims.alpha_lp, price_bound(ring, &prices)?, 0.0, "the prices prove")?;
        }
        self.figure("alpha_lp", claims.alpha_lp, rounded.alpha_lp, 0.0, "the LP's optimum is")?;
        if claims.alpha_shortest.is_some() {
            self.figure(
                "alpha_shortest",
                claims.alpha_shortest,
                rounded.alpha_shortest,
                0.0,
                "shortest paths give",
            )?;
        }
        let options = self.options;
        self.bound(alpha, rounded.alpha_lp, 0.0, || {
            ringroute::solve(ring, &options).map(|best| (best.alpha, best.lower_bound))
        })
    }

    fn design(&mut self) -> Result<(), Fault> {
        let (ring, claims, options) = (self.network.ring(), self.claims, self.options);
        let mut quick = options;
        quick.method = Method::Round;
        let cost_lp = ringroute::design(ring, &quick)?.cost_lp;
        let needed = |edge| (self.loads[edge] / (1.0 - options.robustness) - ring.capacity()[edge]).max(0.0);
        let widening = PerEdge::from_fn(ring.n(), needed);
        if let Some(claimed) = &claims.widening {
            self.each_edge(
                "widening",
                &per_edge(self.network, claimed, "widening").map_err(refuted)?,
                &widening,
            )?;
        }
        // A cost is a difference of loads and capacities, so its error goes with the loads.
        let (cost, scale) = (widening.dot(ring.widening_cost()), 1e-2 * self.loads.dot(ring.widening_cost()));
        self.figure("cost", claims.cost, cost, scale, "the routes give")?;
        self.figure("cost_lp", claims.cost_lp, cost_lp, scale, "the LP's optimum is")?;
        self.bound(cost, cost_lp, scale, || {
            ringroute::design(ring, &options).map(|best| (best.cost, best.lower_bound))
        })
    }

    /// Checks `lower_bound` and `optimal`. `search` gives the best value that it finds, and its own bound.
    fn bound(
        &mut self,
        value: f64,
        lp: f64,
        scale: f64,
        search: impl FnOnce() -> Result<(f64, f64), ringroute::SolveError>,
    ) -> Result<(), Fault> {
        let exceeds = |high: f64, low: f64| high > low + 10.0 * OPTIMAL_GAP * low.max(scale);
        let (claimed, is_optimal) = (self.claims.lower_bound, self.claims.optimal == Some(true));
        if let Some(bound) =
            claimed.filter(|&bound| exceeds(bound, value) || is_optimal && exceeds(value, bound))
        {
            let fault = if bound > value {
                "it is above the result's own"
            } else {
                "optimal is claimed, and it does not meet"
            };
            return Err(refuted(format!("lower_bound is {bound}, but {fault} {value}")));
        }
        let Some((field, bound)) =
            is_optimal.then_some(("optimal", value)).or(claimed.map(|bound| ("lower_bound", bound)))
        else {
            return Ok(());
        };
        let verdict = match if exceeds(bound, lp) { Some(search()?) } else { None } {
            None => "proved by the LP".to_owned(),
            Some((found, _)) if exceeds(bound, found) => {
                return Err(refuted(format!(
                    "{field} says that nothing is below {bound}, but a routing reaches {found}"
                )));
            }
            Some((_, proved)) if exceeds(bound, proved) => {
                format!(
                    "NOT CONFIRMED: a new search proves only {proved} in its time, and finds nothing better (see --time-limit)"
                )
            }
            Some(_) => "proved again by a new search".to_owned(),
        };
        self.findings.push(format!("{field}: {verdict}"));
        Ok(())
    }
}
