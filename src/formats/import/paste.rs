//! Rows of demands that are added to a ring which is open already.

use std::collections::HashSet;

use serde::Serialize;

use super::table::any_unit;
use super::{
    Context, Decimal, Document, ImportError, ImportOption, ImportOptions, Kind, Layout, Node,
    Result, Traffic, assemble, delimited, excerpt, key, table,
};
use crate::formats::document::DemandRecord;

/// Demands for a ring, in its own names and unit.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Added {
    /// The demands.
    pub demands: Vec<DemandRecord>,
    /// What was matched, converted or left out on the way.
    pub remarks: Vec<String>,
}

/// Reads a list of demands between these nodes, for a ring with this unit. Any
/// other text gives `None`, and a faulty cell in such a list an error.
pub fn read_demands(text: &str, nodes: &[String], unit: Option<&str>) -> Result<Option<Added>> {
    // Where the ring's own names differ only in letter case, that must count.
    let keys: HashSet<String> = nodes.iter().map(|name| key(name)).collect();
    let mut options = ImportOptions {
        exact_names: keys.len() < nodes.len(),
        ..ImportOptions::default()
    };
    let mut outcome = read_list(text, nodes, unit, &options);

    // Three rows between numbered nodes could be a matrix, but here a list is
    // expected. And in `1.234` the point is a decimal mark, as it is in the
    // ring's own fields.
    if let Err(error) = &outcome {
        let cell = error.choices.faulty.iter().flat_map(|it| &it.cell).next();
        let has_point = error.option == Some(ImportOption::Decimal)
            && cell.is_some_and(|it| !it.text.contains(','));
        options.decimal = has_point.then_some(Decimal::Point);
        options.layout = (error.option == Some(ImportOption::Layout)).then_some(Layout::List);
        outcome = read_list(text, nodes, unit, &options);
    }
    outcome.or_else(|error| {
        if error.choices.columns_read.is_empty() {
            Ok(None)
        } else {
            Err(error)
        }
    })
}

fn read_list(
    text: &str,
    nodes: &[String],
    unit: Option<&str>,
    options: &ImportOptions,
) -> Result<Option<Added>> {
    let mut traffic = Traffic::new(options);
    let order: Vec<Node> = nodes.iter().map(|name| traffic.names.adopt(name)).collect();

    let mut context = Context::new(options);
    let grids = vec![delimited::split(text, None)?];
    let outcome = table::read(grids, &mut traffic, &mut context);

    // With sites or links of its own it is another ring, and none of our errors.
    if traffic.names.nodes().len() > nodes.len() || traffic.links.is_some() {
        return Ok(None);
    }
    let has_faulty_row = context.choices.faulty.is_some();
    match outcome {
        Ok(Kind::List) => {}
        Err(error) if has_faulty_row || error.option == Some(ImportOption::Layout) => {
            return Err(context.fail(error));
        }
        _ => return Ok(None),
    }

    if let Err(error) = take_unit(unit, &mut traffic, &mut context) {
        return Err(context.fail(error));
    }
    assemble::settle_entries(&mut traffic, &mut context);
    if traffic.entries.iter().any(|entry| entry.lit.is_some()) {
        let text = "added rows are not lit, since this ring may number its channels otherwise";
        context.warnings.push(text.to_owned());
    }

    let ring = assemble::ordered_ring(&traffic, &order)?;
    let Document { demands, .. } = assemble::describe(traffic, &ring);
    let assumptions = context.assumptions.into_iter().map(|it| it.text);
    let remarks = context.warnings.into_iter().chain(assumptions).collect();
    Ok(Some(Added { demands, remarks }))
}

/// Has rows that name a unit of their own converted to the ring's.
fn take_unit(unit: Option<&str>, traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let Some(own) = &traffic.unit else {
        return Ok(());
    };
    let Some(wanted) = unit.map(any_unit) else {
        let text = format!("the ring has no unit, so the figures stay in {}", own.label);
        context.assume(None, text);
        return Ok(());
    };

    if own.convert(1.0, &wanted).is_none() {
        let own = excerpt(&own.label);
        let cause = format!("{own} does not convert to {}", excerpt(&wanted.label));
        return Err(ImportError::new("", cause));
    }
    traffic.unit = Some(wanted);
    Ok(())
}
