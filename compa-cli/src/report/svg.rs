//! An SVG panel for each tree, or one for the fragments.

use idl_pmcfg::Tree;

use super::{Style, View};
use crate::picture::svg::Panel;
use crate::picture::{arcs, branches};
use crate::pipeline::Answer;

const MOST_TREES_OF_A_SENTENCE: usize = 100;

pub(super) fn draw(answer: &Answer<'_>, style: &Style) -> Vec<Panel> {
    let panel = |tree: Option<&Tree>| match style.view {
        View::Dependencies => arcs::draw(&super::figure::dependencies(answer, tree)),
        _ => branches::draw(&super::figure::constituents(answer, tree)),
    };
    let mut trees = answer.trees();
    let mut panels: Vec<Panel> =
        trees.by_ref().take(MOST_TREES_OF_A_SENTENCE).map(|tree| panel(Some(&tree))).collect();
    let cut_after = trees.next().map(|_| panels.len()).or(answer.sample());
    let mut last = panels.pop().unwrap_or_else(|| panel(answer.parse().best.as_ref()));
    style.captions(answer, cut_after).iter().for_each(|caption| last.remark(caption));
    panels.push(last);
    panels
}
