//! One model, compiled once, answering any number of formulae.

use std::rc::Rc;

use crate::budget::{Budget, Budgeted, Phase};
use crate::check::{AtlMode, Frame, UniformVerdict};
use crate::model::{Dialect, Formula, Group, Model, Names, resolve, resolve_property};
use crate::options::Options;
use crate::report::{Diagnostic, FormulaReport, Report, Severity, Undecided, diagnose};
use crate::symbolic::{System, anomalies};
use crate::syntax::{Problem, parse_file, parse_formula};
use crate::text::positions;

/// Checks one model. Nothing here fails: mistakes and exhausted limits are part of the [`Report`].
pub struct Checker {
    source: String,
    strict: bool,
    atl_mode: AtlMode,
    /// The agents whose protocols are to be made uniform.
    uniform: Option<Group>,
    budget: Rc<Budget>,
    model: Rc<Model>,
    names: Names,
    /// In step with the report's.
    formulae: Vec<Formula>,
    report: Report,
    /// Once exploring has been tried, its outcome.
    explored: Option<Result<Explored, Undecided>>,
}

struct Explored {
    frame: Frame,
    /// Whether there is no deadlock or blocked assignment.
    total: bool,
}

impl Checker {
    /// Parses `source` and checks its names and types, which is quick. The model is built when first needed.
    pub fn new(source: &str, options: &Options, budget: Budget) -> Self {
        let (mut file, mut problems) = parse_file(source);
        if options.formulae.is_some() {
            file.formulae.clear();
        } else {
            problems.append(&mut file.formulae_problems);
        }
        let (model, names) = resolve(&file, &mut problems);
        let formulae =
            file.formulae.iter().map(|property| resolve_property(&model, &names, property, &mut problems)).collect();
        let mut report = Report::new(diagnose(source, None, problems, options.strict));
        let starts: Vec<usize> = file.formulae.iter().map(|property| property.span.start).collect();
        let located = file.formulae.into_iter().zip(positions(source, &starts));
        report.formulae =
            located.map(|(property, (line, _))| FormulaReport::pending(property.text, Some(line))).collect();

        let mut refuse = |message: String, help: Option<String>| {
            report.diagnostics.push(Diagnostic { help, ..Diagnostic::unlocated(Severity::Error, message) });
        };
        let atl_mode = match options.atlk {
            Some(0) => AtlMode::EnforceFairness,
            Some(2) => AtlMode::ImperfectInformation,
            Some(mode @ 3..) => {
                refuse(format!("the ATL mode must be 0, 1 or 2, not {mode}"), None);
                AtlMode::AssumeFairness
            }
            _ => AtlMode::AssumeFairness,
        };
        let uniform = match &options.uniform_group {
            Some(name) => names.uniform_group(name).map_err(|problem| problem.map(|p| refuse(p.message, p.help))).ok(),
            None => options.uniform.then(|| (0..model.agents.len()).collect()),
        };
        let mut checker = Self {
            source: source.to_owned(),
            strict: options.strict,
            atl_mode,
            uniform,
            budget: Rc::new(budget),
            model: Rc::new(model),
            names,
            formulae,
            report,
            explored: None,
        };
        for (index, text) in options.formulae.iter().flatten().enumerate() {
            let (formula, mut report) = checker.read_formula(text, index);
            checker.formulae.extend(formula);
            checker.report.formulae.append(&mut report.formulae);
            checker.report.diagnostics.append(&mut report.diagnostics);
        }
        if checker.report.has_errors() {
            checker.formulae.clear();
            checker.report.formulae.clear();
        }
        checker
    }

    /// What is known so far.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Builds the model, unless it has errors or is built already. Adds the state count and warnings to the report.
    pub fn explore(&mut self) -> &Report {
        if self.explored.is_none() && !self.report.has_errors() {
            let mut warnings: Vec<Problem> = Vec::new();
            let explored = self.build(&mut warnings).map_err(Undecided::from);
            self.report.diagnostics.extend(diagnose(&self.source, None, warnings, self.strict));
            if let Err(undecided) = &explored {
                self.report.formulae.iter_mut().for_each(|formula| formula.undecided = Some(undecided.clone()));
                let message = format!("the model could not be explored in full: {}", undecided.message);
                self.report.diagnostics.push(Diagnostic::unlocated(Severity::Warning, message));
            }
            self.explored = Some(explored);
        }
        &self.report
    }

