use super::exercises::{Exercise, exercise};

const KINDS: [Exercise; 14] = [
    Exercise::Flip,
    Exercise::Partition,
    Exercise::Split,
    Exercise::Uncross,
    Exercise::Unsplit,
    Exercise::Equal,
    Exercise::Big,
    Exercise::Circuits,
    Exercise::Buy,
    Exercise::Flush,
    Exercise::Duplex,
    Exercise::Unaided,
    Exercise::Odd,
    Exercise::Arcs,
];

#[test]
fn a_seed_names_the_same_exercise_for_ever() {
    let line = |kind: &Exercise| {
        let demands = exercise(*kind, 1)
            .demands
            .into_iter()
            .map(|demand| format!(" {}-{}:{}", demand.from, demand.to, demand.value));
        format!("{kind:?}{}\n", String::from_iter(demands))
    };
    assert_eq!(
        String::from_iter(KINDS.iter().map(line)),
        include_str!("first-exercises.txt")
    );
}

#[test]
fn other_seeds_give_other_rings() {
    for kind in KINDS {
        assert!(
            (2..6).all(|seed| exercise(kind, seed) != exercise(kind, seed - 1)),
            "{kind:?}"
        );
    }
}

#[test]
fn a_seed_names_the_same_flush_routing_for_ever() {
    let demands = exercise(Exercise::Unaided, 1).demands;
    let shares = Vec::from_iter(demands.iter().filter_map(|demand| demand.share));
    assert_eq!(shares, [0.5, 0.5, 1.0, 0.4, 0.4, 0.7, 0.5]);
}
