//! An ideal of B\[θ\] by its *staircase*: a strong Gröbner basis, as polynomials in θ.
//!
//! The degrees of its steps rise from 0, and the leading coefficient of each properly divides that
//! of the one before. Their multiples by powers of θ are then a triangular basis of the ideal (Szekeres,
//! 1952). Euclid's algorithm finds them, modulo a scalar n of the ideal. In degree d that takes
//! O(d²) operations on scalars, and O(d) if a generator has a low degree, where a Hermite form would
//! take O(d³).

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, Ring};

/// A polynomial in θ, from the constant term up. Its last term is not zero.
pub(super) type Terms<B> = Vec<<B as Ring>::Elem>;

/// An element of the ideal.
#[derive(Clone)]
struct Member<E> {
    terms: Vec<E>,
    /// Modulo n and f, it is the sum of these times the generators, if that is being recorded.
    cofactors: Vec<Vec<E>>,
}

impl<E: Clone> Member<E> {
    fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    fn leading(&self) -> &E {
        &self.terms[self.degree()]
    }

    /// 0, with a record if this has one.
    fn zero_like(&self) -> Self {
        Self {
            terms: Vec::new(),
            cofactors: vec![Vec::new(); self.cofactors.len()],
        }
    }

    /// Adds c·θ^`shift`·`other`.
    fn add<B: Ring<Elem = E>>(&mut self, base: &B, c: &E, shift: usize, other: &Self) {
        let own = std::iter::once(&mut self.terms).chain(&mut self.cofactors);
        let others = std::iter::once(&other.terms).chain(&other.cofactors);
        for (sum, terms) in own.zip(others).filter(|pair| !pair.1.is_empty()) {
            sum.resize(sum.len().max(shift + terms.len()), base.zero());
            base.add_scaled_row(&mut sum[shift..], c, terms);
        }
    }
}

/// The polynomial without its zeros at the top.
pub(super) fn trimmed<B: Ring>(base: &B, mut terms: Terms<B>) -> Terms<B> {
    let last = terms.iter().rposition(|c| !base.is_zero(c));
    terms.truncate(last.map_or(0, |degree| degree + 1));
    terms
}

/// The staircase of an ideal that contains f.
pub(super) struct Staircase<'a, B: EuclideanDomain> {
    base: &'a B,
    modulus: B::Elem,
    steps: Vec<Member<B::Elem>>,
}

impl<'a, B: EuclideanDomain> Staircase<'a, B> {
    /// For the ideal of the monic f, a nonzero scalar and the `generators`.
    pub(super) fn new(base: &'a B, f: Terms<B>, n: &B::Elem, generators: Vec<Terms<B>>) -> Self {
        Self::recording(base, f, n, generators, 0)
    }

    /// The same, with cofactors for the first so many generators.
    fn recording(
        base: &'a B,
        f: Terms<B>,
        n: &B::Elem,
        generators: Vec<Terms<B>>,
        recorded: usize,
    ) -> Self {
        let member = |(place, terms): (usize, Terms<B>)| {
            let cofactor = |k| Vec::from_iter((k == place).then(|| base.one()));
            let cofactors = (0..recorded).map(cofactor).collect();
            Member { terms, cofactors }
        };
        let modulus = base.normal(n);
        let mut staircase = Self {
            base,
            steps: vec![member((recorded, vec![modulus.clone()]))],
            modulus,
        };
        let mut pending = Vec::from_iter(generators.into_iter().chain([f]).enumerate().map(member));
        // The lowest go first, since they shorten the others.
        while let Some(place) = (0..pending.len()).min_by_key(|&k| pending[k].terms.len()) {
            let next = pending.swap_remove(place);
            staircase.insert(next, &mut pending);
        }
        staircase
    }

    /// Polynomials cᵢ with Σ cᵢ·`generators[i]` ≡ 1 modulo n and f, if there are any.
    pub(super) fn cofactors_of_one(
        base: &'a B,
        f: Terms<B>,
        n: &B::Elem,
        generators: Vec<Terms<B>>,
    ) -> Option<Vec<Terms<B>>> {
        let recorded = generators.len();
        let lowest = Self::recording(base, f, n, generators, recorded)
            .steps
            .swap_remove(0);
        base.is_one(lowest.leading()).then_some(lowest.cofactors)
    }

    /// The highest step of at most this degree.
    fn step_for(&self, degree: usize) -> &Member<B::Elem> {
        &self.steps[self.steps.partition_point(|step| step.degree() <= degree) - 1]
    }

