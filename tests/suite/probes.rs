//! Small models that each pin down one point of the semantics.

use ispl_tests::{check, models_in, read, verdicts};

#[test]
fn every_probe_has_its_expected_result() {
    let table = read("tests/probes/expected.tsv");
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    let mut listed: Vec<&str> = rows.iter().map(|row| row[0]).collect();
    listed.sort_unstable();
    assert_eq!(listed, models_in("tests/probes"));
    for row in rows {
        let report = check(&read(&format!("tests/probes/{}", row[0])), row[1]);
        assert_eq!(verdicts(&report), row[2], "{}", row[0]);
        if !row[3].is_empty() {
            assert_eq!(report.reachable_states.as_deref(), Some(row[3]), "{}", row[0]);
        }
    }
}
