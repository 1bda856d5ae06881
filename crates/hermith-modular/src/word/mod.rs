//! Linear algebra on integers held in `f64`, exact below 2^53.

pub mod crew;
pub mod elimination;
pub mod gemm;
pub mod howell;
pub mod modulus;
pub mod triangular;
pub mod vector;

/// The best instruction set of this processor.
fn arch() -> pulp::Arch {
    static ARCH: std::sync::OnceLock<pulp::Arch> = std::sync::OnceLock::new();
    *ARCH.get_or_init(pulp::Arch::new)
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
