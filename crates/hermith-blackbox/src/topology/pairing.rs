//! Pairs of a cell and one of its faces that can leave a complex without fill-in.
//!
//! If a cell has one face left, and its coefficient is a unit, the two are a coreduction (Mrozek
//! and Batko, 2009). If a face has one such cell left, they are a collapse. Either way the rest,
//! with the boundary that it has, keeps the homology. Only the pattern is read, each entry a few
//! times.

use std::collections::VecDeque;

use hermith_forms::{Error, Options};
use hermith_ring::PrincipalRing;

use super::complex::ChainComplex;
use crate::elimination::lines::Lines;
use crate::elimination::logged::reduction::check_lines;
use crate::elimination::units::is_unit;

/// The neighbours of each cell in one direction: its faces, or the cells of which it is one.
struct Neighbours {
    lines: Lines,
    /// How many of them are left.
    counts: Vec<u32>,
    /// The cells that had one left, the oldest first. So pairs spread as a breadth-first search
    /// does.
    single: VecDeque<u32>,
}

impl Neighbours {
    fn new(lines: Lines) -> Self {
        let count = |cell: usize| lines.line(cell).len() as u32;
        let counts: Vec<u32> = (0..lines.count()).map(count).collect();
        let is_single = |&cell: &u32| counts[cell as usize] == 1;
        Self {
            single: (0..counts.len() as u32).filter(is_single).collect(),
            counts,
            lines,
        }
    }

    /// A cell loses a neighbour. Says whether that was its last.
    #[inline]
    fn lose(&mut self, cell: u32) -> bool {
        let count = &mut self.counts[cell as usize];
        *count -= 1;
        if *count == 1 {
            self.single.push_back(cell);
        }
        *count == 0
    }

    /// A cell that is left, and its only neighbour that is, if their coefficient is a unit.
    fn next_pair(&mut self, is_left: &[bool]) -> Option<[usize; 2]> {
        while let Some(cell) = self.single.pop_front() {
            let mut neighbours = self.lines.line(cell as usize).iter();
            if is_left[cell as usize]
                && let Some(&(other, true)) = neighbours.find(|entry| is_left[entry.0 as usize])
            {
                return Some([cell as usize, other as usize]);
            }
        }
        None
    }
}

/// The cells of all dimensions, numbered one dimension after another.
pub(super) struct Cells {
    /// The first number of each dimension, and the end of the last.
    firsts: Vec<usize>,
    is_left: Vec<bool>,
    faces: Neighbours,
    cofaces: Neighbours,
    /// For each dimension, the cells that have no face left, in the order in which they lost them.
    faceless: Vec<VecDeque<u32>>,
}

impl Cells {
    pub(super) fn new<R: PrincipalRing>(
        ring: &R,
        complex: &ChainComplex<R::Elem>,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut firsts = vec![0];
        for (k, rank) in complex.ranks().iter().enumerate() {
            firsts.push(firsts[k] + rank);
        }
        let total = firsts[firsts.len() - 1];
        check_lines(total, "cells", options)?;
        let mut entries = Vec::with_capacity(complex.boundaries.iter().map(|d| d.nonzeros()).sum());
        for (k, boundary) in complex.boundaries.iter().enumerate() {
            for (cell, face, x) in boundary.iter() {
                let cell = (firsts[k + 1] + cell) as u32;
                let face = (firsts[k] + face) as u32;
                entries.push((cell, face, is_unit(ring, x)));
            }
        }
        Ok(Self::of_pattern(firsts, &entries, &complex.subcomplex))
    }

    /// From (cell, face, whether the coefficient is a unit), without the cells of the `subcomplex`.
    fn of_pattern(
        firsts: Vec<usize>,
        entries: &[(u32, u32, bool)],
        subcomplex: &[Vec<usize>],
    ) -> Self {
        let total = firsts[firsts.len() - 1];
        let downwards = entries.iter().copied();
        let upwards = entries.iter().map(|&(i, j, unit)| (j, i, unit));
        let (faces, cofaces) = rayon::join(
            || Neighbours::new(Lines::new(total, downwards)),
            || Neighbours::new(Lines::new(total, upwards)),
        );
        let mut is_left = vec![true; total];
        for (k, cells) in subcomplex.iter().enumerate() {
            for cell in cells {
                is_left[firsts[k] + cell] = false;
            }
        }
        let faceless_among = |ends: &[usize]| {
            let cells = (ends[0]..ends[1]).filter(|&cell| faces.counts[cell] == 0);
            cells.map(|cell| cell as u32).collect()
        };
        Self {
            faceless: firsts.windows(2).map(faceless_among).collect(),
            firsts,
            is_left,
            faces,
            cofaces,
        }
    }

    /// The dimension of a cell, and its number there.
    fn locate(&self, cell: usize) -> (usize, usize) {
        let k = self.firsts.partition_point(|&first| first <= cell) - 1;
        (k, cell - self.firsts[k])
    }

    /// Removes the cell of dimension k with this number.
    pub(super) fn remove(&mut self, k: usize, number: usize) {
        let cell = self.firsts[k] + number;
        self.is_left[cell] = false;
        for &(coface, _) in self.cofaces.lines.line(cell) {
            if self.faces.lose(coface) {
                self.faceless[k + 1].push_back(coface);
            }
        }
        for &(face, _) in self.faces.lines.line(cell) {
            self.cofaces.lose(face);
        }
    }

    /// Removes a cell and its face. Gives the dimension of the face, and their numbers.
    fn remove_pair(&mut self, cell: usize, face: usize) -> (usize, [usize; 2]) {
        let (k, face) = self.locate(face);
        let cell = cell - self.firsts[k + 1];
        self.remove(k, face);
        self.remove(k + 1, cell);
        (k, [cell, face])
    }

    /// Makes a collapse, if there is one.
    pub(super) fn collapse(&mut self) -> Option<(usize, [usize; 2])> {
        let [face, cell] = self.cofaces.next_pair(&self.is_left)?;
        Some(self.remove_pair(cell, face))
    }

    /// Makes a coreduction, if there is one.
    pub(super) fn coreduce(&mut self) -> Option<(usize, [usize; 2])> {
        let [cell, face] = self.faces.next_pair(&self.is_left)?;
        Some(self.remove_pair(cell, face))
    }

    /// Removes the cell of the least dimension that has been without faces for longest, if any cell
    /// is left. Gives its dimension and its number.
    pub(super) fn remove_faceless(&mut self) -> Option<(usize, usize)> {
        for k in 0..self.faceless.len() {
            while let Some(cell) = self.faceless[k].pop_front() {
                if self.is_left[cell as usize] {
                    let number = cell as usize - self.firsts[k];
                    self.remove(k, number);
                    return Some((k, number));
                }
            }
        }
        None
    }

    /// The numbers of the cells that are left in each dimension.
    pub(super) fn left(&self) -> Vec<Vec<usize>> {
        let among = |ends: &[usize]| {
            let is_left = &self.is_left[ends[0]..ends[1]];
            (0..is_left.len()).filter(|&k| is_left[k]).collect()
        };
        self.firsts.windows(2).map(among).collect()
    }
}
