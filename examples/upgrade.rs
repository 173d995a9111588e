//! Reads an instance file, and lists the cheapest capacity that keeps a fifth
//! of every edge free.

use ringroute::Options;
use ringroute::formats::json;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: upgrade RING.json")?;
    let network = json::parse(&std::fs::read_to_string(path)?)?
        .document
        .network()?;

    let mut options = Options::default();
    options.robustness = 0.2;
    let design = ringroute::design(network.ring(), &options)?;
    for edge in network
        .edges()
        .into_iter()
        .filter(|&edge| design.widening[edge] > 0.0)
    {
        println!(
            "add {} to {}",
            design.widening[edge],
            network.edge_name(edge)
        );
    }
    println!("cost {}", design.cost);
    Ok(())
}
