//! Linear algebra modulo any n, in the format that suits its size.

use hermith_matrix::{Error, Matrix, Monitor, RankProfile};
use hermith_runtime::internal::parallel::in_pool;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use rayon::prelude::*;

use crate::binary::Binary;
use crate::elimination::echelon::Echelon;
use crate::elimination::pivot::Rule;
use crate::elimination::reduced::{Reduced, quotients};
use crate::elimination::tiles::product;
use crate::formats::Format;
use crate::formats::integers::BigIntegers;
use crate::formats::limbs::Limbs;
use crate::formats::words::Words;
use crate::howell::HowellForm;
use crate::modulo::Modulo;
use crate::primes::PRIME_LIMIT;
use crate::tuning::Tuning;
use crate::word::modulus::Modulus;

/// The jobs modulo n ≥ 2, on words.
pub fn modulo_word(n: u64) -> Box<dyn Modulo<u64>> {
    match n {
        2 => Box::new(Binary),
        _ if n <= PRIME_LIMIT.into() => Box::new(Modulus::new(n as u32)),
        _ => Box::new(Words::new(n.into())),
    }
}

/// The jobs modulo n ≥ 2, on big integers.
pub fn modulo(n: &BigInt) -> Box<dyn Modulo<BigInt>> {
    match n.to_u128() {
        Some(2) => Box::new(Binary),
        Some(n) if n <= PRIME_LIMIT.into() => Box::new(Modulus::new(n as u32)),
        Some(n) if n <= 1 << u64::BITS => Box::new(Words::new(n)),
        // Unused limbs cost only their memory, so a few widths are enough.
        _ => match n.iter_u64_digits().len() {
            ..=2 => Box::new(Limbs::<2>::new(n)),
            3..=8 => Box::new(Limbs::<8>::new(n)),
            9..=32 => Box::new(Limbs::<32>::new(n)),
            _ => Box::new(BigIntegers { n: n.clone() }),
        },
    }
}

/// A type of integers whose classes the format F can hold.
trait HeldIn<F: Format>: One + Send + Sync {
    fn to_format(&self, format: &F) -> F::Elem;
    fn from_format(x: &F::Elem, format: &F) -> Self;
}

impl<F: Format> HeldIn<F> for BigInt {
    fn to_format(&self, format: &F) -> F::Elem {
        format.element(self)
    }

    fn from_format(x: &F::Elem, format: &F) -> Self {
        format.integer(x)
    }
}

impl HeldIn<Modulus> for u64 {
    fn to_format(&self, modulus: &Modulus) -> f64 {
        let q = u64::from(modulus.get());
        let canonical = if *self < q { *self } else { self % q };
        modulus.reduce(f64::from(canonical as u32))
    }

    fn from_format(x: &f64, modulus: &Modulus) -> Self {
        modulus.canonical(*x).into()
    }
}

impl HeldIn<Words> for u64 {
    fn to_format(&self, format: &Words) -> u64 {
        format.reduce(*self)
    }

    fn from_format(x: &u64, _: &Words) -> Self {
        *x
    }
}

/// The images of the entries. Threads share those of a large matrix, and so its page faults.
fn convert<S: Sync, T: Send>(a: &Matrix<S>, image: impl Fn(&S) -> T + Send + Sync) -> Matrix<T> {
    let share = Tuning::MEASURED.parallel_entries;
    if a.entries().len() < 2 * share {
        return a.map(image);
    }
    let images = a.entries().par_iter().with_min_len(share).map(image);
    Matrix::from_vec(a.rows(), a.cols(), images.collect()).expect("one image for each entry")
}

fn import<F: Format, E: HeldIn<F>>(format: &F, a: &Matrix<E>) -> Matrix<F::Elem> {
    convert(a, |x| x.to_format(format))
}

fn export<F: Format, E: HeldIn<F>>(format: &F, a: &Matrix<F::Elem>) -> Matrix<E> {
    convert(a, |x| E::from_format(x, format))
}

/// Runs `work` in the format that suits its size, and on the pool unless it is too brief to be
/// shared. It costs about as much as a product of matrices with these `sides`.
fn run<F: Format, T: Send>(format: &F, sides: [usize; 3], work: impl FnOnce(F) -> T + Send) -> T {
    let terms = sides.into_iter().fold(1, usize::saturating_mul);
    let format = format.for_job(terms);
    if terms.saturating_mul(format.sizes().cost) < Tuning::MEASURED.parallel_update {
        work(format)
    } else {
        in_pool(|| work(format))
    }
}

/// What `read` makes of the elimination of the first `width` columns.
fn eliminate<F: Format, E: HeldIn<F>, T: Send>(
    format: &F,
    rule: Rule,
    (a, width): (&Matrix<E>, usize),
    monitor: &Monitor,
    read: impl FnOnce(&Echelon<F>) -> T + Send,
) -> Result<T, Error> {
    let sides = [a.rows(), a.cols(), width.min(a.rows())];
    run(format, sides, |format| {
        let residues = import(&format, a);
        let echelon = Echelon::by_rule(format, rule, residues, width, monitor)?;
        Ok(read(&echelon))
    })
}

/// A Howell form, with the format of its entries.
struct InFormat<F: Format> {
    format: F,
    reduced: Reduced<F::Elem>,
}

impl<F: Format, E: HeldIn<F>> HowellForm<E> for InFormat<F> {
    fn pivots(&self) -> &[usize] {
        &self.reduced.pivots
    }

    fn write_row(&self, i: usize, first: usize, target: &mut [E]) {
        let image = |x: &F::Elem| E::from_format(x, &self.format);
        self.reduced.write_row(i, first, target, E::one(), image);
    }
}

impl<F: Format + 'static, E: HeldIn<F>> Modulo<E> for F {
    fn mul(&self, a: &Matrix<E>, b: &Matrix<E>) -> Matrix<E> {
        run(self, [a.rows(), a.cols(), b.cols()], |format| {
            let [a, b] = [a, b].map(|factor| import(&format, factor));
            export(&format, &product(&format, a, &b))
        })
    }

    fn det(&self, a: &Matrix<E>, monitor: &Monitor) -> Result<E, Error> {
        let det = eliminate(self, Rule::Divisors, (a, a.cols()), monitor, Echelon::det)?;
        Ok(E::from_format(&det, self))
    }

    fn profile(&self, a: &Matrix<E>, monitor: &Monitor) -> Result<RankProfile, Error> {
        eliminate(self, Rule::Units, (a, a.cols()), monitor, Echelon::profile)
    }

    fn howell(
        &self,
        a: &Matrix<E>,
        width: usize,
        monitor: &Monitor,
    ) -> Result<Box<dyn HowellForm<E>>, Error> {
        let reduced = eliminate(self, Rule::Howell, (a, width), monitor, Echelon::reduced)?;
        let format = self.clone();
        Ok(Box::new(InFormat { format, reduced }))
    }

    fn quotients(&self, h: &Matrix<E>, pivots: &[usize], b: &Matrix<E>) -> Matrix<E> {
        run(self, [b.rows(), pivots.len(), pivots.len()], |format| {
            let [h, b] = [h, b].map(|matrix| import(&format, matrix));
            export(&format, &quotients(&format, &h, pivots, &b))
        })
    }
}
