//! The sizes at which a method changes, for speed. No normal form depends on them.
//!
//! `benches/thresholds.md` times each against other values.

use hermith_runtime::internal::Thresholds;

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// Up to so many entries, zeros included, the default route ignores how a matrix is stored.
    pub(crate) tiny_entries: usize,
    /// With a nonzero in so many places, the default route is dense.
    ///
    /// Elimination would fill such a matrix after a few pivots.
    pub(crate) dense_places: usize,
    /// Up to so many entries, zeros included, a job with logs is dense if the lines are long.
    ///
    /// The dense routes then take less time than it takes to see the matrix fill in.
    pub(crate) modest_entries: usize,
    /// Long means more nonzeros than this on average, on the longer side.
    pub(crate) modest_line: usize,
    /// A dense transform of more lines than this is avoided, if it dwarfs the matrix.
    ///
    /// Up to here it takes a fraction of a second.
    pub(crate) large_transform: usize,
    /// It does so if it has this many times the lines of the matrix's shorter side.
    pub(crate) dwarfing_ratio: usize,

    /// A Markowitz pivot of at most this cost is taken however full the matrix is.
    ///
    /// So few operations cost less than one more line in a dense form.
    pub(crate) cheap_pivot: u64,
    /// With a nonzero in so many places, Markowitz elimination stops.
    ///
    /// Vectorised dense steps then overtake merges of sparse rows.
    pub(crate) filled_places: usize,
    /// With so many nonzeros it stops too. They take a gigabyte as words.
    pub(crate) filled_nonzeros: usize,
    /// Over Z, the greatest cost of a pivot in the first round.
    ///
    /// Such a pivot removes at least as many entries as it adds, which leaves the pattern of a
    /// boundary matrix, such as `chessboard`, fit for peeling.
    pub(crate) first_pivot_limit: u64,
    /// Each later round multiplies the limit by this.
    ///
    /// A round peels anew, so there must be few.
    pub(crate) pivot_limit_growth: u64,
    /// After a round with this limit or more comes the last, which has none.
    pub(crate) last_pivot_limit: u64,
    /// The greatest cost of a pivot that takes a Bézout step.
    ///
    /// On longer lines the step lengthens more entries than the smaller rest repays.
    pub(crate) bezout_pivot: u64,
    /// The same for one that starts from a large divisor, or brings denominators.
    ///
    /// It lengthens the entries by as much as that divisor has.
    pub(crate) long_bezout_pivot: u64,

    /// In a reduction, a triangular block is taken if it holds at least one of so many lines.
    ///
    /// A smaller one saves Markowitz elimination less than its Schur complement costs.
    pub(crate) peeled_share: usize,
    /// Without logs, its complement is written out only if there are so many pivots for each line.
    ///
    /// Markowitz elimination alone leaves fewer dense lines, but is slower to reach them.
    pub(crate) pivots_per_written_line: usize,
    /// With up to so many entries to a line, pivots are chosen for sparse transforms too.
    ///
    /// In a wider band, pivots far from its end fill it in.
    pub(crate) thin_line: usize,
    /// With such lines and both logs, a triangular block is not taken if the square of its longest
    /// path exceeds the entries so many times.
    ///
    /// Written out, the transforms would then be far fuller than those of balanced pivots.
    pub(crate) path_fill: usize,
    /// A Schur complement is cleared by a few of its lines if at most one in so many is needed.
    ///
    /// Beyond that, the dense routes on the whole of it are faster.
    pub(crate) low_rank_share: usize,
    /// A block with so many times more lines on one side than on the other loses the redundant
    /// ones.
    ///
    /// Its dense transform would be that many times larger than the block.
    pub(crate) oblong_ratio: usize,
    /// A Hermite form is read off the quotient by its rows if that has at most so many summands.
    ///
    /// Each row then costs their square.
    pub(crate) few_summands: usize,
    /// It must also have at most one for so many columns, or else the dense routes are faster.
    pub(crate) columns_per_summand: usize,
    /// After Bézout steps, the generators of up to so many summands are solved for, not replayed.
    ///
    /// That costs their square for each row.
    pub(crate) solved_summands: usize,
    /// A Hermite form becomes an arrow if it has so many short rows for each long one.
    ///
    /// More long rows fill the arrow in.
    pub(crate) short_rows_per_long: usize,
    /// A Hermite transform over Z or Q is left to the dense routes if it has so many bytes on the
    /// heap for each place, zeros included.
    ///
    /// They lift its entries from words, where a replay multiplies long numbers by long ones.
    pub(crate) heavy_transform_bytes: usize,
    /// Reducing the rows of an echelon form is given up once it has added a term for each so many
    /// of the m·n·min(m, n) products of a dense form.
    ///
    /// On machine words, those take about as long.
    pub(crate) products_per_term: usize,

    /// Up to so many entries, zeros included, an integer block is simply made dense.
    ///
    /// The dense routes finish it before peeling could pay.
    pub(crate) small_entries: usize,
    /// The greatest rank that is handed to the dense routes before more Markowitz pivots are tried.
    ///
    /// Their cost is cubic in it.
    pub(crate) dense_rank: usize,
    /// A Schur complement of more entries is probed for a low rank, if ε allows.
    ///
    /// On fewer, the probes cost as much as the whole.
    pub(crate) probed_entries: usize,
    /// One of more entries that is not probed is formed only once the Markowitz pivots have run
    /// out.
    ///
    /// Its entries are long, which makes a proof dear.
    pub(crate) formed_entries: usize,
    /// Up to so many entries, a block may be made dense in place of its Schur complement.
    ///
    /// This bounds the memory: 2048×2048 integers.
    pub(crate) rival_entries: usize,
    /// That is weighed only with fewer pivots than this for each unit of the complement's rank.
    ///
    /// With more, peeling has shrunk the order by more than longer entries can undo.
    pub(crate) rival_pivots_per_rank: usize,
    /// A dense rest of greater order may spend some of ε on ending its determinant early.
    ///
    /// From there the primes up to a proved bound dominate.
    pub(crate) proved_order: usize,

    /// The most columns of a Schur complement that one pass computes; a multiple of 8.
    ///
    /// Wider strips read the nonzeros less often, and fit the cache less well.
    pub(crate) strip_width: usize,
    /// The order of the first projection that probes for a rank.
    pub(crate) first_probe: usize,
    /// Probes below this order grow fourfold, and the others twofold.
    ///
    /// From there the cubic elimination of a probe outweighs the passes that form it.
    pub(crate) large_probe: usize,
    /// A probe whose rank falls short of its order by so much is believed.
    ///
    /// Each spare line about halves the chance of a guess too low, which costs only time.
    pub(crate) probe_surplus: usize,
    /// A compression starts with so many lines beyond the rank.
    pub(crate) rank_margin: usize,
    /// A side is projected only if it exceeds the projection by more than one part in so many.
    ///
    /// The smaller form must repay the product, and the second form that checks it.
    pub(crate) projection_gain: usize,

    /// Polynomials of lower degree may be evaluated modulo primes of 31 bits, which are faster.
    ///
    /// An evaluation fails with a chance of about degree²/p.
    pub(crate) short_prime_degree: usize,
    /// Their values must also have fewer bits than this.
    ///
    /// A random prime of 31 bits must be unlikely to divide such a value.
    pub(crate) short_prime_value_bits: f64,
    /// A batch of primes adds about one part in so many to those before it.
    ///
    /// This bounds the share of primes that prove needless.
    pub(crate) batch_growth: usize,
    /// About the most evaluations in one batch. This bounds the memory of their points.
    pub(crate) batch_evaluations: usize,
    /// What settling a small prime outright is worth, in bits of certainty, when a point's ring is
    /// chosen.
    ///
    /// It stands for the further point that this may save.
    pub(crate) settling_bonus: f64,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        tiny_entries: 2500,
        dense_places: 8,
        modest_entries: 1 << 18,
        modest_line: 5,
        large_transform: 1000,
        dwarfing_ratio: 16,

        cheap_pivot: 64,
        filled_places: 5,
        filled_nonzeros: 1 << 26,
        first_pivot_limit: 4,
        pivot_limit_growth: 32,
        last_pivot_limit: 1 << 12,
        bezout_pivot: 256,
        long_bezout_pivot: 16,

        peeled_share: 8,
        pivots_per_written_line: 8,
        thin_line: 3,
        path_fill: 64,
        low_rank_share: 4,
        oblong_ratio: 3,
        few_summands: 256,
        columns_per_summand: 16,
        solved_summands: 32,
        short_rows_per_long: 8,
        heavy_transform_bytes: 8,
        products_per_term: 256,

        small_entries: 1 << 12,
        dense_rank: 2500,
        probed_entries: 1 << 16,
        formed_entries: 1 << 20,
        rival_entries: 1 << 22,
        rival_pivots_per_rank: 4,
        proved_order: 600,

        strip_width: 48,
        first_probe: 32,
        large_probe: 512,
        probe_surplus: 8,
        rank_margin: 12,
        projection_gain: 4,

        short_prime_degree: 3000,
        short_prime_value_bits: 2e5,
        batch_growth: 8,
        batch_evaluations: 512,
        settling_bonus: 20.0,
    };

    /// So low that small inputs take the paths for large ones.
    ///
    /// The default route stays the same, since a result names it.
    pub(crate) const SHRUNK: Self = Self {
        small_entries: 4,
        dense_rank: 20,
        probed_entries: 16,
        formed_entries: 256,
        rival_entries: 1024,
        first_probe: 2,
        rank_margin: 1,
        low_rank_share: 1,
        oblong_ratio: 1,
        path_fill: 1,
        columns_per_summand: 3,
        solved_summands: 3,
        short_rows_per_long: 1,
        pivots_per_written_line: 1,
        products_per_term: 16,
        ..Self::MEASURED
    };

    /// The selected values.
    #[inline]
    pub(crate) fn of(thresholds: Thresholds) -> &'static Self {
        match thresholds {
            Thresholds::Measured => &Self::MEASURED,
            Thresholds::Shrunk => &Self::SHRUNK,
        }
    }
}
