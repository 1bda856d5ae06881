//! `--output` replaces only a regular file that is named as such.

#![cfg(unix)]

use std::process::Command;

/// What the script prints. `det` computes -2, and takes further options.
fn shell(script: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let prelude = r#"echo '[[1, 2], [3, 4]]' > a; det() { "$HERMITH" det a "$@"; }"#;
    let done = Command::new("sh")
        .args(["-c", &format!("{prelude}; {script}")])
        .env("HERMITH", env!("CARGO_BIN_EXE_hermith"))
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&done.stderr), "", "{script}");
    String::from_utf8(done.stdout).unwrap()
}

/// Paths, each with the descriptor that it stands for.
fn descriptors() -> Vec<(&'static str, u8)> {
    let mut paths = vec![
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/1", 1),
        ("/dev/fd/7", 7),
    ];
    paths.extend([("link", 1), ("folder/7", 7)]);
    if cfg!(target_os = "linux") {
        paths.extend([
            ("/proc/self/fd/1", 1),
            ("/proc/self/fd/7", 7),
            ("/proc/thread-self/fd/7", 7),
        ]);
    }
    paths
}

#[test]
fn a_redirected_descriptor_keeps_what_the_shell_writes_before_and_after() {
    let setup = "ln -s /dev/stdout other; ln -s other link; ln -s /dev/fd folder; echo old > log";
    for (path, n) in descriptors() {
        let group = format!("{{ echo before >&{n}; det --output {path}; echo after >&{n}; }}");
        assert_eq!(
            shell(&format!("{setup}; {group} {n}> log; cat log")),
            "before\n-2\nafter\n",
            "{path}"
        );
        assert_eq!(
            shell(&format!("{setup}; {group} {n}>> log; cat log")),
            "old\nbefore\n-2\nafter\n",
            "{path}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_log_of_the_calling_shell_is_appended_to() {
    assert_eq!(
        shell("echo old > log; exec 7>> log; det -o /proc/$$/fd/7; cat log"),
        "old\n-2\n"
    );
}

#[test]
fn pipes_and_devices_are_written_through() {
    assert_eq!(shell("det -o /dev/stdout | cat"), "-2\n");
    assert_eq!(
        shell("mkfifo pipe; det -o pipe & cat pipe; wait; test -p pipe && echo kept"),
        "-2\nkept\n"
    );
    assert_eq!(
        shell("det -o /dev/null; test -c /dev/null && echo kept"),
        "kept\n"
    );
}

#[test]
fn a_link_stays_and_its_target_is_replaced() {
    let script = "echo old > file; ln file twin; ln -s file link; det -o link; test -L link && cat file twin";
    assert_eq!(shell(script), "-2\nold\n");
    assert_eq!(
        shell("mkdir in; ln -s new in/link; det -o in/link; test -L in/link && cat in/new"),
        "-2\n"
    );
}

#[test]
fn a_checkpoint_goes_to_the_target_of_a_link() {
    let script = "mkdir store; ln -s store/new link; det --checkpoint link 2> notes; test -L link && ls store";
    assert_eq!(shell(script), "-2\nnew\n");
}

#[test]
fn a_replaced_file_keeps_its_permissions() {
    for option in ["--output", "--checkpoint"] {
        let save = format!("det {option} file > log 2>&1");
        assert_eq!(
            shell(&format!(
                "{save}; chmod 604 file; {save}; ls -l file | cut -c 1-10"
            )),
            "-rw----r--\n"
        );
    }
}

#[test]
fn what_cannot_be_written_is_refused() {
    for (script, cause) in [
        ("det -o /dev/fd/7 7>&-", "not open for writing"),
        ("det -o /dev/fd/7 7< a", "not open for writing"),
        ("ln -s loop loop; det -o loop", "symbolic links"),
        ("det -o .", "directory"),
        ("det -o missing/file", "the folder does not exist"),
        ("det --checkpoint missing/file", "the folder does not exist"),
        ("det -o new/", "names a folder"),
        ("chmod a-w a; det -o a", "read-only"),
        ("det -o new --checkpoint ./new", "the same file"),
        (
            "ln -s new link; det -o new --checkpoint link",
            "the same file",
        ),
    ] {
        let printed = shell(&format!("{script} 2>&1; echo $?; cat a"));
        assert!(printed.contains(cause), "{script}: {printed}");
        assert!(
            printed.ends_with("\n2\n[[1, 2], [3, 4]]\n"),
            "{script}: {printed}"
        );
    }
}
