//! The report's tables as plain cells. The HTML and the workbook both write
//! these.

use crate::formats::export::csv::{Entry, heading, tidy, tidy_difference};
use crate::ring::{Bond, Direction, Edge, fits, rank};
use crate::study::changes::Changes;
use crate::study::dossier::{Dossier, Moves, Upgrade};
use crate::words::{count, name, tally};

#[derive(Clone)]
pub enum Cell {
    Text(String),
    Figure(f64),
    /// A ratio of load to capacity, shown as a percentage.
    Part(f64),
    Empty,
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    pub fn count(number: usize) -> Self {
        Self::Figure(number as f64)
    }
}

impl From<&Entry> for Cell {
    fn from(entry: &Entry) -> Self {
        match entry {
            Entry::Figure(figure) => Self::Figure(*figure),
            Entry::Text(text) => Self::text(text),
        }
    }
}

pub struct Row {
    pub cells: Vec<Cell>,
    /// Whether it is bad news.
    pub over: bool,
}

impl From<Vec<Cell>> for Row {
    fn from(cells: Vec<Cell>) -> Self {
        Self { cells, over: false }
    }
}

/// Its rows are made when they are asked for, since a page lists only the first
/// few of a million.
pub struct Table<'a> {
    pub headings: Vec<String>,
    pub length: usize,
    pub row: Box<dyn Fn(usize) -> Row + 'a>,
}

impl<'a> Table<'a> {
    pub fn new(headings: Vec<String>, length: usize, row: impl Fn(usize) -> Row + 'a) -> Self {
        Self {
            headings,
            length,
            row: Box::new(row),
        }
    }
}

