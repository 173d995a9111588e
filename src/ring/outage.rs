//! What one more failure does: that of each link and each site in turn, in
//! `O(m + n²)` for them all.
//!
//! A failure leaves each demand one side, so there is nothing to choose. What a
//! demand then loads depends only on which of its sides is broken, and that
//! changes just twice as the failure moves round the ring.

use super::rules::Lengths;
use super::{
    Bond, Closing, Demand, Direction, Edge, Footprint, Instance, Node, PerEdge, Protection, Rules,
    Tally, Tolls,
};

const SIDES: [Direction; 2] = [Direction::Forward, Direction::Backward];

/// One failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outage {
    Cut {
        link: usize,
    },
    /// It cuts both of the site's links.
    Down {
        site: Node,
    },
}

/// What a failure does to one demand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Stays,
    /// Its side in service is broken, and it is carried all the same.
    Switched,
    Lost,
}

/// A ring after a failure.
pub(crate) struct Aftermath {
    pub outage: Outage,
    /// The loads of the traffic that is left.
    pub loads: PerEdge,
    /// The numbers of demands that are lost and switched.
    pub lost: usize,
    pub switched: usize,
}

/// The sides that a demand loads after a failure.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Carriage {
    Lost,
    Side(Direction),
    /// It is 1+1, and keeps its load on every link that is up.
    Both,
}

/// A ring that runs on some routes, ready to have anything fail.
pub(crate) struct Outages<'a> {
    ring: &'a Instance,
    demands: &'a [Demand],
    routes: &'a [Direction],
    rules: std::borrow::Cow<'a, Rules>,
    lengths: Lengths,
    /// 1 on each edge that is closed already, and their number on any side.
    closed: PerEdge,
    closed_along: Option<Tolls>,
}

impl<'a> Outages<'a> {
    pub fn new(ring: &'a Instance, routes: &'a [Direction], closing: Closing) -> Self {
        let rules = ring
            .rules()
            .map_or_else(Default::default, std::borrow::Cow::Borrowed);
        let closed = PerEdge::from_fn(ring.n(), |edge| f64::from(ring.is_closed(edge, closing)));
        Self {
            ring,
            demands: ring.running_demands(),
            routes,
            lengths: Lengths::of(&rules),
            rules,
            closed_along: closed.all().contains(&1.0).then(|| ring.tolls(&closed)),
            closed,
        }
    }

    /// Shows `visit` the ring after each cut, and `with_sites` after each
    /// site's failure too.
    pub fn each(&self, with_sites: bool, visit: &mut dyn FnMut(Aftermath)) {
        let n = self.ring.n();
        let [lost, switched] = self.count_at_each_link();
        let total = self
            .demands
            .iter()
            .fold(0.0, |sum, demand| sum + demand.value);

        // The failure starts on the last link, and passes each node on its way
        // to the link after it.
        let mut tally = self.ring.footprint().tally(n, 2.0 * total);
        let mut ending_at: Vec<Vec<usize>> = vec![Vec::new(); n];
        for (index, demand) in self.demands.iter().enumerate() {
            self.load(&mut tally, index, self.side_over(index, n - 1), 1.0);
            ending_at[demand.from.index()].push(index);
            ending_at[demand.to.index()].push(index);
        }

        for (link, ending) in ending_at.iter().enumerate() {
            for &index in ending {
                self.pass_end(&mut tally, index, link);
            }
            let outage = Outage::Cut { link };
            let cut = Aftermath {
                outage,
                loads: self.read(&tally, outage),
                lost: lost.forward()[link] as usize,
                switched: switched.forward()[link] as usize,
            };
            if with_sites {
                visit(self.site_before(link, &cut, tally.clone(), ending));
            }
            visit(cut);
        }
    }

    /// Changes a demand's load as the failure passes one of its ends, onto the
    /// `link` after that end.
    fn pass_end(&self, tally: &mut Tally, index: usize, link: usize) {
        let demand = &self.demands[index];
        let broken = if demand.from.index() == link {
            Direction::Forward
        } else {
            Direction::Backward
        };

        if self.is_free(demand) {
            tally.shift_forward(demand.from, demand.to, -broken.sign() * demand.value);
        } else {
            self.load(tally, index, broken.opposite(), -1.0);
            self.load(tally, index, broken, 1.0);
        }
    }

