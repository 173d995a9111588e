//! Markdown tables, printed a row at a time as the figures come.

pub fn start(title: &str, columns: &[&str]) {
    println!(
        "\n## {title}\n\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

pub fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

/// To three significant digits, or more before the point.
pub fn figure(value: f64) -> String {
    format!(
        "{value:.*}",
        (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize
    )
}

pub fn ms(seconds: f64) -> String {
    format!("{} ms", figure(1e3 * seconds))
}

pub fn times(ratio: f64) -> String {
    format!("{}×", figure(ratio))
}
