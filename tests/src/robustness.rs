//! What must hold of any bytes at all. The fuzzer searches for bytes that break it.

use std::cell::Cell;
use std::time::Duration;

use ispl_core::{Budget, Checker, Host, Options, Report, decode, expand, format};

/// A clock that moves on by a second whenever it is read, so that a finding repeats.
#[derive(Default)]
struct Ticking(Cell<u64>);

impl Host for Ticking {
    fn elapsed(&self) -> Duration {
        Duration::from_secs(self.0.replace(self.0.get() + 1))
    }
}

fn checker(source: &str, options: &Options) -> Checker {
    Checker::new(source, options, Budget::new(Ticking::default()).with_timeout(Duration::from_secs(100)))
}

fn assert_placed(text: &str, report: &Report) {
    let lengths: Vec<usize> = text.split('\n').map(|line| line.chars().count()).collect();
    let placed = report.diagnostics.iter().flat_map(|d| {
        let own = d.line.zip(d.column).zip(d.end_line.zip(d.end_column));
        own.into_iter().chain(d.fix.iter().flatten().map(|e| ((e.line, e.column), (e.end_line, e.end_column))))
    });
    for (start, end) in placed {
        assert!(
            start <= end && [start, end].iter().all(|&(line, column)| column <= lengths[line - 1] + 1),
            "{report:?}"
        );
    }
    assert!(!report.has_errors() || report.diagnostics.iter().any(|d| d.line.is_some()), "{report:?}");
    for d in &report.diagnostics {
        assert!(!d.message.chars().chain(d.help.iter().flat_map(|help| help.chars())).any(char::is_control), "{d:?}");
    }
}

/// Reads the bytes as a file, lays it out, expands it, checks it briefly, and reads its last line as a formula.
pub fn exercise(bytes: &[u8]) {
    let source = decode(bytes);
    let mut options = Options::default();
    options.evidence = true;
    let mut original = checker(&source, &options);
    let formatted = format(&source);
    assert_eq!(format(&formatted), formatted);
    let outline = |report: &Report| (report.has_errors(), report.formulae.len());
    assert_eq!(outline(checker(&formatted, &options).report()), outline(original.report()));
    match expand(&source, &options) {
        Ok(plain) => assert_eq!(outline(checker(&plain, &options).report()), outline(original.report()), "{plain}"),
        Err(report) => {
            assert!(report.has_errors() && original.report().has_errors(), "{report:?}");
            assert_placed(&source, &report);
        }
    }
    assert_placed(&source, original.run());

    let formula = source.lines().next_back().unwrap_or_default();
    assert_placed(formula, &checker(include_str!("../suite/base.ispl"), &options).try_formula(formula));
}
