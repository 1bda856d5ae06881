//! A fixed stream of words without a pattern, for searches whose result is checked.

/// The generator SplitMix64 (Steele, Lea and Flood, 2014).
#[derive(Default)]
pub(crate) struct Draws(u64);

impl Draws {
    /// The next word. The constants are those of the paper's generator.
    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }
}
