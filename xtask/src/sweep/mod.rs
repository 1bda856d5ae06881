//! `cargo xtask sweep`: every ring by job by shape, at growing orders and entry lengths.
//!
//! A cell is listed if it is slower than an installed peer, several times slower than a harder job
//! or a larger input, or dearer than its stated cost allows from a smaller input. Its matrix is
//! kept in `target/sweep`.

mod clock;
mod flags;
mod grid;
mod inputs;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use hermith::Monitor;
use hermith::io::RingName;
use hermith::modular::Context;

use self::flags::{Cell, LEAST_SECONDS};
use self::grid::Shape;
use crate::families::Sample;
use crate::job::Job;
use crate::peers::{Peer, Question};
use crate::table::{header, number, row};
use crate::workspace::{Result, build, root};

/// A time that would be flagged is taken so often, and the least counts.
const ATTEMPTS: usize = 3;
/// A run is stopped at so many times the time that ends a series: more than one step's growth.
const PATIENCE: f64 = 100.0;
/// It has further time to read its input, as if at this slow rate.
const BYTES_A_SECOND: f64 = 1e7;
/// A peer that takes so many times as long is far behind.
const FAR: f64 = 2.0;
/// PARI's clock counts whole milliseconds.
const PARI_TICK: f64 = 1e-3;
/// Larger inputs are left out: order² times length, with a word for the shortest.
const MOST_BITS: usize = 1 << 27;

#[derive(clap::Args)]
pub struct Arguments {
    /// The rings, as `--ring` takes them [default: those of each row of docs/routes.md]
    rings: Vec<String>,
    /// Only the shapes whose name contains this: square, tall, wide, deficient, planted, knapsack
    /// or qary
    #[arg(long, default_value = "")]
    shape: String,
    /// A job goes on to larger inputs until it takes so many seconds
    #[arg(long, default_value_t = 0.05)]
    until: f64,
    /// List every cell
    #[arg(long)]
    all: bool,
    /// Run no peer
    #[arg(long)]
    alone: bool,
    /// Time this program, and build none
    #[arg(long)]
    program: Option<PathBuf>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// Peers by name, each with a job and a length of entries.
type Behind = Vec<(&'static str, Job, usize)>;

/// The cells of one ring and shape.
struct Series<'a> {
    arguments: &'a Arguments,
    program: &'a Path,
    peers: &'a [Peer],
    folder: &'a Path,
    ring_text: &'a str,
    ring: RingName,
    shape: Shape,
}

impl Series<'_> {
    /// Writes the matrix, and the right-hand side of a system, for the next runs.
    fn prepare(&self, order: usize, length: usize) -> Result<Sample> {
        let random = &mut Context::new(self.arguments.seed, Monitor::default());
        let sample = inputs::sample(random, &self.ring, self.shape, (order, length))?;
        let text = sample.text();
        let column = (1..=text.lines().count()).map(|k| format!("{k}\n"));
        fs::write(self.folder.join("column"), String::from_iter(column))?;
        fs::write(self.folder.join("input"), text)?;
        Ok(sample)
    }

    fn limit(&self) -> f64 {
        PATIENCE * self.arguments.until
    }

    /// The seconds of one run on the prepared input.
    fn time(&self, job: Job) -> Result<f64> {
        let file = |name| self.folder.join(name).display().to_string();
        let mut command = vec![self.program.display().to_string()];
        command.extend(job.command().split(' ').map(String::from));
        command.push(file("input"));
        command.extend((job == Job::Solve).then(|| file("column")));
        let options = ["--ring", self.ring_text, "--format", "rows"];
        command.extend(options.map(String::from));
        command.extend(["--only", "seconds"].map(String::from));
        let reading = fs::metadata(file("input"))?.len() as f64 / BYTES_A_SECOND;
        let seconds = clock::ours(&command, Duration::from_secs_f64(self.limit() + reading));
        seconds.map_err(|error| format!("`{}`: {error}", command.join(" ")).into())
    }

    /// Times each job on larger and longer inputs, until it is slow.
    fn walk(&self) -> Result<Vec<Cell>> {
        let mut cells: Vec<Cell> = Vec::new();
        let orders = grid::orders()?;
        for length in self.shape.lengths(&self.ring) {
            let fits = |&&order: &&usize| order * order * length.max(8) <= MOST_BITS;
            for &order in orders.iter().filter(fits) {
                let mut jobs = self.shape.jobs(&self.ring);
                for cell in &cells {
                    // The other side of a threshold is always seen.
                    let is_passed = cell.order + 2 < order || cell.length < length;
                    if cell.seconds > self.arguments.until && cell.order <= order && is_passed {
                        jobs.retain(|&job| job != cell.job);
                    }
                }
                if jobs.is_empty() {
                    break;
                }
                self.prepare(order, length)?;
                for job in jobs {
                    cells.push(Cell {
                        job,
                        order,
                        length,
                        seconds: self.time(job)?,
                    });
                }
            }
        }
        Ok(cells)
    }

