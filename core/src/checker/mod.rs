//! One model, compiled once, answering any number of formulae.

mod abstracted;
mod equilibria;
mod forgetting;
pub mod mcmas;
mod mcmas_formula;
mod outcome;
mod queries;
mod reading;
mod recalling;
mod runs;
mod synthesis;
mod verdict;
mod warnings;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::abstraction::{Concrete, Seen};
use crate::budget::{Budget, Budgeted, Phase};
use crate::check::{AtlMode, Frame};
use crate::model::{Formula, Group, Model, Names, Property};
use crate::options::{Engine, Options, Recall};
use crate::recall::{Points, Runs, runs};
use crate::report::{Diagnostic, FormulaReport, Report, Severity, State, Undecided};
use crate::symbolic::{Anomaly, Point, System, anomalies};
use crate::syntax::{Code, Problem, Source};
use crate::template::{Constants, Declared};
use crate::text::{Origin, positions};
use abstracted::Abstracted;
use outcome::Outcome;
pub use reading::expand;
use reading::{Reading, pending, read};

/// The memory that reading takes, as measured on long conditions.
const BYTES_PER_CHARACTER: u64 = 40;
/// The same for each name, number or operator that a loop makes.
const BYTES_PER_PART: u64 = 100;

/// Checks one model. Nothing here fails: mistakes and exhausted limits are part of the [`Report`].
pub struct Checker {
    source: Rc<Source>,
    constants: Constants,
    declared: Declared,
    strict: bool,
    engine: Option<Engine>,
    with_evidence: bool,
    with_abstraction: bool,
    atl_mode: AtlMode,
    /// The agents whose protocols are to be made uniform.
    uniform: Option<Group>,
    budget: Rc<Budget>,
    model: Rc<Model>,
    names: Names,
    /// In step with the report's.
    formulae: Vec<Rc<Property>>,
    /// Where each of the file's formulae begins, so that a warning on every one does not take quadratic time.
    origins: Vec<Origin>,
    report: Report,
    /// Once exploring has been tried, its outcome.
    explored: Option<Budgeted<Explored>>,
    outcomes: RefCell<HashMap<Formula, Outcome>>,
    /// Built when abstraction is first used.
    concrete: Option<Rc<Concrete>>,
    /// Once abstraction has glanced at the real model, what it saw.
    glanced: Option<Option<Seen>>,
    abstractions: HashMap<Formula, Abstracted>,
    /// The points under each recall that has been tried on a false formula, if they were quick to find.
    stronger: HashMap<Recall, Option<Rc<Points>>>,
}

#[derive(Clone)]
struct Explored {
    /// The model's own states.
    frame: Rc<Frame>,
    points: Rc<Points>,
    /// If the protocols test knowledge.
    runs: Option<Rc<Runs>>,
    /// The run that was last asked about, with its points, since the next is most often one step longer.
    followed: Rc<RefCell<Vec<(State, Point)>>>,
    /// In the base frame of `points`.
    anomalies: Rc<[Anomaly]>,
}

