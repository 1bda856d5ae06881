//! Integer matrices of one shape, stored as machine words.

use std::ops::Range;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::BigInt;

/// Integer matrices of one shape. An entry takes one machine word, unless it is longer.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Stack {
    len: usize,
    rows: usize,
    cols: usize,
    /// Matrix after matrix, row after row, with 0 in the place of a long entry.
    words: Vec<i64>,
    /// The entries that do not fit, by rising place in `words`.
    long: Vec<(usize, BigInt)>,
}

impl Stack {
    /// An empty stack for matrices of this shape.
    pub fn new(rows: usize, cols: usize) -> Self {
        Self {
            len: 0,
            rows,
            cols,
            words: Vec::new(),
            long: Vec::new(),
        }
    }

    /// So many matrices from their entries: matrix after matrix, row after row.
    ///
    /// # Errors
    /// If the entries are too few or too many.
    pub fn from_words(
        len: usize,
        rows: usize,
        cols: usize,
        words: Vec<i64>,
    ) -> Result<Self, Error> {
        let expected = len.saturating_mul(rows.saturating_mul(cols));
        check_same("the number of entries", expected, words.len())?;
        Ok(Self {
            len,
            words,
            ..Self::new(rows, cols)
        })
    }

    /// Adds a matrix.
    ///
    /// # Errors
    /// If it has another shape.
    pub fn push(&mut self, a: &Matrix<BigInt>) -> Result<(), Error> {
        check_same("the number of rows", self.rows, a.rows())?;
        check_same("the number of columns", self.cols, a.cols())?;
        self.words.resize(self.places(self.len).end, 0);
        self.len += 1;
        self.write(self.len - 1, a.entries());
        Ok(())
    }

    /// The number of matrices.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no matrix.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The numbers of rows and of columns of each matrix.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    /// Matrix number `k`, if there are so many.
    pub fn get(&self, k: usize) -> Option<Matrix<BigInt>> {
        if k >= self.len {
            return None;
        }
        let start = self.places(k).start;
        let word = |i, j| BigInt::from(self.words[start + i * self.cols + j]);
        let mut a = Matrix::from_fn(self.rows, self.cols, word);
        for (place, x) in self.long_entries(k) {
            a.entries_mut()[place - start] = x.clone();
        }
        Some(a)
    }

    /// All entries in the order of [`from_words`](Self::from_words), if every one fits a word.
    pub fn words(&self) -> Option<&[i64]> {
        self.long.is_empty().then_some(&self.words)
    }

    /// The words, with 0 for each long entry, and the long entries with their places.
    #[doc(hidden)]
    pub fn parts(&self) -> (&[i64], &[(usize, BigInt)]) {
        (&self.words, &self.long)
    }

    pub(super) fn zero(len: usize, (rows, cols): (usize, usize)) -> Self {
        Self {
            len,
            words: vec![0; len * rows * cols],
            ..Self::new(rows, cols)
        }
    }

    fn places(&self, k: usize) -> Range<usize> {
        let size = self.rows * self.cols;
        k * size..(k + 1) * size
    }

    fn long_entries(&self, k: usize) -> &[(usize, BigInt)] {
        let places = self.places(k);
        let before = |end| self.long.partition_point(|(place, _)| *place < end);
        &self.long[before(places.start)..before(places.end)]
    }

    /// Matrix number `k`, if its entries fit words.
    pub(super) fn short(&self, k: usize) -> Option<&[i64]> {
        let words = &self.words[self.places(k)];
        self.long_entries(k).is_empty().then_some(words)
    }

    pub(super) fn words_mut(&mut self, k: usize) -> &mut [i64] {
        let places = self.places(k);
        &mut self.words[places]
    }

    /// Makes these the first entries of matrix number `k`, and the rest 0. No later matrix has long entries yet.
    pub(super) fn write(&mut self, k: usize, entries: &[BigInt]) {
        self.words_mut(k).fill(0);
        for (place, x) in self.places(k).zip(entries) {
            match i64::try_from(x) {
                Ok(word) => self.words[place] = word,
                Err(_) => self.long.push((place, x.clone())),
            }
        }
    }

    /// Makes room for so many more matrices.
    pub(super) fn reserve(&mut self, len: usize) {
        self.words.reserve_exact(len * self.rows * self.cols);
    }

    /// Adds the matrices of a stack of the same shape.
    pub(super) fn append(&mut self, other: Self) {
        let offset = self.words.len();
        self.len += other.len;
        self.words.extend(other.words);
        let long = other.long.into_iter();
        self.long.extend(long.map(|(place, x)| (offset + place, x)));
    }
}
