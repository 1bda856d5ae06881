//! The pattern of a sparse matrix, by rows or by columns.

use hermith_matrix::internal::starts;

/// The rows of a pattern, or its columns.
pub(crate) struct Lines {
    starts: Vec<usize>,
    /// The crossing line of each entry, and whether the entry is a unit.
    entries: Vec<(u32, bool)>,
}

impl Lines {
    /// So many lines, from (line, crossing line, whether it is a unit).
    pub(crate) fn new(
        count: usize,
        given: impl ExactSizeIterator<Item = (u32, u32, bool)> + Clone,
    ) -> Self {
        let starts = starts(count, given.clone().map(|entry| entry.0 as usize));
        let mut next = starts.clone();
        let mut entries = vec![(0, false); given.len()];
        for (line, crossing, is_unit) in given {
            entries[next[line as usize]] = (crossing, is_unit);
            next[line as usize] += 1;
        }
        Self { starts, entries }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn line(&self, k: usize) -> &[(u32, bool)] {
        &self.entries[self.starts[k]..self.starts[k + 1]]
    }
}

/// At most `count` of the lines, at even distances. Neighbours are often much alike.
pub(crate) fn spread(lines: &[usize], count: usize) -> Vec<usize> {
    let count = count.min(lines.len());
    (0..count).map(|k| lines[k * lines.len() / count]).collect()
}
