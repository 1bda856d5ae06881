//! Products of matrices over GF(2ᵏ), as one product of bits.
//!
//! Bit t of the entry (i, l) of A says whether θᵗ times row l of B goes into row i of A·B. Those
//! multiples are made a band at a time, with the entries side by side in words, and are added by
//! the [tables](super::tables). An m×d by d×n product takes m·d·n·k² operations on bits.

use hermith_matrix::Matrix;
use hermith_runtime::internal::parallel;

use super::band::{BAND, Band, WORD};
use super::tables::Tables;
use crate::view::pieces;

/// GF(2)\[θ\]/(m), whose elements are the bits of one or several words, the *limbs*.
#[derive(Debug)]
pub struct BinaryField {
    degree: usize,
    /// θ^degree, as an element.
    top_power: Vec<u64>,
    /// The bits that an element takes in a band: a power of 2, or whole limbs.
    width: usize,
}

impl BinaryField {
    /// For the coefficients of m from the constant term up; `None` if an element exceeds a band.
    pub fn new(modulus: &[u64]) -> Option<Self> {
        let degree = modulus.len() - 1;
        let top_power = Self::pack(&modulus[..degree]).collect::<Vec<_>>();
        let width = degree.next_power_of_two().min(WORD * top_power.len());
        (top_power.len() <= BAND).then_some(Self {
            degree,
            top_power,
            width,
        })
    }

    /// The limbs that hold these bits.
    pub fn pack(bits: &[u64]) -> impl Iterator<Item = u64> {
        let limb = |run: &[u64]| run.iter().rev().fold(0, |limb, bit| limb << 1 | bit);
        bits.chunks(WORD).map(limb)
    }

    /// Those of an element.
    pub fn limbs(&self) -> usize {
        self.top_power.len()
    }

    /// A·B, where each entry stands as its limbs in adjacent columns.
    pub fn mul(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Matrix<u64> {
        let coefficients = self.coefficient_words(a);
        let limbs_in_band = BAND * WORD / self.width * self.limbs();
        let ranges = Vec::from_iter(pieces(0..b.cols(), limbs_in_band));
        let bands = parallel::map(ranges.len(), |band| {
            let rows = b
                .iter_rows()
                .map(|row| self.band(&row[ranges[band].clone()]));
            self.combinations(a.rows(), &coefficients, rows)
        });
        let mut product = Matrix::filled(a.rows(), b.cols(), 0);
        for i in 0..a.rows() {
            for (limbs, band) in product.row_mut(i).chunks_mut(limbs_in_band).zip(&bands) {
                self.unpack(&band[i], limbs);
            }
        }
        product
    }

    /// The bits of each row of A, without gaps. List w holds word w of every row.
    fn coefficient_words(&self, a: &Matrix<u64>) -> Vec<Vec<u64>> {
        let count = (a.cols() / self.limbs() * self.degree).div_ceil(WORD);
        let mut words = vec![vec![0; a.rows()]; count];
        let mut own = vec![0; count + 1];
        for (i, row) in a.iter_rows().enumerate() {
            own.fill(0);
            for (l, limbs) in row.chunks(self.limbs()).enumerate() {
                for (place, &limb) in (l * self.degree..).step_by(WORD).zip(limbs) {
                    let shifted = u128::from(limb) << (place % WORD);
                    own[place / WORD] |= shifted as u64;
                    own[place / WORD + 1] |= (shifted >> WORD) as u64;
                }
            }
            for (list, &word) in words.iter_mut().zip(&own) {
                list[i] = word;
            }
        }
        words
    }

    /// For each of so many rows of A, its combination of one band of the `rows` of B.
    fn combinations(
        &self,
        count: usize,
        coefficients: &[Vec<u64>],
        rows: impl Iterator<Item = Band>,
    ) -> Vec<Band> {
        let mut sums = vec![Band::default(); count];
        let mut tables = Tables::new(count);
        let mut words = coefficients.iter();
        let mut add = |group: &[Band]| {
            let words = words.next().expect("there is a word for each group");
            tables.add_combinations(&mut sums, words, group);
        };
        let mut group = [Band::default(); WORD];
        let mut len = 0;
        for mut multiple in rows {
            for _ in 0..self.degree {
                group[len] = multiple;
                self.multiply_by_root(&mut multiple);
                len += 1;
                if len == WORD {
                    add(&group);
                    len = 0;
                }
            }
        }
        if len > 0 {
            add(&group[..len]);
        }
        sums
    }

    /// The bits that a limb takes in a band.
    fn lane(&self) -> usize {
        self.width.min(WORD)
    }

    fn band(&self, limbs: &[u64]) -> Band {
        let mut band = Band::default();
        for (word, run) in band.0.iter_mut().zip(limbs.chunks(WORD / self.lane())) {
            let places = (0..).step_by(self.lane());
            *word = places
                .zip(run)
                .fold(0, |word, (place, limb)| word | limb << place);
        }
        band
    }

    fn unpack(&self, band: &Band, limbs: &mut [u64]) {
        let mask = u64::MAX >> (WORD - self.lane());
        for (word, run) in band.0.iter().zip(limbs.chunks_mut(WORD / self.lane())) {
            for (place, limb) in (0..).step_by(self.lane()).zip(run) {
                *limb = word >> place & mask;
            }
        }
    }

    /// θ times each entry: it moves up a bit, and the bit that leaves brings in the top power.
    #[inline]
    fn multiply_by_root(&self, band: &mut Band) {
        let top = (self.degree - 1) % WORD;
        // A length that the compiler knows lets it unroll the loops.
        match self.top_power[..] {
            [top_power] => {
                let lowest_bits = u64::MAX / (u64::MAX >> (WORD - self.width));
                for word in &mut band.0 {
                    let leaving = *word >> top & lowest_bits;
                    *word = ((*word ^ leaving << top) << 1) ^ (leaving * top_power);
                }
            }
            [a, b] => shift_limbs(band, top, &[a, b]),
            [a, b, c] => shift_limbs(band, top, &[a, b, c]),
            [a, b, c, d] => shift_limbs(band, top, &[a, b, c, d]),
            _ => shift_limbs(band, top, &self.top_power),
        }
    }
}

/// θ times each entry of several limbs. Its highest bit has the place `top` in the last of them.
#[inline(always)]
fn shift_limbs(band: &mut Band, top: usize, top_power: &[u64]) {
    let last = top_power.len() - 1;
    for entry in band.0.chunks_exact_mut(top_power.len()) {
        let leaving = entry[last] >> top;
        entry[last] ^= leaving << top;
        let mut carry = 0;
        for (limb, top_power) in entry.iter_mut().zip(top_power) {
            let next = *limb >> (WORD - 1);
            *limb = (*limb << 1 | carry) ^ (leaving.wrapping_neg() & top_power);
            carry = next;
        }
    }
}
