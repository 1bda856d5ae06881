//! The command claims only what is true: bounds, seeds, ranks and options.

mod folder;

use std::fs;

use folder::Folder;
use serde_json::json;

const SINGULAR: &str = "1 2 3\n2 4 6\n1 1 1\n";

#[test]
fn a_monte_carlo_result_has_a_new_seed_that_repeats_it() {
    let folder = Folder::new(SINGULAR);
    let run = |more: &str| {
        let mut result = folder.json(&format!("smith a --algorithm giesbrecht{more}"));
        result["seconds"].take();
        result
    };
    let first = run("");
    assert_ne!(first["seed"], run("")["seed"]);
    assert_eq!(
        first,
        run(&format!(" --seed {}", first["seed"].as_u64().unwrap()))
    );
    assert_eq!(folder.json("smith a").get("seed"), None);
}

#[test]
fn no_output_drops_the_bound() {
    let folder = Folder::new(SINGULAR);
    let bound = folder.json("rank a --algorithm wiedemann --seed 7")["error_bound"]
        .as_f64()
        .unwrap();
    let alone = folder.json("rank a --algorithm wiedemann --seed 7 --only rank");
    assert_eq!(alone, json!({"rank": 2, "error_bound": bound, "seed": 7}));
    let script = folder
        .run("rank a --algorithm wiedemann --seed 7 --to pari")
        .out;
    assert!(
        script.starts_with("\\\\ this is a Monte Carlo")
            && script.ends_with("repeats it\nrank = 2;\n")
    );
    for output in ["", " --to pari", " --only rank", " --only rank --json"] {
        let note = folder
            .run(&format!("rank a --algorithm wiedemann --seed 7{output}"))
            .err;
        let (stated, seed) = note
            .split_once("at most ")
            .unwrap()
            .1
            .split_once("; ")
            .unwrap();
        assert!(
            (bound..1.1 * bound).contains(&stated.parse().unwrap()),
            "{note}"
        );
        assert_eq!(seed, "the seed 7 repeats it\n");
    }
}

#[test]
fn the_rank_beside_a_determinant_is_proved() {
    // Unit pivots leave this matrix a large rest of rank 2, which the default route compresses at
    // random.
    let n = 420;
    let full = |i: usize, j: usize| {
        format!(
            "{} {} {}\n",
            i + 1,
            j + 1,
            2 * (2 + i % 7) + 3 * (2 + j % 5)
        )
    };
    let entries: String = (0..100)
        .flat_map(|i| (0..n).map(move |j| full(i, j)))
        .collect();
    let folder = Folder::new(&format!("{n} {n} M\n{entries}0 0 0\n"));
    let result = folder.json("det a");
    assert_eq!(
        [&result["det"], &result["rank"], &result["error_bound"]],
        [&json!("0"), &json!(2), &json!(0)]
    );
}

#[test]
fn every_command_has_the_same_rank_over_a_residue_ring() {
    let folder = Folder::new("2 0\n0 3\n");
    let jobs = [
        "hermite",
        "smith",
        "kernel",
        "image",
        "cokernel",
        "det",
        "rank",
        "divisors",
        "solve a",
        "lattice sum a",
    ];
    for job in jobs {
        assert_eq!(
            folder.json(&format!("{job} a --ring Z/6"))["rank"],
            1,
            "{job}"
        );
    }
    // One row, and two in its Howell form, which saved results may give as the rank.
    folder.write("b", "[[2, 1]]");
    let mut saved = folder.json("hermite b --ring Z/4 --transform");
    for (rank, verified) in [(1, true), (2, true), (3, false)] {
        saved["rank"] = rank.into();
        folder.write("saved", &saved.to_string());
        let verdict = folder.json("verify b saved");
        assert_eq!(
            [&verdict["verified"], &verdict["rank"]],
            [&json!(verified), &json!(1)]
        );
    }
}

#[test]
fn an_option_takes_effect_or_says_that_it_has_none() {
    let folder = Folder::new(SINGULAR);
    assert_eq!(folder.json("convert a --transpose")["transposed"], true);
    assert_eq!(
        folder.json("rank a --ring GF(2^61-1) --algorithm incremental")["rank"],
        2
    );
    let noted = folder.run("frobenius a --epsilon 0.5");
    assert_eq!(
        (noted.status, noted.out),
        (0, folder.run("frobenius a").out)
    );
    assert!(noted.err.contains("always proved"));
}

#[test]
fn an_ideal_may_hide_a_square() {
    let folder = Folder::new("[[65537*x, x^2]]");
    let result = folder.json("smith a --ring O(x^3-65537^2*65539) --transform");
    folder.write("saved", &result.to_string());
    assert_eq!(folder.run("verify a saved").out, "verified\n");
    assert_eq!(folder.run("rank a --ring O(x^3-65537^2*65539)").out, "1\n");
}

/// The files in `saved` are never written again.
#[test]
fn a_checkpoint_of_format_version_2_opens_whole() {
    let folder = Folder::new(include_str!("saved/matrix.txt"));
    let saved = include_bytes!("saved/checkpoint-2");
    fs::write(folder.0.path().join("c"), saved).unwrap();
    assert_eq!(
        folder.json("smith a --algorithm valence --checkpoint c")["seed"],
        2026
    );
    assert_eq!(
        fs::read(folder.0.path().join("c")).unwrap(),
        saved,
        "a task was run again"
    );
}
