//! An input whose ring is not yet known: a file, or values from Python.

use std::path::{Path, PathBuf};

use hermith::io::{Document, Parsed, ReadOptions, RingName, Syntax, VertexLists, parse_element};
use hermith::matrix::internal::MatrixBudget;
use hermith::ring::internal::list_bytes;
use hermith::runtime::internal::{Seal, seal_of};
use hermith::{BigInt, Budget, Matrix, SparseMatrix};
use rayon::prelude::*;

use crate::Failure;
use crate::args::Cli;
use crate::failure::blame;
use crate::files::read_bytes;

/// An entry.
pub enum Cell {
    Integer(BigInt),
    Fraction(Box<[BigInt; 2]>),
    Text(Box<str>),
}

impl Cell {
    fn value<R: Syntax>(&self, ring: &R) -> Result<R::Elem, String> {
        match self {
            Self::Integer(n) => Ok(ring.integer(n)),
            Self::Fraction(parts) => ring
                .fraction(&ring.integer(&parts[0]), &ring.integer(&parts[1]))
                .ok_or_else(|| format!("{}/{} is not in the ring", parts[0], parts[1])),
            Self::Text(text) => parse_element(ring, text).map_err(|error| match error {
                hermith::io::Error::At { cause, .. } => cause,
                other => other.to_string(),
            }),
        }
    }

    fn identify(&self, bytes: &mut Vec<u8>) {
        let mut push = |tag: u8, part: &[u8]| {
            bytes.extend(
                [tag]
                    .iter()
                    .chain(&(part.len() as u32).to_le_bytes())
                    .chain(part),
            )
        };
        match self {
            Self::Integer(n) => push(0, &n.to_signed_bytes_le()),
            Self::Fraction(parts) => parts.iter().for_each(|n| push(1, &n.to_signed_bytes_le())),
            Self::Text(text) => push(2, text.as_bytes()),
        }
    }
}

/// A matrix that is in memory already.
pub struct Given {
    pub shape: (usize, usize),
    /// Row after row, or one for each of `places`.
    pub cells: Vec<Cell>,
    pub places: Option<Vec<(usize, usize)>>,
}

impl Given {
    fn matrix<R: Syntax>(&self, ring: &R, budget: &Budget) -> Result<Parsed<R::Elem>, Failure> {
        // Each cell gives an outcome, and then an element with its place.
        let each = size_of::<Result<R::Elem, String>>()
            + size_of::<(usize, usize, R::Elem)>()
            + ring.heap_bytes(&ring.one());
        budget.check((self.cells.len() * each) as u64, || {
            format!("reading {} entries", self.cells.len())
        })?;
        let (rows, cols) = self.shape;
        let fault = |k: usize, cause: String| {
            let (i, j) = self
                .places
                .as_ref()
                .map_or_else(|| (k / cols.max(1), k % cols.max(1)), |places| places[k]);
            format!("entry [{i}][{j}]: {cause}")
        };
        let values: Vec<_> = self
            .cells
            .par_iter()
            .with_min_len(4096)
            .map(|cell| cell.value(ring))
            .collect();
        let values = values
            .into_iter()
            .enumerate()
            .map(|(k, value)| value.map_err(|cause| fault(k, cause)));
        let values: Vec<R::Elem> = values.collect::<Result<_, _>>()?;
        Ok(match &self.places {
            None => Parsed::Dense(Matrix::from_vec(rows, cols, values)?),
            Some(places) => Parsed::Sparse(SparseMatrix::from_entries(
                ring,
                rows,
                cols,
                places.iter().zip(values).map(|(&(i, j), x)| (i, j, x)),
            )?),
        })
    }
}

enum Content {
    /// With the seal of its bytes, if there is a checkpoint.
    File(Document, Seal),
    Memory(Given),
}

/// A matrix, perhaps with ideals.
pub struct Source {
    /// What messages call it.
    pub path: PathBuf,
    content: Content,
    /// Lists of generators under `source_ideals` and `target_ideals`, which go before those of a file.
    pub ideals: Vec<(String, Vec<Vec<Cell>>)>,
    budget: Budget,
}

fn read_options(path: &Path, cli: &Cli) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.format = cli.common.format;
    options.name = Some(path.into());
    options.memory = cli.budget();
    options
}

/// Lists of generators.
type Ideals<E> = Vec<Vec<E>>;

