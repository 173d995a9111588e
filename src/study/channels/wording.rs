//! A channel plan in words: the verdict, and what each service gets.

use serde::Serialize;

use super::Channels;
use crate::channels::{Lightpath, distinct_channels};
use crate::formats::grid::Grid;
use crate::ring::{Bond, Node};
use crate::study::Study;
use crate::words::{count, figure, some};

/// From this many channels in a row on, only the first and the last are
/// written.
const SHORTEST_RUN: usize = 3;
/// In THz. No amplifier for the C band reaches higher.
const END_OF_BAND: f64 = 196.7;

/// What a channel plan comes to.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChannelVerdict {
    /// Such as `Fits in 38 of 40 channels.`
    pub lead: String,
    /// Whether any demand goes without.
    pub alarming: bool,
    /// How far the count is proved, and how it stands to the load.
    pub standing: String,
    /// Who goes without, and what would help.
    pub shortage: Vec<String>,
    /// What is lit, what is new, and what had to be assumed.
    pub notes: Vec<String>,
}

/// What one demand gets.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ServiceChannels {
    /// `forward`, `backward` or `both`; empty without a lightpath.
    pub side: String,
    /// Such as `C21–C24, C30 then C33 from Caen`.
    pub channels: String,
    /// `lit`, `new`, `partly lit`, `left out`, `lost` or `no traffic`; or
    /// `needs more`, if it stays lit and only its further lightpaths are left
    /// out.
    pub status: String,
}

