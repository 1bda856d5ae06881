//! The command as a user runs it.

mod folder;

use std::fs;
use std::io::{Read, Write};
use std::process::Stdio;

use folder::{Folder, Outcome};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

const A: &str = "2 4 4\n-6 6 12\n10 -4 -16\n4 8 8\n";

#[test]
fn text_is_aligned_and_folded() {
    let folder = Folder::new(A);
    assert_eq!(
        folder.run("hermite a").out,
        "2 4  4\n0 6  0\n0 0 12\n0 0  0\n"
    );
    assert_eq!(folder.run("cokernel a").out, "Z ⊕ Z/2 ⊕ Z/6 ⊕ Z/12\n");
    assert_eq!(
        folder.run("cokernel a --prime-powers").out,
        "Z ⊕ (Z/2)^2 ⊕ Z/4 ⊕ (Z/3)^2\n"
    );
    assert_eq!(folder.run("smith a --ring GF(3)").out, "1, 0^2\n");
    assert_eq!(folder.run("rank a").out, "3\n");
    assert_eq!(
        folder.run("smith a --to pari").out,
        "invariants = [2, 6, 12];\n"
    );
    assert_eq!(
        folder.run("smith a --to sms").out,
        "4 3 M\n1 1 2\n2 2 6\n3 3 12\n0 0 0\n"
    );
    assert_eq!(
        folder.run("kernel a --transpose --to sage").out,
        "basis = matrix(ZZ, 1, 4, [[-2, 0, 0, 1]])\n"
    );
}

#[test]
fn json_has_the_promised_keys() {
    let mut result = Folder::new(A).json("smith a --algorithm euclid");
    assert!(result["seconds"].take().is_number());
    let expected = json!({"format_version": 1, "ring": "Z", "rows": 4, "cols": 3, "rank": 3, "algorithm": "euclid",
        "seconds": null, "error_bound": 0, "invariants": [["2", 1], ["6", 1], ["12", 1]]});
    assert_eq!(result, expected);
}

#[test]
fn saved_results_verify_and_tampered_ones_do_not() {
    for (a, ring) in [
        (A, "Z"),
        (A, "Z/8"),
        (A, "Q"),
        (A, "GF(2^89-1)"),
        ("1+i 2\n3 i\n0 0", "Z[i]"),
        ("0 2 M\n0 0 0", "Z"),
        ("2 0 M\n0 0 0", "Z/6"),
        ("0 0 0", "Z/4"),
        ("x^2+1 x\n2 x+1/2", "Q[x]"),
        ("x^2+1 x\n1 x", "GF(2)[x]"),
        ("2 1+x 3\n4 2+2*x x", "O(x^2+5)"),
        ("x y\ny x^2\n0 y", "GF(7)[x,y]/(y^2=x^3+x)"),
        ("0 2 M\n0 0 0", "O(x^2+5)"),
    ] {
        let folder = Folder::new(a);
        for job in [
            "hermite",
            "hermite --convention column",
            "hermite --convention pari --transpose",
            "smith",
        ] {
            assert_eq!(
                folder
                    .run(&format!("{job} a --ring {ring} --inverse --json -o saved"))
                    .status,
                0
            );
            let Outcome { out, err, .. } = folder.run("verify a saved");
            assert_eq!(out, "verified\n", "{job} over {ring}: {err}");
        }
    }
    let folder = Folder::new(A);
    for (job, key, value) in [
        ("smith", "invariants", json!([["2", 2], ["36", 1]])),
        ("hermite", "rank", json!(4)),
        ("smith", "V_inverse", json!([["1"]])),
    ] {
        let mut result = folder.json(&format!("{job} a --inverse"));
        result[key] = value;
        folder.write("saved", &result.to_string());
        assert_eq!(folder.run("verify a saved").status, 1, "{key}");
    }
}

/// A file as the first release wrote it. Every later release must go on reading it.
#[test]
fn format_version_1_opens() {
    let folder = Folder::new("4 6\n2 2\n");
    let saved = r#"{"format_version": 1, "ring": "Z", "rows": 2, "cols": 2, "rank": 2, "algorithm": "incremental", "seconds": 0.00001,
        "error_bound": 0, "convention": "row", "H": [["2","0"],["0","2"]], "U": [["-1","3"],["1","-2"]]}"#;
    folder.write("saved", saved);
    assert_eq!(folder.run("verify a saved").out, "verified\n");
}

#[test]
fn systems_and_lattices_answer_with_their_status() {
    let folder = Folder::new("2 0\n0 3\n2 3\n");
    folder.write("b", "4 9 13\n");
    folder.write("c", "1\n3\n4\n");
    folder.write("d", "2 3\n4 3\n");
    assert_eq!(folder.json("solve a b")["X"], json!([["2"], ["3"]]));
    assert_eq!(
        folder.json("solve a c")["witness"],
        json!({"column": 1, "vector": ["1", "0", "0"], "modulus": "2"})
    );
    assert_eq!(
        ["solve a c", "lattice equal a d", "lattice contains a d"]
            .map(|line| folder.run(line).status),
        [1, 0, 0]
    );
    assert_eq!(folder.run("lattice saturate a").out, "1 0\n0 1\n");
}