    /// Whether a demand surely takes whichever side is left. Most do, and the
    /// verdict asks at every edit, so they are not looked into further.
    #[inline]
    fn is_free(&self, demand: &Demand) -> bool {
        demand.pin.is_none() && self.ring.ruled.is_none() && self.closed_along.is_none()
    }

    /// A demand that passes a site takes both of its links, so for those
    /// demands the site's failure is the cut of the `link` after it. Only the
    /// demands `ending` there fare otherwise.
    fn site_before(
        &self,
        link: usize,
        cut: &Aftermath,
        mut tally: Tally,
        ending: &[usize],
    ) -> Aftermath {
        let site = Node(link as u32);
        let outage = Outage::Down { site };
        let (mut lost, mut switched) = (cut.lost, cut.switched);
        for &index in ending {
            self.load(&mut tally, index, self.side_over(index, link), -1.0);
            if let Some(Some((moved, side))) = self.at_backup(index, site) {
                tally.add(moved.from, moved.to, side, moved.value);
            }

            let [before, now] = [cut.outage, outage].map(|outage| self.fate(index, outage));
            lost = lost + usize::from(now == Fate::Lost) - usize::from(before == Fate::Lost);
            switched = switched + usize::from(now == Fate::Switched)
                - usize::from(before == Fate::Switched);
        }
        Aftermath {
            outage,
            loads: self.read(&tally, outage),
            lost,
            switched,
        }
    }

    /// What a failure does to a demand. One without traffic stays. Takes
    /// `O(1)`.
    pub fn fate(&self, index: usize, outage: Outage) -> Fate {
        let demand = &self.demands[index];
        let link = match outage {
            _ if demand.value == 0.0 => return Fate::Stays,
            Outage::Down { site } if site == demand.from || site == demand.to => {
                return self
                    .at_backup(index, site)
                    .map_or(Fate::Lost, |_| Fate::Switched);
            }
            Outage::Down { site } => site.index(),
            Outage::Cut { link } => link,
        };
        self.fate_if(index, self.side_over(index, link))
    }

    /// Whether the cut of some link loses a demand.
    pub fn is_exposed(&self, index: usize) -> bool {
        SIDES
            .into_iter()
            .any(|broken| self.fate_if(index, broken) == Fate::Lost)
    }

    /// The edges that a failure closes.
    pub fn edges(&self, outage: Outage) -> Vec<Edge> {
        match outage {
            Outage::Cut { link } => SIDES.map(|direction| Edge { link, direction }).to_vec(),
            Outage::Down { site } => self.ring.edges_at(site).to_vec(),
        }
    }

    /// The rule that keeps a demand from its other side in a failure, with the
    /// side that it is held to.
    pub fn held(&self, index: usize) -> Option<(Direction, Bond)> {
        let demand = &self.demands[index];
        match (self.ring.bond(index), self.rules.of(index).protection) {
            (Some(bond), _) if bond.outlasts_failure() => Some((demand.pin?, bond)),
            (_, Protection::None) => Some((self.routes[index], Bond::Unprotected)),
            _ => None,
        }
    }

    /// The side of a demand that holds a link.
    fn side_over(&self, index: usize, link: usize) -> Direction {
        match self.demands[index].uses(Edge::at(link, self.ring.n()), self.ring.n()) {
            true => Direction::Forward,
            false => Direction::Backward,
        }
    }

    fn is_open(&self, demand: &Demand, side: Direction) -> bool {
        let closed = self.closed_along.as_ref();
        closed.is_none_or(|closed| closed.along(demand.from, demand.to, side) == 0.0)
    }

