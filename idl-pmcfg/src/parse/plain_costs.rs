//! The order of the agenda when there is no scorer: fewest gaps, and then fewest nodes.
//!
//! By cost alone, the whole sentence would leave the agenda after every smaller phrase. In a
//! context-free grammar the words outside a phrase need a known least number of nodes, and adding that
//! lets the first tree come early even when the chart is full of equally good phrases.

use super::term::{Op, Term};
use crate::{Expr, ExprKind, Lattice};

/// What a field with this many gaps costs, beside 1 for each node. Each degree outweighs a thousand of
/// the one below, so the best tree within a limit on gaps is the best of all.
pub(crate) fn gap_cost(gaps: usize) -> u64 {
    match gaps {
        0 => 0,
        1 => 1 << 16,
        2 => 1 << 26,
        _ => (gaps as u64) << 35,
    }
}

/// The estimate counts in these fractions of a node.
const NODE: u64 = 60;

/// The most words and arguments that a rule, or the rest of one, may match.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Extent {
    words: u64,
    arguments: u64,
}

/// Rates such that no rule's words and arguments after the first add up to more than its one node.
/// Summed over the nodes around a phrase, the arguments cancel and the words give a lower bound.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rates {
    word: u64,
    argument: u64,
}

impl Extent {
    /// That of a rule's expression, unless it may copy an argument or is very large.
    pub(crate) fn of_rule(expr: &Expr, arguments: usize) -> Option<Self> {
        let (words, _) = measure(expr, &mut 200)?;
        Some(Self { words, arguments: arguments as u64 })
    }

    pub(crate) fn of_rest(term: &Term, unmatched: usize) -> Self {
        Self { words: most_words(term), arguments: unmatched as u64 }
    }
}

/// The most words of an expression, and a bit for each argument that it uses.
fn measure(expr: &Expr, fuel: &mut usize) -> Option<(u64, u64)> {
    *fuel = fuel.checked_sub(1)?;
    let mut parts = expr.parts().map(|part| measure(part, fuel));
    match expr.kind() {
        ExprKind::Word(_) | ExprKind::Literal(_) | ExprKind::Spacing(_) => Some((1, 0)),
        &ExprKind::Argument { argument, .. } => Some((0, 1u64.checked_shl(argument)?)),
        ExprKind::Choice(_) | ExprKind::Pre { .. } => {
            parts.try_fold((0, 0), |(words, used), part| part.map(|part| (part.0.max(words), used | part.1)))
        }
        _ => parts.try_fold((0, 0), |(words, used), part| {
            part.filter(|part| used & part.1 == 0).map(|part| (words + part.0, used | part.1))
        }),
    }
}

fn most_words(term: &Term) -> u64 {
    let parts = term.parts.iter().map(most_words);
    match term.op {
        Op::Token(_) => 1,
        Op::Choice => parts.max().unwrap_or(0),
        _ => parts.sum(),
    }
}

impl Rates {
    /// The rates for a sentence, given the extents of all rules. They are 0 if a word may take several
    /// positions or an entry several words.
    pub(crate) fn new(rules: impl Iterator<Item = Extent> + Clone, lattice: &Lattice) -> Self {
        let is_simple = lattice.words().all(|(span, _)| span.len() == 1)
            && lattice.readings().iter().all(|reading| reading.whole && reading.span.len() == 1)
            && !(0..lattice.len()).any(|position| lattice.is_joint(position));
        let extents = rules.chain([Extent { words: 1, arguments: 0 }]);
        let argument =
            NODE / extents.clone().map(|rule| rule.arguments.saturating_sub(1)).max().unwrap_or(0).max(1);
        let word = extents
            .filter_map(|rule| (NODE + argument - argument * rule.arguments).checked_div(rule.words))
            .min();
        word.filter(|&word| is_simple && word > 0).map_or(Self::default(), |word| Self { word, argument })
    }

    /// The priority of an item with `inside` of the sentence's positions and `outside` others. `rest` is
    /// what an active item's rule has yet to match.
    #[inline]
    pub(crate) fn priority(self, cost: u64, inside: usize, outside: usize, rest: Option<Extent>) -> u64 {
        let hoped = cost.saturating_mul(NODE).saturating_add(self.word * outside as u64);
        let estimate = rest.map_or(hoped, |rest| {
            hoped.saturating_add(NODE).saturating_sub(self.word * rest.words + self.argument * rest.arguments)
        });
        // Among equals, single words come first and then the largest phrases, which leads straight to a tree.
        let urgency = if inside <= 1 { 0 } else { outside as u64 + 1 };
        estimate.saturating_mul(2 * Lattice::MAX_POSITIONS as u64).saturating_add(urgency).min(u64::MAX - 1)
    }
}
