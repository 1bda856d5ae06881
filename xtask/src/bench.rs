//! `cargo xtask bench`: the command beside its peers, on the same inputs in the same run.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::families::{Sample, generate};
use crate::peers::{Peer, Question};
use crate::table::{header, number, row};
use crate::workspace::{Result, root};
use crate::{classical, measure};

/// One row a line: the group, the command, the family, and the peers (the fastest routine found first).
const ROWS: &str = include_str!("rows.txt");

#[derive(clap::Args)]
pub struct Arguments {
    /// The groups of xtask/src/rows.txt, `classical`, `failures`, `hermipol` or `tiny` [default: dense]
    groups: Vec<String>,
    /// Only the rows whose command or input contains this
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

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_str)
}

fn seconds(result: &Value) -> f64 {
    result["seconds"].as_f64().unwrap_or(f64::NAN)
}

/// Builds the command, with the feature `flint` in a folder of its own, and returns its path.
fn build(flint: bool) -> Result<PathBuf> {
    let (mut cargo, mut program) = (
        Command::new(env!("CARGO")),
        std::env::current_exe()?.with_file_name("hermith"),
    );
    cargo
        .args(["build", "--quiet", "--release", "--package", "hermith-cli"])
        .current_dir(root());
    if flint {
        cargo
            .args(["--features", "flint", "--target-dir", "target/flint"])
            .env("CC", "gcc -O2");
        program = root().join("target/flint/release/hermith");
    }
    if cargo.status()?.success() {
        Ok(program)
    } else {
        Err("the command did not build".into())
    }
}

fn rows(group: &str) -> impl Iterator<Item = Vec<&'static str>> {
    let fields = ROWS
        .lines()
        .map(|line| line.split('|').map(str::trim).collect::<Vec<_>>());
    fields.filter(move |fields| fields.len() == 4 && fields[0] == group)
}

/// The nonzero rows of H, or the invariants, as the peers print them.
fn answer(result: &Value) -> Vec<String> {
    let rows = result["H"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|row| strings(row).any(|x| x != "0"));
    let runs = result["invariants"].as_array().into_iter().flatten();
    let invariants = runs.flat_map(|run| {
        std::iter::repeat_n(
            run[0].as_str().unwrap_or_default(),
            run[1].as_u64().unwrap_or(0) as usize,
        )
    });
    rows.map(|row| strings(row).collect::<String>())
        .chain(invariants.map(String::from))
        .collect()
}

/// The invariant ideals, or those of a Hermite form, as a list for PARI.
fn ideals(result: &Value) -> String {
    let runs = result["invariants"].as_array().into_iter().flatten();
    let invariants =
        runs.flat_map(|run| std::iter::repeat_n(&run[0], run[1].as_u64().unwrap_or(0) as usize));
    let all = invariants
        .chain(result["source_ideals"].as_array().into_iter().flatten())
        .filter(|ideal| ideal.is_array());
    Value::from_iter(all.cloned()).to_string().replace('"', "")
}

