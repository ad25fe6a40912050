//! Names for an abstract model, under which its text means what the model does.
//!
//! No new name is reserved, or in use in the real model or its formulae for anything at all.

use std::collections::HashSet;

use super::fragment::Interest;
use super::quotient::Quotient;
use crate::model::{Domain, ENVIRONMENT, Model, Names, Property, Variable, VariableId};

/// A cluster of more variables is named after its first and last.
const NAMED_SOURCES: usize = 3;

pub(super) struct Naming {
    /// The real variables, and then the clusters.
    pub variables: Vec<Variable>,
    /// The real agents, and then the bystanders.
    pub agents: Vec<String>,
    /// For the interest's propositions, and then its comparisons.
    pub observed: Vec<String>,
    /// For an agent that is left without variables, which MCMAS does not allow.
    pub placeholder: String,
    /// For a proposition that is always true, where a section would otherwise be empty.
    pub truth: String,
}

struct Taken(HashSet<String>);

impl Taken {
    fn new(model: &Model, declared: &Names, properties: &[&Property]) -> Self {
        let mut names: HashSet<String> = model.agents.iter().map(|agent| agent.name.clone()).collect();
        names.extend(model.agents.iter().flat_map(|agent| &agent.actions).cloned());
        names.extend(declared.groups.keys().cloned());
        names.extend(properties.iter().flat_map(|property| &property.binders).cloned());
        names.extend(model.propositions.iter().map(|proposition| proposition.name.clone()));
        for variable in &model.variables {
            names.insert(variable.name.clone());
            if let Domain::Enumeration(values) = &variable.domain {
                names.extend(values.iter().cloned());
            }
        }
        Self(names)
    }

    fn fresh(&mut self, mut name: String) -> String {
        while !self.0.insert(name.clone()) {
            name.push('_');
        }
        name
    }
}

/// Whether the abstract variable `id` has the name of a value that its agent's lines may have to spell out.
///
/// The name would be read as the variable. The real lines never spell such a value, but abstract ones can.
fn hides_a_value(quotient: &Quotient, variables: &[Variable], id: VariableId) -> bool {
    let Variable { owner, name, .. } = &variables[id];
    let has_value =
        |other: &Variable| matches!(&other.domain, Domain::Enumeration(values) if values.binary_search(name).is_ok());
    let mut observable = quotient.kept.iter().take_while(|&&other| variables[other].owner == ENVIRONMENT);
    observable.any(|&other| has_value(&variables[other]) && quotient.sees(*owner, other))
}

impl Naming {
    pub fn new(quotient: &Quotient, interest: &Interest, names: &Names, properties: &[&Property]) -> Self {
        let model = quotient.model();
        let mut taken = Taken::new(model, names, properties);
        let mut variables: Vec<Variable> = model.variables.clone();
        for cluster in &quotient.clusters {
            let names: Vec<&str> =
                cluster.sources.iter().map(|&source| model.variables[source].name.as_str()).collect();
            let name = match names[..] {
                [only] => only.to_owned(),
                [first, .., last] if names.len() > NAMED_SOURCES => taken.fresh(format!("{first}_to_{last}")),
                _ => taken.fresh(names.join("_")),
            };
            // Numbers of one width sort as the classes do, so that a class's number is its code.
            let (count, width) = (cluster.classes.len(), cluster.classes.len().to_string().len());
            let values = (1..=count).map(|number| taken.fresh(format!("{name}_{number:0width$}"))).collect();
            let public = cluster.sources.iter().all(|&source| model.variables[source].public);
            variables.push(Variable { owner: cluster.home, name, domain: Domain::Enumeration(values), public });
        }
        for id in quotient.variables() {
            if hides_a_value(quotient, &variables, id) {
                variables[id].name = taken.fresh(variables[id].name.clone());
            }
        }
        let mut agents: Vec<String> = model.agents.iter().map(|agent| agent.name.clone()).collect();
        agents.extend((1..=quotient.agents - agents.len()).map(|number| taken.fresh(format!("Bystander{number}"))));
        let mut observed: Vec<String> =
            interest.propositions.iter().map(|&index| model.propositions[index].name.clone()).collect();
        observed.extend((1..=interest.inline.len()).map(|number| taken.fresh(format!("comparison_{number}"))));
        Self {
            variables,
            agents,
            observed,
            placeholder: taken.fresh("unused".into()),
            truth: taken.fresh("always".into()),
        }
    }
}
