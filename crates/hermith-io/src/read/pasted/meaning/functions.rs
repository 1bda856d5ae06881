//! The functions that are known, by all their names.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::calls::Call;
use super::names::is_machine_type;
use super::value::Kind;
use super::{Evaluator, elements, graphs, matrices, rings, triplets};
use crate::error::quote;
use crate::read::pasted::{Outcome, refuse};

pub(super) type Function = for<'a> fn(&mut Evaluator<'a>, &mut Call<'a>) -> Outcome<Kind>;

/// Each function, after its names.
const TABLE: &[(&str, Function)] = &[
    // Matrices.
    (
        "matrix Matrix mat ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix",
        matrices::general,
    ),
    (
        "HomalgMatrix DomainMatrix DM SparseMatrix mutableMatrix",
        matrices::general,
    ),
    (
        "array Array asarray asmatrix vector tensor",
        matrices::array,
    ),
    ("Mat", matrices::mat),
    ("column_matrix", matrices::by_columns),
    ("fmpz_mat fmpq_mat nmod_mat fmpz_mod_mat", matrices::flint),
    ("NewMatrix", matrices::new_matrix),
    ("map", matrices::map),
    ("sparse", triplets::sparse),
    ("SparseArray", matrices::sparse_array),
    (
        "diag diagm diagonal Diagonal diagonal_matrix diagonalMatrix matdiagonal",
        matrices::diagonal,
    ),
    (
        "DiagonalMat DiagonalMatrix HomalgDiagonalMatrix",
        matrices::diagonal,
    ),
    (
        "eye identity identity_matrix matid IdentityMat IdentityMatrix HomalgIdentityMatrix",
        matrices::identity,
    ),
    (
        "zeros zero_matrix NullMat ZeroMatrix HomalgZeroMatrix",
        matrices::zero,
    ),
    ("ScalarMatrix scalar_matrix", matrices::scalar),
    (
        "MatrixSpace matrix_space RMatrixSpace KMatrixSpace MatrixAlgebra MatrixRing",
        matrices::space,
    ),
    (
        "transpose Transpose TransposedMat TransposedMatrix mattranspose permutedims",
        matrices::transpose,
    ),
    ("reshape", matrices::reshape),
    ("list", matrices::list),
    ("range arange", matrices::range),
    (
        "print println pprint show disp display Display Print evalm return",
        unchanged,
    ),
    (
        "MatrixForm TableForm TraditionalForm InputForm Normal sym sympify tolist copy full",
        unchanged,
    ),
    // Rings, and moving between them.
    ("ZZ", rings::integers_or_element),
    (
        "Integers IntegerRing Zmod IntegerModRing ResidueClassRing",
        rings::integers_or_residues,
    ),
    (
        "ZmodnZ ZmodpZ HomalgRingOfIntegers",
        rings::integers_or_quotient,
    ),
    (
        "HomalgRingOfIntegersInDefaultCAS HomalgRingOfIntegersInSingular",
        rings::integers_or_quotient,
    ),
    ("residue_ring ResidueRing", rings::residue_ring),
    ("fmpz_mod_ctx", rings::modulus_context),
    (
        "Rationals RationalField HomalgFieldOfRationals",
        rings::rationals,
    ),
    (
        "HomalgFieldOfRationalsInDefaultCAS HomalgFieldOfRationalsInSingular",
        rings::rationals,
    ),
    (
        "GF FF FiniteField GaloisField finite_field",
        rings::prime_field,
    ),
    ("GaussianIntegers", rings::gaussian),
    (
        "PolynomialRing polynomial_ring UnivariatePolynomialRing",
        rings::polynomial_ring,
    ),
    (
        "Frac frac FractionField FieldOfFractions fraction_field",
        rings::fractions,
    ),
    ("FunctionField", rings::function_field),
    (
        "NumberField number_field AlgebraicExtension extension",
        rings::extension,
    ),
    (
        "change_ring ChangeRing sub substitute promote astype convert_to",
        rings::change,
    ),
    ("change_base_ring", rings::change_base),
    // Entries.
    ("Mod", elements::pari_mod),
    ("ZmodnZObj ZmodpZObj nmod", elements::residue),
    ("Z", elements::primitive_root),
    ("E", elements::root_of_unity),
    ("One one", elements::one),
    ("Zero", elements::zero),
    ("Rational Fraction fmpq mpq", elements::fraction),
    ("Complex complex", elements::complex),
    ("S", elements::integer),
    ("polygen Indeterminate X", elements::indeterminate),
    ("gen RootOfDefiningPolynomial", elements::ring_generator),
    ("var symbols Symbol varhigher", elements::declare),
    // Facets and edges.
    (
        "SimplicialComplex simplicial_complex SC SCFromFacets",
        graphs::complex,
    ),
    (
        "Graph MultiGraph EdgeView from_edgelist graph_from_edges",
        graphs::graph,
    ),
    ("UndirectedEdge", graphs::edge),
    // Known, and refused.
    ("mod rem", remainder),
    ("c", by_columns),
];

static FUNCTIONS: LazyLock<HashMap<&str, Function>> = LazyLock::new(|| {
    TABLE
        .iter()
        .flat_map(|(names, function)| names.split(' ').map(|name| (name, *function)))
        .collect()
});

/// Julia's `Matrix{Int64}` is `Matrix`.
pub(super) fn find(name: &str) -> Option<Function> {
    let (name, parameter) = name.split_once('{').unwrap_or((name, ""));
    FUNCTIONS
        .get(name)
        .copied()
        .filter(|_| is_machine_type(parameter))
}

pub(crate) fn is_function(name: &str) -> bool {
    find(name).is_some()
}

fn unchanged<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    Ok(evaluator.unquoted(call.required()?)?.kind)
}

pub(super) fn remainder<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let advice = "to work modulo n, leave it out and give `--ring Z/n`";
    refuse(
        call.at,
        format!(
            "{} reduces the entries but names no ring; {advice}",
            quote(call.name)
        ),
    )
}

fn by_columns<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    refuse(
        call.at,
        "R's `c(…)` fills a matrix by columns; write its rows, as in `[[1, 2], [3, 4]]`",
    )
}
