//! What `ispl mcmas` needs from inside the checker. It serves that command alone, and may change with it.

use std::rc::Rc;

use super::Checker;
pub use super::mcmas_formula::Printed;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Frame;
pub use crate::evidence::Statespace;
use crate::evidence::{Builder, Describer, Outline, trace};
use crate::model::{Assignment, Comparison, Condition, Domain, Logic, Model, Term, Value, resolve, size_limit_error};
use crate::report::{Evidence, QueryError, State};
use crate::symbolic::Anomaly;
use crate::syntax::{Code, Gravity, Problem, Span, parse_file};
use crate::template::{Expansion, expand};

/// MCMAS's passes over a file, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pass {
    /// Parsing the whole file.
    Syntax,
    /// Checking names and types, outside `Fairness` and `Formulae`.
    Model,
    /// Checking those of `Fairness`.
    Fairness,
    /// Checking those of `Formulae`.
    Formulae,
}

/// A file as MCMAS sees it.
pub struct Reading {
    /// The first pass that finds an error.
    pub failed: Option<Pass>,
    /// The file's own, with templates expanded.
    pub formulae: Vec<Printed>,
    /// The names in the Environment's `Obsvars`.
    pub obsvars: Vec<String>,
    /// Pairs of variables that are compared although their enumerations differ.
    pub unlike: Vec<[String; 2]>,
}

/// A reachable state where something goes wrong.
pub struct Fault {
    /// The end of `path`, if there is one.
    pub state: State,
    /// A shortest path to it, if that was asked for and is not too long to show.
    pub path: Option<Evidence>,
}

fn unlike_enumerations(model: &Model) -> Vec<[String; 2]> {
    let mut pairs: Vec<[String; 2]> = Vec::new();
    for condition in model.conditions() {
        condition.walk(&mut |atom| {
            if let &Condition::Same(left, right) = atom {
                let [left, right] = [left, right].map(|variable| &model.variables[variable]);
                // The values of one include those of the other, so the sizes tell.
                if left.domain.size() != right.domain.size() {
                    pairs.push([left.name.clone(), right.name.clone()]);
                }
            }
        });
    }
    pairs
}

/// The text that `checker` was given, with the file's own formulae.
pub fn reading(checker: &Checker) -> Reading {
    let (mut written, mut problems) = parse_file(&checker.source.text);
    problems.append(&mut written.formulae_problems);
    let is_error = |problem: &&Problem| problem.gravity == Gravity::Error;
    let has_syntax_error = problems.iter().any(|problem| is_error(&problem));
    let given = checker.report.constants.iter().map(|constant| (constant.name.clone(), constant.value)).collect();
    let Expansion { file, source, .. } = expand(written, &checker.source.text, &given, &mut problems);
    let failed = if has_syntax_error {
        Some(Pass::Syntax)
    } else if size_limit_error(&file).is_some() || checker.report.diagnostics.iter().any(|it| it.code == Code::Recall) {
        Some(Pass::Model)
    } else if checker.report.has_errors() {
        resolve(&file, &source, &mut problems);
        let pass = |problem: &Problem| {
            let within = |line: Span| (line.start..line.end).contains(&problem.span.start);
            if file.fairness.iter().any(|line| within(line.span)) { Pass::Fairness } else { Pass::Model }
        };
        problems.iter().filter(is_error).map(pass).min().or(Some(Pass::Formulae))
    } else {
        None
    };
    let obsvars = file.agents.iter().flat_map(|agent| &agent.obsvars);
    Reading {
        failed,
        formulae: file.formulae.iter().map(Printed::new).collect(),
        obsvars: obsvars.map(|declaration| declaration.name.text.clone()).collect(),
        unlike: unlike_enumerations(&checker.model),
    }
}

fn frame(checker: &mut Checker) -> Result<Rc<Frame>, QueryError> {
    checker.explore();
    match &checker.explored {
        Some(Ok(explored)) => Ok(Rc::clone(explored.points.base())),
        Some(Err(exhausted)) => Err((*exhausted).into()),
        None => Err(QueryError::new("the model has errors")),
    }
}

/// The model on which `formula` was decided: with uniform strategies, the one that keeps to the strategy found.
pub fn statespace(checker: &mut Checker, formula: &str) -> Result<Option<Statespace>, QueryError> {
    frame(checker)?;
    let outcome = checker.outcome(&checker.property(formula)?.formula)?;
    Ok(Describer { frame: &outcome.frame }.statespace()?)
}

/// As [`Checker::evidence`], but each table of strategy logic lists every view.
pub fn evidence(checker: &mut Checker, formula: &str) -> Result<Evidence, QueryError> {
    let property = checker.property(formula)?;
    if property.logic != Logic::Strategy {
        return checker.evidence(formula);
    }
    frame(checker)?;
    let (outcome, outline) = (checker.outcome(&property.formula)?, Outline::new(&property));
    Ok(Builder::new(&outcome.frame, &outline).with_whole_tables().for_verdict(outcome.holds)?)
}

fn fault(frame: &Frame, states: Bdd, is_deadlock: bool, with_path: bool) -> Budgeted<Option<Fault>> {
    let Some(any) = states.pick() else { return Ok(None) };
    let anomaly = Anomaly {
        warning: Problem::warning(Code::Deadlock, Span::default(), ""),
        is_deadlock,
        states,
        cause: String::new(),
    };
    let path = if with_path { trace(frame, &anomaly)? } else { None };
    let end = path.as_ref().and_then(|path| path.nodes.last()).map(|node| node.info.state.clone());
    Ok(Some(Fault { state: end.unwrap_or_else(|| Describer { frame }.state(&any)), path }))
}

/// A reachable state without a successor.
pub fn deadlock(checker: &mut Checker, with_path: bool) -> Result<Option<Fault>, QueryError> {
    let frame = frame(checker)?;
    Ok(fault(&frame, frame.system.reachable.minus(frame.system.live()?)?, true, with_path)?)
}

/// That the assigned value lies above or below the range. A fraction within it does not count.
fn out_of_range(model: &Model, assignment: &Assignment) -> Option<Condition> {
    let (Value::Number(term), &Domain::Range(low, high)) =
        (&assignment.value, &model.variables[assignment.target].domain)
    else {
        return None;
    };
    let beyond = |(op, bound)| Condition::Compare(op, term.clone(), Term::Constant(bound));
    Some(Condition::Or([(Comparison::Less, low), (Comparison::Greater, high)].map(beyond).into()))
}

/// The first agent, and its first evolution line counted from 1, that can assign a value out of range.
pub fn overflow(checker: &mut Checker, with_path: bool) -> Result<Option<(String, usize, Fault)>, QueryError> {
    let frame = frame(checker)?;
    let (system, model) = (&frame.system, &checker.model);
    for agent in &model.agents {
        for (item, line) in (1..).zip(&agent.evolution) {
            let escapes = line.assignments.iter().filter_map(|assignment| out_of_range(model, assignment)).collect();
            let mut states = system.encoding.condition(&Condition::Or(escapes))?.and(&system.reachable)?;
            if states.is_false() {
                continue;
            }
            states = states.and(&system.encoding.condition(&line.condition)?)?;
            for id in 0..model.agents.len() {
                states = states.and_exists(system.protocol(id), &system.encoding.action_levels([id].into_iter()))?;
            }
            if let Some(fault) = fault(&frame, states, false, with_path)? {
                return Ok(Some((agent.name.clone(), item, fault)));
            }
        }
    }
    Ok(None)
}
