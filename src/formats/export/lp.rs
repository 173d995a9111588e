//! The model in the LP format that HiGHS, CPLEX, Gurobi and SCIP read.
//!
//! `x` is 1 when a demand goes forward. A row for each edge over all its
//! demands would take `O(nm)` terms, so the forward traffic `f` on each link is
//! a running sum, and the backward traffic follows: what it would be with every
//! free demand backward, less the forward total, plus `f`. In a duplex ring
//! each edge carries both.
//!
//! General solvers have absolute tolerances, and refuse very large
//! coefficients. So traffic and α are written in powers of ten that bring them
//! near 1, and an edge too wide to matter gets no row.

use crate::circuits::Network;
use crate::formats::json::excerpt;
use crate::methods::{Method, Options, solve};
use crate::ring::{Demand, Direction, Edge, Instance, Unroutable};

/// A figure below this counts as 0 when a scale is chosen, since dividing by it
/// could overflow.
const NO_SCALE: f64 = 1e-200;

/// An α in this range is safely above a solver's tolerances, and needs no
/// scaling.
const PLAIN_ALPHA: std::ops::Range<f64> = 1e-3..1e6;
/// The powers of ten that solvers take as a coefficient of the objective
/// without harm.
const OBJECTIVE_ORDERS: std::ops::RangeInclusive<i32> = 1..=14;
/// The most powers of ten that one row spans.
const ROW_ORDERS: i32 = 6;
/// An edge gets no row when at α* it has room for this many times all that it
/// could ever carry.
const AMPLE: f64 = 1e3;

/// A coefficient and its variable.
type Term = (f64, String);

/// The integer program whose optimum is the least α. Its relaxation's optimum
/// is α*.
///
/// It is in CPLEX's LP format, with `O(n + m)` terms.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let network = ringroute::circuits::Network::Ring(Box::new(ring));
/// assert!(ringroute::formats::export::lp(&network)?.contains("Binary"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

    lines.extend(model.objective());
    lines.push("Subject To".to_owned());
    lines.extend(
        model
            .running_sums()
            .chain(model.capacity_rows())
            .chain(model.unscaling()),
    );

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
    /// Traffic is written in this power of ten.
    unit: f64,
    /// α*, or 0 if it is not known.
    least_alpha: f64,
    /// Unless this is 0, the rows hold `scaled`, which is α in units of 10 to
    /// this power.
    order: i32,
}

impl<'a> Model<'a> {
    fn new(ring: &'a Instance) -> Result<Self, Unroutable> {
        let forced = ring.forced_routes()?;
        let demands = ring.demands().iter().enumerate();
        let free = demands
            .filter(|(index, demand)| forced[*index].is_none() && demand.value > 0.0)
            .collect();
        let origin = forced
            .iter()
            .map(|route| route.unwrap_or(Direction::Backward))
            .collect();

        // Solvers work to absolute tolerances, so traffic and α of extreme size
        // are scaled by powers of ten.
        let largest = ring.largest_demand();
        let is_tame = largest < NO_SCALE || (0.1..1e5).contains(&largest);
        let unit = if is_tame {
            1.0
        } else {
            10f64.powi(largest.log10().floor() as i32 - 2)
        };
        let least_alpha =
            solve(ring, &Options::method(Method::Round)).map_or(0.0, |lp| lp.alpha_lp);
        let is_plain = least_alpha < NO_SCALE || PLAIN_ALPHA.contains(&least_alpha);
        let order = if is_plain {
            0
        } else {
            least_alpha.log10().floor() as i32
        };

        Ok(Self {
            ring,
            free,
            origin,
            unit,
            least_alpha,
            order,
        })
    }

    /// A tiny objective is below the gap at which solvers stop, so there it
    /// stays scaled.
    fn objective(&self) -> Vec<String> {
        let order = self.order;
        let note = format!("\\ scaled is alpha in units of 1e{order}.");
        match order {
            0 => vec!["Minimize".into(), " busiest: alpha".into()],
            _ if OBJECTIVE_ORDERS.contains(&order) => {
                vec![
                    note,
                    "Minimize".into(),
                    format!(" busiest: 1e{order} scaled"),
                ]
            }
            _ => vec![
                note + " So is the objective.",
                "Minimize".into(),
                " busiest: scaled".into(),
            ],
        }
    }

