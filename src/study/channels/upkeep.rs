//! Keeps translators and lit lightpaths true through an edit of the ring, and
//! says what could not be kept.
//!
//! A lit lightpath stays lit while it has the same ends, the same side and no
//! clash. Else it is put out, and the next plan gives its demand new ones.
//! Channels that the edit itself has set are left as they are.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::layer::intact;
use crate::channels::{Lightpath, Verifier};
use crate::formats::document::{Document, LightpathRecord, Route};
use crate::formats::grid::Grid;
use crate::formats::lightpaths::records;
use crate::formats::link::{Lineage, View};
use crate::methods::SolveError;
use crate::ring::{Demand, Direction, Edge, Node};
use crate::study::Study;
use crate::words::{name, some};

/// What has to change in an edited document.
#[derive(Debug, Default, Serialize, tsify::Tsify)]
pub(crate) struct Upkeep {
    /// The translators, if they are others.
    pub translators: Option<Vec<String>>,
    pub demands: Vec<Relit>,
    /// What was lost, in sentences.
    pub said: Vec<String>,
}

/// A demand's new `route` and `channels`.
#[derive(Debug, Serialize, tsify::Tsify)]
pub(crate) struct Relit {
    pub demand: usize,
    pub route: Option<Route>,
    pub channels: Option<Vec<LightpathRecord>>,
}

/// Why a lightpath is put out, to follow the word "since".
const OTHER_ENDS: &str = "the ends are others";
const OTHER_SIDE: &str = "the side is another";
const NO_TRANSLATOR: &str = "a change of channel is no longer possible";
const CLASH: &str = "the channel is taken on the new path";

/// `lineage` says which of the nodes and demands `before` the edit those
/// `after` it are.
pub(crate) fn upkeep(before: &Document, after: &Document, lineage: &Lineage) -> Upkeep {
    let mut upkeep = Upkeep::default();
    let mut after = intact(after).unwrap_or_else(|| after.clone());
    follow_translators(before, &mut after, lineage, &mut upkeep);
    upkeep.said.extend(relabelling(before, &after));

    // If either ring is invalid nothing can be told, and the plan names the fault.
    let before = intact(before).unwrap_or_else(|| before.clone());
    follow_lightpaths(&before, &after, lineage, &mut upkeep).ok();
    upkeep
}

/// A lit channel keeps its number from 1, so it has another frequency when the
/// grid is shifted.
fn relabelling(before: &Document, after: &Document) -> Option<String> {
    let (old, new) = (Grid::of(before), Grid::of(after));
    let is_lit = after.demands.iter().any(|it| it.channels.is_some());
    let is_shifted = old.frequency(1)? != new.frequency(1)?;
    (is_lit && is_shifted).then(|| {
        let (old, new) = (old.label(1), new.label(1));
        format!("Every lit channel has shifted with the grid: {old} is now {new}, and so on.")
    })
}

fn follow_translators(
    before: &Document,
    after: &mut Document,
    lineage: &Lineage,
    upkeep: &mut Upkeep,
) {
    let (Some(old), Some(new)) = (&before.nodes, &after.nodes) else {
        return;
    };
    let Some(translators) = after.wdm.as_mut().and_then(|wdm| wdm.translators.as_mut()) else {
        return;
    };

    let mut followed = Vec::new();
    for translator in translators.iter() {
        let Some(place) = old.iter().position(|node| node == translator) else {
            followed.push(translator.clone());
            continue;
        };
        let mut nodes = new.iter().zip(&lineage.nodes);
        match nodes.find(|&(_, &origin)| origin == Some(place)) {
            Some((node, _)) => followed.push(node.clone()),
            None => {
                let gone = format!("The translator at {} went with its node.", name(translator));
                upkeep.said.push(gone);
            }
        }
    }
    if followed != *translators {
        translators.clone_from(&followed);
        upkeep.translators = Some(followed);
    }
}

fn follow_lightpaths(
    before: &Document,
    after: &Document,
    lineage: &Lineage,
    upkeep: &mut Upkeep,
) -> Result<(), SolveError> {
    let view = View::default();
    let edit = Edit {
        before: Study::new(before, &view)?,
        after: Study::new(after, &view)?,
        lineage,
    };
    let old_layer = before.optical_layer(edit.before.ring_for("wdm")?)?;
    edit.before
        .verifying(&old_layer, |verifier| verifier.lit(&edit.before.today))?;

    // Too few channels on the fibre are for the user to settle, and put nothing
    // out.
    let mut layer = after.optical_layer(edit.after.ring_for("wdm")?)?;
    layer.channels = None;

    let mut untouched = Vec::new();
    for (demand, origin) in lineage.demands.iter().enumerate() {
        let lit = layer.lit_of(demand);
        let origin = origin.filter(|&it| !lit.is_empty() && old_layer.lit_of(it) == lit);
        untouched.extend(origin.map(|origin| (demand, origin)));
    }
    // Of two that now clash, the one whose path has grown gives way.
    untouched.sort_by_key(|&(demand, origin)| edit.has_grown(origin, demand));

    let mut put_out: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    let mut taken = BTreeSet::new();
    for (demand, origin) in untouched {
        let record = &after.demands[demand];
        let carried = edit.after.verifying(&layer, |verifier| {
            let (side, lightpaths) = edit.carry(origin, demand, old_layer.lit_of(origin))?;
            take(verifier, demand, side, &lightpaths, &mut taken)?;
            Ok((side, lightpaths))
        });
        let mut relit = Relit {
            demand,
            route: record.route,
            channels: None,
        };
        match carried {
            Ok((side, lightpaths)) => {
                relit.channels = Some(records(&lightpaths));
                if side != edit.after.today[demand] {
                    relit.route = Some(side.into());
                }
            }
            Err(cause) => put_out.entry(cause).or_default().push(demand),
        }
        if relit.route != record.route || relit.channels != record.channels {
            upkeep.demands.push(relit);
        }
    }

    for (cause, demands) in put_out {
        let demands = some(&demands, &|demand| after.demand_label(demand));
        upkeep
            .said
            .push(format!("No longer lit, since {cause}: {demands}."));
    }
    Ok(())
}

