//! Laying out the selected parts in each output format.

use std::io::{self, Write};

use hermith::io::Output;

use super::classes::write_classes;
use super::names;
use super::selection::Selection;
use super::values::Speller;
use crate::response::Part;

fn write_value(out: &mut dyn Write, part: &Part, shown: &Selection<'_>) -> io::Result<()> {
    let mut speller = Speller {
        out,
        output: shown.output,
        is_sparse: shown.is_sparse,
        ring: &shown.response.ring_of(Some(part.key)),
    };
    speller.value(&part.value)
}

/// The summary, then each part under its name. A part that stands alone needs none.
fn write_text(out: &mut dyn Write, shown: &Selection<'_>) -> io::Result<()> {
    let summary = shown.summary.filter(|_| shown.output == Output::Text);
    if let Some(text) = summary {
        writeln!(out, "{text}")?;
        write_classes(out, shown.response)?;
    }
    for (k, part) in shown.parts.iter().enumerate() {
        if summary.is_some() || k > 0 {
            writeln!(out, "\n{} =", part.key)?;
        } else if shown.parts.len() > 1 {
            writeln!(out, "{} =", part.key)?;
        }
        write_value(out, part, shown)?;
        writeln!(out)?;
    }
    Ok(())
}

fn write_json(out: &mut dyn Write, shown: &Selection<'_>) -> io::Result<()> {
    write!(out, "{{")?;
    for (k, part) in shown.parts.iter().enumerate() {
        let comma = if k > 0 { "," } else { "" };
        write!(out, "{comma}\n \"{}\": ", part.key)?;
        write_value(out, part, shown)?;
    }
    write!(out, "\n}}\n")
}

/// A file for another system, which assigns each part to a variable.
fn write_script(out: &mut dyn Write, shown: &Selection<'_>) -> io::Result<()> {
    let only_key = match shown.parts[..] {
        [only] => Some(only.key),
        _ => None,
    };
    let ring = shown.response.ring_of(only_key);
    write!(out, "{}", shown.output.preamble(&ring))?;
    if let Some(caveat) = shown.response.caveat() {
        let marker = match shown.output {
            Output::Pari => "\\\\",
            Output::Latex => "%",
            _ => "#",
        };
        writeln!(out, "{marker} {caveat}")?;
    }
    for part in &shown.parts {
        let (before, after) = names::assignment(part.key, shown.output);
        write!(out, "{before}")?;
        write_value(out, part, shown)?;
        writeln!(out, "{after}")?;
    }
    Ok(())
}

pub(super) fn render(out: &mut dyn Write, shown: &Selection<'_>) -> io::Result<()> {
    match shown.output {
        Output::Json => write_json(out, shown),
        Output::Pari | Output::Gap | Output::Sage | Output::Latex => write_script(out, shown),
        _ => write_text(out, shown),
    }
}
