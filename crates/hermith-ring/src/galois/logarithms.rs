//! The arithmetic of a small finite field by tables of logarithms.

use crate::known::fields::{Galois, Logarithms};

/// The largest field that has tables. Its elements fit 16 bits, and its tables the second cache.
const LARGEST: u64 = 1 << 16;

impl Logarithms {
    /// The tables, if the field is small enough.
    pub(super) fn of(field: &Galois) -> Option<Self> {
        if field.order > LARGEST {
            return None;
        }
        let units = field.order as usize - 1;
        let cycle = |g: u64| {
            let next = |&x: &u64| Some(field.product(g, x)).filter(|&next| next != 1);
            Vec::from_iter(std::iter::successors(Some(1), next).map(|x| x as u16))
        };
        // The elements below p lie in the prime field, and generate too little.
        let mut cycles = (field.prime()..field.order).map(cycle);
        let cycle = cycles.find(|cycle| cycle.len() == units)?;

        let mut of = vec![2 * units as u32; units + 1];
        for (n, &x) in cycle.iter().enumerate() {
            of[usize::from(x)] = n as u32;
        }
        let mut powers = cycle.repeat(2);
        let successor = |&x: &u16| of[field.by_digits(x.into(), 1, |a, b| a + b) as usize];
        let of_successor = match field.prime() {
            2 => Vec::new(),
            _ => powers.iter().map(successor).collect(),
        };
        powers.resize(4 * units + 1, 0);
        Some(Self {
            of,
            powers,
            of_successor,
        })
    }

    fn units(&self) -> u32 {
        self.of.len() as u32 - 1
    }

    #[inline]
    fn log(&self, x: u64) -> u32 {
        self.of[x as usize]
    }

    #[inline]
    fn power(&self, n: u32) -> u64 {
        self.powers[n as usize].into()
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        self.power(self.log(a) + self.log(b))
    }

    pub(super) fn invert(&self, a: u64) -> u64 {
        self.power(self.units() - self.log(a))
    }

    /// In odd characteristic, −1 is half way round the units.
    pub(super) fn neg(&self, a: u64) -> u64 {
        self.power(self.log(a) + self.units() / 2)
    }

    /// a + b = a·(1 + b/a), in odd characteristic.
    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let of_a = self.log(a);
        let of_ratio = self.log(b) + self.units() - of_a;
        self.power(of_a + self.of_successor[of_ratio as usize])
    }

    /// Adds c·`source` to `target`, where `add` is the field's sum.
    #[inline]
    pub(super) fn add_scaled_row(
        &self,
        target: &mut [u64],
        c: u64,
        source: &[u64],
        add: impl Fn(u64, u64) -> u64,
    ) {
        let multiples = &self.powers[self.log(c) as usize..];
        for (t, &s) in target.iter_mut().zip(source) {
            *t = add(*t, multiples[self.log(s) as usize].into());
        }
    }
}
