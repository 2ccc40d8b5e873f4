//! The grammars that come with COMPĀ, embedded so that an installed `compa` can write them out.

/// One file of the `examples` folder.
#[derive(Debug)]
#[non_exhaustive]
pub struct File {
    /// The path within that folder, with `/` between its parts.
    pub path: &'static str,
    /// The contents.
    pub text: &'static str,
    /// Its licence, if that is not MIT.
    pub licence: Option<&'static str>,
}

/// Every grammar, module and table, ordered by path. With the feature `latin-weights`, the weights of the
/// Latin grammar are among them.
pub static FILES: &[File] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
