//! Channel plans, held against a model that knows only paths and colours.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

use proptest::prelude::*;
use ringroute::channels::{ChannelPlan, Lightpath, Wdm, plan, plan_watched};
use ringroute::ring::{DemandRules, Protection, Rules};
use ringroute::{Demand, Direction, Instance, Node, PerEdge};

use crate::rings::{cases, ring};

const SIDES: [Direction; 2] = [Direction::Forward, Direction::Backward];
/// So that a slow machine changes nothing.
const NO_LIMIT: Duration = Duration::from_secs(3600);

/// A channel on an edge. The two edges of a duplex link are one.
type Cell = (usize, u32);

#[derive(Clone, Debug)]
struct Model {
    n: usize,
    is_duplex: bool,
    /// Each value is a number of lightpaths.
    demands: Vec<Demand>,
    /// The demand that is 1+1.
    doubled: Option<usize>,
    wdm: Wdm,
}

impl Model {
    fn ring(&self) -> Instance {
        let mut rules = Rules::default();
        if let Some(doubled) = self.doubled {
            rules.demands = vec![DemandRules::default(); doubled + 1];
            rules.demands[doubled].protection = Protection::OnePlusOne;
        }
        let plain = ring(PerEdge::uniform(self.n, 1.0), self.demands.clone());
        plain.with_duplex(self.is_duplex).with_rules(rules).unwrap()
    }

    fn plan(&self) -> ChannelPlan {
        plan(&self.ring(), &self.wdm, NO_LIMIT).unwrap()
    }

    fn lit(&self, demand: usize) -> &[Lightpath] {
        self.wdm.lit.get(demand).map_or(&[], Vec::as_slice)
    }

    fn sides(&self, demand: usize) -> Vec<Direction> {
        let Demand { pin, route, .. } = self.demands[demand];
        let only = pin.or(route.filter(|_| !self.lit(demand).is_empty()));
        only.map_or(SIDES.to_vec(), |side| vec![side])
    }

    /// The edges of a side in the order of travel, in runs that must keep one
    /// channel.
    fn runs(&self, demand: usize, side: Direction) -> Vec<Vec<usize>> {
        let is_doubled = self.doubled == Some(demand);
        let sides = [side, side.opposite()];
        let mut runs = vec![Vec::new()];
        for &side in &sides[..1 + usize::from(is_doubled)] {
            for edge in self.demands[demand].path(side, self.n) {
                let is_second_fibre = side == Direction::Backward && !self.is_duplex;
                runs.last_mut()
                    .unwrap()
                    .push(edge.link + self.n * usize::from(is_second_fibre));
                if !is_doubled && self.wdm.translators.contains(&edge.ends(self.n).1) {
                    runs.push(Vec::new());
                }
            }
        }
        runs.retain(|run| !run.is_empty());
        runs
    }

    fn routings(&self) -> Vec<Vec<Direction>> {
        let mut routings = vec![Vec::new()];
        for demand in 0..self.demands.len() {
            let longer = |start: &Vec<Direction>| {
                let sides = self.sides(demand).into_iter();
                sides
                    .map(|side| [&start[..], &[side]].concat())
                    .collect::<Vec<_>>()
            };
            routings = routings.iter().flat_map(longer).collect();
        }
        routings
    }

    fn load_of(&self, routes: &[Direction]) -> usize {
        let mut loads = vec![0; 2 * self.n];
        for (demand, &side) in routes.iter().enumerate() {
            for edge in self.runs(demand, side).concat() {
                loads[edge] += self.demands[demand].value as usize;
            }
        }
        loads.into_iter().max().unwrap()
    }

    fn least_load(&self) -> usize {
        self.routings()
            .iter()
            .map(|routes| self.load_of(routes))
            .min()
            .unwrap()
    }

    /// By trying every routing, and every colouring of it.
    fn fewest(&self) -> usize {
        let routings = self.routings();
        let fits = |count: usize| {
            let mut possible = routings
                .iter()
                .filter(|routes| self.load_of(routes) <= count);
            possible.any(|routes| self.can_colour(routes, count))
        };
        (0..).find(|&count| fits(count)).unwrap()
    }

