//! Puts traffic on a ring: orders the nodes, makes a demand of each circuit,
//! and gives the edges their capacities.

use std::borrow::Cow;
use std::collections::HashMap;

use super::links::LinkRow;
use super::traffic::Entry;
use super::{
    Context, Document, ImportError, ImportOption, Order, Result, Traffic, duplex, key, some_of,
    tour, units, whole_number,
};
use crate::formats::document::Figures;
use crate::formats::document::ProtectionName;
use crate::ring::{Demand, DemandRules, Edge, Instance, Node, PerEdge, Rules, limits};
use crate::words::count;

pub fn document(mut traffic: Traffic, context: &mut Context) -> Result<Document> {
    let linked = linked_order(&mut traffic, context)?;
    settle_entries(&mut traffic, context);
    if context.options.duplex {
        duplex::join_directions(&mut traffic, context)?;
    } else {
        duplex::mirror(&mut traffic, context)?;
    }

    let order = order(&mut traffic, linked, context)?;
    let links = traffic
        .links
        .as_ref()
        .map(|links| links.by_edge(&order, &traffic.names, context));
    let ring = ordered_ring(&traffic, &order)?.with_duplex(context.options.duplex);
    let links = links.unwrap_or_default();
    let ring = with_figures(ring, &traffic, &links, context)?;

    let lit = super::lit::by_demand(&traffic.entries);
    let mut document = describe(traffic, &ring);
    if let Some(lit) = lit {
        super::lit::light(&mut document, lit, context);
    }
    document.length = lengths(&links, ring.n(), context);
    if document.length.is_none() {
        drop_limits(&mut document, context);
    }
    Ok(document)
}

/// Each link's length, if all have one.
fn lengths(links: &HashMap<Edge, LinkRow>, n: usize, context: &mut Context) -> Option<Figures> {
    let mut lengths = Vec::new();
    for link in 0..n {
        let edge = Edge::at(link, n);
        let (onward, back) = (links.get(&edge)?.length?, links.get(&edge.twin())?.length?);
        if onward != back {
            context.assume(
                None,
                "a link whose two rows differ in length has the longer",
            );
        }
        lengths.push(onward.max(back));
    }
    Some(Figures::shortest(&lengths))
}

/// A limit on length means nothing on links that have none.
fn drop_limits(document: &mut Document, context: &mut Context) {
    let demands = document.demands.iter_mut();
    let dropped = demands.filter_map(|it| it.max_length.take()).count();
    if dropped > 0 {
        context.warnings.push(format!(
            "the limit on length of {} is not read: it needs a links table with a column of km",
            count(dropped, "demand")
        ));
    }
}

/// Brings the entries to one unit, and says what was done to them.
pub fn settle_entries(traffic: &mut Traffic, context: &mut Context) {
    traffic.names.report_merges(context);
    if let count @ 1.. = traffic.diagonal {
        let entries = if count == 1 {
            "entry is"
        } else {
            "entries are"
        };
        context.assume(
            None,
            format!("{count} diagonal {entries} dropped: traffic from a node to itself"),
        );
    }
    units::unify(traffic, context);
    units::settle_bundles(traffic, context);
}

/// The ring's document, with what the file calls the ring and its demands, and
/// their rules.
pub fn describe(traffic: Traffic, ring: &Instance) -> Document {
    let mut document = Document::from(ring);
    document.name = traffic.name;
    document.description = traffic.description;
    document.unit = traffic.unit.map(|unit| unit.label);

    for (record, entry) in document.demands.iter_mut().zip(circuits(&traffic.entries)) {
        record.name = entry.name.as_deref().map(String::from);
        record.protection = entry.protection;
        record.max_length = entry.max_length;
    }
    document
}

/// The order of the file's links. They are dropped if they form no ring, or the
/// user chose another order.
fn linked_order(traffic: &mut Traffic, context: &mut Context) -> Result<Option<Vec<Node>>> {
    let Some(links) = traffic
        .links
        .take()
        .filter(|it| it.binding || !it.rows.is_empty())
    else {
        return Ok(None);
    };
    if context.options.order.is_some() {
        let text = "an order is given, so the links and their capacities are ignored";
        context.assume(ImportOption::Order, text);
        return Ok(None);
    }

    match links.order(&traffic.names) {
        Ok(order) => {
            traffic.links = Some(links);
            Ok(Some(order))
        }
        Err(error) if context.has_links_file && links.binding => Err(error),
        Err(error) if links.binding => Err(error.settled_by(ImportOption::Order)),
        Err(error) => {
            context.assume(None, format!("{error}; they are ignored"));
            Ok(None)
        }
    }
}

