use super::exercises::{Exercise, exercise};

const KINDS: [Exercise; 11] = [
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
