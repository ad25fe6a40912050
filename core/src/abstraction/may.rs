//! Real conditions as abstract ones. What can be said exactly keeps its shape, and the rest is weakened to "may hold".

use std::collections::BTreeSet;

use super::conditions::{Signed, all, among, any, components, operands, signed, subjects, variables};
use super::quotient::Quotient;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{AgentId, Condition, Subject, VariableId};
use crate::tuning::Path;

/// The abstract model as one agent sees it, or with no `reader` as a whole.
#[derive(Clone, Copy)]
pub(super) struct AbstractView<'a> {
    pub quotient: &'a Quotient<'a>,
    pub reader: Option<AgentId>,
}

impl AbstractView<'_> {
    fn sees(&self, id: VariableId) -> bool {
        self.reader.is_none_or(|agent| self.quotient.sees(agent, id))
    }

    pub fn has(&self, variable: VariableId) -> bool {
        self.quotient.kept.contains(&variable) && self.sees(variable)
    }

    /// `condition` as a choice of classes of one cluster, if it is one.
    fn as_classes(&self, condition: &Condition) -> Budgeted<Option<Condition>> {
        let (quotient, mentioned) = (self.quotient, subjects(condition));
        let sources = Subject::variables(&mentioned);
        if !Subject::actions(&mentioned).is_empty() {
            return Ok(None);
        }
        let Some(&first) = sources.first() else { return Ok(None) };
        for &id in quotient.holders[first].iter().filter(|&&id| self.sees(id)) {
            let covers = |cluster: &&super::quotient::Cluster| sources.iter().all(|v| cluster.sources.contains(v));
            let Some(cluster) = quotient.cluster(id).filter(covers) else { continue };
            let holds = quotient.encoding.condition(condition)?;
            let (mut codes, mut splits) = (Vec::new(), false);
            for (code, class) in (0..).zip(&cluster.classes) {
                if class.meets(&holds)? {
                    codes.push(code);
                    splits |= !class.is_subset(&holds)?;
                }
            }
            if !splits {
                return Ok(Some(among(|code| Condition::Is(id, code), &codes, quotient.size(id))));
            }
        }
        Ok(None)
    }

    /// An abstract condition that says just the same, if its shape shows one.
    pub fn exact(&self, condition: &Condition) -> Budgeted<Option<Condition>> {
        if let Some(classes) = self.as_classes(condition)? {
            return Ok(Some(classes));
        }
        let each = |terms: &[Condition], conjunction: bool| {
            let joined = operands(&[(condition, true)], conjunction);
            let terms = if joined.len() > 1 { &joined } else { terms };
            terms.iter().map(|term| self.exact(term)).collect::<Budgeted<Option<Vec<_>>>>()
        };
        Ok(match condition {
            Condition::Not(inner) => self.exact(inner)?.map(|inner| signed(inner, false)),
            Condition::And(terms) => each(terms, true)?.map(all),
            Condition::Or(terms) => each(terms, false)?.map(any),
            _ if subjects(condition).is_empty() => {
                Some(Condition::Constant(self.quotient.encoding.condition(condition)?.is_true()))
            }
            _ => variables(condition).into_iter().all(|variable| self.has(variable)).then(|| condition.clone()),
        })
    }

    /// As `exact`, whatever the shape.
    pub fn faithful(&self, condition: &Condition) -> Budgeted<Option<Condition>> {
        if let Some(exact) = self.exact(condition)? {
            return Ok(Some(exact));
        }
        let (quotient, weakened) = (self.quotient, self.may(&[(condition, true)], None)?);
        let excess = quotient.concretised(&weakened)?.minus(&quotient.encoding.condition(condition)?)?;
        Ok((!quotient.is_possible(&excess)?).then_some(weakened))
    }

    fn jointly(&self, terms: &[&Condition], effect: Option<&Bdd>) -> Budgeted<Condition> {
        let together = all(terms.iter().copied().cloned());
        let is_context = |subject: &Subject| !matches!(subject, Subject::Variable(v) if !self.has(*v));
        let context: BTreeSet<Subject> = subjects(&together).into_iter().filter(is_context).collect();
        let each = |terms: &mut dyn Iterator<Item = &Condition>| {
            terms.map(|term| self.may(&[(term, true)], effect)).collect::<Budgeted<Vec<_>>>()
        };
        let choices = operands(&[(&together, true)], false);
        if matches!(terms, [_]) && choices.len() > 1 {
            return each(&mut choices.iter()).map(any);
        }
        let is_compound = |term: &&Condition| operands(&[(term, true)], false).len() > 1;
        let one_by_one = || {
            self.quotient.took(Path::WeakenedOneByOne);
            each(&mut terms.iter().copied()).map(all)
        };
        let tuning = self.quotient.tuning();
        let effort = match terms {
            [_, _, ..] if context.len() > tuning.most_context => return one_by_one(),
            [_, _, ..] if terms.iter().any(is_compound) => tuning.brief_effort,
            _ => u64::MAX,
        };
        let encoding = self.quotient.encoding;
        let image = encoding.manager.attempt(effort, || {
            let set = encoding.remembered_where(together)?;
            self.quotient.image(&effect.map_or(Ok(set.clone()), |effect| set.and(effect))?, self.reader)
        })?;
        image.map_or_else(one_by_one, Ok)
    }

    /// An abstract condition that holds wherever some real state with that image satisfies `conditions` and is in `effect`.
    pub fn may(&self, conditions: &[Signed], effect: Option<&Bdd>) -> Budgeted<Condition> {
        let (mut said, mut rest): (Vec<Condition>, Vec<Condition>) = (Vec::new(), Vec::new());
        for term in operands(conditions, true) {
            match self.exact(&term)? {
                Some(exact) => said.push(exact),
                None => rest.push(term),
            }
        }
        let mut hidden: Vec<Vec<VariableId>> = rest.iter().map(variables).collect();
        hidden.extend(effect.map(|effect| self.quotient.encoding.variables_in(effect)));
        hidden.iter_mut().for_each(|mentioned| mentioned.retain(|&variable| !self.has(variable)));
        for component in components(&hidden) {
            let terms: Vec<&Condition> = component.iter().filter_map(|&index| rest.get(index)).collect();
            let effect = if component.contains(&rest.len()) { effect } else { None };
            said.push(self.jointly(&terms, effect)?);
        }
        Ok(all(said))
    }
}
