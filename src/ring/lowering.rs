//! Lowers a ring's rules to what the methods know: forced directions and base
//! load.
//!
//! | rule | on the intact ring | once anything is cut or down |
//! |---|---|---|
//! | length limit | a pin, if one side is too long | the same |
//! | no protection | nothing | a pin to its side in service |
//! | 1+1 | base load on both sides | base load on the links that are up |
//! | blocks | a pin, if one side crosses them all | nothing: the blocks open |
//! | backup | nothing | the demand's end moves to the backup |
//!
//! A demand that the rules leave no path keeps its traffic and its pin, so a
//! method finds it unroutable.

use super::rules::Lengths;
use super::{
    Bond, Demand, Direction, Edge, InputError, Instance, Node, PerEdge, Protection, Rules,
};

const SIDES: [Direction; 2] = [Direction::Forward, Direction::Backward];

/// What an instance with rules keeps beside its lowered demands and base load.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Ruled {
    pub rules: Rules,
    /// The demands and the base load as they were stated.
    pub demands: Vec<Demand>,
    pub base_load: PerEdge,
    /// The demands as they run: each with its traffic, also if it is 1+1, and
    /// with its ends at any backup.
    pub running: Vec<Demand>,
    pub bonds: Vec<Option<Bond>>,
    /// Whether unprotected demands are held to their side on the intact ring
    /// too.
    holds_sides: bool,
}

impl Instance {
    /// The same ring, run by these rules in place of any that it had.
    ///
    /// Its [`demands`](Self::demands) and its [`base_load`](Self::base_load)
    /// are then the lowered ones, which any method takes as they are. Later
    /// changes, such as growth or a cut, are lowered afresh.
    ///
    /// ```
    /// use ringroute::ring::{DemandRules, Protection, Rules};
    /// use ringroute::{Demand, Instance, Node, Options, PerEdge};
    ///
    /// let demands = vec![Demand::new(Node(0), Node(1), 4.0)];
    /// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
    /// let (mut rules, mut doubled) = (Rules::default(), DemandRules::default());
    /// doubled.protection = Protection::OnePlusOne;
    /// rules.demands = vec![doubled];
    ///
    /// let loads = ringroute::solve(&ring.with_rules(rules)?, &Options::default())?.run.loads;
    /// assert_eq!((loads.forward(), loads.backward()), (&[4.0, 0.0, 0.0][..], &[0.0, 4.0, 4.0][..]));
    /// # Ok::<(), ringroute::SolveError>(())
    /// ```
    ///
    /// # Errors
    /// When a rule is out of range, or the rules leave a demand no side on the
    /// intact ring.
    pub fn with_rules(self, rules: Rules) -> Result<Self, InputError> {
        let mut ring = self.stated();
        if rules == Rules::default() {
            return Ok(ring);
        }
        rules.check(&ring)?;
        let lengths = Lengths::of(&rules);
        for (index, demand) in ring.demands.iter().enumerate() {
            ring.check_sides(&rules, &lengths, index, demand)?;
        }

        let down: Vec<Edge> = rules
            .down
            .iter()
            .flat_map(|&site| ring.edges_at(site))
            .collect();
        ring = ring.cutting(&down);
        Ok(ring.lowered(rules, false))
    }

    /// Its rules, if it has any.
    pub fn rules(&self) -> Option<&Rules> {
        self.ruled.as_ref().map(|ruled| &ruled.rules)
    }

    /// The demands as people see them. A 1+1 demand has its traffic here, and
    /// none in [`demands`](Self::demands).
    pub(crate) fn running_demands(&self) -> &[Demand] {
        self.ruled
            .as_ref()
            .map_or(&self.demands, |ruled| &ruled.running)
    }

    /// The base load that was given, without the traffic of 1+1 demands.
    pub(crate) fn stated_base_load(&self) -> &PerEdge {
        self.ruled
            .as_ref()
            .map_or(&self.base_load, |ruled| &ruled.base_load)
    }

