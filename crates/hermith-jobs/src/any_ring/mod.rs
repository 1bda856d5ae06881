//! One type for the Euclidean domains whose elements are not words.
//!
//! The jobs, sparse elimination and homology are compiled once for it, and not once for each ring.
//! An operation on such an element allocates anyway, so the choice at run time costs little. Whole
//! dense jobs go to the ring inside, by its own routes.

mod arithmetic;
mod routes;
mod syntax;

use std::sync::Arc;

use hermith::io::Syntax;
use hermith::ring::*;

/// A ring that an [`AnyRing`] can be.
trait Member: EuclideanDomain + Syntax {
    fn wrap(x: Self::Elem) -> AnyElement;
    fn of(x: &AnyElement) -> &Self::Elem;
    fn of_mut(x: &mut AnyElement) -> &mut Self::Elem;
}

/// Declares each member with the type that holds its elements.
macro_rules! members {
    ($($name:ident($ring:ty, $held:ty),)*) => {
        #[derive(Debug, Clone)]
        pub(crate) enum AnyRing { $($name(Arc<$ring>),)* }

        #[derive(Debug, Clone, PartialEq, Eq)]
        pub(crate) enum AnyElement { $($name($held),)* }

        $(impl From<$ring> for AnyRing {
            fn from(ring: $ring) -> Self {
                Self::$name(Arc::new(ring))
            }
        }

        impl Member for $ring {
            fn wrap(x: Self::Elem) -> AnyElement {
                AnyElement::$name(x.into())
            }

            fn of(x: &AnyElement) -> &Self::Elem {
                match x {
                    AnyElement::$name(x) => x,
                    _ => unreachable!("a ring is given its own elements"),
                }
            }

            fn of_mut(x: &mut AnyElement) -> &mut Self::Elem {
                match x {
                    AnyElement::$name(x) => x,
                    _ => unreachable!("a ring is given its own elements"),
                }
            }
        })*
    };
}

members! {
    Integers(Integers, BigInt),
    Gaussian(GaussianIntegers, Box<Gaussian>),
    LongPrime(BigPrimeField, BigInt),
    Extension(ExtensionField, ExtensionElement),
    OverRationals(Polynomials<Rationals>, Polynomial<Rational>),
    OverWords(Polynomials<GaloisField>, Polynomial<u64>),
    OverExtension(Polynomials<ExtensionField>, Polynomial<ExtensionElement>),
    Localized(Localization<AnyRing>, Box<Fraction<AnyElement>>),
}

/// The value of `$body`, in which `$ring` is the ring inside `$any` and `R` is its type.
macro_rules! inside {
    ($any:expr, |$ring:ident| $body:expr) => {
        inside!($any, $ring, $body;
            Integers: Integers,
            Gaussian: GaussianIntegers,
            LongPrime: BigPrimeField,
            Extension: ExtensionField,
            OverRationals: Polynomials<Rationals>,
            OverWords: Polynomials<GaloisField>,
            OverExtension: Polynomials<ExtensionField>,
            Localized: Localization<AnyRing>)
    };
    ($any:expr, $ring:ident, $body:expr; $($name:ident: $type:ty),*) => {
        match $any {
            $(AnyRing::$name(held) => {
                type R = $type;
                let $ring: &R = held;
                $body
            })*
        }
    };
}
use inside;
