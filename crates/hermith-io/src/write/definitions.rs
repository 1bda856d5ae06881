//! How PARI, GAP and Sage are told a ring. A tower is defined from its prime field up.

use hermith_ring::Variable;

use crate::RingName::{self, *};

/// The rings with an equation that `ring` is built from, itself included, from the lowest.
fn storeys(ring: &RingName) -> Vec<RingName> {
    let ring = ring.without_fractions();
    let mut storeys = ring
        .field_below()
        .map_or(Vec::new(), |field| storeys(&field));
    storeys.extend(ring.equation().map(|_| ring.general()));
    storeys
}

/// PARI reduces by the variable of the highest priority, so each outranks those before it. At
/// first that is x; naming the one below gives every file the same variables.
pub(super) fn pari(ring: &RingName) -> String {
    let define = |pair: &[Variable]| format!("{1} = varhigher(\"{1}\", {0});\n", pair[0], pair[1]);
    ring.variables().windows(2).map(define).collect()
}

/// The factors that put a representative in the ring.
pub(super) fn pari_ones(ring: &RingName) -> Vec<String> {
    let equations = storeys(ring).into_iter().filter_map(|x| x.equation());
    let moduli = ring
        .modulus()
        .map(ToString::to_string)
        .into_iter()
        .chain(equations);
    moduli.map(|modulus| format!("Mod(1, {modulus})")).collect()
}

/// A name for the field or the ring, which is none of its variables.
fn spare_name(ring: &RingName, letter: &str) -> String {
    let is_taken = ring.variables().iter().any(|name| name.as_str() == letter);
    letter.repeat(1 + usize::from(is_taken))
}

/// GAP has no function fields of curves, so it gets representatives in K(x, y).
pub(super) fn gap(ring: &RingName) -> String {
    if matches!(ring.without_fractions(), Gaussian) {
        return String::new();
    }
    let indeterminate =
        |name: Variable, field: &str| format!("{name} := Indeterminate({field}, \"{name}\");;\n");
    let mut field = ring
        .modulus()
        .map_or("Rationals".into(), |p| format!("GF({p})"));
    let mut variables = ring.variables();
    let mut text = String::new();
    let mut roots = Vec::new();
    for storey in storeys(ring)
        .iter()
        .filter(|x| !matches!(x, CurveOver { .. }))
    {
        let root = variables.remove(0);
        // A linear f gives the field itself, which GAP does not take for an extension.
        let f = storey.equation().unwrap_or_default();
        if !f.contains(&format!("{root}^")) {
            continue;
        }
        text += &indeterminate(root, &field);
        let f = roots
            .first()
            .map_or(f.clone(), |&lowest| with_ones(&f, lowest));
        field = format!("AlgebraicExtension({field}, {f})");
        if !variables.is_empty() {
            let name = spare_name(ring, "K");
            text += &format!("{name} := {field};;\n");
            field = name;
        }
        text += &format!("{root} := RootOfDefiningPolynomial({field});;\n");
        text.extend(
            roots
                .iter()
                .map(|lower| format!("{lower} := {lower} * One({root});;\n")),
        );
        roots.push(root);
    }
    text.extend(
        variables
            .into_iter()
            .map(|name| indeterminate(name, &field)),
    );
    text
}

/// The text, with each number but an exponent times the zeroth power of the `root`.
fn with_ones(text: &str, root: Variable) -> String {
    const OPERATORS: [char; 6] = ['+', '-', '*', '/', '(', ')'];
    let mut out = String::new();
    for piece in text.split_inclusive(OPERATORS) {
        let (operand, operator) = piece.split_at(piece.trim_end_matches(OPERATORS).len());
        let is_number = operand.starts_with(|c: char| c.is_ascii_digit()) && !out.ends_with("^-");
        out += &match is_number {
            true if out.ends_with('/') => format!("({operand}*{root}^0){operator}"),
            true => format!("{operand}*{root}^0{operator}"),
            false => piece.into(),
        };
    }
    out
}

