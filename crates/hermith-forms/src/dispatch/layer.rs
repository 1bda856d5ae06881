//! What the rows for polynomials ask of the crate that has their algorithms.

use hermith_ring::{ExtensionField, Field, Polynomial, Polynomials, Rationals};

use super::route::{Condition, Method, Run};
use super::row::{Product, SystemRoute};
use crate::Computed;
use crate::results::reduction::Reduction;

/// The algorithms over K\[x\]. They lie in `hermith-polymat`, which builds on this crate.
pub trait PolynomialMethods<K: Field> {
    /// Through the Popov form.
    const POPOV: Method<Polynomials<K>>;
    /// Where that is the fastest for a Hermite form.
    const SHALLOW_HERMITE: Condition<Polynomials<K>>;
    /// The same for a Smith form.
    const SHALLOW_SMITH: Condition<Polynomials<K>>;
    /// The same for a determinant.
    const SHALLOW_DET: Condition<Polynomials<K>>;
    /// The same for a rank.
    const LOW_DEGREE: Condition<Polynomials<K>>;
    /// The rank, if a value shows that it is full.
    const FULL_RANK: Run<Polynomials<K>, Computed<usize>>;
    /// Its Hermite form, if single steps leave a tall matrix with low degrees.
    const TALL: Run<Polynomials<K>, Reduction<Polynomial<K::Elem>>>;
    /// Through approximant bases.
    const APPROXIMANT: Method<Polynomials<K>>;
    /// Systems and kernels.
    const SOLVE: SystemRoute<Polynomials<K>>;
    /// One large linear system.
    const KKS: Run<Polynomials<K>, Reduction<Polynomial<K::Elem>>>;
    /// One large triangulation.
    const SYLVESTER: Run<Polynomials<K>, Reduction<Polynomial<K::Elem>>>;
    /// A progressive triangulation.
    const HERMIPOL: Run<Polynomials<K>, Reduction<Polynomial<K::Elem>>>;
    /// A·B.
    const PRODUCT: Product<Polynomials<K>>;
}

/// The further algorithms over K\[x\], for Q or a number field K.
pub trait MultimodularMethods<K: Field> {
    /// Through images modulo primes.
    const METHOD: Method<Polynomials<K>>;
    /// Where that applies, and is the fastest.
    const SUITS_IMAGES: Condition<Polynomials<K>>;
    /// Systems and kernels, over any field of that type.
    const SOLVE: SystemRoute<Polynomials<K>>;
}

/// The layer that has the algorithms of the rows for polynomials.
pub trait PolynomialLayer {
    /// Those over every K\[x\].
    type Over<K: Field>: PolynomialMethods<K>;
    /// The further ones.
    type Multimodular: MultimodularMethods<Rationals> + MultimodularMethods<ExtensionField>;
}