impl Source {
    pub fn read(path: &Path, cli: &Cli) -> Result<Self, Failure> {
        let bytes = read_bytes(path, &cli.budget())?;
        let seal = cli
            .common
            .checkpoint
            .as_ref()
            .map(|_| seal_of(&Seal::default(), &bytes))
            .unwrap_or_default();
        let document = Document::read(&bytes, &read_options(path, cli)).map_err(blame(path))?;
        Ok(Self {
            path: path.into(),
            content: Content::File(document, seal),
            ideals: Vec::new(),
            budget: cli.budget(),
        })
    }

    pub fn given(name: &str, given: Given, cli: &Cli) -> Self {
        Self {
            path: name.into(),
            content: Content::Memory(given),
            ideals: Vec::new(),
            budget: cli.budget(),
        }
    }

    fn document(&self) -> Option<&Document> {
        if let Content::File(document, _) = &self.content {
            Some(document)
        } else {
            None
        }
    }

    pub fn notes(&self) -> &[String] {
        self.document().map_or(&[], Document::notes)
    }

    pub(crate) fn ring(&self) -> Result<Option<RingName>, Failure> {
        self.document()
            .map_or(Ok(None), Document::ring)
            .map_err(blame(&self.path))
    }

    pub(crate) fn fits(&self, ring: &RingName) -> bool {
        self.document().is_none_or(|document| document.fits(ring))
    }

    pub(crate) fn has_ideals(&self) -> bool {
        let json = self.document().and_then(Document::json);
        !self.ideals.is_empty()
            || json.is_some_and(|file| file.has("source_ideals") || file.has("target_ideals"))
    }

    pub(crate) fn ideals<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
    ) -> Result<Option<Ideals<R::Elem>>, Failure> {
        if let Some((_, lists)) = self.ideals.iter().find(|given| given.0 == key) {
            let list = |(k, list): (usize, &Vec<Cell>)| {
                list.iter()
                    .map(|cell| {
                        cell.value(ring)
                            .map_err(|cause| format!("{key}[{k}]: {cause}").into())
                    })
                    .collect()
            };
            return lists
                .iter()
                .enumerate()
                .map(list)
                .collect::<Result<_, _>>()
                .map(Some);
        }
        let file = self
            .document()
            .and_then(Document::json)
            .filter(|file| file.has(key));
        file.map(|file| file.lists(ring, key))
            .transpose()
            .map_err(blame(&self.path))
    }

    pub(crate) fn matrix<R: Syntax>(
        self,
        ring: &R,
        transpose: bool,
    ) -> Result<Parsed<R::Elem>, Failure> {
        let a = match &self.content {
            Content::File(document, _) => document.matrix(ring).map_err(blame(&self.path))?,
            Content::Memory(given) => given
                .matrix(ring, &self.budget)
                .map_err(blame(&self.path))?,
        };
        drop(self.content);
        if !transpose {
            return Ok(a);
        }
        match &a {
            Parsed::Dense(a) => self
                .budget
                .check(list_bytes(ring, a.entries()) as u64, || {
                    "the transpose".into()
                })?,
            Parsed::Sparse(a) => self.budget.check_sparse(ring, a, 1)?,
        }
        Ok(a.transpose())
    }

    /// Appends bytes that tell this input from others.
    pub(crate) fn identify(&self, bytes: &mut Vec<u8>) {
        match &self.content {
            Content::File(_, seal) => bytes.extend(seal),
            Content::Memory(Given {
                shape,
                cells,
                places,
            }) => {
                let pairs = [shape].into_iter().chain(places.iter().flatten());
                bytes.extend(
                    pairs
                        .flat_map(|&(i, j)| [i as u64, j as u64])
                        .flat_map(u64::to_le_bytes),
                );
                cells.iter().for_each(|cell| cell.identify(bytes));
            }
        }
        for (key, list) in self
            .ideals
            .iter()
            .flat_map(|(key, lists)| lists.iter().map(move |list| (key, list)))
        {
            bytes.extend(key.bytes());
            list.iter().for_each(|cell| cell.identify(bytes));
        }
    }
}

/// Facets or edges.
pub struct Lists {
    /// What messages call them.
    pub path: PathBuf,
    pub lists: Vec<Vec<i64>>,
    /// What was skipped or chosen in reading them.
    pub notes: Vec<String>,
}

impl Lists {
    pub fn read(path: &Path, cli: &Cli) -> Result<Self, Failure> {
        let read = VertexLists::read(&read_bytes(path, &cli.budget())?, &read_options(path, cli))
            .map_err(blame(path))?;
        Ok(Self {
            path: path.into(),
            lists: read.lists,
            notes: read.notes,
        })
    }
}
