//! The `implicant` command.

fn main() -> std::process::ExitCode {
    implicant::run()
}
