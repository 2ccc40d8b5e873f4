//! What the neural scorer and the log-linear stages believe together.
//!
//! The scorer knows more words, and the stages see how arcs go together, so they err in different places. The stages
//! are slow on all pairs of words, and judge only the links that the scorer finds likely.

use crate::model::math::{exp, ln, normalize};
use crate::model::stages::Model;
use crate::model::table::LANES;
use crate::model::view::ModelView;
use crate::neural::vectors::widely;
use crate::scorer::model::{NeuralScorer, Verdicts};

/// How much the stages count, beside the scorer.
const SHARE_OF_STAGES: f32 = 0.4;
/// Neither model may rule out what the other is sure of.
const LEAST_VOTE: f32 = 1e-4;

/// The weighted geometric mean of the two models' probabilities.
pub(crate) fn joint_verdicts(model: &Model, scorer: &NeuralScorer, view: &ModelView) -> Verdicts {
    let mut verdicts = scorer.verdicts(view, model.relations.len() - 1);
    let is_likely = |head, dependent| verdicts.is_likely(head, dependent);
    let graph = model.beliefs_from(view, verdicts.senses.clone(), &is_likely).likely;
    for dependent in 0..graph.root() {
        let own = &graph.links[graph.links.partition_point(|link| link.dependent < dependent)..];
        for head in 0..=graph.root() {
            if !verdicts.is_likely(head, dependent) {
                continue;
            }
            let found =
                own.iter().take_while(|link| link.dependent == dependent).find(|link| link.head == head);
            let (votes, (link, relations)) = (
                found.map_or([0.0; LANES], |link| graph.link_relations(link)),
                verdicts.link_mut(head, dependent),
            );
            *link = widely(
                #[inline(always)]
                || {
                    for lane in 0..LANES {
                        let own = *link * relations[lane];
                        relations[lane] = mixed(own, votes[lane]);
                    }
                    normalize(relations)
                },
            );
        }
        normalize(verdicts.links.row_mut(dependent));
    }
    for (node, senses) in graph.nodes.iter().zip(&mut verdicts.senses) {
        for (&sense, belief) in node.senses.iter().zip(node.belief) {
            senses[sense] = mixed(senses[sense], belief);
        }
    }
    verdicts
}

#[inline(always)]
fn mixed(of_scorer: f32, of_stages: f32) -> f32 {
    of_scorer * exp(SHARE_OF_STAGES * (ln(of_stages + LEAST_VOTE) - ln(of_scorer + LEAST_VOTE)))
}
