//! The first stage: what a terminal or an editor puts round the code.
//!
//! Each pass rewrites whole lines. Code keeps its line and its column, so faults can be placed in
//! the result.
//!
//! Two marks are written into the text for the parser, since removing a line can change what its
//! neighbours mean:
//!
//! - [`BREAK`](lines::BREAK) stands where a prompt stood, and round a print-out. Without it, the
//!   rows of an output would be taken for more rows of the command above.
//! - `JOINT`, in [`displays`], stands for a rule or a spacer inside a box, so that the rows round
//!   it stay together.

mod comments;
mod digit_groups;
mod displays;
mod language;
mod lines;
mod prompts;
mod tall_rows;

use std::borrow::Cow;

pub(super) use language::Language;
use lines::{Line, MARGIN, fault_in, overwrite};

use super::vocabulary::has_call;
use crate::Error;
use crate::read::titles;

/// Pasted text that holds only statements.
pub(super) struct Page {
    pub(super) text: String,
    pub(super) style: Style,
}

/// What the text as a whole tells of the system that it came from.
#[derive(Debug, Clone, Copy)]
pub(super) struct Style {
    /// `\\` ends a row, braces group, and line ends mean nothing.
    pub(super) latex: bool,
    /// There were prompts, so a matrix may be followed by its echo.
    pub(super) transcript: bool,
    /// Rows stood between bars, where Macaulay2 prints x² as `x2`.
    pub(super) bars: bool,
    /// SymPy is imported, so `Matrix([1, 2])` is a column.
    pub(super) sympy: bool,
    /// The 2 of `Matrix(R, 2, entries)` counts rows, as in Sage, and not columns, as in Magma. This
    /// is set if a ring has a name that Magma lacks and nothing is assigned with `:=`. Otherwise
    /// only a square is read so.
    pub(super) counts_rows: bool,
    /// Decides what `//` and `^` mean.
    pub(super) language: Language,
}

/// Whether only pasted text can have this line.
pub(super) fn is_furniture(line: &str) -> bool {
    prompts::has_prompt(line) || displays::is_display(line)
}

pub(super) fn clean(text: String, notes: &mut Vec<String>) -> Result<Page, Error> {
    let mut lines: Vec<Line<'_>> = text.split('\n').map(Cow::Borrowed).collect();
    let latex = text.contains('\\') && has_latex(&lines);
    let language = Language::of(&text);
    let transcript = prompts::remove(&mut lines, notes);
    comments::remove(&mut lines, latex)?;
    let sympy = lines
        .iter()
        .any(|line| is_import(line) && line.contains("sympy"));
    remove_imports(&mut lines);
    if latex {
        digit_groups::join(&mut lines);
    }
    if transcript {
        displays::check_no_dots(&lines)?;
    }
    displays::rewrite_macaulay_types(&mut lines);
    displays::check_first_line(&lines)?;
    displays::rewrite_octave_empties(&mut lines);
    displays::enclose_bare_rows(&mut lines, notes)?;
    let bars = !latex && displays::rewrite_boxes(&mut lines)?;
    remove_titles(&mut lines, notes)?;
    // Large files seldom have anything to remove, and are not copied then.
    let len = lines.iter().map(|line| line.len() + 1).sum::<usize>() - 1;
    let is_untouched =
        len == text.len() && lines.iter().all(|line| matches!(line, Cow::Borrowed(_)));
    let text = if is_untouched { text } else { lines.join("\n") };
    let counts_rows = text.contains("Matrix")
        && !text.contains(":=")
        && ["ZZ", "QQ", "Zmod"].iter().any(|ring| text.contains(ring));
    Ok(Page {
        text,
        style: Style {
            latex,
            transcript,
            bars,
            sympy,
            counts_rows,
            language,
        },
    })
}

fn has_latex(lines: &[Line<'_>]) -> bool {
    const COMMANDS: [&str; 4] = ["\\begin{", "\\pmatrix{", "\\operatorname{", "\\mathrm{"];
    lines
        .iter()
        .any(|line| COMMANDS.iter().any(|command| line.contains(command)))
}

fn is_import(line: &str) -> bool {
    const OPENINGS: [&str; 8] = [
        "import ",
        "from ",
        "using ",
        "syms ",
        "pkg load ",
        "with(",
        "LoadPackage(",
        "needsPackage",
    ];
    let code = line.trim_start_matches(MARGIN);
    let is_data =
        |word: &str| word.starts_with(|c: char| c.is_ascii_digit()) || word.contains(['[', '=']);
    OPENINGS.iter().any(|opening| code.starts_with(opening))
        && !code[..import_len(code)].split(' ').any(is_data)
}

/// An import ends with its line, at a semicolon, or at Maple's colon.
fn import_len(line: &str) -> usize {
    line.find(';')
        .into_iter()
        .chain(line.find("):").map(|k| k + 1))
        .min()
        .unwrap_or(line.len())
}

/// Loading a package changes no matrix.
fn remove_imports(lines: &mut [Line<'_>]) {
    for line in lines.iter_mut().filter(|line| is_import(line)) {
        let len = import_len(line);
        overwrite(line, len, "");
    }
}

/// Lines of words before the first statement.
fn remove_titles(lines: &mut [Line<'_>], notes: &mut Vec<String>) -> Result<(), Error> {
    let is_filler = |line: &str| line.chars().all(|c| " \t,;\":".contains(c));
    let count = lines
        .iter()
        .take_while(|line| is_filler(line) || is_title(line))
        .count();
    if count == lines.len() {
        return Ok(());
    }
    if is_ring_title(&lines[count..]) {
        return Err(fault_in(lines, count, titles::NAMES_RING));
    }
    if let Some(last) = lines[..count].iter().rposition(|line| !is_filler(line)) {
        notes.push(titles::note(last + 1, &lines[last]));
    }
    for index in 0..count {
        if let Some(cause) = titles::objection(&lines[index]) {
            return Err(fault_in(lines, index, cause));
        }
        lines[index] = "".into();
    }
    Ok(())
}

/// Whether the first line is a title such as `Matrix over GF(7)`, which its call makes look like
/// code.
fn is_ring_title(lines: &[Line<'_>]) -> bool {
    let [first, others @ ..] = lines else {
        return false;
    };
    let code = first.split('[').next().unwrap_or_default().trim_end();
    let is_closed = code.ends_with(')') && code.matches('(').count() == code.matches(')').count();
    let next = others.iter().find(|line| !line.trim().is_empty());
    let heads_rows = is_closed && next.is_some_and(|line| displays::is_bare_row(line));
    (heads_rows || code.contains(" over "))
        && !code.contains(['{', '=', '\\'])
        && titles::names_ring(code)
}

fn is_title(line: &str) -> bool {
    let line = line.trim();
    let has_word = line
        .chars()
        .any(|c| c.is_alphabetic() && !"xyiI".contains(c));
    line.trim_start_matches(['"', '*'])
        .starts_with(char::is_alphanumeric)
        && !line.contains(['[', '{', '<', '=', '\\', '$'])
        && has_word
        && !line.ends_with(['(', '+', '-', '/'])
        && !has_call(line)
}
