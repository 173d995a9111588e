//! A known ring, dressed in random combinations of quirks, is read as that ring
//! or asked about. It is never read as another.

use std::collections::BTreeMap;

use fastrand::Rng;
use ringroute::formats::import::{self, ImportOptions};

use crate::workbooks::workbook;

type Rows = Vec<Vec<String>>;

const NAMES: [[&str; 7]; 5] = [
    ["Arles", "Brest", "Caen", "Dijon", "Évry", "Foix", "Gap"],
    [
        "Le Mans",
        "St-Malo",
        "Pau",
        "Aix Nord",
        "Sens",
        "Port Louis",
        "Vire",
    ],
    ["N1", "N2", "N3", "N4", "N5", "N6", "N7"],
    ["AMS", "LON", "PAR", "FRA", "MAD", "ROM", "VIE"],
    ["1", "2", "3", "4", "5", "6", "7"],
];

struct Ring {
    names: &'static [&'static str],
    /// Each demand is a rate in Gb/s times a quantity.
    demands: BTreeMap<(usize, usize), (u32, u32)>,
}

impl Ring {
    fn random(rng: &mut Rng) -> Self {
        let names = &NAMES[rng.usize(..NAMES.len())][..rng.usize(3..=7)];
        let (n, density) = (names.len(), rng.u8(3..=10));
        let mut demands = BTreeMap::new();
        for (from, to) in (0..n * n)
            .map(|at| (at / n, at % n))
            .filter(|(from, to)| from != to)
        {
            if to == (from + 1) % n || rng.u8(..10) < density {
                demands.insert((from, to), ([1, 10, 100][rng.usize(..3)], rng.u32(2..10)));
            }
        }
        Self { names, demands }
    }

    fn value(&self, from: usize, to: usize) -> u32 {
        self.demands
            .get(&(from, to))
            .map_or(0, |(rate, quantity)| rate * quantity)
    }

    fn is_numbered(&self) -> bool {
        self.names[0] == "1"
    }
}

