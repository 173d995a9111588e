//! What the checks of a routing and of a design share: the true loads, and how
//! a figure is held to its truth.

use ringroute::circuits::Network;
use ringroute::formats::report::Handed;
use ringroute::methods::OPTIMAL_GAP;
use ringroute::ring::shortfall;
use ringroute::study::{Study, VerdictKind};
use ringroute::{Direction, Edge, Options, PerEdge, SolveError};

use super::claims::{Claims, per_edge};
use super::findings::Findings;
use crate::fault::Fault;
use crate::print::figure;

/// The part of itself by which a claimed figure may be off, since another
/// program may print fewer digits.
pub const TOLERANCE: f64 = 1e-7;
/// The part of a sum's terms that floating point may lose.
pub const ROUNDING: f64 = 1e-14;

/// A recomputed figure. Its `noise` is the rounding error of just those terms
/// that went into it, so that a large figure elsewhere on the ring hides
/// nothing.
#[derive(Clone, Copy)]
pub struct Truth {
    pub value: f64,
    pub noise: f64,
}

impl Truth {
    pub fn exactly(value: f64) -> Self {
        Self { value, noise: 0.0 }
    }

    pub fn admits(self, claimed: f64) -> bool {
        (claimed - self.value).abs() <= TOLERANCE * self.value.abs() + self.noise
    }

    /// Whether it lies above `other` by more than an optimum may lie above its
    /// bound.
    pub fn exceeds(self, other: Self) -> bool {
        self.value > other.value * (1.0 + 10.0 * OPTIMAL_GAP) + self.noise + other.noise
    }
}

pub fn refuted(cause: String) -> Fault {
    Fault::NoAnswer(format!("the check failed: {cause}"))
}

fn expect(field: &str, claimed: f64, truth: Truth, source: &str) -> Result<(), Fault> {
    if truth.admits(claimed) {
        return Ok(());
    }
    Err(refuted(format!(
        "{field} is {}, but {source} {}",
        figure(claimed, 12),
        figure(truth.value, 12)
    )))
}

/// A lost demand has no route, and loads nothing on any.
fn routes(study: &Study, handed: &Handed) -> Result<Vec<Direction>, Fault> {
    let directions = handed
        .directions(study)
        .map_err(|error| refuted(error.to_string()))?;
    let demands = study.network().ring().demands();
    let mut routes = Vec::with_capacity(directions.len());
    for (index, (demand, route)) in demands.iter().zip(directions).enumerate() {
        let route = route.unwrap_or(study.route_today(index));
        if demand.pin == Some(route.opposite()) && study.lost().binary_search(&index).is_err() {
            let (label, why) = (study.label(index), study.why_forced(index));
            return Err(refuted(format!("{label} goes {}, but {why}", route.name())));
        }
        routes.push(route);
    }
    Ok(routes)
}

pub struct Audit<'a> {
    pub study: &'a Study<'a>,
    pub network: &'a Network,
    pub claims: &'a Claims,
    pub options: Options,
    pub routes: Vec<Direction>,
    /// Those of the routes.
    pub loads: PerEdge,
    pub findings: Findings,
}

impl<'a> Audit<'a> {
    /// Checks the routes and the loads.
    pub fn new(study: &'a Study<'a>, handed: &Handed, claims: &'a Claims) -> Result<Self, Fault> {
        let network = study.network();
        let routes = routes(study, handed)?;
        let mut audit = Self {
            study,
            network,
            claims,
            options: *study.options(),
            loads: network.ring().loads(&routes),
            routes,
            findings: Findings::default(),
        };

        let key = match network {
            Network::Ring(_) => "routes",
            _ => "paths",
        };
        let found = "one for each demand, and every pin and rule is kept";
        audit.findings.confirm(key, found);

        let meant = "the demands without a path";
        audit.list("lost", claims.lost.as_deref(), study.lost(), meant)?;
        audit.check_loads()?;
        Ok(audit)
    }

