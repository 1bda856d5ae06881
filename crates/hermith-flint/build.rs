//! Warns when FLINT is being compiled without optimisation.

fn main() {
    println!("cargo::rerun-if-env-changed=CC");
    let optimised = std::env::var("CC").is_ok_and(|compiler| compiler.contains(" -O"));
    if std::env::var_os("CARGO_FEATURE_FLINT").is_some() && !optimised {
        println!(
            "cargo::warning=flint-sys compiles FLINT without optimisation; build with CC=\"gcc -O2\""
        );
    }
}
