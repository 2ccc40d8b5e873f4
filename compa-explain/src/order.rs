//! Words that agree, but stand in an order that a rule forbids.

use crate::placement::{Violation, violations};
use crate::trial::Trials;
use crate::{Blame, Cause, CauseKind};

/// The cause, and the number of faults of order that the sentence has at least. Of the trees
/// with equally few, the parser's best is believed.
pub(crate) fn find(trials: &mut Trials<'_, '_>) -> Option<(Cause, usize)> {
    let (grammar, lattice) = (trials.grammar, &trials.sentence.lattice);
    let trees = trials.trees(lattice, true);
    let accounts = trees.iter().filter_map(|tree| violations(grammar, lattice, tree));
    let faults = accounts.filter(|faults| !faults.is_empty()).min_by_key(Vec::len)?;
    let (node, violation) = faults.last()?;
    let cause = match violation {
        Violation::Order { first, second } => misplaced(trials, first, second, node.head),
        Violation::Lock(positions) => interrupted(trials, positions),
    };
    Some((Cause { rule: Some(Blame::of(grammar, node)), ..cause }, faults.len()))
}

/// The head of the phrase counts as fixed, and the other side as out of place. If neither side
/// holds the head, a word that opens the sentence is blamed.
fn misplaced(trials: &mut Trials<'_, '_>, first: &[usize], second: &[usize], head: Option<usize>) -> Cause {
    let sentence = trials.sentence;
    let (start, end) = (second[0], first[first.len() - 1] + 1);
    let has_head = |side: &[usize]| head.is_some_and(|head| side.contains(&head));
    let (culprit, partner, side, edge) = if has_head(first) || (start == 0 && !has_head(second)) {
        (second, first, "after", if start == 0 { " stands first, but" } else { "" })
    } else {
        (first, second, "before", if end == sentence.lattice.len() { " stands last, but" } else { "" })
    };
    Cause {
        kind: CauseKind::Order,
        message: format!(
            "`{}`{edge} must come {side} `{}`",
            sentence.phrase(culprit),
            sentence.phrase(partner)
        ),
        culprits: trials.bytes(culprit),
        partners: trials.bytes(partner),
        rule: None,
        repair: moved(trials, first, start).or_else(|| moved(trials, second, end)),
    }
}

fn interrupted(trials: &mut Trials<'_, '_>, locked: &[usize]) -> Cause {
    let sentence = trials.sentence;
    let (start, end) = (locked[0], locked[locked.len() - 1]);
    let intruders: Vec<usize> = (start..end).filter(|position| !locked.contains(position)).collect();
    let (before, after) = locked.split_at(intruders[0] - start);
    let [intruding, left, right] = [&intruders, before, after].map(|positions| sentence.phrase(positions));
    Cause {
        kind: CauseKind::Order,
        message: format!("`{left}` must be directly followed by `{right}`, but `{intruding}` comes between"),
        culprits: trials.bytes(&intruders),
        partners: trials.bytes(locked),
        rule: None,
        repair: moved(trials, &intruders, end + 1).or_else(|| moved(trials, &intruders, start)),
    }
}

/// The sentence with some words moved to just before position `target`, if it then parses.
fn moved(trials: &mut Trials<'_, '_>, positions: &[usize], target: usize) -> Option<String> {
    let mut words = trials.words();
    words.sort_by_key(|&word| {
        let span = &trials.sentence.tokens[word].positions;
        if positions.contains(&span.start) { (target, 0) } else { (span.start, 1) }
    });
    trials.accepted(&words)
}
