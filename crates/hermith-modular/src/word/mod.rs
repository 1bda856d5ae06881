//! Linear algebra on integers held in `f64`, exact below 2^53.

pub mod crew;
pub mod gemm;
pub mod modulus;
pub mod real;
pub mod vector;

/// The best instruction set of this processor.
pub(crate) fn arch() -> pulp::Arch {
    static ARCH: std::sync::OnceLock<pulp::Arch> = std::sync::OnceLock::new();
    #[cfg(test)]
    if let Some(chosen) = CHOSEN.get() {
        return chosen;
    }
    *ARCH.get_or_init(pulp::Arch::new)
}

/// How many floats the vectors of an instruction set hold.
pub(crate) fn lanes(arch: pulp::Arch) -> usize {
    struct Lanes;

    impl pulp::WithSimd for Lanes {
        type Output = usize;

        fn with_simd<S: pulp::Simd>(self, _: S) -> usize {
            S::F64_LANES
        }
    }

    arch.dispatch(Lanes)
}

/// Runs `work`, compiled for that instruction set. It must be marked `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    arch().dispatch(work)
}

#[cfg(test)]
thread_local! {
    /// The instruction set that a test has chosen for this thread.
    static CHOSEN: std::cell::Cell<Option<pulp::Arch>> = const { std::cell::Cell::new(None) };
}

/// Runs `test` once on each instruction set, which all of its threads then use.
#[cfg(test)]
pub(crate) fn on_every_arch(test: impl Fn() + Sync) {
    for arch in all_archs() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2);
        let pool = pool.start_handler(move |_| CHOSEN.set(Some(arch)));
        pool.build().unwrap().install(&test);
    }
}

/// Every instruction set of this processor, the portable one included.
#[cfg(test)]
fn all_archs() -> Vec<pulp::Arch> {
    #[cfg(target_arch = "x86_64")]
    let older = pulp::x86::V3::try_new().map(pulp::Arch::V3);
    #[cfg(not(target_arch = "x86_64"))]
    let older = None;
    [pulp::Arch::Scalar, arch()]
        .into_iter()
        .chain(older)
        .collect()
}
