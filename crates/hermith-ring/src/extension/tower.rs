//! K\[b\]/(f) as F\[θ\]/(m), where K is itself an extension of the prime field F.
//!
//! θ is a primitive element: its first D powers are a basis, where D is the dimension over F. One
//! elimination of those, in O(D³) operations, gives m and each root in powers of θ. So a tower
//! computes as fast as a single extension. If f is squarefree but reducible, the factors of m show
//! those of f (Trager, 1976).

use super::simple::Simple;
use super::slices::Sliced;
use crate::draws::Draws;
use crate::factoring::Poly;
use crate::known::fields::Storey;
use crate::{BezoutDomain, EuclideanDomain, Field, Polynomials, Ring, Variable};

/// K\[b\]/(f), on the powers of a primitive element.
pub(super) struct Flattened<'a, F: Field, K: Sliced<F>> {
    ring: &'a Polynomials<K>,
    below: &'a Simple<F>,
    f: &'a Poly<K>,
    theta: Poly<K>,
    /// The digits of θᵗ, for t up to D.
    powers: Vec<Vec<F::Elem>>,
    /// Row s is the element with the digit s alone, in those powers.
    inverse: Vec<Vec<F::Elem>>,
}

impl<'a, F: Field, K: Sliced<F>> Flattened<'a, F, K> {
    /// For a monic f that is squarefree, and over a finite field irreducible.
    ///
    /// Over Q, all but finitely many b + c·a are primitive. In a finite field most elements are.
    pub(super) fn new(ring: &'a Polynomials<K>, below: &'a Simple<F>, f: &'a Poly<K>) -> Self {
        let field = ring.field();
        let prime = below.prime_field();
        let a = field.with_digits(
            below
                .element(vec![prime.zero(), prime.one()])
                .coefficients(),
        );
        let is_finite = prime.characteristic().bits() > 0;
        let mut draws = Draws::default();
        let candidate = |c: u64| {
            if is_finite && c > 0 {
                let terms = f.coefficients().iter();
                ring.polynomial(terms.map(|_| field.sample(&mut || draws.word())).collect())
            } else {
                ring.polynomial(vec![field.mul(&field.integer(&c.into()), &a), field.one()])
            }
        };
        let mut candidates = (0..).map(candidate);
        let found = candidates.find_map(|theta| Self::on_powers_of(ring, below, f, theta));
        found.expect("the candidates have no end")
    }

    /// `None` unless θ is primitive.
    fn on_powers_of(
        ring: &'a Polynomials<K>,
        below: &'a Simple<F>,
        f: &'a Poly<K>,
        theta: Poly<K>,
    ) -> Option<Self> {
        let mut flat = Self {
            ring,
            below,
            f,
            theta,
            powers: Vec::new(),
            inverse: Vec::new(),
        };
        let dimension = flat.dimension();
        let mut power = ring.one();
        for _ in 0..=dimension {
            flat.powers.push(flat.digits(&power));
            power = ring.rem(&ring.mul(&power, &flat.theta), f);
        }
        flat.inverse = inverse(below.prime_field(), &flat.powers[..dimension])?;
        Some(flat)
    }

    fn dimension(&self) -> usize {
        self.below.degree() * (self.f.coefficients().len() - 1)
    }

    /// Those of each coefficient of x, which is reduced modulo f.
    fn digits(&self, x: &Poly<K>) -> Vec<F::Elem> {
        let prime = self.below.prime_field();
        let mut digits = (self.ring.field()).spread(prime, x.coefficients(), self.below.degree());
        digits.resize(self.dimension(), prime.zero());
        digits
    }

    /// The element with these digits, in powers of θ.
    fn in_powers(&self, digits: &[F::Elem]) -> Vec<F::Elem> {
        let prime = self.below.prime_field();
        let mut sum = vec![prime.zero(); self.dimension()];
        for (c, row) in digits.iter().zip(&self.inverse) {
            prime.add_scaled_row(&mut sum, c, row);
        }
        sum
    }

    /// m.
    pub(super) fn modulus(&self) -> Vec<F::Elem> {
        let prime = self.below.prime_field();
        let top_power = self.in_powers(&self.powers[self.dimension()]);
        let lower = top_power.iter().map(|c| prime.neg(c));
        lower.chain([prime.one()]).collect()
    }

    /// The factor of f that belongs to this factor of m.
    pub(super) fn factor_for(&self, factor: &[F::Elem]) -> Poly<K> {
        let ring = self.ring;
        let mut value = ring.zero();
        for c in factor.chunks(1).rev() {
            let constant = ring.monomial(ring.field().with_digits(c), 0);
            value = ring.rem(&ring.add(&ring.mul(&value, &self.theta), &constant), self.f);
        }
        ring.gcd(self.f, &value)
    }

    /// The field, in which the root of f has this name.
    pub(super) fn into_simple(self, variable: Variable) -> Simple<F> {
        let below = self.below;
        let prime = below.prime_field();
        let mut simple = Simple::modulo(prime.clone(), self.modulus());
        for storey in &below.storeys {
            let root = self.in_powers(&storey.root);
            simple.storeys.push(Storey { root, ..*storey });
        }
        let b = self.ring.monomial(self.ring.field().one(), 1);
        simple.storeys.push(Storey {
            variable,
            degree: self.dimension() / below.degree(),
            root: self.in_powers(&self.digits(&self.ring.rem(&b, self.f))),
        });
        let on_monomials = |digits: &Vec<F::Elem>| {
            let coefficients = digits.chunks(below.degree());
            let converted = coefficients.map(|c| below.on_monomials(&below.element(c.to_vec())));
            converted.flatten().collect()
        };
        let basis = &self.powers[..self.dimension()];
        simple.monomials = Some(basis.iter().map(on_monomials).collect());
        simple
    }
}

/// The inverse of a square matrix, if it has one, by Gauss and Jordan.
fn inverse<F: Field>(field: &F, rows: &[Vec<F::Elem>]) -> Option<Vec<Vec<F::Elem>>> {
    let n = rows.len();
    let mut work = rows.to_vec();
    for (i, row) in work.iter_mut().enumerate() {
        row.resize(2 * n, field.zero());
        row[n + i] = field.one();
    }
    for j in 0..n {
        let place = (j..n).find(|&i| !field.is_zero(&work[i][j]))?;
        work.swap(j, place);
        let scale = field.normalizing_unit(&work[j][j]);
        let pivot_row = Vec::from_iter(work[j].iter().map(|x| field.mul(x, &scale)));
        for row in &mut work {
            let factor = field.neg(&row[j]);
            field.add_scaled_row(row, &factor, &pivot_row);
        }
        work[j] = pivot_row;
    }
    Some(work.iter_mut().map(|row| row.split_off(n)).collect())
}
