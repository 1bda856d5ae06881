//! Numbers for vertices that have any labels.

/// The distinct labels, numbered from 0 in ascending order.
pub(super) struct Labels<'a, T>(Vec<&'a T>);

impl<'a, T: Ord> Labels<'a, T> {
    /// From a list with repeats.
    pub(super) fn new(mut labels: Vec<&'a T>) -> Self {
        labels.sort_unstable();
        labels.dedup();
        Self(labels)
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// The number of one of them.
    pub(super) fn number(&self, label: &T) -> usize {
        self.0.partition_point(|other| *other < label)
    }
}
