//! `ispl expand`: a template as plain ISPL.

use std::io::Write;

use crate::arguments::Expand;
use crate::diagnostics::Sources;
use crate::failure::{Failure, Outcome};

pub fn run(arguments: &Expand) -> Outcome<()> {
    let options = arguments.remembering.applied_to(arguments.constants.options()?);
    let source = arguments.input.read()?;
    let plain = ispl_core::expand(&source, &options).map_err(|report| {
        Sources { name: &arguments.input.name(), model: &source, formulae: &[] }.show(&report.diagnostics);
        Failure::Shown
    })?;
    std::io::stdout().write_all(plain.as_bytes())?;
    Ok(std::io::stdout().flush()?)
}
