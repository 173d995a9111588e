use super::scene::Scene;
use super::stairs::Standing;
use super::{Shape, Trace};
use crate::circuits::Network;
use crate::gallery::{self, Traffic};
use crate::methods::{self, Method, Options, Run};
use crate::relax::Start;

/// Every example by its own method, and generated rings by each method that
/// applies.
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
        for method in [
            Method::Round,
            Method::Best,
            Method::Scheme,
            Method::WilfongWinkler,
        ] {
            let traffic = if method == Method::WilfongWinkler {
                Traffic::Equal
            } else {
                Traffic::Uniform
            };
            let ring = gallery::generate(traffic, 7, Some(12), seed).unwrap();
            let options = Options {
                start: Start::Spread,
                robustness: 0.5,
                ..Options::method(method)
            };
            let design = seed % 3 == 0 && traffic == Traffic::Uniform;
            if method != Method::WilfongWinkler {
                cases.push((
                    Network::Ring(Box::new(ring.clone().with_duplex(true))),
                    options,
                    design,
                ));
            }
            cases.push((Network::Ring(Box::new(ring)), options, design));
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
        let Trace { scenes, tape, .. } = Trace::of(&network, &run, robustness);
        let frame = tape.frame(scenes.len(), 1.0);
        assert!(close(frame.value, value), "{} for {value}", frame.value);
        assert!(
            network
                .edges()
                .iter()
                .zip(&frame.loads)
                .all(|(&edge, &load)| close(load, run.loads[edge]))
        );
        assert!(
            tape.movers
                .iter()
                .zip(&frame.shares)
                .all(|(&d, &share)| share == run.routes[d as usize].share())
        );
        assert!(frame.change.iter().all(|&change| change == 0.0));
    }
}

#[test]
fn uncrossing_raises_no_load_at_any_moment_and_makes_a_demand_whole() {
    let mut seen = 0;
    for (network, run, robustness, _) in runs() {
        let Trace { scenes, tape, .. } = Trace::of(&network, &run, robustness);
        for (index, scene) in scenes.iter().enumerate() {
            let (Scene::Uncross { whole, .. } | Scene::Separate { whole, .. }) = scene else {
                continue;
            };
            let [before, during] = [0.0, 0.6].map(|moved| tape.frame(index, moved).loads);
            assert!(
                before
                    .iter()
                    .zip(&during)
                    .all(|(&a, &b)| b <= a || close(a, b))
            );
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
            if let Scene::Unsplit {
                route,
                counted,
                forward,
                backward,
                before,
                sum,
                ..
            } = scene
            {
                let added = if route == crate::formats::document::Route::Forward {
                    backward
                } else {
                    -forward
                };
                let added = if counted == crate::formats::document::Route::Forward {
                    added
                } else {
                    -added
                };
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
            let name = format!(
                "{} → {}",
                shape.nodes[drawn.from].name, shape.nodes[drawn.to].name
            );
            assert_eq!(name, network.edge_name(edge));
            assert_eq!(drawn.capacity, network.ring().capacity()[edge]);
        }
    }
}

#[test]
fn an_edges_change_is_read_off_the_ends_of_its_run_at_any_moment() {
    let mut plain = 0;
    let mut wrapped = 0;
    let mut two_way = 0;
    for (network, run, robustness, _) in runs() {
        let Trace { scenes, tape, .. } = Trace::of(&network, &run, robustness);
        let unsplit = |scene: &Scene| {
            if let Scene::Unsplit { demand, .. } = *scene {
                Some(demand as u32)
            } else {
                None
            }
        };
        let order: Vec<u32> = scenes.iter().filter_map(unsplit).collect();
        let Some(first) = scenes.iter().position(|scene| unsplit(scene).is_some()) else {
            continue;
        };
        for (place, edge) in network.edges().into_iter().enumerate() {
            for (scene, moved) in [(first, 0.3), (first + order.len() - 1, 1.0)] {
                let stairs = tape.stairs(first - 1, scene, moved, &order, Some(place));
                let total = stairs.run.map_or(0.0, |run| {
                    *(if run.wraps { &mut wrapped } else { &mut plain }) +=
                        usize::from(!tape.duplex);
                    let last = if run.wraps {
                        stairs.sums[order.len()]
                    } else {
                        0.0
                    };
                    stairs.sums[run.end] - stairs.sums[run.start] + last
                });
                let change =
                    if tape.duplex {
                        two_way += 1;
                        assert!(stairs.run.is_none_or(
                            |run| !run.wraps && (run.start == 0 || run.end == order.len())
                        ));
                        2.0 * total - stairs.sums[order.len()]
                    } else {
                        (2.0 * edge.direction.share() - 1.0) * total
                    };
                if let (Scene::Unsplit { sum, .. }, 1.0) = (&scenes[scene], moved) {
                    assert!(
                        (sum - stairs.sums[order.len()]).abs()
                            < 1e-7 * network.ring().largest_demand()
                    );
                }
                assert!(
                    (change - stairs.change[place]).abs() < 1e-7 * network.ring().largest_demand()
                );
            }
        }
    }
    assert!(
        plain > 50 && wrapped > 10 && two_way > 50,
        "{plain}, {wrapped}, {two_way}"
    );
}

#[test]
fn the_band_holds_its_upper_end_and_not_its_lower() {
    let standings = [-2.1, -2.0, -1.9, 2.0, 2.1].map(|sum| Standing::of(sum, 4.0));
    assert_eq!(
        standings,
        [
            Standing::Outside,
            Standing::OpenEnd,
            Standing::Inside,
            Standing::Inside,
            Standing::Outside
        ]
    );
}
