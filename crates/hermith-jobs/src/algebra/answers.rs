//! What the library found, free of its ring.

use std::time::Instant;

use hermith::io::Syntax;
use hermith::{Algorithm, Computed, Matrix, Options, Smith, SparseMatrix};

use crate::error::Result;
use crate::response::{Part, Response, Role};
use crate::value::{Element, Factor, Grid, Runs, Value, runs};

/// How an answer was found.
#[derive(Clone, Copy)]
pub(crate) struct Provenance {
    pub algorithm: &'static str,
    pub seconds: f64,
    pub error_bound: f64,
}

impl Provenance {
    /// A proof by this algorithm, which has just ended.
    pub fn since(start: Instant, algorithm: Algorithm) -> Self {
        Self {
            algorithm: algorithm.name(),
            seconds: start.elapsed().as_secs_f64(),
            error_bound: 0.0,
        }
    }

    pub fn with_error(self, error_bound: f64) -> Self {
        Self {
            error_bound,
            ..self
        }
    }

    /// An answer by this method, about a matrix of this rank.
    pub fn found<T>(self, rank: impl Into<Option<usize>>, value: T) -> Found<T> {
        Found {
            value,
            rank: rank.into(),
            provenance: self,
        }
    }
}

/// Runs `work`, and notes how its value was found.
pub(crate) fn timed<T>(
    work: impl FnOnce() -> std::result::Result<Computed<T>, hermith::Error>,
) -> Result<(T, Provenance)> {
    let start = Instant::now();
    let computed = work()?;
    let provenance = Provenance::since(start, computed.algorithm);
    Ok((computed.value, provenance.with_error(computed.error_bound)))
}

/// An answer, with the rank of A if that is known.
pub(crate) struct Found<T> {
    pub value: T,
    pub rank: Option<usize>,
    pub provenance: Provenance,
}

impl<T> Found<T> {
    /// Puts the rank and the method into the response, and gives the answer.
    pub fn record(self, response: &mut Response) -> T {
        record(self.rank, self.provenance, response);
        self.value
    }
}

fn record(rank: Option<usize>, provenance: Provenance, response: &mut Response) {
    if let Some(rank) = rank {
        response.detail("rank", rank.into());
    }
    response.detail("algorithm", Value::Word(provenance.algorithm.into()));
    response.detail("seconds", Value::Seconds(provenance.seconds));
    response.error_bound = provenance.error_bound;
    let bound = if provenance.error_bound > 0.0 {
        Value::Probability(provenance.error_bound)
    } else {
        Value::Count(0)
    };
    response.detail("error_bound", bound);
}

/// The matrices that are present, under their keys.
pub(crate) fn matrices<R: Syntax>(
    ring: &R,
    keys: &[&'static str],
    all: &mut [Option<Matrix<R::Elem>>],
) -> Vec<Part> {
    let mut parts = Vec::new();
    for (key, matrix) in keys.iter().zip(all) {
        if let Some(matrix) = matrix.take() {
            parts.push(Part::matrix(key, Grid::dense(ring, matrix)));
        }
    }
    parts
}

/// Asks the budget for a list of long elements, as values and as a summary.
pub(crate) fn check_listing<'a, R: Syntax>(
    ring: &R,
    elements: impl IntoIterator<Item = &'a R::Elem>,
    options: &Options,
) -> Result<()> {
    // A coefficient of one word becomes a fraction of eight, and its digits stand in three texts.
    const GROWTH: u64 = 12;
    let heap: usize = elements.into_iter().map(|x| ring.heap_bytes(x)).sum();
    let budget = options.monitor.budget();
    Ok(budget.check(GROWTH * heap as u64, || "giving the result".into())?)
}

/// A Smith form.
pub(crate) struct SmithForm {
    pub invariants: Runs,
    /// The zeros that follow them on the diagonal. A list of ideals shows none.
    pub zeros: usize,
    /// S, the transforms, and their ideals.
    pub parts: Vec<Part>,
}

