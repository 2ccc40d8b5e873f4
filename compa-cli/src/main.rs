//! The `compa` command.

fn main() {}
