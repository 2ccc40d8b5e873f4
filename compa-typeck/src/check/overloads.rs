//! Picks a branch of an overloaded oper.

use compa_syntax::ast::{Expr, Ident};
use compa_syntax::{Diagnostic, Span};
use smallvec::SmallVec;

use super::application::Argument;
use super::{Checker, Formed, failed, type_terms};
use crate::world::Entity;
use crate::{GlobalId, Type, TypeKind, codes};

/// How well a type suits the one that is needed, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Same,
    SameButForLocks,
    SubtypeWithLocks,
    Subtype,
    None,
}

impl Match {
    fn of(found: Type, expected: Type) -> Self {
        match (found.kind(), expected.kind()) {
            _ if found == expected => Self::Same,
            (_, TypeKind::Placeholder(_)) => Self::Same,
            (TypeKind::Record(found), TypeKind::Record(expected)) if found.fields() == expected.fields() => {
                Self::SameButForLocks
            }
            _ if !found.fits(expected) => Self::None,
            (TypeKind::Record(found), TypeKind::Record(expected))
                if expected.locks().iter().any(|lock| !found.locks().contains(lock)) =>
            {
                Self::Subtype
            }
            _ => Self::SubtypeWithLocks,
        }
    }
}

/// The order of branches, best first. GF accepts no subtypes here, so a branch that it would pick comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    gf_would_refuse: bool,
    wrong_result: bool,
    arguments: Match,
    is_partial: bool,
    result: Match,
}

/// The rank of a branch of type `ty`, if it takes these arguments.
fn rank(mut ty: Type, arguments: &[Argument<'_>], expected: Type) -> Option<Rank> {
    let mut worst = Match::Same;
    for argument in arguments {
        let (TypeKind::Function(from, to) | TypeKind::Generic(from, to)) = *ty.kind() else { return None };
        let inferred = argument.inferred.as_ref();
        worst = worst.max(match inferred {
            Some(inferred) => Match::of(inferred.ty, from),
            None if super::inference::may_have_type(argument.expr, from) => Match::Subtype,
            None => Match::None,
        });
        if worst == Match::None {
            return None;
        }
        ty = match (ty.kind(), inferred) {
            (TypeKind::Generic(..), Some(inferred)) => to.instantiate(type_terms::value_of(&inferred.term)),
            _ => to,
        };
    }
    let result = Match::of(ty, expected);
    let has_locks = matches!(expected.kind(), TypeKind::Record(record) if !record.locks().is_empty());
    let gf_takes_result = result == Match::Same || result == Match::SameButForLocks && !has_locks;
    Some(Rank {
        gf_would_refuse: worst > Match::SameButForLocks || !gf_takes_result,
        wrong_result: result == Match::None,
        arguments: worst,
        is_partial: ty.is_function(),
        result: if gf_takes_result { Match::Same } else { result },
    })
}

impl Checker<'_, '_> {
    pub(super) fn overloaded(
        &mut self,
        name: Ident,
        branches: &[GlobalId],
        arguments: &[Expr],
        span: Span,
        expected: Type,
    ) -> Formed {
        let arguments: SmallVec<[Argument<'_>; 4]> = arguments
            .iter()
            .map(|expr| Argument { expr, inferred: self.can_infer(expr).then(|| self.infer(expr)) })
            .collect();
        let types: SmallVec<[Type; 16]> =
            branches.iter().map(|&branch| self.global_type(branch, name)).collect();
        let ranked = types
            .iter()
            .enumerate()
            .filter_map(|(place, &ty)| Some((rank(ty, &arguments, expected)?, place)));
        let inferred = arguments.iter().filter_map(|argument| Some(argument.inferred.as_ref()?.ty));
        let follows_fault = inferred.chain(types.iter().copied()).any(Type::has_unknown);
        let head = match ranked.min() {
            Some((rank, _)) if follows_fault && rank.gf_would_refuse => failed(),
            Some((_, place)) => self.entity(Entity::Global(branches[place]), name),
            None if follows_fault => failed(),
            None => self.fail(no_branch(name, &types, &arguments, span)),
        };
        self.apply(head, name.span, arguments.into_iter())
    }
}

fn no_branch(name: Ident, types: &[Type], arguments: &[Argument<'_>], span: Span) -> Diagnostic {
    let describe = |argument: &Argument<'_>| {
        argument.inferred.as_ref().map_or("`_`".into(), |typed| format!("`{}`", typed.ty))
    };
    let given: Vec<String> = arguments.iter().map(describe).collect();
    let noun = if given.len() == 1 { "an argument of type" } else { "arguments of types" };
    let message = format!("no `{}` takes {noun} {}", name.name, given.join(", "));
    let branches: Vec<String> = types.iter().map(|ty| format!("\n  {} : {ty}", name.name)).collect();
    Diagnostic::error(codes::NO_OVERLOAD, span, message)
        .with_help(format!("its types are:{}", branches.concat()))
}
