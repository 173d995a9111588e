use super::{Proof, carried};
use crate::circuits::Network;
use crate::formats::json;
use crate::gallery::{EXAMPLES, Traffic, generate};
use crate::methods::{Method, Options, Solution, solve};
use crate::ring::{Direction, Edge, PerEdge};
use crate::words::{figure, percent, percent_at_least};

fn rounded(network: &Network) -> Solution {
    solve(network.ring(), &Options::method(Method::Round)).unwrap()
}

fn cause_of(text: &str) -> Proof {
    let network = json::parse(text).unwrap().document.network().unwrap();
    Proof::of(&network, &rounded(&network).run.prices, Some("Gb/s"))
        .unwrap()
        .unwrap()
}

/// The examples, and seeded rings with uneven capacities, some with base load
/// and some with a cut.
fn networks() -> impl Iterator<Item = Network> {
    let seeded = (0..300).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let n = random.u32(2..9) as usize;
        let ring = generate(Traffic::Uniform, n, Some(random.u32(1..20) as usize), seed).unwrap();
        let ring = ring
            .with_capacity(PerEdge::from_fn(n, |_| f64::from(random.u32(50..90))))
            .unwrap();
        Network::Ring(Box::new(match seed % 3 {
            0 => ring
                .with_base_load(PerEdge::from_fn(n, |_| f64::from(random.u32(..30))))
                .unwrap(),
            1 => ring
                .with_cut(&[Edge {
                    link: 0,
                    direction: Direction::Forward,
                }])
                .unwrap(),
            _ => ring,
        }))
    });
    EXAMPLES
        .iter()
        .map(|example| example.document().network().unwrap())
        .chain(seeded)
}

#[test]
fn a_cause_proves_the_bound_of_the_lp_with_whole_prices() {
    let mut others = 0;
    for network in networks() {
        let solution = rounded(&network);
        let cause = Proof::of(&network, &solution.run.prices, None)
            .unwrap()
            .unwrap();
        assert!(
            (cause.bound / solution.alpha_lp - 1.0).abs() < 1e-8,
            "{}",
            cause.text
        );
        let mut prices = PerEdge::uniform(network.ring().n(), 0.0);
        for &(place, price) in &cause.edges {
            assert!(price.fract() == 0.0 && price < 10.0, "{}", cause.text);
            prices[network.edges()[place]] = price;
        }
        let proved = crate::relax::price_bound(network.ring(), &prices).unwrap();
        assert!((proved / cause.bound - 1.0).abs() < 1e-8, "{}", cause.text);
        others += usize::from(!cause.cut);
    }
    assert!(others > 0, "some ring should need more than a cut");
}

#[test]
fn a_cut_is_told_in_sites_and_units() {
    let ring = |more: &str| {
        format!(
            r#"{{"nodes": ["A", "B", "C", "D"], "capacity": 100, {more} "demands": [
            {{"from": "A", "to": "B", "value": 90}}, {{"from": "A", "to": "D", "value": 80}}]}}"#
        )
    };
    assert_eq!(
        cause_of(&ring("")).text,
        "170 Gb/s must leave A over two edges that hold 200 Gb/s. So one of A → B and A → D is at least 85% full."
    );
    assert!(
        cause_of(&ring(r#""base_load": 5,"#))
            .text
            .contains("also carry 10 Gb/s that is fixed there")
    );
    assert_eq!(
        cause_of(&ring(r#""cut": [["D", "A"]],"#)).text,
        "170 Gb/s has no other way than over A → B, which holds 100 Gb/s. So that edge is at least 170% full."
    );
}

#[test]
fn the_demands_on_an_edge_add_up_to_its_load() {
    for network in networks() {
        let run = rounded(&network).run;
        for (edge, drawn) in network
            .edges()
            .into_iter()
            .zip(crate::geometry::lay_out(&network).1)
        {
            let values: Vec<f64> = carried(&network, &run.routes, edge)
                .iter()
                .map(|&demand| network.demands()[demand].value)
                .collect();
            assert!(values.is_sorted_by(|a, b| a >= b));
            assert!((drawn.base + values.iter().sum::<f64>() - run.loads[edge]).abs() < 1e-9);
        }
    }
}

#[cfg(feature = "wasm")]
#[test]
fn a_node_passes_on_what_enters_and_is_not_its_own() {
    use crate::ring::{Bond, Demand, Node};

    for network in networks() {
        let run = rounded(&network).run;
        let (nodes, drawn) = crate::geometry::lay_out(&network);
        for node in 0..nodes.len() {
            let facts = crate::study::inspection::node(&network, &run.routes, Node(node as u32));
            let traffic = |end: fn(&crate::geometry::ShapeEdge) -> usize| -> f64 {
                let edges = network
                    .edges()
                    .into_iter()
                    .zip(&drawn)
                    .filter(|(_, drawn)| end(drawn) == node);
                edges
                    .map(|(edge, drawn)| run.loads[edge] - drawn.base)
                    .sum()
            };
            // A circuit that passes through enters and leaves on both sides.
            let passes = facts.passes * if network.ring().is_duplex() { 2.0 } else { 1.0 };
            // A 1+1 demand arrives and departs on both sides.
            let doubled = |is_own: &dyn Fn(&Demand) -> bool| -> f64 {
                let demands = network.demands().iter().enumerate();
                let twice =
                    demands.filter(|&(index, _)| network.ring().bond(index) == Some(Bond::Doubled));
                twice.filter(|it| is_own(it.1)).map(|it| it.1.value).sum()
            };
            let (here, is_duplex) = (Node(node as u32), network.ring().is_duplex());
            let arrives =
                facts.receives + doubled(&|it| it.to == here || is_duplex && it.from == here);
            let departs =
                facts.sends + doubled(&|it| it.from == here || is_duplex && it.to == here);
            assert!((passes + arrives - traffic(|edge| edge.to)).abs() < 1e-9);
            assert!((passes + departs - traffic(|edge| edge.from)).abs() < 1e-9);
        }
    }
}

#[test]
fn figures_never_round_across_a_verdict_or_a_bound() {
    assert_eq!(
        [1.0 + 5e-10, 1.0, 0.99999, 0.8712].map(percent),
        ["100.1%", "100%", "99.9%", "87.1%"]
    );
    assert_eq!(
        [0.85, 0.8599, 1.2349, 1.239e-7].map(percent_at_least),
        ["85%", "85.9%", "123.4%", "1.23e-5%"]
    );
    assert_eq!(
        [0.0, 0.1 + 0.2, 1234567.8, -2.5].map(figure),
        ["0", "0.3", "1,234,568", "−2.5"]
    );
}
