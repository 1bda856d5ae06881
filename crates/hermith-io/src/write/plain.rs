//! A matrix as a file of its own: aligned rows, SMS or Matrix Market.

use std::io::{self, Write};

use super::dialect::ring_comment;
use super::printed::Printed;
use crate::RingName;

/// Longer entries overflow their column, instead of padding all the others.
const WIDEST: u8 = 40;

/// One byte for each column, however many rows there are.
fn column_widths(a: &Printed) -> Vec<u8> {
    let mut widths = vec![1; a.cols];
    for (_, j, cell) in a.nonzeros() {
        if let Ok(width @ ..=WIDEST) = u8::try_from(cell.len()) {
            widths[j] = widths[j].max(width);
        }
    }
    widths
}

pub(super) fn write_aligned(a: &Printed, out: &mut impl Write) -> io::Result<()> {
    let blanks = [b' '; WIDEST as usize + 1];
    let widths = column_widths(a);
    for (i, cells) in a.full_rows().enumerate() {
        if i > 0 {
            out.write_all(b"\n")?;
        }
        for (j, cell) in cells.enumerate() {
            let gap = usize::from(j > 0);
            let padding = usize::from(widths[j]).saturating_sub(cell.len());
            out.write_all(&blanks[..gap + padding])?;
            out.write_all(cell.as_bytes())?;
        }
    }
    Ok(())
}

fn write_coordinates(a: &Printed, out: &mut impl Write) -> io::Result<()> {
    a.nonzeros()
        .try_for_each(|(i, j, cell)| write!(out, "\n{} {} {cell}", i + 1, j + 1))
}

pub(super) fn write_sms(a: &Printed, out: &mut impl Write) -> io::Result<()> {
    write!(out, "{} {} M", a.rows, a.cols)?;
    write_coordinates(a, out)?;
    write!(out, "\n0 0 0")
}

pub(super) fn write_matrix_market(
    a: &Printed,
    out: &mut impl Write,
    ring: &RingName,
) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix coordinate integer general")?;
    write!(out, "{}", ring_comment("%", ring))?;
    write!(out, "{} {} {}", a.rows, a.cols, a.nonzeros().count())?;
    write_coordinates(a, out)
}
