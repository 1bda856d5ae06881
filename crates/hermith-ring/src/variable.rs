//! The names of variables.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// The most bytes in a name. They are held in place, so that a ring that has one is `Copy`.
const LONGEST: usize = 31;

/// The name of a variable, such as `t`, `λ` or `theta_1`. The default is `x`.
///
/// It is a letter, and then any letters, digits and underscores, in at most 31 bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variable {
    bytes: [u8; LONGEST],
    len: u8,
}

impl Variable {
    /// `x`.
    pub const X: Self = Self::letter(b'x');
    /// `y`.
    pub const Y: Self = Self::letter(b'y');
    /// `a`.
    pub const A: Self = Self::letter(b'a');
    /// `i`.
    pub const I: Self = Self::letter(b'i');

    const fn letter(ascii: u8) -> Self {
        let mut bytes = [0; LONGEST];
        bytes[0] = ascii;
        Self { bytes, len: 1 }
    }

    /// The first of the `letters` that is not `taken`.
    #[doc(hidden)]
    pub fn first_free(letters: impl IntoIterator<Item = char>, taken: &[Self]) -> Option<Self> {
        let names = letters.into_iter().map(|letter| letter.to_string().parse());
        names.flatten().find(|name| !taken.contains(name))
    }

    /// The name.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len.into()]).expect("the bytes were copied from a string")
    }
}

impl Default for Variable {
    fn default() -> Self {
        Self::X
    }
}

impl FromStr for Variable {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_inner = |c: char| c.is_alphanumeric() || c == '_';
        let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(is_inner);
        if !is_word || name.len() > LONGEST {
            return Err(Error::NotAName(name.into()));
        }
        let mut bytes = [0; LONGEST];
        bytes[..name.len()].copy_from_slice(name.as_bytes());
        let len = name.len() as u8;
        Ok(Self { bytes, len })
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
