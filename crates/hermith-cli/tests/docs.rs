//! Every `console` block of the manual is run, and must print what it shows.

#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

/// Timings differ from run to run.
fn stable(text: &str) -> Vec<&str> {
    text.trim_end()
        .lines()
        .map(|line| {
            if line.starts_with(" \"seconds\":") {
                "seconds"
            } else {
                line.trim_end()
            }
        })
        .collect()
}

#[test]
fn the_examples_print_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut count = 0;
    let programs = Path::new(env!("CARGO_BIN_EXE_hermith")).parent().unwrap();
    let search = format!(
        "{}:{}",
        programs.display(),
        std::env::var("PATH").unwrap_or_default()
    );
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    for page in pages.filter(|path| path.extension().is_some_and(|ending| ending == "md")) {
        let folder = tempfile::tempdir().unwrap();
        let text = fs::read_to_string(&page).unwrap();
        fs::create_dir(folder.path().join("docs")).unwrap();
        std::os::unix::fs::symlink(
            root.join("docs/samples"),
            folder.path().join("docs/samples"),
        )
        .unwrap();
        let blocks = text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap());
        for (line, expected) in blocks
            .flat_map(|block| block.split("\n$ ").skip(1))
            .map(|step| step.split_once('\n').unwrap_or((step, "")))
        {
            let script = format!(
                "exec 2>&1; {}",
                line.replace("cargo run --quiet --release --", "hermith")
            );
            let done = Command::new("sh")
                .args(["-c", &script])
                .env("PATH", &search)
                .current_dir(&folder)
                .output()
                .unwrap();
            assert_eq!(
                stable(&String::from_utf8_lossy(&done.stdout)),
                stable(expected),
                "{}: {line}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count > 20, "only {count} examples were found");
}
