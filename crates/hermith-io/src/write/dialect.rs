//! The spelling of rings, elements and matrices in other systems.

use std::borrow::Cow;
use std::io::{self, Write};

use super::{Output, Printed};
use crate::RingName;

/// `3*x^12-1/2` as `3x^{12}-\frac{1}{2}`.
fn latex(element: &str) -> String {
    let (mut out, mut rest) = (String::new(), element);
    let number = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    while let Some(c) = rest.chars().next() {
        let (first, after) = rest.split_at(number(rest).max(c.len_utf8()));
        let (second, end) = after.strip_prefix('/').map_or(("", after), |text| text.split_at(number(text)));
        rest = end;
        match c {
            '*' => {}
            '^' => {
                out += &format!("^{{{}}}", &after[..number(after)]);
                rest = &after[number(after)..];
            }
            _ if second.is_empty() => out += first,
            _ => out += &format!("\\frac{{{first}}}{{{second}}}"),
        }
    }
    out
}

impl Output {
    /// The lines that this system needs before it can read elements of `ring`.
    pub fn preamble(self, ring: &RingName) -> String {
        let (sage, gap) = match ring {
            RingName::RationalPolynomials | RingName::NumberRing(_) | RingName::IntegerConstantTerm => {
                ("QQ".into(), "Rationals".into())
            }
            RingName::PrimePolynomials(p) | RingName::Curve(p, _) => (format!("GF({p})"), format!("GF({p})")),
            _ => return String::new(),
        };
        let (f, variable) =
            (ring.equation(), |name: char| format!("{name} := Indeterminate({gap}, \"{name}\");;\n"));
        match (self, ring) {
            (Self::Sage, RingName::NumberRing(_)) => format!("x = polygen(QQ)\nK.<x> = NumberField({f})\n"),
            (Self::Sage, RingName::Curve(..)) => {
                format!("F.<x> = FunctionField({sage})\ny = polygen(F, 'y')\nK.<y> = F.extension({f})\n")
            }
            (Self::Sage, _) => format!("x = polygen({sage})\n"),
            (Self::Gap, RingName::NumberRing(_)) => {
                variable('x')
                    + &format!("x := RootOfDefiningPolynomial(AlgebraicExtension(Rationals, {f}));;\n")
            }
            (Self::Gap, RingName::Curve(..)) => variable('x') + &variable('y'),
            (Self::Gap, _) => variable('x'),
            _ => String::new(),
        }
    }

    /// A printed element of `ring`, as this system spells it.
    pub fn element<'a>(self, element: &'a str, ring: &RingName) -> Cow<'a, str> {
        match (self, ring) {
            (Self::Latex, _) => latex(element).into(),
            (Self::Pari | Self::Sage, RingName::Gaussian) => element.replace('i', "I").into(),
            (Self::Gap, RingName::Gaussian) => element.replace('i', "E(4)").into(),
            _ => element.into(),
        }
    }
}

fn sage_ring(ring: &RingName) -> String {
    match ring {
        RingName::Integers => "ZZ".into(),
        RingName::Rationals => "QQ".into(),
        RingName::PrimeField(p) => format!("GF({p})"),
        RingName::Residues(n) => format!("Zmod({n})"),
        RingName::Gaussian => "GaussianIntegers()".into(),
        RingName::RationalPolynomials => "QQ['x']".into(),
        RingName::IntegerConstantTerm => "Frac(QQ['x'])".into(),
        RingName::NumberRing(_) | RingName::Curve(..) => "K".into(),
        RingName::PrimePolynomials(p) => format!("GF({p})['x']"),
    }
}

/// What a matrix of representatives is multiplied by to lie in the ring.
fn into_ring(output: Output, ring: &RingName) -> String {
    match (output, ring) {
        (Output::Pari, RingName::PrimeField(n) | RingName::PrimePolynomials(n) | RingName::Residues(n)) => {
            format!(" * Mod(1, {n})")
        }
        (Output::Gap, RingName::PrimeField(n) | RingName::Residues(n)) => format!(" * One(ZmodnZ({n}))"),
        (Output::Pari, RingName::NumberRing(_)) => format!(" * Mod(1, {})", ring.equation()),
        (Output::Pari, RingName::Curve(p, _)) => format!(" * Mod(1, {p})"),
        (Output::Gap, _) if !output.preamble(ring).is_empty() => " * One(x)".into(),
        _ => String::new(),
    }
}

pub(super) fn write_matrix(
    a: &Printed,
    out: &mut dyn Write,
    output: Output,
    ring: &RingName,
) -> io::Result<()> {
    let (m, n) = (a.rows, a.cols);
    let sage = format!("matrix({}, {m}, {n}, [", sage_ring(ring));
    // The opening; before a row, between cells, after a row and between rows; the closing.
    let (open, [before, comma, after, between], close) = match output {
        Output::Pari if m == 0 || n == 0 => return write!(out, "matrix({m}, {n})"),
        Output::Gap if m == 0 => return write!(out, "NullMat(0, {n})"),
        Output::Pari if m == 1 => ("Mat([", ["", ", ", "", ""], "])"),
        Output::Pari => ("[", ["", ", ", "", "; "], "]"),
        Output::Gap => ("[", ["[", ", ", "]", ",\n "], "]"),
        Output::Sage => (sage.as_str(), ["[", ", ", "]", ",\n "], "])"),
        Output::Latex => ("\\begin{pmatrix}\n", ["", " & ", "", " \\\\\n"], "\n\\end{pmatrix}"),
        _ if n == 0 => ("[", ["[", "", "]", ", "], "]"),
        _ => ("[", ["[\"", "\",\"", "\"]", ",\n  "], "]"),
    };
    out.write_all(open.as_bytes())?;
    let mut line = String::new();
    for (i, cells) in a.full_rows().enumerate() {
        line.clear();
        line.extend([if i > 0 { between } else { "" }, before]);
        cells
            .iter()
            .enumerate()
            .for_each(|(j, cell)| line.extend([if j > 0 { comma } else { "" }, &output.element(cell, ring)]));
        line.push_str(after);
        out.write_all(line.as_bytes())?;
    }
    write!(out, "{close}{}", into_ring(output, ring))
}
