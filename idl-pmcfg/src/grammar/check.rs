//! Checks that the parts of a grammar fit together, so that nothing later has to.

use super::flat::{Body, FlatRules};
use super::nodes::{Node, Operator};
use super::{GrammarError, Header};
use crate::{Category, CategoryId, Declaration, Feature, FeatureValue, Lexicon, Origin, Requirement, Source};

/// How deep the operators of one expression may nest.
pub const MAX_EXPRESSION_DEPTH: usize = 1000;

/// How many parts a partially ordered expression may have.
pub const MAX_ORDERED_PARTS: usize = 256;

type Checked = Result<(), &'static str>;

fn require(holds: bool, problem: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(problem) }
}

fn malformed(name: &str, origin: Option<Origin>) -> impl FnOnce(&'static str) -> GrammarError {
    move |problem| GrammarError::Malformed { name: name.to_owned(), origin, problem }
}

pub(crate) fn check(
    header: &Header,
    rules: &FlatRules,
    lexicon: &Lexicon,
    sources: &[Source],
) -> Result<(), GrammarError> {
    let whole = || malformed(&header.name, None);
    header.start.map(|start| header.category(start)).transpose().map_err(whole())?;
    for category in &header.categories {
        let exists = |&field: &u32| (field as usize) < category.fields.len();
        require(category.start_fields.iter().all(exists), "a start field does not exist")
            .map_err(malformed(&category.name, None))?;
    }
    for declaration in &header.declarations {
        let arguments = declaration.arguments.iter().map(|argument| argument.category);
        let checked =
            arguments.chain([declaration.category]).try_for_each(|id| header.category(id).map(drop));
        checked.map_err(malformed(&declaration.name, declaration.origin))?;
    }
    for (category, features, fields, entry) in lexicon.shapes() {
        let name = entry.map_or("", |entry| entry.name());
        check_entry(header, category, features, fields)
            .map_err(malformed(name, entry.and_then(|entry| entry.origin())))?;
    }
    let is_located = sources.is_empty() || origins_fit(header, lexicon, sources);
    require(is_located, "it names a place outside its sources").map_err(whole())?;
    check_rules(header, rules)
}

/// Whether each place that a grammar names lies within its sources.
fn origins_fit(header: &Header, lexicon: &Lexicon, sources: &[Source]) -> bool {
    let fits = |origin: Origin| {
        let source = sources.get(origin.source as usize);
        origin.start <= origin.end && source.is_some_and(|source| origin.end as usize <= source.length())
    };
    let declarations = header.declarations.iter().map(|declaration| declaration.origin);
    let settings = header.settings.iter().map(|setting| setting.origin);
    declarations.chain(settings).chain(lexicon.entries().map(|entry| entry.origin())).flatten().all(fits)
}

fn values_fit(category: &Category, values: &[u32]) -> bool {
    values.len() == category.features.len()
        && category.features.iter().zip(values).all(|(feature, &value)| has_value(feature, value))
}

fn has_value(feature: &Feature, value: u32) -> bool {
    (value as usize) < feature.values.len()
}

fn check_entry(header: &Header, category: CategoryId, features: &[u32], fields: usize) -> Checked {
    let category = header.category(category)?;
    require(fields == category.fields.len(), "its fields are not those of its category")?;
    require(values_fit(category, features), "its features are not those of its category")
}

fn check_rules(header: &Header, flat: &FlatRules) -> Result<(), GrammarError> {
    let whole = || malformed(&header.name, None);
    let depths = depths(&flat.nodes).ok_or("an expression is part of itself").map_err(whole())?;
    // For each node, the last declaration that it was checked for.
    let mut checked_for = vec![None; flat.nodes.len()];
    for rule in &flat.bodies {
        let declaration = header.declarations.get(rule.declaration.index());
        let declaration = declaration.ok_or("a rule has no declaration").map_err(whole())?;
        let (name, origin) = (&declaration.name, declaration.origin);
        let too_large = |what, limit| GrammarError::TooLarge { name: name.clone(), origin, what, limit };
        check_body(header, declaration, rule).map_err(malformed(name, origin))?;
        let mut pending = rule.fields.clone();
        while let Some(id) = pending.pop() {
            let node = flat.nodes.get(id as usize).ok_or("a field has no expression").map_err(whole())?;
            if checked_for[id as usize].replace(rule.declaration) == Some(rule.declaration) {
                continue;
            }
            if depths[id as usize] > MAX_EXPRESSION_DEPTH {
                return Err(too_large("levels of nested operators", MAX_EXPRESSION_DEPTH));
            }
            if matches!(node.operator, Operator::Ordered(_)) && node.parts.len() > MAX_ORDERED_PARTS {
                return Err(too_large("partially ordered parts", MAX_ORDERED_PARTS));
            }
            check_node(header, declaration, node).map_err(malformed(name, origin))?;
            pending.extend(&node.parts);
        }
    }
    require(checked_for.iter().all(Option::is_some), "an expression belongs to no rule").map_err(whole())?;
    check_features(header, flat)
}

