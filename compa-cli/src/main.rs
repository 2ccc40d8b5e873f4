//! The `compa` program.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    compa_cli::run(std::env::args_os().collect())
}
