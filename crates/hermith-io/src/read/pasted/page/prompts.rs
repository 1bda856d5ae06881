//! The prompts and the output labels of interactive sessions.

use super::lines::{BREAK, Line, overwrite};
use crate::read::pasted::vocabulary::{called_names, is_function, is_machine_type};
use crate::read::titles;

/// In these patterns `#` stands for a number.
const INPUT: &[&str] = &[
    "sage:",
    "gap>",
    "julia>",
    ">>>",
    ">>",
    "? ",
    "gp >",
    "(#:#) gp >",
    "octave:#>",
    "octave>",
    "In [#]:",
    "In[#]:=",
    "i# :",
    "(%i#)",
];
const OUTPUT: &[&str] = &[
    "%# =",
    "Out[#]=",
    "Out[#]:",
    "Out[#]//MatrixForm=",
    "o# =",
    "(%o#)",
];
/// These look like code, so they count only in a text that has other prompts or begins with one.
const CONTINUATION: &[&str] = &["....:", "...:", "... ", "> "];

/// The length of the start of `line` that fits `pattern`, after any indent.
pub(super) fn match_len(line: &str, pattern: &str) -> Option<usize> {
    let mut rest = line.trim_start();
    for expected in pattern.chars() {
        rest = match expected {
            '#' => rest
                .strip_prefix(|c: char| c.is_ascii_digit())?
                .trim_start_matches(|c: char| c.is_ascii_digit()),
            _ => rest.strip_prefix(expected)?,
        };
    }
    Some(line.len() - rest.len())
}

fn find(line: &str, patterns: &[&str]) -> Option<usize> {
    patterns.iter().find_map(|pattern| match_len(line, pattern))
}

pub(super) fn has_prompt(line: &str) -> bool {
    find(line, INPUT).or_else(|| find(line, OUTPUT)).is_some()
}

/// Removes the prompts, and tells whether there were any. A [`BREAK`] is left to end the statement
/// before.
pub(super) fn remove(lines: &mut [Line<'_>], notes: &mut Vec<String>) -> bool {
    let Some(first) = lines.iter().position(|line| !line.trim().is_empty()) else {
        return false;
    };
    if !lines[first].starts_with("> ") && !lines.iter().any(|line| has_prompt(line)) {
        return false;
    }
    if only_asks_for_output(&lines[first..]) {
        notes.push(titles::note(first + 1, &lines[first]));
        lines[first] = "".into();
    }
    for line in lines {
        if let Some(len) = find(line, INPUT).or_else(|| find(line, OUTPUT)) {
            overwrite(line, len, BREAK);
        } else if let Some(len) = find(line, CONTINUATION) {
            overwrite(line, len, "");
        }
    }
    true
}

/// Whether the command has no numbers or rings of its own, as in `A.hermite_form()`.
fn has_no_data(command: &str) -> bool {
    !command.contains(|c: char| c.is_ascii_digit() || "[{".contains(c))
        && !["ZZ", "QQ"].iter().any(|ring| command.contains(ring))
}

/// Whether the command cannot be evaluated, as `magic(2)`, and names no ring that its output would
/// lack.
fn is_opaque(command: &str) -> bool {
    const RING_WORDS: [&str; 12] = [
        "qq",
        "gf",
        "ff(",
        "mod",
        "z(",
        "zz/",
        "zz[",
        "integers(",
        "rationals",
        "gaussian",
        "field",
        "ring",
    ];
    let is_unknown = |name: &str| name.len() > 1 && !is_function(name) && !is_machine_type(name);
    let lowercase = command.to_lowercase();
    called_names(command, &['(', '[']).any(is_unknown)
        && !RING_WORDS.iter().any(|word| lowercase.contains(word))
}

/// Whether there is one command, which adds nothing to the output that follows it.
fn only_asks_for_output(lines: &[Line<'_>]) -> bool {
    let Some(len) = find(&lines[0], INPUT) else {
        return false;
    };
    let command = &lines[0][len..];
    // The prompt that awaits the next command is often copied too.
    let mut below = lines[1..]
        .iter()
        .filter(|line| !line[find(line, INPUT).unwrap_or(0)..].trim().is_empty());
    let is_input = |line: &Line<'_>| {
        find(line, INPUT)
            .or_else(|| find(line, CONTINUATION))
            .is_some()
    };
    (has_no_data(command) || is_opaque(command))
        && command.matches(['(', '[', '{']).count() == command.matches([')', ']', '}']).count()
        && !below.clone().any(is_input)
        && below.next().is_some()
}
