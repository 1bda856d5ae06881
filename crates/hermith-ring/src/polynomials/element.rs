//! The elements of K\[x\].

/// A polynomial in one variable.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Polynomial<E> {
    /// From the constant term up; the last is not zero.
    pub(crate) coefficients: Vec<E>,
}

impl<E> Polynomial<E> {
    /// The coefficients from the constant term up. The last is not zero, so 0 has none.
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// The degree; `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The leading coefficient; `None` for 0.
    pub fn leading(&self) -> Option<&E> {
        self.coefficients.last()
    }
}

/// 0.
impl<E> Default for Polynomial<E> {
    fn default() -> Self {
        Self {
            coefficients: Vec::new(),
        }
    }
}
