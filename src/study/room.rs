//! How many more demands of one size fit between two sites, in words.

use serde::Serialize;

use super::Study;
use crate::methods::SolveError;
use crate::ring::{Demand, Edge, InputError, fits};
use crate::whatif::{self, Room};
use crate::words::{count, figure, list};

/// Room in words.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RoomAdvice {
    /// Such as `2 fit today, 10 after moves, none after the worst cut.`
    pub summary: String,
    /// What stops the next one, a sentence for each figure that differs.
    pub stops: Vec<String>,
    /// The demands that move to make the room after moves.
    pub moves: Vec<usize>,
}

impl Study<'_> {
    /// How many more demands of this size fit from one site to another. Growth
    /// does not apply to them.
    ///
    /// # Errors
    /// When a site is unknown, the size is not above 0, or the network is a
    /// cycle of circuits.
    pub fn room(&self, from: &str, to: &str, size: f64) -> Result<Room, SolveError> {
        let ring = self.ring_for("room")?;
        let site = |name| {
            ring.node(name)
                .map_err(|cause| InputError::new("between", cause))
        };
        whatif::room(
            ring,
            Demand::new(site(from)?, site(to)?, size),
            &self.options,
        )
    }

    /// One of this study's rooms in words.
    pub fn room_advice(&self, room: &Room) -> RoomAdvice {
        let number = |number: u64| match number {
            0 => "none".to_owned(),
            _ => figure(number as f64),
        };
        let today = match room.today {
            0 => "None fits".to_owned(),
            1 => "1 fits".to_owned(),
            many => format!("{} fit", number(many)),
        };
        let at_least = if room.optimal { "" } else { "at least " };
        let moved = match (room.after_moves, room.optimal) {
            (0, false) => "none found".to_owned(),
            _ => format!("{at_least}{}", number(room.after_moves)),
        };
        let after_cut = number(room.after_any_cut);

        let edges = |edges: &[Edge]| {
            let mut labels: Vec<String> = edges.iter().map(|&edge| self.edge_label(edge)).collect();
            labels.dedup();
            list(&labels)
        };
        let mut stops = vec![format!(
            "Today the next one is stopped by {}.",
            edges(&room.stops_today)
        )];
        if !room.moves.is_empty() {
            let moves = count(room.moves.len(), "move");
            stops.push(format!(
                "After {moves}, by {}.",
                edges(&room.stops_after_moves)
            ));
        }
        if let Some((link, edge)) = room.stops_after_cut {
            let cut = self
                .network
                .failure_label(None, Edge::at(link, self.network.ring().n()));
            stops.push(format!("With {cut}, by {}.", edges(&[edge])));
        }

        let mut summary =
            format!("{today} today, {moved} after moves, {after_cut} after the worst cut.");
        if !fits(self.today_reading().alpha) {
            summary += " Today's routes overload the ring even without them.";
        }
        RoomAdvice {
            summary,
            stops,
            moves: room.moves.clone(),
        }
    }
}
