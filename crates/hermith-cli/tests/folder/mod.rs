//! Running the command in a folder of its own.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// A folder that holds `a`, a matrix, and whatever else a test writes.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn new(a: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("a", a);
        folder
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hermith"));
        command
            .args(line.split(' '))
            .current_dir(self.0.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        let done = self.command(line).output().unwrap();
        let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome {
            status: done.status.code().unwrap(),
            out,
            err,
        }
    }

    pub fn json(&self, line: &str) -> Value {
        let Outcome { out, err, .. } = self.run(&format!("{line} --json"));
        serde_json::from_str(&out).expect(&err)
    }
}
