//! Holds the product's reading of drawn templates against the oracle's reading of the generator's plain text.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;

use ispl_core::{Budget, Checker, Engine, Options, Report, Severity, expand, format};

use crate::agreement::{compare, explore};
use crate::coverage::Coverage;
use crate::generate::{Case, Failure, LastFailure, Template, for_all_templates};
use crate::oracle::{Graph, Model, Set, Strategy, System};
use crate::replay::{Outcome, ensure};
use crate::{options, read_only};

/// Counted with the forms.
pub const STRICT: &str = "expansion passes --strict";

#[derive(Default)]
pub struct Tally {
    pub cases: usize,
    pub passed_over: usize,
    /// For each form, the cases that expanded it.
    pub forms: BTreeMap<String, usize>,
    /// False and true, in the cases that have an initial world.
    pub verdicts: [usize; 2],
}

pub fn run(cases: u32, seed: u64) -> Result<Tally, Failure> {
    let tally = RefCell::new(Tally::default());
    let last_failure = LastFailure::default();
    for_all_templates(cases, seed, |template| {
        last_failure.repeat(&template.written)?;
        let graph = explore(&template.plain).inspect_err(|_| tally.borrow_mut().passed_over += 1)?;
        let is_strict = is_strict(&template);
        agree(&template, &graph, is_strict).map_err(|reason| {
            let reason = format!("{reason}\nIt stands for:\n{}", template.plain.source());
            last_failure.record(&template.written, reason)
        })?;
        tally.borrow_mut().add(template, &graph, is_strict);
        Ok(())
    })?;
    Ok(tally.into_inner())
}

/// Whether the plain text passes `--strict`, but for the `true` and `false` that empty loops leave.
fn is_strict(template: &Template) -> bool {
    let source = template.plain.source();
    let lines: Vec<&str> = source.lines().collect();
    let report = read_only(&source, &options("--strict"));
    let mut errors = report.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    template.modest
        && errors.all(|error| {
            let marked = lines[error.line.unwrap() - 1].get(error.column.unwrap() - 1..error.end_column.unwrap() - 1);
            matches!(marked, Some("true" | "false"))
        })
}

fn agree(template: &Template, graph: &Graph, is_strict: bool) -> Outcome {
    let (source, given) = (template.written.source(), options(&template.written.flags));
    let meant = extents(graph);
    reading(template, graph, &meant, &source, &template.written, true)?;
    entries(template, &source, &given)?;

    let formatted = format(&source);
    let in_layout = |fault: String| format!("formatted: {fault}\n{formatted}");
    reading(template, graph, &meant, &formatted, &template.written, false).map_err(in_layout)?;
    ensure(format(&formatted) == formatted, "a second formatting changes it").map_err(in_layout)?;

    let expanded = expand(&source, &given).map_err(|report| format!("not expanded: {:?}", report.diagnostics))?;
    let in_expansion = |fault: String| format!("expanded: {fault}\n{expanded}");
    reading(template, graph, &meant, &expanded, &template.plain, false).map_err(in_expansion)?;
    // The oracle knows no templates, so this also shows that none is left.
    let again = Graph::explore(System::parse(&expanded), graph.states.len());
    ensure(
        again.is_some_and(|again| is_same_system(&again, graph) && extents(&again) == meant),
        "it is another system",
    )
    .map_err(in_expansion)?;
    let strictly = read_only(&expanded, &options("--strict"));
    ensure(!(is_strict && strictly.has_errors()), &format!("{:?}", strictly.diagnostics)).map_err(in_expansion)
}

/// That the product, reading `source` under the flags of `case`, finds what the oracle does in `graph`.
/// `meant` are the extents of its formulae.
fn reading(template: &Template, graph: &Graph, meant: &[Set], source: &str, case: &Case, replays: bool) -> Outcome {
    let report = read_only(source, &options(&case.flags));
    ensure(!report.has_errors(), &format!("rejected: {:?}", report.diagnostics))?;
    // Evidence numbers the subformulae of a formula as it is reported, so the oracle must read that text too.
    let formulae: Vec<String> = report.formulae.iter().map(|formula| formula.text.clone()).collect();
    let reported = Case { formulae, ..template.plain.clone() };
    let as_reported = Graph::explore(System::parse(&reported.source()), graph.states.len()).unwrap();
    ensure(extents(&as_reported) == meant, &format!("these mean something else: {:?}", reported.formulae))?;
    compare(case, source, &as_reported, Engine::Kernel, replays, &Coverage::default()).map(drop)
}

