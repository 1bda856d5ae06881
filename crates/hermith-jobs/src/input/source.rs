//! Where an operand comes from.

use std::borrow::Cow;
use std::path::PathBuf;

use super::bytes::is_standard;
use super::entries::{Entries, Entry};

/// The most rows, columns or lists of a small source. A second thread gains nothing on such a
/// matrix of words.
const SMALL_SIDE: usize = 32;
/// The most if an entry is a fraction. Denominators multiply, so that 32×32 fractions of words can
/// take seconds.
const SMALL_SIDE_OF_FRACTIONS: usize = 8;
/// The most vertices in a list of a small source. A facet has 2 to that power many faces.
const SMALL_FACET: usize = 4;

/// Lists of generators, under the key `source_ideals` or `target_ideals`.
pub(crate) type GivenIdeals = Vec<(&'static str, Vec<Vec<Entry>>)>;

#[derive(Debug)]
pub(crate) enum Content {
    File(PathBuf),
    Text(Vec<u8>),
    Entries(Entries),
    Lists(Vec<Vec<i64>>),
}

/// The text without blanks or a pair of brackets round it.
fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    let inside = text
        .strip_prefix(['(', '['])
        .and_then(|x| x.strip_suffix([')', ']']));
    // In `(x+1)*(x-1)` the first parenthesis closes early.
    inside.filter(|inside| is_balanced(inside)).unwrap_or(text)
}

/// Whether no parenthesis closes before it has opened.
fn is_balanced(text: &str) -> bool {
    let step = |depth: usize, c| match c {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    };
    text.chars().try_fold(0, step).is_some()
}

/// Where an operand comes from. Its name stands in the messages about it.
#[derive(Debug)]
pub struct Source {
    pub(crate) name: Cow<'static, str>,
    pub(crate) content: Content,
    pub(crate) ideals: GivenIdeals,
}

impl Source {
    fn new(name: impl Into<Cow<'static, str>>, content: Content) -> Self {
        Self {
            name: name.into(),
            content,
            ideals: Vec::new(),
        }
    }

    /// A file in any format that the command reads. The path `-` is standard input.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        let name = if is_standard(&path) {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        Self::new(name, Content::File(path))
    }

    /// What such a file would hold.
    pub fn text(name: impl Into<Cow<'static, str>>, text: impl Into<Vec<u8>>) -> Self {
        Self::new(name, Content::Text(text.into()))
    }

    /// A matrix with these entries, row after row.
    pub fn dense(
        name: impl Into<Cow<'static, str>>,
        shape: (usize, usize),
        values: Vec<Entry>,
    ) -> Self {
        let entries = Entries {
            shape,
            values,
            places: None,
        };
        Self::new(name, Content::Entries(entries))
    }

    /// A matrix with a value at each of these places, counted from 0. Those at one place are added.
    pub fn sparse(
        name: impl Into<Cow<'static, str>>,
        shape: (usize, usize),
        places: Vec<(usize, usize)>,
        values: Vec<Entry>,
    ) -> Self {
        let entries = Entries {
            shape,
            values,
            places: Some(places),
        };
        Self::new(name, Content::Entries(entries))
    }

    /// The generators of an ideal, as they print: `(2, x+1)`. The parentheses may be left out.
    pub fn ideal(name: impl Into<Cow<'static, str>>, text: &str) -> Self {
        let list = unbracketed(text);
        let generators = Vec::from_iter(list.split(',').map(|x| Entry::text(unbracketed(x))));
        Self::dense(name, (1, generators.len()), generators)
    }

    /// Facets or edges, each a list of vertices.
    pub fn lists(name: impl Into<Cow<'static, str>>, lists: Vec<Vec<i64>>) -> Self {
        Self::new(name, Content::Lists(lists))
    }

    /// Makes a matrix a pseudo-matrix with these source ideals, each a list of generators. They
    /// replace a file's.
    #[must_use]
    pub fn with_source_ideals(mut self, ideals: Vec<Vec<Entry>>) -> Self {
        self.ideals.push(("source_ideals", ideals));
        self
    }

    /// The same, for the target ideals.
    #[must_use]
    pub fn with_target_ideals(mut self, ideals: Vec<Vec<Entry>>) -> Self {
        self.ideals.push(("target_ideals", ideals));
        self
    }

    /// The number of entries or vertices, if they are few words in memory.
    pub(crate) fn size_if_small(&self) -> Option<usize> {
        match &self.content {
            Content::Entries(entries) => {
                let (rows, cols) = entries.shape;
                let side = if entries.values.iter().any(Entry::is_fraction) {
                    SMALL_SIDE_OF_FRACTIONS
                } else {
                    SMALL_SIDE
                };
                let is_small = rows.max(cols) <= side
                    && self.ideals.is_empty()
                    && entries.values.iter().all(Entry::is_short);
                is_small.then_some(entries.values.len())
            }
            Content::Lists(lists) => {
                let is_small =
                    lists.len() <= SMALL_SIDE && lists.iter().all(|list| list.len() <= SMALL_FACET);
                is_small.then(|| lists.iter().map(Vec::len).sum())
            }
            Content::File(_) | Content::Text(_) => None,
        }
    }
}