fn row<T: ToString>(cells: impl IntoIterator<Item = T>) -> Vec<String> {
    cells.into_iter().map(|cell| cell.to_string()).collect()
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn sometimes(rng: &mut Rng) -> bool {
    rng.u8(..4) == 0
}

/// Puts a column before or after the others. `cell` gets the row's number,
/// which is 0 for the header.
fn add_column(rows: &mut Rows, is_first: bool, mut cell: impl FnMut(usize) -> String) {
    for (index, row) in rows.iter_mut().enumerate() {
        row.insert(if is_first { 0 } else { row.len() }, cell(index));
    }
}

/// The headings of a list's traffic, and the cells for one demand.
fn traffic_cells(
    style: usize,
    ring: &Ring,
    (from, to): (usize, usize),
) -> (Vec<String>, Vec<String>) {
    let ((rate, quantity), value) = (
        ring.demands.get(&(from, to)).copied().unwrap_or((1, 0)),
        ring.value(from, to),
    );
    let of_rate = |wanted| if rate == wanted { quantity } else { 0 };
    match style {
        0 => (row(["Traffic (Gb/s)"]), row([value])),
        1 => (row(["Rate"]), row([format!("{quantity}x{rate}G")])),
        2 => (
            row(["Service", "Qty"]),
            row([format!("{rate}GE"), quantity.to_string()]),
        ),
        3 => (row(["Voice", "Data", "Total"]), row([1, value - 1, value])),
        4 => (
            row(["1GE", "10GE", "100GE"]),
            row([1, 10, 100].map(of_rate)),
        ),
        5 => (row(["2030", "2031", "2032"]), row([value - 1, value, 1])),
        6 => (
            row(["Forward (Gb/s)", "Return (Gb/s)"]),
            row([value, ring.value(to, from)]),
        ),
        _ => (row(["demand"]), row([value])),
    }
}

fn list(ring: &Ring, rng: &mut Rng) -> Rows {
    let style = rng.usize(..9);
    let is_listed =
        |&(from, to): &(usize, usize)| style != 6 || from < to || ring.value(to, from) == 0;
    let pairs: Vec<(usize, usize)> = ring.demands.keys().copied().filter(is_listed).collect();
    let joint = sometimes(rng).then(|| pick(rng, &["-", " - ", "->", " → ", "/"]));
    let ends = pick(
        rng,
        &[
            ["From", "To"],
            ["src", "dst"],
            ["A end", "Z end"],
            ["Skąd", "Dokąd"],
        ],
    );
    let mut rows = vec![
        [
            if joint.is_some() {
                row(["Pair"])
            } else {
                row(ends)
            },
            traffic_cells(style, ring, pairs[0]).0,
        ]
        .concat(),
    ];
    let names_once = joint.is_none() && sometimes(rng);
    for (index, &(from, to)) in pairs.iter().enumerate() {
        let source = if names_once && index > 0 && pairs[index - 1].0 == from {
            ""
        } else {
            ring.names[from]
        };
        let ends = joint.map_or(row([source, ring.names[to]]), |joint| {
            row([[source, ring.names[to]].join(joint)])
        });
        rows.push([ends, traffic_cells(style, ring, (from, to)).1].concat());
    }
    if style >= 7 && joint.is_none() && !names_once && rng.bool() {
        rows[0] = row(pick(rng, &[["0", "1", "2"], ["V1", "V2", "V3"]]));
    } else {
        label_list(&mut rows, style, rng);
    }
    if sometimes(rng) {
        add_column(&mut rows, true, |index| {
            index
                .checked_sub(1)
                .map_or(String::new(), |index| index.to_string())
        });
    }
    rows
}

/// Adds columns that hold no traffic, and perhaps a quieter period.
fn label_list(rows: &mut Rows, style: usize, rng: &mut Rng) {
    let (count, value) = (rows.len(), rows[0].len() - 1);
    let is_series = style == 0 && sometimes(rng);
    if is_series {
        let mut quiet = rows[1..].to_vec();
        quiet.iter_mut().for_each(|row| row[value] = "1".to_owned());
        rows.extend(quiet);
    }
    for heading in ["Length (km)", "Priority", "Cost", "Owner", "Service ID"] {
        let cell = |index: usize, rng: &mut Rng| match heading {
            _ if index == 0 => heading.to_owned(),
            "Owner" => pick(rng, &["north", "south"]).to_owned(),
            "Service ID" => format!("SVC-{}", 1000 + 7 * index),
            _ => rng.u32(1..90).to_string(),
        };
        if rng.u8(..6) == 0 {
            add_column(rows, heading == "Service ID", |index| cell(index, rng));
        }
    }
    if is_series {
        let labels = pick(
            rng,
            &[
                ["time", "2031-03-02 20:00", "2031-03-02 20:15"],
                ["Year", "2031", "2030"],
                ["Outlook", "high", "low"],
            ],
        );
        add_column(rows, rng.bool(), |index| {
            labels[usize::from(index > 0) + usize::from(index >= count)].to_owned()
        });
    }
}

fn square(ring: &Ring, corner: &str, cell: impl Fn(usize, usize) -> String) -> Rows {
    let n = ring.names.len();
    let line = |from: usize| {
        [
            row([ring.names[from]]),
            row((0..n).map(|to| cell(from, to))),
        ]
        .concat()
    };
    [[row([corner]), row(ring.names)].concat()]
        .into_iter()
        .chain((0..n).map(line))
        .collect()
}

fn matrix(ring: &Ring, rng: &mut Rng) -> Rows {
    let (n, nothing) = (ring.names.len(), pick(rng, &["0", "", "-"]));
    let cell = |from, to| {
        Some(ring.value(from, to))
            .filter(|&value| value > 0)
            .map_or(nothing.to_owned(), |value| value.to_string())
    };
    let mut rows = square(ring, pick(rng, &["", "Site", "From \\ To", "Gb/s"]), cell);
    if sometimes(rng) {
        let sent = |from: usize| (0..n).map(|to| ring.value(from, to)).sum::<u32>();
        add_column(&mut rows, false, |index| {
            index
                .checked_sub(1)
                .map_or("Total".to_owned(), |from| sent(from).to_string())
        });
        let received = (0..n).map(|to| (0..n).map(|from| ring.value(from, to)).sum::<u32>());
        rows.push(
            [
                row(["Total"]),
                row(received),
                row([(0..n).map(sent).sum::<u32>()]),
            ]
            .concat(),
        );
    } else if sometimes(rng) {
        let heading = pick(rng, &["Population", "Max", "Reach"]);
        add_column(&mut rows, false, |index| {
            if index == 0 {
                heading.to_owned()
            } else {
                rng.u32(1..9000).to_string()
            }
        });
    }
    if !ring.is_numbered() && sometimes(rng) {
        add_column(&mut rows, true, |index| {
            if index == 0 {
                "No".to_owned()
            } else {
                index.to_string()
            }
        });
    }
    rows
}

fn flattened(ring: &Ring, rng: &mut Rng) -> Rows {
    let n = ring.names.len();
    let pairs = || (0..n * n).map(|at| (at / n, at % n));
    let (periods, joint) = (rng.usize(1..5), pick(rng, &["_", "->"]));
    let peak = rng.usize(..periods);
    let line = |period| {
        row(pairs().map(|(from, to)| ring.value(from, to) / if period == peak { 1 } else { 2 }))
    };
    let mut rows: Rows = (0..periods).map(line).collect();
    if !ring.is_numbered() || rng.bool() {
        rows.insert(
            0,
            row(pairs().map(|(from, to)| [ring.names[from], ring.names[to]].join(joint))),
        );
        if rng.bool() {
            add_column(&mut rows, true, |index| {
                if index == 0 {
                    "time".to_owned()
                } else {
                    format!("2031-05-01 09:0{index}")
                }
            });
        }
    }
    rows
}

/// Adds what stands round a table: notes, a title, a second table, and a
/// margin.
fn surround(mut rows: Rows, ring: &Ring, rng: &mut Rng) -> Rows {
    if rows.len() > 3 && sometimes(rng) {
        let first = rng.usize(..2);
        rows[first].extend(row(["", "Growth", "1.2"]));
        rows[first + 1].extend(row(["", "Horizon", "five years"]));
    }
    let distances = || {
        [
            vec![row(["Distance (km)"])],
            square(ring, "", |from, to| (17 * from.abs_diff(to)).to_string()),
        ]
        .concat()
    };
    if sometimes(rng) {
        rows.splice(
            0..0,
            [row(["Traffic plan"]), vec![]]
                .into_iter()
                .take(rng.usize(1..3)),
        );
    }
    match rng.u8(..8) {
        0 => rows = [rows, vec![vec![]], distances()].concat(),
        1 => rows = [distances(), vec![vec![], row(["Traffic"])], rows].concat(),
        2 => rows.extend([vec![], row(["Checked in May"])]),
        _ => {}
    }
    if rng.u8(..8) == 0 {
        add_column(&mut rows, true, |_| String::new());
    }
    rows
}

/// The file, and its cells as text.
fn save(mut rows: Rows, rng: &mut Rng) -> (Vec<u8>, String) {
    if rng.bool() {
        let width = rows.iter().map(Vec::len).max().unwrap();
        rows.iter_mut()
            .for_each(|row| row.resize(width, String::new()));
    }
    let text = |mark: &str, end: &str| {
        rows.iter()
            .map(|row| row.join(mark) + end)
            .collect::<String>()
    };
    let file = match sometimes(rng) {
        true => workbook(&[("Sheet1", &text(",", "\n"))]),
        false => (pick(rng, &["", "\u{feff}"]).to_owned()
            + &text(pick(rng, &[",", ";", "\t"]), pick(rng, &["\n", "\r\n"])))
            .into_bytes(),
    };
    (file, text(",", "\n"))
}

#[test]
fn a_dressed_ring_is_that_ring_or_a_question() {
    let cases = 1500 * std::env::var("RINGROUTE_STRESS").map_or(1, |times| times.parse().unwrap());
    let (mut faults, mut questions) = (Vec::new(), Vec::new());
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let ring = Ring::random(rng);
        let table = pick(rng, &[list, list, list, matrix, matrix, flattened])(&ring, rng);
        let (file, text) = save(surround(table, &ring, rng), rng);
        let name = |node: usize| ring.names[node].to_owned();
        let expected: BTreeMap<_, _> = ring
            .demands
            .keys()
            .map(|&(from, to)| ((name(from), name(to)), f64::from(ring.value(from, to))))
            .collect();
        match import::read(&file, &ImportOptions::default()) {
            Ok(imported) => {
                let mut found = BTreeMap::new();
                for demand in imported
                    .document
                    .demands
                    .into_iter()
                    .filter(|demand| demand.value > 0.0)
                {
                    *found.entry((demand.from, demand.to)).or_default() += demand.value;
                }
                if found != expected || imported.summary.nodes != ring.names.len() {
                    faults.push(format!(
                        "seed {seed} is misread: {:?}\n{text}",
                        imported
                            .assumptions
                            .iter()
                            .map(|it| &it.text)
                            .collect::<Vec<_>>()
                    ));
                }
            }
            Err(error) if error.option.is_some() => {
                questions.push(format!("seed {seed} asks: {error}\n{text}"))
            }
            Err(error) => faults.push(format!("seed {seed} is refused: {error}\n{text}")),
        }
    }
    let shortest = |mut all: Vec<String>| {
        all.sort_by_key(String::len);
        format!(
            "{} of {cases}, such as\n{}",
            all.len(),
            all[..all.len().min(5)].join("\n")
        )
    };
    assert!(faults.is_empty(), "{}", shortest(faults));
    assert!(
        questions.len() as u64 <= cases / 16,
        "{}",
        shortest(questions)
    );
}
