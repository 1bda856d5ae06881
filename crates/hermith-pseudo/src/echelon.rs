//! The reduced echelon pseudo-basis of a sum of modules eᵢ·vᵢ: the engine of every form here.
//!
//! Pivots are 1, and the entry of row i above the pivot of row k is reduced modulo eₖ/eᵢ. Unless
//! the domain has a faster way, rows are inserted one at a time by the Gauss and Bézout steps of
//! Theorem 3.3, in O(m·n·r) operations in the field and O(m·r²) on ideals. The transform is the
//! right half of the basis for \[A | I\].

use hermith_forms::internal::{Work, augment, leading, lll_needs_integers};
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_ring::{Domain, Ring};

use crate::ideals::{check_ideals, groups, includes, pick, ratio};

/// The memory to allow: four matrices of the shape of \[A | I\].
const HERMITE_FORM: Work = Work::holding(4, "the Hermite form");

/// U·A = H by rows.
pub(crate) struct Echelon<E> {
    /// Of the shape of A.
    pub(crate) h: Matrix<E>,
    /// Without a transform it has no columns.
    pub(crate) u: Matrix<E>,
    /// One for each row. Without a transform, those of the zero rows are the domain.
    pub(crate) ideals: Vec<Ideal<E>>,
    /// The column of the pivot of each nonzero row.
    pub(crate) pivots: Vec<usize>,
    pub(crate) algorithm: Algorithm,
}

impl<E: Clone> Echelon<E> {
    pub(crate) fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The nonzero rows of H, with their ideals.
    pub(crate) fn basis(&self) -> PseudoBasis<E> {
        PseudoBasis {
            vectors: self.h.select_rows(0..self.rank()),
            ideals: self.ideals[..self.rank()].to_vec(),
        }
    }

    /// The rows of U that give zero, with their ideals.
    pub(crate) fn relations(&self) -> PseudoBasis<E> {
        PseudoBasis {
            vectors: self.u.select_rows(self.rank()..self.u.rows()),
            ideals: self.ideals[self.rank()..].to_vec(),
        }
    }
}

/// Where a pivot stands.
#[derive(Clone, Copy)]
struct Pivot {
    row: usize,
    column: usize,
}

/// The options for one Hermite form of a larger job.
pub(crate) fn stage(options: &Options, transform: bool) -> Options {
    options
        .inner(transform)
        .with_algorithm(options.algorithm)
        .with_lll(options.lll)
}

/// The options for a form whose inverse transforms are found afterwards, from the transforms.
pub(crate) fn before_inverting(options: &Options) -> Options {
    let transform = options.wants_transform();
    let options = options.clone();
    options.with_transform(transform).with_inverse(false)
}

