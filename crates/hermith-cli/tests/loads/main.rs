//! What is written loads in the real program, and its values lie in the right ring there.
//!
//! Each test needs the program that it is named after, so run them with
//! `cargo test --test loads -- --ignored`.

mod results;

use std::process::{Command, Stdio};

use results::{Kind, Results, Written};

/// Runs a program on a script, which must end by printing `loaded` and print nothing else.
fn assert_loads(results: &Results, program: &str, arguments: &[&str]) {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .current_dir(results.folder())
        .stdin(Stdio::null());
    let done = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let printed = String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned();
    assert_eq!(printed.trim(), "loaded");
}

/// The lines of a script, for each result in turn.
fn script(results: &Results, lines: impl Fn(&Written) -> Vec<String>) -> String {
    results
        .written
        .iter()
        .flat_map(lines)
        .collect::<Vec<_>>()
        .join("\n")
}

/// A GP condition on a nonzero element `e`.
fn in_gp(ring: &str) -> &'static str {
    match ring {
        "Z" => r#"type(e) == "t_INT""#,
        "Q" => r#"type(e) == "t_INT" || type(e) == "t_FRAC""#,
        "GF(7)" => "e.mod == 7",
        "GF(2^89-1)" => "e.mod == 2^89 - 1",
        "Z/8" => "e.mod == 8",
        "Z[i]" => r#"type(real(e)) == "t_INT" && type(imag(e)) == "t_INT""#,
        "Q[x]" | "Z+xQ[x]" => "characteristic(e) == 0 && #setminus(Set(variables(e)), ['x]) == 0",
        "GF(7)[x]" => "pollead(e).mod == 7",
        "O(x^2+5)" => "e.mod == 'x^2 + 5",
        "O(x-5)" => "e.mod == 'x - 5",
        _ => "characteristic(e) == 7 && (y^2 - 'x^3 - 'x) * e == 0",
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp() {
    let results = Results::new("pari", "gp");
    let checks = script(&results, |result| {
        let mut claims = Vec::new();
        for (name, kind) in result.variables(" = ") {
            claims.extend(
                kind.ring()
                    .map(|ring| format!("every(e -> {}, {name})", in_gp(ring))),
            );
        }
        claims.extend(result.is_hermite_form().then(|| "U * A == H".to_owned()));
        let failure = |claim| {
            format!(
                "if(!({claim}), print({:?}));",
                format!("{}: {claim}", result.line)
            )
        };
        [format!("read({:?});", result.file)]
            .into_iter()
            .chain(claims.into_iter().map(failure))
            .collect()
    });
    let every = r#"every(test, v) = if(type(v) == "t_MAT" || type(v) == "t_VEC" || type(v) == "t_COL", \
        vecprod([every(test, w) | w <- Vec(v)]), v == 0 || test(v));"#;
    results.write(
        "all.gp",
        &format!("{every}\n{checks}\nprint(\"loaded\");\nquit\n"),
    );
    assert_loads(&results, "gp", &["-q", "-f", "all.gp"]);
}

/// A GAP condition on an element `e`.
fn in_gap(ring: &str) -> &'static str {
    match ring {
        "Z" => "IsInt(e)",
        "Q" | "O(x-5)" => "IsRat(e)",
        "GF(7)" => "e in GF(7)",
        "GF(2^89-1)" => "e in GF(2^89 - 1)",
        "Z/8" => "e in ZmodnZ(8)",
        "Z[i]" => "e in GaussianIntegers",
        "Q[x]" | "Z+xQ[x]" => "IsRationalFunction(e) and Characteristic(e) = 0",
        "O(x^2+5)" => "IsAlgebraicElement(e) and IsZero((x^2 + 5) * e)",
        _ => "IsRationalFunction(e) and Characteristic(e) = 7",
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap() {
    let results = Results::new("gap", "g");
    let checks = script(&results, |result| {
        let failure = |(name, kind): (&str, Kind)| {
            let claim = format!("ForAll(Flat([{name}]), e -> {})", in_gap(kind.ring()?));
            Some(format!(
                "if not {claim} then Print({:?}); fi;",
                format!("{}: {name}\n", result.line)
            ))
        };
        let claims = result.variables(" := ").filter_map(failure);
        [format!("Read({:?});", result.file)]
            .into_iter()
            .chain(claims)
            .collect()
    });
    results.write(
        "all.g",
        &format!("x := 0;;\n{checks}\nPrint(\"loaded\\n\");\nQUIT;\n"),
    );
    assert_loads(&results, "gap", &["-q", "-b", "--quitonbreak", "all.g"]);
}

/// The parent of an element in Sage.
fn in_sage(ring: &str) -> &'static str {
    match ring {
        "Z" => "ZZ",
        "Q" => "QQ",
        "GF(7)" => "GF(7)",
        "GF(2^89-1)" => "GF(2^89 - 1)",
        "Z/8" => "Zmod(8)",
        "Z[i]" => "GaussianIntegers()",
        "Q[x]" => "QQ['x']",
        "GF(7)[x]" => "GF(7)['x']",
        "Z+xQ[x]" => "Frac(QQ['x'])",
        _ => "K",
    }
}