impl Study<'_> {
    /// The verdict on one of this study's channel plans.
    pub fn channel_verdict(&self, channels: &Channels) -> ChannelVerdict {
        ChannelVerdict {
            lead: lead(channels, &self.assumed_rate(channels)),
            alarming: !channels.plan.left_out.is_empty() || !self.lost.is_empty(),
            standing: standing(channels),
            shortage: self.shortage(channels),
            notes: self.channel_notes(channels),
        }
    }

    /// What a demand gets in one of this study's channel plans.
    pub fn service_channels(&self, channels: &Channels, demand: usize) -> ServiceChannels {
        let own = &channels.plan.assignment.lightpaths[demand];
        let lit = channels.wdm.lit_of(demand).len();
        let is_left_out = channels.plan.left_out.binary_search(&demand).is_ok();
        let status = match own.len() {
            _ if self.lost.binary_search(&demand).is_ok() => "lost",
            _ if is_left_out && lit > 0 => "needs more",
            _ if is_left_out => "left out",
            0 => "no traffic",
            all if all == lit => "lit",
            _ if lit > 0 => "partly lit",
            _ => "new",
        };
        let side = match self.network.ring().bond(demand) {
            _ if own.is_empty() => "",
            Some(Bond::Doubled) => "both",
            _ => channels.plan.assignment.routes[demand].name(),
        };
        ServiceChannels {
            side: side.to_owned(),
            channels: self.lightpaths_in_words(channels, demand),
            status: status.to_owned(),
        }
    }

    fn lightpaths_in_words(&self, channels: &Channels, demand: usize) -> String {
        let grid = Grid::of(self.document);
        let mut through = Vec::new();
        let mut translated = Vec::new();
        for lightpath in &channels.plan.assignment.lightpaths[demand] {
            match lightpath {
                Lightpath::Through(channel) => through.push(*channel),
                _ => translated.push(self.lightpath_in_words(channels, demand, lightpath)),
            }
        }
        through.sort_unstable();

        let mut parts = Vec::new();
        for run in through.chunk_by(|lower, higher| higher - lower == 1) {
            match run {
                [first, .., last] if run.len() >= SHORTEST_RUN => {
                    parts.push(format!("{}–{}", grid.label(*first), grid.label(*last)));
                }
                _ => parts.extend(run.iter().map(|&channel| grid.label(channel))),
            }
        }
        parts.extend(translated);
        parts.join(", ")
    }

    /// `3`, or `3 then 5 from Caen`.
    pub(crate) fn lightpath_in_words(
        &self,
        channels: &Channels,
        demand: usize,
        lightpath: &Lightpath,
    ) -> String {
        let grid = Grid::of(self.document);
        let ring = self.network.ring();
        let side = channels.plan.assignment.routes[demand];
        let path = ring.running_demands()[demand].path(side, ring.n());

        let mut text = grid.label(lightpath.on(0));
        for (edge, pair) in path.zip(lightpath.channels().windows(2)) {
            if pair[0] != pair[1] {
                let node = self.network.node_label(edge.ends(ring.n()).1);
                text += &format!(" then {} from {node}", grid.label(pair[1]));
            }
        }
        text
    }

    /// ` of 1 Gb/s`, if the count rests on a rate that nobody has given.
    fn assumed_rate(&self, Channels { wdm, .. }: &Channels) -> String {
        let matters = self.network.ring().largest_demand() > wdm.rate;
        match matters && !self.has_rate() {
            true => format!(" of {}", self.amount(wdm.rate)),
            false => String::new(),
        }
    }

    fn has_rate(&self) -> bool {
        let record = self.document.wdm.as_ref();
        record.is_some_and(|record| record.rate.is_some())
    }

    fn demands_in_words(&self, demands: &[usize]) -> String {
        some(demands, &|demand| self.label(demand))
    }

    fn shortage(&self, channels: &Channels) -> Vec<String> {
        let mut sentences = Vec::new();
        if !self.lost.is_empty() {
            let lost = self.demands_in_words(&self.lost);
            sentences.push(format!("Lost, for want of a path: {lost}."));
        }

        let is_dark = |&demand: &usize| channels.wdm.lit_of(demand).is_empty();
        let (dark, lit): (Vec<_>, Vec<_>) =
            channels.plan.left_out.iter().copied().partition(is_dark);
        if !dark.is_empty() {
            sentences.push(format!("Left out: {}.", self.demands_in_words(&dark)));
        }
        if !lit.is_empty() {
            let lit = self.demands_in_words(&lit);
            sentences.push(format!("Still lit, but short of lightpaths: {lit}."));
        }

        if !channels.plan.left_out.is_empty() {
            sentences.extend(self.translator_advice(channels));
        }
        sentences
    }

    fn translator_advice(&self, Channels { plan, wdm, .. }: &Channels) -> Option<String> {
        let fibre = wdm.channels? as usize;
        if plan.load_bound > fibre {
            let most = count(fibre, "lightpath");
            return Some(format!(
                "A translator would not help, since some link has to carry more than {most}."
            ));
        }

        let one = match wdm.translators.len() {
            0 => "One translator",
            _ => "One more translator",
        };
        let nodes: Vec<usize> = plan.enough_at.iter().map(|node| node.index()).collect();
        let named = some(&nodes, &|node| self.network.node_label(Node(node as u32)));
        Some(match nodes.len() {
            0 if plan.complete => format!("{one} was not found to be enough at any node."),
            0 => return None,
            1 => format!("{one} is enough, at {named}."),
            all if all == self.network.ring().n() => format!("{one} is enough, at any node."),
            _ => format!("{one} is enough, at any of {named}."),
        })
    }

    fn channel_notes(&self, channels: &Channels) -> Vec<String> {
        let Channels { plan, wdm, .. } = channels;
        let total = |lists: &[Vec<Lightpath>]| lists.iter().map(Vec::len).sum::<usize>();
        let all = total(&plan.assignment.lightpaths);
        let lit = total(&wdm.lit);
        let kind = match self.network.ring().is_duplex() {
            true => "two-way lightpath",
            false => "one-way lightpath",
        };
        let lightpaths = format!("{} of up to {}", count(all, kind), self.amount(wdm.rate));
        let mut notes = vec![match lit {
            0 => format!("{lightpaths}, none of them lit yet."),
            _ if lit == all => format!("{lightpaths}, all lit."),
            _ => format!(
                "{lightpaths}: {} lit, which stay as they are, and {} new.",
                figure(lit as f64),
                figure((all - lit) as f64)
            ),
        }];

        if !self.has_rate() {
            let rate = self.amount(wdm.rate);
            notes.push(format!("No rate is given, so a channel carries {rate}."));
        }

        let all = plan.assignment.lightpaths.iter().flatten();
        let translated = all
            .filter(|it| !matches!(it, Lightpath::Through(_)))
            .count();
        if translated > 0 {
            let translated = count(translated, "lightpath");
            notes.push(format!("Translators change the channel of {translated}."));
        }
        notes.extend(self.gaps_between_lit(channels));
        notes.extend(self.beyond_the_band(channels));

        let has_moved = |&demand: &usize| {
            self.document.demands[demand].route.is_some()
                && !plan.assignment.lightpaths[demand].is_empty()
                && plan.assignment.routes[demand] != self.today[demand]
        };
        let moved: Vec<usize> = (0..self.today.len()).filter(has_moved).collect();
        if !moved.is_empty() {
            let moved = self.demands_in_words(&moved);
            notes.push(format!("Not on the side that is in service: {moved}."));
        }

        let mut rerouted = channels.darkened.clone();
        rerouted.retain(|demand| self.lost.binary_search(demand).is_err());
        if !rerouted.is_empty() {
            let rerouted = self.demands_in_words(&rerouted);
            notes.push(format!(
                "Put out by the failure, and planned afresh: {rerouted}."
            ));
        }
        notes
    }

    /// The count is of channels in use. What is lit may reach higher than that.
    fn gaps_between_lit(&self, Channels { plan, wdm, .. }: &Channels) -> Option<String> {
        let highest = *distinct_channels(&wdm.lit).last()?;
        let name = Grid::of(self.document).name(highest);
        (highest as usize > plan.count && wdm.channels.is_none()).then(|| {
            format!("Dark channels are not counted. To reach {name}, which is lit, a fibre needs {highest}.")
        })
    }

    /// A routing's verdict goes by capacities and a channel plan's by the
    /// fibre. Says so where the two are not the same figure.
    pub(in crate::study) fn fibre_beside_capacity(&self) -> Option<String> {
        let wdm = self.document.wdm.as_ref()?;
        let carried = wdm.rate? * f64::from(wdm.channels?);
        let mut capacities = self.network.ring().capacity().all().iter();
        capacities.any(|&it| it != 0.0 && it != carried).then(|| {
            let carried = self.amount(carried);
            format!(
                "This goes by the links' capacities, not by the {carried} of a fibre's channels."
            )
        })
    }

    fn beyond_the_band(&self, Channels { plan, .. }: &Channels) -> Option<String> {
        let grid = Grid::of(self.document);
        let highest = *plan.assignment.channels().last()?;
        let frequency = grid.frequency(highest).filter(|&it| it > END_OF_BAND)?;
        let label = grid.label(highest);
        Some(format!(
            "{label} would lie at {frequency:.1} THz, beyond the C band: so many channels need a finer grid."
        ))
    }
}

