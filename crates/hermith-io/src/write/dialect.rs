//! The spelling of rings and their elements in other systems.

use std::borrow::Cow;

use super::output::Output;
use super::{definitions, latex};
use crate::words::{respell, words};
use crate::{RingName, greek};

impl Output {
    /// The lines that go before elements of `ring`: a comment that names it unless it is Z, and
    /// the definitions that this system needs.
    pub fn preamble(self, ring: &RingName) -> String {
        let (marker, definitions) = match self {
            Self::Pari => ("\\\\", definitions::pari(ring)),
            Self::Gap => ("#", definitions::gap(ring)),
            Self::Sage => ("#", definitions::sage(ring)),
            Self::Latex => ("%", String::new()),
            _ => return String::new(),
        };
        ring_comment(marker, ring) + &self.renamed(&definitions, ring)
    }

    /// The text with names that this system is sure to take as variables. Any but a small letter,
    /// perhaps with a number, may be a function or a part of the result, so it gets a `_`.
    pub(super) fn renamed<'a>(self, text: &'a str, ring: &RingName) -> Cow<'a, str> {
        let is_safe = |name: &str| {
            let is_letter = |c: char| c.is_ascii_lowercase() || self == Self::Sage && !c.is_ascii();
            let rest = name.strip_prefix(is_letter);
            rest.is_some_and(|rest| !rest.contains(char::is_alphabetic))
        };
        if words(text).all(is_safe) {
            return text.into();
        }
        let variables = ring.variables();
        let spelling = |word: &str| {
            let is_variable = variables.iter().any(|name| name.as_str() == word);
            let latin = greek::name_of(word).unwrap_or(word);
            (is_variable && !is_safe(word)).then(|| format!("{latin}_"))
        };
        respell(text, spelling).into()
    }

    /// A printed element of `ring`, as this system spells it inside a matrix.
    pub fn element<'a>(self, element: &'a str, ring: &RingName) -> Cow<'a, str> {
        match (self, ring.without_fractions()) {
            (Self::Latex, _) => latex::element(element).into(),
            (Self::Pari | Self::Sage, RingName::Gaussian) => element.replace('i', "I").into(),
            (Self::Gap, RingName::Gaussian) => element.replace('i', "E(4)").into(),
            (Self::Gap, _) => {
                let element = definitions::gap_element(element, ring);
                self.renamed(&element, ring).into_owned().into()
            }
            (Self::Pari | Self::Sage, _) => self.renamed(element, ring),
            _ => element.into(),
        }
    }

    /// A printed element that stands alone, spelled so that this system puts it in `ring`.
    ///
    /// ```
    /// use hermith_io::Output;
    ///
    /// let ring = "GF(7)[x]".parse()?;
    /// assert_eq!(Output::Pari.scalar("x+3", &ring), "(x+3) * Mod(1, 7)");
    /// # Ok::<(), hermith_io::Error>(())
    /// ```
    pub fn scalar(self, element: &str, ring: &RingName) -> String {
        let spelled = self.element(element, ring);
        let factor = self.factor_into(ring);
        if self == Self::Sage && *ring != RingName::Integers {
            format!(
                "{}({spelled})",
                self.renamed(&definitions::sage_parent(ring), ring)
            )
        } else if factor.is_empty() || spelled.bytes().all(|b| b.is_ascii_digit()) {
            format!("{spelled}{factor}")
        } else {
            format!("({spelled}){factor}")
        }
    }

    /// What representatives are multiplied by to lie in the ring.
    pub(super) fn factor_into(self, ring: &RingName) -> String {
        let factors = match self {
            Self::Pari => definitions::pari_ones(ring),
            Self::Gap => Vec::from_iter(definitions::gap_one(ring)),
            _ => Vec::new(),
        };
        let times = |factor: &String| format!(" * {}", self.renamed(factor, ring));
        factors.iter().map(times).collect()
    }
}

/// The line by which a written file reads back over its ring.
pub(super) fn ring_comment(marker: &str, ring: &RingName) -> String {
    match ring {
        RingName::Integers => String::new(),
        _ => format!("{marker} ring: {ring}\n"),
    }
}
