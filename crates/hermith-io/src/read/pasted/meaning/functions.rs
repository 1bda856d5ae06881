//! What each known function does.

use super::arguments::Call;
use super::value::Kind;
use super::{
    Evaluator, constructor, diagonal, elements, fields, graphs, matrices, polynomials, rings,
    triplets,
};
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::vocabulary::Function;

/// Takes the arguments that it understands from the call, and gives the result.
pub(super) type Body = for<'a> fn(&mut Evaluator<'a>, &mut Call<'a>) -> Outcome<Kind>;

/// What carries out the function.
pub(super) fn body(function: Function) -> Body {
    match function {
        Function::Matrix => constructor::general,
        Function::Array => matrices::array,
        Function::Mat => matrices::mat,
        Function::ColumnMatrix => matrices::by_columns,
        Function::FlintMatrix => matrices::flint,
        Function::NewMatrix => matrices::new_matrix,
        Function::Map => matrices::map,
        Function::Sparse => triplets::sparse,
        Function::SparseArray => matrices::sparse_array,
        Function::Diagonal => diagonal::diagonal,
        Function::Identity => diagonal::identity,
        Function::ZeroMatrix => diagonal::zero,
        Function::ScalarMatrix => diagonal::scalar,
        Function::MatrixSpace => diagonal::space,
        Function::Transpose => matrices::transpose,
        Function::Reshape => matrices::reshape,
        Function::List => matrices::list,
        Function::Range => matrices::range,
        Function::Unchanged => unchanged,
        Function::IntegersOrElement => rings::integers_or_element,
        Function::IntegersOrResidues => rings::integers_or_residues,
        Function::IntegersOrQuotient => rings::integers_or_quotient,
        Function::ResidueRing => rings::residue_ring,
        Function::ModulusContext => rings::modulus_context,
        Function::Rationals => rings::rationals,
        Function::FiniteField => fields::finite_field,
        Function::Gaussian => rings::gaussian,
        Function::PolynomialRing => polynomials::ring,
        Function::LaurentRing => polynomials::laurent_ring,
        Function::Localization => rings::localization,
        Function::Quotient => polynomials::quotient,
        Function::Fractions => polynomials::fractions,
        Function::RationalFunctions => polynomials::function_field,
        Function::Extension => fields::extension,
        Function::QuadraticField => fields::quadratic_field,
        Function::CyclotomicField => fields::cyclotomic_field,
        Function::RingOfIntegers => fields::ring_of_integers,
        Function::ChangeRing => rings::change,
        Function::ChangeBaseRing => rings::change_base,
        Function::PariMod => elements::pari_mod,
        Function::Residue => elements::residue,
        Function::PrimitiveRoot => fields::primitive_root,
        Function::RootOfUnity => elements::root_of_unity,
        Function::One => elements::one,
        Function::Zero => elements::zero,
        Function::Fraction => elements::fraction,
        Function::Complex => elements::complex,
        Function::Integer => elements::integer,
        Function::Indeterminate => polynomials::indeterminate,
        Function::SquareRoot => elements::square_root,
        Function::RingGenerator => elements::ring_generator,
        Function::Declare => elements::declare,
        Function::SimplicialComplex => graphs::complex,
        Function::Graph => graphs::graph,
        Function::Edge => graphs::edge,
        Function::Remainder => elements::remainder,
        Function::Combine => combine,
    }
}

fn unchanged<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    Ok(evaluator.unquoted(call.required()?)?.kind)
}

fn combine<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    refuse(
        call.at,
        "R's `c(…)` fills a matrix by columns; write its rows, as in `[[1, 2], [3, 4]]`",
    )
}
