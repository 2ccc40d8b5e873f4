//! An SVG panel for each tree, or one for the fragments.

use idl_pmcfg::Tree;

use super::{Style, View};
use crate::picture::svg::Panel;
use crate::picture::{arcs, branches};
use crate::pipeline::Answer;

pub(super) fn draw(answer: &Answer<'_>, style: &Style) -> Vec<Panel> {
    let panel = |tree: Option<&Tree>| match style.view {
        View::Dependencies => arcs::draw(&super::figure::dependencies(answer, tree)),
        _ => branches::draw(&super::figure::constituents(answer, tree)),
    };
    let (mut panels, mut size) = (Vec::new(), 0);
    let cut_after = answer.list_trees(|number, tree| {
        panels.push(panel(Some(tree)));
        size += panels[number].size();
        size
    });
    let mut last = panels.pop().unwrap_or_else(|| panel(answer.parse().best.as_ref()));
    style.captions(answer, cut_after).iter().for_each(|caption| last.remark(caption));
    panels.push(last);
    panels
}
