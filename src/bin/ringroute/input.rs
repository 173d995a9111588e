//! FILE and the flags that say how to read it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use ringroute::formats::import::{
    self, ColumnChoice, Correction, Decimal, Faulty, ImportError, ImportOption, ImportOptions,
    Imported, Kind, Layout, Order, Role,
};
use ringroute::formats::link::{self, View};
use ringroute::ring::limits;

use crate::commands::find_example;
use crate::fault::Fault;
use crate::loaded::Loaded;
use crate::optical::Optical;
use crate::print::{count, figure, tell};
use crate::what_ifs::WhatIfs;

#[derive(Args)]
#[command(next_help_heading = "Reading tables and SNDlib files")]
pub struct Input {
    /// An instance file, a table, a workbook, a file of SNDlib, Net2Plan or
    /// REPETITA, a share link, or - for standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = "Arguments")]
    pub file: PathBuf,
    /// The ring's order [default: that of the links, else a tour by
    /// coordinates, else the nodes' numbers, else the file's]
    #[arg(long, value_name = "file|tour|A,B,C", value_parser = order)]
    order: Option<Order>,
    /// One capacity for every edge [default: the file's, else a round figure
    /// that fits]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// A table of from, to, capacity and perhaps cost, which gives the order
    /// and the capacities
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "order")]
    links: Option<PathBuf>,
    /// The sheet or table that holds the links
    #[arg(long, value_name = "NAME|none", conflicts_with = "order")]
    links_sheet: Option<String>,
    /// Add the reverse of traffic that is listed one way only; the two may take
    /// different sides
    #[arg(long)]
    mirror: bool,
    /// Take each demand as a two-way circuit, whose two directions take the
    /// same side
    #[arg(long, conflicts_with = "mirror")]
    duplex: bool,
    /// The sheet or table that holds the traffic
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// A list's columns, each by header or by number from 1
    #[arg(long, value_name = "FROM,TO,VALUE", value_parser = columns)]
    columns: Option<[String; 3]>,
    /// What a column holds, such as Qty=count or 5=ignore; may be repeated
    ///
    /// COLUMN is a header or a number from 1. ROLE is from, to, pair, value,
    /// return, count, unit, period, period-value, name, route, pin, share,
    /// flow, protection, max-length, channel or ignore.
    #[arg(long = "role", value_name = "COLUMN=ROLE", value_parser = role)]
    roles: Vec<ColumnChoice>,
    /// The matrix to take from a series, counting from 1 [default: peak, the
    /// one with the most traffic]
    ///
    /// each-peak gives each demand its own largest value, which is safe for all
    /// periods.
    #[arg(long, value_name = "N|LABEL|peak|each-peak")]
    period: Option<String>,
    /// Read a quantity of circuits as one demand, and not as a demand for each
    #[arg(long)]
    keep_bundles: bool,
    /// Read a cell with another text, such as 'line 4, column 3=25'; may be
    /// repeated
    #[arg(long, value_name = "PLACE=TEXT", value_parser = correction)]
    correct: Vec<Correction>,
    /// Leave out a row, such as 'line 4'; may be repeated
    #[arg(long, value_name = "PLACE")]
    leave_out: Vec<String>,
    /// The lines or rows that the table stands in, with its header
    #[arg(long, value_name = "FIRST-LAST", value_parser = rows)]
    rows: Option<[u32; 2]>,
    /// How many rows a list's header has
    #[arg(long, value_name = "N")]
    header_rows: Option<u8>,
    /// The unit of the traffic's figures that have none of their own
    #[arg(long, value_name = "UNIT")]
    unit: Option<String>,
    /// Take an empty source, target or period from the row above
    #[arg(long)]
    fill_down: bool,
    /// Leave out a workbook's hidden rows
    #[arg(long)]
    skip_hidden: bool,
    /// Leave out a list's rows that are struck through, or whose status is
    /// cancelled, ceased or the like
    #[arg(long)]
    skip_inactive: bool,
    /// The links' column of capacities, by header or by number from 1
    #[arg(long, value_name = "COLUMN|none")]
    capacity_column: Option<String>,
    /// The table's shape
    #[arg(long)]
    layout: Option<Layout>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// What parts the cells: a character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<char>,
    /// The text's encoding, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Keep apart names that differ only in letter case or spaces
    #[arg(long)]
    exact_names: bool,
    #[command(flatten)]
    what_ifs: WhatIfs,
    #[command(flatten)]
    optical: Optical,
}

