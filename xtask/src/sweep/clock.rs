//! Timing one run of the command or of a peer, which is stopped as soon as its time is of no more
//! interest.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::workspace::Result;

/// A peer has so long to start and to read its input.
const START: Duration = Duration::from_secs(60);

/// A program, which is killed when this is dropped.
struct Running {
    child: Child,
    /// Each line that it prints, and when.
    lines: Receiver<(String, Instant)>,
}

impl Running {
    fn new(command: &[String]) -> Result<Self> {
        let mut child = Command::new(&command[0])
            .args(&command[1..])
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let output = child.stdout.take().ok_or("the output is not piped")?;
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            let mut printed = BufReader::new(output).lines().map_while(|line| line.ok());
            printed.try_for_each(|line| sender.send((line, Instant::now())))
        });
        Ok(Self { child, lines })
    }

    /// The next line; `None` if it does not come within the `limit`.
    fn line(&self, limit: Duration) -> Result<Option<(String, Instant)>> {
        match self.lines.recv_timeout(limit) {
            Ok(line) => Ok(Some(line)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err("it gave no answer".into()),
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // It may have ended by itself.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// The seconds that our `command` reports as its whole output; infinite if it takes longer than the
/// `limit`.
pub fn ours(command: &[String], limit: Duration) -> Result<f64> {
    match Running::new(command)?.line(limit)? {
        Some((seconds, _)) => Ok(seconds.parse()?),
        None => Ok(f64::INFINITY),
    }
}

/// The seconds for which a [peer](crate::peers) computes; infinite if that is longer than the
/// `limit`, or if it fails. Its own clock may show a `tick` too much, and two lines may reach us
/// at once, so the longer of both readings counts.
pub fn peer(command: &[String], tick: f64, limit: Duration) -> Result<f64> {
    let running = Running::new(command)?;
    let (_, start) = running.line(START)?.ok_or("a peer did not start")?;
    Ok(match running.line(limit) {
        Ok(Some((own, end))) => {
            let unreadable = |_| format!("`{}` gave `{own}` for its time", command[0]);
            let own: f64 = own.trim().parse().map_err(unreadable)?;
            (end - start).as_secs_f64().max(own - tick)
        }
        Ok(None) => f64::INFINITY,
        Err(error) => {
            eprintln!("`{}`: {error}", command[0]);
            f64::INFINITY
        }
    })
}
