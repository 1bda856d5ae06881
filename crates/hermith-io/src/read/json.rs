//! JSON objects whose values are matrices and lists of ring elements: input files and saved results.

use std::collections::BTreeMap;

use hermith_matrix::Matrix;
use serde_json::value::RawValue;

use super::cells::{Span, Text, unquote};
use super::decode::decode;
use crate::{Error, Syntax};

/// The newest `format_version` that this release reads, and the one that it writes.
const VERSION: usize = 1;

/// Values with their multiplicities.
type Counted<T> = Vec<(T, usize)>;

/// A JSON object. Ring elements in it are strings, or numbers of any length.
#[derive(Debug)]
pub struct JsonFile {
    text: String,
    fields: BTreeMap<String, Span>,
}

impl JsonFile {
    /// The `format_version` of the files that this release writes. Every earlier one is read too.
    pub const VERSION: usize = VERSION;

    /// Reads the object, in any encoding that matrices may have.
    ///
    /// # Errors
    /// If it is not a JSON object, or a later release wrote it.
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        Self::new(decode(bytes)?)
    }

    pub(super) fn new(text: String) -> Result<Self, Error> {
        let raw: BTreeMap<String, &RawValue> = serde_json::from_str(&text).map_err(|error| {
            let cause = format!(
                "this is not a JSON object: {}",
                error.to_string().split(" at line").next().unwrap_or_default()
            );
            Error::At { line: error.line(), column: error.column().max(1), cause }
        })?;
        let fields = raw.into_iter().map(|(key, value)| (key, Text(&text).span(value.get()))).collect();
        let file = Self { text, fields };
        match file.count("format_version")? {
            Some(version) if version > VERSION => Err(Error::Invalid(format!(
                "the file has format version {version}, but this release reads up to {VERSION}"
            ))),
            _ => Ok(file),
        }
    }

    fn field(&self, key: &str) -> Result<&str, Error> {
        self.fields
            .get(key)
            .map(|span| &self.text[span.clone()])
            .ok_or_else(|| Error::Invalid(format!("the key `{key}` is missing")))
    }

    /// Whether the key is present.
    pub fn has(&self, key: &str) -> bool {
        self.fields.contains_key(key)
    }

    /// A string without its quotes, or any other value as it is written.
    pub fn string(&self, key: &str) -> Option<String> {
        self.field(key).ok().map(|raw| serde_json::from_str(raw).unwrap_or_else(|_| raw.to_owned()))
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

    fn list<'a>(&self, raw: &'a str) -> Result<Vec<&'a str>, Error> {
        let items: Vec<&RawValue> =
            serde_json::from_str(raw).map_err(|_| Text(&self.text).error(raw, "expected a list"))?;
        Ok(items.into_iter().map(RawValue::get).collect())
    }

    fn rows(&self, key: &str) -> Result<Vec<(&str, Vec<&str>)>, Error> {
        let cells = |row| Ok((row, self.list(row)?.into_iter().map(unquote).collect()));
        self.list(self.field(key)?)?.into_iter().map(cells).collect()
    }

    /// A list of equally long rows. An empty list has `cols_if_empty` columns.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a list of elements of the ring.
    pub fn matrix<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
        cols_if_empty: usize,
    ) -> Result<Matrix<R::Elem>, Error> {
        let text = Text(&self.text);
        let grid = text.grid(&self.rows(key)?)?;
        let cols = if grid.rows() == 0 { cols_if_empty } else { grid.cols() };
        hermith_matrix::internal::check_dense_size(grid.rows(), cols)?;
        Ok(Matrix::from_vec(grid.rows(), cols, text.values(ring, grid.entries())?)?)
    }

    fn elements<R: Syntax>(&self, ring: &R, raw: &str) -> Result<Vec<R::Elem>, Error> {
        let text = Text(&self.text);
        self.list(raw)?.into_iter().map(|cell| text.value(ring, &text.span(unquote(cell)))).collect()
    }

    /// A list of lists of any lengths, such as the generators of ideals.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a list of elements of the ring.
    pub fn lists<R: Syntax>(&self, ring: &R, key: &str) -> Result<Vec<Vec<R::Elem>>, Error> {
        self.list(self.field(key)?)?.into_iter().map(|raw| self.elements(ring, raw)).collect()
    }

    fn pairs<T>(&self, key: &str, value: impl Fn(&str) -> Result<T, Error>) -> Result<Counted<T>, Error> {
        let text = Text(&self.text);
        let pair = |(row, cells): (&str, Vec<&str>)| match cells[..] {
            [first, count] => Ok((value(first)?, text.count(count, "a multiplicity")?)),
            _ => Err(text.error(row, "expected `[value, multiplicity]`")),
        };
        self.rows(key)?.into_iter().map(pair).collect()
    }

    /// A list of `[list, multiplicity]`.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a list.
    pub fn counted_lists<R: Syntax>(&self, ring: &R, key: &str) -> Result<Counted<Vec<R::Elem>>, Error> {
        self.pairs(key, |raw| self.elements(ring, raw))
    }

    /// A list of `[value, multiplicity]`.
    ///
    /// # Errors
    /// If the key is missing, or its value is not such a list.
    pub fn counted<R: Syntax>(&self, ring: &R, key: &str) -> Result<Counted<R::Elem>, Error> {
        self.pairs(key, |cell| Text(&self.text).value(ring, &Text(&self.text).span(cell)))
    }
}
