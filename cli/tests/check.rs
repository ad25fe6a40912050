//! `ispl check` as a script or a person sees it.
#![allow(clippy::unwrap_used)]

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

const LAMP: &str = "Agent Lamp
  Vars: on : boolean; end Vars
  Actions = {press};
  Protocol: Other : {press}; end Protocol
  Evolution: on = ~on if Action = press; end Evolution
end Agent
Evaluation lit if Lamp.on = true; end Evaluation -- allumée
InitStates Lamp.on = false; end InitStates
Formulae
  AG AF -- again and again
    lit;
  AG lit;
end Formulae
";

/// The exit status, standard output and standard error.
fn ispl(flags: &[&str], input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let output = cargo_bin_cmd!("ispl").arg("check").args(flags).write_stdin(input).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn ispl_json(flags: &[&str], input: impl Into<Vec<u8>>) -> (i32, Value) {
    let (status, output, _) = ispl(&[&["--json"], flags].concat(), input);
    (status, serde_json::from_str(&output).unwrap())
}

#[test]
fn prints_a_table() {
    let table = "2 reachable states\n1  true       AG AF lit\n2  false      AG lit\n";
    assert_eq!(ispl(&["-"], LAMP), (1, table.to_owned(), String::new()));
}

#[test]
fn prints_the_documented_json() {
    let (status, report) = ispl_json(&["--formula", "EF lit", "--engine", "biodivine", "-"], LAMP);
    let formula = json!({ "text": "EF lit", "verdict": true, "undecided": null, "line": null, "note": null });
    assert_eq!(
        (status, report),
        (0, json!({ "version": 1, "reachable_states": "2", "formulae": [formula], "diagnostics": [] }))
    );
}

#[test]
fn shows_the_source_line_of_a_mistake() {
    let (status, output, errors) = ispl(&["--formula", "EF lt", "-"], LAMP.replace("= press", "= prss"));
    assert_eq!((status, output.as_str()), (2, ""));
    insta::assert_snapshot!(errors);
}

#[test]
fn bad_input_of_any_kind_exits_2_with_one_json_object() {
    for (flags, input, line) in [
        (&["-"][..], "", json!(1)),
        (&["--strict", "--formula", "true", "-"], LAMP, json!(1)),
        (&["no-such-file.ispl"], "", Value::Null),
        (&["--atlk", "7", "-"], "", Value::Null),
        (&["--timeout", "soon", "-"], "", Value::Null),
    ] {
        let (status, report) = ispl_json(flags, input);
        let first = &report["diagnostics"][0];
        assert_eq!((status, &first["severity"], &first["line"]), (2, &json!("error"), &line), "{flags:?}");
    }
}

#[test]
fn a_limit_leaves_formulae_undecided_and_exits_3() {
    let counter = LAMP.replace("on : boolean;", "on : boolean; n : 0..2000000000;").replace("on = ~on", "n = n + 1");
    let (status, report) = ispl_json(&["--timeout", "0.2", "-"], counter.replace("= false", "= false and Lamp.n = 0"));
    assert_eq!(
        (status, &report["formulae"][0]["verdict"], &report["reachable_states"]),
        (3, &Value::Null, &Value::Null)
    );
    assert_eq!(report["formulae"][0]["undecided"]["reason"], "timeout");

    let (status, report) = ispl_json(&["--memory", "8", "-"], counter.replace("n + 1", "n * n"));
    assert_eq!((status, &report["formulae"][0]["undecided"]["reason"]), (3, &json!("memory")));
}

#[test]
fn reads_the_encodings_that_editors_save() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{LAMP}");
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(LAMP, u16::to_le_bytes),
        marked.clone().into_bytes(),
        LAMP.chars().map(|character| character as u8).collect(),
        LAMP.replace('\n', "\r\n").into_bytes(),
        LAMP.replace('\n', "\r").into_bytes(),
    ] {
        assert_eq!(ispl_json(&["-"], bytes), ispl_json(&["-"], LAMP));
    }
}
