//! From any diagonal to the invariant factors, by operations on two rows and two columns at a time.
//!
//! If s·a + t·b = g is the gcd, then
//! \[\[s, t\], \[−b/g, a/g\]\]·diag(a, b)·\[\[1, −t·b/g\], \[1, s·a/g\]\] = diag(g, a·b/g).
//! Each entry is carried down the chain of those before it. Equal members are stepped over at once,
//! so n entries with k distinct invariants take O(n·k) steps.

use hermith_forms::internal::exact;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::{Log, Mix};
use hermith_ring::{BezoutDomain, Domain, PrincipalRing, Ring};

use crate::elimination::record::Pivot;
use crate::elimination::units::{inverse, normalizer, reduced};

/// Makes the entries normal, and each a divisor of the next. Over R/(n), some may vanish.
pub(super) fn into_chain<R: PrincipalRing>(
    ring: &R,
    entries: &mut Vec<Pivot<R::Elem>>,
    [rows, cols]: [&mut Log<R::Elem>; 2],
    options: &Options,
) -> Result<(), Error> {
    let mut chain = Chain {
        ring,
        rows,
        cols,
        runs: Vec::new(),
    };
    let total = entries.len();
    for (done, mut entry) in entries.drain(..).enumerate() {
        options.monitor.step("invariant factors", done, total)?;
        chain.normalize(&mut entry);
        chain.insert(entry);
    }
    entries.extend(chain.runs.into_iter().rev().flatten());
    Ok(())
}

struct Chain<'a, R: PrincipalRing> {
    ring: &'a R,
    rows: &'a mut Log<R::Elem>,
    cols: &'a mut Log<R::Elem>,
    /// The entries of each value, from the last invariant to the first. No run is empty.
    runs: Vec<Vec<Pivot<R::Elem>>>,
}

impl<R: PrincipalRing> Chain<'_, R> {
    /// Scales the column of the entry.
    fn normalize(&mut self, entry: &mut Pivot<R::Elem>) {
        let ring = self.ring;
        if ring.is_one(&entry.value) {
            return;
        }
        let unit = normalizer(ring, &entry.value);
        if !ring.is_one(&unit) {
            entry.value = ring.mul(&unit, &entry.value);
            let with_inverse = || [unit.clone(), inverse(ring, &unit)];
            self.cols.scale(entry.col, with_inverse);
        }
    }

    /// Carries a normal entry down until a member divides it.
    fn insert(&mut self, mut carried: Pivot<R::Elem>) {
        let cover = self.ring.cover();
        let divides = |a: &R::Elem, b: &R::Elem| cover.is_one(a) || cover.divide(b, a).is_some();
        let mut k = 0;
        while let Some([member, ..]) = self.runs.get(k).map(Vec::as_slice)
            && !divides(&member.value, &carried.value)
        {
            if divides(&carried.value, &member.value) {
                k += 1;
                continue;
            }
            let mut member = self.runs[k].pop().expect("no run is empty");
            if self.runs[k].is_empty() {
                self.runs.remove(k);
            }
            self.gcd_and_lcm(&mut carried, &mut member);
            if !self.ring.is_zero(&member.value) {
                self.normalize(&mut member);
                k = self.put(k, member);
            }
        }
        self.put(k, carried);
    }

    /// Puts an entry between the runs before k and the others. Gives the number of the next run.
    fn put(&mut self, k: usize, entry: Pivot<R::Elem>) -> usize {
        for place in [k.wrapping_sub(1), k] {
            if let Some(run) = self.runs.get_mut(place)
                && run[0].value == entry.value
            {
                run.push(entry);
                return place + 1;
            }
        }
        self.runs.insert(k, vec![entry]);
        k + 1
    }

    /// Replaces the `first` by the gcd of the two, and the `second` by their lcm.
    fn gcd_and_lcm(&mut self, first: &mut Pivot<R::Elem>, second: &mut Pivot<R::Elem>) {
        let ring = self.ring;
        let cover = ring.cover();
        let relation = cover.bezout(&first.value, &second.value);
        let a = exact(cover, &first.value, &relation.gcd);
        let b = cover.neg(&exact(cover, &second.value, &relation.gcd));
        let right = [
            cover.one(),
            cover.one(),
            cover.mul(&relation.t, &b),
            cover.mul(&relation.s, &a),
        ];
        first.value = relation.gcd;
        second.value = ring.mul(&a, &second.value);
        let left = [relation.s, relation.t, b, a];
        let rows = [first.row, second.row];
        self.rows.mix(|| on_two_lines(ring, rows, left));
        let cols = [first.col, second.col];
        self.cols.mix(|| on_two_lines(ring, cols, right));
    }
}

/// The step of a 2×2 matrix of determinant 1 over the cover, given row after row.
fn on_two_lines<R: PrincipalRing>(
    ring: &R,
    lines: [usize; 2],
    entries: [R::Elem; 4],
) -> Mix<R::Elem> {
    let entries = entries.map(|x| reduced(ring, x));
    let step = Mix {
        lines: lines.to_vec(),
        matrix: Matrix::from_vec(2, 2, entries.into()).expect("there are four entries"),
        inverse: None,
    };
    step.with_adjugate(ring)
}
