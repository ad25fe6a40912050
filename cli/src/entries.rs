//! A report's formulae, by the entry of the Formulae section that gives them.

use ispl_core::FormulaReport;

/// The values of the loops that wrote a formula.
pub fn values(formula: &FormulaReport) -> Option<&str> {
    formula.template.as_ref()?.values.as_deref()
}

/// Its entry as written.
pub fn text(formula: &FormulaReport) -> &str {
    formula.template.as_ref().map_or(&formula.text, |template| &template.text)
}

/// A formula as its author wrote it, unless it is one of several that a `for` gives.
pub fn as_written(formula: &FormulaReport) -> &str {
    if values(formula).is_some() { &formula.text } else { text(formula) }
}

/// None is empty, so an entry whose loop runs no times is left out.
pub fn split(mut formulae: &[FormulaReport]) -> impl Iterator<Item = &[FormulaReport]> {
    std::iter::from_fn(move || {
        let (first, later) = formulae.split_first()?;
        // Where the first values come again, so does the entry, written twice on one line.
        let is_copy = |next: &&FormulaReport| {
            next.line == first.line && text(next) == text(first) && values(next) != values(first)
        };
        formulae.split_off(..1 + later.iter().take_while(is_copy).count())
    })
}
