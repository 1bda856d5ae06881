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

use crate::entries::{Poly, PolynomialMatrix, coefficient, degree};

/// Where a triangulated vector starts.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pivot {
    pub(crate) zone: usize,
    pub(crate) degree: usize,
}

/// A triangulation over K, by the ring in which its coefficients are computed.
pub(crate) enum Triangulation<K: Field> {
    Gauss(Vectors<K>),
    Bareiss(Vectors<Integers>),
}

impl<K: Field> Triangulation<K> {
    /// An empty triangulation for the rows of `a`, with pivots in its first `zones` columns only.
    pub(crate) fn new(
        field: &K,
        a: &PolynomialMatrix<K>,
        zones: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        let top = degree(a);
        let width = a.cols();
        let len = (top + 1) * width;
        // The coefficients, their copy over Z, and the first vectors.
        options
            .monitor
            .budget()
            .check_dense(field, a.rows(), len, 3)?;
        let term =
            |i, k: usize| coefficient(field, a[(i, k % width)].coefficients(), top - k / width);
        let terms = Matrix::from_fn(a.rows(), len, term);
        Ok(match routes(options).integer_rows(field, &terms) {
            Some(integers) => Self::Bareiss(Vectors::new(Integers, integers, width, zones)),
            None => Self::Gauss(Vectors::new(field.clone(), terms, width, zones)),
        })
    }

    /// Multiplies every vector so far by x.
    pub(crate) fn shift(&mut self) {
        match self {
            Self::Gauss(vectors) => vectors.shifts += 1,
            Self::Bareiss(vectors) => vectors.shifts += 1,
        }
    }

    /// Appends row i. Without a pivot, it has vanished on the zones.
    pub(crate) fn append(&mut self, i: usize) -> Option<Pivot> {
        match self {
            Self::Gauss(vectors) => vectors.append(i),
            Self::Bareiss(vectors) => vectors.append(i),
        }
    }

    /// The vector last appended, as polynomials.
    pub(crate) fn last(&self, ring: &Polynomials<K>) -> Vec<Poly<K>> {
        match self {
            Self::Gauss(vectors) => vectors.last(ring, K::Elem::clone),
            Self::Bareiss(vectors) => vectors.last(ring, |c| ring.field().integer(c)),
        }
    }
}

/// The vectors of a triangulation, with coefficients in C.
pub(crate) struct Vectors<C: Domain> {
    ring: C,
    /// Entry depth·width + j of a row is its coefficient of x^(top − depth) in column j.
    inputs: Matrix<C::Elem>,
    width: usize,
    zones: usize,
    shifts: usize,
    /// Each vector with the place of its pivot.
    done: Vec<(usize, Vec<C::Elem>)>,
    /// The last vector, if it has no pivot.
    vanished: Option<Vec<C::Elem>>,
}

impl<C: Domain> Vectors<C> {
    fn new(ring: C, inputs: Matrix<C::Elem>, width: usize, zones: usize) -> Self {
        Self {
            ring,
            inputs,
            width,
            zones,
            shifts: 0,
            done: Vec::new(),
            vanished: None,
        }
    }

    fn append(&mut self, i: usize) -> Option<Pivot> {
        let mut v = vec![self.ring.zero(); self.shifts * self.width];
        v.extend_from_slice(self.inputs.row(i));
        let last_used = self.eliminate(&mut v);
        let Some(place) = self.pivot_place(&v) else {
            self.vanished = Some(v);
            return None;
        };
        self.catch_up(&mut v, last_used);
        if let Some(inverse) = self.ring.inverse(&v[place]) {
            self.multiply(&mut v, &inverse);
        }
        let pivot = Pivot {
            zone: place % self.width,
            degree: (v.len() - 1 - place) / self.width,
        };
        self.vanished = None;
        self.done.push((place, v));
        Some(pivot)
    }

