//! Errors and warnings, and the edits that mend them.

use ispl_core::{Edit, Severity};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, Diagnostic, DiagnosticSeverity, NumberOrString,
    Range, TextEdit,
};
use serde_json::json;

use super::client::Client;
use super::file::File;
use super::server::{Answer, Unanswered};

fn edited(file: &File, edit: &Edit) -> Range {
    let offset = |line: usize, column: usize| file.document.reported_offset(line, column);
    file.range(offset(edit.line, edit.column), offset(edit.end_line, edit.end_column))
}

/// A problem with no place is shown at the start.
fn marked(file: &File, found: &ispl_core::Diagnostic) -> Range {
    let offset = |line: Option<usize>, column: Option<usize>| {
        file.document.reported_offset(line.unwrap_or(1), column.unwrap_or(1))
    };
    file.range(offset(found.line, found.column), offset(found.end_line, found.end_column))
}

pub fn diagnostic(file: &File, found: &ispl_core::Diagnostic) -> Diagnostic {
    let is_error = found.severity == Severity::Error;
    Diagnostic {
        range: marked(file, found),
        severity: Some(if is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: json!(found.code).as_str().map(|code| NumberOrString::String(code.to_owned())),
        source: Some("ispl".to_owned()),
        message: match &found.help {
            Some(help) => format!("{}\nhelp: {help}", found.message),
            None => found.message.clone(),
        },
        ..Default::default()
    }
}

fn title(edits: &[Edit]) -> String {
    let words: Vec<&str> = edits.iter().take(1).flat_map(|edit| edit.text.split_whitespace()).collect();
    let what = match edits.first().map(|edit| edit.text.as_str()) {
        None | Some("") => "Delete it".to_owned(),
        Some(" ") => "Write a space".to_owned(),
        Some("\n") => "Break the line".to_owned(),
        Some(_) => format!("Write `{}`", words.join(" ")),
    };
    if edits.len() > 1 { format!("{what} ({} places)", edits.len()) } else { what }
}

pub fn quick_fixes(file: &File, _: &Client, request: CodeActionParams) -> Answer<Option<CodeActionResponse>> {
    if request.context.only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return Ok(Some(Vec::new()));
    }
    let report = file.report.as_ref().ok_or(Unanswered::Pending)?;
    // Anywhere on the line will do, since not every editor sends the range of the diagnostic under its cursor.
    let is_near =
        |range: Range| range.start.line <= request.range.end.line && request.range.start.line <= range.end.line;
    let fix = |found: &ispl_core::Diagnostic| {
        let fix = found.fix.as_ref()?;
        let edits: Vec<TextEdit> =
            fix.iter().map(|edit| TextEdit::new(edited(file, edit), edit.text.clone())).collect();
        (is_near(marked(file, found)) || edits.iter().any(|edit| is_near(edit.range))).then(|| CodeAction {
            title: title(fix),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic(file, found)]),
            edit: Some(file.change(edits)),
            is_preferred: Some(true),
            ..Default::default()
        })
    };
    Ok(Some(report.diagnostics.iter().filter_map(fix).map(Into::into).collect()))
}
