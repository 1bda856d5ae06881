//! What dense and sparse matrices over a Prüfer domain share: reading them, and their ideals as
//! answers.

use std::borrow::Cow;

use hermith::io::{Parsed, Syntax};
use hermith::prufer::{DimensionOne, Elem, Ideal, PruferDomain};
use hermith::pseudo::{self, PseudoMatrix, PseudoSmith, SparseMap};
use hermith::{BigInt, Options};

use super::answers::{
    Found, Module, Provenance, SmithForm, Steinitz, Torsion, check_listing, matrices,
};
use crate::error::Result;
use crate::input::matrix::RawMatrix;
use crate::problem::Problem;
use crate::response::{Part, Role};
use crate::value::{Element, Factor, Runs, Value};

pub(crate) type Id<D> = Ideal<Elem<D>>;

type Outcome<T> = std::result::Result<T, hermith::Error>;
type DenseSmith<D> = fn(&D, &PseudoMatrix<Elem<D>>, &Options) -> Outcome<PseudoSmith<Elem<D>>>;
type OfSparse<D, T> = fn(&SparseMap<'_, D>) -> Outcome<T>;

/// The functions that only a domain of dimension 1 has.
pub(crate) struct SmithForms<D: PruferDomain> {
    pub dense: DenseSmith<D>,
    pub sparse: OfSparse<D, PseudoSmith<Elem<D>>>,
    pub sparse_steinitz: OfSparse<D, Id<D>>,
}

impl<D: DimensionOne> SmithForms<D> {
    pub fn new() -> Self {
        Self {
            dense: pseudo::smith,
            sparse: |map| map.smith(),
            sparse_steinitz: |map| map.steinitz(),
        }
    }
}

/// A matrix `M`, and the ideals that were given with it.
pub(crate) struct Given<D: PruferDomain, M = Parsed<Elem<D>>> {
    pub name: Cow<'static, str>,
    pub matrix: M,
    pub source: Option<Vec<Id<D>>>,
    pub target: Option<Vec<Id<D>>>,
}

impl<D: PruferDomain, M> Given<D, M> {
    pub fn has_ideals(&self) -> bool {
        self.source.is_some() || self.target.is_some()
    }
}

/// A problem over a Prüfer domain.
pub(crate) struct OverDomain<'a, D: PruferDomain> {
    pub ring: &'a D,
    pub problem: &'a Problem<'a>,
    pub smith_forms: Option<SmithForms<D>>,
}

/// A list of ideals. As text it is left out when all of them are the ring.
fn ideal_list(key: &'static str, ideals: Vec<Vec<Element>>) -> Part {
    let is_ring = |generators: &Vec<Element>| *generators == [BigInt::ONE.into()];
    let role = if ideals.iter().all(is_ring) {
        Role::Detail
    } else {
        Role::Shown
    };
    let list = ideals.into_iter().map(Value::Ideal).collect();
    Part::new(key, role, Value::List(list))
}

