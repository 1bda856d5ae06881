//! Shifted bases over K[x], and the checks of their saved results.

mod folder;

use folder::Folder;
use serde_json::{Value, json};

const A: &str = "[[x^2+1, x, 1, 0], [x, x+1, 0, x^3], [x^2+x+1, 2*x+1, 1, x^3]]";
const RINGS: [&str; 4] = ["GF(2)[x]", "GF(65521)[x]", "GF(2^64-59)[x]", "Q[x]"];

#[test]
fn each_saved_result_is_verified_and_a_damaged_one_is_not() {
    let folder = Folder::new(A);
    let verdict = |result: &Value| {
        folder.write("saved", &result.to_string());
        folder.run("verify a saved").status
    };
    let lines = [
        ("popov a", "P"),
        ("popov a --shift -3,0,2,0 --transform", "P"),
        ("popov a --weak --shift 9,0,0,-9", "P"),
        ("popov a --transpose --shift 0,5,0", "P"),
        ("kernel a", "basis"),
        ("kernel a --algorithm incremental", "basis"),
        (
            "kernel a --shift 0,-9223372036854775808,9223372036854775807,1",
            "basis",
        ),
        ("image a", "basis"),
        ("image a --shift 4,0,-1", "basis"),
        ("approximant a --order 0", "basis"),
        ("approximant a --order 7 --shift -1,0,1,2", "basis"),
    ];
    for ring in RINGS {
        for (line, key) in lines {
            let mut result = folder.json(&format!("{line} --ring {ring}"));
            assert_eq!(result["rank"], 2, "{line} over {ring}");
            assert_eq!(verdict(&result), 0, "{line} over {ring}");
            // The vector stays in its module.
            for entry in result[key][0].as_array_mut().unwrap() {
                *entry = format!("(x+1)*({})", entry.as_str().unwrap()).into();
            }
            assert_eq!(verdict(&result), 1, "{line} over {ring}");
        }
    }
}

#[test]
fn a_shift_moves_the_pivots() {
    let folder = Folder::new("[[1, x, x^2]]");
    let basis = |line: &str| folder.json(&format!("{line} --ring GF(5)[x]"))["basis"].take();
    assert_eq!(basis("kernel a"), json!([["x", "4", "0"], ["0", "x", "4"]]));
    assert_eq!(
        basis("kernel a --shift 0,0,5"),
        json!([["x", "4", "0"], ["0", "4*x", "1"]])
    );
    assert_eq!(
        basis("approximant a --order 1"),
        json!([["x", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]])
    );
}

#[test]
fn a_popov_form_that_does_not_name_its_job_is_checked_as_a_weak_one() {
    let folder = Folder::new("[[1, 0], [1, 1]]");
    let saved = json!({"format_version": 1, "ring": "Q[x]", "P": [["1", "0"], ["1", "1"]]});
    folder.write("saved", &saved.to_string());
    assert_eq!(folder.run("verify a saved").status, 0);
}

#[test]
fn what_does_not_apply_is_refused() {
    let folder = Folder::new("1 2 3\n4 5 6\n");
    for (line, message) in [
        (
            "kernel a --ring Q[x] --shift 1,2",
            "has length 2, but it needs length 3",
        ),
        (
            "image a --ring Q[x] --shift 1,2,3",
            "has length 3, but it needs length 2",
        ),
        ("popov a --ring Q[x] --shift 1,x,3", "found `x`"),
        (
            "kernel a --shift 0,0,0",
            "`--shift` is for polynomials over a field",
        ),
        ("approximant a --order 3", "approximant is for polynomials"),
        ("approximant a --ring Q[x] --order -1", "a whole number"),
        (
            "approximant a --ring GF(2)[x] --order 99999999999999",
            "the approximant basis",
        ),
        (
            "approximant a --ring Q[x] --order 99999999999999",
            "the approximant basis",
        ),
        ("kernel a --ring Q[x] --shift 0,0,0 --lll", "ring Z only"),
        (
            "kernel a --ring Q[x] --shift 0,0,0 --algorithm hermipol",
            "`hermipol` does not",
        ),
        (
            "popov a --ring Q[x] --shift 0,1,0 --algorithm popov",
            "`popov` does not",
        ),
        (
            "popov a --ring GF(2)[x] --algorithm multimodular",
            "`multimodular` does not",
        ),
    ] {
        let outcome = folder.run(line);
        assert!(
            outcome.status == 2 && outcome.err.contains(message),
            "{line}: {}",
            outcome.err
        );
    }
}
