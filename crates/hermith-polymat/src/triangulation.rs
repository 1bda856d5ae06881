//! Triangulation over K of the vectors xᵗ·Vᵢ, where the Vᵢ are the rows of a polynomial matrix.
//!
//! Vectors are taken in order and never exchanged, and the pivot of each is its first nonzero
//! coefficient: lowest column (*zone*), then highest degree. Coefficients are stored by their depth
//! below the greatest degree so far, so multiplying all earlier vectors by x costs nothing.
//!
//! Over a field that is Gauss's method. Over Q the rows are scaled to integers and the method is
//! Bareiss's, so that every coefficient is a minor of the input.

use hermith_forms::internal::routes;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{Domain, Field, Integers, Polynomials};

use crate::{Poly, PolynomialMatrix, degree};

/// Where a triangulated vector starts.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pivot {
    pub(crate) zone: usize,
    pub(crate) degree: usize,
}

/// A triangulation, whatever ring its coefficients are computed in.
pub(crate) trait Triangulate<K: Field> {
    /// Multiplies every vector so far by x.
    fn shift(&mut self);
    /// Appends row i. Without a pivot, it has vanished on the zones.
    fn append(&mut self, i: usize) -> Option<Pivot>;
    /// The vector last appended, as polynomials.
    fn last(&self, ring: &Polynomials<K>) -> Vec<Poly<K>>;
}

struct Triangulation<C: Domain, F> {
    ring: C,
    to_field: F,
    /// Entry depth·width + j of a row is its coefficient of x^(top − depth) in column j.
    inputs: Vec<Vec<C::Elem>>,
    width: usize,
    zones: usize,
    shifts: usize,
    /// Each vector with the place of its pivot.
    done: Vec<(usize, Vec<C::Elem>)>,
    /// The last vector, if it has no pivot.
    vanished: Option<Vec<C::Elem>>,
}

impl<K: Field, C: Domain, F: Fn(&C::Elem) -> K::Elem> Triangulate<K> for Triangulation<C, F> {
    fn shift(&mut self) {
        self.shifts += 1;
    }

    fn append(&mut self, i: usize) -> Option<Pivot> {
        let ring = &self.ring;
        let mut v = vec![ring.zero(); self.shifts * self.width];
        v.extend_from_slice(&self.inputs[i]);
        // v·scale/divisor is the vector that Bareiss's method would hold; the scaling waits until it is needed.
        let rescale = |v: &mut [C::Elem], by: &C::Elem, divide: bool| {
            for x in v
                .iter_mut()
                .filter(|x| !ring.is_one(by) && !ring.is_zero(x))
            {
                *x = if divide {
                    ring.divide(x, by).expect("Sylvester's identity")
                } else {
                    ring.mul(x, by)
                };
            }
        };
        let (one, mut divisor) = (ring.one(), None);
        for (place, w) in &self.done {
            if !ring.is_zero(&v[*place]) {
                let factor = ring.neg(&v[*place]);
                rescale(&mut v, &w[*place], false);
                ring.add_scaled_row(&mut v, &factor, w);
                rescale(&mut v, divisor.replace(&w[*place]).unwrap_or(&one), true);
            }
        }
        let mut places = (0..self.zones).flat_map(|zone| (zone..v.len()).step_by(self.width));
        let Some(place) = places.find(|&place| !ring.is_zero(&v[place])) else {
            self.vanished = Some(v);
            return None;
        };
        if let Some((place, w)) = self
            .done
            .last()
            .filter(|(place, w)| divisor != Some(&w[*place]))
        {
            rescale(&mut v, &w[*place], false);
            rescale(&mut v, divisor.unwrap_or(&one), true);
        }
        if let Some(inverse) = ring.inverse(&v[place]) {
            rescale(&mut v, &inverse, false);
        }
        let pivot = Pivot {
            zone: place % self.width,
            degree: (v.len() - 1 - place) / self.width,
        };
        self.vanished = None;
        self.done.push((place, v));
        Some(pivot)
    }

    fn last(&self, ring: &Polynomials<K>) -> Vec<Poly<K>> {
        let v = self
            .vanished
            .as_ref()
            .or(self.done.last().map(|last| &last.1))
            .expect("a vector was appended");
        (0..self.width)
            .map(|j| {
                ring.polynomial(
                    v[j..]
                        .iter()
                        .step_by(self.width)
                        .rev()
                        .map(&self.to_field)
                        .collect(),
                )
            })
            .collect()
    }
}

/// An empty triangulation for the rows of `a`, with pivots in its first `zones` columns only.
pub(crate) fn start<K: Field>(
    field: &K,
    a: &PolynomialMatrix<K>,
    zones: usize,
    options: &Options,
) -> Result<Box<dyn Triangulate<K>>, Error> {
    let (top, width) = (degree(a), a.cols());
    options
        .monitor
        .budget()
        .check_dense(field, a.rows(), (top + 1) * width, 3)?;
    let term = |i, k: usize| {
        a[(i, k % width)]
            .coefficients()
            .get(top - k / width)
            .cloned()
            .unwrap_or_else(|| field.zero())
    };
    let terms = Matrix::from_fn(a.rows(), (top + 1) * width, term);
    let cleared = routes(options).integer_rows(field, &terms);
    let field = field.clone();
    Ok(match cleared {
        Some(terms) => {
            let inputs = terms.iter_rows().map(<[_]>::to_vec).collect();
            let to_field = move |x: &_| field.integer(x);
            Box::new(Triangulation {
                ring: Integers,
                to_field,
                inputs,
                width,
                zones,
                shifts: 0,
                done: Vec::new(),
                vanished: None,
            })
        }
        None => {
            let inputs = terms.iter_rows().map(<[_]>::to_vec).collect();
            Box::new(Triangulation {
                ring: field,
                to_field: K::Elem::clone,
                inputs,
                width,
                zones,
                shifts: 0,
                done: Vec::new(),
                vanished: None,
            })
        }
    })
}

/// For each zone, the first vector to reach the least degree seen there.
pub(crate) struct Candidates<K: Field>(Vec<Option<(usize, Vec<Poly<K>>)>>);

impl<K: Field> Candidates<K> {
    pub(crate) fn new(zones: usize) -> Self {
        Self(vec![None; zones])
    }

    pub(crate) fn offer(&mut self, pivot: Pivot, vector: impl FnOnce() -> Vec<Poly<K>>) {
        if self.0[pivot.zone]
            .as_ref()
            .is_none_or(|held| pivot.degree < held.0)
        {
            self.0[pivot.zone] = Some((pivot.degree, vector()));
        }
    }

    /// The zones reached.
    pub(crate) fn zones(&self) -> Vec<usize> {
        (0..self.0.len())
            .filter(|&zone| self.0[zone].is_some())
            .collect()
    }

    /// The candidates' entries, row after row.
    pub(crate) fn into_entries(self) -> Vec<Poly<K>> {
        self.0
            .into_iter()
            .flatten()
            .flat_map(|held| held.1)
            .collect()
    }
}
