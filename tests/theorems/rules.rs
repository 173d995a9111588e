//! Rules, failures, room and blocks, against a model that walks every path of
//! every routing.

use proptest::prelude::*;
use ringroute::formats::document::Document;
use ringroute::formats::link::{Mode, View};
use ringroute::ring::fits;
use ringroute::study::{Finding, Study};
use ringroute::{Demand, Direction, Edge, Node, PerEdge};
use serde_json::json;

use crate::oracle::{WAYS, walk};
use crate::rings::cases;

#[derive(Clone, Copy, Debug)]
struct Service {
    demand: Demand,
    protection: &'static str,
    limit: Option<f64>,
}

#[derive(Clone, Debug)]
struct Model {
    n: usize,
    is_duplex: bool,
    capacity: f64,
    lengths: Vec<f64>,
    blocked: Vec<usize>,
    /// The site that takes over for site 0.
    backup: Option<u32>,
    services: Vec<Service>,
}

/// What a failure leaves.
struct Aftermath {
    loads: PerEdge,
    lost: usize,
    switched: usize,
}

fn service(n: u32) -> impl Strategy<Value = Service> {
    let way = |chance| prop::option::weighted(chance, prop::sample::select(&WAYS[..]));
    let protection = prop::sample::select(&["reroute", "reroute", "reroute", "none", "1+1"][..]);
    let limit = prop::option::weighted(0.2, 2 * n..4 * n);
    (0..n, 1..n, 1..7u32, way(0.1), protection, limit).prop_map(
        move |(from, hops, value, pin, protection, limit)| {
            let mut demand = Demand::new(Node(from), Node((from + hops) % n), value.into());
            demand.pin = pin.filter(|_| protection != "1+1");
            Service {
                demand,
                protection,
                limit: limit.map(f64::from),
            }
        },
    )
}

fn models() -> impl Strategy<Value = Model> {
    let of_size = |n: usize| {
        let lengths = prop::collection::vec((1..6u32).prop_map(f64::from), n);
        let blocked = prop_oneof![
            Just(Vec::new()),
            prop::sample::subsequence((0..n).collect::<Vec<_>>(), 1..=2)
        ];
        let services = prop::collection::vec(service(n as u32), 1..7);
        let backup = prop::option::of(1..n as u32);
        (any::<bool>(), 8..25u32, lengths, blocked, backup, services).prop_map(
            move |(is_duplex, capacity, lengths, blocked, backup, services)| Model {
                n,
                is_duplex,
                capacity: capacity.into(),
                lengths,
                blocked,
                backup,
                services,
            },
        )
    };
    let models = (3..7usize).prop_flat_map(of_size);
    models.prop_filter("a rule cannot hold", |model| !model.routings().is_empty())
}

impl Model {
    fn document(&self) -> Document {
        let name = |node: usize| format!("n{}", node % self.n);
        let record = |service: &Service| {
            let Demand {
                from,
                to,
                value,
                pin,
                ..
            } = service.demand;
            json!({
                "from": name(from.index()), "to": name(to.index()), "value": value,
                "pin": pin.map(Direction::name),
                "protection": service.protection, "max_length": service.limit,
            })
        };
        let blocked: Vec<_> = self
            .blocked
            .iter()
            .map(|&at| [name(at), name(at + 1)])
            .collect();
        let ring = json!({
            "nodes": (0..self.n).map(name).collect::<Vec<_>>(),
            "duplex": self.is_duplex, "capacity": self.capacity, "length": self.lengths,
            "blocked": (!blocked.is_empty()).then_some(blocked),
            "backup": self.backup.map(|site| json!({"n0": name(site as usize)})),
            "demands": self.services.iter().map(record).collect::<Vec<_>>(),
        });
        serde_json::from_value(ring).unwrap()
    }

    fn crosses(&self, demand: &Demand, side: Direction, links: &[usize]) -> bool {
        walk(demand, side, self.n)
            .iter()
            .any(|edge| links.contains(&edge.link))
    }