/// FILE, read and checked.
impl Input {
    pub fn load(&self) -> Result<Loaded, Fault> {
        let argument = self.file.to_string_lossy();
        let is_file = self.file.exists();
        let (name, bytes) = match argument.split_once("#example=").filter(|_| !is_file) {
            Some((_, name)) => (String::new(), example_link(name)?.into_bytes()),
            None if !is_file && link::is_link(&argument) => {
                (String::new(), argument.as_bytes().to_vec())
            }
            None if !is_file && argument.contains("://") => {
                return Err(Fault::Input(
                    "the link has no #v1= part, which holds the ring; nothing is downloaded".into(),
                ));
            }
            None => (format!("{}: ", name(&self.file)), read(&self.file)?),
        };

        let links = self.links.as_deref().map(read).transpose()?;
        let imported = import::read_with_links(&bytes, links.as_deref(), &self.options())
            .map_err(|error| Fault::Input(format!("{name}{error}{}", remedy(&error))))?;
        drop(bytes);
        announce(&imported);

        let mut loaded = Loaded::from(imported);
        self.what_ifs.set(&mut loaded.document)?;
        self.optical.set(&mut loaded.document);
        Ok(loaded)
    }

    fn options(&self) -> ImportOptions {
        let mut options = ImportOptions::default();
        options.order = self.order.clone();
        options.capacity = self.capacity;
        options.mirror = self.mirror;
        options.sheet = self.sheet.clone();
        options.columns = self.columns.clone();
        options.layout = self.layout;
        options.decimal = self.decimal;
        options.delimiter = self.delimiter;
        options.encoding = self.encoding.clone();
        options.exact_names = self.exact_names;
        options.roles = self.roles.clone();
        options.period = self.period.clone();
        options.rows = self.rows;
        options.header_rows = self.header_rows;
        options.unit = self.unit.clone();
        options.capacity_column = self.capacity_column.clone();
        options.fill_down = self.fill_down;
        options.skip_hidden = self.skip_hidden;
        options.skip_inactive = self.skip_inactive;
        options.duplex = self.duplex;
        options.keep_bundles = self.keep_bundles;
        options.links_sheet = self.links_sheet.clone();
        options.correct = self.correct.clone();
        options.leave_out = self.leave_out.clone();
        options
    }
}

fn example_link(name: &str) -> Result<String, Fault> {
    let example = find_example(name.trim_end_matches(|letter: char| !letter.is_alphanumeric()))?;
    let mut view = View::default();
    view.settings = example.settings;
    Ok(link::encode(&example.document(), Some(&view))?)
}

/// What a message calls a file.
pub fn name(path: &Path) -> String {
    if path == "-" {
        "standard input".to_owned()
    } else {
        path.to_string_lossy().chars().take(200).collect()
    }
}

/// The bytes of a file, or of standard input for `-`. Reading stops at the
/// limit.
pub fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let too_large = || io::Error::other("it is larger than the limit of 256 MB");
    let read_up_to_limit = |source: &mut dyn Read, size: u64| {
        let limit = limits::INPUT_BYTES as u64;
        if size > limit {
            return Err(too_large());
        }

        // Standard input has no size, and a file may have grown.
        let mut bytes = Vec::with_capacity(size as usize);
        source.take(limit).read_to_end(&mut bytes)?;
        if source.read(&mut [0])? > 0 {
            Err(too_large())
        } else {
            Ok(bytes)
        }
    };
    let bytes = if path == "-" {
        read_up_to_limit(&mut io::stdin().lock(), 0)
    } else {
        File::open(path).and_then(|file| read_up_to_limit(&mut &file, file.metadata()?.len()))
    };
    bytes.map_err(|error| Fault::Input(format!("cannot read {}: {error}", name(path))))
}

fn announce(
    Imported {
        kind,
        summary,
        assumptions,
        warnings,
        ..
    }: &Imported,
) {
    if !matches!(kind, Kind::Instance | Kind::Link) {
        let nodes = count(summary.nodes, "node");
        let demands = count(summary.demands, "demand");
        let pairs = count(summary.pairs, "ordered pair");
        let total = figure(summary.total, 13);
        tell(
            "read",
            &format!("{nodes}, {demands}, {pairs} with traffic, total {total}"),
        );
    }
    for assumption in assumptions {
        tell(
            "assumed",
            &format!("{}{}", assumption.text, hint("see", assumption.option)),
        );
    }
    warnings.iter().for_each(|warning| tell("warning", warning));
}

