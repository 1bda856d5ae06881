//! JSON objects whose values are matrices and lists of ring elements: input files and saved
//! results.

mod input;
mod object;
mod sparse;

use std::collections::BTreeMap;

use hermith_matrix::internal::check_dense_size;
use hermith_matrix::{Budget, Matrix};
use object::Member;
use serde_json::value::RawValue;

use super::cells::{Span, Text, unquote};
use super::decode::{decode, normalize};
use super::parsed::Parsed;
use super::values::Cells;
use crate::calculator::{Calculator, Stack};
use crate::error::quote;
use crate::expression::{Fault, entry};
use crate::{Error, Syntax};

/// The newest `format_version` that this release reads, and the one that it writes.
const VERSION: usize = 1;

/// Values with their multiplicities.
type Counted<T> = Vec<(T, usize)>;

/// A JSON object. Ring elements in it are strings, or numbers of any length.
#[derive(Debug)]
pub struct JsonFile {
    text: String,
    members: BTreeMap<String, Member>,
    memory: Budget,
}

/// Pushes the element that a JSON number or string spells.
fn element(calculator: &mut dyn Calculator, raw: &str) -> Result<(), Fault> {
    let Some(inside) = raw
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    else {
        let is_number = raw.starts_with(|c: char| c == '-' || c.is_ascii_digit());
        let refusal = || {
            (
                0,
                format!("expected a number or a string, found {}", quote(raw)),
            )
        };
        return if is_number {
            entry(calculator, raw)
        } else {
            Err(refusal())
        };
    };
    if !inside.contains('\\') {
        let start = raw.len() - 1 - inside.trim_start().len();
        return entry(calculator, inside.trim()).map_err(|(at, cause)| (start + at, cause));
    }
    // Escapes shift the places, so a fault is put at the start of the string.
    let unescaped =
        serde_json::from_str(raw).map_err(|_| (0, "this string has a broken escape".into()))?;
    entry(calculator, normalize(unescaped).trim()).map_err(|(_, cause)| (0, cause))
}

fn paired<T>(values: Vec<T>, counts: &[usize]) -> Counted<T> {
    let mut pairs = Vec::with_capacity(counts.len());
    for (value, &count) in values.into_iter().zip(counts) {
        pairs.push((value, count));
    }
    pairs
}

impl JsonFile {
    /// The `format_version` of the files that this release writes. Every earlier one is read too.
    pub const VERSION: usize = VERSION;

