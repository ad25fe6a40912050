//! What cannot go with recall, and what cannot do without it.

use crate::model::Model;
use crate::options::{Options, Recall};
use crate::report::{Diagnostic, Severity};
use crate::syntax::ast::{File, Logic, Property};
use crate::syntax::{Code, Problem, RECALL, Span};

/// The replacement in the text of `file` that makes it ask for `recall`.
pub(super) fn asking_for(recall: Recall, file: &File) -> (Span, String) {
    match file.recall {
        Some((_, line)) => (line, recall.line()),
        None => (Span::new(file.start, file.start), recall.line() + ";\n\n"),
    }
}

/// The error for a protocol that tests knowledge without recall.
fn untestable(file: &File, model: &Model, options: &Options) -> Option<Problem> {
    let (Some(first), Recall::None) = (model.tests.first(), model.recall) else { return None };
    let message = "a protocol that tests knowledge needs `Recall = Clock` or `Recall = Perfect`: \
        without recall it could have no meaning, or several";
    let problem = Problem::error(Code::Recall, first.span, message);
    // With a clock the runs can always be built.
    let (place, line) = asking_for(Recall::Clock, file);
    Some(match (options.recall, file.recall) {
        (Some(_), _) => problem.help("the options set recall to `none`; choose `clock` or `perfect` there"),
        (None, Some(_)) => problem.help("change the `Recall` line").fix(place, line),
        // The line is there, and has an error of its own.
        (None, None) if file.unparsed_names.contains(RECALL) => return None,
        (None, None) => problem.help("add `Recall = Clock;` before the first agent").fix(place, line),
    })
}

/// The error for recall with an option under which strategies depend on views, since those have no memory.
fn unsupported(file: &File, recall: Recall, options: &Options) -> Option<Problem> {
    let rival = match recall {
        Recall::None => return None,
        _ if options.atlk == Some(2) => "ATL mode 2",
        _ if options.uniform || options.uniform_group.is_some() => "uniform protocols",
        _ => return None,
    };
    // If only the options are at odds, the first formula is the first thing that they leave without a meaning.
    let line = file.recall.filter(|&(written, _)| written == recall).map(|(_, line)| line);
    let span = line.or(file.formulae.first().map(|first| first.span)).unwrap_or(Span::new(file.start, file.start));
    let message = format!("`{}` cannot be used with {rival}", recall.line());
    let help = "a strategy that goes by an agent's view has no memory; turn one of the two off";
    Some(Problem::error(Code::Recall, span, message).help(help))
}

/// The error for a formula of strategy logic where the agents have recall, or the protocols are made uniform.
pub(super) fn misused_strategies(property: &Property, recall: Recall, is_uniform: bool) -> Option<Problem> {
    let refuse = |code: Code, rival: &str, help: &str| {
        Some(
            Problem::error(code, property.span, format!("strategy logic cannot be used with {rival}"))
                .help(help)
                .recurring(),
        )
    };
    if property.logic != Logic::Strategy {
        None
    } else if is_uniform {
        refuse(Code::MisplacedOperator, "uniform protocols", "its strategies are uniform already; turn that option off")
    } else if recall != Recall::None {
        let help = "its strategies go by an agent's view, and have no memory; let variables record what they need";
        refuse(Code::Recall, &format!("`{}`", recall.line()), help)
    } else {
        None
    }
}

/// The mistakes in the use of recall, once `model` has the one in force.
pub(super) fn misuses(file: &File, model: &Model, options: &Options) -> impl Iterator<Item = Problem> {
    untestable(file, model, options).into_iter().chain(unsupported(file, model.recall, options))
}

/// The error for recall that the options ask for under strict checking. The parser reports a `Recall` line.
pub(super) fn unknown_to_mcmas(options: &Options) -> Option<Diagnostic> {
    let recall = options.recall.filter(|&recall| options.strict && recall != Recall::None)?;
    let message = format!("MCMAS does not accept `{}`, which the options ask for", recall.line());
    Some(Diagnostic::unlocated(Code::Extension, Severity::Error, message))
}
