//! A seeded fuzzer for the readers. It looks for panics, hangs, and time or size that outgrows the
//! input.

mod inputs;
mod readers;

use std::fs::File;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use inputs::{Inputs, Pump};

use crate::workspace::Result;

/// A power at the limits takes seconds, and each input is read over several rings.
const PATIENCE: Duration = Duration::from_secs(60);
/// One input in so many is also repeated, to see how the cost grows.
const PUMP_EVERY: u64 = 64;
/// The bytes that are added to the shorter of two such inputs.
const SHORT: usize = 8_000;
/// How many times longer the other is.
const STRETCH: usize = 8;
/// Growth counts from this many times the linear cost. A quadratic cost would be `STRETCH` times
/// it.
const SLACK: f64 = 3.0;
/// Less time is mostly noise.
const NOTICEABLE: Duration = Duration::from_millis(200);
/// What Rust gives a new thread, on which a caller may well read.
const STACK: usize = 2 << 20;

#[derive(clap::Args)]
pub struct Arguments {
    /// The number of inputs
    #[arg(long, default_value_t = 100_000)]
    count: u64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// What it took to read one input in every way.
struct Cost {
    time: Duration,
    /// Of all that was made, in bytes.
    size: usize,
}

/// Reads inputs on another thread, so that a hang can be reported.
struct Worker {
    inputs: Sender<Vec<u8>>,
    costs: Receiver<Cost>,
    /// Holds the latest input, should it panic, overflow the stack or hang.
    file: File,
    path: PathBuf,
}

impl Worker {
    fn start(path: PathBuf) -> Result<Self> {
        let (inputs, waiting) = channel::<Vec<u8>>();
        let (done, costs) = channel();
        let report = std::panic::take_hook();
        let place = path.clone();
        std::panic::set_hook(Box::new(move |info| {
            report(info);
            eprintln!("a reader panics on {}", place.display());
        }));
        std::thread::Builder::new()
            .stack_size(STACK)
            .spawn(move || {
                waiting.into_iter().try_for_each(|input| {
                    let start = Instant::now();
                    let size = readers::read_every_way(&input);
                    let time = start.elapsed();
                    done.send(Cost { time, size })
                })
            })?;
        Ok(Self {
            inputs,
            costs,
            file: File::create(&path)?,
            path,
        })
    }

    fn read(&self, input: Vec<u8>) -> Result<Cost> {
        let mut file = &self.file;
        file.rewind()?;
        file.write_all(&input)?;
        file.set_len(input.len() as u64)?;
        self.inputs.send(input)?;
        self.costs
            .recv_timeout(PATIENCE)
            .map_err(|error| match error {
                RecvTimeoutError::Timeout => {
                    format!("a reader hangs on {}", self.path.display()).into()
                }
                RecvTimeoutError::Disconnected => error.into(),
            })
    }

    /// What is wrong with the cost of repeating a part of the input, if anything.
    fn growth(&self, pump: &Pump) -> Result<Option<&'static str>> {
        let short = self.read(pump.stretched(SHORT))?;
        let long = self.read(pump.stretched(SHORT * STRETCH))?;
        let allowed = STRETCH as f64 * SLACK;
        if long.size as f64 > allowed * short.size.max(SHORT) as f64 {
            return Ok(Some("size"));
        }
        let is_slow = long.time > NOTICEABLE && long.time > short.time.mul_f64(allowed);
        Ok((is_slow && !pump.makes_long_number()).then_some("time"))
    }
}

pub fn run(Arguments { count, seed }: &Arguments) -> Result<()> {
    let folder = crate::workspace::root().join("target/fuzz");
    std::fs::create_dir_all(&folder)?;
    let worker = Worker::start(folder.join("current"))?;
    let mut inputs = Inputs::new(*seed)?;
    let mut findings = 0;
    for k in 0..*count {
        let input = inputs.next();
        let pump = (k % PUMP_EVERY == 0).then(|| inputs.pump(&input));
        worker.read(input)?;
        let finding = match pump {
            // A busy machine can slow one run, so growth must show twice.
            Some(pump) if worker.growth(&pump)?.is_some() => worker.growth(&pump)?,
            _ => None,
        };
        if let Some(kind) = finding {
            let file = folder.join(format!("{kind}-{seed}-{k}"));
            std::fs::copy(&worker.path, &file)?;
            println!("{}", file.display());
            findings += 1;
        }
    }
    if findings > 0 {
        return Err(format!("{findings} of {count} inputs show a fault").into());
    }
    println!("no fault in {count} inputs");
    Ok(())
}
