//! The table of ring by job by route. A test prints it as `docs/routes.md`.
//!
//! A ring says which it is through [`EuclideanDomain::identify`], and gets its row here. The routes
//! of [`any_domain`] follow every row, and are all that a ring without one has. Kernels, images,
//! systems, lattices and Smith transforms are made from Hermite forms, so they follow that column,
//! unless the row has its own `solving`.

use std::any::Any;

use hermith_matrix::Matrix;
use hermith_ring::internal::Visitor;
use hermith_ring::{
    BigPrimeField, EuclideanDomain, ExtensionField, Field, GaloisField, GaussianIntegers, Integers,
    Localization, Polynomials, PrimeField, Rational, Rationals, Ring,
};

use super::rings::extensions::{IS_FINITE, IS_INFINITE, IS_PRIME, as_prime};
use super::rings::{
    any, extensions, full_rank, gaussian, integers, prime_field, rationals, scaled, structured,
};
use crate::Algorithm::{
    Approximant, Bareiss, Berkowitz, Bezout, ChouCollins, Elimination, Euclid, Hermipol,
    Iliopoulos, Incremental, KannanBachem, Kks, Lifting, Modular, Multimodular, Pluq, Popov,
    Projection, Restriction, Slices, Sylvester,
};
use crate::dispatch::forwarding::forwarding;
use crate::dispatch::layer::{MultimodularMethods, PolynomialMethods};
use crate::dispatch::route::{Attempt, Route, Run};
use crate::dispatch::row::{QuotientRoutes, Routes};
use crate::extension::ground::Ground;
use crate::hermite::howell::howell;
use crate::integer::residues;
use crate::smith::residues::smith_modulo;
use crate::systems::field::solve_over_field;
use crate::systems::residues::solve_modulo;
use crate::{Computed, Options, Smith};

/// Every Euclidean domain.
const fn any_domain<R: EuclideanDomain>() -> &'static Routes<R> {
    &const {
        Routes {
            name: "any Euclidean domain",
            is_field: |_| false,
            hermite: &[
                Route::always(Incremental, any::insertion),
                Route::named(Bezout, any::bezout),
                Route::named(KannanBachem, any::kannan_bachem),
                Route::named(ChouCollins, any::chou_collins),
                Route::named(Modular, any::modular),
                Route::named(Iliopoulos, any::iliopoulos),
            ],
            smith: &[
                Route::always(Incremental, smith_by_insertion),
                Route::named(Euclid, any::smith_by_euclid),
                Route::named(Modular, any::smith_modulo_det),
            ],
            transforms: &[
                Route::named(Euclid, any::smith_by_euclid),
                Route::named(Modular, any::smith_modulo_det),
            ],
            det: &[
                Route::always(Bareiss, any::det_by_bareiss),
                Route::named(Berkowitz, any::det_by_berkowitz),
            ],
            rank: &[Route::always(Bareiss, any::rank_by_bareiss)],
            product: any::product,
            solving: None,
            conditions_by_forms: |_| false,
            convolving: |_| None,
            shortening: None,
            clearing: None,
            sparse: None,
            then: None,
        }
    }
}

/// Every Hermite form on the way is by insertion too, whatever the ring.
fn smith_by_insertion<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Smith<R::Elem>> {
    any::smith_by_insertion(any_domain(), ring, a, options)
}

/// A row that adds nothing to [`any_domain`].
const fn row<R: EuclideanDomain>(name: &'static str) -> Routes<R> {
    Routes {
        name,
        is_field: |_| false,
        hermite: &[],
        smith: &[],
        transforms: &[],
        det: &[],
        rank: &[],
        product: any::product,
        solving: None,
        conditions_by_forms: |_| false,
        convolving: |_| None,
        shortening: None,
        clearing: None,
        sparse: None,
        then: Some(any_domain()),
    }
}