impl SmithForm {
    /// The form of a matrix of this shape with these invariants. The `parts` are its transforms.
    pub fn new<R: Syntax>(
        ring: &R,
        (rows, cols): (usize, usize),
        invariants: Vec<R::Elem>,
        mut parts: Vec<Part>,
    ) -> Result<Self> {
        let counted = runs(ring, &invariants);
        let zeros = rows.min(cols) - invariants.len();
        let entries = invariants.into_iter().enumerate().map(|(k, s)| (k, k, s));
        let s = Grid::sparse(ring, SparseMatrix::from_entries(ring, rows, cols, entries)?);
        parts.insert(0, Part::new("S", Role::Spare, Value::Matrix(s)));
        Ok(Self {
            invariants: counted,
            zeros,
            parts,
        })
    }
}

/// The transforms that the form has, taken out of it.
pub(crate) fn take_transforms<R: Syntax>(ring: &R, form: &mut Smith<R::Elem>) -> Vec<Part> {
    let all = [
        &mut form.u,
        &mut form.v,
        &mut form.u_inverse,
        &mut form.v_inverse,
    ];
    matrices(
        ring,
        &["U", "V", "U_inverse", "V_inverse"],
        &mut all.map(Option::take),
    )
}

/// The determinantal divisors, from invariants that are fractions.
pub(crate) fn running_products<R: Syntax>(
    field: &R,
    invariants: &[R::Elem],
    options: &Options,
) -> Result<Vec<Factor>> {
    let products = invariants.iter().scan(field.one(), |product, s| {
        *product = field.mul(product, s);
        Some(product.clone())
    });
    let products = (options.monitor).collect_in_steps("divisors", invariants.len(), products)?;
    check_listing(field, &products, options)?;
    let elements = Element::list(field, &products).into_iter();
    Ok(elements.map(Factor::Element).collect())
}

/// A cokernel.
pub(crate) struct Module {
    pub free_rank: usize,
    pub torsion: Torsion,
}

/// The torsion of a cokernel, in as much detail as the ring allows.
pub(crate) enum Torsion {
    /// The quotients by these elements.
    Orders(Runs),
    /// The quotients by these ideals. The last summand of the projective part is the ideal
    /// `steinitz`.
    Ideals { ideals: Runs, steinitz: Steinitz },
    /// The quotients by these elements, which are the cokernel of the triangular matrix `t`.
    Presented { orders: Runs, t: Grid },
}

/// An ideal in the class that decides whether a projective module is free.
pub(crate) struct Steinitz {
    pub generators: Vec<Element>,
    /// `None` if that was not decided.
    pub is_principal: Option<bool>,
}

impl Steinitz {
    /// Puts it into the response, with what it tells of the `module`.
    pub fn record(self, module: &str, response: &mut Response) {
        match self.is_principal {
            Some(is_free) => response.detail("free", Value::Truth(is_free)),
            None => response.note(format!(
                "{module} may still be free: no single generator of its Steinitz ideal was found, but none is ruled out"
            )),
        }
        response.summarised("steinitz", Value::Ideal(self.generators));
    }
}

/// One vector a row; over a Prüfer domain, each with an ideal.
pub(crate) struct Basis {
    pub vectors: Grid,
    pub ideals: Option<Part>,
}

/// The solutions of A·X = B.
pub(crate) enum Solutions {
    Some { x: Grid, kernel: Basis },
    None(Option<Witness>),
}

impl Solutions {
    /// None, for this reason.
    pub fn none<R: Syntax>(ring: &R, witness: &hermith::Witness<R::Elem>) -> Self {
        Self::None(Some(Witness {
            column: witness.column,
            vector: Element::list(ring, &witness.vector),
            modulus: Element::new(ring, &witness.modulus),
        }))
    }
}

/// `vector`·A is 0 modulo `modulus`, but `vector` times this column of B is not.
pub(crate) struct Witness {
    /// From 0.
    pub column: usize,
    pub vector: Vec<Element>,
    pub modulus: Element,
}

/// A determinant; for a pseudo-matrix, with the generators of its ideal.
pub(crate) struct Determinant {
    pub value: Element,
    pub ideal: Option<Vec<Element>>,
}

/// What is asked of the lattices that the rows of A and B span.
#[derive(Clone, Copy)]
pub(crate) enum LatticeOperation {
    Saturation,
    Sum,
    Intersection,
    Contains,
    Equal,
}

/// The outcome of a [`LatticeOperation`].
pub(crate) enum LatticeAnswer {
    Basis(Basis),
    Truth(bool),
}
