//! Whether a tree uses templates, which strict checking reports.

use crate::syntax::ast::{Domain, ExpressionKind};
use crate::syntax::visit::{Tree, Visit, Walk};
use crate::syntax::{EXPAND, Problem};

/// The first use of each kind.
pub(super) fn templates_in(tree: Tree) -> Vec<Problem> {
    let mut found: Vec<Problem> = Vec::new();
    let mut seen: Vec<&str> = Vec::new();
    tree(&mut Walk(&mut |visit: Visit| {
        let (span, feature) = match visit {
            Visit::Enter(header) => (header.span, "loops"),
            Visit::Name(name) if name.indices.is_some() => (name.span, "indices"),
            Visit::Expression(expression) if matches!(expression.kind, ExpressionKind::Remainder(..)) => {
                (expression.span, "`%`")
            }
            Visit::Declaration(declaration) if matches!(declaration.domain, Domain::Bounds(_)) => {
                (declaration.span, "a bound that is not a number")
            }
            _ => return,
        };
        if !seen.contains(&feature) {
            seen.push(feature);
            found.push(Problem::extension(span, feature).help(EXPAND));
        }
    }));
    found
}
