//! Puts traffic on a ring: mirrors it if asked, orders the nodes, and gives the edges their capacities.

use super::context::{Context, some_of};
use super::duplex::join_directions;
use super::links::{LinkRow, LinkedRing};
use super::names::{key, whole_number};
use super::options::{ImportOption, Order};
use super::outcome::{ImportError, Result};
use super::tour;
use super::traffic::{Pairs, Traffic, reversed};
use crate::formats::document::Document;
use crate::ring::{Demand, Instance, Node, PerEdge, limits};

pub fn document(mut traffic: Traffic, context: &mut Context) -> Result<Document> {
    traffic.names.report_merges(context);
    if traffic.diagonal > 0 {
        let entries = if traffic.diagonal == 1 {
            "entry is"
        } else {
            "entries are"
        };
        context.assume(
            None,
            format!(
                "{} diagonal {entries} dropped: traffic from a node to itself",
                traffic.diagonal
            ),
        );
    }
    if context.options.duplex {
        join_directions(&mut traffic, context)
    } else {
        mirror(&mut traffic, context)
    }?;
    let linked = linked_ring(&traffic, context)?;
    let order = order(&mut traffic, linked.as_ref(), context)?;
    let ring = with_figures(
        ordered_ring(&traffic, &order)?.with_duplex(context.options.duplex),
        linked.as_ref(),
        context,
    )?;
    let mut document = Document {
        name: traffic.name,
        unit: traffic.unit,
        ..Document::from(&ring)
    };
    for (record, (_, extras)) in document.demands.iter_mut().zip(traffic.demands) {
        record.name = extras.name.map(String::from);
        record.route = extras.route.map(Into::into);
    }
    Ok(document)
}

fn mirror(traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let n = traffic.names.nodes().len();
    let demands = || traffic.demands.iter().map(|(demand, _)| demand);
    let pairs = Pairs::of(n, demands());
    let one_way = Pairs::of(n, demands().filter(|demand| pairs.is_one_way(demand))).count();
    let all = pairs.count();
    context.choices.one_way_pairs = one_way;
    if context.options.mirror {
        let added: Vec<_> = traffic
            .demands
            .iter()
            .filter(|entry| pairs.is_one_way(&entry.0))
            .map(|(demand, extras)| reversed(demand, extras))
            .collect();
        context.assume(
            ImportOption::Mirror,
            format!("{one_way} pairs that were listed one way now flow both ways"),
        );
        added
            .into_iter()
            .try_for_each(|(demand, extras)| traffic.add(demand, extras, || "mirror".to_owned()))?;
    } else if all >= 3 && 10 * one_way >= 9 * all {
        let text = format!(
            "{one_way} of {all} pairs are listed one way only, and taken to flow that way only"
        );
        context.assume(ImportOption::Mirror, text);
        let text = "each is a one-way demand; for SDH, OTN or wavelength services, whose two directions must \
                    take the same side of the ring, choose two-way circuits and not mirroring";
        context.assume(ImportOption::Duplex, text.to_owned());
    }
    Ok(())
}

/// The ring of the file's links, unless they form none or the user chose another order.
fn linked_ring(traffic: &Traffic, context: &mut Context) -> Result<Option<LinkedRing>> {
    let Some(links) = traffic
        .links
        .as_ref()
        .filter(|links| links.binding || !links.rows.is_empty())
    else {
        return Ok(None);
    };
    if context.options.order.is_some() {
        context.assume(
            ImportOption::Order,
            "an order is given, so the links and their capacities are ignored",
        );
        return Ok(None);
    }
    match links.ring(&traffic.names) {
        Err(error) if links.binding => Err(error.settled_by(ImportOption::Order)),
        Err(error) => {
            context.assume(None, format!("{error}; they are ignored"));
            Ok(None)
        }
        Ok(ring) => Ok(Some(ring)),
    }
}

