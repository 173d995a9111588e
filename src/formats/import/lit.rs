//! Gives a table's lit channels their numbers from 1, and the ring an optical
//! layer that holds them.

use std::collections::BTreeSet;

use super::{Context, Document, Entry, ImportOption};
use crate::channels::{Names, Verifier};
use crate::formats::document::{LightpathRecord, WdmRecord};
use crate::formats::grid::Grid;
use crate::ring::Edge;
use crate::words::{amount, list, name};

/// Most systems of 40 channels begin at C21.
const USUAL_FIRST: u32 = 21;
/// Beside channels of the grid, a whole number in this range is a frequency in
/// THz that has lost its `.0`.
const WHOLE_TERAHERTZ: std::ops::Range<u32> = 190..200;

/// A row's lightpaths, with the numbers that the table gives them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lit {
    pub lightpaths: Vec<LightpathRecord>,
    /// Whether the cell says that they are those of the ITU grid.
    pub is_on_grid: bool,
}

impl Lit {
    /// As seen from the other end.
    pub fn reverse(&mut self) {
        for lightpath in &mut self.lightpaths {
            numbers(lightpath).reverse();
        }
    }
}

fn numbers(lightpath: &mut LightpathRecord) -> &mut [u32] {
    match lightpath {
        LightpathRecord::Through(channel) => std::slice::from_mut(channel),
        LightpathRecord::Translated(channels) => channels,
    }
}

/// What is lit of each demand, if anything is. The circuits of a quantity share
/// out their row's lightpaths.
pub fn by_demand(entries: &[Entry]) -> Option<Vec<Lit>> {
    entries.iter().find(|entry| entry.lit.is_some())?;

    let mut all = Vec::new();
    for entry in entries {
        let row = entry.lit.as_deref().cloned().unwrap_or_default();
        let circuits = entry.amount.circuits as usize;
        let mut shares = row
            .lightpaths
            .chunks(row.lightpaths.len().div_ceil(circuits).max(1));
        all.extend((0..circuits).map(|_| Lit {
            lightpaths: shares.next().unwrap_or_default().to_vec(),
            is_on_grid: row.is_on_grid,
        }));
    }
    Some(all)
}

pub fn light(document: &mut Document, mut lit: Vec<Lit>, context: &mut Context) {
    let is_on_grid = lit.iter().any(|own| own.is_on_grid);
    let itu = is_on_grid.then(|| count_from_first(&mut lit));
    if let Some(first) = itu {
        let text =
            format!("the channels are those of the ITU 100 GHz grid, and C{first} is channel 1");
        context.assume(ImportOption::Roles, text);
    }

    let mut rate = 0.0_f64;
    let mut lacks_side = false;
    for (demand, own) in document.demands.iter_mut().zip(lit) {
        if !own.lightpaths.is_empty() {
            rate = rate.max(demand.value / own.lightpaths.len() as f64);
            lacks_side |= demand.route.or(demand.pin).is_none();
            demand.channels = Some(own.lightpaths);
        }
    }

    let rate = (rate > 0.0).then_some(rate);
    if let Some(rate) = rate {
        let rate = amount(rate, document.unit.as_deref());
        context.assume(
            None,
            format!("a channel is taken to carry {rate}, the most that a lit one does"),
        );
    }
    if lacks_side {
        context.assume(
            None,
            "a lit service with no direction is taken to be lit on its short path",
        );
    }
    let translators = where_channels_change(document).unwrap_or_default();
    if !translators.is_empty() {
        let labels: Vec<String> = translators.iter().map(|it| name(it).into_owned()).collect();
        let nodes = list(&labels);
        let text = format!("a translator is taken to stand where a lit channel changes: {nodes}");
        context.assume(None, text);
    }
    document.wdm = Some(WdmRecord {
        rate,
        itu,
        translators: (!translators.is_empty()).then_some(translators),
        ..WdmRecord::default()
    });
}

/// The names of the nodes at which some lit lightpath changes channel, in ring
/// order.
fn where_channels_change(document: &Document) -> Option<Vec<String>> {
    let network = document.network().ok()?;
    let ring = network.ring();
    let routes = ring.routes_in_service().ok()?;

    let mut nodes = BTreeSet::new();
    for (demand, record) in document.demands.iter().enumerate() {
        for lightpath in record.channels.iter().flatten() {
            let LightpathRecord::Translated(channels) = lightpath else {
                continue;
            };
            let running = ring.running_demands()[demand];
            let path: Vec<Edge> = running.path(routes[demand], ring.n()).collect();

            // A list of the wrong length says nothing, and gets a warning.
            if path.len() == channels.len() {
                let changes = (1..path.len()).filter(|&hop| channels[hop] != channels[hop - 1]);
                nodes.extend(changes.map(|hop| path[hop].ends(ring.n()).0));
            }
        }
    }
    let names = nodes.into_iter().map(|node| network.name(node).to_owned());
    Some(names.collect())
}

/// A warning if what is lit cannot be, as when two services clash. The ring
/// still opens, since only a channel plan needs that mended.
pub fn flaw(document: &Document) -> Option<String> {
    document.wdm.as_ref()?;
    let network = document.network().ok()?;
    let ring = network.ring();
    let grid = Grid::of(document);
    let verifier = Verifier {
        ring,
        wdm: &document.optical_layer(ring).ok()?,
        names: Names {
            demand: &|demand| document.demand_label(demand),
            channel: &|channel| grid.name(channel),
        },
    };
    let fault = verifier.question(&ring.routes_in_service().ok()?).err()?;
    Some(format!(
        "channels cannot be planned as it stands: {}",
        fault.cause
    ))
}

/// Turns places on the grid into numbers from 1, and gives the place of the
/// first.
fn count_from_first(lit: &mut [Lit]) -> u32 {
    let lightpaths = lit.iter_mut().flat_map(|own| &mut own.lightpaths);
    let mut all: Vec<&mut u32> = lightpaths.flat_map(numbers).collect();
    for number in all.iter_mut().filter(|it| WHOLE_TERAHERTZ.contains(it)) {
        **number = 10 * **number - Grid::TENTHS_AT_C0 as u32;
    }

    let first = all
        .iter()
        .fold(USUAL_FIRST, |first, number| first.min(**number));
    for number in all {
        *number = (*number - first).saturating_add(1);
    }
    first
}