    /// Reads the object, in any encoding that matrices may have.
    ///
    /// # Errors
    /// If it is not a JSON object, a key is given twice, or a later release wrote it.
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        Self::read_within(bytes, Budget::default())
    }

    /// [`read`](Self::read), within a budget that also holds for the values that are taken from the
    /// object.
    ///
    /// # Errors
    /// As there, or if the text does not fit.
    pub fn read_within(bytes: &[u8], memory: Budget) -> Result<Self, Error> {
        Self::new(decode(bytes, &memory)?, memory)
    }

    fn new(text: String, memory: Budget) -> Result<Self, Error> {
        let members = object::members(Text(&text))?;
        let file = Self {
            text,
            members,
            memory,
        };
        match file.count("format_version")? {
            Some(version) if version > VERSION => Err(Error::Invalid(format!(
                "the file has format version {version}, but this release reads up to {VERSION}"
            ))),
            _ => Ok(file),
        }
    }

    fn field(&self, key: &str) -> Result<&str, Error> {
        self.members
            .get(key)
            .map(|member| &self.text[member.value.clone()])
            .ok_or_else(|| Error::Invalid(format!("the key `{key}` is missing")))
    }

    /// Whether the key is present.
    pub fn has(&self, key: &str) -> bool {
        self.members.contains_key(key)
    }

    /// A string without its quotes, or any other value as it is written.
    pub fn string(&self, key: &str) -> Option<String> {
        self.field(key)
            .ok()
            .map(|raw| serde_json::from_str(raw).unwrap_or_else(|_| raw.to_owned()))
    }

    /// A dimension or a count.
    ///
    /// # Errors
    /// If the value is not one.
    pub fn count(&self, key: &str) -> Result<Option<usize>, Error> {
        self.field(key)
            .ok()
            .map(|raw| Text(&self.text).count(raw, &format!("a count for `{key}`")))
            .transpose()
    }

    /// The items of the list under `key`, if there is room for the tables of all that is in them.
    fn items(&self, key: &str) -> Result<Vec<&str>, Error> {
        self.items_of(self.field(key)?)
    }

    /// The same for the list with this text.
    fn items_of<'a>(&self, raw: &'a str) -> Result<Vec<&'a str>, Error> {
        /// An entry is a slice, in a list that grows by doubling, and then a span.
        const FOR_ENTRY: u64 = 48;
        /// A row is a slice and a list, with the least block that a list takes.
        const FOR_ROW: u64 = 128;
        Text(raw).check_room(&self.memory, b',', FOR_ENTRY)?;
        Text(raw).check_room(&self.memory, b'[', FOR_ROW)?;
        self.list(raw)
    }

    fn list<'a>(&self, raw: &'a str) -> Result<Vec<&'a str>, Error> {
        let items: Vec<&RawValue> = serde_json::from_str(raw)
            .map_err(|_| Text(&self.text).error(raw, "expected a list"))?;
        Ok(items.into_iter().map(RawValue::get).collect())
    }

    fn rows(&self, key: &str) -> Result<Vec<(&str, Vec<&str>)>, Error> {
        let cells = |row| Ok((row, self.list(row)?));
        self.items(key)?.into_iter().map(cells).collect()
    }

    /// The cells of [`matrix`](Self::matrix).
    fn grid(&self, key: &str, cols_if_empty: usize) -> Result<Matrix<Span>, Error> {
        let grid = Text(&self.text).grid(&self.rows(key)?)?;
        if grid.rows() == 0 {
            check_dense_size(0, cols_if_empty)?;
            return Ok(Matrix::from_vec(0, cols_if_empty, Vec::new())?);
        }
        check_dense_size(grid.rows(), grid.cols())?;
        Ok(grid)
    }

    fn push_element(&self, calculator: &mut dyn Calculator, raw: &str) -> Result<(), Error> {
        let text = Text(&self.text);
        text.push(calculator, element, &text.span(raw))
    }

    /// The multiplicities in a list of `[value, multiplicity]`. Each value is given to `take`.
    fn multiplicities(
        &self,
        key: &str,
        take: &mut dyn FnMut(&str) -> Result<(), Error>,
    ) -> Result<Vec<usize>, Error> {
        let text = Text(&self.text);
        let mut counts = Vec::new();
        for (row, cells) in self.rows(key)? {
            let [value, count] = cells[..] else {
                return Err(text.error(row, "expected `[value, multiplicity]`"));
            };
            take(value)?;
            counts.push(text.count(unquote(count), "a multiplicity")?);
        }
        Ok(counts)
    }

    fn elements<R: Syntax>(&self, ring: &R, raw: &str) -> Result<Vec<R::Elem>, Error> {
        let mut stack = Stack::new(ring);
        for cell in self.list(raw)? {
            self.push_element(&mut stack, cell)?;
        }
        Ok(stack.into_values())
    }

    /// A list of equally long rows, or a sparse matrix made dense. An empty list has
    /// `cols_if_empty` columns.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a matrix of elements of the ring.
    pub fn matrix<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
        cols_if_empty: usize,
    ) -> Result<Matrix<R::Elem>, Error> {
        match self.stored_matrix(ring, key, cols_if_empty)? {
            Parsed::Dense(a) => Ok(a),
            Parsed::Sparse(a) => Ok(a.to_dense_within(ring, &self.memory)?),
        }
    }

    /// The same, stored as it is written: an object with `rows`, `cols` and `entries` stays sparse.
    ///
    /// # Errors
    /// As for [`matrix`](Self::matrix).
    pub fn stored_matrix<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
        cols_if_empty: usize,
    ) -> Result<Parsed<R::Elem>, Error> {
        let raw = self.field(key)?;
        if raw.starts_with('{') {
            let fields = self.sparse_fields(raw)?;
            return self.sparse_matrix(ring, fields).map(Parsed::Sparse);
        }
        let grid = self.grid(key, cols_if_empty)?;
        let cells = Cells::new(Text(&self.text), grid.entries(), element);
        let shape = (grid.rows(), grid.cols());
        cells.matrix(ring, shape, &self.memory).map(Parsed::Dense)
    }

    /// A list of lists of any lengths, such as the generators of ideals.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a list of elements of the ring.
    pub fn lists<R: Syntax>(&self, ring: &R, key: &str) -> Result<Vec<Vec<R::Elem>>, Error> {
        let mut lists = Vec::new();
        for raw in self.items(key)? {
            lists.push(self.elements(ring, raw)?);
        }
        Ok(lists)
    }

    /// A list of `[list, multiplicity]`.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a list.
    pub fn counted_lists<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
    ) -> Result<Counted<Vec<R::Elem>>, Error> {
        let mut lists = Vec::new();
        let counts = self.multiplicities(key, &mut |raw| {
            lists.push(self.elements(ring, raw)?);
            Ok(())
        })?;
        Ok(paired(lists, &counts))
    }

    /// A list of `[value, multiplicity]`.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a list.
    pub fn counted<R: Syntax>(&self, ring: &R, key: &str) -> Result<Counted<R::Elem>, Error> {
        let mut stack = Stack::new(ring);
        let counts = self.multiplicities(key, &mut |raw| self.push_element(&mut stack, raw))?;
        Ok(paired(stack.into_values(), &counts))
    }
}