/// Where each formula holds.
fn extents(graph: &Graph) -> Vec<Set> {
    let model = Model::new(graph, None, Strategy::default());
    graph.system.file.formulae.iter().map(|property| model.satisfying(&property.formula, property.logic)).collect()
}

/// Whatever their formulae.
fn is_same_system(one: &Graph, other: &Graph) -> bool {
    let outline = |graph: &Graph| {
        let (system, model) = (&graph.system, Model::new(graph, None, Strategy::default()));
        let mut states: Vec<_> = graph.states.iter().map(|state| system.describe(state)).collect();
        // An agent without variables gains this one for MCMAS.
        states.iter_mut().for_each(|state| state.retain(|name, _| !name.ends_with(".unused")));
        let moves = graph.moves.iter().flatten().map(|joint| (joint.actions.clone(), joint.successors.clone()));
        let green: Vec<Set> = (0..system.agents.len()).map(|agent| model.green(&[agent])).collect();
        (states, graph.initial.clone(), moves.collect::<Vec<_>>(), graph.views.clone(), green, model.worlds)
    };
    outline(one) == outline(other)
}

/// That the report gives the constants' values and each formula's entry, and that a formula given apart, as it is
/// reported or as it is written, has the same verdict.
fn entries(template: &Template, source: &str, options: &Options) -> Outcome {
    let mut checker = Checker::new(source, options, Budget::default());
    let report: Report = checker.run().clone();
    let constants: BTreeMap<String, i64> = report.constants.iter().map(|c| (c.name.clone(), c.value)).collect();
    ensure(constants == template.constants, &format!("the constants are {constants:?}"))?;
    ensure(report.constants.iter().all(|c| c.given == options.constants.contains_key(&c.name)), "`given` is wrong")?;

    let mut results = report.formulae.iter();
    for (entry, copies) in template.written.formulae.iter().zip(&template.copies) {
        for result in results.by_ref().take(copies.unwrap_or(1)) {
            let line = source.lines().nth(result.line.unwrap() - 1).unwrap();
            ensure(line.contains(entry), &format!("{} is not on line {:?}", result.text, result.line))?;
            let values = result.template.as_ref().and_then(|written| written.values.as_ref());
            ensure(values.is_some() == copies.is_some(), &format!("{entry} has the values {values:?}"))?;
            let written = result.template.as_ref().map_or(&result.text, |written| &written.text);
            ensure(written == entry, &format!("{entry} is reported as {written}"))?;
            for text in [&result.text].into_iter().chain(copies.is_none().then_some(entry)) {
                let again = checker.try_formula(text);
                let is_alike =
                    matches!(&again.formulae[..], [f] if f.verdict == result.verdict && f.text == result.text);
                ensure(is_alike, &format!("given apart, {text} is {:?} {:?}", again.formulae, again.diagnostics))?;
            }
        }
    }
    Ok(())
}

impl Tally {
    fn add(&mut self, template: Template, graph: &Graph, is_strict: bool) {
        self.cases += 1;
        let features = [(STRICT, is_strict), ("8 or more states", graph.states.len() >= 8)];
        let features = features.into_iter().filter(|(_, is_so)| *is_so).map(|(feature, _)| feature.to_owned());
        template.forms.into_iter().chain(features).for_each(|form| *self.forms.entry(form).or_default() += 1);
        let model = Model::new(graph, None, Strategy::default());
        for property in graph.system.file.formulae.iter().filter(|_| !model.worlds.is_empty()) {
            self.verdicts[usize::from(model.verdict(property))] += 1;
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{} templates agree; {} more were too large or too small to use", self.cases, self.passed_over)?;
        writeln!(out, "{} verdicts are false and {} true\n\nCases with", self.verdicts[0], self.verdicts[1])?;
        self.forms.iter().try_for_each(|(form, cases)| writeln!(out, "  {form:<48}{cases}"))
    }
}
