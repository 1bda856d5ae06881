//! The JSON keys of each command, and their types. Only ever add to this file.

use Type::*;
use serde_json::Value;

use crate::Folder;

/// What a value is. Lists must have items here, so that their type is seen.
#[derive(Debug, Clone, Copy)]
enum Type {
    Count,
    Number,
    Truth,
    /// A name, or an element of the ring.
    Text,
    List(&'static Type),
    /// A list of `[value, multiplicity]`.
    Counted(&'static Type),
    Object(Keys),
    /// A list of objects, of which one at least has this type in full.
    Objects(Keys),
}

type Keys = &'static [(&'static str, Type)];

const IDEAL: Type = List(&Text);
const IDEALS: Type = List(&IDEAL);
const MATRIX: Type = List(&List(&Text));

impl Type {
    fn fits(self, value: &Value) -> bool {
        let items = value.as_array().map_or(&[][..], Vec::as_slice);
        let all = |fits: &dyn Fn(&Value) -> bool| !items.is_empty() && items.iter().all(fits);
        match self {
            Count => value.is_u64(),
            Number => value.is_number(),
            Truth => value.is_boolean(),
            Text => value.is_string(),
            List(item) => all(&|x| item.fits(x)),
            Counted(item) => {
                all(&|pair| item.fits(&pair[0]) && pair[1].is_u64() && pair[2].is_null())
            }
            Object(keys) => keys.iter().all(|(key, kind)| kind.fits(&value[key])),
            Objects(keys) => items.iter().any(|x| Object(keys).fits(x)),
        }
    }
}

const ALWAYS: Keys = &[("format_version", Count), ("ring", Text)];
const METHOD: Keys = &[
    ("algorithm", Text),
    ("seconds", Number),
    ("error_bound", Number),
];
const SHAPE: Keys = &[("rows", Count), ("cols", Count)];
const RANK: Keys = &[("rank", Count)];

/// Runs `line`, whose result must have all of `keys`.
fn check(folder: &Folder, line: &str, keys: &[Keys]) {
    let done = folder.run(&format!("{line} --json"));
    let result: Value =
        serde_json::from_str(&done.out).unwrap_or_else(|_| panic!("{line}: {}", done.err));
    for (key, kind) in keys.concat().iter().chain(ALWAYS) {
        assert!(
            kind.fits(&result[key]),
            "{line}: `{key}` is {}, not {kind:?}",
            result[key]
        );
    }
}

/// Commands on matrices, with their own keys.
fn check_each(rings: &[&str], commands: &[(&str, Keys)]) {
    let folder = Folder::new();
    for ring in rings {
        for (command, keys) in commands {
            check(
                &folder,
                &format!("{command} --ring {ring}"),
                &[METHOD, SHAPE, RANK, keys],
            );
        }
    }
}

const PRINCIPAL: &[&str] = &[
    "Z",
    "Q",
    "GF(7)",
    "GF(2^89-1)",
    "Z/8",
    "Z[i]",
    "Q[x]",
    "GF(7)[x]",
];
const DEDEKIND: &[&str] = &["O(x^2+5)", "GF(7)[x,y]/(y^2-x^3-x)"];
const DIMENSION_TWO: &[&str] = &["Z+xQ[x]"];

const TRANSFORMS: Keys = &[
    ("U", MATRIX),
    ("V", MATRIX),
    ("U_inverse", MATRIX),
    ("V_inverse", MATRIX),
];