impl Bench<'_> {
    fn ours(&self, words: &[&str]) -> Result<Option<(Value, measure::Run)>> {
        self.time(&self.program, words)
    }

    /// The quickest of up to three runs, as many as fit in two seconds.
    fn time(&self, program: &Path, words: &[&str]) -> Result<Option<(Value, measure::Run)>> {
        let (mut runs, mut spent) = (Vec::new(), 0.0);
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

    fn once(&self, program: &Path, words: &[&str]) -> Result<Option<(Value, measure::Run)>> {
        let paths = [program, &self.folder.join("input")].map(|path| path.display().to_string());
        let command: Vec<String> = [&[paths[0].as_str()], words, &[&paths[1], "--json"]]
            .concat()
            .into_iter()
            .map(String::from)
            .collect();
        measure::run(&command, self.arguments.limit)?
            .map(|run| Ok((serde_json::from_str(&run.output)?, run)))
            .transpose()
    }

    /// Prints one row, and returns its ratio to the fastest peer.
    fn row(&self, command: &str, family: &str, peers: &str) -> Result<Option<f64>> {
        let (words, sample): (Vec<&str>, Sample) = (
            command.split(' ').collect(),
            generate(family, self.arguments.seed)?,
        );
        std::fs::write(self.folder.join("input"), sample.text())?;
        let mut cells = vec![format!("`{command}`"), format!("`{family}`")];
        let Some((result, run)) = self.ours(&words)? else {
            row(&[cells, vec![format!("> {}", self.arguments.limit)]].concat());
            return Ok(None);
        };
        let seconds = seconds(&result);
        cells.extend([
            number(seconds),
            number(run.wall),
            format!("{:.0}", run.megabytes),
        ]);

        let ring = result["ring"].as_str().unwrap_or("Z");
        let (smith, transform) = (words[0] == "smith", words.contains(&"--transform"));
        // Over K[x], PARI's Hermite form is far slower than its Smith form, so both race the latter.
        let question = Question {
            smith: smith || ring != "Z",
            transform,
            ring,
            sample: &sample,
            valence: peers.contains("valence"),
            ideals: ideals(&result),
        };
        let expected = match ring {
            _ if peers.is_empty() || self.arguments.alone => Vec::new(),
            _ if ring.starts_with('O') => vec!["1".into()],
            _ if ring != "Z" && !smith => self
                .ours(&["smith", "--ring", ring])?
                .map(|found| answer(&found.0))
                .unwrap_or_default(),
            _ => answer(&result),
        };
        let able = |peer: &Peer| match peer {
            Peer::Flint => ring == "Z" && !(smith && transform),
            Peer::Pari => true,
            Peer::LinBox => ring == "Z" && smith && !transform,
        };
        let chosen = |peer: &&Peer| {
            peers.contains(peer.name())
                || self.arguments.all_peers && !peers.is_empty() && able(peer)
        };
        let (mut times, mut best) = (Vec::new(), None::<f64>);
        for peer in self.installed.iter().filter(chosen) {
            let Some(theirs) =
                measure::run(&peer.command(&question, self.folder)?, self.arguments.limit)?
            else {
                times.push(format!("{} > {}", peer.name(), self.arguments.limit));
                continue;
            };
            let mut lines = theirs.output.lines().map(|line| line.replace(' ', ""));
            let taken: f64 = lines.next().ok_or("the peer printed nothing")?.parse()?;
            if !lines.eq(expected.iter().cloned()) {
                return Err(format!(
                    "{} gives another answer to `{command}` on `{family}`",
                    peer.name()
                )
                .into());
            }
            times.push(format!(
                "{} {} s, {:.0} MB",
                peer.name(),
                number(taken),
                theirs.megabytes
            ));
            best = Some(best.map_or(taken, |best| best.min(taken)));
        }
        // PARI counts whole milliseconds, so a 0 from it gives no ratio.
        let ratio = best.filter(|&best| best > 0.0).map(|best| best / seconds);
        if peers.is_empty() && result["rank"].is_u64() {
            times.push(format!("rank {}", result["rank"]));
        }
        row(&[
            cells,
            vec![
                times.join("; "),
                ratio.map(|ratio| number(ratio) + "×").unwrap_or_default(),
            ],
        ]
        .concat());
        Ok(ratio)
    }

    /// The two series of Labhalla, Lombardi and Marlin: Hermite forms over Q\[x\].
    fn hermipol_series(&self) -> Result<()> {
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
        let dimensions = (4..=9).map(|n| format!("poly {n} {n} 3 -9 9"));
        let (mut stopped, beyond) = ([false; 4], format!("> {}", self.arguments.limit));
        for family in
            dimensions.chain((1..=6).map(|k| format!("poly 3 3 8 -{0} {0}", 10i32.pow(k) - 1)))
        {
            let (sample, mut cells, mut forms) = (
                generate(&family, self.arguments.seed)?,
                vec![format!("`{family}`")],
                Vec::new(),
            );
            std::fs::write(self.folder.join("input"), sample.text())?;
            stopped = stopped.map(|stopped| stopped && !family.starts_with("poly 3"));
            for (algorithm, stopped) in ["hermipol", "auto", "bezout"].into_iter().zip(&mut stopped)
            {
                let found = if *stopped {
                    None
                } else {
                    self.ours(&["hermite", "--ring", "Q[x]", "--algorithm", algorithm])?
                };
                *stopped = found.is_none();
                cells.push(
                    found
                        .as_ref()
                        .and_then(|found| found.0["seconds"].as_f64())
                        .map_or(beyond.clone(), number),
                );
                forms.extend(found.map(|found| answer(&found.0)));
            }
            if self.installed.contains(&Peer::Pari) {
                let question = Question {
                    smith: false,
                    transform: false,
                    ring: "Q[x]",
                    sample: &sample,
                    valence: false,
                    ideals: String::new(),
                };
                let found = if stopped[3] {
                    None
                } else {
                    measure::run(
                        &Peer::Pari.command(&question, self.folder)?,
                        self.arguments.limit,
                    )?
                };
                stopped[3] = found.is_none();
                cells.push(
                    found
                        .as_ref()
                        .and_then(|run| run.output.lines().next()?.parse().ok())
                        .map_or(beyond.clone(), number),
                );
                forms.extend(found.map(|run| {
                    run.output
                        .lines()
                        .skip(1)
                        .map(|line| line.replace(' ', ""))
                        .collect()
                }));
            }
            if forms.iter().any(|form| *form != forms[0]) {
                return Err(format!("the answers differ on `{family}`").into());
            }
            row(&cells);
        }
        Ok(())
    }

    /// The default build against the one with the feature `flint`, whose results must be identical.
    fn flint_series(&self) -> Result<()> {
        let other = build(true)?;
        header(
            "flint: seconds",
            &["Command", "Input", "Default", "With FLINT", "Gain"],
        );
        for fields in rows("flint") {
            std::fs::write(
                self.folder.join("input"),
                generate(fields[2], self.arguments.seed)?.text(),
            )?;
            let words: Vec<&str> = fields[1].split(' ').collect();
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
                return Err(format!("the builds differ on `{}`", fields[2]).into());
            }
            row(&[
                format!("`{}`", fields[1]),
                format!("`{}`", fields[2]),
                number(plain),
                number(with),
                format!("{:.1}×", plain / with),
            ]);
        }
        Ok(())
    }

    fn group(&self, name: &str) -> Result<()> {
        let rows: Vec<_> = rows(name).collect();
        if rows.is_empty() {
            return Err(format!("there is no group `{name}`").into());
        }
        header(
            name,
            &[
                "Command", "Input", "Seconds", "With I/O", "MB", "Peers", "Ratio",
            ],
        );
        let mut ratios = Vec::new();
        for fields in rows.iter().filter(|fields| {
            fields[1..3]
                .iter()
                .any(|field| field.contains(&self.arguments.filter))
        }) {
            ratios.extend(self.row(fields[1], fields[2], fields[3])?);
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
    let mut installed = vec![Peer::Flint, Peer::Pari, Peer::LinBox];
    installed.retain(|peer| {
        !arguments.alone
            && peer
                .missing()
                .inspect(|advice| eprintln!("{} is missing: {advice}", peer.name()))
                .is_none()
    });
    let (folder, program) = (tempfile::tempdir()?, build(false)?);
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
        _ => bench.group(name),
    })
}