static INTEGERS: Routes<Integers> = Routes {
    hermite: &[
        Route::shortcut(
            Bezout,
            "up to 4×4 words, without a transform",
            integers::hermite_on_stack,
        ),
        Route::shortcut(
            Incremental,
            "while the entries fit machine integers",
            integers::hermite_on_words,
        ),
        Route::simplifying("each column by its gcd", |_, a, options| {
            scaled::hermite(&INTEGERS, a, options)
        }),
        Route::shortcut(Incremental, structured::TEXT, structured::hermite),
        Route::when(Incremental, integers::THIN_OR_ECHELON, any::insertion),
        Route::always(Projection, integers::hermite_by_projection),
    ],
    smith: &[
        Route::shortcut(
            Incremental,
            "while the entries fit machine integers",
            integers::smith_on_words,
        ),
        Route::simplifying("each row or column by its gcd", |_, a, options| {
            scaled::smith(&INTEGERS, a, options)
        }),
        Route::shortcut(Incremental, structured::TEXT, |_, a, options| {
            structured::smith(any_domain(), a, options)
        }),
        Route::when(Incremental, integers::THIN, |ring, a, options| {
            let wide = any::smith_of_wide(any_domain(), ring, a, options)?;
            wide.map_or_else(
                || smith_by_insertion(ring, a, options),
                |form| Ok(Some(form)),
            )
        }),
        Route::always(Projection, integers::smith_by_projection),
    ],
    det: &[
        Route::shortcut(Bareiss, integers::FITS_WORDS, integers::det_on_words),
        Route::shortcut(Elimination, "on a triangular matrix", structured::det),
        Route::simplifying("each row or column by its gcd", |_, a, options| {
            scaled::det(&INTEGERS, a, options)
        }),
        Route::when(Lifting, integers::LARGE_ORDER, integers::det_by_lifting),
        Route::when(Pluq, integers::MIDDLE_ORDER, integers::det_by_primes),
        Route::always(Bareiss, integers::det_by_bareiss),
    ],
    rank: &[
        Route::shortcut(Bareiss, integers::FITS_WORDS, integers::rank_on_words),
        Route::shortcut(Pluq, full_rank::TEXT, full_rank::rank),
        Route::simplifying("each row or column by its gcd", |_, a, options| {
            scaled::rank(&INTEGERS, a, options)
        }),
        Route::when(Bareiss, integers::THIN, any::rank_by_bareiss),
        Route::always(Pluq, integers::rank),
        Route::named(Lifting, integers::rank),
    ],
    product: integers::product,
    solving: Some(full_rank::solve),
    shortening: Some(integers::shorten),
    sparse: Some(integers::SPARSE),
    ..row("Z")
};

static RATIONALS: Routes<Rationals> = Routes {
    is_field: |_| true,
    hermite: &[
        Route::shortcut(
            Pluq,
            "without a transform, if one prime shows the columns to be independent",
            full_rank::echelon_form,
        ),
        Route::when(Bareiss, rationals::LONG, rationals::echelon_form_by_bareiss),
        Route::always(Lifting, rationals::echelon_form_by_lifting),
    ],
    smith: &[
        Route::borrowed("from the rank", SMITH_FROM_RANK),
        Route::named(Pluq, SMITH_FROM_RANK),
        Route::named(Lifting, SMITH_FROM_RANK),
    ],
    det: &[
        Route::borrowed("as over Z", DET_OVER_Z),
        Route::named(Pluq, DET_OVER_Z),
        Route::named(Lifting, DET_OVER_Z),
    ],
    rank: &[
        Route::borrowed("as over Z", RANK_OVER_Z),
        Route::named(Pluq, RANK_OVER_Z),
        Route::named(Lifting, RANK_OVER_Z),
    ],
    product: |field, a, b, options| rationals::product(&INTEGERS, field, a, b, options),
    solving: Some(solve_over_field),
    clearing: Some(rationals::integer_rows),
    sparse: Some(rationals::SPARSE),
    ..row("Q")
};

const SMITH_FROM_RANK: Run<Rationals, Smith<Rational>> =
    |field, a, options| rationals::smith(&INTEGERS, field, a, options);
const DET_OVER_Z: Run<Rationals, Computed<Rational>> =
    |field, a, options| rationals::det(&INTEGERS, field, a, options);
