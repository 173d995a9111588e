//! Brings the traffic and the links to one unit. The links decide how.
//!
//! A bit rate is the wrong measure for a link that is divided into slots: 129
//! VC-4 are slower than two STM-64, and yet do not fit in their 128 slots.

use std::collections::BTreeSet;

use super::{Amount, Context, ImportOption, Traffic, Unit, some_of, tidy};

/// The frames that links of SDH and SONET are made of, and the circuits that a
/// bit rate may stand for.
const FRAMES: &str = "STM-256 STM-64 STM-16 STM-4 STM-1 OC-1";
const CIRCUITS: &str = "STM-256 STM-64 STM-16 STM-4 STM-1 OC-1 T3 E3 E1 T1";
/// The most frames that a link's bit rate is taken to be made of.
const MOST_FRAMES: f64 = 16.0;
/// How far off a line rate is when it is rounded (155, 9.95G), and when it is
/// nominal (2.5G, 10G).
const ROUNDED: f64 = 0.004;
const NOMINAL: f64 = 0.01;
/// The containers that carry any other bit rate, with the Mb/s of their payload
/// (G.707).
const LOW_ORDER: (&str, f64) = ("VC-12", 2.176);
const HIGH_ORDER: (&str, f64) = ("VC-4", 149.76);
/// The Mb/s from which the high order is used, as it is for Fast Ethernet.
const HIGH_FROM: f64 = 100.0;
/// In an ODU3 an ODU2e takes 9 tributary slots of 1.25 Gb/s, and not 8 (G.709).
const ODU2E_IN_ODU3: f64 = 9.0 / 8.0;

/// Converts every amount, and says how. Afterwards none has a unit of its own.
pub fn unify(traffic: &mut Traffic, context: &mut Context) {
    // A capacity that the user gives is in the traffic's own unit.
    if context.options.capacity.is_none() {
        count_slots(traffic, context);
        widen_odu2e(traffic, context);
    }

    let of_links = traffic.links.as_ref().and_then(|links| links.unit.clone());
    let Some(target) = traffic.unit.clone().or(of_links) else {
        return;
    };
    let demands = traffic.entries.iter_mut().map(|entry| &mut entry.amount);
    convert(demands, &target, "figures", context);

    let rows = traffic.links.iter_mut().flat_map(|links| &mut links.rows);
    let figures = rows.flat_map(|row| row.capacity.iter_mut().chain(&mut row.base_load));
    convert(figures, &target, "the links' figures", context);
}

fn convert<'a>(
    amounts: impl Iterator<Item = &'a mut Amount>,
    target: &Unit,
    whose: &str,
    context: &mut Context,
) {
    let mut is_converted = false;
    let mut rates = BTreeSet::new();
    for amount in amounts {
        let Some(own) = amount.unit.take().filter(|own| own.label != target.label) else {
            continue;
        };
        is_converted = true;
        amount.each = own.convert(amount.each, target).unwrap_or(amount.each);
        if let Some(size) = own.convert(1.0, target).filter(|_| own.is_line_rate) {
            rates.insert(format!("{} is {size}", own.label));
        }
    }

    if is_converted {
        let colon = if rates.is_empty() { "" } else { ": " };
        let (unit, rates) = (&target.label, some_of(rates.into_iter()));
        context.assume(
            None,
            format!("{whose} in other units are converted to {unit}{colon}{rates}"),
        );
    }
}

fn named(name: &str) -> Unit {
    Unit::parse(name).unwrap_or_else(|| Unit::unknown(name))
}

fn capacities(traffic: &Traffic) -> impl Iterator<Item = &Amount> {
    let rows = traffic.links.iter().flat_map(|links| &links.rows);
    rows.filter_map(|row| row.capacity.as_ref())
        .filter(|capacity| capacity.each > 0.0)
}

/// The amount as whole circuits of the first kind that gives its bit rate
/// within the tolerance.
fn as_circuits(amount: &Amount, kinds: &[Unit], most: f64, tolerance: f64) -> Option<Amount> {
    let own = amount.unit.as_ref()?;
    if own.slots.is_some() {
        return Some(amount.clone());
    }
    kinds.iter().find_map(|kind| {
        let exact = own.convert(amount.each, kind)?;
        let each = exact.round();
        let fits = (1.0..=most).contains(&each) && (exact - each).abs() <= tolerance * each;
        fits.then(|| Amount {
            each,
            unit: Some(kind.clone().into()),
            ..*amount
        })
    })
}

