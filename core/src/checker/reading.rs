//! From a text to a model and its formulae, by way of expansion.

use std::rc::Rc;

use super::recalling::{asking_for, misused_strategies, misuses, unknown_to_mcmas};
use crate::model::{Model, Names, Property, resolve, resolve_property, size_limit_error};
use crate::options::{Options, Recall};
use crate::report::{FormulaReport, Report, Template, diagnose};
use crate::syntax::{Source, ast, format, parse_file, parse_formula};
use crate::template::{self, Constants, Declared, Expansion, plain_text};

pub(super) struct Reading {
    /// Expanded.
    pub file: ast::File,
    pub source: Rc<Source>,
    pub constants: Constants,
    pub declared: Declared,
    /// The names, numbers and operators that loops have made.
    pub parts: u64,
    pub model: Model,
    pub names: Names,
    /// The file's, unless the options have others.
    pub formulae: Vec<Rc<Property>>,
    /// It has the diagnostics and the constants.
    pub report: Report,
}

pub(super) fn read(text: &str, options: &Options) -> Reading {
    let (mut file, mut problems) = parse_file(text);
    if options.formulae.is_some() {
        file.formulae = ast::List::default();
    } else {
        problems.append(&mut file.formulae_problems);
    }
    let Expansion { mut file, source, constants, declared, parts } =
        template::expand(file, text, &options.constants, &mut problems);
    let unknown = constants.unknown(&options.constants, &file.unparsed_names);
    if let Some(refusal) = size_limit_error(&file) {
        (file, problems) = (ast::File::default(), vec![refusal]);
    }
    let source = Rc::new(source);
    let (mut model, names) = resolve(&file, &source, &mut problems);
    model.recall = options.recall.unwrap_or(model.recall);
    problems.extend(misuses(&file, &model, options));
    let is_uniform = options.uniform || options.uniform_group.is_some();
    problems.extend(file.formulae.iter().filter_map(|property| misused_strategies(property, model.recall, is_uniform)));
    let resolved =
        |property: &ast::Property| Rc::new(resolve_property(&model, &names, property, &source, &mut problems));
    let formulae = file.formulae.iter().map(resolved).collect();
    let mut report = Report::new(diagnose(&source, None, problems, options.strict));
    report.diagnostics.extend(unknown);
    report.diagnostics.extend(unknown_to_mcmas(options));
    report.constants = constants.report(text);
    Reading { file, source, constants, declared, parts, model, names, formulae, report }
}

/// The entry in a report for a formula that is yet to be checked.
pub(super) fn pending(property: &ast::Property, source: &Source, line: Option<usize>) -> FormulaReport {
    let template = property.template.clone().map(|text| Template { text, values: source.copies.values(property.span) });
    FormulaReport { template, ..FormulaReport::pending(property.text.clone(), line) }
}

impl super::Checker {
    /// A formula given apart from the model, if it has no errors, and a report in which it is pending.
    pub(super) fn read_formula(&self, text: &str, index: usize) -> (Option<Property>, Report) {
        let is_proposition = |name: &str| self.names.propositions.contains_key(name);
        let (written, mut problems) = parse_formula(text, &is_proposition);
        let (property, source) =
            template::expand_formula(written, text, &self.constants, &self.declared, &mut problems);
        let source = Rc::new(source);
        if let Some(property) = &property {
            problems.extend(misused_strategies(property, self.model.recall, self.uniform.is_some()));
        }
        let formula = property
            .as_ref()
            .map(|property| resolve_property(&self.model, &self.names, property, &source, &mut problems));
        let mut report = Report::new(diagnose(&source, Some(index), problems, self.strict));
        if report.has_errors() {
            return (None, report);
        }
        report.formulae.extend(property.map(|property| pending(&property, &source, None)));
        (formula, report)
    }
}

/// `source` without templates, as plain ISPL that gives the same verdicts; or else the report of its errors.
///
/// Of the options, only the constants and the recall count, and the result asks for the recall in force. A text
/// that uses no template is only laid out.
pub fn expand(source: &str, options: &Options) -> Result<String, Box<Report>> {
    let options = Options { constants: options.constants.clone(), recall: options.recall, ..Options::default() };
    let Reading { mut file, constants, report, model, .. } = read(source, &options);
    if report.has_errors() {
        return Err(Box::new(report));
    }
    let mut text = source.to_owned();
    if model.recall != file.recall.map_or(Recall::None, |(written, _)| written) {
        let (place, line) = asking_for(model.recall, &file);
        text.replace_range(place.start..place.end, &line);
        file.recall = Some((model.recall, place));
    }
    Ok(if file.is_expanded { plain_text(file, source, &constants) } else { format(&text) })
}
