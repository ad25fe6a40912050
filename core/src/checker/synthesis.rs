//! The synthesised protocol: what the tests of knowledge came to, to be read or as a model of its own.

use super::queries::Answer;
use super::reading::{Reading, read};
use super::{Checker, Explored};
use crate::budget::{Budgeted, unless_lean};
use crate::model::{Dialect, Test};
use crate::options::{Options, Recall};
use crate::recall::{Case, Unfolding, cases, is_epistemic, lasso, with_clock};
use crate::report::{QueryError, Synthesis, SynthesisedTest, TestCase, TestingLine};
use crate::syntax::{Span, one_line};
use crate::template::plain_text;
use crate::text::positions;

/// A condition with more alternatives would make a file that no tool reads in good time.
const MOST_ALTERNATIVES: usize = 10_000;
/// A longer test is the expansion of a loop, which reads better as it was written.
const LONGEST_SHOWN: usize = 100;

fn when(Case { from, to, .. }: &Case, unfolding: &Unfolding) -> String {
    let period = unfolding.layers.len() - unfolding.loop_start;
    let times = |from: usize| if from == *to { format!("time {to}") } else { format!("times {from} to {to}") };
    match *from {
        0 if to + 1 == unfolding.layers.len() => "at all times".to_owned(),
        _ if *from <= unfolding.loop_start && to + 1 == unfolding.layers.len() => format!("from time {from} on"),
        _ if *to < unfolding.loop_start => format!("at {}", times(*from)),
        _ if *from >= unfolding.loop_start => format!("at {}, and every {period} steps after", times(*from)),
        _ => format!("at {}, and every {period} steps after {}", times(*from), times(unfolding.loop_start)),
    }
}

impl Explored {
    /// By test.
    fn cases(&self, limit: usize) -> Budgeted<Vec<Vec<Case>>> {
        let Some(runs) = &self.runs else { return Ok(Vec::new()) };
        let encoding = &runs.system.encoding;
        (0..encoding.model.tests.len()).map(|test| cases(encoding, &runs.unfolding, test, limit)).collect()
    }
}

impl Checker {
    fn shown(&self, test: &Test) -> String {
        let written = self.source.text.get(test.span.start..test.span.end).filter(|_| test.text.len() > LONGEST_SHOWN);
        written.map_or_else(|| test.text.clone(), one_line)
    }

    fn testing_lines(&self, test: usize) -> Vec<TestingLine> {
        let mut spans: Vec<Span> = self.model.lines_testing(test).map(|line| line.span).collect();
        // The copies of a line under a loop share its place.
        spans.dedup();
        let (text, starts) = (&self.source.text, Vec::from_iter(spans.iter().map(|span| span.start)));
        let written = |span: &Span| one_line(text.get(span.start..span.end).unwrap_or_default());
        let lines = spans.iter().zip(positions(text, &starts));
        lines.map(|(span, (line, _))| TestingLine { line, text: written(span) }).collect()
    }

    /// What the protocols' tests of knowledge came to, with at most `limit` alternatives in each condition.
    pub fn synthesis(&mut self, limit: usize) -> Answer<Synthesis> {
        unless_lean()?;
        let explored = self.explored()?;
        let Some(runs) = &explored.runs else {
            return Ok(Synthesis { last_time: 0, loop_start: 0, tests: Vec::new() });
        };
        let unfolding = &runs.unfolding;
        let reported = |case: &Case| TestCase {
            from: case.from,
            to: case.to,
            when: when(case, unfolding),
            condition: case.condition.to_string(),
            truncated: case.truncated,
        };
        let mut tests: Vec<SynthesisedTest> = Vec::new();
        for (index, (test, cases)) in self.model.tests.iter().zip(explored.cases(limit)?).enumerate() {
            let (agent, text) = (self.model.agents[test.agent].name.clone(), self.shown(test));
            tests.push(SynthesisedTest {
                agent,
                text,
                lines: self.testing_lines(index),
                cases: cases.iter().map(reported).collect(),
            });
        }
        Ok(Synthesis { last_time: unfolding.layers.len() - 1, loop_start: unfolding.loop_start, tests })
    }

    /// Why the model cannot be written with a clock variable.
    fn beyond_synthesis(&self) -> Option<String> {
        if self.model.recall != Recall::Clock {
            let recall = self.model.recall.word();
            return Some(format!(
                "only a model with `Recall = Clock` can be written with a clock variable, and this has `Recall = {recall}`"
            ));
        }
        if self.model.dialect == Dialect::Older {
            return Some("the older ISPL has no variable that all agents see, which a clock needs".to_owned());
        }
        let (_, places) =
            self.model.fairness.iter().zip(&self.model.fairness_places).find(|(it, _)| is_epistemic(it))?;
        let line = positions(&self.source.text, &[places.written[0].start])[0].0;
        Some(format!(
            "the `Fairness` condition on line {line} is about knowledge without recall, which a clock variable would change"
        ))
    }

    /// A model with `Recall = Clock` as plain ISPL with the same verdicts: the clock becomes a variable of the
    /// Environment that all see, and each test of knowledge becomes the condition that it came to.
    pub fn synthesised_model(&mut self) -> Answer<String> {
        unless_lean()?;
        self.without_errors()?;
        if let Some(reason) = self.beyond_synthesis() {
            return Err(QueryError::new(reason));
        }
        let explored = self.explored()?;
        let cases = explored.cases(MOST_ALTERNATIVES)?;
        if let Some((test, _)) =
            self.model.tests.iter().zip(&cases).find(|(_, cases)| cases.iter().any(|c| c.truncated))
        {
            let message =
                format!("`{}` comes to a condition with more than {MOST_ALTERNATIVES} alternatives", self.shown(test));
            return Err(QueryError::new(message));
        }
        let unfolding = match &explored.runs {
            Some(runs) => &runs.unfolding,
            None => &lasso(&explored.frame.system)?,
        };
        let given = self.report.constants.iter().map(|constant| (constant.name.clone(), constant.value)).collect();
        let Reading { file, constants, .. } =
            read(&self.source.text, &Options { constants: given, ..Options::default() });
        Ok(plain_text(with_clock(file, &self.model, unfolding, &cases), &self.source.text, &constants))
    }
}