    fn can_colour(&self, routes: &[Direction], count: usize) -> bool {
        let mut held = BTreeSet::new();
        let mut waiting = Vec::new();
        for (demand, &side) in routes.iter().enumerate() {
            for lightpath in self.lit(demand) {
                held.extend(self.cells(demand, side, lightpath));
            }
            for _ in self.lit(demand).len()..self.demands[demand].value as usize {
                waiting.extend(self.runs(demand, side));
            }
        }
        waiting.sort_by_key(Vec::len);
        let used: BTreeSet<u32> = held.iter().map(|&(_, channel)| channel).collect();
        used.len() <= count && colour(&waiting, &held, &used, count)
    }

    /// What a lightpath holds. It fails if its channel changes within a run.
    fn cells(&self, demand: usize, side: Direction, lightpath: &Lightpath) -> Vec<Cell> {
        let mut channels = lightpath.channels().iter().cycle();
        let mut cells = Vec::new();
        for run in self.runs(demand, side) {
            let own: Vec<u32> = channels.by_ref().take(run.len()).copied().collect();
            assert!(
                own.iter().all(|&channel| channel == own[0]),
                "{lightpath:?}"
            );
            cells.extend(run.into_iter().zip(own));
        }
        cells
    }

    /// The channels that a plan uses, once it is seen to be valid.
    fn channels_of(&self, found: &ChannelPlan) -> BTreeSet<u32> {
        let mut held = BTreeSet::new();
        for (demand, own) in found.assignment.lightpaths.iter().enumerate() {
            let side = found.assignment.routes[demand];
            let wanted = match found.left_out.contains(&demand) {
                true => self.lit(demand).len(),
                false => self.demands[demand].value as usize,
            };
            assert!(own.len() == wanted && own.starts_with(self.lit(demand)));
            assert!(self.doubled == Some(demand) || self.sides(demand).contains(&side));
            for cell in own.iter().flat_map(|it| self.cells(demand, side, it)) {
                assert!(held.insert(cell), "{cell:?} is used twice");
            }
        }
        held.into_iter().map(|(_, channel)| channel).collect()
    }
}

/// Gives the last run each channel that is in use, or one more, and goes on
/// with the rest.
fn colour(
    waiting: &[Vec<usize>],
    held: &BTreeSet<Cell>,
    used: &BTreeSet<u32>,
    count: usize,
) -> bool {
    let Some((run, rest)) = waiting.split_last() else {
        return true;
    };
    let fresh = (used.len() < count).then(|| used.last().map_or(1, |last| last + 1));
    used.iter().copied().chain(fresh).any(|channel| {
        let (mut held, mut used) = (held.clone(), used.clone());
        used.insert(channel);
        run.iter().all(|&edge| held.insert((edge, channel))) && colour(rest, &held, &used, count)
    })
}

/// Demands of about one length, most of them pinned, often need more channels
/// than their load.
fn models(most_nodes: usize, most_demands: usize) -> impl Strategy<Value = Model> {
    let shape = (4..=most_nodes, any::<bool>(), 0.0..1.0);
    shape.prop_flat_map(move |(n, is_duplex, pinned): (usize, bool, f64)| {
        let demand = (
            0..n,
            2..=n / 2 + 1,
            prop::bool::weighted(0.15),
            prop::bool::weighted(pinned),
        );
        let demand = demand.prop_map(move |(from, hops, is_double, is_pinned)| {
            let ends = [from, (from + hops) % n].map(|node| Node(node as u32));
            let mut demand = Demand::new(ends[0], ends[1], 1.0 + f64::from(is_double));
            demand.pin = is_pinned.then_some(Direction::Forward);
            demand
        });
        prop::collection::vec(demand, 3..=most_demands).prop_map(move |demands| Model {
            n,
            is_duplex,
            demands,
            doubled: None,
            wdm: Wdm::default(),
        })
    })
}

