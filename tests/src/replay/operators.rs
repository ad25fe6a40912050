//! Holds each subformula's kind, and its agents, to the formula as it was parsed.

use ispl_core::syntax::ast::{Coalition, Extremum, FormulaKind, GroupKnowledge, Name, Quantifier, Temporal};
use ispl_core::{Subformula, SubformulaKind as Kind, TemporalOperator};

use super::tree::Tree;
use super::{Outcome, ensure};
use crate::oracle::System;

fn kind(tree: &Tree, id: usize, members: usize) -> Kind {
    use FormulaKind::*;
    match &tree.parts[id].formula.kind {
        _ if tree.parts[id].implied => Kind::AllPaths,
        Constant(_) => Kind::Constant,
        Name(_) if tree.binder(id).is_some() => Kind::Variable,
        Name(_) => Kind::Proposition,
        Condition(_) => Kind::Condition,
        Red(_) => Kind::Red,
        Green(_) => Kind::Green,
        Not(_) => Kind::Not,
        And(_) => Kind::And,
        Or(_) => Kind::Or,
        Implies(..) => Kind::Implies,
        Iff(..) => Kind::Iff,
        Ctl(Quantifier::All, _) | Quantified(Quantifier::All, _) => Kind::AllPaths,
        Ctl(..) | Quantified(..) => Kind::SomePath,
        Atl(..) => Kind::Strategy,
        Path(_) => Kind::Temporal,
        Knows(..) => Kind::Knows,
        GroupKnows(GroupKnowledge::Distributed, ..) if members == 1 => Kind::Knows,
        GroupKnows(GroupKnowledge::Distributed, ..) => Kind::DistributedKnowledge,
        GroupKnows(GroupKnowledge::Everybody, ..) => Kind::EverybodyKnows,
        GroupKnows(GroupKnowledge::Common, ..) => Kind::CommonKnowledge,
        KnowsAssuming(..) => Kind::KnowsAssuming,
        Obliged(..) => Kind::Obliged,
        Fixpoint(Extremum::Least, ..) => Kind::LeastFixpoint,
        Fixpoint(Extremum::Greatest, ..) => Kind::GreatestFixpoint,
        Strategy(Quantifier::Exists, ..) => Kind::SomeStrategy,
        Strategy(Quantifier::All, ..) => Kind::EveryStrategy,
        Binding(..) => Kind::Binding,
        Play(_) => Kind::Play,
        Loop(..) => unreachable!("the oracle reads no templates"),
    }
}

pub fn check(system: &System, tree: &Tree, subformula: &Subformula) -> Outcome {
    use FormulaKind::*;
    let part = &tree.parts[subformula.id];
    let written = Some(&part.formula.kind).filter(|_| !part.implied);
    let members = |coalition: &Coalition| -> Vec<String> {
        system.members(coalition).into_iter().map(|agent| system.agents[agent].name.text.clone()).collect()
    };
    let one = |agent: &self::Name| vec![agent.text.clone()];
    let temporal = match written {
        Some(Ctl(_, temporal) | Atl(_, temporal) | Path(temporal)) => Some(match temporal {
            Temporal::Next(_) => TemporalOperator::Next,
            Temporal::Finally(_) => TemporalOperator::Finally,
            Temporal::Globally(_) => TemporalOperator::Globally,
            Temporal::Until(..) => TemporalOperator::Until,
        }),
        _ => None,
    };
    let (agents, group) = match written {
        Some(Red(agent) | Green(agent) | Knows(agent, _) | KnowsAssuming(agent, ..) | Obliged(agent, _)) => {
            (one(agent), None)
        }
        Some(Atl(coalition, _) | GroupKnows(_, coalition, _)) => match coalition {
            Coalition::Named(name) => (members(coalition), Some(name.text.clone())),
            Coalition::Listed(..) => (members(coalition), None),
        },
        _ => (Vec::new(), None),
    };
    let green = match written {
        Some(KnowsAssuming(_, Coalition::Named(name), _)) if system.agent(&name.text).is_some() => one(name),
        Some(KnowsAssuming(_, coalition, _)) => members(coalition),
        _ => Vec::new(),
    };
    let wanted = (kind(tree, subformula.id, agents.len()), temporal, &agents, &group, &green);
    let given = (subformula.kind, subformula.temporal, &subformula.agents, &subformula.group, &subformula.green);
    ensure(given == wanted, &format!("`{}` is told as {given:?}, not {wanted:?}", subformula.text))
}
