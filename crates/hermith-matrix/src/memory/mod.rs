//! The memory that a computation may take.
//!
//! An allocation that fails ends a Rust process, so the budget is asked first, in two ways. A stage
//! whose size is known asks for it with [`Budget::check`]. Growth that cannot be foreseen, such as
//! fill-in or swelling entries, is watched at the progress reports.

#[cfg(not(target_os = "linux"))]
mod elsewhere;
#[cfg(target_os = "linux")]
mod linux;

use std::cell::Cell;
use std::str::FromStr;
use std::time::{Duration, Instant};

use bytesize::ByteSize;
#[cfg(not(target_os = "linux"))]
use elsewhere as system;
use hermith_ring::Ring;
#[cfg(target_os = "linux")]
use linux as system;

use crate::dense::check_dense_size;
use crate::{Error, SparseMatrix};

/// Asking the system takes about 0.1 ms, which filling less than this would not outweigh.
const TRIFLE: u64 = 8 << 20;
/// How long a thread works between two looks at the memory, which then cost it half a percent.
const PAUSE: Duration = Duration::from_millis(20);
/// The most that is kept free for what a computation allocates between two looks.
const RESERVE: u64 = 512 << 20;

/// How much memory a computation may take. It goes in a [`Monitor`](crate::Monitor).
///
/// The default is what the machine, the control group and the limits of the process leave free at
/// each moment. Memory is measured for the whole process, so other threads count too.
///
/// ```
/// use hermith_matrix::{Budget, Error};
///
/// let budget: Budget = "100MB".parse()?;
/// let refusal = budget.check(8_000_000_000, || "a table".into());
/// assert!(matches!(refusal, Err(Error::Memory { needed: 8_000_000_000, .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Budget(Allowance);

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Allowance {
    #[default]
    Free,
    /// `bytes` more than the process held at the start.
    Fixed {
        bytes: u64,
        start: u64,
    },
    Unlimited,
}

impl Budget {
    /// Nothing is refused, and nothing is measured.
    pub const UNLIMITED: Self = Self(Allowance::Unlimited);

    /// So many bytes more than the process holds now, whatever the machine has.
    ///
    /// A limit on the address space still applies, since the system enforces it.
    pub fn of(bytes: u64) -> Self {
        Self(Allowance::Fixed {
            bytes,
            start: system::resident(),
        })
    }

    /// The bytes that count against the budget.
    fn held(&self) -> u64 {
        match self.0 {
            Allowance::Fixed { start, .. } => system::resident().saturating_sub(start),
            _ => system::resident(),
        }
    }

    /// The bytes that may still be taken.
    pub fn available(&self) -> u64 {
        match self.0 {
            Allowance::Free => system::free().min(system::addressable()),
            Allowance::Fixed { bytes, .. } => {
                bytes.saturating_sub(self.held()).min(system::addressable())
            }
            Allowance::Unlimited => u64::MAX,
        }
    }

    /// Asks for `bytes`, before they are allocated for `what`.
    ///
    /// # Errors
    /// [`Error::Memory`] if fewer are available.
    #[inline]
    pub fn check(&self, bytes: u64, what: impl FnOnce() -> String) -> Result<(), Error> {
        let trifle = match self.0 {
            // Several trifles must not add up to a small allowance.
            Allowance::Fixed { bytes, .. } => TRIFLE.min(bytes / 8),
            _ => TRIFLE,
        };
        if bytes <= trifle {
            return Ok(());
        }
        match self.available() {
            available if bytes <= available => Ok(()),
            available => Err(Error::Memory {
                what: what(),
                needed: bytes,
                available,
            }),
        }
    }

    /// Asks for `copies` of a dense matrix of zeros, which must also be within [`MAX_DENSE_ENTRIES`](crate::MAX_DENSE_ENTRIES).
    #[doc(hidden)]
    pub fn check_dense<R: Ring>(
        &self,
        ring: &R,
        rows: usize,
        cols: usize,
        copies: u64,
    ) -> Result<(), Error> {
        check_dense_size(rows, cols)?;
        let bytes = (rows * cols) as u64 * zero_bytes(ring) * copies;
        self.check(bytes, || format!("work on a dense {rows}×{cols} matrix"))
    }

    /// Asks for `copies` of a sparse matrix.
    #[doc(hidden)]
    pub fn check_sparse<R: Ring>(
        &self,
        ring: &R,
        a: &SparseMatrix<R::Elem>,
        copies: u64,
    ) -> Result<(), Error> {
        let heap: usize = a.iter().map(|(_, _, x)| ring.heap_bytes(x)).sum();
        let bytes = a.nonzeros() * size_of::<(usize, usize, R::Elem)>() + heap;
        self.check(copies * bytes as u64, || {
            format!("work on a sparse matrix of {} entries", a.nonzeros())
        })
    }

    /// Stops `stage` once the memory is nearly gone. Most calls only read the clock.
    #[inline]
    pub(crate) fn watch(&self, stage: &str) -> Result<(), Error> {
        if self.0 != Allowance::Unlimited && is_time_to_look() {
            self.look(stage)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn look(&self, stage: &str) -> Result<(), Error> {
        thread_local! {
            static RESIDENT_BEFORE: Cell<u64> = const { Cell::new(u64::MAX) };
        }
        let resident = system::resident();
        let is_growing = resident > RESIDENT_BEFORE.replace(resident);
        let held = self.held();
        // A stage that grows may add a quarter of what it holds before its next report. One that does not may go on.
        let reserve = if is_growing { RESERVE.min(held / 4) } else { 0 };
        if self.available() > reserve {
            return Ok(());
        }
        Err(Error::Outgrown {
            stage: stage.into(),
            held,
        })
    }
}

/// What a zero takes in a dense matrix.
pub fn zero_bytes<R: Ring>(ring: &R) -> u64 {
    (size_of::<R::Elem>() + ring.heap_bytes(&ring.zero())) as u64
}

fn is_time_to_look() -> bool {
    thread_local! {
        static NEXT_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
    }
    let now = Instant::now();
    let planned = NEXT_LOOK.get();
    if planned.is_some_and(|planned| now < planned) {
        return false;
    }
    NEXT_LOOK.set(Some(now + PAUSE));
    planned.is_some()
}

/// A text that gives no amount of memory.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("expected a positive amount of memory, such as 500MB, 8G or 1.5GiB")]
#[non_exhaustive]
pub struct ParseBudgetError;

/// Reads bytes, or a size such as `500MB`, `8G` or `1.5GiB`, for [`Budget::of`].
impl FromStr for Budget {
    type Err = ParseBudgetError;

    fn from_str(text: &str) -> Result<Self, ParseBudgetError> {
        let plain = text.trim().parse().ok().map(|bytes: f64| bytes as u64);
        let bytes = plain.or_else(|| text.trim().parse().ok().map(|ByteSize(bytes)| bytes));
        bytes
            .filter(|&bytes| bytes > 0)
            .map(Self::of)
            .ok_or(ParseBudgetError)
    }
}

/// `about 8.2 GB`, for an estimate that saturates.
pub(crate) fn estimate(bytes: u64) -> String {
    format!(
        "{} {}",
        if bytes == u64::MAX {
            "more than"
        } else {
            "about"
        },
        amount(bytes)
    )
}

/// `8.2 GB`.
pub(crate) fn amount(bytes: u64) -> String {
    ByteSize(bytes).display().si().to_string()
}
