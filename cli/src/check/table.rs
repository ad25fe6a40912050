//! The table for a range of sizes: a column for each entry of the Formulae section, and a row as each size is done.
//!
//! A row cannot wait for the widest, so the count of states, which has no bound, comes last.

use std::time::Duration;

use ispl_core::{FormulaReport, Report, Severity};

use super::verdicts::styled;
use crate::constants::{Given, Values};
use crate::entries;
use crate::text::printable;

const VERDICT_WIDTH: usize = "undecided".len();
/// For an entry with `for`.
const SHARE_WIDTH: usize = "false 100/100".len();
const SECONDS_WIDTH: usize = "9999.999".len();

/// The formulae that one entry gives.
struct Entry<'a>(&'a [FormulaReport]);

impl Entry<'_> {
    fn has_loop(&self) -> bool {
        entries::values(&self.0[0]).is_some()
    }

    fn width(&self) -> usize {
        if self.has_loop() { SHARE_WIDTH } else { VERDICT_WIDTH }
    }

    /// The verdict of the formulae together, and for a loop how many of them have it.
    fn cell(&self) -> String {
        let count = |verdict: Option<bool>| self.0.iter().filter(|formula| formula.verdict == verdict).count();
        let verdict = [Some(false), None].into_iter().find(|&verdict| count(verdict) > 0).unwrap_or(Some(true));
        let (word, style) = styled(verdict);
        let share = if self.has_loop() { format!(" {}/{}", count(verdict), self.0.len()) } else { String::new() };
        format!("{style}{word}{style:#}{share:<0$}", self.width() - word.len())
    }
}

/// Why something is undecided, and the code of each error and warning, as the JSON names them.
fn remarks(report: &Report) -> String {
    let reasons = report.formulae.iter().flat_map(|formula| &formula.undecided);
    let reasons = reasons.map(|undecided| ("undecided", serde_json::to_value(undecided.reason)));
    let codes = report.diagnostics.iter().map(|diagnostic| {
        let severity = if diagnostic.severity == Severity::Error { "error" } else { "warning" };
        (severity, serde_json::to_value(diagnostic.code))
    });
    let mut remarks: Vec<String> = Vec::new();
    for (kind, name) in reasons.chain(codes) {
        let remark = format!("{kind}: {}", name.unwrap_or_default().as_str().unwrap_or_default());
        if !remarks.contains(&remark) {
            remarks.push(remark);
        }
    }
    if remarks.is_empty() { String::new() } else { format!("  -- {}", remarks.join("; ")) }
}

pub struct Table {
    /// Each constant that has a range, with the width of its column.
    constants: Vec<(String, usize)>,
    /// The last that was printed.
    heading: String,
}

impl Table {
    pub fn new(ranges: &[&Given]) -> Self {
        let column = |given: &&Given| {
            let ends = [given.range().start(), given.range().end()].map(|end| end.to_string().len());
            (given.name().to_owned(), given.name().chars().count().max(ends[0]).max(ends[1]))
        };
        Self { constants: ranges.iter().map(column).collect(), heading: String::new() }
    }

    /// `n = 3, k = 2`
    pub fn label(&self, size: &Values) -> String {
        let values: Vec<String> = self.constants.iter().map(|(name, _)| format!("{name} = {}", size[name])).collect();
        printable(&values.join(", "))
    }

    /// The constants' columns, with `cell` for each name.
    fn opening(&self, cell: impl Fn(&str) -> String) -> String {
        let padded = |(name, width): &(String, usize)| {
            let cell = cell(name);
            " ".repeat(width.saturating_sub(cell.chars().count())) + &cell + "  "
        };
        self.constants.iter().map(padded).collect()
    }

    /// The entries by number, and the names of the columns.
    fn heading(&self, entries: &[Entry]) -> String {
        let width = entries.len().to_string().len();
        let (mut legend, mut columns) = (String::new(), self.opening(printable));
        for (number, entry) in (1..).zip(entries) {
            legend += &format!("Formula {number:>width$}: {}\n", entries::text(&entry.0[0]));
            columns += &format!("{number:<0$}  ", entry.width());
        }
        let gap = if legend.is_empty() { "" } else { "\n" };
        format!("{legend}{gap}{columns}{:>SECONDS_WIDTH$}  states\n", "seconds")
    }

    /// After a heading, if it is the first or if a loop has begun or ceased to give formulae.
    pub fn row(&mut self, size: &Values, report: &Report, time: Duration) -> String {
        let opening = self.opening(|name| size[name].to_string());
        if report.has_errors() {
            // Before any heading, the row must say for itself which size it is.
            let opening = if self.heading.is_empty() { self.label(size) + "  " } else { opening };
            return format!("{opening}not checked{}\n", remarks(report));
        }
        let entries: Vec<Entry> = entries::split(&report.formulae).map(Entry).collect();
        let (heading, mut text) = (self.heading(&entries), String::new());
        if heading != self.heading {
            text = if self.heading.is_empty() { heading.clone() } else { format!("\n{heading}") };
            self.heading = heading;
        }
        let cells: String = entries.iter().map(|entry| entry.cell() + "  ").collect();
        let (seconds, states) = (time.as_secs_f64(), report.reachable_states.as_deref().unwrap_or("?"));
        format!("{text}{opening}{cells}{seconds:>SECONDS_WIDTH$.3}  {states}{}\n", remarks(report))
    }
}
