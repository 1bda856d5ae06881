//! How many matrices the algorithms hold at once, for the budget of memory.

/// How many matrices of its size an echelon form over a field holds at once, its input included.
pub(crate) const ECHELON_COPIES: u64 = 6;

/// The `rank`×`cols` matrices that the `popov` route holds at its peak, beside its first weak Popov
/// form.
///
/// Columns without a pivot need a second such form, the rows of both, a quotient and its products.
pub(crate) fn popov_copies(rank: usize, cols: usize) -> u64 {
    if rank < cols { 10 } else { 2 }
}
