//! A loop over the rows of a matrix, which is compiled once for each type of entry.

use hermith_runtime::internal::parallel;

/// Blocks of rows for each thread, so that those of unequal cost even out.
const BLOCKS_PER_THREAD: usize = 16;

/// Calls `update` with the index and the entries of each row, on all threads if `in_parallel`.
pub(crate) fn for_each_row<T: Send>(
    entries: &mut [T],
    cols: usize,
    in_parallel: bool,
    update: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    if entries.is_empty() {
        return;
    }
    let update_block = |first: usize, block: &mut [T]| {
        for (i, row) in block.chunks_mut(cols).enumerate() {
            update(first + i, row);
        }
    };
    if !in_parallel {
        return update_block(0, entries);
    }
    let rows = entries.len() / cols;
    let height = rows.div_ceil(BLOCKS_PER_THREAD * rayon::current_num_threads());
    let blocks = entries.chunks_mut(height * cols).enumerate();
    parallel::for_each(blocks, |(k, block)| update_block(k * height, block));
}
