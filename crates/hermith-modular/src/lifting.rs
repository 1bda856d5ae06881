//! Dixon's p-adic lifting (1982) for X·A = B, one balanced digit of X at a time.
//!
//! With C = A⁻¹ mod p and the residual R = B, a step is x = R·C mod p, then R ← (R − x·A)/p.
//! A and R are kept as planes of digits in base p, so a step on k rows is two products in `f64`:
//! k·n²·(1 + planes) multiplications. The upper digits of unusually long entries are listed apart,
//! so that a few of them do not lengthen all the others. Where there are many planes, those from
//! the eighth on cannot touch the next eight digits, so eight steps meet them in one matrix product.

use hermith_matrix::Matrix;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::prepared::Prepared;
use crate::radix::{Radix, digit_count, loose_digits};
use crate::word::crew::Crew;
use crate::word::gemm::{Packed, Stored, View, ViewMut};
use crate::word::modulus::Modulus;
use crate::word::vector::{carry, reduce_all};

/// The steps that meet the far planes together, and so the number of near planes.
const BLOCK: usize = 8;
/// A plane is worth its n² entries while one in this many uses it.
const PLANE_SHARE: usize = 10;
/// The order from which the system no longer fits the second-level cache.
const LARGE: usize = if cfg!(debug_assertions) { 8 } else { 400 };

/// The digits beyond the planes of the entries of one column of A.
#[derive(Debug)]
struct LongColumn {
    column: usize,
    entries: Vec<(usize, Vec<f64>)>,
    len: usize,
}

/// The near planes. A step on one row of a large system is bound by memory, so short entries are stored short.
#[derive(Debug)]
enum Planes {
    Bytes(Packed<i8>),
    Short(Packed<i16>),
    Full(Packed),
}

macro_rules! on_planes {
    ($planes:expr, $($call:tt)*) => {
        match $planes {
            Planes::Bytes(a) => a.$($call)*,
            Planes::Short(a) => a.$($call)*,
            Planes::Full(a) => a.$($call)*,
        }
    };
}

/// A nonsingular A and its inverse modulo p, laid out for lifting.
#[derive(Debug)]
pub(crate) struct System {
    pub(crate) n: usize,
    pub(crate) modulus: Modulus,
    /// A bound on the bit length of the sum of magnitudes along any column of A.
    pub(crate) growth: u64,
    pub(crate) planes: usize,
    /// How many planes every step meets.
    near: usize,
    digits: Planes,
    far: Option<Packed>,
    long: Vec<LongColumn>,
    inverse: Packed,
}

/// How many planes of digits are worth storing whole, if the long ones among so many `entries` have these lengths.
fn worthwhile_planes(lengths: impl Iterator<Item = usize>, entries: usize) -> usize {
    let mut lengths: Vec<usize> = lengths.collect();
    lengths.sort_unstable_by(|x, y| y.cmp(x));
    lengths.get(entries / PLANE_SHARE).copied().unwrap_or(0)
}

impl System {
    /// An estimate of the memory that [`new`](Self::new) takes, the inverse included.
    pub(crate) fn bytes(a: &Prepared, modulus: Modulus) -> u64 {
        // The inverse, its packed copy and the work on it; and up to three planes for the short entries.
        const SHORT_PLANES: usize = 6;
        let entries = a.small.entries().len();
        let lengths = a
            .large
            .iter()
            .map(|entry| digit_count(entry.2.bits(), modulus));
        let planes = worthwhile_planes(lengths.clone(), entries);
        // The digits of the long entries are listed first. Their transpose takes about half as much.
        let floats = (SHORT_PLANES + planes) * entries + 3 * lengths.sum::<usize>() / 2;
        (floats * size_of::<f64>()) as u64
    }

