//! The tree of a pasted text. Chains of operators are flat, so its depth is that of the brackets.

use crate::read::cells::Span;

pub(crate) struct Statement<'a> {
    pub(crate) target: Option<Target<'a>>,
    pub(crate) value: Node<'a>,
}

/// What stands before `=`.
pub(crate) struct Target<'a> {
    pub(crate) name: &'a str,
    /// The `x` of `R.<x>`, `R<x>` or `R, x`.
    pub(crate) generators: Vec<&'a str>,
}

pub(crate) struct Node<'a> {
    /// The offset of its first token.
    pub(crate) at: usize,
    pub(crate) form: Form<'a>,
}

pub(crate) enum Form<'a> {
    Number(&'a str),
    Name(&'a str),
    /// The number before the `j` of Python's `2j`.
    Imaginary(&'a str),
    /// What is between the quotes.
    Quoted(Span),
    Brackets(Brackets<'a>),
    Negated(Box<Node<'a>>),
    /// The steps apply from left to right.
    Chain(Box<Node<'a>>, Vec<Step<'a>>),
}

pub(crate) struct Step<'a> {
    pub(crate) at: usize,
    pub(crate) action: Action<'a>,
}

pub(crate) enum Action<'a> {
    Operate(Operator, Node<'a>),
    /// `(a, b)`.
    Call(Vec<Argument<'a>>),
    /// `[a, b]`.
    Index(Brackets<'a>),
    /// `.name(a, b)`, `.name` or `// name`.
    Member(&'a str, Option<Vec<Argument<'a>>>),
    /// `~`, `.'` or `^T`.
    Transpose,
    /// `'`, which conjugates too.
    Adjoint,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `//`.
    DoubleSlash,
    Power,
    /// Magma's `R ! a`.
    Coerce,
    /// Macaulay2's `a ** R`.
    Tensor,
    /// `mod`.
    Modulo,
    /// `1..9`.
    Range,
    /// `1 <-> 2`.
    Edge,
    /// `key: value` and Macaulay2's `key => value` count from 0; `key -> value` and `key = value`
    /// count from 1.
    MapsTo {
        origin: usize,
    },
}

pub(crate) struct Argument<'a> {
    pub(crate) keyword: Option<&'a str>,
    pub(crate) value: Node<'a>,
}

pub(crate) struct Brackets<'a> {
    pub(crate) kind: Bracket,
    pub(crate) items: Vec<Item<'a>>,
    /// Whether a comma stands between two items.
    pub(crate) commas: bool,
    /// Whether only blanks stand between two items on one line.
    pub(crate) blanks: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bracket {
    Square,
    Curly,
    Round,
    /// Maple's `<…>`.
    Angle,
    /// Printed rows, one under another, with nothing round them.
    Stack,
    /// A LaTeX matrix.
    Environment,
    /// A LaTeX matrix between bars.
    Determinant,
    /// `1..9`, which needs none.
    Range,
}

pub(crate) enum Item<'a> {
    /// Plain numbers in a row. They get no nodes, since large matrices consist of them.
    Numbers(Numbers),
    Node(Node<'a>),
    /// The ring in Magma's `[GF(5) | 1, 2]`.
    Universe(Node<'a>),
    /// `;`, `\\` or a line end.
    RowEnd,
    /// Maple's `|`.
    ColumnEnd,
}

/// The text of a run of plain numbers, from the first to the last.
pub(crate) struct Numbers(pub(super) Span);

impl Numbers {
    pub(crate) fn start(&self) -> usize {
        self.0.start
    }

    pub(crate) fn cells<'t>(&self, text: &'t str) -> impl Iterator<Item = Span> + use<'t> {
        let parts =
            text.as_bytes()[self.0.clone()].split(|b| matches!(b, b',' | b' ' | b'\t' | b'"'));
        let spans = parts.scan(self.0.start, |next, part| {
            let start = *next;
            *next += part.len() + 1;
            Some(start..start + part.len())
        });
        spans.filter(|span| !span.is_empty())
    }
}

impl<'a> Node<'a> {
    /// This, followed by one more step.
    pub(super) fn then(self, at: usize, action: Action<'a>) -> Self {
        let step = Step { at, action };
        let start = self.at;
        let form = match self.form {
            Form::Chain(head, mut steps) => {
                steps.push(step);
                Form::Chain(head, steps)
            }
            _ => Form::Chain(Box::new(self), vec![step]),
        };
        Self { at: start, form }
    }

    /// The steps that follow its first operand.
    pub(crate) fn steps(&self) -> &[Step<'a>] {
        if let Form::Chain(_, steps) = &self.form {
            steps
        } else {
            &[]
        }
    }

    /// Whether this is one number over another.
    pub(super) fn is_plain_fraction(&self) -> bool {
        let Form::Chain(head, steps) = &self.form else {
            return false;
        };
        let [
            Step {
                action: Action::Operate(Operator::Divide, divisor),
                ..
            },
        ] = &steps[..]
        else {
            return false;
        };
        head.is_number() && divisor.is_number()
    }

    pub(crate) fn is_number(&self) -> bool {
        match &self.form {
            Form::Negated(inner) => matches!(inner.form, Form::Number(_)),
            form => matches!(form, Form::Number(_)),
        }
    }
}

impl Brackets<'_> {
    pub(super) fn new(kind: Bracket) -> Self {
        // Most lists are one run of numbers.
        Self {
            kind,
            items: Vec::with_capacity(1),
            commas: false,
            blanks: false,
        }
    }
}