/// Adds what a demand's lightpaths hold to what is `taken`, unless they cannot
/// be lit.
fn take(
    verifier: &Verifier,
    demand: usize,
    side: Direction,
    lightpaths: &[Lightpath],
    taken: &mut BTreeSet<(usize, u32)>,
) -> Result<(), &'static str> {
    let mut wanted = BTreeSet::new();
    for lightpath in lightpaths {
        if verifier.flaw(demand, side, lightpath).is_some() {
            return Err(NO_TRANSLATOR);
        }
        for (edge, channel) in verifier.held(demand, side, lightpath) {
            let cell = (edge.index(verifier.ring.n()), channel);
            if taken.contains(&cell) || !wanted.insert(cell) {
                return Err(CLASH);
            }
        }
    }
    taken.extend(wanted);
    Ok(())
}

struct Edit<'a> {
    before: Study<'a>,
    after: Study<'a>,
    lineage: &'a Lineage,
}

impl Edit<'_> {
    fn origin_of(&self, node: Node) -> Option<usize> {
        self.lineage.nodes.get(node.index()).copied().flatten()
    }

    /// How many links a demand passes in service, before and after the edit.
    fn hops(&self, origin: usize, demand: usize) -> [usize; 2] {
        [(&self.before, origin), (&self.after, demand)].map(|(study, demand)| {
            let ring = study.network.ring();
            ring.running_demands()[demand].length(study.today[demand], ring.n())
        })
    }

    fn has_grown(&self, origin: usize, demand: usize) -> bool {
        let [before, after] = self.hops(origin, demand);
        after > before
    }

    /// The side and the lightpaths that a demand had as number `origin`, on the
    /// edited ring.
    fn carry(
        &self,
        origin: usize,
        demand: usize,
        lit: &[Lightpath],
    ) -> Result<(Direction, Vec<Lightpath>), &'static str> {
        let ring = self.after.network.ring();
        let was = self.before.network.ring().running_demands()[origin];
        let is = ring.running_demands()[demand];
        let ends = [is.from, is.to].map(|end| self.origin_of(end));
        if ends != [was.from, was.to].map(|end| Some(end.index())) {
            return Err(OTHER_ENDS);
        }

        // When its ends trade places, a demand on the link between them stays
        // there, though that is now called the other side.
        if ring.n() > 2 && self.hops(origin, demand) == [1, 1] {
            return Ok((self.after.today[demand], lit.to_vec()));
        }

        // A new node may make the other side the short one. That is no reason to leave
        // this one.
        let side = self.before.today[origin];
        let is_unsaid = self.after.document.demands[demand].route.is_none();
        let is_free = || {
            ring.forced_routes()
                .is_ok_and(|forced| forced[demand].is_none())
        };
        if self.after.today[demand] != side && !(is_unsaid && is_free()) {
            return Err(OTHER_SIDE);
        }

        let old_hops = self.old_hops(&was, &is, side);
        let carried = |lightpath: &Lightpath| {
            Lightpath::by_link(old_hops.iter().map(|&hop| lightpath.on(hop)).collect())
        };
        let lightpaths: Vec<Lightpath> = lit.iter().map(carried).collect();
        let changes = |lightpath: &Lightpath| lightpath.channels().chunk_by(u32::eq).count();
        if lit.iter().map(changes).ne(lightpaths.iter().map(changes)) {
            return Err(NO_TRANSLATOR);
        }
        Ok((side, lightpaths))
    }

    /// For each link of a demand's path, the place on its old path of the link
    /// whose channel it takes: the one that left the same node. After a new
    /// node the channel goes on, so with X put between A and B, the links of
    /// `A X B C` take the places 0, 0 and 1.
    fn old_hops(&self, was: &Demand, is: &Demand, side: Direction) -> Vec<usize> {
        let old_n = self.before.network.ring().n();
        let n = self.after.network.ring().n();
        let old_start = |edge: Edge| Some(edge.ends(old_n).0.index());
        let old_starts: Vec<_> = was.path(side, old_n).map(old_start).collect();

        let mut old_hops = Vec::new();
        let mut old_hop = 0;
        for edge in is.path(side, n) {
            let start = self.origin_of(edge.ends(n).0);
            if let Some(place) = old_starts.iter().position(|&old| old == start) {
                old_hop = place;
            }
            old_hops.push(old_hop);
        }
        old_hops
    }
}
