//! `cargo xtask bench`: the command beside its peers, on the same inputs in the same run.

mod hermipol;
mod results;
mod thresholds;

use std::path::{Path, PathBuf};

use hermith::io::RingName;
use results::{answer, ideals, seconds};
use serde_json::Value;

use crate::families::{Sample, generate};
use crate::job::Job;
use crate::peers::{self, Peer, Question};
use crate::table::{header, number, row};
use crate::workspace::{Result, build};
use crate::{classical, measure};

/// One row a line: the group, the command, the family, and the peers (the fastest routine found
/// first).
const ROWS: &str = include_str!("../rows.txt");

#[derive(clap::Args)]
pub struct Arguments {
    /// The groups of xtask/src/rows.txt, `classical`, `failures`, `hermipol`, `thresholds` or
    /// `tiny` [default: dense]
    groups: Vec<String>,
    /// Only the rows whose command, input or threshold contains this
    #[arg(long, default_value = "")]
    filter: String,
    /// Run every peer that can do the job, not only those known to be competitive
    #[arg(long)]
    all_peers: bool,
    /// Run no peer
    #[arg(long, conflicts_with = "all_peers")]
    alone: bool,
    /// Seconds after which a program is stopped
    #[arg(long, default_value_t = 120)]
    limit: u64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

struct Bench<'a> {
    arguments: &'a Arguments,
    program: PathBuf,
    folder: &'a Path,
    installed: Vec<Peer>,
}

/// A line of [`ROWS`].
struct Entry {
    command: &'static str,
    family: &'static str,
    peers: &'static str,
}

impl Entry {
    fn words(&self) -> Vec<&str> {
        self.command.split(' ').collect()
    }

    /// The first two cells of its row.
    fn labels(&self) -> Vec<String> {
        vec![format!("`{}`", self.command), format!("`{}`", self.family)]
    }
}

/// What a program gave, and at what cost.
struct Reply {
    seconds: f64,
    answer: Vec<String>,
    megabytes: f64,
}

/// How the peers did on one row.
#[derive(Default)]
struct Race {
    /// A few words on each.
    times: Vec<String>,
    /// The seconds of the fastest.
    best: Option<f64>,
}

fn entries(group: &str) -> Vec<Entry> {
    let parse = |line: &'static str| {
        let fields: Vec<&str> = line.split('|').map(str::trim).collect();
        let [name, command, family, peers] = fields[..] else {
            return None;
        };
        (name == group).then_some(Entry {
            command,
            family,
            peers,
        })
    };
    ROWS.lines().filter_map(parse).collect()
}