#[test]
fn over_every_ring() {
    let rings = [PRINCIPAL, DEDEKIND, DIMENSION_TWO].concat();
    check_each(
        &rings,
        &[
            ("hermite a", &[("convention", Text), ("H", MATRIX)]),
            ("hermite a --transform", &[("U", MATRIX)]),
            (
                "hermite a --inverse",
                &[("U", MATRIX), ("U_inverse", MATRIX)],
            ),
            ("hermite a --transpose", &[("transposed", Truth)]),
            (
                "solve singular inside",
                &[("solvable", Truth), ("X", MATRIX), ("basis", MATRIX)],
            ),
            ("solve singular outside", &[("solvable", Truth)]),
            ("kernel singular", &[("basis", MATRIX)]),
            ("image a", &[("basis", MATRIX)]),
            ("cokernel singular", &[("free_rank", Count)]),
            ("det a", &[("det", Text)]),
            ("rank a", &[]),
            ("lattice sum a a", &[("basis", MATRIX)]),
            ("lattice intersect a a", &[("basis", MATRIX)]),
            ("lattice contains a a", &[("contains", Truth)]),
            ("lattice equal a a", &[("equal", Truth)]),
        ],
    );
    let domains: Vec<_> = rings
        .iter()
        .copied()
        .filter(|&ring| ring != "Z/8")
        .collect();
    check_each(&domains, &[("lattice saturate a", &[("basis", MATRIX)])]);
    let folder = Folder::new();
    for ring in rings {
        check(
            &folder,
            &format!("convert a --ring {ring}"),
            &[SHAPE, &[("matrix", MATRIX)]],
        );
        folder.print(&format!(
            "hermite a --ring {ring} --transform --json --output saved"
        ));
        check(
            &folder,
            "verify a saved",
            &[METHOD, SHAPE, RANK, &[("verified", Truth)]],
        );
        check(
            &folder,
            "verify singular saved",
            &[
                METHOD,
                SHAPE,
                RANK,
                &[("verified", Truth), ("reason", Text)],
            ],
        );
    }
}

#[test]
fn over_principal_rings() {
    const WITNESS: Type = Object(&[
        ("column", Count),
        ("vector", List(&Text)),
        ("modulus", Text),
    ]);
    check_each(
        PRINCIPAL,
        &[
            ("smith a", &[("invariants", Counted(&Text))]),
            ("smith a --transform", &[("U", MATRIX), ("V", MATRIX)]),
            ("smith a --inverse", TRANSFORMS),
            ("solve singular outside", &[("witness", WITNESS)]),
            ("divisors a", &[("divisors", List(&Text))]),
        ],
    );
    check_each(
        &["Z", "Z/8", "Z[i]"],
        &[("cokernel a", &[("torsion", Counted(&Text))])],
    );
    check_each(
        &["Z", "Z/8"],
        &[(
            "cokernel a --prime-powers",
            &[("prime_powers", Counted(&Text))],
        )],
    );
    check_each(
        &["Q", "GF(7)"],
        &[(
            "frobenius a",
            &[("invariants", Counted(&Text)), ("F", MATRIX)],
        )],
    );
    check_each(
        &["Q[x]", "GF(7)[x]"],
        &[
            ("cokernel polynomials", &[("torsion", Counted(&Text))]),
            (
                "popov polynomials --transform",
                &[("P", MATRIX), ("U", MATRIX)],
            ),
            ("popov polynomials --weak", &[("P", MATRIX)]),
            (
                "popov polynomials --shift 0,1,2",
                &[("job", Text), ("shift", List(&Number))],
            ),
            ("image polynomials", &[("job", Text)]),
            (
                "approximant polynomials --order 2",
                &[("job", Text), ("order", Count), ("basis", MATRIX)],
            ),
        ],
    );
    assert_eq!(
        Folder::new().print("smith a --only S"),
        "2 0  0\n0 6  0\n0 0 12\n"
    );
}

