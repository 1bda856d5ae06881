//! The sizes at which a method changes, for speed. No determinant, rank or solution depends on
//! them.
//!
//! `benches/thresholds.md` times each against other values.

use hermith_runtime::internal::Thresholds;

/// The thresholds of this crate.
///
/// A routine that takes no [`Context`](hermith_runtime::Context) reads
/// [`MEASURED`](Self::MEASURED).
#[derive(Debug)]
pub(crate) struct Tuning {
    /// The order from which a step of lifting is bound by memory. From there short entries are
    /// stored short, and threads share the step on a single row.
    ///
    /// It is about where A and its inverse leave the second-level cache.
    pub(crate) large_order: usize,
    /// A plane of digits is stored whole while one entry in so many reaches it.
    ///
    /// A listed digit costs about so many times as much as one in a product.
    pub(crate) plane_share: usize,
    /// The steps of lifting that meet the far planes together, and so the number of near planes.
    ///
    /// It is the height of the tallest tile.
    pub(crate) near_planes: usize,
    /// The most right-hand sides that one thread lifts together.
    pub(crate) group_rows: usize,
    /// So many right-hand sides repay solving one combination of them first, for its denominator.
    ///
    /// The combination costs two passes, and saves one for each row.
    pub(crate) hinted_rows: usize,

    /// The longest table for a change of radix, in words; longer integers are halved recursively.
    ///
    /// Its memory is the square: 64 MB. The sums over a table are exact only while this is below
    /// 2^13.
    pub(crate) table_limit: usize,
    /// Fewer integers than this do not repay a table.
    pub(crate) table_users: usize,
    /// The integers that one product with a table converts.
    pub(crate) table_batch: usize,
    /// The fewest digits that a thread is given to convert without a table.
    pub(crate) parallel_digits: usize,
    /// The fewest big integers that a thread is given to turn into floats.
    pub(crate) parallel_entries: usize,
    /// The entries of a Howell form that a thread writes out at a time.
    pub(crate) written_entries_per_piece: usize,

    /// Up to this order, fraction-free elimination finds a determinant faster than primes do.
    pub(crate) bareiss_order: usize,
    /// It also solves systems faster than lifting does, if the entries have more bits than so many
    /// times the order.
    pub(crate) fraction_free_bits: u64,
    /// Below this order, all the primes of a determinant cost less than the lifting.
    pub(crate) lifting_order: usize,
    /// From this order, the tight bound on the determinant is found during the lifting.
    ///
    /// A random matrix is then sure to need it.
    pub(crate) early_bound_order: usize,
    /// The tight bound is computed only if it may save so many bits of primes.
    ///
    /// It costs about as much as four primes.
    pub(crate) tight_bound_bits: f64,
    /// The rows are amplified for a tighter one only if so many bits of primes are missing.
    ///
    /// Where that gains nothing, it costs about as much as a dozen primes.
    pub(crate) amplified_bits: f64,
    /// The columns of a block of the Cholesky factorisation behind the first of those.
    ///
    /// It makes whole panels on every instruction set.
    pub(crate) cholesky_block: usize,

    /// An integer product of fewer multiplications is done by schoolbook at once.
    ///
    /// Choosing a method would cost as much as the product.
    pub(crate) schoolbook_work: f64,
    /// A factor is not cut into limbs of fewer bits.
    ///
    /// Residues then take about half as many products.
    pub(crate) narrowest_limb: u64,
    /// The columns of limbs that are packed at a time.
    ///
    /// They should stay in the cache.
    pub(crate) limb_columns: usize,
    /// The rows of the short factor that one thread multiplies by them at a time.
    pub(crate) limb_rows: usize,
    /// A product is not taken by residues if its primes would fill more tables than this.
    ///
    /// Reduction without a table is quadratic. It takes entries of over a million bits to get
    /// there.
    pub(crate) residue_tables: usize,

