//! An SVG panel for each tree, or one for the fragments.

use idl_pmcfg::Tree;

use super::figure;
use super::remarks::captions;
use super::style::View;
use crate::parse::findings::Findings;
use crate::parse::listing::Listing;
use crate::picture::svg::Panel;
use crate::picture::{arcs, branches};

const MOST_TREES_OF_A_SENTENCE: usize = 100;
/// A sentence gets no further panel once its panels hold this much.
const MOST_BYTES_OF_A_SENTENCE: usize = 20 << 20;

pub(super) fn panel(findings: &Findings, view: View, tree: Option<&Tree>) -> Panel {
    match view {
        View::Dependencies => arcs::draw(&figure::dependencies(findings, tree)),
        _ => branches::draw(&figure::constituents(findings, tree)),
    }
}

pub(super) fn draw(findings: &Findings, view: View, with_stats: bool) -> Vec<Panel> {
    let panel = |tree: Option<&Tree>| panel(findings, view, tree);
    let has_room = |panels: &[Panel]| {
        panels.len() < MOST_TREES_OF_A_SENTENCE
            && panels.iter().map(Panel::bytes).sum::<usize>() < MOST_BYTES_OF_A_SENTENCE
    };
    let (mut listing, mut panels) = (Listing::new(findings), Vec::new());
    let cut_after = loop {
        match listing.next() {
            Some(tree) if has_room(&panels) => panels.push(panel(Some(&tree))),
            Some(_) => break Some(panels.len()),
            None => break listing.cut_after(),
        }
    };
    let mut last = panels.pop().unwrap_or_else(|| panel(findings.parse().best.as_ref()));
    captions(findings, cut_after, with_stats).iter().for_each(|caption| last.remark(caption));
    panels.push(last);
    panels
}
