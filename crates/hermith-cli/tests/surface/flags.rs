//! Commands, flags and exit statuses. Only ever add to this file.

use crate::Folder;

/// Each command with its files, and its own flags.
const COMMANDS: &[(&str, &[&str])] = &[
    (
        "hermite a",
        &[
            "--algorithm auto",
            "--convention row",
            "--transform",
            "--inverse",
            "--transform --lll",
        ],
    ),
    (
        "smith a",
        &[
            "--algorithm auto",
            "--epsilon 0",
            "--transform",
            "--inverse",
            "--transform --lll",
        ],
    ),
    ("solve a a", &["--algorithm auto", "--lll"]),
    ("kernel a", &["--algorithm auto", "--lll"]),
    ("image a", &["--algorithm auto", "--lll"]),
    (
        "cokernel a",
        &["--algorithm auto", "--epsilon 0", "--prime-powers"],
    ),
    ("det a", &["--algorithm auto"]),
    ("rank a", &["--algorithm auto", "--epsilon 0"]),
    ("divisors a", &["--algorithm auto", "--epsilon 0"]),
    ("homology plane", &["--algorithm auto", "--epsilon 0"]),
    ("sandpile triangle", &["--algorithm auto", "--epsilon 0"]),
    ("frobenius a", &["--algorithm auto", "--epsilon 0"]),
    ("popov polynomials --ring Q[x]", &["--weak", "--transform"]),
    ("lattice saturate a", &[]),
    ("lattice sum a a", &[]),
    ("lattice intersect a a", &[]),
    ("lattice contains a a", &[]),
    ("lattice equal a a", &[]),
    ("verify a saved", &[]),
    ("convert a", &[]),
    ("cokernel a", &["--generators"]),
    ("sandpile triangle", &["--generators"]),
    (
        "homology plane",
        &[
            "--generators",
            "--relative triangle",
            "--into plane",
            "--into plane --into-relative triangle",
        ],
    ),
    (
        "cohomology plane",
        &[
            "--algorithm auto",
            "--epsilon 0",
            "--generators",
            "--products",
            "--relative triangle",
            "--into plane",
        ],
    ),
    (
        "popov polynomials --ring Q[x]",
        &["--shift -1,0,1", "--algorithm auto"],
    ),
    ("kernel polynomials --ring Q[x]", &["--shift -1,0,1"]),
    ("image polynomials --ring Q[x]", &["--shift -1,0,1"]),
    (
        "approximant polynomials --ring Q[x] --order 2",
        &["--shift -1,0,1", "--algorithm auto"],
    ),
    ("hermite a", &["--fractions"]),
    ("fitting a", &["--algorithm auto", "--epsilon 0"]),
    (
        "torsion-isomorphic a a",
        &["--algorithm auto", "--epsilon 0"],
    ),
    ("double-hermite a", &["--algorithm auto", "--transform"]),
    ("steinitz a", &[]),
    ("ideal simplify 4,6", &[]),
    ("ideal quotient 4 6", &[]),
];

/// Flags that every command takes, before its name or after.
const COMMON: &[&str] = &[
    "--json",
    "--to text",
    "--only ring",
    "--output result",
    "-o result",
    "--seed 18446744073709551615",
    "--threads 1",
    "--sparse",
];

#[test]
fn every_command_takes_its_flags() {
    let folder = Folder::new();
    folder.print("smith a --transform --json --output saved");
    for (k, (command, own)) in COMMANDS.iter().enumerate() {
        assert!(!folder.print(command).is_empty(), "{command}");
        for flag in *own {
            folder.print(&format!("{command} {flag}"));
        }
        for flag in COMMON {
            folder.print(&format!("{command} {flag}"));
            folder.print(&format!("{flag} {command}"));
        }
        folder.print(&format!("{command} --checkpoint checkpoint-{k}"));
        for help in ["--help", "-h"] {
            assert!(
                folder.print(&format!("{command} {help}")).contains("Usage"),
                "{command}"
            );
        }
    }
}

#[test]
fn flags_and_defaults_keep_their_meaning() {
    let folder = Folder::new();
    folder.write("row", "[[2, 3]]");
    folder.write("weak", "[[x, 1], [x, x^2]]");
    for (line, expected) in [
        ("det -", "-144\n"),
        ("det a --output -", "-144\n"),
        ("det a --ring Z/100", "56\n"),
        ("det a --only rows", "3\n"),
        ("convert row --transpose", "2\n3\n"),
        ("hermite row", "2 3\n"),
        ("cokernel a --prime-powers", "(Z/2)^2 ⊕ Z/4 ⊕ (Z/3)^2\n"),
        ("frobenius a --only ring", "Q\n"),
        ("popov weak --ring Q[x]", "x     1\n0 x^2-1\n"),
        ("popov weak --ring Q[x] --weak", "x   1\nx x^2\n"),
    ] {
        assert_eq!(folder.print(line), expected, "{line}");
    }
    for (flag, file) in [("--output", "long"), ("-o", "short")] {
        assert_eq!(folder.print(&format!("det a {flag} {file}")), "");
        assert_eq!(folder.read(file), "-144\n");
    }
}

#[test]
fn the_command_describes_itself() {
    let folder = Folder::new();
    for line in ["--version", "-V"] {
        assert_eq!(
            folder.print(line),
            format!("hermith {}\n", env!("CARGO_PKG_VERSION"))
        );
    }
    for line in ["--help", "-h", "help", "help smith", "lattice help sum"] {
        assert!(folder.print(line).contains("Usage"), "{line}");
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            folder
                .print(&format!("completions {shell}"))
                .contains("hermite"),
            "{shell}"
        );
    }
}

#[test]
fn exit_statuses_are_kept() {
    let folder = Folder::new();
    for (line, status) in [
        ("solve singular inside", 0),
        ("solve singular outside", 1),
        ("solve singular outside --ring O(x^2+5)", 1),
        ("lattice contains singular a", 1),
        ("lattice equal singular a", 1),
        ("verify triangle false", 1),
        ("det triangle", 2),
        ("det missing", 2),
        ("det polynomials", 2),
        ("det a --algorithm euclid", 2),
        ("det a --no-such-flag", 2),
        ("det", 2),
    ] {
        assert_eq!(folder.run(line).status, status, "{line}");
    }
}
