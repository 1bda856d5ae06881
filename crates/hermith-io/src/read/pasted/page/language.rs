//! The language of a text, for the operators that Python, Sage and Julia read differently.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    /// `//` rounds down, and `^` is the exclusive or.
    Python,
    /// `//` rounds down, and `^` is a power.
    Sage,
    /// `//` makes a fraction.
    Julia,
    /// Nothing shows it, or the text has neither operator.
    Unknown,
}

/// What shows each language. The first that occurs decides, so the surest signs come first.
const SIGNS: [(Language, &[&str]); 4] = [
    (
        Language::Julia,
        &[
            "julia>",
            "using Nemo",
            "using Oscar",
            "using Linear",
            "Matrix{",
            "Rational{",
        ],
    ),
    (Language::Sage, &["sage:", "from sage", ".<"]),
    (
        Language::Python,
        &[
            ">>>", "np.", "numpy", "sympy", "flint", "torch", "array(", "_mat(",
        ],
    ),
    // Rows that are lists, as an argument. Julia would write `[1 2; 3 4]`.
    (Language::Sage, &["([[", ",[[", ", [[", "Zmod("]),
];

impl Language {
    pub(super) fn of(text: &str) -> Self {
        // Large files seldom have either operator, and are not searched further then.
        if !text.contains("//") && !text.contains('^') {
            return Self::Unknown;
        }
        let shown = SIGNS
            .iter()
            .find(|(_, signs)| signs.iter().any(|sign| text.contains(sign)));
        shown.map_or(Self::Unknown, |(language, _)| *language)
    }
}
