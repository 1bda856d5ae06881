//! Pasted text is read rightly or refused.
//!
//! The cases are in `tests/cases/`. Each is a text, and then lines that begin with `=>`:
//!
//! - `1 2; 3 4` or `0×3`: the matrix over Z, from a text that names no ring.
//! - `in R: …`: the text names the ring R. `over R: …`: R is given, and the text fits it.
//! - `refused 1:5 words`: the line and column of the fault, if it has a place, and a part of its
//!   message.
//! - `lists …`: the same for lists of vertices.
//! - `note words`: a part of a note. Without this line there must be no note.

use hermith_io::*;
use hermith_matrix::{Budget, Matrix};
use hermith_prufer::{CurveRing, IntegerConstantTerm, NumberRing, PruferDomain};
use hermith_ring::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::common::{document, printed_rows};

type Result<T> = std::result::Result<T, hermith_io::Error>;

/// Evaluates `$body` with `$ring` bound to the ring of entries that `$name` stands for.
macro_rules! with_ring {
    ($name:expr, $ring:ident => $body:expr) => {{
        macro_rules! run {
            ($value:expr) => {{
                let $ring = &$value;
                $body
            }};
        }
        let polynomials =
            |field: &RingName, x| Polynomials::new(field.field().unwrap()).with_variable(x);
        let name: &RingName = $name;
        match name.without_fractions().general() {
            RingName::Integers => run!(Integers),
            RingName::Rationals | RingName::Inverted(_) => run!(Rationals::default()),
            RingName::Gaussian => run!(GaussianIntegers),
            RingName::Residues(n) => run!(Residues::new(Integers, &n).unwrap()),
            field if field.is_field() => run!(field.field().unwrap()),
            RingName::Polynomials {
                field, variable, ..
            } if name != name.without_fractions() => {
                run!(Fractions::new(polynomials(&field, variable)))
            }
            RingName::Polynomials {
                field, variable, ..
            } => run!(polynomials(&field, variable)),
            RingName::Laurent {
                field, variable, ..
            } => {
                run!(Localization::laurent(polynomials(&field, variable)))
            }
            RingName::NumberRingIn { variable, f, .. } => {
                run!(
                    NumberRing::new(&f)
                        .unwrap()
                        .with_variable(variable)
                        .fractions()
                        .clone()
                )
            }
            RingName::CurveOver {
                field, variables, ..
            } => {
                let f = name
                    .curve_equation(&polynomials(&field, variables[0]))
                    .unwrap();
                run!(
                    CurveRing::new(field.field().unwrap(), &f)
                        .unwrap()
                        .with_variables(variables[0], variables[1])
                        .fractions()
                        .clone()
                )
            }
            _ => run!(Fractions::new(IntegerConstantTerm)),
        }
    }};
}

fn spell<'a>(rows: impl Iterator<Item = Vec<String>> + 'a) -> String {
    rows.map(|row| row.join(" ")).collect::<Vec<_>>().join("; ")
}

fn entries<R: Syntax>(document: &Document, ring: &R) -> Result<String> {
    let a = document.matrix(ring)?.into_dense(ring)?;
    if a.entries().is_empty() {
        return Ok(format!("{}×{}", a.rows(), a.cols()));
    }
    Ok(printed_rows(ring, &a))
}

/// What the text is read as, spelled as in the cases, and the notes.
fn reading(text: &str, expected: &str) -> Result<(String, Vec<String>)> {
    if expected.starts_with("lists") {
        let read = VertexLists::read(text.as_bytes(), &ReadOptions::default())?;
        let lists = spell(
            read.lists
                .iter()
                .map(|list| list.iter().map(i64::to_string).collect()),
        );
        return Ok((format!("lists {lists}"), read.notes));
    }
    let given = expected
        .strip_prefix("over ")
        .and_then(|rest| rest.split_once(':'));
    let mut options = ReadOptions::default();
    options.ring = given.map(|given| given.0.parse().unwrap());
    let document = Document::read(text.as_bytes(), &options)?;
    let (prefix, name) = match options.ring {
        Some(name) if document.fits(&name) => (format!("over {name}: "), name),
        _ => document
            .ring()?
            .map_or((String::new(), RingName::Integers), |name| {
                (format!("in {name}: "), name)
            }),
    };
    let entries = with_ring!(&name, ring => entries(&document, ring))?;
    Ok((prefix + &entries, document.notes().to_vec()))
}

