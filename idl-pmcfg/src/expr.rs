//! IDL expressions: the right-hand sides of rules.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;
use serde::{Deserialize, Serialize};

use crate::Selector;

/// A set of strings, built from words and the fields of a rule's arguments.
///
/// Clones are cheap and share their parts. The constructors flatten and simplify, so
/// `Expr::concat([a, Expr::empty()])` is just `a`.
#[derive(Clone, Debug)]
pub struct Expr(Arc<Node>);

#[derive(Debug)]
struct Node {
    hash: u64,
    has_conditions: bool,
    has_cases: bool,
    kind: ExprKind,
}

/// The outermost operator of an [`Expr`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExprKind {
    /// The empty string.
    Empty,
    /// No string at all: whatever needs this cannot be used.
    Nothing,
    /// One word.
    Word(Box<str>),
    /// A mark that changes how its neighbours are written.
    Spacing(Spacing),
    /// Any one token of a kind.
    Literal(Literal),
    /// The empty string, with a label such as `poetic`. A [strict](crate::Options::strict) search cannot use it.
    /// A finished grammar has none: its rules have [`marks`](crate::Rule::marks) instead.
    Mark(Box<str>),
    /// The empty string, where the sentence has one of these signs. It must be concatenated with a string of one
    /// argument. A finished grammar has none: its rules have [`punctuation`](crate::Rule::punctuation) instead.
    Punctuation(Box<str>),
    /// A field of one of the rule's arguments.
    Argument {
        /// The argument's place in the declaration.
        argument: u32,
        /// The field's place in the argument's category.
        field: u32,
    },
    /// Each part wholly before the next. Outside words may come between them.
    Concat(Box<[Expr]>),
    /// The words of all parts, each part in its own order.
    Interleave(Box<[Expr]>),
    /// Any one of the parts.
    Choice(Box<[Expr]>),
    /// No outside word may come inside.
    Lock(Expr),
    /// Locked parts in any order that respects a partial order.
    Ordered {
        /// The parts, each of which is one interval.
        parts: Box<[Expr]>,
        /// Pairs of indices into `parts`: the first precedes the second. Transitively closed.
        before: Box<[(u32, u32)]>,
    },
    /// A form that depends on how the next word begins.
    Pre {
        /// The first case with a matching prefix applies.
        cases: Box<[PreCase]>,
        /// The form when no case applies.
        otherwise: Expr,
    },
    /// The side that a feature of an argument selects.
    Case {
        /// The feature, and the side of each of its values.
        selector: Arc<Selector>,
        /// The sides, each once.
        sides: Box<[Expr]>,
    },
}

/// One case of [`ExprKind::Pre`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PreCase {
    /// The case applies when the next word begins with one of these.
    pub prefixes: Box<[Box<str>]>,
    /// The form that is then used.
    pub form: Expr,
}

/// GF's `BIND` family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Spacing {
    /// The neighbours are written as one token.
    Bind,
    /// The neighbours are written as one token, and may be read as two.
    SoftBind,
    /// The neighbours are written as two tokens, and may be read as one.
    SoftSpace,
    /// The next word is written with a capital.
    Capital,
    /// The next word is written in capitals.
    AllCapitals,
}

/// The kinds of token that GF's literal categories stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Literal {
    /// Any token.
    String,
    /// A whole number.
    Int,
    /// A number with a decimal point, an exponent or both.
    Float,
}

impl Literal {
    /// Whether `token` is of this kind.
    pub fn accepts(self, token: &str) -> bool {
        let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let decimal =
            |text: &str| text.split_once('.').is_some_and(|(whole, part)| digits(whole) && digits(part));
        let unsigned = token.strip_prefix('-').unwrap_or(token);
        match self {
            Self::String => !token.is_empty(),
            Self::Int => digits(unsigned),
            Self::Float => match unsigned.split_once(['e', 'E']) {
                None => decimal(unsigned),
                Some((base, power)) => {
                    (digits(base) || decimal(base)) && digits(power.strip_prefix(['-', '+']).unwrap_or(power))
                }
            },
        }
    }
}

impl Spacing {
    /// Whether the words on either side of this mark may be typed as one token.
    pub(crate) fn joins(self) -> bool {
        matches!(self, Self::Bind | Self::SoftBind | Self::SoftSpace)
    }
}

/// The number of the case of a `pre` that applies before `next`, or at the end of the sentence if there is no
/// next word. The form for all other words is numbered after the last case.
pub(crate) fn case_before(cases: &[PreCase], next: Option<&str>) -> usize {
    let applies = |case: &PreCase| {
        next.is_some_and(|word| case.prefixes.iter().any(|start| word.starts_with(&**start)))
    };
    cases.iter().position(applies).unwrap_or(cases.len())
}

