//! Tries a remedy before it is offered: an error names an option only if some value of it leads on.

use super::{
    ColumnChoice, Decimal, ImportError, ImportOption, ImportOptions, Imported, Layout, Order,
    Result, Role,
};

/// How many bytes are read again in all, and the fewest and the most trials.
const BYTES: usize = 8 << 20;
const LEAST_TRIALS: usize = 2;
const MOST_TRIALS: usize = 200;
/// How many further questions a remedy may lead to.
const DEPTH: usize = 2;

type Read<'a> = &'a dyn Fn(&ImportOptions) -> Result<Imported>;

/// The error, without its option if nothing that was tried gives a ring.
pub fn tried(
    mut error: ImportError,
    options: &ImportOptions,
    read: Read,
    size: usize,
) -> ImportError {
    let allowed = (BYTES / size.max(1)).clamp(LEAST_TRIALS, MOST_TRIALS);
    let mut trials = Trials {
        read,
        left: allowed,
        beyond: None,
    };
    let remedies = remedies(&error, options);

    let mut working = remedies
        .iter()
        .filter(|remedy| trials.works(remedy, &error, DEPTH));
    let works = if error.option == Some(ImportOption::Layout) {
        let layouts: Vec<Layout> = working.filter_map(|remedy| remedy.layout).collect();
        error.choices.layouts = layouts;
        !error.choices.layouts.is_empty()
    } else {
        working.next().is_some()
    };

    // A large file may use up its trials before it has shown anything.
    let is_untried = remedies.is_empty() || trials.left == 0 && allowed < MOST_TRIALS;
    if works || is_untried {
        return error;
    }

    // A faulty cell beyond a question about figures must be mended first, whatever the answer is.
    let is_about_figures = matches!(
        error.option,
        Some(ImportOption::Decimal | ImportOption::Unit | ImportOption::FillDown)
    );
    let beyond = trials
        .beyond
        .filter(|it| is_about_figures && it.place != error.place);
    beyond.unwrap_or(ImportError {
        option: None,
        ..error
    })
}

struct Trials<'a> {
    read: Read<'a>,
    left: usize,
    /// The first fault that a remedy led to, and that no option settles.
    beyond: Option<ImportError>,
}

impl Trials<'_> {
    /// Whether the options give a ring, or another question whose answer does.
    fn works(&mut self, options: &ImportOptions, asked: &ImportError, depth: usize) -> bool {
        let Some(left) = self.left.checked_sub(1) else {
            return false;
        };
        self.left = left;
        let Err(next) = (self.read)(options) else {
            return true;
        };

        if next.option.is_none() {
            self.beyond.get_or_insert(next);
            return false;
        }
        let is_new =
            depth > 0 && next.cause != asked.cause && next.option != Some(ImportOption::LeaveOut);
        is_new
            && remedies(&next, options)
                .iter()
                .any(|it| self.works(it, &next, depth - 1))
    }
}

/// The options with each value that may settle the error. An option that is itself at fault has none.
fn remedies(error: &ImportError, options: &ImportOptions) -> Vec<ImportOptions> {
    fn each<T>(
        options: &ImportOptions,
        values: impl IntoIterator<Item = T>,
        set: fn(&mut ImportOptions, T),
    ) -> Vec<ImportOptions> {
        let with = |value| {
            let mut options = options.clone();
            set(&mut options, value);
            options
        };
        values.into_iter().map(with).collect()
    }
    use {ImportOption as Of, Layout::*};
    let choices = &error.choices;
    let or_none = |names: &[String]| [names, &["none".to_owned()]].concat();

    match error.option {
        Some(Of::Layout) => each(
            options,
            [List, Matrix, MatrixByPosition, BareMatrix, Series],
            |it, layout| it.layout = Some(layout),
        ),
        Some(Of::Decimal) => each(options, [Decimal::Point, Decimal::Comma], |it, mark| {
            it.decimal = Some(mark)
        }),
        Some(Of::Unit) => each(options, ["Gb/s", "E1"], |it, unit| {
            it.unit = Some(unit.into())
        }),
        Some(Of::HeaderRows) => each(options, 0..3, |it, rows| it.header_rows = Some(rows)),
        Some(Of::Sheet) => each(options, choices.sheets.clone(), |it, name| {
            it.sheet = Some(name)
        }),
        Some(Of::CapacityColumn) => each(options, or_none(&choices.link_columns), |it, name| {
            it.capacity_column = Some(name)
        }),
        Some(Of::LeaveOut) => each(options, &choices.faulty, |it, faulty| {
            it.leave_out.push(faulty.row.clone())
        }),
        Some(Of::Order) if options.order.is_none() => {
            each(options, [Order::File], |it, order| it.order = Some(order))
        }
        Some(Of::FillDown) => each(options, [true], |it, on| it.fill_down = on),
        Some(Of::ExactNames) => each(options, [true], |it, on| it.exact_names = on),
        Some(Of::KeepBundles) => each(options, [true], |it, on| it.keep_bundles = on),
        Some(Of::Roles | Of::Columns) if error.place != "role" => {
            each(options, mappings(error), |it, roles| {
                let choice = |(column, role): (usize, Role)| ColumnChoice {
                    column: (column + 1).to_string(),
                    role,
                };
                it.roles.extend(roles.into_iter().map(choice));
            })
        }
        _ => Vec::new(),
    }
}

/// Roles to try: for the column in question, or else for the ends or the traffic.
fn mappings(error: &ImportError) -> Vec<Vec<(usize, Role)>> {
    use Role::{Count, From, Ignore, Pair, Period, Route, To, Value};
    let Some(cells) = &error.choices.cells else {
        return Vec::new();
    };
    if let Some(column) = cells.fault_column {
        return [Value, Ignore, Count, Period, Route, From]
            .map(|role| vec![(column, role)])
            .into();
    }

    let is_open = |&column: &usize| !matches!(cells.roles[column], From | To | Pair);
    let open: Vec<usize> = (0..cells.roles.len()).filter(is_open).collect();
    if open.len() == cells.roles.len() && open.len() > 1 {
        return open
            .windows(2)
            .map(|ends| vec![(ends[0], From), (ends[1], To)])
            .collect();
    }
    let values = open.iter().rev().map(|&column| vec![(column, Value)]);
    values
        .chain([open.iter().map(|&it| (it, Ignore)).collect()])
        .collect()
}
