//! Renders a study: as one HTML file that prints well, as a workbook, as CSV,
//! and as [JSON](json).
//!
//! Nothing here solves or judges. Every figure and every verdict comes from the
//! [`Study`].

mod channels;
pub mod json;
mod page;
mod picture;
mod tables;
#[cfg(feature = "import")]
mod workbook;

pub use crate::explain::bill::{Bill, BillLine};
use crate::formats::document::Document;
use crate::formats::export::table::{demand_routes, edge_loads};
use crate::formats::link::View;
use crate::methods::SolveError;
use crate::study::dossier::Dossier;
use crate::study::{Finding, State, Study};

/// A finding with all that a planner hands on: the verdict, the state on show,
/// the cause of its bottleneck, the moves or purchases, the failures, and the
/// changes from a baseline.
///
/// ```
/// use ringroute::formats::{json, link::View};
/// use ringroute::{report::Report, study::Study};
///
/// let ring = r#"{"nodes": ["A", "B"], "capacity": 4, "demands": [{"from": "A", "to": "B", "value": 3}]}"#;
/// let (document, view) = (json::parse(ring)?.document, View::default());
/// let study = Study::new(&document, &view)?;
/// let report = Report::new(&study, &study.find()?)?.dated("2027-01-15");
/// assert!(report.html(None).contains(r#"data-verdict="fits""#));
/// # Ok::<(), ringroute::SolveError>(())
/// ```
pub struct Report<'a> {
    dossier: Dossier<'a>,
    date: Option<String>,
}

impl<'a> Report<'a> {
    /// Asks the study's other questions. They share what the finding has left
    /// of the time limit.
    ///
    /// # Errors
    /// When the study's view shows a state that the ring does not have.
    pub fn new(study: &'a Study<'a>, finding: &Finding) -> Result<Self, SolveError> {
        Ok(Self {
            dossier: Dossier::new(study, finding)?,
            date: None,
        })
    }

    /// The same report with a date, as it is to be printed. The library never
    /// reads the calendar.
    #[must_use]
    pub fn dated(self, date: &str) -> Self {
        Self {
            date: Some(date.to_owned()),
            ..self
        }
    }

    /// One self-contained file. With the address of a `page`, it has a link
    /// that opens the same state there.
    pub fn html(&self, page: Option<&str>) -> String {
        page::write(&self.dossier, self.date.as_deref(), page)
    }

    /// The tables as an xlsx workbook, which
    /// [`import::read`](crate::formats::import::read) takes back as
    /// the same ring.
    ///
    /// # Errors
    /// When there are more demands than a sheet has rows, or a text is too long
    /// for a cell.
    #[cfg(feature = "import")]
    pub fn workbook(&self) -> Result<Vec<u8>, crate::InputError> {
        workbook::write(&self.dossier, self.date.as_deref())
    }
}

/// Solves the ring as `view` asks, and writes its [`Report`] as HTML.
///
/// With the address of a `page`, the report has a link that opens the same
/// routing there.
///
/// ```
/// use ringroute::formats::{json, link::View};
///
/// let ring = r#"{"nodes": ["A", "B"], "capacity": 4, "demands": [{"from": "A", "to": "B", "value": 5}]}"#;
/// let report = ringroute::report::html(&json::parse(ring)?.document, &View::default(), None)?;
/// assert!(report.contains("Does not fit"));
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When the ring is invalid or unroutable, or the view's method does not suit
/// it.
pub fn html(document: &Document, view: &View, page: Option<&str>) -> Result<String, SolveError> {
    let study = Study::new(document, view)?.whole()?;
    Ok(Report::new(&study, &study.find()?)?.html(page))
}

/// Each demand with its route in a state, or `lost`.
pub fn routes_csv(study: &Study, state: &State) -> String {
    let routes = (0..state.routes.len()).map(|demand| state.route(demand));
    demand_routes(study.document(), &state.network, routes)
}

/// Each edge with its load in a state.
pub fn loads_csv(study: &Study, state: &State) -> String {
    // A design's table gives the capacity of today, and what is added beside it.
    let network = match state.added {
        Some(_) => study.network(),
        None => &state.network,
    };
    let unit = study.document().unit.as_deref();
    edge_loads(network, &state.loads, state.added.as_ref(), unit)
}