/// Small rings with something of everything: lit channels, a translator, a 1+1
/// demand.
fn mixed_models() -> impl Strategy<Value = Model> {
    let extras = (
        0..3_usize,
        prop::option::weighted(0.3, 0..4_u32),
        prop::bool::weighted(0.2),
    );
    (models(7, 7), extras).prop_map(|(mut model, (lit, translator, has_doubled))| {
        for (demand, channel) in (0..lit).zip([5, 2]) {
            model.demands[demand].route = Some(Direction::Forward);
            model.wdm.lit.push(vec![Lightpath::Through(channel)]);
        }
        model.wdm.translators.extend(translator.map(Node));
        if has_doubled {
            model.doubled = Some(1);
            model.demands[1].pin = None;
        }
        model
    })
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_count_is_the_fewest_and_is_proved(model in mixed_models()) {
        let found = model.plan();
        prop_assert_eq!(model.channels_of(&found).len(), found.count);
        prop_assert_eq!((found.count, found.load), (model.fewest(), model.least_load()));
        prop_assert!(found.is_optimal() && found.complete);
        prop_assert_eq!(model.plan(), found);
    }

    #[test]
    fn one_translator_anywhere_makes_the_load_enough(mut model in models(12, 10), node in 0..12_u32) {
        model.wdm.translators = vec![Node(node % model.n as u32)];
        let found = model.plan();
        prop_assert_eq!(model.channels_of(&found).len(), model.least_load());
    }

    /// No search helps here: the first plan is the colouring from left to right.
    #[test]
    fn without_any_search_a_translator_gives_the_load_and_none_less_than_twice_that(mut model in models(24, 60)) {
        for demand in &mut model.demands {
            demand.pin = Some(demand.short_way(model.n));
        }
        let load = model.least_load();
        let first = |model: &Model| {
            let mut count = None;
            let stop = |so_far: &ChannelPlan| {
                count = Some(model.channels_of(so_far).len());
                ControlFlow::Break(())
            };
            let last = plan_watched(&model.ring(), &model.wdm, NO_LIMIT, stop).unwrap();
            count.unwrap_or(last.count)
        };

        prop_assert!(first(&model) < 2 * load);
        model.wdm.translators = vec![Node(1)];
        prop_assert_eq!(first(&model), load);
    }
}

proptest! {
    #![proptest_config(cases(25))]

    #[test]
    fn a_translator_that_saves_no_channel_is_left_idle(mut model in models(7, 7), node in 0..7_u32) {
        prop_assume!(model.fewest() == model.least_load());
        model.wdm.translators = vec![Node(node % model.n as u32)];
        let found = model.plan();
        let mut lightpaths = found.assignment.lightpaths.iter().flatten();
        prop_assert!(lightpaths.all(|it| matches!(it, Lightpath::Through(_))));
    }

    #[test]
    fn a_fibre_that_is_one_short_leaves_demands_out_and_names_the_translators_that_help(mut model in models(7, 7)) {
        let fewest = model.fewest();
        prop_assume!(fewest > 1);
        model.wdm.channels = Some(fewest as u32 - 1);

        let found = model.plan();
        prop_assert!(!found.left_out.is_empty());
        prop_assert!(model.channels_of(&found).iter().all(|&channel| (channel as usize) < fewest));
        let helping = if model.least_load() < fewest { model.n } else { 0 };
        prop_assert_eq!((found.count, found.enough_at.len()), (fewest, helping));
    }
}

/// Random rings seldom need more channels than their load, so these try the
/// proofs beyond it.
#[test]
fn chains_of_equal_hops_need_what_counting_says() {
    for n in 5..=16 {
        for hops in 2..=n / 2 {
            let arc =
                |from: usize| Demand::new(Node(from as u32), Node(((from + hops) % n) as u32), 1.0);
            let model = Model {
                n,
                is_duplex: true,
                demands: (0..n)
                    .map(|from| arc(from).pinned(Direction::Forward))
                    .collect(),
                doubled: None,
                wdm: Wdm::default(),
            };

            // One channel holds ⌊n / hops⌋ of them.
            let found = model.plan();
            assert_eq!(
                (found.load, found.lower_bound),
                (hops, n.div_ceil(n / hops))
            );
            assert_eq!(model.channels_of(&found).len(), found.lower_bound);
        }
    }
}
