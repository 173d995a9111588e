//! Room: how many more demands of one size fit between two nodes.

use std::ops::ControlFlow;
use std::time::Duration;

use web_time::Instant;

use crate::methods::{self, Method, Options, Solution, SolveError};
use crate::relax::price_bound;
use crate::ring::{
    Closing, Demand, Direction, Edge, InputError, Instance, Outage, Outages, PerEdge, Routing,
    fits, limits,
};

const SIDES: [Direction; 2] = [Direction::Forward, Direction::Backward];
/// Counts stay below this, where floating point holds every whole number and
/// one more.
const MOST: f64 = 1e15;
/// The work that may go into making the moves few: a few hundredths of a
/// second.
const MOVES_WORK: u64 = 10_000_000;
/// A price bound may be off by this part through rounding, and is trusted only
/// beyond it.
const BOUND_ERROR: f64 = 1e-9;

/// How many more fit. Each figure is 0 where its test fails even without them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Room {
    /// With the other demands on their routes in service.
    pub today: u64,
    /// When the others may move.
    pub after_moves: u64,
    /// As today, and so that the ring fits after every single cut.
    pub after_any_cut: u64,
    /// Whether one more than `after_moves` is proved not to fit.
    pub optimal: bool,
    /// The demands that move to make that room.
    pub moves: Vec<usize>,
    /// The edges that stop the next one today: the tightest of each side, or
    /// one that is overloaded.
    pub stops_today: Vec<Edge>,
    /// The same after the moves.
    pub stops_after_moves: Vec<Edge>,
    /// If a cut leaves less room than there is today: its link, and the edge
    /// that then stops the next one.
    pub stops_after_cut: Option<(usize, Edge)>,
}

/// The room for more demands like `new`, of default protection.
///
/// Today and after a cut the count follows from the spare capacity, in
/// `O(m + n²)`. With moves it is found by asking [`Method::Best`] whether a
/// count fits, and the prices of each refusal rule out many counts at once.
///
/// ```
/// use ringroute::{Demand, Instance, Node, Options, PerEdge, whatif::room};
///
/// let demands = [4.0, 3.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let found = room(&ring, Demand::new(Node(0), Node(1), 6.0), &Options::default())?;
/// assert_eq!((found.today, found.after_moves, found.after_any_cut), (1, 2, 0));
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When `new` is no demand of this ring or has no size, or closed edges leave
/// some traffic no path.
pub fn room(ring: &Instance, new: Demand, options: &Options) -> Result<Room, SolveError> {
    let started = Instant::now();
    let asked = Question::new(ring, new)?;
    let today = ring.routes_in_service()?;
    let as_it_is = asked.fill(&ring.loads(&today), &asked.sides);

    let mut after_any_cut = as_it_is.count();
    let mut stops_after_cut = None;
    Outages::new(ring, &today, Closing::NoCapacity).each(false, &mut |after| {
        let Outage::Cut { link } = after.outage else {
            return;
        };
        let is_broken = |side| {
            new.uses(
                Edge {
                    link,
                    direction: side,
                },
                ring.n(),
            )
        };
        let left: Vec<Direction> = SIDES.into_iter().filter(|&side| !is_broken(side)).collect();
        let filled = asked.fill(&after.loads, &left);
        if filled.count() < after_any_cut {
            after_any_cut = filled.count();
            stops_after_cut = filled.stops.first().map(|&edge| (link, edge));
        }
    });

    let time_left = || options.time_limit.saturating_sub(started.elapsed());
    let (routes, optimal) = asked.most_with_moves(today.clone(), options, &time_left)?;
    let routes = asked.with_few_moves(routes, time_left())?;
    let moved = asked.fill(&ring.loads(&routes), &asked.sides);
    Ok(Room {
        today: as_it_is.count(),
        after_moves: moved.count(),
        after_any_cut,
        optimal,
        moves: ring.differing(&today, &routes),
        stops_today: as_it_is.stops,
        stops_after_moves: moved.stops,
        stops_after_cut,
    })
}

struct Question<'a> {
    ring: &'a Instance,
    new: Demand,
    /// The sides that the blocks let a new demand take.
    sides: Vec<Direction>,
}

/// How many new demands each side takes, and the edges that stop one more.
struct Filling {
    on_sides: Vec<(Direction, u64)>,
    stops: Vec<Edge>,
}

impl Filling {
    fn count(&self) -> u64 {
        self.on_sides.iter().map(|&(_, count)| count).sum()
    }
}

impl<'a> Question<'a> {
    fn new(ring: &'a Instance, new: Demand) -> Result<Self, InputError> {
        let n = ring.n();
        if new.from == new.to || new.from.index() >= n || new.to.index() >= n {
            return Err(InputError::new(
                "between",
                "give two different nodes of the ring",
            ));
        }
        limits::check_figure(new.value, || "size".to_owned())?;
        let widest = ring.capacity().all().iter().copied().fold(0.0, f64::max);
        if new.value * MOST <= widest {
            let cause = format!(
                "{} is too small: more than 1e15 of them could fit",
                new.value
            );
            return Err(InputError::new("size", cause));
        }

        let has_failed = ring.capacity().iter().any(|(edge, _)| ring.is_cut(edge));
        let blocks = ring
            .rules()
            .filter(|rules| !rules.blocked.is_empty() && !has_failed);
        let is_allowed = |&side: &Direction| {
            blocks.is_none_or(|rules| rules.instance_for(&new, side, n).is_some())
        };
        Ok(Self {
            ring,
            new,
            sides: SIDES.into_iter().filter(is_allowed).collect(),
        })
    }

