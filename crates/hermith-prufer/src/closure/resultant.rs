//! The norm and the inverse of an algebraic integer, from their images modulo primes.
//!
//! For a monic f and any a in Z\[θ\], the resultant N is the norm of a, and N/a lies in Z\[θ\] too.
//! Both are minors of Sylvester's matrix, which Hadamard's inequality bounds. Each prime costs one
//! run of Euclid's algorithm, so degree d takes O(d³) operations on words for short coefficients.

use hermith_modular::internal::{Combiner, Modulus, descending_primes};
use hermith_ring::{
    BezoutDomain, BigInt, EuclideanDomain, Polynomial, Polynomials, PrimeField, Ring,
};
use hermith_runtime::internal::parallel;

/// The resultant of a monic f and a over GF(p).
pub(super) fn resultant_modulo(
    ring: &Polynomials<PrimeField>,
    f: &Polynomial<u64>,
    a: &Polynomial<u64>,
) -> u64 {
    let field = ring.field();
    let mut product = 1;
    let mut pair = [f.clone(), a.clone()];
    // The resultant of the pair is that of f and a over the product, and the first is monic.
    while let (Some(m @ 1..), n) = (pair[0].degree(), pair[1].degree()) {
        let (Some(n), Some(leading)) = (n, pair[1].leading()) else {
            return 0;
        };
        product = field.mul(&product, &field.pow(leading, m as u64));
        if m * n % 2 == 1 {
            product = field.neg(&product);
        }
        let monic = ring.normal(&pair[1]);
        let rest = ring.rem(&pair[0], &monic);
        pair = [monic, rest];
    }
    product
}

/// A bound on the bits of the minors of Sylvester's matrix.
fn bits_of_minors(f: &[BigInt], a: &[BigInt]) -> u64 {
    let of_square = |terms: &[BigInt], rows: usize| {
        let square: BigInt = terms.iter().map(|c| c * c).sum();
        // Four more powers keep a short row from costing a whole bit.
        (square.pow(4).bits() * rows as u64).div_ceil(8)
    };
    of_square(a, f.len() - 1) + of_square(f, a.len() - 1)
}

/// The integers with these `images`, of at most so many bits; `None` if the primes run out. A prime
/// that has no images is passed over.
fn from_images(
    bits: u64,
    images: impl Fn(&Polynomials<PrimeField>) -> Option<Vec<u64>> + Sync,
) -> Option<Vec<BigInt>> {
    // The combination is a little more than half the product of the primes.
    let mut missing = bits + 2;
    let mut primes = descending_primes();
    let mut moduli = Vec::new();
    let mut residues = Vec::new();
    while missing > 0 {
        let mut batch = vec![primes.next()?];
        let each = u64::from(batch[0].ilog2());
        batch.extend(primes.by_ref().take((missing / each) as usize));
        let found = parallel::map(batch.len(), |k| {
            let ring = Polynomials::new(PrimeField::new(batch[k].into()).ok()?);
            let modulus = Modulus::new(batch[k]);
            let reduced = images(&ring)?
                .into_iter()
                .map(|x| modulus.reduce(x as f64) as f32);
            Some((modulus, reduced.collect::<Vec<_>>()))
        });
        for (modulus, values) in found.into_iter().flatten() {
            missing = missing.saturating_sub(modulus.get().ilog2().into());
            moduli.push(modulus);
            residues.push(values);
        }
    }
    Some(Combiner::new(&moduli).apply(&residues, residues[0].len()))
}

/// N, for a ≠ 0; `None` if the primes run out.
pub(super) fn norm(f: &[BigInt], a: &[BigInt]) -> Option<BigInt> {
    let image = |ring: &Polynomials<PrimeField>| {
        Some(vec![resultant_modulo(ring, &ring.image(f), &ring.image(a))])
    };
    from_images(bits_of_minors(f, a), image)?.pop()
}

/// The coefficients of N/a, and N, for an irreducible f and a ≠ 0; `None` if the primes run out.
pub(super) fn inverse(f: &[BigInt], a: &[BigInt]) -> Option<(Vec<BigInt>, BigInt)> {
    let image = |ring: &Polynomials<PrimeField>| {
        let [modulus, a] = [f, a].map(|terms| ring.image(terms));
        let norm = Some(resultant_modulo(ring, &modulus, &a)).filter(|&norm| norm != 0)?;
        let inverse = ring.bezout(&modulus, &a).t;
        let mut values = vec![0; f.len()];
        ring.field()
            .add_scaled_row(&mut values, &norm, inverse.coefficients());
        values[f.len() - 1] = norm;
        Some(values)
    };
    let mut values = from_images(bits_of_minors(f, a), image)?;
    let norm = values.pop()?;
    Some((values, norm))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_norm_is_the_product_of_the_conjugates() {
        let integers = |terms: &[i64]| Vec::from_iter(terms.iter().map(|&c| BigInt::from(c)));
        // The norm of c − θ is f(c), and the first prime divides that of the last element.
        let f = integers(&[-2, 0, 0, 1]);
        assert_eq!(norm(&f, &integers(&[5, -1])), Some(123.into()));
        assert_eq!(norm(&f, &integers(&[0, 0, -1])), Some((-4).into()));
        let p = i64::from(descending_primes().next().unwrap());
        let expected = (
            vec![0.into(), 0.into(), (p * p).into()],
            BigInt::from(p).pow(3) * 2,
        );
        assert_eq!(inverse(&f, &integers(&[0, p])), Some(expected));
    }
}
