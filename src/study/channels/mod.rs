//! Which channel each service of a WDM ring gets, and whether the fibre has
//! enough.

pub(crate) mod chart;
mod layer;
#[cfg(feature = "wasm")]
pub(crate) mod sweep;
#[cfg(feature = "wasm")]
pub(crate) mod upkeep;
mod wording;

use std::ops::ControlFlow;
use std::time::Duration;

use self::layer::Layer;
pub use self::wording::{ChannelVerdict, ServiceChannels};
use super::Study;
use crate::channels::{self, Assignment, ChannelPlan, Wdm};
use crate::formats::lightpaths;
use crate::methods::SolveError;
use crate::ring::InputError;

type Watch<'a> = &'a mut dyn FnMut(&Channels) -> ControlFlow<()>;

/// A channel plan, with the optical layer that it was made for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Channels {
    /// The sides and channels, and the bounds.
    pub plan: ChannelPlan,
    /// The document's optical layer. Lightpaths that a what-if breaks are not
    /// lit here.
    pub wdm: Wdm,
    /// The lit demands that a cut or a site that is down has put out. Each is
    /// planned afresh, or lost.
    pub darkened: Vec<usize>,
}

impl Study<'_> {
    /// Sides and channels for the fewest channels. What is lit stays as it is.
    ///
    /// A plan that the view holds is kept, if it is valid and none has fewer
    /// channels.
    ///
    /// # Errors
    /// As [`channels::plan`], with demands called by their names, and for a
    /// cycle of circuits.
    pub fn channels(&self) -> Result<Channels, SolveError> {
        self.channels_within(self.options.time_limit, None)
    }

    /// The same, showing `watch` the first plan and then the best so far.
    /// `Break` ends the search.
    ///
    /// # Errors
    /// As [`channels`](Self::channels).
    pub fn channels_watched(
        &self,
        watch: &mut dyn FnMut(&Channels) -> ControlFlow<()>,
    ) -> Result<Channels, SolveError> {
        self.channels_within(self.options.time_limit, Some(watch))
    }

    /// Holds any plan to this ring's rules, and gives the demands that it
    /// leaves without their new lightpaths.
    ///
    /// # Errors
    /// The outer one when the ring's own optical layer is invalid. The inner
    /// one names what the plan breaks.
    pub fn verify_channels(
        &self,
        plan: &Assignment,
    ) -> Result<Result<Vec<usize>, InputError>, SolveError> {
        let layer = Layer::of(self)?;
        Ok(self.verifying(&layer.wdm, |verifier| verifier.plan(plan)))
    }

    pub(crate) fn channels_within(
        &self,
        time_limit: Duration,
        mut watch: Option<Watch>,
    ) -> Result<Channels, SolveError> {
        let Layer { wdm, darkened } = Layer::of(self)?;
        let ring = self.network.ring();
        let seen = self.plan_in_view(&wdm);
        let answer = |plan: ChannelPlan| Channels {
            plan: preferring(seen.as_ref(), plan),
            wdm: wdm.clone(),
            darkened: darkened.clone(),
        };
        if watch.is_none() && seen.is_none() {
            return Ok(answer(channels::plan(ring, &wdm, time_limit)?));
        }

        let plan = channels::plan_watched(ring, &wdm, time_limit, |so_far| {
            let so_far = answer(so_far.clone());
            match &mut watch {
                _ if seen.is_some() && is_settled(&so_far.plan) => ControlFlow::Break(()),
                Some(watch) => watch(&so_far),
                None => ControlFlow::Continue(()),
            }
        })?;
        Ok(answer(plan))
    }

    /// The plan that a link's sender saw, unless it is none of this ring.
    fn plan_in_view(&self, wdm: &Wdm) -> Option<SeenPlan> {
        let assignment = lightpaths::read_plan(self.view.channel_plan.as_deref()?)?;
        let left_out = self.verifying(wdm, |verifier| verifier.plan(&assignment));
        Some(SeenPlan {
            count: assignment.channels().len(),
            left_out: left_out.ok()?,
            assignment,
        })
    }
}

struct SeenPlan {
    assignment: Assignment,
    count: usize,
    left_out: Vec<usize>,
}

/// The plan that was found, with the sides and channels of the one that was
/// `seen` if those are as good.
fn preferring(seen: Option<&SeenPlan>, mut found: ChannelPlan) -> ChannelPlan {
    let Some(seen) = seen else {
        return found;
    };
    let carries_all = seen.left_out.is_empty();
    if carries_all && seen.count <= found.count {
        found.assignment = seen.assignment.clone();
        found.count = seen.count;
        found.load = found.load.min(seen.count);
        found.left_out.clear();
        found.enough_at.clear();
        found.complete |= is_settled(&found);
    } else if !carries_all && seen.left_out.len() <= found.left_out.len() {
        found.assignment = seen.assignment.clone();
        found.left_out.clone_from(&seen.left_out);
    }
    found
}

/// Whether more search could add nothing.
fn is_settled(plan: &ChannelPlan) -> bool {
    plan.is_optimal() && plan.load == plan.load_bound && plan.left_out.is_empty()
}
