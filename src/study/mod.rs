//! A planner's questions about one ring, answered in typed values.
//!
//! The command line, the page, the npm package and the report all ask a
//! [`Study`], and only render what it says. So they cannot disagree.
//!
//! ```
//! use ringroute::formats::{json, link::View};
//! use ringroute::study::{Study, VerdictKind};
//!
//! let ring = r#"{"nodes": ["A", "B", "C"], "capacity": 10, "demands": [
//!     {"from": "A", "to": "B", "value": 8}, {"from": "A", "to": "B", "value": 6}]}"#;
//! let document = json::parse(ring)?.document;
//! let view = View::default();
//! let study = Study::new(&document, &view)?;
//!
//! let verdict = study.verdict(&study.find()?)?;
//! assert_eq!(verdict.kind, VerdictKind::FitsAfterMoves);
//! assert_eq!(verdict.lead, "Fits after 1 move.");
//! # Ok::<(), ringroute::SolveError>(())
//! ```

mod assumptions;
pub(crate) mod changes;
pub(crate) mod channels;
pub(crate) mod dossier;
mod ethernet;
mod failures;
mod finding;
#[cfg(feature = "wasm")]
pub(crate) mod inspection;
mod lineage;
mod moves;
mod room;
mod state;
pub(crate) mod verdict;

use std::cell::OnceCell;

pub use self::channels::{ChannelVerdict, Channels, ServiceChannels};
pub use self::ethernet::Blocks;
pub use self::failures::Failures;
#[cfg(feature = "wasm")]
pub(crate) use self::finding::Proved;
pub use self::finding::{Finding, Watcher};
pub use self::moves::Advice;
pub use self::room::RoomAdvice;
pub(crate) use self::state::Proposal;
pub use self::state::State;
#[cfg(any(feature = "import", feature = "wasm"))]
pub(crate) use self::state::delay;
use self::verdict::WorstCut;
pub use self::verdict::{Reading, Verdict, VerdictKind};
use crate::circuits::Network;
use crate::explain::bill::Bill;
use crate::formats::document::Document;
use crate::formats::link::{Mode, View};
use crate::methods::{self, Comparison, Design, Options, SolveError};
use crate::ring::{Closing, Edge, InputError, Instance, Routing, Unroutable};
use crate::words;

/// A ring under its what-ifs, and the way in which it is looked at.
///
/// Traffic that has no path is left out, and [`lost`](Self::lost) says which.
#[derive(Debug)]
pub struct Study<'a> {
    document: &'a Document,
    view: &'a View,
    options: Options,
    /// With the traffic that is left.
    network: Network,
    lost: Vec<usize>,
    /// The first traffic without a path, be it a demand or base load.
    stranded: Option<Unroutable>,
    /// The routes in service.
    today: Routing,
    /// It does not change while a search goes on, so it is worked out once.
    worst_cut: OnceCell<Option<WorstCut>>,
}

impl<'a> Study<'a> {
    /// Checks the document and the view's settings. The view says whether to
    /// route or to design.
    ///
    /// # Errors
    /// When either is invalid.
    pub fn new(document: &'a Document, view: &'a View) -> Result<Self, SolveError> {
        let options = view.settings.options()?;
        let whole = match document.network()? {
            Network::Ring(ring) if options.survive && view.mode == Some(Mode::Design) => {
                Network::Ring(Box::new(ring.holding_sides(true)))
            }
            network => network,
        };
        let closing = match view.mode {
            Some(Mode::Design) => Closing::Cut,
            _ => Closing::NoCapacity,
        };

        let stranded = whole.check_open(closing).err();
        let (network, lost) = match stranded {
            Some(_) => whole.without_lost(closing),
            None => (whole, Vec::new()),
        };
        let today = network.ring().routes_in_service_when(closing)?;
        Ok(Self {
            document,
            view,
            options,
            network,
            lost,
            stranded,
            today,
            worst_cut: OnceCell::new(),
        })
    }

    /// The same study, if no traffic is lost.
    ///
    /// # Errors
    /// Names the first traffic that has no path.
    pub fn whole(self) -> Result<Self, Unroutable> {
        match self.stranded.clone() {
            Some(stranded) => Err(self.named(stranded)),
            None => Ok(self),
        }
    }

    /// The ring as it was given.
    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// The network that is studied. A lost demand has the value 0 there.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The view's settings, with the defaults for what it leaves out.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The demands that have no path, in ascending order.
    pub fn lost(&self) -> &[usize] {
        &self.lost
    }

    /// What people are shown for a demand: its name, if it has one, and its two
    /// ends.
    pub fn label(&self, demand: usize) -> String {
        self.document.demand_label(demand)
    }

    /// A demand's traffic with its growth, whether or not it is lost.
    pub fn traffic(&self, demand: usize) -> f64 {
        self.document.demands[demand].value * self.document.growth.unwrap_or(1.0)
    }

    /// What people are shown for an edge: `A → B`, or `A – B` where a link's
    /// two edges are alike.
    pub fn edge_label(&self, edge: Edge) -> String {
        self.network.shown_label(edge)
    }

    /// The edges that a table of loads lists. Where a link's two edges are
    /// alike, one stands for both.
    pub fn shown_edges(&self) -> Vec<Edge> {
        self.network.shown_edges()
    }

    /// What a design buys.
    pub fn bill(&self, design: &Design) -> Bill {
        Bill::as_shown(self.document, &self.network, design)
    }

    /// The answer of every method.
    pub fn comparison(&self) -> Vec<Comparison> {
        methods::compare(self.network.ring(), &self.options)
    }

    /// Whether the question is what to buy, and not just how to route.
    pub fn is_design(&self) -> bool {
        self.view.mode == Some(Mode::Design)
    }

    /// The ring, for a question that a cycle of circuits cannot be asked.
    fn ring_for(&self, question: &str) -> Result<&Instance, InputError> {
        match &self.network {
            Network::Ring(ring) => Ok(ring),
            Network::Circuits(_) => Err(InputError::new(
                question,
                "this is for rings, and not for a cycle of circuits",
            )),
        }
    }

    /// Whether any route in service is given, or follows from a block. If not,
    /// today's routes are the short paths.
    fn has_routes(&self) -> bool {
        let demands = &self.document.demands;
        self.document.blocked.is_some() || demands.iter().any(|demand| demand.route.is_some())
    }

    #[cfg(feature = "wasm")]
    pub(crate) fn has_routes_to_keep(&self) -> bool {
        self.view.routing.is_some() || self.has_routes()
    }

    pub(crate) fn amount(&self, value: f64) -> String {
        words::amount(value, self.document.unit.as_deref())
    }

    /// The solver knows a demand by its ends alone. People may know it by a
    /// name.
    fn named(&self, mut stranded: Unroutable) -> Unroutable {
        let record = stranded.demand.map(|demand| &self.document.demands[demand]);
        if let Some(name) = record.and_then(|record| record.name.as_ref()) {
            stranded.message = format!("{name}: {}", stranded.message);
        }
        stranded
    }
}