/// The number of fields K\[a\]/(f) that `ring` is built from, itself included.
fn extensions(ring: &RingName) -> usize {
    match ring {
        Quotient { field, .. } => 1 + extensions(field),
        Polynomials { field, .. } | Laurent { field, .. } | CurveOver { field, .. } => {
            extensions(field)
        }
        Fractions(base) => extensions(base),
        _ => 0,
    }
}

/// GAP adds a number to an element of an extension only if that is directly over Q.
pub(super) fn gap_element(element: &str, ring: &RingName) -> String {
    match extensions(ring) > usize::from(ring.modulus().is_none()) {
        true => with_ones(element, ring.variables()[0]),
        false => element.into(),
    }
}

/// The factor that puts a representative in the ring.
pub(super) fn gap_one(ring: &RingName) -> Option<String> {
    if gap(ring).is_empty() {
        return ring.modulus().map(|n| format!("One(ZmodnZ({n}))"));
    }
    let variable = match ring.without_fractions().general() {
        CurveOver { variables, .. } => variables[0],
        _ => ring.variables().pop()?,
    };
    Some(format!("One({variable})"))
}

fn polygen(variable: Variable, field: &str) -> String {
    match variable {
        Variable::X => format!("x = polygen({field})\n"),
        _ => format!("{variable} = polygen({field}, '{variable}')\n"),
    }
}

/// The field below `ring`, as Sage knows it once that is defined.
fn sage_field(ring: &RingName, field: &RingName) -> String {
    match field {
        Quotient { .. } => spare_name(ring, "K"),
        _ => sage_parent(field),
    }
}

pub(super) fn sage(ring: &RingName) -> String {
    let k = spare_name(ring, "K");
    let mut text = String::new();
    for storey in storeys(ring) {
        let f = storey.equation().unwrap_or_default();
        let below = sage_field(ring, &storey.field_below().unwrap_or(Rationals));
        text += &match storey.variables()[..] {
            [.., x, y] if matches!(storey, CurveOver { .. }) => {
                let name = spare_name(ring, "F");
                let rational = format!("{name}.<{x}> = FunctionField({below})\n");
                rational + &polygen(y, &name) + &format!("{k}.<{y}> = {name}.extension({f})\n")
            }
            [a] if below == "QQ" => polygen(a, &below) + &format!("{k}.<{a}> = NumberField({f})\n"),
            [.., a] => polygen(a, &below) + &format!("{k}.<{a}> = {below}.extension({f})\n"),
            [] => String::new(),
        };
    }
    text + &match ring.without_fractions().general() {
        Polynomials { field, variable } => polygen(variable, &sage_field(ring, &field)),
        Laurent { field, variable } => {
            let [name, field] = [spare_name(ring, "R"), sage_field(ring, &field)];
            format!("{name}.<{variable}> = LaurentPolynomialRing({field})\n")
        }
        IntegerConstantTerm => polygen(Variable::X, "QQ"),
        _ => String::new(),
    }
}

/// The parent of the entries. Those of a pseudo-matrix are fractions.
pub(super) fn sage_parent(ring: &RingName) -> String {
    match ring.general() {
        Integers => "ZZ".into(),
        Rationals | Local(_) => "QQ".into(),
        PrimeField(p) => format!("GF({p})"),
        Residues(n) => format!("Zmod({n})"),
        Gaussian => "GaussianIntegers()".into(),
        Inverted(n) => format!("ZZ.localization({n})"),
        IntegerConstantTerm => "Frac(QQ['x'])".into(),
        Polynomials { field, variable } => format!("{}['{variable}']", sage_field(ring, &field)),
        Laurent { .. } => spare_name(ring, "R"),
        Fractions(base) => match base.general() {
            Integers | Inverted(_) | Local(_) => "QQ".into(),
            Gaussian | Polynomials { .. } | Laurent { .. } => {
                format!("Frac({})", sage_parent(&base))
            }
            _ => sage_parent(&base),
        },
        _ => spare_name(ring, "K"),
    }
}
