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
#[cfg(target_os = "linux")]
use linux as system;

use crate::Error;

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
/// use hermith_runtime::{Budget, Error};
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
        // A stage that grows may add a quarter of what it holds before its next report. One that
        // does not may go on.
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
