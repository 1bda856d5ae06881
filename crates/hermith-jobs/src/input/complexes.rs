//! Complexes and maps that have been read, but whose ring is not yet known.

use std::borrow::Cow;

use super::matrix::RawMatrix;
use crate::error::{Error, Result};

/// Facets, edges, or pairs of numbers.
pub(crate) struct Lists {
    pub name: Cow<'static, str>,
    pub lists: Vec<Vec<i64>>,
}

impl Lists {
    /// The lists, each of which is one `item` of two `parts`.
    pub fn pairs(&self, item: &str, parts: &str) -> Result<Vec<[i64; 2]>> {
        let pair = |(k, list): (usize, &Vec<i64>)| {
            let cause = || {
                format!(
                    "{item} {} should have 2 {parts}, but has {}",
                    k + 1,
                    list.len()
                )
            };
            let pair = list[..].try_into();
            pair.map_err(|_| Error::new(cause()).at(&self.name))
        };
        self.lists.iter().enumerate().map(pair).collect()
    }
}

/// The refusal to `transpose` lists, if that is asked for.
pub(crate) fn refuse_transpose(transpose: bool) -> Result<()> {
    match transpose {
        true => Err(Error::new(
            "`--transpose` is for matrices, not for lists of vertices",
        )),
        false => Ok(()),
    }
}

/// A complex or a map: by its vertices, or else by a matrix for each dimension.
#[derive(Default)]
pub(crate) struct Given {
    pub lists: Option<Lists>,
    pub matrices: Vec<RawMatrix>,
}

/// A complex, and perhaps a subcomplex to divide out.
pub(crate) struct Complex {
    pub cells: Given,
    pub relative: Option<Lists>,
}

/// What a homology is asked of.
pub(crate) struct Complexes {
    pub source: Complex,
    pub target: Option<Complex>,
    pub map: Given,
}

impl Complexes {
    fn both(&self) -> impl Iterator<Item = &Complex> {
        std::iter::once(&self.source).chain(&self.target)
    }

    pub fn matrices(&self) -> impl Iterator<Item = &RawMatrix> {
        let boundaries = self.both().flat_map(|complex| &complex.cells.matrices);
        boundaries.chain(&self.map.matrices)
    }

    pub fn lists(&self) -> impl Iterator<Item = &Lists> {
        let own = self
            .both()
            .flat_map(|complex| [&complex.cells.lists, &complex.relative]);
        own.chain([&self.map.lists]).flatten()
    }
}
