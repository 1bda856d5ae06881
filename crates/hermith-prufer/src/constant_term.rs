//! Z + x·Q\[x\]: a Bézout domain of dimension 2 that is not Noetherian, as x is divisible by every
//! integer.

use hermith_forms::internal::exact;
use hermith_ring::{
    Bezout, BezoutDomain, BigInt, Domain, EuclideanDomain, Integers, Polynomial, Polynomials,
    Rational, Rationals, Ring,
};
use num_integer::Integer;
use num_traits::{One, Signed};

const Q: Rationals = Rationals::new(Integers);
const QX: Polynomials<Rationals> = Polynomials::new(Q);

type Poly = Polynomial<Rational>;

/// The rational polynomials whose constant term is an integer. Normal elements have a positive
/// leading coefficient.
///
/// Elements are those of `Polynomials<Rationals>`. Wrap it in [`FromBezout`](crate::FromBezout) for
/// ideals.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct IntegerConstantTerm;

fn constant_term(a: &Poly) -> Rational {
    a.coefficients()
        .first()
        .cloned()
        .unwrap_or_else(|| Q.zero())
}

fn constant(c: Rational) -> Poly {
    QX.monomial(c, 0)
}

impl Ring for IntegerConstantTerm {
    type Elem = Poly;

    fn zero(&self) -> Poly {
        QX.zero()
    }

    fn one(&self) -> Poly {
        QX.one()
    }

    fn integer(&self, n: &BigInt) -> Poly {
        QX.integer(n)
    }

    fn add(&self, a: &Poly, b: &Poly) -> Poly {
        QX.add(a, b)
    }

    fn neg(&self, a: &Poly) -> Poly {
        QX.neg(a)
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        QX.mul(a, b)
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        QX.heap_bytes(a)
    }
}

impl Domain for IntegerConstantTerm {
    fn divide(&self, a: &Poly, b: &Poly) -> Option<Poly> {
        QX.divide(a, b)
            .filter(|q| constant_term(q).denominator().is_one())
    }
}

impl BezoutDomain for IntegerConstantTerm {
    /// The gcd over Q is scaled so that the cofactors have coprime integer constant terms, and the
    /// relation is moved along the syzygy until its own constant terms are their Bézout
    /// coefficients.
    fn bezout(&self, a: &Poly, b: &Poly) -> Bezout<Poly> {
        let Bezout { gcd, s, t } = QX.extended_euclid(a, b);
        if QX.is_zero(&gcd) {
            return Bezout {
                gcd,
                s: QX.one(),
                t: QX.zero(),
            };
        }
        let a = QX.quotient(a, &gcd);
        let b = QX.quotient(b, &gcd);
        let a_0 = constant_term(&a);
        let b_0 = constant_term(&b);
        let (denominator, terms) = Q.clear_denominators(&[a_0.clone(), b_0.clone()]);
        let integers = Integers.bezout(&terms[0], &terms[1]);
        let scale = constant(exact(&Q, &Q.embed(integers.gcd), &Q.embed(denominator)));
        let s = QX.mul(&s, &scale);
        let t = QX.mul(&t, &scale);
        // The cofactors are coprime, so x does not divide both.
        let shift = constant(if Q.is_zero(&b_0) {
            Q.quotient(&Q.sub(&constant_term(&t), &Q.embed(integers.t)), &a_0)
        } else {
            Q.quotient(&Q.sub(&Q.embed(integers.s), &constant_term(&s)), &b_0)
        });
        Bezout {
            gcd: QX.mul(&gcd, &scale),
            s: QX.add(&s, &QX.mul(&shift, &b)),
            t: QX.sub(&t, &QX.mul(&shift, &a)),
        }
    }

    fn normalizer(&self, a: &Poly) -> Poly {
        if a.leading().is_some_and(|c| c.numerator().is_negative()) {
            QX.integer(&BigInt::NEG_ONE)
        } else {
            QX.one()
        }
    }

    /// The quotient over Q, with its constant term rounded down.
    fn quotient(&self, a: &Poly, b: &Poly) -> Poly {
        let q = QX.quotient(a, b);
        let c = constant_term(&q);
        let floor = Q.embed(c.numerator().div_floor(c.denominator()));
        QX.sub(&q, &constant(Q.sub(&c, &floor)))
    }
}