#[test]
fn bad_input_is_refused_and_the_output_file_is_kept() {
    let folder = Folder::new(A);
    folder.write("bad", "1 2\n3 4.5\n");
    folder.write("power", "[[a^100000000000]]");
    folder.write("float", "1.5e+00 2.0e+00\n");
    folder.write("tall", &"2\n".repeat(70_000));
    folder.run("double-hermite a --transform --json --output double");
    folder.write("vast", "2000000000 2000000000 M\n1 1 1\n0 0 0\n");
    for (line, message) in [
        (
            "smith bad",
            "bad: line 2, column 3: the number is not whole",
        ),
        ("smith missing", "missing: "),
        ("det a", "must be square"),
        ("hermite vast --json", "with `--sparse`"),
        ("hermite vast --algorithm bezout", "too large"),
        ("convert vast --to pari", "too large"),
        ("smith a --ring GF(6)", "6 is not prime"),
        ("smith a --algorithm iliopoulos", "does not compute"),
        ("cokernel a --fractions", "does not apply"),
        ("smith a --ring O(x^2-1)", "reducible"),
        ("smith a --ring GF(5)[x,y]/(y^2-x^3)", "singular"),
        ("rank power --ring Q[a]/(a^3-2)", "exceeds the limit"),
        ("rank float --ring Q[e]", "may be a float"),
        ("smith tall --ring Z+xQ[x] --transform", "too large"),
        ("verify a double", "not checked"),
        (
            "ideal simplify x+2 --ring O(x^2048+1) --memory 100MB",
            "an ideal of degree 2048",
        ),
        ("popov a", "GF(p)[x]"),
        ("kernel a --lll --ring Q", "ring Z only"),
        ("smith a --transform --to sms", "--only"),
    ] {
        folder.write("kept", "precious");
        let Outcome { status, out, err } = folder.run(&format!("{line} --output kept"));
        assert!(
            status == 2 && out.is_empty() && err.contains(message),
            "{line}: {err}"
        );
        assert_eq!(
            fs::read_to_string(folder.0.path().join("kept")).unwrap(),
            "precious"
        );
    }
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 8);
}