impl Bench<'_> {
    fn ours(&self, words: &[&str]) -> Result<Option<(Value, measure::Run)>> {
        self.time(&self.program, words)
    }

    /// The quickest of up to three runs, as many as fit in two seconds.
    fn time(&self, program: &Path, words: &[&str]) -> Result<Option<(Value, measure::Run)>> {
        let mut runs = Vec::new();
        let mut spent = 0.0;
        while runs.len() < 3 && spent < 2.0 {
            let Some(run) = self.once(program, words)? else {
                break;
            };
            spent += run.1.wall;
            runs.push(run);
        }
        Ok(runs
            .into_iter()
            .min_by(|x, y| seconds(&x.0).total_cmp(&seconds(&y.0))))
    }

    /// Has `program` read the prepared input, and answer in JSON.
    fn command_line(&self, program: &Path, words: &[&str]) -> Vec<String> {
        let mut command = vec![program.display().to_string()];
        command.extend(words.iter().map(|&word| word.into()));
        command.push(self.folder.join("input").display().to_string());
        command.push("--json".into());
        command
    }

    fn once(&self, program: &Path, words: &[&str]) -> Result<Option<(Value, measure::Run)>> {
        let command = self.command_line(program, words);
        measure::run(&command, self.arguments.limit)?
            .map(|run| Ok((serde_json::from_str(&run.output)?, run)))
            .transpose()
    }

    /// Generates the matrix that the next commands read.
    fn prepare(&self, family: &str) -> Result<Sample> {
        let sample = generate(family, self.arguments.seed)?;
        std::fs::write(self.folder.join("input"), sample.text())?;
        Ok(sample)
    }

    /// The cell of a program that was stopped.
    fn beyond_limit(&self) -> String {
        format!("> {}", self.arguments.limit)
    }

    /// Runs the `command` of a peer. None if it was stopped.
    fn ask(&self, command: &[String]) -> Result<Option<Reply>> {
        let Some(run) = measure::run(command, self.arguments.limit)? else {
            return Ok(None);
        };
        let (seconds, answer) = peers::parse(&run.output)?;
        Ok(Some(Reply {
            seconds,
            answer,
            megabytes: run.megabytes,
        }))
    }

    /// What a peer must print, given our `result` of the `job`.
    fn expected(&self, job: Job, question: &Question<'_>, result: &Value) -> Result<Vec<String>> {
        if matches!(question.ring, RingName::NumberRing(_)) {
            // PARI compares the ideals itself.
            return Ok(vec!["1".into()]);
        }
        if job == question.job {
            return Ok(answer(result));
        }
        let other = self.ours(&[question.job.command(), "--ring", &question.ring.to_string()])?;
        Ok(other.map(|found| answer(&found.0)).unwrap_or_default())
    }

    /// Runs the peers of a row, each of which must agree with our `result`.
    fn race(&self, entry: &Entry, sample: &Sample, result: &Value) -> Result<Race> {
        let mut race = Race::default();
        let mut rivals = self.installed.clone();
        rivals.retain(|peer| self.arguments.all_peers || entry.peers.contains(peer.name()));
        if entry.peers.is_empty() || rivals.is_empty() {
            return Ok(race);
        }
        let job = Job::of(entry.command).ok_or("no peer does that job")?;
        let ring = result["ring"].as_str().unwrap_or("Z");
        // Over K[x], PARI's Hermite form is far slower than its Smith form, so both race the latter.
        let asked = if ring.ends_with("[x]") {
            Job::Smith
        } else {
            job
        };
        let question = Question {
            valence: entry.peers.contains("valence"),
            ideals: ideals(result),
            ..Question::new(asked, ring.parse()?, sample)
        };
        let expected = self.expected(job, &question, result)?;
        for peer in rivals {
            let name = peer.name();
            let Some(command) = peer.command(&question, self.folder)? else {
                continue;
            };
            let Some(reply) = self.ask(&command)? else {
                race.times.push(format!("{name} {}", self.beyond_limit()));
                continue;
            };
            if reply.answer != expected {
                let Entry {
                    command, family, ..
                } = entry;
                return Err(
                    format!("{name} gives another answer to `{command}` on `{family}`").into(),
                );
            }
            let taken = number(reply.seconds);
            race.times
                .push(format!("{name} {taken} s, {:.0} MB", reply.megabytes));
            race.best = Some(reply.seconds.min(race.best.unwrap_or(f64::INFINITY)));
        }
        Ok(race)
    }

    /// Prints one row, and returns its ratio to the fastest peer.
    fn row(&self, entry: &Entry) -> Result<Option<f64>> {
        let sample = self.prepare(entry.family)?;
        let mut cells = entry.labels();
        let Some((result, run)) = self.ours(&entry.words())? else {
            cells.push(self.beyond_limit());
            row(&cells);
            return Ok(None);
        };
        let seconds = seconds(&result);
        let Race { mut times, best } = self.race(entry, &sample, &result)?;
        // PARI counts whole milliseconds, so a 0 from it gives no ratio.
        let ratio = best.filter(|&best| best > 0.0).map(|best| best / seconds);
        if entry.peers.is_empty() && result["rank"].is_u64() {
            times.push(format!("rank {}", result["rank"]));
        }
        cells.extend([
            number(seconds),
            number(run.wall),
            format!("{:.0}", run.megabytes),
            times.join("; "),
            ratio.map(|ratio| number(ratio) + "×").unwrap_or_default(),
        ]);
        row(&cells);
        Ok(ratio)
    }

    /// The default build against the one with the feature `flint`, whose results must be identical.
    fn flint_series(&self) -> Result<()> {
        let other = build(true)?;
        header(
            "flint: seconds",
            &["Command", "Input", "Default", "With FLINT", "Gain"],
        );
        for entry in entries("flint") {
            self.prepare(entry.family)?;
            let words = entry.words();
            let found = self
                .ours(&words)?
                .zip(self.time(&other, &words)?)
                .ok_or("the limit was reached")?;
            let mut results = [found.0.0, found.1.0];
            let [plain, with] = results.each_ref().map(seconds);
            results
                .iter_mut()
                .for_each(|result| result["seconds"] = Value::Null);
            if results[0] != results[1] {
                return Err(format!("the builds differ on `{}`", entry.family).into());
            }
            let mut cells = entry.labels();
            cells.extend([number(plain), number(with), format!("{:.1}×", plain / with)]);
            row(&cells);
        }
        Ok(())
    }

    fn group(&self, name: &str) -> Result<()> {
        let entries = entries(name);
        if entries.is_empty() {
            return Err(format!("there is no group `{name}`").into());
        }
        header(
            name,
            &[
                "Command", "Input", "Seconds", "With I/O", "MB", "Peers", "Ratio",
            ],
        );
        let mut ratios = Vec::new();
        let filter = &self.arguments.filter;
        for entry in &entries {
            if entry.command.contains(filter) || entry.family.contains(filter) {
                ratios.extend(self.row(entry)?);
            }
        }
        if let Some(lowest) = ratios.iter().copied().reduce(f64::min) {
            let mean =
                (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
            println!(
                "\nGeometric mean {}×, lowest {}×.",
                number(mean),
                number(lowest)
            );
        }
        Ok(())
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let installed = if arguments.alone {
        Vec::new()
    } else {
        Peer::installed()
    };
    let folder = tempfile::tempdir()?;
    let program = build(false)?;
    let bench = Bench {
        arguments,
        program,
        folder: folder.path(),
        installed,
    };
    let groups = if arguments.groups.is_empty() {
        &["dense".into()]
    } else {
        &arguments.groups[..]
    };
    groups.iter().try_for_each(|name| match name.as_str() {
        "classical" => classical::run(arguments.seed),
        "failures" => crate::failures::run(arguments.seed),
        "flint" => bench.flint_series(),
        "tiny" => crate::tiny::run(
            arguments.seed,
            folder.path(),
            bench.installed.contains(&Peer::Flint),
        ),
        "hermipol" => bench.hermipol_series(),
        "thresholds" => bench.threshold_series(),
        _ => bench.group(name),
    })
}
