//! What a run of drawn games covered.

use std::fmt;

use ispl_core::syntax::ast::{Formula, FormulaKind, Property, Temporal};

use super::warnings::{empty_quantifiers, is_nondeterministic};
use super::{parsed, subformulae};
use crate::coverage::Coverage;
use crate::generate::Case;
use crate::oracle::{Model, Set, operands};
use crate::tally::{Shares, count, operator, write_shares};

/// Among the forms, and counted for the first formula of each case.
pub const DEPENDS: &str = "changed by dual quantifiers";

#[derive(Default)]
pub struct Tally {
    pub cases: usize,
    pub passed_over: usize,
    /// Of all cases, those with each feature.
    pub features: Shares,
    /// Of all formulae, those with each form.
    pub forms: Shares,
    /// True verdicts by outermost operator, in the cases with an initial world.
    pub operators: Shares,
    /// Of the games whose equilibria were computed, those with each feature.
    pub equilibria: Shares,
    pub coverage: Coverage,
}

type Test = fn(&FormulaKind) -> bool;

fn is_quantifier(kind: &FormulaKind) -> bool {
    matches!(kind, FormulaKind::Strategy(..))
}

fn is_play(kind: &FormulaKind) -> bool {
    matches!(kind, FormulaKind::Play(_))
}

fn is_knowledge(kind: &FormulaKind) -> bool {
    use FormulaKind::*;
    matches!(kind, Knows(..) | GroupKnows(..) | KnowsAssuming(..) | Obliged(..))
}

fn is_ctl(kind: &FormulaKind) -> bool {
    matches!(kind, FormulaKind::Ctl(..))
}

fn is_atl(kind: &FormulaKind) -> bool {
    matches!(kind, FormulaKind::Atl(..))
}

/// A name, an operator, and another somewhere under it.
const NESTINGS: [(&str, Test, Test); 11] = [
    ("a quantifier in a play", is_play, is_quantifier),
    ("a quantifier in !", |kind| matches!(kind, FormulaKind::Not(_)), is_quantifier),
    ("a quantifier in <->", |kind| matches!(kind, FormulaKind::Iff(..)), is_quantifier),
    ("a play in a play", is_play, is_play),
    ("a play in knowledge or O", is_knowledge, is_play),
    ("a play in CTL", is_ctl, is_play),
    ("a play in ATL", is_atl, is_play),
    ("knowledge or O in a play", is_play, is_knowledge),
    ("CTL in a play", is_play, is_ctl),
    ("ATL in a play", is_play, is_atl),
    (
        "U in a U of CTL or ATL",
        |kind| matches!(kind, FormulaKind::Ctl(_, Temporal::Until(..)) | FormulaKind::Atl(_, Temporal::Until(..))),
        |kind| matches!(kind, FormulaKind::Play(Temporal::Until(..))),
    ),
];

/// Whether two subformulae, one under the other, pass the test.
fn nests(formula: &Formula, test: impl Fn(&FormulaKind, &FormulaKind) -> bool) -> bool {
    let has_inner =
        |outer: &Formula| operands(outer).into_iter().flat_map(subformulae).any(|inner| test(&outer.kind, &inner.kind));
    subformulae(formula).into_iter().any(has_inner)
}

/// The formula with each quantifier turned into the other kind.
fn dual(formula: &str) -> String {
    let pieces = formula.split("<<").map(|piece| piece.replace("[[", "<<").replace("]]", "\0").replace(">>", "]]"));
    pieces.collect::<Vec<_>>().join("[[").replace('\0', ">>")
}

impl Tally {
    pub(super) fn add(&mut self, case: &Case, model: &Model, extents: &[Set]) {
        self.cases += 1;
        self.coverage.end_case();
        self.add_features(model);
        let turned = parsed(case, dual(&case.formulae[0]));
        count(&mut self.forms, DEPENDS, model.satisfying(&turned.formula, turned.logic) != extents[0]);
        for (property, holds) in model.graph.system.file.formulae.iter().zip(extents) {
            self.add_forms(model, property);
            if !model.worlds.is_empty() {
                count(&mut self.operators, &operator(property), model.judged().is_subset(holds));
            }
        }
    }

    fn add_features(&mut self, model: &Model) {
        let (graph, players) = (model.graph, model.graph.system.players());
        let choosers: Vec<usize> = players.iter().copied().filter(|&i| model.shared_strategy_count(&[i]) > 1).collect();
        let doubts = |&i: &usize| {
            model.worlds.iter().any(|&s| graph.enabled[s][i].len() > 1 && model.possible(&[i], s).len() > 1)
        };
        let is_written = graph.system.file.agents.iter().any(|agent| agent.name.text == "Environment");
        for (feature, present) in [
            ("5 or more worlds", model.worlds.len() >= 5),
            ("several with a choice", choosers.len() > 1),
            ("a choice in doubt", choosers.iter().any(doubts)),
            ("no Environment", !is_written),
            ("an actionless Environment", is_written && !players.contains(&0)),
            ("a stuck agent", graph.enabled.iter().flatten().any(Vec::is_empty)),
            ("a blocked step", graph.moves.iter().flatten().any(|joint| joint.successors.is_empty())),
            ("nondeterminism", is_nondeterministic(model)),
            ("fairness", !model.fairness.is_empty()),
            ("fair and unfair states", !model.worlds.is_empty() && model.worlds != model.reachable),
            ("several initial worlds", model.judged().len() > 1),
            ("sharers with no strategy", !empty_quantifiers(model).is_empty()),
        ] {
            count(&mut self.features, feature, present);
        }
    }

    fn add_forms(&mut self, model: &Model, Property { formula, .. }: &Property) {
        use FormulaKind::{Binding, Strategy};
        let sharers = |part: &Formula| match &part.kind {
            Strategy(_, variable, _, scope) => Some(model.graph.system.sharers(&variable.text, scope)),
            _ => None,
        };
        let sharers: Vec<Vec<usize>> = subformulae(formula).into_iter().filter_map(sharers).collect();
        let choices = sharers.iter().filter(|sharers| model.shared_strategy_count(sharers) > 1);
        for (form, present) in [
            ("3 quantifiers with a choice", choices.clone().count() >= 3),
            ("a shared choice", choices.clone().any(|sharers| sharers.len() > 1)),
            ("an unused variable", sharers.iter().any(Vec::is_empty)),
            ("alternation", nests(formula, |f, g| matches!((f, g), (Strategy(q, ..), Strategy(r, ..)) if q != r))),
            (
                "shadowing",
                nests(formula, |f, g| matches!((f, g), (Strategy(_, x, ..), Strategy(_, y, ..)) if x.text == y.text)),
            ),
            (
                "rebinding",
                nests(formula, |f, g| matches!((f, g), (Binding(i, ..), Binding(j, ..)) if i.text == j.text)),
            ),
        ] {
            count(&mut self.forms, form, present);
        }
        for (form, outer, inner) in NESTINGS {
            count(&mut self.forms, form, nests(formula, |f, g| outer(f) && inner(g)));
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{} games agree; {} more were too large or too small to use", self.cases, self.passed_over)?;
        write_shares(out, "Cases with", &self.features)?;
        write_shares(out, "Formulae with", &self.forms)?;
        write_shares(out, "True verdicts, by outermost operator", &self.operators)?;
        write_shares(out, "Equilibria: games with", &self.equilibria)?;
        self.coverage.fmt(out)
    }
}