impl Dossier<'_> {
    /// A title that ends in `*` is that of a column of traffic, and gets the
    /// ring's unit.
    pub(super) fn headings(&self, titles: &[&str]) -> Vec<String> {
        let unit = self.study.document().unit.as_deref().map(name);
        let written = |title: &&str| match title.strip_suffix('*') {
            Some(title) => heading(title, unit.as_deref()),
            None => (*title).to_owned(),
        };
        titles.iter().map(written).collect()
    }

    /// These demands, each with its traffic and its `route`.
    pub(super) fn demand_table<'a>(
        &'a self,
        demands: &'a [usize],
        way: &str,
        route: impl Fn(usize) -> Option<Direction> + 'a,
    ) -> Table<'a> {
        let row = move |place: usize| {
            let demand = demands[place];
            let way = route(demand).map_or("lost".to_owned(), |route| self.way(demand, route));
            Row::from(vec![
                Cell::Text(self.study.label(demand)),
                Cell::Figure(tidy(self.study.traffic(demand))),
                Cell::Text(way),
            ])
        };
        Table::new(
            self.headings(&["Demand", "Traffic*", way]),
            demands.len(),
            row,
        )
    }

    /// These demands, each on the way that it does not go today.
    pub(super) fn move_table<'a>(&'a self, moves: &'a [usize]) -> Table<'a> {
        let turned = |demand| Some(self.study.route_today(demand).opposite());
        self.demand_table(moves, "Moves to", turned)
    }

    /// A path in words, such as `backward, 5 hops, the long way`.
    fn way(&self, demand: usize, route: Direction) -> String {
        let network = &self.state.network;
        if network.ring().bond(demand) == Some(Bond::Doubled) {
            return "both sides, 1+1".to_owned();
        }
        let hops = network.hop_count(demand, route);
        let is_long = hops > network.hop_count(demand, route.opposite());
        let long = if is_long { ", the long way" } else { "" };
        format!("{}, {}{long}", route.name(), count(hops, "hop"))
    }

    /// The edges, the fullest first.
    pub(super) fn load_table(&self) -> Table<'_> {
        let network = &self.state.network;
        let edges = rank::ascending(&network.shown_edges(), |&edge| -self.state.usage(edge));
        let headings = self.headings(&["Edge", "Way", "Load*", "Capacity*", "Spare*", "Use"]);

        Table::new(headings, edges.len(), move |place| {
            let edge = edges[place];
            let way = if network.is_paired() {
                "both"
            } else {
                edge.direction.name()
            };
            let [load, spare, usage] = self.load_cells(edge);
            let capacity = Cell::Figure(tidy(self.state.capacity(edge)));
            Row {
                cells: vec![
                    Cell::Text(network.shown_label(edge)),
                    Cell::text(way),
                    load,
                    capacity,
                    spare,
                    usage,
                ],
                over: !fits(self.state.usage(edge)),
            }
        })
    }

    /// An edge's load, what it has to spare, and how full it is.
    pub(super) fn load_cells(&self, edge: Edge) -> [Cell; 3] {
        let load = self.state.loads[edge];
        let capacity = self.state.capacity(edge);
        let usage = match capacity {
            0.0 if self.state.network.ring().is_cut(edge) => Cell::text("cut"),
            0.0 => Cell::text("closed"),
            _ => Cell::Part(self.state.usage(edge)),
        };
        [
            Cell::Figure(tidy(load)),
            Cell::Figure(tidy_difference(capacity, load)),
            usage,
        ]
    }

    pub(super) fn failure_table(&self) -> Table<'_> {
        let network = self.study.network();
        let cuts = self.study.further(&self.failures);
        let headings = self.headings(&["Failure", "Use", "Switched", "Lost", "Busiest edge"]);

        Table::new(headings, cuts.len(), move |place| {
            let cut = cuts[place];
            let lost = match (&cut.outcome, cut.lost) {
                (Err(_), 0) => Cell::text("base load"),
                _ => Cell::count(cut.lost),
            };
            let busiest = cut.rest.bottleneck.map(|edge| network.shown_label(edge));
            Row {
                cells: vec![
                    Cell::Text(self.study.failure_label(cut)),
                    match cut.rest.bottleneck {
                        None if cut.lost > 0 => Cell::Text(cut.reading().text),
                        _ => Cell::Part(cut.rest.alpha),
                    },
                    Cell::count(cut.switched),
                    lost,
                    busiest.map_or(Cell::Empty, Cell::Text),
                ],
                over: !cut.is_survived(),
            }
        })
    }

    /// What a planner types into the switches: the services of each instance,
    /// under its blocked link.
    pub(super) fn instance_table(&self) -> Table<'_> {
        let network = &self.state.network;
        let demands = 0..self.state.routes.len();
        let served: Vec<(usize, usize)> = demands
            .filter_map(|demand| Some((self.state.instance(demand)?, demand)))
            .collect();
        let served = rank::ascending(&served, |&(instance, _)| instance as f64);
        let blocked = network
            .ring()
            .rules()
            .map(|rules| rules.blocked.clone())
            .unwrap_or_default();

        let headings = self.headings(&["Instance", "Blocked link", "Service", "Traffic*"]);
        Table::new(headings, served.len(), move |place| {
            let (instance, demand) = served[place];
            Row::from(vec![
                Cell::count(instance + 1),
                Cell::Text(network.link_label(Edge::at(blocked[instance], network.ring().n()))),
                Cell::Text(self.study.label(demand)),
                Cell::Figure(tidy(self.study.traffic(demand))),
            ])
        })
    }

    /// The least α for each number of moves that gains something.
    pub(super) fn curve_table<'a>(&'a self, moves: &'a Moves) -> Table<'a> {
        let headings = self.headings(&["Moves", "Busiest edge", "Least?", "Demands to move"]);
        Table::new(headings, moves.gains.len(), move |place| {
            let plan = &moves.gains[place];
            let labels: Vec<String> = plan
                .moves
                .iter()
                .map(|&demand| self.study.label(demand))
                .collect();
            Row::from(vec![
                Cell::count(plan.moves.len()),
                Cell::Part(plan.alpha),
                Cell::text(if plan.optimal { "proved" } else { "best found" }),
                Cell::Text(tally(&labels)),
            ])
        })
    }

    /// A line for each purchase, and one for them all.
    pub(super) fn purchase_table<'a>(&'a self, upgrade: &'a Upgrade) -> Table<'a> {
        let lines = &upgrade.bill.lines;
        let has_modules = lines.iter().any(|line| line.modules.is_some());
        let has_cuts = lines.iter().any(|line| line.sized_by.is_some());

        let mut titles = vec!["Where", "Today*", "Add*", "Cost"];
        titles.extend(has_modules.then_some("Modules"));
        titles.extend(has_cuts.then_some("Sized by the cut of"));

        Table::new(self.headings(&titles), lines.len() + 1, move |place| {
            let Some(line) = lines.get(place) else {
                let total = Cell::Figure(tidy(upgrade.cost));
                return Row::from(vec![Cell::text("In all"), Cell::Empty, Cell::Empty, total]);
            };
            let mut cells = vec![
                Cell::text(&line.name),
                Cell::Figure(line.capacity),
                Cell::Figure(tidy_difference(line.capacity + line.added, line.capacity)),
                Cell::Figure(tidy(line.cost)),
            ];
            cells.extend(line.modules.as_deref().map(Cell::text));
            cells.extend(
                has_cuts.then(|| Cell::text(line.sized_by.as_deref().unwrap_or("no link"))),
            );
            Row::from(cells)
        })
    }

    /// What was edited, then the demands that switched, then the loads that
    /// changed.
    pub(super) fn change_table<'a>(&'a self, changes: &'a Changes) -> Table<'a> {
        let network = &self.state.network;
        let shift = move |edge: Edge| changes.loads[network.place(edge)];
        let mut edges = network.shown_edges();
        edges.retain(|&edge| shift(edge) != 0.0);

        let first_switch = changes.entries.len();
        let first_load = first_switch + changes.switched.len();
        let length = first_load + edges.len();

        let row = move |place: usize| {
            if place < first_switch {
                let change = &changes.entries[place];
                let [was, is] = [&change.was, &change.is].map(Cell::from);
                vec![
                    Cell::text(&change.subject),
                    Cell::text(change.what),
                    was,
                    is,
                ]
            } else if place < first_load {
                self.switch_cells(changes.switched[place - first_switch])
            } else {
                let edge = edges[place - first_load];
                self.shift_cells(edge, shift(edge))
            }
        };
        let headings = self.headings(&["Of", "What", "Was*", "Is*"]);
        Table::new(headings, length, move |place| row(place).into())
    }

    fn switch_cells(&self, demand: usize) -> Vec<Cell> {
        let route = self.state.routes[demand];
        vec![
            Cell::Text(self.study.label(demand)),
            Cell::text("switched"),
            Cell::text(route.opposite().name()),
            Cell::text(route.name()),
        ]
    }

    fn shift_cells(&self, edge: Edge, shift: f64) -> Vec<Cell> {
        let load = self.state.loads[edge];
        vec![
            Cell::Text(self.state.network.shown_label(edge)),
            Cell::text("load"),
            Cell::Figure(tidy_difference(load, shift)),
            Cell::Figure(tidy(load)),
        ]
    }
}
