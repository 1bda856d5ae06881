//! A JSON object as the input of a job: no key is passed over in silence.

use hermith_matrix::Budget;

use super::{JsonFile, sparse};
use crate::error::quote;
use crate::read::cells::Text;
use crate::read::parsed::Parsed;
use crate::read::rounding;
use crate::{Error, RingName, Syntax};

/// `transposed` only records how `convert` came by the matrix.
const KEYS: [&str; 9] = [
    "matrix",
    "ring",
    "fractions",
    "rows",
    "cols",
    "source_ideals",
    "target_ideals",
    "format_version",
    "transposed",
];

/// Keys that would change the answer if they were read, and what to write instead.
fn replacement(key: &str) -> Option<&'static str> {
    match key {
        "modulus" | "mod" | "prime" | "characteristic" | "field" | "domain" | "base_ring" => {
            Some("name the ring, as in `\"ring\": \"Z/8\"`")
        }
        "ideals" => Some("write `source_ideals` or `target_ideals`"),
        "transpose" => Some("use `--transpose`"),
        _ => None,
    }
}

/// Whether at most one letter was added, dropped or changed, or two neighbours swapped.
fn is_slip(typed: &[u8], meant: &[u8]) -> bool {
    let common = typed.iter().zip(meant).take_while(|(a, b)| a == b).count();
    match (&typed[common..], &meant[common..]) {
        ([], rest) | (rest, []) => rest.len() <= 1,
        ([a, b, x @ ..], [c, d, y @ ..]) if a == d && b == c && x == y => true,
        (x, y) => x[1..] == y[1..] || x[1..] == *y || *x == y[1..],
    }
}

/// What to write instead of an unknown key, unless it seems to be a remark.
fn advice(key: &str) -> Option<String> {
    let key = key.trim().to_lowercase();
    let meant = || {
        KEYS.into_iter()
            .find(|known| is_slip(key.as_bytes(), known.as_bytes()))
    };
    replacement(&key)
        .map(String::from)
        .or_else(|| Some(format!("write `{}`", meant()?)))
}

impl JsonFile {
    /// The ring under the key `ring`, with its fractions if the key `fractions` is true.
    ///
    /// # Errors
    /// If there is no such ring.
    pub fn ring(&self) -> Result<Option<RingName>, Error> {
        let ring: Option<RingName> = self.string("ring").map(|name| name.parse()).transpose()?;
        Ok(match self.string("fractions").as_deref() {
            Some("true") => Some(ring.unwrap_or(RingName::Integers).with_fractions()),
            _ => ring,
        })
    }

    /// Refuses the unknown keys that seem to matter, and notes the others, and any rounded entry.
    pub(in crate::read) fn read_input(
        text: String,
        memory: Budget,
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let file = Self::new(text, memory)?;
        let mut ignored = Vec::new();
        let is_read = |key: &str| KEYS.contains(&key) || (key == "entries" && file.is_sparse());
        for (key, member) in file.members.iter().filter(|(key, _)| !is_read(key)) {
            if let Some(advice) = advice(key) {
                return Err(Error::at(
                    &file.text,
                    member.key.start,
                    format!("unknown key {}; {advice}", quote(key)),
                ));
            }
            ignored.push(quote(key));
        }
        if !ignored.is_empty() {
            notes.push(format!("unknown keys were ignored: {}", ignored.join(", ")));
        }
        let entries = file.field("matrix").or_else(|_| file.field("entries"));
        notes.extend(rounding::note(Text(&file.text), entries.into_iter()));
        Ok(file)
    }

    /// The value of `matrix`, which `rows` and `cols` must not contradict; or else the object
    /// itself as a sparse matrix.
    pub(in crate::read) fn input_matrix<R: Syntax>(
        &self,
        ring: &R,
    ) -> Result<Parsed<R::Elem>, Error> {
        if self.is_sparse() {
            let [rows, cols, entries] = sparse::KEYS.map(|key| self.field(key));
            let fields = [rows?, cols?, entries?];
            return self.sparse_matrix(ring, fields).map(Parsed::Sparse);
        }
        let a = self.stored_matrix(ring, "matrix", self.count("cols")?.unwrap_or(0))?;
        let (rows, cols) = a.shape();
        self.check_shape(rows, cols)?;
        Ok(a)
    }

    /// Whether the whole object is a sparse matrix.
    fn is_sparse(&self) -> bool {
        self.has("entries") && !self.has("matrix")
    }

    fn check_shape(&self, rows: usize, cols: usize) -> Result<(), Error> {
        for (key, found) in [("rows", rows), ("cols", cols)] {
            if let Some(claimed) = self.count(key)?.filter(|&claimed| claimed != found) {
                let cause = format!("`{key}` is {claimed}, but the matrix is {rows}×{cols}");
                return Err(Text(&self.text).error(self.field(key)?, cause));
            }
        }
        Ok(())
    }
}
