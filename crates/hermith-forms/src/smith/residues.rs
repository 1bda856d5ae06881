//! The Smith form over R/(n). Its invariants are the normal divisors of n other than n.

use hermith_matrix::Matrix;
use hermith_ring::EuclideanDomain;

use super::diagonal::Diagonal;
use crate::hermite::howell::{check_options, howell};
use crate::{Algorithm, Computed, Error, Options, Smith};

pub(crate) fn smith_modulo<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    check_options(options)?;
    let (rows, cols) = (a.rows(), a.cols());
    let work = if options.wants_transform() {
        a.beside(&Matrix::identity(ring, rows))?
    } else {
        a.clone()
    };
    let diagonal = Diagonal::new(ring, work, cols, n, &options.monitor)?;
    let invariants = diagonal
        .invariants
        .iter()
        .take_while(|s| *s != n)
        .cloned()
        .collect();
    let mut form = Smith::new(rows, cols, Computed::new(invariants, Algorithm::Modular));
    if options.wants_transform() {
        let mut u = diagonal.work.select_cols(cols..cols + rows);
        (0..form.rank()).for_each(|j| u.scale_row(ring, j, &diagonal.unit(ring, j, n)));
        let [u, v] = [u, diagonal.column_transform(ring, n)].map(|x| x.map(|y| ring.rem(y, n)));
        if options.inverse {
            form.u_inverse = howell(ring, n, &u, &options.inner(true))?.u;
            form.v_inverse = howell(ring, n, &v, &options.inner(true))?.u;
        }
        (form.u, form.v) = (Some(u), Some(v));
    }
    Ok(form)
}
