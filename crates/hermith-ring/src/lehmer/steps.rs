//! The steps of Euclid's algorithm that the leading bits of two numbers show.

/// Quotients are gathered while their product stays below 2 to this power, so that applying it to
/// limbs cannot overflow.
pub(super) const LEAP_BITS: u64 = 62;

/// The leading bits from which they are found: twice as many, and two for Jebelean's condition.
pub(super) const LEADING_BITS: u64 = 2 * LEAP_BITS + 2;

/// Some steps of Euclid's algorithm.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    /// The magnitudes of the entries of their product.
    pub(super) m: [[u64; 2]; 2],
    pub(super) is_odd: bool,
}

impl Steps {
    pub(super) const NONE: Self = Self {
        m: [[1, 0], [0, 1]],
        is_odd: false,
    };

    /// The first on a ≥ b, while the coefficients stay below 2^62.
    pub(super) fn of_short_numbers(mut a: u128, mut b: u128) -> Self {
        let mut steps = Self::NONE;
        while b != 0 {
            let q = a / b;
            let [old, new] = steps.m.map(|[_, t]| u128::from(t));
            if (old + q * new) >> LEAP_BITS != 0 {
                break;
            }
            steps.push(q as u64);
            (a, b) = (b, a - q * b);
        }
        steps
    }

    /// Adds a step with this quotient.
    #[inline]
    fn push(&mut self, q: u64) {
        let [old, new] = self.m;
        self.m = [new, [old[0] + q * new[0], old[1] + q * new[1]]];
        self.is_odd ^= true;
    }

    /// Those that the leading bits a ≥ b determine, or most of them.
    #[inline]
    pub(super) fn of_leading_bits(mut a: u128, mut b: u128) -> Self {
        let mut steps = Self::NONE;
        // Single words divide faster, and each finds half a leap.
        for _ in 0..2 {
            let shift = (u128::BITS - a.leading_zeros()).saturating_sub(u64::BITS);
            let more = Self::of_words((a >> shift) as u64, (b >> shift) as u64);
            let [next_a, next_b] = more.remainders(a, b);
            let both = steps.then(more);
            if !both.satisfy_jebelean(next_a, next_b) {
                break;
            }
            (steps, a, b) = (both, next_a, next_b);
        }
        steps
    }

    /// Those that two leading words determine, with coefficients below 2^31.
    #[inline]
    fn of_words(mut a: u64, mut b: u64) -> Self {
        // Above this, a remainder and its gap to the last exceed twice any coefficient.
        const FLOOR: u64 = 1 << 33;
        let mut steps = Self::NONE;
        while b > FLOOR {
            let q = a / b;
            let r = a % b;
            if r.min(b - r) <= FLOOR {
                break;
            }
            steps.push(q);
            (a, b) = (b, r);
        }
        steps
    }

    /// What they make of a and b.
    #[inline]
    fn remainders(self, a: u128, b: u128) -> [u128; 2] {
        let gap = |[s, t]: [u64; 2]| {
            a.wrapping_mul(s.into())
                .wrapping_sub(b.wrapping_mul(t.into()))
        };
        self.m.map(|row| (gap(row) as i128).unsigned_abs())
    }

    /// These, and then the `later` ones.
    #[inline]
    fn then(self, later: Self) -> Self {
        let row = |[s, t]: [u64; 2]| [0, 1].map(|j| s * self.m[0][j] + t * self.m[1][j]);
        Self {
            m: later.m.map(row),
            is_odd: self.is_odd ^ later.is_odd,
        }
    }

    /// Whether steps that have led to the remainders a > b are right whatever bits were dropped.
    #[inline]
    fn satisfy_jebelean(self, a: u128, b: u128) -> bool {
        let [earlier, last] = self.m.map(|[_, t]| u128::from(t));
        b >= last && a - b >= last + earlier
    }
}
