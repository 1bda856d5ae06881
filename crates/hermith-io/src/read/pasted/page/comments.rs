//! Comments. Most of their marks are operators in some other system, so what stands round a mark
//! decides.

use std::collections::HashSet;

use super::lines::{BREAK, Line, fault_in};
use crate::Error;

const BLOCKS: [(&str, &str); 3] = [("(*", "*)"), ("/*", "*/"), ("#=", "=#")];

struct Scanner {
    latex: bool,
    /// The mark that will close the comment that is open, and the line that opened it.
    block: Option<(&'static str, usize)>,
    /// Names that have been given values, after which `%` is an operator.
    assigned: HashSet<String>,
}

pub(super) fn remove(lines: &mut [Line<'_>], latex: bool) -> Result<(), Error> {
    let mut scanner = Scanner {
        latex,
        block: None,
        assigned: HashSet::new(),
    };
    for (index, line) in lines.iter_mut().enumerate() {
        scanner.record_assignment(line);
        if scanner.block.is_some() || may_have_comment(line) {
            *line = scanner.code_of(line, index).into();
        }
    }
    match scanner.block {
        Some((closing, index)) => Err(fault_in(
            lines,
            index,
            format!("a comment lacks its `{closing}`"),
        )),
        None => Ok(()),
    }
}

/// A quick test, which lines of numbers fail.
fn may_have_comment(line: &str) -> bool {
    let has_mark = line.bytes().fold(false, |found, b| {
        found | matches!(b, b'#' | b'%' | b'\\' | b'*' | b'`')
    });
    has_mark || line.contains("//") || line.contains("--")
}

/// The letters and digits that `text` begins with, and what follows them and any blanks.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let len = text
        .find(|c: char| !c.is_alphanumeric() && c != '_')
        .unwrap_or(text.len());
    (&text[..len], text[len..].trim_start())
}

fn is_word(word: &str) -> bool {
    word.chars().filter(|c| c.is_alphabetic()).count() > 1
}

/// Whether `text` begins as a sentence does, and not as an operand.
fn is_prose(text: &str) -> bool {
    let (first, rest) = first_word(text);
    let two_words =
        first.starts_with(char::is_alphabetic) && rest.starts_with(char::is_alphanumeric);
    two_words || is_word(first) && first.starts_with(char::is_lowercase) && !rest.starts_with('(')
}

impl Scanner {
    fn record_assignment(&mut self, line: &str) {
        let (name, rest) = first_word(line.trim_start_matches(BREAK));
        if rest.starts_with('=') || rest.starts_with(":=") {
            self.assigned.insert(name.into());
        }
    }

    fn code_of(&mut self, line: &str, index: usize) -> String {
        let mut code = String::with_capacity(line.len());
        let mut rest = line;
        // The last character of code that is not a blank or the remains of a prompt.
        let mut last = None;
        while let Some(next) = rest.chars().next() {
            if let Some((closing, _)) = self.block {
                let end = rest.find(closing).map(|k| k + closing.len());
                let (comment, after) = rest.split_at(end.unwrap_or(rest.len()));
                code.extend(comment.chars().map(|_| ' '));
                self.block = self.block.filter(|_| end.is_none());
                rest = after;
            } else if let Some(closing) = self.opens_block(rest) {
                self.block = Some((closing, index));
                code.push_str("  ");
                rest = &rest[2..];
            } else if self.opens_comment(&code, last, rest) {
                break;
            } else {
                code.push(next);
                rest = &rest[next.len_utf8()..];
                last = if next.is_whitespace() || next == ':' && last.is_none() {
                    last
                } else {
                    Some(next)
                };
            }
        }
        code
    }

    fn opens_block(&self, rest: &str) -> Option<&'static str> {
        let is_ruler = rest.starts_with("#==");
        let block = BLOCKS.iter().find(|(opening, _)| rest.starts_with(opening));
        block
            .filter(|_| !self.latex && !is_ruler)
            .map(|block| block.1)
    }

    /// Whether `rest` is a comment to the end of the line, after `code` whose last mark is `last`.
    fn opens_comment(&self, code: &str, last: Option<char>, rest: &str) -> bool {
        let no_operand = last.is_none_or(|c| ";,[{".contains(c));
        match rest.as_bytes() {
            [b'`', b'`', b'`', ..] => last.is_none(),
            // Published lists of manifolds have names such as `lex_d2_n6_#1`.
            [b'#', b'0'..=b'9', ..] => !code.ends_with(|c: char| c.is_alphanumeric() || c == '_'),
            [b'#', ..] => true,
            [b'%', ..] if self.latex => !code.ends_with('\\'),
            [b'%', ..] => no_operand || last != Some('^') && !self.is_modulus(&rest[1..], code),
            [b'\\', b'\\', ..] => !self.latex,
            [b'/', b'/', ..] => {
                no_operand
                    || is_prose(&rest[2..]) && !self.assigned.contains(first_word(&rest[2..]).0)
            }
            [b'-', b'-', ..] => {
                !self.latex && (is_prose(&rest[2..]) || no_operand && rest[2..].starts_with(' '))
            }
            _ => false,
        }
    }

    /// Whether the `text` after a `%` is an operand, or the sign makes a percentage of the end of
    /// `code`.
    fn is_modulus(&self, text: &str, code: &str) -> bool {
        let (first, rest) = first_word(text);
        let is_number = !first.is_empty() && first.bytes().all(|b| b.is_ascii_digit());
        let is_operand = is_number || first.len() == 1 || self.assigned.contains(first);
        let is_bracketed =
            first.is_empty() && rest.strip_prefix('(').is_some_and(|inner| !is_prose(inner));
        // `%=` and R's `%*%` are operators too.
        code.ends_with(|c: char| c.is_ascii_digit())
            || text.starts_with(['=', '*'])
            || is_bracketed
            || is_operand && !rest.starts_with(char::is_alphabetic)
    }
}
