//! `cargo xtask chart`: the ratios in the tables of the performance page, as bars.

use std::fmt::Write;
use std::fs;

use crate::workspace::{Result, root};

/// The sections that are drawn, and their colours.
const SECTIONS: [(&str, &str); 4] = [
    ("Dense matrices over Z", "#2166ac"),
    ("Polynomial matrices", "#1b7837"),
    ("Number rings and curves", "#762a83"),
    ("Sparse matrices", "#b35806"),
];
const LEFT: f64 = 430.0;
const DECADE: f64 = 100.0;
const LINE: usize = 16;

/// The label and the ratio of each row of the section's first table that has one.
fn ratios(page: &str, title: &str) -> Vec<(String, f64)> {
    let section = page
        .lines()
        .skip_while(|line| line.trim_start_matches(['#', ' ']) != title);
    let table = section
        .skip_while(|line| !line.starts_with('|'))
        .take_while(|line| line.starts_with('|'));
    let parse = |line: &str| {
        let cells: Vec<&str> = line.trim_matches('|').split('|').map(str::trim).collect();
        let ratio = cells.last()?.strip_suffix('×')?.parse().ok()?;
        Some((
            format!("{} · {}", cells[0], cells.get(1)?).replace('`', ""),
            ratio,
        ))
    };
    table.filter_map(parse).collect()
}

pub fn run() -> Result<()> {
    let (page, mut bars, mut y) = (
        fs::read_to_string(root().join("docs/performance.md"))?,
        String::new(),
        40,
    );
    for (title, colour) in SECTIONS {
        let rows = ratios(&page, title);
        if rows.is_empty() {
            return Err(format!("the page has no table of ratios under `{title}`").into());
        }
        y += LINE + 6;
        writeln!(
            bars,
            r#"<text x="10" y="{y}" font-weight="bold" fill="{colour}">{title}</text>"#
        )?;
        for (label, ratio) in rows {
            y += LINE;
            let (end, top) = (LEFT + DECADE * ratio.log10(), y - 10);
            let (start, width, after) = (end.min(LEFT), (end - LEFT).abs(), end.max(LEFT) + 5.0);
            writeln!(
                bars,
                r#"<text x="20" y="{y}">{label}</text><text x="{after:.0}" y="{y}">{ratio}×</text>"#
            )?;
            writeln!(
                bars,
                r#"<rect x="{start:.0}" y="{top}" width="{width:.0}" height="12" fill="{colour}"/>"#
            )?;
        }
    }
    let (height, mut svg) = (y + LINE, String::new());
    let frame = format!(r#"viewBox="0 0 880 {height}" font-family="sans-serif" font-size="12""#);
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" {frame}><rect width="100%" height="100%" fill="white"/>"#
    )?;
    writeln!(
        svg,
        r#"<text x="10" y="22" font-size="15">Times faster than the fastest peer, on a logarithmic scale</text>"#
    )?;
    for decade in 0..5 {
        let (x, ratio) = (LEFT + DECADE * f64::from(decade), 10u32.pow(decade));
        writeln!(
            svg,
            r#"<path d="M{x} 48V{height}" stroke="silver"/><text x="{x}" y="42" text-anchor="middle">{ratio}×</text>"#
        )?;
    }
    Ok(fs::write(
        root().join("docs/ratios.svg"),
        svg + &bars + "</svg>\n",
    )?)
}
