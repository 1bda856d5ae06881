//! Matrices over a Prüfer domain that stay sparse.

use std::borrow::Cow;
use std::time::Instant;

use hermith::blackbox::internal::is_small;
use hermith::io::{Parsed, Syntax};
use hermith::prufer::{Elem, PruferDomain};
use hermith::pseudo::{PseudoSmith, SparseMap};
use hermith::{Algorithm, Computed, SparseMatrix};

use super::answers::{Found, Module, Provenance, SmithForm};
use super::ideals::{Given, OverDomain};
use super::traits::{Invariants, SmithJobs};
use crate::error::{Result, blame};
use crate::job::Job;
use crate::problem::Problem;
use crate::response::Part;
use crate::value::{Factor, Grid};

/// Whether the job on `a` is one for [`SparsePseudo`].
pub(crate) fn serves<D: PruferDomain>(problem: &Problem<'_>, a: &Given<D>) -> bool {
    let keeps_sparse = match problem.job {
        Job::Smith => !problem.options.wants_transform(),
        Job::Cokernel => !problem.generators,
        job => matches!(job, Job::Rank | Job::Divisors | Job::Fitting | Job::Convert),
    };
    // A small matrix gives the very output that it would if it were stored densely.
    let is_large = matches!(&a.matrix, Parsed::Sparse(a) if !is_small(a, problem.options));
    let is_asked = problem.options.algorithm == Algorithm::Elimination;
    keeps_sparse && !problem.fractions && !a.has_ideals() && (is_large || is_asked)
}

/// The matrix A of a job.
pub(crate) struct SparsePseudo<'a, D: PruferDomain> {
    domain: &'a OverDomain<'a, D>,
    name: Cow<'static, str>,
    a: SparseMatrix<Elem<D>>,
}

/// The map without its unit pivots, and when the work on it began.
struct Reduced<'a, D: PruferDomain> {
    map: SparseMap<'a, D>,
    start: Instant,
}

impl<D: PruferDomain> Reduced<'_, D> {
    fn finish<T>(&self, computed: Computed<T>) -> (T, Provenance) {
        (
            computed.value,
            Provenance::since(self.start, computed.algorithm),
        )
    }
}

impl<'a, D: PruferDomain<Fractions: Syntax>> SparsePseudo<'a, D> {
    pub fn new(domain: &'a OverDomain<'a, D>, given: Given<D>) -> Self {
        let a = match given.matrix {
            Parsed::Dense(a) => SparseMatrix::from_dense(domain.ring.fractions(), &a),
            Parsed::Sparse(a) => a,
        };
        Self {
            domain,
            name: given.name,
            a,
        }
    }

    fn reduce(&self) -> Result<Reduced<'a, D>> {
        let start = Instant::now();
        let map = SparseMap::new(self.domain.ring, &self.a, self.domain.problem.options);
        let map = map.map_err(blame(&self.name))?;
        Ok(Reduced { map, start })
    }

    fn smith_form(&self, reduced: &Reduced<'a, D>) -> Result<(PseudoSmith<Elem<D>>, Provenance)> {
        let form = (self.domain.smith_forms()?.sparse)(&reduced.map)?;
        let provenance = Provenance::since(reduced.start, form.algorithm);
        Ok((form, provenance))
    }
}

impl<D: PruferDomain<Fractions: Syntax>> SmithJobs for SparsePseudo<'_, D> {
    fn shape(&self) -> (usize, usize) {
        (self.a.rows(), self.a.cols())
    }

    fn smith(&self) -> Result<Found<SmithForm>> {
        let (form, provenance) = self.smith_form(&self.reduce()?)?;
        Ok(self.domain.smith(form, provenance))
    }

    fn cokernel(&self) -> Result<Found<Module>> {
        let reduced = self.reduce()?;
        let map = &reduced.map;
        let smith_forms = self.domain.smith_forms()?;
        let (form, provenance) = self.smith_form(&reduced)?;
        let steinitz = || (smith_forms.sparse_steinitz)(map);
        self.domain.cokernel(&form, provenance, &steinitz)
    }

    fn divisors(&self) -> Result<Found<Vec<Factor>>> {
        let reduced = self.reduce()?;
        let (form, provenance) = self.smith_form(&reduced)?;
        self.domain.divisors(&form, provenance)
    }
}

impl<D: PruferDomain<Fractions: Syntax>> Invariants for SparsePseudo<'_, D> {
    fn rank(&self) -> Result<Found<usize>> {
        let reduced = self.reduce()?;
        let (rank, provenance) = reduced.finish(reduced.map.rank()?);
        Ok(provenance.found(None, rank))
    }

    fn into_parts(self: Box<Self>) -> Vec<Part> {
        let a = Grid::stored(self.domain.ring.fractions(), Parsed::Sparse(self.a));
        vec![Part::matrix("matrix", a)]
    }
}
