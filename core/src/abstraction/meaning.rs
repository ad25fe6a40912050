//! What each abstract value stands for, in words.

use super::conditions::{atoms, signed, variables};
use super::naming::Naming;
use super::quotient::{Cluster, Quotient};
use super::spelling::Speller;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Condition, Domain, VariableId};
use crate::report::{AbstractVariable, Class};

/// A class with more runs of values, or that needs more tests, is described in part.
const MOST_ITEMS: usize = 12;

impl Quotient<'_> {
    /// The values of `variable` in `class`, as `1..5, 9`.
    fn values(&self, variable: VariableId, class: &Bdd) -> Budgeted<String> {
        let (encoding, domain) = (self.encoding, &self.model().variables[variable].domain);
        let least = |set: &Bdd| set.pick().map(|point| encoding.read(variable, &point));
        let (mut items, mut rest) = (Vec::new(), class.clone());
        while let Some(first) = least(&rest)
            && items.len() < MOST_ITEMS
        {
            let gap = least(&encoding.at_least(variable, first)?.minus(class)?).unwrap_or(domain.size());
            let last = if matches!(domain, Domain::Range(..)) { gap - 1 } else { first };
            items.push(if last == first {
                domain.value(first)
            } else {
                format!("{}..{}", domain.value(first), domain.value(last))
            });
            rest = rest.and(&encoding.at_least(variable, last + 1)?)?;
        }
        Ok(items.join(", ") + if rest.is_false() { "" } else { " and more" })
    }

    /// The tests that `class` passes or fails, with an example if they do not define it.
    fn passes(&self, cluster: &Cluster, class: &Bdd, speller: Speller) -> Budgeted<String> {
        let tests = cluster.tests.iter().chain(cluster.tests.iter().flat_map(atoms));
        let (mut said, mut described) = (Vec::new(), self.encoding.valid(&cluster.sources)?);
        let own: Vec<&Condition> =
            tests.filter(|test| variables(test).iter().all(|v| cluster.sources.contains(v))).collect();
        // What holds says more than what fails.
        for (test, positive) in
            [true, false].into_iter().flat_map(|positive| own.iter().map(move |&test| (test, positive)))
        {
            let literal = signed(test.clone(), positive);
            let holds = self.encoding.condition(&literal)?;
            if said.len() < MOST_ITEMS && class.is_subset(&holds)? && !described.is_subset(&holds)? {
                described = described.and(&holds)?;
                said.push(literal);
            }
        }
        let mut clauses: Vec<String> = Vec::new();
        if !said.is_empty() {
            clauses.push(speller.condition(&super::conditions::all(said)));
        }
        if let Some(point) = class.pick()
            && !described.equals(class).unwrap_or(false)
        {
            let example = cluster.sources.iter().map(|&v| Condition::Is(v, self.encoding.read(v, &point)));
            clauses.push(format!("for example {}", speller.condition(&super::conditions::all(example))));
        }
        Ok(clauses.join(", "))
    }

    /// The clusters, in order.
    pub fn described(&self, naming: &Naming) -> Budgeted<Vec<AbstractVariable>> {
        let model = self.model();
        let mut described: Vec<AbstractVariable> = Vec::new();
        for (id, cluster) in (model.variables.len()..).zip(&self.clusters) {
            let speller = Speller { model, within: Some(cluster.home) };
            let variable = &naming.variables[id];
            let mut classes: Vec<Class> = Vec::new();
            for (code, class) in (0..).zip(&cluster.classes) {
                let meaning = match cluster.sources[..] {
                    [only] => self.values(only, class)?,
                    _ => self.passes(cluster, class, speller)?,
                };
                classes.push(Class { value: variable.domain.value(code), meaning });
            }
            let sources = cluster.sources.iter().map(|&source| model.qualified(source)).collect();
            described.push(AbstractVariable {
                name: format!("{}.{}", naming.agents[variable.owner], variable.name),
                sources,
                classes,
            });
        }
        Ok(described)
    }

    /// The variables of which nothing is left.
    pub fn dropped(&self) -> Vec<String> {
        let is_dropped = |variable: &VariableId| !self.kept.contains(variable) && self.holders[*variable].is_empty();
        (0..self.holders.len()).filter(is_dropped).map(|variable| self.model().qualified(variable)).collect()
    }
}
