//! The options that messages and notes name, as keywords.

/// The options that take a value.
const WITH_VALUE: [&str; 17] = [
    "algorithm",
    "boundaries",
    "checkpoint",
    "convention",
    "elements",
    "epsilon",
    "format",
    "into",
    "map",
    "memory",
    "only",
    "order",
    "output",
    "ring",
    "seed",
    "shift",
    "to",
];
/// Those that are on or off.
const SWITCHES: [&str; 10] = [
    "fractions",
    "generators",
    "inverse",
    "json",
    "lll",
    "prime-powers",
    "products",
    "sparse",
    "transform",
    "transpose",
];

/// `ring="Q"` for `--ring Q`; `None` if the text is no option.
fn keyword(text: &str) -> Option<String> {
    let option = text.strip_prefix("--")?;
    if SWITCHES.contains(&option) {
        return Some(format!("{}=True", option.replace('-', "_")));
    }
    match option.split_once(' ') {
        None if WITH_VALUE.contains(&option) => Some(format!("{option}=")),
        Some((name, value)) if WITH_VALUE.contains(&name) => {
            let unquoted = value.trim_matches('\'');
            Some(format!("{name}=\"{unquoted}\""))
        }
        _ => None,
    }
}

/// The message, with each option as a keyword. An option stands in backquotes of its own.
pub fn in_keywords(message: &str) -> String {
    let mut pieces: Vec<String> = message.split('`').map(String::from).collect();
    if let [_, quoted @ .., _] = &mut pieces[..] {
        for piece in quoted {
            if let Some(keyword) = keyword(piece) {
                *piece = keyword;
            }
        }
    }
    pieces.join("`")
}
