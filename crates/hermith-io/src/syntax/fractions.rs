//! How fractions are spelled: all those of a ring, or those of a localisation.

use hermith_ring::{
    BezoutDomain, EuclideanDomain, Fraction, Fractions, Localization, Ring, Variable,
};

use super::{Coefficients, Size, Syntax, nonzero_quotient};

impl<R: BezoutDomain + Syntax> Syntax for Fractions<R> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Coefficients> {
        (self.base()).fraction_coefficients(a.numerator(), a.denominator())
    }

    fn write(&self, a: &Self::Elem, out: &mut String) {
        (self.base()).write_fraction(a.numerator(), a.denominator(), out);
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        self.base().symbol(letter).map(|x| self.embed(x))
    }

    fn generators(&self) -> Vec<(Variable, Self::Elem)> {
        let generators = self.base().generators().into_iter();
        generators.map(|(name, x)| (name, self.embed(x))).collect()
    }

    fn read_terms(&self, text: &str) -> Option<Self::Elem> {
        let [top, bottom] = self.base().read_fraction(text)?;
        Fractions::fraction(self, &top, &bottom)
    }

    fn size(&self, a: &Self::Elem) -> Size {
        let top = self.base().size(a.numerator());
        let bottom = self.base().size(a.denominator());
        Size {
            bits: top.bits + bottom.bits,
            degree: top.degree + bottom.degree,
        }
    }

    fn has_decimals(&self) -> bool {
        self.base().has_characteristic_zero()
    }
}

impl<R: EuclideanDomain + Syntax> Syntax for Localization<R> {
    fn coefficients(&self, a: &Fraction<R::Elem>) -> Option<Coefficients> {
        self.fractions().coefficients(a)
    }

    fn write(&self, a: &Fraction<R::Elem>, out: &mut String) {
        (self.base()).write_over_unit(a.numerator(), a.denominator(), out);
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        if self.is_zero(b) {
            return None;
        }
        Syntax::fraction(self.fractions(), a, b).filter(|x| self.contains(x))
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        self.fractions().symbol(letter)
    }

    fn generators(&self) -> Vec<(Variable, Self::Elem)> {
        self.fractions().generators()
    }

    fn read_terms(&self, text: &str) -> Option<Self::Elem> {
        let [top, bottom] = self.base().read_fraction(text)?;
        let is_unit = self.base().is_one(&self.core(&bottom));
        is_unit.then(|| self.over(top, bottom))
    }

    fn size(&self, a: &Self::Elem) -> Size {
        self.fractions().size(a)
    }

    fn has_decimals(&self) -> bool {
        self.fractions().has_decimals()
    }
}
