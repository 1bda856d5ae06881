//! The spelling of rings and their elements in other systems.

use std::borrow::Cow;

use super::output::Output;
use super::{definitions, latex};
use crate::words::respell;
use crate::{RingName, greek};

impl Output {
    /// The lines that go before elements of `ring`: a comment that names it unless it is Z, and
    /// the definitions that this system needs.
    pub fn preamble(self, ring: &RingName) -> String {
        match self {
            Self::Pari => ring_comment("\\\\", ring) + &in_latin(&definitions::pari(ring)),
            Self::Gap => ring_comment("#", ring) + &in_latin(&definitions::gap(ring)),
            Self::Sage => ring_comment("#", ring) + &definitions::sage(ring),
            Self::Latex => ring_comment("%", ring),
            _ => String::new(),
        }
    }

    /// A printed element of `ring`, as this system spells it inside a matrix.
    pub fn element<'a>(self, element: &'a str, ring: &RingName) -> Cow<'a, str> {
        match (self, ring.without_fractions()) {
            (Self::Latex, _) => latex::element(element).into(),
            (Self::Pari | Self::Sage, RingName::Gaussian) => element.replace('i', "I").into(),
            (Self::Gap, RingName::Gaussian) => element.replace('i', "E(4)").into(),
            (Self::Pari | Self::Gap, _) => in_latin(element),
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
            format!("{}({spelled})", definitions::sage_parent(ring))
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
        let times = |factor: &String| format!(" * {}", in_latin(factor));
        factors.iter().map(times).collect()
    }
}

/// The text with the names of Greek letters, for systems that take ASCII alone.
fn in_latin(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    respell(text, |word| greek::name_of(word).map(String::from)).into()
}

/// The line by which a written file reads back over its ring.
pub(super) fn ring_comment(marker: &str, ring: &RingName) -> String {
    match ring {
        RingName::Integers => String::new(),
        _ => format!("{marker} ring: {ring}\n"),
    }
}
