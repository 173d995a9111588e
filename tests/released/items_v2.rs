//! The items that were released with format 2.

use std::fmt::Debug;
use std::ops::ControlFlow;

use ringroute::circuits::{Cycle, Hop, Network};
use ringroute::formats::document::{DemandRecord, Document, ModuleRecord, Route};
use ringroute::formats::import::{
    CellRow, Cells, Choices, ColumnChoice, ImportOption, ImportOptions, Kind, Layout, Role, RowRole,
};
use ringroute::formats::link::View;
use ringroute::formats::report::{
    CurveReport, DesignReport, EdgeLists, PlanRecord, PlanReport, SolveReport, StepRecord,
    SurvivalReport,
};
use ringroute::formats::settings::Settings;
use ringroute::methods::{MoveCurve, MovePlan, Plan, Protection};
use ringroute::report::{Bill, BillLine};
use ringroute::ring::{Module as _, Routing, Unroutable};
use ringroute::round::{Reason, Step};
use ringroute::{
    Demand, Design, Direction, Edge, InputError, Instance, Module, Module as _, Options, PerEdge,
    SolveError,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: usize = ringroute::ring::limits::MODULES;
has!(Demand { route: Option<Direction> });
const _: fn(Demand, Direction) -> Demand = Demand::with_route;
const _: fn(&Demand, Direction) -> Demand = Demand::side;
const _: fn(f64) -> bool = ringroute::ring::fits;
const _: fn(f64, f64) -> f64 = ringroute::ring::shortfall;
const _: fn(Instance, Vec<Module>) -> Result<Instance, InputError> = Instance::with_modules;
const _: fn(&Instance) -> &[Module] = Instance::modules;
const _: fn(Instance, bool) -> Instance = Instance::with_duplex;
const _: fn(&Instance) -> bool = Instance::is_duplex;
const _: fn(&Instance) -> Result<Routing, Unroutable> = Instance::routes_in_service;
const _: fn(Instance, f64) -> Result<Instance, InputError> = Instance::with_growth;
const _: fn(&Instance) -> f64 = Instance::growth;
const _: fn(Instance, &[Edge]) -> Result<Instance, InputError> = Instance::with_cut;
const _: fn(&Instance, Edge) -> bool = Instance::is_cut;
const _: fn(&Instance) -> PerEdge = Instance::installed_capacity;
has!(Module {
    capacity: f64,
    cost: f64
});
implements!(Module: Send + Sync + Clone + Copy + Debug + PartialEq);
const _: fn(f64, f64) -> Module = Module::new;
const _: fn(&Instance, &PerEdge, f64) -> Result<f64, Unroutable> =
    ringroute::relax::design_price_bound;
const _: fn(Reason) -> bool = |it| matches!(it, Reason::InService);
const _: fn(Step) -> bool = |it| {
    matches!(
        it,
        Step::Separate {
            demands: _,
            routes: _,
            amount: _
        }
    )
};
has!(MoveCurve { plans: Vec<Plan>, lower_bound: f64 });
implements!(MoveCurve: Send + Sync + Clone + Debug);
has!(MovePlan { plan: Option<Plan>, least_moves: usize, lower_bound: f64, unreachable: bool });
implements!(MovePlan: Send + Sync + Clone + Debug);
has!(Plan { moves: Vec<usize>, alpha: f64, optimal: bool });
implements!(Plan: Send + Sync + Clone + Debug + PartialEq);
const _: fn(&Plan, &[Direction]) -> Routing = Plan::routes;
const _: fn(&Instance, f64, &Options) -> Result<MovePlan, SolveError> =
    ringroute::methods::fewest_moves;
fn methods_fewest_moves_watched(
    instance: &Instance,
    target: f64,
    options: &Options,
    watch: impl FnMut(&MovePlan) -> ControlFlow<()>,
) -> Result<MovePlan, SolveError> {
    ringroute::methods::fewest_moves_watched(instance, target, options, watch)
}
const _: fn(&Instance, usize, &Options) -> Result<MoveCurve, SolveError> =
    ringroute::methods::move_curve;
fn methods_move_curve_watched(
    instance: &Instance,
    most: usize,
    options: &Options,
    watch: impl FnMut(&MoveCurve) -> ControlFlow<()>,
) -> Result<MoveCurve, SolveError> {
    ringroute::methods::move_curve_watched(instance, most, options, watch)
}
has!(Options { survive: bool });
has!(Design { purchases: Option<Vec<Vec<u64>>>, protection: Option<Protection> });
has!(Protection { worst_loads: PerEdge, worst_cuts: Vec<usize>, unprotected_cost: f64, unprotected_optimal: bool, lost_demands: Vec<usize>, lost_base_loads: Vec<usize> });
implements!(Protection: Send + Sync + Clone + Debug);
const _: fn(Cycle, f64) -> Result<Cycle, InputError> = Cycle::with_growth;
const _: fn(Cycle, &[Hop]) -> Cycle = Cycle::with_cut;
const _: fn(&Network) -> Result<(), Unroutable> = Network::check_designable;
const _: &str = ringroute::formats::document::FORMAT_2;
has!(Document { duplex: Option<bool>, modules: Option<Vec<ModuleRecord>>, growth: Option<f64>, cut: Option<Vec<(String, String)>> });
const _: fn(&Document, &str) -> Result<Network, InputError> = Document::network_preferring;
const _: fn(&Document, &[u64]) -> String = Document::purchase_name;
const _: fn(&Document) -> Vec<String> = Document::what_ifs;
has!(DemandRecord { route: Option<Route> });
has!(ModuleRecord { name: Option<String>, capacity: f64, cost: f64 });
implements!(ModuleRecord: Send + Sync + Clone + Debug + Default + PartialEq + Serialize + DeserializeOwned);
const _: fn(&Network, &PerEdge, &PerEdge) -> String = ringroute::formats::export::design_loads_csv;
is_just!(ColumnChoice {
    column: String,
    role: Role
});
implements!(ColumnChoice: Send + Sync + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned);
const _: fn(ImportOption) -> bool = |it| {
    matches!(
        it,
        ImportOption::Roles
            | ImportOption::Period
            | ImportOption::Rows
            | ImportOption::HeaderRows
            | ImportOption::Unit
            | ImportOption::FillDown
            | ImportOption::SkipHidden
            | ImportOption::CapacityColumn
            | ImportOption::Duplex
            | ImportOption::SkipInactive
    )
};
has!(ImportOptions { duplex: bool, roles: Vec<ColumnChoice>, period: Option<String>, rows: Option<[u32; 2]>, header_rows: Option<u8>, unit: Option<String>, fill_down: bool, skip_hidden: bool, skip_inactive: bool, capacity_column: Option<String> });
const _: fn(Layout) -> bool = |it| matches!(it, Layout::Series);
const _: fn(Role) -> bool = |it| {
    matches!(
        it,
        Role::From
            | Role::To
            | Role::Pair
            | Role::Value
            | Role::Return
            | Role::Count
            | Role::Unit
            | Role::Period
            | Role::PeriodValue
            | Role::Name
            | Role::Route
            | Role::Pin
            | Role::Share
            | Role::Flow
            | Role::Ignore
    )
};
implements!(Role: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned);
has!(CellRow { number: u32, omitted: usize, role: RowRole, cells: Vec<String> });
implements!(CellRow: Send + Sync + Clone + Debug + PartialEq + Eq + Serialize);
has!(Cells { layout: Option<Layout>, roles: Vec<Role>, rows: Vec<CellRow>, more_columns: usize, hidden_rows: usize, fault_row: Option<u32>, fault_column: Option<usize> });
implements!(Cells: Send + Sync + Clone + Debug + Default + PartialEq + Eq + Serialize);
has!(Choices { periods: Vec<String>, link_columns: Vec<String>, cells: Option<Cells> });
const _: fn(Kind) -> bool = |it| matches!(it, Kind::Net2plan | Kind::Repetita);
const _: fn(RowRole) -> bool =
    |it| matches!(it, RowRole::Header | RowRole::Data | RowRole::Skipped);
implements!(RowRole: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Serialize);
has!(View { routing: Option<String>, baseline_routing: Option<String> });
has!(CurveReport { curve: Vec<PlanRecord>, lower_bound: f64 });
implements!(CurveReport: Send + Sync + Clone + Debug + Serialize);
has!(PlanRecord { moves: Vec<usize>, alpha: f64, optimal: bool });
implements!(PlanRecord: Send + Sync + Clone + Debug + Serialize);
has!(PlanReport { plan: Option<PlanRecord>, reason: Option<String>, least_moves: usize, lower_bound: f64 });
implements!(PlanReport: Send + Sync + Clone + Debug + Serialize);
const _: fn(StepRecord) -> bool = |it| {
    matches!(
        it,
        StepRecord::Separate {
            demands: _,
            routes: _,
            amount: _
        }
    )
};
has!(SolveReport { fits: bool });
has!(DesignReport { purchases: Option<Vec<Vec<u64>>>, survive: Option<SurvivalReport> });
has!(SurvivalReport { worst_loads: EdgeLists, worst_cuts: EdgeLists, unprotected_cost: f64, unprotected_optimal: bool, lost_demands: Vec<usize>, lost_base_loads: Vec<usize> });
implements!(SurvivalReport: Send + Sync + Clone + Debug + Serialize);
has!(Settings { survive: Option<bool> });
has!(Bill { lines: Vec<BillLine>, notes: Vec<String> });
implements!(Bill: Send + Sync + Clone + Debug + Serialize);
const _: fn(&Document, &Network, &Design) -> Bill = Bill::of;
has!(BillLine { edge: usize, name: String, capacity: f64, load: f64, added: f64, modules: Option<String>, cost: f64, sized_by: Option<String> });
implements!(BillLine: Send + Sync + Clone + Debug + Serialize);
const _: fn(&Document, &View, Option<&str>) -> Result<String, SolveError> = ringroute::report::html;