const RANK_OVER_Z: Run<Rationals, Computed<usize>> =
    |field, a, options| rationals::rank(&INTEGERS, field, a, options);

static GAUSSIAN_INTEGERS: Routes<GaussianIntegers> = Routes {
    hermite: &[Route::when(
        Restriction,
        gaussian::NOT_THIN,
        |_, a, options| gaussian::hermite(&INTEGERS, a, options).map(Some),
    )],
    smith: &[Route::when(
        Restriction,
        gaussian::NOT_THIN,
        |_, a, options| gaussian::smith(&GAUSSIAN_INTEGERS, &INTEGERS, a, options),
    )],
    det: &[Route::when(
        Restriction,
        gaussian::NOT_SMALL,
        |_, a, options| gaussian::det(&INTEGERS, a, options),
    )],
    rank: &[
        Route::shortcut(Pluq, full_rank::TEXT, full_rank::rank),
        Route::when(Restriction, gaussian::NOT_THIN, |_, a, options| {
            gaussian::rank(&INTEGERS, a, options)
        }),
    ],
    solving: Some(full_rank::solve),
    product: |_, a, b, options| gaussian::product(&INTEGERS, a, b, options),
    ..row("Z[i]")
};

/// GF(p), whatever holds its elements.
const fn prime_fields<K: Ground>(name: &'static str) -> Routes<K> {
    Routes {
        is_field: |_| true,
        hermite: &const { [Route::always(Pluq, prime_field::echelon_form)] },
        smith: &const { [Route::always(Pluq, prime_field::smith)] },
        det: &const { [Route::always(Pluq, prime_field::det)] },
        rank: &const { [Route::always(Pluq, prime_field::rank)] },
        product: prime_field::product,
        convolving: |field| Some(field),
        solving: Some(solve_over_field),
        then: Some(finite_field()),
        ..row(name)
    }
}

/// Over a finite field, the name of a Hermite algorithm gives a rank too.
const fn finite_field<K: Field>() -> &'static Routes<K> {
    &const {
        Routes {
            rank: &[
                Route::named(Incremental, rank_by_echelon_form),
                Route::named(Bezout, rank_by_echelon_form),
                Route::named(KannanBachem, rank_by_echelon_form),
                Route::named(ChouCollins, rank_by_echelon_form),
                Route::named(Modular, rank_by_echelon_form),
                Route::named(Iliopoulos, rank_by_echelon_form),
            ],
            ..row("any finite field")
        }
    }
}

fn rank_by_echelon_form<K: Field>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    Ok(Some(any_domain().hermite(field, a, options)?.rank()))
}

static PRIME_FIELD: Routes<PrimeField> = Routes {
    sparse: Some(prime_field::SPARSE),
    ..prime_fields("GF(p), p < 2^63")
};

static BIG_PRIME_FIELD: Routes<BigPrimeField> = prime_fields("GF(p), p > 2^63");

static GALOIS_FIELD: Routes<GaloisField> = Routes {
    is_field: |_| true,
    hermite: &[
        Route::when(Pluq, IS_PRIME, |field, a, options| {
            as_prime(prime_field::echelon_form, field, a, options)
        }),
        Route::always(Slices, extensions::echelon_form),
    ],
    smith: &[
        Route::when(Pluq, IS_PRIME, smith_from_rank),
        Route::always(Slices, smith_from_rank),
    ],
    det: &[
        Route::when(Pluq, IS_PRIME, |field, a, options| {
            as_prime(prime_field::det, field, a, options)
        }),
        Route::always(Slices, extensions::det),
    ],
    rank: &[
        Route::when(Pluq, IS_PRIME, |field, a, options| {
            as_prime(prime_field::rank, field, a, options)
        }),
        Route::always(Slices, extensions::rank),
    ],
    product: extensions::product_on_words,
    convolving: |field| extensions::if_prime(field).map(|prime| prime as _),
    solving: Some(solve_over_field),
    sparse: Some(extensions::SPARSE),
    then: Some(finite_field()),
    ..row("GF(q), q < 2^63")
};

