//! What the parts of a result are called in other systems.

use hermith::io::Output;

/// The JSON key, unless the system has taken that name.
fn variable(key: &str, output: Output) -> &str {
    match (key, output) {
        // GP refuses to assign to a function. Sage allows it, but could then load no further
        // matrix.
        ("matrix", Output::Pari | Output::Sage) => "A",
        ("divisors", Output::Pari) => "determinantal_divisors",
        // `X` is read-only in GAP.
        ("X", Output::Gap) => "solution",
        _ => key,
    }
}

/// What goes before and after the value of `key`.
pub(super) fn assignment(key: &str, output: Output) -> (String, &'static str) {
    let name = variable(key, output);
    match output {
        Output::Pari => (format!("{name} = "), ";"),
        Output::Gap => (format!("{name} := "), ";;"),
        Output::Latex if name.len() == 1 => (format!("\\[ {name} = "), " \\]"),
        Output::Latex => (
            format!("\\[ \\mathrm{{{}}} = ", name.replace('_', "\\_")),
            " \\]",
        ),
        _ => (format!("{name} = "), ""),
    }
}
