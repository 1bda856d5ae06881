//! Ways of writing that the workspace does without.

use super::source::{Source, Token, begins};

/// One file at most asks a value for its type, so that one place picks the route.
pub fn type_tests(sources: &[Source]) -> Vec<String> {
    let is_type_test = |tokens: &[Token]| tokens[0].is("TypeId") || tokens[0].is("downcast_ref");
    let first_place = |source: &Source| source.find(is_type_test).into_iter().next();
    let places: Vec<String> = sources.iter().filter_map(first_place).collect();
    if places.len() <= 1 {
        return Vec::new();
    }
    vec![format!(
        "only one file may name `TypeId` or `downcast_ref`, but these do: {}",
        places.join(", ")
    )]
}

/// Tests run the code that users run.
pub fn build_switches(source: &Source) -> Vec<String> {
    let advice = "`cfg!` tells test or debug builds apart; pass a `Tuning` instead";
    advise(source.find(is_build_switch), advice)
}

/// A statement makes one binding.
pub fn joined_bindings(source: &Source) -> Vec<String> {
    let advice = "`let` takes a literal tuple apart; write one binding a statement";
    advise(source.find(is_joined_binding), advice)
}

fn advise(places: Vec<String>, advice: &str) -> Vec<String> {
    let complaint = |place| format!("{place}: {advice}");
    places.into_iter().map(complaint).collect()
}

/// `cfg!(…)` with `test` or `debug_assertions` in its condition.
fn is_build_switch(tokens: &[Token]) -> bool {
    begins(tokens, &["cfg", "!", "("])
        && (tokens[2].holds("test") || tokens[2].holds("debug_assertions"))
}

/// `let (a, b) = (x, y);`, with or without a type.
fn is_joined_binding(tokens: &[Token]) -> bool {
    if !begins(tokens, &["let", "("]) {
        return false;
    }
    let Some(end) = tokens.iter().position(|token| token.is(";")) else {
        return false;
    };
    let statement = &tokens[..end];
    let value = statement.splitn(2, |token| token.is("=")).nth(1);
    matches!(value, Some([value]) if is_tuple(value))
}

fn is_tuple(token: &Token) -> bool {
    token.is("(") && token.inside.iter().any(|token| token.is(","))
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    fn source(path: &str, text: &str) -> Source {
        Source::new(Path::new(path), text).unwrap()
    }

    #[test]
    fn a_second_file_may_not_test_types() {
        let sources = [
            source("a.rs", "// TypeId\nconst A: &str = \"downcast_ref\";"),
            source("b.rs", "use std::any::TypeId;\nfn f(id: TypeId) {}"),
            source("c.rs", "fn f() {\n x.downcast_ref::<u8>(); }"),
        ];
        assert!(type_tests(&sources[..2]).is_empty());
        assert_eq!(
            type_tests(&sources),
            ["only one file may name `TypeId` or `downcast_ref`, but these do: b.rs:1, c.rs:2"]
        );
    }

    #[test]
    fn nothing_switches_on_the_kind_of_build() {
        let count = |text| build_switches(&source("a.rs", text)).len();
        assert_eq!(count("const N: u8 = if cfg!(test) { 1 } else { 9 };"), 1);
        assert_eq!(count("fn f() { g(cfg!(debug_assertions)) }"), 1);
        assert_eq!(count("cfg!(any(unix, not(test)))"), 1);
        assert_eq!(count("#[cfg(test)] fn f() { cfg!(feature = \"test\") }"), 0);
    }

    #[test]
    fn literal_tuples_are_not_taken_apart() {
        for text in [
            "let (a, b) = (x, y);",
            "let (mut a, b): (u8, Vec<u8>) = (\n f(1, 2),\n vec![],\n);",
            "proptest! { fn f() { let (a, b) = (x, y); } }",
        ] {
            let complaints = joined_bindings(&source("a.rs", text));
            assert_eq!(complaints.len(), 1, "{text}");
            assert!(complaints[0].starts_with("a.rs:1: "));
        }
    }

    #[test]
    fn other_uses_of_tuples_pass() {
        for text in [
            "let (a, b) = f(x, y);",
            "let pair = (x, y);",
            "(a, b) = (b, a % b);",
            "let (a, b) = (x, y).max(z);",
            "let (a, b) = if c { (x, y) } else { (y, x) };",
            "let (Some(a), Some(b)) = (x, y) else { return };",
            "if let (Some(a), 0) = (x, y) { f(a) } g();",
        ] {
            assert!(joined_bindings(&source("a.rs", text)).is_empty(), "{text}");
        }
    }
}
