//! From brackets to lists.

use super::value::{Kind, List, Row, Rule, Value};
use super::{Evaluator, Purpose};
use crate::read::cells::Span;
use crate::read::claim::Claim;
use crate::read::doubts;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::page::Language;
use crate::read::pasted::syntax::tree::{
    Action, Bracket, Brackets, Form, Item, Node, Operator, Step,
};

/// What the items so far have been. They must all be of one sort.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Entries,
    Rows,
    Columns,
    Rules,
}

struct Builder {
    list: List,
    rules: Vec<Rule>,
    sort: Option<Sort>,
    /// Whether the inner lists have commas, as Julia's vectors do.
    inner_commas: bool,
}

impl Builder {
    fn new(bracket: Bracket) -> Self {
        let list = List::flat(Vec::new(), Claim::Unstated, bracket);
        Self {
            list,
            rules: Vec::new(),
            sort: None,
            inner_commas: false,
        }
    }

    fn admit(&mut self, sort: Sort, at: usize) -> Outcome<()> {
        if self.sort.replace(sort).is_some_and(|before| before != sort) {
            return refuse(
                at,
                "this item is not of the same sort as the one before; put each row in brackets",
            );
        }
        Ok(())
    }

    /// The cells after the last row.
    fn open_cells(&self) -> &[Span] {
        &self.list.cells[self.list.rows.last().map_or(0, |row| row.end)..]
    }

    fn add_list(&mut self, inner: List, at: usize) -> Outcome<()> {
        if !inner.is_flat() {
            return refuse(at, "brackets are nested more deeply than in a matrix");
        }
        self.admit(
            if inner.upright {
                Sort::Columns
            } else {
                Sort::Rows
            },
            at,
        )?;
        self.inner_commas |= inner.is_python && inner.cells.len() > 1;
        self.list.ring = std::mem::take(&mut self.list.ring)
            .merge(inner.ring)
            .map_err(|cause| (at, cause))?;
        self.list.cells.extend(inner.cells);
        self.list.rows.push(Row {
            at,
            end: self.list.cells.len(),
        });
        Ok(())
    }
}

fn has(brackets: &Brackets<'_>, wanted: fn(&Item<'_>) -> bool) -> bool {
    brackets.items.iter().any(wanted)
}

/// Whether this is `1 - 2`, which a typeset `1 −2` easily becomes.
fn is_difference(node: &Node<'_>) -> bool {
    let Form::Chain(head, steps) = &node.form else {
        return false;
    };
    let subtracts = |action: &Action<'_>| matches!(action, Action::Operate(Operator::Subtract, term) if term.is_number());
    head.is_number() && steps.iter().all(|step| subtracts(&step.action))
}

impl<'a> Evaluator<'a> {
    pub(super) fn brackets(&mut self, brackets: &Brackets<'a>, at: usize) -> Outcome<Kind> {
        let mut builder = Box::new(Builder::new(brackets.kind));
        for (k, item) in brackets.items.iter().enumerate() {
            match item {
                Item::Numbers(numbers) => {
                    builder.admit(Sort::Entries, numbers.start())?;
                    builder.list.cells.extend(numbers.cells(self.text));
                }
                Item::Node(Node {
                    at,
                    form: Form::Number(digits),
                }) => {
                    builder.admit(Sort::Entries, *at)?;
                    builder.list.cells.push(*at..at + digits.len());
                }
                Item::Universe(ring) => builder.list.ring = self.evaluate(ring)?.into_ring()?,
                Item::RowEnd | Item::ColumnEnd => self.end_row(&mut builder),
                Item::Node(node) => {
                    let value = self.evaluate(node)?;
                    if brackets.items.len() == 1 && is_whole(&value) {
                        return Ok(value.kind);
                    }
                    let is_last_of_tuple =
                        brackets.kind == Bracket::Round && k + 1 == brackets.items.len();
                    if !(is_last_of_tuple && self.is_empty_label(&value)) {
                        self.add(&mut builder, value)?;
                    }
                }
            }
        }
        self.finish(*builder, brackets, at)
    }

    /// The flat list of these entries.
    pub(super) fn joined(&mut self, entries: Vec<Value>) -> Outcome<List> {
        let mut list = List::flat(Vec::new(), Claim::Unstated, Bracket::Round);
        for entry in entries {
            let scalar = self.scalar(entry)?;
            list.cells.push(self.cell(scalar, &mut list.ring)?);
        }
        Ok(list)
    }

    /// The list of these rows.
    pub(super) fn stacked(&mut self, rows: Vec<Value>) -> Outcome<Value> {
        let at = rows.first().map_or(0, |row| row.at);
        let mut builder = Builder::new(Bracket::Round);
        rows.into_iter()
            .try_for_each(|row| self.add(&mut builder, row))?;
        builder.list.upright = builder.sort == Some(Sort::Columns);
        Ok(Value {
            at,
            kind: builder.list.into(),
        })
    }

