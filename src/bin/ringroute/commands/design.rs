//! `ringroute design`.

use std::io::{self, Write};

use ringroute::Design;
use ringroute::formats::link::Mode;
use ringroute::report::{Bill, BillLine};
use ringroute::study::{Finding, Study, Verdict};

use super::finding;
use crate::arguments::Request;
use crate::fault::Fault;
use crate::print::{self, amount, amount_at_least};

pub fn design(
    request: &Request,
    robustness: Option<f64>,
    survive: bool,
    out: &mut impl Write,
) -> Result<(), Fault> {
    let mut flags = request.method.settings();
    flags.robustness = robustness;
    flags.survive = survive.then_some(true);
    let loaded = request
        .input
        .load()?
        .asking(Mode::Design)
        .with_settings(flags);
    let study = loaded.study(request.allow_lost)?;

    finding::answer(
        &study,
        request,
        out,
        |finding, verdict, _, out| match finding {
            Finding::Design(design) => write_shopping_list(&study, design, verdict, out),
            Finding::Routing(_) => Ok(()),
        },
    )
}

fn write_shopping_list(
    study: &Study,
    design: &Design,
    verdict: &Verdict,
    out: &mut impl Write,
) -> io::Result<()> {
    let Bill { lines, notes, .. } = study.bill(design);
    if lines.is_empty() {
        return Ok(());
    }
    writeln!(out, "Bound: {}", print::uncapitalised(&verdict.standing))?;
    for note in &notes {
        print::line(note, out)?;
    }
    if design.purchases.is_none() && design.protection.is_none() {
        write_split_cost(design, study.options().robustness, out)?;
    }

    let row = |line: BillLine| {
        [
            line.name,
            amount(line.load),
            amount(line.capacity),
            amount(line.added) + &finding::unit(study),
            amount(line.cost),
            line.modules.unwrap_or_default(),
            line.sized_by.unwrap_or_default(),
        ]
    };
    let modules = design.purchases.as_ref().map_or("", |_| "modules");
    let sized_by = design
        .protection
        .as_ref()
        .map_or("", |_| "sized by the cut of");
    let headings = [
        "where",
        ">load",
        ">capacity",
        ">add",
        ">cost",
        modules,
        sized_by,
    ];
    writeln!(out)?;
    print::table(headings, lines.into_iter().map(row), out)
}

fn write_split_cost(design: &Design, robustness: f64, out: &mut impl Write) -> io::Result<()> {
    let cost = amount_at_least(design.cost_lp);
    writeln!(out, "If demands could split, the cost would be {cost}.")?;
    if robustness > 0.0 {
        let verb = if design.fits_lp_capacity {
            "would"
        } else {
            "would not"
        };
        writeln!(
            out,
            "On the capacities bought for split demands, the margin {verb} absorb this routing."
        )?;
    }
    Ok(())
}
