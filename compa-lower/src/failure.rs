//! Why a declaration could not be lowered.

use compa_syntax::{Diagnostic, Span};
use compa_typeck::Rule;

use crate::codes;
use crate::limits::MAX_RULES_PER_DECLARATION;

/// The error, unless the checker has already reported its cause.
pub(crate) struct Failure(pub(crate) Option<Box<Diagnostic>>);

impl Failure {
    pub(crate) fn too_many_rules(rule: &Rule) -> Self {
        Self::too_many(rule.name.as_str(), rule.span).into()
    }

    pub(crate) fn too_many(name: &str, span: Span) -> Diagnostic {
        let message = format!("`{name}` lowers to too many rules");
        let help = format!(
            "the limit is {MAX_RULES_PER_DECLARATION}, and fewer if they are large; each `for`, each `|` and each \
             feature of an argument on which the result's features depend multiplies them, so split the rule or write `\\/` for alternative strings"
        );
        Diagnostic::error(codes::TOO_MANY_RULES, span, message).with_help(help)
    }

    /// Whether it took a whole budget to find.
    pub(crate) fn is_costly(&self) -> bool {
        self.0.as_ref().is_some_and(|error| [codes::RUNAWAY, codes::TOO_MANY_RULES].contains(&error.code))
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self(Some(Box::new(error)))
    }
}