    /// Makes each of the first so many coefficients a remainder modulo that of its step.
    fn reduce(&self, x: &mut Member<B::Elem>, count: usize) {
        let base = self.base;
        for degree in (0..count).rev() {
            if base.is_zero(&x.terms[degree]) {
                continue;
            }
            x.terms[degree] = base.rem(&x.terms[degree], &self.modulus);
            let step = self.step_for(degree);
            if *step.leading() == self.modulus {
                continue;
            }
            let q = base.quotient(&x.terms[degree], step.leading());
            if !base.is_zero(&q) {
                x.add(base, &base.neg(&q), degree - step.degree(), step);
            }
        }
        x.terms = trimmed(base, std::mem::take(&mut x.terms));
        for cofactor in &mut x.cofactors {
            let reduced = cofactor.iter().map(|c| base.rem(c, &self.modulus));
            *cofactor = trimmed(base, reduced.collect());
        }
    }

    /// Makes a step of x, unless it reduces to zero. All that must be reduced anew is left
    /// `pending`.
    ///
    /// A leading coefficient is replaced by a proper divisor, and no lower step changes. So the
    /// insertions end.
    fn insert(&mut self, mut x: Member<B::Elem>, pending: &mut Vec<Member<B::Elem>>) {
        let base = self.base;
        let count = x.terms.len();
        self.reduce(&mut x, count);
        if x.terms.is_empty() {
            return;
        }
        let degree = x.degree();
        let below = self.step_for(degree);
        let mut raised = x.zero_like();
        raised.add(base, &base.one(), degree - below.degree(), below);
        let relation = base.bezout(x.leading(), raised.leading());
        let mut step = x.zero_like();
        step.add(base, &relation.s, 0, &x);
        step.add(base, &relation.t, 0, &raised);
        self.reduce(&mut step, degree);

        let lower = self.steps.partition_point(|step| step.degree() < degree);
        pending.extend(self.steps.drain(lower..).chain([x, raised]));
        self.steps.push(step);
    }

    /// The Hermite form of the ideal in degree d, on the powers of θ from the highest down.
    pub(super) fn hermite_form(&self, d: usize) -> Matrix<B::Elem> {
        let mut form = Matrix::zero(self.base, d, d);
        let mut row = self.steps[0].clone();
        for degree in 0..d {
            let step = self.step_for(degree);
            if step.degree() == degree {
                row = step.clone();
            } else {
                row.terms.insert(0, self.base.zero());
            }
            self.reduce(&mut row, degree);
            let places = form.row_mut(d - 1 - degree).iter_mut().rev();
            for (to, c) in places
                .zip(&row.terms)
                .filter(|pair| !self.base.is_zero(pair.1))
            {
                to.clone_from(c);
            }
        }
        form
    }
}

/// The rows of such a Hermite form that are steps, from the last up.
pub(super) fn step_rows<E: Eq>(form: &Matrix<E>) -> impl Iterator<Item = usize> {
    let d = form.rows();
    (0..d)
        .rev()
        .filter(move |&i| i + 1 == d || form[(i, i)] != form[(i + 1, i + 1)])
}

/// The polynomial with these coefficients, from the highest power down.
pub(super) fn ascending<B: Ring>(base: &B, descending: &[B::Elem]) -> Terms<B> {
    trimmed(base, descending.iter().rev().cloned().collect())
}

/// For the ideal with this Hermite form, pairs (m, h) such that, if it is invertible, its inverse is
/// the product of the ideals (1, h/m).
///
/// Each step is its leading coefficient times a monic g. With m the quotient of two adjacent leading
/// coefficients, g divides f modulo m, and an invertible ideal is the product of the (m, g).
pub(super) fn inverse_factors<B: EuclideanDomain>(
    base: &B,
    f: &[B::Elem],
    form: &Matrix<B::Elem>,
) -> Option<Vec<(B::Elem, Terms<B>)>> {
    let mut steps = Vec::from_iter(step_rows(form).map(|i| ascending(base, form.row(i))));
    if !base.is_one(&form[(0, 0)]) {
        steps.push(f.to_vec());
    }
    let factor = |pair: &[Terms<B>]| {
        let [lower, leading] = [0, 1].map(|k| &pair[k][pair[k].len() - 1]);
        let m = base.divide(lower, leading)?;
        let monic: Option<Terms<B>> = pair[1].iter().map(|c| base.divide(c, leading)).collect();
        let h = quotient_modulo(base, f, &monic?, &m);
        Some((m, h))
    };
    steps.windows(2).map(factor).collect()
}

/// The quotient of f by a monic g, modulo m.
fn quotient_modulo<B: EuclideanDomain>(
    base: &B,
    f: &[B::Elem],
    g: &[B::Elem],
    m: &B::Elem,
) -> Terms<B> {
    let degree = g.len() - 1;
    let mut terms = f.to_vec();
    for top in (degree..terms.len()).rev() {
        let (lower, upper) = terms.split_at_mut(top);
        upper[0] = base.rem(&upper[0], m);
        base.add_scaled_row(&mut lower[top - degree..], &base.neg(&upper[0]), g);
    }
    terms.split_off(degree)
}
