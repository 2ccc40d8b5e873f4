//! Counts analyses straight from the chart, where each has just one path through it. No forest is then needed.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::budget::Budget;
use super::chart::{Chart, Context, Goal, ItemId, Link};
use super::plan::DemandId;
use crate::forest::declaration_key;
use crate::{Count, Expr, ExprKind, Grammar, Limit, TreeSource};

/// Whether the words of the sentence can be matched in only one way each.
pub(crate) fn has_plain_words(cx: &Context) -> bool {
    !cx.options.unordered && !cx.lattice.has_joints() && cx.lattice.words().all(|(span, _)| span.len() == 1)
}

/// Whether different paths through the rules of a demand always make different analyses. They do if no declaration
/// has a choice of strings, nothing is copied, and the arguments' positions leave none for the rule's own words.
pub(crate) fn has_one_path_for_each_analysis(cx: &mut Context, demand: DemandId) -> bool {
    let (mut declarations, groups) = (FxHashSet::default(), cx.plans.groups_of(cx.grammar, demand));
    let demand = cx.plans.demand(demand);
    !cx.grammar.category(demand.category).features.iter().any(|feature| feature.hidden)
        && groups.map(|group| cx.grammar.table.body(cx.plans.groups[group].rules[0])).all(|body| {
            let mut used = FxHashSet::default();
            declarations.insert(body.declaration)
                && demand
                    .fields
                    .iter()
                    .all(|&(field, _)| is_plain(&body.fields[field as usize], true, &mut used))
        })
}

fn is_plain(expr: &Expr, allows_words: bool, used: &mut FxHashSet<(u32, u32)>) -> bool {
    let allows_words = match *expr.kind() {
        ExprKind::Argument { argument, field } => return used.insert((argument, field)),
        ExprKind::Word(_) => return allows_words,
        ExprKind::Empty | ExprKind::Nothing => return true,
        ExprKind::Concat(_) | ExprKind::Lock(_) => allows_words,
        ExprKind::Interleave(_) => false,
        _ => return false,
    };
    crate::deep(|| expr.parts().all(|part| is_plain(part, allows_words, used)))
}

/// The number of paths to some items of a pass that has kept its links.
pub(crate) fn count_paths(cx: &mut Context, goals: &[Goal]) -> Result<Count, Limit> {
    let chart = &cx.work.chart;
    let (visits, other_bytes) = (vec![Visit::New; chart.items.len()], cx.work.bytes());
    let mut counter = Counter {
        grammar: cx.grammar,
        chart,
        budget: &mut cx.budget,
        other_bytes,
        visits,
        digits: vec![1],
        has_cycle: false,
    };
    let mut total = Digits::new();
    for goal in goals {
        let paths = counter.paths(Some(goal.item))?;
        add_product(&mut total, &counter.digits[paths], &[1]);
    }
    let halves = total.iter().flat_map(|&digit| [digit as u32, (digit >> 32) as u32]);
    Ok(if counter.has_cycle { Count::Infinite } else { Count::Finite(BigUint::new(halves.collect())) })
}

/// A number in base 2⁶⁴, its lowest digit first. `BigUint` would allocate for each product, which is most of the work.
type Digits = SmallVec<[u64; 8]>;

#[derive(Clone, Copy)]
enum Visit {
    New,
    Open,
    /// Where its count starts and ends among the digits.
    Counted(usize, usize),
}

struct Counter<'c> {
    grammar: &'c Grammar,
    chart: &'c Chart,
    budget: &'c mut Budget,
    other_bytes: usize,
    visits: Vec<Visit>,
    /// All counts, one after another. The first is 1.
    digits: Vec<u64>,
    has_cycle: bool,
}

impl Counter<'_> {
    /// Where the count of an item lies among the digits. A part that a link lacks counts as 1.
    #[inline]
    fn paths(&mut self, item: Option<ItemId>) -> Result<std::ops::Range<usize>, Limit> {
        match item.map(|item| (item, self.visits[item.index()])) {
            None => Ok(0..1),
            Some((_, Visit::Counted(start, end))) => Ok(start..end),
            Some((_, Visit::Open)) => {
                self.has_cycle = true;
                Ok(0..0)
            }
            Some((item, Visit::New)) => crate::deep(|| self.count(item)),
        }
    }

    fn count(&mut self, item: ItemId) -> Result<std::ops::Range<usize>, Limit> {
        self.visits[item.index()] = Visit::Open;
        let (mut total, mut entries, mut childless) = (Digits::new(), Vec::new(), Vec::new());
        for link in self.chart.links.of(item) {
            match link {
                Link::Entry(entry) => entries.push(declaration_key(self.grammar, TreeSource::Entry(entry))),
                // A lattice may list a word twice.
                Link::Step(previous, None) if childless.contains(&previous) => {}
                Link::Step(previous, child) => {
                    childless.extend(child.is_none().then_some(previous));
                    let (before, below) = (self.paths(previous)?, self.paths(child)?);
                    add_product(&mut total, &self.digits[before], &self.digits[below]);
                    self.budget.charge(1);
                }
            }
        }
        // The entries of one declaration look the same to a reader.
        crate::sort::sort(&mut entries);
        entries.dedup();
        add_product(&mut total, &[entries.len() as u64], &[1]);
        let start = self.digits.len();
        self.digits.extend(&total[..total.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1)]);
        self.visits[item.index()] = Visit::Counted(start, self.digits.len());
        self.budget.spend(1, || self.other_bytes + 2 * size_of_val(&self.digits[..]))?;
        Ok(start..self.digits.len())
    }
}

#[inline]
fn add_product(total: &mut Digits, left: &[u64], right: &[u64]) {
    // A spare digit takes any carry, since there are fewer than 2⁶⁴ products.
    if total.len() <= left.len() + right.len() {
        total.resize(left.len() + right.len() + 1, 0);
    }
    let total = &mut total[..];
    for (shift, &factor) in left.iter().enumerate() {
        let (product, higher) = total[shift..].split_at_mut(right.len());
        let mut carry = 0;
        for (digit, &other) in product.iter_mut().zip(right) {
            let sum = u128::from(factor) * u128::from(other) + u128::from(*digit) + u128::from(carry);
            (*digit, carry) = (sum as u64, (sum >> 64) as u64);
        }
        for digit in higher {
            let overflows;
            (*digit, overflows) = digit.overflowing_add(carry);
            if !overflows {
                break;
            }
            carry = 1;
        }
    }
}
