//! A form or a basis that was saved as JSON.

use std::borrow::Cow;

use hermith::io::{JsonFile, Parsed, RingName, Syntax};
use hermith::{Budget, Convention, Input, Matrix};

use crate::error::{Error, Result, blame};
use crate::job::Job;
use crate::parsing::parse_shift;

/// A saved result.
pub(crate) struct Saved {
    name: Cow<'static, str>,
    file: JsonFile,
}

/// The matrices of a saved Hermite form.
pub(crate) struct SavedHermite<E> {
    pub convention: Convention,
    pub h: Parsed<E>,
    pub u: Parsed<E>,
    /// The number of nonzero rows of H, or of columns in the other conventions.
    pub pivots: usize,
}

/// The values with their repeats written out. More than `most` are wrong anyway, so one more is
/// enough.
fn expand<T: Clone>(counted: Vec<(T, usize)>, most: usize) -> Vec<T> {
    let all = counted
        .into_iter()
        .flat_map(|(value, count)| std::iter::repeat_n(value, count));
    all.take(most + 1).collect()
}

impl Saved {
    pub fn read(name: Cow<'static, str>, bytes: &[u8], budget: Budget) -> Result<Self> {
        let file = JsonFile::read_within(bytes, budget)?;
        let saved = Self { name, file };
        if saved.has("basis") && !saved.has("job") {
            return Err(Error::new(
                "a basis can be checked only over K[x], where its result names its `job`",
            ));
        }
        let is_double_hermite = saved.has("H") && saved.has("V");
        let is_completion = ["H", "P", "invariants"].iter().all(|key| !saved.has(key));
        if is_double_hermite || is_completion && saved.has("U_inverse") {
            return Err(Error::new(
                "results of `double-hermite` and `complete` are not checked; multiply out their matrices with `product`",
            ));
        }
        if !saved.has("U") && !saved.is_of_module() {
            return Err(Error::new(
                "there is no transform to check; save a hermite or smith result with `--transform` and `--json`",
            ));
        }
        Ok(saved)
    }

    /// Whether it is a Popov form, or a basis over K\[x\].
    pub fn is_of_module(&self) -> bool {
        self.has("P") || self.has("basis")
    }

    /// The job that gave such a result. A Popov form that does not say so may be a weak one.
    pub fn job(&self) -> Result<Job> {
        use Job::{Approximant, Image, Kernel, Popov, WeakPopov};
        let name = self.file.string("job");
        match name.map_or(Ok(WeakPopov), |name| name.parse()) {
            Ok(job @ (Popov | WeakPopov | Kernel | Image | Approximant)) => Ok(job),
            _ => {
                Err(self.refuse("`job` should be popov, weak-popov, kernel, image or approximant"))
            }
        }
    }

    pub fn shift(&self) -> Result<Option<Vec<i64>>> {
        let shift = self.file.string("shift").map(|text| parse_shift(&text));
        shift
            .transpose()
            .map_err(|cause| self.refuse(&format!("`shift`: {cause}")))
    }

    pub fn order(&self) -> Result<usize> {
        self.count("order")?
            .ok_or_else(|| self.refuse("there is no `order`"))
    }

    fn refuse(&self, cause: &str) -> Error {
        Error::new(format!("{}: {cause}", self.name))
    }

    pub fn has(&self, key: &str) -> bool {
        self.file.has(key)
    }

    pub fn ring(&self) -> Result<Option<RingName>> {
        self.file.ring().map_err(blame(&self.name))
    }

    pub fn transposed(&self) -> bool {
        let value = self.file.string("transposed");
        value.is_some_and(|value| value == "true")
    }

    pub fn count(&self, key: &str) -> Result<Option<usize>> {
        self.file.count(key).map_err(blame(&self.name))
    }

    fn convention(&self) -> Result<Convention> {
        let name = self.file.string("convention");
        let convention = name.map_or(Ok(Convention::Row), |name| name.parse());
        convention.map_err(blame(&self.name))
    }

    /// The matrix under this key. JSON does not keep the width of one without rows.
    pub fn matrix<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
        cols_if_empty: usize,
    ) -> Result<Matrix<R::Elem>> {
        let matrix = self.file.matrix(ring, key, cols_if_empty);
        matrix.map_err(blame(&self.name))
    }

    /// The same, stored as it is written.
    pub fn stored<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
        cols_if_empty: usize,
    ) -> Result<Parsed<R::Elem>> {
        let matrix = self.file.stored_matrix(ring, key, cols_if_empty);
        matrix.map_err(blame(&self.name))
    }

    /// The lists of generators under this key.
    pub fn ideals<R: Syntax>(&self, ring: &R, key: &str) -> Result<Vec<Vec<R::Elem>>> {
        self.file.lists(ring, key).map_err(blame(&self.name))
    }

    /// The invariants of a matrix with so many rows.
    pub fn invariants<R: Syntax>(&self, ring: &R, rows: usize) -> Result<Vec<R::Elem>> {
        let counted = self.file.counted(ring, "invariants");
        Ok(expand(counted.map_err(blame(&self.name))?, rows))
    }

    /// The generators of the invariant ideals of a matrix with so many rows.
    pub fn invariant_ideals<R: Syntax>(&self, ring: &R, rows: usize) -> Result<Vec<Vec<R::Elem>>> {
        let counted = self.file.counted_lists(ring, "invariants");
        Ok(expand(counted.map_err(blame(&self.name))?, rows))
    }

    /// The Hermite form that is claimed for a matrix of this shape.
    pub fn hermite<R: Syntax>(
        &self,
        ring: &R,
        (rows, cols): (usize, usize),
    ) -> Result<SavedHermite<R::Elem>> {
        let convention = self.convention()?;
        let by_rows = convention == Convention::Row;
        let u = self.stored(ring, "U", if by_rows { rows } else { 0 })?;
        let width = match convention {
            Convention::Row => cols,
            Convention::Column => u.shape().1,
            _ => 0,
        };
        let h = self.stored(ring, "H", width)?;
        let nonzeros = Input::from(&h).into_sparse(ring);
        let lines = if by_rows {
            nonzeros.used_rows()
        } else {
            nonzeros.used_cols()
        };
        let pivots = lines.len();
        Ok(SavedHermite {
            convention,
            h,
            u,
            pivots,
        })
    }
}
