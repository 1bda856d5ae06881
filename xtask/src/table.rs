//! Markdown tables, printed a row at a time.

pub fn header(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

pub fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

/// Three significant digits.
pub fn number(x: f64) -> String {
    format!(
        "{x:.*}",
        (2 - x.max(1e-9).log10().floor() as i32).max(0) as usize
    )
}