    /// For `a`, or for its transpose.
    pub(crate) fn new(a: &Prepared, transposed: bool, inverse: Packed, modulus: Modulus) -> Self {
        fn pack<T: Stored>(a: &Prepared, transposed: bool) -> Packed<T> {
            if transposed {
                Packed::transposed(View::of(&a.small))
            } else {
                Packed::new(View::of(&a.small))
            }
        }
        let (n, bits) = (a.small.rows(), a.bits());
        let growth = bits + u64::from(n.max(1).ilog2()) + 1;
        if a.large.is_empty() && 2 << bits <= u64::from(modulus.get()) {
            let digits = match bits {
                ..=8 if n >= LARGE
                    && a.small
                        .entries()
                        .iter()
                        .all(|x| (-128.0..128.0).contains(x)) =>
                {
                    Planes::Bytes(pack(a, transposed))
                }
                ..=15 if n >= LARGE => Planes::Short(pack(a, transposed)),
                _ => Planes::Full(pack(a, transposed)),
            };
            return Self {
                n,
                modulus,
                growth,
                planes: 1,
                near: 1,
                digits,
                far: None,
                long: Vec::new(),
                inverse,
            };
        }
        let a = if transposed { &a.transpose() } else { a };
        let radix = Radix::new(modulus, digit_count(bits, modulus));
        let large: Vec<_> = a
            .large
            .iter()
            .map(|(i, j, x)| (*i, *j, radix.digits(x)))
            .collect();
        let mut rest = Matrix::clone(&a.small);
        let mut low = Vec::new();
        while low.is_empty() || rest.entries().iter().any(|&x| x != 0.0) {
            low.push(Matrix::filled(n, n, 0.0));
            carry(
                rest.entries_mut(),
                low.last_mut().expect("just pushed").entries_mut(),
                modulus,
            );
        }
        let planes = low.len().max(worthwhile_planes(
            large.iter().map(|entry| entry.2.len()),
            n * n,
        ));
        let pack = |range: std::ops::Range<usize>| {
            let mut by_place = large.iter().peekable();
            Packed::from_rows(n, range.len() * n, |i, row| {
                row.chunks_mut(n)
                    .zip(low.iter().skip(range.start))
                    .for_each(|(to, plane)| to.copy_from_slice(plane.row(i)));
                while let Some((_, j, digits)) = by_place.next_if(|entry| entry.0 == i) {
                    row[*j..]
                        .iter_mut()
                        .step_by(n)
                        .zip(digits.iter().skip(range.start))
                        .for_each(|(to, &digit)| *to = digit);
                }
            })
        };
        // Each far plane adds a term below 2^35 to a sum that must stay below 2^50.
        let near = if (2 * BLOCK + 2..1 << 15).contains(&planes) {
            BLOCK
        } else {
            planes
        };
        let (digits, far) = (
            Planes::Full(pack(0..near)),
            (near < planes).then(|| pack(near..planes)),
        );
        let mut long: Vec<_> = (0..n)
            .map(|column| LongColumn {
                column,
                entries: Vec::new(),
                len: 0,
            })
            .collect();
        for (i, j, digits) in large.iter().filter(|entry| entry.2.len() > planes) {
            long[*j].len = long[*j].len.max(digits.len() - planes);
            long[*j].entries.push((*i, digits[planes..].to_vec()));
        }
        long.retain(|column| column.len > 0);
        Self {
            n,
            modulus,
            growth,
            planes,
            near,
            digits,
            far,
            long,
            inverse,
        }
    }
}

/// The state of the lifting for some rows of B.
#[derive(Debug)]
pub(crate) struct Lifting<'a> {
    system: &'a System,
    /// Row k holds the planes of row k of R side by side.
    residual: Matrix<f64>,
    /// What the far planes have added to R, by powers of p from the start of the block.
    future: Matrix<f64>,
    /// The digits of this block, which the far planes have not met.
    pending: Vec<f64>,
    /// (row, column, digits) of the entries of B that enter R a digit at a time.
    feed: Vec<(usize, usize, Vec<f64>)>,
    /// For each row and long column, the digits of R beyond the planes.
    tails: Vec<Vec<f64>>,
    /// The digits of X so far, lowest first, each row after row.
    pub(crate) digits: Vec<Vec<f32>>,
}

impl<'a> Lifting<'a> {
    /// Starts on the rows of B whose entries are `b`.
    pub(crate) fn new(system: &'a System, b: &[BigInt]) -> Self {
        let (n, rows) = (system.n, b.len() / system.n);
        let (mut residual, mut places) = (Matrix::filled(rows, system.near * n, 0.0), Vec::new());
        for (place, x) in b.iter().enumerate() {
            match x.to_i64().filter(|x| x.unsigned_abs() >> 50 == 0) {
                Some(x) => residual[(place / n, place % n)] = x as f64,
                None => places.push(place),
            }
        }
        let digits = loose_digits(
            &places.iter().map(|&place| &b[place]).collect::<Vec<_>>(),
            system.modulus,
        );
        let feed = places
            .iter()
            .zip(digits)
            .map(|(place, digits)| (place / n, place % n, digits))
            .collect();
        let tails = (0..rows)
            .flat_map(|_| system.long.iter().map(|column| vec![0.0; column.len]))
            .collect();
        let future = Matrix::filled(
            rows,
            if system.far.is_some() {
                (system.planes + BLOCK) * n
            } else {
                0
            },
            0.0,
        );
        Self {
            system,
            residual,
            future,
            pending: Vec::new(),
            feed,
            tails,
            digits: Vec::new(),
        }
    }

