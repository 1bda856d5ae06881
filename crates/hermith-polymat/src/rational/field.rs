//! Q, and the number fields Q\[θ\]/(m), as the routes by images see them.

use hermith_forms::Options;
use hermith_ring::internal::{Simple, Sliced};
use hermith_ring::{BigInt, ExtensionField, Field, Rational, Rationals, Ring};

use crate::crossover::{fills_number_field, suits_images};
use crate::entries::{Poly, PolynomialMatrix, coefficient};

/// A field Q\[θ\]/(m). *Slice* t of a polynomial over it lists the coefficients of θᵗ in its terms.
pub(crate) trait NumberField: Field {
    /// [`suits_images`](Self::suits_images) in words, for the manual.
    const WHEN: &'static str;

    /// Whether the default takes those routes.
    fn suits_images(&self, a: &PolynomialMatrix<Self>, options: &Options) -> bool;

    /// m, which is monic, from the constant term up.
    fn defining_polynomial(&self) -> Vec<BigInt>;

    /// The slices of x. They may end in zeros.
    fn slices(&self, x: &Poly<Self>) -> Vec<Vec<Rational>>;

    /// The terms of the polynomial with these slices.
    fn join(&self, slices: Vec<Vec<Rational>>) -> Vec<Self::Elem>;
}

impl NumberField for Rationals {
    const WHEN: &'static str = "unless a thin matrix has very long coefficients";

    fn suits_images(&self, a: &PolynomialMatrix<Self>, options: &Options) -> bool {
        suits_images(a, options)
    }

    /// Here θ is 0.
    fn defining_polynomial(&self) -> Vec<BigInt> {
        vec![BigInt::ZERO, BigInt::ONE]
    }

    fn slices(&self, x: &Poly<Self>) -> Vec<Vec<Rational>> {
        vec![x.coefficients().to_vec()]
    }

    fn join(&self, mut slices: Vec<Vec<Rational>>) -> Vec<Rational> {
        slices.swap_remove(0)
    }
}

/// This type holds finite fields too. Only `suits_images` may be asked of those.
impl NumberField for ExtensionField {
    const WHEN: &'static str = "over a number field, unless its degree is high and the matrix tiny";

    fn suits_images(&self, a: &PolynomialMatrix<Self>, options: &Options) -> bool {
        self.has_denominators() && fills_number_field(self, a, options)
    }

    fn defining_polynomial(&self) -> Vec<BigInt> {
        let simple: &Simple<Rationals> = self.simple().expect("it is a number field");
        simple.integer_modulus()
    }

    fn slices(&self, x: &Poly<Self>) -> Vec<Vec<Rational>> {
        let degree = self.degree();
        let digits = self.spread(&Rationals::default(), x.coefficients(), degree);
        let slice = |t| digits.iter().skip(t).step_by(degree).cloned().collect();
        (0..degree).map(slice).collect()
    }

    fn join(&self, slices: Vec<Vec<Rational>>) -> Vec<Self::Elem> {
        let q = Rationals::default();
        let terms = slices.iter().map(Vec::len).max().unwrap_or(0);
        let term = |e| {
            let digits = Vec::from_iter(slices.iter().map(|slice| coefficient(&q, slice, e)));
            Sliced::<Rationals>::with_digits(self, &digits)
        };
        (0..terms).map(term).collect()
    }
}