impl Checker {
    /// Parses `source` and checks its names and types, which is quick. The model is built when first needed.
    pub fn new(source: &str, options: &Options, budget: Budget) -> Self {
        let Reading { file, source: text, constants, declared, parts, model, names, formulae, mut report } =
            read(source, options);
        budget.set_aside(source.len() as u64 * BYTES_PER_CHARACTER + parts * BYTES_PER_PART);
        let starts: Vec<usize> = file.formulae.iter().map(|property| property.span.start).collect();
        let origin = |(&offset, position)| Origin { offset, position };
        let origins: Vec<Origin> = starts.iter().zip(positions(source, &starts)).map(origin).collect();
        let located = file.formulae.iter().zip(&origins);
        report.formulae = located.map(|(property, origin)| pending(property, &text, Some(origin.position.0))).collect();

        let mut refuse = |message: String, help: Option<String>| {
            report
                .diagnostics
                .push(Diagnostic { help, ..Diagnostic::unlocated(Code::InvalidOption, Severity::Error, message) });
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
            source: text,
            constants,
            declared,
            with_evidence: options.evidence,
            with_abstraction: options.abstraction,
            strict: options.strict,
            engine: options.engine,
            atl_mode,
            uniform,
            budget: Rc::new(budget),
            model: Rc::new(model),
            names,
            formulae,
            origins,
            report,
            explored: None,
            outcomes: RefCell::default(),
            concrete: None,
            glanced: None,
            abstractions: HashMap::new(),
            stronger: HashMap::new(),
        };
        for (index, text) in options.formulae.iter().flatten().enumerate() {
            let (formula, mut report) = checker.read_formula(text, index);
            checker.formulae.extend(formula.map(Rc::new));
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
    ///
    /// With abstraction this does nothing, since the real model is then built only for a formula that needs it.
    pub fn explore(&mut self) -> &Report {
        if !self.with_abstraction {
            self.explore_real();
        }
        &self.report
    }

    fn explore_real(&mut self) {
        if self.explored.is_none() && !self.report.has_errors() {
            let mut warnings: Vec<Problem> = Vec::new();
            let explored = self.build(&mut warnings);
            self.warn(warnings);
            if let Err(exhausted) = explored {
                let undecided = Undecided::from(exhausted);
                if !self.with_abstraction {
                    self.report.formulae.iter_mut().for_each(|formula| formula.undecided = Some(undecided.clone()));
                }
                let message = format!("the model could not be explored in full: {}", undecided.message);
                self.report.diagnostics.push(Diagnostic::unlocated(Code::Unexplored, Severity::Warning, message));
            }
            self.explored = Some(explored);
            if self.with_evidence {
                // A warning stands without its trace if a limit is reached.
                let _ = self.trace_explored();
            }
        }
    }

    /// Decides the report's formula at `index`, if there is one.
    pub fn check(&mut self, index: usize) -> Option<&FormulaReport> {
        if self.report.formulae.get(index)?.verdict.is_none() {
            let mut result = self.report.formulae[index].clone();
            let warnings = self.decide(&Rc::clone(&self.formulae[index]), Some(index), &mut result);
            self.report.formulae[index] = result;
            let is_copy = self.report.formulae[index].template.is_some();
            let fresh = |warning: &Diagnostic| !(is_copy && self.has_copy_of(warning) || self.has_trap(warning));
            let warnings: Vec<Diagnostic> = warnings.into_iter().filter(fresh).collect();
            self.report.diagnostics.extend(warnings);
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
            let warnings = self.decide(&formula, None, result);
            report.diagnostics.extend(warnings);
        }
        Report { reachable_states: self.report.reachable_states.clone(), ..report }
    }

    fn build(&mut self, warnings: &mut Vec<Problem>) -> Budgeted<Explored> {
        let runs = (!self.model.tests.is_empty()).then(|| runs(&self.model, self.engine, &self.budget)).transpose()?;
        let system = match &runs {
            Some(runs) => Rc::clone(&runs.system),
            None => Rc::new(System::new(Rc::clone(&self.model), self.engine, Rc::clone(&self.budget))?),
        };
        self.report.reachable_states = Some(system.count_last(&system.reachable)?.to_string());
        let anomalies = anomalies(&system)?;
        warnings.extend(anomalies.iter().map(|anomaly| anomaly.warning.clone()));
        self.budget.enter(Phase::Fairness, None);
        let (points, frame) = match &runs {
            Some(runs) => runs.frames(self.atl_mode)?,
            None => {
                let frame = Rc::new(Frame::new(system, self.atl_mode)?);
                (Points::new(Rc::clone(&frame), self.model.recall, Group::new()), frame)
            }
        };
        warnings.extend(frame.emptiness(&self.model));
        warnings.extend(points.base().idle_parts());
        Ok(Explored {
            frame,
            points: Rc::new(points),
            runs: runs.map(Rc::new),
            followed: Rc::default(),
            anomalies: anomalies.into(),
        })
    }
}
