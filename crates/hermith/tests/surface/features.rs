//! The released Cargo features. Only ever add to this file.

use std::path::Path;

/// Each crate with a feature, and what that must go on enabling.
const FEATURES: &[(&str, &str, &[&str])] = &[
    ("hermith", "default", &["io"]),
    ("hermith", "io", &[]),
    ("hermith", "flint", &["hermith-ring/flint"]),
    ("hermith-cli", "flint", &["hermith/flint"]),
    ("hermith-flint", "flint", &[]),
    ("hermith-forms", "flint", &["hermith-ring/flint"]),
    ("hermith-modular", "flint", &["hermith-ring/flint"]),
    ("hermith-python", "extension", &[]),
    ("hermith-ring", "flint", &["hermith-flint/flint"]),
    ("hermith", "serde", &[]),
    ("hermith-forms", "serde", &[]),
    ("hermith-matrix", "serde", &[]),
    ("hermith-polymat", "serde", &[]),
    ("hermith-prufer", "serde", &[]),
    ("hermith-pseudo", "serde", &[]),
    ("hermith-ring", "serde", &[]),
];

/// The inside of the list that defines the feature.
fn definition<'a>(manifest: &'a str, feature: &str) -> Option<&'a str> {
    let table = manifest.split_once("[features]")?.1.split("\n[").next()?;
    table
        .split_once(&format!("\n{feature} = ["))?
        .1
        .split(']')
        .next()
}

#[test]
fn every_feature_is_kept() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for (name, feature, enabled) in FEATURES {
        let manifest = std::fs::read_to_string(crates.join(name).join("Cargo.toml")).unwrap();
        let list =
            definition(&manifest, feature).unwrap_or_else(|| panic!("{name} lost `{feature}`"));
        for other in *enabled {
            assert!(
                list.contains(&format!("\"{other}\"")),
                "`{feature}` of {name} lost `{other}`"
            );
        }
    }
}