    /// Clears v at the pivots of the earlier vectors, and returns the last pivot that it used.
    ///
    /// Where v is zero already, Bareiss's method would only scale it. That waits until it is
    /// needed.
    fn eliminate(&self, v: &mut [C::Elem]) -> Option<&C::Elem> {
        let mut last_used = None;
        for (place, w) in &self.done {
            if self.ring.is_zero(&v[*place]) {
                continue;
            }
            let factor = self.ring.neg(&v[*place]);
            self.multiply(v, &w[*place]);
            self.ring.add_scaled_row(v, &factor, w);
            if let Some(previous) = last_used.replace(&w[*place]) {
                self.divide(v, previous);
            }
        }
        last_used
    }

    /// Does the scaling that has waited: by the last pivot of all, over the last one used.
    fn catch_up(&self, v: &mut [C::Elem], last_used: Option<&C::Elem>) {
        let Some((place, w)) = self.done.last() else {
            return;
        };
        if last_used != Some(&w[*place]) {
            self.multiply(v, &w[*place]);
            if let Some(divisor) = last_used {
                self.divide(v, divisor);
            }
        }
    }

    /// The first place where v is not zero: by zone, and then by falling degree.
    fn pivot_place(&self, v: &[C::Elem]) -> Option<usize> {
        (0..self.zones).find_map(|zone| {
            let mut places = (zone..v.len()).step_by(self.width);
            places.find(|&place| !self.ring.is_zero(&v[place]))
        })
    }

    fn multiply(&self, v: &mut [C::Elem], factor: &C::Elem) {
        self.rescale(v, factor, |x| self.ring.mul(x, factor));
    }

    fn divide(&self, v: &mut [C::Elem], divisor: &C::Elem) {
        self.rescale(v, divisor, |x| {
            self.ring.divide(x, divisor).expect("Sylvester's identity")
        });
    }

    /// Replaces the nonzero entries by their `scaled` values, unless the scale is 1.
    fn rescale(&self, v: &mut [C::Elem], scale: &C::Elem, scaled: impl Fn(&C::Elem) -> C::Elem) {
        if self.ring.is_one(scale) {
            return;
        }
        for x in v {
            if !self.ring.is_zero(x) {
                *x = scaled(x);
            }
        }
    }

    fn last<K: Field>(
        &self,
        ring: &Polynomials<K>,
        to_field: impl Fn(&C::Elem) -> K::Elem,
    ) -> Vec<Poly<K>> {
        let with_pivot = self.done.last().map(|(_, v)| v);
        let v = self
            .vanished
            .as_ref()
            .or(with_pivot)
            .expect("a vector was appended");
        let entry = |j: usize| {
            let rising = v[j..].iter().step_by(self.width).rev();
            ring.polynomial(rising.map(&to_field).collect())
        };
        (0..self.width).map(entry).collect()
    }
}

/// For each zone, the first vector to reach the least degree seen there.
pub(crate) struct Candidates<K: Field> {
    degrees: Vec<Option<usize>>,
    /// Empty for a zone that no vector has reached.
    vectors: Vec<Vec<Poly<K>>>,
}

impl<K: Field> Candidates<K> {
    pub(crate) fn new(zones: usize) -> Self {
        Self {
            degrees: vec![None; zones],
            vectors: vec![Vec::new(); zones],
        }
    }

    /// Offers the vector last appended, which has this pivot.
    pub(crate) fn offer(
        &mut self,
        ring: &Polynomials<K>,
        triangulation: &Triangulation<K>,
        pivot: Pivot,
    ) {
        if self.degrees[pivot.zone].is_none_or(|held| pivot.degree < held) {
            self.degrees[pivot.zone] = Some(pivot.degree);
            self.vectors[pivot.zone] = triangulation.last(ring);
        }
    }

    /// The zones reached.
    pub(crate) fn zones(&self) -> Vec<usize> {
        (0..self.degrees.len())
            .filter(|&zone| self.degrees[zone].is_some())
            .collect()
    }

    /// The candidates' entries, row after row.
    pub(crate) fn into_entries(self) -> Vec<Poly<K>> {
        self.vectors.into_iter().flatten().collect()
    }
}
