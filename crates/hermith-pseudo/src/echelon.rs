//! The reduced echelon pseudo-basis of a sum of modules eᵢ·vᵢ: the engine of every form here.
//!
//! Pivots are 1, and the entry of row i above the pivot of row k is reduced modulo eₖ/eᵢ. Unless the
//! domain has a faster way, rows are inserted one at a time by the Gauss and Bézout steps of
//! Theorem 3.3, in O(m·n·r) operations in the field and O(m·r²) on ideals. The transform is the right
//! half of the basis for \[A | I\].

use hermith_forms::internal::{Work, augment, leading};
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_ring::{Domain, Ring};

use crate::matrix::check_ideals;
use crate::{groups, pick, ratio};

/// U·A = H by rows.
pub(crate) struct Echelon<E> {
    /// Of the shape of A.
    pub(crate) h: Matrix<E>,
    /// Without a transform it has no columns.
    pub(crate) u: Matrix<E>,
    /// One for each row. Without a transform, those of the zero rows are the domain.
    pub(crate) ideals: Vec<Ideal<E>>,
    pub(crate) pivots: Vec<usize>,
    pub(crate) algorithm: Algorithm,
}

impl<E: Clone> Echelon<E> {
    pub(crate) fn basis(&self) -> PseudoBasis<E> {
        PseudoBasis {
            vectors: self.h.select_rows(0..self.pivots.len()),
            ideals: self.ideals[..self.pivots.len()].to_vec(),
        }
    }
}

/// Reduces the entries above the pivots, given as (column, row) in order.
fn normalize<D: PruferDomain>(
    domain: &D,
    module: &mut PseudoBasis<Elem<D>>,
    pivots: &[(usize, usize)],
    options: &Options,
) -> Result<(), Error> {
    let k = domain.fractions();
    for (place, &(j, own)) in pivots.iter().enumerate() {
        options
            .monitor
            .step("reducing by ideals", place, pivots.len())?;
        let above = pivots[..place]
            .iter()
            .map(|pivot| pivot.1)
            .filter(|&i| !k.is_zero(&module.vectors[(i, j)]));
        for rows in groups(&module.ideals, above) {
            let mut entries = module.vectors.select(rows.clone(), [j]).into_entries();
            domain.reduce(
                &ratio(domain, &module.ideals[own], &module.ideals[rows[0]]),
                &mut entries,
            );
            for (i, x) in rows.into_iter().zip(entries) {
                module
                    .vectors
                    .add_row_multiple(k, i, &k.sub(&x, &module.vectors[(i, j)]), own);
            }
        }
    }
    Ok(())
}

fn by_insertion<D: PruferDomain>(
    domain: &D,
    mut module: PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<PseudoBasis<Elem<D>>, Error> {
    let (k, mut pivots) = (domain.fractions(), Vec::<(usize, usize)>::new());
    for i in 0..module.vectors.rows() {
        let PseudoBasis { vectors, ideals } = &mut module;
        while let Some(j) = leading(k, vectors.row(i)) {
            let (x, place) = (
                vectors[(i, j)].clone(),
                pivots.binary_search_by_key(&j, |pivot| pivot.0),
            );
            let own = ideals[i].scaled(k, &x);
            if let Some(p) = place
                .ok()
                .map(|place| pivots[place].1)
                .filter(|&p| domain.ideal_contains(&ideals[p], own.generators()))
            {
                vectors.add_row_multiple(k, i, &k.neg(&x), p);
                continue;
            }
            vectors.scale_row(k, i, &k.inverse(&x).expect("it is not zero"));
            ideals[i] = own;
            let p = match place {
                Ok(place) => pivots[place].1,
                Err(place) => {
                    pivots.insert(place, (j, i));
                    break;
                }
            };
            let t = domain.separate(&ideals[p], &ideals[i]);
            (ideals[p], ideals[i]) = (
                domain.ideal_sum(&ideals[p], &ideals[i]),
                domain.ideal_intersection(&ideals[p], &ideals[i]),
            );
            vectors.combine_rows(
                k,
                p,
                i,
                &[[t.clone(), k.sub(&k.one(), &t)], [k.neg(&k.one()), k.one()]],
            );
        }
        normalize(domain, &mut module, &pivots, options)?;
    }
    let rows = || pivots.iter().map(|pivot| pivot.1);
    Ok(PseudoBasis {
        vectors: module.vectors.select_rows(rows()),
        ideals: pick(&module.ideals, rows()),
    })
}

/// The reduced echelon form of the rows, by `options.algorithm`, with the transform if `options.transform`.
pub(crate) fn reduce<D: PruferDomain>(
    domain: &D,
    rows: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Echelon<Elem<D>>, Error> {
    let (k, m, n) = (domain.fractions(), rows.vectors.rows(), rows.vectors.cols());
    check_ideals("source", &rows.ideals, m)?;
    let width = if options.transform { n + m } else { n };
    Work::new("the Hermite form", [4, 0, 0]).check_shape(k, [m, width], options)?;
    if options.lll {
        return Err(Error::Unsupported(
            "LLL reduction is for the ring Z only".into(),
        ));
    }
    let work = PseudoBasis {
        vectors: augment(k, &rows.vectors, options.transform),
        ideals: rows.ideals.clone(),
    };
    let fast = match options.algorithm {
        Algorithm::Auto | Algorithm::Restriction => domain.echelon_basis(&work, options)?,
        _ => None,
    };
    let (mut basis, algorithm) = match (fast, options.algorithm) {
        (Some(basis), _) => (basis, Algorithm::Restriction),
        (None, Algorithm::Auto | Algorithm::Bezout) => {
            (by_insertion(domain, work, options)?, Algorithm::Bezout)
        }
        (None, _) => return Err(options.refuse("this form over this domain")),
    };
    let pivots: Vec<(usize, usize)> = basis
        .vectors
        .iter_rows()
        .filter_map(|row| leading(k, row))
        .zip(0..)
        .collect();
    if algorithm == Algorithm::Restriction {
        normalize(domain, &mut basis, &pivots, options)?;
    }
    let PseudoBasis {
        mut vectors,
        mut ideals,
    } = basis;
    vectors.resize_rows(m, k.zero());
    ideals.resize(m, domain.unit_ideal());
    let pivots = pivots
        .into_iter()
        .map(|pivot| pivot.0)
        .filter(|&j| j < n)
        .collect();
    Ok(Echelon {
        h: vectors.select_cols(0..n),
        u: vectors.select_cols((n..vectors.cols()).rev()),
        ideals,
        pivots,
        algorithm,
    })
}

/// [`reduce`] as people want it: with simple ideals, or over a Bézout domain with none but the domain.
pub(crate) fn presented<D: PruferDomain>(
    domain: &D,
    rows: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Echelon<Elem<D>>, Error> {
    let mut form = reduce(domain, rows, options)?;
    for (i, ideal) in form.ideals.iter_mut().enumerate() {
        *ideal = match domain.principal_generator(ideal) {
            Some(generator) => {
                form.h.scale_row(domain.fractions(), i, &generator);
                form.u.scale_row(domain.fractions(), i, &generator);
                domain.unit_ideal()
            }
            None => domain.simplify(ideal),
        };
    }
    Ok(form)
}
