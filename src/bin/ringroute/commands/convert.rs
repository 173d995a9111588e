//! `ringroute convert`.

use std::io::Write;

use ringroute::circuits::Network;
use ringroute::formats::export;
use ringroute::formats::link::{self, View};

use crate::arguments::{Conversion, Format};
use crate::fault::Fault;
use crate::loaded::Loaded;
use crate::print::{self, tell};

/// Mail and chat programs may cut a link longer than this.
const SAFE_LINK_LENGTH: usize = 2000;

pub fn convert(conversion: &Conversion, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = conversion.input.load()?;
    let network = loaded.document.network()?;

    let is_table = matches!(conversion.to, Format::Csv | Format::LinksCsv);
    let what_ifs = loaded.document.what_ifs().join("; ");
    if is_table && !what_ifs.is_empty() {
        tell(
            "note",
            &format!("the table holds the ring's own figures, without its what-ifs: {what_ifs}"),
        );
    }
    let has_site_rules = loaded.document.backup.is_some() || loaded.document.blocked.is_some();
    if is_table && has_site_rules {
        tell(
            "note",
            "a table has no place for backup sites and blocks; the instance file and the workbook keep them",
        );
    }

    let text = match (conversion.to, &network) {
        (Format::Json, _) => export::json(&loaded.document),
        (Format::Csv, _) => export::demands_csv(&loaded.document),
        (Format::LinksCsv, Network::Circuits(_)) => {
            return Err(Fault::Input(
                "a links table describes a ring, and this is a cycle of circuits".to_owned(),
            ));
        }
        (Format::LinksCsv, _) => export::capacities_csv(&loaded.document)?,
        (Format::Lp, network) => export::lp(network)?,
        (Format::Link, _) => share_link(conversion, loaded)? + "\n",
    };
    Ok(print::file(&text, out)?)
}

fn share_link(
    conversion: &Conversion,
    Loaded {
        document, mut view, ..
    }: Loaded,
) -> Result<String, Fault> {
    view.settings = conversion.method.settings().or(view.settings);
    view.settings.options()?;

    let page = conversion.base_url.split('#').next().unwrap_or_default();
    let link = format!(
        "{page}#{}",
        link::encode(
            &document,
            Some(&view).filter(|view| **view != View::default())
        )?
    );

    if link.len() > SAFE_LINK_LENGTH {
        tell(
            "warning",
            &format!(
                "the link has {} characters, which mail or chat may cut short; the file is safer",
                link.len()
            ),
        );
    }
    Ok(link)
}
