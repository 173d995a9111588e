//! Random rings of every kind, and the tests' shared settings.

use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ringroute::{Demand, Direction, Instance, Method, Node, Options, PerEdge};

/// `RINGROUTE_STRESS=100 cargo test --release --test theorems` runs a hundred
/// times as many cases.
pub fn cases(count: u32) -> ProptestConfig {
    let factor = std::env::var("RINGROUTE_STRESS").map_or(1, |factor| factor.parse().unwrap());
    let cases = count * factor;
    ProptestConfig {
        cases,
        max_global_rejects: 4 * cases,
        rng_seed: RngSeed::Fixed(1998),
        failure_persistence: None,
        ..Default::default()
    }
}

/// With no time limit to speak of, so that a slow machine changes nothing.
pub fn options(method: Method) -> Options {
    let mut options = Options::method(method);
    options.time_limit = Duration::from_secs(3600);
    options
}

pub fn ring(capacity: PerEdge, demands: Vec<Demand>) -> Instance {
    Instance::new(
        (0..capacity.links())
            .map(|node| format!("n{node}"))
            .collect(),
        capacity,
        demands,
    )
    .unwrap()
}

pub fn per_edge(figures: &[f64]) -> PerEdge {
    let mut rest = figures.iter();
    PerEdge::from_fn(figures.len() / 2, |_| *rest.next().unwrap())
}

type Figures = BoxedStrategy<f64>;

fn whole(most: u32) -> Figures {
    (1..=most).prop_map(f64::from).boxed()
}

fn across(orders: i32) -> Figures {
    (1.0..10.0, 0..orders)
        .prop_map(move |(digits, order): (f64, i32)| digits * 10f64.powi(order - orders / 2))
        .boxed()
}

fn or_zero(figures: Figures, one_in: u32) -> Figures {
    prop_oneof![one_in - 1 => figures, 1 => Just(0.0)].boxed()
}

fn rings_of(
    nodes: usize,
    demands: usize,
    values: Figures,
    capacities: Figures,
    extras: bool,
) -> BoxedStrategy<Instance> {
    let build = move |n: usize| {
        let edges =
            |figures: Figures| prop::collection::vec(figures, 2 * n).prop_map(|all| per_edge(&all));
        let pin = prop::option::weighted(
            if extras { 0.15 } else { 1e-9 },
            prop_oneof![Just(Direction::Forward), Just(Direction::Backward)],
        );
        let demand = (0..n as u32, 1..n as u32, values.clone(), pin).prop_map(
            move |(from, hops, value, pin)| {
                let demand = Demand::new(Node(from), Node((from + hops) % n as u32), value);
                pin.map_or(demand, |pin| demand.pinned(pin))
            },
        );
        let base = if extras {
            prop_oneof![Just(0.0), values.clone(), whole(3)].boxed()
        } else {
            Just(0.0).boxed()
        };
        let costs = or_zero(
            prop_oneof![whole(7), whole(7).prop_map(|cost| cost / 4.0)].boxed(),
            8,
        );
        (
            edges(capacities.clone()),
            edges(base),
            edges(costs),
            prop::collection::vec(demand, 0..=demands),
        )
            .prop_map(|(capacity, base, costs, demands)| {
                let base = PerEdge::from_fn(base.links(), |edge| {
                    if capacity[edge] > 0.0 {
                        base[edge]
                    } else {
                        0.0
                    }
                });
                ring(capacity, demands)
                    .with_base_load(base)
                    .unwrap()
                    .with_widening_cost(costs)
                    .unwrap()
            })
    };
    (2..=nodes).prop_flat_map(build).boxed()
}

/// One-way or duplex.
pub fn any_ring(nodes: usize, demands: usize) -> impl Strategy<Value = Instance> {
    (one_way_ring(nodes, demands), any::<bool>())
        .prop_map(|(ring, is_duplex)| ring.with_duplex(is_duplex))
}

/// Whole, decimal, irrational and wide-ranging figures; with pins, base loads,
/// zeros and closed edges.
pub fn one_way_ring(nodes: usize, demands: usize) -> impl Strategy<Value = Instance> {
    let of = |values, capacities, extras| rings_of(nodes, demands, values, capacities, extras);
    prop_oneof![
        of(whole(100), Just(150.0).boxed(), false),
        of(whole(4), whole(4), false),
        of(whole(100_000), whole(300_000), false),
        of(or_zero(whole(30), 8), or_zero(whole(90), 20), true),
        of(
            whole(300).prop_map(|value| value / 10.0).boxed(),
            whole(900).prop_map(|value| value / 10.0).boxed(),
            true
        ),
        of((0.1..9.0).boxed(), (3.0..20.0).boxed(), true),
        of(across(12), across(12), false),
        preloaded(of(whole(4), whole(9), false)),
    ]
}

/// The same, less those that closed edges make unroutable.
pub fn routable_ring(nodes: usize, demands: usize) -> impl Strategy<Value = Instance> {
    any_ring(nodes, demands).prop_filter("unroutable", |ring| ring.forced_routes().is_ok())
}

/// Wide edges that base load all but fills, beside narrow ones, so that their
/// rungs are far apart.
fn preloaded(rings: BoxedStrategy<Instance>) -> impl Strategy<Value = Instance> {
    (rings, any::<u32>(), 0.2..2.0).prop_map(|(ring, wide, fullness): (Instance, u32, f64)| {
        let is_wide =
            |edge: ringroute::Edge| wide >> (2 * edge.link + edge.direction as usize) & 1 == 1;
        let capacity = PerEdge::from_fn(ring.n(), |edge| {
            if is_wide(edge) {
                1e4
            } else {
                ring.capacity()[edge]
            }
        });
        let base = PerEdge::from_fn(
            ring.n(),
            |edge| if is_wide(edge) { 1e4 * fullness } else { 0.0 },
        );
        ring.with_capacity(capacity)
            .unwrap()
            .with_base_load(base)
            .unwrap()
    })
}

/// Any figures that the limits allow, however far apart.
pub fn absurd_ring(nodes: usize, demands: usize) -> impl Strategy<Value = Instance> {
    let of = |figures: &[f64]| prop::sample::select(figures.to_vec()).boxed();
    let values = of(&[0.0, 5e-324, 1e-300, 1e-20, 0.1, 1.0, 3.0, 1e15]);
    let rings = rings_of(
        nodes,
        demands,
        values,
        of(&[1e-30, 1e-9, 1.0, 7.0, 1e15]),
        true,
    );
    (rings, any::<bool>()).prop_map(|(ring, is_duplex)| ring.with_duplex(is_duplex))
}

/// Equal demands, on uniform capacity and on any.
pub fn equal_ring(nodes: usize, demands: usize) -> impl Strategy<Value = Instance> {
    let of = |value: f64, capacities, extras| {
        rings_of(nodes, demands, Just(value).boxed(), capacities, extras)
    };
    prop_oneof![
        of(1.0, Just(2.0).boxed(), false),
        of(2.5, whole(12), true),
        preloaded(of(1.0, whole(4), false)),
        of(1.0 / 3.0, (0.3..2.0).boxed(), true)
    ]
}