    fn add(&mut self, builder: &mut Builder, value: Value) -> Outcome<()> {
        let at = value.at;
        match value.kind {
            Kind::List(inner)
                if inner.bracket == Bracket::Range && builder.sort == Some(Sort::Entries) =>
            {
                refuse(
                    at,
                    "a range after an entry, as in `[2, 4 .. 8]`, is not read; write its entries out",
                )
            }
            Kind::List(inner) => builder.add_list(*inner, at),
            Kind::Rules(rules) => {
                builder.rules.extend(rules);
                builder.admit(Sort::Rules, at)
            }
            Kind::Matrix(_) => refuse(at, "blocks are not joined; paste the whole matrix"),
            _ => {
                let scalar = self.scalar(value)?;
                let cell = self.cell(scalar, &mut builder.list.ring)?;
                builder.list.cells.push(cell);
                builder.admit(Sort::Entries, at)
            }
        }
    }

    /// The `None` or `{}` that Sage and networkx put after the ends of an edge.
    fn is_empty_label(&self, value: &Value) -> bool {
        let is_empty = match &value.kind {
            Kind::List(list) => list.bracket == Bracket::Curly && list.cells.is_empty(),
            kind => matches!(kind, Kind::Nothing),
        };
        is_empty && self.purpose == Purpose::Lists
    }

    fn end_row(&self, builder: &mut Builder) {
        if let Some(first) = builder.open_cells().first() {
            let row = Row {
                at: self.respelled.origin(first),
                end: builder.list.cells.len(),
            };
            builder.list.rows.push(row);
            builder.list.has_row_ends = true;
        }
    }

    fn finish(
        &mut self,
        mut builder: Builder,
        brackets: &Brackets<'a>,
        at: usize,
    ) -> Outcome<Kind> {
        if builder.sort == Some(Sort::Rules) {
            if has(brackets, |item| matches!(item, Item::RowEnd))
                && brackets.kind == Bracket::Square
            {
                return refuse(
                    at,
                    "ranges such as `1:3` are not read; write their entries out",
                );
            }
            return Ok(Kind::Rules(builder.rules));
        }
        if builder.list.has_row_ends {
            self.end_row(&mut builder);
        }
        builder.list.upright = match brackets.kind {
            Bracket::Angle => maple_is_upright(&mut builder, brackets, at)?,
            _ => self.is_upright(&builder, brackets, at)?,
        };
        let is_square = brackets.kind == Bracket::Square;
        builder.list.is_python = is_square && !brackets.blanks && !builder.list.has_row_ends;
        if brackets.kind == Bracket::Stack && self.purpose == Purpose::Matrix {
            self.check_one_stack(&builder.list.rows)?;
        }
        self.note_doubts(&builder, brackets);
        self.note_spellings(brackets, at);
        Ok(builder.list.into())
    }

    /// Printed rows may stand one under another or all on a line. Both at once are matrices side by
    /// side.
    fn check_one_stack(&self, rows: &[Row]) -> Outcome<()> {
        let before = |row: &Row| self.text[..row.at].trim_end_matches([' ', '\t']);
        let is_under =
            |row: &Row| before(row).ends_with('\n') && before(row).trim_end().ends_with([']', '}']);
        let is_beside = |row: &&Row| !before(row).ends_with('\n');
        match rows.iter().skip(1).find(is_beside) {
            Some(row) if rows.iter().skip(1).any(is_under) => refuse(
                row.at,
                "matrices stand side by side here; keep one, with one row on each line",
            ),
            _ => Ok(()),
        }
    }

    /// The notes on entries that another system would read differently.
    fn note_spellings(&mut self, brackets: &Brackets<'a>, at: usize) {
        let nodes = || {
            brackets.items.iter().filter_map(|item| {
                if let Item::Node(node) = item {
                    Some(node)
                } else {
                    None
                }
            })
        };
        let steps = || nodes().flat_map(Node::steps);
        let is_double_slash =
            |step: &Step<'a>| matches!(step.action, Action::Operate(Operator::DoubleSlash, _));
        let is_unknown = self.style.language == Language::Unknown;
        let has_coefficient = || nodes().any(|node| self.follows_coefficient(node));
        let note = match (brackets.kind, brackets.commas) {
            (Bracket::Curly, false) if steps().any(|step| self.leans_right(step)) => {
                "`x -1` in braces was taken as one entry, as in Mathematica; a comma would part two"
            }
            (Bracket::Square, true) if is_unknown && steps().any(is_double_slash) => {
                "`//` was taken to make a fraction, as in Julia; Python and Sage round down"
            }
            (Bracket::Square, false) if has_coefficient() && self.has_wide_gap(at) => {
                doubts::COEFFICIENTS
            }
            _ => return,
        };
        self.note(note);
    }

    /// Whether this is the `-1` of `x -1`.
    fn leans_right(&self, step: &Step<'a>) -> bool {
        let is_sum = matches!(
            step.action,
            Action::Operate(Operator::Add | Operator::Subtract, _)
        );
        let (before, rest) = self.text.split_at(step.at);
        let touches_term = rest
            .strip_prefix(['+', '-'])
            .is_some_and(|term| !term.starts_with(char::is_whitespace));
        is_sum && before.ends_with([' ', '\t']) && touches_term
    }

