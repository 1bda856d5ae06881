//! The names of functions and machine types. All three stages must know them when they see them.

use std::collections::HashMap;
use std::sync::LazyLock;

/// What a known name of a function stands for, whichever system it comes from.
#[derive(Debug, Clone, Copy)]
pub(super) enum Function {
    // Matrices.
    Matrix,
    Array,
    Mat,
    ColumnMatrix,
    FlintMatrix,
    NewMatrix,
    Map,
    Sparse,
    SparseArray,
    Diagonal,
    Identity,
    ZeroMatrix,
    ScalarMatrix,
    MatrixSpace,
    Transpose,
    Reshape,
    List,
    Range,
    Unchanged,
    // Rings, and moving between them.
    IntegersOrElement,
    IntegersOrResidues,
    IntegersOrQuotient,
    ResidueRing,
    ModulusContext,
    Rationals,
    FiniteField,
    Gaussian,
    PolynomialRing,
    LaurentRing,
    Localization,
    Quotient,
    Fractions,
    RationalFunctions,
    Extension,
    QuadraticField,
    CyclotomicField,
    RingOfIntegers,
    ChangeRing,
    ChangeBaseRing,
    // Entries.
    PariMod,
    Residue,
    PrimitiveRoot,
    RootOfUnity,
    One,
    Zero,
    Fraction,
    Complex,
    Integer,
    Indeterminate,
    SquareRoot,
    RingGenerator,
    Declare,
    // Facets and edges.
    SimplicialComplex,
    Graph,
    Edge,
    // Known, and refused.
    Remainder,
    Combine,
}

/// Each function, after its names.
const TABLE: &[(&str, Function)] = &[
    // Matrices.
    (
        "matrix Matrix mat ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix",
        Function::Matrix,
    ),
    (
        "HomalgMatrix DomainMatrix DM SparseMatrix mutableMatrix",
        Function::Matrix,
    ),
    (
        "array Array asarray asmatrix vector tensor",
        Function::Array,
    ),
    ("Mat", Function::Mat),
    ("column_matrix", Function::ColumnMatrix),
    (
        "fmpz_mat fmpq_mat nmod_mat fmpz_mod_mat",
        Function::FlintMatrix,
    ),
    ("NewMatrix", Function::NewMatrix),
    ("map", Function::Map),
    ("sparse", Function::Sparse),
    ("SparseArray", Function::SparseArray),
    (
        "diag diagm diagonal Diagonal diagonal_matrix diagonalMatrix matdiagonal",
        Function::Diagonal,
    ),
    (
        "DiagonalMat DiagonalMatrix HomalgDiagonalMatrix",
        Function::Diagonal,
    ),
    (
        "eye identity identity_matrix matid IdentityMat IdentityMatrix HomalgIdentityMatrix",
        Function::Identity,
    ),
    (
        "zeros zero_matrix NullMat ZeroMatrix HomalgZeroMatrix",
        Function::ZeroMatrix,
    ),
    ("ScalarMatrix scalar_matrix", Function::ScalarMatrix),
    (
        "MatrixSpace matrix_space RMatrixSpace KMatrixSpace MatrixAlgebra MatrixRing",
        Function::MatrixSpace,
    ),
    (
        "transpose Transpose TransposedMat TransposedMatrix mattranspose permutedims",
        Function::Transpose,
    ),
    ("reshape", Function::Reshape),
    ("list", Function::List),
    ("range arange", Function::Range),
    (
        "print println pprint show disp display Display Print evalm return",
        Function::Unchanged,
    ),
    (
        "MatrixForm TableForm TraditionalForm InputForm Normal sym sympify tolist copy full",
        Function::Unchanged,
    ),
    // Rings, and moving between them.
    ("ZZ", Function::IntegersOrElement),
    (
        "Integers IntegerRing Zmod IntegerModRing ResidueClassRing",
        Function::IntegersOrResidues,
    ),
    (
        "ZmodnZ ZmodpZ HomalgRingOfIntegers",
        Function::IntegersOrQuotient,
    ),
    (
        "HomalgRingOfIntegersInDefaultCAS HomalgRingOfIntegersInSingular",
        Function::IntegersOrQuotient,
    ),
    ("residue_ring ResidueRing", Function::ResidueRing),
    ("fmpz_mod_ctx", Function::ModulusContext),
    (
        "Rationals RationalField HomalgFieldOfRationals",
        Function::Rationals,
    ),
    (
        "HomalgFieldOfRationalsInDefaultCAS HomalgFieldOfRationalsInSingular",
        Function::Rationals,
    ),
    (
        "GF FF FiniteField GaloisField finite_field",
        Function::FiniteField,
    ),
    ("GaussianIntegers", Function::Gaussian),
    (
        "PolynomialRing polynomial_ring UnivariatePolynomialRing",
        Function::PolynomialRing,
    ),
    (
        "Frac frac FractionField FieldOfFractions fraction_field",
        Function::Fractions,
    ),
    (
        "LaurentPolynomialRing laurent_polynomial_ring",
        Function::LaurentRing,
    ),
    ("localization Localization", Function::Localization),
    ("quotient quo", Function::Quotient),
    // That of one equation.
    ("ideal", Function::Unchanged),
    (
        "FunctionField RationalFunctionField rational_function_field",
        Function::RationalFunctions,
    ),
    ("QuadraticField quadratic_field", Function::QuadraticField),
    (
        "CyclotomicField cyclotomic_field",
        Function::CyclotomicField,
    ),
    (
        "ring_of_integers maximal_order RingOfIntegers MaximalOrder",
        Function::RingOfIntegers,
    ),
    (
        "NumberField number_field AlgebraicExtension extension",
        Function::Extension,
    ),
    (
        "change_ring ChangeRing sub substitute promote astype convert_to",
        Function::ChangeRing,
    ),
    ("change_base_ring", Function::ChangeBaseRing),
    // Entries.
    ("Mod", Function::PariMod),
    ("ZmodnZObj ZmodpZObj nmod", Function::Residue),
    ("Z", Function::PrimitiveRoot),
    ("E", Function::RootOfUnity),
    ("One one", Function::One),
    ("Zero", Function::Zero),
    ("Rational Fraction fmpq mpq", Function::Fraction),
    ("Complex complex", Function::Complex),
    ("sqrt Sqrt", Function::SquareRoot),
    ("S", Function::Integer),
    ("polygen Indeterminate X", Function::Indeterminate),
    ("gen RootOfDefiningPolynomial", Function::RingGenerator),
    ("var symbols Symbol varhigher", Function::Declare),
    // Facets and edges.
    (
        "SimplicialComplex simplicial_complex SC SCFromFacets",
        Function::SimplicialComplex,
    ),
    (
        "Graph MultiGraph EdgeView from_edgelist graph_from_edges",
        Function::Graph,
    ),
    ("UndirectedEdge", Function::Edge),
    // Known, and refused.
    ("mod rem", Function::Remainder),
    ("c", Function::Combine),
];

