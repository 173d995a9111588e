//! The ring as a general solver sees it, in the two usual formulations.

use std::fmt::Write;

use anyhow::Result;
use ringroute::{Demand, Direction, Edge, Instance, PerEdge};
use serde::Serialize;

/// `Σ terms ≤ limit`, or `=`.
#[derive(Serialize)]
pub struct Row {
    pub terms: Vec<(usize, f64)>,
    pub equal: bool,
    pub limit: f64,
}

/// The variables are the free demands' shares, α, the `n` forward loads, and
/// the forward total.
#[derive(Serialize)]
pub struct Model {
    pub shares: usize,
    pub variables: usize,
    /// As the paper writes it. Each row's last term is α's.
    pub plain: Vec<Row>,
    /// With the loads as variables, which makes the matrix sparse. For one-way
    /// demands only.
    pub running_sums: Vec<Row>,
    /// Rows on the shares alone, such as a limit on the number of moves.
    pub side_rows: Vec<Row>,
    /// The costs of whole-number variables, which follow the shares in place of
    /// α. Their sum is the objective.
    pub purchases: Vec<f64>,
}

fn twin(edge: Edge) -> Edge {
    Edge {
        direction: edge.direction.opposite(),
        ..edge
    }
}

impl Model {
    pub fn of(ring: &Instance) -> Result<Self> {
        let n = ring.n();
        let mut base = ring.base_load().clone();
        let mut free = Vec::<&Demand>::new();
        for (demand, forced) in ring.demands().iter().zip(ring.forced_routes()?) {
            // A free demand counts as backward, and its share moves it forward.
            for edge in demand.path(forced.unwrap_or(Direction::Backward), n) {
                base[edge] += demand.value;
                base[twin(edge)] += if ring.is_duplex() { demand.value } else { 0.0 };
            }
            free.extend(forced.is_none().then_some(demand));
        }
        let alpha = free.len();
        let load = |link: usize| free.len() + 1 + link % n;
        let total = free.len() + 1 + n;
        let over = |edge: Edge| {
            let sign = if edge.direction == Direction::Forward {
                1.0
            } else {
                -1.0
            };
            let using = free
                .iter()
                .enumerate()
                .filter(move |(_, demand)| demand.uses(edge, n));
            using.map(move |(share, demand)| (share, sign * demand.value))
        };
        let open = || {
            ring.capacity()
                .iter()
                .filter(|&(_, capacity)| capacity > 0.0)
        };
        let fits = |edge, capacity: f64, terms: Vec<_>| Row {
            terms: [terms, vec![(alpha, -capacity)]].concat(),
            equal: false,
            limit: -base[edge],
        };
        let plain = open()
            .map(|(edge, capacity)| {
                fits(
                    edge,
                    capacity,
                    over(edge)
                        .chain(over(twin(edge)).filter(|_| ring.is_duplex()))
                        .collect(),
                )
            })
            .collect();

        let mut sums: Vec<Vec<(usize, f64)>> = (0..n)
            .map(|link| vec![(load(link), -1.0), (load(link + n - 1), 1.0)])
            .collect();
        for (share, demand) in free.iter().enumerate() {
            sums[demand.from.index()].push((share, demand.value));
            sums[demand.to.index()].push((share, -demand.value));
        }
        sums[0] = over(Edge {
            link: 0,
            direction: Direction::Forward,
        })
        .chain([(load(0), -1.0)])
        .collect();
        sums.push(
            free.iter()
                .map(|demand| demand.value)
                .enumerate()
                .chain([(total, -1.0)])
                .collect(),
        );
        let bounds = open().map(|(edge, capacity)| {
            let backward = (edge.direction == Direction::Backward).then_some((total, -1.0));
            fits(
                edge,
                capacity,
                [(load(edge.link), 1.0)]
                    .into_iter()
                    .chain(backward)
                    .collect(),
            )
        });
        let running_sums = sums
            .into_iter()
            .map(|terms| Row {
                terms,
                equal: true,
                limit: 0.0,
            })
            .chain(bounds)
            .collect();
        Ok(Self {
            shares: alpha,
            variables: total + 1,
            plain,
            running_sums,
            side_rows: Vec::new(),
            purchases: Vec::new(),
        })
    }

    /// The same with at most `most` demands off their direction in service.
    pub fn with_moves(ring: &Instance, most: usize) -> Result<Self> {
        let today = ring
            .routes_in_service()?
            .into_iter()
            .zip(ring.forced_routes()?);
        let free = today.filter(|(_, forced)| forced.is_none());
        let terms: Vec<_> = free
            .map(|(route, _)| {
                if route == Direction::Forward {
                    -1.0
                } else {
                    1.0
                }
            })
            .enumerate()
            .collect();
        let forward = terms.iter().filter(|(_, sign)| *sign < 0.0).count();
        let moves = Row {
            terms,
            equal: false,
            limit: most as f64 - forward as f64,
        };
        Ok(Self {
            side_rows: vec![moves],
            ..Self::of(ring)?
        })
    }

    /// The cheapest modules on which the traffic fits.
    pub fn for_modules(ring: &Instance) -> Result<Self> {
        let mut model = Self::of(
            &ring
                .clone()
                .with_capacity(PerEdge::uniform(ring.n(), 1.0))?,
        )?;
        let kinds = ring.modules().len();
        for (row, (edge, capacity)) in model.plain.iter_mut().zip(ring.capacity().iter()) {
            let first = model.shares + edge.link * kinds;
            row.terms.pop();
            row.terms.extend(
                ring.modules()
                    .iter()
                    .enumerate()
                    .map(|(kind, module)| (first + kind, -module.capacity)),
            );
            row.limit += capacity;
        }
        let factors = ring
            .widening_cost()
            .forward()
            .iter()
            .zip(ring.widening_cost().backward())
            .map(|(a, b)| a.midpoint(*b));
        model.purchases = factors
            .flat_map(|factor| {
                ring.modules()
                    .iter()
                    .map(move |module| factor * module.cost)
            })
            .collect();
        Ok(Self {
            variables: model.shares + model.purchases.len(),
            running_sums: Vec::new(),
            ..model
        })
    }

    /// The α of a routing, by the very rows that the peers are given.
    pub fn alpha_of(&self, ring: &Instance, routes: &[Direction]) -> Result<f64> {
        let free = routes
            .iter()
            .zip(ring.forced_routes()?)
            .filter(|(_, forced)| forced.is_none());
        let shares: Vec<f64> = free
            .map(|(&route, _)| f64::from(route == Direction::Forward))
            .collect();
        let ratio = |row: &Row| {
            let ((_, minus_capacity), terms) = row.terms.split_last()?;
            let moved: f64 = terms
                .iter()
                .map(|&(share, entry)| shares[share] * entry)
                .sum();
            Some((row.limit - moved) / minus_capacity)
        };
        Ok(self.plain.iter().filter_map(ratio).fold(0.0, f64::max))
    }

    /// One formulation as an LP file, which is all that the npm package of
    /// HiGHS reads.
    pub fn lp_text(&self, rows: &[Row]) -> Result<String> {
        let mut text = format!("Minimize\n v{}\nSubject To\n", self.shares);
        for row in rows {
            row.terms
                .iter()
                .try_for_each(|(variable, entry)| write!(text, " {entry:+} v{variable}"))?;
            writeln!(
                text,
                " {} {}",
                if row.equal { "=" } else { "<=" },
                row.limit
            )?;
        }
        text += "Bounds\n";
        (0..self.shares).try_for_each(|share| writeln!(text, " 0 <= v{share} <= 1"))?;
        Ok(text + "End\n")
    }
}
