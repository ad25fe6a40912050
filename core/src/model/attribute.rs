//! What has a value in each state, and can be named outside a formula: a variable or a proposition.

use super::names::{Fault, Resolved};
use super::{Domain, ENVIRONMENT, Model, Names, VariableId};
use crate::syntax::ast::{Name, Reference};
use crate::syntax::{Code, Problem, Span, plain_spelling};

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
    pub(super) fn attributes(&self, Reference { agent, name }: &Reference) -> Resolved<Vec<Attribute>> {
        if let Some(owner) = agent {
            let variables = &self.variables[self.agent(owner)?];
            return match variables.get(&name.text) {
                Some(&found) => Ok(vec![Attribute::Variable(found)]),
                None => Err(self.unknown(name, format!("`{owner}` has no variable `{name}`"), variables.keys())),
            };
        }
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
    pub(super) fn attribute(&self, model: &Model, written: &Reference) -> Resolved<Attribute> {
        let (found, name) = (self.attributes(written)?, &written.name);
        match found[..] {
            [Attribute::Variable(one), Attribute::Variable(other), ..] if model.variables[one].owner != ENVIRONMENT => {
                let problem =
                    Problem::error(Code::AmbiguousName, name.span, format!("several agents have a variable `{name}`"));
                let help = format!("say whose, as in `{}` or `{}`", model.qualified(one), model.qualified(other));
                Err(problem.help(help).recurring().into())
            }
            _ => found.first().copied().ok_or(Fault(None)),
        }
    }

    /// What a name in a query means, or why it means nothing.
    pub(crate) fn queried_attribute(&self, model: &Model, name: &str) -> Result<Attribute, Option<Box<Problem>>> {
        self.attribute(model, &Reference::new(Name::new(plain_spelling(name), Span::default())))
            .map_err(|fault| fault.0)
    }
}
