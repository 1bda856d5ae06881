//! A product of matrices modulo a short word n, as one exact product of floats.
//!
//! A = Σ Aᵢ·2^(α·i) is cut into s pieces. Then A·B ≡ Σ Aᵢ·Bᵢ with Bᵢ = 2^(α·i)·B modulo n, and each
//! Bᵢ is cut into t pieces of β bits. The product of floats is s times as deep and t times as wide:
//! s·t is 1 at 24 bits, 2 up to 32, and 4 up to 48.

use hermith_matrix::Matrix;

use super::cut::Cut;
use super::sums::{HALF_BITS, Sums, WordModulus, scale};
use crate::view::{View, ViewMut};
use crate::word::gemm::{F32_BITS, F64_BITS, Packed};
use crate::word::vectorized;

/// How the two factors are cut.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stacked {
    modulus: WordModulus,
    left: Cut,
    right: Cut,
}

impl Stacked {
    /// The cheapest cuts. Three pieces are always enough.
    pub(super) fn new(modulus: WordModulus) -> Self {
        let cuts = |longest| {
            let all = (1..=3).map(move |count| Cut::new(modulus, count));
            all.filter(move |cut| cut.bits <= longest)
        };
        let with_left = |left| {
            // The right factor is packed as `f32`, which also holds a sign.
            cuts(F32_BITS + 1).map(move |right| Self {
                modulus,
                left,
                right,
            })
        };
        let all = cuts(HALF_BITS).flat_map(with_left);
        let cheapest = all.min_by(|x, y| x.cost().total_cmp(&y.cost()));
        cheapest.expect("three pieces of a word are short enough")
    }

    /// How many terms add up exactly.
    pub(super) fn depth(&self) -> usize {
        // Balanced pieces have a bit less.
        let room = (F64_BITS + 2).saturating_sub(self.left.bits + self.right.bits);
        (1 << room) / self.left.count
    }

    /// The multiplications of floats for each term.
    pub(super) fn products(&self) -> usize {
        self.left.count * self.right.count
    }

    /// The same, with the term's share of the reduction.
    fn cost(&self) -> f64 {
        /// Storing, converting and adding one piece of a sum takes as long as so many.
        const PER_PIECE: f64 = 40.0;
        let reduction = PER_PIECE * self.right.count as f64 / self.depth() as f64;
        self.products() as f64 + reduction
    }

    /// \[A₀ | A₁ | …\].
    pub(super) fn left(&self, a: View<'_, u64>) -> Matrix<f64> {
        let mut pieces = Matrix::filled(a.rows, self.left.count * a.cols, 0.0);
        vectorized(
            #[inline(always)]
            || {
                for i in 0..a.rows {
                    self.left.apply(self.modulus, a.row(i), pieces.row_mut(i));
                }
            },
        );
        pieces
    }

    /// B₀ above B₁ and so on, each with its pieces side by side.
    pub(super) fn right(&self, b: View<'_, u64>) -> Packed {
        let mut scaled = b.to_matrix();
        let rows = self.left.count * b.rows;
        Packed::from_rows(rows, self.right.count * b.cols, |k, pieces| {
            let i = k % b.rows;
            if i == 0 && k > 0 {
                scale(self.modulus, scaled.entries_mut(), 1 << self.left.bits);
            }
            vectorized(
                #[inline(always)]
                || self.right.apply(self.modulus, scaled.row(i), pieces),
            );
        })
    }

    /// C ← C − A·B.
    pub(super) fn subtract_product(&self, mut c: ViewMut<'_, u64>, a: &Matrix<f64>, b: &Packed) {
        let mut pieces = Matrix::filled(c.rows, b.cols(), 0.0);
        b.multiply_here(ViewMut::of(&mut pieces), 1.0, View::of(a), None);
        vectorized(
            #[inline(always)]
            || {
                for i in 0..c.rows {
                    let mut sums = Sums::zero(self.modulus);
                    for (k, piece) in (0..).zip(pieces.row(i).chunks(c.cols)) {
                        sums.add_shifted(piece, k * self.right.bits);
                    }
                    sums.subtract_from(c.row(i));
                }
            },
        );
    }
}
