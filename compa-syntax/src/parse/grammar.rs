//! The LALR parser, which the build script generates from `grammar.lalrpop`.

#![allow(clippy::all, missing_docs, unreachable_pub)]

include!(concat!(env!("OUT_DIR"), "/parse/grammar.rs"));
