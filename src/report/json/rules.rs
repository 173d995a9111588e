//! The wire form of room, and of an Ethernet ring's blocks.

use serde::Serialize;

use super::EdgeLists;
use crate::formats::document::Route;
use crate::ring::{Edge, fits};
use crate::study::{Blocks, Study};
use crate::whatif::Room;

/// How many more demands of one size fit between two nodes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RoomReport {
    /// With the others on their routes in service.
    pub today: u64,
    /// When the others may move.
    pub after_moves: u64,
    /// As today, and so that the ring fits after every single cut.
    pub after_any_cut: u64,
    /// Whether one more than `after_moves` is proved not to fit.
    pub optimal: bool,
    /// The demands that move to make that room, counted from 0.
    pub moves: Vec<usize>,
    /// The edges that stop the next one today.
    pub stops_today: Vec<String>,
    /// The same after the moves.
    pub stops_after_moves: Vec<String>,
    /// If a cut leaves less room than there is today: that cut, and the edge
    /// that then stops the next one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stops_after_cut: Option<(String, String)>,
}

/// The blocks of an Ethernet ring, and the routing under them.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BlocksReport {
    /// Each instance's blocked link, by its two nodes.
    pub blocked: Vec<(String, String)>,
    /// The largest ratio of load to capacity.
    pub alpha: f64,
    /// Whether that is at most 1.
    pub fits: bool,
    /// No choice of as many blocks has a smaller α than this.
    pub lower_bound: f64,
    /// Whether that bound meets `alpha`.
    pub optimal: bool,
    /// For two blocks, α of the best single one, if any will do.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alpha_single: Option<f64>,
    /// Each demand's direction.
    pub routes: Vec<Route>,
    /// For each demand its instance, as a place in `blocked`; null for 1+1.
    #[cfg_attr(feature = "wasm", tsify(type = "(number | null)[]"))]
    pub instances: Vec<Option<usize>>,
    /// The edges' loads.
    pub loads: EdgeLists,
}

impl RoomReport {
    /// The report of one of this study's rooms.
    pub fn new(study: &Study, room: &Room) -> Self {
        let network = study.network();
        let names = |edges: &[Edge]| edges.iter().map(|&edge| network.edge_name(edge)).collect();
        let stop = |(link, edge)| {
            (
                network.link_name(Edge::at(link, network.ring().n())),
                network.edge_name(edge),
            )
        };
        Self {
            today: room.today,
            after_moves: room.after_moves,
            after_any_cut: room.after_any_cut,
            optimal: room.optimal,
            moves: room.moves.clone(),
            stops_today: names(&room.stops_today),
            stops_after_moves: names(&room.stops_after_moves),
            stops_after_cut: room.stops_after_cut.map(stop),
        }
    }
}

impl BlocksReport {
    /// The report of one of this study's choices of blocks.
    pub fn new(study: &Study, blocks: &Blocks) -> Self {
        let solution = &blocks.blocking.solution;
        Self {
            blocked: blocks.blocked.clone(),
            alpha: solution.alpha,
            fits: fits(solution.alpha),
            lower_bound: blocks.blocking.lower_bound,
            optimal: blocks.blocking.optimal,
            alpha_single: blocks.alpha_single,
            routes: solution
                .run
                .routes
                .iter()
                .map(|&route| route.into())
                .collect(),
            instances: blocks.instances.clone(),
            loads: EdgeLists::new(study.network(), &solution.run.loads),
        }
    }
}