    /// Rows that lead from `scaled` to `alpha`, a few powers of ten at a time.
    fn unscaling(&self) -> Vec<String> {
        let mut rows = Vec::new();
        let mut known = "scaled".to_owned();
        let mut left = self.order;
        while left != 0 {
            let step = left.clamp(-ROW_ORDERS, ROW_ORDERS);
            left -= step;
            let next = if left == 0 {
                "alpha".to_owned()
            } else {
                format!("scaled{}", rows.len() + 1)
            };
            let terms = [(10f64.powi(step), known), (-1.0, next.clone())];
            rows.push(row(&format!("unscale{}", rows.len()), &terms, "=", 0.0));
            known = next;
        }
        rows
    }

    fn running_sums(&self) -> impl Iterator<Item = String> {
        let n = self.ring.n();
        let mut total = vec![(-1.0, "total".to_owned())];
        let mut sums: Vec<Vec<Term>> = (0..n)
            .map(|link| vec![(-1.0, format!("f{link}"))])
            .collect();
        for (link, terms) in sums.iter_mut().enumerate().skip(1) {
            terms.push((1.0, format!("f{}", link - 1)));
        }

        // Link 0 is summed in full. Each later link carries what the one before
        // it does, plus what starts at its node, less what ends there.
        for (index, demand) in &self.free {
            let term = |sign: f64| (sign * demand.value / self.unit, format!("x{index}"));
            total.push(term(1.0));
            if demand.uses(
                Edge {
                    link: 0,
                    direction: Direction::Forward,
                },
                n,
            ) {
                sums[0].push(term(1.0));
            }
            for (node, sign) in [(demand.from.index(), 1.0), (demand.to.index(), -1.0)] {
                if node > 0 {
                    sums[node].push(term(sign));
                }
            }
        }

        let sums = sums
            .into_iter()
            .enumerate()
            .map(|(link, terms)| row(&format!("sum{link}"), &terms, "=", 0.0));
        sums.chain([row("sum_all", &total, "=", 0.0)])
    }

    fn capacity_rows(&self) -> impl Iterator<Item = String> {
        let loads = self.ring.loads(&self.origin);
        let may_bind = |&(edge, capacity): &(Edge, f64)| {
            let most = self.ring.base_load()[edge] + self.ring.total_demand();
            capacity > 0.0 && self.least_alpha * capacity <= AMPLE * most
        };

        let edges = self.ring.capacity().iter().filter(may_bind);
        edges.map(move |(edge, capacity)| self.capacity_row(edge, capacity, loads[edge]))
    }

    /// `load` is the edge's load with every demand on its route of origin.
    fn capacity_row(&self, edge: Edge, capacity: f64, load: f64) -> String {
        let footprint = self.ring.footprint();
        let room = capacity * 10f64.powi(self.order) / self.unit;
        let alpha = if self.order == 0 { "alpha" } else { "scaled" };

        let mut terms = vec![
            (footprint.edges_per_link(), format!("f{}", edge.link)),
            (-room, alpha.to_owned()),
        ];
        if footprint.loads(Direction::Backward, edge.direction) {
            terms.push((-1.0, "total".to_owned()));
        }

        // A plain minus would write an idle edge's limit as −0.
        let name = format!("{}{}", edge.direction.name(), edge.link);
        row(&name, &terms, "<=", 0.0 - load / self.unit)
    }
}

/// A constraint, in lines short enough for every reader.
fn row(name: &str, terms: &[Term], relation: &str, bound: f64) -> String {
    let term = |(factor, variable): &Term| {
        format!(
            " {} {:?} {variable}",
            if *factor < 0.0 { '-' } else { '+' },
            factor.abs()
        )
    };
    let lines: Vec<String> = terms
        .chunks(5)
        .map(|terms| terms.iter().map(term).collect())
        .collect();
    format!(" {name}:{} {relation} {bound:?}", lines.join("\n  "))
}
