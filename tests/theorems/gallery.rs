//! Each example shows what it says that it shows.

use ringroute::gallery::{EXAMPLES, Traffic, example, generate};
use ringroute::relax::Start;
use ringroute::round::Step;
use ringroute::{Method, Solution, solve};

use crate::oracle::near;
use crate::rings::options;

fn solved(name: &str, method: Method) -> Solution {
    let mut options = options(method);
    options.start = Start::Spread;
    solve(
        example(name).unwrap().document().network().unwrap().ring(),
        &options,
    )
    .unwrap()
}

#[test]
fn every_example_opens_under_its_title_and_is_proved() {
    for example in EXAMPLES {
        assert_eq!(example.document().name.as_deref(), Some(example.title));
        assert!(solved(example.name, Method::Best).run.optimal);
    }
}

#[test]
fn the_first_example_needs_balancing_and_has_steps_to_show() {
    let solution = solved(EXAMPLES[0].name, Method::Round);
    let uncrossing = solution
        .run
        .steps
        .iter()
        .filter(|step| matches!(step, Step::Uncross { .. }))
        .count();
    assert!(solution.alpha_shortest > 1.0 && solution.alpha <= 1.0);
    assert!(uncrossing >= 3 && solution.run.steps.len() - uncrossing >= 3);
}

#[test]
fn rounding_alone_does_not_fit_the_examples_of_the_other_methods() {
    for (name, method) in [
        ("equal", Method::WilfongWinkler),
        ("big-demands", Method::Scheme),
        ("partition", Method::Best),
    ] {
        assert!(
            solved(name, Method::Round).alpha > 1.0 && solved(name, method).alpha <= 1.0,
            "{name}"
        );
    }
}

#[test]
fn the_triangle_needs_more_than_a_cut() {
    let solution = solved("triangle", Method::Round);
    assert!(near(solution.alpha_lp, 4.0 / 3.0, 1e-12));
    assert_eq!(
        solution
            .run
            .prices
            .all()
            .iter()
            .filter(|&&price| price > 0.0)
            .count(),
        3
    );
}

#[test]
fn a_seed_names_the_same_ring_for_ever() {
    let ring = generate(Traffic::Uniform, 5, Some(3), 7).unwrap();
    let demands: Vec<_> = ring
        .demands()
        .iter()
        .map(|demand| (demand.from.0, demand.to.0, demand.value))
        .collect();
    assert_eq!(demands, [(0, 4, 17.0), (2, 3, 45.0), (2, 3, 81.0)]);
}
