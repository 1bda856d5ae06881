//! Random matrices of zeros and ones, which travel as a seed.

use hermith_matrix::Monitor;
use hermith_modular::Context;
use serde::{Deserialize, Serialize};

/// So many lines are drawn together, as the bits of words, from a seed of their own.
const GROUP: usize = u32::BITS as usize;

/// A random matrix of zeros and ones, with `count` lines that each meet `len` lines of S.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Projection {
    pub(super) count: usize,
    len: usize,
    seed: u64,
}

/// P and Q of a product P·S·Q, where `None` is the identity.
pub(super) type Sides = [Option<Projection>; 2];

impl Projection {
    pub(super) fn new(count: usize, len: usize, context: &mut Context) -> Self {
        Self {
            count,
            len,
            seed: context.draw(0, i64::MAX) as u64,
        }
    }

    /// Its lines `first..first + count`. They do not depend on which others are drawn.
    pub(super) fn draw(self, first: usize, count: usize) -> Lines {
        let groups = first / GROUP..(first + count).div_ceil(GROUP);
        Lines {
            groups: groups.map(|group| self.draw_group(group)).collect(),
            offset: first % GROUP,
        }
    }

    fn draw_group(self, group: usize) -> Vec<u32> {
        let seed = self.seed.wrapping_add(group as u64);
        let mut context = Context::new(seed, Monitor::default());
        (0..self.len)
            .map(|_| context.draw(0, u32::MAX.into()) as u32)
            .collect()
    }
}

/// Consecutive lines of a projection.
pub(super) struct Lines {
    groups: Vec<Vec<u32>>,
    /// The place of the first line in its group.
    offset: usize,
}

impl Lines {
    /// The weight that the k-th of them gives to this line of S.
    #[inline]
    pub(super) fn weight(&self, k: usize, line: usize) -> f64 {
        let place = self.offset + k;
        let word = self.groups[place / GROUP][line];
        f64::from(word >> (place % GROUP) & 1)
    }
}
