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
const RESERVE: u64 = 256 << 20;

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
pub struct Budget(Option<Allowance>);

/// `bytes` more than the process held at the start.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Allowance {
    bytes: u64,
    start: u64,
}

impl Budget {
    /// So many bytes more than the process holds now, whatever the machine has.
    ///
    /// A limit on the address space still applies, since the system enforces it.
    pub fn of(bytes: u64) -> Self {
        Self(Some(Allowance { bytes, start: system::resident() }))
    }

    /// The bytes that may still be taken.
    pub fn available(&self) -> u64 {
        let granted = match self.0 {
            Some(Allowance { bytes, start }) => {
                bytes.saturating_sub(system::resident().saturating_sub(start))
            }
            None => system::free(),
        };
        granted.min(system::addressable())
    }

    /// Asks for `bytes`, before they are allocated for `what`.
    ///
    /// # Errors
    /// [`Error::Memory`] if fewer are available.
    #[inline]
    pub fn check(&self, bytes: u64, what: impl FnOnce() -> String) -> Result<(), Error> {
        let trifle = self.0.map_or(TRIFLE, |allowance| TRIFLE.min(allowance.bytes / 8));
        if bytes <= trifle {
            return Ok(());
        }
        match self.available() {
            available if bytes <= available => Ok(()),
            available => Err(Error::Memory { what: what(), needed: bytes, available }),
        }
    }

    /// Stops `stage` once the memory is nearly gone. Most calls only read the clock.
    #[inline]
    pub(crate) fn watch(&self, stage: &str) -> Result<(), Error> {
        if is_time_to_look() { self.look(stage) } else { Ok(()) }
    }

    #[cold]
    fn look(&self, stage: &str) -> Result<(), Error> {
        let held = system::resident().saturating_sub(self.0.map_or(0, |allowance| allowance.start));
        // What a stage adds in one pause is seldom an eighth of what it holds.
        if self.available() > RESERVE.min(held / 8) {
            return Ok(());
        }
        Err(Error::Outgrown { stage: stage.into(), held })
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
        match text.trim().parse() {
            Ok(ByteSize(bytes)) if bytes > 0 => Ok(Self::of(bytes)),
            _ => Err(ParseBudgetError),
        }
    }
}

/// `8.2 GB`.
pub(crate) fn amount(bytes: u64) -> String {
    ByteSize(bytes).display().si().to_string()
}