    /// The multiplications of words below which a second thread costs more than it gains.
    pub(crate) parallel_work: usize,
    /// Threads share a product of words by rows if it has so many, and else by columns.
    ///
    /// Each half then has two tiles.
    pub(crate) tall_rows: usize,
    /// The panels of B that meet one strip of A in turn.
    ///
    /// They should stay in the second-level cache.
    pub(crate) panel_group: usize,

    /// Up to so many columns of floats are eliminated one at a time, and more by halving.
    ///
    /// A wider panel saves thin products, but makes more work on one thread.
    pub(crate) float_panel: usize,
    /// The same for words.
    pub(crate) word_panel: usize,
    /// The same for several limbs.
    pub(crate) limb_panel: usize,
    /// The same for big integers, whose products must be large to repay their tables.
    pub(crate) integer_panel: usize,
    /// From this many terms in a job, products of limbs repay the making of their tables.
    pub(crate) limb_table_terms: usize,
    /// The panel of a smaller job: wide enough to avoid those tables, at a memory of its square.
    pub(crate) small_job_panel: usize,
    /// The multiplications of floats from which threads share an update of an elimination.
    pub(crate) parallel_update: usize,
    /// The products of limbs that a thread takes of a combination of rows.
    pub(crate) parallel_limb_products: usize,
    /// The rows that one thread takes of a product modulo n.
    pub(crate) strip_rows: usize,
    /// The terms of that product that are added between reductions, if the format allows so many.
    pub(crate) strip_depth: usize,
    /// The columns that one thread takes of a triangular solution, or of a step of lifting.
    ///
    /// It must be whole panels on every instruction set.
    pub(crate) strip_columns: usize,

    /// Over GF(2), so many rows repay tables of the sums of eight rows, and fewer take four.
    pub(crate) byte_table_rows: usize,
    /// The entries that a thread takes at a time to pack as bits.
    pub(crate) parallel_bits: usize,
    /// Threads share a step over GF(2) if it updates so many bands of rows.
    pub(crate) parallel_bands: usize,

    /// Threads share a product of polynomial matrices whose transforms have so many places in all.
    pub(crate) parallel_places: usize,
    /// The most rows and columns of that product that are computed together. Their values at one
    /// point stay in the cache.
    pub(crate) spectrum_block: usize,
    /// The rows of its left factor are transformed in bands of about so many places.
    pub(crate) band_places: usize,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        large_order: 400,
        plane_share: 10,
        near_planes: 8,
        group_rows: 32,
        hinted_rows: 3,

        table_limit: 4096,
        table_users: 48,
        table_batch: 64,
        parallel_digits: 256,
        parallel_entries: 1 << 14,
        written_entries_per_piece: 1 << 14,

        bareiss_order: 9,
        fraction_free_bits: 260,
        lifting_order: 40,
        early_bound_order: 100,
        tight_bound_bits: 4.0 * 23.0,
        amplified_bits: 60.0 * 23.0,
        cholesky_block: 96,

        schoolbook_work: 200.0,
        narrowest_limb: 6,
        limb_columns: 1536,
        limb_rows: 32,
        residue_tables: 32,

        parallel_work: 1 << 17,
        tall_rows: 32,
        panel_group: 8,

        float_panel: 24,
        word_panel: 12,
        limb_panel: 6,
        integer_panel: 24,
        limb_table_terms: 1 << 15,
        small_job_panel: 48,
        parallel_update: 1 << 20,
        parallel_limb_products: 1 << 14,
        strip_rows: 48,
        strip_depth: 256,
        strip_columns: 96,

        byte_table_rows: 256,
        parallel_bits: 1 << 17,
        parallel_bands: 1 << 13,

        parallel_places: 1 << 14,
        spectrum_block: 8,
        band_places: 1 << 18,
    };

    /// So low that small inputs take the paths for large ones.
    pub(crate) const SHRUNK: Self = Self {
        large_order: 8,
        table_limit: 64,
        table_users: 8,
        fraction_free_bits: 8,
        early_bound_order: 8,
        amplified_bits: 46.0,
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
