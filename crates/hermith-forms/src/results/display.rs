//! How results print. They do not hold their ring, so R stands for it. No text ends in a line
//! break.

use std::fmt::{Display, Formatter, Result};

use crate::{Cokernel, Computed, Hermite, Smith, Solutions, Witness};

/// The texts, with repeats counted.
fn runs<E: Display>(items: &[E]) -> Vec<(String, usize)> {
    let texts: Vec<String> = items.iter().map(E::to_string).collect();
    let runs = texts.chunk_by(|x, y| x == y);
    runs.map(|run| (run[0].clone(), run.len())).collect()
}

/// In parentheses, unless it is a plain number or has its own.
fn enclosed(text: &str) -> String {
    let is_ideal = text.starts_with('(') && text.find(')') == Some(text.len() - 1);
    if is_ideal || text.bytes().all(|b| b.is_ascii_digit()) {
        return text.into();
    }
    format!("({text})")
}

/// `1^199, 36`, or `(x)^2, x^2+x`.
pub fn write_factors<E: Display>(f: &mut Formatter<'_>, factors: &[E]) -> Result {
    if factors.is_empty() {
        return f.write_str("no invariants");
    }
    let power = |(text, count): (String, usize)| match count {
        1 => text,
        _ => format!("{}^{count}", enclosed(&text)),
    };
    let powers: Vec<String> = runs(factors).into_iter().map(power).collect();
    f.write_str(&powers.join(", "))
}

/// Each matrix that is present, after a blank line and under its name.
pub fn write_matrices<M: Display>(f: &mut Formatter<'_>, all: &[(&str, Option<&M>)]) -> Result {
    for (name, matrix) in all {
        if let Some(matrix) = matrix {
            write!(f, "\n\n{name} =\n{matrix}")?;
        }
    }
    Ok(())
}

fn write_caveat(f: &mut Formatter<'_>, error_bound: f64) -> Result {
    if error_bound == 0.0 {
        return Ok(());
    }
    write!(f, "\n(wrong with probability at most {error_bound:e})")
}

/// Prints H, and then the transforms that it has.
impl<E: Display> Display for Hermite<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if self.u.is_some() {
            writeln!(f, "H =")?;
        }
        self.h.fmt(f)?;
        let inverse = self.u_inverse.as_ref();
        write_matrices(f, &[("U", self.u.as_ref()), ("U_inverse", inverse)])
    }
}

/// Prints the nonzero invariants, the bound unless they are proved, and then the transforms that it
/// has.
impl<E: Display> Display for Smith<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_factors(f, &self.invariants)?;
        write_caveat(f, self.error_bound)?;
        let transforms = [
            ("U", self.u.as_ref()),
            ("V", self.v.as_ref()),
            ("U_inverse", self.u_inverse.as_ref()),
            ("V_inverse", self.v_inverse.as_ref()),
        ];
        write_matrices(f, &transforms)
    }
}

/// Prints the direct sum, as in `R^2 ⊕ (R/2)^3 ⊕ R/12`.
impl<E: Display> Display for Cokernel<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut summands = match self.free_rank {
            0 => Vec::new(),
            1 => vec!["R".into()],
            rank => vec![format!("R^{rank}")],
        };
        for (order, count) in runs(&self.torsion) {
            summands.push(match count {
                1 => format!("R/{}", enclosed(&order)),
                _ => format!("(R/{})^{count}", enclosed(&order)),
            });
        }
        if summands.is_empty() {
            return f.write_str("0");
        }
        f.write_str(&summands.join(" ⊕ "))
    }
}

/// Prints the value, and the bound unless it is proved.
impl<T: Display> Display for Computed<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.value.fmt(f)?;
        write_caveat(f, self.error_bound)
    }
}

/// Prints the proof as a sentence, with the column counted from 0.
impl<E: Display> Display for Witness<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let entries: Vec<String> = self.vector.iter().map(E::to_string).collect();
        write!(
            f,
            "w·A is 0 modulo {}, but w times column {} of B is not, for w = ({})",
            self.modulus,
            self.column,
            entries.join(", ")
        )
    }
}

/// Prints X and the kernel, or why there is no solution.
impl<E: Display> Display for Solutions<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.x {
            Ok(x) => write!(f, "X =\n{x}\n\nkernel =\n{}", self.kernel),
            Err(witness) => write!(f, "no solution: {witness}"),
        }
    }
}
