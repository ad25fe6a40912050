//! What a run of cases with recall covered, and how much of it could be checked.

use std::fmt;

use ispl_core::syntax::ast::Dialect;
use ispl_core::{Recall, Report};

use super::Expected;
use crate::coverage::Coverage;
use crate::oracle::recall::{Runs, Shape};
use crate::tally::{Share, Shares, count, operator, write_shares};

#[derive(Default)]
pub struct Tally {
    pub cases: usize,
    pub passed_over: usize,
    /// The cases with perfect recall on which the product ran out of time, as files. They do not count as agreeing.
    pub timed_out: Vec<String>,
    /// Of the verdicts on models that test no knowledge, those that are otherwise without recall.
    pub changed: Share,
    /// Of the verdicts with perfect recall, those that are otherwise with a clock.
    pub beyond_clock: Share,
    /// Of all formulae, those that the product left undecided, as it may.
    pub undecided: Share,
    /// Of all formulae, those that it decided and the oracle could not.
    pub unchecked: Share,
    /// Of the false formulae that more recall makes true, those for which `holds_with` says so.
    pub hinted: Share,
    pub cross_checks: usize,
    pub features: Shares,
    /// Of the verdicts that were checked, those from each of the oracle's methods.
    pub methods: Shares,
    /// As `changed`, by outermost operator.
    pub operators: Shares,
    pub coverage: Coverage,
}

impl Tally {
    pub fn add(&mut self, expected: &Expected, report: &Report) {
        self.cases += 1;
        self.coverage.end_case();
        self.add_features(expected, report);
        for (index, result) in report.formulae.iter().enumerate() {
            let checked = expected.questions.get(index).filter(|question| question.verdict.is_some());
            self.undecided.add(result.verdict.is_none());
            self.unchecked.add(result.verdict.is_some() && checked.is_none());
            let (Some(verdict), Some(question)) = (result.verdict, checked) else { continue };
            if let Some(&Some(before)) = expected.without_recall.get(index) {
                self.changed.add(before != verdict);
                count(&mut self.operators, &operator(question.property), before != verdict);
            }
            if let Some(&Some(before)) = expected.with_clock.get(index) {
                self.beyond_clock.add(before != verdict);
            }
            let meaning = &question.meaning;
            let method = if meaning.is_exact() { format!("{:?}", meaning.method) } else { "Bounds".to_owned() };
            ["Observers", "Layers", "Histories", "Bounds"]
                .iter()
                .for_each(|name| count(&mut self.methods, name, *name == method));
        }
    }

    fn add_features(&mut self, expected: &Expected, report: &Report) {
        let (system, runs) = (&expected.conceivable.system, expected.runs.as_ref());
        let tests = Shape::new(system, system.all_tests());
        let (is_perfect, rests) = (expected.recall == Recall::Perfect, runs.is_some_and(Runs::come_to_rest));
        for (feature, present) in [
            ("a clock", !is_perfect),
            ("perfect recall, at rest", is_perfect && rests),
            ("perfect recall, restless", is_perfect && !rests),
            ("tests, with a clock", system.has_tests() && !is_perfect),
            ("tests, perfect, at rest", system.has_tests() && is_perfect && rests),
            ("tests, perfect, restless", system.has_tests() && is_perfect && !rests),
            ("nested tests", tests.levels.len() > 1),
            ("GCK in a test", tests.is_circular),
            ("runs not built", report.reachable_states.is_none()),
            ("a deadlock", runs.is_some_and(|runs| runs.successors.iter().any(|next| next.is_empty()))),
            ("fair and unfair points", runs.is_some_and(|runs| (1..runs.successors.len()).contains(&runs.fair.len()))),
            ("no fair point", runs.is_some_and(|runs| runs.fair.is_empty())),
            ("knowledge in Fairness", !Shape::new(system, &system.file.fairness).levels.is_empty()),
            ("the older ISPL", system.file.dialect == Dialect::Older),
        ] {
            count(&mut self.features, feature, present);
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{} cases agree; {} more were too large or too dull to use\n", self.cases, self.passed_over)?;
        for (title, share) in [
            ("Changed by recall", self.changed),
            ("Perfect differs from clock", self.beyond_clock),
            ("Undecided", self.undecided),
            ("Decided, but unchecked", self.unchecked),
            ("Found by holds_with", self.hinted),
        ] {
            writeln!(out, "{title:<30}{share}")?;
        }
        writeln!(out, "{} pairs of the oracle's methods agree on a formula at every point", self.cross_checks)?;
        write_shares(out, "Cases with", &self.features)?;
        write_shares(out, "Verdicts checked by", &self.methods)?;
        write_shares(out, "Changed by recall, by outermost operator", &self.operators)?;
        self.coverage.fmt(out)?;
        writeln!(out, "\n{} more cases ran out of time", self.timed_out.len())?;
        self.timed_out.iter().try_for_each(|case| writeln!(out, "\n{case}"))
    }
}
