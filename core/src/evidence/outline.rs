//! A formula's subformulae, numbered in the order of the text.

use super::wording::{english, names, notation};
use crate::model::{Formula, Logic, Model, Polarity, Property};
use crate::report::{Sort, Subformula};

/// How much a claim takes to show, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    Fact,
    Finite,
    Open,
}

pub(crate) struct Entry<'a> {
    pub formula: &'a Formula,
    pub operands: Vec<usize>,
    /// The fixpoints around it, outermost first.
    pub binders: Vec<usize>,
    /// Whether it stands under an even number of negations. Meaningless under `<->`.
    pub positive: bool,
    pub text: String,
    /// The names of its operator's group and variable.
    pub group: Option<String>,
    pub variable: Option<String>,
    pub sort: Sort,
    /// To show that it fails, and that it holds.
    pub(super) effort: [Effort; 2],
}

pub(crate) struct Outline<'a>(pub Vec<Entry<'a>>);

/// What a claim about a connective rests on: all or one of some claims about its operands.
pub(super) struct Grounds {
    pub all: bool,
    pub claims: Vec<(usize, bool)>,
}

impl<'a> Outline<'a> {
    pub fn new(property: &'a Property) -> Self {
        let mut outline = Self(Vec::new());
        outline.add(property, &property.formula, &[], true);
        outline
    }

    fn add(&mut self, property: &Property, formula: &'a Formula, binders: &[usize], positive: bool) -> usize {
        let id = self.0.len();
        let spans = &property.places.spelt;
        // Only LTL's unwritten quantifier shares its span with its operand.
        let prefix = if spans.get(id + 1) == Some(&spans[id]) { "LTL " } else { "" };
        let text = format!("{prefix}{}", property.places.text(id));
        let (sort, effort) = (Sort::State, [Effort::Fact; 2]);
        let [group, variable] = [&property.groups, &property.variables].map(|names| {
            names.binary_search_by_key(&id, |(subformula, _)| *subformula).ok().map(|place| names[place].1.clone())
        });
        self.0.push(Entry {
            formula,
            operands: Vec::new(),
            binders: binders.to_vec(),
            positive,
            text,
            group,
            variable,
            sort,
            effort,
        });
        let mut inner: Vec<usize> = binders.to_vec();
        if matches!(formula, Formula::Fixpoint(..)) {
            inner.push(id);
        }
        for (place, operand) in formula.operands().into_iter().enumerate() {
            let negated = formula.polarity(place) == Polarity::Negative;
            let operand = self.add(property, operand, &inner, positive != negated);
            self.0[id].operands.push(operand);
        }
        let on_path =
            formula.is_connective() && self.0[id].operands.iter().any(|&operand| self.0[operand].sort == Sort::Path);
        let on_play = property.logic == Logic::Strategy && formula.has_free_variable();
        self.0[id].sort =
            if on_path || on_play || matches!(formula, Formula::Path(_)) { Sort::Path } else { Sort::State };
        self.0[id].effort = [false, true].map(|holds| self.effort(id, holds));
        id
    }

    pub(super) fn has_strategies(&self) -> bool {
        self.0.iter().any(|entry| matches!(entry.formula, Formula::Strategy(..)))
    }

    /// `None` unless the subformula is `!`, `and`, `or` or `->`.
    pub(super) fn grounds(&self, id: usize, holds: bool) -> Option<Grounds> {
        let Entry { formula, operands, .. } = &self.0[id];
        let alike = || operands.iter().map(|&operand| (operand, holds)).collect();
        Some(match formula {
            Formula::Not(_) => Grounds { all: true, claims: vec![(operands[0], !holds)] },
            Formula::And(_) => Grounds { all: holds, claims: alike() },
            Formula::Or(_) => Grounds { all: !holds, claims: alike() },
            Formula::Implies(..) => Grounds { all: !holds, claims: vec![(operands[0], !holds), (operands[1], holds)] },
            _ => return None,
        })
    }

    pub(super) fn effort_of(&self, &(id, holds): &(usize, bool)) -> Effort {
        self.0[id].effort[usize::from(holds)]
    }

    fn effort(&self, id: usize, holds: bool) -> Effort {
        let entry = &self.0[id];
        let most = |truths: &[bool]| {
            let claims = entry.operands.iter().flat_map(|&operand| truths.iter().map(move |&truth| (operand, truth)));
            claims.map(|claim| self.effort_of(&claim)).max().unwrap_or(Effort::Fact)
        };
        if let Some(grounds) = self.grounds(id, holds) {
            return grounds.claims.iter().map(|claim| self.effort_of(claim)).max().unwrap_or(Effort::Fact);
        }
        match entry.formula {
            Formula::Iff(..) => most(&[false, true]),
            formula if formula.is_universal(holds) => Effort::Open,
            Formula::Variable(_) => Effort::Finite,
            _ if entry.operands.is_empty() => Effort::Fact,
            _ => most(&[holds]).max(Effort::Finite),
        }
    }

    pub fn subformulae(&self, model: &Model) -> Vec<Subformula> {
        let (notation, english) = (notation(self, model), english(self, model));
        let described = self.0.iter().zip(notation.into_iter().zip(english)).enumerate();
        let subformula = |(id, (entry, (notation, english))): (usize, (&Entry, (String, String)))| {
            let (operator, [agents, green]) = entry.formula.operator();
            Subformula {
                id,
                text: entry.text.clone(),
                notation,
                english,
                operands: entry.operands.clone(),
                sort: entry.sort,
                kind: operator.facts().kind,
                temporal: operator.tense(),
                agents: names(model, agents),
                group: entry.group.clone(),
                variable: if operator.facts().roles.is_empty() { None } else { entry.variable.clone() },
                green: names(model, green),
            }
        };
        described.map(subformula).collect()
    }
}