/// The nodes in ring order.
fn order(
    traffic: &mut Traffic,
    linked: Option<Vec<Node>>,
    context: &mut Context,
) -> Result<Vec<Node>> {
    let chosen = context.options.order.as_ref();
    let unplaced = first_without_coordinates(traffic);
    context.choices.tour = unplaced.is_none();

    match (chosen, unplaced) {
        (Some(Order::Names(given)), _) => return given_order(given, traffic, context),
        (Some(Order::Tour), Some(node)) => {
            let name = traffic.names.quoted(node);
            let cause = format!("a tour needs coordinates, and {name} has none");
            return Err(ImportError::ask(ImportOption::Order, "order", cause));
        }
        _ => {}
    }

    let is_linked = linked.is_some();
    let (order, source) = match linked {
        Some(linked) => (linked, "that of the links"),
        None => own_order(traffic, chosen),
    };

    if chosen.is_none() {
        let option = (!context.has_links_file).then_some(ImportOption::Order);
        let listed = some_of(order.iter().map(|&node| traffic.names.quoted(node)));
        context.assume(option, format!("the ring's order is {source}: {listed}"));

        let has_direction = |it: &Entry| it.demand.pin.or(it.demand.route).is_some();
        if !is_linked && traffic.entries.iter().any(has_direction) {
            let text = "the table's forward and backward are taken along that order";
            context.assume(option, text);
        }
    }
    Ok(order)
}

fn first_without_coordinates(traffic: &Traffic) -> Option<Node> {
    let mut nodes = traffic.names.nodes();
    nodes.find(|node| !traffic.coordinates.contains_key(node))
}

/// The order that the nodes themselves suggest, and where it comes from.
fn own_order(traffic: &Traffic, chosen: Option<&Order>) -> (Vec<Node>, &'static str) {
    let mut nodes: Vec<Node> = traffic.names.nodes().collect();

    let may_tour = matches!(chosen, None | Some(Order::Tour));
    if may_tour && first_without_coordinates(traffic).is_none() {
        let points: Vec<_> = nodes.iter().map(|node| traffic.coordinates[node]).collect();
        let tour = tour::short_tour(&points).into_iter().map(|at| nodes[at]);
        return (tour.collect(), "a short tour by the coordinates");
    }

    let number = |&node: &Node| whole_number(&key(traffic.names.name(node)));
    if chosen.is_none() && nodes.iter().all(|node| number(node).is_some()) {
        nodes.sort_by_cached_key(number);
        return (nodes, "that of the nodes' numbers");
    }
    (nodes, "the file's")
}

