//! `ringroute channels`.

use std::io::Write;

use ringroute::formats::json;
use ringroute::formats::report::ChannelsReport;
use ringroute::study::{Channels, Study};

use super::finding;
use crate::arguments::Lighting;
use crate::fault::Fault;
use crate::print::{self, amount};
use crate::watch::{Watch, was_interrupted};

pub fn channels(request: &Lighting, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = request.search.load()?;
    let study = loaded.study(request.allow_lost)?;
    let channels = find(&study)?;
    if request.search.json {
        return Ok(json::write(&ChannelsReport::new(&study, &channels), out)?);
    }

    finding::write_what_ifs(&study, out)?;
    let verdict = study.channel_verdict(&channels);
    let opening = [&verdict.lead, &verdict.standing].into_iter();
    for sentence in opening.chain(&verdict.shortage).chain(&verdict.notes) {
        print::line(sentence, out)?;
    }

    let row = |demand: usize| {
        let service = study.service_channels(&channels, demand);
        let traffic = amount(study.traffic(demand));
        [
            study.label(demand),
            traffic,
            service.side,
            service.status,
            service.channels,
        ]
    };
    writeln!(out)?;
    let rows = (0..study.document().demands.len()).map(row);
    Ok(print::table(
        ["service", ">value", "side", "status", "channels"],
        rows,
        out,
    )?)
}

/// Searches, with the progress on the terminal.
fn find(study: &Study) -> Result<Channels, Fault> {
    let watch = Watch::start("channels");
    let channels = study.channels_watched(&mut |so_far| {
        watch.show(so_far.plan.count as f64, so_far.plan.lower_bound as f64)
    })?;
    drop(watch);

    if !channels.plan.complete {
        let cause = match was_interrupted() {
            true => "Ctrl-C",
            false => "the time limit (--time-limit)",
        };
        print::tell(
            "note",
            &format!("stopped by {cause}: this is the best plan so far"),
        );
    }
    Ok(channels)
}
