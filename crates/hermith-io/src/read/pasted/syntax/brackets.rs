//! Lists in brackets, where commas, blanks, semicolons and line ends may all separate.

use super::lexer::number_end;
use super::token::{Class, Gap};
use super::tree::{Bracket, Brackets, Form, Item, Node, Numbers};
use super::{Parser, Spacing};
use crate::read::pasted::outcome::{Outcome, refuse};

impl<'a> Parser<'a> {
    /// An expression in parentheses, or a tuple.
    pub(super) fn group(&mut self, closer: &str) -> Outcome<Node<'a>> {
        let at = self.token.start;
        let mut tuple = Brackets::new(Bracket::Round);
        self.within(Spacing::Free, |parser| {
            parser.advance();
            while !parser.token.is(closer) {
                tuple.items.push(Item::Node(parser.pair()?));
                if !parser.eat(",") {
                    break;
                }
                tuple.commas = true;
            }
            parser.expect(closer)
        })?;
        match tuple.items.pop_if(|_| !tuple.commas) {
            Some(Item::Node(node)) => Ok(node),
            _ => Ok(Node {
                at,
                form: Form::Brackets(tuple),
            }),
        }
    }

    /// A list, or printed rows that follow each other.
    pub(super) fn stack(&mut self) -> Outcome<Brackets<'a>> {
        let opener = self.token;
        let first = self.brackets()?;
        if !is_one_row(&first) || !self.reach_row(opener.text) {
            return Ok(first);
        }
        let mut stack = Brackets::new(Bracket::Stack);
        stack.items.push(Item::Node(Node {
            at: opener.start,
            form: Form::Brackets(first),
        }));
        loop {
            let at = self.token.start;
            stack.items.push(Item::Node(Node {
                at,
                form: Form::Brackets(self.brackets()?),
            }));
            if !self.reach_row(opener.text) {
                return Ok(stack);
            }
        }
    }

    /// Moves to the next printed row, if there is one.
    fn reach_row(&mut self, opener: &str) -> bool {
        if (self.token.is(",") || self.token.is(";")) && self.peek().is(opener) {
            self.advance();
        }
        self.token.is(opener)
    }

    pub(super) fn brackets(&mut self) -> Outcome<Brackets<'a>> {
        let (kind, closer) = match self.token.text {
            "[" => (Bracket::Square, "]"),
            "{" => (Bracket::Curly, "}"),
            _ => (Bracket::Angle, ">"),
        };
        // Only the outermost list can have a row on each line; the rows inside it may wrap.
        let spacing = if kind == Bracket::Square && !self.in_list {
            Spacing::Lines
        } else {
            Spacing::Free
        };
        let mut brackets = Brackets::new(kind);
        self.within(spacing, |parser| {
            parser.advance();
            parser.items(&mut brackets, closer)?;
            parser.expect(closer)
        })?;
        Ok(brackets)
    }

    /// The items up to `closer`, which is empty for the end of the text.
    pub(super) fn items(&mut self, brackets: &mut Brackets<'a>, closer: &str) -> Outcome<()> {
        let with_commas = self.spacing;
        self.in_list = true;
        loop {
            let by_blanks = self.is_split_by_blanks(brackets.kind);
            self.spacing = if by_blanks {
                Spacing::Blanks
            } else {
                with_commas
            };
            self.row(brackets, closer, with_commas == Spacing::Lines)?;
            if self.eat("|") {
                brackets.items.push(Item::ColumnEnd);
            } else if self.token.is(";") {
                self.row_end(closer)?;
                brackets.items.push(Item::RowEnd);
            } else {
                return Ok(());
            }
        }
    }

    fn row_end(&mut self, closer: &str) -> Outcome<()> {
        let at = self.advance().start;
        if self.eat(";") && !self.token.is(closer) {
            return refuse(
                at,
                "`;;` separates columns in Julia only; write the rows, with one `;` between them",
            );
        }
        Ok(())
    }

    fn ends_row(&self, kind: Bracket, closer: &str) -> bool {
        let is_column_end = kind == Bracket::Angle && self.token.is("|");
        self.token.class == Class::End
            || self.token.is(closer)
            || self.token.is(";")
            || is_column_end
    }

    /// The items up to a semicolon or the end of the list.
    fn row(&mut self, brackets: &mut Brackets<'a>, closer: &str, by_lines: bool) -> Outcome<()> {
        while !self.ends_row(brackets.kind, closer) {
            if !self.numbers(brackets) {
                self.check_not_padded(brackets)?;
                let node = self.pair()?;
                if self.is_universe(brackets, &node) {
                    self.advance();
                    brackets.items.push(Item::Universe(node));
                    continue;
                }
                brackets.items.push(Item::Node(node));
            }
            if self.ends_row(brackets.kind, closer) {
                break;
            }
            // Sage draws a bar between blocks.
            let follows_bar = self.spacing == Spacing::Blanks && self.eat("|");
            if self.eat(",") {
                brackets.commas = true;
            } else if self.token.gap == Gap::Line && by_lines {
                brackets.items.push(Item::RowEnd);
            } else if self.spacing == Spacing::Blanks && (follows_bar || self.may_follow_blank()) {
                brackets.blanks |= self.token.gap == Gap::Blank;
            } else {
                return self.unexpected(&format!("`,` or `{closer}`"));
            }
        }
        Ok(())
    }

    /// NumPy pads a complex number to `1. +2.j`, which in MATLAB is two entries.
    fn check_not_padded(&self, brackets: &Brackets<'a>) -> Outcome<()> {
        let follows_entry = self.spacing == Spacing::Blanks && !brackets.items.is_empty();
        if follows_entry && self.token.is_sign() && self.is_imaginary(self.peek()) {
            return refuse(
                self.token.start,
                "this may be one entry or two; put commas between the entries",
            );
        }
        Ok(())
    }

    /// Whether `node` is the ring in Magma's `[GF(5) | 1, 2]`, and not an entry before Sage's bar
    /// between blocks.
    fn is_universe(&self, brackets: &Brackets<'a>, node: &Node<'a>) -> bool {
        if !self.token.is("|") || brackets.kind != Bracket::Square || !brackets.items.is_empty() {
            return false;
        }
        let name = self.lexer.token(node.at, false).text;
        name.starts_with(char::is_uppercase) && !matches!(name, "X" | "I")
    }

    fn may_follow_blank(&self) -> bool {
        self.starts_next() || self.token.is("[") || self.token.is("{")
    }

    /// Whether the row that starts here has blanks between its items, and no commas.
    fn is_split_by_blanks(&self, kind: Bracket) -> bool {
        let bytes = &self.lexer.text.as_bytes()[self.token.start..];
        // In braces a blank multiplies, unless it stands between two numbers or two lists.
        let two_numbers = || {
            plain_end(bytes, 0).is_some_and(|end| {
                let next = skip_blanks(bytes, end);
                next > end && plain_end(bytes, next).is_some()
            })
        };
        match kind {
            Bracket::Square => !has_comma(bytes),
            Bracket::Curly => (self.token.is("{") || two_numbers()) && !has_comma(bytes),
            _ => false,
        }
    }

    /// Takes the plain numbers that follow straight from the bytes, and tells whether there were
    /// any.
    fn numbers(&mut self, brackets: &mut Brackets<'a>) -> bool {
        let bytes = self.lexer.text.as_bytes();
        let by_blanks = self.spacing == Spacing::Blanks;
        let start = self.token.start;
        let Some(mut entry) = plain_entry(bytes, start, by_blanks) else {
            return false;
        };
        while let Some(next) = entry
            .next
            .and_then(|start| plain_entry(bytes, start, by_blanks))
        {
            brackets.blanks |= by_blanks;
            brackets.commas |= !by_blanks;
            entry = next;
        }
        brackets
            .items
            .push(Item::Numbers(Numbers(start..entry.end)));
        self.seek(entry.end, true);
        true
    }
}

