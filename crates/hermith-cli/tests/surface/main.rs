//! The released command line: every command, flag, value, exit status and JSON key.
//!
//! These files are only ever added to. If a test fails, so would a user's script: change the
//! command, not the test.

mod flags;
mod keys;
mod values;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

const FILES: &[(&str, &str)] = &[
    ("a", "[[2, 4, 4], [-6, 6, 12], [10, -4, -16]]"),
    ("singular", "[[2, 4, 4], [-6, 6, 12], [0, 0, 0]]"),
    ("inside", "[[2], [-6], [0]]"),
    ("outside", "[[1], [1], [1]]"),
    ("polynomials", "[[x, 1, 0], [0, x, 2], [1, 0, x^2]]"),
    (
        "plane",
        "1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n3 4 6\n2 4 5\n3 5 6\n2 4 6\n",
    ),
    ("triangle", "[[1, 2], [2, 3], [3, 1]]"),
    (
        "module",
        r#"{"format_version": 1, "rows": 3, "cols": 3, "matrix": [[2, 4, 4], [-6, 6, 12], [0, 0, 0]],
            "source_ideals": [[1], [1], [2]], "target_ideals": [[1], [1], [1]]}"#,
    ),
    (
        "false",
        r#"{"H": [[1, 0], [0, 1], [0, 0]], "U": [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}"#,
    ),
];

struct Outcome {
    status: i32,
    out: String,
    err: String,
}

/// A folder that holds [`FILES`].
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, content) in FILES {
            folder.write(name, content);
        }
        folder
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Runs the command, with the file `a` as its standard input.
    fn run(&self, line: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hermith"));
        command.args(line.split_whitespace()).current_dir(&self.0);
        let done = command
            .stdin(fs::File::open(self.0.path().join("a")).unwrap())
            .output()
            .unwrap();
        let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome {
            status: done.status.code().unwrap(),
            out,
            err,
        }
    }

    /// What a command prints, which must succeed.
    fn print(&self, line: &str) -> String {
        let Outcome { status, out, err } = self.run(line);
        assert_eq!(status, 0, "{line}: {err}");
        out
    }
}
