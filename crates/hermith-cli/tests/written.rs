//! How results are spelled for other systems. `loads` tries them in the real programs.

use std::io::Write;
use std::process::{Command, Stdio};

/// The standard output and error of a command on `input`.
fn run(line: &str, input: &str) -> (String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermith"));
    command
        .args(line.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let done = child.wait_with_output().unwrap();
    (
        String::from_utf8(done.stdout).unwrap(),
        String::from_utf8(done.stderr).unwrap(),
    )
}

#[test]
fn values_are_put_in_their_ring_under_free_names() {
    for (line, expected) in [
        ("convert - --to pari", "A = [2, 0; 0, 6];\n"),
        (
            "convert - --to sage",
            "A = matrix(ZZ, 2, 2, [[2, 0],\n [0, 6]])\n",
        ),
        ("convert - --to gap", "matrix := [[2, 0],\n [0, 6]];;\n"),
        (
            "divisors - --to pari",
            "determinantal_divisors = [2, 12];\n",
        ),
        (
            "det - --ring Z/8 --to pari",
            "\\\\ ring: Z/8\ndet = 4 * Mod(1, 8);\n",
        ),
        (
            "det - --ring Z/8 --to gap",
            "# ring: Z/8\ndet := 4 * One(ZmodnZ(8));;\n",
        ),
        (
            "det - --ring Z/8 --to sage",
            "# ring: Z/8\ndet = Zmod(8)(4)\n",
        ),
        (
            "det - --ring Z/8 --to latex",
            "% ring: Z/8\n\\[ \\mathrm{det} = 4 \\]\n",
        ),
        (
            "cokernel - --ring Z/8 --to pari",
            "\\\\ ring: Z/8\nfree_rank = 0;\ntorsion = [2, 2];\n",
        ),
        (
            "frobenius - --ring GF(7) --only invariants --to pari",
            "\\\\ ring: GF(7)[x]\ninvariants = [(x^2+6*x+5) * Mod(1, 7)];\n",
        ),
        (
            "frobenius - --only F --to sage",
            "# ring: Q\nF = matrix(QQ, 2, 2, [[0, -12],\n [1, 8]])\n",
        ),
        (
            "convert - --ring GF(3) --to mtx",
            "%%MatrixMarket matrix coordinate integer general\n% ring: GF(3)\n2 2 1\n1 1 2\n",
        ),
    ] {
        assert_eq!(run(line, "[[2, 0], [0, 6]]").0, expected, "{line}");
    }
}

#[test]
fn ideals_are_never_dropped_in_silence() {
    let module = r#"{"ring": "O(x^2+5)", "matrix": [[1]], "source_ideals": [["2", "x+1"]]}"#;
    for format in ["text", "json", "pari", "gap", "sage"] {
        assert!(
            run(&format!("convert - --to {format}"), module)
                .0
                .contains("source_ideals"),
            "{format}"
        );
    }
    let (out, err) = run("convert - --to sms", module);
    assert!(
        out.is_empty() && err.starts_with("error") && err.contains("source_ideals"),
        "{err}"
    );
    let (out, err) = run("convert - --to sms --only matrix", module);
    assert_eq!(out, "1 1 M\n1 1 1\n0 0 0\n");
    assert!(
        err.starts_with("note") && err.contains("source_ideals"),
        "{err}"
    );
}

#[test]
fn a_vast_sparse_matrix_is_written_as_it_is_stored() {
    let vast = "4000000000 4000000000 M\n4000000000 7 -5\n0 0 0\n";
    assert_eq!(run("convert - --to sms", vast).0, vast);
    assert!(
        run("convert - --to mtx", vast)
            .0
            .ends_with("\n4000000000 4000000000 1\n4000000000 7 -5\n")
    );
}
