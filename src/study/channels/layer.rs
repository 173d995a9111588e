//! A document's optical layer: checked on the intact ring, and then put under
//! the what-ifs.
//!
//! What is lit is a fact about the intact ring. A failure does not carry a
//! lightpath to the other side with its channel, which may be taken there. It
//! puts the lightpath out.

use crate::channels::{Names, Verifier, Wdm};
use crate::formats::document::Document;
use crate::formats::grid::Grid;
use crate::methods::SolveError;
use crate::ring::Bond;
use crate::study::Study;

pub(super) struct Layer {
    pub wdm: Wdm,
    pub darkened: Vec<usize>,
}

impl Layer {
    pub fn of(study: &Study) -> Result<Self, SolveError> {
        let mut wdm = study.document.optical_layer(study.ring_for("wdm")?)?;

        let without_failures = intact(study.document);
        let before_failures;
        let before = match &without_failures {
            Some(document) => {
                before_failures = Study::new(document, study.view)?;
                &before_failures
            }
            None => study,
        };
        before.verifying(&wdm, |verifier| verifier.question(&before.today))?;

        let mut darkened = Vec::new();
        for (demand, lit) in wdm.lit.iter_mut().enumerate() {
            if !lit.is_empty() && goes_dark(study, before, demand) {
                lit.clear();
                darkened.push(demand);
            }
        }
        Ok(Self { wdm, darkened })
    }
}

/// The document without its failures, if it has any.
pub(super) fn intact(document: &Document) -> Option<Document> {
    let has_failures = document.cut.is_some() || document.down.is_some();
    has_failures.then(|| Document {
        cut: None,
        down: None,
        ..document.clone()
    })
}

/// Whether a demand's side `before` the failures is broken. A 1+1 demand stays
/// lit while it has either.
fn goes_dark(study: &Study, before: &Study, demand: usize) -> bool {
    let ring = study.network.ring();
    if study.lost.binary_search(&demand).is_ok() {
        return true;
    } else if ring.bond(demand) == Some(Bond::Doubled) {
        return false;
    }

    let side = before.today[demand];
    let mut path = before.network.ring().running_demands()[demand].path(side, ring.n());
    study.today[demand] != side || path.any(|edge| ring.capacity()[edge] == 0.0)
}

impl Study<'_> {
    /// Asks a verifier that calls demands and channels what people call them.
    pub(super) fn verifying<T>(&self, wdm: &Wdm, ask: impl FnOnce(&Verifier) -> T) -> T {
        let grid = Grid::of(self.document);
        let names = Names {
            demand: &|demand| self.label(demand),
            channel: &|channel| grid.name(channel),
        };
        let ring = self.network.ring();
        ask(&Verifier { ring, wdm, names })
    }
}
