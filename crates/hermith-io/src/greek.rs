//! Greek letters as variables. Each is also read by its name, which some systems need.

use hermith_ring::Variable;

const LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
    sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

fn alphabet() -> impl Iterator<Item = (&'static str, &'static str)> {
    LETTERS.split_inclusive(|_| true).zip(NAMES.split(' '))
}

/// `lambda` for `λ`.
pub(crate) fn name_of(letter: &str) -> Option<&'static str> {
    alphabet().find_map(|(known, name)| (known == letter).then_some(name))
}

/// `λ` for `lambda`.
pub(crate) fn letter_of(name: &str) -> Option<&'static str> {
    alphabet().find_map(|(letter, known)| (known == name).then_some(letter))
}

/// The length of the spelling of the variable that `text` starts with.
pub(crate) fn spelled_len(variable: &Variable, text: &str) -> Option<usize> {
    let own = variable.as_str();
    if text.starts_with(own) {
        return Some(own.len());
    }
    // Most names are one Latin letter, which has no other spelling.
    let other = (own.len() > 1).then(|| name_of(own).or_else(|| letter_of(own)))??;
    text.starts_with(other).then_some(other.len())
}

/// The one of the `variables` that the word spells, with or without LaTeX's backslash, and the
/// `_` that keeps it from a name of another system.
pub(crate) fn find(variables: &[Variable], word: &str) -> Option<Variable> {
    let word = word.trim_start_matches('\\');
    let spelled = |word: &str| {
        let is_spelled = |variable: &Variable| spelled_len(variable, word) == Some(word.len());
        variables.iter().copied().find(is_spelled)
    };
    spelled(word).or_else(|| spelled(word.strip_suffix('_')?))
}