    /// Decides the report's formula at `index`, if there is one.
    pub fn check(&mut self, index: usize) -> Option<&FormulaReport> {
        if self.report.formulae.get(index)?.verdict.is_none() {
            self.explore();
            self.budget.enter(Phase::Formula, Some(index));
            self.report.formulae[index] = self.decide(&self.formulae[index], &self.report.formulae[index]);
        }
        self.report.formulae.get(index)
    }

    /// Builds the model and decides every formula.
    pub fn run(&mut self) -> &Report {
        self.explore();
        for index in 0..self.formulae.len() {
            self.check(index);
        }
        &self.report
    }

    /// Decides one more formula on the same model, leaving the checker's own report without it.
    ///
    /// The result has the diagnostics of `text` alone, or those of the model if the model has errors.
    pub fn try_formula(&mut self, text: &str) -> Report {
        if self.report.has_errors() {
            return self.report.clone();
        }
        let (formula, mut report) = self.read_formula(text, 0);
        if let (Some(formula), Some(result)) = (formula, report.formulae.first_mut()) {
            self.explore();
            self.budget.enter(Phase::Formula, None);
            *result = self.decide(&formula, result);
        }
        Report { reachable_states: self.report.reachable_states.clone(), ..report }
    }

    /// A formula given apart from the model, if it has no errors, and a report in which it is pending.
    fn read_formula(&self, text: &str, index: usize) -> (Option<Formula>, Report) {
        let (property, mut problems) = parse_formula(text);
        let formula =
            property.as_ref().map(|property| resolve_property(&self.model, &self.names, property, &mut problems));
        let mut report = Report::new(diagnose(text, Some(index), problems, self.strict));
        if report.has_errors() {
            return (None, report);
        }
        report.formulae.extend(property.map(|property| FormulaReport::pending(property.text, None)));
        (formula, report)
    }

    fn build(&mut self, warnings: &mut Vec<Problem>) -> Budgeted<Explored> {
        let system = Rc::new(System::new(Rc::clone(&self.model), Rc::clone(&self.budget))?);
        self.report.reachable_states = Some(system.count(&system.reachable).to_string());
        warnings.extend(anomalies(&system)?);
        let total = warnings.is_empty();
        self.budget.enter(Phase::Fairness, None);
        let frame = Frame::new(Rc::clone(&system), self.atl_mode)?;
        if frame.is_empty() && !system.initial.is_false() {
            warnings
                .push(Problem::warning(self.model.fairness_span, "there is no fair path, so every formula is true"));
        }
        Ok(Explored { frame, total })
    }

    fn verdict(
        &self,
        Explored { frame, total }: &Explored,
        formula: &Formula,
    ) -> Budgeted<(bool, Option<&'static str>)> {
        let note = (self.model.dialect == Dialect::Older).then_some("older ISPL: it must hold in all reachable states");
        let Some(group) = &self.uniform else { return Ok((frame.decide(formula)?, note)) };
        Ok(match frame.decide_uniformly(formula, group, *total)? {
            UniformVerdict::True => (true, note),
            UniformVerdict::Vacuous => (true, Some("vacuously: the uniform strategy found leaves no fair path")),
            UniformVerdict::False => (false, note),
        })
    }

    fn decide(&self, formula: &Formula, pending: &FormulaReport) -> FormulaReport {
        let verdict = match &self.explored {
            Some(Ok(explored)) => self.verdict(explored, formula).map_err(Undecided::from),
            Some(Err(undecided)) => Err(undecided.clone()),
            None => return pending.clone(),
        };
        match verdict {
            Ok((holds, note)) => FormulaReport {
                verdict: Some(holds),
                undecided: None,
                note: note.map(str::to_owned),
                ..pending.clone()
            },
            Err(undecided) => FormulaReport { undecided: Some(undecided), ..pending.clone() },
        }
    }
}