/// The reduced echelon form of the rows, by `options.algorithm`, with the transform if
/// `options.transform`.
pub(crate) fn reduce<D: PruferDomain>(
    domain: &D,
    rows: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Echelon<Elem<D>>, Error> {
    let k = domain.fractions();
    let m = rows.vectors.rows();
    let n = rows.vectors.cols();
    check_ideals("source", &rows.ideals, m)?;
    let width = if options.transform { n + m } else { n };
    HERMITE_FORM.check_shape(k, [m, width], options)?;
    refuse_lll(options)?;
    let augmented = PseudoBasis {
        vectors: augment(k, &rows.vectors, options.transform),
        ideals: rows.ideals.clone(),
    };
    let (mut basis, algorithm) = reduced_basis(domain, augmented, options)?;
    let leads = basis.vectors.iter_rows().filter_map(|row| leading(k, row));
    let pivots = leads.filter(|&j| j < n).collect();
    basis.vectors.resize_rows(m, k.zero());
    basis.ideals.resize(m, domain.unit_ideal());
    Ok(Echelon {
        h: basis.vectors.select_cols(0..n),
        // The identity was appended with its columns reversed.
        u: basis.vectors.select_cols((n..width).rev()),
        ideals: basis.ideals,
        pivots,
        algorithm,
    })
}

/// [`reduce`] as people want it: with simple ideals, or over a Bézout domain with none but the
/// domain.
pub(crate) fn presented<D: PruferDomain>(
    domain: &D,
    rows: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Echelon<Elem<D>>, Error> {
    Ok(present(domain, reduce(domain, rows, options)?))
}

/// The same form with simple ideals. Over a Bézout domain each moves into its row.
pub(crate) fn present<D: PruferDomain>(domain: &D, mut form: Echelon<Elem<D>>) -> Echelon<Elem<D>> {
    for i in 0..form.ideals.len() {
        match domain.principal_generator(&form.ideals[i]) {
            Some(generator) => absorb(domain, &mut form, i, &generator),
            None => form.ideals[i] = domain.simplify(&form.ideals[i]),
        }
    }
    form
}

/// [`presented`], where every ideal that has a single generator moves into its row.
pub(crate) fn with_few_ideals<D: PruferDomain>(
    domain: &D,
    rows: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Echelon<Elem<D>>, Error> {
    let mut form = presented(domain, rows, options)?;
    for i in 0..form.ideals.len() {
        if let [generator] = form.ideals[i].generators()
            && !domain.fractions().is_one(generator)
        {
            let generator = generator.clone();
            absorb(domain, &mut form, i, &generator);
        }
    }
    Ok(form)
}

/// Moves the ideal of row i, which has this `generator`, into that row.
fn absorb<D: PruferDomain>(domain: &D, form: &mut Echelon<Elem<D>>, i: usize, generator: &Elem<D>) {
    form.h.scale_row(domain.fractions(), i, generator);
    form.u.scale_row(domain.fractions(), i, generator);
    form.ideals[i] = domain.unit_ideal();
}

pub(crate) fn refuse_lll(options: &Options) -> Result<(), Error> {
    match options.lll {
        true => Err(lll_needs_integers()),
        false => Ok(()),
    }
}

/// The reduced echelon pseudo-basis, by the domain's own way or by insertion; and which it was.
fn reduced_basis<D: PruferDomain>(
    domain: &D,
    module: PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<(PseudoBasis<Elem<D>>, Algorithm), Error> {
    if matches!(options.algorithm, Algorithm::Auto | Algorithm::Restriction)
        && let Some(mut basis) = domain.echelon_basis(&module, options)?
    {
        let mut pivots = Vec::new();
        for (row, vector) in basis.vectors.iter_rows().enumerate() {
            if let Some(column) = leading(domain.fractions(), vector) {
                pivots.push(Pivot { row, column });
            }
        }
        reduce_above_pivots(domain, &mut basis, &pivots, options)?;
        return Ok((basis, Algorithm::Restriction));
    }
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Bezout) {
        return Err(options.refuse("this form over this domain"));
    }
    Ok((by_insertion(domain, module, options)?, Algorithm::Bezout))
}

/// Theorem 3.3, a row at a time. Reducing after each keeps the entries short.
fn by_insertion<D: PruferDomain>(
    domain: &D,
    mut module: PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<PseudoBasis<Elem<D>>, Error> {
    let mut pivots = Vec::new();
    for i in 0..module.vectors.rows() {
        insert(domain, &mut module, &mut pivots, i);
        reduce_above_pivots(domain, &mut module, &pivots, options)?;
    }
    let rows: Vec<_> = pivots.iter().map(|pivot| pivot.row).collect();
    Ok(PseudoBasis {
        ideals: pick(&module.ideals, &rows),
        vectors: module.vectors.select_rows(rows),
    })
}

/// Clears row i from the left by the `pivots`, until it is zero or has a pivot of its own.
fn insert<D: PruferDomain>(
    domain: &D,
    module: &mut PseudoBasis<Elem<D>>,
    pivots: &mut Vec<Pivot>,
    i: usize,
) {
    let k = domain.fractions();
    while let Some(column) = leading(k, module.vectors.row(i)) {
        let x = module.vectors[(i, column)].clone();
        let minor_ideal = module.ideals[i].scaled(k, &x);
        let place = pivots.binary_search_by_key(&column, |pivot| pivot.column);
        // Gauss's step.
        if let Ok(place) = place
            && includes(domain, &module.ideals[pivots[place].row], &minor_ideal)
        {
            module
                .vectors
                .add_row_multiple(k, i, &k.neg(&x), pivots[place].row);
            continue;
        }
        module
            .vectors
            .scale_row(k, i, &k.inverse(&x).expect("a leading entry is not zero"));
        module.ideals[i] = minor_ideal;
        match place {
            Ok(place) => bezout_step(domain, module, pivots[place].row, i),
            Err(place) => return pivots.insert(place, Pivot { row: i, column }),
        }
    }
}

/// For rows p and i that both begin with 1 in one column, clears that entry of row i.
///
/// Row p gets the sum of the two ideals, and row i their intersection.
fn bezout_step<D: PruferDomain>(domain: &D, module: &mut PseudoBasis<Elem<D>>, p: usize, i: usize) {
    let k = domain.fractions();
    let PseudoBasis { vectors, ideals } = module;
    let t = domain.separate(&ideals[p], &ideals[i]);
    let sum = domain.ideal_sum(&ideals[p], &ideals[i]);
    ideals[i] = domain.ideal_intersection(&ideals[p], &ideals[i]);
    ideals[p] = sum;
    let s = k.sub(&k.one(), &t);
    vectors.combine_rows(k, p, i, &[[t, s], [k.neg(&k.one()), k.one()]]);
}

/// Reduces the entries above the pivots, which are in the order of their columns.
fn reduce_above_pivots<D: PruferDomain>(
    domain: &D,
    module: &mut PseudoBasis<Elem<D>>,
    pivots: &[Pivot],
    options: &Options,
) -> Result<(), Error> {
    let k = domain.fractions();
    let PseudoBasis { vectors, ideals } = module;
    for (place, &Pivot { row, column }) in pivots.iter().enumerate() {
        options
            .monitor
            .step("reducing by ideals", place, pivots.len())?;
        let above = pivots[..place].iter().map(|pivot| pivot.row);
        let nonzero = above.filter(|&i| !k.is_zero(&vectors[(i, column)]));
        for group in groups(ideals, nonzero) {
            let modulus = ratio(domain, &ideals[row], &ideals[group[0]]);
            let mut entries = vectors.select(group.clone(), [column]).into_entries();
            domain.reduce(&modulus, &mut entries);
            for (i, reduced) in group.into_iter().zip(entries) {
                let c = k.sub(&reduced, &vectors[(i, column)]);
                vectors.add_row_multiple(k, i, &c, row);
            }
        }
    }
    Ok(())
}
