//! "From load to channels".

use super::*;
use crate::coach::colouring::{Puzzle, puzzle};
use crate::ring::Node;

fn nodes(desk: &Desk) -> impl Iterator<Item = Node> + use<> {
    (0..desk.ring().n() as u32).map(Node)
}

fn is_proper(puzzle: &Puzzle, track: impl Fn(usize) -> usize) -> bool {
    let mut meetings = puzzle.meetings.iter().enumerate();
    meetings.all(|(bar, met)| met.iter().all(|&(other, _)| track(other) != track(bar)))
}

/// The tracks of the bars before this one that it meets, each with the link.
fn in_its_way(puzzle: &Puzzle, bar: usize) -> Vec<(usize, usize)> {
    let earlier = puzzle.meetings[bar]
        .iter()
        .filter(|&&(other, _)| other < bar);
    earlier
        .map(|&(other, link)| (puzzle.chart.bars[other].track, link))
        .collect()
}

#[test]
fn every_link_carries_two_circuits_and_each_circuit_meets_just_its_two_neighbours() {
    for (desk, _) in rings(Exercise::Odd) {
        let count = desk.ring().demands().len();
        let loads = desk.read(&vec![1.0; count]).loads;
        assert!(count % 2 == 1 && loads.iter().all(|&load| load == 2.0));

        for (bar, met) in puzzle(desk.ring(), None)
            .unwrap()
            .meetings
            .iter()
            .enumerate()
        {
            let mut neighbours = [(bar + 1) % count, (bar + count - 1) % count];
            neighbours.sort_unstable();
            assert!(met.iter().map(|&(other, _)| other).eq(neighbours));
        }
    }
}

#[test]
fn no_choice_of_two_channels_works_and_three_do() {
    for (desk, _) in rings(Exercise::Odd) {
        let whole = puzzle(desk.ring(), None).unwrap();
        let bars = &whole.chart.bars;
        assert!(all_choices(bars.len()).all(|two| !is_proper(&whole, |bar| two[bar] as usize)));
        assert!(is_proper(&whole, |bar| bars[bar].track));
        assert_eq!((whole.load, whole.chart.tracks.len()), (2, 3));
    }
}

#[test]
fn with_a_translator_at_any_node_the_load_is_enough() {
    for kind in [Exercise::Odd, Exercise::Arcs, Exercise::Equal] {
        for (desk, _) in rings(kind) {
            for node in nodes(&desk) {
                let open = puzzle(desk.ring(), Some(node)).unwrap();
                assert!(is_proper(&open, |bar| open.chart.bars[bar].track));
                assert_eq!(open.chart.tracks.len(), open.load);
            }
        }
    }
}

#[test]
fn an_interval_takes_the_lowest_free_channel_and_all_that_are_in_its_way_cross_its_first_link() {
    for kind in [Exercise::Arcs, Exercise::Equal] {
        for (desk, _) in rings(kind) {
            let open = puzzle(desk.ring(), Some(Node(0))).unwrap();
            for (place, bar) in open.chart.bars.iter().enumerate() {
                let taken = in_its_way(&open, place);
                assert!(taken.iter().all(|&(_, link)| link == bar.first));
                let lowest = (0..).find(|&track| taken.iter().all(|&(held, _)| held != track));
                assert_eq!(lowest, Some(bar.track));
            }
        }
    }
}

#[test]
fn the_routing_that_is_coloured_has_the_load_of_wilfong_and_winklers_method() {
    for (desk, _) in rings(Exercise::Equal) {
        let exact = solved(&desk, Method::WilfongWinkler);
        let load = largest(exact.run.loads.all()) / desk.ring().largest_demand();
        assert!(near(
            puzzle(desk.ring(), Some(Node(0))).unwrap().load as f64,
            load
        ));
    }
}
