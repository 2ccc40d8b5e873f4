//! Matching an interval from left to right.
//!
//! The next part of a sweep is one with words, which start at the leftmost uncovered position. Parts
//! without words have no position, so they get a fixed turn: they are *vacated* just when a part that
//! must follow them is matched, or when the interval ends.

use super::term::{Op, Path, Register, Term};
use crate::parse::outline::Outline;

/// Starts to sweep the outermost interval above `path` that allows it, and returns its depth.
pub(crate) fn start(term: &mut Term, path: &[usize]) -> Option<usize> {
    let depth = term
        .ancestors(path)
        .position(|(above, _)| matches!(above.op, Op::Lock | Op::Tight) && is_sweepable(above))?;
    let scope = term.at_mut(&path[..depth]);
    scope.parts = vec![Term { op: Op::Sweep(Register::EMPTY), parts: std::mem::take(&mut scope.parts) }];
    Some(depth)
}

/// Without an interleave there is no need. And a sweep must meet every part in the order of the
/// sentence, so none may be placed already, nor be placed along with another field of its argument.
fn is_sweepable(scope: &Term) -> bool {
    scope.any(&mut |op| matches!(op, Op::Mix | Op::Ordered(_)))
        && !scope.any(&mut |op| matches!(op, Op::Placed(_)))
        && scope.distinct_uses(|argument, _| (argument, 0)).is_some()
}

/// The innermost lock below `path` that has been begun, which must be finished first. Or else `path`.
pub(crate) fn open_scope(term: &Term, path: &[usize]) -> Path {
    let is_begun_lock = |term: &Term| term.op == Op::Lock && term.any(&mut |op| matches!(op, Op::Placed(_)));
    let inner = (0..term.at(path).parts.len())
        .flat_map(|index| term.find(&[path, &[index]].concat(), is_begun_lock))
        .next();
    inner.map_or_else(|| Path::from_slice(path), |inner| open_scope(term, &inner))
}

/// Each unit below `scope` that may come next, in a term in which all that precedes it is vacated.
pub(crate) fn openings(outline: &Outline, term: &Term, scope: &[usize]) -> Vec<(Term, Path)> {
    let mut openings = Vec::new();
    add_openings(outline, term, &mut Path::from_slice(scope), &mut openings);
    openings
}

fn add_openings(outline: &Outline, whole: &Term, path: &mut Path, openings: &mut Vec<(Term, Path)>) {
    let term = whole.at(path);
    if term.is_unit() {
        return openings.push((whole.clone(), path.clone()));
    }
    for (index, part) in term.parts.iter().enumerate().filter(|(_, part)| !part.is_done()) {
        let before: Vec<usize> = match &term.op {
            Op::Concat => (0..index).collect(),
            Op::Ordered(pairs) => {
                pairs.iter().filter(|pair| pair.1 as usize == index).map(|pair| pair.0 as usize).collect()
            }
            // Of equal words, the first may as well come first.
            _ if matches!(part.op, Op::Token(_)) && term.parts[..index].contains(part) => continue,
            _ => Vec::new(),
        };
        let unfinished = before.into_iter().filter(|&earlier| !term.parts[earlier].is_done());
        let vacancies = unfinished.map(|earlier| Some((earlier, vacated(outline, &term.parts[earlier])?)));
        let Some(vacancies) = vacancies.collect::<Option<Vec<_>>>() else { continue };
        let mut cleared = std::borrow::Cow::Borrowed(whole);
        for (earlier, vacant) in vacancies {
            cleared.to_mut().at_mut(path).parts[earlier] = vacant;
        }
        path.push(index);
        add_openings(outline, &cleared, path, openings);
        path.pop();
    }
}

/// The term with all that is unmatched in it required to have no words, if that is possible.
pub(crate) fn vacated(outline: &Outline, term: &Term) -> Option<Term> {
    let parts = term.parts.iter().map(|part| vacated(outline, part));
    let unit = match term.op {
        Op::Token(_) => return None,
        Op::Argument { node, .. } if !outline.node(node).nullable => return None,
        Op::Argument { .. } | Op::Copy(_) => term.clone(),
        Op::Choice => {
            let branches: Vec<_> = parts.flatten().collect();
            if branches.iter().all(Term::is_done) {
                return branches.into_iter().next();
            }
            Term { op: Op::Choice, parts: branches }
        }
        _ => return Some(Term { op: term.op.clone(), parts: parts.collect::<Option<_>>()? }),
    };
    Some(Term::wrap(Op::Vacant, unit))
}
