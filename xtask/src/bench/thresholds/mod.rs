//! The group `thresholds`: each field of each `Tuning` against other values, on inputs that they
//! tell apart.

mod adjustable;

use std::path::Path;

use serde_json::Value;

use super::Bench;
use crate::measure;
use crate::table::{header, row};
use crate::workspace::Result;

/// Its table lists the trials, with the figures of the last run.
const PAGE: &str = include_str!("../../../../benches/thresholds.md");

/// Both sides of a trial run in turn, at least so often…
const LEAST_ROUNDS: usize = 3;
/// …and until so many seconds are spent, so that each is likely to have had the machine to itself
/// once.
const SECONDS: f64 = 2.0;

/// The keys of a result that may depend on a threshold.
const INCIDENTAL: [&str; 11] = [
    "seconds",
    "algorithm",
    "error_bound",
    "seed",
    "U",
    "V",
    "U_inverse",
    "V_inverse",
    "basis",
    "generators",
    "coordinates",
];

/// A row of [`PAGE`].
struct Trial {
    /// As `forms::few_lines`.
    threshold: &'static str,
    other_value: &'static str,
    command: &'static str,
    family: &'static str,
}

fn trials() -> impl Iterator<Item = Trial> {
    PAGE.lines().filter_map(|line| {
        let cells = line.strip_prefix("| `")?.split('|');
        let cells: Vec<&str> = cells.map(|cell| cell.trim_matches([' ', '`'])).collect();
        let [threshold, _value, other_value, command, family, ..] = cells[..] else {
            return None;
        };
        Some(Trial {
            threshold,
            other_value,
            command,
            family,
        })
    })
}

/// One run of the adjustable command.
struct Timing {
    /// Computing only; or the whole process, for a command that only reads and writes.
    seconds: f64,
    wall: f64,
    answer: Value,
    /// The value that the source gives the threshold.
    value: String,
}

impl Bench<'_> {
    /// Prints each trial with the time at the other value, as a multiple of that at the source's.
    pub(super) fn threshold_series(&self) -> Result<()> {
        let program = adjustable::build()?;
        header(
            "thresholds",
            &["Threshold", "Value", "Trial", "Command", "Input", "Time"],
        );
        let filter = &self.arguments.filter;
        let mut failures = 0;
        for trial in trials().filter(|trial| trial.threshold.contains(filter)) {
            // The run is long, so one bad row does not end it.
            if let Err(error) = self.threshold_row(&program, &trial) {
                eprintln!("`{}` on `{}`: {error}", trial.threshold, trial.family);
                failures += 1;
            }
        }
        match failures {
            0 => Ok(()),
            _ => Err(format!("{failures} of the trials failed").into()),
        }
    }

    fn threshold_row(&self, program: &Path, trial: &Trial) -> Result<()> {
        self.prepare(trial.family)?;
        let (value, ratio) = self.compare(program, trial)?;
        let time = match ratio {
            Some(ratio) => format!("{ratio:.2}"),
            None => format!("{} s", self.beyond_limit()),
        };
        row(&[
            format!("`{}`", trial.threshold),
            value,
            trial.other_value.into(),
            format!("`{}`", trial.command),
            format!("`{}`", trial.family),
            time,
        ]);
        Ok(())
    }

    /// The source's value, and the ratio of the least times. There is none if the other value was
    /// stopped.
    fn compare(&self, program: &Path, trial: &Trial) -> Result<(String, Option<f64>)> {
        let mut least_usual = f64::INFINITY;
        let mut least_other = f64::INFINITY;
        let mut rounds = 0;
        let mut spent = 0.0;
        loop {
            let usual = self.adjusted(program, trial, "")?;
            let usual = usual.ok_or("the limit was reached")?;
            let Some(other) = self.adjusted(program, trial, trial.other_value)? else {
                return Ok((usual.value, None));
            };
            if usual.answer != other.answer {
                return Err("the answers differ".into());
            }
            least_usual = least_usual.min(usual.seconds);
            least_other = least_other.min(other.seconds);
            rounds += 1;
            spent += usual.wall + other.wall;
            if rounds >= LEAST_ROUNDS && spent >= SECONDS {
                return Ok((usual.value, Some(least_other / least_usual)));
            }
        }
    }

    /// Runs the trial's command with this `value`, or the source's if it is empty. None if it was
    /// stopped.
    fn adjusted(&self, program: &Path, trial: &Trial, value: &str) -> Result<Option<Timing>> {
        let mut command = vec![
            "env".into(),
            format!("{}={}={value}", adjustable::VARIABLE, trial.threshold),
        ];
        let words: Vec<&str> = trial.command.split(' ').chain(["--seed", "1"]).collect();
        command.extend(self.command_line(program, &words));
        let Some(run) = measure::run(&command, self.arguments.limit)? else {
            return Ok(None);
        };
        let value = adjustable::reported_value(&run.errors);
        let value = value.ok_or("the threshold is never read")?;
        let mut answer: Value = serde_json::from_str(&run.output)?;
        let seconds = answer["seconds"].as_f64().unwrap_or(run.wall);
        for key in INCIDENTAL {
            answer[key] = Value::Null;
        }
        Ok(Some(Timing {
            seconds,
            wall: run.wall,
            answer,
            value: value.into(),
        }))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::workspace::root;

    #[test]
    fn every_threshold_has_a_trial_and_every_trial_a_threshold() {
        let mut tried: BTreeSet<String> = trials().map(|trial| trial.threshold.into()).collect();
        // The command has no stacks.
        tried.insert("hermith::stack_piece".into());
        let tunings = adjustable::tunings(root()).unwrap();
        let all = tunings.iter().flat_map(|tuning| tuning.thresholds());
        assert_eq!(tried, all.collect());
    }
}