    /// The rule that leaves a demand no choice, if any does.
    pub(crate) fn bond(&self, demand: usize) -> Option<Bond> {
        match &self.ruled {
            Some(ruled) => ruled.bonds[demand],
            None => self.demands[demand].pin.map(|_| Bond::Pin),
        }
    }

    /// Whether a demand needs no path, since the backup of one of its ends is
    /// the other.
    pub(crate) fn is_local(&self, demand: usize) -> bool {
        self.ruled.as_ref().is_some_and(|ruled| {
            ruled.running[demand].value == 0.0 && ruled.demands[demand].value > 0.0
        })
    }

    /// The backups that stand in for a demand's ends.
    pub(crate) fn backups_of(&self, demand: usize) -> Vec<Node> {
        let Some(ruled) = &self.ruled else {
            return Vec::new();
        };
        let stated = &ruled.demands[demand];
        let running = &ruled.running[demand];

        let mut backups = Vec::new();
        for (own, actual) in [(stated.from, running.from), (stated.to, running.to)] {
            if own != actual {
                backups.push(actual);
            }
        }
        backups
    }

    /// The instance of an Ethernet ring that a demand joins to take this side,
    /// while the blocks are closed.
    pub(crate) fn instance(&self, demand: usize, side: Direction) -> Option<usize> {
        let is_in_one = self.cut.is_empty() && self.bond(demand) != Some(Bond::Doubled);
        self.rules()
            .filter(|_| is_in_one)?
            .instance_for(&self.demands[demand], side, self.n())
    }

    /// The four edges that meet at a site.
    pub(crate) fn edges_at(&self, site: Node) -> [Edge; 4] {
        let n = self.n();
        let [after, before] =
            [site.index(), (site.index() + n - 1) % n].map(|link| Edge::at(link, n));
        [after, after.twin(), before, before.twin()]
    }

    /// The ring as it was stated, without its rules. What is cut stays cut.
    pub(crate) fn stated(mut self) -> Self {
        if let Some(ruled) = self.ruled.take() {
            self.demands = ruled.demands;
            self.base_load = ruled.base_load;
            self.total = self.sum_of_values();
        }
        self
    }

    /// Makes a change to the ring as it was stated, and lowers the rules again.
    pub(super) fn restated<E>(
        self,
        change: impl FnOnce(Self) -> Result<Self, E>,
    ) -> Result<Self, E> {
        let Some(ruled) = &self.ruled else {
            return change(self);
        };
        let (rules, holds_sides) = (ruled.rules.clone(), ruled.holds_sides);
        Ok(change(self.stated())?.lowered(rules, holds_sides))
    }

    /// [`restated`](Self::restated), for a change that cannot fail.
    pub(super) fn altered(self, change: impl FnOnce(&mut Self)) -> Self {
        let Ok(ring) = self.restated(|mut ring| {
            change(&mut ring);
            Ok::<_, std::convert::Infallible>(ring)
        });
        ring
    }

    /// The same ring, in which unprotected demands are or are not held to their
    /// side in service. A design that survives a cut is sized for those sides,
    /// so it may not move them.
    pub(crate) fn holding_sides(self, holds_sides: bool) -> Self {
        match self.rules().cloned() {
            Some(rules) => self.stated().lowered(rules, holds_sides),
            None => self,
        }
    }

    /// The same ring with these as its routes in service, so that a failure
    /// finds the demands there.
    pub(crate) fn running_on(self, routes: &[Direction]) -> Self {
        self.altered(|ring| {
            for (demand, &route) in ring.demands.iter_mut().zip(routes) {
                demand.route = Some(route);
            }
        })
    }

