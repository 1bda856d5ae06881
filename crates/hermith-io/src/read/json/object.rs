//! The keys of a JSON object, each with the place of its value.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::Error;
use crate::error::quote;
use crate::read::cells::{Span, Text};

/// Where a key and its value are written.
#[derive(Debug)]
pub(super) struct Member {
    pub(super) key: Span,
    pub(super) value: Span,
}

fn not_an_object(error: serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = format!(
        "this is not a JSON object: {}",
        message.split(" at line").next().unwrap_or_default()
    );
    Error::At {
        line: error.line(),
        column: error.column().max(1),
        cause,
    }
}

/// The first key at or after `start`, and where it is written.
fn next_key(text: &str, start: usize) -> Option<(String, Span)> {
    let start = start + text[start..].find('"')?;
    let mut strings = serde_json::Deserializer::from_str(&text[start..]).into_iter();
    let name = strings.next()?.ok()?;
    Some((name, start..start + strings.byte_offset()))
}

pub(super) fn members(text: Text<'_>) -> Result<BTreeMap<String, Member>, Error> {
    // Of two equal keys the map keeps the last, so the first shows as a key whose value is
    // elsewhere.
    let values: BTreeMap<String, &RawValue> =
        serde_json::from_str(text.0).map_err(not_an_object)?;
    let mut members = BTreeMap::new();
    let mut end = 0;
    while let Some((name, key)) = next_key(text.0, end) {
        let follows_key =
            |value: &Span| text.0.get(key.end..value.start).map(str::trim) == Some(":");
        let Some(value) = values
            .get(&name)
            .map(|raw| text.span(raw.get()))
            .filter(follows_key)
        else {
            return Err(Error::at(
                text.0,
                key.start,
                format!("the key {} is given twice", quote(&name)),
            ));
        };
        end = value.end;
        members.insert(name, Member { key, value });
    }
    Ok(members)
}
