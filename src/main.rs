//! The `implicant` command.

/// Pages and verdicts are made of many small allocations, which this allocator makes about twice as
/// quickly as the system's. It is written in C, so it comes only with the other C libraries.
#[cfg(feature = "server")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    implicant::run()
}