    /// Whether the pin and the limit let it take this side.
    fn permits(&self, service: &Service, side: Direction) -> bool {
        let path = walk(&service.demand, side, self.n);
        let km: f64 = path.iter().map(|edge| self.lengths[edge.link]).sum();
        service.demand.pin.is_none_or(|pin| pin == side)
            && service.limit.is_none_or(|most| km <= most)
    }

    /// The sides that it may take on the intact ring. For 1+1, forward stands
    /// for both.
    fn sides(&self, service: &Service) -> Vec<Direction> {
        let mut sides = WAYS.to_vec();
        sides.retain(|&side| self.permits(service, side));
        if service.protection == "1+1" {
            sides.truncate(sides.len() / 2);
        } else if !self.blocked.is_empty() {
            let avoids = |side, &link: &usize| !self.crosses(&service.demand, side, &[link]);
            sides.retain(|&side| self.blocked.iter().any(|link| avoids(side, link)));
        }
        sides
    }

    fn routings(&self) -> Vec<Vec<Direction>> {
        let mut routings = vec![Vec::new()];
        for service in &self.services {
            let longer = |side| routings.iter().map(move |old| [&old[..], &[side]].concat());
            routings = self.sides(service).into_iter().flat_map(longer).collect();
        }
        routings
    }

    fn add(&self, loads: &mut PerEdge, demand: &Demand, side: Direction, broken: &[usize]) {
        for edge in walk(demand, side, self.n) {
            let ways = WAYS
                .into_iter()
                .filter(|&way| self.is_duplex || way == side);
            for direction in ways.filter(|_| !broken.contains(&edge.link)) {
                loads[Edge { direction, ..edge }] += demand.value;
            }
        }
    }

    /// The traffic on these routes, with these links broken and perhaps a site
    /// down.
    fn after(&self, routes: &[Direction], broken: &[usize], down: Option<Node>) -> Aftermath {
        let mut after = Aftermath {
            loads: PerEdge::uniform(self.n, 0.0),
            lost: 0,
            switched: 0,
        };
        for (service, &route) in self.services.iter().zip(routes) {
            let is_doubled = service.protection == "1+1";
            let is_hit = self.crosses(&service.demand, route, broken);

            let mut moved = *service;
            let is_free = service.protection == "reroute" && service.demand.pin.is_none();
            if let Some(backup) = self.backup.filter(|_| is_free && down == Some(Node(0))) {
                for end in [&mut moved.demand.from, &mut moved.demand.to] {
                    *end = if *end == Node(0) { Node(backup) } else { *end };
                }
            }

            let mut sides = vec![route, route.opposite()];
            sides.truncate(if service.protection == "none" { 1 } else { 2 });
            sides.retain(|&side| {
                self.permits(&moved, side) && !self.crosses(&moved.demand, side, broken)
            });
            let Some(&side) = sides.first() else {
                after.lost += 1;
                continue;
            };

            after.switched += usize::from(is_hit);
            self.add(&mut after.loads, &moved.demand, side, broken);
            if is_doubled {
                self.add(&mut after.loads, &moved.demand, side.opposite(), broken);
            }
        }
        after
    }

    fn alpha(&self, loads: &PerEdge) -> f64 {
        loads
            .all()
            .iter()
            .fold(0.0, |most, load| f64::max(most, load / self.capacity))
    }

    fn least_alpha(&self) -> f64 {
        let alpha = |routes: &Vec<_>| self.alpha(&self.after(routes, &[], None).loads);
        self.routings()
            .iter()
            .map(alpha)
            .fold(f64::INFINITY, f64::min)
    }

    /// How many more like `new` fit beside these loads, on these sides.
    fn room(&self, loads: &PerEdge, new: &Demand, sides: &[Direction]) -> u64 {
        let mut loads = loads.clone();
        let mut count = 0;
        for &side in sides {
            loop {
                let mut more = loads.clone();
                self.add(&mut more, new, side, &[]);
                if !fits(self.alpha(&more)) {
                    break;
                }
                loads = more;
                count += 1;
            }
        }
        count
    }
}

