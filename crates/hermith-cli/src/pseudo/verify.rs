//! `hermith verify` over a Prüfer domain.

use std::time::Instant;

use hermith::io::Syntax;
use hermith::prufer::{Ideal, PruferDomain};
use hermith::pseudo::verify;
use hermith::ring::Ring;
use hermith::{Convention, Matrix};

use super::{Id, Task};
use crate::Failure;
use crate::failure::blame;
use crate::report::Report;
use crate::verify::require;

impl<D: PruferDomain<Fractions: Syntax>> Task<'_, D> {
    pub(super) fn verify(&self) -> Result<Report, Failure> {
        let (domain, k, a, start) = (
            self.domain,
            self.domain.fractions(),
            &self.a.matrix,
            Instant::now(),
        );
        let saved = self.job.saved.as_ref().expect("verify reads a result");
        let ideals = |key| -> Result<Vec<Id<D>>, Failure> {
            Ok(saved
                .file
                .lists(k, key)
                .map_err(blame(&saved.path))?
                .into_iter()
                .map(|list| Ideal::new(k, list))
                .collect())
        };
        let (u, source) = (saved.matrix(k, "U", 0)?, ideals("source_ideals")?);
        let (rank, verdict) = if saved.file.has("invariants") {
            let counted = saved
                .file
                .counted_lists(k, "invariants")
                .map_err(blame(&saved.path))?;
            let expanded = counted
                .into_iter()
                .flat_map(|(list, count)| std::iter::repeat_n(Ideal::new(k, list), count));
            let invariants: Vec<_> = expanded.take(a.rows() + 1).collect();
            let matrices = [
                &u,
                &saved.matrix(k, "S", a.cols())?,
                &saved.matrix(k, "V", 0)?,
            ];
            (
                invariants.len(),
                verify::smith(
                    domain,
                    &self.a.map(domain)?,
                    &invariants,
                    matrices,
                    &source,
                    &ideals("target_ideals")?,
                ),
            )
        } else {
            let convention = saved.convention()?;
            let h = saved.matrix(
                k,
                "H",
                if convention == Convention::Pari {
                    0
                } else {
                    a.cols()
                },
            )?;
            let (old, lines) = (
                self.a
                    .generators(domain, convention == Convention::Row)?
                    .ideals,
                if convention == Convention::Row {
                    &h
                } else {
                    &h.transpose()
                },
            );
            let rank = lines
                .iter_rows()
                .filter(|line| line.iter().any(|x| !k.is_zero(x)))
                .count();
            (
                rank,
                verify::hermite(domain, [a, &h, &u], &old, &source, convention),
            )
        };
        let mut verdict = verdict.map_err(|failure| failure.to_string());
        for (key, inverse) in [("U", "U_inverse"), ("V", "V_inverse")]
            .into_iter()
            .filter(|keys| saved.file.has(keys.1))
        {
            let (transform, claimed) = (saved.matrix(k, key, 0)?, saved.matrix(k, inverse, 0)?);
            verdict = verdict.and(require(
                transform.mul(k, &claimed) == Ok(Matrix::identity(k, transform.rows())),
                &format!("{inverse} is not the inverse"),
            ));
        }
        saved.conclude(self.report(), (a.rows(), a.cols(), rank), verdict, start)
    }
}
