//! The best phrases of a sentence that has no whole analysis.

use super::chart::{Aim, Context, Goal, ItemId, Stage};
use super::outline::{Roots, Set, find_contexts};
use super::passes::Driver;
use super::plan::{Demand, DemandId};
use crate::Tree;

/// A position that no fragment covers is worse than any fragment.
const UNCOVERED: u64 = 1 << 48;

/// If the sieve refuses a phrase, the best row without it is tried, but only so often.
const MOST_ROWS: usize = 64;
/// The time may be up when fragments are read off the chart, so this bounds that instead.
const MOST_WORK_FOR_A_FRAGMENT: u64 = 5_000_000;

pub(crate) fn fragments(driver: &mut Driver) -> Vec<Tree> {
    let roots = roots(driver.cx);
    for pass in driver.strategy.passes(driver.cx, Aim::Phrases) {
        // A search that is cut short still leaves its smaller phrases.
        let _ = driver.run(pass, &roots);
    }
    driver.cx.budget.lift_limits();
    let (mut wrong, mut trees) = (Vec::new(), Vec::new());
    for _ in 0..MOST_ROWS {
        let known = wrong.len();
        trees.clear();
        for item in best_row(driver, &roots, &wrong) {
            driver.cx.budget.allow(MOST_WORK_FOR_A_FRAGMENT);
            match driver.forest(&[Goal { item, root_cost: 0 }]) {
                Ok(sifted) if !sifted.forest.is_empty() => {
                    trees.extend(sifted.forest.best_tree(driver.cx.options))
                }
                _ => wrong.push(item),
            }
        }
        if wrong.len() == known {
            break;
        }
    }
    trees
}

/// The demands on the start fields of all categories, as if each could stand anywhere.
fn roots(cx: &mut Context) -> Vec<DemandId> {
    let (mut roots, mut nodes, masks) = (Vec::new(), Vec::new(), &mut cx.work.masks);
    for category in cx.grammar.category_ids() {
        for &field in &cx.grammar.category(category).start_fields {
            let node = cx.plans.outline.field(category, field);
            if let Some(node) = node.filter(|&node| !masks.get(cx.width, node, Set::Cover).is_empty()) {
                nodes.push(node);
                roots.push(cx.plans.demand_id(Demand::of_one_field(category, (field, node))));
            }
        }
    }
    find_contexts(masks, cx.width, &cx.plans.outline, (&nodes, Roots::Anywhere), cx.options.unordered);
    roots
}

/// The cheapest row of phrases without gaps, by dynamic programming over the positions.
fn best_row(driver: &Driver, roots: &[DemandId], wrong: &[ItemId]) -> Vec<ItemId> {
    let (cx, length) = (&*driver.cx, driver.cx.lattice.len());
    let mut ending_at = vec![Vec::new(); length];
    for (index, item) in cx.work.chart.items.iter().enumerate() {
        let (id, covered) = (ItemId::new(index), cx.work.chart.covered(cx.width, ItemId::new(index)));
        if let (Stage::Passive(demand, _), Some(first), Some(last)) =
            (item.label.stage, covered.first(), covered.last())
            && covered.is_interval()
            && roots.contains(&demand)
            && !wrong.contains(&id)
        {
            ending_at[last].push((first, item.cost + driver.strategy.fragment_cost(cx, id), id));
        }
    }
    // For each length of prefix: its cost, where its last piece starts, and that piece.
    let mut best = vec![(0, 0, None)];
    for (last, pieces) in ending_at.iter().enumerate() {
        let skipping = (best[last].0 + UNCOVERED, last, None);
        let with_piece = pieces.iter().map(|&(first, cost, id)| (best[first].0 + cost, first, Some(id)));
        best.push(with_piece.fold(skipping, Ord::min));
    }
    let (mut row, mut end) = (Vec::new(), length);
    while end > 0 {
        let (_, start, piece) = best[end];
        row.extend(piece);
        end = start;
    }
    row.reverse();
    row
}
