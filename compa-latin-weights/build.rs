//! Tells `src/lib.rs` where the weights are.
//!
//! In a checkout they lie beside their grammar. The link in this folder makes `cargo package` copy them into
//! the package, but Windows may check a link out as a small text file, so it is only the second choice.

use std::path::Path;

fn main() {
    const IN_CHECKOUT: &str = "../examples/latin/latin.weights";
    let weights = if Path::new(IN_CHECKOUT).is_file() { IN_CHECKOUT } else { "latin.weights" };
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=LATIN_WEIGHTS=../{weights}");
}
