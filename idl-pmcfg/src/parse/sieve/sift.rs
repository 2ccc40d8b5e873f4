//! Runs those passes of the sieve that a forest needs.

use super::check::check;
use super::merge::merge;
use crate::parse::chart::{Context, Goal, Stage};
use crate::parse::harvest::Harvested;
use crate::{Forest, Limit};

/// The right analyses of a forest, each once. There may be none.
pub(crate) struct Sifted {
    pub(crate) forest: Forest,
    /// No right analysis was lost.
    pub(crate) is_whole: bool,
}

/// Whether the chart may have let a wrong analysis through below these goals.
pub(crate) fn may_need_check(cx: &Context, goals: &[Goal]) -> bool {
    let has_pre = |goal: &Goal| match cx.work.chart.items[goal.item].label.stage {
        Stage::Passive(demand, _) => {
            cx.plans.demand(demand).fields.iter().any(|&(_, node)| cx.plans.outline.node(node).has_pre)
        }
        Stage::Active(..) => false,
    };
    !cx.options.unordered && (cx.work.has_stand_ins || cx.shares_joints() || goals.iter().any(has_pre))
}

pub(crate) fn sift(cx: &mut Context, harvested: Harvested, needs_check: bool) -> Result<Sifted, Limit> {
    let Harvested { mut forest, mut may_repeat } = harvested;
    let mut is_whole = true;
    if needs_check && let Some(checked) = check(cx, &forest)? {
        is_whole = checked.is_whole;
        // A single tree is either right or wrong, however many rows it has.
        if cx.work.chart.keeps_edges || checked.forest.is_empty() {
            (forest, may_repeat) = (checked.forest, true);
        }
    }
    if may_repeat && !forest.is_empty() {
        forest = merge(cx, &forest)?;
    }
    Ok(Sifted { forest, is_whole })
}
