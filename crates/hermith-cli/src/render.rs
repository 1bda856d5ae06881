//! Writing a report in each output format.

mod names;
mod selection;
mod values;

use std::io::{self, Write};

use hermith::io::{Output, RingName};
use selection::Selection;
pub use selection::select;
use values::Writer;

use crate::args::Command;
use crate::report::Field;

/// The ring in which the result is spelled. Similarity invariants are polynomials over the field.
pub fn spelling(command: &Command, ring: RingName) -> RingName {
    match (command, ring) {
        (Command::Frobenius(_), RingName::Rationals) => RingName::RationalPolynomials,
        (Command::Frobenius(_), RingName::PrimeField(p)) => RingName::PrimePolynomials(p),
        (_, ring) => ring,
    }
}

/// The ring that the elements under `key` lie in, in a result that is spelled in `ring`.
fn ring_of(key: &str, ring: &RingName) -> RingName {
    match (key, ring) {
        // These are the orders of cyclic groups.
        ("groups" | "prime_powers", _) | ("torsion", RingName::Residues(_)) => RingName::Integers,
        // The Frobenius form is over the field.
        ("F", RingName::RationalPolynomials) => RingName::Rationals,
        ("F", RingName::PrimePolynomials(p)) => RingName::PrimeField(p.clone()),
        _ => ring.clone(),
    }
}

fn write_value(
    out: &mut dyn Write,
    field: &Field,
    output: Output,
    ring: &RingName,
) -> io::Result<()> {
    Writer {
        out,
        output,
        ring: &ring_of(field.key, ring),
    }
    .value(&field.value)
}

/// The summary, then each part under its name. A part that stands alone needs none.
fn write_text(
    out: &mut dyn Write,
    shown: &Selection<'_>,
    output: Output,
    ring: &RingName,
) -> io::Result<()> {
    let summary = shown.summary.filter(|_| output == Output::Text);
    if let Some(text) = summary {
        writeln!(out, "{text}")?;
    }
    for (k, field) in shown.fields.iter().enumerate() {
        if summary.is_some() || k > 0 {
            writeln!(out, "\n{} =", field.key)?;
        } else if shown.fields.len() > 1 {
            writeln!(out, "{} =", field.key)?;
        }
        write_value(out, field, output, ring)?;
        writeln!(out)?;
    }
    Ok(())
}

fn write_json(out: &mut dyn Write, fields: &[&Field], ring: &RingName) -> io::Result<()> {
    write!(out, "{{")?;
    for (k, field) in fields.iter().enumerate() {
        let comma = if k > 0 { "," } else { "" };
        write!(out, "{comma}\n \"{}\": ", field.key)?;
        write_value(out, field, Output::Json, ring)?;
    }
    write!(out, "\n}}\n")
}

/// A file for another system, which assigns each part to a variable.
fn write_script(
    out: &mut dyn Write,
    shown: &Selection<'_>,
    output: Output,
    ring: &RingName,
) -> io::Result<()> {
    let fields = &shown.fields[..];
    let file_ring = match fields {
        [only] => ring_of(only.key, ring),
        _ => ring.clone(),
    };
    write!(out, "{}", output.preamble(&file_ring))?;
    if let Some(caveat) = &shown.caveat {
        let marker = match output {
            Output::Pari => "\\\\",
            Output::Latex => "%",
            _ => "#",
        };
        writeln!(out, "{marker} {caveat}")?;
    }
    for field in fields {
        let (before, after) = names::assignment(field.key, output);
        write!(out, "{before}")?;
        write_value(out, field, output, ring)?;
        writeln!(out, "{after}")?;
    }
    Ok(())
}

pub fn render(
    out: &mut dyn Write,
    shown: &Selection<'_>,
    output: Output,
    ring: &RingName,
) -> io::Result<()> {
    match output {
        Output::Json => write_json(out, &shown.fields, ring),
        Output::Pari | Output::Gap | Output::Sage | Output::Latex => {
            write_script(out, shown, output, ring)
        }
        _ => write_text(out, shown, output, ring),
    }
}
