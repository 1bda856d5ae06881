//! Circles among the files of a crate.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::Path;

use super::modules::Uses;

/// Enough circles that every file that is on a circle is on one of them.
pub fn find(uses: &Uses) -> Vec<String> {
    let circles = uses.keys().filter_map(|file| shortest_circle(uses, file));
    let mut circles: Vec<_> = circles.collect();
    circles.sort_by_key(Vec::len);
    let mut shown = BTreeSet::new();
    let mut complaints = Vec::new();
    for circle in circles {
        if !shown.contains(circle[0]) {
            complaints.push(describe(uses, &circle));
            shown.extend(circle);
        }
    }
    complaints
}

/// A shortest path from `start` back to itself, with both ends, by breadth-first search.
fn shortest_circle<'a>(uses: &Uses<'a>, start: &'a Path) -> Option<Vec<&'a Path>> {
    let mut paths = BTreeMap::from([(start, vec![start])]);
    let mut queue = VecDeque::from([start]);
    while let Some(file) = queue.pop_front() {
        for &next in uses[file].keys() {
            let mut path = paths[file].clone();
            path.push(next);
            if next == start {
                return Some(path);
            }
            paths.entry(next).or_insert_with(|| {
                queue.push_back(next);
                path
            });
        }
    }
    None
}

/// `a.rs:3 -> b.rs:5 -> a.rs`, with the line at which each file uses the next.
fn describe(uses: &Uses, circle: &[&Path]) -> String {
    let mut text = String::from("a circle of imports: ");
    for step in circle.windows(2) {
        text += &format!("{}:{} -> ", step[0].display(), uses[step[0]][step[1]]);
    }
    text + &circle[0].display().to_string()
}

#[cfg(test)]
mod tests {
    use super::super::modules::Modules;
    use super::*;

    /// The circles of a crate, given as the paths and texts of its files.
    fn circles(files: &[(&str, &str)]) -> Vec<String> {
        let read = |path: &Path| {
            let file = files.iter().find(|file| Path::new(file.0) == path)?;
            Some(file.1.to_owned())
        };
        find(&Modules::load(Path::new("lib.rs"), &read).unwrap().uses())
    }

    /// Whether `code` in `b.rs` closes a circle with `a.rs`, which uses `b.rs`.
    fn uses_a(code: &str) -> bool {
        let root = "mod a; mod b; mod c; pub use a::{A, f as g}; pub use c::*; pub use std::fmt;";
        let files = [
            ("lib.rs", root),
            ("a.rs", "use crate::b::B; pub struct A; pub const fn f() {}"),
            ("b.rs", &format!("pub struct B; {code}")),
            ("c.rs", "pub use crate::a::A as Far; pub struct C;"),
        ];
        !circles(&files).is_empty()
    }

    /// Whether `code` in `p/mod.rs` closes a circle with its child, which uses it.
    fn uses_child(code: &str) -> bool {
        let files = [
            ("lib.rs", "mod p;"),
            ("p/mod.rs", &format!("mod q; pub struct P; {code}")),
            ("p/q.rs", "use super::P; pub struct Q; pub fn q() {}"),
        ];
        !circles(&files).is_empty()
    }

    #[test]
    fn a_circle_is_printed_once_as_a_path() {
        let files = [
            ("lib.rs", "mod a; mod b; mod c; mod d;"),
            ("a.rs", "use crate::b;"),
            ("b.rs", "\nuse crate::c;"),
            ("c.rs", "\n\nuse crate::a;"),
            ("d.rs", "use crate::a;"),
        ];
        assert_eq!(
            circles(&files),
            ["a circle of imports: a.rs:1 -> b.rs:2 -> c.rs:3 -> a.rs"]
        );
    }

    #[test]
    fn every_way_to_name_a_sibling_is_followed() {
        for code in [
            "use crate::a::A;",
            "use super::a::*;",
            "use crate::{c::C, a::{self as other}};",
            "fn h() { crate::a::f() }",
            "fn h() { vec![0..super::a::f()] }",
            "use crate::A;",
            "fn h() { crate::g() }",
            "use crate::Far;",
            "const H: &'static crate::A = h();",
            "mod inner { use super::super::A; }",
            "#[cfg(test)] mod tests {} use crate::A;",
            "#[cfg(not(test))] use crate::A;",
        ] {
            assert!(uses_a(code), "{code}");
        }
    }

    #[test]
    fn comments_tests_and_other_names_are_not_uses() {
        for code in [
            "/// [`crate::a::A`]\nconst S: &str = \"crate::a::A\";",
            "#[cfg(test)] mod tests { use crate::a::A; }",
            "#[cfg(all(test, unix))] fn h(a: u8, b: crate::A) {}",
            "#[cfg(test)] mod in_no_file;",
            "use crate::{C, fmt};",
            "pub(in crate::a) fn h() {}",
        ] {
            assert!(!uses_a(code), "{code}");
        }
    }

    #[test]
    fn a_parent_may_offer_a_child_that_uses_it_but_not_use_it() {
        assert!(!uses_child("pub use q::{Q, q};"));
        assert!(!uses_child("pub(crate) use q::q; fn h(q: P) { q.q() }"));
        assert!(uses_child("use q::Q;"));
        assert!(uses_child("use self::q::Q;"));
        assert!(uses_child("fn h() { q::q() }"));
        assert!(uses_child("pub use q::Q; fn h(x: Q) {}"));
        assert!(uses_child("pub use q::q; fn h() { q() }"));
    }

    #[test]
    fn the_root_is_a_parent_too() {
        let files = [
            ("lib.rs", "mod a; type T = u8; fn main() { a::f() }"),
            ("a.rs", "use crate::T; pub fn f() {}"),
        ];
        assert_eq!(circles(&files).len(), 1);
    }
}
