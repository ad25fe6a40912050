//! Names for what an abstract model adds. None is in use in the real model, or reserved.

use std::collections::HashSet;

use super::fragment::Interest;
use super::quotient::Quotient;
use crate::model::{Domain, Model, Variable};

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
    fn new(model: &Model) -> Self {
        let mut names: HashSet<String> = model.agents.iter().map(|agent| agent.name.clone()).collect();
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

impl Naming {
    pub fn new(quotient: &Quotient, interest: &Interest) -> Self {
        let model = quotient.model();
        let mut taken = Taken::new(model);
        let mut variables: Vec<Variable> = model.variables.clone();
        for cluster in &quotient.clusters {
            let names: Vec<&str> =
                cluster.sources.iter().map(|&source| model.variables[source].name.as_str()).collect();
            let name = match names[..] {
                [only] => only.to_owned(),
                [first, .., last] if names.len() > NAMED_SOURCES => taken.fresh(format!("{first}_to_{last}")),
                _ => taken.fresh(names.join("_")),
            };
            let values = (1..=cluster.classes.len()).map(|number| taken.fresh(format!("{name}_{number}"))).collect();
            let public = cluster.sources.iter().all(|&source| model.variables[source].public);
            variables.push(Variable { owner: cluster.home, name, domain: Domain::Enumeration(values), public });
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
