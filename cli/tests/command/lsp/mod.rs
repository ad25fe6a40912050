//! `ispl lsp`, message by message. editors/neovim tests it with a real editor.

mod editor;

use editor::{Editor, URI};
use serde_json::{Value, json};

use crate::{Folder, LIFT};

/// With a large `n`, counting up to it takes far longer than any test waits.
const COUNTER: &str = "Constants n = 3; end Constants
Agent C
  Vars: x : 0..n; end Vars
  Actions = {tick}; Protocol: Other : {tick}; end Protocol
  Evolution: x = x + 1 if x < n; end Evolution
end Agent
InitStates C.x = 0; end InitStates
Formulae
  for (i in 1..0) false;
  for (i in 0..3) EF C.x = i; for (i in 0..3)
    AG C.x <= i;
  AF C.x = 3; AF C.x = 3; C.x = 1;
end Formulae
";
const ENDLESS: &str = "--const=n=2000000000";

fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

fn range(line: u32, from: u32, to: u32) -> Value {
    json!({ "start": at(line, from), "end": at(line, to) })
}

fn each<'a>(list: &'a Value, pointer: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|item| item.pointer(pointer).unwrap()).collect()
}

#[test]
fn positions_are_utf_16_unless_the_editor_offers_otherwise() {
    let text = LIFT.replace("  EF top;", "/*😀*/EF tpo;");
    for (offered, chosen, column) in [
        (json!(null), "utf-16", 9),
        (json!(["utf-8", "utf-16"]), "utf-8", 11),
        (json!(["utf-7", "utf-32"]), "utf-32", 8),
    ] {
        let mut editor = Editor::with(&["--stdio"], json!({ "general": { "positionEncodings": offered } }), &text);
        assert_eq!(editor.offered["positionEncoding"], chosen);
        let (place, unknown) = (range(20, column, column + 3), editor.diagnostics(0)[1].take());
        assert_eq!((&unknown["code"], &unknown["range"]), (&json!("unknown_name"), &place));
        let fixes = editor.ask("textDocument/codeAction", json!({ "range": place, "context": { "diagnostics": [] } }));
        assert_eq!(each(&fixes, "/title"), ["Write `top`"]);
        assert_eq!(fixes[0]["edit"]["changes"][URI], json!([{ "range": place, "newText": "top" }]));

        editor.change(json!({ "range": place, "text": "out" }));
        assert_eq!(
            editor.ask("textDocument/definition", json!({ "position": place["end"] }))["range"],
            range(15, 41, 44)
        );
    }
}

#[test]
fn answers_take_the_forms_that_the_editor_knows() {
    let able = json!({ "textDocument": {
        "completion": { "completionItem": { "snippetSupport": true } },
        "hover": { "contentFormat": ["markdown"] },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        "inlayHint": {},
    } });
    for (capabilities, inserted, about, symbols, verdicts) in [
        (json!({}), "AG", "top if Environment.floor = 2\n\nA proposition.", 24, [false, true]),
        (able, "AG(${1:f})", "```ispl\ntop if Environment.floor = 2\n```\n\nA proposition.", 6, [true, false]),
    ] {
        let mut editor = Editor::with(&[], capabilities, LIFT);
        let items = editor.ask("textDocument/completion", json!({ "position": at(20, 3) }));
        let item = items.as_array().unwrap().iter().find(|item| item["label"] == "AG").unwrap();
        assert_eq!(item["textEdit"], json!({ "range": range(20, 2, 3), "newText": inserted }));
        assert_eq!(editor.ask("textDocument/hover", json!({ "position": at(20, 6) }))["contents"]["value"], about);
        assert_eq!(editor.ask("textDocument/documentSymbol", json!({})).as_array().unwrap().len(), symbols);
        assert_eq!(["inlayHintProvider", "codeLensProvider"].map(|key| !editor.offered[key].is_null()), verdicts);
    }
}

