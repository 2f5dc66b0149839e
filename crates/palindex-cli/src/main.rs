//! The `palindex` program.

fn main() -> std::process::ExitCode {
    palindex_cli::run(std::env::args_os()).into()
}
