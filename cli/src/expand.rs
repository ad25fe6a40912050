//! `ispl expand`: a template as plain ISPL.

use std::io::Write;

use ispl_core::Options;

use crate::arguments::Expand;
use crate::diagnostics::Sources;
use crate::failure::{Failure, Outcome};
use crate::terminal::Terminal;

fn expanded(arguments: &Expand, options: &Options) -> Outcome<String> {
    let source = arguments.input.read()?;
    ispl_core::expand(&source, options).map_err(|report| {
        Sources { name: &arguments.input.name(), model: &source, formulae: &[] }.show(&report.diagnostics);
        Failure::Shown
    })
}

fn synthesised(arguments: &Expand, options: &Options) -> Outcome<String> {
    let terminal = Terminal::start();
    let plain =
        arguments.input.explore(options, arguments.limits.budget(&terminal), || terminal.clear())?.synthesised_model();
    terminal.clear();
    Ok(plain?)
}

pub fn run(arguments: &Expand) -> Outcome<()> {
    let options = arguments.remembering.applied_to(arguments.constants.options()?);
    let plain = if arguments.synthesise { synthesised(arguments, &options)? } else { expanded(arguments, &options)? };
    std::io::stdout().write_all(plain.as_bytes())?;
    Ok(std::io::stdout().flush()?)
}
