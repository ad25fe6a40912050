use crate::{Folder, repository};

fn blackjack() -> Folder {
    Folder::with(std::fs::read(repository("examples/blackjack.ispl")).unwrap())
}

#[test]
fn a_printed_abstraction_can_be_piped_into_check() {
    let folder = blackjack();
    let printed = folder.ispl("abstract --variables m.ispl");
    assert!(folder.run(&["check", "--strict", "-"], &printed.out).out.starts_with("9 reachable states\n1  true"));
    assert!(folder.ispl("abstract --data m.ispl").out.contains("d1 : 1..6;"));
    assert_eq!(
        [folder.ispl("abstract m.ispl").status, folder.ispl("abstract --data --variables m.ispl").status],
        [2, 2]
    );
}

#[test]
fn the_abstract_count_is_never_the_models() {
    let folder = blackjack();
    let (table, json) = (folder.ispl("check --abstract m.ispl"), folder.ispl("check --abstract --json m.ispl"));
    assert!(
        table.status == 1 && table.out.contains("abstract states") && !table.out.contains("reachable"),
        "{table:?}"
    );
    let report: serde_json::Value = serde_json::from_str(&json.out).unwrap();
    assert!(report["reachable_states"].is_null() && report["formulae"][0]["abstraction"]["abstract_states"] == "5");
    assert_eq!(
        folder.run(&["check", "--abstract", "--formula", "AF(dealer_wins or player_wins)", "m.ispl"], "").status,
        0
    );
}