static EXTENSION_FIELD: Routes<ExtensionField> = Routes {
    is_field: |_| true,
    hermite: &[
        Route::when(Slices, IS_FINITE, extensions::echelon_form),
        Route::when(
            Restriction,
            extensions::FILLS_THE_FIELD,
            |field, a, options| extensions::echelon_form_over_q(&RATIONALS, field, a, options),
        ),
    ],
    smith: &[
        Route::borrowed("from the rank", smith_from_rank),
        Route::named(Slices, smith_from_rank),
        Route::named(Restriction, smith_from_rank),
    ],
    det: &[
        Route::when(Slices, IS_FINITE, extensions::det),
        Route::when(Berkowitz, extensions::IS_TINY, any::det_by_berkowitz),
        Route::always(Multimodular, extensions::det_by_images),
    ],
    rank: &[
        Route::when(Slices, IS_FINITE, extensions::rank),
        Route::when(
            Restriction,
            extensions::NEEDS_INVERSES,
            |field, a, options| extensions::rank_over_q(&RATIONALS, field, a, options),
        ),
    ],
    product: |field, a, b, options| extensions::product(&RATIONALS, field, [a, b], options),
    solving: Some(solve_over_field),
    ..row("K[a]/(f)")
};

fn smith_from_rank<K: Field>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Attempt<Smith<K::Elem>> {
    let rank = routes(options).rank(field, a, options)?;
    Ok(Some(any::smith_of_rank(field, a, rank)))
}

/// K\[x\].
pub const fn polynomials<K: Field, P: PolynomialMethods<K>>() -> &'static Routes<Polynomials<K>> {
    &const {
        Routes {
            hermite: &[
                Route::when(Popov, P::SHALLOW_HERMITE, P::POPOV.hermite),
                Route::shortcut(
                    Popov,
                    "if a tall matrix comes down to such degrees",
                    P::TALL,
                ),
                Route::always(Approximant, P::APPROXIMANT.hermite),
                Route::named(Kks, P::KKS),
                Route::named(Sylvester, P::SYLVESTER),
                Route::named(Hermipol, P::HERMIPOL),
            ],
            smith: &[
                Route::when(Popov, P::SHALLOW_SMITH, P::POPOV.smith),
                Route::always(Approximant, P::APPROXIMANT.smith),
            ],
            det: &[
                Route::when(Popov, P::SHALLOW_DET, P::POPOV.det),
                Route::always(Approximant, P::APPROXIMANT.det),
            ],
            rank: &[
                Route::shortcut(
                    Pluq,
                    "if the value at one point has full rank",
                    P::FULL_RANK,
                ),
                Route::when(Popov, P::LOW_DEGREE, P::POPOV.rank),
                Route::always(Approximant, P::APPROXIMANT.rank),
            ],
            product: P::PRODUCT,
            solving: Some(P::SOLVE),
            conditions_by_forms: |_| true,
            ..row("K[x]")
        }
    }
}

/// Q\[x\].
pub(super) const fn rational_polynomials<
    P: PolynomialMethods<Rationals>,
    M: MultimodularMethods<Rationals>,
>() -> &'static Routes<Polynomials<Rationals>> {
    &const {
        Routes {
            hermite: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.hermite),
                Route::named(Approximant, P::APPROXIMANT.hermite),
                Route::named(Popov, P::POPOV.hermite),
                Route::named(Kks, P::KKS),
                Route::named(Sylvester, P::SYLVESTER),
                Route::named(Hermipol, P::HERMIPOL),
            ],
            smith: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.smith),
                Route::named(Approximant, P::APPROXIMANT.smith),
                Route::named(Popov, P::POPOV.smith),
            ],
            det: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.det),
                Route::named(Approximant, P::APPROXIMANT.det),
                Route::named(Popov, P::POPOV.det),
            ],
            rank: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.rank),
                Route::named(Approximant, P::APPROXIMANT.rank),
                Route::named(Popov, P::POPOV.rank),
            ],
            product: P::PRODUCT,
            solving: Some(M::SOLVE),
            ..row("Q[x]")
        }
    }
}

