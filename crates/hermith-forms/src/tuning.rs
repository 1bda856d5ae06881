//! The sizes at which a method changes, for speed. No normal form depends on them.
//!
//! `benches/thresholds.md` times each against other values.

use hermith_runtime::internal::Thresholds;

/// The thresholds of this crate.
#[derive(Debug)]
pub(crate) struct Tuning {
    /// Over Z, up to this many rows or columns, insertion on big integers beats projection.
    ///
    /// So a core of that many lines, or a row of that many entries, is cheap in a larger matrix.
    pub(crate) few_lines: usize,
    /// So it does up to this many, and twice as many of the others…
    pub(crate) small_order: usize,
    /// …or up to this many, and any number of the others…
    pub(crate) oblong_order: usize,
    /// …while no entry has more bits than this.
    pub(crate) small_order_bits: u64,
    /// If the entries do not swell, it does up to this order, and one more for each of their bits.
    pub(crate) structured_order: u64,
    /// With a transform, only this many rows may have more than a few nonzeros, and one more for
    /// each word of an entry.
    pub(crate) structured_crowded_rows: u64,
    /// Over Z\[i\], up to this many rows or columns, insertion beats restriction to Z.
    pub(crate) few_gaussian_lines: usize,
    /// So it does up to this many with a transform, and elimination does for a determinant.
    pub(crate) small_gaussian_order: usize,
    /// Over a number field, Berkowitz's method gives the determinant up to this order…
    pub(crate) berkowitz_order: usize,
    /// …and in a high degree, or with long entries, up to this one.
    pub(crate) high_berkowitz_order: usize,
    /// A matrix over such a field is restricted to Q, unless the degree is so many times the highest
    /// power of the root that a minor can have.
    pub(crate) filled_degree_ratio: usize,
    /// Up to this many rows and columns, a rank or a determinant is first tried on machine words.
    pub(crate) word_bareiss_order: usize,
    /// Up to this many rows of words, a prime that shows a full rank saves a kernel nothing.
    pub(crate) tiny_kernel_rows: usize,
    /// From this many rows and columns, the gcds that find their contents cost little beside a job.
    pub(crate) scaling_order: usize,
    /// From this mean length, such contents repay the second Smith form that takes them out.
    pub(crate) scaling_bits: u64,
    /// A sparse matrix over GF(p) is eliminated over Z if one nonzero entry in so many is ±1.
    pub(crate) unit_share: usize,

    /// The word operations that insertion on machine integers may spend on any matrix.
    ///
    /// With the next two, it stands for what projection would cost.
    pub(crate) machine_allowance: usize,
    /// Those that it may spend on each entry as well.
    pub(crate) machine_steps_per_entry: usize,
    /// It may spend more on each entry: the shorter side of the matrix, shifted right by so many
    /// bits.
    pub(crate) machine_lines_shift: u32,
    /// Up to this many rows or columns, a matrix that outgrows `i64` is tried on `i128`.
    ///
    /// A larger one is unlikely to fit the one type and not the other.
    pub(crate) widening_order: usize,
    /// Past this pivot, such a matrix goes on with `i128`.
    ///
    /// A step squares the pivot at least, and the square must leave room in `i64`.
    pub(crate) narrow_pivot: i64,

    /// If the determinant lacks more bits than this after one character, more characters come
    /// first.
    ///
    /// They then cost less than the primes that they save.
    pub(crate) missing_bits: f64,
    /// Up to this order, long gcds are most of a Hermite form, and repay shortening its character.
    pub(crate) shortened_character_order: usize,
    /// The fewest characters to have, once one is not enough.
    pub(crate) least_characters: usize,
    /// A small prime that divides so many invariants is eliminated before the determinant is found.
    pub(crate) frequent_invariants: usize,
    /// Primes of up to so many bits are looked for by trial division in the order of a group.
    pub(crate) trial_bits: u32,

