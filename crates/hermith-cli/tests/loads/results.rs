//! The result of every command, over every kind of ring and for every shape, written in one
//! dialect.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

/// Each ring with an element that shows its spelling.
const RINGS: [(&str, &str); 12] = [
    ("Z", "-3"),
    ("Q", "-2/3"),
    ("GF(7)", "3"),
    ("GF(2^89-1)", "-3"),
    ("Z/8", "6"),
    ("Z[i]", "1-2*i"),
    ("Q[x]", "x^12-1/2*x"),
    ("GF(7)[x]", "x^2+3"),
    ("O(x^2+5)", "x+1"),
    ("O(x-5)", "3"),
    ("GF(7)[x,y]/(y^2-x^3-x)", "x*y+3"),
    ("Z+xQ[x]", "1/2*x"),
];

/// The last is wider than a `pmatrix` may be.
const SHAPES: [(usize, usize); 8] = [
    (2, 2),
    (1, 1),
    (1, 2),
    (2, 1),
    (0, 0),
    (0, 2),
    (2, 0),
    (1, 11),
];

/// `a` is the matrix, and `ones` a column. `convert` is first, so that `A` is there for the others.
const ON_MATRICES: [&str; 20] = [
    "convert a",
    "hermite a --inverse",
    "smith a --inverse",
    "smith a --only S",
    "solve a a",
    "solve a ones",
    "kernel a",
    "image a",
    "cokernel a",
    "cokernel a --prime-powers",
    "det a",
    "rank a",
    "divisors a",
    "frobenius a",
    "frobenius a --only F",
    "popov a --transform",
    "lattice saturate a",
    "lattice contains a a",
    "lattice equal a a",
    "verify a saved",
];

/// Results that the shapes do not give, each with its ring.
const OTHERS: [(&str, &str); 11] = [
    ("homology plane", "Z"),
    ("homology plane", "Z/8"),
    ("homology plane", "GF(7)"),
    ("sandpile triangle", "Z"),
    ("convert module", "O(x^2+5)"),
    ("det module", "O(x^2+5)"),
    ("verify triangle false", "Z"),
    ("smith triangle --only ring", "GF(7)[x,y]/(y^2-x^3-x)"),
    ("smith triangle --only seconds", "Z"),
    ("smith triangle --only algorithm", "Z"),
    (
        "rank triangle --algorithm wiedemann --only error_bound",
        "Z",
    ),
];

const FILES: [(&str, &str); 4] = [
    (
        "plane",
        "1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n3 4 6\n2 4 5\n3 5 6\n2 4 6\n",
    ),
    ("triangle", "[[1, 2], [2, 3], [3, 1]]"),
    (
        "module",
        r#"{"matrix": [[2, 0], [0, 1]], "source_ideals": [["1"], ["2", "x+1"]]}"#,
    ),
    (
        "false",
        r#"{"invariants": [[1, 2]], "U": [[1,0,0], [0,1,0], [0,0,1]], "V": [[1,0], [0,1]]}"#,
    ),
];

/// What a variable holds.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Elements of this ring, in lists and matrices.
    Elements(&'static str),
    /// Words, truth values, or a mixture.
    Other,
}

impl Kind {
    pub fn ring(self) -> Option<&'static str> {
        if let Self::Elements(ring) = self {
            Some(ring)
        } else {
            None
        }
    }
}

/// One result.
pub struct Written {
    /// The command line, and the shape.
    pub line: String,
    pub file: String,
    ring: &'static str,
    text: String,
}

impl Written {
    fn kind(&self, name: &str) -> Kind {
        match (name, self.ring) {
            ("rank" | "free_rank" | "groups" | "prime_powers", _) | ("torsion", "Z/8") => {
                Kind::Elements("Z")
            }
            ("invariants", "Q") if self.line.starts_with("frobenius") => Kind::Elements("Q[x]"),
            ("invariants", "GF(7)") if self.line.starts_with("frobenius") => {
                Kind::Elements("GF(7)[x]")
            }
            ("invariants", _) if self.line.starts_with("frobenius") => Kind::Other,
            ("solvable" | "contains" | "equal" | "verified" | "reason" | "witness", _) => {
                Kind::Other
            }
            ("ring" | "seconds" | "algorithm" | "error_bound", _) => Kind::Other,
            _ => Kind::Elements(self.ring),
        }
    }