#[test]
fn a_file_is_folded_and_coloured() {
    let mut editor = Editor::with(&[], json!({}), "Constants\r\n n=1; -- 😀\r\nend Constants");
    assert_eq!(editor.ask("textDocument/foldingRange", json!({})), json!([{ "startLine": 0, "endLine": 1 }]));
    let tokens = editor.ask("textDocument/semanticTokens/full", json!({}));
    let legend = &editor.offered["semanticTokensProvider"]["legend"]["tokenTypes"];
    let decoded = tokens["data"].as_array().unwrap().chunks(5).map(|token| {
        let kind = legend[token[3].as_u64().unwrap() as usize].as_str().unwrap();
        format!("{} {} {} {kind} {}", token[0], token[1], token[2], token[4])
    });
    assert_eq!(
        decoded.collect::<Vec<_>>().join(", "),
        "0 0 9 keyword 0, 1 1 1 variable 3, 0 1 1 operator 0, 0 1 1 number 0, 0 3 5 comment 0, \
         1 0 3 keyword 0, 0 4 9 keyword 0"
    );
}

#[test]
fn a_strategy_variable_is_coloured() {
    let mut editor = Editor::with(&[], json!({}), "Formulae <<x>> true;");
    let tokens = editor.ask("textDocument/semanticTokens/full", json!({}));
    let legend = &editor.offered["semanticTokensProvider"]["legend"]["tokenTypes"];
    let kinds = tokens["data"].as_array().unwrap().chunks(5).map(|token| &legend[token[3].as_u64().unwrap() as usize]);
    assert_eq!(kinds.skip(1).take(5).collect::<Vec<_>>(), ["macro", "macro", "typeParameter", "macro", "macro"]);
}

#[test]
fn formatting_does_just_what_fmt_does() {
    let request = json!({ "options": { "tabSize": 8, "insertSpaces": false } });
    let unknown_name = LIFT.replace("EF top;", "EF  tpo; -- 😀");
    for text in [unknown_name, LIFT.replace('\n', "\r\n"), LIFT.replace('\n', "\r"), format!("\u{feff}{LIFT}")] {
        let edits = Editor::with(&[], json!({}), &text).ask("textDocument/formatting", request.clone());
        assert_eq!(edits[0]["newText"], Folder::with("").run(&["fmt", "-"], &text).out);
        assert_eq!(edits[0]["range"], json!({ "start": at(0, 0), "end": at(LIFT.lines().count() as u32, 0) }));
    }
    for broken in ["def f(x):\n    return x -1\n", &LIFT.replace("EF top;", "EF (top;")] {
        assert_eq!(Folder::with("").run(&["fmt", "-"], broken).status, 2);
        assert_eq!(Editor::with(&[], json!({}), broken).ask("textDocument/formatting", request.clone()), json!([]));
    }
}

#[test]
fn a_path_that_the_editor_did_not_escape_is_served() {
    let mut editor = Editor::start(&[]);
    editor.ask("initialize", json!({ "capabilities": {}, "rootUri": "file:///[é 1]" }));
    let document = json!({ "uri": "file:///[é 1]/m.ispl", "languageId": "ispl", "version": 0, "text": LIFT });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let found = editor.ask("textDocument/definition", json!({ "textDocument": document, "position": at(20, 6) }));
    assert_eq!(found["uri"], "file:///%5B%C3%A9%201%5D/m.ispl");
}

#[test]
fn the_count_of_warnings_left_out_outlasts_the_check() {
    let faces: String = (0..150).map(|index| format!("-- @glyph lost{index}: true = 1\n")).collect();
    let mut editor = Editor::with(&[], json!({}), &(faces + LIFT));
    editor.ask("textDocument/codeLens", json!({}));
    assert!(each(&editor.unread.last().unwrap()["params"]["diagnostics"], "/code").contains(&&json!("omitted")));
}

#[test]
fn a_refused_rename_gives_its_reason() {
    let mut editor = Editor::with(&[], json!({}), LIFT);
    assert_eq!(editor.ask("textDocument/prepareRename", json!({ "position": at(20, 6) })), range(20, 5, 8));
    let refusal = editor.ask("textDocument/rename", json!({ "position": at(20, 6), "newName": "out" }));
    assert_eq!(refusal["message"], "`out` is already the name of the proposition on line 16");
    let highlights = editor.ask("textDocument/documentHighlight", json!({ "position": at(20, 6) }));
    assert_eq!(each(&highlights, "/kind"), [3, 2, 2, 2, 2]);
}

