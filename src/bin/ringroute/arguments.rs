//! The commands and their flags. The comments are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum, ValueHint};
use ringroute::formats::link::Mode;
use ringroute::formats::settings::{EngineName, MethodName, Settings, StartName};

use crate::fault::Fault;
use crate::input::Input;
use crate::loaded::Loaded;

/// Where `cargo xtask serve` shows the page.
const LOCAL_PAGE: &str = "http://localhost:4173/";

const EXAMPLES: &str = "\
Examples:
  ringroute example metro > metro.json
  ringroute solve metro.json
  ringroute solve metro.json --json > result.json
  ringroute check metro.json result.json
  ringroute design metro.json --robustness 0.2
  ringroute failures metro.json --growth 1.3
  ringroute moves metro.json --target 1
  ringroute report metro.json > report.html
  ringroute convert metro.json --to csv > traffic.csv
  ringroute solve traffic.csv --order file --capacity 400

Exit status: 0 answered (also when the traffic does not fit), 1 unroutable or a failed check,
2 bad input or usage.";

/// Routes whole demands on a bidirected ring so that the busiest edge is as
/// idle as it can be
#[derive(Parser)]
#[command(name = "ringroute", version, after_help = EXAMPLES, max_term_width = 110)]
pub enum Command {
    /// Find the routing with the least α, the largest ratio of load to capacity
    #[command(after_help = "Example:\n  ringroute solve ring.json --method round --json --trace")]
    Solve(Request),
    /// Find the cheapest capacity to add so that the traffic fits
    #[command(after_help = "Example:\n  ringroute design ring.json --robustness 0.2")]
    Design {
        #[command(flatten)]
        request: Request,
        /// The part of each edge to keep free, from 0 up to 1 [default: 0]
        #[arg(
            long,
            value_name = "R",
            allow_negative_numbers = true,
            help_heading = "Method"
        )]
        robustness: Option<f64>,
        /// Make the traffic fit after any single link is cut
        #[arg(long, help_heading = "Method")]
        survive: bool,
    },
    /// Find the fewest demands to move from the way that they go today
    #[command(
        after_help = "Examples:\n  ringroute moves ring.json --most 5\n  ringroute moves ring.json --target 1"
    )]
    Moves(Moving),
    /// Show what each single failure of a link or a site loses, switches and
    /// leaves, worst first
    #[command(after_help = "Example:\n  ringroute failures ring.json")]
    Failures(Survey),
    /// Count how many more demands of one size fit between two nodes
    #[command(after_help = "Example:\n  ringroute room ring.json --between Brest,Caen --size 10")]
    Room(Rooming),
    /// Choose the links that an Ethernet ring blocks, and each service's
    /// instance
    #[command(after_help = "Example:\n  ringroute blocks ring.json --count 2")]
    Blocks(Blocking),
    /// Give each demand of a WDM ring a side and channels, with the fewest
    /// channels
    #[command(after_help = "Example:\n  ringroute channels ring.json --rate 100 --channels 40")]
    Channels(Lighting),
    /// Run every method that applies, and show its α, guarantee and time
    #[command(after_help = "Example:\n  ringroute compare ring.json --epsilon 0.05")]
    Compare(Survey),
    /// Write the answer and its reasons as one HTML file
    #[command(
        after_help = "Example:\n  ringroute report ring.json --growth 1.3 --baseline ring.json > report.html"
    )]
    Report(Reporting),
    /// Write the ring in another format
    #[command(
        after_help = "Example:\n  ringroute convert traffic.xlsx --links links.csv > ring.json"
    )]
    Convert(Conversion),
    /// Verify a result of `solve`, `design`, `blocks` or `channels` with --json
    /// against its ring
    #[command(
        after_help = "Example:\n  ringroute solve ring.json --json | ringroute check ring.json -"
    )]
    Check {
        #[command(flatten)]
        input: Input,
        /// The result, or - for standard input
        #[arg(value_name = "RESULT.json")]
        result: PathBuf,
        /// How long to search for a routing that refutes a claimed bound
        /// [default: 5]
        #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
        time_limit: Option<f64>,
        /// A design's robustness, in place of the one in the result
        #[arg(long, value_name = "R", allow_negative_numbers = true)]
        robustness: Option<f64>,
    },
    /// Print a bundled ring, or list them
    #[command(after_help = "Example:\n  ringroute example metro | ringroute solve -")]
    Example {
        /// Its name
        name: Option<String>,
    },
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  source <(ringroute completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// What `solve` and `design` take.
#[derive(Args)]
pub struct Request {
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    /// Print the routes or the loads as CSV
    #[arg(long, value_name = "TABLE", conflicts_with_all = ["json", "trace"])]
    pub csv: Option<CsvTable>,
    /// Leave out the demands that have no path, and list them
    #[arg(long)]
    pub allow_lost: bool,
    /// Add the steps that led to the routing
    #[arg(long)]
    pub trace: bool,
    /// Also draw the edges' loads to this file
    #[arg(long, value_name = "OUT.svg", value_hint = ValueHint::FilePath)]
    pub chart: Option<PathBuf>,
    #[command(flatten)]
    pub method: MethodFlags,
    #[command(flatten)]
    pub input: Input,
}

/// What `moves` takes.
#[derive(Args)]
pub struct Moving {
    /// Give the least α for each number of moves up to this
    #[arg(
        long,
        value_name = "K",
        default_value_t = 10,
        conflicts_with = "target"
    )]
    pub most: usize,
    /// Give the fewest moves that bring α to this or below; 1 makes the traffic
    /// fit
    #[arg(long, value_name = "A", allow_negative_numbers = true)]
    pub target: Option<f64>,
    #[command(flatten)]
    pub search: Search,
}

