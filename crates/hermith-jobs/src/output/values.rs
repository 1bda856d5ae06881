//! Spelling one part of a result.

use std::io::{self, Write};

use hermith::BigInt;
use hermith::io::{Output, RingName};
use hermith::matrix::internal::check_dense_size;

use crate::value::{Chains, Coordinates, Element, Grid, Value};

const LIST: [&str; 2] = ["[", "]"];

fn truth(yes: bool, output: Output) -> &'static str {
    match (yes, output) {
        (true, Output::Pari) => "1",
        (false, Output::Pari) => "0",
        (true, Output::Sage) => "True",
        (false, Output::Sage) => "False",
        (true, _) => "true",
        (false, _) => "false",
    }
}

fn probability(bound: f64, output: Output) -> String {
    let text = format!("{bound:e}");
    // GAP takes `1e-9` for a name, but `1.e-9` for a number.
    if output == Output::Gap && !text.contains('.') {
        return text.replace('e', ".e");
    }
    text
}

/// Words as text in a formula.
fn latex_text(words: &str) -> String {
    let escaped = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '^' | '~' => format!("\\{c}{{}}"),
        '\\' => "\\textbackslash{}".into(),
        '·' => "$\\cdot$".into(),
        // pdfLaTeX stops at a symbol that its fonts lack.
        _ if !c.is_ascii() => "?".into(),
        _ => c.into(),
    };
    format!(
        "\\text{{{}}}",
        words.chars().map(escaped).collect::<String>()
    )
}

/// The format that a matrix is written in; `None` for sparse JSON. As text, one that is too large
/// to be dense is SMS.
pub(super) fn layout(a: &Grid, output: Output, is_sparse: bool) -> Option<Output> {
    let (rows, cols) = a.shape();
    match output {
        Output::Json if is_sparse => None,
        Output::Text if is_sparse || check_dense_size(rows, cols).is_err() => Some(Output::Sms),
        _ => Some(output),
    }
}

/// Writes values whose elements lie in `ring`.
pub(super) struct Speller<'a> {
    pub out: &'a mut dyn Write,
    pub output: Output,
    /// Whether matrices are written as their nonzero entries.
    pub is_sparse: bool,
    pub ring: &'a RingName,
}

impl Speller<'_> {
    pub fn value(&mut self, value: &Value) -> io::Result<()> {
        match value {
            Value::Matrix(a) => self.matrix(a),
            Value::Chains(chains) => self.chains(chains),
            Value::Coordinates(coordinates) => self.coordinates(coordinates),
            Value::Label(label) => write!(self.out, "{label}"),
            Value::Truth(yes) => write!(self.out, "{}", truth(*yes, self.output)),
            Value::Count(count) => write!(self.out, "{count}"),
            Value::Seconds(seconds) => write!(self.out, "{seconds}"),
            Value::Probability(bound) => write!(self.out, "{}", probability(*bound, self.output)),
            Value::Word(text) => self.word(text),
            Value::Element(x) => self.element(x),
            Value::Ideal(generators) => self.ideal(generators),
            Value::List(items) => self.joined(LIST, items, Self::value),
            Value::Counted(runs) => self.counted(runs),
            Value::Object(pairs) => self.object(pairs),
        }
    }

    fn matrix(&mut self, a: &Grid) -> io::Result<()> {
        match layout(a, self.output, self.is_sparse) {
            Some(output) => a.printed().write(self.out, output, self.ring),
            None => a.printed().write_sparse_json(self.out),
        }
    }

    /// Each chain is a list of `[coefficient, cell]`. A cell is its vertices, or its number from 1.
    fn chains(&mut self, chains: &Chains) -> io::Result<()> {
        let term = |speller: &mut Self, (cell, x): (usize, Element)| {
            let cell = match chains.vertices(cell) {
                Some(vertices) => Value::List(vertices.iter().map(|&v| Value::Label(v)).collect()),
                None => (cell + 1).into(),
            };
            speller.joined(LIST, &[Value::Element(x), cell], Self::value)
        };
        self.joined(LIST, chains.terms(), |speller, terms| {
            speller.joined(LIST, terms, term)
        })
    }

    /// As a list, zeros included.
    fn coordinates(&mut self, coordinates: &Coordinates) -> io::Result<()> {
        let zero = Element::from(BigInt::ZERO);
        let mut nonzeros = coordinates.nonzeros().iter().peekable();
        self.joined(LIST, 0..coordinates.count(), |speller, k| {
            let given = nonzeros.next_if(|entry| entry.0 == k);
            speller.element(given.map_or(&zero, |entry| &entry.1))
        })
    }

    fn joined<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        mut write_item: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        write!(self.out, "{open}")?;
        for (k, item) in items.into_iter().enumerate() {
            if k > 0 {
                write!(self.out, ", ")?;
            }
            write_item(self, item)?;
        }
        write!(self.out, "{close}")
    }

    fn word(&mut self, text: &str) -> io::Result<()> {
        match self.output {
            Output::Text => write!(self.out, "{text}"),
            Output::Latex => write!(self.out, "{}", latex_text(text)),
            _ => write!(self.out, "{}", serde_json::Value::from(text)),
        }
    }

    fn element(&mut self, x: &Element) -> io::Result<()> {
        match self.output {
            Output::Json => self.word(&x.to_string()),
            _ => write!(
                self.out,
                "{}",
                self.output.scalar(&x.to_string(), self.ring)
            ),
        }
    }

    fn ideal(&mut self, generators: &[Element]) -> io::Result<()> {
        let is_for_people = matches!(self.output, Output::Text | Output::Latex);
        self.joined(
            if is_for_people { ["(", ")"] } else { LIST },
            generators,
            Self::element,
        )
    }

    /// JSON pairs each value with its count; the others repeat it.
    fn counted(&mut self, runs: &[(Value, usize)]) -> io::Result<()> {
        if self.output == Output::Json {
            return self.joined(LIST, runs, |speller, (x, count)| {
                speller.joined(LIST, [x, &Value::from(*count)], Self::value)
            });
        }
        let repeated = runs
            .iter()
            .flat_map(|(x, count)| std::iter::repeat_n(x, *count));
        self.joined(LIST, repeated, Self::value)
    }

    /// A dictionary in JSON and Sage; elsewhere, the list of the values.
    fn object(&mut self, pairs: &[(&str, Value)]) -> io::Result<()> {
        if !matches!(self.output, Output::Json | Output::Sage) {
            return self.joined(LIST, pairs.iter().map(|(_, x)| x), Self::value);
        }
        self.joined(["{", "}"], pairs, |speller, (key, x)| {
            write!(speller.out, "\"{key}\": ")?;
            speller.value(x)
        })
    }
}
