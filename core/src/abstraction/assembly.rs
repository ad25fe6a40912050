//! An abstract model as a [`Model`] of its own. Only numbers refer to its parts, so no name can change its meaning.

use std::collections::HashMap;
use std::rc::Rc;

use super::behaviour::{Abstract, Behaviour, Line};
use super::conditions::{all, signed};
use super::fragment::Interest;
use super::naming::Naming;
use crate::model::{
    Agent, AgentId, Assignment, Condition, Dialect, Domain, ENVIRONMENT, EvolutionLine, Formula, GroupKnowledge, Logic,
    Model, Property, Proposition, ProtocolLine, Quantifier, Recall, Temporal, Variable, VariableId,
};
use crate::sorting::Sorting;
use crate::syntax::Span;

pub(super) struct Assembly {
    /// Its propositions are the interest's, and then one for each of its comparisons.
    pub model: Rc<Model>,
    /// For each variable of `model`, the abstract variable that it is. Nothing for a placeholder.
    pub origins: Vec<Option<VariableId>>,
}

struct Assembler<'a> {
    parts: &'a Abstract<'a>,
    naming: &'a Naming,
    /// Where each abstract variable stands among the model's.
    places: HashMap<VariableId, VariableId>,
}

/// MCMAS wants a variable in every agent, and in an Environment that has anything to say.
fn needs_placeholder(parts: &Abstract, agent: AgentId) -> bool {
    let Behaviour { protocol, otherwise, red, .. } = &parts.behaviours[agent];
    let acts = parts.quotient.model().agents.get(agent).is_some_and(|real| !real.actions.is_empty());
    agent != ENVIRONMENT || *red != Condition::Constant(false) || acts && protocol.is_empty() && otherwise.is_empty()
}

/// The variables in the order of their declarations, each with its origin.
fn declarations(parts: &Abstract, naming: &Naming) -> (Vec<Variable>, Vec<Option<VariableId>>) {
    let mut declared: Vec<(Variable, Option<VariableId>)> = Vec::new();
    for owner in 0..parts.quotient.agents {
        let mut own: Vec<VariableId> =
            parts.quotient.variables().filter(|&id| parts.quotient.home(id) == owner).collect();
        own.order_by_key(|&id| !naming.variables[id].public);
        if own.is_empty() && needs_placeholder(parts, owner) {
            let name = naming.placeholder.clone();
            declared.push((Variable { owner, name, domain: Domain::Boolean, public: false }, None));
        }
        declared.extend(own.into_iter().map(|id| (naming.variables[id].clone(), Some(id))));
    }
    declared.into_iter().unzip()
}

/// `formula` over the abstract model's propositions.
fn translated(formula: &Formula, interest: &Interest) -> Option<Formula> {
    match formula {
        Formula::Proposition(index) => {
            interest.propositions.iter().position(|own| own == index).map(Formula::Proposition)
        }
        Formula::Condition(condition) => interest.place_of(condition).map(Formula::Proposition),
        // Agents keep their numbers.
        _ => formula.try_map(|operand| translated(operand, interest).ok_or(())).ok(),
    }
}

impl Assembler<'_> {
    fn condition(&self, condition: &Condition) -> Option<Condition> {
        condition.renumbered(&self.places)
    }

    fn line(&self, line: &Line) -> Option<EvolutionLine> {
        let span = Span::default();
        let mut assignments: Vec<Assignment> = Vec::new();
        for (target, value) in &line.assignments {
            assignments.push(Assignment {
                target: *self.places.get(target)?,
                value: value.renumbered(&self.places)?,
                span,
            });
        }
        Some(EvolutionLine { assignments, condition: self.condition(&line.condition)?, span })
    }

    fn agent(&self, id: AgentId, view: Vec<VariableId>) -> Option<Agent> {
        let (behaviour, real) = (&self.parts.behaviours[id], self.parts.quotient.model().agents.get(id));
        let offer = |line: &ProtocolLine| {
            Some(ProtocolLine {
                condition: self.condition(&line.condition)?,
                actions: line.actions.clone(),
                span: line.span,
            })
        };
        Some(Agent {
            name: self.naming.agents[id].clone(),
            span: real.map_or(Span::default(), |real| real.span),
            view,
            actions: real.map_or(vec!["watch".to_owned()], |real| real.actions.clone()),
            action_spans: real.map_or(vec![Span::default()], |real| real.action_spans.clone()),
            protocol: behaviour.protocol.iter().map(offer).collect::<Option<_>>()?,
            otherwise: behaviour.otherwise.clone(),
            red: self.condition(&behaviour.red)?,
            evolution: behaviour.evolution.iter().map(|line| self.line(line)).collect::<Option<_>>()?,
        })
    }
}

