//! The Smith form by Hermite forms on alternate sides (Theorem 4.2).
//!
//! After each form, every pivot that stands alone in its column and divides its row splits off, and
//! what is left is transposed. The first pivot's ideal grows until it splits, so in a Noetherian
//! domain this ends; for most matrices the first form leaves a single pivot. Two diagonal ideals
//! that are out of order are then mixed, and the same process gives their sum and intersection.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_prufer::{DimensionOne, Elem, PruferDomain, PseudoBasis, local_generator};
use hermith_ring::Ring;

use super::{Diagonalized, Paired};
use crate::{echelon, is_trivial, pick, ratio};

fn diagonalize<D: PruferDomain>(
    domain: &D,
    a: Paired<Elem<D>>,
    options: &Options,
) -> Result<Diagonalized<Elem<D>>, Error> {
    let (k, (m, n), [rows, columns]) = (
        domain.fractions(),
        (a.matrix.rows(), a.matrix.cols()),
        a.ideals,
    );
    let form = echelon::reduce(
        domain,
        &PseudoBasis {
            vectors: a.matrix,
            ideals: rows,
        },
        options,
    )?;
    let (h, pivots, rank) = (&form.h, &form.pivots, form.pivots.len());
    let splits = |&i: &usize| {
        let own = &columns[pivots[i]];
        let divides = |j: usize| {
            k.is_zero(&h[(i, j)])
                || domain.ideal_contains(own, columns[j].scaled(k, &h[(i, j)]).generators())
        };
        (0..i).all(|above| k.is_zero(&h[(above, pivots[i])]))
            && (is_trivial(domain, &domain.ideal_product(&form.ideals[i], own))
                || (pivots[i] + 1..n).all(divides))
    };
    let (done, core): (Vec<usize>, Vec<usize>) = (0..rank).partition(splits);
    let done_columns = pick(pivots, done.clone());
    let rest = complement(&done_columns, n);
    let inner = if core.is_empty() {
        let vectors = Matrix::diagonal(
            k,
            rest.len(),
            if options.transform { rest.len() } else { 0 },
            &vec![k.one(); rest.len()],
        );
        [
            PseudoBasis {
                vectors,
                ideals: pick(&columns, rest.clone()),
            },
            PseudoBasis {
                vectors: Matrix::zero(k, 0, 0),
                ideals: Vec::new(),
            },
        ]
    } else {
        let ideals = [
            pick(&columns, rest.clone()),
            pick(&form.ideals, core.clone()),
        ];
        diagonalize(
            domain,
            Paired {
                matrix: h.select(core.clone(), rest.clone()).transpose(),
                ideals,
            },
            options,
        )?
        .sides
    };
    let [right, left] = inner;
    let ideals = [
        [
            pick(&form.ideals, done.clone()),
            left.ideals,
            form.ideals[rank..].to_vec(),
        ]
        .concat(),
        [pick(&columns, done_columns.clone()), right.ideals].concat(),
    ];
    let [mut u, mut v] = [m, n].map(|len| Matrix::zero(k, len, 0));
    if options.transform {
        let middle = left.vectors.mul(k, &form.u.select_rows(core))?;
        u = form
            .u
            .select_rows(done.clone())
            .above(&middle)?
            .above(&form.u.select_rows(rank..m))?;
        // Row j of `clearing` is column `rest[j]`, less the multiples of the split columns that clear it.
        let mut clearing = Matrix::identity(k, n).select_rows(rest.clone());
        for (j, &column) in rest.iter().enumerate() {
            done.iter()
                .for_each(|&i| clearing[(j, pivots[i])] = k.neg(&h[(i, column)]));
        }
        v = Matrix::identity(k, n)
            .select_rows(done_columns)
            .above(&right.vectors.mul(k, &clearing)?)?;
    }
    let [rows, columns] = ideals;
    Ok(Diagonalized {
        sides: [
            PseudoBasis {
                vectors: u,
                ideals: rows,
            },
            PseudoBasis {
                vectors: v,
                ideals: columns,
            },
        ],
        rank,
        algorithm: form.algorithm,
    })
}

/// Replaces invariants i < l by their sum and their intersection.
fn mix<D: DimensionOne>(
    domain: &D,
    form: &mut Diagonalized<Elem<D>>,
    i: usize,
    l: usize,
    options: &Options,
) -> Result<(), Error> {
    let (k, first, second) = (
        domain.fractions(),
        form.invariant(domain, i),
        form.invariant(domain, l),
    );
    if !options.transform {
        for (place, ideal) in [
            (i, domain.ideal_sum(&first, &second)),
            (l, domain.ideal_intersection(&first, &second)),
        ] {
            (form.sides[0].ideals[place], form.sides[1].ideals[place]) =
                (ideal, domain.unit_ideal());
        }
        return Ok(());
    }
    // Column i gains a multiple of column l that, modulo the first invariant, generates the second.
    let columns = &mut form.sides[1];
    let c = local_generator(
        domain,
        &ratio(domain, &columns.ideals[l], &columns.ideals[i]),
        &first,
    );
    columns.vectors.add_row_multiple(k, i, &c, l);
    let matrix = Matrix::from_rows([[k.one(), k.zero()], [c, k.one()]])?;
    let steps = diagonalize(
        domain,
        Paired {
            matrix,
            ideals: form.sides.each_ref().map(|side| pick(&side.ideals, [i, l])),
        },
        options,
    )?;
    for (side, step) in form.sides.iter_mut().zip(steps.sides) {
        side.vectors.combine_rows(
            k,
            i,
            l,
            &[0, 1].map(|row| [0, 1].map(|col| step.vectors[(row, col)].clone())),
        );
        (side.ideals[i], side.ideals[l]) = (step.ideals[0].clone(), step.ideals[1].clone());
    }
    Ok(())
}

pub(super) fn smith<D: DimensionOne>(
    domain: &D,
    a: Paired<Elem<D>>,
    options: &Options,
) -> Result<Diagonalized<Elem<D>>, Error> {
    // Reducing the longer side first leaves the smaller core.
    let [rows, columns] = a.ideals;
    let by_columns = a.matrix.rows() <= a.matrix.cols();
    let start = if by_columns {
        Paired {
            matrix: a.matrix.transpose(),
            ideals: [columns, rows],
        }
    } else {
        Paired {
            matrix: a.matrix,
            ideals: [rows, columns],
        }
    };
    let mut form = diagonalize(domain, start, options)?;
    form.sides.swap(0, usize::from(by_columns));
    for i in 0..form.rank {
        let (mut own, mut l) = (form.invariant(domain, i), i + 1);
        while l < form.rank && !is_trivial(domain, &own) {
            options
                .monitor
                .step("ordering the invariants", i, form.rank)?;
            let other = form.invariant(domain, l);
            if domain.ideal_contains(&own, other.generators()) {
                l += 1;
                continue;
            }
            if domain.ideal_contains(&other, own.generators()) {
                form.sides
                    .iter_mut()
                    .for_each(|side| side.vectors.swap_rows(i, l));
                form.sides
                    .iter_mut()
                    .for_each(|side| side.ideals.swap(i, l));
            } else {
                mix(domain, &mut form, i, l, options)?;
            }
            own = form.invariant(domain, i);
        }
    }
    Ok(form)
}