#[test]
fn each_entry_gets_one_verdict_and_a_file_takes_only_its_own_constants() {
    let mut editor = Editor::with(&["--const", "other=1", "--const", "n=4"], json!({}), COUNTER);
    let lenses = editor.ask("textDocument/codeLens", json!({}));
    assert_eq!(each(&lenses, "/command/title"), ["true for all 4", "false for all 4", "true", "true", "false"]);

    editor.change(json!({ "text": COUNTER.replace("0..3", "2..4") }));
    let hints = editor.ask("textDocument/inlayHint", json!({ "range": range(10, 0, 99) }));
    assert_eq!(hints, json!([{ "position": at(10, 16), "label": "false for i = 2; i = 3", "paddingLeft": true }]));

    editor.change(json!({ "text": COUNTER.replace("for (i in 1..0) false;", &"for (i in 1..2) true;".repeat(2)) }));
    let lenses = editor.ask("textDocument/codeLens", json!({}));
    assert_eq!(each(&lenses, "/command/title")[..3], ["true for all 2", "true for all 2", "true for all 4"]);
}

#[test]
fn what_building_the_model_finds_is_published_too() {
    let mut editor = Editor::with(&[], json!({}), LIFT);
    assert_eq!(editor.diagnostics(0), json!([]));
    assert!(each(&editor.diagnostics(0), "/code").contains(&&json!("deadlock")));
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(editor.wait(|message| message["params"]["uri"] == URI)["params"]["diagnostics"], json!([]));
}

#[test]
fn a_long_check_blocks_nothing_and_the_next_edit_ends_it() {
    let mut editor = Editor::with(&[ENDLESS, "--timeout", "3600"], json!({}), COUNTER);
    let [cancelled, overtaken] = [(); 2].map(|()| editor.request("textDocument/codeLens", json!({})));
    std::thread::sleep(std::time::Duration::from_secs(1));
    let about = editor.ask("textDocument/hover", json!({ "position": at(0, 10) }));
    assert_eq!(about["contents"]["value"], "n = 3\n\nA constant, with the value 2000000000.");
    editor.notify("$/cancelRequest", json!({ "id": cancelled }));
    assert_eq!(editor.reply(cancelled)["error"]["code"], -32800);

    editor.change(json!({ "text": LIFT }));
    assert_eq!(editor.reply(overtaken)["error"]["code"], -32801);
    assert_eq!(each(&editor.ask("textDocument/codeLens", json!({})), "/command/title"), ["false", "true", "true"]);
}

#[test]
fn a_check_that_runs_out_of_time_says_so_beside_the_formula() {
    let mut editor = Editor::with(&[ENDLESS, "--timeout", "0.2"], json!({}), COUNTER);
    let lenses = editor.ask("textDocument/codeLens", json!({}));
    assert_eq!(lenses[0]["command"]["title"], "undecided: the time limit was reached");
    assert_eq!((editor.diagnostics(0), editor.unread.len()), (json!([]), 0));
}

#[test]
fn a_bad_message_gets_an_error_and_the_server_goes_on() {
    assert_eq!(Editor::start(&[]).ask("shutdown", Value::Null)["code"], -32002);
    let mut editor = Editor::with(&[], json!({}), LIFT);
    for (body, code) in [("{\"id\": 1", -32700), ("[]", -32600), ("{\"id\": 0.5, \"method\": \"shutdown\"}", -32600)] {
        editor.send(body);
        assert_eq!(editor.wait(|message| !message["error"].is_null())["error"]["code"], code, "{body}");
    }
    for (method, parameters, code) in [
        ("initialize", json!({ "capabilities": {} }), -32600),
        ("textDocument/moniker", json!({}), -32601),
        ("textDocument/hover", json!({ "position": { "line": -1 } }), -32602),
        ("textDocument/hover", json!({ "position": at(0, 0), "textDocument": { "uri": "file:///other" } }), -32602),
    ] {
        assert_eq!(editor.ask(method, parameters)["code"], code, "{method}");
    }
    editor.notify("textDocument/didChange", json!(7));
    editor.wait(|message| message["method"] == "window/logMessage");
    assert_eq!(editor.ask("textDocument/hover", json!({ "position": at(u32::MAX, u32::MAX) })), Value::Null);
    assert_eq!(editor.ask("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.ask("textDocument/foldingRange", json!({}))["code"], -32600);
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn the_status_tells_how_the_conversation_ended() {
    assert_eq!(Editor::with(&[ENDLESS], json!({}), COUNTER).exit(), Some(1));
    assert_eq!(Folder::with("").run(&["lsp"], "Content-Length: 99\r\n\r\n{").status, 1);
    let typed = Folder::with("").run(&["lsp"], "hello\n");
    assert!(typed.status == 2 && typed.err.contains("Content-Length"), "{typed:?}");
}
