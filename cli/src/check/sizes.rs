//! `ispl check --const n=3..12`: each size in turn, as a model of its own.

use std::collections::HashSet;
use std::io::{Write, stderr, stdout};

use ispl_core::{Code, Diagnostic, Host};

use super::table::Table;
use super::{Layout, Status, print_json, print_timings, start, tell, whole_report};
use crate::arguments::Check;
use crate::constants::{Given, Values};
use crate::diagnostics::Sources;

/// The diagnostics that have been shown. Their wording may have an example that changes with the size.
#[derive(Default)]
struct Shown(HashSet<(Code, [Option<usize>; 3])>);

impl Shown {
    fn show_new(&mut self, sources: &Sources, diagnostics: &[Diagnostic], label: &str) {
        let key = |diagnostic: &Diagnostic| (diagnostic.code, [diagnostic.formula, diagnostic.line, diagnostic.column]);
        let new: Vec<Diagnostic> = diagnostics.iter().filter(|one| !self.0.contains(&key(one))).cloned().collect();
        self.0.extend(new.iter().map(key));
        if !new.is_empty() {
            let _ = writeln!(stderr(), "With {label}:");
            sources.show(&new);
        }
    }
}

pub fn check_each(arguments: &Check, sources: &Sources, sizes: &[Values]) -> Status {
    let ranges: Vec<&Given> = arguments.constants.iter().filter(|constant| constant.is_range()).collect();
    let (mut table, mut shown, mut status) = (Table::new(&ranges), Shown::default(), Status::True);
    for (index, size) in sizes.iter().enumerate() {
        let (mut checker, terminal) = start(arguments, sources.model, size);
        let label = table.label(size);
        let (written, own) = if arguments.json {
            let report = whole_report(arguments, &mut checker);
            terminal.clear();
            (print_json(&report, Layout::OneLine), Status::of(&report, arguments))
        } else if arguments.wants_evidence() {
            // Evidence does not fit in a row.
            let heading = writeln!(stdout(), "{}With {label}:", if index == 0 { "" } else { "\n" });
            (heading, tell(arguments, &mut checker, sources, &terminal))
        } else {
            let report = checker.run();
            let row = table.row(size, report, terminal.elapsed());
            terminal.clear();
            shown.show_new(sources, &report.diagnostics, &label);
            (anstream::stdout().write_all(row.as_bytes()), Status::of(report, arguments))
        };
        print_timings(arguments, &terminal);
        status = status.max(own);
        let is_cut_short = terminal.cancelled() || written.is_err();
        if is_cut_short && index + 1 < sizes.len() {
            return status.max(Status::Undecided);
        }
    }
    status
}
