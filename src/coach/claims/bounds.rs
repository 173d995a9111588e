//! "Two ways round" and "Let them split".

use super::*;
use crate::gallery::{Dice, example};
use crate::ring::Edge;

/// The lessons' rings for prices: the seeded ones, and the triangle.
fn priced_rings() -> impl Iterator<Item = Desk> {
    let triangle = Desk::new(example("triangle").unwrap().document().network().unwrap());
    rings(Exercise::Split)
        .map(|(desk, _)| desk)
        .chain([triangle])
}

#[test]
fn a_load_is_the_sum_of_the_demands_that_pass_and_not_all_pass_the_busiest_edge() {
    for (desk, _) in rings(Exercise::Flip) {
        let reading = desk.read(&shortest(&desk));
        let passing: f64 = reading.crowd.iter().map(|(_, traffic)| traffic).sum();
        assert_eq!(passing, largest(&reading.loads));
        assert!(reading.crowd.len() > 1 && passing < desk.ring().total_demand());
    }
}

#[test]
fn one_flip_beats_shortest_paths_and_more_flips_do_better_still() {
    for (desk, _) in rings(Exercise::Flip) {
        let short = shortest(&desk);
        let is_one_flip =
            |shares: &Vec<f64>| shares.iter().zip(&short).filter(|(a, b)| a != b).count() == 1;
        let flipped = whole_routings(&desk)
            .filter(is_one_flip)
            .map(|shares| desk.read(&shares).alpha);
        let least = flipped.fold(f64::MAX, f64::min);
        assert!(optimum(&desk) < least && least < desk.read(&short).alpha);
        assert!(near(solved(&desk, Method::Best).alpha, optimum(&desk)));
    }
}

#[test]
fn the_traffic_fits_just_when_the_numbers_make_two_equal_groups() {
    let mut seen = [0, 0];
    for (desk, _) in rings(Exercise::Partition) {
        let half = desk.ring().total_demand() / 2.0;
        let has_halves = whole_routings(&desk).any(|shares| desk.read(&shares).total == half);
        assert!(
            desk.ring()
                .capacity()
                .all()
                .iter()
                .all(|&capacity| capacity == half)
        );
        assert_eq!(solved(&desk, Method::Best).alpha <= 1.0, has_halves);
        seen[usize::from(has_halves)] += 1;
    }
    assert_eq!(seen[0], seen[1]);
}

#[test]
fn the_lp_is_below_the_optimum_and_going_with_the_majority_at_most_doubles_each_load() {
    for (desk, _) in rings(Exercise::Split) {
        let best = solved(&desk, Method::Best);
        let majority: Vec<f64> = best.run.shares.iter().map(|share| share.round()).collect();
        let [split, whole] = [&best.run.shares, &majority].map(|shares| desk.read(shares).loads);
        assert!(
            split
                .iter()
                .zip(whole)
                .all(|(split, whole)| whole <= 2.0 * split + NOISE)
        );
        assert!(best.alpha_lp < optimum(&desk) && optimum(&desk) <= 2.0 * best.alpha_lp);
    }
}

#[test]
fn any_prices_bound_every_routing_and_the_best_prove_the_lp_exactly() {
    let dice = &mut Dice::new(1);
    for desk in priced_rings() {
        let lp = solved(&desk, Method::Round);
        for _ in 0..50 {
            let prices: Vec<f64> = desk.edges.iter().map(|_| dice.below(4) as f64).collect();
            assert!(desk.bill(&prices).bound <= desk.read(&lp.run.shares).alpha + NOISE);
        }
        assert!(near(
            desk.bill(&desk.list(&lp.run.prices)).bound,
            lp.alpha_lp
        ));
    }
}

#[test]
fn a_price_on_one_edge_proves_nothing_and_here_a_cut_is_enough() {
    for (desk, _) in rings(Exercise::Split) {
        for prices in
            all_choices(desk.edges.len()).filter(|prices| prices.iter().sum::<f64>() == 1.0)
        {
            assert_eq!(desk.bill(&prices).paid, 0.0);
        }
        assert!(near(
            desk.bill(&desk.best_cut()).bound,
            solved(&desk, Method::Round).alpha_lp
        ));
    }
}

#[test]
fn all_traffic_that_leaves_a_stretch_pays_at_its_cut() {
    for desk in priced_rings() {
        let n = desk.ring().n();
        for (first, length) in (0..n).flat_map(|first| (1..n).map(move |length| (first, length))) {
            let is_within = |node: usize| (node + n - first) % n < length;
            let leads_out = |edge: &Edge| {
                is_within(edge.ends(n).0.index()) && !is_within(edge.ends(n).1.index())
            };
            let cut: Vec<Direction> = desk
                .edges
                .iter()
                .filter(|edge| leads_out(edge))
                .map(|edge| edge.direction)
                .collect();
            assert_eq!(cut, [Direction::Forward, Direction::Backward]);
            let prices: Vec<f64> = desk
                .edges
                .iter()
                .map(|edge| f64::from(leads_out(edge)))
                .collect();
            let leaving = desk
                .ring()
                .demands()
                .iter()
                .filter(|d| is_within(d.from.index()) && !is_within(d.to.index()));
            assert!(near(
                desk.bill(&prices).paid,
                leaving.map(|demand| demand.value).sum()
            ));
        }
    }
}