/// Where the links are SDH, gives every amount in containers, and the traffic a
/// container as its unit.
fn count_slots(traffic: &mut Traffic, context: &mut Context) -> Option<()> {
    let unit = traffic.unit.clone().filter(Unit::is_rate)?;
    let has_slots = |amount: &Amount| amount.unit.as_ref().is_some_and(|it| it.slots.is_some());
    let is_named = |amount: &Amount| amount.unit.as_ref().is_some_and(|it| it.is_sdh());

    // Links of 9953 Mb/s are SDH if they carry containers, and those of 10G if
    // they carry nothing else.
    let tolerance = if unit.slots.is_some() {
        NOMINAL
    } else {
        ROUNDED
    };
    let frames: Vec<Unit> = FRAMES.split(' ').map(named).collect();
    let framed =
        |capacity: &Amount| as_circuits(capacity, &frames, MOST_FRAMES, tolerance).filter(is_named);

    capacities(traffic).next()?;
    let has_containers = traffic.entries.iter().any(|entry| has_slots(&entry.amount));
    let may_be_sdh = has_containers || capacities(traffic).any(is_named);
    if !may_be_sdh || capacities(traffic).any(|it| framed(it).is_none()) {
        return None;
    }

    let mut carrier = Carrier {
        circuits: CIRCUITS.split(' ').map(named).collect(),
        rounded: BTreeSet::new(),
    };
    for row in traffic.links.iter_mut().flat_map(|links| &mut links.rows) {
        row.capacity = row.capacity.as_ref().and_then(framed);
        if let Some(load) = &mut row.base_load {
            carrier.carry(load);
        }
    }
    for entry in &mut traffic.entries {
        carrier.carry(&mut entry.amount);
    }

    let slot = slot_unit(traffic, unit);
    let label = &slot.label;
    let text = format!("the links are SDH or SONET, so all is counted in slots of {label}");
    context.assume(None, text);
    if !carrier.rounded.is_empty() {
        let rounded = some_of(carrier.rounded.into_iter());
        let text = format!("bit rates are rounded up to whole containers: {rounded}");
        context.assume(None, text);
    }

    traffic.unit = Some(slot);
    Some(())
}

/// Puts bit rates into containers.
struct Carrier {
    circuits: Vec<Unit>,
    /// What became of each, in words.
    rounded: BTreeSet<String>,
}

impl Carrier {
    fn carry(&mut self, amount: &mut Amount) {
        let Some(own) = amount
            .unit
            .clone()
            .filter(|it| it.slots.is_none() && amount.each > 0.0)
        else {
            return;
        };
        let rate = own.convert(amount.each, &Unit::megabits()).unwrap_or(0.0);
        let (container, payload) = if rate < HIGH_FROM {
            LOW_ORDER
        } else {
            HIGH_ORDER
        };

        // 155 Mb/s is an STM-1, though it exceeds the payload of one, and so is
        // a sum of several.
        let exactly = as_circuits(amount, &[named("STM-1")], f64::MAX, 1e-9);
        let nominally = || as_circuits(amount, &self.circuits, 1.0, NOMINAL);
        *amount = exactly.or_else(nominally).unwrap_or_else(|| Amount {
            each: tidy(rate / payload).ceil(),
            unit: Some(named(container).into()),
            ..*amount
        });

        let container = amount.unit.as_ref().map_or("", |unit| &unit.label);
        self.rounded
            .insert(format!("{rate} Mb/s takes {} {container}", amount.each));
    }
}

/// The traffic's own unit, or else the largest container, of which every demand
/// is a whole number.
fn slot_unit(traffic: &Traffic, own: Unit) -> Unit {
    let own = Some(own).filter(|unit| unit.slots.is_some());
    let usual = ["VC-4", "VC-3", "VC-12", "VT1.5"].map(named);
    let divides = |slot: &Unit| {
        let mut totals = traffic.entries.iter().map(|it| it.amount.total(Some(slot)));
        totals.all(|total| total.fract() == 0.0)
    };
    let mut slots = own.iter().chain(&usual).map(Unit::in_sdh);
    slots.find(divides).unwrap_or_else(|| named(LOW_ORDER.0))
}

/// An ODU4 holds ten ODU2e, but an ODU3 only three, and an ODU2 none.
fn widen_odu2e(traffic: &mut Traffic, context: &mut Context) {
    let is_of = |amount: &Amount, orders: [&str; 2]| {
        let label = amount.unit.as_ref().map_or("", |unit| &unit.label);
        let order = label.strip_prefix("ODU").or(label.strip_prefix("OTU"));
        order.is_some_and(|order| orders.contains(&order))
    };
    if !capacities(traffic).any(|capacity| is_of(capacity, ["2", "3"])) {
        return;
    }
    for entry in traffic
        .entries
        .iter_mut()
        .filter(|it| is_of(&it.amount, ["1e", "2e"]))
    {
        entry.amount.each *= ODU2E_IN_ODU3;
        context.assume(
            None,
            "an ODU2e counts as 11.25 Gb/s, the nine slots that it takes in an ODU3",
        );
    }
}

/// Says how quantities of circuits are read, and makes one demand of each if
/// the user asks.
pub fn settle_bundles(traffic: &mut Traffic, context: &mut Context) {
    let amounts = traffic.entries.iter_mut().map(|entry| &mut entry.amount);
    for amount in amounts.filter(|amount| amount.circuits > 1.0) {
        let text = if context.options.keep_bundles {
            *amount = Amount::plain(amount.total(None));
            "a quantity of circuits is one demand, which takes one side of the ring"
        } else {
            "each circuit of a quantity is a demand, so they may take different sides of the ring"
        };
        context.assume(ImportOption::KeepBundles, text);
    }
}
