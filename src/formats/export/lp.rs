//! The model in the LP format that HiGHS, CPLEX, Gurobi and SCIP read.
//!
//! `x` is 1 when a demand goes forward. A row for each edge over all its demands would take `O(nm)`
//! terms, so the forward traffic `f` on each link is a running sum, and the backward traffic follows:
//! what it would be with every free demand backward, less the forward total, plus `f`.

use crate::circuits::Network;
use crate::formats::json::excerpt;
use crate::ring::{Demand, Direction, Edge, Instance, Unroutable};

/// A coefficient and its variable.
type Term = (f64, String);

/// The integer program whose optimum is the least α. Its relaxation's optimum is α*.
pub fn lp(network: &Network) -> Result<String, Unroutable> {
    network.check_routable()?;
    let model = Model::new(network.ring())?;
    let variables = || model.free.iter().map(|(index, _)| format!(" x{index}"));
    let mut lines = vec![
        "\\ Unsplittable routing on a bidirected ring. x<i> is 1 when demand i goes forward;".to_owned(),
        "\\ demands with one way to go are constants. Without the Binary section, demands may split."
            .to_owned(),
        format!("\\ f<i> is the chosen forward traffic on link i, in units of {:e}.", model.unit),
    ];
    let names = network.ring().names().iter().enumerate();
    lines.extend(names.map(|(index, name)| format!("\\ node {index} is {}", excerpt(name))));
    lines.extend(["Minimize", " busiest: alpha", "Subject To"].map(str::to_owned));
    lines.extend(model.running_sums().chain(model.capacity_rows()));
    lines.push("Bounds".to_owned());
    lines.extend(variables().map(|x| x + " <= 1"));
    lines.push("Binary".to_owned());
    lines.extend(variables());
    Ok(lines.join("\n") + "\nEnd\n")
}

struct Model<'a> {
    ring: &'a Instance,
    /// The demands that have a choice, with their numbers.
    free: Vec<(usize, &'a Demand)>,
    /// The forced routes, and backward for the rest.
    origin: Vec<Direction>,
    /// General solvers have absolute tolerances, so extreme figures are written in this power of ten.
    unit: f64,
}

impl<'a> Model<'a> {
    fn new(ring: &'a Instance) -> Result<Self, Unroutable> {
        let forced = ring.forced_routes()?;
        let demands = ring.demands().iter().enumerate();
        let free = demands.filter(|(index, demand)| forced[*index].is_none() && demand.value > 0.0).collect();
        let origin = forced.iter().map(|route| route.unwrap_or(Direction::Backward)).collect();
        let largest = ring.largest_demand();
        let is_tame = largest < 1e-200 || (0.1..1e5).contains(&largest);
        let unit = if is_tame { 1.0 } else { 10f64.powi(largest.log10().floor() as i32 - 2) };
        Ok(Self { ring, free, origin, unit })
    }

    fn running_sums(&self) -> impl Iterator<Item = String> {
        let n = self.ring.n();
        let mut total = vec![(-1.0, "total".to_owned())];
        let mut sums: Vec<Vec<Term>> = (0..n).map(|link| vec![(-1.0, format!("f{link}"))]).collect();
        (1..n).for_each(|link| sums[link].push((1.0, format!("f{}", link - 1))));
        for (index, demand) in &self.free {
            let term = |sign: f64| (sign * demand.value / self.unit, format!("x{index}"));
            total.push(term(1.0));
            if demand.uses(Edge { link: 0, direction: Direction::Forward }, n) {
                sums[0].push(term(1.0));
            }
            for (node, sign) in [(demand.from.index(), 1.0), (demand.to.index(), -1.0)] {
                if node > 0 {
                    sums[node].push(term(sign));
                }
            }
        }
        let sums =
            sums.into_iter().enumerate().map(|(link, terms)| row(&format!("sum{link}"), &terms, "=", 0.0));
        sums.chain([row("sum_all", &total, "=", 0.0)])
    }

    fn capacity_rows(&self) -> impl Iterator<Item = String> {
        let loads = self.ring.loads(&self.origin);
        self.ring.capacity().iter().filter(|&(_, capacity)| capacity > 0.0).map(move |(edge, capacity)| {
            let mut terms =
                vec![(1.0, format!("f{}", edge.link)), (-capacity / self.unit, "alpha".to_owned())];
            if edge.direction == Direction::Backward {
                terms.push((-1.0, "total".to_owned()));
            }
            row(
                &format!("{}{}", edge.direction.name(), edge.link),
                &terms,
                "<=",
                0.0 - loads[edge] / self.unit,
            )
        })
    }
}

/// A constraint, in lines short enough for every reader.
fn row(name: &str, terms: &[Term], relation: &str, bound: f64) -> String {
    let term = |(factor, variable): &Term| {
        format!(" {} {:?} {variable}", if *factor < 0.0 { '-' } else { '+' }, factor.abs())
    };
    let lines: Vec<String> = terms.chunks(5).map(|terms| terms.iter().map(term).collect()).collect();
    format!(" {name}:{} {relation} {bound:?}", lines.join("\n  "))
}
