use super::scene::Scene;
use super::{Shape, Trace};
use crate::circuits::Network;
use crate::gallery::{self, Traffic};
use crate::methods::{self, Method, Options, Run};
use crate::relax::Start;

/// Every example by its own method, and generated rings by each method that applies.
fn runs() -> Vec<(Network, Run, Option<f64>, f64)> {
    let mut cases = Vec::new();
    for example in gallery::EXAMPLES {
        cases.push((
            example.document().network().unwrap(),
            example.settings.options().unwrap(),
            example.design,
        ));
    }
    for seed in 0..12 {
        for method in [Method::Round, Method::Best, Method::Scheme, Method::WilfongWinkler] {
            let traffic = if method == Method::WilfongWinkler { Traffic::Equal } else { Traffic::Uniform };
            let ring = gallery::generate(traffic, 7, Some(12), seed).unwrap();
            let options = Options { start: Start::Spread, robustness: 0.5, ..Options::method(method) };
            cases.push((
                Network::Ring(Box::new(ring)),
                options,
                seed % 3 == 0 && traffic == Traffic::Uniform,
            ));
        }
    }
    let run = |(network, options, design): (Network, Options, bool)| {
        if design {
            let design = methods::design(network.ring(), &options).unwrap();
            (network, design.run, Some(options.robustness), design.cost)
        } else {
            let solution = methods::solve(network.ring(), &options).unwrap();
            (network, solution.run, None, solution.alpha)
        }
    };
    cases.into_iter().map(run).collect()
}

fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs()).max(1.0)
}

#[test]
fn the_last_frame_is_the_answer() {
    for (network, run, robustness, value) in runs() {
        let Trace { scenes, tape } = Trace::of(&network, &run, robustness);
        let frame = tape.frame(scenes.len() as f64);
        assert!(close(frame.value, value), "{} for {value}", frame.value);
        assert!(network.edges().iter().zip(&frame.loads).all(|(&edge, &load)| close(load, run.loads[edge])));
        assert!(
            tape.movers.iter().zip(&frame.shares).all(|(&d, &share)| share == run.routes[d as usize].share())
        );
        assert!(frame.change.iter().all(|&change| change == 0.0));
    }
}

#[test]
fn uncrossing_raises_no_load_at_any_moment_and_makes_a_demand_whole() {
    let mut seen = 0;
    for (network, run, robustness, _) in runs() {
        let Trace { scenes, tape } = Trace::of(&network, &run, robustness);
        for (index, scene) in scenes.iter().enumerate() {
            let Scene::Uncross { whole, .. } = scene else { continue };
            let [before, during] = [1.0, 0.4].map(|left| tape.frame(index as f64 - left).loads);
            assert!(before.iter().zip(&during).all(|(&a, &b)| b <= a || close(a, b)));
            assert!(!whole.is_empty());
            seen += 1;
        }
    }
    assert!(seen > 10);
}

#[test]
fn the_narrated_parts_add_up_to_the_running_sum() {
    for (network, run, robustness, _) in runs() {
        for scene in Trace::of(&network, &run, robustness).scenes {
            if let Scene::Unsplit { route, forward, backward, before, sum, .. } = scene {
                let added =
                    if route == crate::formats::document::Route::Forward { backward } else { -forward };
                assert!((before + added - sum).abs() <= 1e-7 * network.ring().largest_demand());
            }
        }
    }
}

#[test]
fn a_shape_lists_the_edges_of_its_network_in_order() {
    for example in gallery::EXAMPLES {
        let network = example.document().network().unwrap();
        let shape = Shape::of(&network);
        assert_eq!(shape.edges.len(), network.edges().len());
        for (drawn, edge) in shape.edges.iter().zip(network.edges()) {
            let name = format!("{} → {}", shape.nodes[drawn.from].name, shape.nodes[drawn.to].name);
            assert_eq!(name, network.edge_name(edge));
            assert_eq!(drawn.capacity, network.ring().capacity()[edge]);
        }
    }
}