/// Checks what each rule requires and gives. Its body has been checked.
fn check_features(header: &Header, flat: &FlatRules) -> Result<(), GrammarError> {
    // For each list, the last declaration that it was checked for.
    let mut requirements_for = [(); 2].map(|()| vec![None; flat.requirements.len()]);
    let mut features_for = vec![None; flat.features.len()];
    for rule in &flat.rules {
        let lacking = || malformed(&header.name, None)("a rule lacks some of its parts");
        let id = flat.bodies.get(rule.body as usize).ok_or_else(lacking)?.declaration;
        let declaration = &header.declarations[id.index()];
        let fault = |problem| malformed(&declaration.name, declaration.origin)(problem);
        for (place, list) in rule.requirements.into_iter().enumerate() {
            let requirements = flat.requirements.get(list).ok_or_else(lacking)?;
            if requirements_for[place][list as usize].replace(id) != Some(id) {
                check_requirements(header, declaration, requirements, place == 0).map_err(fault)?;
            }
        }
        let features = flat.features.get(rule.features).ok_or_else(lacking)?;
        if features_for[rule.features as usize].replace(id) != Some(id) {
            check_values(header, declaration, features).map_err(fault)?;
        }
    }
    Ok(())
}

fn depths(nodes: &[Node]) -> Option<Vec<usize>> {
    let mut depths: Vec<usize> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let mut parts = node.parts.iter().map(|&part| depths.get(part as usize));
        depths.push(parts.try_fold(0, |deepest, depth| Some(deepest.max(depth? + 1)))?);
    }
    Some(depths)
}

fn check_body(header: &Header, declaration: &Declaration, body: &Body<u32>) -> Checked {
    let category = header.category(declaration.category)?;
    require(body.fields.len() == category.fields.len(), "its fields are not those of its category")?;
    body.punctuation.iter().try_for_each(|sign| header.argument(declaration, sign.argument).map(drop))
}

fn check_requirements(
    header: &Header,
    declaration: &Declaration,
    list: &[Requirement],
    is_first: bool,
) -> Checked {
    list.iter().try_for_each(|&Requirement { argument, feature, value }| {
        require((argument == 0) == is_first, "its requirements are out of order")?;
        let feature = header.feature(declaration, argument, feature)?;
        require(has_value(feature, value), "it requires a value that the feature does not have")
    })
}

fn check_values(header: &Header, declaration: &Declaration, values: &[FeatureValue]) -> Checked {
    let category = header.category(declaration.category)?;
    require(values.len() == category.features.len(), "its features are not those of its category")?;
    for (own, value) in category.features.iter().zip(values) {
        let fits = match *value {
            FeatureValue::Fixed(value) => has_value(own, value),
            FeatureValue::Inherited { argument, feature } => {
                header.feature(declaration, argument, feature)?.values.len() == own.values.len()
            }
        };
        require(fits, "it gives a feature a value of another type")?;
    }
    Ok(())
}

fn check_node(header: &Header, declaration: &Declaration, node: &Node) -> Checked {
    match &node.operator {
        &Operator::Argument { argument, field } => {
            let fields = header.argument(declaration, argument)?.fields.len();
            require((field as usize) < fields, "it uses a field that the argument does not have")
        }
        Operator::Case(selector) => {
            let (values, sides) = (
                header.feature(declaration, selector.argument, selector.feature)?.values.len(),
                &selector.side_of_value,
            );
            let fits = sides.len() == values && sides.iter().all(|&side| (side as usize) < node.parts.len());
            require(fits, "a case does not have one side for each value of its feature")
        }
        _ => Ok(()),
    }
}

impl Header {
    fn category(&self, id: CategoryId) -> Result<&Category, &'static str> {
        self.categories.get(id.index()).ok_or("it names a category of another grammar")
    }

    fn feature(
        &self,
        declaration: &Declaration,
        argument: u32,
        feature: u32,
    ) -> Result<&Feature, &'static str> {
        let features = &self.argument(declaration, argument)?.features;
        features.get(feature as usize).ok_or("it reads a feature that the argument does not have")
    }

    fn argument(&self, declaration: &Declaration, argument: u32) -> Result<&Category, &'static str> {
        let argument = declaration.arguments.get(argument as usize);
        self.category(argument.ok_or("it uses an argument that it does not have")?.category)
    }
}
