//! The group `hermipol`.

use super::results::{answer, seconds};
use super::{Bench, Reply};
use crate::families::Sample;
use crate::job::Job;
use crate::peers::{Peer, Question};
use crate::table::{header, number, row};
use crate::workspace::Result;
use hermith::io::RingName;

/// A way to a Hermite form over Q\[x\].
#[derive(Clone, Copy)]
enum Method {
    /// The command, with this algorithm.
    Ours(&'static str),
    Pari,
}

impl Bench<'_> {
    /// The two series of Labhalla, Lombardi and Marlin: Hermite forms over Q\[x\].
    pub(super) fn hermipol_series(&self) -> Result<()> {
        header(
            "hermipol: seconds for the Hermite form over Q[x]",
            &[
                "Input",
                "`hermipol`",
                "default",
                "`bezout`",
                "PARI `mathnf`",
            ],
        );
        let mut methods = ["hermipol", "auto", "bezout"].map(Method::Ours).to_vec();
        if self.installed.contains(&Peer::Pari) {
            methods.push(Method::Pari);
        }
        let mut stopped = vec![false; methods.len()];
        for n in 4..=9 {
            self.hermipol_row(&format!("poly {n} {n} 3 -9 9"), &methods, &mut stopped)?;
        }
        for digits in 1..=6 {
            let bound = 10_i32.pow(digits) - 1;
            stopped.fill(false);
            self.hermipol_row(
                &format!("poly 3 3 8 -{bound} {bound}"),
                &methods,
                &mut stopped,
            )?;
        }
        Ok(())
    }

    /// Prints the time of each method that has not been `stopped` on a smaller input.
    fn hermipol_row(&self, family: &str, methods: &[Method], stopped: &mut [bool]) -> Result<()> {
        let sample = self.prepare(family)?;
        let mut cells = vec![format!("`{family}`")];
        let mut forms = Vec::new();
        for (&method, stopped) in methods.iter().zip(stopped) {
            if !*stopped && let Some(reply) = self.polynomial_hermite(method, &sample)? {
                cells.push(number(reply.seconds));
                forms.push(reply.answer);
            } else {
                cells.push(self.beyond_limit());
                *stopped = true;
            }
        }
        if forms.iter().any(|form| *form != forms[0]) {
            return Err(format!("the answers differ on `{family}`").into());
        }
        row(&cells);
        Ok(())
    }

    /// The Hermite form over Q\[x\] of the prepared `sample`. None if the method was stopped.
    fn polynomial_hermite(&self, method: Method, sample: &Sample) -> Result<Option<Reply>> {
        let Method::Ours(algorithm) = method else {
            let question = Question::new(Job::Hermite, RingName::RationalPolynomials, sample);
            let command = Peer::Pari.command(&question, self.folder)?;
            return self.ask(&command.ok_or("PARI has no such routine")?);
        };
        let found = self.ours(&["hermite", "--ring", "Q[x]", "--algorithm", algorithm])?;
        Ok(found.map(|(result, run)| Reply {
            seconds: seconds(&result),
            answer: answer(&result),
            megabytes: run.megabytes,
        }))
    }
}