    /// The fastest peer, if one is near these `seconds`, and its own.
    ///
    /// A peer reads a large input slowly. So one that is far `behind` is not asked again for that
    /// job and length.
    fn winner(
        &self,
        cell: &Cell,
        sample: &Sample,
        seconds: f64,
        behind: &mut Behind,
    ) -> Result<Option<(Peer, f64)>> {
        let question = Question::new(cell.job, self.ring.clone(), sample);
        let limit = Duration::from_secs_f64((FAR * seconds).min(self.limit()));
        let mut times = Vec::new();
        for &peer in self.peers {
            let key = (peer.name(), cell.job, cell.length);
            if !behind.contains(&key)
                && let Some(command) = peer.command(&question, self.folder)?
            {
                let tick = if peer == Peer::Pari { PARI_TICK } else { 0.0 };
                match clock::peer(&command, tick, limit)? {
                    f64::INFINITY => behind.push(key),
                    theirs => times.push((peer, theirs)),
                }
            }
        }
        Ok(times.into_iter().min_by(|x, y| x.1.total_cmp(&y.1)))
    }

    /// The least time of a cell whose input is prepared, and what is wrong with that.
    fn judge(
        &self,
        cell: &Cell,
        sample: &Sample,
        cells: &[Cell],
        behind: &mut Behind,
    ) -> Result<(f64, Vec<String>)> {
        let mut seconds = cell.seconds.min(self.limit());
        let winner = self.winner(cell, sample, seconds, behind)?;
        let flags = |seconds: f64| {
            let mut flags = flags::of(&self.ring, cell, seconds, cells);
            if let Some((peer, theirs)) = winner.filter(|winner| winner.1 + LEAST_SECONDS < seconds)
            {
                flags.push(format!("{}× {}", number(seconds / theirs), peer.name()));
            }
            flags.retain(|_| seconds >= LEAST_SECONDS);
            flags
        };
        for _ in 1..ATTEMPTS {
            if cell.seconds.is_finite() && !flags(seconds).is_empty() {
                seconds = seconds.min(self.time(cell.job)?);
            }
        }
        Ok((seconds, flags(seconds)))
    }

    /// Prints the cells that are out of line. Returns their number, and that of all.
    fn report(&self) -> Result<(usize, usize)> {
        let cells = self.walk()?;
        let mut flagged = 0;
        let mut behind = Behind::new();
        for group in cells.chunk_by(|x, y| (x.order, x.length) == (y.order, y.length)) {
            let is_wanted = |cell: &&Cell| self.arguments.all || cell.seconds >= LEAST_SECONDS;
            let sample = self.prepare(group[0].order, group[0].length)?;
            for cell in group.iter().filter(is_wanted) {
                let (seconds, flags) = self.judge(cell, &sample, &cells, &mut behind)?;
                if !flags.is_empty() {
                    flagged += 1;
                    self.keep_input(cell)?;
                }
                if self.arguments.all || !flags.is_empty() {
                    self.print(cell, seconds, &flags);
                }
            }
        }
        Ok((flagged, cells.len()))
    }

    fn keep_input(&self, cell: &Cell) -> Result<()> {
        let ring = self.ring_text.replace(['/', '(', ')', '[', ']'], "");
        let shape = self.shape.name();
        let name = format!("{ring}-{shape}-{}-{}", cell.order, cell.length);
        let folder = root().join("target/sweep");
        fs::create_dir_all(&folder)?;
        fs::copy(self.folder.join("input"), folder.join(name))?;
        Ok(())
    }

    fn print(&self, cell: &Cell, seconds: f64, flags: &[String]) {
        let stopped = if cell.seconds.is_finite() { "" } else { "> " };
        row(&[
            format!("`{}`", self.ring_text),
            self.shape.name(),
            cell.order.to_string(),
            cell.length.to_string(),
            format!("`{}`", cell.job.command()),
            format!("{stopped}{}", number(seconds)),
            flags.join("; "),
        ]);
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let program = arguments.program.clone().map_or_else(|| build(false), Ok)?;
    let peers = if arguments.alone {
        Vec::new()
    } else {
        Peer::installed()
    };
    let folder = tempfile::tempdir()?;
    let mut rings: Vec<&str> = arguments.rings.iter().map(String::as_str).collect();
    if rings.is_empty() {
        rings = grid::rings();
    }
    let mut shapes = Shape::ALL.to_vec();
    shapes.retain(|shape| shape.name().contains(&arguments.shape));
    if shapes.is_empty() {
        return Err(format!("no shape has `{}` in its name", arguments.shape).into());
    }

    let columns = [
        "Ring",
        "Shape",
        "Order",
        "Length",
        "Job",
        "Seconds",
        "Slower than",
    ];
    header("sweep", &columns);
    let mut flagged = 0;
    let mut timed = 0;
    for ring_text in rings {
        for &shape in &shapes {
            let series = Series {
                arguments,
                program: &program,
                peers: &peers,
                folder: folder.path(),
                ring_text,
                ring: ring_text.parse()?,
                shape,
            };
            let counts = series.report()?;
            flagged += counts.0;
            timed += counts.1;
        }
    }
    println!("\n{flagged} of {timed} cells are out of line.");
    Ok(())
}
