//! A matrix that has been read, but whose ring is not yet known.

use std::borrow::Cow;

use hermith::io::{Document, JsonFile, Parsed, RingName, Syntax};
use hermith::matrix::internal::MatrixBudget;
use hermith::ring::internal::list_bytes;
use hermith::runtime::internal::Seal;
use hermith::{Budget, SparseMatrix};

use super::entries::Entries;
use super::source::GivenIdeals;
use crate::error::{Error, Result, blame};

pub(crate) enum Stored {
    /// With the seal of its bytes, if there is a checkpoint.
    Document(Box<Document>, Seal),
    Entries(Entries),
}

/// Lists of generators.
type Generators<E> = Vec<Vec<E>>;

/// The matrix in sparse storage.
pub(crate) fn into_sparse<R: Syntax>(ring: &R, a: Parsed<R::Elem>) -> SparseMatrix<R::Elem> {
    match a {
        Parsed::Dense(a) => SparseMatrix::from_dense(ring, &a),
        Parsed::Sparse(a) => a,
    }
}

/// A matrix, perhaps with ideals.
pub(crate) struct RawMatrix {
    pub name: Cow<'static, str>,
    pub stored: Stored,
    /// They go before those of a document.
    pub ideals: GivenIdeals,
    pub budget: Budget,
}

impl RawMatrix {
    fn document(&self) -> Option<&Document> {
        match &self.stored {
            Stored::Document(document, _) => Some(document),
            Stored::Entries(_) => None,
        }
    }

    /// The JSON file, if it has this key.
    fn json_with(&self, key: &str) -> Option<&JsonFile> {
        self.document()?.json().filter(|file| file.has(key))
    }

    /// The ring that it names.
    pub fn ring(&self) -> Result<Option<RingName>> {
        let named = self.document().map_or(Ok(None), Document::ring);
        named.map_err(blame(&self.name))
    }

    /// Whether what it names allows this ring.
    pub fn fits(&self, ring: &RingName) -> bool {
        self.document().is_none_or(|document| document.fits(ring))
    }

    pub fn has_ideals(&self) -> bool {
        !self.ideals.is_empty()
            || self.json_with("source_ideals").is_some()
            || self.json_with("target_ideals").is_some()
    }

    /// The refusal of its ideals, over a ring that takes none.
    pub fn refuse_ideals(&self) -> Result<()> {
        let refusal = "ideals are read only over a domain, by the jobs that every ring has";
        match self.has_ideals() {
            true => Err(Error::new(refusal).at(&self.name)),
            false => Ok(()),
        }
    }

    /// The matrix over the ring, in sparse storage, for a job that takes no ideals.
    pub fn sparse_over<R: Syntax>(
        self,
        ring: &R,
        transpose: bool,
    ) -> Result<SparseMatrix<R::Elem>> {
        if self.has_ideals() {
            return Err(Error::new("this job takes no ideals").at(&self.name));
        }
        Ok(into_sparse(ring, self.over(ring, transpose)?))
    }

    /// The ideals under this key.
    pub fn ideals<R: Syntax>(&self, ring: &R, key: &str) -> Result<Option<Generators<R::Elem>>> {
        let Some((_, given)) = self.ideals.iter().rfind(|given| given.0 == key) else {
            let lists = self.json_with(key).map(|file| file.lists(ring, key));
            return lists.transpose().map_err(blame(&self.name));
        };
        let mut ideals = Vec::new();
        for (k, list) in given.iter().enumerate() {
            let generators: std::result::Result<_, _> =
                list.iter().map(|entry| entry.value(ring)).collect();
            ideals.push(generators.map_err(|cause| Error::new(format!("{key}[{k}]: {cause}")))?);
        }
        Ok(Some(ideals))
    }

    /// The matrix over the ring, as it is written. It can be read again.
    pub fn read<R: Syntax>(&self, ring: &R) -> Result<Parsed<R::Elem>> {
        let read = match &self.stored {
            Stored::Document(document, _) => document.matrix(ring).map_err(Error::from),
            Stored::Entries(entries) => entries.matrix(ring, &self.budget),
        };
        read.map_err(blame(&self.name))
    }

    /// The matrix over the ring.
    pub fn over<R: Syntax>(self, ring: &R, transpose: bool) -> Result<Parsed<R::Elem>> {
        let a = self.read(ring)?;
        drop(self.stored);
        if !transpose {
            return Ok(a);
        }
        match &a {
            Parsed::Dense(a) => {
                let bytes = list_bytes(ring, a.entries()) as u64;
                self.budget.check(bytes, || "the transpose".into())?;
            }
            Parsed::Sparse(a) => self.budget.check_sparse(ring, a, 1)?,
        }
        Ok(a.transpose())
    }

    /// Appends bytes that tell this input from others.
    pub fn append_identity(&self, bytes: &mut Vec<u8>) {
        match &self.stored {
            Stored::Document(_, seal) => bytes.extend(seal),
            Stored::Entries(entries) => entries.append_identity(bytes),
        }
        for (key, lists) in &self.ideals {
            for generators in lists {
                bytes.extend(key.bytes());
                generators
                    .iter()
                    .for_each(|entry| entry.append_identity(bytes));
            }
        }
    }
}
