//! Writing a report in each output format.

use std::io::{self, Write};

use hermith::io::{Output, RingName};

use crate::Failure;
use crate::args::Command;
use crate::report::{Field, Report, Role};
use crate::value::Value;

/// The parts of a report that one format shows.
pub struct Selection<'a> {
    summary: Option<&'a str>,
    fields: Vec<&'a Field>,
}

/// Chooses what to write, and makes sure that it can be written.
pub fn select<'a>(report: &'a Report, output: Output, only: Option<&str>) -> Result<Selection<'a>, Failure> {
    let one_matrix = matches!(output, Output::Sms | Output::MatrixMarket);
    let summary = report.summary.as_deref().filter(|_| only.is_none() && output == Output::Text);
    let wanted = |field: &&Field| match (only, field.role) {
        (Some(key), _) => field.key == key,
        (None, Role::Shown) => true,
        (None, Role::Detail) => output == Output::Json,
        (None, Role::Summarised) => !one_matrix && summary.is_none(),
        (None, Role::Spare) => one_matrix,
    };
    let fields: Vec<&Field> = report.fields.iter().filter(wanted).collect();
    if let Some(key) = only.filter(|_| fields.is_empty()) {
        if !report.positive {
            return Ok(Selection { summary: report.summary.as_deref(), fields });
        }
        let keys: Vec<_> = report.fields.iter().map(|field| field.key).collect();
        return Err(format!("the result has no part `{key}`; its parts are {}", keys.join(", ")).into());
    }
    if one_matrix && !matches!(fields[..], [Field { value: Value::Matrix(_), .. }]) {
        return Err("this format holds one matrix, which the result is not".into());
    }
    for field in &fields {
        if let Value::Matrix(a) = &field.value {
            a.printed().check(output)?;
        }
    }
    Ok(Selection { summary, fields })
}

struct Writer<'a> {
    out: &'a mut dyn Write,
    output: Output,
    ring: &'a RingName,
}

impl Writer<'_> {
    fn joined<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        write!(self.out, "{open}")?;
        for (k, x) in items.into_iter().enumerate() {
            write!(self.out, "{}", if k > 0 { ", " } else { "" })?;
            item(self, x)?;
        }
        write!(self.out, "{close}")
    }

    fn value(&mut self, value: &Value) -> io::Result<()> {
        const LIST: [&str; 2] = ["[", "]"];
        match (value, self.output) {
            (Value::Matrix(a), _) => a.printed().write(self.out, self.output, self.ring),
            (Value::Literal(text), Output::Pari) => {
                write!(self.out, "{}", text.replace("true", "1").replace("false", "0"))
            }
            (Value::Literal(text), Output::Sage) => {
                write!(self.out, "{}", text.replace("true", "True").replace("false", "False"))
            }
            (Value::Literal(text), _) | (Value::Word(text), Output::Text | Output::Latex) => {
                write!(self.out, "{text}")
            }
            (Value::Element(x), Output::Json) => self.value(&Value::Word(x.to_string())),
            (Value::Word(text), _) => {
                write!(self.out, "{}", serde_json::Value::from(&**text))
            }
            (Value::Element(x), _) => write!(self.out, "{}", self.output.element(&x.to_string(), self.ring)),
            (Value::Ideal(generators), _) => {
                let brackets =
                    if matches!(self.output, Output::Text | Output::Latex) { ["(", ")"] } else { LIST };
                self.joined(brackets, generators, |this, x| this.value(&Value::Element(x.clone())))
            }
            (Value::List(items), _) => self.joined(LIST, items, Self::value),
            (Value::Counted(runs), Output::Json) => self.joined(LIST, runs, |this, (x, count)| {
                this.joined(LIST, [x, &Value::literal(count)], Self::value)
            }),
            (Value::Counted(runs), _) => self.joined(
                LIST,
                runs.iter().flat_map(|(x, count)| std::iter::repeat_n(x, *count)),
                Self::value,
            ),
            (Value::Object(pairs), Output::Json | Output::Sage) => {
                self.joined(["{", "}"], pairs, |this, (key, x)| {
                    write!(this.out, "\"{key}\": ")?;
                    this.value(x)
                })
            }
            (Value::Object(pairs), _) => self.joined(LIST, pairs.iter().map(|pair| &pair.1), Self::value),
        }
    }
}

/// The ring in which the result is spelled. Similarity invariants are polynomials, so other systems must be given their variable.
pub fn spelling(command: &Command, ring: RingName) -> RingName {
    match (command, ring) {
        (Command::Frobenius(_), RingName::Rationals) => RingName::RationalPolynomials,
        (Command::Frobenius(_), RingName::PrimeField(p)) => RingName::PrimePolynomials(p),
        (_, ring) => ring,
    }
}

pub fn render(out: &mut dyn Write, shown: &Selection<'_>, output: Output, ring: &RingName) -> io::Result<()> {
    let Selection { summary, fields } = shown;
    let summary = summary.filter(|_| output == Output::Text);
    let mut writer = Writer { out, output, ring };
    write!(writer.out, "{}", output.preamble(ring))?;
    summary.map_or(Ok(()), |text| writeln!(writer.out, "{text}"))?;
    write!(writer.out, "{}", if output == Output::Json { "{" } else { "" })?;
    for (k, Field { key, value, .. }) in fields.iter().enumerate() {
        let (before, after) = match output {
            Output::Json => (format!("{}\n \"{key}\": ", if k > 0 { "," } else { "" }), ""),
            Output::Pari => (format!("{key} = "), ";\n"),
            // `X` is reserved in GAP.
            Output::Gap => (format!("{} := ", if *key == "X" { "solution" } else { key }), ";;\n"),
            Output::Sage => (format!("{key} = "), "\n"),
            Output::Latex if key.len() == 1 => (format!("\\[ {key} = "), " \\]\n"),
            Output::Latex => (format!("\\[ \\mathrm{{{}}} = ", key.replace('_', "\\_")), " \\]\n"),
            Output::Text if summary.is_some() || k > 0 => (format!("\n{key} =\n"), "\n"),
            Output::Text if fields.len() > 1 => (format!("{key} =\n"), "\n"),
            _ => (String::new(), "\n"),
        };
        write!(writer.out, "{before}")?;
        writer.value(value)?;
        write!(writer.out, "{after}")?;
    }
    write!(writer.out, "{}", if output == Output::Json { "\n}\n" } else { "" })
}