    /// The two sides share no edge, so each takes as many as its tightest edge
    /// has room for.
    fn fill(&self, loads: &PerEdge, sides: &[Direction]) -> Filling {
        let mut filling = Filling {
            on_sides: Vec::new(),
            stops: Vec::new(),
        };
        if !fits(self.ring.alpha(loads)) {
            filling.stops.extend(self.ring.bottleneck(loads));
            return filling;
        }
        for &side in sides {
            let rooms = self
                .ring
                .edges_of(&self.new, side)
                .map(|edge| (self.room_on(edge, loads[edge]), edge));
            if let Some((count, edge)) = rooms.min_by_key(|&(count, _)| count) {
                filling.on_sides.push((side, count));
                filling.stops.push(edge);
            }
        }
        filling
    }

    fn room_on(&self, edge: Edge, load: f64) -> u64 {
        let capacity = self.ring.capacity()[edge];
        let count = ((capacity - load) / self.new.value).floor().max(0.0);
        // The division may fall just short of a whole number that fits.
        let one_more_fits = fits((load + (count + 1.0) * self.new.value) / capacity);
        count as u64 + u64::from(one_more_fits)
    }

    /// The routing of the others that leaves the most room, and whether none
    /// leaves more.
    fn most_with_moves(
        &self,
        today: Routing,
        options: &Options,
        time_left: &dyn Fn() -> Duration,
    ) -> Result<(Routing, bool), SolveError> {
        let count_on =
            |routes: &[Direction]| self.fill(&self.ring.loads(routes), &self.sides).count();
        let mut fitting = count_on(&today);
        let mut best = today;
        // No count above `unrefuted` fits, and none above `worth_trying` is
        // tried again.
        let mut unrefuted = self.fill(self.ring.base_load(), &self.sides).count();
        let mut worth_trying = unrefuted;
        // While prices bring the bound down, it is mostly the answer. Once they
        // do not, bisect.
        let mut aims_at_bound = true;

        while fitting < worth_trying {
            let count = if aims_at_bound {
                worth_trying
            } else {
                fitting + (worth_trying - fitting).div_ceil(2)
            };
            let trial = self.with_more(count);
            let solution = try_to_fit(&trial, options, time_left() / 2)?;
            if fits(solution.alpha) {
                best = solution.run.routes[..best.len()].to_vec();
                fitting = count_on(&best).max(count);
                continue;
            }

            let by_prices = self.most_at_prices(&trial, count, &solution.run.prices)?;
            aims_at_bound = by_prices < count;
            worth_trying = by_prices.min(count - 1);
            if !fits(solution.lower_bound) {
                unrefuted = worth_trying;
            }
        }
        Ok((best, fitting >= unrefuted))
    }

    /// The ring with `count` more. They come in lots of 1, 2, 4 and so on,
    /// which can be shared between the two sides in every way, so a million of
    /// them take twenty demands.
    fn with_more(&self, count: u64) -> Instance {
        let mut lots = Vec::new();
        let (mut left, mut lot) = (count, 1);
        while left > 0 {
            let size = lot.min(left);
            let mut demand = Demand::new(self.new.from, self.new.to, size as f64 * self.new.value);
            demand.pin = self
                .sides
                .first()
                .copied()
                .filter(|_| self.sides.len() == 1);
            lots.push(demand);
            left -= size;
            lot *= 2;
        }
        self.ring.with_added(lots)
    }

    /// Each new demand pays for its cheaper side, so the bound of these prices
    /// falls by that much for each one fewer. Gives the largest count, up to
    /// `count`, at which it is no longer above 1.
    fn most_at_prices(
        &self,
        trial: &Instance,
        count: u64,
        prices: &PerEdge,
    ) -> Result<u64, SolveError> {
        let excess = price_bound(trial, prices)? * (1.0 - BOUND_ERROR) - 1.0;
        if excess <= 0.0 {
            return Ok(count);
        }
        let tolls = trial.tolls(prices);
        let first_lot = trial.forced_routes()?[self.ring.demands().len()];
        let toll = match first_lot {
            Some(side) => tolls.along(self.new.from, self.new.to, side),
            None => tolls.cheapest(self.new.from, self.new.to),
        };
        let fall_for_each = self.new.value * toll / prices.dot(trial.capacity());
        Ok(count.saturating_sub((excess / fall_for_each).ceil() as u64))
    }

    /// Fewer moves that leave the same room on each side.
    fn with_few_moves(&self, routes: Routing, time_limit: Duration) -> Result<Routing, SolveError> {
        let filling = self.fill(&self.ring.loads(&routes), &self.sides);
        if filling.count() == 0 {
            return Ok(routes);
        }
        let lot = |&(side, count): &(Direction, u64)| {
            Demand::new(self.new.from, self.new.to, count as f64 * self.new.value).pinned(side)
        };
        let full = self
            .ring
            .with_added(filling.on_sides.iter().map(lot).collect());
        let sides = filling.on_sides.iter().map(|&(side, _)| side);
        let start: Routing = routes.iter().copied().chain(sides).collect();

        let mut fewer =
            methods::fit_with_fewer_moves(&full, &start, MOVES_WORK, time_limit)?.routes;
        fewer.truncate(routes.len());
        Ok(fewer)
    }
}

/// Searches until a routing fits or none is proved to, and no further.
fn try_to_fit(
    ring: &Instance,
    options: &Options,
    time_limit: Duration,
) -> Result<Solution, SolveError> {
    let is_settled = |solution: &Solution| fits(solution.alpha) || !fits(solution.lower_bound);
    let mut options = Options {
        time_limit,
        engine: options.engine,
        ..Options::method(Method::Round)
    };
    let rounded = methods::solve(ring, &options)?;
    if is_settled(&rounded) {
        return Ok(rounded);
    }
    options.method = Method::Best;
    methods::solve_watched(ring, &options, |so_far| match is_settled(so_far) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    })
}
