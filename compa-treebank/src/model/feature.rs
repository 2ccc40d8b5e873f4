//! Features: a template's name and the values that fill it, hashed to one key.

use super::atom::{Atom, hash, mix};

/// A kind of feature, which `COUNT` values fill. All are declared in `templates.rs`.
#[derive(Clone, Copy)]
pub(crate) struct Template<const COUNT: usize> {
    pub(crate) name: &'static str,
    seed: Seed,
}

impl<const COUNT: usize> Template<COUNT> {
    pub(crate) const fn new(name: &'static str) -> Self {
        Self { name, seed: Seed::new(name) }
    }

    #[inline(always)]
    pub(crate) fn key(self, atoms: [Atom; COUNT]) -> u64 {
        self.seed.key(atoms)
    }
}

/// The hash of a template's name, from which the keys of its features start.
#[derive(Clone, Copy)]
pub(crate) struct Seed(u64);

impl Seed {
    pub(crate) const fn new(template: &str) -> Self {
        Self(hash(template.as_bytes()))
    }

    #[inline(always)]
    pub(crate) fn key(self, atoms: impl IntoIterator<Item = Atom>) -> u64 {
        atoms.into_iter().fold(self.0, |state, atom| mix(state, atom.bits()))
    }
}

/// How many values a template's name lists.
pub(crate) const fn value_count(template: &str) -> usize {
    let (mut count, mut index) = (1, 0);
    while index < template.len() {
        count += (template.as_bytes()[index] == b' ') as usize;
        index += 1;
    }
    count
}

/// Receives the features of one choice, to score it or to learn from it.
pub(crate) trait FeatureSink {
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], value: f32);
}

/// Sends features, written `TEMPLATE(value, ...)`, to a [`FeatureSink`]. Each counts once, or as much as
/// the number before `=>`.
macro_rules! features {
    ($sink:expr, $($template:ident($($atom:expr),+ $(,)?)),+ $(,)?) => {
        features!($sink, 1.0 => $($template($($atom),+)),+)
    };
    ($sink:expr, $value:expr => $($template:ident($($atom:expr),+ $(,)?)),+ $(,)?) => {{
        $($sink.add($template, [$($atom),+], $value);)+
    }};
}
pub(crate) use features;
