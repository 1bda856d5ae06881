//! Why input was refused.

/// Why input was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fault at one place of the text.
    #[error("line {line}, column {column}: {cause}")]
    #[non_exhaustive]
    At {
        /// From 1.
        line: usize,
        /// From 1, in characters.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// A fault of the whole file or name.
    #[error("{0}")]
    Invalid(String),
    /// The matrix cannot be held.
    #[error(transparent)]
    Matrix(#[from] hermith_matrix::Error),
}

impl Error {
    /// The fault at this byte of `text`.
    pub(crate) fn at(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let start = before
            .iter()
            .rposition(|&b| b == b'\n')
            .map_or(0, |k| k + 1);
        let line = 1 + before.iter().filter(|&&b| b == b'\n').count();
        let column = 1 + before[start..]
            .iter()
            .filter(|&&b| b & 0xC0 != 0x80)
            .count();
        Self::At {
            line,
            column,
            cause: cause.into(),
        }
    }

    /// The message without its place, for a fault in a part of a larger text.
    pub(crate) fn cause(self) -> String {
        if let Self::At { cause, .. } = self {
            cause
        } else {
            self.to_string()
        }
    }
}

/// `text` in backquotes, cut short and with control characters escaped.
pub(crate) fn quote(text: &str) -> String {
    let visible = |c: char| {
        if c.is_control() {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    let shown: String = text.chars().take(32).map(visible).collect();
    format!(
        "`{shown}{}`",
        if text.chars().nth(32).is_some() {
            "…"
        } else {
            ""
        }
    )
}
