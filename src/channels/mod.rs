//! Channels on a WDM ring: a side for each demand and a channel for each
//! lightpath, with the fewest channels.
//!
//! A demand needs `⌈value / rate⌉` *lightpaths*, all on one side. A lightpath
//! keeps its channel, except at a *translator*, and two on one edge need
//! different channels. Capacities and base loads play no part.
//!
//! The *load* `L` is the least number of lightpaths on the busiest edge, and no
//! plan has fewer channels. Wilfong and Winkler showed that with one translator
//! `L` are enough. Without one it can take `2L − 1`, and the fewest are NP-hard
//! to find. So [`plan`] searches, from both sides:
//!
//! | step | gives |
//! |---|---|
//! | route for the least load | the bound `L` |
//! | cut the ring open, and colour from left to right | a first plan |
//! | eject lightpaths to make room for others | plans with fewer channels |
//! | price the lightpaths, or try every plan of a small ring | bounds above `L` |

mod board;
mod clock;
mod eject;
mod exhaust;
mod first_fit;
mod legs;
mod lightpath;
mod load;
mod packing;
mod planning;
mod prices;
mod problem;
mod search;
mod shortage;
#[cfg(feature = "wasm")]
pub(crate) mod sweep;
mod tidy;
mod verify;

use std::ops::ControlFlow;
use std::time::Duration;

use self::clock::Clock;
pub(crate) use self::legs::{Cutter, Span};
pub(crate) use self::lightpath::distinct_channels;
pub use self::lightpath::{Assignment, Lightpath, Wdm};
pub(crate) use self::verify::{Names, Verifier};
use crate::methods::SolveError;
use crate::ring::{Instance, Node};

/// The most lightpaths.
pub const MOST_LIGHTPATHS: usize = 50_000;
/// The most lightpaths times nodes. It binds on rings of more than 200 nodes.
pub const MOST_CELLS: usize = 10_000_000;

/// Sides and channels, with the proof of how few channels there can be.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChannelPlan {
    /// Each demand's side and lightpaths. It keeps to the fibre's channels.
    pub assignment: Assignment,
    /// The fewest channels that were found to carry every demand.
    pub count: usize,
    /// The least number of lightpaths on the busiest edge that was found.
    pub load: usize,
    /// No routing has a smaller load than this.
    pub load_bound: usize,
    /// No plan for every demand has fewer channels than this.
    pub lower_bound: usize,
    /// If `count` is more than the fibre has: the demands that get no new
    /// lightpaths.
    pub left_out: Vec<usize>,
    /// Then also the nodes at which one more translator was found to be enough.
    pub enough_at: Vec<Node>,
    /// False when the time limit or the caller stopped the search.
    pub complete: bool,
}

impl ChannelPlan {
    /// Whether `count` is proved to be the fewest.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.count
    }
}

/// Chooses sides and channels together, for the fewest channels.
///
/// Lit lightpaths keep their side and channel, and pins, cuts and rules hold. A
/// new channel takes the lowest number that is unused. The answer is the same
/// on every machine, unless the time limit cuts it short. The first plan always
/// runs to its end, and takes one LP.
///
/// ```
/// use ringroute::channels::{Wdm, plan};
/// use ringroute::{Demand, Instance, Node, PerEdge};
/// use std::time::Duration;
///
/// // Five circuits, each over two links of five.
/// let names = ["A", "B", "C", "D", "E"].map(String::from).to_vec();
/// let circuits = (0..5).map(|i| Demand::new(Node(i), Node((i + 2) % 5), 1.0)).collect();
/// let ring = Instance::new(names, PerEdge::uniform(5, 1.0), circuits)?.with_duplex(true);
///
/// let mut wdm = Wdm::default();
/// let found = plan(&ring, &wdm, Duration::from_secs(5))?;
/// assert_eq!((found.load, found.count, found.is_optimal()), (2, 3, true));
///
/// wdm.translators = vec![Node(0)];
/// assert_eq!(plan(&ring, &wdm, Duration::from_secs(5))?.count, 2);
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When lit lightpaths clash or break a rule, there are more than
/// [`MOST_LIGHTPATHS`], or a demand has no path. A fibre with too few channels
/// is no error: see [`ChannelPlan::left_out`].
pub fn plan(ring: &Instance, wdm: &Wdm, time_limit: Duration) -> Result<ChannelPlan, SolveError> {
    check(ring, wdm)?;
    planning::run(ring, wdm, Clock::start(time_limit, None))
}

/// [`plan`], showing `watch` the first plan and then the best so far about
/// every 100 ms.
///
/// `Break` stops the search as the time limit does. With nothing to search for
/// it may end without a call.
pub fn plan_watched(
    ring: &Instance,
    wdm: &Wdm,
    time_limit: Duration,
    mut watch: impl FnMut(&ChannelPlan) -> ControlFlow<()>,
) -> Result<ChannelPlan, SolveError> {
    check(ring, wdm)?;
    planning::run(ring, wdm, Clock::start(time_limit, Some(&mut watch)))
}

fn check(ring: &Instance, wdm: &Wdm) -> Result<(), SolveError> {
    let names = Names {
        demand: &|demand| ring.ends_name(&ring.running_demands()[demand]),
        channel: &|channel| format!("channel {channel}"),
    };
    Ok(Verifier { ring, wdm, names }.question(&ring.routes_in_service()?)?)
}
