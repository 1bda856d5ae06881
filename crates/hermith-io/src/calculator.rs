//! Arithmetic in a ring whose type is hidden.
//!
//! The readers drive a [`Calculator`] and never hold an element, so they are compiled once. Only
//! [`Stack`] is compiled for each ring.

use std::cell::OnceCell;

use hermith_ring::{BigInt, Variable};

use crate::greek::spelled_len;
use crate::radicals::square_root;
use crate::{Size, Syntax};

/// Why a quotient is not an element of the ring.
pub(crate) enum NoQuotient {
    ZeroDivisor,
    Indivisible,
}

/// A stack of elements of a ring. An operation replaces its operands, which the caller has pushed,
/// by its result. After a failure the stack is of no further use.
pub(crate) trait Calculator {
    fn push_integer(&mut self, n: &BigInt);
    /// Pushes the element whose name `text` starts with, and gives the length of that name.
    fn push_symbol(&mut self, text: &str) -> Option<usize>;
    /// Whether `text` starts with the name of a variable or a root.
    fn knows_name(&self, text: &str) -> bool;
    /// Pushes √n, and tells whether the ring has it.
    fn push_square_root(&mut self, n: &BigInt) -> bool;
    /// Pushes a polynomial that is written out, and tells whether `text` is one.
    fn push_terms(&mut self, text: &str) -> bool;
    fn negate(&mut self);
    fn add(&mut self);
    fn multiply(&mut self);
    /// Divides by the top element.
    fn divide(&mut self) -> Result<(), NoQuotient>;
    fn invert(&mut self) -> Result<(), NoQuotient>;
    fn raise(&mut self, exponent: u64);
    /// The size of the top element.
    fn size(&self) -> Size;
    /// Whether the ring contains Q.
    fn has_decimals(&self) -> bool;
}

/// The calculator of the ring `R`.
pub(crate) struct Stack<'a, R: Syntax> {
    ring: &'a R,
    values: Vec<R::Elem>,
    generators: OnceCell<Vec<(Variable, R::Elem)>>,
}

impl<'a, R: Syntax> Stack<'a, R> {
    pub(crate) fn new(ring: &'a R) -> Self {
        Self {
            ring,
            values: Vec::new(),
            generators: OnceCell::new(),
        }
    }

    /// The generator with the longest name that `text` starts with, and the length of that name.
    fn generator(&self, text: &str) -> Option<(&R::Elem, usize)> {
        let generators = self
            .generators
            .get_or_init(|| self.ring.generators())
            .iter();
        let named = generators.filter_map(|(name, x)| Some((x, spelled_len(name, text)?)));
        named.max_by_key(|(_, len)| *len)
    }

    pub(crate) fn pop(&mut self) -> R::Elem {
        self.values.pop().expect("each operand was pushed")
    }

    /// All that was pushed, from the bottom up.
    pub(crate) fn into_values(self) -> Vec<R::Elem> {
        self.values
    }
}

impl<R: Syntax> Calculator for Stack<'_, R> {
    fn push_integer(&mut self, n: &BigInt) {
        self.values.push(self.ring.integer(n));
    }

    fn push_symbol(&mut self, text: &str) -> Option<usize> {
        let letter = text.chars().next()?;
        let (symbol, len) = match self.generator(text) {
            Some((x, len)) => (x.clone(), len),
            None => (self.ring.symbol(letter)?, letter.len_utf8()),
        };
        self.values.push(symbol);
        Some(len)
    }

    fn knows_name(&self, text: &str) -> bool {
        self.generator(text).is_some()
    }

    fn push_square_root(&mut self, n: &BigInt) -> bool {
        let root = square_root(self.ring, n);
        root.map(|value| self.values.push(value)).is_some()
    }

    fn push_terms(&mut self, text: &str) -> bool {
        let polynomial = self.ring.read_terms(text);
        polynomial.map(|value| self.values.push(value)).is_some()
    }

    fn negate(&mut self) {
        let a = self.pop();
        self.values.push(self.ring.neg(&a));
    }

    fn add(&mut self) {
        let b = self.pop();
        let a = self.pop();
        self.values.push(self.ring.add(&a, &b));
    }

    fn multiply(&mut self) {
        let b = self.pop();
        let a = self.pop();
        self.values.push(self.ring.mul(&a, &b));
    }

    fn divide(&mut self) -> Result<(), NoQuotient> {
        let b = self.pop();
        let a = self.pop();
        match self.ring.fraction(&a, &b) {
            Some(quotient) => self.values.push(quotient),
            None if self.ring.is_zero(&b) => return Err(NoQuotient::ZeroDivisor),
            None => return Err(NoQuotient::Indivisible),
        }
        Ok(())
    }

    fn invert(&mut self) -> Result<(), NoQuotient> {
        let a = self.pop();
        self.values.extend([self.ring.one(), a]);
        self.divide()
    }

    fn raise(&mut self, exponent: u64) {
        let a = self.pop();
        self.values.push(self.ring.pow(&a, exponent));
    }

    fn size(&self) -> Size {
        self.ring.size(&self.values[self.values.len() - 1])
    }

    fn has_decimals(&self) -> bool {
        self.ring.has_decimals()
    }
}
