//! The `hermith` command.

fn main() -> std::process::ExitCode {
    hermith_cli::internal::main()
}
