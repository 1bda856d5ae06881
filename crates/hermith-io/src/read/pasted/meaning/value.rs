//! What an expression may stand for.

use std::fmt::Write;

use hermith_ring::Variable;

use crate::RingName;
use crate::read::cells::Span;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax::tree::Bracket;

#[derive(Clone)]
pub(super) struct Value {
    /// The offset of the expression.
    pub(super) at: usize,
    pub(super) kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    Scalar(Box<Scalar>),
    List(Box<List>),
    Matrix(Box<Formal>),
    /// A machine type, such as `Int64`, is a ring that claims nothing.
    Ring(Box<Claim>),
    /// `MatrixSpace(R, m, n)`.
    Space(Box<Claim>, usize, usize),
    /// The polynomials in two variables over a field, which wait for the equation of a curve.
    Plane(Box<(RingName, [Variable; 2])>),
    Rules(Vec<Rule>),
    Quoted(Span),
    Flag(bool),
    /// `None`, or what declaring a symbol gives.
    Nothing,
}

/// How tightly the outermost operator of a scalar binds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// An element, respelled in the grammar of [`crate::expression`].
#[derive(Debug, Clone)]
pub(crate) struct Scalar {
    pub(crate) at: usize,
    pub(crate) text: String,
    pub(super) binding: Binding,
    pub(super) ring: Claim,
}

/// Entries in one or two levels of brackets. Its rows may differ in length.
#[derive(Clone)]
pub(super) struct List {
    pub(super) cells: Vec<Span>,
    /// Empty if the list is flat.
    pub(super) rows: Vec<Row>,
    pub(super) ring: Claim,
    pub(super) bracket: Bracket,
    /// Whether it is written as a Python list, which `*` would repeat.
    pub(super) is_python: bool,
    /// Whether its rows are ended by `;` or the like, and are no lists of their own.
    pub(super) has_row_ends: bool,
    /// Whether the list, or each of its rows, is really a column.
    pub(super) upright: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) at: usize,
    /// The number of cells up to its end.
    pub(super) end: usize,
}

/// `(0, 1): 5` or `{1, 2} -> 5`.
#[derive(Clone)]
pub(super) struct Rule {
    pub(super) at: usize,
    pub(super) key: Vec<Span>,
    pub(super) values: Vec<Span>,
    pub(super) ring: Claim,
    /// The number of the first row.
    pub(super) origin: usize,
}

/// The matrix `entries · times / over`.
#[derive(Debug, Clone)]
pub(crate) struct Formal {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    pub(crate) entries: Entries,
    pub(crate) times: Option<Scalar>,
    pub(crate) over: Option<Scalar>,
    pub(crate) ring: Claim,
    /// Whether it is a multiple of a list, which Python would have repeated instead.
    pub(super) may_be_repetition: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Entries {
    /// Row after row.
    Dense(Vec<Span>),
    Sparse {
        places: Vec<(usize, usize)>,
        cells: Vec<Span>,
    },
    Identity,
}

/// The entries that are not plain numbers in the text. Their spans continue past its end.
#[derive(Debug)]
pub(crate) struct Respelled {
    /// The length of the text.
    base: usize,
    appendix: String,
    /// The start of each span, and the offset of the expression that it came from.
    origins: Vec<(usize, usize)>,
}

impl Respelled {
    pub(super) fn after(text: &str) -> Self {
        Self {
            base: text.len(),
            appendix: String::new(),
            origins: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, spelling: &str, origin: usize) -> Span {
        let start = self.base + self.appendix.len();
        self.appendix.push_str(spelling);
        self.origins.push((start, origin));
        start..start + spelling.len()
    }

    pub(crate) fn spelling<'t>(&'t self, text: &'t str, cell: &Span) -> &'t str {
        match cell.start.checked_sub(self.base) {
            Some(start) => &self.appendix[start..start + cell.len()],
            None => &text[cell.clone()],
        }
    }

    /// The offset in the text that a cell stands for.
    pub(crate) fn origin(&self, cell: &Span) -> usize {
        let found = self
            .origins
            .binary_search_by_key(&cell.start, |origin| origin.0);
        found.map_or(cell.start, |k| self.origins[k].1)
    }
}

impl Scalar {
    pub(super) fn atom(at: usize, text: impl Into<String>) -> Self {
        Self {
            at,
            text: text.into(),
            binding: Binding::Atom,
            ring: Claim::Unstated,
        }
    }

    /// A number as [`Item::Numbers`](crate::read::pasted::syntax::tree::Item::Numbers) has it, such
    /// as `-3/4`.
    pub(super) fn plain(at: usize, text: &str) -> Self {
        Self {
            binding: Binding::Product,
            ..Self::atom(at, text.trim_start_matches('+').replace("\\\n", ""))
        }
    }

    pub(super) fn in_ring(mut self, ring: Claim) -> Outcome<Self> {
        self.ring = self.ring.merge(ring).map_err(|cause| (self.at, cause))?;
        Ok(self)
    }

    /// With parentheses, if it binds less tightly than `needed`.
    fn enclosed(mut self, needed: Binding) -> Self {
        if self.binding < needed {
            self.text = format!("({})", self.text);
            self.binding = Binding::Atom;
        }
        self
    }

    pub(super) fn negated(self) -> Self {
        let mut operand = self.enclosed(Binding::Product);
        operand.text = operand
            .text
            .strip_prefix('-')
            .map_or_else(|| format!("-{}", operand.text), Into::into);
        operand.binding = Binding::Product;
        operand
    }