fn is_one_row(brackets: &Brackets<'_>) -> bool {
    brackets.items.iter().all(|item| match item {
        Item::Numbers(_) | Item::Universe(_) => true,
        Item::Node(node) => !matches!(node.form, Form::Brackets(_)),
        Item::RowEnd | Item::ColumnEnd => false,
    })
}

/// Whether a comma comes before the end of the row, outside inner brackets. Two lists with none
/// between settle it.
fn has_comma(bytes: &[u8]) -> bool {
    /// So many bytes are tested for marks at once, since a long row has hardly any.
    const BLOCK: usize = 32;
    let has_mark = |block: &&[u8]| {
        block.iter().fold(false, |found, &b| {
            found | (b > b'9') | matches!(b, b'(' | b')' | b',')
        })
    };
    let mut depth = 0_usize;
    let mut lists = 0;
    for byte in bytes.chunks(BLOCK).filter(has_mark).flatten() {
        match byte {
            b'[' if depth == 0 && lists > 0 && bytes[0] == b'[' => return false,
            b'(' | b'[' | b'{' => {
                lists += 1;
                depth += 1;
            }
            b',' if depth == 0 => return true,
            b')' | b']' | b'}' | b';' if depth == 0 => return false,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    false
}

/// A number that is a whole entry.
struct PlainEntry {
    /// Past its quotes, if it has any.
    end: usize,
    /// Where the next item of the row starts, if one follows.
    next: Option<usize>,
}

fn skip_blanks(bytes: &[u8], start: usize) -> usize {
    start
        + bytes[start..]
            .iter()
            .take_while(|&&b| b == b' ' || b == b'\t')
            .count()
}

/// The end of a number such as `-12`, `4.0` or `3/4`.
fn plain_end(bytes: &[u8], start: usize) -> Option<usize> {
    let has_sign = matches!(bytes.get(start), Some(b'-' | b'+'));
    let end = number_end(bytes, start + usize::from(has_sign))?;
    if bytes.get(end) == Some(&b'/') {
        number_end(bytes, end + 1)
    } else {
        Some(end)
    }
}

/// The number at `start`, if what follows shows that it is a whole entry.
#[inline]
fn plain_entry(bytes: &[u8], start: usize, by_blanks: bool) -> Option<PlainEntry> {
    let quotes = usize::from(bytes.get(start) == Some(&b'"'));
    let number_end = plain_end(bytes, start + quotes)?;
    if quotes == 1 && bytes.get(number_end) != Some(&b'"') {
        return None;
    }
    let end = number_end + quotes;
    let after = skip_blanks(bytes, end);
    let next = match bytes[after..] {
        [b']' | b'}' | b';', ..] | [b'\n', b'0'..=b'9', ..] => None,
        [b',', ..] if !by_blanks => Some(skip_blanks(bytes, after + 1)),
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] if by_blanks && after > end => Some(after),
        _ => return None,
    };
    Some(PlainEntry { end, next })
}
