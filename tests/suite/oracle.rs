//! The product agrees with the explicit-state oracle, and the oracle with the probes' known results.

use ispl_core::tuning::Path;
use ispl_tests::oracle::{self, Graph, System};
use ispl_tests::{agreement, options, read, templates};

#[test]
fn random_cases_agree_and_are_not_trivial() {
    let tally = agreement::run(600, 0).unwrap();
    assert_eq!(tally.operators.len(), 32, "{tally}");
    assert_eq!(tally.modes.len(), 10, "{tally}");
    for (name, share) in tally.features.iter().chain(&tally.operators).chain(&tally.modes) {
        assert!(0 < share.yes && share.yes < share.all, "{name}\n{tally}");
    }
    for mode in ["--atlk 0, fairness", "--atlk 2", "--uniform", "--uniform-group"] {
        assert!(tally.changed[mode].yes > 0, "{mode}\n{tally}");
    }
    tally.coverage.assert_took(&[
        Path::TableGrown,
        Path::Collection,
        Path::NewOrder,
        Path::Restart,
        Path::AttemptAbandoned,
        Path::PartitionedPreimage,
        Path::NewSchedule,
        Path::NewClosure,
        Path::Horizon,
    ]);
}

/// The kinds of form that the generator counts, and how many there are of each.
const FORMS: [(&str, usize); 13] = [
    ("--const", 3),
    ("constant:", 2),
    ("constant expression:", 4),
    ("name:", 11),
    ("loop:", 4),
    ("for:", 21),
    ("all:", 12),
    ("any:", 11),
    ("sum:", 1),
    ("no copies:", 4),
    ("no assignment left:", 2),
    ("out of range by arithmetic:", 2),
    ("range", 2),
];

#[test]
fn random_templates_mean_what_the_generator_expands_them_to() {
    let tally = templates::run(300, 0).unwrap();
    for (kind, count) in FORMS {
        assert_eq!(tally.forms.keys().filter(|form| form.starts_with(kind)).count(), count, "{kind}\n{tally}");
    }
    assert!(tally.forms.values().all(|&cases| cases >= 5), "{tally}");
    assert!(tally.forms[templates::STRICT] >= 50, "{tally}");
    assert!(tally.verdicts.iter().all(|&verdicts| verdicts >= 300), "{tally}");
}

#[test]
fn the_oracle_gives_every_probe_its_expected_result() {
    let table = read("tests/probes/expected.tsv");
    for row in table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
        let (file, flags, verdicts, states) = (row[0], row[1], row[2], row[3]);
        // The oracle neither checks types nor lists millions of states.
        if verdicts == "reject" || file == "count_large.ispl" {
            continue;
        }
        let graph = Graph::explore(System::parse(&read(&format!("tests/probes/{file}"))), 10_000).unwrap();
        let expected: Vec<bool> = verdicts.chars().map(|letter| letter == 'T').collect();
        assert_eq!(oracle::verdicts(&graph, &options(flags)), expected, "{file}");
        assert!(states.is_empty() || states == graph.states.len().to_string(), "{file}");
    }
}
