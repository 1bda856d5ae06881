//! Estimates of the time and memory of an integer product, and the choice of its method.
//!
//! Times are in nanoseconds. They are rough: only their order matters.

use hermith_matrix::Matrix;
use num_bigint::BigInt;

use crate::primes::UPPER_PRIME_BITS;
use crate::tuning::Tuning;
use crate::word::gemm::{F32_BITS, F64_BITS};

/// The multiplications in a nanosecond of a product of words.
const WORD_RATE: f64 = 20.0;

/// A way to multiply A by B.
pub(super) enum Method {
    Schoolbook,
    /// A has short entries, and B is cut.
    CutRight(Limbs),
    /// B has short entries, and A is cut.
    CutLeft(Limbs),
    /// Modulo so many primes.
    Residues(usize),
}

/// How the entries of the longer factor are cut.
#[derive(Clone, Copy)]
pub(super) struct Limbs {
    /// The bits of a limb.
    pub(super) width: u32,
    /// The limbs of the longest entry.
    pub(super) count: usize,
}

/// The nonzero entries of one column of A, or of one row of B.
#[derive(Clone, Copy, Default)]
struct Line {
    entries: f64,
    /// Their words of 64 bits.
    words: f64,
}

/// The sizes of the entries of a factor.
struct Census {
    /// The bit length of the longest.
    bits: u64,
    /// One for each inner index.
    lines: Vec<Line>,
}

impl Census {
    /// Entry (i, j) of `a` counts in line `index(i, j)`, of so many `lines`.
    fn new(a: &Matrix<BigInt>, lines: usize, index: impl Fn(usize, usize) -> usize) -> Self {
        let mut lines = vec![Line::default(); lines];
        let mut longest = 0;
        for (i, row) in a.iter_rows().enumerate() {
            for (j, bits) in row.iter().map(BigInt::bits).enumerate() {
                if bits > 0 {
                    let line = &mut lines[index(i, j)];
                    line.entries += 1.0;
                    line.words += bits.div_ceil(64) as f64;
                    longest = longest.max(bits);
                }
            }
        }
        Self {
            bits: longest,
            lines,
        }
    }
}

/// What the costs depend on, for an m×k matrix A and a k×n matrix B.
pub(super) struct Costs {
    m: f64,
    k: f64,
    n: f64,
    a: Census,
    b: Census,
    /// The bits that a sum of k terms gains.
    sum_bits: u64,
}

impl Costs {
    /// For A·B, where k > 0.
    pub(super) fn new(a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> Self {
        Self {
            m: a.rows() as f64,
            k: a.cols() as f64,
            n: b.cols() as f64,
            a: Census::new(a, a.cols(), |_, j| j),
            b: Census::new(b, a.cols(), |i, _| i),
            sum_bits: u64::from(a.cols().ilog2()) + 1,
        }
    }

    /// The method with the least estimate.
    pub(super) fn cheapest(&self, tuning: &Tuning) -> Method {
        let limbs = self.limbs();
        let by_limbs = if u64::from(limbs.width) < tuning.narrowest_limb {
            f64::MAX
        } else {
            self.time_by_limbs(limbs)
        };
        let by_residues = self.time_by_residues();
        if self.time_by_schoolbook() <= by_limbs.min(by_residues) {
            Method::Schoolbook
        } else if by_limbs <= by_residues && self.a.bits <= self.b.bits {
            Method::CutRight(limbs)
        } else if by_limbs <= by_residues {
            Method::CutLeft(limbs)
        } else if self.primes() <= (tuning.residue_tables * tuning.table_limit) as f64 {
            Method::Residues(self.primes() as usize)
        } else {
            Method::Schoolbook
        }
    }

    /// The memory of the result.
    pub(super) fn result_bytes(&self) -> f64 {
        let entries = self.m * self.n;
        let terms = self.sum_over_lines(|x, y| x.entries * y.entries);
        let words = self.sum_over_lines(|x, y| x.words * y.entries + x.entries * y.words);
        // A nonzero entry is as long as an average term. Terms of two words seldom leave the one
        // that is held inline.
        let length = words / terms.max(1.0);
        let digits = if length > 2.0 {
            // Words of 8 bytes, and two more for the allocator.
            8.0 * (length + 2.0) * terms.min(entries)
        } else {
            0.0
        };
        entries * size_of::<BigInt>() as f64 + digits
    }

    /// The memory of the residues of all three matrices.
    pub(super) fn residue_bytes(&self) -> f64 {
        size_of::<f32>() as f64 * self.primes() * self.all_entries()
    }

    fn time_by_schoolbook(&self) -> f64 {
        // A term costs more once sums leave a word. Each pair of its words adds 1.5.
        let overhead = if self.result_bits() < 64 { 8.0 } else { 40.0 };
        self.sum_over_lines(|x, y| overhead * x.entries * y.entries + 1.5 * x.words * y.words)
    }

    fn time_by_limbs(&self, limbs: Limbs) -> f64 {
        let Self { m, k, n, .. } = *self;
        let cut_side = if self.a.bits <= self.b.bits { n } else { m };
        // Writing or reading a limb takes 2.
        limbs.count as f64 * (m * k * n / WORD_RATE + 2.0 * (k * cut_side + m * n))
    }

    fn time_by_residues(&self) -> f64 {
        let Self { m, k, n, .. } = *self;
        let primes = self.primes();
        // Each term is for one prime. A reduction takes a multiplication for every 16 bits.
        let input_bits = m * k * self.a.bits as f64 + k * n * self.b.bits as f64;
        let reduction = input_bits / (16.0 * WORD_RATE);
        // Remaindering is a product with a table, which must first be made.
        let conversions = reduction + m * n * primes / 16.0 + 8.0 * primes;
        // Moving a residue takes 4, and setting up a product 3000.
        primes * (m * k * n / WORD_RATE + 4.0 * self.all_entries() + conversions + 3000.0)
    }

    /// The widest limbs of the longer factor whose product with the other is exact.
    fn limbs(&self) -> Limbs {
        let short_bits = self.a.bits.min(self.b.bits);
        let long_bits = self.a.bits.max(self.b.bits);
        let room = u64::from(F64_BITS).saturating_sub(short_bits + self.sum_bits);
        let width = room.min(F32_BITS.into());
        Limbs {
            width: width as u32,
            count: long_bits.div_ceil(width.max(1)) as usize,
        }
    }

    /// Enough primes, when rounded down, for their product to be four times any entry of A·B.
    fn primes(&self) -> f64 {
        (self.result_bits() + 2) as f64 / UPPER_PRIME_BITS + 1.0
    }

    /// A bound on the bit length of the entries of A·B.
    fn result_bits(&self) -> u64 {
        self.a.bits + self.b.bits + self.sum_bits
    }

    /// The entries of A, B and A·B.
    fn all_entries(&self) -> f64 {
        self.m * self.k + self.k * self.n + self.m * self.n
    }

    /// The sum of `term` over each column of A and the row of B that it meets.
    fn sum_over_lines(&self, term: impl Fn(&Line, &Line) -> f64) -> f64 {
        let pairs = self.a.lines.iter().zip(&self.b.lines);
        pairs.map(|(x, y)| term(x, y)).sum()
    }
}
