//! Why α is no lower, in an argument that a planner can check by hand.
//!
//! Most often a cut is the reason: all the traffic out of an arc of sites
//! leaves it over two edges. The prices that the LP returns need not be that
//! cut even when it is optimal, so every cut is tried. Where none reaches α*,
//! the LP's own prices serve, scaled to small whole numbers.

use serde::Serialize;

use crate::circuits::Network;
use crate::methods::OPTIMAL_GAP;
use crate::relax::price_bound;
use crate::ring::{Demand, Edge, Instance, Node, PerEdge, Unroutable, fits};
use crate::words::{self, amount, figure, list, percent_at_least};

/// An argument within this part of α* proves as much as the LP does.
const AS_GOOD: f64 = 1e-9;
/// The largest whole price that is tried.
const DEAREST: u32 = 100;
/// A longer list of priced edges is cut short in the text.
const MOST_NAMED: usize = 6;

/// An argument that some edge is at least `bound` full, whatever the routing.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Proof {
    pub text: String,
    pub bound: f64,
    /// The edges that it speaks of, each with its whole price.
    pub edges: Vec<(usize, f64)>,
    /// Whether those edges are a cut, so that all the prices are 1.
    pub cut: bool,
}

/// Edges that must carry `traffic` between them.
struct Cut {
    edges: Vec<Edge>,
    traffic: f64,
    capacity: f64,
}

impl Cut {
    fn bound(&self) -> f64 {
        if self.capacity > 0.0 {
            self.traffic / self.capacity
        } else {
            0.0
        }
    }
}

impl Proof {
    /// `prices` are the LP's, on the edges of [`Network::ring`]. Nothing needs
    /// a cause while α* is 0.
    pub fn of(
        network: &Network,
        prices: &PerEdge,
        unit: Option<&str>,
    ) -> Result<Option<Self>, Unroutable> {
        let ring = network.ring();
        let enough = price_bound(ring, prices)? * (1.0 - AS_GOOD);
        if enough <= 0.0 {
            return Ok(None);
        }
        Ok(Some(
            match tightest_cuts(ring)?
                .into_iter()
                .find(|cut| cut.bound() >= enough)
            {
                Some(cut) => Self::of_cut(network, &cut, unit),
                None => Self::of_prices(network, &whole_prices(ring, prices, enough)?)?,
            },
        ))
    }

    /// The argument, and what it adds that demands travel whole: up to `alpha`,
    /// of which `proved` is proved.
    pub fn with_the_rest(&self, alpha: f64, proved: f64) -> String {
        let is_optimal = alpha - proved <= OPTIMAL_GAP * alpha;
        let raised = percent_at_least(proved);
        let rest = if fits(alpha * (1.0 - AS_GOOD) / self.bound) {
            return self.text.clone();
        } else if raised == percent_at_least(self.bound) {
            match is_optimal {
                true => "adds a little more: proved".to_owned(),
                false => "may need more".to_owned(),
            }
        } else if is_optimal {
            format!("raises that to {}: proved", words::percent(alpha))
        } else {
            format!("raises that to at least {raised}")
        };
        format!("{} Demands travel whole, which {rest}.", self.text)
    }

    fn of_cut(network: &Network, cut: &Cut, unit: Option<&str>) -> Self {
        let names: Vec<String> = cut
            .edges
            .iter()
            .map(|&edge| network.shown_label(edge))
            .collect();
        let traffic = amount(cut.traffic, unit);
        let capacity = amount(cut.capacity, unit);
        let least = percent_at_least(cut.bound());
        let names = list(&names);

        let text = match (network, &cut.edges[..]) {
            (_, [_]) => format!(
                "{traffic} has no other way than over {names}, which holds {capacity}. So that edge is at least {least} full."
            ),
            (Network::Ring(ring), &[forward, backward]) => {
                let (sites, crossing) = sites(ring, forward, backward);
                let besides = match cut.traffic - crossing > AS_GOOD * cut.traffic {
                    true => format!(
                        " They also carry {} that is fixed there.",
                        amount(cut.traffic - crossing, unit)
                    ),
                    false => String::new(),
                };
                let crossing = amount(crossing, unit);
                format!(
                    "{crossing} must {sites} over two edges that hold {capacity}.{besides} So one of {names} is at least {least} full."
                )
            }
            _ => format!(
                "{traffic} must take one of two edges that hold {capacity}. So one of {names} is at least {least} full."
            ),
        };

        let edges = cut
            .edges
            .iter()
            .map(|&edge| (network.place(edge), 1.0))
            .collect();
        Self {
            text,
            bound: cut.bound(),
            edges,
            cut: true,
        }
    }

