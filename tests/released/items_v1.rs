//! The items that were released with format 1.

use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::io::Write;
use std::ops::ControlFlow;
use std::ops::Index;
use std::ops::IndexMut;
use std::time::Duration;

use ringroute::circuits::{Circuit, Cycle, Hop, Link, Network, Passage};
use ringroute::formats::document::{
    CircuitRecord, DemandRecord, Document, EdgeFigures, Figures, Route,
};
use ringroute::formats::import::{
    Assumption, Choices, Decimal, ImportError, ImportOption, ImportOptions, Imported, Kind, Layout,
    Order, Summary,
};
use ringroute::formats::json::Parsed;
use ringroute::formats::link::{Mode, Shared, View};
use ringroute::formats::report::{
    DesignReport, EdgeLists, RunReport, SolveReport, StepRecord, Timing,
};
use ringroute::formats::settings::{EngineName, MethodName, Settings, StartName};
use ringroute::gallery::{Example, Traffic};
use ringroute::methods::{
    Comparison, Design as _, Effort, Method as _, Options as _, Run, Solution as _, SolveError as _,
};
use ringroute::relax::{Engine, Start};
use ringroute::ring::{
    Demand as _, Direction as _, Edge as _, InputError as _, Instance as _, Node as _,
    PerEdge as _, Routing, Unroutable,
};
use ringroute::round::{Reason, SetOutcome, Step};
use ringroute::whatif::{Failure, Headroom, Survival};
use ringroute::{
    Demand, Demand as _, Design, Design as _, Direction, Direction as _, Edge, Edge as _,
    InputError, InputError as _, Instance, Instance as _, Method, Method as _, Node, Node as _,
    Options, Options as _, PerEdge, PerEdge as _, Solution, Solution as _, SolveError,
    SolveError as _,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: usize = ringroute::ring::limits::NODES;
const _: usize = ringroute::ring::limits::DEMANDS;
const _: usize = ringroute::ring::limits::INPUT_BYTES;
const _: usize = ringroute::ring::limits::LINK_BYTES;
const _: f64 = ringroute::ring::limits::FIGURE;
const _: f64 = ringroute::ring::limits::LEAST_CAPACITY;
fn ring_limits_too_many_nodes(place: impl Into<String>) -> InputError {
    ringroute::ring::limits::too_many_nodes(place)
}
fn ring_limits_too_many_demands(place: impl Into<String>) -> InputError {
    ringroute::ring::limits::too_many_demands(place)
}
fn ring_limits_check_figure(value: f64, place: impl FnOnce() -> String) -> Result<(), InputError> {
    ringroute::ring::limits::check_figure(value, place)
}
fn ring_limits_check_capacity(
    value: f64,
    place: impl FnOnce() -> String,
) -> Result<(), InputError> {
    ringroute::ring::limits::check_capacity(value, place)
}
has!(Demand { from: Node, to: Node, value: f64, pin: Option<Direction>, share: Option<f64> });
implements!(Demand: Send + Sync + Clone + Copy + Debug + PartialEq);
const _: fn(Node, Node, f64) -> Demand = Demand::new;
const _: fn(Demand, Direction) -> Demand = Demand::pinned;
const _: fn(Demand, f64) -> Demand = Demand::with_share;
const _: fn(&Demand, Direction, usize) -> usize = Demand::length;
const _: fn(&Demand, usize) -> Direction = Demand::short_way;
const _: fn(&Demand, Edge, usize) -> bool = Demand::uses;
fn demand_path(it: &Demand, direction: Direction, n: usize) -> impl Iterator<Item = Edge> {
    Demand::path(it, direction, n)
}
const _: fn(&Demand, &Demand, usize) -> bool = Demand::lies_inside;
const _: fn(ringroute::ring::Routing) -> Vec<Direction> = |it| it;
const _: fn(Direction) = |(Direction::Forward | Direction::Backward)| ();
implements!(Direction: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + From<Route>);
const _: fn(Direction) -> Direction = Direction::opposite;
const _: fn(Direction) -> f64 = Direction::share;
const _: fn(Direction) -> &'static str = Direction::name;
is_just!(Edge {
    link: usize,
    direction: Direction
});
implements!(Edge: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
const _: fn(Edge, usize) -> (Node, Node) = Edge::ends;
is_just!(Node { 0: u32 });
implements!(Node: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
const _: fn(Node) -> usize = Node::index;
implements!(PerEdge: Send + Sync + Clone + Debug + PartialEq + Index<Edge> + IndexMut<Edge>);
const _: fn(usize, f64) -> PerEdge = PerEdge::uniform;
fn peredge_from_fn(n: usize, value: impl FnMut(Edge) -> f64) -> PerEdge {
    PerEdge::from_fn(n, value)
}
const _: fn(&PerEdge) -> usize = PerEdge::links;
const _: fn(&PerEdge) -> &[f64] = PerEdge::forward;
const _: fn(&PerEdge) -> &[f64] = PerEdge::backward;
const _: fn(&PerEdge) -> &[f64] = PerEdge::all;
fn peredge_iter(it: &PerEdge) -> impl Iterator<Item = (Edge, f64)> {
    PerEdge::iter(it)
}
const _: fn(&PerEdge, &PerEdge) -> f64 = PerEdge::dot;
has!(InputError {
    place: String,
    cause: String
});
implements!(InputError: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
fn inputerror_new(place: impl Into<String>, cause: impl Into<String>) -> InputError {
    InputError::new(place, cause)
}
has!(Unroutable { demand: Option<usize>, closed: Vec<Edge>, message: String });
implements!(Unroutable: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
implements!(Instance: Send + Sync + Clone + Debug + PartialEq);
const _: fn(&Instance) -> Result<Vec<Option<Direction>>, Unroutable> = Instance::forced_routes;
const _: fn(&Instance) -> Result<Routing, Unroutable> = Instance::shortest_routes;
const _: fn(Vec<String>, PerEdge, Vec<Demand>) -> Result<Instance, InputError> = Instance::new;
const _: fn(Instance, PerEdge) -> Result<Instance, InputError> = Instance::with_capacity;
const _: fn(Instance, PerEdge) -> Result<Instance, InputError> = Instance::with_base_load;
const _: fn(Instance, PerEdge) -> Result<Instance, InputError> = Instance::with_widening_cost;
const _: fn(&Instance) -> usize = Instance::n;
const _: fn(&Instance) -> &[String] = Instance::names;
const _: fn(&Instance, Node) -> &str = Instance::name;
const _: fn(&Instance, Edge) -> String = Instance::edge_name;
const _: fn(&Instance) -> &PerEdge = Instance::capacity;
const _: fn(&Instance) -> &PerEdge = Instance::base_load;
const _: fn(&Instance) -> &PerEdge = Instance::widening_cost;
const _: fn(&Instance) -> &[Demand] = Instance::demands;
const _: fn(&Instance) -> f64 = Instance::total_demand;
const _: fn(&Instance) -> f64 = Instance::largest_demand;
const _: fn(&Instance, &[Direction]) -> PerEdge = Instance::loads;
const _: fn(&Instance, &[f64]) -> PerEdge = Instance::split_loads;
const _: fn(&Instance, &PerEdge) -> f64 = Instance::alpha;
const _: fn(&Instance, &PerEdge) -> Option<Edge> = Instance::bottleneck;
const _: fn(&Instance, &PerEdge) -> Result<f64, Unroutable> = ringroute::relax::price_bound;
const _: fn(Engine) -> bool = |it| matches!(it, Engine::Ring | Engine::Minilp);
implements!(Engine: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + From<EngineName>);
const _: fn(Start) -> bool = |it| matches!(it, Start::Vertex | Start::Spread | Start::Given);
implements!(Start: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + From<StartName>);
const _: fn(Reason) -> bool = |it| {
    matches!(
        it,
        Reason::ShortestPaths
            | Reason::Search
            | Reason::WholeLoads
            | Reason::Exhausted
            | Reason::Shorten
    )
};
implements!(Reason: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
const _: fn(SetOutcome) -> bool = |it| {
    matches!(
        it,
        SetOutcome::Pruned | SetOutcome::Worse | SetOutcome::Best
    )
};
implements!(SetOutcome: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
const _: fn(Step) -> bool = |it| {
    matches!(
        it,
        Step::Uncross {
            inner: _,
            outer: _,
            amount: _
        } | Step::Unsplit {
            demand: _,
            route: _,
            sum: _
        } | Step::Flush {
            unit: _,
            before: _,
            total: _
        } | Step::Guess {
            alpha: _,
            threshold: _,
            big: _,
            most_long: _
        } | Step::TrySet {
            long: _,
            decided: _,
            score: _,
            outcome: _
        } | Step::Improve {
            flips: _,
            value: _,
            bound: _,
            reason: _
        }
    )
};
implements!(Step: Send + Sync + Clone + Debug + PartialEq);
const _: fn(&Instance, &[f64], &mut Vec<Step>) -> Routing = ringroute::round::round;
has!(Comparison { method: Method, guarantee: &'static str, outcome: Result<Solution, SolveError> });
implements!(Comparison: Send + Sync + Clone + Debug);
const _: fn(&Instance, &Options) -> Vec<Comparison> = ringroute::methods::compare;
const _: fn(&Instance, &Options) -> Result<Design, SolveError> = ringroute::methods::design;
fn methods_design_watched(
    instance: &Instance,
    options: &Options,
    watch: impl FnMut(&Design) -> ControlFlow<()>,
) -> Result<Design, SolveError> {
    ringroute::methods::design_watched(instance, options, watch)
}
const _: fn(Method) -> bool = |it| {
    matches!(
        it,
        Method::Best | Method::Round | Method::WilfongWinkler | Method::Scheme
    )
};
implements!(Method: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + From<MethodName>);
has!(Options {
    method: Method,
    epsilon: f64,
    engine: Engine,
    start: Start,
    time_limit: Duration,
    robustness: f64
});
implements!(Options: Send + Sync + Clone + Copy + Debug + PartialEq + Default);
const _: fn(Method) -> Options = Options::method;
const _: fn(&Instance, &Options) -> Result<Solution, SolveError> = ringroute::methods::solve;
fn methods_solve_watched(
    instance: &Instance,
    options: &Options,
    watch: impl FnMut(&Solution) -> ControlFlow<()>,
) -> Result<Solution, SolveError> {
    ringroute::methods::solve_watched(instance, options, watch)
}
has!(Design {
    cost: f64,
    cost_lp: f64,
    cost_rounded: f64,
    lower_bound: f64,
    promised_excess: f64,
    widening: PerEdge,
    widening_lp: PerEdge,
    fits_lp_capacity: bool,
    run: Run
});
implements!(Design: Send + Sync + Clone + Debug);
has!(Effort {
    lp_time: Duration,
    solve_time: Duration,
    engine: Engine,
    fell_back: bool,
    pivots: u64,
    nodes: u64,
    sets_tried: u64,
    sets_pruned: u64
});
implements!(Effort: Send + Sync + Clone + Copy + Debug + Default);
const _: f64 = ringroute::methods::OPTIMAL_GAP;
has!(Run { routes: Routing, loads: PerEdge, optimal: bool, complete: bool, prices: PerEdge, shares: Vec<f64>, first_shares: Option<Vec<f64>>, steps: Vec<Step>, effort: Effort });
implements!(Run: Send + Sync + Clone + Debug);
has!(Solution {
    alpha: f64,
    alpha_lp: f64,
    alpha_shortest: f64,
    alpha_rounded: f64,
    lower_bound: f64,
    ceiling: PerEdge,
    run: Run
});
implements!(Solution: Send + Sync + Clone + Debug);
const _: fn(SolveError) -> bool = |it| {
    matches!(
        it,
        SolveError::Input(_) | SolveError::Unroutable(_) | SolveError::Uncertified
    )
};
implements!(SolveError: Send + Sync + Clone + Debug + PartialEq + std::error::Error + Display + From<InputError> + From<Unroutable>);
has!(Circuit { nodes: Vec<Node>, capacity: Vec<f64>, base_load: Vec<f64>, widening_cost: Vec<f64> });
implements!(Circuit: Send + Sync + Clone + Debug + PartialEq);
const _: fn(Vec<Node>, Vec<f64>) -> Circuit = Circuit::new;
implements!(Cycle: Send + Sync + Clone + Debug);
const _: fn(Vec<String>, Vec<Circuit>, Vec<Demand>) -> Result<Cycle, InputError> = Cycle::new;
const _: fn(&Cycle) -> &Instance = Cycle::ring;
const _: fn(&Cycle) -> &[String] = Cycle::names;
const _: fn(&Cycle) -> &[Circuit] = Cycle::circuits;
const _: fn(&Cycle) -> &[Link] = Cycle::links;
const _: fn(&Cycle) -> &[Demand] = Cycle::demands;
const _: fn(&Cycle, usize) -> Passage<'_> = Cycle::passage;
const _: fn(&Cycle, Edge) -> Hop = Cycle::hop;
const _: fn(&Cycle, Hop) -> (Node, Node) = Cycle::hop_ends;
const _: fn(&Cycle, Hop) -> String = Cycle::hop_name;
const _: fn(&Cycle) -> Vec<Vec<Edge>> = Cycle::ring_edges;
const _: fn(&Cycle, &PerEdge) -> Vec<Vec<f64>> = Cycle::by_circuit;
const _: fn(&Cycle, &PerEdge) -> Vec<Vec<f64>> = Cycle::prices_by_circuit;
const _: fn(&Cycle, usize, Direction) -> Vec<Hop> = Cycle::hops;
const _: fn(&Cycle, usize, Direction) -> Vec<Node> = Cycle::path;
has!(Passage<'static> { lead_in: &'static [Hop], choice: Option<(usize, usize)>, lead_out: &'static [Hop] });
implements!(Passage<'static>: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
const _: fn(Network) = |(Network::Ring(_) | Network::Circuits(_))| ();
implements!(Network: Send + Sync + Clone + Debug);
const _: fn(&Network) -> &Instance = Network::ring;
const _: fn(&Network) -> &[Demand] = Network::demands;
const _: fn(&Network, Node) -> &str = Network::name;
const _: fn(&Network) -> Vec<Edge> = Network::edges;
const _: fn(&Network, Edge) -> String = Network::edge_name;
const _: fn(&Network) -> Result<(), Unroutable> = Network::check_routable;
is_just!(Hop {
    circuit: usize,
    position: usize
});
implements!(Hop: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
has!(Link { entry: Node, forward: Vec<Hop>, backward: Vec<Hop> });
implements!(Link: Send + Sync + Clone + Debug + PartialEq + Eq);
const _: fn(&Link) -> usize = Link::stretch;
has!(Failure { name: String, edges: Vec<Edge>, outcome: Result<Survival, Unroutable> });
implements!(Failure: Send + Sync + Clone + Debug + PartialEq);
has!(Survival { alpha: f64, bottleneck: Option<Edge> });
implements!(Survival: Send + Sync + Clone + Copy + Debug + PartialEq);
const _: fn(&Network, &Options) -> Result<Vec<Failure>, SolveError> = ringroute::whatif::failures;
has!(Headroom { growth: Option<f64>, widen: Vec<(Edge, f64)> });
implements!(Headroom: Send + Sync + Clone + Debug + PartialEq);
const _: fn(&Network, &Solution) -> Headroom = ringroute::whatif::headroom;
const _: &str = ringroute::formats::document::FORMAT;
has!(Document { format: Option<String>, name: Option<String>, description: Option<String>, unit: Option<String>, nodes: Option<Vec<String>>, capacity: Option<EdgeFigures>, base_load: Option<EdgeFigures>, widening_cost: Option<EdgeFigures>, circuits: Option<Vec<CircuitRecord>>, demands: Vec<DemandRecord> });
implements!(Document: Send + Sync + Clone + Debug + Default + PartialEq + Serialize + DeserializeOwned);
const _: fn(&Document) -> Result<Network, InputError> = Document::network;
const _: fn(EdgeFigures) = |(EdgeFigures::All(_)
                            | EdgeFigures::Sides {
                                forward: _,
                                backward: _,
                            })| ();
implements!(EdgeFigures: Send + Sync + DeserializeOwned + Clone + Debug + PartialEq + Serialize);
const _: fn(Figures) = |(Figures::All(_) | Figures::Each(_))| ();
implements!(Figures: Send + Sync + DeserializeOwned + Clone + Debug + PartialEq + Serialize);
const _: fn(Route) = |(Route::Forward | Route::Backward)| ();
implements!(Route: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned + From<Direction>);
has!(DemandRecord { from: String, to: String, value: f64, pin: Option<Route>, share: Option<f64>, name: Option<String> });
implements!(DemandRecord: Send + Sync + Clone + Debug + Default + PartialEq + Serialize + DeserializeOwned);
has!(CircuitRecord { nodes: Vec<String>, capacity: Figures, base_load: Option<Figures>, widening_cost: Option<Figures> });
implements!(CircuitRecord: Send + Sync + Clone + Debug + PartialEq + Serialize + DeserializeOwned);
const _: fn(&Network) -> Result<String, Unroutable> = ringroute::formats::export::lp;
const _: fn(&Document) -> String = ringroute::formats::export::demands_csv;
const _: fn(&Network) -> String = ringroute::formats::export::links_csv;
const _: fn(&Network, &PerEdge) -> String = ringroute::formats::export::loads_csv;
const _: fn(&Document, &Network, &[Direction]) -> String = ringroute::formats::export::routes_csv;
const _: fn(&Document) -> String = ringroute::formats::export::json;
const _: fn(Decimal) = |(Decimal::Point | Decimal::Comma)| ();
implements!(Decimal: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned);
const _: fn(ImportOption) -> bool = |it| {
    matches!(
        it,
        ImportOption::Order
            | ImportOption::Capacity
            | ImportOption::Mirror
            | ImportOption::Sheet
            | ImportOption::Columns
            | ImportOption::Layout
            | ImportOption::Decimal
            | ImportOption::Delimiter
            | ImportOption::Encoding
            | ImportOption::ExactNames
    )
};
implements!(ImportOption: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize);
has!(ImportOptions { order: Option<Order>, capacity: Option<f64>, mirror: bool, sheet: Option<String>, columns: Option<[String; 3]>, layout: Option<Layout>, decimal: Option<Decimal>, delimiter: Option<char>, encoding: Option<String>, exact_names: bool });
implements!(ImportOptions: Send + Sync + Clone + Debug + Default + PartialEq + Serialize + DeserializeOwned);
const _: fn(Layout) -> bool = |it| {
    matches!(
        it,
        Layout::List | Layout::Matrix | Layout::MatrixByPosition | Layout::BareMatrix
    )
};
implements!(Layout: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned);
const _: fn(Order) -> bool = |it| matches!(it, Order::File | Order::Tour | Order::Names(_));
implements!(Order: Send + Sync + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned);
has!(Assumption { text: String, option: Option<ImportOption> });
implements!(Assumption: Send + Sync + Clone + Debug + PartialEq + Eq + Serialize);
has!(Choices { sheets: Vec<String>, columns: Vec<String>, columns_read: Vec<String>, tour: bool, one_way_pairs: usize });
implements!(Choices: Send + Sync + Clone + Debug + Default + PartialEq + Eq + Serialize);
has!(ImportError { place: String, cause: String, option: Option<ImportOption>, choices: Box<Choices> });
implements!(ImportError: Send + Sync + Clone + Debug + PartialEq + Eq + Serialize + std::error::Error + Display + From<InputError>);
has!(Imported { document: Document, kind: Kind, view: Option<View>, summary: Summary, assumptions: Vec<Assumption>, warnings: Vec<String>, choices: Choices });
implements!(Imported: Send + Sync + Clone + Debug + Serialize);
const _: fn(Kind) -> bool = |it| {
    matches!(
        it,
        Kind::Instance | Kind::Link | Kind::Sndlib | Kind::List | Kind::Matrix
    )
};
implements!(Kind: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize);
has!(Summary {
    nodes: usize,
    demands: usize,
    pairs: usize,
    total: f64
});
implements!(Summary: Send + Sync + Clone + Copy + Debug + PartialEq + Serialize);
const _: fn(&[u8], &ImportOptions) -> Result<Imported, ImportError> =
    ringroute::formats::import::read;
const _: fn(&[u8], Option<&[u8]>, &ImportOptions) -> Result<Imported, ImportError> =
    ringroute::formats::import::read_with_links;
const _: fn(&[u8]) -> Result<String, ImportError> = ringroute::formats::import::decode_text;
fn formats_json_write(value: &impl Serialize, out: impl Write) -> std::io::Result<()> {
    ringroute::formats::json::write(value, out)
}
has!(Parsed { document: Document, warnings: Vec<String> });
implements!(Parsed: Send + Sync + Clone + Debug);
const _: fn(&str) -> Result<Parsed, InputError> = ringroute::formats::json::parse;
fn formats_json_read<'de, T: serde::Deserialize<'de>>(text: &'de str) -> Result<T, InputError> {
    ringroute::formats::json::read(text)
}
has!(View { settings: Settings, mode: Option<Mode>, step: Option<u32>, lesson: Option<String>, baseline: Option<Document> });
implements!(View: Send + Sync + Clone + Debug + Default + PartialEq + Serialize + DeserializeOwned);
const _: fn(Mode) -> bool = |it| matches!(it, Mode::Route | Mode::Design);
implements!(Mode: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned);
has!(Shared { document: Document, view: View, warnings: Vec<String> });
implements!(Shared: Send + Sync + Clone + Debug + Serialize);
const _: fn(&Document, Option<&View>) -> Result<String, InputError> =
    ringroute::formats::link::encode;
const _: fn(&str) -> Result<Shared, InputError> = ringroute::formats::link::decode;
const _: fn(&str) -> bool = ringroute::formats::link::is_link;
const _: fn(StepRecord) -> bool = |it| {
    matches!(
        it,
        StepRecord::Uncross {
            inner: _,
            outer: _,
            amount: _
        } | StepRecord::Unsplit {
            demand: _,
            route: _,
            sum: _
        } | StepRecord::Flush {
            unit: _,
            before: _,
            total: _
        } | StepRecord::Guess {
            alpha: _,
            threshold: _,
            big: _,
            most_long: _
        } | StepRecord::TrySet {
            long: _,
            decided: _,
            score: _,
            outcome: _
        } | StepRecord::Improve {
            flips: _,
            value: _,
            bound: _,
            reason: _
        }
    )
};
implements!(StepRecord: Send + Sync + Clone + Debug + PartialEq + Serialize);
has!(SolveReport {
    alpha: f64,
    alpha_lp: f64,
    alpha_shortest: f64,
    lower_bound: f64,
    run: RunReport
});
implements!(SolveReport: Send + Sync + Clone + Debug + Serialize);
const _: fn(&Network, &Solution, Method, bool) -> SolveReport = SolveReport::new;
has!(DesignReport {
    cost: f64,
    cost_lp: f64,
    lower_bound: f64,
    robustness: f64,
    widening: EdgeLists,
    fits_lp_capacity: bool,
    run: RunReport
});
implements!(DesignReport: Send + Sync + Clone + Debug + Serialize);
const _: fn(&Network, &Design, Method, f64, bool) -> DesignReport = DesignReport::new;
has!(RunReport { method: MethodName, optimal: bool, complete: bool, routes: Option<Vec<Route>>, paths: Option<Vec<Vec<String>>>, loads: EdgeLists, prices: EdgeLists, shares: Vec<f64>, timing: Timing, steps: Option<Vec<StepRecord>> });
implements!(RunReport: Send + Sync + Clone + Debug + Serialize);
const _: fn(EdgeLists) = |(EdgeLists::Circuits(_)
                          | EdgeLists::Ring {
                              forward: _,
                              backward: _,
                          })| ();
implements!(EdgeLists: Send + Sync + Clone + Debug + PartialEq + Serialize + DeserializeOwned);
has!(Timing {
    lp_ms: f64,
    solve_ms: f64
});
implements!(Timing: Send + Sync + Clone + Copy + Debug + Serialize);
has!(Settings { method: Option<MethodName>, epsilon: Option<f64>, engine: Option<EngineName>, start: Option<StartName>, time_limit: Option<f64>, robustness: Option<f64> });
implements!(Settings: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Serialize + DeserializeOwned);
const _: fn(&Settings) -> Result<Options, InputError> = Settings::options;
const _: fn(Settings, Settings) -> Settings = Settings::or;
const _: fn(MethodName) -> bool = |it| {
    matches!(
        it,
        MethodName::Best | MethodName::Round | MethodName::WilfongWinkler | MethodName::Scheme
    )
};
implements!(MethodName: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned + From<Method>);
const _: fn(EngineName) -> bool = |it| matches!(it, EngineName::Ring | EngineName::Minilp);
implements!(EngineName: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned + From<Engine>);
const _: fn(StartName) -> bool =
    |it| matches!(it, StartName::Vertex | StartName::Spread | StartName::Given);
implements!(StartName: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned + From<Start>);
const _: &[Example] = ringroute::gallery::EXAMPLES;
has!(Example { name: &'static str, title: &'static str, settings: Settings, design: bool });
implements!(Example: Send + Sync + Clone + Copy + Debug);
const _: fn(&Example) -> Document = Example::document;
const _: fn(&str) -> Option<&'static Example> = ringroute::gallery::example;
const _: fn(Traffic) -> bool = |it| {
    matches!(
        it,
        Traffic::Uniform | Traffic::Gravity | Traffic::Hub | Traffic::Equal
    )
};
implements!(Traffic: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
const _: fn(Traffic, usize, Option<usize>, u64) -> Result<Instance, InputError> =
    ringroute::gallery::generate;
const _: fn(usize, u64) -> Result<Instance, InputError> = ringroute::gallery::tight_family;
const _: fn(&Network, &Solution) -> String = ringroute::charts::routing;
const _: fn(&Network, &Design) -> String = ringroute::charts::design;
const _: fn(&Instance, &Options) -> Result<Design, SolveError> = ringroute::design;
const _: fn(&Instance, &Options) -> Result<Solution, SolveError> = ringroute::solve;
