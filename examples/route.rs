//! Builds a ring in code, and routes it.

use ringroute::{Demand, Instance, Node, Options, PerEdge, SolveError};

fn main() -> Result<(), SolveError> {
    let names = ["Arles", "Brest", "Caen", "Dijon"]
        .map(String::from)
        .to_vec();
    let demands = vec![
        Demand::new(Node(0), Node(1), 8.0),
        Demand::new(Node(0), Node(1), 6.0),
    ];
    let ring = Instance::new(names, PerEdge::uniform(4, 10.0), demands)?;

    let solution = ringroute::solve(&ring, &Options::default())?;
    println!("α = {}, optimal: {}", solution.alpha, solution.run.optimal);
    for (demand, route) in ring.demands().iter().zip(&solution.run.routes) {
        println!("{} goes {}", demand.value, route.name());
    }
    Ok(())
}
