//! The `implicant` command.

/// Pages and searches are made of very many small values, which it is far quicker with.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    implicant::run()
}
