//! `ringroute blocks`.

use std::io::Write;

use ringroute::formats::json;
use ringroute::formats::report::BlocksReport;

use super::finding;
use crate::arguments::Blocking;
use crate::fault::Fault;
use crate::print::{self, amount, count};

pub fn blocks(request: &Blocking, out: &mut impl Write) -> Result<(), Fault> {
    let mut loaded = request.search.load()?;
    loaded.document.blocked = None;
    let study = loaded.study(false)?;
    let blocks = study.blocks(request.count)?;
    if request.search.json {
        return Ok(json::write(&BlocksReport::new(&study, &blocks), out)?);
    }

    finding::write_what_ifs(&study, out)?;
    print::line(&blocks.summary, out)?;
    let routes = &blocks.blocking.solution.run.routes;
    for (instance, (near, far)) in blocks.blocked.iter().enumerate() {
        let is_served = |&demand: &usize| blocks.instances[demand] == Some(instance);
        let services: Vec<usize> = (0..routes.len()).filter(is_served).collect();
        let number = instance + 1;
        let carried = count(services.len(), "service");
        writeln!(out)?;
        print::line(
            &format!("Instance {number} blocks {near} – {far}, and carries {carried}."),
            out,
        )?;

        let row = |&demand: &usize| {
            [
                study.label(demand),
                amount(study.traffic(demand)),
                routes[demand].name().to_owned(),
            ]
        };
        if !services.is_empty() {
            print::table(
                ["service", ">value", "route"],
                services.iter().map(row),
                out,
            )?;
        }
    }
    Ok(())
}
