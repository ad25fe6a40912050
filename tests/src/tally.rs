//! What a run of generated cases covered, to show that they are not trivial.

use std::collections::BTreeMap;
use std::fmt;

use ispl_core::Options;
use ispl_core::syntax::ast::{
    Dialect, Extremum, FormulaKind, GroupKnowledge, Logic, Property, Quantifier, Semantics, Temporal,
};

use crate::coverage::Coverage;
use crate::oracle::{Graph, Model, Strategy};

#[derive(Clone, Copy, Default)]
pub struct Share {
    pub yes: usize,
    pub all: usize,
}

impl Share {
    pub fn add(&mut self, yes: bool) {
        self.all += 1;
        self.yes += usize::from(yes);
    }
}

impl fmt::Display for Share {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:5.1}% of {}", 100.0 * self.yes as f64 / self.all.max(1) as f64, self.all)
    }
}

pub type Shares = BTreeMap<String, Share>;

#[derive(Default)]
pub struct Tally {
    pub cases: usize,
    pub passed_over: usize,
    /// Of all cases, those with each feature.
    pub features: Shares,
    /// True verdicts by outermost operator. Here and below, cases with no initial world are left out.
    pub operators: Shares,
    /// True verdicts by mode: of strategy formulae for `--atlk`, and of all formulae for uniformity.
    pub modes: Shares,
    /// Of the verdicts in `modes`, those that differ from the verdict without flags.
    pub changed: Shares,
    pub coverage: Coverage,
}

impl Tally {
    pub fn pass_over(&mut self) {
        self.passed_over += 1;
    }

    pub fn add(&mut self, graph: &Graph, options: &Options, verdicts: &[bool]) {
        let file = &graph.system.file;
        let plain = Model::new(graph, None, Strategy::default());
        self.cases += 1;
        self.coverage.end_case();
        for (feature, present) in [
            ("4 or more states", graph.states.len() >= 4),
            ("16 or more states", graph.states.len() >= 16),
            ("a deadlock", plain.successors.iter().any(|next| next.is_empty())),
            ("a blocked step", graph.moves.iter().flatten().any(|joint| joint.successors.is_empty())),
            ("a red world", (0..graph.system.agents.len()).any(|i| plain.green(&[i]) != plain.worlds)),
            ("fairness", !plain.fairness.is_empty()),
            ("fair and unfair states", !plain.worlds.is_empty() && plain.worlds != plain.reachable),
            ("no initial world", plain.worlds.is_empty()),
            ("SingleAssignment", file.semantics == Semantics::SingleAssignment),
            ("the older ISPL", file.dialect == Dialect::Older),
        ] {
            count(&mut self.features, feature, present);
        }
        if plain.worlds.is_empty() {
            return;
        }
        for (property, &verdict) in file.formulae.iter().zip(verdicts) {
            count(&mut self.operators, &operator(property), verdict);
            if let Some(mode) = mode(options, property, !plain.fairness.is_empty()) {
                count(&mut self.modes, &mode, verdict);
                count(&mut self.changed, &mode, verdict != plain.verdict(property));
            }
        }
    }
}

pub(crate) fn count(shares: &mut Shares, name: &str, yes: bool) {
    shares.entry(name.to_owned()).or_default().add(yes);
}

pub(crate) fn write_shares(out: &mut fmt::Formatter, title: &str, shares: &Shares) -> fmt::Result {
    writeln!(out, "\n{title}")?;
    shares.iter().try_for_each(|(name, share)| writeln!(out, "  {name:<28}{share}"))
}

fn mode(options: &Options, property: &Property, fair: bool) -> Option<String> {
    let mode = match property.formula.kind {
        _ if options.uniform_group.is_some() => "--uniform-group".to_owned(),
        _ if options.uniform => "--uniform".to_owned(),
        FormulaKind::Atl(..) => format!("--atlk {}", options.atlk.unwrap_or(1)),
        _ => return None,
    };
    Some(if fair { mode + ", fairness" } else { mode })
}

pub(crate) fn operator(property: &Property) -> String {
    let letter = |temporal: &Temporal<_>| match temporal {
        Temporal::Next(_) => "X",
        Temporal::Finally(_) => "F",
        Temporal::Globally(_) => "G",
        Temporal::Until(..) => "U",
    };
    let quantifier = |quantifier: &Quantifier| if *quantifier == Quantifier::All { "A" } else { "E" };
    let (prefix, name) = match &property.formula.kind {
        FormulaKind::Ctl(q, temporal) => (quantifier(q), letter(temporal)),
        FormulaKind::Atl(_, temporal) => ("<g>", letter(temporal)),
        FormulaKind::Path(temporal) => ("LTL ", letter(temporal)),
        FormulaKind::Quantified(q, _) => ("CTL* ", quantifier(q)),
        FormulaKind::Fixpoint(Extremum::Least, ..) => ("", "mu"),
        FormulaKind::Fixpoint(Extremum::Greatest, ..) => ("", "nu"),
        _ if property.logic == Logic::Ltl => ("LTL ", "other"),
        FormulaKind::Knows(..) => ("", "K"),
        FormulaKind::KnowsAssuming(..) => ("", "KH"),
        FormulaKind::GroupKnows(GroupKnowledge::Everybody, ..) => ("", "GK"),
        FormulaKind::GroupKnows(GroupKnowledge::Distributed, ..) => ("", "DK"),
        FormulaKind::GroupKnows(GroupKnowledge::Common, ..) => ("", "GCK"),
        FormulaKind::Obliged(..) => ("", "O"),
        FormulaKind::Strategy(Quantifier::Exists, ..) => ("", "<<x>>"),
        FormulaKind::Strategy(Quantifier::All, ..) => ("", "[[x]]"),
        FormulaKind::Not(_) => ("", "!"),
        FormulaKind::And(_) => ("", "and"),
        FormulaKind::Or(_) => ("", "or"),
        FormulaKind::Implies(..) => ("", "->"),
        FormulaKind::Iff(..) => ("", "<->"),
        _ => ("", "atom"),
    };
    format!("{prefix}{name}")
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{} cases agree; {} more were too large or too small to use", self.cases, self.passed_over)?;
        for (title, shares) in [
            ("Cases with", &self.features),
            ("True verdicts, by outermost operator", &self.operators),
            ("True verdicts, by mode", &self.modes),
            ("Verdicts that differ from those without flags", &self.changed),
        ] {
            write_shares(out, title, shares)?;
        }
        self.coverage.fmt(out)
    }
}