fn lead(Channels { plan, wdm, .. }: &Channels, of_rate: &str) -> String {
    let needed = figure(plan.count as f64);
    let Some(fibre) = wdm.channels.map(|fibre| fibre as usize) else {
        let verb = if plan.is_optimal() {
            "Needs"
        } else {
            "Fits in"
        };
        return format!("{verb} {}{of_rate}.", count(plan.count, "channel"));
    };

    let has = count(fibre, "channel") + of_rate;
    if plan.count <= fibre {
        format!("Fits in {needed} of {has}.")
    } else if plan.is_optimal() {
        format!("Does not fit in {has}: it needs {needed}.")
    } else if plan.lower_bound > fibre {
        format!("Does not fit in {has}: {needed} will do.")
    } else {
        format!("No plan was found for {has}: {needed} will do.")
    }
}

fn standing(Channels { plan, wdm, .. }: &Channels) -> String {
    let load = count(plan.load, "lightpath");
    let is_any_lit = wdm.lit.iter().any(|lit| !lit.is_empty());
    let busiest = match plan.load == plan.load_bound {
        true if is_any_lit => format!("While what is lit stays, some link has to carry {load}."),
        true => format!("However they are routed, some link carries {load}."),
        false => format!("The best routing that was found has {load} on its busiest link."),
    };

    if plan.count == 0 {
        "No demand has traffic.".to_owned()
    } else if !plan.is_optimal() {
        let bound = figure(plan.lower_bound as f64);
        format!("Not proved the fewest: no plan has fewer than {bound}. {busiest}")
    } else if plan.count == plan.load {
        format!("Proved optimal. {busiest}")
    } else {
        let reason = match distinct_channels(&wdm.lit).len() {
            0 => "a lightpath keeps its channel from link to link",
            lit if lit == plan.count => "that many are lit already",
            _ => "new lightpaths must fit round those that are lit",
        };
        format!(
            "Proved optimal. {busiest} It takes {}, since {reason}.",
            count(plan.count, "channel")
        )
    }
}