impl Assembly {
    /// Nothing if `parts` speak of something that they do not have, which is a fault, but never a wrong verdict.
    pub fn new(parts: &Abstract, naming: &Naming, interest: &Interest) -> Option<Self> {
        let (quotient, real) = (&parts.quotient, parts.quotient.model());
        let (variables, origins) = declarations(parts, naming);
        let places = (0..).zip(&origins).filter_map(|(place, &origin)| Some((origin?, place))).collect();
        let assembler = Assembler { parts, naming, places };

        let mut agents: Vec<Agent> = Vec::new();
        for id in 0..quotient.agents {
            let sees =
                |&v: &VariableId| origins[v].map_or(variables[v].owner == id, |origin| quotient.sees(id, origin));
            agents.push(assembler.agent(id, (0..variables.len()).filter(sees).collect())?);
        }
        let mut propositions: Vec<Proposition> = Vec::new();
        for (name, holds) in naming.observed.iter().zip(&parts.observed) {
            let condition = assembler.condition(holds)?;
            propositions.push(Proposition { name: name.clone(), span: Span::default(), condition });
        }
        let placeholders = (0..variables.len()).filter(|&v| origins[v].is_none());
        let cleared = placeholders.map(|placeholder| signed(Condition::Is(placeholder, 1), false));
        let initial = all(std::iter::once(assembler.condition(&parts.initial)?).chain(cleared));
        let (mut fairness, mut fairness_places) = (Vec::new(), Vec::new());
        for (line, places) in
            real.fairness.iter().zip(&real.fairness_places).filter(|(line, _)| line.is_propositional())
        {
            fairness.push(translated(line, interest)?);
            fairness_places.push(places.clone());
        }
        let model = Model {
            dialect: Dialect::Current,
            semantics: real.semantics,
            recall: Recall::None,
            tests: Vec::new(),
            agents,
            variables,
            propositions,
            initial,
            initial_span: real.initial_span,
            fairness,
            fairness_places,
            face: Default::default(),
        };
        Some(Self { model: Rc::new(model), origins })
    }
}

/// What `property` of the `real` model asks of an abstract one, with the spans of the real text.
pub(super) fn abstract_property(property: &Property, real: &Model, interest: &Interest) -> Option<Property> {
    let (mut formula, mut places) = (translated(&property.formula, interest)?, property.places.clone());
    // In the older ISPL a formula speaks of every reachable state. Said so, its counterexample has the way there.
    if real.dialect == Dialect::Older {
        formula = match property.logic {
            Logic::Branching | Logic::Mu | Logic::Strategy => {
                Formula::Ctl(Quantifier::All, Temporal::Globally(Box::new(formula)))
            }
            Logic::Ltl | Logic::CtlStar => Formula::Knows(GroupKnowledge::Distributed, Vec::new(), Box::new(formula)),
        };
        places.written.insert(0, places.written[0]);
        places.spelt.insert(0, places.spelt[0]);
    }
    let (binders, source) = (property.binders.clone(), Rc::clone(&property.source));
    Some(Property {
        logic: property.logic,
        formula,
        places,
        binders,
        groups: Vec::new(),
        variables: Vec::new(),
        source,
    })
}