/// What is wrong with one case, if anything.
fn check(text: &str, expected: &str, note: Option<&str>) -> Option<String> {
    let (found, is_right) = match (reading(text, expected), expected.split_once("refused ")) {
        (Ok((found, notes)), _) => {
            let has_note = note.map_or(notes.is_empty(), |part| {
                notes.iter().any(|note| note.contains(part))
            });
            (format!("{found} {notes:?}"), found == expected && has_note)
        }
        (
            Err(hermith_io::Error::At {
                line,
                column,
                cause,
                ..
            }),
            Some((_, fault)),
        ) => {
            let words = fault.strip_prefix(&format!("{line}:{column} "));
            (
                format!("{line}:{column} {cause}"),
                words.is_some_and(|words| cause.contains(words)),
            )
        }
        (Err(error), fault) => (
            error.to_string(),
            fault.is_some_and(|fault| error.to_string().contains(fault.1)),
        ),
    };
    (!is_right).then(|| format!("{text}  expected: {expected}\n  found: {found}\n"))
}

fn check_all(cases: &str) {
    let mut lines = cases
        .lines()
        .filter(|line| !line.starts_with("==="))
        .peekable();
    let mut text = String::new();
    let mut failures = Vec::new();
    while let Some(line) = lines.next() {
        let Some(expected) = line.strip_prefix("=> ") else {
            text.extend([line, "\n"]);
            continue;
        };
        let note = lines
            .next_if(|line| line.starts_with("=> note "))
            .and_then(|line| line.strip_prefix("=> note "));
        failures.extend(check(&std::mem::take(&mut text), expected, note));
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn matrices_are_read() {
    check_all(include_str!("../cases/read.txt"));
}

#[test]
fn faults_are_refused() {
    check_all(include_str!("../cases/refused.txt"));
}

#[test]
fn lists_are_read() {
    check_all(include_str!("../cases/lists.txt"));
}

#[test]
fn a_spelling_fits_only_the_rings_that_it_cannot_tell_apart() {
    const RINGS: [&str; 8] = [
        "Z", "Q", "GF(7)", "Z/7", "GF(5)", "GF(7)[x]", "Q[x]", "Z+xQ[x]",
    ];
    for (text, expected) in [
        ("[1]*Mod(1,7)", &["GF(7)", "Z/7", "GF(7)[x]"][..]),
        ("[x]*Mod(1,7)", &["GF(7)[x]"]),
        ("matrix(GF(7), [[1]])", &["GF(7)", "Z/7"]),
        ("matrix(ZZ, [[1]])", &["Z"]),
        ("matrix(Frac(QQ['x']), [[1]])", &["Z+xQ[x]"]),
        (
            "x := X(Rationals, \"x\"); [[1]] * One(x)",
            &["Q[x]", "Z+xQ[x]"],
        ),
        ("np.array([[1]], dtype=int)", &RINGS),
    ] {
        let document = document(text).unwrap();
        let fitting: Vec<_> = RINGS
            .into_iter()
            .filter(|ring| document.fits(&ring.parse().unwrap()))
            .collect();
        assert_eq!(fitting, expected, "{text}");
    }
}

#[test]
fn vast_matrices_stay_sparse() {
    for (text, order, nonzeros) in [
        ("zero_matrix(ZZ, 10^9)", 1_000_000_000, 0),
        ("2*eye(10^5)", 100_000, 100_000),
    ] {
        let Parsed::Sparse(a) = document(text).unwrap().matrix(&Integers).unwrap() else {
            panic!("{text}")
        };
        assert_eq!((a.rows(), a.cols(), a.nonzeros()), (order, order, nonzeros));
    }
}

#[test]
fn what_outgrows_the_budget_is_refused() {
    for text in [
        "2^8000000 ".repeat(1000),
        format!("2^8000000 * [{}]", "1 ".repeat(1000)),
        "eye(10^7)".into(),
    ] {
        let mut options = ReadOptions::default();
        options.memory = Budget::of(20 << 20);
        let result = Document::read(text.as_bytes(), &options)
            .and_then(|document| document.matrix(&Integers));
        assert!(matches!(result, Err(hermith_io::Error::Matrix(error)) if error.is_too_large()));
    }
}

#[test]
fn blank_lines_take_none_of_the_budget() {
    let mut options = ReadOptions::default();
    options.memory = Budget::of(20 << 20);
    let text = format!("1 2{}3 4", "\n".repeat(1 << 20));
    let document = Document::read(text.as_bytes(), &options).unwrap();
    assert_eq!(entries(&document, &Integers).unwrap(), "1 2; 3 4");
}

/// Each text is a start, a part that is repeated, and an end.
#[test]
fn long_chains_and_deep_nests_end_quickly() {
    for (start, part, end, expected) in [
        ("[", "--", "1]", Some("1")),
        ("[1 2]", "''", "", Some("1 2")),
        ("[1,2;3,4]", ".T.T", "", Some("1 2; 3 4")),
        ("[7", "+1-1", "]", Some("7")),
        ("[7;8]", "*1", "", Some("7; 8")),
        ("a=[7];", "a=a;", "", Some("7")),
        ("", "[", "", None),
        ("[", "(", "", None),
        ("", "transpose ", "[1]", None),
        ("\\begin{pmatrix}", "\\frac", "", None),
        ("", "\\begin{pmatrix}", "", None),
        ("a=2;", "a=a*a;", "[a]", None),
        ("a=[1];", "a=[a];", "", None),
    ] {
        let text = format!("{start}{}{end}", part.repeat(20_000));
        let found = document(&text).and_then(|document| entries(&document, &Integers));
        assert_eq!(found.as_deref().ok(), expected, "{start}{part}…{end}");
    }
    // The deepest trees that the limit allows fit the stack of a thread.
    for (open, close) in [("(0+1*-", "^1)"), ("ZZ(0+1*-", ")^1")] {
        let depth = limits::NESTING - 2;
        let text = format!("[{}1{}]", open.repeat(depth), close.repeat(depth));
        assert!(entries(&document(&text).unwrap(), &Integers).is_ok());
    }
    // So do texts that take the longest way through the grammar at each level.
    for level in ["[1:1 mod 0+1*-2^-", "(1 (mod 0+x 2^-", "f(a=1:1 mod 0+1*-"] {
        assert!(document(&format!("[{}]", level.repeat(1000))).is_err());
    }
}

/// Each ring, with entries that use all of its syntax.
const SAMPLES: [(&str, [&str; 3]); 11] = [
    ("Z", ["-12", "1", "2^70"]),
    ("Q", ["-1/2", "3", "22/7"]),
    ("GF(7)", ["6", "1", "3"]),
    ("Z/7", ["6", "1", "3"]),
    ("Z/8", ["6", "1", "3"]),
    ("Z[i]", ["1-2i", "-i", "3"]),
    ("Q[x]", ["x^12-x/2", "-x", "2/3"]),
    ("GF(7)[x]", ["3x^2+1", "x", "2"]),
    ("O(x^2+5)", ["x/2-1", "-x", "2"]),
    ("GF(7)[x,y]/(y^2-x^3-x-1)", ["(x*y+1)/(x+2)", "3x^2*y", "2"]),
    ("Z+xQ[x]", ["x^2/3+1", "1/(x+1)", "2"]),
];

fn reads_back<R: Syntax>(ring: &R, name: &RingName, spelled: &Matrix<&str>) {
    let a = spelled.map(|entry| parse_element(ring, entry).unwrap());
    for (output, before, after) in [
        (Output::Pari, "matrix = ", ";"),
        (Output::Gap, "matrix := ", ";;"),
        (Output::Sage, "matrix = ", ""),
        (Output::Latex, "\\[ \\mathrm{matrix} = ", " \\]"),
        (Output::Text, "", ""),
        (Output::Sms, "", ""),
    ] {
        let mut matrix = Vec::new();
        Printed::dense(ring, &a)
            .write(&mut matrix, output, name)
            .unwrap();
        let text = format!(
            "{}{before}{}{after}\n",
            output.preamble(name),
            String::from_utf8(matrix).unwrap()
        );
        let without_comment: String = text
            .split_inclusive('\n')
            .filter(|line| !line.contains("ring:"))
            .collect();
        for text in [&text, &without_comment] {
            let document = document(text).unwrap_or_else(|error| panic!("{text}{error}"));
            assert!(document.fits(name), "{text}");
            assert_eq!(
                document
                    .matrix(ring)
                    .and_then(|b| b.into_dense(ring))
                    .as_ref(),
                Ok(&a),
                "{text}"
            );
        }
        if !before.is_empty() {
            assert_eq!(
                &document(&text)
                    .unwrap()
                    .ring()
                    .unwrap()
                    .unwrap_or(RingName::Integers),
                name,
                "{text}"
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(600) })]

    #[test]
    fn every_dialect_reads_back_over_its_ring(
        (name, entries) in prop::sample::select(&SAMPLES[..]),
        rows in 0..3usize,
        cols in prop::sample::select(&[0usize, 1, 2, 11][..]),
        choices in prop::collection::vec(0..4usize, 22),
    ) {
        let name: RingName = name.parse().unwrap();
        let spelled = Matrix::from_fn(rows, cols, |i, j| *entries.get(choices[i * cols + j]).unwrap_or(&"0"));
        with_ring!(&name, ring => reads_back(ring, &name, &spelled));
    }
}