impl<D: PruferDomain<Fractions: Syntax>> OverDomain<'_, D> {
    pub fn read(&self, raw: RawMatrix, transpose: bool) -> Result<Given<D>> {
        let field = self.ring.fractions();
        let source = raw.ideals(field, "source_ideals")?;
        let target = raw.ideals(field, "target_ideals")?;
        Ok(Given {
            name: raw.name.clone(),
            source: source.map(|lists| self.generated_by(lists)),
            target: target.map(|lists| self.generated_by(lists)),
            matrix: raw.over(field, transpose)?,
        })
    }

    pub fn generated_by(&self, lists: Vec<Vec<Elem<D>>>) -> Vec<Id<D>> {
        let ideal = |generators| Ideal::new(self.ring.fractions(), generators);
        lists.into_iter().map(ideal).collect()
    }

    /// The functions for Smith forms, which every domain has that leaves those jobs to them.
    pub fn smith_forms(&self) -> Result<&SmithForms<D>> {
        let forms = self.smith_forms.as_ref();
        forms.ok_or_else(|| self.problem.job.wrong_ring())
    }

    /// Whether a simplified ideal has one generator, if that is known.
    pub fn is_principal(&self, ideal: &Id<D>) -> Option<bool> {
        let has_one = ideal.generators().len() <= 1;
        (has_one || self.ring.decides_principal()).then_some(has_one)
    }

    /// The class of a simplified ideal. That of the principal ones is given by the ring.
    pub fn steinitz(&self, ideal: &Id<D>) -> Steinitz {
        let is_principal = self.is_principal(ideal);
        let generators = match is_principal {
            Some(true) => vec![BigInt::ONE.into()],
            _ => self.generators(ideal),
        };
        Steinitz {
            generators,
            is_principal,
        }
    }

    /// At least one, so that the zero ideal shows.
    pub fn generators(&self, ideal: &Id<D>) -> Vec<Element> {
        match ideal.generators() {
            [] => vec![BigInt::ZERO.into()],
            all => Element::list(self.ring.fractions(), all),
        }
    }

    pub fn ideals(&self, key: &'static str, ideals: &[Id<D>]) -> Part {
        ideal_list(key, ideals.iter().map(|x| self.generators(x)).collect())
    }

    fn factor(&self, ideal: &Id<D>) -> Factor {
        Factor::Ideal(self.generators(ideal))
    }

    fn runs(&self, ideals: &[Id<D>]) -> Runs {
        let runs = ideals.chunk_by(|x, y| x.generators() == y.generators());
        runs.map(|run| (self.factor(&run[0]), run.len())).collect()
    }

    pub fn smith(&self, form: PseudoSmith<Elem<D>>, provenance: Provenance) -> Found<SmithForm> {
        let mut parts = Vec::new();
        if let Some(found) = &form.transforms {
            let maps = [
                Some(&found.reduced),
                Some(&found.left),
                Some(&found.right),
                form.left_inverse.as_ref(),
                form.right_inverse.as_ref(),
            ];
            parts = matrices(
                self.ring.fractions(),
                &["S", "U", "V", "U_inverse", "V_inverse"],
                &mut maps.map(|map| Some(map?.matrix().clone())),
            );
            parts.push(self.ideals("source_ideals", found.reduced.source()));
            parts.push(self.ideals("target_ideals", found.reduced.target()));
        }
        let answer = SmithForm {
            invariants: self.runs(&form.invariants),
            zeros: 0,
            parts,
        };
        provenance.found(form.invariants.len(), answer)
    }

    /// The cokernel from a Smith form. Its Steinitz ideal is asked for only if there is a
    /// projective part.
    pub fn cokernel(
        &self,
        form: &PseudoSmith<Elem<D>>,
        provenance: Provenance,
        steinitz: &dyn Fn() -> Outcome<Id<D>>,
    ) -> Result<Found<Module>> {
        let rank = form.invariants.len();
        let free_rank = form.rows - rank;
        let steinitz = match free_rank {
            0 => self.ring.unit_ideal(),
            _ => steinitz()?,
        };
        let torsion = Torsion::Ideals {
            ideals: self.runs(form.torsion(self.ring)),
            steinitz: self.steinitz(&steinitz),
        };
        Ok(provenance.found(rank, Module { free_rank, torsion }))
    }

    /// The determinantal ideals from a Smith form.
    pub fn divisors(
        &self,
        form: &PseudoSmith<Elem<D>>,
        provenance: Provenance,
    ) -> Result<Found<Vec<Factor>>> {
        let options = self.problem.options;
        let ideals = form.monitored_ideals(self.ring, options)?;
        let generators = ideals.iter().flat_map(Ideal::generators);
        check_listing(self.ring.fractions(), generators, options)?;
        let factors = ideals.iter().map(|ideal| self.factor(ideal)).collect();
        Ok(provenance.found(ideals.len(), factors))
    }
}