    fn lowered(mut self, rules: Rules, holds_sides: bool) -> Self {
        let lowering = Lowering::new(&self, &rules, holds_sides);
        let mut running = Vec::with_capacity(self.demands.len());
        let mut bonds = Vec::with_capacity(self.demands.len());
        let mut doubled = self.tally();
        let mut demands = Vec::with_capacity(self.demands.len());
        for (index, stated) in self.demands.iter().enumerate() {
            let (mut demand, bond) = lowering.run(index, stated);
            running.push(demand);
            bonds.push(bond);
            if bond == Some(Bond::Doubled) && demand.open_ways(&lowering.cut) != [false, false] {
                for side in SIDES {
                    doubled.add(demand.from, demand.to, side, demand.value);
                }
                demand.value = 0.0;
            }
            demands.push(demand);
        }

        let with_doubled = doubled.on_top_of(&self.base_load);
        let base_load = PerEdge::from_fn(self.n(), |edge| match self.is_cut(edge) {
            true => self.base_load[edge],
            false => with_doubled[edge],
        });
        self.ruled = Some(Box::new(Ruled {
            rules,
            demands: std::mem::replace(&mut self.demands, demands),
            base_load: std::mem::replace(&mut self.base_load, base_load),
            running,
            bonds,
            holds_sides,
        }));
        self.total = self.sum_of_values();
        self
    }

    /// Fails if the rules leave a demand no side on the intact ring, or a 1+1
    /// demand not both.
    fn check_sides(
        &self,
        rules: &Rules,
        lengths: &Lengths,
        index: usize,
        demand: &Demand,
    ) -> Result<(), InputError> {
        let own = rules.of(index);
        let is_doubled = own.protection == Protection::OnePlusOne;
        let bars = SIDES.map(|side| barred(rules, lengths, index, demand, side, self.n()));

        let open = bars.iter().filter(|bar| bar.is_none()).count();
        let needed = if is_doubled { 2 } else { 1 };
        if open >= needed {
            return Ok(());
        }

        let mut obstacles = Vec::new();
        for (side, bar) in SIDES.into_iter().zip(bars) {
            let way = side.name();
            let limit = lengths.side(demand, side).zip(own.max_length);
            obstacles.extend(match bar {
                None => None,
                Some(Bond::Length) => limit.map(|(km, most)| {
                    format!("its {way} side is {km} km long, above its limit of {most} km")
                }),
                Some(Bond::Block) if rules.blocked.len() == 1 => {
                    Some(format!("its {way} side crosses the only block"))
                }
                Some(Bond::Block) => Some(format!("its {way} side crosses every block")),
                Some(Bond::Pin | Bond::Unprotected | Bond::Doubled) => {
                    Some(format!("it is pinned {}", side.opposite().name()))
                }
            });
        }

        let (key, fault) = match (is_doubled, demand.pin) {
            (true, _) => ("protection", "is 1+1 and needs both sides, but"),
            (false, Some(_)) => ("pin", "has no side to take:"),
            (false, None) => ("max_length", "has no side to take:"),
        };
        let ends = self.ends_name(demand);
        let cause = format!("{ends} {fault} {}", obstacles.join(", and "));
        Err(InputError::new(format!("demands[{index}].{key}"), cause))
    }
}

/// The rule that keeps a demand off a side of the intact ring, if any does.
fn barred(
    rules: &Rules,
    lengths: &Lengths,
    index: usize,
    demand: &Demand,
    side: Direction,
    n: usize,
) -> Option<Bond> {
    let own = rules.of(index);
    let is_blocked = !rules.blocked.is_empty()
        && own.protection != Protection::OnePlusOne
        && rules.instance_for(demand, side, n).is_none();
    if demand.pin == Some(side.opposite()) {
        Some(Bond::Pin)
    } else if !lengths.allow(demand, side, own.max_length) {
        Some(Bond::Length)
    } else {
        is_blocked.then_some(Bond::Block)
    }
}

/// What it takes to lower one demand.
struct Lowering<'a> {
    rules: &'a Rules,
    lengths: Lengths,
    n: usize,
    /// The number of edges on any side that are cut, and that have no capacity
    /// installed.
    cut: super::Tolls,
    unbuilt: super::Tolls,
    has_failed: bool,
    holds_sides: bool,
}