/// The polynomials over K\[a\]/(f). Over a finite field they take the row of every K\[x\].
pub(super) const fn extension_polynomials<
    P: PolynomialMethods<ExtensionField>,
    M: MultimodularMethods<ExtensionField>,
>() -> &'static Routes<Polynomials<ExtensionField>> {
    &const {
        Routes {
            hermite: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.hermite),
                Route::when(Incremental, IS_INFINITE, any::insertion),
            ],
            smith: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.smith),
                Route::when(Incremental, IS_INFINITE, smith_by_insertion),
            ],
            det: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.det),
                Route::when(Bareiss, IS_INFINITE, any::det_by_bareiss),
            ],
            rank: &[
                Route::when(Multimodular, M::SUITS_IMAGES, M::METHOD.rank),
                Route::when(Bareiss, IS_INFINITE, any::rank_by_bareiss),
            ],
            product: P::PRODUCT,
            solving: Some(M::SOLVE),
            conditions_by_forms: |ring| !ring.has_denominators(),
            then: Some(polynomials::<ExtensionField, P>()),
            ..row("(K[a]/(f))[x]")
        }
    }
}

/// The row of the quotients of each ring.
struct QuotientRows;

impl Visitor for QuotientRows {
    type Output<R: EuclideanDomain> = QuotientRoutes<R>;

    fn integers(self) -> QuotientRoutes<Integers> {
        QuotientRoutes {
            algorithm: Modular,
            howell: residues::howell::howell,
            smith: residues::smith::smith,
            solve: residues::systems::solve,
            det: Some(integers::det_modulo),
            product: Some(integers::product_modulo),
        }
    }

    fn other<R: EuclideanDomain>(self) -> QuotientRoutes<R> {
        QuotientRoutes {
            algorithm: Modular,
            howell,
            smith: smith_modulo,
            solve: solve_modulo,
            det: None,
            product: None,
        }
    }
}

/// The routes over R/(n). The rank comes from the Smith form.
pub(crate) fn quotients<R: EuclideanDomain>() -> QuotientRoutes<R> {
    R::identify(QuotientRows)
}

/// The row of each ring that this crate has the algorithms for.
struct Rows<'a>(&'a Options);

impl Visitor for Rows<'_> {
    type Output<R: EuclideanDomain> = &'static Routes<R>;

    fn integers(self) -> &'static Routes<Integers> {
        &INTEGERS
    }

    fn gaussian_integers(self) -> &'static Routes<GaussianIntegers> {
        &GAUSSIAN_INTEGERS
    }

    fn rationals(self) -> &'static Routes<Rationals> {
        &RATIONALS
    }

    fn prime_field(self) -> &'static Routes<PrimeField> {
        &PRIME_FIELD
    }

    fn big_prime_field(self) -> &'static Routes<BigPrimeField> {
        &BIG_PRIME_FIELD
    }

    fn galois_field(self) -> &'static Routes<GaloisField> {
        &GALOIS_FIELD
    }

    fn extension_field(self) -> &'static Routes<ExtensionField> {
        &EXTENSION_FIELD
    }

    fn localization<R: EuclideanDomain>(self) -> &'static Routes<Localization<R>> {
        forwarding()
    }

    fn with_row<R: EuclideanDomain>(self, row: &'static dyn Any) -> &'static Routes<R> {
        as_row(row).expect("a ring brings a row for itself")
    }

    fn other<R: EuclideanDomain>(self) -> &'static Routes<R> {
        let Self(options) = self;
        let supplied = options.routes.and_then(|routes| as_row(routes));
        supplied.unwrap_or(any_domain())
    }
}

fn as_row<R: EuclideanDomain>(row: &'static dyn Any) -> Option<&'static Routes<R>> {
    row.downcast_ref()
}

/// The routes over R.
#[inline]
pub fn routes<R: EuclideanDomain>(options: &Options) -> &'static Routes<R> {
    R::identify(Rows(options))
}