/// The task's hint, which is complementary slackness.
#[test]
fn prices_are_accepted_just_when_they_are_on_the_fullest_edges_and_no_traffic_has_a_cheaper_path() {
    for desk in priced_rings() {
        let shares = solved(&desk, Method::Round).run.shares;
        let reading = desk.read(&shares);
        let mut accepted = 0;
        for prices in all_choices(desk.edges.len()).skip(1) {
            let bill = desk.bill(&prices);
            let on_fullest = prices
                .iter()
                .zip(&reading.loads)
                .all(|(&price, &load)| price == 0.0 || near(load, largest(&reading.loads)));
            let none_cheaper =
                bill.paths
                    .iter()
                    .zip(&shares)
                    .all(|(&(forward, backward), &share)| {
                        (share < NOISE || forward <= backward)
                            && (share > 1.0 - NOISE || backward <= forward)
                    });
            assert_eq!(near(bill.bound, reading.alpha), on_fullest && none_cheaper);
            accepted += usize::from(on_fullest && none_cheaper);
        }
        assert!(accepted > 0);
    }
}

#[test]
fn no_cut_proves_the_triangles_bound_and_three_edges_do() {
    let desk = priced_rings().last().unwrap();
    assert_eq!(desk.bill(&desk.best_cut()).bound, 1.0);
    assert!(near(solved(&desk, Method::Round).alpha_lp, 4.0 / 3.0));
    let proofs = all_choices(6).filter(|prices| near(desk.bill(prices).bound, 4.0 / 3.0));
    assert_eq!(
        proofs
            .map(|prices| prices.iter().sum::<f64>())
            .reduce(f64::min),
        Some(3.0)
    );
}

/// A price of 1 on the forward edge of each of these links.
fn cut_of(desk: &Desk, links: [usize; 2]) -> Vec<f64> {
    (0..desk.ring().n())
        .map(|link| links.iter().filter(|&&own| own == link).count() as f64)
        .collect()
}

#[test]
fn a_two_way_circuit_that_a_cut_parts_passes_it_once_and_the_fullest_cut_proves_the_lp() {
    for (desk, _) in rings(Exercise::Duplex) {
        let links: Vec<usize> = (0..desk.ring().n()).collect();
        let mut bounds = Vec::new();
        for (last, first) in pairs_of(&links) {
            let bill = desk.bill(&cut_of(&desk, [first, last]));
            let is_within = |node: usize| first < node && node <= last;
            let mut parted = 0.0;
            for (demand, &sides) in desk.ring().demands().iter().zip(&bill.paths) {
                let is_parted = is_within(demand.from.index()) != is_within(demand.to.index());
                assert_eq!(sides == (1.0, 1.0), is_parted);
                assert!(is_parted || sides.0.min(sides.1) == 0.0);
                parted += f64::from(is_parted) * demand.value;
            }
            assert!(near(bill.paid, parted));
            bounds.push(bill.bound);
        }
        let lp = solved(&desk, Method::Round).alpha_lp;
        assert!(near(largest(&bounds), lp) && near(desk.bill(&desk.best_cut()).bound, lp));
        assert!(lp < optimum(&desk));
    }
}

#[test]
fn any_prices_on_links_are_the_sum_of_their_diameters_so_one_of_those_cuts_proves_as_much() {
    let dice = &mut Dice::new(2);
    for (desk, _) in rings(Exercise::Duplex) {
        let prices: Vec<u32> = (0..desk.ring().n()).map(|_| dice.below(5) as u32).collect();
        let bill = desk.bill(&Vec::from_iter(prices.iter().copied().map(f64::from)));
        let cuts = desk.diameters(&prices);
        let stretch = 2.0 * cuts.len() as f64 / f64::from(prices.iter().sum::<u32>());

        for (circuit, (forward, backward)) in bill.paths.iter().enumerate() {
            let parting = cuts.iter().filter(|cut| cut.parted.contains(&circuit));
            assert_eq!(parting.count() as f64, stretch * forward.min(*backward));
        }
        for (link, &price) in prices.iter().enumerate() {
            let marks = cuts.iter().flat_map(|cut| <[_; 2]>::from(cut.links));
            let marked = marks.filter(|&own| own == link).count();
            assert_eq!(marked as f64, stretch * f64::from(price));
        }
        let carried: f64 = cuts.iter().map(|cut| cut.carried).sum();
        let room: f64 = cuts.iter().map(|cut| cut.room).sum();
        assert!(near(carried, stretch * bill.paid) && near(room, stretch * bill.worth));
        assert!(cuts.iter().any(|cut| cut.suffices));
        for cut in cuts {
            assert_eq!(cut.suffices, cut.carried / cut.room > bill.bound - NOISE);
        }
    }
}

#[test]
fn a_load_and_a_bill_are_the_demands_parts_and_the_base_loads() {
    let dice = &mut Dice::new(3);
    let mut with_base = 0;
    for (desk, _) in rings(Exercise::Circuits) {
        let reading = desk.read(&shortest(&desk));
        let crowd: f64 = reading.crowd.iter().map(|(_, traffic)| traffic).sum();
        assert!(near(
            crowd + reading.base,
            reading.loads[reading.bottleneck.unwrap()]
        ));
        with_base += usize::from(reading.base > 0.0);

        let prices: Vec<f64> = reading.loads.iter().map(|_| dice.below(3) as f64).collect();
        let bill = desk.bill(&prices);
        assert!(near(bill.fares.iter().sum::<f64>() + bill.base, bill.paid));
    }
    assert!(with_base > 0);
}

#[test]
fn the_load_of_a_duplex_rings_busiest_edge_is_the_sum_of_the_circuits_on_its_link() {
    for (desk, _) in rings(Exercise::Duplex) {
        for reading in whole_routings(&desk).map(|shares| desk.read(&shares)) {
            assert_eq!(
                reading
                    .crowd
                    .iter()
                    .map(|(_, traffic)| traffic)
                    .sum::<f64>(),
                largest(&reading.loads)
            );
        }
    }
}