#[test]
fn a_root_called_e_is_no_exponent_in_sms() {
    let folder = Folder::new("1 1 M\n1 1 2e+1\n0 0 0\n");
    assert_eq!(folder.run("det a --ring Q[e]/(e^2-2)").out.trim(), "2*e+1");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = Folder::new("")
        .command("convert -")
        .current_dir(".")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(b"2000 2000 M\n0 0 0\n")
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

#[test]
fn pseudo_matrices_and_polynomials() {
    let folder = Folder::new(
        r#"{"ring": "O(x^2+5)", "matrix": [["2", "1+x"], ["0", "0"]], "source_ideals": [["1"], ["2", "1+x"]]}"#,
    );
    assert_eq!(folder.run("cokernel a").out, "R ⊕ R/(2)\n");
    assert_eq!(folder.json("image a")["ideals"], json!([["2"]]));
    folder.write("b", "2 1+x\n");
    folder.write("c", "3+x\n");
    folder.write("d", "x\n");
    assert_eq!(
        folder.json("smith b --ring O(x^2+5)")["invariants"],
        json!([[["2", "x+1"], 1]])
    );
    assert_eq!(
        ["solve b c", "solve b d", "lattice equal b b"]
            .map(|line| folder.run(&format!("{line} --ring O(x^2+5)")).status),
        [0, 1, 0]
    );
    assert_eq!(folder.run("smith a --ring Z").status, 2);

    folder.write("e", "x 1\n2 1\n");
    assert_eq!(
        folder.run("hermite e --ring Z+xQ[x]").out,
        "2       1\n0 1/2*x-1\n"
    );
    assert_eq!(
        folder
            .run("hermite e --ring Z+xQ[x] --transform --json -o saved")
            .status
            + folder.run("verify e saved").status,
        0
    );
    assert_eq!(folder.run("popov e --ring Q[x]").out, "x-2 0\n  2 1\n");
    folder.write("f", "2 0 0\n0 2 1\n0 0 2\n");
    assert_eq!(
        folder.json("frobenius f")["invariants"],
        json!([["x-2", 1], ["x^2-4*x+4", 1]])
    );
}

#[test]
fn sparse_routes_and_topology() {
    let folder = Folder::new(A);
    for algorithm in ["elimination", "valence", "giesbrecht"] {
        let result = folder.json(&format!("smith a --algorithm {algorithm} --epsilon 2^-30"));
        assert_eq!(
            (&result["invariants"], &result["algorithm"]),
            (&json!([["2", 1], ["6", 1], ["12", 1]]), &json!(algorithm))
        );
        assert!(result["error_bound"].as_f64().unwrap() <= 1e-9);
        assert_eq!(
            folder
                .run(&format!("smith a --algorithm {algorithm} --transform"))
                .status,
            if algorithm == "elimination" { 0 } else { 2 }
        );
    }
    folder.write(
        "plane",
        "1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n3 4 6\n2 4 5\n3 5 6\n2 4 6\n",
    );
    folder.write("triangle", "1 2\n2 3\n3 1\n");
    assert_eq!(
        folder.run("homology plane").out,
        "H0 = Z\nH1 = Z/2\nH2 = 0\n"
    );
    assert_eq!(
        folder.run("homology plane --ring GF(2)").out,
        "H0 = GF(2)\nH1 = GF(2)\nH2 = GF(2)\n"
    );
    assert_eq!(folder.run("sandpile triangle").out, "Z/3\n");
    assert_eq!(
        [
            "sandpile plane",
            "homology plane --ring O(x^2+1)",
            "smith a --epsilon 1"
        ]
        .map(|line| folder.run(line).status),
        [2; 3]
    );
}

#[test]
fn a_killed_run_resumes_from_its_checkpoint() {
    let entry = |k: u64| (k * k * k % 1009).to_string() + "000000000000000000000000007";
    let folder = Folder::new(
        &(0..60)
            .map(|i| (0..60).map(|j| entry(60 * i + j) + " ").collect::<String>() + "\n")
            .collect::<String>(),
    );
    let line = "det a --algorithm wiedemann --threads 1 --checkpoint c";
    let path = folder.0.path().join("c");
    let mut first = folder.command(line).spawn().unwrap();
    while fs::metadata(&path).map_or(0, |found| found.len()) < 80
        && first.try_wait().unwrap().is_none()
    {
        std::thread::yield_now();
    }
    first.kill().and_then(|()| first.wait()).unwrap();
    let second = folder.run(line);
    assert!(
        second
            .err
            .ends_with("finished tasks came from the checkpoint\n"),
        "{}",
        second.err
    );
    assert_eq!(second.out, folder.run("det a").out);
    folder.write("b", A);
    let refused = folder.run("smith b --checkpoint c");
    assert_eq!(
        (refused.status, &*refused.err),
        (2, "error: c: the checkpoint was made for another input\n")
    );
    assert!(
        folder
            .run("smith b --checkpoint a")
            .err
            .contains("not a checkpoint")
    );
    assert!(
        folder
            .run("smith b --checkpoint d")
            .err
            .contains("no independent tasks")
    );
}

/// The files in `saved` were written by the first release, and are never written again.
#[test]
fn files_of_format_version_1_open_whole() {
    let folder = Folder::new("");
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/saved"))
        .unwrap()
        .map(Result::unwrap)
    {
        fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
    }
    for files in [
        "matrix.txt hermite-1.json",
        "matrix.txt smith-1.json",
        "module.json module-smith-1.json",
    ] {
        assert_eq!(folder.run(&format!("verify {files}")).out, "verified\n");
    }
    let content = || fs::read(folder.0.path().join("checkpoint-1")).unwrap();
    let before = content();
    for job in [
        "smith --algorithm valence",
        "smith --algorithm projection",
        "det --algorithm wiedemann",
    ] {
        let resumed = folder.run(&format!("{job} matrix.txt --checkpoint checkpoint-1"));
        assert!(
            resumed.err.contains("came from the checkpoint"),
            "{}",
            resumed.err
        );
        assert_eq!(resumed.out, folder.run(&format!("{job} matrix.txt")).out);
    }
    assert_eq!(content(), before, "a task was run again");
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            Folder::new("")
                .run(&format!("completions {shell}"))
                .out
                .contains("homology")
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(40) })]

    #[test]
    fn what_is_saved_verifies(
        (m, n) in (0..5usize, 0..5usize),
        values in prop::collection::vec(prop_oneof![2 => Just(0), 4 => -3..4i128, 1 => any::<i128>()], 16),
        ring in prop::sample::select(vec!["Z", "Z/12", "GF(3)[x]", "O(x^2+5)"]),
        job in prop::sample::select(vec!["smith", "hermite", "hermite --convention column", "hermite --convention pari"]),
    ) {
        let entries: String = (0..m * n).map(|k| format!("{} {} {}\n", k / n + 1, k % n + 1, values[k])).collect();
        let folder = Folder::new(&format!("{m} {n} M\n{entries}0 0 0\n"));
        let saved = folder.run(&format!("{job} a --ring {ring} --inverse --json --output r"));
        let checked = folder.run("verify a r");
        prop_assert_eq!(checked.out, "verified\n", "{}{}", saved.err, checked.err);
    }
}
