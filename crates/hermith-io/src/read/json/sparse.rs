//! A sparse matrix in JSON: `{"rows": m, "cols": n, "entries": [[i, j, value], …]}`, counted from
//! 1.

use std::collections::BTreeMap;

use hermith_matrix::SparseMatrix;
use serde_json::value::RawValue;

use super::{JsonFile, element};
use crate::error::quote;
use crate::read::cells::{Text, unquote};
use crate::read::values::Cells;
use crate::{Error, Syntax};

/// The keys of the object, in the order in which their values are passed.
pub(super) const KEYS: [&str; 3] = ["rows", "cols", "entries"];

/// An entry, with its place from 0.
struct Placed<'a> {
    place: (usize, usize),
    /// All its text.
    triple: &'a str,
    value: &'a str,
}

impl JsonFile {
    /// The values of the [`KEYS`] in such an object, which may have no others.
    pub(super) fn sparse_fields<'a>(&self, object: &'a str) -> Result<[&'a str; 3], Error> {
        let fault = |cause: String| Text(&self.text).error(object, cause);
        let members: BTreeMap<String, &RawValue> =
            serde_json::from_str(object).map_err(|_| fault("expected an object".into()))?;
        if let Some(key) = members.keys().find(|key| !KEYS.contains(&key.as_str())) {
            return Err(fault(format!(
                "a sparse matrix has the keys `rows`, `cols` and `entries`, not {}",
                quote(key)
            )));
        }
        let field = |key: &str| match members.get(key) {
            Some(raw) => Ok(raw.get()),
            None => Err(fault(format!("this sparse matrix lacks the key `{key}`"))),
        };
        let [rows, cols, entries] = KEYS.map(field);
        Ok([rows?, cols?, entries?])
    }

    /// The matrix whose [`KEYS`] have these values.
    pub(super) fn sparse_matrix<R: Syntax>(
        &self,
        ring: &R,
        fields: [&str; 3],
    ) -> Result<SparseMatrix<R::Elem>, Error> {
        let text = Text(&self.text);
        let ([rows, cols], entries) = self.placed_entries(fields)?;
        let spans: Vec<_> = entries.iter().map(|entry| text.span(entry.value)).collect();
        let values = Cells::new(text, &spans, element).values(ring, &self.memory)?;
        let places = entries.into_iter().map(|entry| entry.place);
        let triples = places.zip(values).map(|((i, j), x)| (i, j, x));
        Ok(SparseMatrix::from_entries(ring, rows, cols, triples)?)
    }

    /// The shape, and the entries by ascending place.
    fn placed_entries<'a>(
        &self,
        [rows, cols, entries]: [&'a str; 3],
    ) -> Result<([usize; 2], Vec<Placed<'a>>), Error> {
        let text = Text(&self.text);
        let rows = text.count(rows, "a count for `rows`")?;
        let cols = text.count(cols, "a count for `cols`")?;
        let index =
            |raw: &str, lines: usize, kind: &str| match text.count(unquote(raw), "an index")? {
                0 => Err(text.error(raw, "rows and columns are counted from 1")),
                index if index <= lines => Ok(index - 1),
                index => Err(text.error(raw, format!("there is no {kind} {index} among {lines}"))),
            };
        let mut placed = Vec::new();
        for triple in self.items_of(entries)? {
            let [i, j, value] = self.list(triple)?[..] else {
                return Err(text.error(triple, "expected `[row, column, value]`"));
            };
            placed.push(Placed {
                place: (index(i, rows, "row")?, index(j, cols, "column")?),
                triple,
                value,
            });
        }
        placed.sort_by_key(|entry| entry.place);
        // Programs disagree on whether a repeated entry adds or replaces.
        let mut neighbours = placed.windows(2);
        match neighbours.find(|pair| pair[0].place == pair[1].place) {
            Some(pair) => Err(text.error(pair[1].triple, "this place is given twice")),
            None => Ok(([rows, cols], placed)),
        }
    }
}