impl<'a> Lowering<'a> {
    fn new(ring: &Instance, rules: &'a Rules, holds_sides: bool) -> Self {
        let count = |holds: &dyn Fn(Edge) -> bool| {
            ring.tolls(&PerEdge::from_fn(ring.n(), |edge| f64::from(holds(edge))))
        };
        let installed = ring.installed_capacity();
        Self {
            rules,
            lengths: Lengths::of(rules),
            n: ring.n(),
            cut: count(&|edge| ring.is_cut(edge)),
            unbuilt: count(&|edge| installed[edge] == 0.0),
            has_failed: !ring.cut.is_empty(),
            holds_sides,
        }
    }

    /// A demand as it runs, pinned if a rule leaves it one side, and that rule.
    fn run(&self, index: usize, stated: &Demand) -> (Demand, Option<Bond>) {
        let protection = self.rules.of(index).protection;
        let on_intact = self.only_side(index, stated);
        let in_service = on_intact.map_or_else(|| self.free_side(stated), |(side, _)| side);

        let mut demand = *stated;
        let only = match protection {
            Protection::OnePlusOne => Some((self.working_side(stated), Bond::Doubled)),
            Protection::None if self.has_failed || self.holds_sides => on_intact
                .filter(|&(_, bond)| bond == Bond::Pin)
                .or(Some((in_service, Bond::Unprotected))),
            _ if self.has_failed => {
                demand = self.at_backups(index, stated);
                self.only_side(index, &demand)
                    .filter(|&(_, bond)| bond.outlasts_failure())
            }
            _ => on_intact,
        };

        // The blocks open in a failure, and the demands that it does not hit
        // stay where those had put them.
        if self.has_failed {
            demand.route = Some(in_service);
        }
        demand.pin = only.map(|(side, _)| side);
        (demand, only.map(|(_, bond)| bond))
    }

    /// The side that the rules force on the intact ring, and the rule that bars
    /// the other.
    fn only_side(&self, index: usize, demand: &Demand) -> Option<(Direction, Bond)> {
        let bars = SIDES.map(|side| barred(self.rules, &self.lengths, index, demand, side, self.n));
        // At a backup both may be barred, one of them by a block, which is open
        // by then.
        match bars {
            [None, None] => None,
            [Some(Bond::Block) | None, Some(bond)] => Some((Direction::Forward, bond)),
            [Some(bond), _] => Some((Direction::Backward, bond)),
        }
    }

    /// The side in service of a demand that no rule forces: its usual one,
    /// unless that was never built.
    fn free_side(&self, demand: &Demand) -> Direction {
        match demand.open_ways(&self.unbuilt) {
            [true, false] => Direction::Forward,
            [false, true] => Direction::Backward,
            _ => demand.usual_way(self.n),
        }
    }

    /// The side that a 1+1 demand is received from.
    fn working_side(&self, demand: &Demand) -> Direction {
        let usual = demand.usual_way(self.n);
        let is_broken = self.cut.along(demand.from, demand.to, usual) > 0.0;
        if is_broken { usual.opposite() } else { usual }
    }

    /// The demand with each end that is down moved to its backup, if that
    /// leaves it a side within its limit.
    fn at_backups(&self, index: usize, stated: &Demand) -> Demand {
        let is_down = |site: Node| self.rules.down.contains(&site);
        let stand_in = |site: Node| match is_down(site) {
            true => self
                .rules
                .backup_of(site)
                .filter(|&backup| !is_down(backup)),
            false => Some(site),
        };
        let Some((from, to)) = stand_in(stated.from)
            .zip(stand_in(stated.to))
            .filter(|_| stated.pin.is_none())
        else {
            return *stated;
        };

        let moved = Demand {
            from,
            to,
            ..*stated
        };
        let limit = self.rules.of(index).max_length;
        if from == to {
            // It ends where it starts, and needs no path.
            Demand {
                value: 0.0,
                ..*stated
            }
        } else if SIDES
            .into_iter()
            .any(|side| self.lengths.allow(&moved, side, limit))
        {
            moved
        } else {
            *stated
        }
    }
}