    fn check_loads(&mut self) -> Result<(), Fault> {
        let network = self.network;
        let Some(claimed) = &self.claims.loads else {
            return Ok(());
        };
        let claimed = per_edge(network, claimed, "loads").map_err(refuted)?;

        // A difference array leaves dust on an idle edge, far less than any
        // demand or its capacity.
        let values = network.demands().iter().map(|demand| demand.value);
        let smallest = values.filter(|&value| value > 0.0).reduce(f64::min);
        let smallest = smallest.unwrap_or(0.0);
        let dust = |edge| match network.ring().capacity()[edge] {
            0.0 => TOLERANCE * smallest,
            capacity => TOLERANCE * smallest.min(capacity),
        };

        let loads = self.loads.clone();
        let truth = |edge| Truth {
            value: loads[edge],
            noise: if loads[edge] == 0.0 { dust(edge) } else { 0.0 },
        };
        self.each_edge("loads", &claimed, truth)
    }

    pub fn each_edge(
        &mut self,
        field: &str,
        claimed: &PerEdge,
        truth: impl Fn(Edge) -> Truth,
    ) -> Result<(), Fault> {
        for edge in self.network.edges() {
            let place = format!(
                "{field}: the {} edge {}",
                edge.direction.name(),
                self.network.edge_name(edge)
            );
            expect(&place, claimed[edge], truth(edge), "the routes give")?;
        }
        self.findings.confirm(field, "as the routes give");
        Ok(())
    }

    /// Checks a list of demands or links, which must be just those that are
    /// `meant`.
    pub fn list(
        &mut self,
        field: &str,
        claimed: Option<&[usize]>,
        truth: &[usize],
        meant: &str,
    ) -> Result<(), Fault> {
        let Some(claimed) = claimed else {
            return Ok(());
        };
        let mut sorted = claimed.to_vec();
        sorted.sort_unstable();
        if sorted != truth {
            let sizes = format!("it has {}, and they are {}", claimed.len(), truth.len());
            return Err(refuted(format!(
                "{field} does not list just {meant}: {sizes}"
            )));
        }
        self.findings.confirm(field, meant);
        Ok(())
    }

    /// Checks the verdict.
    pub fn verdict(&mut self, truth: VerdictKind) -> Result<(), Fault> {
        match self.claims.verdict {
            Some(claimed) if claimed != truth => {
                let [claimed, truth] = [claimed, truth].map(VerdictKind::name);
                Err(refuted(format!(
                    "verdict is {claimed}, but the figures give {truth}"
                )))
            }
            _ => {
                self.findings
                    .confirm("verdict", &format!("the figures give {}", truth.name()));
                Ok(())
            }
        }
    }

    pub fn figure(
        &mut self,
        field: &str,
        claimed: Option<f64>,
        truth: Truth,
        source: &str,
    ) -> Result<(), Fault> {
        self.findings
            .confirm(field, &format!("{source} {}", figure(truth.value, 9)));
        claimed.map_or(Ok(()), |claimed| expect(field, claimed, truth, source))
    }

    /// Fails if the routes put traffic on an edge that is closed in this sense.
    pub fn avoids(&self, is_closed: impl Fn(Edge) -> bool) -> Result<(), Fault> {
        let used = self
            .loads
            .iter()
            .find(|&(edge, load)| load > 0.0 && is_closed(edge));
        used.map_or(Ok(()), |(edge, _)| {
            Err(refuted(format!(
                "the edge {} is closed, yet carries traffic",
                self.network.edge_name(edge)
            )))
        })
    }

    /// Whether it is a design whose cost does not follow from its loads edge by
    /// edge.
    pub fn is_order(&self) -> bool {
        self.study.is_design()
            && (self.claims.survive.is_some() || !self.network.ring().modules().is_empty())
    }

    /// The claimed prices, if there are any.
    pub fn prices(&mut self) -> Result<Option<PerEdge>, Fault> {
        let Some(prices) = &self.claims.prices else {
            return Ok(None);
        };
        let prices = per_edge(self.network, prices, "prices").map_err(refuted)?;
        let least = -TOLERANCE * prices.all().iter().copied().fold(0.0, f64::max);
        match prices.all().iter().any(|&price| price < least) {
            true => Err(refuted("prices: one is negative".to_owned())),
            false => {
                self.findings.confirm(
                    "prices",
                    "none is negative, and they prove the LP's optimum",
                );
                Ok(Some(prices))
            }
        }
    }

