//! `cargo xtask chart`: the ratios in the tables of the performance page, as bars.

use std::fmt::Write;
use std::fs;

use crate::workspace::{Result, root};

/// The sections that are drawn, and their colours.
const SECTIONS: [(&str, &str); 5] = [
    ("Dense matrices over Z", "#2166ac"),
    ("Every modulus", "#b2182b"),
    ("Polynomial matrices", "#1b7837"),
    ("Number rings and curves", "#762a83"),
    ("Sparse matrices", "#b35806"),
];
/// Where the ratio 1 lies, in pixels.
const LEFT: f64 = 430.0;
/// The width of a factor of 10.
const DECADE: f64 = 100.0;
/// The height of a row.
const LINE: usize = 16;
/// The height of what stands above the first section.
const HEADING: usize = 40;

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

/// Draws one bar, whose text stands at height `y`. It goes left from the axis if we are slower.
fn draw_bar(svg: &mut String, y: usize, label: &str, ratio: f64, colour: &str) -> Result<()> {
    let end = LEFT + DECADE * ratio.log10();
    let start = end.min(LEFT);
    let width = (end - LEFT).abs();
    let after = end.max(LEFT) + 5.0;
    let top = y - 10;
    writeln!(
        svg,
        r#"<text x="20" y="{y}">{label}</text><text x="{after:.0}" y="{y}">{ratio}×</text>"#
    )?;
    writeln!(
        svg,
        r#"<rect x="{start:.0}" y="{top}" width="{width:.0}" height="12" fill="{colour}"/>"#
    )?;
    Ok(())
}

/// The sections with their bars, and the height of the whole chart.
fn sections(page: &str) -> Result<(String, usize)> {
    let mut svg = String::new();
    let mut y = HEADING;
    for (title, colour) in SECTIONS {
        let rows = ratios(page, title);
        if rows.is_empty() {
            return Err(format!("the page has no table of ratios under `{title}`").into());
        }
        y += LINE + 6;
        writeln!(
            svg,
            r#"<text x="10" y="{y}" font-weight="bold" fill="{colour}">{title}</text>"#
        )?;
        for (label, ratio) in rows {
            y += LINE;
            draw_bar(&mut svg, y, &label, ratio, colour)?;
        }
    }
    Ok((svg, y + LINE))
}

/// The opening of the picture, with its heading and a rule at each power of 10.
fn background(height: usize) -> Result<String> {
    let mut svg = String::new();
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
        let x = LEFT + DECADE * f64::from(decade);
        let ratio = 10u32.pow(decade);
        writeln!(
            svg,
            r#"<path d="M{x} 48V{height}" stroke="silver"/><text x="{x}" y="42" text-anchor="middle">{ratio}×</text>"#
        )?;
    }
    Ok(svg)
}

pub fn run() -> Result<()> {
    let page = fs::read_to_string(root().join("docs/performance.md"))?;
    let (bars, height) = sections(&page)?;
    let svg = background(height)? + &bars + "</svg>\n";
    Ok(fs::write(root().join("docs/ratios.svg"), svg)?)
}