    /// A Hermite form with so many pivots other than 1 is worth another round of alternation.
    ///
    /// One more Hermite form then costs less than eliminating those rows modulo the determinant.
    pub(crate) alternation_pivots: usize,
    /// Over GF(p)\[x\], the pivots other than 1 from which Hermite forms find the Smith transforms.
    pub(crate) conditioned_pivots: usize,

    /// LLL reduction is exact throughout up to this product of the bits of the entries and the cube
    /// of the number of vectors.
    pub(crate) exact_lll_work: u64,
    /// The adjacent vectors that are reduced together, as floats.
    ///
    /// A wider window makes each exchange dearer, but saves sweeps over the whole basis.
    pub(crate) lll_window: usize,
    /// The bits of the entries that are fed to that reduction in a round.
    ///
    /// Rounding errors grow by twice as many, and a round that they spoil is repeated.
    pub(crate) lll_step_bits: u64,

    /// The entries that a thread takes at a time to reduce modulo a prime.
    pub(crate) reduced_entries: usize,
    /// Elimination shares a column among the threads if that updates so many entries.
    pub(crate) shared_entries: usize,
    /// The entries that a thread then takes at a time: about a microsecond on big integers.
    pub(crate) entries_per_piece: usize,
    /// The products that a thread takes at a time in a triangular system.
    pub(crate) substitutions_per_piece: usize,
    /// The rows of a basis of relations that a thread takes at a time.
    pub(crate) relation_rows_per_piece: usize,
    /// The entries of a kernel over a field that a thread takes at a time.
    pub(crate) kernel_entries_per_piece: usize,
    /// The rows of an intersection of lattices that a thread takes at a time.
    pub(crate) merged_rows_per_piece: usize,
    /// From this order, all threads write the zeros of that intersection, and so share its page
    /// faults.
    pub(crate) shared_zeros_order: usize,
}

impl Tuning {
    /// The values for real inputs.
    pub(crate) const MEASURED: Self = Self {
        few_lines: 4,
        small_order: 12,
        oblong_order: 8,
        small_order_bits: 1000,
        structured_order: 48,
        structured_crowded_rows: 16,
        few_gaussian_lines: 4,
        small_gaussian_order: 12,
        berkowitz_order: 4,
        high_berkowitz_order: 12,
        filled_degree_ratio: 16,
        word_bareiss_order: 12,
        tiny_kernel_rows: 8,
        scaling_order: 8,
        scaling_bits: 16,
        unit_share: 2,
        machine_allowance: 20_000,
        machine_steps_per_entry: 16,
        machine_lines_shift: 5,
        widening_order: 32,
        narrow_pivot: 1 << 26,
        missing_bits: 250.0,
        shortened_character_order: 12,
        least_characters: 8,
        frequent_invariants: 6,
        trial_bits: 10,
        alternation_pivots: 12,
        conditioned_pivots: 16,
        exact_lll_work: 1 << 14,
        lll_window: 48,
        lll_step_bits: 20,
        reduced_entries: 4096,
        shared_entries: 256,
        entries_per_piece: 32,
        substitutions_per_piece: 4096,
        relation_rows_per_piece: 2,
        kernel_entries_per_piece: 1 << 16,
        merged_rows_per_piece: 4,
        shared_zeros_order: 256,
    };

    /// So low that small inputs take the paths for large ones.
    ///
    /// Those that choose between two routes stay as they are, since a test can name the route.
    pub(crate) const SHRUNK: Self = Self {
        scaling_order: 2,
        scaling_bits: 1,
        narrow_pivot: 1 << 4,
        missing_bits: 20.0,
        least_characters: 3,
        frequent_invariants: 2,
        trial_bits: 3,
        alternation_pivots: 2,
        conditioned_pivots: 2,
        exact_lll_work: 16,
        lll_window: 4,
        reduced_entries: 8,
        shared_entries: 16,
        entries_per_piece: 4,
        substitutions_per_piece: 16,
        relation_rows_per_piece: 2,
        kernel_entries_per_piece: 8,
        merged_rows_per_piece: 1,
        shared_zeros_order: 8,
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