    fn of_prices(network: &Network, prices: &PerEdge) -> Result<Self, Unroutable> {
        let bound = price_bound(network.ring(), prices)?;
        let worth = prices.dot(network.ring().capacity());

        // The copies of one physical edge pool their prices.
        let physical = network.edges();
        let mut gathered = vec![0.0; physical.len()];
        for (edge, price) in prices.iter() {
            if price > 0.0 {
                gathered[network.place(edge)] += price;
            }
        }
        let edges: Vec<(usize, f64)> = gathered
            .into_iter()
            .enumerate()
            .filter(|&(_, price)| price > 0.0)
            .collect();

        let name = |&(place, price): &(usize, f64)| {
            format!("{price} on {}", network.shown_label(physical[place]))
        };
        let mut names: Vec<String> = edges.iter().take(MOST_NAMED).map(name).collect();
        if edges.len() > MOST_NAMED {
            let more = edges.len() - MOST_NAMED;
            names.push(format!("the prices of {more} more edges"));
        }

        let text = format!(
            "No single cut explains it. Charge each unit of traffic a price of {}. On its cheapest paths the traffic \
             still pays {}, and these edges take in {} when full. So one of them is at least {} full.",
            list(&names),
            figure(bound * worth),
            figure(worth),
            percent_at_least(bound)
        );
        Ok(Self {
            text,
            bound,
            edges,
            cut: false,
        })
    }
}

/// The tightest single edge, by the traffic that is forced onto it, and the
/// tightest pair.
///
/// With all free demands kept off a link, a forward edge carries just those
/// that must take it or else that link's backward edge. In a duplex ring that
/// holds for any edge of each link.
fn tightest_cuts(ring: &Instance) -> Result<[Cut; 2], Unroutable> {
    let mut tightest = [(); 2].map(|()| Cut {
        edges: Vec::new(),
        traffic: 0.0,
        capacity: 0.0,
    });

    ring.sweep_cuts(&ring.forced_routes()?, &mut |link, loads| {
        let mut offer = |edges: &[Edge]| {
            let traffic: f64 = edges.iter().map(|&edge| loads[edge]).sum();
            let capacity: f64 = edges.iter().map(|&edge| ring.capacity()[edge]).sum();

            // Of cuts that are as tight but for rounding, the first stays.
            let best = &mut tightest[edges.len() - 1];
            if traffic > best.bound() * capacity * (1.0 + AS_GOOD / 2.0) {
                *best = Cut {
                    edges: edges.to_vec(),
                    traffic,
                    capacity,
                };
            }
        };

        let backward = Edge::at(link, ring.n()).twin();
        offer(&[backward.twin()]);
        offer(&[backward]);

        for other in (0..ring.n()).filter(|&other| other != link) {
            let forward = Edge::at(other, ring.n());
            offer(&[forward, backward]);
            if ring.is_duplex() {
                offer(&[forward, backward.twin()]);
                offer(&[forward.twin(), backward]);
            }
        }
    });
    Ok(tightest)
}

/// The smaller side of a cut, as `leave A` or `reach B and C`, and the traffic
/// that crosses from side to side.
fn sites(ring: &Instance, forward: Edge, backward: Edge) -> (String, f64) {
    let n = ring.n();
    let senders = (forward.link + n - backward.link) % n;
    let sends = |node: Node| (node.index() + n - backward.link - 1) % n < senders;
    let crosses = |demand: &&Demand| {
        sends(demand.from) != sends(demand.to) && (sends(demand.from) || ring.is_duplex())
    };
    let crossing = ring
        .demands()
        .iter()
        .filter(crosses)
        .fold(0.0, |sum, demand| sum + demand.value);
    let (verb, after, count) = if 2 * senders <= n {
        ("leave", backward.link, senders)
    } else {
        ("reach", forward.link, n - senders)
    };
    let name = |place: usize| words::name(&ring.names()[(after + 1 + place) % n]).into_owned();
    let sites = match count {
        ..=3 => list(&(0..count).map(name).collect::<Vec<_>>()),
        _ => format!("the {count} sites from {} to {}", name(0), name(count - 1)),
    };
    (format!("{verb} {sites}"), crossing)
}

/// The smallest whole prices, in nearly these proportions, that prove `enough`;
/// failing that, the nearest.
fn whole_prices(ring: &Instance, prices: &PerEdge, enough: f64) -> Result<PerEdge, Unroutable> {
    let highest = prices.all().iter().copied().fold(0.0, f64::max);
    let mut best = (0.0, prices.clone());
    for dearest in 1..=DEAREST {
        let whole = PerEdge::from_fn(ring.n(), |edge| {
            (prices[edge] / highest * f64::from(dearest)).round()
        });
        let bound = price_bound(ring, &whole)?;
        if bound >= enough {
            return Ok(whole);
        } else if bound > best.0 {
            best = (bound, whole);
        }
    }
    Ok(best.1)
}
