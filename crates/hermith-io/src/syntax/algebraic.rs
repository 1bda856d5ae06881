//! How the fractions of number rings, curves and Z + x·Q\[x\] are spelled.

use hermith_prufer::{Algebraic, Extension, IntegerConstantTerm};
use hermith_ring::*;

use super::plane::print_in_two;
use super::polynomials::is_letter;
use super::{Coefficients, Size, Syntax, nonzero_quotient};

const QX: Polynomials<Rationals> = Polynomials::new(Rationals::new(Integers));

fn push_quotient(out: &mut String, top: &str, bottom: &str) {
    out.extend(if bottom == "1" {
        ["", top, "", "", ""]
    } else {
        ["(", top, ")/(", bottom, ")"]
    });
}

fn in_powers(field: &Extension<Integers>, a: &Algebraic<BigInt>) -> Polynomial<Rational> {
    let numerators = field.on_powers_of_root(a);
    QX.polynomial(
        QX.field()
            .over(numerators.iter(), a.denominator())
            .collect(),
    )
}

impl Syntax for Extension<Integers> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Coefficients> {
        QX.coefficients(&in_powers(self, a))
    }

    fn write(&self, a: &Algebraic<BigInt>, out: &mut String) {
        let ring = QX.with_variable(self.variable());
        ring.write(&in_powers(self, a), out);
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        is_letter(self.variable(), letter).then(|| self.root())
    }

    fn generators(&self) -> Vec<(Variable, Self::Elem)> {
        vec![(self.variable(), self.root())]
    }

    fn read_terms(&self, text: &str) -> Option<Self::Elem> {
        let f = QX.with_variable(self.variable()).read_terms(text)?;
        // A higher power is cheaper by squaring, and the limits must be asked.
        if f.coefficients().len() > self.degree() || self.root() != self.generator() {
            return None;
        }
        let (denominator, numerators) = QX.field().clear_denominators(f.coefficients());
        Some(self.quotient_of(numerators, denominator))
    }

    fn size(&self, a: &Self::Elem) -> Size {
        let longest = |x: &Self::Elem| {
            let parts = x.numerators().iter().chain([x.denominator()]);
            parts.map(BigInt::bits).max().unwrap_or(0)
        };
        let reduction =
            self.element([vec![BigInt::ZERO; self.degree()], vec![BigInt::ONE]].concat());
        Size {
            bits: longest(a) + longest(&reduction),
            degree: 0,
        }
    }

    fn has_decimals(&self) -> bool {
        true
    }
}

impl<K: Field + Syntax> Syntax for Extension<Polynomials<K>> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Coefficients> {
        let (first, others) = a.numerators().split_first()?;
        let plain =
            self.base().is_one(a.denominator()) && others.iter().all(|c| c.degree().is_none());
        self.base().coefficients(first).filter(|_| plain)
    }

    fn write(&self, a: &Self::Elem, out: &mut String) {
        let top = print_in_two(self.base(), self.variable(), a.numerators());
        push_quotient(out, &top, &self.base().print(a.denominator()));
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        if is_letter(self.variable(), letter) {
            return Some(self.generator());
        }
        self.base().symbol(letter).map(|x| self.element(vec![x]))
    }

    fn generators(&self) -> Vec<(Variable, Self::Elem)> {
        let of_base = self.base().generators().into_iter();
        let embedded = of_base.map(|(name, x)| (name, self.element(vec![x])));
        let y = (self.variable(), self.generator());
        embedded.chain([y]).collect()
    }

    fn read_terms(&self, text: &str) -> Option<Self::Elem> {
        Some(self.element(vec![self.base().read_terms(text)?]))
    }

    fn size(&self, a: &Self::Elem) -> Size {
        let largest = |x: &Self::Elem| {
            let parts = x.numerators().iter().chain([x.denominator()]);
            let sizes = parts.map(|c| self.base().size(c));
            sizes.fold(Size::default(), |most, size| Size {
                bits: most.bits.max(size.bits),
                degree: most.degree.max(size.degree),
            })
        };
        let own = largest(a);
        if a.numerators()[1..].iter().all(|c| c.degree().is_none()) {
            return own;
        }
        let mut top_power = vec![self.base().zero(); self.degree()];
        top_power.push(self.base().one());
        let reduction = largest(&self.element(top_power));
        Size {
            bits: own.bits + reduction.bits,
            degree: own.degree + reduction.degree,
        }
    }

    fn has_decimals(&self) -> bool {
        self.base().has_decimals()
    }
}

/// Its entries are read as fractions, since x/2 lies in the ring and 1/2 does not.
impl Syntax for IntegerConstantTerm {
    fn coefficients(&self, a: &Self::Elem) -> Option<Coefficients> {
        QX.coefficients(a)
    }

    fn write(&self, a: &Self::Elem, out: &mut String) {
        QX.write(a, out);
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        QX.symbol(letter)
    }

    fn size(&self, a: &Self::Elem) -> Size {
        QX.size(a)
    }

    fn has_characteristic_zero(&self) -> bool {
        true
    }

    fn write_fraction(&self, top: &Self::Elem, bottom: &Self::Elem, out: &mut String) {
        match QX.divide(top, bottom) {
            Some(polynomial) => QX.write(&polynomial, out),
            None => push_quotient(out, &QX.print(top), &QX.print(bottom)),
        }
    }

    fn fraction_coefficients(&self, top: &Self::Elem, bottom: &Self::Elem) -> Option<Coefficients> {
        QX.coefficients(&QX.divide(top, bottom)?)
    }
}
