//! A subformula's outermost operator, as reports tell it.

#![deny(clippy::wildcard_enum_match_arm)]

use std::slice::from_ref;

use crate::model::{AgentId, Extremum, Formula, GroupKnowledge, Quantifier, Temporal};
use crate::report::{SubformulaKind as Kind, TemporalOperator};

pub(super) struct Operator<'a> {
    pub kind: Kind,
    pub temporal: Option<TemporalOperator>,
    pub agents: &'a [AgentId],
    pub green: &'a [AgentId],
}

impl<'a> Operator<'a> {
    pub fn of(formula: &'a Formula) -> Self {
        let plain = |kind: Kind| Self { kind, temporal: None, agents: &[], green: &[] };
        let about = |kind: Kind, agents: &'a [AgentId]| Self { agents, ..plain(kind) };
        match formula {
            Formula::Constant(_) => plain(Kind::Constant),
            Formula::Proposition(_) => plain(Kind::Proposition),
            Formula::Condition(_) => plain(Kind::Condition),
            Formula::Red(agent) => about(Kind::Red, from_ref(agent)),
            Formula::Green(agent) => about(Kind::Green, from_ref(agent)),
            Formula::Not(_) => plain(Kind::Not),
            Formula::And(_) => plain(Kind::And),
            Formula::Or(_) => plain(Kind::Or),
            Formula::Implies(..) => plain(Kind::Implies),
            Formula::Iff(..) => plain(Kind::Iff),
            Formula::Ctl(quantifier, temporal) => plain(quantified(*quantifier)).with(temporal),
            Formula::Quantified(quantifier, _) => plain(quantified(*quantifier)),
            Formula::Atl(group, temporal) => about(Kind::Strategy, group).with(temporal),
            Formula::Path(temporal) => plain(Kind::Temporal).with(temporal),
            Formula::Knows(GroupKnowledge::Distributed, group, _) if group.len() == 1 => about(Kind::Knows, group),
            Formula::Knows(GroupKnowledge::Distributed, group, _) => about(Kind::DistributedKnowledge, group),
            Formula::Knows(GroupKnowledge::Everybody, group, _) => about(Kind::EverybodyKnows, group),
            Formula::Knows(GroupKnowledge::Common, group, _) => about(Kind::CommonKnowledge, group),
            Formula::KnowsAssuming(agent, green, _) => Self { green, ..about(Kind::KnowsAssuming, from_ref(agent)) },
            Formula::Obliged(agent, _) => about(Kind::Obliged, from_ref(agent)),
            Formula::Fixpoint(Extremum::Least, _) => plain(Kind::LeastFixpoint),
            Formula::Fixpoint(Extremum::Greatest, _) => plain(Kind::GreatestFixpoint),
            Formula::Variable(_) => plain(Kind::Variable),
        }
    }

    fn with(self, temporal: &Temporal<Formula>) -> Self {
        let temporal = match temporal {
            Temporal::Next(_) => TemporalOperator::Next,
            Temporal::Finally(_) => TemporalOperator::Finally,
            Temporal::Globally(_) => TemporalOperator::Globally,
            Temporal::Until(..) => TemporalOperator::Until,
        };
        Self { temporal: Some(temporal), ..self }
    }
}

fn quantified(quantifier: Quantifier) -> Kind {
    if quantifier == Quantifier::All { Kind::AllPaths } else { Kind::SomePath }
}
