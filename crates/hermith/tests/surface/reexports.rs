//! The other paths of the released items. Only ever add to this file.

#![allow(unused_imports)]

/// What `hermith-ring` re-exports.
mod from_hermith_ring {
    use hermith_ring::BigInt;
}

/// What `hermith-forms` re-exports.
mod from_hermith_forms {
    use hermith_forms::{BigInt, Integers, Matrix, matrix, ring};
}

/// What `hermith-pseudo` re-exports.
mod from_hermith_pseudo {
    use hermith_pseudo::verify::Failure;
}

/// What `hermith` re-exports.
mod from_hermith {
    use hermith::tasks::{Batch, Executor, Threads};
    use hermith::{
        Algorithm, BigInt, ChainComplex, Cokernel, Computed, Convention, Error, Frobenius, Hermite,
        Integers, Lattice, Matrix, Monitor, Observer, Options, Smith, Solutions, SparseMatrix,
        Witness, blackbox, forms, frobenius, homology, matrix, modular, polymat, prufer, pseudo,
        ring, sandpile_group, verify,
    };
}

/// `hermith-ring` through `hermith`.
mod ring {
    use hermith::ring::laws::{bezout_domain, euclidean_domain, ring};
    use hermith::ring::{
        Bezout, BezoutDomain, BigInt, BigPrimeField, Domain, Error, EuclideanDomain, Field,
        Fraction, Fractions, Gaussian, GaussianIntegers, Integers, Polynomial, Polynomials,
        PrimeField, PrincipalRing, Rational, Rationals, Residues, Ring,
    };
}

/// `hermith-matrix` through `hermith`.
mod matrix {
    use hermith::matrix::{
        Error, MAX_DENSE_ENTRIES, Matrix, Monitor, Observer, RankProfile, Solution, SparseMatrix,
        bareiss_det, bareiss_rank_profile, bareiss_solve, berkowitz_charpoly, berkowitz_det,
    };
}

/// `hermith-modular` through `hermith`.
mod modular {
    use hermith::modular::{
        Batch, Context, Executor, Pluq, Threads, chinese_remainder, det, mul, mul_mod, rank,
        rank_profile, rational_reconstruction, solve,
    };
}

/// `hermith-forms` through `hermith`.
mod forms {
    use hermith::forms::algorithms::{
        NonsingularSmith as _, hermite_bezout as _, hermite_chou_collins as _,
        hermite_from_nonsingular as _, hermite_iliopoulos as _, hermite_incremental as _,
        hermite_kannan_bachem as _, hermite_modular as _, smith_euclid as _,
        smith_from_nonsingular as _, smith_modular as _,
    };
    use hermith::forms::verify::{
        Failure as _, hermite as _, kernel as _, no_solution as _, smith as _, solution as _,
    };
    use hermith::forms::{
        Algorithm, BigInt, Cokernel, Computed, Convention, Error, Hermite, Integers, Lattice,
        Matrix, Options, PrimePowers, Smith, Solutions, Witness, cokernel, det, divisors, hermite,
        image, kernel, lll, matrix, prime_powers, rank, ring, smith, solve,
    };
}

/// `hermith-polymat` through `hermith`.
mod polymat {
    use hermith::polymat::{
        Frobenius, MinimalReduction, PolynomialMatrix, Popov, frobenius, hermipol, hermite,
        hermite_hermipol, hermite_kks, hermite_sylvester, popov, smith, weak_popov,
        with_polynomial_routes,
    };
}

/// `hermith-blackbox` through `hermith`.
mod blackbox {
    use hermith::blackbox::contents::{PolynomialBox as _, find_contents as _};
    use hermith::blackbox::giesbrecht::{
        DivisorMultiples as _, determinantal_divisors as _, determinantal_divisors2 as _,
        smith as _,
    };
    use hermith::blackbox::wiedemann::{det as _, minimal_polynomial as _, rank as _};
    use hermith::blackbox::{
        BlackBox, ChainComplex, Composed, Diagonal, MAX_FACES, Toeplitz, Transposed,
        berlekamp_massey, elimination, homology, homology_over, rank, sandpile_group, smith,
        valence,
    };
}

/// `hermith-prufer` through `hermith`.
mod prufer {
    use hermith::prufer::laws::ideals;
    use hermith::prufer::{
        Algebraic, Bare, Base, CurveRing, DimensionOne, Elem, Error, Extension, FromBezout, Ideal,
        IntegerConstantTerm, IntegralClosure, Localization, NumberRing, PruferDomain, PseudoBasis,
        local_generator, stabilizer,
    };
}

/// `hermith-pseudo` through `hermith`.
mod pseudo {
    use hermith::pseudo::verify::{Failure as _, hermite as _, smith as _};
    use hermith::pseudo::{
        Equivalence, PseudoCokernel, PseudoHermite, PseudoMatrix, PseudoSmith, bezout_step,
        cokernel, complete, double_hermite, gauss_step, hermite, hermite_reduction, image,
        intersection, is_solvable, is_submodule, kernel, saturation, smith, solve, span,
        split_invertible_minor, steinitz, torsion_isomorphic,
    };
}

/// `hermith-io` through `hermith`.
#[cfg(feature = "io")]
mod io {
    use hermith::io::limits::{BITS, DEGREE, DIMENSION, NESTING, UNPACKED_BYTES};
    use hermith::io::{
        Document, Error, Format, JsonFile, Output, Parsed, Printed, ReadOptions, RingName, Size,
        Syntax, parse_element, read_lists,
    };
}
