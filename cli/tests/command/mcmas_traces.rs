//! `ispl mcmas`: traces, deadlocks, overflows and the files that hold them.

use crate::{Folder, LIFT, probe, rendered, with_formulae};

const RULE: &str = "----------------------------------------\n";

/// Obsvars come first, although `floor` sorts before `open`.
fn block(open: bool, floor: u8) -> String {
    format!("Agent Environment\n  open = {open}\n  floor = {floor}\nAgent Rider\n  hat = red\n{RULE}")
}

fn headed(number: u8, open: bool, floor: u8) -> String {
    format!("------------- State: {number} -----------------\n{}", block(open, floor))
}

/// The segments of the trace of one formula, each file of which Graphviz must render.
pub fn segments(model: &str, flags: &str, formula: &str) -> Vec<String> {
    let folder = Folder::with(with_formulae(model, &format!("{formula};")));
    let out = folder.ispl(&format!("mcmas -c 3 {flags}m.ispl")).out;
    let segments: Vec<String> =
        out.lines().filter_map(|line| Some(line.strip_prefix("   < ")?.strip_suffix(" > ")?.to_owned())).collect();
    assert_eq!(segments.is_empty(), out.contains("    -- Sorry it is not possible to compute witnesses"), "{out}");
    if !segments.is_empty() {
        let nodes = rendered(&folder.read("formula1.dot")).matches("class=\"node\"").count();
        assert_eq!(nodes, out.matches("- State: ").count());
    }
    segments
}

#[test]
fn a_counterexample_as_text_and_as_files() {
    let folder = Folder::with(LIFT);
    std::fs::create_dir(folder.path("out")).unwrap();
    let text = "is FALSE in the model\n  The following is a counterexample for the formula: \n   < 0 1 2 > \n  \
                States description: \n";
    let states = [0, 1, 2].map(|floor| headed(floor, false, floor)).concat();
    assert!(folder.ispl("mcmas -c 1 m.ispl").out.contains(&format!("{text}{states}  Formula number 2")));
    assert!(!folder.path("formula1.dot").exists());

    assert!(!folder.ispl("mcmas -c 2 -p out m.ispl").out.contains("States description"));
    let graph = " {\n 0 [label=\"0\",shape=ellipse]\n 1 [label=\"1\",shape=ellipse]\n 2 [label=\"2\",shape=ellipse]\n    \
                 0 -> 1[label=\"<up>\"]\n    1 -> 2[label=\"<up>\"]\n}\n";
    assert_eq!(folder.read("out/formula1.dot"), format!("digraph counterexample0{graph}"));
    assert_eq!(folder.read("out/formula2.dot"), format!("digraph witness1{graph}"));
    let info = |n| {
        format!("-- State {n} --\n  Agent Environment\n    open=false\n    floor={n}\n  Agent Rider\n    hat=red\n\n")
    };
    assert_eq!(folder.read("out/formula1.info"), [0, 1, 2].map(info).concat());
    assert!(!folder.path("out/formula3.dot").exists());

    let run = folder.ispl("mcmas -c 2 -p nowhere m.ispl");
    assert!(run.status == 0 && run.err.contains("Unable to open file") && run.out.contains("done, 3"));
}

#[test]
fn the_shape_of_a_formula_decides_its_trace() {
    let model = probe("cex_ctl.ispl");
    for (formula, expected) in [
        ("p", &[][..]),
        ("q", &["0"]),
        ("EF q or AG q", &[]),
        ("!K(Environment, p)", &[]),
        ("AG p and EX q", &["0"]),
        ("!AG p", &["0 1"]),
        ("AG p -> q", &["0 1"]),
        ("!EF q", &["0 1 2"]),
        ("EF q and K(P, p)", &["0 1 2"]),
        ("AG(q -> AX q)", &["0 1 2", "2 3"]),
        ("EX EX EG !p", &["0 1", "1 2", "2 3 2"]),
        ("GCK(ge, p)", &["0 1"]),
        ("LTL G p", &["0 1 2 1"]),
        ("LTL F q", &[]),
        ("CTL* E G p", &["0"]),
        ("<g>F q", &["0 1 2"]),
        ("<g>G p", &["0"]),
    ] {
        assert_eq!(segments(&model, "", formula), expected, "{formula}");
    }
    let folder = Folder::with(with_formulae(&model, "(GCK(ge, p)); K(Environment, p);"));
    folder.ispl("mcmas -c 2 m.ispl");
    for (file, who) in [("formula1.dot", "ge"), ("formula2.dot", "Environment")] {
        assert!(folder.read(file).contains(&format!("    0 -> 1[label=\"{who}\", arrowhead=none, style=dotted]\n")));
    }
}

