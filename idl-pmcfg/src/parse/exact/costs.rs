//! The order of the agenda when there is no scorer: fewest gaps, then fewest marks, and then fewest nodes.
//!
//! By cost alone, the whole sentence would leave the agenda after every smaller phrase. In a
//! context-free grammar the words outside a phrase need a known least number of nodes, and adding that
//! lets the first tree come early even when the chart is full of equally good phrases.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::parse::chart::{Candidate, Costs, Progress, Pruning};
use crate::parse::outline::{Kind, NodeId, Outline, ReadingId};
use crate::parse::plan::Extent;
use crate::parse::positions::{Positions, Width};
use crate::{Cost, DeclarationId, Grammar, Lattice};

/// Estimates count in these fractions of a node.
const NODE: u64 = 60;

/// A mark counts as this many nodes, which is less than a gap.
const MARK: Cost = 1 << 8;

/// The costs of one sentence.
///
/// The two rates are such that no rule's words and arguments after the first add up to more than its one
/// node. Summed over the nodes around a phrase, the arguments cancel and the words give a lower bound.
pub(crate) struct ExactCosts {
    length: usize,
    word_rate: u64,
    argument_rate: u64,
}

/// The distinct extents of the rules that some fields reach, if they are context-free: each category has
/// one field in use, and nothing is copied.
pub(crate) fn extents(grammar: &Grammar, outline: &Outline, roots: &[NodeId]) -> Option<Vec<Extent>> {
    let mut reached: IndexSet<_, FxBuildHasher> = roots.iter().copied().collect();
    let (mut is_in_use, mut extents) = (vec![false; grammar.categories().len()], Vec::new());
    for index in 0.. {
        let Some(node) = reached.get_index(index).map(|&id| outline.node(id)) else { break };
        reached.extend(&node.parts);
        let Kind::Field(category, field) = node.kind else { continue };
        if std::mem::replace(&mut is_in_use[category.index()], true) {
            return None;
        }
        for rule in grammar.bodies_of(category).iter().map(|rules| grammar.table.body(rules[0])) {
            let arguments = grammar.declaration(rule.declaration).arguments.len();
            let extent = Extent::of_rule(&rule.fields[field as usize], arguments)?;
            if !extents.contains(&extent) {
                extents.push(extent);
            }
        }
    }
    Some(extents)
}

impl ExactCosts {
    /// The rates are 0 without `extents`, or if a word may take several positions or an entry several words.
    pub(crate) fn new(extents: Option<&[Extent]>, grammar: &Grammar, lattice: &Lattice) -> Self {
        let without_estimate = Self { length: lattice.len(), word_rate: 0, argument_rate: 0 };
        let Some(rules) = extents else { return without_estimate };
        let is_simple = lattice.words().all(|(span, _)| span.len() == 1)
            && lattice.readings().iter().all(|reading| reading.whole && reading.span.len() == 1)
            && lattice.literals(grammar.literals()).iter().all(|literal| literal.span.len() == 1)
            && !lattice.has_joints();
        let most_arguments = rules.iter().map(|rule| rule.arguments).max().unwrap_or(0);
        let argument_rate = NODE / most_arguments.saturating_sub(1).max(1);
        let for_words =
            |rule: &Extent| (NODE + argument_rate - argument_rate * rule.arguments).checked_div(rule.words);
        // An entry is a rule with one word and no argument.
        let word_rate = rules.iter().filter_map(for_words).fold(NODE + argument_rate, u64::min);
        if is_simple && word_rate > 0 {
            Self { word_rate, argument_rate, ..without_estimate }
        } else {
            without_estimate
        }
    }
}

impl Costs for ExactCosts {
    const HAS_HEADS: bool = false;

    const MARK_OF_READING: Cost = MARK;

    fn reading(&self, _: ReadingId) -> Cost {
        0
    }

    fn rule(&mut self, _: DeclarationId, marks: usize) -> Cost {
        MARK * marks as Cost
    }

    fn attachment(&mut self, _: DeclarationId, _: u32, _: [Option<ReadingId>; 2], _: Positions) -> Cost {
        0
    }

    /// Each degree outweighs a thousand of the one below, so the best tree within a limit on gaps is the
    /// best of all.
    #[inline(always)]
    fn gaps(field: Positions) -> u64 {
        match field.gaps() {
            0 => 0,
            1 => 1 << 16,
            2 => 1 << 26,
            gaps => (gaps as u64) << 35,
        }
    }

    #[inline(always)]
    fn priority<W: Width>(&mut self, _: W, _: &mut Pruning, item: Candidate) -> Option<u64> {
        let inside = item.covered.len();
        let outside = (self.length - inside) as u64;
        let mut estimate = item.cost.saturating_mul(NODE).saturating_add(self.word_rate * outside);
        if let Progress::Unfinished(rest) = item.progress {
            let own_share = self.word_rate * rest.words + self.argument_rate * rest.arguments;
            estimate = estimate.saturating_add(NODE).saturating_sub(own_share);
        }
        // Among equals, single words come first and then the largest phrases, which leads straight to a tree.
        let turn = if inside <= 1 { 0 } else { outside + 1 };
        Some(
            estimate.saturating_mul(2 * Lattice::MAX_POSITIONS as u64).saturating_add(turn).min(u64::MAX - 1),
        )
    }
}