#[test]
fn with_ideals() {
    const BASIS: Keys = &[("basis", MATRIX), ("ideals", IDEALS)];
    const BOTH: Keys = &[("source_ideals", IDEALS), ("target_ideals", IDEALS)];
    let rings = [&["Z"], DEDEKIND, DIMENSION_TWO].concat();
    check_each(
        &rings,
        &[
            (
                "hermite module",
                &[("H", MATRIX), ("source_ideals", IDEALS)],
            ),
            ("kernel module", BASIS),
            ("image module", BASIS),
            ("solve module inside", BASIS),
            ("lattice saturate module", BASIS),
            ("lattice sum module module", BASIS),
            ("lattice intersect module module", BASIS),
            ("det module", &[("det", Text), ("det_ideal", IDEAL)]),
        ],
    );
    let folder = Folder::new();
    for ring in rings {
        check(
            &folder,
            &format!("convert module --ring {ring}"),
            &[SHAPE, BOTH, &[("matrix", MATRIX)]],
        );
    }
    check_each(
        &[&["Z"], DEDEKIND].concat(),
        &[
            ("smith module", &[("invariants", Counted(&IDEAL))]),
            ("smith module --transform", &[("S", MATRIX)]),
            ("smith module --transform", BOTH),
            ("smith module --inverse", TRANSFORMS),
            ("divisors module", &[("divisors", IDEALS)]),
            (
                "cokernel module",
                &[("free_rank", Count), ("steinitz", IDEAL)],
            ),
        ],
    );
    check_each(
        &["Z"],
        &[("cokernel module", &[("torsion", Counted(&IDEAL))])],
    );
    check_each(
        DEDEKIND,
        &[(
            "cokernel polynomials",
            &[("torsion", Counted(&IDEAL)), ("steinitz", IDEAL)],
        )],
    );
    check_each(
        DIMENSION_TWO,
        &[
            ("cokernel a", &[("T", MATRIX)]),
            ("divisors a", &[("divisors", List(&Text))]),
        ],
    );
}

#[test]
fn on_lists_of_vertices() {
    const GROUPS: Keys = &[(
        "groups",
        Objects(&[("free_rank", Count), ("torsion", Counted(&Text))]),
    )];
    const FREE_GROUPS: Keys = &[("groups", List(&Object(&[("free_rank", Count)])))];
    let folder = Folder::new();
    for (ring, keys) in [
        ("Z", GROUPS),
        ("Z/8", GROUPS),
        ("Q", FREE_GROUPS),
        ("GF(2)", FREE_GROUPS),
    ] {
        check(
            &folder,
            &format!("homology plane --ring {ring}"),
            &[METHOD, keys],
        );
    }
    check(
        &folder,
        "sandpile triangle",
        &[METHOD, &[("torsion", Counted(&Text))]],
    );
}

#[test]
fn ideals_and_structure() {
    let folder = &Folder::new();
    folder.write("row", "[[2, x+1, 3]]");
    folder.write("column", "[[2], [x+1]]");
    let over_ring =
        |line: &str, keys| check(folder, &format!("{line} --ring O(x^2+5)"), &[METHOD, keys]);
    for line in [
        "simplify 2",
        "inverse 2",
        "sum 2 x",
        "product 2 x",
        "intersect 2 x",
        "quotient 2 x",
    ] {
        over_ring(
            &format!("ideal {line}"),
            &[("ideal", IDEAL), ("principal", Truth)],
        );
    }
    over_ring("ideal contains 2 x", &[("contains", Truth)]);
    over_ring("ideal equal 2 x", &[("equal", Truth)]);
    over_ring("fitting column", &[("fitting_ideals", IDEALS)]);
    over_ring("torsion-isomorphic row column", &[("isomorphic", Truth)]);
    over_ring("cokernel column", &[("free", Truth)]);
    over_ring(
        "steinitz column",
        &[
            ("basis", MATRIX),
            ("ideals", IDEALS),
            ("steinitz", IDEAL),
            ("free", Truth),
        ],
    );
    over_ring(
        "complete row",
        &[
            ("U", MATRIX),
            ("U_inverse", MATRIX),
            ("source_ideals", IDEALS),
            ("target_ideals", IDEALS),
        ],
    );
    over_ring(
        "double-hermite row --transform",
        &[
            ("H", MATRIX),
            ("U", MATRIX),
            ("V", MATRIX),
            ("source_ideals", IDEALS),
            ("target_ideals", IDEALS),
        ],
    );
    over_ring("smith row --fractions", &[("fractions", Truth)]);
}
