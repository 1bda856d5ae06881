//! Random ideals and pseudo-matrices over any domain.

use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Context;
use hermith_prufer::{Elem, Ideal, PruferDomain};
use hermith_pseudo::PseudoMatrix;
use hermith_ring::{Domain, Ring};

type Id<D> = Ideal<Elem<D>>;

/// Random input over a domain, from a few of its elements.
pub struct Source<'a, D: PruferDomain> {
    pub d: &'a D,
    atoms: Vec<Elem<D>>,
    random: Context,
    largest: i64,
}

impl<'a, D: PruferDomain> Source<'a, D> {
    /// Its modules have ranks up to `largest`.
    pub fn new(d: &'a D, atoms: Vec<Elem<D>>, seed: u64, largest: i64) -> Self {
        let random = Context::new(seed, Monitor::default());
        Self {
            d,
            atoms,
            random,
            largest,
        }
    }

    fn atom(&mut self) -> Elem<D> {
        self.atoms[self.random.draw(0, self.atoms.len() as i64 - 1) as usize].clone()
    }

    pub fn element(&mut self) -> Elem<D> {
        let k = self.d.fractions();
        let a = k.integer(&self.random.draw(-2, 2).into());
        let b = k.integer(&self.random.draw(-2, 2).into());
        k.add(&k.mul(&a, &self.atom()), &b)
    }

    pub fn ideal(&mut self) -> Id<D> {
        let k = self.d.fractions();
        match self.random.draw(0, 3) {
            0 | 1 => self.d.unit_ideal(),
            2 => Ideal::new(k, [self.atom(), self.atom()]),
            _ => Ideal::new(k, [self.atom(), self.atom()])
                .scaled(k, &k.inverse(&self.atom()).unwrap()),
        }
    }

    /// Entries that fit the ideals.
    pub fn between(&mut self, source: Vec<Id<D>>, target: Vec<Id<D>>) -> PseudoMatrix<Elem<D>> {
        let matrix = Matrix::from_fn(target.len(), source.len(), |i, j| {
            let allowed = self.d.ideal_quotient(&target[i], &source[j]).unwrap();
            let generator = &allowed.generators()
                [self.random.draw(0, allowed.generators().len() as i64 - 1) as usize];
            self.d.fractions().mul(generator, &self.element())
        });
        PseudoMatrix::new(self.d, matrix, source, target).unwrap()
    }

    fn ideals(&mut self) -> Vec<Id<D>> {
        (0..self.random.draw(0, 2 * self.largest).min(self.largest))
            .map(|_| self.ideal())
            .collect()
    }

    /// A composite through a third module, so of any rank, with factors planted in the middle.
    pub fn map(&mut self) -> PseudoMatrix<Elem<D>> {
        let source = self.ideals();
        let middle = self.ideals();
        let target = self.ideals();
        let diagonal: Vec<_> = middle.iter().map(|_| self.atom()).collect();
        let scaling = Matrix::diagonal(self.d.fractions(), middle.len(), middle.len(), &diagonal);
        let scaling = PseudoMatrix::new(self.d, scaling, middle.clone(), middle.clone()).unwrap();
        self.between(middle.clone(), target)
            .mul(self.d, &scaling)
            .unwrap()
            .mul(self.d, &self.between(source, middle))
            .unwrap()
    }
}
