//! Plain loops, compiled for each instruction set.

use pulp::Arch;

/// Runs `work`, compiled for that instruction set. It must be marked `#[inline(always)]`.
///
/// A closure that is handed straight to `dispatch` is called through a shim, which is not inlined
/// once it is long. The bound here leaves no shim.
#[inline(always)]
pub(crate) fn vectorized<T>(arch: Arch, work: impl FnOnce() -> T) -> T {
    arch.dispatch(work)
}
