//! `ringroute room`.

use std::io::Write;

use ringroute::formats::json;
use ringroute::formats::report::RoomReport;

use super::{finding, moves};
use crate::arguments::Rooming;
use crate::fault::Fault;
use crate::print;

pub fn room(request: &Rooming, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = request.search.load()?;
    let study = loaded.study(false)?;
    let (from, to) = &request.between;
    let room = study.room(from, to, request.size)?;
    if request.search.json {
        return Ok(json::write(&RoomReport::new(&study, &room), out)?);
    }

    let advice = study.room_advice(&room);
    finding::write_what_ifs(&study, out)?;
    for sentence in std::iter::once(&advice.summary).chain(&advice.stops) {
        print::line(sentence, out)?;
    }
    Ok(moves::write_demands(&study, &advice.moves, out)?)
}