#[test]
#[ignore = "needs Sage"]
fn sage() {
    let results = Results::new("sage", "sage");
    let checks = script(&results, |result| {
        let claim = |(name, kind): (&str, Kind)| {
            Some(format!(
                "assert lies_in({name}, {}), {:?}",
                in_sage(kind.ring()?),
                result.line
            ))
        };
        let mut lines = vec![format!("load({:?})", result.file)];
        lines.extend(result.variables(" = ").filter_map(claim));
        lines.extend(
            result
                .is_hermite_form()
                .then(|| format!("assert U * A == H, {:?}", result.line)),
        );
        lines
    });
    let lies_in = "
def lies_in(v, parent):
    if isinstance(v, (list, dict)):
        return all(lies_in(w, parent) for w in (v.values() if isinstance(v, dict) else v))
    return (v.base_ring() if hasattr(v, 'nrows') else v.parent()) == parent
";
    results.write(
        "all.sage",
        &format!("{lies_in}\n{checks}\nprint('loaded')\n"),
    );
    assert_loads(&results, "sage", &["all.sage"]);
}

#[test]
#[ignore = "needs pdfLaTeX"]
fn pdflatex() {
    let results = Results::new("latex", "tex");
    let body = script(&results, |result| {
        vec![format!("\\input{{{}}}\n", result.file)]
    });
    let opening = r"\documentclass{article} \usepackage{amsmath} \begin{document}";
    results.write(
        "all.tex",
        &format!("{opening}\n{body}\n\\end{{document}}\n"),
    );
    let mut command = Command::new("pdflatex");
    command.args([
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-draftmode",
        "all.tex",
    ]);
    let done = command
        .current_dir(results.folder())
        .output()
        .expect("cannot run pdflatex");
    let log = String::from_utf8_lossy(&done.stdout);
    assert!(
        done.status.success(),
        "{}",
        log.split_once("\n!").map_or(&*log, |parts| parts.1)
    );
}

/// Rings that are built on others, each with an element.
const BUILT_RINGS: [(&str, &str); 9] = [
    ("GF(9)", "a+2"),
    ("GF(4)[θ]", "θ^2+a*θ+1"),
    ("GF(9)[U,1/U]", "2*U^-1+a+1"),
    ("GF(4)[b]/(b^3+b+1)", "a*b+1"),
    ("Q(sqrt(2),sqrt(3))[x]", "x/2+a*b+3"),
    ("Q[Pi]", "Pi+1"),
    ("GF(4)(s)", "1/(s+a)"),
    ("Z[1/6]", "5/2"),
    ("O(E^2+5)", "E+1"),
];

/// Has a program check U·A = H over each of those. `script` makes that check from the two texts.
fn assert_built_rings_load(format: &str, program: &[&str], script: impl Fn(String) -> String) {
    for (ring, x) in BUILT_RINGS {
        let results = tempfile::tempdir().unwrap();
        let a = results.path().join("a").with_extension(format);
        std::fs::write(&a, format!("[[{x}, 1, 0], [2, {x}, 1]]")).unwrap();
        let written = [&["convert"][..], &["hermite", "--transform"]].map(|words| {
            let mut hermith = Command::new(env!("CARGO_BIN_EXE_hermith"));
            hermith
                .args(words)
                .arg(&a)
                .args(["--ring", ring, "--to", format]);
            String::from_utf8(hermith.output().unwrap().stdout).unwrap()
        });
        // Defining the ring anew would make it another.
        let form = &written[1][written[1].find("\nH ").unwrap()..];
        std::fs::write(&a, script(format!("{}{form}", written[0]))).unwrap();
        let mut command = Command::new(program[0]);
        let done = command
            .args(&program[1..])
            .arg(&a)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned();
        assert_eq!(printed.trim(), "1", "{ring}: {written:?}");
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn built_rings_in_gp() {
    assert_built_rings_load("pari", &["gp", "-q", "-f"], |text| {
        text + "print(U * A == H);\nquit\n"
    });
}

#[test]
#[ignore = "needs GAP"]
fn built_rings_in_gap() {
    let check = "if U * matrix = H then Print(1, \"\\n\"); fi;\nQUIT;\n";
    assert_built_rings_load("gap", &["gap", "-q", "-b", "--quitonbreak"], |text| {
        text + check
    });
}

#[test]
#[ignore = "needs Sage"]
fn built_rings_in_sage() {
    assert_built_rings_load("sage", &["sage"], |text| text + "print(int(U * A == H))\n");
}
