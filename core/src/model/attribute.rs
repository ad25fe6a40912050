//! What has a value in each state, and can be named outside a formula: a variable or a proposition.

use super::names::{Fault, Resolved};
use super::{Domain, ENVIRONMENT, Model, Names, VariableId};
use crate::syntax::ast::Name;
use crate::syntax::{Problem, Span, as_typed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attribute {
    Variable(VariableId),
    Proposition(usize),
}

impl Model {
    pub fn domain_of(&self, attribute: Attribute) -> &Domain {
        match attribute {
            Attribute::Variable(variable) => &self.variables[variable].domain,
            Attribute::Proposition(_) => &Domain::Boolean,
        }
    }
}

impl Names {
    /// All that a name could mean: the proposition first, and then variables by agent. There is at least one.
    pub(super) fn attributes(&self, written: &Name) -> Resolved<Vec<Attribute>> {
        let part =
            |text: &str, start: usize| Name { text: as_typed(text), span: Span { start, end: start + text.len() } };
        if let Some((owner, variable)) = written.text.split_once('.') {
            let (owner, variable) =
                (part(owner, written.span.start), part(variable, written.span.start + owner.len() + 1));
            let variables = &self.variables[self.agent(&owner)?];
            return match variables.get(&variable.text) {
                Some(&found) => Ok(vec![Attribute::Variable(found)]),
                None => {
                    Err(self.unknown(&variable, format!("`{owner}` has no variable `{variable}`"), variables.keys()))
                }
            };
        }
        let name = &part(&written.text, written.span.start);
        let proposition = self.propositions.get(&name.text).map(|&index| Attribute::Proposition(index));
        let variables = self.variables.iter().filter_map(|own| own.get(&name.text).copied().map(Attribute::Variable));
        let found: Vec<Attribute> = proposition.into_iter().chain(variables).collect();
        if found.is_empty() {
            let candidates = self.propositions.keys().chain(self.variables.iter().flat_map(|own| own.keys()));
            return Err(self.unknown(name, format!("there is no variable or proposition `{name}`"), candidates));
        }
        Ok(found)
    }

    /// A bare name is a proposition if it can be, since that has no other name; else the Environment's, or one agent's.
    pub(super) fn attribute(&self, model: &Model, name: &Name) -> Resolved<Attribute> {
        let found = self.attributes(name)?;
        match found[..] {
            [Attribute::Variable(one), Attribute::Variable(other), ..] if model.variables[one].owner != ENVIRONMENT => {
                let problem = Problem::error(name.span, format!("several agents have a variable `{name}`"));
                let help = format!("say whose, as in `{}` or `{}`", model.qualified(one), model.qualified(other));
                Err(problem.help(help).recurring().into())
            }
            _ => found.first().copied().ok_or(Fault(None)),
        }
    }

    /// What a name in a query means, or why it means nothing.
    pub(crate) fn queried_attribute(&self, model: &Model, name: &str) -> Result<Attribute, Option<Box<Problem>>> {
        self.attribute(model, &Name { text: name.to_owned(), ..Name::default() }).map_err(|fault| fault.0)
    }
}
