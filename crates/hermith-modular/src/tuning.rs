//! The sizes at which a method changes, for speed. No determinant, rank or solution depends on
//! them.
//!
//! The values are estimates. Each field says from what, and which benchmark it acts on: a name such
//! as `words/1000` is in `benches/kernels.rs`, and a group is one of `cargo xtask bench`.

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
    /// It estimates where A and its inverse leave the second-level cache. See the group `growth`.
    pub(crate) large_order: usize,
    /// A plane of digits is stored whole while one entry in so many reaches it.
    ///
    /// It estimates how much more a listed digit costs than one in a product. It acts on matrices
    /// with a few long entries, such as `knapsack 200 2000` in the group `shapes`.
    pub(crate) plane_share: usize,
    /// The steps of lifting that meet the far planes together, and so the number of near planes.
    ///
    /// It is the height of the tallest tile. See `uniform 60 60 5120` in the group `growth`.
    pub(crate) near_planes: usize,
    /// The most right-hand sides that one thread lifts together.
    ///
    /// An estimate: four tiles. See `hermite --transform` in the group `dense`.
    pub(crate) group_rows: usize,
    /// So many right-hand sides repay solving one combination of them first, for its denominator.
    ///
    /// An estimate: the combination costs two passes, and saves one for each row.
    pub(crate) hinted_rows: usize,

    /// The longest table for a change of radix, in words; longer integers are halved recursively.
    ///
    /// An estimate from its memory, which is the square: 64 MB. The sums over a table are exact
    /// only while this is below 2^13. See `uniform 60 60 5120` in the group `growth`.
    pub(crate) table_limit: usize,
    /// Fewer integers than this do not repay a table.
    ///
    /// An estimate. See `uniform 11 11 5000` in the group `shapes` for an input below it.
    pub(crate) table_users: usize,
    /// The integers that one product with a table converts.
    ///
    /// An estimate: eight tiles. See `product/60x1024 bits`.
    pub(crate) table_batch: usize,
    /// The fewest digits that a thread is given to convert without a table.
    ///
    /// An estimate of what outweighs handing them over; no benchmark isolates it.
    pub(crate) parallel_digits: usize,
    /// The fewest big integers that a thread is given to turn into floats.
    ///
    /// An estimate of what outweighs handing them over; no benchmark isolates it.
    pub(crate) parallel_entries: usize,

    /// Up to this order, fraction-free elimination finds a determinant faster than primes do.
    ///
    /// An estimate for short entries; no benchmark isolates it.
    pub(crate) bareiss_order: usize,
    /// Below this order, all the primes of a determinant cost less than the lifting.
    ///
    /// An estimate for short entries; no benchmark isolates it.
    pub(crate) lifting_order: usize,
    /// From this order, the tight bound on the determinant is found during the lifting.
    ///
    /// It estimates where a random matrix is sure to need it. See `uniform 200 200 8` in `dense`.
    pub(crate) early_bound_order: usize,
    /// The tight bound is computed only if it may save so many bits of primes.
    ///
    /// An estimate: it costs about as much as four primes.
    pub(crate) tight_bound_bits: f64,
    /// The columns of a block of the Cholesky factorisation behind that bound.
    ///
    /// An estimate: whole panels on every instruction set. See `uniform 1000 1000 8` in `growth`.
    pub(crate) cholesky_block: usize,

    /// An integer product of fewer multiplications is done by schoolbook at once.
    ///
    /// It estimates where choosing a method costs as much as the product; no benchmark isolates it.
    pub(crate) schoolbook_work: f64,
    /// A factor is not cut into limbs of fewer bits.
    ///
    /// An estimate: residues then take about half as many products. No benchmark isolates it.
    pub(crate) narrowest_limb: u64,
    /// The columns of limbs that are packed at a time.
    ///
    /// An estimate from the cache. See `hermite --transform` in the group `dense`.
    pub(crate) limb_columns: usize,
    /// The rows of the short factor that one thread multiplies by them at a time.
    ///
    /// An estimate: four tiles. The same input shows it.
    pub(crate) limb_rows: usize,
    /// A product is not taken by residues if its primes would fill more tables than this.
    ///
    /// An estimate: reduction without a table is quadratic. It takes entries of over a million
    /// bits.
    pub(crate) residue_tables: usize,

    /// The multiplications of words below which a second thread costs more than it gains.
    ///
    /// An estimate: some microseconds of the kernel. See `words/200`.
    pub(crate) parallel_work: usize,
    /// Threads share a product of words by rows if it has so many, and else by columns.
    ///
    /// An estimate: two tiles for each half. See `solve/200` and `words/200`.
    pub(crate) tall_rows: usize,
    /// The panels of B that meet one strip of A in turn.
    ///
    /// It estimates what stays in the second-level cache. See `words/1000/modular product`.
    pub(crate) panel_group: usize,
    /// The columns whose updates an elimination delays, for a small, a medium and a large matrix.
    ///
    /// An estimate: a wider panel makes faster products, but more work on one thread. See
    /// `words/200/pluq` and `words/1000/pluq`.
    pub(crate) elimination_widths: [usize; 3],
    /// The orders from which a matrix is medium, and large, for that purpose.
    pub(crate) elimination_orders: [usize; 2],
    /// Up to this order, a triangular system is solved by substitution.
    ///
    /// An estimate: its halves would not fill two tiles. See `solve/200`.
    pub(crate) substitution_order: usize,
    /// The columns that one thread takes of a triangular solution, or of a step of lifting.
    ///
    /// It must be whole panels on every instruction set. See the group `growth`.
    pub(crate) strip_columns: usize,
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
        table_users: 16,
        table_batch: 64,
        parallel_digits: 256,
        parallel_entries: 1 << 14,

        bareiss_order: 9,
        lifting_order: 40,
        early_bound_order: 150,
        tight_bound_bits: 4.0 * 23.0,
        cholesky_block: 96,

        schoolbook_work: 200.0,
        narrowest_limb: 6,
        limb_columns: 1536,
        limb_rows: 32,
        residue_tables: 32,

        parallel_work: 1 << 17,
        tall_rows: 32,
        panel_group: 8,
        elimination_widths: [24, 48, 96],
        elimination_orders: [400, 1500],
        substitution_order: 16,
        strip_columns: 96,
    };

    /// So low that small inputs take the paths for large ones.
    pub(crate) const SHRUNK: Self = Self {
        large_order: 8,
        table_limit: 64,
        early_bound_order: 8,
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
