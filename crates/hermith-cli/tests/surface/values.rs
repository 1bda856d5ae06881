//! What flags take: algorithms, conventions, formats and rings. Only ever add to this file.

use crate::Folder;

const HERMITE: &str = "incremental bezout kannan-bachem chou-collins modular iliopoulos";
const SMITH: &str = "incremental modular euclid elimination";
const CURVE: &str = "GF(7)[x,y]/(y^2-x^3-x)";

/// A command, a ring, and lists of the algorithms that it takes there.
const ALGORITHMS: &[(&str, &str, &[&str])] = &[
    ("hermite a", "Z", &[HERMITE, "projection"]),
    ("kernel a", "Z", &[HERMITE, "projection"]),
    ("image a", "Z", &[HERMITE, "projection"]),
    ("solve a a", "Z", &[HERMITE, "projection"]),
    ("smith a", "Z", &[SMITH, "projection valence giesbrecht"]),
    ("cokernel a", "Z", &[SMITH, "projection valence giesbrecht"]),
    ("divisors a", "Z", &[SMITH, "projection valence giesbrecht"]),
    (
        "homology plane",
        "Z",
        &[SMITH, "projection valence giesbrecht"],
    ),
    (
        "sandpile triangle",
        "Z",
        &[SMITH, "projection valence giesbrecht"],
    ),
    ("det a", "Z", &["wiedemann lifting bareiss berkowitz"]),
    ("rank a", "Z", &["elimination wiedemann pluq bareiss"]),
    ("hermite a", "Q", &[HERMITE, "lifting"]),
    ("smith a", "Q", &[SMITH, "lifting"]),
    ("det a", "Q", &["lifting bareiss berkowitz"]),
    ("rank a", "Q", &["elimination lifting bareiss"]),
    (
        "frobenius a",
        "Q",
        &["incremental modular euclid popov multimodular"],
    ),
    ("hermite a", "GF(7)", &[HERMITE, "pluq"]),
    ("smith a", "GF(7)", &[SMITH, "pluq"]),
    ("det a", "GF(7)", &["pluq bareiss berkowitz"]),
    ("rank a", "GF(7)", &["elimination pluq bareiss"]),
    (
        "frobenius a",
        "GF(7)",
        &["incremental modular euclid popov"],
    ),
    ("hermite a", "Z/8", &["modular"]),
    ("smith a", "Z/8", &["modular elimination"]),
    ("det a", "Z/8", &["lifting bareiss berkowitz"]),
    ("rank a", "Z/8", &["modular elimination"]),
    ("hermite a", "Z[i]", &[HERMITE]),
    ("smith a", "Z[i]", &[SMITH]),
    ("det a", "Z[i]", &["bareiss berkowitz"]),
    ("rank a", "Z[i]", &["elimination bareiss"]),
    (
        "hermite polynomials",
        "Q[x]",
        &[HERMITE, "popov multimodular kks sylvester hermipol"],
    ),
    ("smith polynomials", "Q[x]", &[SMITH, "popov multimodular"]),
    (
        "det polynomials",
        "Q[x]",
        &["popov multimodular bareiss berkowitz"],
    ),
    (
        "rank polynomials",
        "Q[x]",
        &["popov multimodular elimination bareiss"],
    ),
    (
        "hermite polynomials",
        "GF(7)[x]",
        &[HERMITE, "popov kks sylvester hermipol"],
    ),
    ("smith polynomials", "GF(7)[x]", &[SMITH, "popov"]),
    ("det polynomials", "GF(7)[x]", &["popov bareiss berkowitz"]),
    (
        "rank polynomials",
        "GF(7)[x]",
        &["popov elimination bareiss"],
    ),
    ("hermite polynomials", "GF(7)[x]", &["approximant"]),
    ("smith polynomials", "Q[x]", &["approximant"]),
    ("det polynomials", "GF(7)[x]", &["approximant"]),
    ("rank polynomials", "Q[x]", &["approximant"]),
    (
        "popov polynomials",
        "Q[x]",
        &["approximant popov multimodular"],
    ),
    ("hermite polynomials", "O(x^2+5)", &["bezout restriction"]),
    (
        "smith polynomials",
        "O(x^2+5)",
        &["bezout modular restriction"],
    ),
    ("det polynomials", "O(x^2+5)", &["bareiss"]),
    ("rank polynomials", "O(x^2+5)", &["bezout restriction"]),
    ("hermite polynomials", CURVE, &["bezout restriction"]),
    ("smith polynomials", CURVE, &["bezout modular restriction"]),
    ("hermite polynomials", "Z+xQ[x]", &["bezout"]),
    ("cokernel polynomials", "Z+xQ[x]", &["bezout"]),
];