    /// `operator` is one of `+ - * / ^`.
    pub(super) fn combine(self, operator: char, right: Self) -> Outcome<Self> {
        let (left_needs, right_needs, binding) = match operator {
            '+' | '-' => (Binding::Sum, Binding::Product, Binding::Sum),
            '*' => (Binding::Product, Binding::Product, Binding::Product),
            '/' => (Binding::Product, Binding::Power, Binding::Product),
            _ => (Binding::Atom, Binding::Atom, Binding::Power),
        };
        let mut result = self.enclosed(left_needs);
        let right = right.enclosed(right_needs);
        write!(result.text, "{operator}{}", right.text).expect("a string accepts any text");
        result.binding = binding;
        result.in_ring(right.ring)
    }
}

impl List {
    pub(super) fn flat(cells: Vec<Span>, ring: Claim, bracket: Bracket) -> Self {
        Self {
            cells,
            rows: Vec::new(),
            ring,
            bracket,
            is_python: false,
            has_row_ends: false,
            upright: false,
        }
    }

    pub(super) fn is_flat(&self) -> bool {
        self.rows.is_empty()
    }

    /// The offset and the cells of each row.
    pub(super) fn each_row(&self) -> impl Iterator<Item = (usize, &[Span])> {
        let starts = [0].into_iter().chain(self.rows.iter().map(|row| row.end));
        self.rows
            .iter()
            .zip(starts)
            .map(|(row, start)| (row.at, &self.cells[start..row.end]))
    }
}

impl Entries {
    pub(super) const ZERO: Self = Self::Sparse {
        places: Vec::new(),
        cells: Vec::new(),
    };

    pub(crate) fn cells(&self) -> &[Span] {
        match self {
            Self::Dense(cells) | Self::Sparse { cells, .. } => cells,
            Self::Identity => &[],
        }
    }
}

impl Formal {
    pub(super) fn new(rows: usize, cols: usize, entries: Entries, ring: Claim) -> Self {
        // Without rows or columns, the other dimension is not bound by the length of the text.
        let entries = if rows == 0 || cols == 0 {
            Entries::ZERO
        } else {
            entries
        };
        Self {
            rows,
            cols,
            entries,
            times: None,
            over: None,
            ring,
            may_be_repetition: false,
        }
    }

    pub(super) fn transposed(mut self) -> Self {
        match &mut self.entries {
            Entries::Dense(cells) => {
                let column = |j| cells[j..].iter().step_by(self.cols).cloned();
                *cells = (0..self.cols).flat_map(column).collect();
            }
            Entries::Sparse { places, .. } => places
                .iter_mut()
                .for_each(|place| *place = (place.1, place.0)),
            Entries::Identity => {}
        }
        std::mem::swap(&mut self.rows, &mut self.cols);
        self
    }
}

impl Value {
    /// What it costs to copy, in cells or bytes.
    pub(super) fn weight(&self) -> usize {
        let length =
            |scalar: &Option<Scalar>| scalar.as_ref().map_or(0, |scalar| scalar.text.len());
        let rule = |rule: &Rule| {
            size_of::<Rule>() / size_of::<Span>() + rule.values.len() + rule.key.len()
        };
        match &self.kind {
            Kind::Scalar(scalar) => scalar.text.len() + scalar.ring.weight(),
            Kind::List(list) => list.cells.len() + list.rows.len() + list.ring.weight(),
            Kind::Matrix(a) => {
                a.entries.cells().len() + length(&a.times) + length(&a.over) + a.ring.weight()
            }
            Kind::Rules(rules) => rules.iter().map(rule).sum(),
            Kind::Ring(ring) | Kind::Space(ring, ..) => ring.weight(),
            Kind::Plane(plane) => Claim::Exactly(plane.0.clone()).weight(),
            Kind::Quoted(inside) => inside.len(),
            Kind::Flag(_) | Kind::Nothing => 0,
        }
    }

    /// A noun for messages.
    pub(super) fn noun(&self) -> &'static str {
        match self.kind {
            Kind::Scalar(_) => "a single entry",
            Kind::List(_) => "a list",
            Kind::Matrix(_) => "a matrix",
            Kind::Ring(_) => "a ring",
            Kind::Space(..) => "a space of matrices",
            Kind::Plane(_) => "polynomials in two variables, which need the equation of a curve",
            Kind::Rules(_) => "a table of keys and values",
            Kind::Quoted(_) => "a string",
            Kind::Flag(_) => "a truth value",
            Kind::Nothing => "no value",
        }
    }

    pub(super) fn is_not<T>(&self, expected: &str) -> Outcome<T> {
        refuse(
            self.at,
            format!("expected {expected}, found {}", self.noun()),
        )
    }

    pub(super) fn into_ring(self) -> Outcome<Claim> {
        if let Kind::Ring(ring) = self.kind {
            Ok(*ring)
        } else {
            self.is_not("a ring")
        }
    }

    pub(super) fn into_flat_list(self) -> Outcome<List> {
        match self.kind {
            Kind::List(list) if list.is_flat() => Ok(*list),
            _ => self.is_not("one list of entries"),
        }
    }
}

impl From<Scalar> for Kind {
    fn from(scalar: Scalar) -> Self {
        Self::Scalar(Box::new(scalar))
    }
}

impl From<List> for Kind {
    fn from(list: List) -> Self {
        Self::List(Box::new(list))
    }
}

impl From<Formal> for Kind {
    fn from(matrix: Formal) -> Self {
        Self::Matrix(Box::new(matrix))
    }
}

impl From<Claim> for Kind {
    fn from(ring: Claim) -> Self {
        Self::Ring(Box::new(ring))
    }
}