    /// The capacity that an edge must gain. It is a difference, so its error
    /// goes with the load.
    pub fn widening(&self, loads: &PerEdge, edge: Edge) -> Truth {
        let needed = loads[edge] / (1.0 - self.options.robustness);
        let value = shortfall(needed, self.network.ring().capacity()[edge]);
        Truth {
            value,
            noise: if value > 0.0 { ROUNDING * needed } else { 0.0 },
        }
    }

    /// α of these loads, or for a design their cost.
    pub fn value(&self, loads: &PerEdge) -> Truth {
        let ring = self.network.ring();
        if !self.study.is_design() {
            return Truth::exactly(ring.alpha(loads));
        }
        ring.widening_cost()
            .iter()
            .fold(Truth::exactly(0.0), |cost, (edge, price)| {
                let widening = self.widening(loads, edge);
                Truth {
                    value: cost.value + price * widening.value,
                    noise: cost.noise + price * widening.noise,
                }
            })
    }

    /// Checks `lower_bound` and `optimal`. `search` gives the loads of the best
    /// that it finds, and its bound.
    pub fn bound(
        &mut self,
        lp: Truth,
        search: impl FnOnce() -> Result<(PerEdge, f64), SolveError>,
    ) -> Result<(), Fault> {
        self.bound_of(self.value(&self.loads), lp, |audit| {
            search().map(|(loads, proved)| (audit.value(&loads), proved))
        })
    }

    /// The same for a result of the value `own`, and a search that gives its
    /// value and its bound.
    pub fn bound_of(
        &mut self,
        own: Truth,
        lp: Truth,
        search: impl FnOnce(&Self) -> Result<(Truth, f64), SolveError>,
    ) -> Result<(), Fault> {
        let is_optimal = self.claims.optimal == Some(true);
        let claimed = self.claims.lower_bound.map(Truth::exactly);
        if let Some(bound) =
            claimed.filter(|&bound| bound.exceeds(own) || is_optimal && own.exceeds(bound))
        {
            let fault = match bound.value > own.value {
                true => "it is above the result's own",
                false => "optimal is claimed, and it does not meet",
            };
            return Err(refuted(format!(
                "lower_bound is {}, but {fault} {}",
                bound.value, own.value
            )));
        }
        match (is_optimal, claimed) {
            (true, Some(_)) => self.findings.confirm("lower_bound", "meets the result"),
            (false, _) if self.claims.optimal.is_some() => {
                self.findings.confirm("optimal", "not claimed")
            }
            _ => {}
        }

        let (field, bound) = match (is_optimal, claimed) {
            (true, _) => ("optimal", own),
            (false, Some(bound)) => (
                "lower_bound",
                Truth {
                    noise: own.noise,
                    ..bound
                },
            ),
            (false, None) => return Ok(()),
        };
        // The LP's own error counts against it here: where that leaves doubt,
        // the search decides.
        let surely_proved = Truth::exactly((lp.value - lp.noise).max(0.0));
        let searched = if bound.exceeds(surely_proved) {
            Some(search(self)?)
        } else {
            None
        };
        self.settle(field, bound, searched)
    }

    /// Holds a `bound` against what a new search has found and proved, if one
    /// was needed.
    pub fn settle(
        &mut self,
        field: &str,
        bound: Truth,
        searched: Option<(Truth, f64)>,
    ) -> Result<(), Fault> {
        match searched {
            None => self.findings.confirm(field, "proved by the LP"),
            Some((found, _)) if bound.exceeds(found) => {
                let [bound, found] = [bound.value, found.value];
                return Err(refuted(format!(
                    "{field} says that nothing is below {bound}, but a routing reaches {found}"
                )));
            }
            Some((_, proved)) if bound.exceeds(Truth::exactly(proved)) => {
                let found = format!(
                    "a new search proves only {proved} in its time, and finds nothing better (see --time-limit)"
                );
                self.findings.doubt(field, &found);
            }
            Some(_) => self.findings.confirm(field, "proved again by a new search"),
        }
        Ok(())
    }
}