/// Types that say how numbers are stored, and nothing of the ring.
const MACHINE_TYPES: &[&str] = &[
    "int",
    "int_",
    "int8",
    "int16",
    "int32",
    "int64",
    "uint8",
    "uint16",
    "uint32",
    "uint64",
    "intc",
    "i4",
    "i8",
    "f8",
    "long",
    "longlong",
    "float",
    "float32",
    "float64",
    "double",
    "object",
    "object_",
    "complex",
    "complex128",
    "integer",
    "rational",
    "anything",
    "Int",
    "Int8",
    "Int16",
    "Int32",
    "Int64",
    "Int128",
    "UInt",
    "UInt8",
    "UInt16",
    "UInt32",
    "UInt64",
    "BigInt",
    "big",
    "Bool",
    "Float32",
    "Float64",
    "BigFloat",
    "Any",
    "Integer",
    "Rational",
    "Complex",
    "fmpz",
    "fmpq",
    "mpz",
    "ZZRingElem",
    "QQFieldElem",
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

pub(super) fn is_function(name: &str) -> bool {
    find(name).is_some()
}

/// Julia's types nest, as in `Rational{BigInt}`.
pub(super) fn is_machine_type(name: &str) -> bool {
    name.split(['{', '}'])
        .filter(|part| !part.is_empty())
        .all(|part| MACHINE_TYPES.contains(&part))
}

/// The names that touch one of the opening brackets.
pub(super) fn called_names<'a>(
    line: &'a str,
    openers: &'a [char],
) -> impl Iterator<Item = &'a str> {
    let calls = line
        .split_inclusive(openers)
        .filter_map(move |part| part.strip_suffix(openers));
    calls.filter_map(|part| {
        part.rsplit(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
    })
}

/// Whether a known function is called. Those of one letter may be headings, as in `E(t)`, and
/// `sqrt` may stand in any entry.
pub(super) fn has_call(line: &str) -> bool {
    called_names(line, &['(']).any(|name| name.len() > 1 && name != "sqrt" && is_function(name))
}