    /// Goes on until X has `len` digits. Before each step `report` gets their number, and may stop it.
    pub(crate) fn advance<E>(
        &mut self,
        len: usize,
        report: impl Fn(usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let (system, alone) = (
            self.system,
            self.residual.rows() > 1 || self.system.planes > 1 || self.system.n < LARGE,
        );
        let mut run = |crew: Option<&Crew<'_>>| {
            (self.digits.len()..len).try_for_each(|done| report(done).map(|()| self.step(crew)))
        };
        let product = |choice, x: &[f64], first, band: &mut [f64]| match choice {
            0 => system
                .inverse
                .multiply_band(band, 1.0, x, first, Some(system.modulus)),
            _ => on_planes!(&system.digits, multiply_band(band, -1.0, x, first, None)),
        };
        if alone {
            run(None)
        } else {
            Crew::with(system.n, &product, |crew| run(Some(crew)))
        }
    }

    /// Finds the next digit of X.
    pub(crate) fn step(&mut self, crew: Option<&Crew<'_>>) {
        let (
            &System {
                n,
                modulus,
                planes,
                near,
                ..
            },
            rows,
        ) = (self.system, self.residual.rows());
        let step = self.digits.len();
        self.feed.retain(|(_, _, digits)| step < digits.len());
        self.feed
            .iter()
            .for_each(|(i, j, digits)| self.residual[(*i, *j)] += digits[step]);
        for i in (0..rows).filter(|_| near < planes) {
            let due = &mut self.future.row_mut(i)[step % BLOCK * n..][..n];
            self.residual
                .row_mut(i)
                .iter_mut()
                .zip(due)
                .for_each(|(to, x)| *to += std::mem::take(x));
        }

        let (mut low, mut x) = (Vec::with_capacity(rows * n), Matrix::filled(rows, n, 0.0));
        self.residual
            .iter_rows()
            .for_each(|row| low.extend_from_slice(&row[..n]));
        reduce_all(&mut low, modulus);
        if let Some(crew) = crew {
            crew.add_product(0, &low, x.entries_mut());
            crew.add_product(1, x.entries(), self.residual.entries_mut());
        } else {
            self.system.inverse.multiply(
                ViewMut::of(&mut x),
                1.0,
                View::new(&low, rows, n, n),
                Some(modulus),
            );
            on_planes!(
                &self.system.digits,
                multiply(ViewMut::of(&mut self.residual), -1.0, View::of(&x), None)
            );
        }

        // Dividing by p: each plane keeps its high part and passes its low part down.
        for i in 0..rows {
            let row = self.residual.row_mut(i);
            carry(&mut row[..n], &mut low, modulus);
            for plane in 1..near {
                let (below, above) = row[(plane - 1) * n..].split_at_mut(n);
                carry(&mut above[..n], below, modulus);
            }
            let long = &self.system.long;
            let top = if near < planes {
                &mut self.future.row_mut(i)[(step % BLOCK + planes) * n..]
            } else {
                &mut row[(planes - 1) * n..]
            };
            for (column, tail) in long.iter().zip(&mut self.tails[i * long.len()..]) {
                for (k, digits) in &column.entries {
                    let factor = x[(i, *k)];
                    tail.iter_mut()
                        .zip(digits)
                        .for_each(|(sum, digit)| *sum -= factor * digit);
                }
                let mut below = &mut top[column.column];
                for sum in tail {
                    let (high, low) = modulus.split(*sum);
                    (*below, *sum) = (*below + low, high);
                    below = sum;
                }
            }
        }
        self.digits
            .push(x.entries().iter().map(|&digit| digit as f32).collect());
        if let Some(far) = &self.system.far {
            self.pending.extend(x.entries());
            if self.digits.len().is_multiple_of(BLOCK) {
                self.end_block(far);
            }
        }
    }

    /// Subtracts the products of the pending digits with the far planes, and starts the next block.
    fn end_block(&mut self, far: &Packed) {
        let (
            &System {
                n, modulus, planes, ..
            },
            rows,
        ) = (self.system, self.residual.rows());
        for i in 0..rows {
            self.future.row_mut(i).rotate_left(BLOCK * n);
        }
        for (i, own) in
            (0..rows).map(|i| (i, View::new(&self.pending[i * n..], BLOCK, n, rows * n)))
        {
            let mut products = Matrix::filled(BLOCK, (planes - BLOCK) * n, 0.0);
            far.multiply(ViewMut::of(&mut products), -1.0, own, None);
            for step in 0..BLOCK {
                let (product, sums) = (
                    products.row_mut(step),
                    &mut self.future.row_mut(i)[step * n..],
                );
                let len = product.len();
                carry(product, &mut sums[..len], modulus);
                sums[n..]
                    .iter_mut()
                    .zip(product)
                    .for_each(|(sum, high)| *sum += *high);
            }
        }
        self.pending.clear();
    }

    /// Whether R = 0, so that the digits found are all of an integral X.
    pub(crate) fn is_exact(&self) -> bool {
        self.feed
            .iter()
            .all(|entry| entry.2.len() <= self.digits.len())
            && [
                self.residual.entries(),
                &self.pending,
                self.future.entries(),
            ]
            .into_iter()
            .flatten()
            .chain(self.tails.iter().flatten())
            .all(|&x| x == 0.0)
    }
}