/// The flag that settles an error. The reader has tried it.
fn remedy(error: &ImportError) -> String {
    let layouts = error
        .choices
        .layouts
        .iter()
        .filter_map(Layout::to_possible_value);
    let layouts: Vec<String> = layouts.map(|layout| layout.get_name().to_owned()).collect();
    match (error.option, &error.choices.faulty) {
        (Some(ImportOption::Layout), _) if !layouts.is_empty() => {
            format!(" (settle it with --layout {})", layouts.join("|"))
        }
        (Some(ImportOption::LeaveOut), Some(faulty)) => {
            format!(" (settle it with --leave-out {})", for_shell(&faulty.row))
        }
        (
            None,
            Some(Faulty {
                cell: Some(cell), ..
            }),
        ) => {
            let correction = for_shell(&format!("{}=TEXT", cell.place));
            format!(" (mend it in the file, or with --correct {correction})")
        }
        (option, _) => hint("settle it with", option),
    }
}

fn for_shell(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

fn hint(lead: &str, option: Option<ImportOption>) -> String {
    let flag = match option {
        Some(ImportOption::Order) => "--order file|tour|A,B,C",
        Some(ImportOption::Capacity) => "--capacity C",
        Some(ImportOption::Mirror) => "--mirror",
        Some(ImportOption::Duplex) => "--duplex",
        Some(ImportOption::Sheet) => "--sheet NAME",
        Some(ImportOption::Columns) => "--columns FROM,TO,VALUE or --role COLUMN=ROLE",
        Some(ImportOption::Layout) => "--layout list|matrix|matrix-by-position|bare-matrix|series",
        Some(ImportOption::Decimal) => "--decimal point|comma",
        Some(ImportOption::Delimiter) => "--delimiter CHAR",
        Some(ImportOption::Encoding) => "--encoding NAME",
        Some(ImportOption::ExactNames) => "--exact-names",
        Some(ImportOption::Roles) => "--role COLUMN=ROLE",
        Some(ImportOption::Period) => "--period N|LABEL|peak|each-peak",
        Some(ImportOption::KeepBundles) => "--keep-bundles",
        Some(ImportOption::LinksSheet) => "--links-sheet NAME|none",
        Some(ImportOption::Rows) => "--rows FIRST-LAST",
        Some(ImportOption::HeaderRows) => "--header-rows N",
        Some(ImportOption::Unit) => "--unit UNIT",
        Some(ImportOption::FillDown) => "--fill-down",
        Some(ImportOption::SkipHidden) => "--skip-hidden",
        Some(ImportOption::SkipInactive) => "--skip-inactive",
        Some(ImportOption::CapacityColumn) => "--capacity-column COLUMN|none",
        _ => return String::new(),
    };
    format!(" ({lead} {flag})")
}

fn order(text: &str) -> Result<Order, String> {
    match (text, list(text)?) {
        ("file", _) => Ok(Order::File),
        ("tour", _) => Ok(Order::Tour),
        (_, names) if names.len() >= 2 => Ok(Order::Names(names)),
        _ => Err("expected file, tour, or the nodes' names with commas between".to_owned()),
    }
}

fn columns(text: &str) -> Result<[String; 3], String> {
    list(text)?
        .try_into()
        .map_err(|_| "expected three columns, such as Origin,Destination,Peak or 2,3,5".to_owned())
}

fn role(text: &str) -> Result<ColumnChoice, String> {
    let choice = text.rsplit_once('=').and_then(|(column, role)| {
        Some(ColumnChoice {
            column: column.to_owned(),
            role: Role::from_str(role.trim(), true).ok()?,
        })
    });
    choice.ok_or_else(|| {
        let roles = Role::value_variants()
            .iter()
            .filter_map(Role::to_possible_value);
        let roles: Vec<String> = roles.map(|role| role.get_name().to_owned()).collect();
        format!("expected a column, = and one of {}", roles.join(", "))
    })
}

fn correction(text: &str) -> Result<Correction, String> {
    let (place, text) = text
        .rsplit_once('=')
        .ok_or("expected a cell, = and its text, such as 'line 4, column 3=25'")?;
    Ok(Correction {
        place: place.trim().to_owned(),
        text: text.to_owned(),
    })
}

fn rows(text: &str) -> Result<[u32; 2], String> {
    let span = text.split_once('-').and_then(|(first, last)| {
        Some([
            first.parse().ok()?,
            if last.is_empty() {
                u32::MAX
            } else {
                last.parse().ok()?
            },
        ])
    });
    span.filter(|[first, last]| first <= last)
        .ok_or_else(|| "expected rows such as 3-20, or 3- for all from 3".to_owned())
}

/// The cells of one line of CSV, so that a name with a comma can stand in
/// quotes.
fn list(text: &str) -> Result<Vec<String>, String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    reader
        .deserialize()
        .next()
        .unwrap_or(Ok(Vec::new()))
        .map_err(|error| error.to_string())
}

fn delimiter(text: &str) -> Result<char, String> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        other => other
            .parse()
            .map_err(|_| "expected one character, tab or space".to_owned()),
    }
}