#[test]
fn every_algorithm_runs_where_it_did() {
    let folder = Folder::new();
    for (command, ring, lists) in ALGORITHMS {
        for algorithm in lists.iter().flat_map(|list| list.split(' ')) {
            let line = format!("{command} --ring {ring} --algorithm {algorithm}");
            assert!(!folder.print(&line).is_empty(), "{line}");
        }
    }
}

#[test]
fn conventions_keep_their_names() {
    let folder = Folder::new();
    folder.write("small", "[[2, 1, 0], [0, 3, 0]]");
    for (name, form) in [
        ("row", "2 1 0\n0 3 0\n"),
        ("column", "1 0 0\n3 6 0\n"),
        ("pari", "2 1\n0 3\n"),
    ] {
        assert_eq!(
            folder.print(&format!("hermite small --convention {name}")),
            form
        );
        assert_eq!(
            folder
                .print(&format!(
                    "hermite small --convention {name} --only convention"
                ))
                .trim(),
            name
        );
    }
}

#[test]
fn a_probability_is_a_decimal_or_a_power() {
    let folder = Folder::new();
    for epsilon in ["0", "0.000001", "1e-9", "2^-40"] {
        assert_eq!(folder.print(&format!("rank a --epsilon {epsilon}")), "3\n");
    }
}

#[test]
fn input_formats_keep_their_names() {
    let folder = Folder::new();
    for (names, content) in [
        ("rows csv tsv", "7 -3\n"),
        ("header", "1 2\n7 -3\n"),
        ("brackets", "[[7, -3]]"),
        ("sms", "1 2 M\n1 1 7\n1 2 -3\n0 0 0\n"),
        (
            "matrix-market mtx",
            "%%MatrixMarket matrix array integer general\n1 2\n7\n-3\n",
        ),
        ("json", r#"{"ring": "Z", "matrix": [["7", -3]]}"#),
    ] {
        folder.write("input", content);
        for name in names.split(' ') {
            assert_eq!(
                folder.print(&format!("convert input --format {name}")),
                "7 -3\n",
                "{name}"
            );
        }
    }
}

#[test]
fn output_formats_keep_their_names() {
    let folder = Folder::new();
    folder.write("row", "[[7, -3]]");
    for (names, expected) in [
        ("text rows", "7 -3\n"),
        ("json", "{\n \"H\": [[\"7\",\"-3\"]]\n}\n"),
        ("pari gp", "H = Mat([7, -3]);\n"),
        ("gap", "H := [[7, -3]];;\n"),
        ("sage", "H = matrix(ZZ, 1, 2, [[7, -3]])\n"),
        (
            "latex",
            "\\[ H = \\begin{pmatrix}\n7 & -3\n\\end{pmatrix} \\]\n",
        ),
        ("sms", "1 2 M\n1 1 7\n1 2 -3\n0 0 0\n"),
        (
            "matrix-market mtx",
            "%%MatrixMarket matrix coordinate integer general\n1 2 2\n1 1 7\n1 2 -3\n",
        ),
    ] {
        for name in names.split(' ') {
            assert_eq!(
                folder.print(&format!("hermite row --only H --to {name}")),
                expected,
                "{name}"
            );
        }
    }
}

#[test]
fn rings_keep_their_spellings() {
    let folder = Folder::new();
    for (name, others) in [
        ("Z", "ZZ"),
        ("Q", "QQ"),
        ("GF(127)", "GF(2^7-1)"),
        ("Z/8", "Z/8Z Z/(8) Z/2^3"),
        ("Z[i]", "Z[I]"),
        ("Q[x]", "QQ[x]"),
        ("GF(7)[x]", "GF(2^3-1)[x]"),
        ("O(x^2+5)", "O(5+x**2)"),
        (
            "GF(7)[x,y]/(y^2+6*x^3+6*x)",
            "GF(7)[x,y]/(y^2-x^3-x) GF(7)[x,y]/(y^2=x^3+x)",
        ),
        ("Z+xQ[x]", "Z+x*Q[x]"),
    ] {
        for spelling in others.split(' ').chain([name]) {
            assert_eq!(
                folder
                    .print(&format!("convert a --ring {spelling} --only ring"))
                    .trim(),
                name
            );
        }
    }
}
