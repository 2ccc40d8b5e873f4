//! The `compa` program.

#[global_allocator]
static ALLOCATOR: compa_cli::Allocator = compa_cli::Allocator;

fn main() {
    compa_cli::run(std::env::args_os().collect())
}
