//! The arguments of a call. A function takes those that it understands, and any that are left over
//! are refused.

use std::collections::VecDeque;

use super::value::{Kind, Value};
use crate::error::quote;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};

pub(super) struct Call<'a> {
    pub(super) at: usize,
    pub(super) name: &'a str,
    pub(super) module: Option<&'a str>,
    /// Whether the first argument stood before the name.
    pub(super) is_method: bool,
    /// Whether the arguments stood in Mathematica's square brackets.
    pub(super) is_bracketed: bool,
    pub(super) positional: VecDeque<Value>,
    pub(super) keywords: Vec<(&'a str, Value)>,
}

impl<'a> Call<'a> {
    pub(super) fn new(name: &'a str, at: usize) -> Self {
        Self {
            at,
            name,
            module: None,
            is_method: false,
            is_bracketed: false,
            positional: VecDeque::new(),
            keywords: Vec::new(),
        }
    }

    pub(super) fn optional(&mut self) -> Option<Value> {
        self.positional.pop_front()
    }

    pub(super) fn required(&mut self) -> Outcome<Value> {
        self.optional().ok_or_else(|| {
            (
                self.at,
                format!("{} needs another argument", quote(self.name)),
            )
        })
    }

    pub(super) fn last(&mut self) -> Outcome<Value> {
        self.positional
            .pop_back()
            .map_or_else(|| self.required(), Ok)
    }

    /// The next argument, if it is of the wanted kind.
    pub(super) fn next_if(&mut self, wanted: fn(&Kind) -> bool) -> Option<Value> {
        self.peek().filter(|kind| wanted(kind))?;
        self.optional()
    }

    pub(super) fn remaining(&self) -> usize {
        self.positional.len()
    }

    pub(super) fn keyword(&mut self, names: &[&str]) -> Option<Value> {
        let index = self
            .keywords
            .iter()
            .position(|(name, _)| names.contains(name))?;
        Some(self.keywords.remove(index).1)
    }

    /// The ring or the machine type, wherever it stands.
    pub(super) fn ring(&mut self) -> Outcome<Claim> {
        let index = self
            .positional
            .iter()
            .position(|value| matches!(value.kind, Kind::Ring(_)));
        let given = index.and_then(|index| self.positional.remove(index));
        let given =
            given.or_else(|| self.keyword(&["ring", "base_ring", "domain", "dtype", "datatype"]));
        given.map_or(Ok(Claim::Unstated), Value::into_ring)
    }

    /// The offset of the argument that is a machine type, if one is.
    pub(super) fn machine_type(&self) -> Option<usize> {
        let mut arguments = self
            .positional
            .iter()
            .chain(self.keywords.iter().map(|(_, value)| value));
        let found = arguments
            .find(|value| matches!(&value.kind, Kind::Ring(ring) if **ring == Claim::Unstated));
        found.map(|value| value.at)
    }

    pub(super) fn peek(&self) -> Option<&Kind> {
        self.positional.front().map(|first| &first.kind)
    }

    /// Takes the switches that only choose how a matrix is stored.
    pub(super) fn storage(&mut self) {
        let is_storage = |name: &str| {
            matches!(
                name,
                "sparse" | "immutable" | "mutable" | "copy" | "storage" | "order"
            )
        };
        self.keywords
            .retain(|(name, value)| !(is_storage(name) && matches!(value.kind, Kind::Flag(_))));
    }

    pub(super) fn is_numpy(&self) -> bool {
        matches!(self.module, Some("np" | "numpy"))
    }

    pub(super) fn finish(mut self) -> Outcome<()> {
        let name = quote(self.name);
        if let Some((keyword, value)) = self.keywords.first() {
            return refuse(
                value.at,
                format!(
                    "the option {} of {name} is not understood; paste the result",
                    quote(keyword)
                ),
            );
        }
        self.optional().map_or(Ok(()), |value| {
            refuse(
                value.at,
                format!("this argument of {name} is not understood; paste the result"),
            )
        })
    }
}