/// What `room` takes.
#[derive(Args)]
pub struct Rooming {
    /// The new demands' source and target
    #[arg(long, value_name = "A,B", value_parser = crate::what_ifs::pair)]
    pub between: (String, String),
    /// The traffic of each, in the ring's unit
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    pub size: f64,
    #[command(flatten)]
    pub search: Search,
}

/// What `blocks` takes.
#[derive(Args)]
pub struct Blocking {
    /// The number of ring instances, 1 or 2. Each blocks one link
    #[arg(long, value_name = "1|2", default_value_t = 2)]
    pub count: usize,
    #[command(flatten)]
    pub search: Search,
}

/// What `channels` takes.
#[derive(Args)]
pub struct Lighting {
    /// Leave out the demands that have no path, and list them
    #[arg(long)]
    pub allow_lost: bool,
    #[command(flatten)]
    pub search: Search,
}

/// What the commands take that search with no choice of method.
#[derive(Args)]
pub struct Search {
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    /// When the search stops and gives its best so far [default: 5]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<f64>,
    #[command(flatten)]
    input: Input,
}

impl Search {
    pub fn load(&self) -> Result<Loaded, Fault> {
        let mut flags = Settings::default();
        flags.time_limit = self.time_limit;
        Ok(self.input.load()?.asking(Mode::Route).with_settings(flags))
    }
}

/// What `failures` and `compare` take.
#[derive(Args)]
pub struct Survey {
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub tuning: Tuning,
    #[command(flatten)]
    pub input: Input,
}

/// What `report` takes.
#[derive(Args)]
pub struct Reporting {
    /// Report on the cheapest upgrade
    #[arg(long)]
    pub design: bool,
    /// The part of each edge that the upgrade keeps free, from 0 up to 1
    /// [default: 0]
    #[arg(
        long,
        value_name = "R",
        requires = "design",
        allow_negative_numbers = true
    )]
    pub robustness: Option<f64>,
    /// Make the upgrade survive any single cut
    #[arg(long, requires = "design")]
    pub survive: bool,
    /// Report this result of `solve --json` or `design --json`, and do not
    /// solve again
    #[arg(long, value_name = "RESULT.json", value_hint = ValueHint::FilePath)]
    pub result: Option<PathBuf>,
    /// The routing to report [default: best, or the one that a link shows]
    #[arg(long, conflicts_with_all = ["result", "design"])]
    pub routing: Option<RoutingName>,
    /// Also write the report's tables to this workbook, which reads back as the
    /// same ring
    #[arg(long, value_name = "OUT.xlsx", value_hint = ValueHint::FilePath)]
    pub xlsx: Option<PathBuf>,
    /// Leave out the demands that have no path, and list them
    #[arg(long)]
    pub allow_lost: bool,
    /// An instance file to compare the ring with
    #[arg(long, value_name = "RING.json", value_hint = ValueHint::FilePath)]
    pub baseline: Option<PathBuf>,
    /// The address of the page that the report's link opens
    #[arg(long, value_name = "URL", default_value = LOCAL_PAGE, value_hint = ValueHint::Url)]
    pub base_url: String,
    #[command(flatten)]
    pub method: MethodFlags,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Conversion {
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value = "json")]
    pub to: Format,
    /// The address of the page that a link opens
    #[arg(long, value_name = "URL", default_value = LOCAL_PAGE, value_hint = ValueHint::Url)]
    pub base_url: String,
    #[command(flatten)]
    pub method: MethodFlags,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct MethodFlags {
    /// The method [default: best]
    #[arg(long, help_heading = "Method")]
    method: Option<MethodName>,
    #[command(flatten)]
    tuning: Tuning,
}

#[derive(Args)]
#[command(next_help_heading = "Method")]
pub struct Tuning {
    /// The scheme's ε; a smaller one is closer and slower [default: 0.2]
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// The LP solver [default: ring]
    #[arg(long)]
    engine: Option<EngineName>,
    /// Where rounding starts [default: vertex]
    #[arg(long)]
    start: Option<StartName>,
    /// When a search stops and gives its best so far [default: 5]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<f64>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum RoutingName {
    /// The routes in service
    Today,
    /// The method's routing
    Best,
    /// The routes in service after the worst single cut
    WorstCut,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum CsvTable {
    /// A row for each demand
    Routes,
    /// A row for each edge
    Loads,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The instance file
    Json,
    /// The demands
    Csv,
    /// The links table, for --links
    LinksCsv,
    /// The model, for a general solver
    Lp,
    /// A share link
    Link,
}

impl MethodFlags {
    pub fn settings(&self) -> Settings {
        let mut settings = self.tuning.settings();
        settings.method = self.method;
        settings
    }
}

impl Tuning {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.epsilon = self.epsilon;
        settings.engine = self.engine;
        settings.start = self.start;
        settings.time_limit = self.time_limit;
        settings
    }
}