impl Expr {
    pub(crate) fn new(kind: ExprKind) -> Self {
        let mut hasher = FxHasher::default();
        kind.hash(&mut hasher);
        let has_conditions = matches!(kind, ExprKind::Mark(_) | ExprKind::Punctuation(_))
            || kind.parts().any(Self::has_conditions);
        let has_cases = matches!(kind, ExprKind::Case { .. }) || kind.parts().any(Self::has_cases);
        Self(Arc::new(Node { hash: hasher.finish(), has_conditions, has_cases, kind }))
    }

    /// Whether it holds a [`ExprKind::Case`].
    pub fn has_cases(&self) -> bool {
        self.0.has_cases
    }

    /// Whether it holds a [`ExprKind::Mark`] or a [`ExprKind::Punctuation`].
    pub(crate) fn has_conditions(&self) -> bool {
        self.0.has_conditions
    }

    /// The outermost operator.
    pub fn kind(&self) -> &ExprKind {
        &self.0.kind
    }

    pub(crate) fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }

    /// The empty string.
    pub fn empty() -> Self {
        Self::new(ExprKind::Empty)
    }

    /// No string at all.
    pub fn nothing() -> Self {
        Self::new(ExprKind::Nothing)
    }

    /// The words of `text`, split at white space and concatenated.
    pub fn words(text: &str) -> Self {
        Self::concat(text.split_whitespace().map(|word| Self::new(ExprKind::Word(word.into()))))
    }

    /// A mark of the `BIND` family.
    pub fn spacing(spacing: Spacing) -> Self {
        Self::new(ExprKind::Spacing(spacing))
    }

    /// Any one token of a kind.
    pub fn literal(literal: Literal) -> Self {
        Self::new(ExprKind::Literal(literal))
    }

    /// `body`, with a mark. White space in the label becomes `_`.
    pub fn marked(label: &str, body: Self) -> Self {
        Self::concat([Self::new(ExprKind::Mark(label.replace(char::is_whitespace, "_").into())), body])
    }

    /// The place of one of these signs, which are not words of the grammar.
    pub fn punctuation(signs: &str) -> Self {
        Self::new(ExprKind::Punctuation(signs.into()))
    }

    /// Field number `field` of argument number `argument`.
    pub fn argument(argument: u32, field: u32) -> Self {
        Self::new(ExprKind::Argument { argument, field })
    }

    /// `a ++ b ++ …`
    pub fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::product(parts, ExprKind::Concat, |kind| match kind {
            ExprKind::Concat(parts) => Some(parts),
            _ => None,
        })
    }

    /// `a || b || …`
    pub fn interleave(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::product(parts, ExprKind::Interleave, |kind| match kind {
            ExprKind::Interleave(parts) => Some(parts),
            _ => None,
        })
    }

    fn product(
        parts: impl IntoIterator<Item = Self>,
        build: fn(Box<[Self]>) -> ExprKind,
        nested: fn(&ExprKind) -> Option<&[Self]>,
    ) -> Self {
        // Splicing only short lists keeps `x ++ x`, doubled again and again, a small graph.
        const LONGEST_SPLICED: usize = 32;
        let mut flat = smallvec::SmallVec::<[Self; 4]>::new();
        for part in parts {
            match (part.kind(), nested(part.kind())) {
                (ExprKind::Nothing, _) => return part,
                (ExprKind::Empty, _) => {}
                (_, Some(inner)) if inner.len() <= LONGEST_SPLICED => flat.extend(inner.iter().cloned()),
                _ => flat.push(part),
            }
        }
        match flat.len() {
            0 => Self::empty(),
            1 => flat.swap_remove(0),
            _ => Self::new(build(flat.into_boxed_slice())),
        }
    }

    /// `a \/ b \/ …`, in the given order and without repeats.
    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = indexmap::IndexSet::<Self, rustc_hash::FxBuildHasher>::default();
        for part in parts {
            match part.kind() {
                ExprKind::Nothing => {}
                ExprKind::Choice(inner) => flat.extend(inner.iter().cloned()),
                _ => flat.extend([part]),
            }
        }
        match flat.len() {
            0 | 1 => flat.pop().unwrap_or_else(Self::nothing),
            _ => Self::new(ExprKind::Choice(flat.into_iter().collect())),
        }
    }

    /// `` `a ``
    pub fn lock(body: Self) -> Self {
        match body.kind() {
            ExprKind::Empty | ExprKind::Nothing | ExprKind::Word(_) | ExprKind::Lock(_) => body,
            _ => Self::new(ExprKind::Lock(body)),
        }
    }

    /// The parts, each locked, in any order that has part `i` before part `j` whenever
    /// `precedes(i, j)`. The relation is closed transitively; if it has a cycle, there is no string.
    pub fn ordered(parts: impl IntoIterator<Item = Self>, precedes: impl Fn(usize, usize) -> bool) -> Self {
        let parts: Box<[Self]> = parts.into_iter().map(Self::lock).collect();
        let count = parts.len();
        let mut closed: Vec<Vec<bool>> =
            (0..count).map(|i| (0..count).map(|j| precedes(i, j)).collect()).collect();
        for via in 0..count {
            let onward = closed[via].clone();
            for row in closed.iter_mut().filter(|row| row[via]) {
                row.iter_mut().zip(&onward).for_each(|(cell, reached)| *cell |= reached);
            }
        }
        if (0..count).any(|i| closed[i][i] || *parts[i].kind() == ExprKind::Nothing) {
            return Self::nothing();
        }
        let pairs = (0..count).flat_map(|i| (0..count).map(move |j| (i, j)));
        let before: Box<[_]> =
            pairs.filter(|&(i, j)| closed[i][j]).map(|(i, j)| (i as u32, j as u32)).collect();
        if before.is_empty() {
            Self::interleave(parts)
        } else {
            Self::new(ExprKind::Ordered { parts, before })
        }
    }

    /// GF's `pre`: the form of the first case that fits the next word, or else `otherwise`.
    pub fn pre(cases: impl IntoIterator<Item = PreCase>, otherwise: Self) -> Self {
        let cases: Box<[_]> = cases.into_iter().collect();
        if cases.is_empty() { otherwise } else { Self::new(ExprKind::Pre { cases, otherwise }) }
    }

    /// The direct subexpressions, left to right.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        self.kind().parts()
    }

    /// The same operator over other parts. A leaf stays as it is.
    #[doc(hidden)]
    pub fn with_parts(&self, mut parts: Vec<Self>) -> Self {
        match self.kind() {
            _ if self.parts().eq(&parts) => self.clone(),
            ExprKind::Concat(_) => Self::concat(parts),
            ExprKind::Interleave(_) => Self::interleave(parts),
            ExprKind::Choice(_) => Self::choice(parts),
            ExprKind::Lock(_) => Self::lock(Self::concat(parts)),
            ExprKind::Case { selector, .. } => selector.case_of(&parts),
            ExprKind::Ordered { before, .. } => {
                Self::ordered(parts, |first, second| before.contains(&(first as u32, second as u32)))
            }
            ExprKind::Pre { cases, .. } => {
                let otherwise = parts.pop().unwrap_or_else(Self::nothing);
                let case = |(case, form): (&PreCase, _)| PreCase { prefixes: case.prefixes.clone(), form };
                Self::pre(cases.iter().zip(parts).map(case), otherwise)
            }
            _ => self.clone(),
        }
    }
}

