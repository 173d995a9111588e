//! Tries a remedy before it is offered: an error names an option only if some
//! value of it leads on.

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

    // A faulty cell beyond a question about figures must be mended first,
    // whatever the answer is.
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

/// The options with each value that may settle the error. An option that is
/// itself at fault has none.
fn remedies(error: &ImportError, options: &ImportOptions) -> Vec<ImportOptions> {
    use {ImportOption as Of, Layout::*};
    let (with, choices) = (With(options), &error.choices);
    let layouts = [List, Matrix, MatrixByPosition, BareMatrix, Series];
    let marks = [Decimal::Point, Decimal::Comma];
    let units = ["Gb/s", "E1"].map(String::from);
    let columns = [&choices.link_columns[..], &["none".to_owned()]].concat();
    let rows = choices.faulty.iter().map(|faulty| faulty.row.clone());

    match error.option {
        Some(Of::Layout) => with.each(layouts, |it, one| it.layout = Some(one)),
        Some(Of::Decimal) => with.each(marks, |it, one| it.decimal = Some(one)),
        Some(Of::Unit) => with.each(units, |it, one| it.unit = Some(one)),
        Some(Of::HeaderRows) => with.each(0..3, |it, one| it.header_rows = Some(one)),
        Some(Of::Sheet) => with.each(&choices.sheets, |it, one| it.sheet = Some(one.clone())),
        Some(Of::CapacityColumn) => with.each(columns, |it, one| it.capacity_column = Some(one)),
        Some(Of::LeaveOut) => with.each(rows, |it, one| it.leave_out.push(one)),
        Some(Of::FillDown) => with.each([true], |it, on| it.fill_down = on),
        Some(Of::ExactNames) => with.each([true], |it, on| it.exact_names = on),
        Some(Of::KeepBundles) => with.each([true], |it, on| it.keep_bundles = on),
        Some(Of::Order) if options.order.is_none() => {
            with.each([Order::File], |it, one| it.order = Some(one))
        }
        Some(Of::Roles | Of::Columns) if error.place != "role" => {
            with.each(mappings(error), give_roles)
        }
        _ => Vec::new(),
    }
}

struct With<'a>(&'a ImportOptions);

impl With<'_> {
    /// A copy of the options for each value.
    fn each<T>(
        &self,
        values: impl IntoIterator<Item = T>,
        set: fn(&mut ImportOptions, T),
    ) -> Vec<ImportOptions> {
        let with = |value| {
            let mut options = self.0.clone();
            set(&mut options, value);
            options
        };
        values.into_iter().map(with).collect()
    }
}

fn give_roles(options: &mut ImportOptions, roles: Vec<(usize, Role)>) {
    for (index, role) in roles {
        let column = (index + 1).to_string();
        options.roles.push(ColumnChoice { column, role });
    }
}

/// Roles to try: for the column in question, or else for the ends or the
/// traffic.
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
