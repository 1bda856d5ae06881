//! A matrix as an expression of another system, or of JSON.

use std::io::{self, Write};

use super::definitions::sage_parent;
use super::output::Output;
use super::printed::Printed;
use crate::RingName;

/// The most columns that amsmath's `pmatrix` takes, unless the document raises `MaxMatrixCols`.
const PMATRIX_COLUMNS: usize = 10;

/// What stands round the entries.
struct Punctuation {
    open: String,
    before_row: &'static str,
    between_cells: &'static str,
    after_row: &'static str,
    between_rows: &'static str,
    close: &'static str,
}

impl Punctuation {
    /// Rows in no brackets of their own.
    fn flat(
        open: &str,
        between_cells: &'static str,
        between_rows: &'static str,
        close: &'static str,
    ) -> Self {
        Self {
            open: open.into(),
            before_row: "",
            between_cells,
            after_row: "",
            between_rows,
            close,
        }
    }

    /// A list of lists.
    fn nested(open: &str, close: &'static str) -> Self {
        Self {
            before_row: "[",
            after_row: "]",
            ..Self::flat(open, ", ", ",\n ", close)
        }
    }

    fn latex(cols: usize) -> Self {
        if cols <= PMATRIX_COLUMNS {
            return Self::flat("\\begin{pmatrix}\n", " & ", " \\\\\n", "\n\\end{pmatrix}");
        }
        let open = format!("\\left(\\begin{{array}}{{{}}}\n", "c".repeat(cols));
        Self::flat(&open, " & ", " \\\\\n", "\n\\end{array}\\right)")
    }

    fn json(cols: usize) -> Self {
        if cols == 0 {
            return Self {
                between_rows: ", ",
                ..Self::nested("[", "]")
            };
        }
        Self {
            before_row: "[\"",
            after_row: "\"]",
            ..Self::flat("[", "\",\"", ",\n  ", "]")
        }
    }

    fn of(a: &Printed, output: Output, ring: &RingName) -> Self {
        match output {
            // Without `Mat`, one row would be a vector.
            Output::Pari if a.rows == 1 => Self::flat("Mat([", ", ", "; ", "])"),
            Output::Pari => Self::flat("[", ", ", "; ", "]"),
            Output::Gap => Self::nested("[", "]"),
            Output::Sage => Self::nested(
                &format!(
                    "matrix({}, {}, {}, [",
                    output.renamed(&sage_parent(ring), ring),
                    a.rows,
                    a.cols
                ),
                "])",
            ),
            Output::Latex => Self::latex(a.cols),
            _ => Self::json(a.cols),
        }
    }
}

/// A matrix without entries, where the usual brackets would lose its shape.
fn empty_matrix(a: &Printed, output: Output) -> Option<String> {
    let Printed { rows, cols, .. } = *a;
    match output {
        Output::Pari if a.is_empty() => Some(format!("matrix({rows}, {cols})")),
        Output::Gap if rows == 0 => Some(format!("NullMat(0, {cols})")),
        Output::Latex if a.is_empty() => Some(format!(
            "\\begin{{pmatrix}}\n% shape: {rows} {cols}\n\\end{{pmatrix}}"
        )),
        _ => None,
    }
}

pub(super) fn write(
    a: &Printed,
    out: &mut impl Write,
    output: Output,
    ring: &RingName,
) -> io::Result<()> {
    if let Some(text) = empty_matrix(a, output) {
        return out.write_all(text.as_bytes());
    }
    let marks = Punctuation::of(a, output, ring);
    out.write_all(marks.open.as_bytes())?;
    for (i, cells) in a.full_rows().enumerate() {
        if i > 0 {
            out.write_all(marks.between_rows.as_bytes())?;
        }
        out.write_all(marks.before_row.as_bytes())?;
        for (j, cell) in cells.enumerate() {
            if j > 0 {
                out.write_all(marks.between_cells.as_bytes())?;
            }
            out.write_all(output.element(cell, ring).as_bytes())?;
        }
        out.write_all(marks.after_row.as_bytes())?;
    }
    write!(out, "{}{}", marks.close, output.factor_into(ring))
}
