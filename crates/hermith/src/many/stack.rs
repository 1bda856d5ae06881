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
        let places = self.places(self.len);
        self.words.resize(places.end, 0);
        self.len += 1;
        let mut run = Run::new(places.start, places.len(), &mut self.words[places]);
        run.write(0, a.entries());
        self.long.append(&mut run.long);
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
    pub fn into_parts(self) -> (Vec<i64>, Vec<(usize, BigInt)>) {
        (self.words, self.long)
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

    /// Its matrices in `count` runs of so many, or fewer at the end.
    pub(super) fn runs(&mut self, len: usize, count: usize) -> Vec<Run<'_>> {
        let size = self.rows * self.cols;
        let mut chunks = self.words.chunks_mut((len * size).max(1));
        let run = |k| Run::new(k * len * size, size, chunks.next().unwrap_or_default());
        (0..count).map(run).collect()
    }

    /// Takes in the long entries of its runs, in their order.
    pub(super) fn add_long(&mut self, long: Vec<(usize, BigInt)>) {
        self.long.extend(long);
    }
}

/// Consecutive matrices of a stack, which one thread writes in their order.
pub(super) struct Run<'a> {
    /// The place of its first word in the stack.
    start: usize,
    /// The entries of a matrix.
    size: usize,
    words: &'a mut [i64],
    pub long: Vec<(usize, BigInt)>,
}

impl<'a> Run<'a> {
    fn new(start: usize, size: usize, words: &'a mut [i64]) -> Self {
        Self {
            start,
            size,
            words,
            long: Vec::new(),
        }
    }

    /// Its words, in whose place it then has zeros.
    pub fn take_words(&mut self) -> Vec<i64> {
        self.words.iter_mut().map(std::mem::take).collect()
    }

    /// Matrix number `k` of the run.
    pub fn words_mut(&mut self, k: usize) -> &mut [i64] {
        &mut self.words[k * self.size..(k + 1) * self.size]
    }

    /// Makes these the first entries of that matrix.
    pub fn write(&mut self, k: usize, entries: &[BigInt]) {
        for (place, x) in (k * self.size..).zip(entries) {
            match i64::try_from(x) {
                Ok(word) => self.words[place] = word,
                Err(_) => self.long.push((self.start + place, x.clone())),
            }
        }
    }
}
