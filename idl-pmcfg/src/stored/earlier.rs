//! The rules as formats 1 to 3 have them: each written out whole.

use serde::Deserialize;

use crate::grammar::flat::{Body, FlatRules, Flattener};
use crate::grammar::nodes::Node;
use crate::{DeclarationId, FeatureValue, Punctuation, Requirement};

#[derive(Deserialize)]
struct WholeRule {
    declaration: DeclarationId,
    requirements: Vec<Requirement>,
    features: Vec<FeatureValue>,
    fields: Vec<u32>,
}

/// A rule's marks and punctuation.
type Conditions = (Vec<String>, Vec<Punctuation>);

/// Only format 3 has a section of `conditions`, and only if some rule has any.
pub(super) fn read_rules(rules: &[u8], conditions: Option<&[u8]>) -> Option<FlatRules> {
    let (nodes, rules): (Vec<Node>, Vec<WholeRule>) = postcard::from_bytes(rules).ok()?;
    let listed: Vec<(usize, Conditions)> = conditions.map_or(Ok(Vec::new()), postcard::from_bytes).ok()?;
    let (mut conditions, mut flattener) = (vec![Conditions::default(); rules.len()], Flattener::new());
    for (place, own) in listed {
        *conditions.get_mut(place)? = own;
    }
    for (WholeRule { declaration, requirements, features, fields }, (marks, punctuation)) in
        rules.into_iter().zip(conditions)
    {
        flattener.add(Body { declaration, fields, marks, punctuation }, &requirements, &features);
    }
    Some(flattener.finish(nodes))
}
