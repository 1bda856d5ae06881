//! The output formats, and their names.

use std::str::FromStr;

use crate::Error;
use crate::error::quote;

/// An output format.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// `text`: aligned rows.
    #[default]
    Text,
    /// `json`: a list of rows of strings.
    Json,
    /// `pari`.
    Pari,
    /// `gap`.
    Gap,
    /// `sage`.
    Sage,
    /// `latex`: a `pmatrix`, or an `array` in parentheses if it has more than 10 columns.
    Latex,
    /// `sms`.
    Sms,
    /// `matrix-market`: coordinates, for integer entries only.
    MatrixMarket,
}

impl FromStr for Output {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(match name {
            "text" | "rows" => Self::Text,
            "json" => Self::Json,
            "pari" | "gp" => Self::Pari,
            "gap" => Self::Gap,
            "sage" => Self::Sage,
            "latex" => Self::Latex,
            "sms" => Self::Sms,
            "matrix-market" | "mtx" => Self::MatrixMarket,
            _ => {
                let names = "text, json, pari, gap, sage, latex, sms and matrix-market";
                return Err(Error::Invalid(format!(
                    "unknown output format {}; the formats are {names}",
                    quote(name)
                )));
            }
        })
    }
}