fn given_order(
    given: &[String],
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<Vec<Node>> {
    let names = &mut traffic.names;
    let known = names.nodes().len();
    let node = |name: &String| names.node(name, || "order".to_owned());
    let order: Vec<Node> = given.iter().map(node).collect::<Result<_>>()?;

    let mut times = vec![0; names.nodes().len()];
    order.iter().for_each(|node| times[node.index()] += 1);
    let listed = |is_meant: &dyn Fn(usize) -> bool| {
        let meant: Vec<Node> = names.nodes().filter(|it| is_meant(it.index())).collect();
        (!meant.is_empty()).then(|| some_of(meant.iter().map(|&node| names.quoted(node))))
    };
    let unknown = listed(&|node| node >= known).map(|names| format!("the file has no {names}"));

    let fault = |cause| Err(ImportError::ask(ImportOption::Order, "order", cause));
    if let Some(missing) = listed(&|node| times[node] == 0) {
        let more = unknown.map_or(String::new(), |more| format!("; {more}"));
        return fault(format!("it leaves out {missing}{more}"));
    } else if let Some(repeated) = listed(&|node| times[node] > 1) {
        return fault(format!("it repeats {repeated}"));
    } else if let Some(unknown) = unknown {
        context.assume(
            ImportOption::Order,
            format!("{unknown}; added without traffic"),
        );
    }
    Ok(order)
}

/// A demand for each circuit, on a ring in this order, with capacities of 1.
pub fn ordered_ring(traffic: &Traffic, order: &[Node]) -> Result<Instance> {
    let total: f64 = traffic.entries.iter().map(|it| it.amount.circuits).sum();
    if total > limits::DEMANDS as f64 {
        let error = ImportError::from(limits::too_many_demands("the circuits"));
        return Err(error.settled_by(ImportOption::KeepBundles));
    }

    let mut places = vec![Node(0); order.len()];
    for (node, place) in order.iter().zip(0..) {
        places[node.index()] = Node(place);
    }
    let demands = traffic.entries.iter().flat_map(|entry| {
        let [from, to] = entry.ends().map(|node| places[node.index()]);
        let demand = Demand {
            from,
            to,
            value: entry.amount.each,
            ..entry.demand
        };
        std::iter::repeat_n(demand, entry.amount.circuits as usize)
    });

    let names = order.iter().map(|&it| traffic.names.name(it).to_owned());
    let capacity = PerEdge::uniform(order.len(), 1.0);
    Ok(Instance::new(names.collect(), capacity, demands.collect())?)
}

fn with_figures(
    ring: Instance,
    traffic: &Traffic,
    links: &HashMap<Edge, LinkRow>,
    context: &mut Context,
) -> Result<Instance> {
    let n = ring.n();
    let listed = |figure: fn(&LinkRow) -> Option<f64>, default: f64| {
        PerEdge::from_fn(n, |edge| {
            links.get(&edge).and_then(figure).unwrap_or(default)
        })
    };
    let base_load = |link: &LinkRow| Some(link.base_load.as_ref()?.total(None));
    let capacity = |link: &LinkRow| Some(link.capacity.as_ref()?.total(None));

    let ring = ring.with_base_load(listed(base_load, 0.0))?;
    let ring = ring.with_widening_cost(listed(|link| link.cost, 1.0))?;
    if let Some(capacity) = context.options.capacity {
        return Ok(ring.with_capacity(PerEdge::uniform(n, capacity))?);
    }

    let default = busiest_load(&ring, traffic).map_or(1.0, round_up);
    if let unlisted @ 1.. = 2 * n - links.values().filter_map(capacity).count() {
        let edges = if unlisted == 2 * n {
            "every edge"
        } else {
            &format!("{unlisted} edges")
        };
        let text =
            format!("no capacity is given, so {edges} got {default}, a round figure that fits");
        context.assume(ImportOption::Capacity, text);
    }
    Ok(ring.with_capacity(listed(capacity, default))?)
}

/// The largest load of today on a ring whose capacities are 1, with 1+1 demands
/// on both sides.
fn busiest_load(ring: &Instance, traffic: &Traffic) -> Option<f64> {
    let mut ring = Cow::Borrowed(ring);
    if traffic.entries.iter().any(|it| it.protection.is_some()) {
        let rules_of = |entry: &Entry| DemandRules {
            protection: ProtectionName::meaning(entry.protection),
            ..DemandRules::default()
        };
        let rules = Rules {
            demands: circuits(&traffic.entries).map(rules_of).collect(),
            ..Rules::default()
        };
        ring = Cow::Owned(ring.into_owned().with_rules(rules).ok()?);
    }

    let routes = ring.routes_in_service().ok()?;
    Some(ring.alpha(&ring.loads(&routes)))
}

/// Each entry, once for each of its circuits.
fn circuits(entries: &[Entry]) -> impl Iterator<Item = &Entry> {
    entries
        .iter()
        .flat_map(|it| std::iter::repeat_n(it, it.amount.circuits as usize))
}

/// The least round figure that is no smaller than the load.
fn round_up(load: f64) -> f64 {
    if load < limits::LEAST_CAPACITY {
        return 1.0;
    }
    let exponent = load.log10().floor();
    let figures = ["1", "1.5", "2", "2.5", "3", "4", "5", "6", "8", "10", "15"].into_iter();
    let mut figures = figures.filter_map(|lead| format!("{lead}e{exponent}").parse::<f64>().ok());
    figures
        .find(|&figure| figure >= load)
        .unwrap_or(load)
        .min(limits::FIGURE)
}
