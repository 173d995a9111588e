//! What is exported reads back the same.

use std::collections::HashMap;

use minilp::{ComparisonOp, OptimizationDirection, Problem};
use ringroute::formats::{export, import};
use ringroute::gallery::EXAMPLES;
use ringroute::{Method, Options};

use crate::{fixture, options, read};

#[test]
fn demands_and_links_as_csv_give_the_same_ring() {
    let two_nodes = r#"{"nodes": ["'=A", "'s-Gravenhage"], "capacity": {"forward": [1, 2], "backward": [3, 4]},
        "demands": [{"from": "'=A", "to": "'s-Gravenhage", "value": 1.234}]}"#;
    let odd_names = r##"{"nodes": ["source", "sink", "#1", "Total", "-", "a;b|c"], "capacity": 5, "demands": [
        {"from": "source", "to": "sink", "value": 1}, {"from": "#1", "to": "Total", "value": 2},
        {"from": "Total", "to": "-", "value": 3}, {"from": "sink", "to": "a;b|c", "value": 4}]}"##;
    let examples = EXAMPLES
        .iter()
        .map(|example| example.document())
        .filter(|document| document.nodes.is_some());
    for document in examples.chain(
        [fixture("ring-v1.json"), two_nodes.into(), odd_names.into()]
            .map(|file| read(file).document),
    ) {
        let network = document.network().unwrap();
        let (demands, links) = (export::demands_csv(&document), export::links_csv(&network));
        let kind = options(&format!(r#"{{"duplex": {}}}"#, network.ring().is_duplex()));
        let mut back = import::read_with_links(demands.as_bytes(), Some(links.as_bytes()), &kind)
            .unwrap()
            .document;
        // No table holds the modules, the blocks or the backups.
        back.blocked.clone_from(&document.blocked);
        back.backup.clone_from(&document.backup);
        back.modules.clone_from(&document.modules);
        assert_eq!(back.network().unwrap().ring(), network.ring());
        assert_eq!((back.demands, back.unit), (document.demands, document.unit));
    }
}

#[test]
fn no_cell_is_a_formula() {
    let document = read(fixture("ring-v1.json")).document;
    let network = document.network().unwrap();
    let run = ringroute::solve(network.ring(), &Options::default())
        .unwrap()
        .run;
    for table in [
        export::demands_csv(&document),
        export::routes_csv(&document, &network, &run.routes),
        export::loads_csv(&network, &run.loads),
    ] {
        assert!(table.contains("'=Caen"));
        for row in csv::Reader::from_reader(table.as_bytes()).records() {
            assert!(
                row.unwrap()
                    .iter()
                    .all(|cell| !cell.starts_with(['=', '+', '-', '@'])),
                "{table}"
            );
        }
    }
}

/// The least α of an LP file, without its integer variables, in the unit that
/// the file states.
fn relaxed_optimum(file: &str) -> f64 {
    let rows = file
        .split_once("\nSubject To\n")
        .unwrap()
        .1
        .split_once("\nBounds\n")
        .unwrap()
        .0;
    let goal = file
        .lines()
        .find(|line| line.starts_with(" busiest:"))
        .unwrap()
        .rsplit(' ')
        .next()
        .unwrap();
    let (mut problem, mut variables) = (
        Problem::new(OptimizationDirection::Minimize),
        HashMap::new(),
    );
    for row in rows.replace("\n  ", "").lines() {
        let words: Vec<&str> = row.split_whitespace().skip(1).collect();
        let [terms @ .., relation, bound] = &words[..] else {
            panic!("{row}")
        };
        let term = |term: &[&str]| {
            let most = if file.contains(&format!("\n {} <= 1\n", term[2])) {
                1.0
            } else {
                f64::INFINITY
            };
            let variable = variables
                .entry(term[2].to_owned())
                .or_insert_with(|| problem.add_var(f64::from(term[2] == goal), (0.0, most)));
            (*variable, term[..2].concat().parse().unwrap())
        };
        let terms: Vec<_> = terms.chunks(3).map(term).collect();
        problem.add_constraint(
            terms,
            if *relation == "=" {
                ComparisonOp::Eq
            } else {
                ComparisonOp::Le
            },
            bound.parse().unwrap(),
        );
    }
    let unit = file
        .split_once("scaled is alpha in units of ")
        .map_or("1", |(_, rest)| rest.split('.').next().unwrap());
    let solution = problem.solve().unwrap();
    let least = solution.objective() * unit.parse::<f64>().unwrap();
    assert!(
        (solution[variables["alpha"]] - least).abs() <= 1e-7 * least + 1e-13,
        "{file}"
    );
    least
}

#[test]
fn the_lp_file_relaxes_to_the_same_optimum() {
    for document in EXAMPLES
        .iter()
        .map(|example| example.document())
        .chain([read(fixture("ring-v1.json")).document])
    {
        let network = document.network().unwrap();
        let Ok(solution) = ringroute::solve(network.ring(), &Options::method(Method::Round)) else {
            assert!(export::lp(&network).is_err());
            continue;
        };
        let optimum = relaxed_optimum(&export::lp(&network).unwrap());
        assert!(
            (optimum - solution.alpha_lp).abs() < 1e-7,
            "{:?}: {optimum}",
            document.name
        );
    }
}

#[test]
fn the_lp_file_keeps_its_optimum_at_the_ends_of_the_range() {
    for (capacity, scale, alpha) in [
        ("1e15", 1.0, 5e-15),
        ("5e7", 1.0, 1e-7),
        ("1e-9", 1.0, 5e9),
        ("1e15", 1e14, 0.5),
        (r#"{"forward": [1e15, 10, 10], "backward": 10}"#, 1.0, 0.5),
    ] {
        let demands = [6.0, 4.0]
            .map(|value| format!(r#"{{"from": "A", "to": "C", "value": {}}}"#, value * scale));
        let ring = format!(
            r#"{{"nodes": ["A", "B", "C"], "capacity": {capacity}, "demands": [{}]}}"#,
            demands.join(",")
        );
        let file = export::lp(&read(ring).document.network().unwrap()).unwrap();
        assert!(
            (relaxed_optimum(&file) / alpha - 1.0).abs() < 1e-7,
            "{file}"
        );
        // Solvers drop a coefficient below 1e-9, and refuse one of 1e15.
        let figures = file
            .lines()
            .filter(|line| !line.starts_with('\\'))
            .flat_map(str::split_whitespace);
        let mut sizes = figures
            .filter_map(|word| word.parse::<f64>().ok())
            .map(f64::abs);
        assert!(
            sizes.all(|size| size == 0.0 || (1e-7..1e10).contains(&size)),
            "{file}"
        );
    }
}
