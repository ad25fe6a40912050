//! `ispl graph`. Graphviz renders every graph made here.

use crate::{Folder, LIFT, coins, rendered, repository};

/// The numbers of states, arrows and dotted lines.
fn census(folder: &Folder, flags: &str) -> (usize, usize, usize) {
    let dot = folder.ispl(&format!("graph {flags}")).out;
    let (svg, dotted) = (rendered(&dot), dot.matches("style=dotted").count());
    (svg.matches("class=\"node\"").count(), svg.matches("class=\"edge\"").count() - dotted, dotted)
}

#[test]
fn draws_states_steps_and_on_request_knowledge() {
    let folder = Folder::with(LIFT);
    assert_eq!(census(&folder, "m.ispl"), (6, 5, 0));
    // The rider sees the door alone, which gives two classes of three states.
    assert_eq!(census(&folder, "--knowledge Rider,Environment m.ispl"), (6, 5, 4));
    assert_eq!(census(&folder, "--evidence 1 m.ispl"), (3, 2, 0));
    assert_eq!(census(&folder, "--formula K(Rider,!top) m.ispl"), (2, 0, 1));
}

#[test]
fn keeps_to_its_bound_and_says_so() {
    let folder = Folder::with(LIFT);
    assert!(!folder.ispl("graph m.ispl").out.contains("Cut at"));
    assert_eq!(census(&folder, "--max-states 3 m.ispl"), (3, 2, 0));
    assert_eq!(census(&folder, "--max-states 2 --evidence 1 m.ispl"), (2, 1, 0));
    let run = folder.ispl("graph --max-states 3 m.ispl");
    assert!(run.out.contains("3 of 6 reachable states") && run.err.contains("Cut at 3 states or 15 steps"));
    assert_eq!(census(&Folder::with(coins()), "--max-states 6 m.ispl").0, 6);
}

#[test]
fn draws_a_face_in_place_of_the_variables() {
    let folder = Folder::with(format!("-- @show   <b>\"\\N&lt; {{floor}}  ●\n{LIFT}"));
    let svg = rendered(&folder.ispl("graph m.ispl").out).replace("&#160;", " ").replace('\u{a0}', " ");
    assert!(svg.contains(">  &lt;b&gt;&quot;\\N&amp;lt; 2  ●</text>") && svg.contains("monospace"), "{svg}");
    assert!(!svg.contains("floor = "));
    assert_eq!(folder.ispl("graph --variables m.ispl").out, Folder::with(LIFT).ispl("graph m.ispl").out);
}

#[test]
fn groups_states_into_blocks() {
    let folder = Folder::with(LIFT);
    assert_eq!(census(&folder, "--group-by top,open --knowledge Rider m.ispl"), (4, 4, 2));
    assert_eq!(folder.ispl("graph --group-by top,top, m.ispl").out, folder.ispl("graph --group-by top m.ispl").out);
    let counted = folder.ispl("graph --group-by out --formula top m.ispl").out;
    assert!(counted.contains("out = true\\l3 states\\l3 deadlocked\\lformula holds in 1\\l"), "{counted}");
    let cut = folder.ispl("graph --group-by Environment.floor --max-states 2 m.ispl");
    assert!(cut.err.contains("Cut at 2 blocks, leaving out 2 states") && cut.out.matches("dashed\"").count() == 1);
    let vast = Folder::with(coins()).ispl("graph --group-by C0.up,C69.up m.ispl").out;
    assert_eq!(vast.matches(&format!("\\l{} states", 1u128 << 68)).count(), 4);
}

#[test]
fn refuses_what_is_not_in_the_model() {
    let grouped = ["--group-by tip", "--group-by top --knowledge Nobody", "--group-by top --variables"];
    let plain = ["--evidence 0", "--evidence 4", "--knowledge Nobody", "--formula tip", "--max-states 0"];
    for flags in plain.into_iter().chain(grouped) {
        let run = Folder::with(LIFT).ispl(&format!("graph {flags} m.ispl"));
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains("error"), "{run:?}");
    }
}

#[cfg(unix)]
#[test]
fn text_stays_text() {
    let (folder, name) = (Folder::with(LIFT), "a\"]; 9 [x=\"<b>&lt;\\N\\");
    std::fs::copy(folder.path("m.ispl"), folder.path(name)).unwrap();
    let svg = rendered(&folder.run(&["graph", name], "").out);
    assert!(svg.contains(">a&quot;]; 9 [x=&quot;&lt;b&gt;&amp;lt;\\N\\</text>"), "{svg}");
    // A caption longer than any one string that Graphviz reads.
    let long = vec!["(top or out)"; 2_000].join(" and ");
    assert!(rendered(&folder.run(&["graph", "--formula", &long, "m.ispl"], "").out).contains("false."));
}

#[test]
fn graphviz_renders_the_graphs_of_the_examples() {
    for name in ["bit-transmission", "card-game", "dining-cryptographers", "muddy-children"] {
        let folder = Folder::with(std::fs::read(repository(&format!("examples/{name}.ispl"))).unwrap());
        assert!(census(&folder, "--max-states 20 --knowledge Environment m.ispl").1 > 0);
        for number in 1..folder.ispl("check m.ispl").out.lines().count() {
            assert!(census(&folder, &format!("--max-states 20 --evidence {number} m.ispl")).0 > 0);
        }
    }
}
