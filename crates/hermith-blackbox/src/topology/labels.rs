//! Numbers for vertices that have any labels.

/// Some labels, with repeats, as numbers from 0 in the ascending order of the labels.
pub(super) struct Numbered<'a, T> {
    /// The label of each number.
    pub(super) labels: Vec<&'a T>,
    /// The number of each label that was given.
    pub(super) numbers: Vec<usize>,
}

impl<'a, T: Ord> Numbered<'a, T> {
    pub(super) fn new(given: impl Iterator<Item = &'a T>) -> Self {
        let mut sorted: Vec<(&T, usize)> = given.zip(0..).collect();
        sorted.sort_unstable_by(|x, y| x.0.cmp(y.0));
        let mut this = Self {
            labels: Vec::new(),
            numbers: vec![0; sorted.len()],
        };
        for (label, place) in sorted {
            if this.labels.last() != Some(&label) {
                this.labels.push(label);
            }
            this.numbers[place] = this.labels.len() - 1;
        }
        this
    }
}