fn order(
    traffic: &mut Traffic,
    linked: Option<&LinkedRing>,
    context: &mut Context,
) -> Result<Vec<Node>> {
    let point = |node| traffic.coordinates.get(&node).copied().ok_or(node);
    let points: std::result::Result<Vec<_>, Node> = traffic.names.nodes().map(point).collect();
    context.choices.tour = points.is_ok();
    let number = |node| Some((whole_number(&key(traffic.names.name(node)))?, node));
    let mut numbered: Vec<(u64, Node)> = traffic.names.nodes().map_while(number).collect();
    let (order, source): (Vec<Node>, _) = match (&context.options.order, linked, points) {
        (Some(Order::Names(names)), ..) => return given_order(names, traffic, context),
        (Some(Order::Tour), _, Err(node)) => {
            let cause = format!(
                "a tour needs coordinates, and {} has none",
                traffic.names.quoted(node)
            );
            return Err(ImportError::new("order", cause).settled_by(ImportOption::Order));
        }
        (_, Some(ring), _) => (ring.order.clone(), "that of the links"),
        (None | Some(Order::Tour), _, Ok(points)) => {
            let tour = tour::short_tour(&points)
                .into_iter()
                .map(|index| Node(index as u32));
            (tour.collect(), "a short tour by the coordinates")
        }
        (None, ..) if numbered.len() == traffic.names.nodes().len() => {
            numbered.sort_unstable();
            (
                numbered.into_iter().map(|(_, node)| node).collect(),
                "that of the nodes' numbers",
            )
        }
        _ => (traffic.names.nodes().collect(), "the file's"),
    };
    if context.options.order.is_none() {
        let names = some_of(order.iter().map(|&node| traffic.names.quoted(node)));
        context.assume(
            ImportOption::Order,
            format!("the ring's order is {source}: {names}"),
        );
    }
    let has_ways = traffic
        .demands
        .iter()
        .any(|(demand, extras)| demand.pin.or(extras.route).is_some());
    if has_ways && context.options.order.is_none() && linked.is_none() {
        context.assume(
            ImportOption::Order,
            "the table's forward and backward are taken along that order",
        );
    }
    Ok(order)
}

fn given_order(
    given: &[String],
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<Vec<Node>> {
    let names = &mut traffic.names;
    let known = names.nodes().len();
    let order: Vec<Node> = given
        .iter()
        .map(|name| names.node(name, || "order".to_owned()))
        .collect::<Result<_>>()?;
    let mut times = vec![0; names.nodes().len()];
    order.iter().for_each(|node| times[node.index()] += 1);
    let listed = |is_meant: &dyn Fn(Node) -> bool| {
        let meant: Vec<String> = names
            .nodes()
            .filter(|&node| is_meant(node))
            .map(|n| names.quoted(n))
            .collect();
        (!meant.is_empty()).then(|| some_of(meant.into_iter()))
    };
    let unknown =
        listed(&|node| node.index() >= known).map(|names| format!("the file has no {names}"));
    let fault = |cause| Err(ImportError::new("order", cause).settled_by(ImportOption::Order));
    if let Some(missing) = listed(&|node| times[node.index()] == 0) {
        return fault(format!(
            "it leaves out {missing}{}",
            unknown.map_or(String::new(), |more| format!("; {more}"))
        ));
    }
    if let Some(repeated) = listed(&|node| times[node.index()] > 1) {
        return fault(format!("it repeats {repeated}"));
    }
    if let Some(unknown) = unknown {
        context.assume(
            ImportOption::Order,
            format!("{unknown}; added without traffic"),
        );
    }
    Ok(order)
}

/// The demands on a ring in this order, with capacities of 1.
fn ordered_ring(traffic: &Traffic, order: &[Node]) -> Result<Instance> {
    let mut places = vec![Node(0); order.len()];
    order
        .iter()
        .zip(0..)
        .for_each(|(node, place)| places[node.index()] = Node(place));
    let moved = |(demand, _): &(Demand, _)| Demand {
        from: places[demand.from.index()],
        to: places[demand.to.index()],
        ..*demand
    };
    let names = order
        .iter()
        .map(|&node| traffic.names.name(node).to_owned())
        .collect();
    Ok(Instance::new(
        names,
        PerEdge::uniform(order.len(), 1.0),
        traffic.demands.iter().map(moved).collect(),
    )?)
}

fn with_figures(
    ring: Instance,
    linked: Option<&LinkedRing>,
    context: &mut Context,
) -> Result<Instance> {
    let n = ring.n();
    let listed = |figure: fn(&LinkRow) -> Option<f64>, default: f64| {
        PerEdge::from_fn(n, |edge| {
            linked
                .and_then(|links| figure(links.link(edge)))
                .unwrap_or(default)
        })
    };
    let ring = ring.with_base_load(listed(|link| link.base_load, 0.0))?;
    let ring = ring.with_widening_cost(listed(|link| link.cost, 1.0))?;
    if let Some(capacity) = context.options.capacity {
        return Ok(ring.with_capacity(PerEdge::uniform(n, capacity))?);
    }
    let unlisted = listed(|link| link.capacity, f64::NAN)
        .all()
        .iter()
        .filter(|figure| figure.is_nan())
        .count();
    let default = ring
        .shortest_routes()
        .map_or(1.0, |routes| round_up(ring.alpha(&ring.loads(&routes))));
    if unlisted > 0 {
        let edges = if unlisted == 2 * n {
            "every edge".to_owned()
        } else {
            format!("{unlisted} edges")
        };
        let text =
            format!("no capacity is given, so {edges} got {default}, a round figure that fits");
        context.assume(ImportOption::Capacity, text);
    }
    Ok(ring.with_capacity(listed(|link| link.capacity, default))?)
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
