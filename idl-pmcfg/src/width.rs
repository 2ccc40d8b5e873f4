//! Nederhof and Satta's width: the most parts of an expression that can be under way at once.

use petgraph::algo::maximum_matching;
use petgraph::graph::UnGraph;
use rustc_hash::FxHashMap;

use crate::generate::rewrite::fold;
use crate::{Expr, ExprKind, Grammar, RuleId};

#[derive(Clone, Copy)]
struct Width {
    anywhere: usize,
    /// The paper's 0-width: the widest cut at which no lock is open.
    unlocked: usize,
}

impl Expr {
    /// The size of the largest cut through the expression's graph. Parsing is exponential only in this.
    pub fn width(&self) -> usize {
        width(self, |_, _| false)
    }
}

impl Grammar {
    /// The width of a rule's widest field.
    ///
    /// An order between two arguments of one category does not narrow it: such sisters are
    /// interchangeable, and are ordered only so that they give one analysis.
    pub fn rule_width(&self, rule: RuleId) -> usize {
        let rule = self.rule(rule);
        let arguments = &self.declaration(rule.declaration).arguments;
        let category = |part: &Expr| match part.parts().next()?.kind() {
            ExprKind::Argument { argument, .. } => Some(arguments[*argument as usize].category),
            _ => None,
        };
        let are_twins =
            |one: &Expr, other: &Expr| category(one).is_some() && category(one) == category(other);
        rule.fields.iter().map(|field| width(field, are_twins)).max().unwrap_or(1)
    }
}

fn width(expr: &Expr, are_twins: impl Fn(&Expr, &Expr) -> bool) -> usize {
    let mut combine = |expr: &Expr, widths: Vec<Width>| {
        let most = |measure: fn(&Width) -> usize| widths.iter().map(measure).max().unwrap_or(1);
        let unlocked = match expr.kind() {
            ExprKind::Interleave(_) => {
                widths.iter().fold(0, |sum: usize, part| sum.saturating_add(part.unlocked))
            }
            ExprKind::Ordered { parts, before } => {
                let counts = |&&(i, j): &&(u32, u32)| !are_twins(&parts[i as usize], &parts[j as usize]);
                largest_antichain(parts.len(), before.iter().filter(counts))
            }
            ExprKind::Lock(_) => return Width { anywhere: most(|part| part.anywhere), unlocked: 1 },
            _ => return Width { anywhere: most(|part| part.anywhere), unlocked: most(|part| part.unlocked) },
        };
        // Only one part at a time can have a lock open.
        Width { anywhere: unlocked.saturating_add(most(|part| part.anywhere - part.unlocked)), unlocked }
    };
    fold(expr, &mut FxHashMap::default(), &mut combine).anywhere
}

/// By Dilworth's theorem: the fewest chains that cover a transitively closed order.
fn largest_antichain<'a>(size: usize, before: impl Iterator<Item = &'a (u32, u32)>) -> usize {
    let links = UnGraph::<(), ()>::from_edges(before.map(|&(first, second)| (2 * first, 2 * second + 1)));
    size - maximum_matching(&links).len()
}