#[test]
fn flags_choose_how_much_of_a_strategy_is_shown() {
    let count = |flags: &str, formula: &str| segments(LIFT, flags, formula).len();
    // Leaving at once wins, and so does leaving at either floor above.
    assert_eq!(["", "-f 3 ", "-f 1 "].map(|flags| count(flags, "<rider>F out")), [1, 1, 5]);
    assert_eq!(["-f 1 ", "-f 2 ", "-f 3 ", "-f 4 "].map(|flags| count(flags, "<rider>X EX top")), [1, 2, 1, 2]);
    assert_eq!(["-l 1 ", "-l 2 "].map(|flags| count(flags, "<rider>X AX(out and top)")), [1, 1]);
    assert_eq!(["-l 1 ", "-l 2 "].map(|flags| count(flags, "<nature>X AX top")), [1, 2]);
    assert_eq!(segments(LIFT, "-atlk 1 -f 1 ", "<rider>F out"), ["0"]);
    // Of the two outcomes at the start, only the one to a new state goes on.
    let idling = LIFT.replace("open = true if Rider.Action = leave;", "").replace("+ 1 if", "+ 1 if floor < 2 and");
    assert_eq!(segments(&idling, "-w ", "<nature>G true"), ["0 1 2 2"]);
}

#[test]
fn reports_a_deadlock_and_an_overflow_with_their_paths() {
    let folder = Folder::with(LIFT);
    let below = "Below is a witness execution leading to the state: \n";
    let expected = [
        "Attention: there are deadlock states in the model!\nThe following state does not have any successors.\n",
        &block(true, 0),
        below,
        &(headed(1, false, 0) + &headed(2, true, 0)),
        "Evolution item 2 in Agent Environment can cause overflow in the following state: \n",
        &block(false, 2),
        below,
        &[0, 1, 2].map(|floor| headed(floor + 1, false, floor)).concat(),
        "Checking formulae...\n",
    ];
    assert!(folder.ispl("mcmas -a -k -c 3 m.ispl").out.contains(&expected.concat()));
    for name in ["deadlock", "overflow"] {
        assert!(rendered(&folder.read(&format!("{name}.dot"))).contains(&format!("<title>{name}</title>")));
    }
    let fraction = Folder::with(LIFT.replace("floor + 1", "1 / 2")).ispl("mcmas -a m.ispl").out;
    assert!(fraction.contains("state space...\nChecking formulae"));
    let live = Folder::with(probe("cex_ctl.ispl")).ispl("mcmas -k m.ispl").out;
    assert!(live.contains("state space...\nThere is no deadlock state in the model!\nChecking formulae"));
}

#[test]
fn exports_every_state_and_step() {
    let folder = Folder::with(LIFT);
    folder.ispl("mcmas -exportmodel m.ispl");
    let (dot, info) = (folder.read("model.dot"), folder.read("model.info"));
    assert!(rendered(&dot).contains("<title>statespace</title>"));
    assert_eq!(
        [dot.matches("<up>").count(), dot.matches("<leave>").count(), info.matches("-- State").count()],
        [2, 3, 6]
    );
    assert!(info.starts_with("-- State 0 --\n  Agent Environment\n    open=false\n    floor=0\n"));
}