fn today(study: &Study) -> Vec<Direction> {
    study.network().ring().routes_in_service().unwrap()
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn best_is_the_least_of_the_routings_that_keep_the_rules(model in models()) {
        let (document, view) = (model.document(), View::default());
        let finding = Study::new(&document, &view)?.find()?;
        prop_assert_eq!(finding.value(), model.least_alpha());
        prop_assert_eq!(&finding.run().loads, &model.after(&finding.run().routes, &[], None).loads);
    }

    #[test]
    fn each_failure_loses_switches_and_leaves_what_walking_gives(model in models()) {
        let (document, view) = (model.document(), View::default());
        let study = Study::new(&document, &view)?;
        let failures = study.failures()?;
        prop_assert_eq!((failures.cuts.len(), failures.sites.len()), (model.n, model.n));

        for failure in failures.cuts.iter().chain(&failures.sites) {
            let broken = match failure.site {
                Some(site) => vec![site.index(), (site.index() + model.n - 1) % model.n],
                None => vec![failure.edges[0].link],
            };
            let after = model.after(&today(&study), &broken, failure.site);
            prop_assert_eq!(
                (failure.rest.alpha, failure.lost, failure.switched),
                (model.alpha(&after.loads), after.lost, after.switched),
                "{}", failure.name
            );
        }
    }

    #[test]
    fn a_site_that_is_down_leaves_what_the_survey_says(model in models()) {
        let (mut document, view) = (model.document(), View::default());
        let routes = today(&Study::new(&document, &view)?);
        let after = model.after(&routes, &[0, model.n - 1], Some(Node(0)));

        document.down = Some(vec!["n0".to_owned()]);
        let study = Study::new(&document, &view)?;
        prop_assert_eq!(study.lost().len(), after.lost);
        prop_assert_eq!(study.find()?.value(), model.alpha(&after.loads));
    }

    #[test]
    fn a_design_that_survives_fits_intact_and_after_every_cut(model in models()) {
        let (document, mut view) = (model.document(), View::default());
        view.mode = Some(Mode::Design);
        view.settings.survive = Some(true);
        let Finding::Design(design) = Study::new(&document, &view)?.find()? else { unreachable!() };

        for broken in (0..model.n).map(|link| vec![link]).chain([Vec::new()]) {
            for (edge, load) in model.after(&design.run.routes, &broken, None).loads.iter() {
                prop_assert!(fits(load / (model.capacity + design.widening[edge])), "{broken:?}");
            }
        }
    }

    #[test]
    fn room_is_what_adding_one_at_a_time_gives(model in models(), to in 1..3u32, size in 1..6u32) {
        let (document, view) = (model.document(), View::default());
        let study = Study::new(&document, &view)?;
        let room = study.room("n0", &format!("n{to}"), size.into())?;

        let demand = Demand::new(Node(0), Node(to), size.into());
        let sides = model.sides(&Service { demand, protection: "reroute", limit: None });
        let intact = |routes: &Vec<_>| model.room(&model.after(routes, &[], None).loads, &demand, &sides);
        let after_cut = |link| {
            let mut left = WAYS.to_vec();
            left.retain(|&side| !model.crosses(&demand, side, &[link]));
            model.room(&model.after(&today(&study), &[link], None).loads, &demand, &left)
        };

        prop_assert_eq!(room.today, intact(&today(&study)));
        prop_assert_eq!(Some(room.after_moves), model.routings().iter().map(intact).max());
        prop_assert_eq!(room.after_any_cut, (0..model.n).map(after_cut).fold(room.today, u64::min));
        prop_assert!(room.optimal);
    }

    #[test]
    fn the_blocks_chosen_are_the_best_of_all_choices(model in models(), count in 1..=2usize) {
        let under = |blocked| Model { blocked, ..model.clone() }.least_alpha();
        let mut least = f64::INFINITY;
        for first in 0..model.n {
            for second in (first..model.n).filter(|&second| (second > first) == (count == 2)) {
                least = least.min(under(vec![first, second]));
            }
        }

        let (document, view) = (model.document(), View::default());
        let Ok(blocks) = Study::new(&document, &view)?.blocks(count) else {
            prop_assert_eq!(least, f64::INFINITY);
            return Ok(());
        };
        prop_assert_eq!(blocks.blocking.solution.alpha, least);
        prop_assert_eq!(under(blocks.blocking.blocked), least);
        prop_assert!(blocks.blocking.optimal);
    }
}