    fn carriage(&self, index: usize, broken: Direction) -> Carriage {
        let left = broken.opposite();
        if self.is_free(&self.demands[index]) {
            return Carriage::Side(left);
        }

        let is_held_off = self.held(index).is_some_and(|(side, _)| side != left);
        if is_held_off || !self.is_open(&self.demands[index], left) {
            Carriage::Lost
        } else if self.ring.bond(index) == Some(Bond::Doubled) {
            Carriage::Both
        } else {
            Carriage::Side(left)
        }
    }

    fn fate_if(&self, index: usize, broken: Direction) -> Fate {
        match self.carriage(index, broken) {
            _ if self.demands[index].value == 0.0 => Fate::Stays,
            Carriage::Lost => Fate::Lost,
            _ if self.routes[index] == broken => Fate::Switched,
            _ => Fate::Stays,
        }
    }

    /// How a demand that ends at a failed site is carried on, unless it is
    /// lost: as another demand on one of its sides, or with no path at all when
    /// the backup is its other end.
    fn at_backup(&self, index: usize, site: Node) -> Option<Option<(Demand, Direction)>> {
        let demand = &self.demands[index];
        let own = self.rules.of(index);
        let backup = self
            .rules
            .backup_of(site)
            .filter(|backup| !self.rules.down.contains(backup))?;
        // A backup that has taken over a demand does not hand it on to its own
        // backup.
        let stated = &self.ring.ruled.as_ref()?.demands[index];
        let is_own_end = if demand.from == site {
            stated.from == site
        } else {
            stated.to == site
        };
        if !is_own_end || own.protection != Protection::Reroute || stated.pin.is_some() {
            return None;
        }

        let [from, to] = [demand.from, demand.to].map(|end| if end == site { backup } else { end });
        if from == to {
            return Some(None);
        }
        let moved = Demand {
            from,
            to,
            ..*demand
        };
        let side = match moved.uses(Edge::at(site.index(), self.ring.n()), self.ring.n()) {
            true => Direction::Backward,
            false => Direction::Forward,
        };
        let may_take =
            self.is_open(&moved, side) && self.lengths.allow(&moved, side, own.max_length);
        may_take.then_some(Some((moved, side)))
    }

    /// Adds what a demand loads while its side `broken` is down, or with a
    /// `sign` of −1 takes that away.
    fn load(&self, tally: &mut Tally, index: usize, broken: Direction, sign: f64) {
        let demand = &self.demands[index];
        let mut add = |side| tally.add(demand.from, demand.to, side, sign * demand.value);
        match self.carriage(index, broken) {
            Carriage::Lost => {}
            Carriage::Side(side) => add(side),
            Carriage::Both => SIDES.into_iter().for_each(add),
        }
    }

    /// The loads, with none on an edge that is down. Base load is lost with its
    /// edge.
    fn read(&self, tally: &Tally, outage: Outage) -> PerEdge {
        let mut loads = tally.on_top_of(self.ring.stated_base_load());
        for edge in self.edges(outage) {
            loads[edge] = 0.0;
        }
        if self.closed_along.is_some() {
            loads = PerEdge::from_fn(self.ring.n(), |edge| {
                loads[edge] * (1.0 - self.closed[edge])
            });
        }
        loads
    }

    /// For each link, the numbers of demands that its cut loses and switches.
    fn count_at_each_link(&self) -> [PerEdge; 2] {
        // A duplex tally adds up the two directions of a link.
        let empty = Footprint::Duplex.tally(self.ring.n(), self.demands.len() as f64);
        let [mut lost, mut switched] = [empty.clone(), empty];
        for (index, demand) in self.demands.iter().enumerate() {
            if self.is_free(demand) && demand.value > 0.0 {
                switched.add(demand.from, demand.to, self.routes[index], 1.0);
                continue;
            }

            for broken in SIDES {
                match self.fate_if(index, broken) {
                    Fate::Lost => lost.add(demand.from, demand.to, broken, 1.0),
                    Fate::Switched => switched.add(demand.from, demand.to, broken, 1.0),
                    Fate::Stays => {}
                }
            }
        }
        let none = PerEdge::uniform(self.ring.n(), 0.0);
        [lost, switched].map(|tally| tally.on_top_of(&none))
    }
}
