//! The jobs that only pseudo-matrices have: the double Hermite form, completion, and the Steinitz
//! form.

use std::time::Instant;

use hermith::io::Syntax;
use hermith::prufer::{Elem, PruferDomain};
use hermith::pseudo::internal::{Gather, completion, reduce_both_sides};
use hermith::pseudo::{self, PseudoMatrix};

use super::answers::{Provenance, matrices, timed};
use super::ideals::OverDomain;
use super::pseudo::Pseudo;
use super::traits::SmithJobs;
use crate::error::Result;
use crate::response::{Part, Response};

/// The maps under their keys, and the ideals of the first.
fn parts<D: PruferDomain<Fractions: Syntax>>(
    domain: &OverDomain<'_, D>,
    keys: &[&'static str],
    maps: &[PseudoMatrix<Elem<D>>],
) -> Vec<Part> {
    let mut all = Vec::from_iter(maps.iter().map(|map| Some(map.matrix().clone())));
    let mut parts = matrices(domain.ring.fractions(), keys, &mut all);
    for (key, ideals) in [
        ("source_ideals", maps[0].source()),
        ("target_ideals", maps[0].target()),
    ] {
        let simplified = Vec::from_iter(ideals.iter().map(|x| domain.ring.simplify(x)));
        parts.push(domain.ideals(key, &simplified));
    }
    parts
}

pub(crate) fn double_hermite<D: PruferDomain<Fractions: Syntax>>(
    a: &Pseudo<'_, D>,
) -> Result<Response> {
    let OverDomain { ring, problem, .. } = *a.domain;
    let map = a.map()?;
    let ((form, rank), provenance) = timed(|| reduce_both_sides(ring, &map, problem.options))?;
    let mut response = problem.response(a.shape());
    provenance.found(rank, ()).record(&mut response);
    let keys: &[_] = match problem.options.transform {
        true => &["H", "U", "V"],
        false => &["H"],
    };
    let maps = [form.reduced, form.left, form.right];
    response.parts.extend(parts(a.domain, keys, &maps));
    Ok(response)
}

pub(crate) fn complete<D: PruferDomain<Fractions: Syntax>>(
    a: &Pseudo<'_, D>,
    gather: Gather<D>,
) -> Result<Response> {
    let OverDomain { ring, problem, .. } = *a.domain;
    let map = a.map()?;
    let (maps, provenance) = timed(|| completion(ring, &map, gather, problem.options))?;
    let mut response = problem.response(a.shape());
    provenance.found(a.shape().0, ()).record(&mut response);
    response
        .parts
        .extend(parts(a.domain, &["U", "U_inverse"], &maps));
    Ok(response)
}

/// `gather` moves the ideals of a pseudo-basis into its last one.
pub(crate) fn steinitz<D: PruferDomain<Fractions: Syntax>>(
    a: &Pseudo<'_, D>,
    gather: Gather<D>,
) -> Result<Response> {
    let OverDomain { ring, problem, .. } = *a.domain;
    let start = Instant::now();
    let span = pseudo::span(ring, &a.rows()?, problem.options)?;
    let mut basis = gather(ring, &span.value)?;
    let mut class = ring.unit_ideal();
    if let Some(last) = basis.ideals.pop() {
        class = ring.simplify(&last);
        // A single generator moves into the vector.
        if let [x] = class.generators() {
            (basis.vectors).scale_row(ring.fractions(), basis.ideals.len(), x);
            class = ring.unit_ideal();
        }
        basis.ideals.push(class.clone());
    }

    let mut response = problem.response(a.shape());
    let provenance = Provenance::since(start, span.algorithm);
    provenance
        .found(basis.ideals.len(), ())
        .record(&mut response);
    let steinitz = a.domain.steinitz(&class);
    response.summary = Some(crate::summary::module_of_ideals(
        basis.ideals.len(),
        &steinitz.generators,
        &Vec::new(),
    ));
    steinitz.record("the module", &mut response);
    let basis = a.basis(basis);
    response.parts.push(Part::matrix("basis", basis.vectors));
    response.parts.extend(basis.ideals);
    Ok(response)
}
