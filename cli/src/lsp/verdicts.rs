//! Verdicts beside their formulae. A request for them waits for the check, while other requests are answered.

use ispl_core::FormulaReport;
use lsp_types::{
    CodeLens, CodeLensParams, Command, InlayHint, InlayHintLabel, InlayHintParams, InlayHintTooltip, Range,
};

use super::client::Client;
use super::file::File;
use super::server::{Answer, Unanswered};
use crate::entries::{self, values};

/// More of a loop's values would run off the line.
const VALUES_SHOWN: usize = 3;

struct Verdict {
    range: Range,
    label: String,
    note: Option<String>,
}

/// What one entry's formulae come to.
fn label(formulae: &[FormulaReport]) -> String {
    let failing: Vec<&FormulaReport> = formulae.iter().filter(|formula| formula.verdict == Some(false)).collect();
    let shown: Vec<&str> = failing.iter().filter_map(|formula| values(formula)).take(VALUES_SHOWN).collect();
    match (failing.len(), formulae.iter().find_map(|formula| formula.undecided.as_ref())) {
        (0, Some(undecided)) => format!("undecided: {}", undecided.message),
        (0, None) if formulae.len() == 1 => "true".to_owned(),
        (0, None) => format!("true for all {}", formulae.len()),
        _ if formulae.len() == 1 => "false".to_owned(),
        (count, _) if count == formulae.len() => format!("false for all {count}"),
        (count, _) if count > shown.len() => format!("false for {} and {} more", shown.join("; "), count - shown.len()),
        _ => format!("false for {}", shown.join("; ")),
    }
}

fn verdicts(file: &File) -> Answer<Vec<Verdict>> {
    if !file.is_final {
        return Err(Unanswered::Pending);
    }
    let report = file.report.as_ref().ok_or(Unanswered::Pending)?;
    let mut checked = entries::split(&report.formulae).peekable();
    let mut verdicts: Vec<Verdict> = Vec::new();
    for entry in file.document.formulae() {
        // A loop may write no formula at all.
        let is_from_entry =
            |first: &FormulaReport| first.line == Some(entry.line) && entries::text(first) == entry.text;
        if let Some(formulae) = checked.next_if(|formulae| is_from_entry(&formulae[0])) {
            let note = formulae.iter().find_map(|formula| formula.note.clone());
            verdicts.push(Verdict { range: file.range(entry.from, entry.to), label: label(formulae), note });
        }
    }
    Ok(verdicts)
}

pub fn lenses(file: &File, _: &Client, _: CodeLensParams) -> Answer<Option<Vec<CodeLens>>> {
    let lens = |Verdict { range, label, .. }| CodeLens {
        range,
        // It is only to be read, so it runs no command.
        command: Some(Command::new(label, String::new(), None)),
        data: None,
    };
    Ok(Some(verdicts(file)?.into_iter().map(lens).collect()))
}

pub fn hints(file: &File, _: &Client, request: InlayHintParams) -> Answer<Option<Vec<InlayHint>>> {
    let is_wanted = |verdict: &Verdict| (request.range.start..=request.range.end).contains(&verdict.range.end);
    let hint = |Verdict { range, label, note }| InlayHint {
        position: range.end,
        label: InlayHintLabel::String(label),
        kind: None,
        text_edits: None,
        tooltip: note.map(InlayHintTooltip::String),
        padding_left: Some(true),
        padding_right: None,
        data: None,
    };
    Ok(Some(verdicts(file)?.into_iter().filter(is_wanted).map(hint).collect()))
}