    /// Whether this is the x of `2 x`. Nobody prints a coefficient 0 or 1.
    fn follows_coefficient(&self, node: &Node<'a>) -> bool {
        let (before, rest) = self.text.split_at(node.at);
        let word = before
            .strip_suffix(' ')
            .and_then(|before| before.rsplit([' ', '[', '-']).next());
        let is_coefficient = |word: &str| {
            !matches!(word, "" | "0" | "1") && word.bytes().all(|b| b.is_ascii_digit())
        };
        self.starts_with_variable(rest) && word.is_some_and(is_coefficient)
    }

    /// Whether several blanks part two entries of the row that opens here, so that a single one may
    /// multiply.
    fn has_wide_gap(&self, at: usize) -> bool {
        let row = self.text[at..]
            .split([']', '\n'])
            .next()
            .unwrap_or_default();
        row.trim_matches(['[', ' ']).contains("  ")
    }

    fn is_upright(
        &mut self,
        builder: &Builder,
        brackets: &Brackets<'a>,
        at: usize,
    ) -> Outcome<bool> {
        let side_by_side = brackets.kind == Bracket::Square && brackets.blanks;
        let has_row_ends = has(brackets, |item| matches!(item, Item::RowEnd));
        match builder.sort {
            Some(Sort::Columns) if has_row_ends => {
                refuse(at, "blocks are not joined; paste the whole matrix")
            }
            Some(Sort::Rows) if side_by_side && has_row_ends => {
                refuse(at, "blocks are not joined; paste the whole matrix")
            }
            Some(Sort::Rows) if side_by_side && builder.inner_commas => {
                self.note("lists side by side were taken as columns, as in Julia; with commas between, they are rows");
                Ok(self.purpose == Purpose::Matrix)
            }
            Some(Sort::Rows) if side_by_side => {
                self.note("lists side by side were taken as rows; MATLAB and Julia would join them into one");
                Ok(false)
            }
            sort => Ok(sort == Some(Sort::Columns)),
        }
    }

    fn note_doubts(&mut self, builder: &Builder, brackets: &Brackets<'a>) {
        let has_entries = builder.sort == Some(Sort::Entries);
        match brackets.kind {
            Bracket::Curly if brackets.blanks && has_entries => {
                self.note("blanks between numbers in braces were taken to separate them; Mathematica would multiply");
            }
            Bracket::Determinant => {
                self.note("bars mean a determinant; the matrix between them was read")
            }
            Bracket::Stack
                if doubts::are_blocks(self.text, builder.list.rows.iter().map(|row| row.at)) =>
            {
                self.note(doubts::BLOCKS);
            }
            Bracket::Square if !brackets.commas => {
                if has(
                    brackets,
                    |item| matches!(item, Item::Node(node) if is_difference(node)),
                ) {
                    self.note(
                        "a minus with a blank after it was taken to subtract; `1 -2` would be two entries",
                    );
                }
                if brackets.blanks && self.has_lone_coefficient(brackets) {
                    self.note(doubts::COEFFICIENTS);
                }
            }
            _ => {}
        }
    }

    /// Whether this is an inner `[2 x]` with a comma after it. Those who write commas there mean
    /// 2·x.
    fn has_lone_coefficient(&self, brackets: &Brackets<'a>) -> bool {
        let Some(Item::Node(last)) = brackets.items.last() else {
            return false;
        };
        let after = self.text[last.at..]
            .split_once(']')
            .map_or("", |parts| parts.1);
        self.starts_with_variable(&self.text[last.at..]) && after.starts_with(',')
    }
}

/// Whether brackets round this value alone change nothing, as in
/// `\left[ \begin{matrix} … \end{matrix} \right]`.
fn is_whole(value: &Value) -> bool {
    match &value.kind {
        Kind::Matrix(matrix) => !matrix.may_be_repetition,
        Kind::List(list) => {
            list.has_row_ends || matches!(list.bracket, Bracket::Environment | Bracket::Range)
        }
        _ => false,
    }
}

/// In Maple `<1, 2>` is a column and `<1 | 2>` a row; `,` stacks rows, and `|` sets columns side by
/// side.
fn maple_is_upright(builder: &mut Builder, brackets: &Brackets<'_>, at: usize) -> Outcome<bool> {
    let bars = has(brackets, |item| matches!(item, Item::ColumnEnd));
    let semicolons = has(brackets, |item| matches!(item, Item::RowEnd));
    match builder.sort {
        Some(Sort::Entries) if bars && !semicolons && !brackets.commas => {
            builder.list.rows.clear();
            builder.list.has_row_ends = false;
            Ok(false)
        }
        Some(Sort::Entries) if !(bars && semicolons) => Ok(!semicolons),
        Some(Sort::Rows) if !(bars || semicolons && brackets.commas) => Ok(false),
        Some(Sort::Columns) if !brackets.commas && !semicolons => Ok(true),
        _ => refuse(
            at,
            "write columns as `<<1, 2> | <3, 4>>`, or rows as `<1, 2; 3, 4>`",
        ),
    }
}