/// Written out, since a chain of adapters would be compiled anew for each of its many callers.
struct Parts<'e> {
    cases: &'e [PreCase],
    rest: &'e [Expr],
}

impl<'e> Iterator for Parts<'e> {
    type Item = &'e Expr;

    #[inline]
    fn next(&mut self) -> Option<&'e Expr> {
        match self.cases.split_off_first() {
            Some(case) => Some(&case.form),
            None => self.rest.split_off_first(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.cases.len() + self.rest.len();
        (count, Some(count))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.is_built_like(other))
    }
}

impl Expr {
    /// Compares each pair of shared parts once, or else `x ++ x`, doubled again and again, would take for ever.
    fn is_built_like(&self, other: &Self) -> bool {
        let mut pending = smallvec::SmallVec::<[(&Self, &Self); 8]>::from_slice(&[(self, other)]);
        let mut compared = rustc_hash::FxHashSet::default();
        while let Some((one, other)) = pending.pop() {
            if one.0.hash != other.0.hash || !one.kind().is_same_operator(other.kind()) {
                return false;
            }
            for (one, other) in one.parts().zip(other.parts()) {
                let pair = (Arc::as_ptr(&one.0), Arc::as_ptr(&other.0));
                if pair.0 != pair.1 && (one.parts().next().is_none() || compared.insert(pair)) {
                    pending.push((one, other));
                }
            }
        }
        true
    }
}

impl ExprKind {
    fn parts(&self) -> Parts<'_> {
        let (cases, rest): (&[PreCase], &[Expr]) = match self {
            Self::Concat(parts)
            | Self::Interleave(parts)
            | Self::Choice(parts)
            | Self::Case { sides: parts, .. }
            | Self::Ordered { parts, .. } => (&[], parts),
            Self::Lock(body) => (&[], std::slice::from_ref(body)),
            Self::Pre { cases, otherwise } => (cases, std::slice::from_ref(otherwise)),
            _ => (&[], &[]),
        };
        Parts { cases, rest }
    }

    /// Whether the two are equal but for what their parts are.
    fn is_same_operator(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Concat(own), Self::Concat(others))
            | (Self::Interleave(own), Self::Interleave(others))
            | (Self::Choice(own), Self::Choice(others)) => own.len() == others.len(),
            (Self::Lock(_), Self::Lock(_)) => true,
            (Self::Case { selector, .. }, Self::Case { selector: other, .. }) => selector == other,
            (Self::Ordered { parts, before }, Self::Ordered { parts: others, before: other_order }) => {
                parts.len() == others.len() && before == other_order
            }
            (Self::Pre { cases, .. }, Self::Pre { cases: others, .. }) => {
                cases.iter().map(|case| &case.prefixes).eq(others.iter().map(|case| &case.prefixes))
            }
            _ => self == other,
        }
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
