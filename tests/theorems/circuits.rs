//! The stretched ring has the physical network's optimum, and its paths are
//! real.

use std::collections::HashMap;

use proptest::prelude::*;
use ringroute::circuits::{Circuit, Cycle};
use ringroute::{Demand, Method, Node, design, solve};

use crate::oracle::near;
use crate::rings::{cases, options};

fn names(count: u32) -> Vec<String> {
    (0..count).map(|node| format!("n{node}")).collect()
}

/// Nodes `0..count` are the common ones. Each circuit is listed from a random
/// start.
fn cycle(seed: u64) -> Cycle {
    let mut random = fastrand::Rng::with_seed(seed);
    let count = random.u32(2..5);
    let mut next = count;
    let mut circuit = |index: u32| {
        let mut nodes = Vec::new();
        for common in [index, (index + 1) % count] {
            let inner = random.u32(0..3);
            nodes.extend([common].into_iter().chain(next..next + inner).map(Node));
            next += inner;
        }
        let start = random.usize(..nodes.len());
        nodes.rotate_left(start);
        let capacity = nodes.iter().map(|_| f64::from(random.u32(5..40))).collect();
        Circuit::new(nodes, capacity)
    };
    let circuits = (0..count).map(&mut circuit).collect();
    let demand = |_| {
        let from = random.u32(..next);
        Demand::new(
            Node(from),
            Node((from + random.u32(1..next)) % next),
            f64::from(random.u32(1..20)),
        )
    };
    Cycle::new(names(next), circuits, (0..7).map(demand).collect()).unwrap()
}

/// Edges by circuit and position, since two circuits may join the same two
/// nodes.
type Path = Vec<(usize, usize)>;

fn simple_paths(cycle: &Cycle, visited: &[Node], to: Node) -> Vec<Path> {
    let at = *visited.last().unwrap();
    let mut paths = if at == to {
        return vec![Vec::new()];
    } else {
        Vec::new()
    };
    for (index, circuit) in cycle.circuits().iter().enumerate() {
        let Some(position) = circuit.nodes.iter().position(|&node| node == at) else {
            continue;
        };
        let next = circuit.nodes[(position + 1) % circuit.nodes.len()];
        if !visited.contains(&next) {
            let rests = simple_paths(cycle, &[visited, &[next]].concat(), to);
            paths.extend(
                rests
                    .into_iter()
                    .map(|rest| [vec![(index, position)], rest].concat()),
            );
        }
    }
    paths
}

/// α and the cost of widening, for one path a demand.
fn measure(cycle: &Cycle, paths: &[&Path]) -> (f64, f64) {
    let mut loads: HashMap<(usize, usize), f64> = HashMap::new();
    for (demand, path) in cycle.demands().iter().zip(paths) {
        path.iter()
            .for_each(|&edge| *loads.entry(edge).or_default() += demand.value);
    }
    loads.iter().fold(
        (0.0, 0.0),
        |(alpha, cost): (f64, f64), (&(circuit, position), load)| {
            let capacity = cycle.circuits()[circuit].capacity[position];
            (
                alpha.max(load / capacity),
                cost + (load - capacity).max(0.0),
            )
        },
    )
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_reduction_keeps_alpha_and_cost(seed: u64) {
        let cycle = cycle(seed);
        let paths: Vec<Vec<Path>> = cycle.demands().iter().map(|demand| simple_paths(&cycle, &[demand.from], demand.to)).collect();
        prop_assert!(paths.iter().all(|paths| paths.len() <= 2));
        let choice = |bits: usize| paths.iter().enumerate().map(|(index, paths)| &paths[(bits >> index & 1) % paths.len()]).collect::<Vec<_>>();
        let all = (0..1 << paths.len()).map(|bits| measure(&cycle, &choice(bits)));
        let (alpha, cost) = all.reduce(|a, b| (a.0.min(b.0), a.1.min(b.1))).unwrap();

        let solution = solve(cycle.ring(), &options(Method::Best)).unwrap();
        let hops = |(index, &route)| cycle.hops(index, route).iter().map(|hop| (hop.circuit, hop.position)).collect();
        let taken: Vec<Path> = solution.run.routes.iter().enumerate().map(hops).collect();
        prop_assert!(taken.iter().zip(&paths).all(|(path, paths)| paths.contains(path)));
        prop_assert!(near(solution.alpha, alpha, 1e-12) && near(measure(&cycle, &taken.iter().collect::<Vec<_>>()).0, alpha, 1e-12));
        let design = design(cycle.ring(), &options(Method::Best)).unwrap();
        prop_assert!(near(design.cost, cost, 1e-12), "{design:?} against {cost}");
    }
}

#[test]
fn a_list_that_is_no_cycle_names_the_circuits_at_fault() {
    let refusal = |lists: &[&[u32]]| {
        let circuit = |nodes: &&[u32]| {
            Circuit::new(
                nodes.iter().copied().map(Node).collect(),
                vec![1.0; nodes.len()],
            )
        };
        let count = lists.concat().into_iter().max().unwrap() + 1;
        Cycle::new(
            names(count),
            lists.iter().map(circuit).collect(),
            Vec::new(),
        )
        .unwrap_err()
        .to_string()
    };
    assert!(refusal(&[&[0, 1]]).contains("at least 2 circuits"));
    assert!(
        refusal(&[&[0, 1], &[1, 2]]).contains(
            "circuits[0] and circuits[1] share \"n1\"; they must share exactly two nodes"
        )
    );
    assert!(
        refusal(&[&[0, 1], &[1, 2], &[2, 3]]).contains("circuits[2] and circuits[0] share no node")
    );
    assert!(refusal(&[&[0, 1], &[0, 2], &[0, 3]]).contains("all hold the node \"n0\""));
    assert!(
        refusal(&[&[0, 1, 4], &[1, 2], &[2, 3, 4], &[3, 0]])
            .contains("circuits[0] and circuits[2] share the node \"n4\"")
    );
    assert!(refusal(&[&[0, 1, 0], &[0, 1]]).contains("visits \"n0\" twice"));
}
