//! A job that does not fit is refused, and a sparse matrix stays sparse.

mod folder;

use folder::Folder;

const ONE_ENTRY: &str = "16000 16000 M\n1 1 2\n0 0 0\n";
const RINGS: [&str; 9] = [
    "Z",
    "Q",
    "GF(7)",
    "Z/12",
    "Z[i]",
    "Q[x]",
    "GF(7)[x]",
    "O(x^2+5)",
    "GF(7)[x,y]/(y^2-x^3-1)",
];

#[test]
fn a_refusal_gives_the_size_and_what_is_cheaper() {
    let folder = Folder::new(ONE_ENTRY);
    folder.write("facet", &format!("{:?}", [Vec::from_iter(0..26)]));
    folder.write("vast", "4294967295 4294967295 M\n1 1 2\n0 0 0\n");
    for (job, advice) in [
        ("hermite a --algorithm bezout", "default algorithm"),
        ("hermite a --ring O(x^2+5)", "`smith` without transforms"),
        ("smith vast --transform", "without the transforms"),
        ("cokernel vast --generators", "without the generators"),
        ("kernel vast --ring Z/12", "`rank`"),
        ("kernel a --lll", "stays sparse"),
        ("frobenius a", "`rank`"),
        ("popov a --ring Q[x]", "`rank`"),
        ("det vast --algorithm wiedemann", "zero lines"),
        ("homology facet", "a smaller complex"),
    ] {
        let refused = folder.run(&format!("{job} --memory 1GB"));
        assert_eq!((refused.status, &*refused.out), (2, ""), "{job}");
        assert!(
            refused.err.contains("needs about") && refused.err.contains(advice),
            "{job}: {}",
            refused.err
        );
    }
    assert!(
        folder
            .run("rank a --memory plenty")
            .err
            .contains("such as 500MB")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_the_address_space_is_the_default_budget() {
    let folder = Folder::new(ONE_ENTRY);
    let script = format!(
        "ulimit -v 2000000; exec '{}' det a --algorithm lifting",
        env!("CARGO_BIN_EXE_hermith")
    );
    let done = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(&folder.0)
        .output()
        .unwrap();
    assert_eq!(done.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&done.stderr).contains("not enough memory"));
}

#[test]
fn growth_that_was_not_foreseen_is_stopped() {
    // Bézout steps alone make the entries of a random matrix grow exponentially.
    let row = |i: u64| {
        (0..70)
            .map(|j: u64| format!("{} ", (70 * i + j).pow(3) % 1009))
            .collect::<String>()
            + "\n"
    };
    let folder = Folder::new(&(0..70).map(row).collect::<String>());
    let stopped = folder.run("hermite a --algorithm bezout --transform --memory 8MB");
    assert_eq!(stopped.status, 2);
    assert!(
        stopped.err.contains("the job needs more than"),
        "{}",
        stopped.err
    );
}

#[test]
fn long_results_and_long_entries_count_too() {
    let diagonal: String = (1..=8000).map(|i| format!("{i} {i} x\n")).collect();
    let folder = Folder::new(&format!("8000 8000 M\n{diagonal}0 0 0\n"));
    folder.write("b", "[[x^200000+1, x^199999], [x^100000, x+1]]");
    for job in [
        "divisors a --ring GF(7)[x]",
        "divisors a --ring GF(7)[x,y]/(y^2-x^3-2)",
        "det b --ring Q[x]",
    ] {
        let refused = folder.run(&format!("{job} --memory 100MB"));
        assert!(
            refused.status == 2 && refused.err.contains("not enough memory"),
            "{job}: {}",
            refused.err
        );
    }
}

#[test]
fn invariants_and_ranks_need_no_dense_matrix() {
    let n = 6000;
    let sms = |entries: String| format!("{n} {n} M\n{entries}0 0 0\n");
    let folder = Folder::new(ONE_ENTRY);
    folder.write(
        "diagonal",
        &sms((1..=n).map(|i| format!("{i} {i} 3\n")).collect()),
    );
    folder.write(
        "band",
        &sms((1..n)
            .map(|i| format!("{i} {i} 2\n{i} {} 3\n", i + 1))
            .collect()),
    );
    folder.write(
        "path",
        &sms((1..n)
            .map(|i| format!("{i} {i} 1\n{i} {} -1\n", i + 1))
            .collect()),
    );
    for ring in RINGS.into_iter().chain(["Z+xQ[x]"]) {
        let rank =
            |job: &str| folder.json(&format!("{job} --ring {ring} --memory 200MB"))["rank"].clone();
        assert_eq!(
            [rank("rank a"), rank("cokernel a"), rank("divisors a")],
            [1, 1, 1],
            "{ring}"
        );
        assert_eq!(
            [rank("cokernel path"), rank("rank diagonal")],
            [n - 1, n],
            "{ring}"
        );
        if ring != "Z/12" {
            assert_eq!(rank("rank band"), n - 1, "{ring}");
        }
        if ring != "Z+xQ[x]" {
            assert_eq!(rank("smith diagonal"), n, "{ring}");
        }
    }
    assert_eq!(
        folder.run("cokernel a --ring O(x^2+5)").out,
        "R^15999 ⊕ R/(2)\n"
    );
    assert_eq!(
        folder.run("convert a --ring O(x^2+5) --to sms").out,
        ONE_ENTRY
    );
}

#[test]
fn answers_that_are_matrices_stay_sparse() {
    let folder = Folder::new(ONE_ENTRY);
    for ring in &RINGS[..7] {
        for job in [
            "hermite a --inverse",
            "smith a --inverse",
            "kernel a",
            "image a",
            "solve a a",
            "det a",
            "cokernel a --generators",
            "lattice sum a a",
            "lattice intersect a a",
        ] {
            let result = folder.json(&format!("{job} --ring {ring} --sparse --memory 200MB"));
            assert_eq!(
                (&result["rank"], &result["algorithm"]),
                (&1.into(), &"elimination".into()),
                "{job}"
            );
        }
    }
}
