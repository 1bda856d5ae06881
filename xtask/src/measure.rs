//! Time and peak memory of a program.
//!
//! A child starts with its parent's peak, so each program runs under a fresh, small copy of this
//! one.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::workspace::Result;

const MARK: &str = "measured:";

/// The program is looked at so often at least…
const LONGEST_WAIT: Duration = Duration::from_millis(2);
/// …and so many times in the time that it has run, which gives a short run to within 2 %.
const WAITS: u32 = 50;

pub struct Run {
    pub output: String,
    pub errors: String,
    /// From start to exit.
    pub wall: f64,
    pub megabytes: f64,
}

#[cfg(unix)]
fn peak_bytes() -> Result<i64> {
    let peak =
        nix::sys::resource::getrusage(nix::sys::resource::UsageWho::RUSAGE_CHILDREN)?.max_rss();
    Ok(if cfg!(target_os = "macos") {
        peak
    } else {
        peak * 1024
    })
}

#[cfg(not(unix))]
fn peak_bytes() -> Result<i64> {
    Ok(0)
}

pub fn supervise(seconds: u64, command: &[String]) -> Result<()> {
    let start = Instant::now();
    let mut child = Command::new(&command[0])
        .args(&command[1..])
        .stdin(Stdio::null())
        .spawn()?;
    while start.elapsed().as_secs() < seconds {
        match child.try_wait()? {
            Some(status) if status.success() => {
                eprintln!(
                    "\n{MARK} {} {}",
                    start.elapsed().as_secs_f64(),
                    peak_bytes()?
                );
                return Ok(());
            }
            Some(status) => return Err(status.to_string().into()),
            None => std::thread::sleep(LONGEST_WAIT.min(start.elapsed() / WAITS)),
        }
    }
    child.kill()?;
    child.wait()?;
    Ok(())
}

/// `None` if it takes longer than `seconds`.
pub fn run(command: &[String], seconds: u64) -> Result<Option<Run>> {
    let done = Command::new(std::env::current_exe()?)
        .args(["measure", &seconds.to_string()])
        .args(command)
        .output()?;
    let errors = String::from_utf8_lossy(&done.stderr);
    if !done.status.success() || errors.contains("***") {
        return Err(format!("{} failed: {}", command[0], errors.trim()).into());
    }
    let Some((wall, bytes)) = errors
        .rsplit_once(MARK)
        .and_then(|parts| parts.1.trim().split_once(' '))
    else {
        return Ok(None);
    };
    Ok(Some(Run {
        output: String::from_utf8(done.stdout)?,
        errors: errors.to_string(),
        wall: wall.parse()?,
        megabytes: bytes.parse::<f64>()? / 1e6,
    }))
}
