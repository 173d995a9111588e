//! The question as the searches see it: services that want colours, and the
//! colours that are lit.
//!
//! A *colour* is a channel by its place in the order of use. The lit channels
//! come first, and the *fresh* ones after them are all alike. So a plan has `k`
//! channels just when it keeps to the colours below `k`.

use super::legs::{Cutter, Leg, Span};
use super::lightpath::{Assignment, Lightpath, Wdm, distinct_channels};
use crate::ring::{Direction, Instance, Unroutable};

/// A demand that needs lightpaths beyond those that are lit.
#[derive(Clone, Debug)]
pub(super) struct Service {
    pub demand: usize,
    /// How many.
    pub lightpaths: usize,
    /// The one or two that it may take, that in service first.
    pub sides: Vec<Side>,
}

#[derive(Clone, Debug)]
pub(super) struct Side {
    pub direction: Direction,
    pub legs: Vec<Leg>,
}

/// Where a service is.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Seat {
    /// A place in [`Service::sides`].
    pub side: usize,
    /// For each leg of that side, a colour for each lightpath. Empty while the
    /// service is left out.
    pub colours: Vec<Vec<usize>>,
}

/// A seat for each service.
pub(super) type Seating = Vec<Seat>;

#[derive(Clone, Debug)]
pub(super) struct Problem {
    pub n: usize,
    pub fibres: usize,
    pub services: Vec<Service>,
    /// What the lit lightpaths hold, with its colour.
    pub lit: Vec<(Span, usize)>,
    /// The channel of each colour that is lit.
    pub lit_channels: Vec<u32>,
    /// The routes in service, with the lit lightpaths alone.
    today: Assignment,
}

impl Problem {
    /// The lit lightpaths must have been verified.
    pub fn new(ring: &Instance, wdm: &Wdm) -> Result<Self, Unroutable> {
        let forced = ring.forced_routes()?;
        let routes = ring.routes_in_service()?;
        let cutter = Cutter::new(ring, &wdm.translators);
        let lit_channels = distinct_channels(&wdm.lit);

        let mut services = Vec::new();
        let mut lit = Vec::new();
        for (demand, running) in ring.running_demands().iter().enumerate() {
            let own = wdm.lit_of(demand);
            let needed = wdm.lightpaths_for(running.value);
            if own.is_empty() && needed == 0 {
                continue;
            }
            let side = |direction| Side {
                direction,
                legs: cutter.legs(demand, direction),
            };
            let mut sides = vec![side(routes[demand])];

            for lightpath in own {
                for leg in &sides[0].legs {
                    let channel = lightpath.on(leg.hops.start);
                    let colour = lit_channels.partition_point(|&lower| lower < channel);
                    lit.extend(leg.spans.iter().map(|&span| (span, colour)));
                }
            }

            if own.is_empty() && forced[demand].is_none() {
                sides.push(side(routes[demand].opposite()));
            }
            if needed > own.len() {
                services.push(Service {
                    demand,
                    lightpaths: needed - own.len(),
                    sides,
                });
            }
        }

        let lit_lightpaths = (0..routes.len()).map(|demand| wdm.lit_of(demand).to_vec());
        let lightpaths = lit_lightpaths.collect();
        Ok(Self {
            n: ring.n(),
            fibres: if ring.is_duplex() { 1 } else { 2 },
            services,
            lit,
            lit_channels,
            today: Assignment::new(routes, lightpaths),
        })
    }

    pub fn edges(&self) -> usize {
        self.fibres * self.n
    }

    pub fn lit_colours(&self) -> usize {
        self.lit_channels.len()
    }

    /// The legs of a service's side.
    pub fn legs(&self, service: usize, side: usize) -> &[Leg] {
        &self.services[service].sides[side].legs
    }

    /// The number of channels of a seating that skips no fresh colour.
    pub fn count(&self, seating: &Seating) -> usize {
        let colours = seating
            .iter()
            .flat_map(|seat| seat.colours.iter().flatten());
        colours.fold(self.lit_colours(), |count, &colour| count.max(colour + 1))
    }

    /// Renumbers the fresh colours so that none is skipped, and the one that
    /// holds least comes last.
    pub fn close_up(&self, seating: &mut Seating) {
        let mut held = vec![0; self.count(seating)];
        for (service, seat) in seating.iter().enumerate() {
            for (leg, colours) in self.legs(service, seat.side).iter().zip(&seat.colours) {
                for &colour in colours {
                    held[colour] += leg.hops.len();
                }
            }
        }

        let mut order: Vec<usize> = (0..held.len()).collect();
        order[self.lit_colours()..].sort_by_key(|&colour| std::cmp::Reverse(held[colour]));
        let mut renamed = vec![0; held.len()];
        for (place, &colour) in order.iter().enumerate() {
            renamed[colour] = place;
        }

        for seat in seating {
            for colour in seat.colours.iter_mut().flatten() {
                *colour = renamed[*colour];
            }
        }
    }

    /// The channel of each colour below `count`. The fresh ones take the lowest
    /// numbers that are not lit.
    pub fn channels(&self, count: usize) -> Vec<u32> {
        let unlit = (1..).filter(|channel| self.lit_channels.binary_search(channel).is_err());
        let all = self.lit_channels.iter().copied().chain(unlit);
        all.take(count).collect()
    }

    /// A seating in the demands' own terms, with what is lit.
    pub fn assignment(&self, seating: &Seating) -> Assignment {
        let channels = self.channels(self.count(seating));
        let mut assignment = self.today.clone();
        for (service, seat) in self.services.iter().zip(seating) {
            if seat.colours.is_empty() {
                continue;
            }
            let side = &service.sides[seat.side];
            let lightpath = |copy: usize| {
                let mut by_link = Vec::new();
                for (leg, colours) in side.legs.iter().zip(&seat.colours) {
                    by_link.resize(leg.hops.end, channels[colours[copy]]);
                }
                Lightpath::by_link(by_link)
            };

            let mut new: Vec<Lightpath> = (0..service.lightpaths).map(lightpath).collect();
            new.sort_by_key(|lightpath| lightpath.on(0));
            assignment.routes[service.demand] = side.direction;
            assignment.lightpaths[service.demand].extend(new);
        }
        assignment
    }
}