    /// The parts that the file assigns with `sign`.
    pub fn variables(&self, sign: &str) -> impl Iterator<Item = (&str, Kind)> {
        let names = self
            .text
            .lines()
            .filter_map(move |line| Some(line.split_once(sign)?.0));
        let is_part = |name: &&str| !matches!(*name, "x" | "y") && !name.contains(".<");
        names.filter(is_part).map(|name| (name, self.kind(name)))
    }

    /// Whether it gives U and H with entries, for the last `A`.
    pub fn is_hermite_form(&self) -> bool {
        self.line.starts_with("hermite") && self.line.ends_with("2×2")
    }
}

/// The files of all results, in a folder of their own.
pub struct Results {
    pub written: Vec<Written>,
    folder: TempDir,
    dialect: &'static str,
    extension: &'static str,
}

/// A matrix in SMS that has 2 on its diagonal, and `entry` elsewhere.
fn sms((rows, cols): (usize, usize), entry: &str) -> String {
    let places = (1..=rows).flat_map(|i| (1..=cols).map(move |j| (i, j)));
    let lines: String = places
        .map(|(i, j)| format!("{i} {j} {}\n", if i == j { "2" } else { entry }))
        .collect();
    format!("{rows} {cols} M\n{lines}0 0 0\n")
}

impl Results {
    pub fn new(dialect: &'static str, extension: &'static str) -> Self {
        let mut results = Self {
            written: Vec::new(),
            folder: tempfile::tempdir().unwrap(),
            dialect,
            extension,
        };
        for (ring, entry) in RINGS {
            for shape in SHAPES {
                results.add_matrix(ring, entry, shape);
            }
        }
        for (name, content) in FILES {
            results.write(name, content);
        }
        for (line, ring) in OTHERS {
            results.add(line, ring, "");
        }
        for line in ON_MATRICES.into_iter().chain(OTHERS.map(|other| other.0)) {
            assert!(
                results
                    .written
                    .iter()
                    .any(|result| result.line.starts_with(line)),
                "`{line}` never ran"
            );
        }
        results
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::write(self.folder().join(name), content).unwrap();
    }

    fn run(&self, line: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hermith"));
        command
            .args(line.split(' '))
            .current_dir(self.folder())
            .output()
            .unwrap()
    }

    fn add_matrix(&mut self, ring: &'static str, entry: &str, (rows, cols): (usize, usize)) {
        self.write("a", &sms((rows, cols), entry));
        self.write("ones", &sms((rows, 1), "1").replace("1 1 2", "1 1 1"));
        assert!(
            self.run(&format!(
                "hermite a --ring {ring} --transform --json -o saved"
            ))
            .status
            .success()
        );
        for line in ON_MATRICES {
            self.add(line, ring, &format!("{rows}×{cols}"));
        }
    }

    /// Keeps the result, unless the command refuses this ring or shape in any format.
    fn add(&mut self, line: &str, ring: &'static str, shape: &str) {
        let line = format!("{line} --ring {ring}");
        let done = self.run(&format!("{line} --to {}", self.dialect));
        if !matches!(done.status.code(), Some(0 | 1)) {
            assert_eq!(self.run(&line).status.code(), Some(2), "{line}");
            return;
        }
        let file = format!("result{}.{}", self.written.len(), self.extension);
        let text = String::from_utf8(done.stdout).unwrap();
        self.write(&file, &text);
        self.written.push(Written {
            line: format!("{line} {shape}"),
            file,
            ring,
            text,
        });
    }
}
