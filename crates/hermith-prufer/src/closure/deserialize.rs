//! Deserialising the elements of an extension. Data that can be none are refused.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::extension::Algebraic;

#[derive(Deserialize)]
#[serde(rename = "Algebraic")]
struct Unchecked<E> {
    numerators: Vec<E>,
    denominator: E,
}

/// Fails without numerators, or if the denominator is zero, which is taken to be `E::default()`.
impl<'de, E: Deserialize<'de> + Default + PartialEq> Deserialize<'de> for Algebraic<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let given = Unchecked::<E>::deserialize(deserializer)?;
        if given.numerators.is_empty() {
            return Err(Error::custom("there are no numerators"));
        }
        if given.denominator == E::default() {
            return Err(Error::custom("the denominator is zero"));
        }
        Ok(Self {
            numerators: given.numerators,
            denominator: given.denominator,
        })
    }
}
